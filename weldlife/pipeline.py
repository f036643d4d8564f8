"""The stages in their order, from a study file to its plan."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from weldlife.engine.errors import ending_the_workflow
from weldlife.engine.launch import OUT_VARIABLE, STUDY_VARIABLE, bundled, launched_with
from weldlife.engine.plan import Plan
from weldlife.files.user_file import noting_files
from weldlife.report.plan import report_jobs
from weldlife.stages.assessments import plan as assessments
from weldlife.stages.eta import plan as eta
from weldlife.stages.growth_laws import plan as growth_laws
from weldlife.stages.interaction import plan as interaction
from weldlife.stages.life import plan as life
from weldlife.stages.mk import plan as mk
from weldlife.stages.notch import plan as notch
from weldlife.stages.ramberg_osgood import plan as ramberg_osgood
from weldlife.stages.references import plan as references
from weldlife.stages.root import plan as root
from weldlife.stages.sweeps import plan as sweeps
from weldlife.stages.test_series import plan as test_series
from weldlife.stages.toughness import plan as toughness
from weldlife.study.reading import JOINTS, MATERIALS, read_study, study_of_values
from weldlife.study.study import Study

# A stage may use the results, and import the code, of those before it.
SWEPT_STAGES = (
    mk.STAGE,
    interaction.STAGE,
    ramberg_osgood.STAGE,
    eta.STAGE,
    toughness.STAGE,
    notch.STAGE,
    test_series.STAGE,
    root.STAGE,
    growth_laws.STAGE,
    life.STAGE,
    assessments.STAGE,
)
STAGES = (*SWEPT_STAGES, sweeps.stage_after(SWEPT_STAGES), references.STAGE)
SECTIONS = (MATERIALS, JOINTS, *(stage.section for stage in STAGES))


def load_study(path: Path) -> Study:
    return read_study(path, SECTIONS)


def study_from(path: Path, /, **values: Any) -> Study:
    """A study from Python values, as if they had been read from a file at `path`."""
    return study_of_values(path, values, SECTIONS)


def plan_study(study: Study) -> Plan:
    """Planning checks the entries against each other, so a fault is found before any solve."""
    with noting_files(study.files):
        by_section = {stage.section.name: list(stage.jobs(study)) for stage in STAGES}
    jobs = [job for of_stage in by_section.values() for job in of_stage]
    if not jobs:
        sections = ", ".join(stage.section.name for stage in STAGES)
        nothing = f"there is nothing to compute. Add an entry to one of {sections}"
        if not any(study.sections.values()):
            raise ValueError(f"{study.path.name}: the study is empty, so {nothing}")
        study.warn(f"The study has only materials or joints, so {nothing}.")
    return Plan([*jobs, *report_jobs(study, by_section)])


def plan_for_workflow(configfiles: Sequence[Path], config: Mapping[str, Any]) -> tuple[Plan, str]:
    """The plan and the results folder, for the Snakefile.

    The study is read from its file and not from `config`, where Snakemake has merged files,
    taken 2e6 for text and dropped repeated keys.
    """
    default = configfiles[-1] if configfiles else bundled("config") / "config.yaml"
    path = Path(launched_with(STUDY_VARIABLE) or default)
    out = launched_with(OUT_VARIABLE) or str(config.get("out", "results"))
    with ending_the_workflow():
        if len(configfiles) > 1:
            raise ValueError("give one --configfile: studies are not merged")
        batch_seconds = float(config.get("batch_seconds", Study.batch_seconds))
        plan = plan_study(replace(load_study(path), batch_seconds=batch_seconds))
    plan.start_workflow()
    return plan, out
