"""Wording that the warnings and reports of every method use."""


def cycles_text(cycles: float | None) -> str:
    """A life to the four figures that a headline needs."""
    return "never fails" if cycles is None else f"{float(f'{cycles:.4g}'):,.0f} cycles"
