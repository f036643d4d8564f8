"""The case that solves a welded specimen."""

from pathlib import Path
from typing import Any

from fem.plastic.specimens import Gauge
from fem.plastic.welded import MetalBands, WeldedSpecimen
from fitting.values import Value
from weldlife.engine.cases import Case


class LoadStep(Value):
    """In N, mm and kJ/m²."""

    force: float
    load_line: float
    mouth: float
    plastic_area: float
    plastic_area_mouth: float
    j: float


class EtaResult(Value):
    """`LoadCurve` defines each of these."""

    eta: dict[Gauge, float]
    j_error: dict[Gauge, float]
    plastic_share: float
    domain_spread: float
    elastic_k_ratio: float
    unknowns: int
    steps: tuple[LoadStep, ...]


class EtaCase(Case):
    welded: WeldedSpecimen

    def label(self) -> str:
        welded = self.welded
        sides = map(_described, dict.fromkeys((welded.upper, welded.lower)))
        return (
            f"{welded.specimen.label} {welded.idealisation} {welded.accuracy}, "
            f"a/W {welded.a_over_w:g}, yield {' and '.join(sides)}"
        )

    def solve(self, out: Path) -> EtaResult:
        from fem.plastic.curve import trace

        curve = trace(self.welded)
        eta = {gauge: curve.eta(gauge) for gauge in curve.displacement}
        if not all(value > 0 for value in eta.values()):
            raise RuntimeError(
                "η is not positive: the crack hardly yields; raise displacement_over_w"
            )
        steps = [
            LoadStep(
                force=curve.force[step],
                load_line=curve.displacement["load_line"][step],
                mouth=curve.displacement["mouth"][step],
                plastic_area=curve.plastic_area["load_line"][step],
                plastic_area_mouth=curve.plastic_area["mouth"][step],
                j=curve.widest_j[step],
            )
            for step in range(len(curve.force))
        ]
        return EtaResult(
            eta=eta,
            j_error={gauge: curve.j_error(gauge) for gauge in eta},
            plastic_share=curve.plastic_share,
            domain_spread=curve.domain_spread,
            elastic_k_ratio=curve.elastic_k_ratio,
            unknowns=curve.unknowns,
            steps=tuple(steps),
        )

    def read_result(self, stored: Any) -> EtaResult:
        return EtaResult.model_validate(stored)


def _described(bands: MetalBands) -> str:
    starts = zip(bands.metals, (0, *bands.interfaces), strict=True)
    return ", ".join(f"{metal.yield_strength:g} MPa from {start:g} mm" for metal, start in starts)
