"""The warnings of every life at a notch."""

from collections.abc import Iterator

from life.notch.lives import NotchLife

FEWEST_CYCLES = 1e4


def of_life(life: NotchLife, distances: tuple[float, float]) -> Iterator[str]:
    """`distances` are those that the table covers."""
    if (needed := life.missing_distance) is not None:
        shortest, longest = distances
        yield (
            f"Kf is needed at {needed:.2g} mm, outside the table's {shortest:.2g} to {longest:.2g} "
            "mm, so this life is only a lower bound; add that distance to the notch entry"
        )
    if life.spectrum.bending_opposes_membrane:
        yield (
            "where bending opposes the membrane stress, only the greater of the two is counted, "
            "which is safe"
        )
    if life.cycles < FEWEST_CYCLES:
        yield (
            f"under {FEWEST_CYCLES:,.0f} cycles the metal yields, and an elastic stress does not "
            "decide the life"
        )
