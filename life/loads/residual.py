"""Residual stress across the width, or through the depth.

Positions x are in mm: from the middle of the width, or for a `DepthResidual` from the surface.
"""

from math import inf
from typing import ClassVar, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from fitting.values import Flags, Floats, Value
from life.loads.depth import DepthStress
from life.loads.spectrum import Spectrum, section_stress

WeldState = Literal["as_welded", "stress_relieved"]

# Over the yield strength. After heat treatment, codes leave 0.3 along a weld and 0.2 across it.
_LEFT_IN_WELD: dict[WeldState, float] = {"as_welded": 1.0, "stress_relieved": 0.3}
# Of the yield strength, if no tensile strength is given. A high one relaxes less.
_ASSUMED_TENSILE = 1.5


class Strengths(NamedTuple):
    """Of the metal, in MPa."""

    at_yield: float
    tensile: float | None = None

    @property
    def flow(self) -> float:
        return (self.at_yield + (self.tensile or _ASSUMED_TENSILE * self.at_yield)) / 2

    def left_by(self, reference_stress: float) -> float:
        """The most residual tension that outlasts a load: (1.4 − σref/σf) σY, after BS 7910."""
        return max(1.4 - reference_stress / self.flow, 0.0) * self.at_yield


class ResidualStress(Value):
    """The stress normal to the crack's plane before it cracks."""

    acts_on_faces: ClassVar[bool] = False
    """Whether its K is that of a pressure on the crack's faces, and not of a nominal stress."""

    relaxation: Literal["none", "yield", "section"] | None = Field(
        None,
        description="yield caps residual plus local applied stress at the yield strength, and "
        "section is the codes' rule, by the section's reference stress. "
        "The default is yield for surface cracks and none for a through crack",
    )
    stress_concentration: float = Field(
        1.0,
        ge=1,
        description="Local over nominal applied stress at the surface, for the cap at yield. "
        "It relaxes tension only in released stress, which acts at the surface alone",
    )
    release: bool | None = Field(
        None,
        description="For surface cracks: true (the default) takes the stress as zero on crack "
        "faces and between neighbouring cracks; false keeps it at every point of every front",
    )

    def stress(self, x: Floats) -> Floats:
        """As welded, in MPa."""
        raise NotImplementedError

    @property
    def is_released(self) -> bool:
        """At surface cracks."""
        return self.release is not False

    def positions(self, width: float) -> Floats:
        """Those that are close enough to find its extremes, in a plate of this width."""
        return np.linspace(-width / 2, width / 2, 1001)

    def greatest(self, width: float) -> float:
        """The greatest magnitude."""
        return float(np.abs(self.stress(self.positions(width))).max())

    @property
    def known_span(self) -> tuple[float, float]:
        """Where the profile is known. Its end values are held beyond."""
        return -inf, inf

    def is_unknown_on(self, left: Floats, right: Floats) -> Flags:
        """Whether some of each stretch from `left` to `right` is outside the known span."""
        first, last = self.known_span
        return (left < first) | (right > last)

    def relaxed(
        self, x: Floats, spectrum: Spectrum, strengths: Strengths, at_surface: bool = False
    ) -> Floats:
        """What is left after the spectrum's extremes. Relaxing never changes the stress's sign.

        A toe or bending yields only a layer at the surface, while K sums the stress over the whole
        crack. So unless the stress acts `at_surface` alone, only membrane stress takes tension
        away. Compression goes wherever the surface yields, which is on the safe side.
        """
        if self.relaxation in (None, "none"):
            return self.stress(x)
        load = spectrum.linearised
        local = self.stress_concentration * load.surface.levels
        at_every_depth = np.minimum(load.membrane.levels, load.surface.levels)
        if self.relaxation == "section":
            most = strengths.left_by(_opening_reference_stress(load))
        else:
            applied = local if at_surface else at_every_depth
            most = max(strengths.at_yield - max(applied.max(), 0.0), 0.0)
        compression = self.stress_concentration * self._least_applied(x, spectrum)
        least = np.minimum(-strengths.at_yield - np.minimum(compression, 0.0), 0.0)
        return np.clip(self.stress(x), least, most)

    def _least_applied(self, x: Floats, spectrum: Spectrum) -> Floats:
        return spectrum.linearised.surface.levels.min()


def _opening_reference_stress(load: Spectrum) -> float:
    """The uncracked section's greatest, counting only what pulls on the cracked face."""
    membrane = np.minimum(load.membrane.levels, load.surface.levels)
    pulling = section_stress(membrane, np.maximum(load.bending.levels, 0))
    return float(np.max(pulling, where=membrane >= 0, initial=0.0))


class Terada(ResidualStress):
    """σ = σ0 (1 − u²) exp(−u²/2) with u = (x − offset)/b, across a butt weld (Terada, 1976)."""

    type: Literal["terada"] = Field("terada", description="Terada's self-balanced profile")
    peak: float = Field(description="σ0, the stress on the weld line, MPa")
    half_width: float = Field(gt=0, description="b, from the weld line to zero stress, mm")
    offset: float = Field(0.0, description="The weld line, from the middle of the width, mm")

    def stress(self, x: Floats) -> Floats:
        square = ((x - self.offset) / self.half_width) ** 2
        return self.peak * (1 - square) * np.exp(-square / 2)


class UniformStress(ResidualStress):
    """The same stress everywhere, as codes assume when none was measured."""

    type: Literal["uniform"] = Field("uniform", description="One stress across the whole width")
    value: float = Field(description="MPa, tension positive")

    def stress(self, x: Floats) -> Floats:
        return np.full(np.shape(x), self.value)


class WeldStress(ResidualStress):
    """What is assumed of a weld that was not measured: the same tension at every depth."""

    acts_on_faces = True

    type: Literal["weld"] = "weld"
    value: float

    def stress(self, x: Floats) -> Floats:
        return np.full(np.shape(x), self.value)


def weld_stress(
    state: WeldState, yield_strength: float, relaxation: Literal["none", "section"] = "section"
) -> WeldStress:
    value = _LEFT_IN_WELD[state] * yield_strength
    return WeldStress(value=value, relaxation=relaxation, release=False)


class DepthResidual(ResidualStress):
    """A profile through the depth, the same all along the site."""

    acts_on_faces = True

    type: Literal["through_depth"] = "through_depth"
    profile: DepthStress
    release: Literal[False] = False

    def stress(self, x: Floats) -> Floats:
        return self.profile.at(x)

    def positions(self, width: float) -> Floats:
        """Its own points, and enough between them to show where relaxation has cut it."""
        thickness = self.profile.thickness
        own = np.clip(self.profile.depths, 0, thickness)
        return np.union1d(own, np.linspace(0, thickness, 401))

    def _least_applied(self, x: Floats, spectrum: Spectrum) -> Floats:
        return spectrum.levels_at(x, self.profile.thickness).min(axis=1)


class MeasuredStress(ResidualStress):
    """Straight lines between measured points."""

    type: Literal["measured"] = Field("measured", description="Straight lines between points")
    points: tuple[tuple[float, float], ...] = Field(
        min_length=2,
        max_length=100_000,
        description="Pairs of position from the middle of the width (mm) and stress (MPa)",
    )
    symmetric: bool = Field(
        False, description="The points are for positions from 0 up, and hold on both sides"
    )

    @model_validator(mode="after")
    def _one_stress_a_position(self) -> Self:
        positions = [x for x, _ in self.points]
        if len(set(positions)) < len(positions):
            raise ValueError("points has two stresses at one position; give their mean")
        if self.symmetric and min(positions) < 0:
            raise ValueError("symmetric points must have no position below 0")
        return self

    def stress(self, x: Floats) -> Floats:
        positions, stresses = np.array(sorted(self.points)).T
        return np.interp(np.abs(x) if self.symmetric else x, positions, stresses)

    @property
    def known_span(self) -> tuple[float, float]:
        positions = [x for x, _ in self.points]
        first, last = min(positions), max(positions)
        return (-last if self.symmetric else first), last
