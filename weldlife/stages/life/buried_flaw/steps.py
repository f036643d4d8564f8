"""The step that grows a buried flaw."""

from pathlib import Path

from fem.joints.joint import Joint
from fem.joints.pipe import PipeJoint
from life.growth.buried import GrowingFlaw, flaw_events
from life.intensity.buried.single import BuriedEllipse
from life.loads.spectrum import Spectrum
from weldlife.stages.life.buried_flaw import assumptions, doubts, rows
from weldlife.stages.life.buried_flaw.entry import BuriedInspection
from weldlife.stages.life.crack_growth.rows import limit_keys
from weldlife.stages.life.crack_growth.steps import CrackGrowthTask, Missed
from weldlife.stages.life.load.doubts import of_straightening
from weldlife.stages.life.steps import Prediction
from weldlife.stages.mk.embedded.source import BuriedSource


class GrowBuriedFlaw(CrackGrowthTask):
    method = "buried_flaw"
    cracked_faces = "both"

    mk: BuriedSource
    flaw: BuriedEllipse
    break_ligament: float
    final_depth: float
    inspection: BuriedInspection | None

    @property
    def inputs(self) -> tuple[str, ...]:
        return (*super().inputs, *self.mk.inputs)

    @property
    def joint(self) -> Joint:
        return self.mk.joint

    def seconds_a_part(self) -> float:
        return 5e-3 if self.mk.table else 2e-3

    def predict(self, out: Path) -> Prediction:
        load, resistance, growth_sd, warnings = self.conditions(out)
        self.check_loads(load)
        intensity, of_table = self.mk.load(out, self._nominal_loads(load))
        joint = self.joint
        part = GrowingFlaw(
            load=load,
            resistance=resistance,
            residual=self.residual,
            intensity=intensity,
            final_depth=self.final_depth,
            break_ligament=self.break_ligament,
            outer_diameter=joint.outer_diameter if isinstance(joint, PipeJoint) else None,
        )
        start = self.flaw.state(part.section)
        random = self.scatter.parts(lambda _: start, growth_sd) if self.scatter else None
        found, of_forecast = self.forecast(part, start, random)
        trace = found.life.trace
        events = list(flaw_events(trace))
        warnings += [*of_table, *doubts.of_start(part, events), *of_forecast]
        warnings += of_straightening(joint, load, self.material.youngs_modulus)

        keys = rows.summary_keys(part, trace, events)
        keys["limits"] = {"final_depth": self.final_depth} | limit_keys(resistance)
        assumed = [
            *assumptions.of_breaking(part, found),
            *assumptions.of_place(part, self.flaw, found),
            *assumptions.of_profiles(self.profiles),
        ]
        history, missed = rows.history_rows(part, trace), None
        if inspection := self.inspection:
            missed = Missed(inspection.missed.state(part.section), inspection.factor)
            if inspection.missed.other_places(part.section):
                warnings.append(doubts.MISSED_IN_MIDDLE)
        return self.prediction(part, found, warnings, history, keys, assumed, missed=missed)

    def check_loads(self, spectrum: Spectrum) -> None:
        for load in self._nominal_loads(spectrum):
            if load not in self.mk.loads:
                raise ValueError(doubts.of_lacking_load(load, self.joint))

    def _nominal_loads(self, spectrum: Spectrum) -> tuple[str, ...]:
        of_peak = self.assessment.primary.by_load if self.assessment else {}
        loads = dict.fromkeys((*spectrum.loads, *of_peak))
        return tuple(load for load in loads if load not in self.profiles.by_load)
