from weldlife.stages.ramberg_osgood import files as ramberg_osgood


rule ramberg_osgood:
    """Fit α and n to a tensile test, a reference curve or a hardness."""
    input:
        task=plan.task("ramberg_osgood"),
        tensile_test=ancient(plan.data("ramberg_osgood")),
    output:
        summary=ramberg_osgood.SUMMARY,
        table=ramberg_osgood.TABLE,
        coefficients=ramberg_osgood.COEFFICIENTS,
        points=ramberg_osgood.POINTS,
    log:
        "work/logs/ramberg_osgood/{name}.log",
    benchmark:
        "work/benchmarks/ramberg_osgood/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("ramberg_osgood"),
        runtime=plan.minutes("ramberg_osgood"),
    shell:
        RUN_TASK
