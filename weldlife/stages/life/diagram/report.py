"""The diagram in the report."""

from typing import Any

from weldlife.report.blocks import Equation, Grid
from weldlife.stages.life.rows import Row

_FRONT = {
    "point": "Point",
    "k_primary": "Primary K (MPa√m)",
    "k_secondary": "Residual K (MPa√m)",
    "chi": "χ",
    "rho": "ρ",
    "k_r": "Kr",
}
DIAGRAM = Equation(
    r"L_r = \frac{σ_\text{ref}}{σ_Y} \qquad K_r = \frac{K_p + K_s}{K_\text{mat}} + ρ \qquad "
    r"K_r \leq f(L_r)",
    "After BS 7910, a flaw is acceptable while it lies inside the curve f. σ_ref is the reference "
    "stress, σ_Y the yield strength and K_mat the toughness. K_p is K of the primary stress, "
    "K_s that "
    "of the residual stress, and ρ allows for the plasticity of the two together.",
)


def draw_diagram(panel: Any, keys: Row, path_label: str, point_label: str) -> None:
    """`keys` are those of `place_keys`, with a `drawing`."""
    curve, path = keys["drawing"]["curve"], keys["drawing"]["path"]
    panel.fill_between(*curve, color="C2", alpha=0.1, lw=0)
    panel.plot(*curve, "k", label=keys["curve"])
    panel.plot(*path, "C0--", label=path_label)
    panel.plot(keys["l_r"], keys["k_r"], "o", color="C3", label=point_label, clip_on=False)
    panel.set(xlabel="Lr", ylabel="Kr", xlim=(0, None), ylim=(0, 1.35 * max(1, keys["k_r"])))
    panel.legend(loc="upper right")


def front_grid(keys: Row, flaw: str) -> Grid:
    caption = (
        f"Along the front of {flaw}: σref = {keys['reference_stress']:.4g} MPa, Lr = "
        f"{keys['l_r']:.3f}, and the curve is at Kr = {keys['k_r_limit']:.3f} for a toughness of "
        f"{keys['toughness']:.4g} MPa√m. A negative K counts as none"
    )
    return Grid(caption, list(_FRONT.values()), [[row[k] for k in _FRONT] for row in keys["front"]])
