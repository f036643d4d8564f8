from typing import Any, Literal

from pydantic import Field

from fem.joints.bead import Bead
from fem.joints.drawn import DrawnJoint
from fem.joints.misalignment import MisalignedJoint
from fem.joints.outline import Corner, add_strip, mirrored
from fem.joints.wall import Wall
from fem.values import Entities


class ButtWeld(Bead):
    caps: Literal[1, 2] = Field(2, description="On one face or both")
    penetration: float | None = Field(
        None,
        gt=0,
        description="Fused depth below each face that has a cap, mm; the rest of the thickness is "
        "unfused. Left out, all of it is fused",
    )


class Butt(MisalignedJoint, DrawnJoint):
    """A butt weld between plates of one thickness."""

    type: Literal["butt"] = "butt"
    weld: ButtWeld = Field(description="The weld's cap")

    def top(self) -> list[Corner]:
        return self.weld.corners()

    def bottom(self) -> list[Corner]:
        return mirrored(self.top(), self.thickness) if self.weld.caps == 2 else []

    def buried_wall(self) -> Wall:
        if self.has_root:
            raise ValueError(
                "a buried flaw would lie in this weld's unfused face: leave weld.penetration out, "
                "or assess that face with method: root_crack"
            )
        return Wall.through(self.outline(), x=-self.weld.width / 2)

    @property
    def has_root(self) -> bool:
        return self.weld.penetration is not None

    def unfused_faces(self, occ: Any, dim: int) -> Entities:
        if (fused := self.weld.penetration) is None:
            return []
        x, bottom = -self.weld.width / 2, (self.weld.caps - 1) * fused - self.thickness
        return add_strip(occ, (x, -fused), (x, bottom), 0 if dim == 2 else self.width / 2)

    def check(self) -> None:
        self.weld.check("weld")
        if self.weld.caps * (self.weld.penetration or 0) >= self.thickness:
            raise ValueError(
                f"weld.penetration fuses all {self.thickness:g} mm of the thickness: leave it out"
            )
