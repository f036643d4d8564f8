"""Miner's sum: each cycle spends 1/N of the life, where N is the life at that cycle's range."""

import numpy as np

from fitting.values import Floats
from life.loads.spectrum import Spectrum

_MOST_PASSES_IN_ORDER = 1e6  # beyond this, where the last pass ends makes no difference


def cycles_to_damage(damage: float, counts: Floats, rates: Floats) -> float:
    """When the sum reaches `damage`, under blocks of `counts` cycles in their order.

    `rates` is each block's damage in one cycle. The last block that does any damage goes on for as
    long as it takes.
    """
    damaging = np.flatnonzero(rates)
    if not damaging.size:
        return np.inf
    at_start = np.append(0, np.cumsum(counts * rates))
    last_begun = np.searchsorted(at_start, damage) - 1
    block = np.clip(last_begun, damaging[0], damaging[-1])
    return float(counts[:block].sum() + (damage - at_start[block]) / rates[block])


def spectrum_life(spectrum: Spectrum, lives: Floats) -> float:
    """The cycles to failure under a spectrum that repeats, from the life at each class's range."""
    in_a_pass = (spectrum.counts / lives).sum()
    if not in_a_pass:
        return np.inf
    passes = 1 / in_a_pass
    if not spectrum.ordered or passes > _MOST_PASSES_IN_ORDER:
        return float(passes * spectrum.cycles)
    whole_passes = np.ceil(passes) - 1
    in_last_pass = cycles_to_damage(1 - whole_passes * in_a_pass, spectrum.counts, 1 / lives)
    return float(whole_passes * spectrum.cycles + in_last_pass)
