"""A sweep's points: the value that each gives to each key."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from weldlife.stages.sweeps.entry import MOST_POINTS, Setting, Steps, SweepEntry
from weldlife.stages.sweeps.keys import Key, entry_named
from weldlife.stages.sweeps.records import Axis
from weldlife.study.joint_files import FILE_KEYS
from weldlife.study.study import Study

SECTION = "sweeps"
FOLLOWER_DIGITS = 10  # which drops the last bit's noise, so that similar joints come out alike

Point = dict[str, Setting]
"""By the keys' paths."""


class Follower(NamedTuple):
    """A key that keeps its ratio to a varied one."""

    leader: str
    ratio: float
    is_named: bool
    """False for one of the lengths of a whole joint."""


class SweepGrid:
    def __init__(self, study: Study, name: str, sections: Sequence[str]) -> None:
        """`sections` are those whose keys may vary."""
        self._study, self._sections = study, sections
        self.entry: SweepEntry = study.entry(SECTION, name)
        self.keys: dict[str, Key] = {}
        self.followers: dict[str, Follower] = {}
        for path in self.entry.vary:
            with study.at(SECTION, name, "vary", path):
                self._add(path)
        for leader, paths in self.entry.in_proportion.items():
            for index, path in enumerate(paths):
                with study.at(SECTION, name, "in_proportion", leader, index):
                    self._follow(leader, path)
        with study.at(SECTION, name, "vary"):
            self.axes = tuple(self._axes())
            count = math.prod(len(axis.values) for axis in self.axes)
            if count > MOST_POINTS:
                raise ValueError(f"these make {count:,} points, and the limit is {MOST_POINTS:,}")

    def points(self) -> Iterator[Point]:
        """The last axis changes fastest."""
        for chosen in itertools.product(*(axis.settings() for axis in self.axes)):
            varied = {path: value for settings in chosen for path, value in settings.items()}
            point = {path: varied[path] for path in self.entry.vary}
            for path, follower in self.followers.items():
                size = follower.ratio * float(point[follower.leader])
                point[path] = float(f"{size:.{FOLLOWER_DIGITS}g}")
            yield point

    def _add(self, path: str) -> None:
        key = Key.named(self._study, path, self._sections)
        if other := self._overlapping(key):
            raise ValueError(f"{other} sets this key already")
        self.keys[path] = key

    def _overlapping(self, key: Key) -> str | None:
        return next((path for path, other in self.keys.items() if key.overlaps(other)), None)

    def _follow(self, leader: str, path: str) -> None:
        size = self._written_number(leader)
        if any(isinstance(value, str | bool) for value in self.entry.values_of(leader)):
            raise ValueError(f"every value of {leader} must be a number")
        entry, rest = entry_named(self._study, path, self._sections)
        is_named = bool(rest) or entry.section != "joints"
        for each in [path] if is_named else self._free_lengths(entry.name):
            self._add(each)
            self.followers[each] = Follower(leader, self._written_number(each) / size, is_named)

    def _written_number(self, path: str) -> float:
        key = self.keys[path]
        section, name = key.entry
        has_several = section == "joints" and key.inner in self._study.family(name).varied
        is_number = isinstance(key.value, int | float) and not isinstance(key.value, bool)
        if has_several or not is_number or key.value == 0:
            raise ValueError(
                f"the proportion is taken from the study, so {path} must be one number there, and "
                "not zero"
            )
        return float(key.value)

    def _free_lengths(self, name: str) -> list[str]:
        """The paths of a joint's lengths, less those that are zero or already set."""
        joint = self._study.joint(name)
        if joint.type in (*FILE_KEYS, "scan"):
            raise ValueError(f"a {joint.type} is drawn by its points or its file, and cannot scale")
        paths = [
            f"joints.{name}.{key}"
            for key, size in joint.dimensions().items()
            if size and not key.endswith("angle")
        ]
        keys = {path: Key.named(self._study, path, self._sections) for path in paths}
        return [path for path, key in keys.items() if not self._overlapping(key)]

    def _axes(self) -> Iterator[Axis]:
        """A group that moves together is one axis, where its first key stands under `vary`."""
        entry = self.entry
        group_of = {path: group for group in entry.together for path in group}
        for group in dict.fromkeys(group_of.get(path, (path,)) for path in entry.vary):
            paths = tuple(path for path in entry.vary if path in group)
            values = tuple(zip(*map(entry.values_of, paths), strict=True))
            if len(set(values)) < len(values):
                raise ValueError(f"a value of {' and '.join(paths)} comes twice")
            first = entry.vary[paths[0]]
            is_log = isinstance(first, Steps) and first.spacing == "log"
            yield Axis(keys=paths, values=values, is_log=is_log)
