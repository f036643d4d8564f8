"""An Mk table as another entry's job loads it. `plan.locate_mk` finds it."""

from pathlib import Path
from typing import Literal

from fem.joints.registry import AnyJoint
from fitting.mk import MkModel
from fitting.mk_han import PUBLISHED, HanModel
from fitting.values import Value
from weldlife.stages.mk import doubts
from weldlife.stages.table_source import TableSource
from weldlife.tables.mk import MkTable
from weldlife.tables.table import LARGE_ERROR

MkForm = Literal["accurate", "paper"]


class MkSource(Value):
    joint: AnyJoint
    table: TableSource | None = None
    printed: bool = False
    form: MkForm = "accurate"
    has_bending: bool = True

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
        notes = self.joint.notes_on(table.inputs.supports)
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
