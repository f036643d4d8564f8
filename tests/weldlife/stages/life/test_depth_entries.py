"""Lives under a stress against depth.

A profile that is a nominal stress must give that stress's life. The two go through different fits
of one table, which differ by up to 0.5 % in K, or 1.5 % in life.
"""

import pytest

from weldlife.api import predict_life
from weldlife.stages.life.depth.entry import ProfileFile
from weldlife.stages.life.depth.records import read_profile

PARIS = {"type": "paris", "units": "m", "c": 1.65e-11, "m": 3}
PLATE = {
    "method": "surface_cracks",
    "joint": {"type": "plate", "thickness": 10, "width": 1000},
    "material": {"yield_strength": 350, "tensile_strength": 500},
    "growth_law": PARIS,
    "residual_stress": "none",
    "load": {"stress_range": 100, "ratio": 0},
    "cracks": [{"depth": 1, "length": 4}],
    "final_depth": 4,
}
CLOSING = {"growth_law": PARIS | {"closure": "katoh"}}
LEVEL, LINEAR = [[0, 1], [10, 1]], [[0, 1], [10, -1]]
PEAKED = [[0, 3], [0.3, 1.5], [1, 1], [4, 0.9], [10, 1]]
BUTT = {"type": "butt", "thickness": 10, "width": 100, "weld": {"width": 14}}


def life(load=None, folder=".", **keys):
    return predict_life(PLATE | keys | {"load": PLATE["load"] | (load or {})}, folder=folder)


def scaled(points, factor):
    return [[depth, factor * stress] for depth, stress in points]


def test_a_level_profile_is_a_membrane_stress_in_growth_and_at_yield():
    keys = {"joint": PLATE["joint"] | {"width": 40}, "final_depth": 9}
    doubled = life({"stress_range": 150, "profile": scaled(LEVEL, 2)}, **keys)
    nominal = life({"stress_range": 300}, **keys)
    assert doubled.stop_reason == nominal.stop_reason == "net_section_yield"
    assert doubled.cycles == pytest.approx(nominal.cycles, rel=1e-3)


@pytest.mark.parametrize("front", ["points", "means"])
def test_a_linear_profile_is_a_bending_stress(front):
    keys = {"mk": "plate", "front": front}
    bent = life({"stress_range": 0, "bending_range": 100}, **keys)
    assert life({"profile": LINEAR}, **keys).cycles == pytest.approx(bent.cycles, rel=0.015)
    as_membrane = life({"stress_range": 0, "bending_range": 100, "bending_profile": LEVEL}, **keys)
    assert as_membrane.cycles == pytest.approx(life(**keys).cycles, rel=1e-3)


@pytest.mark.parametrize(
    "keys",
    [
        {"load": {"fixed_profile": scaled(LEVEL, 25)}},
        {"residual_stress": {"type": "through_depth", "points": scaled(LEVEL, 25)}},
    ],
    ids=["fixed", "residual"],
)
def test_a_level_static_stress_is_a_mean_stress(keys):
    """From 25 to 125 MPa."""
    at_ratio = life({"ratio": 0.2}, **CLOSING)
    assert life(**CLOSING, **keys).cycles == pytest.approx(at_ratio.cycles, rel=1e-3)


def test_a_fixed_stress_loads_the_section_and_is_not_scaled_for_an_sn_curve():
    result = life({"fixed_profile": scaled(LEVEL, 200)}, stress_ranges=[50, 160])
    low, high = result.tables["sn_curve"]
    assert (low["stop_reason"], high["stop_reason"]) == ("size", "net_section_yield")
    assert low["cycles"] == pytest.approx(8 * result.cycles, rel=1e-3)


def test_a_stress_acts_only_once_the_crack_has_cut_it():
    buried = [[0, 0], [2, 0], [2.1, -40], [10, -40]]
    residual = {"type": "through_depth", "points": buried, "relaxation": "none"}
    above = life(**CLOSING, residual_stress=residual, final_depth=2)
    assert above.cycles == pytest.approx(life(**CLOSING, final_depth=2).cycles, rel=1e-3)
    assert life(**CLOSING, residual_stress=residual).cycles > 1.05 * life(**CLOSING).cycles


def test_a_codes_profile_is_the_same_as_its_points():
    code = life(**CLOSING, residual_stress={"type": "code", "weld": "t_joint"})
    points = [[0, 350], [2.75, 0], [10, 175]]
    listed = life(**CLOSING, residual_stress={"type": "through_depth", "points": points})
    assert code.cycles == pytest.approx(listed.cycles, rel=1e-6)
    assert code.details["residual_stress"]["given"] == pytest.approx({"least": 0, "greatest": 350})


def test_a_file_may_be_in_other_units_backwards_and_under_any_load(tmp_path):
    (tmp_path / "path.csv").write_text("Length [m];Value [Pa]\n0,01;-8e7\n0,005;0\n0;8e7\n")
    from_file = life({"profile": {"file": "path.csv", "scale": 1 / 80}}, folder=tmp_path)
    assert from_file.cycles == pytest.approx(life({"profile": LINEAR}).cycles, rel=1e-6)


EXPORTS = {
    "abaqus": "\n       X       S22\n\n      0.      200.\n  5.E+00      100.\n     10.     50.\n",
    "apdl": " *** PATH VARIABLE SUMMARY ***\n\n  S     SX\n 0.0  200.0\n 5.0  100.0\n 10.0  50.0\n",
    "linearised": "\tLength [mm]\tMembrane [MPa]\tBending [MPa]\tTotal [MPa]\n"
    "1\t0.\t112.5\t75.\t200.\n2\t5.\t112.5\t0.\t100.\n3\t10.\t112.5\t-75.\t50.\n",
    "workbench in german": "\tLänge [mm]\tWert [MPa]\n1\t0,\t200,\n2\t5,\t100,\n3\t10,\t50,\n",
    "rounded": "y,stress\n-2e-9,200\n5,100\n10,50\n",
}


def read(tmp_path, text, is_of_bending=False, **keys):
    (path := tmp_path / "path.txt").write_text(text, "utf-8")
    return read_profile(ProfileFile(file=str(path), **keys), 10, is_of_bending)[0]


@pytest.mark.parametrize("is_of_bending", [False, True])
@pytest.mark.parametrize("program", EXPORTS)
def test_a_path_is_read_as_programs_write_it(tmp_path, program, is_of_bending):
    profile = read(tmp_path, EXPORTS[program], is_of_bending)
    assert profile.at([0, 5, 10]) == pytest.approx([200, 100, 50])


def test_an_axis_of_the_model_is_not_guessed(tmp_path):
    text = "X,Y,S11,S22\n0,0,30,200\n1,10,0,50\n"
    with pytest.raises(ValueError, match="depth may be 'X' or 'Y'"):
        read(tmp_path, text)
    with pytest.raises(ValueError, match="stress may be 'S11' or 'S22'"):
        read(tmp_path, text, columns={"depth": "Y"})
    named = read(tmp_path, text, columns={"depth": "Y", "stress": "S22"})
    assert named.points == ((0, 200), (10, 50))


def test_a_shear_without_a_unit_has_that_of_the_stress(tmp_path):
    profile = read(tmp_path, "depth,stress,shear\n0,2e8,6e7\n10,1e8,0\n", units={"stress": "Pa"})
    assert profile.shear == pytest.approx((60, 0))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"load": {"profile": PEAKED}}, None),
        ({"load": {"profile": [[10 - x, stress] for x, stress in PEAKED]}}, "at the other face"),
        ({"load": {"profile": [[0, 1.2], [5, 1]]}}, "no peak at the toe"),
        ({"load": {"bending_range": 50, "bending_profile": PEAKED}}, "as under tension"),
        ({"load": {"profile": LINEAR}, "joint": PLATE["joint"]}, "as under bending"),
        ({"residual_stress": {"type": "code", "weld": "girth", "heat_input": 1500}}, "-140 MPa"),
    ],
)
def test_a_profile_of_the_wrong_shape_is_warned_of(keys, words):
    result = life(**{"joint": BUTT, "mk": "none", "final_depth": 1.2} | keys)
    told = [text for text in result.warnings if text.startswith("life.entry")]
    assert [words in text for text in told] == ([True] if words else [])


def test_a_profile_that_was_not_divided_by_its_load_is_warned_of():
    result = life({"stress_range": 3, "profile": scaled(LEVEL, 80)})
    assert any("80 times the nominal stress" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            {"load": {"profile": [[0, 2], [3, 1]]}},
            r"load.profile.*0 to 3 mm.*not cover.* 4 mm",
        ),
        ({"load": {"profile": [[0.5, 2], [9, 1]]}}, "Add a point at the surface"),
        ({"load": {"profile": [[0, 2], [-10, 1]]}}, "point 2: the depth is -10 mm"),
        ({"load": {"profile": [*LEVEL, [0, 3]]}}, "point 3: a second stress"),
        ({"load": {"profile": [[0, 1], [10000, 1]]}}, "another unit"),
        ({"load": {"bending_profile": LINEAR}}, "bending stress, and the load has none"),
        (
            {"residual_stress": {"type": "through_depth", "points": [[0, 200], [1, 0]]}},
            "residual_stress.*does not cover",
        ),
        ({"residual_stress": {"type": "code", "weld": "girth"}}, "heat_input is needed"),
        ({"mk": "plate", "mk_form": "paper", "load": {"profile": LEVEL}}, "paper's form lacks"),
    ],
)
def test_what_cannot_be_used_is_refused_by_name(keys, message):
    with pytest.raises(ValueError, match=message):
        life(**keys)


@pytest.mark.parametrize(
    ("keys", "lacking"),
    [({"load": {"profile": LEVEL}}, "influence functions"), ({"front": "means"}, "means of G")],
)
def test_a_table_of_format_1_says_what_it_lacks(request, keys, lacking):
    stored = request.config.rootpath / "tests/format_1/mk.json"
    with pytest.raises(ValueError, match=f"{lacking}, and this one was stored without them"):
        life(mk=str(stored), joint=None, **keys)
