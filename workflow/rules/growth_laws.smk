from weldlife.stages.growth_laws import files as growth_laws


rule growth_rates:
    """Turn crack growth records into rates against ΔK."""
    input:
        task=plan.task("growth_rates"),
        records=ancient(plan.data("growth_rates")),
    output:
        points=growth_laws.POINTS,
        rates=growth_laws.RATES,
    log:
        "work/logs/growth_rates/{name}.log",
    benchmark:
        "work/benchmarks/growth_rates/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("growth_rates"),
        runtime=plan.minutes("growth_rates"),
    shell:
        RUN_TASK


rule growth_law:
    """Fit a growth law to its rates, or take its constants as given."""
    input:
        task=plan.task("growth_law"),
        rates=plan.needs("growth_law", rules.growth_rates.output.rates),
    output:
        table=growth_laws.TABLE,
        coefficients=growth_laws.COEFFICIENTS,
    log:
        "work/logs/growth_law/{name}.log",
    benchmark:
        "work/benchmarks/growth_law/{name}.tsv"
    resources:
        mem_mb=plan.memory_mb("growth_law"),
        runtime=plan.minutes("growth_law"),
    shell:
        RUN_TASK
