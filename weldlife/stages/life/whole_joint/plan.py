"""A whole joint as a crack of another method at each of its sites, and the tables that they need.

The defaults and the tables become entries of a copy of the study, so that those methods check them
as they would the user's own.
"""

from typing import Any, Literal

import numpy as np

from fem.joints.family import JointFamily
from fem.joints.joint import Joint
from fem.joints.misalignment import secondary_bending
from fem.joints.pipe import PipeJoint
from fem.material import Material
from fitting.growth import Bs7910, GrowthLaw
from life.loads.residual import ResidualStress
from life.loads.sites import nominal_ranges
from life.loads.spectrum import Spectrum
from life.scatter.code_law import greatest_sd
from life.scatter.parts import Scatter
from life.scatter.surface import RandomCracks, SurfaceScatter
from weldlife.engine.jobs import Job
from weldlife.stages.growth_laws.source import known_law, points_behind
from weldlife.stages.life.depth.entry import ProfiledLoading
from weldlife.stages.life.root_crack import plan as root_crack
from weldlife.stages.life.root_crack.entry import RootCrackEntry
from weldlife.stages.life.surface_cracks import plan as surface_cracks
from weldlife.stages.life.surface_cracks.entry import SurfaceCracksEntry
from weldlife.stages.life.whole_joint import assumptions, doubts
from weldlife.stages.life.whole_joint.candidates import (
    Candidate,
    passed_over,
    root_sites,
    toe_sites,
)
from weldlife.stages.life.whole_joint.entry import SHIPPED_TOLERANCE, SOLVED, WholeJointEntry
from weldlife.stages.life.whole_joint.grid import OwnMk, ShippedMk, best_shipped, with_entries
from weldlife.stages.life.whole_joint.records import JointLoad
from weldlife.stages.life.whole_joint.source import RootSite, ToeSite, site_swings
from weldlife.stages.life.whole_joint.steps import AssessWholeJoint
from weldlife.stages.root.entry import RootEntry
from weldlife.stages.root.source import PlannedRoot, why_no_root
from weldlife.study.hints import suggest
from weldlife.study.study import Study
from weldlife.tables.growth_laws import check_specimens

OWN = "/own"  # the name of an added entry, which no entry of a user can have

GrowthSd = float | Literal["fitted", "code"]


def task_of(study: Study, name: str, entry: WholeJointEntry) -> AssessWholeJoint:
    return _Planner(study, name, entry).task


def table_jobs(study: Study, name: str, entry: WholeJointEntry) -> list[Job]:
    """Those that make the tables which it does not name."""
    planner = _Planner(study, name, entry)
    with study.at("life", name, "joint"):
        of_toes = [job for table in planner.own_mk.values() for job in table.jobs(study)]
    return of_toes + [job for path in planner.own_roots for job in path.jobs()]


class _Planner:
    def __init__(self, study: Study, name: str, entry: WholeJointEntry) -> None:
        self._name, self._entry = name, entry
        self.own_mk: dict[str, OwnMk] = {}
        self.own_roots: list[PlannedRoot] = []
        with study.at("life", name, "joint"):
            joint = _welded_joint(study, entry.joint)
        with study.at("life", name, "load"):
            self._load = JointLoad(entry.load, isinstance(joint, PipeJoint))
            if not (self._load.nominal.cycles and nominal_ranges(self._load.nominal).any()):
                raise ValueError("it has no cycles; check its column")
        with study.at("life", name, "material"):
            material = _given_material(study, entry)
        with study.at("life", name, "growth_law"):
            law = _median_law(study, entry)
        with study.at("life", name, "growth_sd"):
            self._growth_sd = _growth_sd(study, entry, law)
        with study.at("life", name, "km"):
            km = _allowed_km(study, name, entry, joint)
        with study.at("life", name, "root"):
            if entry.root and (reason := why_no_root(joint)):
                raise ValueError(f"the joint {entry.joint!r} {reason}")
        is_weld_law = isinstance(law, Bs7910) and law.welded
        if is_weld_law and entry.residual_stress in ("none", "stress_relieved"):
            study.warn(doubts.RESIDUAL_IN_WELD_LAW, "life", name, "residual_stress")

        strength = material.yield_strength or assumptions.YIELD_STRENGTH
        self._material = material.model_copy(update={"yield_strength": strength})
        self._law_name = OWN if isinstance(law, Bs7910) else str(entry.growth_law)
        laws = {OWN: law} if isinstance(law, Bs7910) else {}
        self._study = with_entries(study, materials={OWN: self._material}, growth_laws=laws)

        self._toes = toes = toe_sites(joint, self._load.nominal, km)
        with study.at("life", name, "mk"):
            named = _named_tables(study, entry, toes)
        self.task = AssessWholeJoint(
            name=name,
            toes=tuple(self._toe(toe, named.get(toe.name)) for toe in toes),
            roots=tuple(map(self._root, root_sites(joint))),
            passed_over=tuple(passed_over(joint)),
            flaw=entry.flaw,
            failure=entry.failure,
            stress_ranges=entry.stress_ranges,
            measured=entry.measured,
            choices=tuple(assumptions.choices(entry, joint, material, law, self._growth_sd)),
        )

    def _shared_keys(self) -> dict[str, Any]:
        entry = self._entry
        residual = entry.residual_stress or assumptions.RESIDUAL_STRESS
        if isinstance(residual, ResidualStress) and residual.release is None:
            residual = residual.model_copy(update={"release": False})  # the cautious choice
        return {
            "joint": OWN,
            "material": OWN,
            "growth_law": self._law_name,
            "load": ProfiledLoading.model_construct(**dict(entry.load)),  # with no profile
            "toughness": entry.toughness,
            "residual_stress": residual,
        }

    def _with_joint(self, joint: Joint) -> Study:
        return with_entries(self._study, joints={OWN: JointFamily((joint,))})

    def _toe(self, toe: Candidate, table: str | None) -> ToeSite:
        entry, study = self._entry, self._with_joint(toe.joint)
        with study.at("life", self._name, "joint"):
            shipped = None if table else self._shipped_table(toe.joint)
        if shipped:
            table = str(shipped.path)  # not its name, which an entry of the study may have
        elif table is None or _asks_for_own(study, table):
            with study.at("life", self._name, "joint"):
                own = OwnMk.of(toe.joint, self._material.poisson_ratio, entry)
            self.own_mk[own.name] = own
            study, table = own.added_to(study), own.name
        flaws = RandomCracks(count=1, depth=entry.flaw.depth, a_over_c=entry.flaw.a_over_c)
        keys: dict[str, Any] = {
            "method": "surface_cracks",
            "mk": table,
            "site": toe.joint.site_name,
        }
        keys |= {"front": entry.front, "final_depth": entry.final_depth}
        keys |= {"scatter": SurfaceScatter(cracks=flaws, growth_sd=self._growth_sd)}
        of_cracks = SurfaceCracksEntry.model_construct(**self._shared_keys(), **keys)
        crack = surface_cracks.task_of(study, self._name, of_cracks)
        with study.at("life", self._name, "mk"):
            if toe.load.secondary_bending and not crack.mk.has_bending:
                raise ValueError("it is for tension only, and km needs bending. Set km: 1")
        return ToeSite(
            name=toe.name, where=toe.where, load=toe.load, crack=crack, takes_shipped=bool(shipped)
        )

    def _shipped_table(self, shape: Joint) -> ShippedMk | None:
        """For all the toes of this shape, if it serves the most stressed within the tolerance."""

        def greatest_range(load: Spectrum) -> float:
            return float(np.abs(sum(site_swings(shape, load).values())).max())

        loads = [self._load.at(toe.load) for toe in self._toes if toe.joint == shape]
        found = best_shipped(shape, self._material.poisson_ratio, max(loads, key=greatest_range))
        tolerance = self._entry.tolerance or SHIPPED_TOLERANCE
        return found if found and found.error <= tolerance else None

    def _root(self, root: Candidate) -> RootSite:
        entry, study = self._entry, self._with_joint(root.joint)
        if (table := entry.root) is None:
            load = self._load.at(root.load, either_face=True)
            own = PlannedRoot.for_load(self._study, root.joint, load)
            self.own_roots.append(own)
            of_path = RootEntry(joint=OWN, **own.problem.settings.model_dump())
            study, table = with_entries(study, root={own.name: of_path}), own.name
        keys: dict[str, Any] = {"method": "root_crack", "root": table, "faces": entry.faces}
        keys |= {"scatter": Scatter(growth_sd=self._growth_sd)}
        of_root = RootCrackEntry.model_construct(**self._shared_keys(), **keys)
        crack = root_crack.task_of(study, self._name, of_root)
        return RootSite(name=root.name, where=root.where, load=root.load, crack=crack)


def _welded_joint(study: Study, name: str) -> Joint:
    joint = study.joint(name)
    if joint.type == "scan":
        raise ValueError("a scanned joint serves notch entries only; draw it as a profile")
    if not joint.has_toe:
        raise ValueError(
            f"a {joint.type} has no weld, and the defaults are a weld's. For a crack in it, use "
            "method: surface_cracks"
        )
    return joint


def _given_material(study: Study, entry: WholeJointEntry) -> Material:
    material = study.material(entry.material)
    least, most = assumptions.STEEL_MODULI
    if entry.growth_law is None and not least <= material.youngs_modulus <= most:
        raise ValueError(
            f"its youngs_modulus of {material.youngs_modulus:g} MPa is not a steel's, and the "
            "default growth law is for steel. Name a growth_law"
        )
    if material.tensile_strength and not material.yield_strength:
        raise ValueError("it has a tensile_strength, so give it its yield_strength too")
    return material


def _median_law(study: Study, entry: WholeJointEntry) -> GrowthLaw | None:
    """None if it has yet to be fitted."""
    law = known_law(study, entry.growth_law) if entry.growth_law else assumptions.LAW
    if not isinstance(law, Bs7910):
        return law
    if law.curve == "simple":
        raise ValueError(
            "curve: simple is an upper bound with no mean, so it gives no median life. Leave curve "
            "out, and both lives come from the two-stage law"
        )
    return law.model_copy(update={"curve": "mean"})


def _growth_sd(study: Study, entry: WholeJointEntry, law: GrowthLaw | None) -> GrowthSd:
    if entry.growth_sd is None:
        return "code" if isinstance(law, Bs7910) else assumptions.GROWTH_SD
    if entry.growth_sd == "code":
        greatest_sd(law)  # refuses any other law
    if entry.growth_sd == "fitted":
        check_specimens(points_behind(study, entry.growth_law) if entry.growth_law else ())
    return entry.growth_sd


def _allowed_km(study: Study, name: str, entry: WholeJointEntry, joint: Joint) -> float:
    """For a misalignment that the joint does not have itself."""
    if (own := secondary_bending(joint)) and entry.km:
        raise ValueError(
            f"the joint's own misalignment gives km = {1 + own:.4g}. Leave one of them out"
        )
    if assumptions.has_own_km(joint) and not entry.km:
        return 1.0
    if not (km := entry.km or assumptions.usual_km(joint)):
        study.warn(doubts.TAKEN_AS_ALIGNED, "life", name)
    return km or 1.0


def _asks_for_own(study: Study, table: str) -> bool:
    return table == SOLVED and SOLVED not in study.entries("mk")


def _named_tables(study: Study, entry: WholeJointEntry, toes: list[Candidate]) -> dict[str, str]:
    """By site. A table also serves the other toes of its site's shape that name none."""
    joints = {toe.name: toe.joint for toe in toes}
    if isinstance(entry.mk, str) and _asks_for_own(study, entry.mk):
        return dict.fromkeys(joints, SOLVED)
    by_site = {"toe": entry.mk} if isinstance(entry.mk, str) else entry.mk or {}
    for site in by_site:
        if site not in joints:
            raise ValueError(
                f"the joint has no site {site!r} under this load. {suggest(site, joints)}"
            )
    by_shape = {joints[site]: table for site, table in by_site.items()}
    return {site: by_shape[joint] for site, joint in joints.items() if joint in by_shape} | by_site
