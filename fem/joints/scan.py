"""A joint whose toe was scanned."""

from dataclasses import replace
from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator
from pydantic.json_schema import SkipJsonSchema

from fem.body import Body
from fem.joints.joint import End, Joint
from fem.joints.offset import pinned_bending, sideways_notes
from fem.joints.scan_keys import ScanFile
from fem.scan.polylines import simplified
from fem.scan.solid import bead_solid, polygon_face
from fem.scan.values import Bead, ClosedSurface, ToeSurvey
from fem.site import Notch
from fem.values import Entities, Floats


class Scan(ScanFile, Joint):
    """A scanned bead set into a plate, or a watertight surface of a whole joint."""

    type: Literal["scan"] = "scan"
    digest: SkipJsonSchema[str] = ""
    survey: SkipJsonSchema[ToeSurvey]
    surface: SkipJsonSchema[Bead | ClosedSurface]

    @model_validator(mode="after")
    def _weld_fits(self) -> Self:
        if not isinstance(self.surface, Bead):
            return self
        if self.attachment and self.weld_height > self.attachment.height - 0.5:
            raise ValueError(
                f"the scanned weld rises {self.weld_height:.3g} mm, and attachment.height is "
                f"{self.attachment.height:g} mm: check it, and the scan's `units`"
            )
        return self

    def __hash__(self) -> int:
        # The default would hash `columns`, which is a dictionary.
        return hash((self.digest, self.thickness))

    @property
    def weld_height(self) -> float:
        """Of an open scan's bead above the plate, at the attachment or the crown."""
        return float(self._profiles()[0, -1, 1])

    @property
    def depth(self) -> float:
        return self.thickness

    @property
    def breadth(self) -> float:
        if isinstance(self.surface, Bead):
            return self.surface.width
        x, _, z = self.surface.vertices.array().T
        return float(np.ptp(z[x == x.max()]))

    @property
    def prismatic(self) -> bool:
        return isinstance(self.surface, Bead) and self.surface.profiles.shape[0] == 1

    @property
    def symmetric(self) -> bool:
        return self.prismatic

    @property
    def toe_half_length(self) -> float:
        if isinstance(self.surface, Bead):
            return self.breadth / 2
        return float(np.abs(self.survey.z).max())

    @property
    def root_radius(self) -> float:
        return 0.0 if self.survey.is_sharp else float(self.survey.percentiles("radius")[0])

    @property
    def mouth(self) -> float:
        return float(np.median(self.survey.y))

    @property
    def run_out(self) -> float:
        return 4 * self.thickness + 15

    @property
    def side_positions(self) -> tuple[float, float]:
        if isinstance(self.surface, Bead):
            return super().side_positions
        z = self.surface.vertices.array()[:, 2]
        return float(z.min()), float(z.max())

    def toe_line(self) -> Floats:
        survey = self.survey
        z = np.array(survey.z)
        if isinstance(self.surface, Bead):  # a bead is drawn out to both of the plate's edges
            first, last = super().toe_line()[:, 2]
            z = np.r_[first, z[(first + 1e-3 < z) & (z < last - 1e-3)], last]
        x, y = np.interp(z, survey.z, survey.x), np.interp(z, survey.z, survey.y)
        return np.column_stack([x, y, z])

    def toe_notch(self) -> Notch:
        widest = float(self.survey.percentiles("radius")[2])
        return Notch(radius=self.root_radius, reach=max(widest, 1.0))

    def ends(self) -> tuple[End, End]:
        corners = self._rest() if isinstance(self.surface, Bead) else self.surface.vertices.array()
        x = corners[:, 0]
        return End((float(x.max()), 0, 0), (1, 0, 0)), End((float(x.min()), 0, 0), (-1, 0, 0))

    def solid(self, occ: Any) -> Entities:
        profiles, half = self._profiles(), self.breadth / 2
        if self.prismatic:
            return bead_solid(occ, profiles.repeat(2, axis=0), self._rest(), 0, half)
        return bead_solid(occ, profiles, self._rest(), -half, half)

    def section(self, occ: Any) -> Entities:
        return [(2, polygon_face(occ, self._profiles(), 0, self._rest(), 0.0))]

    @property
    def can_be_shortened(self) -> bool:
        return isinstance(self.surface, Bead)

    def shortened(self, length: float) -> Body:
        if self.prismatic:
            return super().shortened(length)
        surface = self.surface.model_copy(update={"width": length})
        return replace(self.body(), add_metal=self.model_copy(update={"surface": surface}).solid)

    def body(self, dim: int = 3) -> Body:
        body, surface = super().body(dim), self.surface
        if not isinstance(surface, ClosedSurface):
            return body
        # Every job that holds a joint imports this module, and trimesh is slow to load.
        from fem.scan.closed_surface import add_closed_surface

        return replace(body, add_facets=lambda gmsh: add_closed_surface(gmsh, surface))

    def notes(self) -> list[str]:
        notes = self.survey.warnings()
        if isinstance(self.surface, Bead):
            return notes
        near, far = self.surface.end_centroids()
        _, rise, sideways = (far - near).tolist()
        # The fitted plane may lean across an offset, so the toe can have some bending already.
        if further := pinned_bending(rise, self.thickness):
            notes.append(
                "The load acts along the plane fitted to the plate, and the far end's middle is "
                f"offset from its line by {abs(rise):.3g} mm. Pinned ends would give the toe a "
                f"further bending stress of 3e/t = {further:+.1%} of the membrane stress. To "
                "include that, add it to the life's load."
            )
        return notes + sideways_notes(sideways, self.breadth)

    def settings(self) -> dict[str, Any]:
        measured = ("survey.", "surface.", "toe.")
        return {key: v for key, v in super().settings().items() if not key.startswith(measured)}

    def _profiles(self) -> Floats:
        if not isinstance(self.surface, Bead):
            raise ValueError("a watertight scan has no CAD solid, and serves `notch` entries only")
        return self.surface.profiles.array()

    def _rest(self) -> Floats:
        """The section's corners (n, 2) from the scan's end on the weld round to its other end.

        The joint's other toes are mirror images of the mean bead, drawn with a few lines.
        """
        profiles = self._profiles()
        bead = simplified(profiles.mean(axis=0), 0.01 * self.thickness)
        bead[[0, -1]] = profiles[0, [0, -1]]
        half = np.vstack([(self.run_out, 0), bead])
        middle = bead[-1, 0]
        if self.attachment:
            half = np.vstack([half, (middle, self.attachment.height)])
            middle -= self.attachment.thickness / 2
        other_half = (half * (-1, 1) + (2 * middle, 0))[::-1]
        if not self.attachment:  # the halves share the crown's point
            other_half = other_half[1:]
        top = np.vstack([half, other_half])
        bottom = top[::-1] * (1, -1) - (0, self.thickness)
        if self.form in ("t_joint", "butt"):
            bottom = bottom[[0, -1]]
        from_weld_end, to_bead_start = top[len(bead) :], top[:2]
        return np.vstack([from_weld_end, bottom, to_bead_start])
