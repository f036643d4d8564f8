"""An Mk table as other entries see it: found while planning, and loaded in their jobs."""

from pathlib import Path
from typing import Literal, Self

from fem.joints.registry import AnyJoint
from fem.loads import loads_under
from fitting.mk import MkModel
from fitting.mk_han import PUBLISHED, HanModel
from fitting.values import Value
from weldlife.stages.mk import doubts, files
from weldlife.stages.mk.entry import MkEntry
from weldlife.stages.mk.grid import FEWEST_DEPTHS, FEWEST_SHAPES, CrackGrid, can_fit
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.matching import match_joint
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import MkInputs
from weldlife.tables.table import LARGE_ERROR

MkForm = Literal["accurate", "paper"]
PRINTED, PLAIN = "han_2004", "none"


def inputs_of(study: Study, name: str) -> MkInputs:
    """An entry, with the joint and the material that it names filled in."""
    entry: MkEntry = study.entry("mk", name)
    with study.at("mk", name, "joint"):
        family = study.family(entry.joint)
        if family.members[0].type == "scan":
            raise ValueError("a scanned joint serves notch entries only; draw it as a profile")
    with study.at("mk", name, "material"):
        material = study.material(entry.material)
    as_given = {"a_over_t", "a_over_c", "accuracy", "supports", "end_window", "solver"}
    return MkInputs(
        joints=family.members,
        varied=family.varied,
        loads=tuple(dict.fromkeys(entry.loads)),
        poisson_ratio=material.poisson_ratio,
        **entry.model_dump(include=as_given),
    )


class MkSource(Value):
    joint: AnyJoint
    table: TableSource | None = None
    printed: bool = False
    form: MkForm = "accurate"
    has_bending: bool = True

    @classmethod
    def locate(cls, study: Study, mk: str | None, form: MkForm, joint_name: str | None) -> Self:
        """Refuses, before any solve, a table that cannot serve this joint."""
        joint = None if joint_name is None else study.joint(joint_name)
        if mk is None or (mk in (PRINTED, PLAIN) and mk not in study.entries("mk")):
            if joint is None:
                raise ValueError("the key joint is required when mk names no table")
            if mk is None and joint.has_toe:
                raise ValueError(f"a {joint.type} needs an Mk table; write mk: none to go without")
            if mk == PRINTED and joint.type not in PUBLISHED:
                raise ValueError(f"{PRINTED} covers {', '.join(PUBLISHED)}, not a {joint.type}")
            return cls(joint=joint, printed=mk == PRINTED, has_bending=mk != PRINTED)

        table = TableSource.locate(study, files.TABLE, mk, (PRINTED, PLAIN))
        inputs = table.read(Path(), MkTable).inputs if table.file else inputs_of(study, mk)
        if table.result and not can_fit(CrackGrid(inputs).asked):
            raise ValueError(
                f"the grid of mk.{mk} is too small to fit: a life needs at least "
                f"{FEWEST_DEPTHS} values of a_over_t and {FEWEST_SHAPES} of a_over_c"
            )
        if inputs.varied and (joint is None or form == "paper"):
            raise ValueError(
                f"the table varies in {', '.join(inputs.varied)}, so the life must name its own "
                "joint, and use the accurate form"
            )
        joint = joint or inputs.joints[0]
        match_joint(joint, inputs.joints, inputs.varied)
        bending = form == "accurate" and "bending" in loads_under(inputs.supports)
        return cls(joint=joint, table=table, form=form, has_bending=bending)

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.table.inputs if self.table else ()

    def load(self, out: Path, with_plate: bool = False) -> tuple[MkModel | None, list[str]]:
        """The model, which is None for a plain plate, and what a life must warn of."""
        notes = self.joint.notes()
        if self.printed:
            return PUBLISHED[self.joint.type].model, notes + doubts.of_printed_mk(self.joint)
        if self.table is None:
            ignored = [f"With mk: none, the {self.joint.type} is taken as a plain plate."]
            return None, notes + ignored if self.joint.has_toe else notes
        table = self.table.read(out, MkTable)
        model, warnings = table.model(self.joint)
        warnings = [
            *notes,
            *warnings,
            *(f"Mk table: {t}" for t in table.warnings if t not in notes),
        ]
        plate_error = max(miss for key, miss in table.fit_error.items() if key.endswith("plate"))
        if with_plate and plate_error > LARGE_ERROR:
            warnings.append(
                f"The table's plain plate misses points left out by up to {plate_error:.1%}."
            )
        if self.form == "accurate":
            return model, warnings
        forms = table.paper_form["tension"]
        miss = max(form.error or 0 for form in forms.values())
        warnings.append(f"The paper's form misses the solved Mk by up to {miss:.1%}.")
        return HanModel(forms, model.range.without_edge_limit()), warnings
