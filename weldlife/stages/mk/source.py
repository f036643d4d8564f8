"""An Mk table as another entry's job loads it. `plan.locate_mk` finds it."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Literal, Self

from pydantic import Field

from fem.joints.girth_weld import GirthWeld
from fem.joints.joint import Joint
from fem.joints.misalignment import secondary_bending
from fem.joints.offset import NEGLIGIBLE_BENDING
from fem.joints.registry import AnyJoint
from fitting.mk import MkModel
from fitting.mk_han import PUBLISHED, HanModel
from fitting.mk_model import SeriesModel
from fitting.values import Value
from life.loads.spectrum import BENDING, GLOBAL_BENDING
from weldlife.files.user_file import UserFile
from weldlife.stages.mk import doubts
from weldlife.stages.mk.doubts import Extra
from weldlife.stages.table_source import TableSource
from weldlife.tables.mk import MkTable
from weldlife.tables.storage import SHIPPED, read_table
from weldlife.tables.table import LARGE_ERROR

MkForm = Literal["accurate", "paper"]
MISALIGNMENT_KEYS = ("misalignment", "restraint")
WIDE_PLATE = SHIPPED / "plate.json"


class MkSource(Value):
    joint: AnyJoint
    table: TableSource | None = None
    printed: bool = False
    form: MkForm = "accurate"
    has_bending: bool = True
    missing_bending: float | None = None
    """The joint's km less that of the Mk, which a life must add to each unit of tension.

    None where no misalignment is stated, or the Mk can be given no other than its own.
    """
    misalignment: dict[str, float] = Field(default_factory=dict)
    """By load, the bending that K then has in each unit of tension, if it can be told apart."""

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.table.inputs if self.table else ()

    def load(
        self, out: Path, with_plate: bool = False, needs: Collection[Extra] = ()
    ) -> tuple[MkModel | None, list[str]]:
        """The model, and what a life must warn of.

        A plain plate has no model, unless it `needs` what the handbook lacks.
        """
        self.check_form(needs)
        notes = self.joint.notes()
        if self.printed:
            return PUBLISHED[self.joint.type].model, notes + doubts.of_printed_mk(self.joint)
        if self.table is None:
            ignored = [f"With mk: none, the {self.joint.type} is taken as a plain plate."]
            if self.missing_bending is None and (km := 1 + secondary_bending(self.joint)) > 1:
                ignored.append(
                    f"With mk: none, the life lacks the drawn offset's km of {km:.4g}. To include "
                    "it, give the offset as misalignment.offset, with restraint: far_end."
                )
            return (
                wide_plate() if needs else None,
                notes + ignored if self.joint.has_toe else notes,
            )
        table = self.table.read(out, MkTable)
        notes = self.joint.notes_on(table.inputs.supports)
        is_realigned = self.missing_bending is not None
        model, warnings = table.model(self.joint, MISALIGNMENT_KEYS if is_realigned else ())
        # The km of the joints that were solved is not this joint's.
        of_solved = [note for each in table.inputs.joints if is_realigned for note in each.notes()]
        _check_has(model, needs)
        warnings = [
            *notes,
            *warnings,
            *(f"Mk table: {t}" for t in table.warnings if t not in notes + of_solved),
            *doubts.of_further_errors(table, needs),
        ]
        if with_plate:
            warnings += _doubts_of_plate(table)
        if self.form == "accurate":
            return model, warnings
        forms = table.paper_form["tension"]
        miss = max(form.error or 0 for form in forms.values())
        warnings.append(f"The paper's form misses the solved Mk by up to {miss:.1%}.")
        return HanModel(forms, model.range.without_edge_limit()), warnings

    def realigned(self, solved: Joint | None) -> Self:
        """Given the joint that its Mk was solved for, if any. It applies km, or refuses it."""
        in_table = _bending_in_tension(solved) if self.has_bending else {}
        as_solved = self.model_copy(update={"misalignment": in_table})
        if not any(getattr(each, "misalignment", None) for each in (self.joint, solved)):
            return as_solved
        own, in_mk = secondary_bending(self.joint), secondary_bending(solved) if solved else 0.0
        is_pipe = "global_bending" in self.joint.load_names
        check_global_bending(self.joint, solved)
        if self.has_bending and not is_pipe:
            in_k = _bending_in_tension(self.joint)
            return self.model_copy(update={"missing_bending": own - in_mk, "misalignment": in_k})
        if own - in_mk > NEGLIGIBLE_BENDING:
            cause = "a pipe's cannot be added afterwards" if is_pipe else "it is for tension only"
            raise ValueError(
                f"the joint's misalignment gives km = {1 + own:.4g}. This Mk has "
                f"{1 + in_mk:.4g}, and {cause}. Name an entry of mk that solves this joint, with "
                "supports: free"
            )
        return as_solved

    def check_form(self, needs: Collection[Extra]) -> None:
        for extra in needs:
            if self.printed or self.form == "paper":
                raise ValueError(
                    f"{doubts.USED_BY[extra]} needs a table's {doubts.EXTRAS[extra]}, which the "
                    "paper's form lacks. Use a solved or shipped table, with mk_form: accurate"
                )


def _bending_in_tension(joint: Joint | None) -> dict[str, float]:
    """By load, that which its misalignment causes."""
    shares = {BENDING: secondary_bending(joint) if joint else 0.0}
    if isinstance(joint, GirthWeld):
        shares[GLOBAL_BENDING] = joint.secondary_global_bending
    return {load: share for load, share in shares.items() if share}


def check_global_bending(joint: Joint, solved: Joint | None) -> None:
    """Refuse a table that lacks some of the global bending that an angle adds to tension."""
    own, in_table = (_bending_in_tension(each).get(GLOBAL_BENDING, 0.0) for each in (joint, solved))
    if own - in_table > NEGLIGIBLE_BENDING:
        raise ValueError(
            f"with the joint's misalignment, tension brings {own:.3g} times itself in global "
            f"bending, and the table was solved for {in_table:.3g}. Name an entry of mk that "
            "solves this joint"
        )


def _doubts_of_plate(table: MkTable) -> Iterator[str]:
    """The edge crack's plate is known exactly, so a life never takes that part of the fit."""
    misses = table.fit_error.items()
    miss = max(miss for key, miss in misses if key.endswith("plate") and key != "edge_plate")
    accepted = table.inputs.aim.tolerance if table.inputs.aim else 0.0
    if miss > max(LARGE_ERROR, accepted):
        yield (
            f"The table's plain plate misses points left out by up to {miss:.1%}; 1 % in K is "
            "about 4 % in life. Give the table a tighter tolerance or a denser grid."
        )


def _check_has(model: MkModel, needs: Collection[Extra]) -> None:
    has: dict[Extra, bool] = {"influence": model.has_influence, "means": bool(model.means)}
    for extra in needs:
        if not has[extra]:
            raise ValueError(
                f"{doubts.USED_BY[extra]} needs a table's {doubts.EXTRAS[extra]}, and this one was "
                "stored without them. Solve it again, as an entry of mk"
            )


def wide_plate(file: Path | UserFile = WIDE_PLATE) -> SeriesModel:
    table = read_table(file, MkTable)
    model, _ = table.model(table.inputs.joints[0])
    return model
