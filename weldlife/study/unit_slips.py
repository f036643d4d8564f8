"""Warnings for materials and joints that are valid but were probably given in other units."""

from weldlife.study.study import Study

USUAL_MPA = {
    "youngs_modulus": (1e4, 1e6),
    "yield_strength": (20, 5000),
    "tensile_strength": (20, 5000),
}


def warn_of_unit_slips(study: Study) -> None:
    for name, material in study.entries("materials").items():
        for key, (low, high) in USUAL_MPA.items():
            value = getattr(material, key)
            if value is not None and not low <= value <= high:
                unit = "GPa" if value < low else "Pa or psi"
                study.warn(f"{value:g} is read as MPa. Is it in {unit}?", "materials", name, key)
    for name, family in study.entries("joints").items():
        joint = family.members[0]
        if (thickness := min(joint.depth, joint.breadth)) < 0.5:
            message = f"a thickness of {thickness:g} is read as mm. Is it in metres or inches?"
            study.warn(message, "joints", name)
        if 0 < (angle := joint.dimensions().get("weld.angle", 0)) < 1.6:
            message = f"{angle:g} is read as degrees. Is it in radians?"
            study.warn(message, "joints", name, "weld", "angle")
