"""Joints drawn as a plate with something on its faces."""

from functools import lru_cache
from typing import Any, NamedTuple, Self

from pydantic import Field, model_validator

from fem.joints.joint import End, Joint
from fem.joints.outline import Corner, add_face, along_arc, arcs, plate_outline, surface_height
from fem.joints.weld import ROOT_NOTE
from fem.meshing.sweeping import extruded
from fem.values import Entities

# Of the way up a rounded toe: there a shallow crack has its greatest K, for toes of 25° to 60°.
CRACK_SITE = 0.3
SMALLEST_LIGAMENT = 0.5  # of the plate, left under a groove


class PrismaticJoint(Joint):
    """A joint that is one outline, swept along the toe."""

    def outline(self) -> list[Corner]:
        """The section, from the top of the end at x > 0, over the toe, to that end's bottom."""
        raise NotImplementedError

    @property
    def prismatic(self) -> bool:
        return True

    @property
    def root_radius(self) -> float:
        return _toe_shape(self).radius

    @property
    def mouth(self) -> float:
        return _toe_shape(self).mouth

    @property
    def crack_site(self) -> tuple[float, float]:
        return _toe_shape(self).crack_site

    def _toe(self) -> int | None:
        """The outline's first corner at x = 0."""
        return next((i for i, corner in enumerate(self.outline()) if corner.x == 0), None)

    def ends(self) -> tuple[End, End]:
        x = [corner.x for corner in self.outline()]
        return End((max(x), 0, 0), (1, 0, 0)), End((min(x), 0, 0), (-1, 0, 0))

    def section(self, occ: Any) -> Entities:
        return add_face(occ, self.outline())

    def solid(self, occ: Any) -> Entities:
        return extruded(occ, self.section(occ), (0, 0, self.breadth / 2))


class _ToeShape(NamedTuple):
    radius: float
    mouth: float
    crack_site: tuple[float, float]


@lru_cache(maxsize=4096)  # planning asks this several times for every crack
def _toe_shape(joint: PrismaticJoint) -> _ToeShape:
    toe, outline = joint._toe(), joint.outline()
    if toe is None:
        return _ToeShape(radius=0.0, mouth=0.0, crack_site=(0.0, 0.0))
    corner, mouth, arc = outline[toe], surface_height(outline, toe), arcs(outline)[toe]
    is_rounded = len(arc) > 1
    x, y = along_arc(arc, CRACK_SITE) if is_rounded else (0.0, mouth)
    radius = corner.grinding.radius if corner.grinding else corner.radius
    return _ToeShape(radius, mouth, (float(x), float(y)))


class DrawnJoint(PrismaticJoint):
    """A flat plate. A subclass draws what stands on its faces."""

    thickness: float = Field(gt=0, description="Of the main plate, mm")
    width: float = Field(gt=0, description="Full width of the main plate, mm")

    def top(self) -> list[Corner]:
        """The corners on the upper face, from the assessed toe at (0, 0) towards −x."""
        return []

    def bottom(self) -> list[Corner]:
        """The corners on the lower face, towards +x."""
        return []

    @property
    def depth(self) -> float:
        return self.thickness

    @property
    def breadth(self) -> float:
        return self.width

    def outline(self) -> list[Corner]:
        top, bottom = self.top(), self.bottom()
        near, far = self.run_out, min((c.x for c in top + bottom), default=0) - self.run_out
        return plate_outline(near, far, self.depth, top, bottom)

    def notes(self) -> list[str]:
        return [ROOT_NOTE] if self.has_root else []

    def check(self) -> None:
        """Raise a ValueError if the dimensions do not go together."""

    @model_validator(mode="after")
    def _can_be_drawn(self) -> Self:
        self.check()
        faces = 2 if self.bottom() else 1
        if self.depth + faces * self.mouth < SMALLEST_LIGAMENT * self.depth:
            raise ValueError("weld.grinding.depth takes away more than half of the plate")
        return self
