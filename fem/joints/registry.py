"""Finds the joint types: every class in this package that gives `type` a default.

They are imported by name, so a step's digest covers only the types of the joints that it holds.
"""

import importlib
import operator
import pkgutil
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from fem.joints.joint import Joint


def _find() -> dict[str, type[Joint]]:
    found: dict[str, type[Joint]] = {}
    for module in pkgutil.iter_modules([str(Path(__file__).parent)], "fem.joints."):
        for value in vars(importlib.import_module(module.name)).copy().values():
            if isinstance(value, type) and issubclass(value, Joint):
                name = value.model_fields["type"].default
                if isinstance(name, str) and found.setdefault(name, value) is not value:
                    raise TypeError(f"two classes claim the joint type {name!r}")
    return found


JOINT_TYPES = _find()

if TYPE_CHECKING:
    AnyJoint = Joint
else:
    AnyJoint = Annotated[reduce(operator.or_, JOINT_TYPES.values()), Field(discriminator="type")]
