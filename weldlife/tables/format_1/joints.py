"""The joints that a table of format 1 embeds. Lengths are in mm, and angles in degrees."""

from typing import TYPE_CHECKING, Literal

from weldlife.tables.format_1.record import Numbers, Record, one_of

Point2 = tuple[float, float]
Point3 = tuple[float, float, float]


class Grinding(Record):
    radius: float
    depth: float


class Weld(Record):
    angle: float
    toe_radius: float
    grinding: Grinding | None


class ButtWeld(Weld):
    width: float
    height: float | None
    caps: Literal[1, 2]


class FilletWeld(Weld):
    leg: float
    penetration: float | None


class TransverseAttachment(Record):
    thickness: float
    height: float


class Cover(Record):
    thickness: float
    width: float
    length: float
    sides: Literal[1, 2]


class Gusset(Record):
    length: float
    height: float
    thickness: float | None
    sides: Literal[1, 2]


class Stiffener(Record):
    thickness: float
    height: float
    length: float
    sides: Literal[1, 2]


class Plate(Record):
    type: str
    thickness: float
    width: float


class Butt(Plate):
    weld: ButtWeld


class TransverseJoint(Plate):
    weld: FilletWeld
    attachment: TransverseAttachment


class CoverPlate(Plate):
    weld: FilletWeld
    attachment: Cover


class EdgeGusset(Plate):
    weld: FilletWeld
    attachment: Gusset


class LongitudinalStiffener(Plate):
    weld: FilletWeld
    attachment: Stiffener


class Profile(Record):
    type: str
    points: tuple[Point2, ...]
    toe: Point2
    width: float
    toe_radius: float
    grinding: Grinding | None


class Cad(Record):
    type: str
    step: str
    toe: tuple[Point3, Point3]
    loaded_faces: tuple[Point3, Point3]


class PackedArray(Record):
    """`data` is the array's bytes, compressed by zlib and written in base 64."""

    shape: tuple[int, ...]
    dtype: str
    data: str


class Bead(Record):
    profiles: PackedArray
    width: float


class ClosedSurface(Record):
    vertices: PackedArray
    faces: PackedArray


class ToeSurvey(Record):
    z: Numbers
    x: Numbers
    y: Numbers
    radius: Numbers
    angle: Numbers
    undercut: Numbers
    spacing: float
    noise: float
    radius_error: float
    origin: Point3
    axes: tuple[Point3, Point3, Point3]
    remarks: tuple[str, ...]


class Scan(Record):
    type: str
    thickness: float
    form: Literal["t_joint", "cruciform", "butt", "double_butt"] | None
    attachment: TransverseAttachment | None
    units: Literal["mm", "m", "cm", "um", "in"] | None
    toe: Point3 | Point2 | None
    width: float | None
    sheet: int | str | None
    encoding: str | None
    decimal: Literal[".", ","] | None
    header_row: int | None
    columns: dict[str, int | str]
    file: str
    digest: str
    survey: ToeSurvey
    surface: Bead | ClosedSurface


JOINTS: dict[str, type[Record]] = {
    "butt": Butt,
    "cad": Cad,
    "cover_plate": CoverPlate,
    "cruciform": TransverseJoint,
    "edge_gusset": EdgeGusset,
    "load_carrying_cruciform": TransverseJoint,
    "longitudinal_stiffener": LongitudinalStiffener,
    "plate": Plate,
    "profile": Profile,
    "scan": Scan,
    "t_joint": TransverseJoint,
}


if TYPE_CHECKING:
    Joint = Record
else:
    Joint = one_of(JOINTS)
