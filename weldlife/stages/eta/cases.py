"""The step that solves a batch of specimens."""

from pathlib import Path
from typing import Any

from fem.plastic.case import Case as WeldedSpecimen
from weldlife.engine.cases import Case

# Of a symmetric C(T); the whole specimen costs WHOLE_FACTOR times as much.
SECONDS = {
    "2d": {"draft": 0.03, "standard": 0.06, "fine": 0.15},
    "3d": {"draft": 0.4, "standard": 4.0, "fine": 70.0},
}
MEMORY_MB = {"draft": 300, "standard": 500, "fine": 1500}
WHOLE_FACTOR = 3


class EtaCase(Case):
    welded: WeldedSpecimen

    def label(self) -> str:
        case = self.welded
        sides = [
            ", ".join(
                f"{metal.yield_strength:g} MPa from {start:g} mm"
                for metal, start in zip(side.metals, (0, *side.interfaces), strict=True)
            )
            for side in dict.fromkeys((case.upper, case.lower))
        ]
        return (
            f"{case.specimen.label} {case.model} {case.accuracy}, a/W {case.a_over_w:g}, "
            f"yield {' and '.join(sides)}"
        )

    def seconds(self) -> float:
        return (
            SECONDS["3d" if self.welded.model == "3d" else "2d"][self.welded.accuracy]
            * self._size()
        )

    def memory_mb(self) -> int:
        if self.welded.model != "3d":
            return MEMORY_MB["draft"]
        return MEMORY_MB[self.welded.accuracy] * self._size()

    def _size(self) -> int:
        return 1 if self.welded.symmetric else WHOLE_FACTOR

    def solve(self, out: Path) -> dict[str, Any]:
        from fem.plastic.curve import trace

        curve = trace(self.welded)
        values = {
            "eta": curve.eta("load_line"),
            "eta_mouth": curve.eta("mouth"),
            "j_error": curve.j_error("load_line"),
            "j_error_mouth": curve.j_error("mouth"),
            "plastic_share": curve.plastic_share,
            "domain_spread": curve.domain_spread,
            "elastic_k_ratio": curve.elastic_k_ratio,
            "unknowns": curve.unknowns,
        }
        if not (values["eta"] > 0 and values["eta_mouth"] > 0):
            raise RuntimeError(
                "η is not positive: the crack hardly yields; raise displacement_over_w"
            )
        steps = {
            "force": curve.force,
            "load_line": curve.displacement["load_line"],
            "mouth": curve.displacement["mouth"],
            "plastic_area": curve.plastic_area["load_line"],
            "plastic_area_mouth": curve.plastic_area["mouth"],
            "j": curve.j[:, -1],
        }
        return {"values": values, "steps": steps}
