from weldlife.report import files as report_files


rule report_entries:
    """Draw the report's parts for a group of entries."""
    input:
        task=plan.task("report_entries"),
        results=results_to_draw,
    output:
        parts=report_files.PARTS,
    log:
        "work/logs/report_entries/{batch}.log",
    benchmark:
        "work/benchmarks/report_entries/{batch}.tsv"
    resources:
        mem_mb=plan.memory_mb("report_entries"),
        runtime=plan.minutes("report_entries"),
    shell:
        RUN_TASK


rule report:
    """Join every entry's part and the warnings into one page, and save its figures."""
    input:
        task=plan.task("report"),
        parts=plan.needs("report", rules.report_entries.output.parts),
    output:
        page=report_files.PAGE,
        figures=directory(report_files.FIGURES),
        overview=report_files.OVERVIEW,
    log:
        "work/logs/report/report.log",
    benchmark:
        "work/benchmarks/report/report.tsv"
    resources:
        mem_mb=plan.memory_mb("report"),
        runtime=plan.minutes("report"),
    shell:
        RUN_TASK
