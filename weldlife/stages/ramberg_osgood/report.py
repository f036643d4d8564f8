"""A `ramberg_osgood` entry's part of the report."""

from pathlib import Path
from typing import Any

import numpy as np

from fitting.ramberg_osgood.law import RambergOsgood
from fitting.ramberg_osgood.trend import HUH_2008, HardeningTrend
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.numbers import number_text
from weldlife.report.words import in_words
from weldlife.stages.ramberg_osgood import files
from weldlife.tables.ramberg_osgood import RambergOsgoodTable
from weldlife.tables.storage import read_table

LABELS = {
    "youngs_modulus": "E (MPa)",
    "proof_strength": "Yield strength (Rp0.2 of a test) (MPa)",
    "tensile_strength": "Rm (MPa)",
    "alpha": "α",
    "n": "n",
    "plateau_end": "Strain at the yield plateau's end",
    "uniform_strain": "Strain at the greatest force",
    "haz_mismatch": "HAZ over base metal",
}
LAW = Equation(
    r"\frac{ε}{ε_0} = \frac{σ}{σ_0} + α \left( \frac{σ}{σ_0} \right)^n \qquad ε_0 = \frac{σ_0}{E}",
    "Ramberg and Osgood's law, on true stress σ and true strain ε. σ₀ is the yield strength.",
)


def report(folder: Path) -> EntryReport:
    table = read_table(files.TABLE.inside(folder), RambergOsgoodTable)
    summary, rows = read_json(files.SUMMARY.inside(folder)), read_csv(files.POINTS.inside(folder))
    fit = table.coefficients
    if isinstance(fit, HardeningTrend):
        header = ["Yield (MPa)", "First α", "First n", "Refitted α", "α", "n", "Stress error"]
        low, high = fit.yield_range
        return EntryReport(
            f"n = {fit.n_slope:.4g} σY {fit.n_intercept:+.3g}, "
            f"α = {fit.alpha_factor:.4g} σY^{fit.alpha_exponent:.3g}",
            [Grid("The steps", header, [list(row.values()) for row in rows])],
            table=table,
            answer=f"From a yield strength of {low:g} to one of {high:g} MPa, n goes from "
            f"{fit.n(low):.3g} to {fit.n(high):.3g}, and α from {fit.alpha(low):.3g} to "
            f"{fit.alpha(high):.3g}.",
            drawing=_trend(fit, rows),
            method=[LAW, _trend_equation(fit)],
            used=_used(summary),
        )
    values = [[label, summary[key]] for key, label in LABELS.items() if summary.get(key)]
    values += [
        [f"Column read as {in_words(key)}", text]
        for key, text in summary.get("columns", {}).items()
    ]
    return EntryReport(
        f"yield {fit.yield_strength:.0f} MPa, α = {fit.alpha:.3g}, n = {fit.n:.3g}",
        [Grid("Results", ["Quantity", "Value"], values)],
        table=table,
        answer=f"The law has a yield strength of {fit.yield_strength:.0f} MPa, with α = "
        f"{fit.alpha:.3g} and n = {fit.n:.3g}.",
        drawing=_law(table, fit, summary, rows),
        method=[LAW],
        used=_used(summary),
    )


def _used(summary: dict[str, Any]) -> dict[str, str]:
    """A test that the entry names brings its own modulus, and its own end to the strains."""
    used = {
        "youngs_modulus": f"{number_text(summary['youngs_modulus'])} MPa",
        "fit_range": "{:.3g} to {:.3g}".format(*summary["fit_range"]),
    }
    if stresses := summary.get("elastic_range"):
        used["elastic_range"] = "{:.0f} to {:.0f} MPa, the record's stiffest part".format(*stresses)
    return used


def _trend_equation(fit: HardeningTrend) -> Equation:
    return Equation(
        rf"n = {fit.n_slope:.4g} \, σ_0 {fit.n_intercept:+.3g} \qquad "
        rf"α = {fit.alpha_factor:.4g} \, σ_0^{{{fit.alpha_exponent:.3g}}}",
        "These are fitted to the reference curve, shifted to each yield strength σ₀ in MPa.",
    )


def _law(
    table: RambergOsgoodTable, law: RambergOsgood, summary: dict[str, Any], rows: list[Any]
) -> Picture:
    is_test = "elastic_range" in summary
    figure, axes = fixed_panels(2 if is_test else 1)
    whole = axes[0]
    stress = np.linspace(0, max(table.points.stress), 200)
    whole.plot(100 * law.strain(stress), stress, "C1", label="Ramberg–Osgood", zorder=3)
    whole.set(xlabel="True strain (%)", ylabel="True stress (MPa)")
    if not is_test:
        return picture(figure, "The law scaled by hardness", name="stress strain")

    strain, stress = np.array([(row["strain"], row["stress"]) for row in rows]).T
    strain, stress = (values[:: 1 + strain.size // 3000] for values in (strain, stress))
    uniform = strain <= (summary["uniform_strain"] or np.inf)
    true_stress = stress * (1 + strain)
    whole.plot(100 * np.log1p(strain[uniform]), true_stress[uniform], "C0", label="Test")
    whole.axvspan(*100 * np.array(summary["fit_range"]), alpha=0.1, label="Fit range")
    whole.legend(loc="lower right")

    start, line = axes[1], np.array([0, 1.1 * law.yield_strength])
    start.plot(100 * strain, stress, label="Test")
    start.plot(100 * line / law.youngs_modulus, line, "k:", label="E")
    start.plot(100 * line / law.youngs_modulus + 0.2, line, "k--", label="0.2 % offset")
    start.axhspan(*summary["elastic_range"], alpha=0.1, label="Elastic range")
    start.set(xlabel="Engineering strain (%)", ylabel="Engineering stress (MPa)")
    start.set_xlim(-0.05, 0.6 + 100 * line[1] / law.youngs_modulus)
    start.legend(loc="lower right")
    return picture(figure, "The fit up to necking, and the start of the test", name="stress strain")


def _trend(trend: HardeningTrend, rows: list[Any]) -> Picture:
    figure, axes = fixed_panels(2)
    yields = np.linspace(*trend.yield_range).tolist()
    published = [strength for strength in yields if HUH_2008.covers(strength)]
    constants = (
        ("n", "first_n", HardeningTrend.n),
        ("α", "refitted_alpha", HardeningTrend.alpha),
    )
    for panel, (label, column, value_at) in zip(axes, constants, strict=True):
        shifted = np.array([(row["yield_strength"], row[column]) for row in rows]).T
        panel.plot(*shifted, "o", label="Shifted curves")
        panel.plot(yields, [value_at(trend, strength) for strength in yields], label="Fit")
        values = [value_at(HUH_2008, strength) for strength in published]
        panel.plot(published, values, "k--", label="Huh et al. (2008)")
        panel.set(xlabel="Yield strength (MPa)", ylabel=label)
        panel.legend()
    return picture(figure, "The constants against yield strength", name="hardening")
