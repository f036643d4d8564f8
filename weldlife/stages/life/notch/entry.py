"""The entries of `life` that rest on a notch table."""

from pathlib import Path
from typing import Literal

import numpy as np
from pydantic import Field

from fem.joints.scan import Scan
from fem.notch.problem import NotchProblem
from life.notch.critical_distance import DistanceMethod
from life.notch.notch_stress import REFERENCE_RADIUS, THINNEST_PLATE, NotchStressCurve
from weldlife.engine.jobs import Job
from weldlife.report.blocks import EntryReport
from weldlife.stages.life.load import Load
from weldlife.stages.life.method import LifeMethod, life_job
from weldlife.stages.life.notch.lives import CriticalDistanceTask, NotchStressTask
from weldlife.stages.notch.source import locate_notch
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study

_LEAST_STEEL_MODULUS = 150_000


class NotchLife(LifeMethod):
    notch: str = Field(description="An entry of `notch`, or the path of a notch table.json")
    load: Load = Field(description="Nominal stress on the plate")

    def locate(self, name: str, study: Study) -> tuple[TableSource, NotchProblem]:
        with study.at("life", name, "notch"):
            source, inputs = locate_notch(study, self.notch)
        with study.at("life", name, "load"):
            spectrum = self.load.read()[0]
            for load, stress in (("tension", spectrum.membrane), ("bending", spectrum.bending)):
                if np.ptp(stress, axis=1).any() and load not in inputs.settings.loads:
                    raise ValueError(f"the load has {load}; add it to the loads of {self.notch!r}")
        return source, inputs

    @staticmethod
    def report(folder: Path) -> EntryReport:
        from weldlife.stages.life.notch.report import report

        return report(folder)


class CriticalDistanceLife(NotchLife, DistanceMethod):
    """Life from the mean stress over a critical distance, on the S-N curve of plain metal."""

    method: Literal["critical_distance"]

    def job(self, name: str, study: Study) -> Job:
        source, _ = self.locate(name, study)
        how = DistanceMethod(**{key: getattr(self, key) for key in DistanceMethod.model_fields})
        task = CriticalDistanceTask(name=name, source=source, load=self.load, how=how)
        return life_job(name, task, source.inputs)


class EffectiveNotchStressLife(NotchLife):
    """The IIW effective notch stress life: the peak stress at a 1 mm radius, on FAT 225."""

    method: Literal["effective_notch_stress"]
    curve: NotchStressCurve = Field(
        default_factory=NotchStressCurve, description="The S-N curve, if not IIW's for steel"
    )
    damage_sum: float | None = Field(
        None,
        gt=0,
        le=1,
        description="Miner's sum at failure; if left out 1, with a warning at variable amplitude",
    )
    parent_fat: float = Field(
        160.0,
        gt=0,
        description="The parent metal's nominal range at 2e6 cycles, MPa, on a slope of 5; "
        "no cycle's life is longer than on this curve",
    )

    def job(self, name: str, study: Study) -> Job:
        source, inputs = self.locate(name, study)
        joint, doubts = inputs.joint, []
        own_class = "fat" in self.curve.model_fields_set
        with study.at("life", name, "notch"):
            if joint.root_radius == 0:
                raise ValueError(
                    f"{self.notch!r} has a sharp toe, which has no peak stress. The effective "
                    "notch "
                    "stress needs a joint with weld.toe_radius: 1"
                )
            if isinstance(joint, Scan) or abs(joint.root_radius - REFERENCE_RADIUS) > 1e-6:
                toe = (
                    "a scanned toe"
                    if isinstance(joint, Scan)
                    else f"a radius of {joint.root_radius:g} mm"
                )
                if not own_class:
                    raise ValueError(
                        f"FAT 225 holds for a drawn toe of 1 mm radius, and {self.notch!r} has "
                        f"{toe}. Use weld.toe_radius: 1, or set curve.fat to this toe's own class"
                    )
                doubts.append(f"FAT {self.curve.fat:g} is used with {toe}, not the 1 mm reference")
            elif min(joint.depth, joint.breadth) < THINNEST_PLATE:
                doubts.append(
                    f"the 1 mm reference radius is not meant for plates under {THINNEST_PLATE:g} mm"
                )
            if inputs.material.youngs_modulus < _LEAST_STEEL_MODULUS and not own_class:
                raise ValueError(
                    f"FAT 225 is for steel, and the material of {self.notch!r} is not. Set "
                    "curve.fat (71 for aluminium)"
                )
        is_steel = inputs.material.youngs_modulus >= _LEAST_STEEL_MODULUS
        if not is_steel and "parent_fat" not in self.model_fields_set:
            doubts.append("the parent metal is checked as steel, on FAT 160; set parent_fat")
        task = NotchStressTask(
            name=name,
            source=source,
            load=self.load,
            curve=self.curve,
            damage_sum=self.damage_sum or 1.0,
            sum_is_given=self.damage_sum is not None,
            parent_fat=self.parent_fat,
            doubts=tuple(doubts),
        )
        return life_job(name, task, source.inputs)
