"""A site of a whole joint: its crack, as another method has it, and the welds it stands for."""

from abc import abstractmethod
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np

from fem.joints.family import JointFamily
from fem.joints.joint import Joint
from fem.joints.misalignment import secondary_bending
from fem.joints.pipe import PipeJoint
from fem.joints.weld import ROOT_NOTE
from fem.loads import LoadName
from fitting.mk import POINTS
from fitting.values import Floats, Value
from life.cracks import InitialCrack, RootGrowth
from life.growth.lives import Lives
from life.growth.resistance import Resistance
from life.loads.sites import SiteLoad
from life.loads.spectrum import Spectrum
from life.scatter.population import QUICK_STEPS, LifeSpread, Population, flaw_lattice
from weldlife.stages.life.crack_growth.steps import CrackGrowthTask
from weldlife.stages.life.load.doubts import of_straightening
from weldlife.stages.life.root_crack import rows as root_rows
from weldlife.stages.life.root_crack.steps import GrowRootCrack
from weldlife.stages.life.rows import Row, Rows
from weldlife.stages.life.surface_cracks import rows as surface_rows
from weldlife.stages.life.surface_cracks.steps import GrowSurfaceCracks
from weldlife.stages.life.whole_joint import doubts
from weldlife.stages.life.whole_joint.entry import ToeFlaw
from weldlife.stages.mk.source import MISALIGNMENT_KEYS
from weldlife.stages.table_source import TableSource
from weldlife.tables.mk import MkTable
from weldlife.tables.root import RootTable
from weldlife.tables.storage import SHIPPED

LEAST_NET_RANGE = 0.1  # of the loads' own ranges: if they cancel at the surface, they do not below


class Shared(NamedTuple):
    """By all the sites of a joint."""

    resistance: Resistance
    growth_sd: float | Literal["code"]
    flaw: ToeFlaw


class Loaded(NamedTuple):
    """A site with its table read."""

    welds: Population[Any]
    keys: Row
    """Of its summary."""
    warnings: list[str]


class Site(Value):
    reaches_both_faces: ClassVar[bool]

    name: str
    where: str
    load: SiteLoad
    crack: CrackGrowthTask

    @abstractmethod
    def loaded(self, out: Path, load: Spectrum, shared: Shared) -> Loaded:
        """Under the load as it feels it."""

    @abstractmethod
    def history(self, out: Path, welds: Population[Any], life: Lives[Any]) -> Rows:
        """Of one of its cracks."""

    def strength_keys(self, welds: Population[Any], at_strength: Spectrum) -> Row:
        """Its FAT class on another stress than the plate's, given the cycle that is at it."""
        return {}


class ToeSite(Site):
    reaches_both_faces = False

    crack: GrowSurfaceCracks
    takes_shipped: bool
    """Whether a shipped table was chosen for it, and not named by the study."""

    def loaded(self, out: Path, load: Spectrum, shared: Shared) -> Loaded:
        """A flaw too shallow for the table is deepened, as holding Mk would lengthen its life."""
        crack, joint = self.crack, self.crack.mk.joint
        part, of_table = crack.part_under(out, load, shared.resistance)
        mk = part.intensity.mk
        shallowest = mk.range.a_over_t[0] * joint.depth if mk else 0.0
        flaws = flaw_lattice(shared.flaw.depth, shared.flaw.a_over_c)
        starts = [
            crack.row_of([InitialCrack(depth=depth, length=2 * depth / shape)])
            for depth, shape in zip(flaws.depths.clip(shallowest), flaws.a_over_c, strict=True)
        ]
        deepened = float(flaws.weights[flaws.depths < shallowest * (1 - 1e-6)].sum())
        keys: Row = {"km": 1 + crack.secondary_bending + self.load.secondary_bending}
        said_elsewhere = [ROOT_NOTE, f"Mk table: {ROOT_NOTE}"]
        if crack.mk.table:
            table = crack.mk.table.read(out, MkTable)
            match = table.match(joint, added_afterwards(joint))
            keys |= {"table": _name_of(crack.mk.table), "beyond_table": [*map(str, match.beyond)]}
            if not match.differences:  # whose effect is unknown
                keys["k_error"] = mk_error(table, joint, load)
            if self.takes_shipped:  # only as its whole error is within the tolerance
                said_elsewhere += table.allowance_warnings(match)
            # The joint has the same notes, with its own sizes.
            notes = JointFamily(table.inputs.joints).notes_on(table.inputs.supports)
            said_elsewhere += [f"Mk table: {note}" for note in notes]
        warnings = [text for text in of_table if text not in said_elsewhere]
        warnings += doubts.of_deepened(deepened, shallowest)
        warnings += doubts.of_toe(joint, has_own_flaw=bool(shared.flaw != ToeFlaw()))
        warnings += of_straightening(joint, load, crack.material.youngs_modulus)
        welds = Population(part, starts, flaws.weights, shared.growth_sd, QUICK_STEPS)
        return Loaded(welds, keys, warnings)

    def history(self, out: Path, welds: Population[Any], life: Lives[Any]) -> Rows:
        part: Any = welds.part
        return surface_rows.history_rows(part.history(life.trace))

    def by_points(self, welds: Population[Any]) -> LifeSpread | None:
        """Their lives with `front: points`. None if that is what they have."""
        part: Any = welds.part
        if part.front == "points":
            return None
        return replace(welds, part=replace(part, front="points")).under(part.load)


class RootSite(Site):
    reaches_both_faces = True

    crack: GrowRootCrack

    def loaded(self, out: Path, load: Spectrum, shared: Shared) -> Loaded:
        """The unfused face is the flaw, so only the rate scatters."""
        table = self.crack.root.read(out, RootTable)
        part, warnings = self.crack.part_under(table, load, shared.resistance)
        welds = Population(part, [RootGrowth.of(part.curves.start)], np.ones(1), shared.growth_sd)
        km = 1 + secondary_bending(table.inputs.joint)
        keys = {"km": km, "table": _name_of(self.crack.root)}
        return Loaded(welds, keys | {"throat": table.points.throat}, warnings)

    def history(self, out: Path, welds: Population[Any], life: Lives[Any]) -> Rows:
        part: Any = welds.part
        cycles = np.array([moment.cycles for moment in life.trace])
        grown = np.array([moment.state.grown for moment in life.trace])
        path = self.crack.root.read(out, RootTable).points
        return root_rows.history_rows(cycles, grown, part.history(grown), path)

    def strength_keys(self, welds: Population[Any], at_strength: Spectrum) -> Row:
        part: Any = welds.part
        return {"fat_on_throat": replace(part, load=at_strength).throat_range}


def added_afterwards(joint: Joint) -> tuple[str, ...]:
    """The joint's keys that a life allows for, whatever its table was solved with."""
    return () if isinstance(joint, PipeJoint) else MISALIGNMENT_KEYS


def site_swings(joint: Joint, load: Spectrum) -> dict[LoadName, Floats]:
    """Each load's signed range in each cycle, with the bending that a life adds afterwards."""
    of_misalignment = secondary_bending(joint) if added_afterwards(joint) else 0.0
    return {
        "tension": load.membrane.swing,
        "bending": load.bending.swing + of_misalignment * load.membrane.swing,
        "global_bending": load.global_bending.swing,
    }


def mk_error(table: MkTable, joint: Joint, load: Spectrum) -> float:
    """Of the table at this joint, as a share of the stress range at its toe.

    The loads' errors add up, also where their stresses oppose each other. Each cycle counts by the
    cube of its range, as its growth does.
    """
    match, names = table.match(joint, added_afterwards(joint)), table.inputs.solved_loads
    errors = [
        max(table.stated_error(point, name) for point in POINTS) + table.allowance(match, name)
        for name in names
    ]
    swings = np.array([site_swings(joint, load)[name] for name in names])  # (loads, cycles)
    sizes = np.abs(swings)
    ranges = np.maximum(np.abs(swings.sum(axis=0)), LEAST_NET_RANGE * sizes.sum(axis=0))
    weights = load.counts * ranges**2
    return float(weights @ (errors @ sizes) / (weights @ ranges)) if ranges.any() else max(errors)


def _name_of(table: TableSource) -> str:
    if table.file is None:
        return str(table.result)
    path = table.file.location()
    return f"shipped {path.stem}" if path.parent == SHIPPED.resolve() else table.file.name
