"""The defaults for an as-welded steel, and where each comes from. None is fitted to tests here."""

from collections.abc import Container, Iterator, Mapping
from typing import Any, Literal

from fem.joints.attached import AttachedJoint
from fem.joints.joint import Joint
from fem.joints.misalignment import MisalignedJoint, secondary_bending
from fem.material import Material
from fitting.growth import Bs7910
from fitting.values import Value
from life.limits import ORDINARY_YIELD
from life.scatter.distributions import Normal, Size, Uniform
from weldlife.stages.life.rows import Row
from weldlife.stages.life.whole_joint.entry import SOLVED, WholeJointEntry

LAW = Bs7910(environment="air", curve="mean")
GROWTH_SD = round(LAW.stages["high_ratio"].upper.sd, 2)
"""For a law that has none of its own."""
RESIDUAL_STRESS: Literal["as_welded"] = "as_welded"
YIELD_STRENGTH = ORDINARY_YIELD
STEEL_MODULI = 170e3, 230e3  # MPa

# IIW's effective km, for methods that do not have a misalignment in their resistance.
_KM_OF_TYPE = {"butt": 1.25, "girth_weld": 1.25, "load_carrying_cruciform": 1.4}
_KM_OF_FILLETS = {1: 1.2, 2: 1.1}  # by the number of faces that have them

_FAILURES = {
    "net_section_yield": "the net section yields, or the crack breaks through",
    "breakthrough": "the crack breaks through",
}


class Choice(Value):
    """A value that the life rests on."""

    key: str
    value: str
    source: str


def usual_km(joint: Joint) -> float | None:
    """None for a joint of no known kind. A gusset on an edge does not bend its plate."""
    if joint.type in _KM_OF_TYPE:
        return _KM_OF_TYPE[joint.type]
    if isinstance(joint, AttachedJoint):
        return 1.0 if joint.toe_is_on_edge else _KM_OF_FILLETS[joint.block().sides]
    return None


def has_own_km(joint: Joint) -> bool:
    """A misalignment that is stated as zero counts. One that is out of the load's path does not."""
    if not isinstance(joint, MisalignedJoint):
        return False
    stated = joint.misalignment
    is_aligned = stated is not None and not (stated.offset or stated.angle)
    return is_aligned or bool(joint.secondary_bending)


def choices(
    entry: WholeJointEntry, joint: Joint, material: Material, law: Any, growth_sd: float | str
) -> Iterator[Choice]:
    """`material` is the study's own, and `law` is None if it has yet to be fitted."""

    def choice(key: str, value: object, source: str, is_given: bool | None = None) -> Choice:
        if is_given is None:
            is_given = key in entry.model_fields_set and getattr(entry, key) is not None
        return Choice(key=key, value=str(value), source="the study" if is_given else source)

    for key, unit in (("depth", " mm"), ("a_over_c", "")):
        size, is_given = (
            _size_text(getattr(entry.flaw, key), unit),
            key in entry.flaw.model_fields_set,
        )
        yield choice(f"flaw.{key}", size, "JCSS Probabilistic Model Code", is_given)
    name = f"bs7910, {law.environment}" if isinstance(law, Bs7910) else entry.growth_law
    yield choice("growth_law", name, "after BS 7910: two stages, for welds, with its threshold")
    if growth_sd == "code":
        yield choice("growth_sd", "that of each of the law's stages", "after BS 7910")
    else:
        yield choice("growth_sd", growth_sd, "after BS 7910: that of its upper stage in air")
    residual = getattr(entry.residual_stress, "type", entry.residual_stress or RESIDUAL_STRESS)
    yield choice("residual_stress", residual, "after BS 7910: tension at the yield strength")
    strength = f"{material.yield_strength or YIELD_STRENGTH:g} MPa"
    yield choice("material.yield_strength", strength, "S355", bool(material.yield_strength))
    if has_own_km(joint) and not entry.km:
        km = 1 + secondary_bending(joint)
        yield Choice(key="km", value=f"{km:.4g}", source="the joint's misalignment")
    else:
        source = "after IIW, for this type of joint" if usual_km(joint) else "taken as aligned"
        yield choice("km", f"{entry.km or usual_km(joint) or 1:g} at the toes", source)
    yield choice("failure", _FAILURES[entry.failure], "a ductile steel")
    if entry.final_depth:
        yield choice("final_depth", f"{entry.final_depth:g} mm", "")
    yield choice("toughness", entry.toughness or "not checked", "a ductile steel")
    yield choice("front", entry.front, "it follows a free front more closely than points")
    if joint.has_root:
        yield choice("faces", entry.faces, "the usual gap between the plates")


def of_tables(sites: Mapping[str, Row], chosen: Container[str]) -> Iterator[Choice]:
    """Of those sites for which a shipped table was `chosen`, given their keys of the summary."""
    for name, keys in sites.items():
        if name in chosen:
            beyond = "; ".join(keys["beyond_table"])
            value = f"{keys['table']} at the {name}, within {keys['k_error']:.1%} in Mk"
            value += f", which allows for {beyond} at the table's thickness" if beyond else ""
            source = f"it covers this joint; mk: {SOLVED} solves the joint itself"
            yield Choice(key="mk", value=value, source=source)


def _size_text(size: Size, unit: str) -> str:
    if isinstance(size, Normal):
        return f"{size.type}, mean {size.mean:g}{unit}, CoV {size.sd / size.mean:.2g}"
    if isinstance(size, Uniform):
        return f"{size.type}, {size.least:g} to {size.most:g}{unit}"
    return f"{size:g}{unit}"
