"""The public functions for one table, crack, life or flaw. Whole studies are in studies.py."""

import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, get_args

import numpy as np

from fem.accuracy import Accuracy
from fem.fracture.fronts import END_WINDOW
from fem.joints.pipe import PipeSite
from fem.loads import LoadName, Supports
from fem.solvers.choice import Solver
from weldlife.pipeline import plan_study, study_from
from weldlife.stages.assessments.steps import AssessFlaw
from weldlife.stages.life.steps import LifeTask, Prediction
from weldlife.stages.mk.cases import cases_at, point_from
from weldlife.stages.mk.doubts import PLATE_CLOSES
from weldlife.stages.mk.grid import CrackGrid
from weldlife.stages.mk.plan import inputs_of
from weldlife.study.hints import suggest
from weldlife.study.study import Study
from weldlife.tables.exports.names import name_of
from weldlife.tables.kinds import read_any_table
from weldlife.tables.storage import FILE_NAME, shipped_names, shipped_path
from weldlife.tables.table import Table, warning_count

__all__ = ["assess_flaw", "export_table", "load_table", "predict_life", "solve_crack"]

FOR_MANY = "For several cracks, call it for each, or run a study with an `mk` entry"
GROWN_METHODS = ("surface_cracks", "through_crack", "buried_flaw", "root_crack", "direct_growth")
SECTIONS_OF_KEYS = {"joint": "joints", "growth_law": "growth_laws", "material": "materials"}


def load_table(table: str | Path) -> Table:
    """A table from its file, from an entry's result folder, or by its shipped name."""
    path = shipped_path(table) if isinstance(table, str) else None
    path = path or Path(table)
    if not path.exists():
        raise ValueError(
            f"{table} is no file or shipped table. {suggest(path.name, shipped_names())}"
        )
    return read_any_table(path / FILE_NAME if path.is_dir() else path)


def export_table(
    table: str | Path | Table,
    out: str | Path,
    *,
    format: str | None = None,
    short: bool = False,
    terms: int | None = None,
    ranges: Mapping[str, tuple[float, float]] | None = None,
    overwrite: bool = False,
) -> dict[str, str]:
    """Write a table as a spreadsheet, Python or LaTeX, and give each result's stated error.

    The format, `xlsx`, `python` or `latex`, follows from the suffix of `out` if it is left out.
    `short` writes a short equation for Mk, of at most `terms` terms. `ranges` narrows inputs, as in
    {"a_over_t": (0.01, 0.5)}. A file with other content is replaced only with `overwrite`.
    """
    from weldlife.tables.exports.export import export

    if isinstance(table, Table):
        loaded, name = table, table.kind
    else:
        loaded, name = load_table(table), name_of(table)
    return export(loaded, name, Path(out), format, short, terms, ranges, overwrite)


@dataclass(frozen=True)
class CrackSolution:
    """y is K/(σ√(πa)) in the joint. An edge crack has no end."""

    mk_deep: float
    mk_end: float | None
    y_deep: float
    y_end: float | None
    angles: tuple[float, ...]  # parametric, in degrees from the crack's end
    y: tuple[float, ...]  # at those angles
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        values = {name: getattr(self, name) for name in ("mk_deep", "mk_end", "y_deep", "y_end")}
        shown = (f"{name} {value:.4g}" for name, value in values.items() if value is not None)
        return f"<CrackSolution: {', '.join(shown)}{warning_count(self.warnings)}>"


def solve_crack(
    joint: Mapping[str, Any],
    a_over_t: float,
    a_over_c: float,
    *,
    site: PipeSite = "toe",
    load: LoadName = "tension",
    accuracy: Accuracy = "standard",
    supports: Supports = "free",
    poisson_ratio: float = 0.3,
    end_window: float = END_WINDOW,
    solver: Solver = "fast",
) -> CrackSolution:
    """Mesh and solve one crack in a joint, written as in a study, and in its plain plate."""
    if site not in get_args(PipeSite):
        raise ValueError(
            f"solve_crack: site must be toe or inside, not {site!r}. For a buried flaw, run a "
            "study with an `mk` entry"
        )
    for key, value in (("a_over_t", a_over_t), ("a_over_c", a_over_c)):
        if isinstance(value, Mapping) or np.size(value) > 1:
            raise ValueError(f"solve_crack: {key} must be one number, not {value!r}. {FOR_MANY}")
    entry = {"joint": "joint", "a_over_t": a_over_t, "a_over_c": a_over_c, "loads": load}
    entry |= {
        "site": site,
        "accuracy": accuracy,
        "supports": supports,
        "end_window": end_window,
        "solver": solver,
    }
    study = study_from(
        Path("solve_crack"),
        materials={"material": {"poisson_ratio": poisson_ratio}},
        joints={"joint": joint},
        mk={"crack": entry},
    )
    plan_study(study)  # refuses a crack that does not fit
    inputs = inputs_of(study, "crack")
    if len(inputs.joints) > 1:
        raise ValueError(f"solve_crack: each of the joint's sizes must be one number. {FOR_MANY}")
    (place,) = CrackGrid(inputs).asked
    with tempfile.TemporaryDirectory() as scratch:
        in_joint, in_plate = (case.solve(Path(scratch)) for case in cases_at(inputs, place))
    point = point_from(place, in_joint, in_plate)
    warnings = [*study.warnings, *inputs.joints[0].notes_on(inputs.supports)]
    if not point.is_well_defined("deep", load):
        warnings.append(PLATE_CLOSES)
    has_end = "end" in point.y
    return CrackSolution(
        mk_deep=point.mk("deep", load),
        mk_end=point.mk("end", load) if has_end else None,
        y_deep=point.y["deep"][load],
        y_end=point.y["end"][load] if has_end else None,
        angles=in_joint.front.stations,
        y=in_joint.front.y[load],
        warnings=tuple(warnings),
    )


def predict_life(
    entry: Mapping[str, Any],
    materials: Mapping[str, Mapping[str, Any]] | None = None,
    folder: str | Path = ".",
) -> Prediction:
    """The life of one entry whose method is among `GROWN_METHODS`, in a study's keys.

    `joint`, `growth_law` and `material` may be mappings in place of names, and `materials` holds
    those that patches name. Tables are shipped ones or files, with paths relative to `folder`.
    Bad input raises ValueError.
    """
    keys = {"material": {}, **entry}
    if keys.get("method") == "whole_joint":
        raise ValueError(
            "predict_life cannot serve method: whole_joint, which solves Mk tables that are worth "
            "keeping. Put the entry in a study, and use weldlife.run_study or `weldlife run`"
        )
    if keys.get("method") not in GROWN_METHODS:
        raise ValueError(f"method must be {' or '.join(GROWN_METHODS)}")
    study = _study_of(Path(folder, "predict_life"), "life", keys, materials)
    plan = plan_study(study)
    life = plan.jobs["life", "entry"]
    assert isinstance(life.task, LifeTask)
    with tempfile.TemporaryDirectory() as scratch:
        if life.inputs:  # a fitted growth law, a root's path or the stress along a toe
            for rule in ("growth_rates", "growth_law", "root_solve", "root_fit", "life_along_toe"):
                for job in plan.jobs_of(rule):
                    job.task.run(Path(scratch))
        prediction = life.task.predict(Path(scratch))
    return replace(prediction, warnings=list(dict.fromkeys(study.warnings + prediction.warnings)))


def assess_flaw(entry: Mapping[str, Any], folder: str | Path = ".") -> dict[str, Any]:
    """The summary of one entry of `assessments`, given with the study's keys.

    `joint` and `material` are mappings. Tables are shipped ones or files, with paths relative to
    `folder`. Bad input raises ValueError.
    """
    study = _study_of(Path(folder, "assess_flaw"), "assessments", dict(entry))
    task = plan_study(study).jobs["assessments", "entry"].task
    assert isinstance(task, AssessFlaw)
    summary = task.summary(task.found(Path()), Path())
    return summary | {"warnings": list(dict.fromkeys(study.warnings + summary["warnings"]))}


def _study_of(
    path: Path,
    section: str,
    keys: dict[str, Any],
    materials: Mapping[str, Mapping[str, Any]] | None = None,
) -> Study:
    """With one entry, named `entry`."""
    sections: dict[str, Any] = {section: {"entry": keys}, "materials": dict(materials or {})}
    for key, holder in SECTIONS_OF_KEYS.items():
        if isinstance(keys.get(key), Mapping):  # it becomes an entry, named after its key
            sections.setdefault(holder, {})[key] = keys[key]
            keys[key] = key
    return study_from(path, **sections)
