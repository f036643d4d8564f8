"""A scan's file as points or triangles in mm."""

import io
import re
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import trimesh

from fem.joints.scan_keys import MILLIMETRES, ScanKeys
from fitting.values import Floats
from weldlife.files.scans.pcd import read_pcd
from weldlife.files.scans.stated_unit import stated_unit
from weldlife.files.sheets import Dimension, Quantity, Sheet, SheetSource
from weldlife.files.sheets.decoding import decode
from weldlife.files.sheets.units import Unit
from weldlife.files.user_file import UserFile

MOST_POINTS = 5_000_000
_MESHES = (".stl", ".ply", ".obj")
_TABLES = (".xyz", ".asc", ".txt", ".dat", ".csv", ".tsv", ".xlsx")
_X = Quantity("x", Dimension.LENGTH, ("//x", "across", "distance"), "mm")
_Y = Quantity("y", Dimension.LENGTH, ("height",), "mm")
_Z = Quantity("z", Dimension.LENGTH, ("along", "position", "station"), "mm")


@dataclass(frozen=True)
class RawScan:
    points: Floats
    """(n, 3)"""
    mesh: trimesh.Trimesh | None = None
    is_table: bool = False
    scale: float = 1.0
    """Millimetres in one of the file's units."""
    states_unit: bool = False
    """Whether the file itself gives that unit."""
    warnings: tuple[str, ...] = ()

    @property
    def in_sections(self) -> bool:
        """Sections share a z. They are a cloud if they are lines of one scan, under 1 mm apart."""
        places = np.unique(self.points[:, 2])
        if not self.is_table or len(places) > len(self.points) / 12:
            return False
        return len(places) < 4 or float(np.median(np.diff(places))) >= 1

    def read_as(self, unit: str) -> "RawScan":
        """What the file holds, if its numbers are in this unit."""
        factor = MILLIMETRES[unit] / self.scale
        mesh = None if self.mesh is None else self.mesh.copy().apply_scale(factor)
        return replace(self, points=self.points * factor, mesh=mesh, scale=MILLIMETRES[unit])


def read_scan(file: UserFile, keys: ScanKeys) -> RawScan:
    suffix = file.location().suffix.lower()
    if suffix in _TABLES:
        try:
            scan = _read_table(file, keys)
        except ValueError as error:
            # A scan has one unit, where other tables have one for each column.
            raise ValueError(
                re.sub(r'units: \{[xyz]: "?(\w+)"?\}', r"units: \1", str(error))
            ) from error
    elif suffix in (*_MESHES, ".pcd"):
        scan = _read_geometry(file, keys, suffix)
    else:
        known = ", ".join((*_MESHES, ".pcd", *_TABLES))
        raise ValueError(f"{file.name} is of no known kind of scan; use one of {known}")
    if len(scan.points) > MOST_POINTS:
        raise ValueError(
            f"{file.name} has {len(scan.points):,} points, over the limit of "
            f"{MOST_POINTS:,}; crop it to the seam"
        )
    return scan


def _read_geometry(file: UserFile, keys: ScanKeys, suffix: str) -> RawScan:
    content = file.location().read_bytes()
    stated = _unit_in_comments(file, keys, _head(content))
    scale = MILLIMETRES[stated or keys.units or "mm"]
    try:
        if suffix == ".pcd":
            points, faces = read_pcd(content), np.empty((0, 3), int)
        else:
            points, faces = _load(content, suffix)
    except Exception as error:  # The parsers raise whatever a damaged file trips them on.
        raise ValueError(f"{file.name} cannot be read as {suffix}: {error}") from error
    if len(faces):
        mesh = trimesh.Trimesh(points * scale, faces, validate=False)
        mesh.update_faces(mesh.nondegenerate_faces(1e-12) & mesh.unique_faces())
        mesh.remove_unreferenced_vertices()
        return RawScan(np.asarray(mesh.vertices), mesh, scale=scale, states_unit=bool(stated))
    return RawScan(_measured(file, points) * scale, scale=scale, states_unit=bool(stated))


def _head(content: bytes) -> str:
    """The start of a file as text, in which every format keeps its comments."""
    is_utf_16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    head = content[:4000].decode("utf-16" if is_utf_16 else "utf-8", "replace")
    return head.replace("\ufffdm", "µm")  # as the code pages write it


def _unit_in_comments(file: UserFile, keys: ScanKeys, text: str) -> str | None:
    try:
        stated = stated_unit(text)
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from error
    if stated and keys.units and stated != keys.units:
        raise ValueError(
            f"{file.name} says that it is in {stated}, and the study has `units: {keys.units}`; "
            "remove the wrong one"
        )
    return stated


def _load(content: bytes, suffix: str) -> tuple[Floats, np.ndarray]:
    if suffix == ".obj" or content.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")):
        content = decode(content)[0].encode()
    scene = trimesh.load_scene(io.BytesIO(content), suffix[1:], process=False, skip_materials=True)
    parts = list(scene.geometry.values())
    if not any(len(part.vertices) for part in parts):
        raise ValueError("it holds no points, or was cut short")
    faces, first_vertex = [np.empty((0, 3), int)], 0
    for part in parts:
        if isinstance(part, trimesh.Trimesh):
            faces.append(part.faces + first_vertex)
        first_vertex += len(part.vertices)
    return np.vstack([part.vertices for part in parts]), np.vstack(faces)


def _read_table(file: UserFile, keys: ScanKeys) -> RawScan:
    with file.location().open("rb") as stream:
        stated = _unit_in_comments(file, keys, _head(stream.read(4000)))
    unit = stated or keys.units
    table = SheetSource(
        **keys.model_dump(include={"sheet", "encoding", "header_row", "columns"}),
        file=file,
        decimal=keys.decimal or _decimal_mark(file),
        units=dict.fromkeys("xyz", unit) if unit else {},
    )
    table.check_names(_X, _Y, _Z)
    sheet, axes = _with_axes(table)

    # 'x, y, z (m)' gives the unit of all three.
    in_header = {sheet.unit(axis) for axis in axes}
    if None in in_header and len(in_header) == 2:
        (shared,) = in_header - {None}
        sheet, axes = _with_axes(table.model_copy(update={"units": dict.fromkeys("xyz", shared)}))

    points = np.zeros((len(sheet), 3))
    for column, axis in enumerate(axes):
        points[:, column] = sheet.numbers(axis, allow_blank=True)
    return RawScan(
        _measured(file, points),
        is_table=True,
        scale=Unit(sheet.unit(_X) or "mm").factor(Dimension.LENGTH) or 1.0,
        states_unit=bool(stated) or (keys.units is None and any(in_header)),
        warnings=sheet.warnings,
    )


def _with_axes(table: SheetSource) -> tuple[Sheet, list[Quantity]]:
    """The table, and its columns for across, up, and along the seam if it has that."""
    sheet = table.read()
    if not any(sheet.headers) and len(sheet.remaining()) > 3 and not table.columns:
        # Normals, colours or intensities follow the coordinates.
        sheet = sheet.with_columns({"x": 1, "y": 2, "z": 3})
    sheet = sheet.in_order(_X, _Y).in_order(_X, _Y, _Z)
    is_settled = sheet.has(_Z) or {"x", "y"} <= set(table.columns)
    if not is_settled and (others := sheet.remaining(_X, _Y, numeric=True)):
        x, y, z = sheet.column(_X), sheet.column(_Y), others[0]
        raise ValueError(
            f"{sheet.name}: column {z} may be z. If it is, add `columns: {{z: {z}}}` to the study; "
            f"for a single cross-section, add `columns: {{x: {x}, y: {y}}}`"
        )
    if sheet.has(_Z) and not sheet.has(_Y) and not sheet.remaining(_X, _Z):
        return sheet, [_X, _Z]  # a profile gauge's names for across and up
    return sheet, [_X, _Y, _Z] if sheet.has(_Z) else [_X, _Y]


def _decimal_mark(file: UserFile) -> Literal[".", ","] | None:
    """Scanners write no thousands marks, so 112.908 is not in doubt as it is in other tables."""
    with file.location().open("rb") as stream:
        stream.seek(max(file.location().stat().st_size - 2000, 0))
        tail = stream.read()
    for mark in (".", ","):
        three_decimals = re.escape(mark.encode()) + rb"\d{3}"
        two_numbers = rb"\d" + three_decimals + rb"[;\s]+-?\d+" + three_decimals
        if len(re.findall(two_numbers, tail)) > 5:
            return mark
    return None


def _measured(file: UserFile, points: Floats) -> Floats:
    """Each point once, less those for which the scanner wrote NaN."""
    points = np.unique(points[np.isfinite(points).all(axis=1)], axis=0)
    if not len(points):
        raise ValueError(f"{file.name} holds no measured points")
    return points
