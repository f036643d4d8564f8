"""A hint is right if it is pasted: it never leads to a key of another meaning."""

from pathlib import Path

import pytest

from weldlife.pipeline import study_from
from weldlife.study.hints import suggest, suggest_key

PANEL = {
    "method": "through_crack",
    "plate": {"type": "centre_crack", "width": 1000, "thickness": 10},
    "crack": 2,
    "growth_law": "steel",
    "load": {"stress_range": 100},
}


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        ("thikness", "thickness"),
        ("Thickness", "thickness"),
        ("stressRange", "stress_range"),
        ("toe-radius", "toe_radius"),
        ("poissons_ratio", "poisson_ratio"),
        ("center_crack", "centre_crack"),
        ("s355j", "S355"),
    ],
)
def test_a_misspelling_is_corrected(typed, right):
    assert suggest(typed, ["width", right]) == f"Did you mean {right!r}?"


@pytest.mark.parametrize(
    ("typed", "other"),
    [
        ("stress_max", "stress_range"),
        ("strain_range", "stress_range"),
        ("min", "max"),
        ("weight", "height"),
        ("throat", "toe_radius"),
        ("median", "mean"),
        ("a_over_w", "a_over_t"),
        ("thickness_in", "thickness"),
        ("shear_modulus", "youngs_modulus"),
        ("ultimate_strength", "yield_strength"),
        ("non_load_carrying_cruciform", "load_carrying_cruciform"),
        ("double_edge_crack", "edge_crack"),
        ("s235", "s355"),
    ],
)
def test_a_word_of_another_meaning_is_only_listed(typed, other):
    assert suggest(typed, [other]) == suggest_key(typed, [other], []) == f"Known: {other}"


@pytest.mark.parametrize(
    ("typed", "known", "change"),
    [
        ("stress_amplitude", "stress_range", "double"),
        ("force_amp", "force_range", "double"),
        ("radius", "diameter", "double"),
        ("toe_diameter", "toe_radius", "halve"),
        ("half_length", "length", "double"),
        ("width", "half_width", "halve"),
        ("a_over_2c", "a_over_c", "double"),
    ],
)
def test_half_or_twice_a_known_key_is_converted(typed, known, change):
    assert suggest_key(typed, [known], []) == f"To give it as {known!r}, {change} the value"


@pytest.mark.parametrize(
    ("keys", "hint"),
    [
        ({"load": {"stress_amplitude": 50}}, "To give it as 'stress_range', double the value"),
        ({"stress_range": 100}, "Known: .*load"),  # not the S-N curve's stress_ranges
        ({"cracks": 3}, "Known: .*crack"),  # not the crack's size
    ],
)
def test_the_hints_of_a_study(keys, hint):
    with pytest.raises(ValueError, match=f"unknown key. {hint}"):
        study_from(Path("study.yaml"), life={"panel": PANEL | keys})
