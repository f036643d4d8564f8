from itertools import cycle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from life.loads.cycles import CycleBlock, block_spectrum
from life.miner import cycles_to_damage, spectrum_life

blocks = st.lists(st.tuples(st.integers(1, 40), st.floats(5, 500)), min_size=1, max_size=4)


@given(blocks)
def test_blocks_in_order_fail_within_the_cycle_that_counting_one_by_one_finds(blocks):
    counts, lives = np.array(blocks).T
    spectrum = block_spectrum([CycleBlock(stress_range=100, cycles=count) for count in counts])
    damage = counted = 0
    for life in cycle(np.repeat(lives, counts.astype(int))):
        damage, counted = damage + 1 / life, counted + 1
        if damage >= 1:
            break
    assert counted - 1 - 1e-6 <= spectrum_life(spectrum, lives) <= counted + 1e-6


def test_the_last_damaging_block_goes_on_and_harmless_ones_only_take_time():
    counts = np.array([10.0, 20, 30])
    assert cycles_to_damage(1, counts, np.array([0, 0.01, 0])) == pytest.approx(10 + 100)
    assert cycles_to_damage(1, counts, np.zeros(3)) == np.inf
