"""From an open scan of a straight seam, or its measured cross-sections, to a bead."""

from dataclasses import dataclass

import numpy as np

from fem.scan.frame import Frame, levelled, seam_frame, toe_frame, without_strays
from fem.scan.sections import (
    MOST_SECTIONS,
    Section,
    complete,
    point_spacing,
    slabs,
    survey,
    with_toes,
)
from fem.scan.surface import evenly_spaced, smooth_profiles, weld_end
from fem.scan.values import Bead, Packed, ToeSurvey
from fem.values import Floats

FEWEST_POINTS = 500


@dataclass(frozen=True)
class Seam:
    """What is known of a seam besides its scan, in mm."""

    thickness: float
    fillet: bool
    toe: Floats | None = None
    """A point near the toe to assess."""
    width: float | None = None
    """How much of the seam to use."""


def check_size(points: Floats, thickness: float) -> None:
    """Refuses a scan whose size cannot be that of a weld on this plate."""
    low, high = np.quantile(points, [0.01, 0.99], axis=0)
    size = float(np.linalg.norm(high - low))
    if not 0.7 * min(thickness, 12) < size < max(100 * thickness, 1500):
        raise ValueError(
            f"the scan is {size:.3g} mm across, on a plate {thickness:g} mm thick: its units seem "
            "wrong. Set `units` (m, cm, mm, um or in)"
        )


def bead_from_points(points: Floats, seam: Seam) -> tuple[ToeSurvey, Bead]:
    """From points (n, 3) in any pose."""
    if len(points) < FEWEST_POINTS:
        raise ValueError(f"the scan has {len(points)} points, and needs at least {FEWEST_POINTS}")
    check_size(points, seam.thickness)
    points = without_strays(points)
    frame = seam_frame(points)
    if seam.width is not None:
        z = frame.local(points)[:, 2]
        middle = (z.min() + z.max()) / 2 if seam.toe is None else frame.local(seam.toe)[2]
        points = points[np.abs(z - middle) <= seam.width / 2]
        if len(points) < FEWEST_POINTS:
            raise ValueError("`toe` and `width` leave almost nothing of the scan")
    frame = _on_toe(frame, points, seam)
    pitch = point_spacing(frame.local(points))
    frame = frame.then(_along_toe(slabs(frame.local(points), pitch), pitch))

    cut = slabs(frame.local(points), pitch)
    sections = complete(with_toes(cut, pitch), pitch)
    step = cut[1].z - cut[0].z if len(cut) > 1 else float(np.ptp(cut[0].points[:, 2]))
    middle = (sections[0].z + sections[-1].z) / 2
    shift = np.array([0, 0, middle])
    frame = frame.then(Frame(shift, np.eye(3)))
    sections = [section.measured_from(shift) for section in sections]
    end, remarks = weld_end(sections, seam.fillet)
    if len(sections) < 0.9 * len(cut):
        remarks.append(
            f"{(len(cut) - len(sections)) * step:.0f} mm at the ends of the seam is left out, as "
            "the toe is not wholly scanned there."
        )
    profiles = smooth_profiles(sections, end, seam.thickness)
    # The outer sections lie half a step inside the ends, to which they are continued.
    z = np.array([section.z for section in sections])
    padded = np.r_[z[0] - step / 2, z, z[-1] + step / 2]
    profiles = evenly_spaced(padded, np.concatenate([profiles[:1], profiles, profiles[-1:]]), step)
    bead = Bead(profiles=Packed.of(profiles), width=step * len(sections))
    return placed(survey(sections, pitch), frame, remarks, seam), bead


def bead_from_sections(points: Floats, seam: Seam) -> tuple[ToeSurvey, Bead]:
    """From points (n, 3) whose z names their cross-section; x and y may be turned any way."""
    check_size(points[:, :2], min(seam.thickness, 8))
    places, counts = np.unique(points[:, 2], return_counts=True)
    if len(places) > MOST_SECTIONS:
        raise ValueError(f"there are {len(places)} sections, over the limit of {MOST_SECTIONS}")
    if counts.min() < 12:
        raise ValueError(f"the section at z = {places[counts.argmin()]:g} has fewer than 12 points")
    if len(places) == 1 and seam.width is None:
        raise ValueError("a single cross-section needs `width`, the length of its seam")
    if len(places) > 1 and seam.width is not None:
        raise ValueError("the sections' z gives the width; leave `width` out")

    # A profile gauge is set down anew for each section, so each is levelled on its own plate.
    frames, sections = [], []
    middle = (places[0] + places[-1]) / 2
    for z in places:
        own = points[points[:, 2] == z] * (1, 1, 0)
        try:
            frame = _on_toe(Frame(np.zeros(3), np.eye(3)), own, seam)
        except ValueError as error:
            raise ValueError(f"the section at z = {z:g}: {error}") from error
        frames.append(frame)
        sections.append(Section(z - middle, frame.local(own) * (1, 1, 0)))
    if any(frame.axes[0] @ frames[0].axes[0] <= 0 for frame in frames):
        raise ValueError("the sections' longer plates lie on different sides; set `toe`")
    pitch = float(np.median([point_spacing(section.points) for section in sections]))
    measured = complete(with_toes(sections, pitch), pitch)
    if len(measured) < len(sections):
        raise ValueError("the first or last section has a gap at its toe, or no toe")
    end, remarks = weld_end(measured, seam.fillet)
    profiles = smooth_profiles(measured, end, seam.thickness)
    if len(places) > 1:
        profiles = evenly_spaced(places, profiles, float(np.median(np.diff(places))) / 2)
    bead = Bead(profiles=Packed.of(profiles), width=seam.width or float(np.ptp(places)))
    origin = frames[len(frames) // 2].origin + np.array([0, 0, middle])
    return placed(survey(measured, pitch), Frame(origin, np.eye(3)), remarks, seam), bead


def placed(toe: ToeSurvey, frame: Frame, remarks: list[str], seam: Seam) -> ToeSurvey:
    """The survey, with where it lies in the file."""
    if seam.toe is None:
        x, y, z = frame.origin
        guess = f"the toe at ({x:.1f}, {y:.1f}, {z:.1f}) mm is assessed"
        remarks = [
            *remarks,
            f"The scan's longer flat end is taken as the plate, so {guess}. Set `toe` to confirm "
            "it or to choose another.",
        ]
    where = {"origin": frame.origin.round(4).tolist(), "axes": frame.axes.round(7).tolist()}
    return ToeSurvey.model_validate(toe.model_dump() | where | {"remarks": remarks})


def _on_toe(frame: Frame, points: Floats, seam: Seam) -> Frame:
    """From a frame whose z runs along the seam, to one on the toe and level with its plate."""
    hint = None if seam.toe is None else frame.local(seam.toe)
    frame = frame.then(toe_frame(frame.local(points), hint))
    frame = frame.then(levelled(frame.local(points)))
    x, y, _ = frame.local(points).T
    weld_length = -np.median(x[y > 0.5 * y.max()])
    if weld_length > 4 * seam.thickness + 10:
        raise ValueError(
            f"the weld is over 4 times as long as the plate is thick ({seam.thickness:g} mm): the "
            "scan's units seem wrong. Set `units` (m, cm, mm, um or in)"
        )
    if seam.toe is not None:
        miss = frame.miss(seam.toe)
        if miss > max(5, seam.thickness / 2):
            raise ValueError(f"`toe` is {miss:.3g} mm from the nearest toe that was found")
    return frame


def _along_toe(sections: list[Section], pitch: float) -> Frame:
    """The turn about the plate's normal that lays the mean toe line on the z axis."""
    sample = with_toes(sections[:: max(len(sections) // 16, 1)], pitch)
    line = np.array([(section.z, section.shape.x) for section in sample if section.fit])
    if len(line) < 3:
        return Frame(np.zeros(3), np.eye(3))
    z, x = line.T
    slope, offset = np.polyfit(z, x, 1)
    bow = float(np.quantile(np.abs(x - offset - slope * z), 0.9))
    if bow > 2.5:
        raise ValueError(
            f"the toe strays {bow:.2g} mm from a straight line. Assess a shorter part by setting "
            "`toe` and `width`"
        )
    axes = np.array([[1, 0, -slope], [0, 1, 0], [slope, 0, 1]])
    return Frame(np.array([offset, 0, 0]), axes / np.linalg.norm(axes, axis=1, keepdims=True))
