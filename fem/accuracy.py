"""How finely a study asks for its meshes. Each kind of solve says what that means for it."""

from typing import Literal

Accuracy = Literal["draft", "standard", "fine"]
