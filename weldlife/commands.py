"""What each command of the command line does. Each returns its exit code."""

import importlib
import json
import shlex
import tempfile
from collections.abc import Sequence
from pathlib import Path

from fem.solvers.choice import Solver
from weldlife.api import export_table, load_table
from weldlife.console.run import run as run
from weldlife.console.text import warn
from weldlife.engine.batches import Batch
from weldlife.engine.launch import bundled
from weldlife.files.results import write_json, write_text
from weldlife.pipeline import SECTIONS, STAGES, load_study, plan_study
from weldlife.stages.drift import Recheck
from weldlife.stages.sweeps.steps import GatherSweep
from weldlife.study.schema import key_reference, study_schema
from weldlife.tables.exports.names import SUFFIXES, name_of
from weldlife.tables.storage import shipped_names
from weldlife.versions import versions

ELASTIC_KINDS = ("mk", "buried", "interaction", "notch")
SECTION_OF_KIND = {"buried": "mk"}  # any other kind has its section's name


def check(study: Path, draw: Path | None) -> int:
    loaded = load_study(study)
    plan = plan_study(loaded)
    for name, family in loaded.entries("joints").items():
        joint, count = family.members[0], len(family.members)
        sizes = f"t = {joint.depth:.4g} mm, {joint.breadth:.4g} mm along the toe"
        which = f" (first of {count})" if count > 1 else ""
        print(f"joints.{name}: {joint.type}, {sizes}{which}")
    for job in plan.jobs_of("sweeps"):
        assert isinstance(job.task, GatherSweep)
        print(f"sweeps.{job.key}: {job.task.extent()}")
    print(f"{'rule':24}{'jobs':>6}{'cases':>8}{'core seconds':>14}{'MB a job':>10}")
    for rule in plan.rules:
        members = plan.jobs_of(rule)
        cases = sum(len(job.task.cases) for job in members if isinstance(job.task, Batch))
        seconds = sum(job.seconds for job in members)
        memory = max(job.memory_mb for job in members)
        print(f"{rule:24}{len(members):6}{cases or '':>8}{seconds:14.0f}{memory:10}")
    minutes = sum(job.seconds for job in plan.jobs.values()) / 60
    print(f"{study.name} is valid. From nothing it takes roughly {minutes:.1f} core minutes.")
    if draw:
        from weldlife.drawings import draw_joints

        for path in draw_joints(loaded, draw):
            print(f"Drawn: {path}")
    warn(loaded.warnings)
    return 0


def init(folder: Path) -> int:
    study = folder / "study.yaml"
    if study.exists():
        raise ValueError(f"{study} exists already, and is left as it is")
    write_text(study, (bundled("config") / "examples/starter.yaml").read_text(encoding="utf-8"))
    write_json(folder / "study.schema.json", study_schema(SECTIONS))
    where = shlex.join([str(study), "--out", str(folder / "results")])
    print(f"Wrote {study}. Edit it, then: weldlife run {where}")
    return 0


def verify(table: str, sample: int, tolerance: float, solver: Solver | None) -> int:
    if sample < 1:
        raise ValueError("--sample must be at least 1")
    stored = load_table(table)
    if solver and stored.kind not in ELASTIC_KINDS:
        kinds = ", ".join(ELASTIC_KINDS)
        raise ValueError(f"--solver is for tables of kind {kinds}, not {stored.kind}")
    section = SECTION_OF_KIND.get(stored.kind, stored.kind)
    stage = next(stage for stage in STAGES if stage.section.name == section)
    verifier = importlib.import_module(stage.module("verify"))
    for name, now in versions().items():
        if (then := stored.versions.get(name)) != now:
            print(f"{name} was {then} and is now {now}")
    with tempfile.TemporaryDirectory() as scratch:
        drifts = verifier.verify(stored, Recheck(sample, Path(scratch), solver))
    if not drifts:
        print("The table holds given constants, so there is nothing to compute again.")
        return 0
    print(f"{'stored':>12}{'now':>12}{'drift':>10}")
    for drift in drifts:
        print(f"{drift.stored:12.6g}{drift.fresh:12.6g}{drift.relative:10.3%}  {drift.label}")
    largest = max(abs(drift.relative) for drift in drifts)
    passed = 100 * largest <= tolerance
    print(f"The largest drift is {largest:.3%}, {'within' if passed else 'ABOVE'} {tolerance:g}%.")
    return 0 if passed else 1


def export(
    table: str,
    out: Path | None,
    format: str | None,
    short: bool,
    terms: int | None,
    ranges: Sequence[Sequence[str]],
    overwrite: bool,
) -> int:
    try:
        narrowed = {name: (float(least), float(greatest)) for name, least, greatest in ranges}
    except ValueError as error:
        raise ValueError("--range takes an input and two numbers: a_over_t 0.01 0.5") from error
    out = out or Path(name_of(table) + ("_short" if short else "") + SUFFIXES[format or "xlsx"])
    errors = export_table(
        table, out, format=format, short=short, terms=terms, ranges=narrowed, overwrite=overwrite
    )
    print(f"Wrote {out}, with these results and errors.")
    for result, error_in_words in errors.items():
        print(f"{result}: {error_in_words}")
    warn(load_table(table).warnings)
    return 0


def tables() -> int:
    for name in shipped_names():
        table = load_table(name)
        ranges = (
            f"{key} {low:.3g} to {high:.3g}" for key, (low, high) in table.valid_range.items()
        )
        print(f"{name} ({table.kind})\n    {'; '.join(ranges)}")
    return 0


def schema(markdown: bool) -> int:
    if markdown:
        print(key_reference(SECTIONS))
    else:
        print(json.dumps(study_schema(SECTIONS), indent=1, ensure_ascii=False))
    return 0
