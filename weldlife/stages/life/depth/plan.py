"""The checks of a stress against depth: that it covers the crack, and suits the load and joint."""

from collections.abc import Iterator
from typing import NamedTuple

from fem.joints.joint import Joint
from fem.joints.misalignment import secondary_bending
from fem.joints.offset import NEGLIGIBLE_BENDING
from fem.joints.pipe import PipeJoint
from life.intensity.buried.flaws import Section
from life.loads.code_profiles import code_profile
from life.loads.depth import DepthStress, LoadProfiles
from life.loads.residual import DepthResidual
from life.loads.spectrum import BENDING, MEMBRANE
from weldlife.stages.life.depth import doubts
from weldlife.stages.life.depth.entry import (
    CodeResidualEntry,
    Profile,
    ProfiledLoading,
    ProfileFile,
    ResidualThroughDepth,
)
from weldlife.stages.life.depth.records import name_of, read_profile
from weldlife.stages.life.load.records import is_quick_to_read, spectrum_of
from weldlife.study.study import Study

LOAD_OF_KEY = {"profile": MEMBRANE, "bending_profile": BENDING}
LEAST_SHARE_OF_BENDING = 0.9  # of a misalignment's, that a profile must have
NOTABLE_SHIFT = 0.02  # of the thickness


class Wall(NamedTuple):
    """What a method's cracks grow through. Depths are in mm from the cracked surface."""

    thickness: float
    deepest: float
    """That a crack can reach."""
    is_bore: bool = False
    is_pipe: bool = False
    section: Section | None = None
    """The metal round a buried flaw. A study's depths are from the surface of its plate."""
    top: float = 0.0
    """The study's depth at which the method's own depths start."""

    @classmethod
    def at_surface(cls, joint: Joint, deepest: float) -> "Wall":
        """Below the joint's site."""
        is_pipe = isinstance(joint, PipeJoint)
        return cls(joint.ligament, deepest, joint.site_name == "inside", is_pipe)

    @classmethod
    def round_buried_flaw(cls, section: Section, is_pipe: bool) -> "Wall":
        return cls(
            section.height, section.height, is_pipe=is_pipe, section=section, top=section.top
        )

    def from_top(self, profile: DepthStress) -> DepthStress:
        """A study's profile, in the method's own depths."""
        points = tuple((depth - self.top, stress) for depth, stress in profile.points)
        return DepthStress(points=points, thickness=self.thickness, shear=profile.shear)

    def bending_of_plate(self, profile: DepthStress) -> float:
        """The bending stress of the plate, without its caps, under the profile's moment."""
        membrane, bending = profile.linearised
        plate = self.section.thickness if self.section else self.thickness
        arm = plate / 2 - (self.top + self.thickness / 2)
        moment = bending * self.thickness**2 / 6 + membrane * self.thickness * arm
        return 6 * moment / plate**2


def load_profiles(study: Study, name: str, load: ProfiledLoading, wall: Wall) -> LoadProfiles:
    profiles = {}
    for key in (*LOAD_OF_KEY, "fixed_profile"):
        if (given := getattr(load, key)) is None:
            continue
        with study.at("life", name, "load", key):
            profiles[key], warnings = covering(given, wall, is_of_bending=key == "bending_profile")
            if key in LOAD_OF_KEY and is_quick_to_read(load):
                _check_used(load, LOAD_OF_KEY[key], wall)
        warnings += doubts.of_size(profiles[key], wall.deepest, is_per_unit=key in LOAD_OF_KEY)
        if key in LOAD_OF_KEY:
            warnings += doubts.of_other_load(profiles[key], LOAD_OF_KEY[key])
        for warning in warnings:
            study.warn(warning, "life", name, "load", key)
    by_load = {LOAD_OF_KEY[key]: profiles[key] for key in LOAD_OF_KEY if key in profiles}
    return LoadProfiles(by_load=by_load, fixed=profiles.get("fixed_profile"))


def check_against_joint(
    study: Study, name: str, profiles: LoadProfiles, joint: Joint, wall: Wall
) -> None:
    """A profile replaces the joint's own stress, so it must have what that stress has."""
    for key, load in LOAD_OF_KEY.items():
        if (profile := profiles.by_load.get(load)) is None:
            continue
        if load == MEMBRANE:
            with study.at("life", name, "load", key):
                _check_has_misalignment(profile, joint, wall)
        if joint.has_toe and not wall.section:
            for warning in doubts.of_peak_at_toe(profile):
                study.warn(warning, "life", name, "load", key)


def _check_has_misalignment(profile: DepthStress, joint: Joint, wall: Wall) -> None:
    share = secondary_bending(joint)
    if not getattr(joint, "misalignment", None) or share <= NEGLIGIBLE_BENDING:
        return
    if not profile.covers(0, wall.thickness):
        raise ValueError(
            "it replaces the joint's own stress, and must run through the whole wall of "
            f"{wall.thickness:.4g} mm to show that it has the misalignment's bending. Add points, "
            "or leave the misalignment out of the joint if the profile has it"
        )
    if (bending := wall.bending_of_plate(profile)) < LEAST_SHARE_OF_BENDING * share:
        raise ValueError(
            f"it replaces the joint's own stress, and its bending part is {bending:.3g}, where the "
            f"joint's misalignment gives {share:.3g}. Take the profile from a misaligned model, "
            "or leave the misalignment out of the joint"
        )


def depth_residual(
    entry: ResidualThroughDepth, wall: Wall, yield_strength: float | None
) -> tuple[DepthResidual, list[str]]:
    """With its relaxation as given, and the reader's warnings."""
    warnings: list[str] = []
    if isinstance(entry, CodeResidualEntry):
        if not yield_strength:
            raise ValueError("a code's profile needs a material with a yield_strength")
        is_cracked = entry.last_pass == "cracked_face" if entry.last_pass else not wall.is_bore
        plate = wall.section.thickness if wall.section else wall.thickness
        in_plate = code_profile(entry.weld, plate, yield_strength, is_cracked, entry.heat_input)
        profile = wall.from_top(in_plate)  # a cap has the stress of the surface that it stands on
        if not wall.section:
            warnings += doubts.of_code_compression(profile)
    else:
        profile, warnings = covering(entry.points, wall)
        warnings += doubts.of_size(profile, wall.deepest, is_per_unit=False)
    keys = entry.model_dump(include={"relaxation", "stress_concentration"})
    return DepthResidual(profile=profile, **keys), warnings


def covering(
    given: Profile, wall: Wall, is_of_bending: bool = False, to_far_face: bool = False
) -> tuple[DepthStress, list[str]]:
    """The profile and the reader's warnings.

    It must reach as deep as a crack can, or else `to_far_face`, since it is never continued.
    """
    profile, warnings = read_profile(given, wall.thickness, is_of_bending, bool(wall.section))
    if wall.section:
        _check_covers_metal(profile, wall.section, name_of(given))
        return wall.from_top(profile), [*warnings, *_doubts_of_origin(profile, wall.section)]
    what, deepest = ("the wall", wall.thickness) if to_far_face else ("the crack", wall.deepest)
    if not profile.covers(0, deepest):
        first, last = profile.depths[[0, -1]]
        remedy = "Add points" if to_far_face else "Add points, or end the crack sooner"
        if not profile.covers(0, first):
            remedy = "Add a point at the surface"
        elif isinstance(given, ProfileFile) and last <= 1:
            remedy += (
                ". If its depths are in metres, give units: {depth: m}; if they are normalised, "
                "export the true distance"
            )
        raise ValueError(
            f"{name_of(given)} runs from {first:g} to {last:g} mm deep, and does not cover "
            f"{what}, which runs from 0 to {deepest:g} mm. {remedy}"
        )
    return profile, warnings


def _check_covers_metal(profile: DepthStress, section: Section, name: str) -> None:
    if not profile.covers(section.top, section.bottom):
        first, last = profile.depths[[0, -1]]
        raise ValueError(
            f"{name} runs from {first:g} to {last:g} mm deep, and does not cover the metal that "
            f"the flaw may grow through, from {section.top:.4g} to {section.bottom:.4g} mm. Its "
            "depths are from the plate's surface, as centre_depth is, and negative in a cap"
        )


def _doubts_of_origin(profile: DepthStress, section: Section) -> Iterator[str]:
    """One that was measured from the top of a cap overshoots the metal below, and not above."""
    first, last = profile.depths[[0, -1]]
    above, below = section.top - first, last - section.bottom
    if below - above > NOTABLE_SHIFT * section.thickness:
        yield (
            f"it runs to {last:g} mm deep, and the metal only to {section.bottom:.4g} mm. If its "
            "depths are from the top of a cap, the flaw gets the stress of the wrong depth: give "
            "them from the plate's surface, as centre_depth is"
        )


def _check_used(load: ProfiledLoading, name: str, wall: Wall) -> None:
    if not spectrum_of(load, wall.is_pipe).stresses[name].levels.any():
        kind = "membrane" if name == MEMBRANE else name
        raise ValueError(f"it is for 1 MPa of {kind} stress, and the load has none")
