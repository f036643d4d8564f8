from weldlife.stages.mk import files as mk


rule mk_mesh:
    """Mesh a batch of cracked joints, or of their plain plates."""
    input:
        task=plan.task("mk_mesh"),
    output:
        meshes=mk.MESHES,
    log:
        "work/logs/mk_mesh/{batch}.log",
    benchmark:
        "work/benchmarks/mk_mesh/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("mk_mesh"),
        runtime=plan.minutes("mk_mesh"),
    shell:
        RUN_TASK


rule mk_solve:
    """Solve each mesh of a batch for K along its front."""
    input:
        task=plan.task("mk_solve"),
        meshes=rules.mk_mesh.output.meshes,
    output:
        solutions=mk.SOLUTIONS,
    log:
        "work/logs/mk_solve/{batch}.log",
    benchmark:
        "work/benchmarks/mk_solve/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("mk_solve"),
        runtime=plan.minutes("mk_solve"),
    shell:
        RUN_TASK


rule mk_sample:
    """Mesh and solve cracks in rounds, where the fit is least sure, until it meets the tolerance."""
    input:
        task=plan.task("mk_sample"),
    output:
        solutions=mk.SAMPLE_SOLUTIONS,
        selection=mk.SELECTION,
    log:
        "work/logs/mk_sample/{name}.log",
    benchmark:
        "work/benchmarks/mk_sample/{name}.tsv"
    # It takes every core of a small machine. So it goes first, and short jobs then share the cores.
    priority: 1
    threads: 8
    resources:
        mem_mb=plan.memory_mb("mk_sample"),
        runtime=plan.minutes("mk_sample"),
    shell:
        RUN_TASK_ON_THREADS


rule mk_points:
    """Divide each joint's K by its plain plate's."""
    input:
        task=plan.task("mk_points"),
        solutions=plan.needs("mk_points", rules.mk_solve.output.solutions),
        sample_solutions=plan.needs("mk_points", rules.mk_sample.output.solutions),
        selection=plan.needs("mk_points", rules.mk_sample.output.selection),
    output:
        points=mk.POINTS,
        further_points=mk.FURTHER_POINTS,
        fronts=mk.FRONTS,
        influence=mk.INFLUENCE,
        solved=mk.SOLVED,
    log:
        "work/logs/mk_points/{name}.log",
    benchmark:
        "work/benchmarks/mk_points/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("mk_points"),
        runtime=plan.minutes("mk_points"),
    shell:
        RUN_TASK


rule mk_fit:
    """Fit Mk, and measure the errors of the fit and of the mesh."""
    input:
        task=plan.task("mk_fit"),
        data=ancient(plan.data("mk_fit")),
        solved=rules.mk_points.output.solved,
        finer_solutions=plan.needs("mk_fit", rules.mk_solve.output.solutions),
    output:
        table=mk.TABLE,
        coefficients=mk.COEFFICIENTS,
    log:
        "work/logs/mk_fit/{name}.log",
    benchmark:
        "work/benchmarks/mk_fit/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("mk_fit"),
        runtime=plan.minutes("mk_fit"),
    shell:
        RUN_TASK


rule mk_field:
    """Store one crack's displacements and stresses, for ParaView and the report."""
    input:
        task=plan.task("mk_field"),
        solved=rules.mk_points.output.solved,
    output:
        field=mk.FIELD,
        field_case=mk.FIELD_CASE,
    log:
        "work/logs/mk_field/{name}.log",
    benchmark:
        "work/benchmarks/mk_field/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("mk_field"),
        runtime=plan.minutes("mk_field"),
    shell:
        RUN_TASK
