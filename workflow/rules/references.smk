from weldlife.stages.references import files as references


rule references:
    """Set a source's printed values beside the study's own."""
    input:
        task=plan.task("references"),
        data=ancient(plan.data("references")),
        results=plan.needs("references", references.ANY_RESULT),
    output:
        comparison=references.VALUES,
        summary=references.SUMMARY,
    log:
        "work/logs/references/{name}.log",
    benchmark:
        "work/benchmarks/references/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("references"),
        runtime=plan.minutes("references"),
    shell:
        RUN_TASK
