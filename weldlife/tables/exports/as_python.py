"""An equation as a Python file that needs only the standard library: a function for each result."""

import math
import re
import textwrap
from collections.abc import Iterator

from weldlife.tables.exports.equation import ROUNDING, Equation
from weldlife.tables.exports.formulas import names_in, number
from weldlife.tables.exports.steps import ChebyshevSum, CubicPieces, Formula, Polynomial, Step

WIDTH = 100
_CHECK_RANGE = f"""
def _check_range(name, value, low, high):
    least, greatest = low - {ROUNDING} * abs(low), high + {ROUNDING} * abs(high)
    if not isfinite(value) or not least <= value <= greatest:
        raise ValueError(f"{{name}} = {{value}} is outside the range, {{low}} to {{high}}")
"""
_HELPERS = {
    ChebyshevSum: '''
def _chebyshev_sum(terms, *variables):
    """Each term is a coefficient, then the degree of each variable's Chebyshev polynomial."""
    highest = max(max(term[1:]) for term in terms)
    polynomials = []
    for x in variables:
        values = [1.0, x]
        while len(values) <= highest:
            values.append(2 * x * values[-1] - values[-2])
        polynomials.append(values)
    total = 0.0
    for product, *degrees in terms:
        for values, degree in zip(polynomials, degrees):
            product *= values[degree]
        total += product
    return total
''',
    CubicPieces: '''
def _cubic_pieces(pieces, x):
    """Each piece is the x at which it starts, then its coefficients from the constant up."""
    start, *coefficients = [piece for piece in pieces if piece[0] <= x][-1]
    return sum(c * (x - start) ** power for power, c in enumerate(coefficients))
''',
}


def as_python(equation: Equation) -> bytes:
    kinds = {type(step) for step in equation.steps.values()}
    body = "\n\n\n".join(
        [
            *("\n".join(_function(equation, name)) for name in equation.results),
            _CHECK_RANGE.strip(),
            *(helper.strip() for kind, helper in _HELPERS.items() if kind in kinds),
            *filter(None, ["\n".join(_coefficients(equation))]),
        ]
    )
    from_math = sorted(set(re.findall(r"\b(exp|inf|isfinite|log|sqrt)\b", body)))
    imports = f"from math import {', '.join(from_math)}"
    if not all(check.refuses for check in equation.checks()):
        imports += "\nfrom warnings import warn"
    paragraphs = [
        equation.title,
        "Each function takes plain numbers, and raises ValueError outside its range.",
        *equation.preface(),
        *(f"{label}: {text}." for label, text in equation.sources.items()),
    ]
    return f"{_docstring(paragraphs)}\n\n{imports}\n\n\n{body}\n".encode()


def _function(equation: Equation, name: str) -> Iterator[str]:
    """Each check comes as early as it can, as the later steps may have no value without it."""
    result = equation.results[name]
    inputs = [f"{key}: {own.meaning}, {own.span}." for key, own in equation.inputs.items()]
    yield f"def {name}({', '.join(equation.inputs)}):"
    yield _docstring([f"{result.meaning}.", *inputs, f"Error. {result.error}"], indent="    ")
    for key, own in equation.inputs.items():
        yield f'    _check_range("{key}", {key}, {_limit(own.low)}, {_limit(own.high)})'

    done: set[str] = set()

    def steps_behind(names: set[str]) -> Iterator[str]:
        needed = equation.behind(names) - done
        done.update(needed)
        for key, step in equation.steps.items():
            if key in needed:
                comment = f"  # {equation.meanings[key]}" if key in equation.meanings else ""
                yield f"    {key} = {_expression(key, step)}{comment}"

    for check in result.checks:
        yield from steps_behind(names_in(check.condition))
        yield f"    if not ({check.condition}):"
        if check.refuses:
            yield f"        raise ValueError({check.message!r})"
        else:
            yield f"        warn({check.message!r}, stacklevel=2)"
    yield from steps_behind(equation.steps[name].uses)
    yield f"    return {_expression(name, equation.steps[name])}"


def _expression(name: str, step: Step) -> str:
    match step:
        case Formula(formula):
            return formula
        case ChebyshevSum(variables):
            return f"_chebyshev_sum({name.upper()}, {', '.join(variables)})"
        case CubicPieces(variable):
            return f"_cubic_pieces({name.upper()}, {variable})"
    return _polynomial(step)


def _polynomial(step: Polynomial) -> str:
    lines = []
    for coefficient, degrees in step.rows:
        powers = [key if n == 1 else f"{key}**{n}" for key, n in step.factors(degrees)]
        sign = "-" if coefficient < 0 else "+"
        lines.append(f"        {sign} {' * '.join([repr(abs(coefficient)), *powers])}\n")
    return f"(\n{''.join(lines)}    )"


def _coefficients(equation: Equation) -> Iterator[str]:
    for name, value in equation.constants.items():
        yield f"{name} = {value!r}"
    for name, step in equation.steps.items():
        if isinstance(step, ChebyshevSum):
            rows = [(coefficient, *degrees) for coefficient, degrees in step.rows]
        elif isinstance(step, CubicPieces):
            rows = [tuple(row) for row in step.rows]
        else:
            continue
        packed = " ".join(f"{row},".replace(" ", "") for row in rows)
        lines = textwrap.wrap(packed, WIDTH - 4, break_on_hyphens=False, break_long_words=False)
        yield "\n    ".join([f"{name.upper()} = (", *lines]) + "\n)"


def _limit(value: float) -> str:
    return number(value) if math.isfinite(value) else str(value)


def _docstring(paragraphs: list[str], indent: str = "") -> str:
    """A table's names and warnings may hold any character."""

    def wrapped(paragraph: str) -> str:
        printable = "".join(each if each.isprintable() else " " for each in paragraph)
        lines = textwrap.wrap(printable, WIDTH - 3 - len(indent), break_on_hyphens=False)
        return f"\n{indent}".join(lines).replace("\\", "\\\\").replace('"', '\\"')

    text = f"\n\n{indent}".join(map(wrapped, paragraphs))
    return f'{indent}"""{text}\n{indent}"""'
