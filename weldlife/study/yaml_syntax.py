"""Parsing YAML that was typed on Windows or pasted from a word processor.

What has only one meaning is accepted. The rest is refused with its line and a remedy.
"""

import re
from itertools import pairwise
from typing import Any

import yaml

# None of these can be seen, so none can be meant.
_INVISIBLE = (
    dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u202f\u2028\u2029\x85"), " ")
    | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202c\u2060"))
    | {0x3000: " "}
)
_CURLY_QUOTES = tuple("“”„‘’‚«")
# \uXXXX but for surrogates, or \xXX beyond ASCII and the control characters.
_CODE_POINT = re.compile(
    r"\\(?:u(?![dD][89a-fA-F])(?P<long>[0-9a-fA-F]{4})|x(?P<short>[A-F][0-9A-F]))"
)
_ADVICE = {
    "mapping values are not allowed": "check the indentation and the colon of the line above, and "
    "put quotes round text that holds ': '",
    "could not find expected ':'": "write 'key: value', with a space after the colon",
    "expected ',' or": "close the bracket, part the items with commas, and put quotes round text "
    "that holds any of [ ] { } : ?",
    "cannot start any token": "put quotes round the text",
    "end of stream": "close the quotation mark",
    "undefined alias": "define it with &name further up, or put quotes round the text",
    "another document": "remove the line of dashes",
    "second occurrence": "give each anchor (&name) its own name",
}


class LineFault(ValueError):
    """A mistake on a known line."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


def line_of(node: yaml.Node) -> int:
    return node.start_mark.line + 1


def compose(text: str, deepest: int) -> yaml.Node | None:
    """The tree of nodes, with scalars still as text; None for an empty file."""
    text = "\n".join(
        _without_tabs(line, number)
        for number, line in enumerate(text.translate(_INVISIBLE).split("\n"), 1)
    )
    try:
        root = _Loader(text, deepest).get_single_node()
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise LineFault(line, "there is a control character here; retype the line") from None
    except yaml.MarkedYAMLError as error:
        raise _explained(error) from None
    return None if isinstance(root, yaml.ScalarNode) and not root.value else root


def _without_tabs(line: str, number: int) -> str:
    if re.match(r" *\t\s*[^\s#]", line):
        raise LineFault(number, "this line is indented with a tab; indent with spaces")
    return line.replace("\t", " ")


def _explained(error: yaml.MarkedYAMLError) -> LineFault:
    problem = error.problem or ""
    advice = next(
        (advice for cause, advice in _ADVICE.items() if cause in problem),
        "check the indentation, brackets and quotation marks",
    )
    # What is left open is noticed only later, but has to be mended where it begins.
    is_open = any(cause in problem for cause in ("expected ':'", "expected ','", "end of stream"))
    mark = error.context_mark if is_open and error.context_mark else error.problem_mark
    cause = ", ".join(filter(None, (error.context, problem)))
    return LineFault(mark.line + 1 if mark else 1, f"this is not valid YAML ({cause}); {advice}")


class _Loader(yaml.SafeLoader):
    def __init__(self, text: str, deepest: int) -> None:
        super().__init__(text)
        self._levels_left = deepest

    def scan_flow_scalar_non_spaces(self, double: bool, start_mark: Any) -> list[str]:
        """Keep backslashes: in "data\\new\\test.csv" they part folders and escape nothing.

        Only \\", \\\\ and the \\uXXXX of files written by programs remain escapes.
        """
        if not double:
            return super().scan_flow_scalar_non_spaces(double, start_mark)
        chunks = []
        while self.peek() not in '"\0 \n':
            ahead = self.prefix(6) if self.peek() == "\\" else self.peek()
            if escape := _CODE_POINT.match(ahead):
                chunks.append(chr(int(escape["long"] or escape["short"], 16)))
                self.forward(escape.end())
            elif ahead[:2] == "\\\n":
                self.forward(2)
                self.scan_flow_scalar_breaks(double, start_mark)
                if self.prefix(2) == "\\ ":
                    self.forward()
            else:
                # The two backslashes that begin \\server\share are both meant.
                is_share = self.index == start_mark.index + 1 and ahead[2:3] != "\\"
                is_escape = ahead[:2] == '\\"' or (ahead[:2] == "\\\\" and not is_share)
                if is_escape:
                    self.forward()
                chunks.append(self.peek())
                self.forward()
        return chunks

    def compose_node(self, parent: Any, index: Any) -> Any:
        event = self.peek_event()
        line = event.start_mark.line + 1
        if getattr(event, "tag", None):
            raise LineFault(
                line, "tags (!name) are not supported; remove it, or put quotes round text"
            )
        self._levels_left -= 1
        if self._levels_left < 0:
            raise LineFault(line, "this is nested too deeply; check the brackets")
        node = super().compose_node(parent, index)
        self._levels_left += 1
        if not isinstance(event, yaml.AliasEvent):
            _check(node, isinstance(parent, yaml.SequenceNode))
        return node


def _check(node: Any, in_list: bool) -> None:
    if isinstance(node, yaml.ScalarNode):
        if node.style is None and node.value.startswith(_CURLY_QUOTES):
            raise LineFault(line_of(node), f'{node.value[:40]} has curly quotes; retype them as "')
        if node.style is None and node.end_mark.line > node.start_mark.line:
            raise LineFault(
                line_of(node),
                f"{node.value[:40]!r} runs on into the next line; check the indentation, and that "
                "each key has a colon and a space after it",
            )
    elif node.flow_style and isinstance(node, yaml.SequenceNode):
        is_point = in_list and len(node.value) == 2
        if not is_point:
            _check_list_commas(node.value)
    elif node.flow_style:
        for (_, before), (key, _) in pairwise(node.value):
            if _may_be_one_number(before, key):
                raise _decimal_comma(before, key)
        for key, value in node.value:
            if _is_plain(key, r".+:\S.*") and _is_plain(value, ""):
                raise LineFault(line_of(key), f"{key.value[:40]!r} needs a space after its colon")


def _check_list_commas(items: list[yaml.Node]) -> None:
    """Refuse [0,1, 0,2] and [0,5]. Lists like [1,2,3] and [0.5,1,2] are taken as typed."""
    pairs = list(pairwise(items))
    suspects = [pair for pair in pairs if _may_be_one_number(*pair)]
    is_spaced = any(after.start_mark.index > before.end_mark.index + 1 for before, after in pairs)
    has_points = any(_is_plain(item, r"[-+]?\d*\.\d.*") for item in items)
    all_below_one = all(item.value == "0" for item in items[::2])
    reads_as_decimals = not has_points and (len(items) == 2 or all_below_one)
    for before, after in suspects:
        has_leading_zero = re.match(r"0\d", after.value)
        if is_spaced or reads_as_decimals or has_leading_zero or ";" in after.value:
            raise _decimal_comma(before, after)


def _is_plain(node: yaml.Node, pattern: str) -> bool:
    return (
        isinstance(node, yaml.ScalarNode)
        and node.style is None
        and re.fullmatch(pattern, node.value) is not None
    )


def _may_be_one_number(before: yaml.Node, after: yaml.Node) -> bool:
    return (
        after.start_mark.index == before.end_mark.index + 1
        and _is_plain(before, r"[-+−]?\d+")
        and _is_plain(after, r"\d+([eE][-+−]?\d+)?([; ].*)?")
    )


def _decimal_comma(before: yaml.Node, after: yaml.Node) -> LineFault:
    whole, part = before.value, re.split("[; ]", after.value)[0]
    grouped = f" or {whole}{part}" if len(part) == 3 and whole != "0" and part.isdigit() else ""
    return LineFault(
        line_of(before),
        f"{whole},{part} would be read as two items, not as a number with a decimal comma; write "
        f"{whole}.{part}{grouped} for one number, or put a space after the comma for two",
    )
