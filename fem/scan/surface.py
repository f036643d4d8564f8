"""A smooth surface through a scan's sections that keeps the toe's radius."""

import numpy as np
from scipy.interpolate import BSpline, PchipInterpolator
from scipy.sparse import csr_array

from fem.scan.frame import turned_axes
from fem.scan.sections import MOST_SECTIONS, Section
from fem.values import Floats

SHORTEST_PLATE = 2.0


def weld_end(sections: list[Section], fillet: bool) -> tuple[Floats, list[str]]:
    """Where the scanned part stops: at the attachment's face, or on a butt weld's crown."""
    points = np.vstack([section.points[:, :2] for section in sections])
    weld = points[points[:, 0] < np.median([section.shape.x for section in sections])]
    top = np.quantile(weld[:, 1], 0.97)
    upper = weld[weld[:, 1] >= top - 0.7]
    upright = _is_upright(upper)
    if not fillet and upright:
        raise ValueError("the scan shows an upright attachment, but `form` is a butt weld")
    if not fillet:
        x = np.median(weld[weld[:, 1] >= top, 0])
        is_seen = x >= np.quantile(weld[:, 0], 0.05)
    elif upright:
        x, is_seen = np.quantile(upper[:, 0], 0.95) + 0.05, True
    else:
        x, is_seen = np.quantile(weld[:, 0], 0.01), False
    remarks = []
    if not is_seen:
        part = "attachment is taken to stand" if fillet else "crown is taken to lie"
        remarks.append(f"The scan stops {-x:.1f} mm from the toe, and the {part} there.")
    closest = np.argsort(np.abs(weld[:, 0] - x))[: max(len(weld) // 200, 1)]
    end = np.array([x, np.median(weld[closest, 1])])
    if fillet and not upright and end[1] < 0.6 * top:
        raise ValueError(
            "the weld comes down to the plate again as a butt weld does, but `form` has an "
            "attachment. Crop the scan of a fillet weld to one side of the attachment"
        )
    return end, remarks


def _is_upright(points: Floats) -> bool:
    """Whether points (n, 2) lie on a face that stands square on the plate."""
    by_height = points[np.argsort(points[:, 1])]
    lower, upper = np.split(by_height, [len(points) // 2])
    lean, rise = np.median(upper, axis=0) - np.median(lower, axis=0)
    return bool(abs(lean) < 0.2 * rise and rise > 0.1 and np.std(points[:, 0]) < 0.7)


def smooth_profiles(sections: list[Section], end: Floats, thickness: float) -> Floats:
    """Each section's surface (sections, points, 2), from the plate to the weld's `end`.

    It is the section's fitted toe, plus a smoothing spline of what the fit leaves: so noise is
    removed without blunting the toe. Both ends are drawn to points that all sections share.
    """
    plate_ends = [section.points[:, 0].max() for section in sections]
    far = min(np.quantile(plate_ends, 0.2), max(thickness, 8.0))
    arcs = np.vstack([section.shape.outline(0) for section in sections])
    if far < arcs[:, 0].max() + SHORTEST_PLATE / 2 or far < SHORTEST_PLATE:
        raise ValueError(f"the scan needs at least {SHORTEST_PLATE:g} mm of plate beyond the toe")

    # Seen along the toe's bisector, the surface is a height v over a coordinate u.
    view = turned_axes(-float(np.median([section.shape.angle for section in sections])) / 2)
    (first_u, first_v), (last_u, last_v) = view @ end, view @ (far, 0)
    toes = np.array([view[0] @ (section.shape.x, section.shape.y) for section in sections])
    if toes.min() < first_u + 0.5:
        raise ValueError("the scan needs to cover more of the weld's face")
    outlines = [view @ section.shape.outline(100).T for section in sections]

    # What each fitted toe leaves, against u from that toe.
    offsets, misfits = [], []
    for section, toe, outline in zip(sections, toes, outlines, strict=True):
        x, y, dz = section.points.T
        u, v = view @ np.array([x - section.shape.drift * dz, y])
        used = (u > first_u) & (u < last_u) & (x > end[0])
        offsets.append(u[used] - toe)
        misfits.append(v[used] - np.interp(u[used], *outline))

    low, high = first_u - toes, last_u - toes
    knots = _graded(low.min(), high.max(), step=0.25, even=0.0, longest=1.5)
    common = _smoothing_spline(np.concatenate(offsets), np.concatenate(misfits), knots)
    grid = _profile_grid(sections, low.mean(), high.mean())
    on_weld = grid < 0
    share_to_end = np.where(on_weld, grid / grid[0], grid / grid[-1])
    pull_to_end = np.clip(2 * share_to_end - 1, 0, 1) ** 2
    profiles = []
    for i, (toe, outline) in enumerate(zip(toes, outlines, strict=True)):
        offset = share_to_end * np.where(on_weld, low[i], high[i])
        v = np.interp(toe + offset, *outline) + common(offset)
        if len(offsets[i]):
            own = _smoothing_spline(offsets[i], misfits[i] - common(offsets[i]), knots)
            v += own(offset.clip(offsets[i].min(), offsets[i].max()))
        v += pull_to_end * np.where(on_weld, first_v - v[0], last_v - v[-1])
        from_weld = np.column_stack([toe + offset, v]) @ view
        profiles.append(from_weld[::-1])
    return np.array(profiles)


def _profile_grid(sections: list[Section], low: float, high: float) -> Floats:
    """Stations about a toe at 0, close enough over its arc to keep the smaller radii."""
    radii = [section.shape.radius for section in sections]
    step = np.clip(np.quantile(radii, 0.1) / 8, 0.025, 0.3)
    arc = np.median([section.shape.tangent_length for section in sections])
    return _graded(low, high, step, even=min(arc, 20 * step), longest=0.7)


def evenly_spaced(z: Floats, profiles: Floats, step: float) -> Floats:
    """Profiles measured at any increasing z, at about this step from the first to the last."""
    count = min(round(np.ptp(z) / step), MOST_SECTIONS) + 1
    return PchipInterpolator(z, profiles)(np.linspace(z[0], z[-1], max(count, 4)))


def _graded(low: float, high: float, step: float, even: float, longest: float) -> Floats:
    """Stations from `low` through 0 to `high`, whose steps grow beyond ±`even`."""

    def side(limit: float) -> Floats:
        stations = [0.0]
        while stations[-1] < limit:
            grown = step + 0.2 * max(stations[-1] - even, 0)
            stations.append(stations[-1] + min(grown, longest))
        return np.array(stations) * limit / stations[-1]

    below_zero = -side(-low)[1:]
    return np.r_[below_zero[::-1], side(high)]


def _smoothing_spline(x: Floats, y: Floats, knots: Floats) -> BSpline:
    """A penalised cubic spline, as stiff as generalised cross-validation allows."""
    knots = np.r_[[knots[0]] * 3, knots, [knots[-1]] * 3]
    count = len(knots) - 4
    if len(x) < 4:
        return BSpline(knots, np.zeros(count), 3)
    design = BSpline.design_matrix(x.clip(knots[0], knots[-1]), knots, 3)
    bending = np.diff(np.eye(count), 2, axis=0)
    penalty = bending.T @ bending + 1e-4 * np.eye(count)
    for _ in range(2):
        coefficients = _cross_validated(design, y, penalty)
        misfit = np.abs(design @ coefficients - y)
        kept = misfit <= 7 * np.median(misfit) + 0.02
        design, y = design[kept], y[kept]
    return BSpline(knots, coefficients, 3)


def _cross_validated(design: csr_array, y: Floats, penalty: Floats) -> Floats:
    """The coefficients, under the weight of the penalty that predicts the points best."""
    gram = (design.T @ design).toarray()
    scores, trials = [], []
    for stiffness in np.logspace(-3, 6, 10):
        inverse = np.linalg.inv(gram + stiffness * penalty)
        coefficients = inverse @ (design.T @ y)
        # Counting each degree of freedom 1.4 times guards against following the noise.
        freedom = max(len(y) - 1.4 * np.sum(inverse * gram), 1e-6)
        scores.append(np.sum((design @ coefficients - y) ** 2) / freedom**2)
        trials.append(coefficients)
    return np.asarray(trials[np.argmin(scores)])
