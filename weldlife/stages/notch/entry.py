"""An entry of `notch`."""

from pydantic import Field

from fem.notch.settings import NotchSettings


class NotchEntry(NotchSettings):
    """Notch stresses along a joint's toe, and Kf against distance."""

    joint: str = Field(description="An entry of `joints`")
    material: str | None = Field(None, description="An entry of `materials`")
