"""The measurements of sections that all have a toe, and what makes them unsure."""

from dataclasses import replace

import numpy as np

from fem.scan.sections import Section, widest_gap
from fem.scan.toe_shape import ToeFit, fit_toe
from fem.scan.values import ToeSurvey

_GRAVE_MISFIT = 0.04  # of the toe's rounding
_LEAST_MISFIT = 0.002  # mm; a file's rounded numbers leave as much
_UNSURE_RADIUS = 0.15  # of the radius
_SECTIONS_CHECKED = 12
_ADVICE = "The radius and the peak stress are only estimates; judge the joint by a mean stress."


def survey(sections: list[Section], spacing: float) -> ToeSurvey:
    fits = [section.fit for section in sections if section.fit]
    arcs = [fit.shape.outline(0) for fit in fits]
    roots = np.array([arc[len(arc) // 2] for arc in arcs])

    hidden = [section for section in sections if _is_hidden(section, spacing)]
    misfits = [fit.scatter.misfit for fit in fits if _is_no_arc(fit)]
    doubts = []
    if hidden:
        doubts.append(
            f"A hole in the scan hides much of the toe's arc{_among(len(hidden), sections)}"
        )
    if misfits:
        doubts.append(
            f"The toe is no single arc{_among(len(misfits), sections)}: ripples, spatter, "
            f"reflections or a mesh's facets leave it up to {max(misfits):.2g} mm off the fit"
        )
    if not doubts and (doubt := _other_radius(sections, spacing)):
        doubts.append(doubt)

    def rounded(values: object) -> tuple[float, ...]:
        return tuple(np.round(np.asarray(values), 4).tolist())

    return ToeSurvey(
        z=rounded([section.z for section in sections]),
        x=rounded(roots[:, 0]),
        y=rounded(roots[:, 1]),
        radius=rounded([fit.shape.radius for fit in fits]),
        angle=rounded(np.degrees([fit.shape.angle for fit in fits])),
        undercut=rounded([max(0.0, -arc[:, 1].min()) for arc in arcs]),
        spacing=spacing,
        noise=float(np.median([fit.scatter.noise for fit in fits])),
        radius_error=float(np.median([fit.radius_error for fit in fits])),
        # In one section of many, they do not explain a coarse or noisy median.
        is_obscured=max(len(hidden), len(misfits)) > len(sections) / 2,
        remarks=tuple(f"{doubt}. {_ADVICE}" for doubt in doubts),
    )


def _is_hidden(section: Section, spacing: float) -> bool:
    """A hole too small to be refused may still hide a small arc."""
    half_arc = section.shape.tangent_length
    gap = widest_gap(section.points, section.shape, reach=max(half_arc, 8 * spacing))
    return gap > max(half_arc, 6 * spacing)


def _is_no_arc(fit: ToeFit) -> bool:
    grave = max(_GRAVE_MISFIT * fit.shape.rounding, _LEAST_MISFIT)
    return fit.scatter.evidence > 3 and fit.scatter.misfit > grave


def _other_radius(sections: list[Section], spacing: float) -> str | None:
    """A faint ripple can pass for a part of the arc. A fit to the arc alone then disagrees."""
    sample = sections[:: max(len(sections) // _SECTIONS_CHECKED, 1)]
    ratios, errors = [], []
    for section in sample:
        sharper = replace(section.shape, radius=0.7 * section.shape.radius)
        if close := fit_toe(section.points, sharper, reach=max(0.2, 4 * spacing)):
            ratios.append(close.shape.radius / section.shape.radius)
            errors.append(ratios[-1] * close.radius_error)
    if not ratios:
        return None
    ratio, error = np.median(ratios), np.median(errors) / np.sqrt(len(errors))
    if np.hypot(ratio - 1, error) <= _UNSURE_RADIUS:
        return None
    radius = np.median([section.shape.radius for section in sections])
    return (
        f"The toe's radius of {radius:.2g} mm rests on the face beside it, which a ripple may "
        f"bend: the points at the toe alone give {ratio * radius:.2g} ± {error * radius:.2g} mm"
    )


def _among(count: int, sections: list[Section]) -> str:
    return f" in {count} of {len(sections)} sections" if len(sections) > 1 else ""
