"""A scan's file as points or triangles in mm."""

import io
import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
import trimesh

from fem.joints.scan_keys import MILLIMETRES, ScanKeys
from fitting.values import Floats
from weldlife.files.scans.pcd import read_pcd
from weldlife.files.sheets.decoding import decode
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.source import SheetSource
from weldlife.files.sheets.units import Dimension, Unit
from weldlife.files.user_file import UserFile

MOST_POINTS = 5_000_000
_MESHES = (".stl", ".ply", ".obj")
_TABLES = (".xyz", ".asc", ".txt", ".dat", ".csv", ".tsv", ".xlsx")


@dataclass(frozen=True)
class RawScan:
    points: Floats
    """(n, 3)"""
    mesh: trimesh.Trimesh | None = None
    in_sections: bool = False
    scale: float = 1.0
    """Millimetres in one of the file's units."""
    warnings: tuple[str, ...] = ()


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
    content, scale = file.location().read_bytes(), MILLIMETRES[keys.units or "mm"]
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
        return RawScan(np.asarray(mesh.vertices), mesh, scale=scale)
    return RawScan(_measured(points) * scale, scale=scale)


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
    x = Quantity("x", Dimension.LENGTH, ("//x", "across", "distance"), "mm")
    y = Quantity("y", Dimension.LENGTH, ("height",), "mm")
    z = Quantity("z", Dimension.LENGTH, ("along", "position", "station"), "mm")
    table = SheetSource(
        **keys.model_dump(include={"sheet", "encoding", "header_row", "columns"}),
        file=file,
        decimal=keys.decimal or _decimal_mark(file),
        units=dict.fromkeys("xyz", keys.units) if keys.units else {},
    )
    table.check_names(x, y, z)
    sheet = table.read()
    if not any(sheet.headers) and len(sheet.remaining()) > 3 and not keys.columns:
        # Normals, colours or intensities follow the coordinates.
        sheet = table.model_copy(update={"columns": {"x": 1, "y": 2, "z": 3}}).read()
    sheet = sheet.in_order(x, y).in_order(x, y, z)
    if not sheet.has(z) and sheet.remaining(x, y):
        sheet.column(z)
    given = [x, y, z] if sheet.has(z) else [x, y]
    if sheet.has(z) and not sheet.has(y) and not sheet.remaining(x, z):
        given = [x, z]  # a profile gauge's names for across and up
    points = np.zeros((len(sheet), 3))
    points[:, : len(given)] = np.column_stack([sheet.numbers(q, allow_blank=True) for q in given])
    points = _measured(points)
    scale = Unit(sheet.unit(x) or "mm").factor(Dimension.LENGTH) or 1.0

    return RawScan(points, None, _is_in_sections(points), scale, sheet.warnings)


def _is_in_sections(points: Floats) -> bool:
    """Sections share a z. They are a cloud when they are lines of one scan, under 1 mm apart."""
    places = np.unique(points[:, 2])
    if len(places) > len(points) / 12:
        return False
    return len(places) < 4 or float(np.median(np.diff(places))) >= 1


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


def _measured(points: Floats) -> Floats:
    """Each point once, less those for which the scanner wrote NaN."""
    points = np.unique(points[np.isfinite(points).all(axis=1)], axis=0)
    if not len(points):
        raise ValueError("the file holds no measured points")
    return points
