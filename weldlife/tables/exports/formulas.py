"""The formulas of an export, which are written in a small part of Python.

A formula has numbers, names, + - * / **, the FUNCTIONS, single comparisons, `and`, `or`, and
`a if condition else b`.
"""

import ast
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any

import numpy as np

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "log": np.log,
    "exp": np.exp,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}
_OPERATIONS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.float_power,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.And: np.logical_and,
    ast.Or: np.logical_or,
}
# How tightly each part of a formula holds together, which tells a writer where brackets go.
CONDITION, SUM, PRODUCT, POWER, ATOM = range(5)
BINDING = {ast.Add: SUM, ast.Sub: SUM, ast.Mult: PRODUCT, ast.Div: PRODUCT, ast.Pow: POWER}


@lru_cache(maxsize=1024)
def parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def names_in(formula: str) -> set[str]:
    names = {node.id for node in ast.walk(parsed(formula)) if isinstance(node, ast.Name)}
    return names - set(FUNCTIONS)


def value_of(node: ast.expr, values: Mapping[str, Any]) -> Any:
    """The values may be arrays, which broadcast."""

    def of(part: ast.expr) -> Any:
        return value_of(part, values)

    match node:
        case ast.Constant(value):
            return value
        case ast.Name(name):
            return values[name]
        case ast.UnaryOp(ast.USub(), operand):
            return -of(operand)
        case ast.BinOp(left, operation, right):
            return _OPERATIONS[type(operation)](of(left), of(right))
        case ast.Compare(left, [comparison], [right]):
            return _OPERATIONS[type(comparison)](of(left), of(right))
        case ast.BoolOp(connective, conditions):
            return reduce(_OPERATIONS[type(connective)], map(of, conditions))
        case ast.Call(ast.Name(name), arguments):
            return FUNCTIONS[name](*map(of, arguments))
        case ast.IfExp(condition, then, otherwise):
            return np.where(of(condition), of(then), of(otherwise))
    raise unknown(node)


def unknown(node: ast.expr) -> TypeError:
    return TypeError(f"an export's formula cannot hold {ast.unparse(node)}")


def number(value: float) -> str:
    """To twelve figures, which drops what rounding in binary has added."""
    return f"{value + 0.0:.12g}"


def signed_sum(terms: list[str]) -> str:
    """Of terms that may start with a minus sign."""
    first, *others = terms
    return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in others)
