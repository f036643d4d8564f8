"""What a study says about a scan."""

from typing import Annotated, Literal

from pydantic import Field

from fem.joints.t_joint import TransverseAttachment
from fem.values import Value

Position = Annotated[int, Field(ge=1, strict=True)]
MILLIMETRES = {"mm": 1.0, "m": 1000.0, "cm": 10.0, "um": 0.001, "in": 25.4}
FILLET_FORMS = ("t_joint", "cruciform")


class ScanKeys(Value):
    """How to read a scan, and the joint that it is a part of."""

    thickness: float = Field(
        gt=0, description="Of the main plate, mm; for a toe on the plate's edge, its width"
    )
    form: Literal["t_joint", "cruciform", "butt", "double_butt"] | None = Field(
        None, description="The joint that an open scan is a part of; not for a watertight surface"
    )
    attachment: TransverseAttachment | None = Field(None, description="Of a t_joint or cruciform")
    units: Literal["mm", "m", "cm", "um", "in"] | None = Field(
        None, description="Of the file's coordinates; mm unless the file says otherwise"
    )
    toe: tuple[float, float, float] | tuple[float, float] | None = Field(
        None, description="A point near the toe to assess, in the file's coordinates and units"
    )
    width: float | None = Field(
        None, gt=0, description="The length of seam to use, about `toe`, mm; all of it if left out"
    )
    sheet: Position | str | None = Field(None, description="A workbook's sheet, by name or number")
    encoding: str | None = Field(None, description="A table's text encoding; found when left out")
    decimal: Literal[".", ","] | None = Field(None, description="A table's decimal mark")
    header_row: Position | None = Field(None, description="A table's header row, from 1")
    columns: dict[str, Position | str] = Field(
        default_factory=dict, description="The header or number of a table's x, y and z columns"
    )


class ScanFile(ScanKeys):
    type: Literal["scan"] = "scan"
    file: str = Field(description="STL, PLY, OBJ, PCD, or a table of points (XYZ, CSV, xlsx)")
