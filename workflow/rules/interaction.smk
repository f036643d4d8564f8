from weldlife.stages.interaction import files as interaction


rule interaction_mesh:
    """Mesh a batch of joints, each with two cracks side by side."""
    input:
        task=plan.task("interaction_mesh"),
    output:
        meshes=interaction.MESHES,
    log:
        "work/logs/interaction_mesh/{batch}.log",
    benchmark:
        "work/benchmarks/interaction_mesh/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("interaction_mesh"),
        runtime=plan.minutes("interaction_mesh"),
    shell:
        RUN_TASK


rule interaction_solve:
    """Solve each mesh with both cracks open, and with one."""
    input:
        task=plan.task("interaction_solve"),
        meshes=rules.interaction_mesh.output.meshes,
    output:
        solutions=interaction.SOLUTIONS,
    log:
        "work/logs/interaction_solve/{batch}.log",
    benchmark:
        "work/benchmarks/interaction_solve/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("interaction_solve"),
        runtime=plan.minutes("interaction_solve"),
    shell:
        RUN_TASK


rule interaction_points:
    """Divide K with the neighbour by K without."""
    input:
        task=plan.task("interaction_points"),
        solutions=plan.needs(
            "interaction_points", rules.interaction_solve.output.solutions
        ),
    output:
        points=interaction.POINTS,
        solved=interaction.SOLVED,
    log:
        "work/logs/interaction_points/{name}.log",
    benchmark:
        "work/benchmarks/interaction_points/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("interaction_points"),
        runtime=plan.minutes("interaction_points"),
    shell:
        RUN_TASK


rule interaction_fit:
    """Fit r_m, and measure the errors of the fit and of the mesh."""
    input:
        task=plan.task("interaction_fit"),
        solved=rules.interaction_points.output.solved,
        finer_solutions=plan.needs(
            "interaction_fit", rules.interaction_solve.output.solutions
        ),
    output:
        table=interaction.TABLE,
        coefficients=interaction.COEFFICIENTS,
    log:
        "work/logs/interaction_fit/{name}.log",
    benchmark:
        "work/benchmarks/interaction_fit/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("interaction_fit"),
        runtime=plan.minutes("interaction_fit"),
    shell:
        RUN_TASK
