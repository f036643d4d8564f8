"""What ends a crack's life. Each limit has a name, which is the life's stop reason, and a margin.

A kind of crack says how severe it is, and a limit judges that, so neither knows the other.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from fitting.values import Floats
from life.collapse import pipe_reference_stress
from life.cracks import CrackRow
from life.diagram.placing import Demand, Diagram
from life.diagram.primary import Collapse, Primary, greater_moments
from life.loads.residual import ResidualStress
from life.loads.spectrum import Spectrum, section_stress

ARREST = "arrest"
"""The stop reason of a crack that meets no limit."""

ORDINARY_YIELD = 355.0
"""Of a structural steel, in MPa: what a doubt is judged by where no yield strength is given."""


@dataclass(frozen=True)
class NetSection:
    """What is left of each part's section, as its net stress over the gross stress."""

    membrane: Floats
    bending: Floats
    offset: Floats | float = 0.0
    """How far its middle lies behind the load's line, over the full thickness."""

    def reference_stress(self, spectrum: Spectrum) -> Floats:
        """The greatest `section_stress` of the net membrane and bending stresses."""
        load = spectrum.linearised
        direct = np.multiply.outer(self.membrane, load.membrane.levels)
        eccentric = 6 * np.multiply.outer(self.offset, load.membrane.levels)
        bent = self.bending[:, None] * (load.bending.levels + eccentric)
        return section_stress(direct, bent).max(axis=1)


@dataclass(frozen=True)
class PipeSection:
    """What is left of each pipe's section, around one flaw of constant depth."""

    a_over_t: Floats
    half_angle: Floats
    diameter_over_t: float
    thinning: float = 1.0
    """The factor on the load's stresses, as where a groove is ground all round."""

    @classmethod
    def around(
        cls, row: CrackRow, circumference: float, diameter: float, thickness: float, ligament: float
    ) -> Self:
        """All cracks as one of the greatest depth, with the area of the rectangles round them."""
        wall, deepest = min(ligament, thickness), row.depth.max(axis=1)
        length = (row.depth * row.length).sum(axis=1) / deepest
        half_angle = np.pi * np.minimum(length / circumference, 1)
        return cls(deepest / wall, half_angle, diameter / thickness, thinning=thickness / wall)

    def under(self, stress: Primary) -> Floats:
        """The `reference_stress` at one moment."""
        pull = section_stress(np.array(stress.membrane), np.array(stress.bending))
        flaw = self.a_over_t, self.half_angle, self.diameter_over_t
        return self.thinning * pipe_reference_stress(pull, stress.global_bending, *flaw)

    def reference_stress(self, spectrum: Spectrum) -> Floats:
        """Bending of the wall counts as the membrane stress that is as near to yielding it."""
        load = spectrum.linearised
        pulls = section_stress(load.membrane.levels, load.bending.levels)
        bends = np.abs(load.global_bending.levels)
        # A level cannot decide if another is as high in both.
        order = np.lexsort((-bends, -pulls))
        deciding = order[np.diff(np.maximum.accumulate(bends[order]), prepend=-1.0) > 0]
        flaw = self.a_over_t[:, None], self.half_angle[:, None], self.diameter_over_t
        at_levels = pipe_reference_stress(pulls[deciding], bends[deciding], *flaw)
        return self.thinning * at_levels.max(axis=1)


@dataclass(frozen=True)
class Throats:
    """What is left of each part's welds: by load, mean stresses (parts, welds) for 1 MPa of it."""

    normal: Mapping[str, Floats]
    shear: Mapping[str, Floats]

    def stresses(self, by_load: Mapping[str, Floats | float]) -> tuple[Floats, Floats]:
        """Normal and shear, each (parts, welds, n), under n nominal stresses of each load."""
        normal, shear = (
            np.sum([unit[load][..., None] * stress for load, stress in by_load.items()], axis=0)
            for unit in (self.normal, self.shear)
        )
        return normal, shear

    def under(self, by_load: Mapping[str, Floats | float]) -> Floats:
        """The greatest √(σ² + 3τ²) on any throat, which yields right through at that strength."""
        normal, shear = self.stresses(by_load)
        return np.sqrt(np.square(normal) + 3 * np.square(shear)).max(axis=(1, 2))

    def reference_stress(self, spectrum: Spectrum) -> Floats:
        return self.under({load: spectrum.stresses[load].levels for load in spectrum.loads})


@dataclass(frozen=True)
class Severity:
    """Cracked parts under a load, as the limits see them. Each array has one value a part."""

    spectrum: Spectrum
    size: Floats
    """The greatest crack's a, mm."""
    k_max: Floats
    """The greatest K, with the residual stress's, MPa√m."""
    section: NetSection | PipeSection | Throats
    demands: Sequence[Demand] = ()
    """Under each of a `DiagramLimit`'s `peaks`, if there is such a limit."""


class Limit(ABC):
    name: ClassVar[str]

    @abstractmethod
    def margin(self, severity: Severity) -> Floats:
        """Of order one, continuous in the crack's size, and positive until the limit is met."""


@dataclass(frozen=True)
class SizeLimit(Limit):
    """A size at which the user ends the life."""

    name = "size"
    size: float

    def margin(self, severity: Severity) -> Floats:
        return 1 - severity.size / self.size


class Breakthrough(SizeLimit):
    """The size at which the crack has cut the section."""

    name = "breakthrough"


@dataclass(frozen=True)
class Toughness(Limit):
    name = "toughness"
    k: float

    def margin(self, severity: Severity) -> Floats:
        return 1 - severity.k_max / self.k


@dataclass(frozen=True)
class NetSectionYield(Limit):
    name = "net_section_yield"
    yield_strength: float

    def margin(self, severity: Severity) -> Floats:
        return 1 - severity.section.reference_stress(severity.spectrum) / self.yield_strength


@dataclass(frozen=True)
class DiagramLimit(Limit):
    """The curve of a failure assessment diagram, which judges fracture and collapse together."""

    name = "assessment"
    diagram: Diagram
    stress: Primary
    collapse: Collapse
    secondary_bending: float = 0.0
    """km − 1 of the joint."""

    def peaks(self, load: Spectrum, residual: ResidualStress | None) -> list[dict[str, Any]]:
        """The fields of a `Flawed`: for the stated stress, and any greater one of the load's."""
        stated = self.stress.through(load.profiles)
        shared = {
            "strengths": self.diagram.strengths,
            "residual": residual,
            "collapse": self.collapse,
            "secondary_bending": self.secondary_bending,
        }
        return [{"primary": peak, **shared} for peak in (stated, *greater_moments(load, stated))]

    def margin(self, severity: Severity) -> Floats:
        return 1 - np.max([self.diagram.place(each).usage for each in severity.demands], axis=0)


def size_limits(final_size: float, breakthrough: float) -> tuple[Limit, ...]:
    """A final size counts only if it comes before breakthrough."""
    sooner = (SizeLimit(final_size),) if final_size < breakthrough else ()
    return (*sooner, Breakthrough(breakthrough))


def margins_to(limits: Iterable[Limit], severity: Severity) -> dict[str, Floats]:
    return {limit.name: limit.margin(severity) for limit in limits}
