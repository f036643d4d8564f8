"""K of a through crack, on the plate's two faces."""

from collections.abc import Collection

import numpy as np

from fitting.values import Floats
from life.intensity.drive import Intensity, root_pi_a
from life.intensity.panels import Panel, StressAcross
from life.loads.spectrum import BENDING, MEMBRANE


def k_on_faces(
    panel: Panel, crack: Floats, share: Floats, residual_k: Floats, loads: Collection[str]
) -> dict[str, Intensity]:
    """The plate takes `share` of the membrane load. Without bending, one face stands for both.

    Bending counts as membrane stress on each face, which is safe.
    """
    k = panel.unit_k(crack)
    faces = {"front": Intensity({MEMBRANE: k * share, BENDING: k}, residual_k)}
    if BENDING in loads:
        faces["back"] = Intensity({MEMBRANE: k * share, BENDING: -k}, residual_k)
    return faces


class PanelResidual:
    """Kres against the crack's size, tabulated once from the panel's weight function."""

    def __init__(self, panel: Panel, stress: StressAcross) -> None:
        self._sizes = np.geomspace(1e-5, 1, 2000) * panel.longest_crack
        # K/√(πa) is nearly constant in a short crack, so it is what is interpolated.
        at_tips = panel.profile_k(self._sizes, stress) / root_pi_a(self._sizes)
        self._at_worse_tip = at_tips.max(axis=0)
        self._between_tips = np.ptp(at_tips, axis=0)
        self._greatest = np.abs(at_tips).max()

    def k(self, crack: Floats) -> Floats:
        """In MPa√m, at the tip where it is greater."""
        return root_pi_a(crack) * np.interp(crack, self._sizes, self._at_worse_tip)

    def tips_differ(self, cracks: Floats) -> bool:
        """Whether a centre crack's two tips see different residual stress at any of these sizes."""
        difference = np.interp(cracks, self._sizes, self._between_tips).max()
        return bool(difference > 0.01 * self._greatest)
