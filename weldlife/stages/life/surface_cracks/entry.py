"""A life entry with `method: surface_cracks`."""

from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

from fem.joints.joint import Joint
from life.scatter import SurfaceScatter
from life.surface import MOST_CRACKS, Crack
from life.surface_intensity import PlateSolution
from weldlife.engine.jobs import Job
from weldlife.files.sheets import Dimension, Quantity, SheetSource
from weldlife.report.blocks import EntryReport
from weldlife.stages.interaction import files as interaction_files
from weldlife.stages.life.crack_entry import POSITION, CrackMethod
from weldlife.stages.life.method import life_job
from weldlife.stages.life.surface_cracks.steps import SurfaceLife
from weldlife.stages.mk.source import MkSource
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.interaction import FEWEST_PAIRS, InteractionTable

DEPTH = Quantity("depth", Dimension.LENGTH, ("a", "crack depth"), "mm")
LENGTH = Quantity("length", Dimension.LENGTH, ("2c", "crack length", "surface length"), "mm")
HALF_LENGTH = Quantity("half_length", Dimension.LENGTH, ("c",), "mm")


class SurfaceCracksEntry(CrackMethod):
    """Cracks along a weld toe, or in a plain plate, that grow, interact and join."""

    method: Literal["surface_cracks"] = Field(description="Collinear semi-elliptical cracks")
    joint: str | None = Field(None, description="An entry of joints; the Mk table's if left out")
    mk: str | None = Field(
        None,
        description="An entry of mk, a table file, a shipped table, han_2004 for the paper's "
        "printed coefficients, or none for a plain plate",
    )
    mk_form: Literal["accurate", "paper"] = Field(
        "accurate", description="Which of the table's fits: paper is the seven-coefficient form"
    )
    plate_solution: PlateSolution = Field(
        "newman_raju", description="The plain plate's K: Newman and Raju's, or the Mk table's own"
    )
    cracks: tuple[Crack, ...] | SheetSource = Field(
        (), description="A list, or a file with the columns position, depth and length"
    )
    final_depth: float | None = Field(
        None, gt=0, description="Stop when a crack is this deep, mm; at breakthrough if left out"
    )
    interaction: float | str = Field(
        0.2,
        description="r_m in the factor 1 + r_m (F2D − 1) on an end that faces a neighbour: "
        "a number, or an entry of interaction or its table",
    )
    scatter: SurfaceScatter | None = Field(None, description="A Monte Carlo run")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.cracks and not (self.scatter and self.scatter.cracks):
            raise ValueError("needs cracks, or random ones under scatter")
        if self.scatter and not (self.scatter.cracks or self.scatter.growth_sd):
            raise ValueError("scatter varies nothing: give it cracks or a growth_sd")
        if not isinstance(self.interaction, str) and not 0 <= self.interaction <= 1:
            raise ValueError("interaction must be from 0 (none) to 1 (that of through cracks)")
        return self

    def job(self, name: str, study: Study) -> Job:
        if self.joint:
            with study.at("life", name, "joint"):
                study.joint(self.joint)
        with study.at("life", name, "mk"):
            mk = MkSource.locate(study, self.mk, self.mk_form, self.joint)
        joint = mk.joint
        with study.at("life", name, "final_depth"):
            if self.final_depth and self.final_depth > joint.ligament:
                raise ValueError(f"is more than the plate's {joint.ligament:g} mm")
        final_depth = self.final_depth or joint.ligament
        cracks = self._listed_cracks(name, study, joint, final_depth)
        random = self.scatter and self.scatter.cracks
        with study.at("life", name, "scatter", "cracks", "positions"):
            if random and max(map(abs, random.positions or [0])) > joint.toe_half_length:
                raise ValueError(f"must lie on the toe, within ±{joint.toe_half_length:g} mm")
        task = SurfaceLife(
            **self.shared_keys(name, study, self.scatter, relaxes=True, width=joint.breadth),
            mk=mk,
            plate_solution=self.plate_solution,
            cracks=cracks,
            final_depth=final_depth,
            interaction=self._interaction(name, study),
        )
        with study.at("life", name, "mk"):
            if mk.inputs:
                if not mk.has_bending and self.load.read()[0].has_bending:
                    task.refuse_bending()
                task.check_depths(min(study.entry("mk", str(self.mk)).a_over_t))
            elif self.load_is_small:
                task.check_table(mk.load(Path())[0], self.load.read()[0])
        count = random.typical_count if random else len(cracks)
        seconds = self.seconds(self.scatter, 1e-3 + 6e-5 * count**2)
        return life_job(name, task, task.inputs, seconds)

    def _interaction(self, name: str, study: Study) -> float | TableSource:
        if not isinstance(self.interaction, str):
            return self.interaction
        with study.at("life", name, "interaction"):
            source = TableSource.locate(study, interaction_files.TABLE, self.interaction)
            if source.file:
                source.read(Path(), InteractionTable)
            else:
                entry = study.entry("interaction", self.interaction)
                if len(entry.a_over_t) * len(entry.a_over_c) * len(entry.gap_over_c) < FEWEST_PAIRS:
                    raise ValueError(f"its grid is too small to fit: it needs {FEWEST_PAIRS} pairs")
        return source

    def _listed_cracks(
        self, name: str, study: Study, joint: Joint, final_depth: float
    ) -> tuple[Crack, ...]:
        with study.at("life", name, "cracks"):
            cracks, warnings = _read(self.cracks)
            if len(cracks) > MOST_CRACKS:
                raise ValueError(f"there are {len(cracks)}, and the limit is {MOST_CRACKS}")
        for index, crack in enumerate(cracks):
            with study.at("life", name, "cracks", index):
                if crack.depth >= final_depth:
                    raise ValueError(
                        f"its depth {crack.depth:g} is not below the final {final_depth:g} mm"
                    )
                if abs(crack.position) + crack.length / 2 > joint.breadth / 2 * (1 + 1e-9):
                    raise ValueError(
                        f"it passes the plate's edge at ±{joint.breadth / 2:g} mm; position is "
                        "that of its centre, from the middle of the width"
                    )
                if abs(crack.position) > joint.toe_half_length:
                    raise ValueError(
                        f"its centre is off the toe, which runs to ±{joint.toe_half_length:g} mm"
                    )
            if crack.depth < 0.01:
                warnings += (f"a depth of {crack.depth:g} is read as mm. Is it in metres?",)
        for warning in warnings:
            study.warn(warning, "life", name, "cracks")
        return cracks

    @staticmethod
    def report(folder: Path) -> EntryReport:
        from weldlife.stages.life.surface_cracks.report import report

        return report(folder)


def _read(cracks: tuple[Crack, ...] | SheetSource) -> tuple[tuple[Crack, ...], tuple[str, ...]]:
    """The cracks, and the reader's warnings."""
    if not isinstance(cracks, SheetSource):
        return cracks, ()
    cracks.check_names(POSITION, DEPTH, LENGTH, HALF_LENGTH)
    sheet = cracks.read().in_order(POSITION, DEPTH, LENGTH)
    halved = sheet.has(HALF_LENGTH) and not sheet.has(LENGTH)
    lengths = 2 * sheet.numbers(HALF_LENGTH) if halved else sheet.numbers(LENGTH)
    rows = zip(sheet.rows, sheet.numbers(POSITION), sheet.numbers(DEPTH), lengths, strict=True)
    listed = []
    for row, position, depth, length in rows:
        if min(depth, length) <= 0:
            raise ValueError(f"{sheet.name}, row {row}: depth and length must be above zero")
        listed.append(Crack(position=position, depth=depth, length=length))
    return tuple(listed), sheet.warnings
