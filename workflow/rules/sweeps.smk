from weldlife.stages.sweeps import files as sweeps


rule sweep_solve:
    """Solve a batch of the cases that points need, and the study's own entries do not."""
    input:
        task=plan.task("sweep_solve"),
    output:
        solutions=sweeps.SOLUTIONS,
    log:
        "work/logs/sweep_solve/{batch}.log",
    benchmark:
        "work/benchmarks/sweep_solve/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("sweep_solve"),
        runtime=plan.minutes("sweep_solve"),
    shell:
        RUN_TASK


rule sweep_sample:
    """Make an Mk table to a tolerance, for all the points that need it."""
    input:
        task=plan.task("sweep_sample"),
        solutions=plan.needs("sweep_sample", rules.sweep_solve.output.solutions),
    output:
        results=sweeps.SAMPLED,
    log:
        "work/logs/sweep_sample/{batch}.log",
    benchmark:
        "work/benchmarks/sweep_sample/{batch}.tsv"
    threads: 8
    resources:
        mem_mb=plan.memory_mb("sweep_sample"),
        runtime=plan.minutes("sweep_sample"),
    shell:
        RUN_TASK_ON_THREADS


rule sweep_run:
    """Work out a batch of points, or of the other tables that they need."""
    input:
        task=plan.task("sweep_run"),
        data=ancient(plan.data("sweep_run")),
        of_the_study=plan.needs("sweep_run", sweeps.OF_THE_STUDY),
        solutions=plan.needs("sweep_run", rules.sweep_solve.output.solutions),
        sampled=plan.needs("sweep_run", rules.sweep_sample.output.results),
        tables=plan.needs("sweep_run", sweeps.RESULTS),
    output:
        results=sweeps.RESULTS,
    log:
        "work/logs/sweep_run/{batch}.log",
    benchmark:
        "work/benchmarks/sweep_run/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("sweep_run"),
        runtime=plan.minutes("sweep_run"),
    shell:
        RUN_TASK


rule sweeps:
    """Gather a sweep's points into one table."""
    input:
        task=plan.task("sweeps"),
        sampled=plan.needs("sweeps", rules.sweep_sample.output.results),
        results=plan.needs("sweeps", rules.sweep_run.output.results),
    output:
        points=sweeps.POINTS,
        summary=sweeps.SUMMARY,
    log:
        "work/logs/sweeps/{name}.log",
    benchmark:
        "work/benchmarks/sweeps/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("sweeps"),
        runtime=plan.minutes("sweeps"),
    shell:
        RUN_TASK
