"""Formulas and steps in the language of a spreadsheet's cells.

Only functions of Excel 2007 are used, which LibreOffice has too, and no array formulas.
"""

import ast
from collections.abc import Mapping, Sequence

from weldlife.tables.exports.formulas import ATOM, BINDING, CONDITION, POWER, SUM, parsed, unknown
from weldlife.tables.exports.steps import ChebyshevSum, CubicPieces, Formula, Polynomial, Step

LONGEST_TEXT = 250  # Excel allows 255 characters between a formula's quotation marks
_SIGNS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"},
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.And: "AND", ast.Or: "OR"},
}

Cells = Mapping[str, str]  # the address of each name's value


def of_formula(formula: str, cells: Cells) -> str:
    return _written(parsed(formula), cells)[0]


def of_step(step: Step, cells: Cells, stored: Sequence[str]) -> str:
    """`stored` are the addresses of its numbers: each column's, or a polynomial's coefficients'."""
    match step:
        case Formula(formula):
            return of_formula(formula, cells)
        case ChebyshevSum(variables):
            coefficients, *degrees = stored
            factors = map(_chebyshev, degrees, (cells[name] for name in variables))
            return f"SUMPRODUCT({'*'.join([coefficients, *factors])})"
        case CubicPieces(variable):
            start, c0, c1, c2, c3 = (f"LOOKUP({cells[variable]},{stored[0]},{c})" for c in stored)
            beyond = f"({cells[variable]}-{start})"
            return f"{c0}+{beyond}*({c1}+{beyond}*({c2}+{beyond}*{c3}))"
    return _polynomial(step, cells, stored)


def of_text(text: str) -> str:
    pieces = (text[at : at + LONGEST_TEXT] for at in range(0, len(text), LONGEST_TEXT))
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def _chebyshev(degrees: str, x: str) -> str:
    """Tₙ(x) for a column of n. The second factor is 1, but where x is beyond ±1."""
    return f"COS({degrees}*ACOS(MAX(-1,MIN(1,{x}))))*COSH({degrees}*ACOSH(MAX(1,ABS({x}))))"


def _polynomial(step: Polynomial, cells: Cells, coefficients: Sequence[str]) -> str:
    """Term by term, as Excel has no value for 0^0."""
    terms = []
    for coefficient, (_, degrees) in zip(coefficients, step.rows, strict=True):
        powers = [cells[name] + (f"^{n}" if n > 1 else "") for name, n in step.factors(degrees)]
        terms.append("*".join([coefficient, *powers]))
    return "+".join(terms)


def _written(node: ast.expr, cells: Cells) -> tuple[str, int]:
    """With how tightly it binds."""

    def of(part: ast.expr, least_binding: int = CONDITION) -> str:
        text, binding = _written(part, cells)
        return text if binding >= least_binding else f"({text})"

    match node:
        case ast.Constant(value):
            return repr(value).upper(), ATOM
        case ast.Name(name):
            return cells[name], ATOM
        case ast.UnaryOp(ast.USub(), operand):
            return f"-{of(operand, ATOM)}", SUM  # in a cell, -x^2 would be (-x)^2
        case ast.BinOp(left, operation, right):
            binding = BINDING[type(operation)]
            first = of(left, ATOM if binding == POWER else binding)
            return first + _SIGNS[type(operation)] + of(right, binding + 1), binding
        case ast.Compare(left, [comparison], [right]):
            return of(left) + _SIGNS[type(comparison)] + of(right), CONDITION
        case ast.BoolOp(connective, conditions):
            return f"{_SIGNS[type(connective)]}({','.join(map(of, conditions))})", ATOM
        case ast.Call(ast.Name(name), arguments):
            return (
                f"{'LN' if name == 'log' else name.upper()}({','.join(map(of, arguments))})",
                ATOM,
            )
        case ast.IfExp(condition, then, otherwise):
            return f"IF({of(condition)},{of(then)},{of(otherwise)})", ATOM
    raise unknown(node)
