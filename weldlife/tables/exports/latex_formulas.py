"""Formulas and plain text in LaTeX that pdflatex sets with its standard fonts."""

import ast
import re
import unicodedata
from collections.abc import Mapping

from weldlife.tables.exports.formulas import ATOM, CONDITION, PRODUCT, SUM, parsed, unknown

Symbols = Mapping[str, str]

_SIGNS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Lt: "<", ast.LtE: r"\le", ast.Gt: ">", ast.GtE: r"\ge"},
    **{ast.And: r"\text{ and }", ast.Or: r"\text{ or }"},
}
_FUNCTIONS = {"log": r"\ln", "exp": r"\exp", "min": r"\min", "max": r"\max"}
_IN_MATH = {
    **{"<": "<", ">": ">", "|": "|", "−": "-", "×": r"\times", "±": r"\pm", "≈": r"\approx"},
    **{"≥": r"\ge", "≤": r"\le", "…": r"\ldots", "√": r"\surd", "°": r"{}^\circ"},
    **{"²": "{}^2", "³": "{}^3", "\\": r"\backslash", "~": r"\sim", "$": r"\$"},
    **{"α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "Δ": r"\Delta"},
    **{"ε": r"\varepsilon", "η": r"\eta", "ν": r"\nu", "π": r"\pi", "ρ": r"\rho", "σ": r"\sigma"},
}
_IN_TEXT = {
    **{character: "\\" + character for character in "&%#_{}"},
    **{character: f"\\ensuremath{{{command}}}" for character, command in _IN_MATH.items()},
    **{"^": r"\textasciicircum{}", "–": "--", "—": "---", '"': "''", "[": "{[}", "]": "{]}"},
}
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0308": '"'}


def of_text(text: str) -> str:
    """A character that the standard fonts lack is given by its code point."""
    return "".join(map(_of_character, " ".join(text.split()))).replace(r" \%", r"\,\%")


def _of_character(character: str) -> str:
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if character in _IN_TEXT:
        return _IN_TEXT[character]
    if character.isascii() and character.isprintable():
        return character
    if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def of_number(value: float) -> str:
    text = f"{value:.12g}"
    return re.sub(r"^1 \\times ", "", re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", text))


def of_formula(formula: str, symbols: Symbols) -> str:
    return _written(parsed(formula), symbols)[0]


def terms_of(formula: str, symbols: Symbols) -> list[str]:
    """Those of a sum, each but the first with its sign, so that lines can break between them."""
    node, later = parsed(formula), []
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        later.append(f"{_SIGNS[type(node.op)]} {_bound(node.right, symbols, PRODUCT)}")
        node = node.left
    return [_written(node, symbols)[0], *reversed(later)]


def _bound(node: ast.expr, symbols: Symbols, least_binding: int) -> str:
    text, binding = _written(node, symbols)
    return text if binding >= least_binding else rf"\left({text}\right)"


def _written(node: ast.expr, symbols: Symbols) -> tuple[str, int]:
    """With how tightly it binds."""

    def of(part: ast.expr, least_binding: int = CONDITION) -> str:
        return _bound(part, symbols, least_binding)

    match node:
        case ast.Constant(int() | float() as value):
            return of_number(value), PRODUCT if "^" in of_number(value) else ATOM
        case ast.Name(name):
            return symbols[name], SUM if "/" in symbols[name] else ATOM
        case ast.UnaryOp(ast.USub(), operand):
            return f"-{of(operand, PRODUCT)}", SUM
        case ast.BinOp(left, ast.Div(), right):
            return rf"\frac{{{of(left)}}}{{{of(right)}}}", PRODUCT
        case ast.BinOp(left, ast.Pow(), right):
            return f"{{{of(left, ATOM)}}}^{{{of(right)}}}", PRODUCT
        case ast.BinOp(left, ast.Mult(), right):
            second = of(right, PRODUCT)
            return of(left, PRODUCT) + (
                r" \times " if second[0].isdigit() else r"\,"
            ) + second, PRODUCT
        case ast.BinOp(left, operation, right):
            second = of(right) if isinstance(right, ast.Name) else of(right, PRODUCT)
            return f"{of(left)} {_SIGNS[type(operation)]} {second}", SUM
        case ast.Compare(left, [comparison], [right]):
            return f"{of(left)} {_SIGNS[type(comparison)]} {of(right)}", CONDITION
        case ast.BoolOp(connective, conditions):
            return f" {_SIGNS[type(connective)]} ".join(map(of, conditions)), CONDITION
        case ast.Call(ast.Name("sqrt"), [argument]):
            return rf"\sqrt{{{of(argument)}}}", PRODUCT
        case ast.Call(ast.Name("abs"), [argument]):
            return rf"\left|{of(argument)}\right|", ATOM
        case ast.Call(ast.Name(name), arguments):
            listed = r",\ ".join(map(of, arguments))
            return rf"{_FUNCTIONS[name]}\left({listed}\right)", PRODUCT
        case ast.IfExp(condition, then, otherwise):
            first = rf"{of(then)} & \text{{if }} {of(condition)}"
            second = rf"{of(otherwise)} & \text{{otherwise}}"
            return rf"\begin{{cases}} {first} \\ {second} \end{{cases}}", PRODUCT
    raise unknown(node)
