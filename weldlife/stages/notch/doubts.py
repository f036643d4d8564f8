"""The warnings of a notch table."""

from collections.abc import Iterator

NO_PEAK = (
    "The toe is sharp, so it has no peak stress: the elastic stress there is unbounded. "
    "Use the means, or give the toe a radius."
)
LARGEST_MESH_ERROR = 0.03
LARGEST_FIT_ERROR = 0.01


def not_fitted(load: str, method: str) -> str:
    return f"No {method} curve is fitted in {load}, as the stress dies out within its distances."


def of_errors(fit_error: dict[str, float], mesh_error: dict[str, float]) -> Iterator[str]:
    if coarse := _over(mesh_error, LARGEST_MESH_ERROR):
        yield f"A coarser mesh changes the factors: {coarse}. Raise `accuracy` to check them."
    if loose := _over(fit_error, LARGEST_FIT_ERROR):
        yield f"The fit misses solved points: {loose}. Narrow the distances."


def _over(errors: dict[str, float], limit: float) -> str:
    return ", ".join(f"{key} by {error:.1%}" for key, error in errors.items() if error > limit)
