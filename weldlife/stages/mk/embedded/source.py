"""K of buried flaws, as another entry's job loads it. `plan.locate_buried` finds it."""

from pathlib import Path

from fem.joints.misalignment import secondary_bending
from fem.joints.registry import AnyJoint
from fitting.values import Value
from life.intensity.buried.flaws import Section
from life.intensity.buried.intensity import WallIntensity
from weldlife.stages.mk.embedded import doubts
from weldlife.stages.table_source import TableSource
from weldlife.tables.buried import BuriedTable
from weldlife.tables.table import LARGE_ERROR


class BuriedSource(Value):
    joint: AnyJoint
    table: TableSource | None
    """None for the handbook's plain plate."""
    section: Section
    loads: tuple[str, ...]
    """Those that it gives K for."""

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.table.inputs if self.table else ()

    def load(self, out: Path, loads: tuple[str, ...] = ()) -> tuple[WallIntensity, list[str]]:
        """With what its user must warn of. `loads` are those that K is needed for."""
        joint = self.joint
        if self.table is None:
            warnings = doubts.of_joint(joint, "free")
            if joint.type != "plate":
                warnings.append(doubts.of_plain_plate(joint))
            return WallIntensity(self.section, secondary_bending=secondary_bending(joint)), warnings
        table = self.table.read(out, BuriedTable)
        intensity, of_joint = table.intensity(joint)
        notes = doubts.of_joint(joint, table.inputs.supports)
        of_table = [f"Its table: {text}" for text in table.warnings if text not in notes]
        for load in sorted(set(loads) - set(table.inputs.loads)):
            if (error := table.stated_error(load)) > LARGE_ERROR + table.stated_error():
                of_table.append(doubts.of_unlisted_load(load, error))
        return intensity, [*notes, *of_joint, *of_table]
