from weldlife.stages.eta import files as eta


rule eta_solve:
    """Mesh a batch of welded specimens, and load each through yield."""
    input:
        task=plan.task("eta_solve"),
    output:
        solutions=eta.SOLUTIONS,
    log:
        "work/logs/eta_solve/{batch}.log",
    benchmark:
        "work/benchmarks/eta_solve/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("eta_solve"),
        runtime=plan.minutes("eta_solve"),
    shell:
        RUN_TASK


rule eta_fit:
    """Fit η against crack depth, mismatch and weld width."""
    input:
        task=plan.task("eta_fit"),
        solutions=plan.needs("eta_fit", rules.eta_solve.output.solutions),
    output:
        points=eta.POINTS,
        curves=eta.CURVES,
        coefficients=eta.COEFFICIENTS,
        table=eta.TABLE,
    log:
        "work/logs/eta_fit/{name}.log",
    benchmark:
        "work/benchmarks/eta_fit/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("eta_fit"),
        runtime=plan.minutes("eta_fit"),
    shell:
        RUN_TASK
