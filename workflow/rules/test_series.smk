from weldlife.stages.test_series import files as test_series


rule test_series:
    """Fit S-N curves to fatigue tests, in nominal and in effective stress."""
    input:
        task=plan.task("test_series"),
        stored_tables=ancient(plan.data("test_series")),
        scans=plan.needs("test_series", rules.notch_solve.output.solutions),
        notches=plan.needs("test_series", rules.notch_fit.output.table),
    output:
        summary=test_series.SUMMARY,
        specimens=test_series.SPECIMENS,
    log:
        "work/logs/test_series/{name}.log",
    benchmark:
        "work/benchmarks/test_series/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("test_series"),
        runtime=plan.minutes("test_series"),
    shell:
        RUN_TASK
