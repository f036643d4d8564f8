"""Life by the theory of critical distances, with a distance that depends on the life."""

import math
from collections.abc import Callable, Mapping
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, model_validator

from fitting.notch import Method, NotchCurve
from fitting.values import Floats, Value
from life.notch.lives import ClassLives, Ranges, combined

Radii = Literal["paper", "exact"]

# A region's size over L. The exact radii return a long crack's threshold; Yang and Song's are
# smaller, and so safe.
_SIZES: dict[Radii, dict[Method, float]] = {
    "paper": {"point": 0.5, "line": 2.0, "area": 1.0, "volume": 1.363},
    "exact": {"point": 0.5, "line": 2.0, "area": 1.320, "volume": 1.535},
}
_LONGEST_LIFE = 1e30
_BISECTIONS = 44  # to 4e-12 in ln N


def region_size(method: Method, radii: Radii = "paper") -> float:
    """The depth, length or radius of a method's region, in units of L."""
    return _SIZES[radii][method]


class PlainCurve(Value):
    """The S-N curve of unnotched metal at one stress ratio: N = N₀ (Δσ₀/Δσ)^k."""

    stress_range: float = Field(gt=0, description="Δσ₀, MPa: a range, not an amplitude")
    cycles: float = Field(2e6, ge=1, description="N₀, the life at that range")
    slope: float = Field(gt=0, le=100, description="k")
    ratio: float = Field(0.0, description="R of the tests behind the curve")
    endurance: bool = Field(
        False, description="Whether Δσ₀ is a fatigue limit; otherwise the curve goes on below it"
    )

    def life(self, stress_range: Floats) -> Floats:
        """Infinite below a fatigue limit."""
        cycles = self.cycles * (self.stress_range / stress_range) ** self.slope
        return np.where(self.endurance & (stress_range < self.stress_range), np.inf, cycles)


class CriticalLength(Value):
    """L = A N^B, or the constant L = (ΔKth/Δσ₀)²/π."""

    a: float | None = Field(None, gt=0, description="A, mm")
    b: float = Field(0.0, ge=-1, description="B, zero or negative")
    threshold: float | None = Field(None, gt=0, description="ΔKth, MPa√m, in place of a and b")
    fatigue_limit: float | None = Field(
        None, gt=0, description="Δσ₀ to go with the threshold, MPa; the plain curve's if left out"
    )

    @model_validator(mode="after")
    def _one_definition(self) -> Self:
        if (self.a is None) == (self.threshold is None):
            raise ValueError("give either a and b, or threshold")
        if self.threshold is not None and self.b != 0:
            raise ValueError("b goes with a; the length from a threshold is constant")
        if self.a is not None and self.fatigue_limit is not None:
            raise ValueError("fatigue_limit goes with threshold, not with a and b")
        if self.b > 0:
            raise ValueError(
                "b must be zero or negative, as L shrinks with life (Yang and Song's printed "
                "0.193 is a misprint for -0.193)"
            )
        return self

    def at(self, cycles: ArrayLike, plain: PlainCurve) -> Floats:
        """L in mm."""
        if self.threshold is not None:
            limit = self.fatigue_limit or plain.stress_range
            return np.full(np.shape(cycles), 1000 * (self.threshold / limit) ** 2 / math.pi)
        assert self.a is not None
        return self.a * np.asarray(cycles, dtype=float) ** self.b


def critical_distance_life(
    effective_range: Callable[[Floats], Floats], plain: PlainCurve, length: CriticalLength
) -> Floats:
    """The N that solves N = N₀ (Δσ₀/Δσeff(L(N)))^k, for each of the ranges Δσeff(L).

    The root is found by bisection in ln N, since plain iteration diverges at a crack-like notch.
    It is infinite below a fatigue limit, and 1 for a load that the first cycle does not survive.
    """

    def fails_by(log_cycles: Floats) -> NDArray[np.bool_]:
        strength = plain.stress_range * np.exp((math.log(plain.cycles) - log_cycles) / plain.slope)
        return effective_range(length.at(np.exp(log_cycles), plain)) >= strength

    longest = np.log(np.array(plain.cycles if plain.endurance else _LONGEST_LIFE))
    finite = fails_by(longest)
    low, high = np.zeros(finite.shape), np.full(finite.shape, longest)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        failed = fails_by(middle)
        low, high = np.where(failed, low, middle), np.where(failed, middle, high)
    return np.where(finite, np.exp(low), np.inf)


class DistanceMethod(Value):
    """How Kf against distance gives a life."""

    plain_curve: PlainCurve = Field(description="The S-N curve of unnotched metal")
    length: CriticalLength = Field(description="The material's critical length L")
    region: Method = Field("volume", description="What the stress is averaged over")
    radii: Radii = Field(
        "paper", description="paper: area L and volume 1.363 L; exact: 1.320 L and 1.535 L"
    )

    def lives(self, curves: Mapping[str, NotchCurve], ranges: Ranges) -> ClassLives:
        """`curves` are those of this method's region, by load."""
        lives = self._lives_on(self.plain_curve, curves, ranges)
        if not self.plain_curve.endurance or np.isinf(lives.cycles).all():
            return lives
        # Once some cycles do damage, the fatigue limit no longer protects from the others.
        continued = self.plain_curve.model_copy(update={"endurance": False})
        return self._lives_on(continued, curves, ranges)

    def _lives_on(
        self, plain: PlainCurve, curves: Mapping[str, NotchCurve], ranges: Ranges
    ) -> ClassLives:
        size = region_size(self.region, self.radii)

        def effective_range(length: Floats) -> Floats:
            factors = {load: curves[load].upper_bound(size * length) for load in ranges}
            return combined({load: factors[load] * ranges[load] for load in ranges})

        cycles = critical_distance_life(effective_range, plain, self.length)
        length = self.length.at(np.where(np.isinf(cycles), plain.cycles, cycles), plain)
        covered = np.all([curves[load].covers(size * length) for load in ranges], axis=0)
        return ClassLives(cycles, effective_range(length), size * length, ~covered)
