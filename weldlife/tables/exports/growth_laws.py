"""The equation of a crack growth law."""

from math import inf

from fitting.bs7910 import HIGH_RATIO
from fitting.growth import MILLIMETRES, PER_MPA_ROOT_METRE, Bs7910, Paris, ThreeRegime
from weldlife.tables.exports.equation import Check, Equation, Result, stated_errors, subscript
from weldlife.tables.growth_laws import GrowthTable

_OPEN_SHARES = {"katoh": "1 / (1.5 - min(ratio, 0.5))", "tensile_part": "1 / (1 - min(ratio, 0))"}
_K_UNITS = {"MPa_m": "MPa√m", "N_mm": "N/mm^1.5"}


def describe_growth_law(equation: Equation, table: GrowthTable) -> None:
    law, ranges = table.coefficients, table.valid_range
    equation.title = "Fatigue crack growth rate"
    equation.notes.append(
        f"The law's constants are for {law.units}/cycle and {_K_UNITS[law.k_units]}. Whatever they "
        "are, the range of K is given in MPa√m and the rate comes out in mm/cycle."
    )
    equation.input(
        "k_range", r"\Delta K", "Range of K, in MPa√m", ranges.get("k_range", (0, inf)), 20
    )
    equation.input("ratio", "R", "Stress ratio", ranges.get("ratio", (-inf, 1)), 0.1)
    k = "k_range"
    if law.k_units != "MPa_m":
        in_own_units = f"{PER_MPA_ROOT_METRE[law.k_units]!r} * k_range"
        k = equation.step("k_in_n_mm", r"\Delta K_\mathrm{N,mm}", in_own_units)

    checks = [Check("ratio < 1", "The stress ratio must be below 1.")]
    least, greatest = law.ratio_range
    if least > -inf:
        message = f"This form of law is meant for stress ratios from {least:g} to {greatest:g}."
        checks.append(
            Check(f"ratio >= {least:g} and ratio <= {greatest:g}", message, refuses=False)
        )
    if isinstance(law, ThreeRegime):
        rates = {"rate": _three_regime(equation, law, k)}
        checks.append(Check(f"{k} < (1 - ratio) * critical", "K must be below its critical value."))
    elif isinstance(law, Bs7910):
        rates = {"rate": _after_bs7910(equation, law, k)}
    else:
        rates = {"rate": _paris(equation, law, k)}
        if law.surface:
            rates["surface_rate"] = _paris(equation, law.along_surface(), k, "surface")

    for name, rate in rates.items():
        size, where = ("a", "") if name == "rate" else ("c", " at the ends of a surface crack")
        result = Result(f"d{size}/dN{where}, in mm/cycle", stated_errors(table), tuple(checks))
        formula = rate if law.units == "mm" else f"{MILLIMETRES[law.units]:g} * ({rate})"
        equation.result(name, rf"\mathrm{{d}}{size}/\mathrm{{d}}N", formula, result)


def _paris(equation: Equation, law: Paris, k: str, *labels: str) -> str:
    """The formula of its rate. Labels tell its constants from another law's."""

    def power_law(c: float, m: float, *own: str) -> str:
        factor = equation.constant("_".join(["c", *own]), "C" + subscript(*own), c)
        exponent = equation.constant("_".join(["m", *own]), "m" + subscript(*own), m)
        return f"{factor} * {k}**{exponent}"

    if law.closure != "none":
        share = equation.step("open_share", "U", _OPEN_SHARES[law.closure])
        k = equation.step("effective_k", r"\Delta K_\mathrm{eff}", f"{share} * {k}")
    rate = power_law(law.c, law.m, *labels)
    if lower := law.lower_stage:
        rate = f"min({rate}, {power_law(lower.c, lower.m, 'lower', *labels)})"
    if not law.threshold:
        return rate
    threshold = equation.constant("threshold", r"\Delta K_\mathrm{th}", law.threshold)
    return f"{rate} if {k} >= {threshold} else 0"


def _after_bs7910(equation: Equation, law: Bs7910, k: str) -> str:
    if not law.feels_ratio:
        return _paris(equation, law.paris(), k)
    low = equation.step(
        "low_rate", r"r_\mathrm{low}", _paris(equation, law.paris("low_ratio"), k, "low")
    )
    high = equation.step("high_rate", r"r_\mathrm{high}", _paris(equation, law.paris(), k, "high"))
    return f"{low} if ratio < {HIGH_RATIO} - 1e-9 else {high}"


def _three_regime(equation: Equation, law: ThreeRegime, k: str) -> str:
    for name in ("alpha", "beta", "gamma", "delta"):
        equation.constant(name, f"\\{name}", getattr(law, name))
    equation.constant("threshold", r"K_\mathrm{t0}", law.threshold)
    equation.constant("critical", r"K_\mathrm{cf}", law.critical)
    excess = f"max({k} - threshold * (1 - ratio)**gamma, 0)"
    equation.step("excess", r"K_\mathrm{excess}", excess)
    return f"beta * (1 - ratio)**delta * excess**alpha / ((1 - ratio) * critical - {k})"
