"""The step that grows a through crack, after designing its patches if asked."""

from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from fem.material import Material
from fitting.values import Floats
from life.lives import grow
from life.loading import Spectrum
from life.panels import CentreCrack, EdgeCrack
from life.patch_design import Candidate, PatchDesign, lightest_stack, patched
from life.patches import FittedPatch, Patch, Springs
from life.scatter import ThroughScatter, quantile
from life.through import ThroughCrack
from weldlife.stages.life.assessment import Assessment
from weldlife.stages.life.crack_task import CrackTask, limits
from weldlife.stages.life.method import cycles_text, finite
from weldlife.stages.life.patch_stresses import patch_rows
from weldlife.stages.life.prediction import Prediction, Rows


class ThroughLife(CrackTask):
    reaches_both_faces = True

    plate: Annotated[CentreCrack | EdgeCrack, Field(discriminator="type")]
    crack: float
    final_crack: float
    patches: tuple[Patch, ...]
    design: PatchDesign | None
    patch_materials: dict[str, Material]
    weld_class: float
    delay: float
    scatter: ThroughScatter | None

    def further_tables(self) -> tuple[str, ...]:
        return super().further_tables() + (("patches",) if self.patches or self.design else ())

    def predict(self, out: Path) -> Prediction:
        spectrum, resistance, growth_sd, warnings = self.conditions(out)
        springs = None
        if self.patches or self.design:
            springs = Springs(self.plate, self.material.youngs_modulus, self.material.poisson_ratio)
        bare = ThroughCrack(
            self.plate, resistance, spectrum, self.final_crack, self.residual, springs
        )
        details: dict[str, Any] = {"limits": {"final_crack": self.final_crack} | limits(resistance)}
        if springs:
            cycles = grow(bare, [np.array([self.crack])], spectrum).cycles[0]
            bare_cycles = cycles and cycles + self.delay
            details["cycles_without_patches"] = finite(bare_cycles)
        if self.design:
            patches, details["design"] = self._designed(self.design, bare, bare_cycles, warnings)
        else:
            patches = tuple(
                FittedPatch.of(patch, *self._strength(patch.material), self.plate.length or inf)
                for patch in self.patches
            )
        repaired = patched(bare, patches)

        def model(load: Spectrum) -> ThroughCrack:
            return repaired if load is spectrum else replace(repaired, load=load)

        assessment = Assessment(
            model, spectrum, warnings, self.stress_ranges, self.measured, self.delay, details
        )
        sample = self.scatter.sample(self._draw, growth_sd) if self.scatter else None
        life = assessment.run(np.array([self.crack]), sample)
        cycles, cracks = np.array([(n, sizes[0]) for n, sizes in life.trace]).T
        details["final_crack"] = cracks[-1]
        if patches:
            rows = patch_rows(repaired, patches, cycles, cracks, self.weld_class)
            details["patches"] = assessment.tables["patches"] = rows
            warnings += _patch_warnings(rows, life.cycles[0])
        if repaired.tips_differ(cracks):
            warnings.append(
                "the residual stress differs between the crack's two tips; both are grown at "
                "the rate of the one with the greater Kres"
            )
        return assessment.prediction("through_crack", life, _history(repaired, cycles, cracks))

    def _strength(self, name: str | None) -> tuple[float, float]:
        """A patch material's Young's modulus and yield strength."""
        material = self.patch_materials[name] if name else self.material
        return material.youngs_modulus, material.yield_strength or inf

    def _draw(self, random: np.random.Generator) -> Floats:
        assert self.scatter
        return quantile(self.scatter.crack or self.crack, random.random(1))

    def _designed(
        self, design: PatchDesign, bare: ThroughCrack, bare_cycles: float, warnings: list[str]
    ) -> tuple[tuple[FittedPatch, ...], dict[str, Any]]:
        """The patches to use and the design's summary. If none will do, the longest-lived."""
        summary: dict[str, Any] = {"target_cycles": design.target_cycles}
        if bare_cycles >= design.target_cycles:
            return (), summary | {"outcome": "no_patch_needed", "mass": 0.0, "candidates": []}
        candidates = [
            lightest_stack(design, bare, self.crack, self.delay, m, *self._strength(m.material))
            for m in design.materials
        ]
        if reaching := [candidate for candidate in candidates if candidate.reaches_target]:
            best = min(reaching, key=lambda candidate: candidate.mass)
        else:
            best = max(candidates, key=lambda candidate: candidate.cycles)
            warnings.append(
                f"no patch within the bounds reaches {cycles_text(design.target_cycles)}; "
                f"the life given is that of the largest, {cycles_text(best.cycles)}"
            )
        return best.patches, summary | {
            "outcome": "found" if reaching else "none_does",
            "mass": best.mass,
            "candidates": [_candidate_row(candidate) for candidate in candidates],
        }


def _candidate_row(candidate: Candidate) -> dict[str, Any]:
    sizes = {"material", "width", "thickness", "length"}
    return candidate.patches[0].patch.model_dump(include=sizes) | {
        "layers": len(candidate.patches),
        "mass": candidate.mass,
        "cycles": finite(candidate.cycles),
        "reaches_target": candidate.reaches_target,
    }


def _patch_warnings(rows: Rows, cycles: float) -> list[str]:
    warnings = []
    for row in rows:
        if (row["weld_cycles"] or inf) < cycles:
            warnings.append(
                f"the weld of patch {row['patch']} lasts about {cycles_text(row['weld_cycles'])} "
                f"at {row['weld_stress_range']:.0f} MPa, less than the crack; the life assumes "
                "that it holds"
            )
        if row["yields"]:
            warnings.append(f"it is patch {row['patch']} that yields")
    return warnings


def _history(model: ThroughCrack, cycles: Floats, cracks: Floats) -> Rows:
    """K and Reff are those of the load's greatest cycle, and the rate is the mean over all."""
    cracks_in_plate = np.minimum(cracks, model.panel.longest_crack)
    share = model.plate_share(cracks_in_plate)
    drive = model.drive(cracks_in_plate, share, model.load)
    k_range = drive.k_range.reshape(len(cracks), -1)
    greatest = np.arange(len(cracks)), k_range.argmax(axis=1)
    columns = {
        "cycles": cycles,
        "crack": cracks,
        "k_range": k_range[greatest],
        "k_max": drive.k_max.max(axis=(1, 2)),
        "k_residual": model.residual_k(cracks_in_plate),
        "effective_ratio": drive.ratio.reshape(len(cracks), -1)[greatest],
        "rate": model.resistance.rate(drive, model.load)[0].max(axis=1),
        "plate_share": share,
    }
    return [{k: finite(v[n]) for k, v in columns.items()} for n in range(len(cracks))]
