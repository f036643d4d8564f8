"""Cuts a scan into cross-sections, and measures the toe in each."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from fem.scan.frame import LEAST_ANGLE, NO_TOE
from fem.scan.scatter import texture_of
from fem.scan.toe_shape import ToeFit, ToeShape, fit_toe
from fem.values import Floats

MOST_SECTIONS = 400
NOISIEST = 0.15
_SHORTEST_REACH = 0.2  # mm
_HARMLESS_MISFIT = 0.01  # of the toe's rounding; it cannot move the radius


@dataclass(frozen=True)
class Section:
    z: float
    points: Floats
    """(n, 3), with z from the section's plane"""
    fit: ToeFit | None = None

    @property
    def shape(self) -> ToeShape:
        assert self.fit is not None
        return self.fit.shape

    def measured_from(self, origin: Floats) -> "Section":
        """This section and its fitted toe, in a frame that is shifted to this origin."""
        assert self.fit is not None
        x, y, z = origin
        shape = replace(self.shape, x=self.shape.x - x, y=self.shape.y - y)
        return Section(self.z - z, self.points - (x, y, 0), replace(self.fit, shape=shape))


def point_spacing(points: Floats) -> float:
    """The pitch of the scan's points (n, 3) across the toe, for a grid, lines or a random cloud."""
    near = points[np.hypot(points[:, 0], points[:, 1]) < 3]
    if len(near) < 20:
        near = points
    sample = near[:: max(len(near) // 2000, 1)]
    distance, neighbour = KDTree(points).query(sample, k=min(25, len(points)))
    step = points[neighbour] - sample[:, None]
    # Neighbours along the seam say nothing of the toe's shape.
    lies_across = np.abs(step[..., 2]) < 0.7 * distance
    farthest = distance[:, -1:]
    nearest_across = np.where(lies_across, distance, farthest).min(axis=1)
    return float(np.median(nearest_across))


def slabs(points: Floats, spacing: float) -> list[Section]:
    """Slices 1 mm thick, or thicker where that would leave too few points or too many slices."""
    around_toe = 3 + 3 * spacing
    z = np.sort(points[np.hypot(points[:, 0], points[:, 1]) < around_toe, 2])
    if len(z) < 30 or np.ptp(z) < 2:
        raise ValueError("the scan has too few points at the toe, or under 2 mm of the seam")
    length, gaps = np.ptp(z), np.diff(z)
    between_lines = gaps[gaps > 0.3]
    line_pitch = np.median(between_lines) if len(between_lines) >= 4 else 0.0
    # With 16 points expected in a hole's width, chance leaves no such gap in a random cloud.
    density = len(z) / length / (2 * around_toe)
    filled = 16 / (density * _widest_hole(spacing))
    thickness = max(1.0, filled, 1.2 * line_pitch, length / MOST_SECTIONS)
    count = max(int(length / thickness), 1)
    edges = np.linspace(z[0], z[-1] + 1e-9, count + 1)
    slab = np.digitize(points[:, 2], edges) - 1
    middles = (edges[1:] + edges[:-1]) / 2
    return [Section(float(m), points[slab == i] - (0, 0, m)) for i, m in enumerate(middles)]


def with_toes(sections: list[Section], spacing: float) -> list[Section]:
    """Fits the toe in each section of a toe frame; `fit` stays None where it has none."""
    everything = np.vstack([section.points for section in sections])
    height = min(float(np.quantile(everything[:, 1], 0.99)), 5.0)
    face = _assessed_face(_low_on_weld(everything, height))
    angle = float(np.median(np.arctan2(face[:, 1], -face[:, 0])))
    face_length = height / np.sin(max(angle, LEAST_ANGLE))
    reach = max(min(2.0, 0.4 * face_length), 4 * spacing, 0.8)
    sample = sections[:: max(len(sections) // 12, 1)]
    texture = texture_of([section.points[section.points[:, 0] > 2] for section in sample])

    def fitted(section: Section) -> Section:
        own_face = _low_on_weld(_without_spatter(section.points, height), height)
        own_face = own_face[own_face[:, 0] > face[:, 0].min() - 3]
        if len(own_face) < 2:
            return section
        guess = _toe_below(own_face)
        fit = fit_toe(section.points, guess, reach, texture)
        usable = fit and fit.shape.angle > LEAST_ANGLE / 2 and abs(fit.shape.x - guess.x) < 3
        return replace(section, fit=fit) if usable else section

    return _clear_of_ripples([fitted(section) for section in sections], reach, spacing, texture)


def _clear_of_ripples(
    sections: list[Section], reach: float, spacing: float, texture: float
) -> list[Section]:
    """Fits the toes again over ever less of the face and the plate, until their shape holds.

    A ripple or a drop of spatter within the reach bends the fit, and the radius most.
    """
    while (reach := 0.6 * reach) >= max(_SHORTEST_REACH, 3 * spacing):
        scores = np.array([_evidence_of_misfit(section) for section in sections])
        # A ripple too faint to show in one noisy section still shows in all of them together.
        all_miss = scores.sum() / np.sqrt(len(scores)) > 1.5
        to_narrow = np.full(len(scores), all_miss) | (scores > 3)
        if not to_narrow.any():
            break
        sections = [
            _fitted_again(section, reach, texture) if narrow else section
            for section, narrow in zip(sections, to_narrow, strict=True)
        ]
    return sections


def _evidence_of_misfit(section: Section) -> float:
    fit = section.fit
    if fit is None:
        return 0.0
    is_harmless = fit.scatter.misfit < _HARMLESS_MISFIT * fit.shape.rounding
    return min(fit.scatter.evidence, 0.0) if is_harmless else fit.scatter.evidence


def _fitted_again(section: Section, reach: float, texture: float) -> Section:
    """With the fit over this reach, if that is clearly better: it knows the angle less well."""
    if section.fit is None:
        return section
    shape = section.shape
    # A fit that has shrunk to a corner cannot find its way back to an arc.
    guesses = [replace(shape, radius=max(shape.radius, 0.5))]
    if shape.tilt > LEAST_ANGLE:  # an undercut, or the fit has climbed a drop of spatter
        foot = shape.x + shape.y / float(np.tan(shape.angle))
        guesses.append(ToeShape(x=foot, y=0, radius=1.0, angle=shape.angle))
    fits = [fit_toe(section.points, guess, reach, texture) for guess in guesses]
    usable = [fit for fit in fits if fit and fit.shape.angle > LEAST_ANGLE / 2]
    if not usable:
        return section
    fit = min(usable, key=lambda fit: fit.scatter.misfit)
    is_better = fit.scatter.misfit <= 0.75 * section.fit.scatter.misfit
    return replace(section, fit=fit) if is_better else section


def _without_spatter(points: Floats, height: float) -> Floats:
    """A section's points up to the weld's foot. What rises beyond that stands on the plate."""
    x, y, _ = points.T
    if not np.any(y > 0.5 * height):
        return points
    on_plate = (y < 0.1 * height) & (x > np.median(x[y > 0.5 * height]))
    return points[x < np.quantile(x[on_plate], 0.02) + 0.5] if on_plate.any() else points


def _low_on_weld(points: Floats, height: float) -> Floats:
    """The points between a tenth and a half of the weld's height."""
    return points[(points[:, 1] > 0.1 * height) & (points[:, 1] < 0.5 * height)]


def _assessed_face(raised: Floats) -> Floats:
    """Of points above the plate's level, those on the flank of the weld that has the toe."""
    rises_enough = raised[:, 0] > -25 * raised[:, 1]
    face = raised[rises_enough]
    if len(face):  # a butt weld's far flank is as high, but further back
        face = face[face[:, 0] > 3 * np.quantile(face[:, 0], 0.75) - 1]
    if not len(face):
        raise ValueError(f"{NO_TOE}: no weld face rises from the plate")
    return face


def _toe_below(face: Floats) -> ToeShape:
    """A first guess: where a line through the face's lower and upper half meets the plate."""
    halves = np.array_split(face[np.argsort(face[:, 1]), :2], 2)
    (low_x, low_y), (high_x, high_y) = (np.median(half, axis=0) for half in halves)
    angle = float(np.clip(np.arctan2(high_y - low_y, low_x - high_x), 0.1, 1.5))
    return ToeShape(x=float(low_x + low_y / np.tan(angle)), y=0, radius=1.0, angle=angle)


def complete(sections: list[Section], spacing: float) -> list[Section]:
    """The sections less the scan's ragged ends. A hole at the toe, or a missing toe, is refused."""
    faults = [_fault(section, spacing) for section in sections]
    good = [i for i, fault in enumerate(faults) if not fault]
    if len(good) < len(sections) / 2:
        raise ValueError(f"most of the seam cannot be used: {max(faults, key=faults.count)}")
    inner = slice(good[0], good[-1] + 1)
    kept = sections[inner]
    for section, fault in zip(kept, faults[inner], strict=True):
        if fault:
            raise ValueError(
                f"{fault}, {section.z - sections[0].z:.0f} mm along the seam. Scan that part "
                "again, or assess a sound part by setting `toe` and `width`"
            )
    noise = np.median([section.fit.scatter.noise for section in kept if section.fit])
    if noise > NOISIEST:
        raise ValueError(
            f"the points scatter by {noise:.2g} mm about the toe, over the limit of {NOISIEST} mm: "
            "the scan is too noisy, holds more than one surface, or is not in the `units` given"
        )
    return kept


def _widest_hole(spacing: float) -> float:
    return max(0.6, 4 * spacing)


def _fault(section: Section, spacing: float) -> str:
    shape = section.fit.shape if section.fit else ToeShape(x=0, y=0, radius=1, angle=0.7)
    reach = shape.tangent_length + max(1.5, _widest_hole(spacing))
    if widest_gap(section.points, shape, reach) > _widest_hole(spacing):
        return "the scan has a hole at the toe"
    return "" if section.fit else NO_TOE


def widest_gap(points: Floats, shape: ToeShape, reach: float) -> float:
    """The longest stretch without points, within `reach` either side of the toe."""
    places = np.r_[-reach, np.sort(shape.across(points)).clip(-reach, reach), reach]
    return float(np.diff(places).max())
