"""Root tables, as this stage's entries and those of others ask for them."""

from pathlib import Path
from typing import Self

from fem.joints.joint import Joint
from fem.roots.settings import RootSettings
from fitting.values import Value
from life.growth.root import bending_shares
from life.loads.spectrum import Spectrum
from weldlife.engine.batcher import BatchRule, Cost
from weldlife.engine.jobs import Job
from weldlife.stages.root import files
from weldlife.stages.root.cases import RootCase, cases_of
from weldlife.stages.root.entry import RootEntry
from weldlife.stages.root.steps import FitRoot
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.root import RootTable
from weldlife.tables.root_problem import RootProblem

SECONDS = {"draft": 1.5, "standard": 4.0, "fine": 20.0}
MEGABYTES = 600
SHARE_STEPS = 10  # from 0 to 1; loads whose bending shares round alike take one path


def _cost(case: RootCase) -> Cost:
    return Cost(SECONDS[case.problem.settings.accuracy] / (3 if case.is_check else 1), MEGABYTES)


SOLVE = BatchRule("root_solve", files.SOLUTIONS, _cost)


def why_no_root(joint: Joint) -> str | None:
    """None if the joint has a root that can be assessed. The reason follows the joint's name."""
    if not joint.has_root:
        can_have_one = hasattr(getattr(joint, "weld", None), "penetration")
        advice = "; give its weld.penetration if it has one" if can_have_one else ""
        return f"is a {joint.type} with no unfused root{advice}"
    if not joint.prismatic:
        return (
            f"is a {joint.type} whose section changes along the weld, and a root is solved only "
            "in one section that spans the whole width"
        )
    return None


class PlannedRoot(Value):
    """A table that the study is to make."""

    name: str
    problem: RootProblem

    @classmethod
    def of_entry(cls, study: Study, name: str) -> Self:
        entry: RootEntry = study.entry("root", name)
        with study.at("root", name, "joint"):
            joint = joint_with_root(study, entry.joint)
        settings = RootSettings(**entry.model_dump(exclude={"joint"}))
        return cls(name=name, problem=RootProblem(joint=joint, settings=settings))

    @classmethod
    def for_load(cls, study: Study, joint: Joint, load: Spectrum) -> Self:
        """The study's own entry if it has the very one. Otherwise it is named by its values."""
        if reason := why_no_root(joint):
            raise ValueError(f"the joint {reason}")
        shares, weights = bending_shares(load)
        share = round(SHARE_STEPS * float(shares @ weights)) / SHARE_STEPS
        problem = RootProblem(joint=joint, settings=RootSettings(bending_share=share))
        for name in study.entries("root"):
            if (planned := cls.of_entry(study, name)).problem == problem:
                return planned
        return cls(name=f"{joint.type}-{RootCase(problem=problem).identity()[:8]}", problem=problem)

    @property
    def source(self) -> TableSource:
        return TableSource(result=files.TABLE.of(self.name))

    def jobs(self) -> tuple[Job, Job]:
        """All who need the table may plan these: equal jobs are one job."""
        cases = cases_of(self.problem)
        solve = SOLVE.job(cases[0].identity(), cases)
        solutions = files.SOLUTIONS.of(solve.key)
        fit = FitRoot(name=self.name, problem=self.problem, solutions=solutions)
        return solve, Job("root_fit", self.name, fit, (solutions,))


def joint_with_root(study: Study, name: str) -> Joint:
    joint = study.joint(name)
    if reason := why_no_root(joint):
        raise ValueError(f"the joint {name!r} {reason}")
    return joint


def locate_root(study: Study, reference: str) -> tuple[TableSource, RootProblem]:
    """The table's source, and what it is or will be made from."""
    source = TableSource.locate(study, files.TABLE, reference)
    if source.file:
        return source, source.read(Path(), RootTable).inputs
    return source, PlannedRoot.of_entry(study, reference).problem
