"""The inputs of a notch table. They stand apart, so that a new fit solves nothing again."""

from fem.joints.registry import AnyJoint
from fem.material import Material
from fem.notch.notched import NotchedBody
from fem.notch.settings import NotchSettings
from fem.values import Value


class NotchProblem(Value):
    """All that decides a joint's notch stresses."""

    joint: AnyJoint
    material: Material
    settings: NotchSettings

    def notched(self) -> NotchedBody:
        return NotchedBody.of(self.joint, self.settings.dim)

    def notes(self) -> list[str]:
        """Those of the joint, on these supports."""
        return self.joint.notes_on(self.settings.supports)
