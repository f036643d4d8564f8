"""A whole joint in the report: its sites, its S-N curve, and what it rests on."""

from pathlib import Path

import numpy as np

from life.scatter.population import CLASS_CYCLES, DESIGN
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.words import capitalised, in_words, without_keys, words_for
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.report import GROWTH, STOPS, Blocks, column, grid
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.rows import Row, Rows
from weldlife.stages.life.surface_cracks.report import INTENSITY, MEANS
from weldlife.stages.root.report import METHOD

_LIVES = {"cycles": "Median (cycles)", "design_cycles": "Design (cycles)"}
_RANGE = {"stress_range": "Stress range (MPa)"}
_MEASURED = _RANGE | {
    "cycles": "Measured (cycles)",
    "predicted": "Median (cycles)",
    "design_cycles": "Design (cycles)",
    "percent_failed": "Welds failed by then (%)",
}
FIRST_FAILURE = (
    "A crack is grown at each site, from flaws of every likely size and at every likely rate. The "
    "site with the shortest life governs the joint."
)


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    curve = read_csv(files.further_table("sn_curve").inside(folder), text=["site"])
    choices = {choice["key"]: choice["value"] for choice in summary["defaults"]}
    method: Blocks = [
        FIRST_FAILURE,
        INTENSITY,
        *([MEANS] if choices["front"] == "means" else []),
        *([METHOD] if "root" in summary["sites"] else []),
        GROWTH,
        f"Half of all such joints outlast the median life, and {1 - DESIGN:.1%} the design life, "
        "which has no partial safety factor. The FAT class is the constant range with a design "
        f"life of {CLASS_CYCLES:,.0f} cycles. It is {summary['fat_stress']}, and has this "
        "joint's thickness and km in it.",
    ]
    blocks: Blocks = [
        _sites(summary["sites"]),
        grid("Not assessed", {"where": "Where", "reason": "Why"}, summary["not_assessed"]),
        *_sn_picture(curve, summary),
        grid("S-N curve", _RANGE | _LIVES | {"site": "Site"}, _in_words(curve)),
    ]
    if measured := summary.get("measured"):
        blocks.append(grid("Tests beside the prediction", _MEASURED, measured))
    assumptions: Blocks = [_choices(summary["defaults"])]
    if "passes" in summary:
        assumptions.append(
            "Load interaction, such as retardation after an overload, is not modelled."
        )
    return EntryReport(
        _headline(summary),
        blocks,
        summary["warnings"],
        answer=_answer(summary),
        assumptions=assumptions,
        method=method,
        stated_keys=[*choices, "faces"],
    )


def _choices(choices: Rows) -> Grid:
    rows = []
    for choice in choices:
        key, value, source = choice["key"], choice["value"], choice["source"]
        is_named = key in ("growth_law", "toughness") and not value.startswith("bs7910,")
        value = value if is_named else without_keys(in_words(value, key))
        source = source if source == "the study" else f"default: {source}"
        rows.append((capitalised(words_for(key.split(".")).name), value, source))
    return Grid("What the lives rest on", ("Of", "Value", "Source"), rows)


def _answer(summary: Row) -> str:
    if summary["design_cycles"] is None:
        answer = "The joint never fails, as its cracks stay below the threshold."
    else:
        site, design_site = in_words(summary["site"]), in_words(summary["design_site"])
        median = "endless" if summary["cycles"] is None else cycles_text(summary["cycles"])
        elsewhere = f", at the {design_site}" if design_site != site else ""
        answer = (
            f"The {site} governs. The median life is {median}, and the design life is "
            f"{cycles_text(summary['design_cycles'])}{elsewhere}."
        )
    return f"{answer} The joint's class is {_fat_text(summary)}." if summary["fat"] else answer


def _fat_text(summary: Row) -> str:
    on_throat = summary["sites"][summary["fat_site"]].get("fat_on_throat")
    text = f"FAT {summary['fat']:.0f} on the plate"
    return f"{text}, {on_throat:.0f} on the throat" if on_throat else text


def _headline(summary: Row) -> str:
    site, design = summary["site"], summary["design_cycles"]
    if design is None:
        parts = ["never fails: its cracks stay below the threshold"]
    else:
        median = "endless" if summary["cycles"] is None else cycles_text(summary["cycles"])
        elsewhere = f" at the {summary['design_site']}" * (summary["design_site"] != site)
        parts = [f"the {site} governs: median life {median}"]
        parts.append(f"design life {cycles_text(design)}{elsewhere}")
    if summary["fat"]:
        parts.append(_fat_text(summary))
    return "; ".join(parts)


def _sites(sites: dict[str, Row]) -> Grid:
    rows = [
        {"fat_on_throat": None, "table": None}
        | site
        | {"site": name, "ends": STOPS[site["stop_reason"]]}
        | {"k_error": 100 * site["k_error"] if "k_error" in site else None}
        for name, site in sites.items()
    ]
    labels = {"site": "Site", "where": "Where", **_LIVES, "fat": "FAT (MPa)"}
    if any(row["fat_on_throat"] for row in rows):
        labels["fat_on_throat"] = "FAT on the throat (MPa)"
    labels |= {"km": "km", "ends": "The life runs", "table": "Table", "k_error": "Error in Mk (%)"}
    return grid("Sites", labels, _in_words(rows))


def _in_words(rows: Rows) -> Rows:
    rows = [row | {"site": row["site"] and in_words(row["site"])} for row in rows]
    return [row | {key: "endless" for key in _LIVES if row[key] is None} for row in rows]


def _sn_picture(rows: Rows, summary: Row) -> list[Picture]:
    if not any(row["design_cycles"] for row in rows):
        return []
    figure, (panel,) = fixed_panels()
    ranges = column(rows, "stress_range")

    def draw(name: str, style: str, **look: object) -> None:
        cycles = column(rows, name)
        panel.plot(np.where(cycles > 0, cycles, np.nan), ranges, style, **look)

    draw("cycles", "ko-", ms=3, label="Median")
    draw("design_cycles", "ko--", ms=3, label="Design")
    for site in summary["sites"] if len(summary["sites"]) > 1 else ():
        draw(f"{site}_design_cycles", ":", lw=1.5, label=f"Design, {in_words(site)}")
    if fat := summary["fat"]:
        panel.plot(CLASS_CYCLES, fat, "rs", label=f"FAT {fat:.0f}")
    if tests := summary.get("measured"):
        panel.plot(
            column(tests, "cycles"), column(tests, "stress_range"), "r*", ms=8, label="Tests"
        )
    panel.set(xscale="log", yscale="log", xlabel="Cycles", ylabel="Nominal stress range (MPa)")
    panel.legend(fontsize=8)
    ratio = "" if summary["curve_ratio"] is None else f" at R = {summary['curve_ratio']:.2g}"
    caption = f"S-N curve for a constant amplitude{ratio}; a level that never fails is left out"
    return [picture(figure, caption, name="sn curve")]
