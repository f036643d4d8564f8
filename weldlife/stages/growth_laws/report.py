"""A growth law in the report: its curve among the tests, and its constants."""

from pathlib import Path

import numpy as np

from fitting.growth import Bs7910, GrowthLaw, Paris, ThreeRegime
from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.numbers import number_text
from weldlife.report.words import capitalised, in_words, listed, words_for
from weldlife.stages.growth_laws import files
from weldlife.stages.growth_laws.rows import coefficient_rows, constants
from weldlife.tables.growth_laws import GrowthTable, as_rates
from weldlife.tables.storage import read_table

THREE_REGIME = Equation(
    r"\frac{da}{dN} = β \, (1 - R)^δ \, "
    r"\frac{\left( ΔK - K_{t0} (1 - R)^γ \right)^α}{(1 - R) K_{cf} - ΔK}",
    "Lee and Kang's law. K_t0 is the threshold at R = 0, and K_cf the critical K.",
)
OPEN_SHARES = {
    "katoh": "U is Katoh's 1/(1.5 − R) up to R = 0.5, and 1 from there.",
    "tensile_part": "U is the share of ΔK that lies above K = 0.",
}
SYMBOLS = {"c": "C", "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "critical": "Kcf"}


def report(folder: Path) -> EntryReport:
    table = read_table(files.TABLE.inside(folder), GrowthTable)
    law = table.coefficients
    numbers = {k: v for k, v in constants(law).items() if isinstance(v, float) and v}
    headline = ", ".join(f"{name} = {value:.4g}" for name, value in numbers.items())
    headline += f" ({law.units}/cycle, {in_words(law.k_units)})"
    main = [f"{SYMBOLS.get(k, k)} = {number_text(v)}" for k, v in numbers.items() if "." not in k]
    which = f"The law, fitted to {len(table.points)} rates," if table.points else "The law"
    answer = f"{which} has {listed(main)}, for da/dN in {law.units}/cycle and K in "
    answer += f"{in_words(law.k_units)}."
    blocks: list[Block] = [_constants(table)]
    used = {}
    if isinstance(law, Bs7910):
        used["threshold"] = f"{law.paris().threshold:g} N/mm^1.5"
        metal, environment = "welded" if law.welded else "unwelded", in_words(law.environment)
        headline = f"After BS 7910: {law.curve} curve, {metal}, {environment}"
        medium = environment if environment == "air" else f"sea water with {environment}"
        answer = f"This is the {law.curve} law after BS 7910, for {metal} steel in {medium}."
        blocks.append(_about_code_law(law))
    if table.specimen_sd is not None:
        blocks.append(
            f"{len(table.points)} rates of {as_rates(table.points).specimen_count} specimens. "
            f"The standard deviation of log10 da/dN between specimens is {table.specimen_sd:.3f}."
        )
    curves, method = _curves(table), _method(law)
    return EntryReport(headline, blocks, (), table, answer, curves, method=method, used=used)


def _method(law: GrowthLaw) -> list[Block]:
    """Of any other kind of law, the page shows the table's own text."""
    if isinstance(law, ThreeRegime):
        return [THREE_REGIME]
    paris = law.paris() if isinstance(law, Bs7910) else law
    if not isinstance(paris, Paris):
        return []
    k = "ΔK" if paris.closure == "none" else r"(U \, ΔK)"
    rate, legend = rf"C \, {k}^m", ["Paris's law.", OPEN_SHARES.get(paris.closure, "")]
    if paris.lower_stage:
        rate = rf"\min \left( {rate}, \; C_1 \, {k}^{{m_1}} \right)"
        legend.append("C₁ and m₁ are those of its lower stage.")
    if paris.threshold:
        rate += rf" \qquad {k} \geq ΔK_\text{{th}}"
        legend.append("There is no growth below the threshold ΔK_th.")
    if paris.surface:
        legend.append("A surface crack's ends grow by the constants along the surface.")
    if not law.grows_in_compression:
        legend.append("A cycle whose greatest K is not above zero gives no growth.")
    return [Equation(rf"\frac{{da}}{{dN}} = {rate}", " ".join(filter(None, legend)))]


def _constants(table: GrowthTable) -> Grid:
    """With those of the further columns that have anything to say."""
    rows = [row for row in coefficient_rows(table) if isinstance(row["value"], float)]
    labels = {
        "standard_error": "Standard error",
        "standard_error_of_log10": "Standard error of log₁₀",
        "note": "Note",
    }
    columns = [key for key in labels if any(row[key] for row in rows)]
    names = [capitalised(words_for(row["name"].split("."), "growth_laws").name) for row in rows]
    return Grid(
        "Constants",
        ["Constant", "Value", *(labels[key] for key in columns)],
        [
            [name, row["value"], *map(row.get, columns)]
            for name, row in zip(names, rows, strict=True)
        ],
    )


def _about_code_law(law: Bs7910) -> str:
    sentences = ["The constants are in mm/cycle and N/mm^1.5, and come from secondary sources."]
    if law.welded:
        sentences.append("The whole range of every cycle counts, even in compression.")
    for ratios, (lower, upper) in law.stages.items():
        sentences.append(
            f"For R {'≥' if ratios == 'high_ratio' else '<'} 0.5, log10 da/dN has a standard "
            f"deviation of {lower.sd:.3f} in the lower stage and {upper.sd:.3f} in the upper."
        )
    return " ".join(sentences)


def _curves(table: GrowthTable) -> Picture:
    law = table.coefficients
    figure, (panel,) = fixed_panels()
    rates = as_rates(table.points) if table.points else None
    ratios = [0.0, 0.25, 0.5] if law.feels_ratio else [0.0]
    if isinstance(law, Bs7910) and law.feels_ratio:
        ratios = [0.0, 0.5]  # it has one law below 0.5, and one from there up
    if rates:
        decimals = 2 if len(np.unique(rates.ratio.round(2))) < 8 else 1  # to keep the curves few
        tested = rates.ratio.round(decimals)
        ratios = np.unique(tested).tolist()
    low, high = table.valid_range.get("k_range", (2.0, 100.0))
    for number, ratio in enumerate(ratios):
        colour = f"C{number}"
        if rates:
            own = np.flatnonzero(tested == ratio)
            own = own[:: 1 + len(own) // 1500]
            panel.plot(rates.k_range[own], rates.rate[own], ".", ms=3, alpha=0.35, color=colour)
        k_range = np.geomspace(low, min(high, 0.995 * (1 - ratio) * law.fracture_limit), 400)
        rate = law.rate(k_range, np.full(400, ratio))
        label = f"R = {ratio:g}" if law.feels_ratio or rates else "any R"
        panel.plot(k_range, np.where(rate > 0, rate, np.nan), color=colour, label=label)
    panel.set(xscale="log", yscale="log", xlabel="ΔK (MPa√m)", ylabel="da/dN (mm/cycle)")
    panel.legend()
    return picture(
        figure, "The law" + (", among the measured rates" if rates else ""), name="growth rate"
    )
