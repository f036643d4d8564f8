"""Writing a study's values as a file that reads back the same."""

from typing import Any

import yaml

from weldlife.study.yaml_file import is_read_as_text


class _Dumper(yaml.SafeDumper):
    """Our reader takes a bare 2e6 for a number, and knows few escapes in double quotes."""

    def represent_text(self, text: str) -> yaml.ScalarNode:
        style = None if is_read_as_text(text) else "'"
        if "\n" in text:
            style, text = "|", "\n".join(line.rstrip() for line in text.expandtabs().split("\n"))
        if not text.replace("\n", "").isprintable():
            raise ValueError(f"the study's text {text!r} has a character that cannot be seen")
        return self.represent_scalar("tag:yaml.org,2002:str", text, style)


_Dumper.add_representer(str, _Dumper.represent_text)


def as_yaml(values: dict[str, Any]) -> str:
    """Of values in the types that a study file gives."""
    try:
        return yaml.dump(
            values, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None
        )
    except yaml.representer.RepresenterError as error:
        value = error.args[1]
        raise ValueError(
            f"a study holds numbers, text, paths, lists and mappings, and {value!r} is none of them"
        ) from None
