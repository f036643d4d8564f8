"""Each type of joint in format 2."""

from typing import TYPE_CHECKING

from weldlife.tables.format_1 import joints as format_1
from weldlife.tables.format_1.record import Record, one_of


class Profile(format_1.Profile):
    restraint: str | None


class Cad(format_1.Cad):
    restraint: str | None
    fuse_within: float | None


class ToeSurvey(format_1.ToeSurvey):
    is_obscured: bool


class Scan(format_1.Scan):
    survey: ToeSurvey


JOINTS: dict[str, type[Record]] = {**format_1.JOINTS, "profile": Profile, "cad": Cad, "scan": Scan}

if TYPE_CHECKING:
    Joint = Record
else:
    Joint = one_of(JOINTS)
