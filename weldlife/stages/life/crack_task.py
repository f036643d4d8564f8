"""What the steps for surface and through cracks share."""

from math import inf
from pathlib import Path
from typing import Annotated, ClassVar

from pydantic import Field

from fem.material import Material
from fitting.growth import GrowthLaw
from life.driving import Resistance
from life.loading import Spectrum
from life.residual import MeasuredStress, Terada, UniformStress
from life.scatter import Scatter
from weldlife.files.results import read_json
from weldlife.stages.growth_laws.doubts import of_units
from weldlife.stages.growth_laws.source import LawSource
from weldlife.stages.life.assessment import MeasuredLife
from weldlife.stages.life.load import Load
from weldlife.stages.life.method import finite
from weldlife.stages.life.steps import LifeTask
from weldlife.stages.toughness import files as toughness_files
from weldlife.tables.growth_laws import check_specimens

AnyResidual = Annotated[Terada | UniformStress | MeasuredStress, Field(discriminator="type")]


class CrackTask(LifeTask):
    reaches_both_faces: ClassVar[bool] = False

    law: LawSource
    load: Load
    material: Material
    toughness: float | str | None
    residual: AnyResidual | None
    stress_ranges: tuple[float, ...]
    measured: tuple[MeasuredLife, ...]
    scatter: Scatter | None
    doubts: tuple[str, ...] = ()
    """Found while planning."""

    def further_tables(self) -> tuple[str, ...]:
        of_scatter = ("lives", "failure_probability") if self.scatter else ()
        return of_scatter + (("sn_curve",) if self.stress_ranges or self.measured else ())

    @property
    def inputs(self) -> tuple[str, ...]:
        named = isinstance(self.toughness, str)
        return self.law.inputs + (
            (toughness_files.SUMMARY.of(str(self.toughness)),) if named else ()
        )

    def conditions(self, out: Path) -> tuple[Spectrum, Resistance, float, list[str]]:
        """The load, the metal, the standard deviation of log10 of its rate, and any doubts."""
        spectrum, warnings = self.load.read(self.reaches_both_faces)
        warnings += self.doubts
        law, table = self.law.load(out)
        toughness = self.toughness
        if isinstance(toughness, str):
            measured = read_json(toughness_files.SUMMARY.path(out, toughness))
            warnings += [f"its toughness: {text}" for text in measured.get("warnings", ())]
            toughness = float(measured["k_j"])
        tested = table.valid_range if table else {}
        resistance = Resistance(
            law,
            toughness or inf,
            self.material.yield_strength or inf,
            tested.get("ratio"),
            tested.get("k_range"),
        )
        of_table = table.warnings if table else ()
        doubts = (*of_table, *of_units(law))
        warnings += [f"the growth law: {text}" for text in dict.fromkeys(doubts)]
        warnings += self._residual_doubts(spectrum, law)

        growth_sd = self.scatter.growth_sd if self.scatter else 0.0
        if growth_sd == "fitted":
            check_specimens(table.points if table else ())
            if not table or table.specimen_sd is None:
                raise ValueError("growth_sd: fitted needs a table that has a specimen_sd")
            growth_sd = table.specimen_sd
        return spectrum, resistance, float(growth_sd), warnings

    def _residual_doubts(self, spectrum: Spectrum, law: GrowthLaw) -> list[str]:
        doubts = []
        released = (
            self.residual and not self.reaches_both_faces and self.residual.release is not False
        )
        if released:
            doubts.append(
                "residual stress acts only on the outermost crack ends, as in Han et al. (2004), "
                "so the deepest points have none, in growth or at fracture; release: false "
                "applies it to every point, which is safer"
            )
        if self.residual and not law.feels_ratio:
            doubts.append(
                "the growth law ignores the stress ratio, so where the residual stress acts it "
                "only opens or closes the crack and adds to K at fracture; give the law a closure"
            )
        compressed = (spectrum.surface.max(axis=1) <= 0)[spectrum.counts > 0].any()
        if compressed and (released or not self.residual):
            closed = "the deepest points" if released else "the crack"
            remedy = "set residual_stress.release: false" if released else "add a residual_stress"
            doubts.append(
                f"cycles wholly in compression leave {closed} closed and cause no growth there. "
                f"That is unsafe in a weld that is not stress-relieved: {remedy}"
            )
        return doubts


def limits(resistance: Resistance) -> dict[str, float | None]:
    """The limits that were checked, for the summary; null for one that was not."""
    return {
        "toughness": finite(min(resistance.toughness, resistance.law.fracture_limit)),
        "yield_strength": finite(resistance.yield_strength),
    }
