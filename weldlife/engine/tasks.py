"""A step of the pipeline as a value, which a job can be handed in a file."""

import importlib
import json
from pathlib import Path
from typing import Any

from fitting.values import Value
from weldlife.engine.digests import code_digest, code_files, files_digest, modules_of
from weldlife.versions import versions


class Task(Value):
    """All that one step needs. It is run again when its values or its code change."""

    def run(self, out: Path) -> None:
        """Read from and write to the results folder `out`."""
        raise NotImplementedError

    def modules(self) -> frozenset[str]:
        """Those whose code, with all that they import, decides the step's results."""
        return modules_of(self)

    def dumps(self) -> str:
        modules = self.modules()
        code = {
            "files": code_files(modules),
            "digest": code_digest(modules),
            "versions": versions(),
        }
        values = self.model_dump(mode="json")
        return json.dumps({"task": class_name(type(self)), "code": code, "values": values})

    @staticmethod
    def loads(text: str) -> "Task":
        """Refuses a task written for other code: its result would pass for that code's."""
        stored = json.loads(text)
        code = stored["code"]
        if (code["digest"], code["versions"]) != (files_digest(code["files"]), versions()):
            raise ValueError("weldlife or a library was changed after the run began. Run again")
        kind: type[Task] = class_named(stored["task"])
        return kind.model_validate(stored["values"])


def class_name(kind: type) -> str:
    return f"{kind.__module__}:{kind.__name__}"


def class_named(name: str) -> Any:
    module, _, attribute = name.partition(":")
    return getattr(importlib.import_module(module), attribute)
