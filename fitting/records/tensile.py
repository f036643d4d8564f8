"""From a tensile test's engineering stress and strain to its strengths and flow curve."""

from dataclasses import dataclass

import numpy as np

from fitting.ramberg_osgood.law import FlowCurve
from fitting.records.elastic_line import ElasticLine, bend, given_line, is_advancing, stiffest_line
from fitting.values import Floats, Integers

PROOF_STRAIN = 0.002
PLATEAU_RISE = 1.015
SHORTEST_PLATEAU = 0.006
POSSIBLE_MODULI = (3e3, 7e5)
# Over the last tenth of its uniform strain, a power law's engineering stress rises by 0.54 %/n.
LAST_RISE = 0.004


@dataclass(frozen=True)
class TensileTest:
    """`strain` and `stress` are the engineering record, less slack, while strain was measured."""

    line: ElasticLine
    elastic_bend: float  # the relative change of slope within the line's range
    youngs_modulus: float
    modulus_is_measured: bool
    proof_strength: float
    greatest_stress: float  # beyond the proof point
    ends_while_hardening: bool  # as when the test was stopped, or broke without necking
    force_has_fallen: bool  # from its greatest, by the end of the record
    plateau_end: float | None
    strain_is_lost: bool  # before the greatest force
    uniform_strain: float | None  # None if the strain record ends short of it
    strain: Floats
    stress: Floats
    flow: FlowCurve

    @property
    def tensile_strength(self) -> float | None:
        return None if self.ends_while_hardening else self.greatest_stress


def analyse_tensile_test(
    strain: Floats,
    stress: Floats,
    elastic_range: tuple[float, float] | None = None,
    youngs_modulus: float | None = None,
) -> TensileTest:
    """Analyse a record in the order it was taken; strain may be NaN where it was not measured.

    A given modulus replaces the measured one, and the difference is taken out of the strain as
    the machine's own stretch.
    """
    strain, all_stress = strain[np.isfinite(stress)], stress[np.isfinite(stress)]
    rows = _measured_rows(strain)
    strain, stress = strain[rows], all_stress[rows]
    line, proof, yielded = _elastic_line(strain, stress, elastic_range)
    elastic_bend = bend(line, strain, stress)
    modulus = youngs_modulus or 1 / line.compliance
    plastic = line.plastic(strain, stress)
    strain = plastic + stress / modulus

    # Searching from the proof point passes over an upper yield point.
    peak = rows[yielded] + int(np.argmax(all_stress[rows[yielded] :]))
    strength = float(all_stress[peak])
    strain_is_lost = peak > rows[-1] and strength > 1.002 * stress[-1]
    to_peak = np.arange(yielded, np.searchsorted(rows, peak, side="right"))
    to_peak = to_peak[is_advancing(strain[to_peak])]
    last_flat = to_peak[stress[to_peak] <= PLATEAU_RISE * stress[to_peak].min()][-1]
    has_plateau = plastic[last_flat] > SHORTEST_PLATEAU
    hardening = to_peak[to_peak >= last_flat] if has_plateau else to_peak
    if hardening.size < 4:
        raise ValueError("the record has fewer than 4 points between yield and the greatest force")

    is_cut_short = not strain_is_lost and _ends_while_hardening(strain, stress, to_peak)
    stretch = 1 + strain[hardening]
    return TensileTest(
        line=line,
        elastic_bend=elastic_bend,
        youngs_modulus=modulus,
        modulus_is_measured=youngs_modulus is None,
        proof_strength=proof,
        greatest_stress=strength,
        ends_while_hardening=is_cut_short,
        force_has_fallen=bool(all_stress[peak:].min() <= 0.995 * strength),
        plateau_end=float(strain[last_flat]) if has_plateau else None,
        strain_is_lost=bool(strain_is_lost),
        uniform_strain=None if strain_is_lost or is_cut_short else float(strain[to_peak[-1]]),
        strain=strain,
        stress=stress,
        flow=FlowCurve(modulus, proof, np.log(stretch), stress[hardening] * stretch),
    )


def engineering_from_true(true_strain: Floats, true_stress: Floats) -> tuple[Floats, Floats]:
    """Strain and stress, at constant volume."""
    return np.expm1(true_strain), true_stress * np.exp(-true_strain)


def _ends_while_hardening(strain: Floats, stress: Floats, to_peak: Integers) -> bool:
    """Whether the stress still rises at its greatest, and the bar stretches no further.

    A fall in force does not tell, since unloading gives one too.
    """
    peak = to_peak[-1]
    shortly_before = np.interp(0.9 * strain[peak], strain[to_peak], stress[to_peak])
    still_rises = shortly_before < (1 - LAST_RISE) * stress[peak]
    stretches_on = strain.max() > 1.05 * strain[peak]
    return bool(still_rises and not stretches_on)


def _measured_rows(strain: Floats) -> Integers:
    """The rows before a removed extensometer goes blank, freezes, falls back or springs open."""
    rows = np.flatnonzero(np.isfinite(strain))
    if rows.size < 10:
        raise ValueError(f"the record has {rows.size} rows of stress and strain; it needs 10")
    values = strain[rows]
    # The first to come near the greatest, since a frozen reading still jitters.
    last = int(np.argmax(values >= values.max() - 0.002 * np.ptp(values)))
    steps = np.diff(values[: last + 1])
    if steps.size > 30:
        # It has sprung open if one of the last five steps dwarfs the 25 before them.
        largest = last - 5 + int(np.argmax(steps[-5:]))
        if steps[largest] > 20 * np.abs(steps[-30:-5]).max():
            last = largest
    if last < 9:
        raise ValueError("strain does not rise along the record; check `columns` and its sign")
    return rows[: last + 1]


def _elastic_line(
    strain: Floats, stress: Floats, elastic_range: tuple[float, float] | None
) -> tuple[ElasticLine, float, int]:
    """The line, Rp0.2 and the first row beyond it. Each of the first two needs the other."""
    proof = 0.7 * float(stress.max())
    for _ in range(3):
        if elastic_range:
            line = given_line(strain, stress, elastic_range)
        else:
            line = stiffest_line(strain, stress, proof)
        if not POSSIBLE_MODULI[0] < 1 / line.compliance < POSSIBLE_MODULI[1]:
            raise ValueError(
                f"the record gives E = {1 / line.compliance:.3g} MPa, which no metal has; check "
                "`units` (strain in % or as a fraction, N or kN), area and gauge_length"
            )
        plastic = line.plastic(strain, stress)
        # Slack also lies to the right of the offset line, so look only beyond the elastic range.
        loaded = np.maximum.accumulate(stress) > line.load_range[0]
        beyond = np.flatnonzero(loaded & (plastic >= PROOF_STRAIN))
        if not beyond.size:
            raise ValueError("the strain record ends before 0.2 % plastic strain")
        pair = slice(max(beyond[0] - 1, 0), beyond[0] + 1)
        proof = float(np.interp(PROOF_STRAIN, plastic[pair], stress[pair]))
    return line, proof, int(beyond[0])
