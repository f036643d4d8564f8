"""The `growth_laws` section."""

from collections.abc import Iterator

from fitting.growth import GrowthLaw
from weldlife.engine.jobs import Job
from weldlife.stages.growth_laws import doubts, files
from weldlife.stages.growth_laws.entry import LawEntry
from weldlife.stages.growth_laws.records import read_rates
from weldlife.stages.growth_laws.steps import FitLaw, ReadRates, TabulateLaw
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection


def jobs(study: Study) -> Iterator[Job]:
    for name, entry in study.entries("growth_laws").items():
        # Here, since only a given value can be a slip: a fitted one may lie far above the data.
        for warning in doubts.of_given_k(entry, "critical"):
            study.warn(warning, "growth_laws", name)
        if isinstance(entry, GrowthLaw):
            for warning in doubts.of_units(entry):
                study.warn(warning, "growth_laws", name)
            yield Job("growth_law", name, TabulateLaw(name=name, law=entry))
        else:
            with study.at("growth_laws", name, "data"):
                read_rates(entry)  # refuses an unusable file before any solve
            yield Job("growth_rates", name, ReadRates(name=name, entry=entry))
            yield Job("growth_law", name, FitLaw(name=name, entry=entry), (files.RATES.of(name),))


STAGE = Stage(
    StudySection(
        "growth_laws",
        "Fatigue crack growth laws, given by their constants or fitted to tests",
        LawEntry,
    ),
    jobs,
)
