from weldlife.stages.toughness import files as toughness


rule toughness:
    """Find J and K_J along a fracture test's record."""
    input:
        task=plan.task("toughness"),
        data=ancient(plan.data("toughness")),
        eta=plan.needs("toughness", rules.eta_fit.output.table),
    output:
        summary=toughness.SUMMARY,
        history=toughness.HISTORY,
    log:
        "work/logs/toughness/{name}.log",
    benchmark:
        "work/benchmarks/toughness/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("toughness"),
        runtime=plan.minutes("toughness"),
    shell:
        RUN_TASK
