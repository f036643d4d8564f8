"""The Mk table of a whole joint's toe: a shipped one, or an entry that the study does not have."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, Self

from fem.joints.family import JointFamily
from fem.joints.joint import Joint
from fem.joints.pipe import PipeJoint
from fem.joints.scaling import scaled_to
from fem.material import Material
from life.loads.spectrum import Spectrum
from weldlife.engine.digests import digest
from weldlife.engine.jobs import Job
from weldlife.files.user_file import UserFile
from weldlife.stages.life.whole_joint.entry import (
    BUDGET_WITH_ROOT,
    SOLVED_TOLERANCE,
    WholeJointEntry,
)
from weldlife.stages.life.whole_joint.source import added_afterwards, mk_error
from weldlife.stages.mk import plan as mk_plan
from weldlife.stages.mk.entry import MkEntry
from weldlife.study.study import Study, StudyError
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import WIDEST_CHOSEN
from weldlife.tables.storage import read_table, shipped_names, shipped_path

SOLVED_DEPTH = 10.0
"""Every joint is solved at this thickness, so those of the same proportions share a table."""
SHALLOWEST, DEEPEST = 0.001, 0.85  # a/t. The first is a flaw of 0.1 mm in a plate of 100 mm.
FLATTEST, SLIMMEST = 0.1, 1.8  # a/c
SLIMMEST_WITH_ROOT = 0.8
"""Behind a root, a deep and slim crack's Mk dips sharply. A flaw is flat long before that depth."""
_ROOM, _LEAST_DEEPEST = 1.2, 0.005


def with_entries(study: Study, **added: dict[str, Any]) -> Study:
    """By section. The result shares the study's warnings."""
    sections = {section: {**study.entries(section), **more} for section, more in added.items()}
    return replace(study, sections={**study.sections, **sections})


class OwnMk(NamedTuple):
    name: str
    """Of the table, and of its joint and material."""
    joint: Joint
    material: Material
    entry: MkEntry

    @classmethod
    def of(cls, joint: Joint, poisson_ratio: float, life: WholeJointEntry) -> Self:
        """A plate's misalignment is left out, as a life adds its bending afterwards."""
        solved = scaled_to(joint, SOLVED_DEPTH)
        if getattr(joint, "misalignment", None) and not isinstance(joint, PipeJoint):
            solved = solved.model_copy(update={"misalignment": None})
        tolerance, budget = life.tolerance or SOLVED_TOLERANCE, life.budget
        if joint.has_root and not (life.tolerance or life.budget):
            budget = BUDGET_WITH_ROOT
        identity = digest(solved.model_dump_json(), *map(str, (poisson_ratio, tolerance, budget)))
        name = f"{joint.type}-{identity[:8]}"
        keys = {"joint": name, "material": name, "site": joint.site_name, "tolerance": tolerance}
        keys |= {"budget": budget, "a_over_t": {"min": SHALLOWEST, "max": _deepest(solved)}}
        keys |= {"a_over_c": {"min": FLATTEST, "max": _slimmest(joint)}}
        entry = MkEntry.model_validate(keys | {"loads": joint.load_names, "skip_failed": True})
        return cls(name, solved, Material(poisson_ratio=poisson_ratio), entry)

    def added_to(self, study: Study) -> Study:
        name, family = self.name, JointFamily((self.joint,))
        return with_entries(
            study, joints={name: family}, materials={name: self.material}, mk={name: self.entry}
        )

    def jobs(self, study: Study) -> list[Job]:
        """All who need the table may plan these: equal jobs are one job."""
        alone = self.added_to(replace(study, sections={}))
        try:
            return [job for job in mk_plan.jobs(alone) if job.rule != "mk_field"]
        except StudyError as error:  # which names the entry, of which the user knows nothing
            raise ValueError(f"its Mk table cannot be made: {error.__cause__}") from error


class ShippedMk(NamedTuple):
    path: Path
    error: float
    """In this joint's Mk, under its load."""


def best_shipped(joint: Joint, poisson_ratio: float, load: Spectrum) -> ShippedMk | None:
    """Of those that cover the joint and all its cracks. A name begins with the joint's type."""
    found = []
    for name in shipped_names():
        if name.startswith(joint.type) and (path := shipped_path(name)):
            table = read_table(UserFile.model_validate(path), MkTable)
            if table.inputs.poisson_ratio == poisson_ratio and _covers(table, joint):
                found.append(ShippedMk(path, mk_error(table, joint, load)))
    return min(found, key=lambda each: each.error, default=None)


def _covers(table: MkTable, joint: Joint) -> bool:
    """As fully as a table of its own would, with no difference whose effect is unknown."""
    try:
        match = table.match(joint, added_afterwards(joint))
    except ValueError:
        return False
    shallowest, deepest = table.valid_range["a_over_t"]
    flattest, slimmest = table.valid_range["a_over_c_at_end"]
    has_depths = shallowest <= SHALLOWEST and deepest >= _deepest(joint)
    has_shapes = flattest <= FLATTEST and slimmest >= _slimmest(joint)
    is_like_its_own = table.inputs.supports == "free" and bool(table.coefficients.means)
    return has_depths and has_shapes and is_like_its_own and not match.differences


def _slimmest(joint: Joint) -> float:
    return SLIMMEST_WITH_ROOT if joint.has_root else SLIMMEST


def _deepest(joint: Joint) -> float:
    """The a/t that has room in a narrow joint, or under a groove."""
    in_width = WIDEST_CHOSEN * joint.breadth / 2 * _slimmest(joint) / _ROOM
    deepest = min(DEEPEST * min(joint.ligament, joint.depth), in_width) / joint.depth
    if deepest < _LEAST_DEEPEST:
        raise ValueError("it is too narrow for the cracks of an Mk table")
    return round(deepest, 3)
