"""The diagram in the report."""

from typing import Any

from weldlife.report.blocks import Equation, Grid
from weldlife.stages.life.diagram.rows import BY_STRAIN, BY_STRENGTHS, WITH_PLATEAU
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
    "K_s that of the residual stress, and ρ allows for the plasticity of the two together.",
)
_BEYOND_YIELD = (
    r"f = f(1) \, L_r^{(N - 1)/(2N)} \text{ for } L_r > 1 \qquad "
    r"N = 0.3 \left( 1 - \frac{σ_Y}{σ_U} \right)"
)
_CUT_OFF = (
    "The curve ends where σ_ref is the mean of σ_Y and the tensile strength σ_U, or is σ_Y if "
    "there is no σ_U."
)
CURVES = {
    BY_STRENGTHS: Equation(
        r"f = \frac{0.3 + 0.7 \exp(-μ L_r^6)}{\sqrt{1 + L_r^2/2}} \text{ for } L_r \leq 1 \qquad "
        r"μ = \min \left( 0.001 \frac{E}{σ_Y}, \; 0.6 \right) \qquad " + _BEYOND_YIELD,
        _CUT_OFF,
    ),
    WITH_PLATEAU: Equation(
        r"f = \frac{1}{\sqrt{1 + L_r^2/2}} \text{ for } L_r < 1 \qquad "
        r"f(1) = \frac{1}{\sqrt{λ + 1/(2λ)}} \qquad λ = 1 + \frac{E \, Δε}{σ_Y} \qquad "
        + _BEYOND_YIELD,
        f"Δε is the plateau's strain, or else 0.0375 (1 − σ_Y/1000 MPa). {_CUT_OFF}",
    ),
    BY_STRAIN: Equation(
        r"f = \frac{1}{\sqrt{r + L_r^2/(2r)}} \qquad r = \frac{E \, ε}{L_r σ_Y}",
        f"ε is the law's true strain at the stress L_r σ_Y. {_CUT_OFF}",
    ),
}


def diagram_method(keys: Row) -> list[Equation]:
    return [DIAGRAM, CURVES[keys["curve"]]]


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
        f"Along the front of {flaw}: σref = {keys['reference_stress']:.4g} MPa, σY = "
        f"{keys['yield_strength']:.4g} MPa, Lr = {keys['l_r']:.3f}, and the curve is at Kr = "
        f"{keys['k_r_limit']:.3f} for a toughness of {keys['toughness']:.4g} MPa√m. A negative K "
        "counts as none"
    )
    rows = [[row[key] for key in _FRONT] for row in keys["front"]]
    points_a_crack = len({row["point"] for row in keys["front"]})
    if len(rows) == points_a_crack:
        return Grid(caption, list(_FRONT.values()), rows)
    numbered = [[1 + index // points_a_crack, *row] for index, row in enumerate(rows)]
    return Grid(caption, ["Crack, from the left", *_FRONT.values()], numbered)
