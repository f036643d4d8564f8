"""An equation as a LaTeX document, whose parts can be copied into a paper."""

import itertools
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from weldlife.tables.exports.equation import Equation
from weldlife.tables.exports.latex_formulas import Symbols, of_formula, of_number, of_text, terms_of
from weldlife.tables.exports.steps import ChebyshevSum, CubicPieces, Formula, Polynomial, Step

PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=20mm]{geometry}
\usepackage{amsmath,booktabs}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
\raggedright"""
GLYPHS_A_LINE = 56
GLYPHS_A_TABLE_ROW = 100
ROWS_A_TABLE = 24  # so that two fit on a page
_DEGREES = "ijklmnpqrs"


def as_latex(equation: Equation) -> bytes:
    return ("\n\n".join([PREAMBLE, *_paragraphs(equation), r"\end{document}"]) + "\n").encode()


def _paragraphs(equation: Equation) -> Iterator[str]:
    """A value that only one result needs is defined with that result."""
    working = [
        name for name in (*equation.constants, *equation.steps) if name not in equation.results
    ]
    needed = {result: equation.needed_for([result]) for result in equation.results}
    uses = Counter(itertools.chain(*needed.values()))

    yield _heading("section", equation.title)
    yield from map(of_text, equation.preface())
    yield from _range(equation)
    if any(isinstance(step, ChebyshevSum) for step in equation.steps.values()):
        yield "$T_n$ is Chebyshev's polynomial of degree $n$. Each sum's terms are listed last."
    if shared := [name for name in working if uses[name] != 1]:
        yield _heading("subsection", "Variables")
        yield _definitions(equation, shared)
    for result, behind in needed.items():
        yield from _result(equation, result, [n for n in working if n in behind and uses[n] == 1])

    yield _heading("subsection", "Source")
    for label, text in equation.sources.items():
        yield rf"\emph{{{of_text(label)}:}} {of_text(text)}."
    for name, step in equation.steps.items():
        if isinstance(step, ChebyshevSum | CubicPieces):
            yield from _coefficients(equation.symbols[name], step)


def _range(equation: Equation) -> Iterator[str]:
    rows = [
        [f"${equation.symbols[name]}$", of_text(own.meaning), of_text(own.span)]
        for name, own in equation.inputs.items()
    ]
    yield _heading("subsection", "Range")
    yield from _tables(r"lp{0.5\linewidth}l", ["Symbol", "Meaning", "Range"], rows)


def _result(equation: Equation, name: str, own_steps: list[str]) -> Iterator[str]:
    result = equation.results[name]
    yield _heading("subsection", result.meaning)
    yield _definitions(equation, [*own_steps, name])
    for check in result.checks:
        condition = f"${of_formula(check.printed or check.condition, equation.symbols)}$"
        if check.refuses:
            yield f"It holds only where {condition}."
        else:
            yield f"Take care unless {condition}. {of_text(check.message)}"
    yield rf"\emph{{Error.}} {of_text(result.error)}"
    yield from _example(equation, name)


def _example(equation: Equation, name: str) -> Iterator[str]:
    """For one who types the equation in again."""
    point = equation.examples()
    if equation.covers(name, point)[0]:
        value = float(f"{equation.values_at(point, [name])[name][0]:.5g}")
        given = [f"${equation.symbols[key]} = {of_number(at)}$" for key, (at,) in point.items()]
        answer = f"${equation.symbols[name]} = {of_number(value)}$"
        yield rf"\emph{{Check.}} At {', '.join(given)}, it gives {answer}."


def _heading(level: str, text: str) -> str:
    return f"\\{level}*{{{of_text(text)}}}"


def _definitions(equation: Equation, names: Iterable[str]) -> str:
    lines = []
    for name in names:
        if name in equation.constants:
            terms = [of_number(equation.constants[name])]
        else:
            terms = _terms(equation.steps[name], equation.symbols)
        if name in equation.meanings:
            terms.append(rf"\qquad \text{{({of_text(equation.meanings[name])})}}")
        first, *others = _in_lines(terms)
        lines += [f"{equation.symbols[name]} &= {first}", *(rf"&\quad {line}" for line in others)]
    return "\\begin{align*}\n" + " \\\\\n".join(lines) + "\n\\end{align*}"


def _terms(step: Step, symbols: Symbols) -> list[str]:
    match step:
        case Formula(formula):
            return terms_of(formula, symbols)
        case ChebyshevSum(variables):
            factors = [f"T_{{{_degree(n)}}}({symbols[name]})" for n, name in enumerate(variables)]
            return [r"\textstyle\sum c\," + r"\,".join(factors)]
        case CubicPieces(variable):
            x = symbols[variable]
            return [
                rf"\textstyle\sum_{{n=0}}^3 c_n ({x} - {x}_0)^n",
                rf"\quad \text{{with the last ${x}_0 \le {x}$ that is listed at the end}}",
            ]
    return _polynomial(step, symbols)


def _degree(index: int) -> str:
    return _DEGREES[index] if index < len(_DEGREES) else f"i_{{{index + 1}}}"


def _polynomial(step: Polynomial, symbols: Symbols) -> list[str]:
    terms = []
    for coefficient, degrees in step.rows:
        powers = [symbols[name] + (f"^{n}" if n > 1 else "") for name, n in step.factors(degrees)]
        sign = "-" if coefficient < 0 else "+"
        terms.append(
            rf"{sign} {of_number(abs(coefficient))}\,{' '.join(powers)}".removesuffix(r"\,")
        )
    return [terms[0].removeprefix("+ "), *terms[1:]]


def _in_lines(terms: Sequence[str]) -> list[str]:
    lines = [terms[0]]
    for term in terms[1:]:
        if _glyphs(lines[-1] + term) > GLYPHS_A_LINE:
            lines.append(term)
        else:
            lines[-1] += f" {term}"
    return lines


def _glyphs(latex: str) -> int:
    """Roughly its width."""
    return len(re.sub(r"\\[a-z,]+|[\s{}^_]", "", latex))


def _coefficients(symbol: str, step: ChebyshevSum | CubicPieces) -> Iterator[str]:
    """As many terms a row as there is room for."""
    if isinstance(step, CubicPieces):
        headings = ["$x_0$", *(f"$c_{n}$" for n in range(4))]
        rows = [[f"${of_number(value)}$" for value in row] for row in step.rows]
        return _tables("r" * 5, headings, rows, f"Pieces of ${symbol}$")
    terms = [[" ".join(map(str, degrees)), f"${of_number(c)}$"] for c, degrees in step.rows]
    widest = max(len(degrees) + _glyphs(c) for degrees, c in terms) + 5
    across = max(1, min(len(terms), GLYPHS_A_TABLE_ROW // widest))
    down = math.ceil(len(terms) / across)
    across = math.ceil(len(terms) / down)
    rows = [list(itertools.chain(*terms[row::down])) for row in range(down)]
    degrees = r"\ ".join(map(_degree, range(len(step.variables))))
    return _tables(
        "|".join(["lr"] * across), [f"${degrees}$", "$c$"] * across, rows, f"Terms of ${symbol}$"
    )


def _tables(
    columns: str, headings: list[str], rows: list[list[str]], title: str = ""
) -> Iterator[str]:
    """Short ones, since a table that breaks over pages needs a second run of LaTeX."""
    for start in range(0, len(rows), ROWS_A_TABLE):
        lines = [rf"{{\small\begin{{tabular}}{{{columns}}}"]
        if title:
            own = title + (", continued" if start else "")
            lines.append(rf"\multicolumn{{{len(headings)}}}{{l}}{{{own}}} \\")
        lines += [r"\toprule", " & ".join(headings) + r" \\", r"\midrule"]
        lines += [" & ".join(row) + r" \\" for row in rows[start : start + ROWS_A_TABLE]]
        yield "\n".join([*lines, r"\bottomrule", r"\end{tabular}}\medskip"])
