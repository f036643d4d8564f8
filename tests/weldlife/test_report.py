"""The report: its words, its jobs, its page and its figures."""

import importlib
import re
import warnings
from html import unescape
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from latex2mathml.converter import convert

from fem.joints.cad import Cad
from weldlife.packages import SOURCE_ROOT
from weldlife.pipeline import SECTIONS, load_study, plan_study, study_from
from weldlife.report import defaults, parts
from weldlife.report.blocks import Equation
from weldlife.report.entries import entry_report
from weldlife.report.figures import fixed_panels, legend_label, picture, svg_of
from weldlife.report.inputs import input_groups, inputs_of
from weldlife.report.numbers import number_text
from weldlife.report.table_facts import error_words
from weldlife.report.words import Words, known_words, label, without_keys
from weldlife.study.unit_slips import usual_for
from weldlife.study.validation import models_in

NAME = "_용접 焊缝 لحام шов $x$"
TOE = {
    "method": "surface_cracks",
    "mk": "cruciform",
    "growth_law": "steel",
    "load": {"stress_range": 100},
    "cracks": [{"depth": 1, "length": 4}],
    "final_depth": 2,
}


def study(**lives):
    return study_from(
        Path("study.yaml"),
        title="Deck <b> & 갑판",
        description="First.\n\nSecond.",
        growth_laws={"steel": {"type": "paris", "units": "m", "c": 5e-12, "m": 3}},
        life=lives,
    )


def study_keys():
    """Each with its model, and the key or the section that holds it."""
    waiting = [(section.name, model) for section in SECTIONS for model in models_in(section.entry)]
    for holder, model in waiting:  # which grows
        for key, field in model.model_fields.items():
            if field.description:
                yield model, holder, key, field
                inner = [(key, each) for each in models_in(field.annotation)]
                waiting += [pair for pair in inner if pair not in waiting]


def test_every_study_key_has_words():
    """Give a new key a title on its field, or a line in weldlife/report/glossary.py."""
    bare = {
        f"{holder}.{key}"
        for _, holder, key, field in study_keys()
        if not field.title and not known_words(holder, key)
    }
    assert bare == set()


def test_a_keys_unit_is_that_of_its_description_and_of_the_check_for_unit_slips():
    wrong = set()
    for _, holder, key, field in study_keys():
        words = Words.of(field.title) if field.title else known_words(holder, key)
        if key in ("mean", "sd", "least", "most"):  # which are in their holder's unit
            words = known_words("", holder)
        described = re.search(r"(?:^|, )(mm|MPa|N|degrees)(?:$|[;.:] )", field.description)
        usual = usual_for(holder, key)
        for unit in filter(None, (described and described[1], usual and usual.unit)):
            if unit not in (words.unit, words.name) and not list(models_in(field.annotation)):
                wrong.add((holder, key, unit))
    assert wrong == {("joints", "toe", "mm")}  # a scan's is in its file's unit


def test_the_notes_on_defaults_name_real_keys():
    models = {kind.__name__: kind for model, *_ in study_keys() for kind in model.__mro__}
    for name in [*defaults.LEFT_OUT, *defaults.SOURCES, *defaults.ONLY_BESIDE]:
        model, key, *_ = name.split(".")
        assert key in models[model].model_fields, name


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (label("weld.angle"), "Toe angle (degrees)"),
        (label("attachment.height"), "Attachment: height (mm)"),
        (label("eta"), "η table"),
        (error_words("end_beyond_global_bending"), "End beyond the toe, bending of the whole pipe"),
        (error_words("eta_mouth, points left out"), "η on mouth opening, points left out"),
        (without_keys("as_welded, with r_m = 0.2"), "as welded, with r_m = 0.2"),
    ],
)
def test_keys_become_words(found, expected):
    assert found == expected


@given(st.floats(-1e30, 1e30).filter(lambda value: abs(value) > 1e-30))
def test_a_printed_number_reads_back_to_its_four_figures(value):
    plain = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", ",")
    read = float(number_text(value).replace("·10", "e").translate(plain))
    assert read == pytest.approx(value, rel=5.001e-4)


def test_a_default_is_marked_only_where_the_study_left_the_key_out():
    fillet = {"thickness": 10, "width": 50, "attachment": {"thickness": 10, "height": 20}}
    joints = {
        "as_welded": {"type": "t_joint", **fillet, "weld": {"leg": [4, 6.125], "angle": 45}},
        "loaded": {"type": "load_carrying_cruciform", **fillet, "weld": {"leg": 6}},
    }
    planned = study_from(Path("s.yaml"), joints=joints, mk={key: {"joint": key} for key in joints})

    def shown(name):
        groups = input_groups(planned, "mk", name, None)
        return {row.key: (row.value, row.is_default) for group in groups for row in group.rows}

    tee, loaded = shown("as_welded"), shown("loaded")
    assert tee["joint"] == ("as_welded", False)  # a user's name is never reworded
    assert (tee["weld.angle"], loaded["weld.angle"]) == (("45°", False), ("45°", True))
    assert tee["weld.leg"] == ("4 to 6.125 mm", False)
    assert (tee["weld.penetration"][0], loaded["weld.penetration"][0]) == ("complete", "none")
    assert tee["youngs_modulus"] == ("206,000 MPa", True)


def test_a_cad_joint_is_listed_by_the_digest_of_its_file():
    faces = ((40.0, 5.0, 0.0), (-40.0, 5.0, 0.0))
    joint = Cad.model_construct(step="abc", toe=faces, loaded_faces=faces)
    shown = {row.name: row.value for row in inputs_of(joint, "joints")}
    assert shown["STEP file"] == "SHA-256 ba7816bf…"  # FIPS 180-2's digest of "abc"
    assert shown["Points on the loaded faces"] == "(40, 5, 0), (−40, 5, 0) mm"


def test_no_entry_waits_to_be_drawn_for_a_slow_solve_that_it_does_not_need():
    plan = plan_study(load_study(SOURCE_ROOT / "config/config.yaml"))
    groups = [{entry.key for entry in job.task.entries} for job in plan.jobs_of("report_entries")]
    (with_stiffener,) = (group for group in groups if "mk/stiffener" in group)
    assert "life/stiffener" in with_stiffener and "life/patched_panel" not in with_stiffener
    assert len(groups) <= 6


def test_a_title_must_be_text():
    with pytest.raises(ValueError, match=r"s\.yaml: title: should be text"):
        study_from(Path("s.yaml"), title=2004)


def members(value):
    if isinstance(value, dict):
        return value.values()
    return value if isinstance(value, tuple) else [value]


def test_every_equation_is_typeset_whole():
    """The converter passes a command that it does not know through as text."""
    count = 0
    for path in (SOURCE_ROOT / "weldlife/stages").rglob("report.py"):
        name = ".".join(path.relative_to(SOURCE_ROOT).with_suffix("").parts)
        for value in vars(importlib.import_module(name)).values():
            for each in members(value):
                if isinstance(each, Equation):
                    count += 1
                    assert "\\" not in "".join(
                        ElementTree.fromstring(convert(each.latex)).itertext()
                    )
    assert count > 20


def test_a_name_in_any_script_stays_text_in_a_figure_that_repeats_exactly():
    def drawn():
        figure, (panel,) = fixed_panels()
        panel.plot([1, 2], label=legend_label(f"{NAME} < ก"))
        panel.scatter([1], [2])
        panel.legend()
        return svg_of(picture(figure, "", raster=True).figure)

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        first, second = drawn(), drawn()
    assert first == second
    assert f"{NAME} < ก" in "".join(ElementTree.fromstring(first).itertext())


def run(out, planned, but=()):
    for job in plan_study(planned).jobs.values():
        if job.rule not in but:
            job.task.run(out)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    out = tmp_path_factory.mktemp("report")
    run(out, study(**{NAME: TOE}))
    return out


def test_the_page_leads_a_checker_through_an_entry_in_words(out):
    page = (out / "report.html").read_text("utf-8")
    assert "Deck &lt;b&gt; &amp; 갑판" in page and "<math" in page and "<details" not in page
    assert "K<sub>res</sub>" in page
    assert not re.search(r"<script|<link|(src|href)=\"(?!data:|#)", page)
    text = unescape(re.sub(r"<[^>]*>", "", page.partition("<body>")[2]))
    steps = ["Second.", "Answers", "Warnings", "The life is", "The cruciform joint", "Inputs"]
    steps += ["Membrane stress range100 MPa", "cruciform (shipped with weldlife)", "Assumptions"]
    steps += ["Stress ratio R0 default", "K of the plain plateNewman and Raju's default"]
    steps += ["as stored with the table", "Thickness10 mm default", "Method", "Detail"]
    steps += ["Membrane0100100"]  # the load's least and greatest stress, and its range
    assert re.search(".*".join(map(re.escape, steps)), text, re.S)
    # Warnings name the keys to set, and folders are named after sections.
    prose = re.sub(r'<ul class="warnings">.*?</ul>|<p class="file">.*?</p>|<[^>]*>', " ", page)
    assert re.findall(r"[a-z]+_[a-z]+", prose) == []


def test_the_saved_figures_are_those_that_python_is_given(out):
    saved = {path.stem for path in (out / "report_figures/life" / NAME).iterdir()}
    assert saved == set(entry_report(out, "life", NAME).figures)
    assert saved == {"joint", "crack-fronts", "history"}


def test_an_unchanged_entry_is_not_drawn_again_and_a_removed_ones_figures_go(out, monkeypatch):
    drawn, part_of = [], parts.part_of
    monkeypatch.setattr(parts, "part_of", lambda report: drawn.append(report) or part_of(report))
    run(out, study(), but=["growth_law"])
    assert drawn == []
    assert [path.name for path in (out / "report_figures").iterdir()] == ["growth_laws"]
    run(out, study())
    assert len(drawn) == 1
