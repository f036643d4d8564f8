"""From a `type: scan` entry of `joints` to the joint that it describes."""

from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from fem.joints.scan import Scan
from fem.joints.scan_keys import FILLET_FORMS, MILLIMETRES, ScanFile, ScanKeys
from fem.scan.facets import bead_from_facets
from fem.scan.seam import Seam, bead_from_points, bead_from_sections
from fem.scan.values import Bead, ClosedSurface, ToeSurvey
from fem.scan.whole_joint import closed_surface_from_facets
from weldlife.files.scans.reading import RawScan, read_scan
from weldlife.files.user_file import UserFile

SMALLEST_FILLET = 1.5  # mm high; a usual weld scanned in cm or inches seems lower


def prepare(given: dict[str, Any], folder: Path) -> dict[str, Any]:
    """The entry's keys, with the file's digest, its toe's survey and the surface to mesh."""
    keys = ScanFile.model_validate(given)
    if keys.form is not None and (keys.form in FILLET_FORMS) != (keys.attachment is not None):
        need = "has no" if keys.attachment else "needs the thickness and height of its"
        raise ValueError(f"a {keys.form} {need} `attachment`")
    file = UserFile.model_validate(keys.file, context={"folder": folder})
    scan = read_scan(file, keys)
    try:
        joint = _joint(scan, keys)
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}{_other_units(scan, keys)}") from error
    remarks = [*scan.warnings, *joint.survey.remarks]
    if joint.attachment and joint.weld_height < min(SMALLEST_FILLET, 0.3 * keys.thickness):
        remarks.append(
            f"The scanned fillet weld is only {joint.weld_height:.2g} mm high, on a plate "
            f"{keys.thickness:g} mm thick, so the scan's `units` may be wrong"
            f"{_other_units(scan, keys)}."
        )
    survey = joint.survey.model_copy(update={"remarks": tuple(remarks)})
    return dict(keys) | {"digest": file.sha256, "survey": survey, "surface": joint.surface}


def _joint(scan: RawScan, keys: ScanFile) -> Scan:
    try:
        survey, surface = _measure(scan, keys)
        return Scan(**dict(keys), survey=survey, surface=surface)
    except np.linalg.LinAlgError as error:
        raise ValueError("its points do not form a surface with a toe") from error
    except ValidationError as error:
        raise ValueError(error.errors()[0]["msg"].removeprefix("Value error, ")) from error


def _other_units(scan: RawScan, keys: ScanFile) -> str:
    """A sentence to append, on the units in which the scan is a joint. Each is tried."""
    readings = []
    for unit, scale in MILLIMETRES.items():
        if scale == scan.scale:
            continue
        try:
            joint = _joint(scan.read_as(unit), keys)
        except ValueError:
            continue
        how = (
            f"with {unit} as the unit that the file states"
            if scan.states_unit
            else f"with `units: {unit}`"
        )
        if isinstance(joint.surface, Bead):
            readings.append(f"{how} it has a weld {joint.weld_height:.3g} mm high")
        else:
            readings.append(f"{how} it fits the plate")
    return f". Read {', and '.join(readings)}" if readings else ""


def _measure(scan: RawScan, keys: ScanKeys) -> tuple[ToeSurvey, Bead | ClosedSurface]:
    if keys.toe is not None and len(keys.toe) == 2 and not scan.in_sections:
        raise ValueError("`toe` needs x, y and z")
    toe = None
    if keys.toe is not None:
        toe = scan.scale * np.pad(keys.toe, (0, 3 - len(keys.toe)))
    seam = Seam(keys.thickness, keys.form in FILLET_FORMS, toe, keys.width, scan.scale)
    if scan.mesh is not None and scan.mesh.is_watertight:
        if keys.form or keys.attachment:
            raise ValueError(
                "the surface is watertight, and so is the whole joint: leave out `form` and "
                "`attachment`"
            )
        return closed_surface_from_facets(scan.mesh, seam)
    if keys.form is None:
        advice = (
            "set `form` to the joint that it is a part of: t_joint, cruciform, butt or double_butt"
        )
        if scan.mesh is None:
            raise ValueError(f"this is an open scan, so {advice}")
        _, uses = np.unique(scan.mesh.edges_sorted, axis=0, return_counts=True)
        raise ValueError(
            f"the surface has holes or is open: {np.sum(uses != 2):,} of its edges do not join "
            f"two triangles. Close it, or if it shows one side of a seam, {advice}"
        )
    if scan.mesh is not None:
        return bead_from_facets(scan.mesh, seam)
    if scan.in_sections:
        return bead_from_sections(scan.points, seam)
    return bead_from_points(scan.points, seam)
