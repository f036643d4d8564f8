"""Print the check of α and n from yield strength in docs/validation/ramberg-osgood.md.

python benchmarks/validate_hardening.py

This is section 3.2 of Huh et al. (2008). Its measured curves are only figures, so the constants
that it prints for them stand for the steels.
"""

from scipy.optimize import brentq

from fitting.ramberg_osgood.law import RambergOsgood
from fitting.ramberg_osgood.trend import HUH_2008

STRAINS = (0.005, 0.01, 0.02, 0.05, 0.1, 0.15)
# Steel, place in the paper, yield strength, α and n.
PRINTED = [
    ("SA508 Cl.1a", "Table 6, first fit", 312, 6.23, 4.47),
    ("SA508 Cl.3a", "Table 6, first fit", 499, 3.77, 6.34),
    ("Weld", "Table 6, first fit", 403, 3.80, 4.99),
    ("SA508 Cl.1a", "Table 6, refit", 312, 3.13, 4.92),
    ("SA508 Cl.3a", "Table 6, refit", 499, 2.11, 6.79),
    ("Weld", "Table 6, refit", 403, 2.53, 5.83),
    ("SA508 Cl.1a", "Table 3", 330.4, 5.280, 4.845),
    ("SA508 Cl.3a", "Table 3", 499.3, 2.622, 7.727),
    ("Weld", "Table 3", 397.7, 3.386, 5.188),
]


def stress_at(law: RambergOsgood, strain: float) -> float:
    return brentq(lambda stress: law.strain(stress) - strain, 0, 10 * law.yield_strength)


header = ["Steel", "Constants of", "σY, MPa", "α, n", *(f"{100 * each:g} %" for each in STRAINS)]
lines = [header, ["---"] * len(header)]
for steel, place, strength, alpha, n in PRINTED:
    printed = RambergOsgood(youngs_modulus=2e5, yield_strength=strength, alpha=alpha, n=n)
    estimated = HUH_2008.law(strength)
    errors = [stress_at(estimated, each) / stress_at(printed, each) - 1 for each in STRAINS]
    in_per_cent = [f"{100 * error:+.1f}".replace("-", "−") for error in errors]
    lines.append([steel, place, f"{strength:g}", f"{alpha:g}, {n:g}", *in_per_cent])
for cells in lines:
    print(f"| {' | '.join(cells)} |")
