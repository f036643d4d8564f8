"""The metals and trends that entries name. Fits are cheap, so they are made while planning."""

from fitting.ramberg_osgood.law import RambergOsgood
from fitting.ramberg_osgood.trend import HUH_2008, HardeningTrend
from weldlife.stages.ramberg_osgood.entry import (
    HazEntry,
    MetalChoice,
    MetalConstants,
    ReferenceEntry,
    TensileEntry,
)
from weldlife.stages.ramberg_osgood.steps import FitTensileTest, FitTrend, ScaleByHardness
from weldlife.study.study import Study

SECTION = "ramberg_osgood"


def task_of(study: Study, name: str) -> FitTensileTest | FitTrend | ScaleByHardness:
    """The task of an entry, holding all that it takes from other entries."""
    entry = study.entry(SECTION, name)
    if isinstance(entry, TensileEntry):
        return FitTensileTest(name=name, entry=entry)
    if isinstance(entry, HazEntry):
        with study.at(SECTION, name, "hardening"):
            trend = trend_of(study, entry.hardening)
        with study.at(SECTION, name, "base"):
            if isinstance(entry.base, str):
                _tensile_test(study, entry.base)
            base = metal_of(study, entry.base, trend, entry.youngs_modulus)
        return ScaleByHardness(name=name, entry=entry, base=base, trend=trend)
    with study.at(SECTION, name, "reference"):
        test = _tensile_test(study, entry.reference) if isinstance(entry.reference, str) else None
    return FitTrend(name=name, entry=entry, test=test)


def trend_of(study: Study, name: str | None) -> HardeningTrend:
    if name is None:
        return HUH_2008
    if not isinstance(study.entry(SECTION, name), ReferenceEntry):
        raise ValueError(f"{name!r} is not a reference curve: it needs the key `reference`")
    trend = coefficients_of(study, name)
    assert isinstance(trend, HardeningTrend)
    return trend


def metal_of(
    study: Study, choice: MetalChoice, trend: HardeningTrend, youngs_modulus: float
) -> RambergOsgood:
    """The modulus is for given constants; a trend and a named entry have their own."""
    if isinstance(choice, MetalConstants):
        return choice.law(youngs_modulus)
    if not isinstance(choice, str):
        return trend.law(choice)
    law = coefficients_of(study, choice)
    if isinstance(law, HardeningTrend):
        raise ValueError(f"{choice!r} is a reference curve, not a metal; name it under `hardening`")
    return law


def coefficients_of(study: Study, name: str) -> RambergOsgood | HardeningTrend:
    task = task_of(study, name)
    with study.at(SECTION, name):
        return task.result().table.coefficients


def _tensile_test(study: Study, name: str) -> TensileEntry:
    entry = study.entry(SECTION, name)
    if not isinstance(entry, TensileEntry):
        raise ValueError(f"{name!r} is not a tensile test: it needs the key `file`")
    return entry
