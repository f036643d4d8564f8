"""The step that finds the lives at every site of a joint, and the joint's from the least."""

from dataclasses import replace
from math import inf
from pathlib import Path

from fem.joints.toes import PassedOver
from life.loads.sites import greatest_cycle_at, nominal_ranges
from life.scatter.joint import SiteLives, curve_ranges, weakest
from weldlife.stages.life.crack_growth.entry import MeasuredLife
from weldlife.stages.life.crack_growth.rows import pass_keys
from weldlife.stages.life.load.doubts import of_yielding
from weldlife.stages.life.load.rows import load_keys
from weldlife.stages.life.rows import Row, finite
from weldlife.stages.life.steps import LifeTask, Prediction
from weldlife.stages.life.whole_joint import doubts, rows
from weldlife.stages.life.whole_joint.assumptions import Choice, of_tables
from weldlife.stages.life.whole_joint.entry import Failure, ToeFlaw
from weldlife.stages.life.whole_joint.records import JointLoad
from weldlife.stages.life.whole_joint.source import RootSite, Shared, ToeSite

_GROWTHS_A_SITE = 20  # for its load, its class and its curve
_SECONDS_A_GROWTH = 0.3


class AssessWholeJoint(LifeTask):
    method = "whole_joint"

    toes: tuple[ToeSite, ...]
    roots: tuple[RootSite, ...]
    passed_over: tuple[PassedOver, ...]
    flaw: ToeFlaw
    failure: Failure
    stress_ranges: tuple[float, ...]
    measured: tuple[MeasuredLife, ...]
    choices: tuple[Choice, ...]

    @property
    def sites(self) -> tuple[ToeSite | RootSite, ...]:
        return (*self.toes, *self.roots)

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(path for site in self.sites for path in site.crack.inputs))

    def further_tables(self) -> tuple[str, ...]:
        return ("sn_curve",)

    def seconds(self) -> float:
        growths = _GROWTHS_A_SITE + len(self.stress_ranges) + len(self.measured)
        return sum(site.crack.seconds() + growths * _SECONDS_A_GROWTH for site in self.sites)

    def predict(self, out: Path) -> Prediction:
        first = self.toes[0].crack  # all have the same load, law and material
        _, resistance, growth_sd, warnings = first.conditions(out)
        if self.failure == "breakthrough":
            resistance = replace(resistance, yield_strength=inf)
        shared = Shared(resistance, "code" if first.has_code_scatter else growth_sd, self.flaw)
        load = JointLoad(first.load, first.is_on_pipe)

        lives: dict[str, SiteLives] = {}
        site_keys: dict[str, Row] = {}
        of_sites: dict[str, list[str]] = {}
        for site in self.sites:
            own_load = load.at(site.load, site.reaches_both_faces)
            welds, keys, of_site = site.loaded(out, own_load, shared)
            lives[site.name] = found = SiteLives(welds, site.load, load.nominal)
            if 0 < found.fat < inf:
                keys |= site.strength_keys(welds, found.cycle_at(found.fat))
            site_keys[site.name] = {"where": site.where} | rows.site_keys(found) | keys
            of_sites[site.name] = [*of_site, *doubts.of_growth(found)]

        governing = weakest(lives)
        found = lives[governing.median]
        cycles, fat = found.spread.median, lives[governing.fat].fat
        design = lives[governing.design].spread.design
        for toe in self.toes:
            own = lives[toe.name]
            if own.spread.median == inf and (by_points := toe.by_points(own.welds)):
                of_sites[toe.name] += doubts.of_arrest(own.spread, by_points, cycles, design)
        yield_strength = first.material.yield_strength
        assert yield_strength
        ranges = self.stress_ranges or curve_ranges(fat, load.nominal, resistance.yield_strength)
        warnings += doubts.of_sites(of_sites)
        warnings += filter(None, [of_yielding(load.nominal.greatest_stress(), yield_strength)])
        warnings += doubts.of_lives(cycles, design, found.stop_reason)
        warnings += doubts.of_class(lives[governing.fat])
        warnings += doubts.of_passed_over(self.passed_over)
        with_shipped = [toe.name for toe in self.toes if toe.takes_shipped]
        choices = [*self.choices, *of_tables(site_keys, with_shipped)]
        keys = rows.joint_keys(lives, governing) | load_keys(load.nominal)
        keys |= {
            "nominal_range": float(nominal_ranges(load.nominal).max()),
            "curve_ratio": rows.ratio_of(greatest_cycle_at(load.nominal, 1.0)),
            "sites": site_keys,
            "not_assessed": [{"where": at.where, "reason": at.reason} for at in self.passed_over],
            "defaults": [choice.model_dump() for choice in choices],
        }
        if self.measured:
            keys["measured"] = [rows.test_row(test, lives) for test in self.measured]
        (site,) = (site for site in self.sites if site.name == governing.median)
        return Prediction(
            method=self.method,
            cycles=finite(cycles),
            stop_reason=found.stop_reason,
            warnings=warnings,
            history=site.history(out, found.welds, found.typical),
            details=keys | pass_keys(found.welds.part.load, finite(cycles)),
            tables={"sn_curve": [rows.curve_row(at, lives) for at in sorted(set(ranges))]},
        )
