"""The ways in which a table of fatigue tests marks its run-outs."""

import re

import numpy as np

from fitting.values import Flags
from weldlife.files.sheets.headings import name_key
from weldlife.files.sheets.numerals import BadCell


def _key(cell: str) -> str:
    """Words are compared as names are. Signs and numbers keep their punctuation."""
    cell = cell.strip()
    return name_key(cell) if cell[:1].isalpha() else cell.casefold()


def _keys(*lists: str) -> frozenset[str]:
    return frozenset(_key(word) for words in lists for word in words.split("|"))


_ARROWS = "→⟶⇒➔↗"
_YES = _keys("yes|y|true|1|1.0|1,0|x|✓", "ja|j|wahr", "oui|vrai", "예|네")
_NO = _keys("no|n|false|0|0.0|0,0|-|–", "nein|falsch", "non|faux", "아니오|아니요")
_RUN_OUT = _keys(
    "run-out|run-outs|ran out|RO|DNF|did not fail|no failure|not failed|unfailed|non-failure",
    "unbroken|not broken|no break|no fracture|no crack|intact|survived|survivor",
    "suspended|suspension|stopped|interrupted|discontinued|censored",
    "Durchläufer|Durchlaeufer|DL|kein Bruch|ohne Bruch|nicht gebrochen|ungebrochen",
    "non rompu|non rompue|non-rupture|sans rupture|pas de rupture|NR|arrêté|arrêtée|interrompu",
    "미파단|비파단|미파괴|파단 안됨|파단 없음|런아웃|중단|시험 중단",
    "|".join((*_ARROWS, "->", ">")),
)
_FAILURE = _keys(
    "failed|failure|fail|F|broken|broke|break|fractured|fracture|ruptured|cracked",
    "Bruch|gebrochen|Ausfall|ausgefallen|Versagen|Anriss",
    "rompu|rompue|rupture|cassé|cassée|fissuré|fissurée",
    "파단|파괴|파손",
)
_ARROW = rf"[{_ARROWS}]|-+>"
_SIGN_BEFORE = re.compile(rf"(?:{_ARROW}|[>＞≥]=?)\s*(?P<count>.+)")
_SIGN_AFTER = re.compile(rf"(?P<count>.+?)\s*(?:{_ARROW}|[+>])")
_WORD_AFTER = re.compile(r"(?P<count>.*[\d⁰¹²³⁴-⁹])[\s(\[]*(?P<word>[^\W\d]\D*)")


def without_run_out_marks(cells: list[str]) -> tuple[list[str], Flags]:
    """Counts of cycles without the marks of '>2e6', '2e6+', '2e6 →' and '2e6 (run-out)'."""
    counts, marked = list(cells), np.zeros(len(cells), dtype=bool)
    for index, cell in enumerate(map(str.strip, cells)):
        found = _SIGN_BEFORE.fullmatch(cell) or _SIGN_AFTER.fullmatch(cell)
        worded = _WORD_AFTER.fullmatch(cell)
        if worded and _key(worded["word"]) in _RUN_OUT:
            found = _SIGN_BEFORE.fullmatch(worded["count"]) or worded
        if found:
            counts[index], marked[index] = found["count"], True
    return counts, marked


def read_run_outs(cells: list[str], yes_means_run_out: bool | None, marked: Flags) -> Flags:
    """Which tests are run-outs, by a column of outcomes and the marks on their cycles.

    `yes_means_run_out` is None under a heading such as 'Status', where only words have a meaning.
    """
    answers = _answers(cells, yes_means_run_out)
    has_failures = False in answers
    empty_means_no = yes_means_run_out is False and set(map(_key, cells)) <= {"", *_YES, *_NO}
    run_outs = marked.copy()
    for index, answer in enumerate(answers):
        if answer is not None:
            if marked[index] and not answer:
                raise BadCell(index, "this is a failure, but its cycles are marked as a run-out")
            run_outs[index] = answer
        elif has_failures and empty_means_no:
            run_outs[index] = True
        elif has_failures and not yes_means_run_out and not marked[index]:
            raise BadCell(index, "there is no outcome; write `failed` or `run-out`")
    return run_outs


def _answers(cells: list[str], yes_means_run_out: bool | None) -> list[bool | None]:
    """Whether each cell tells of a run-out; None for an empty one."""
    meanings: dict[str, bool | None] = {"": None}
    meanings |= dict.fromkeys(_RUN_OUT, True) | dict.fromkeys(_FAILURE, False)
    fault = "does not tell the outcome; write `failed` or `run-out`"
    if yes_means_run_out is not None:
        meanings |= dict.fromkeys(_YES, yes_means_run_out)
        meanings |= dict.fromkeys(_NO, not yes_means_run_out)
        fault = "is neither yes nor no; write one of them"
    words = [_key(cell) for cell in cells]
    for index, word in enumerate(words):
        if word not in meanings:
            raise BadCell(index, f"{cells[index].strip()[:40]!r} {fault}")
    # A cross is a tick among empty cells, but in East Asia it means no, as the opposite of O.
    if "x" in words and any(meanings[word] == meanings["x"] for word in words if word != "x"):
        raise BadCell(words.index("x"), "a cross beside other marks is unclear; write yes or no")
    return [meanings[word] for word in words]
