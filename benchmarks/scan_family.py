"""The toe radius found in a seeded family of synthetic scans with ripples, reflections and spikes.

python benchmarks/scan_family.py [--sections N] [--clouds N]
"""

import argparse
import sys
from dataclasses import dataclass

import numpy as np

from fem.scan import synthetic
from fem.scan.seam import Seam, bead_from_points, bead_from_sections
from fem.scan.values import ToeSurvey

LEG, WIDTH = 6.0, 8.0


@dataclass(frozen=True)
class Recipe:
    """In mm and degrees."""

    seed: int
    radius: float
    angle: float
    spacing: float
    noise: float
    ripple_height: float
    wavelength: float
    ghost_share: float
    ghost_distance: float
    spike_share: float


def drawn(seed: int, spacings: tuple[float, float]) -> Recipe:
    random = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return round(float(np.exp(random.uniform(np.log(low), np.log(high)))), 4)

    return Recipe(
        seed=seed,
        radius=between(0.2, 4),
        angle=between(25, 60),
        spacing=between(*spacings),
        noise=between(0.001, 0.02),
        ripple_height=between(0.02, 0.15) * float(random.choice([0, 1, 1, -0.5])),
        wavelength=between(1, 4),
        ghost_share=between(0.005, 0.1) * float(random.choice([0, 1, 1])),
        ghost_distance=between(2, 30) * float(random.choice([-1, 1])),
        spike_share=float(random.choice([0, 0.01])),
    )


def surveyed(recipe: Recipe, as_cloud: bool) -> ToeSurvey:
    seed, smooth = recipe.seed, synthetic.fillet_profile(recipe.radius, recipe.angle, LEG, plate=10)
    profile = synthetic.rippled(smooth, recipe.ripple_height, recipe.wavelength)
    if as_cloud:
        count = round(WIDTH * 22 / recipe.spacing**2)  # the profile is about 22 mm long
        points = synthetic.scan_points(profile, WIDTH, count, recipe.noise, seed)
    else:
        points = synthetic.section_points(profile, recipe.spacing, recipe.noise, seed)
        points = np.pad(points, ((0, 0), (0, 1)))
    points = synthetic.with_spikes(points, recipe.spike_share, 3, seed)
    points = synthetic.with_reflections(points, recipe.ghost_share, recipe.ghost_distance, seed)
    if not as_cloud:
        return bead_from_sections(points, Seam(10, fillet=True, toe=np.zeros(3), width=WIDTH))[0]
    moved = synthetic.posed(np.vstack([points, np.zeros(3)]), seed)
    return bead_from_points(moved[:-1], Seam(10, fillet=True, toe=moved[-1]))[0]


def report(name: str, count: int, spacings: tuple[float, float]) -> None:
    errors, warned, refused = [], 0, 0
    for seed in range(count):
        recipe = drawn(seed, spacings)
        try:
            survey = surveyed(recipe, as_cloud=name == "Clouds")
        except ValueError as error:
            refused += 1
            print(f"refused: {recipe}: {error}", file=sys.stderr)
            continue
        if any("radius" in warning for warning in survey.warnings()):
            warned += 1
            continue
        errors.append(survey.percentiles("radius")[1] / recipe.radius - 1)
        if abs(errors[-1]) > 0.2:
            print(f"{errors[-1]:+.0%} with no warning: {recipe}", file=sys.stderr)
    spread = " | ".join(f"{size:.1%}" for size in np.percentile(np.abs(errors), [50, 95, 100]))
    print(f"| {name} | {count} | {refused} | {warned} | {spread} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--sections", type=int, default=500)
    parser.add_argument("--clouds", type=int, default=100)
    counts = parser.parse_args()
    print("| | Scans | Refused | Radius warned of | Others' error: median | 95 % | Worst |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    report("Sections", counts.sections, spacings=(0.01, 0.1))
    report("Clouds", counts.clouds, spacings=(0.06, 0.2))
