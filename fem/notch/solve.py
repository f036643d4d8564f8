"""From a body to its notch stresses along a site."""

from statistics import median_high

import numpy as np
from scipy.ndimage import gaussian_filter1d

from fem.loads import LoadName, held_faces
from fem.material import Material
from fem.mesh import Mesh
from fem.notch.field import StressField, williams_exponent
from fem.notch.meshing import mesh_notch
from fem.notch.notched import NotchedBody
from fem.notch.peaks import Cut, Peak, Skin
from fem.notch.regions import METHODS
from fem.notch.result import NotchResult, NotchSolution, StressMap, ToeStresses, WallStresses
from fem.notch.settings import NotchSettings
from fem.notch.sizes import Sizing
from fem.notch.wall import SharpToe, WallSections
from fem.site import Notch
from fem.solvers.elastic import solve_body
from fem.stress import largest_principal, nodal_stresses, six_components
from fem.values import Floats

MOST_STATIONS = 300
MOST_WALL_STATIONS = 30  # the structural stress changes slowly along a toe
NO_NOTCH = Notch(radius=0.0, reach=0.0)


def solve_notch(
    notched: NotchedBody, material: Material, settings: NotchSettings, coarsening: float = 1.0
) -> NotchSolution:
    settings.check(notched)
    body, site = notched.body, notched.site
    sizing, notch = settings.sizing(notched, coarsening), site.notch or NO_NOTCH
    mesh = mesh_notch(notched, sizing)
    # A section is in plane strain already, and has no sides to hold.
    held = held_faces(settings.supports, settings.sides if settings.dim == 3 else "free")
    loads = [notched.load_case(name) for name in settings.loads]
    displacements = solve_body(mesh, body, material, loads, held, settings.solver)

    distances = np.unique(np.r_[settings.distances, settings.ladder(site)].round(9))
    stations = _stations(sizing, min(settings.distances)) if mesh.dim == 3 else np.zeros(1)
    # A principal stress is the same in any axes, so only the places need turning.
    turned, curve = Mesh(notched.turned(mesh.points), mesh.cells), notched.curve
    on_toe = np.column_stack([np.interp(stations, curve[:, 2], column) for column in curve.T])
    middle = int(np.abs(stations - notched.middle).argmin())
    skin = Skin(turned)
    stresses: dict[LoadName, ToeStresses] = {}
    walls: dict[LoadName, WallStresses] = {}
    fields: dict[str, Floats] = {}
    for load, displacement in displacements.items():
        stress = six_components(nodal_stresses(mesh, material, displacement))
        principal = largest_principal(stress)
        field = StressField(turned, stress, notched.mirror_planes)
        cuts = [skin.cut(z, principal) for z in stations]
        peaks = [
            cut.peak(point, notch.reach, sizing.at_toe)
            for cut, point in zip(cuts, on_toe, strict=True)
        ]
        exponent = _exponent(notch, cuts[middle], peaks[middle], sizing.at_toe)
        stresses[load] = _along_toe(field, peaks, distances, notch, exponent, sizing.at_toe)
        if load == settings.loads[0]:
            sharp_toe = SharpToe(exponent, core=2 * sizing.at_toe) if exponent < 1 else None
            wall = _wall(notched, turned, cuts, on_toe, middle, sharp_toe)
            shown = np.abs(distances - median_high(settings.distances)).argmin()
            worst = np.argmax(np.array(stresses[load].means["volume"])[:, shown])
            around = _stress_map(field, peaks[worst], distances[shown], notch.radius)
        walls[load] = wall.stresses(field, material, displacement)
        viewed = {"principal": principal, "stress": stress, "displacement": displacement}
        fields |= {f"{load}_{name}": values for name, values in viewed.items()}

    result = NotchResult(
        z=tuple(stations.round(4)),
        distances=tuple(distances),
        loads=stresses,
        walls=walls,
        around=around,
        unknowns=mesh.points.size,
        size_at_toe=sizing.at_toe,
    )
    return NotchSolution(result, mesh, fields)


def _stations(sizing: Sizing, shortest: float) -> Floats:
    """Evenly spaced as the elements are, from just inside each end of the toe."""
    step = max(min(2 * sizing.at_toe, max(shortest, sizing.at_toe)), 1e-3)
    count = int(np.clip(np.ptp(sizing.meshed) / step, 12, MOST_STATIONS))
    inset = 0.01 * sizing.at_toe
    meshed = np.linspace(sizing.meshed[0] + inset, sizing.meshed[-1] - inset, count + 1)
    return np.interp(meshed, sizing.meshed, sizing.real)


def _exponent(notch: Notch, cut: Cut, peak: Peak, size: float) -> float:
    """Williams' λ, which is under 1 only at an exact corner."""
    return 1.0 if notch.reach else williams_exponent(cut.opening_angle(peak.point, size))


def _wall(
    notched: NotchedBody,
    turned: Mesh,
    cuts: list[Cut],
    on_toe: Floats,
    middle: int,
    sharp_toe: SharpToe | None,
) -> WallSections:
    """At some of the stations, the middle one among them."""
    spread = np.linspace(0, len(cuts) - 1, MOST_WALL_STATIONS).round().astype(int)
    kept = sorted({middle, *spread.tolist()})
    kept_cuts = [cuts[index] for index in kept]
    return WallSections(notched, turned, kept_cuts, on_toe[kept], kept.index(middle), sharp_toe)


def _along_toe(
    field: StressField,
    peaks: list[Peak],
    distances: Floats,
    notch: Notch,
    exponent: float,
    size: float,
) -> ToeStresses:
    means = {m: np.array([field.means(p, m, distances) for p in peaks]) for m in METHODS}
    sharp = notch.radius == 0
    if notch.reach == 0:
        sharp, core = exponent < 1, min(2 * size, distances[0])
        means["line"] = np.array(
            [field.singular_line_means(peak, distances, exponent, core) for peak in peaks]
        )
    for method, values in means.items():
        if np.isnan(values).any():
            distance = distances[np.isnan(values).any(axis=0)][0]
            raise ValueError(f"the {method} at a distance of {distance:g} mm is not in the metal")
    # Nodal stresses scatter from element to element, and the greatest of them would be too high.
    smoothed = gaussian_filter1d([peak.stress for peak in peaks], 1.0)
    return ToeStresses(
        x=tuple(round(peak.point[0], 4) for peak in peaks),
        y=tuple(round(peak.point[1], 4) for peak in peaks),
        peak=None if sharp else tuple(smoothed.round(5)),
        means={method: values.round(5).tolist() for method, values in means.items()},
    )


def _stress_map(field: StressField, peak: Peak, radius: float, toe_radius: float) -> StressMap:
    half = 2.5 * max(radius, min(toe_radius, 2.0))
    x = peak.point[0] + np.linspace(-half, half, 121)
    y = peak.point[1] + np.linspace(-half, 0.6 * half, 97)
    grid = np.stack(np.broadcast_arrays(x, y[:, None], peak.point[2]), axis=-1)
    stress = field.principal(grid).round(3)
    return StressMap(
        x=tuple(x.round(5)),
        y=tuple(y.round(5)),
        z=peak.point[2],
        stress=tuple(tuple(None if np.isnan(v) else v for v in row) for row in stress.tolist()),
        centre=tuple(peak.point[:2]),
        inward=tuple(peak.inward[:2]),
        radius=radius,
    )
