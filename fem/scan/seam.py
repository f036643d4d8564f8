"""From an open scan of a straight seam, or its measured cross-sections, to a bead."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from fem.scan.frame import ScanPose, levelled, seam_frame, toe_frame
from fem.scan.sections import (
    MOST_SECTIONS,
    Section,
    complete,
    point_spacing,
    slabs,
    with_toes,
)
from fem.scan.strays import is_on_surface
from fem.scan.surface import evenly_spaced, smooth_profiles, weld_end
from fem.scan.survey import survey
from fem.scan.values import Bead, Packed, ToeSurvey
from fem.values import Flags, Floats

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
    scale: float = 1.0
    """Millimetres in one of the file's units, in which a study gives `toe`."""

    def as_toe_key(self, point: Floats) -> str:
        """The line of a study that names this point."""
        decimals = max(round(np.log10(self.scale)) + 1, 0)  # to about 0.1 mm
        coordinates = np.round(point / self.scale, decimals) + 0.0  # which clears the sign of -0
        return f"`toe: [{', '.join(f'{value:.{decimals}f}' for value in coordinates)}]`"


def check_size(points: Floats, thickness: float, thickest: float = 12) -> None:
    """Refuses a scan whose size cannot be that of a weld on this plate.

    On a plate over `thickest`, the scan need be no larger than on that.
    """

    def size(share_left_out: float) -> float:
        low, high = np.quantile(points, [share_left_out, 1 - share_left_out], axis=0)
        return float(np.linalg.norm(high - low))

    # Far reflections must not make the scan too large.
    if size(0.01) <= 0.7 * min(thickness, thickest) or size(0.1) >= max(100 * thickness, 1500):
        raise ValueError(
            f"the scan is {size(0.01):.3g} mm across, on a plate {thickness:g} mm thick: its "
            "`units` seem wrong"
        )


def bead_from_points(points: Floats, seam: Seam, called: str = "points") -> tuple[ToeSurvey, Bead]:
    """From points (n, 3) in any pose. `called` is the messages' name for them."""
    if len(points) < FEWEST_POINTS:
        raise ValueError(f"the scan has {len(points)} points, and needs at least {FEWEST_POINTS}")
    check_size(points, seam.thickness)
    return _without_strays(_measure_cloud, points, is_on_surface(points), seam, called)


def bead_from_sections(points: Floats, seam: Seam) -> tuple[ToeSurvey, Bead]:
    """From points (n, 3) whose z names their cross-section; x and y may be turned any way."""
    check_size(points[:, :2], seam.thickness, thickest=8)
    places, counts = np.unique(points[:, 2], return_counts=True)
    if len(places) > MOST_SECTIONS:
        raise ValueError(f"there are {len(places)} sections, over the limit of {MOST_SECTIONS}")
    if counts.min() < 12:
        raise ValueError(
            f"the section at z = {places[counts.argmin()] / seam.scale:g} has fewer than 12 points"
        )
    if len(places) == 1 and seam.width is None:
        raise ValueError("a single cross-section needs `width`, the length of its seam")
    if len(places) > 1 and seam.width is not None:
        raise ValueError("the sections' z gives the width; leave `width` out")
    is_kept = np.empty(len(points), bool)
    for z in places:
        in_section = points[:, 2] == z
        is_kept[in_section] = is_on_surface(points[in_section, :2])
    return _without_strays(_measure_sections, points, is_kept, seam, "points")


def _without_strays(
    measure: Callable[[Floats, Seam], tuple[ToeSurvey, Bead]],
    points: Floats,
    is_kept: Flags,
    seam: Seam,
    called: str,
) -> tuple[ToeSurvey, Bead]:
    """Measures the points that are kept, and tells of the others in a remark or in the refusal."""
    kept, strays = points[is_kept], points[~is_kept]
    if not len(strays):
        return measure(kept, seam)
    distances, _ = KDTree(kept).query(strays)
    dropped = (
        f"{len(strays):,} of the scan's {len(points):,} {called} lie off its surface, by up to "
        f"{distances.max():.3g} mm, and were dropped as reflections, spikes or spatter"
    )
    try:
        toe, bead = measure(kept, seam)
    except ValueError as error:
        raise ValueError(f"{error}. Before that, {dropped}") from error
    remark = f"{dropped}. If they are metal, such as a narrow undercut, the stresses miss it."
    return toe.model_copy(update={"remarks": (remark, *toe.remarks)}), bead


def _measure_cloud(points: Floats, seam: Seam) -> tuple[ToeSurvey, Bead]:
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
    frame = frame.then(ScanPose(shift, np.eye(3)))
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


def _measure_sections(points: Floats, seam: Seam) -> tuple[ToeSurvey, Bead]:
    places = np.unique(points[:, 2])
    # A profile gauge is set down anew for each section, so each is levelled on its own plate.
    frames, sections = [], []
    middle = (places[0] + places[-1]) / 2
    for z in places:
        own = points[points[:, 2] == z] * (1, 1, 0)
        try:
            frame = _on_toe(ScanPose(np.zeros(3), np.eye(3)), own, seam)
        except ValueError as error:
            raise ValueError(f"the section at z = {z / seam.scale:g}: {error}") from error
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
    return placed(survey(measured, pitch), ScanPose(origin, np.eye(3)), remarks, seam), bead


def placed(toe: ToeSurvey, frame: ScanPose, remarks: list[str], seam: Seam) -> ToeSurvey:
    """The survey, with where it lies in the file."""
    if seam.toe is None:
        remarks = [
            *remarks,
            "The scan's longer flat end is taken as the plate. Set "
            f"{seam.as_toe_key(frame.origin)} to confirm the toe that is assessed, or give a "
            "point near another.",
        ]
    where = {"origin": frame.origin.round(4).tolist(), "axes": frame.axes.round(7).tolist()}
    return ToeSurvey.model_validate(
        toe.model_dump() | where | {"remarks": [*remarks, *toe.remarks]}
    )


def _on_toe(frame: ScanPose, points: Floats, seam: Seam) -> ScanPose:
    """From a frame whose z runs along the seam, to one on the toe and level with its plate."""
    hint = None if seam.toe is None else frame.local(seam.toe)
    frame = frame.then(toe_frame(frame.local(points), hint))
    frame = frame.then(levelled(frame.local(points)))
    x, y, _ = frame.local(points).T
    weld_length = -np.median(x[y > 0.5 * y.max()])
    if weld_length > 4 * seam.thickness + 10:
        raise ValueError(
            f"the weld is over {weld_length:.3g} mm long, on a plate {seam.thickness:g} mm thick: "
            "the scan's `units` seem wrong"
        )
    if seam.toe is not None:
        miss = frame.miss(seam.toe)
        if miss > max(5, seam.thickness / 2):
            raise ValueError(
                f"`toe` is {miss:.3g} mm from the nearest toe that was found, which is at "
                f"{seam.as_toe_key(frame.origin)} in the file's units. If that is no toe, crop "
                "the scan to the plate and one weld, without reflections"
            )
    return frame


def _along_toe(sections: list[Section], pitch: float) -> ScanPose:
    """The turn about the plate's normal that lays the mean toe line on the z axis."""
    sample = with_toes(sections[:: max(len(sections) // 16, 1)], pitch)
    line = np.array([(section.z, section.shape.x) for section in sample if section.fit])
    if len(line) < 3:
        return ScanPose(np.zeros(3), np.eye(3))
    z, x = line.T
    slope, offset = np.polyfit(z, x, 1)
    bow = float(np.quantile(np.abs(x - offset - slope * z), 0.9))
    if bow > 2.5:
        raise ValueError(
            f"the toe strays {bow:.2g} mm from a straight line. Assess a shorter part by setting "
            "`toe` and `width`"
        )
    axes = np.array([[1, 0, -slope], [0, 1, 0], [slope, 0, 1]])
    return ScanPose(np.array([offset, 0, 0]), axes / np.linalg.norm(axes, axis=1, keepdims=True))
