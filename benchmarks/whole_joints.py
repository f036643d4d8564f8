"""Runs a study of whole joints in this process, for the benchmarks that compare them."""

from pathlib import Path

from weldlife.files.results import read_json
from weldlife.pipeline import plan_study, study_from
from weldlife.stages.life import files

RULES = ("mk_sample", "mk_points", "mk_fit", "root_solve", "root_fit", "life")


def summaries(out, **sections):
    """Each life's, by its name. A job whose task is unchanged since an earlier run is skipped.

    Every joint is solved for itself, so that the figures do not rest on the shipped tables.
    """
    sections["life"] = {name: {"mk": "solved"} | life for name, life in sections["life"].items()}
    plan = plan_study(study_from(Path("benchmark.yaml"), **sections))
    for rule in RULES:
        for job in plan.jobs_of(rule):
            record, task = out / "work/done" / rule / job.key, job.task.dumps()
            if not (record.is_file() and record.read_text() == task):
                job.task.run(out)
                record.parent.mkdir(parents=True, exist_ok=True)
                record.write_text(task)
    return {name: read_json(files.SUMMARY.path(out, name)) for name in sections["life"]}
