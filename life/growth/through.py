"""A through crack in a plate, with residual stress and patches."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fitting.values import Floats
from life.assessment.through import ThroughFlaws
from life.cracks import ThroughSize
from life.diagram.placing import Demand
from life.excursions import Excursion, Excursions
from life.growth.integrator import Growth, Indices, Stepping
from life.growth.part import CrackedPart
from life.intensity.drive import Drive
from life.intensity.panels import Panel
from life.intensity.springs import Springs
from life.intensity.through import PanelResidual, k_on_faces
from life.limits import Limit, NetSection, NetSectionYield, Severity, margins_to, size_limits
from life.loads.spectrum import Spectrum

_PAST_BREAKTHROUGH = 1.02  # a trial step may go further, where K would have no value


class ThroughHistory(NamedTuple):
    """At each size. ΔK and Reff are those of the load's greatest cycle. The rate is the mean."""

    k_range: Floats
    k_max: Floats
    k_residual: Floats
    effective_ratio: Floats
    rate: Floats
    plate_share: Floats


@dataclass(frozen=True, kw_only=True)
class ThroughCrack(CrackedPart[ThroughSize]):
    # Short steps, so that none passes over a narrow zone where the crack would stop.
    stepping = Stepping(tolerance=2e-5, largest=0.03)

    panel: Panel
    final_crack: float
    springs: Springs | None = None
    patch_stiffness: Floats | float = 0.0
    """In N/mm, for all parts or for each."""
    patch_yield_stretch: float = np.inf
    """The plate's extension at which the first patch yields, mm."""

    @property
    def width(self) -> float:
        return self.panel.width

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        return size_limits(self.final_crack, self.panel.longest_crack) + self.resistance.limits

    def growth(self, state: ThroughSize, parts: Indices, spectrum: Spectrum) -> Growth[ThroughSize]:
        crack = np.minimum(state.size, _PAST_BREAKTHROUGH * self.panel.longest_crack)
        share = self.plate_share(crack, parts)
        drives = self._drives(crack, share, spectrum)
        rate, of_law = self._rate(drives, spectrum)

        k_max = _on_all_faces(drives).k_max.max(axis=1)
        section, demands = self._net_section(crack, share), self.demands(state, parts)
        severity = Severity(spectrum, state.size, k_max, section, demands)
        margins = margins_to(self.limits, severity)
        if self.springs:  # a patch is a part of the net section
            peaks = [each.primary.membrane for each in self.at_peaks]
            greatest = np.abs(np.append(spectrum.membrane.levels, peaks)).max()
            stretch = self.springs.stretch(crack, share) * greatest
            of_plate = margins.get(NetSectionYield.name, 1.0)
            of_patches = 1 - stretch / self.patch_yield_stretch
            margins[NetSectionYield.name] = np.minimum(of_plate, of_patches)
        return Growth(ThroughSize.of(rate), margins, self._excursions(crack) | of_law)

    def flawed(self, **shared: Any) -> ThroughFlaws:
        return ThroughFlaws(panel=self.panel, **shared)

    def demands(self, state: ThroughSize, parts: Indices | int = 0) -> list[Demand]:
        if not self.at_peaks:
            return []
        crack = np.minimum(state.size, _PAST_BREAKTHROUGH * self.panel.longest_crack)
        patched: dict[str, Any] = {"plate_share": self.plate_share(crack, parts)}
        return [replace(each, **patched).demand(ThroughSize.of(crack)) for each in self.at_peaks]

    def history(self, cracks: Floats) -> ThroughHistory:
        cracks = np.minimum(cracks, self.panel.longest_crack)
        share = self.plate_share(cracks)
        drives = self._drives(cracks, share, self.load)
        rate, _ = self._rate(drives, self.load)
        drive = _on_all_faces(drives)
        greatest = drive.greatest_cycle()
        return ThroughHistory(
            k_range=greatest.k_range,
            k_max=drive.k_max.max(axis=1),
            k_residual=self._residual_k(cracks),
            effective_ratio=greatest.ratio,
            rate=rate,
            plate_share=share,
        )

    def plate_share(self, crack: Floats, parts: Indices | int = 0) -> Floats:
        """The part of the membrane load that the patches leave to the plate."""
        if not self.springs:
            return np.ones_like(crack)
        stiffness = self.patch_stiffness
        of_parts = stiffness[parts] if isinstance(stiffness, np.ndarray) else stiffness
        return self.springs.plate_share(crack, of_parts)

    def membrane_share(self, state: ThroughSize) -> float:
        return float(self.plate_share(state.size))

    def tips_differ(self, cracks: Floats) -> bool:
        """Whether a centre crack's two tips see different residual stress at these sizes."""
        return self._panel_residual is not None and self._panel_residual.tips_differ(cracks)

    @cached_property
    def _panel_residual(self) -> PanelResidual | None:
        return PanelResidual(self.panel, self.residual_stress) if self.residual else None

    def _residual_k(self, crack: Floats) -> Floats:
        return self._panel_residual.k(crack) if self._panel_residual else np.zeros_like(crack)

    def _drives(self, crack: Floats, share: Floats, spectrum: Spectrum) -> dict[str, Drive]:
        faces = k_on_faces(self.panel, crack, share, self._residual_k(crack), spectrum.loads)
        return {face: intensity.drive(spectrum) for face, intensity in faces.items()}

    def _rate(self, drives: dict[str, Drive], spectrum: Spectrum) -> tuple[Floats, Excursions]:
        """The crack grows as its faster face does."""
        on_faces, excursions = self.resistance.rates(drives, spectrum)
        return np.max(list(on_faces.values()), axis=0), excursions

    def _net_section(self, crack: Floats, share: Floats) -> NetSection:
        uncut = 1 - self.panel.tips * crack / self.panel.width
        return NetSection(membrane=share / self.panel.limit_share(crack), bending=1 / uncut)

    def _excursions(self, crack: Floats) -> Excursions:
        found = {}
        if self.residual:
            unknown = self.residual.is_unknown_on(*self.panel.span(crack))
            found[Excursion("beyond_measured_residual")] = unknown
        if self.springs:
            unmeasured = self.panel.is_beyond_measured_compliance(crack)
            found[Excursion("beyond_measured_compliance")] = unmeasured
        return found


def _on_all_faces(drives: dict[str, Drive]) -> Drive:
    """The faces' cycles as if they were all of one spectrum."""
    return Drive(
        k_range=np.concatenate([drive.k_range for drive in drives.values()], axis=1),
        k_max=np.concatenate([drive.k_max for drive in drives.values()], axis=1),
    )
