"""Choosing the cracks of an Mk table: where its fit is least sure, until new ones confirm it.

The fit's posterior says how unsure it is at every candidate. That rests on the form of the series,
so it is not trusted alone. Each new crack is first predicted by the fit that has not used it, and
a part of the fit counts as confirmed only when its latest cracks were predicted well.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fitting.mk import Point
from fitting.mk_series import (
    POINT_OF,
    RATIO_LOADS,
    Cracks,
    MkQuantity,
    Part,
    PartFits,
    Samples,
    by_part,
    fit_part,
    relative_misses,
)
from fitting.series import FittedSeries
from fitting.values import Floats, Integers

DEVIATIONS = 2.5  # of the posterior, at the candidate where it is widest, make the stated error
# How many of its latest cracks must confirm a part. The edge crack's has one variable of its own.
CONFIRMING: dict[Part, int] = {"deep": 6, "end": 6, "end_beyond": 3, "edge": 2}
FIRST_PER_VARIABLE = 2  # cracks that a part starts with at least
# For each varied dimension. Edge cracks are cheap, and rounds add only a share of their number.
FIRST_EDGE_CRACKS = 14
EXPLORING = 4  # one crack in this many goes to the widest gap, however sure the fit is there
# Where the mesh is checked at first, and further if it decides the accuracy: each place is a share
# of the way from the shallowest crack to the deepest, and from the flattest to the slimmest.
Shares = tuple[tuple[float, ...], ...]
REFINED: dict[Part, tuple[Shares, Shares]] = {
    "deep": (
        ((0, 0.5), (0.5, 0), (1, 1)),
        ((0, 0), (0, 1), (0.5, 0.5), (0.5, 1), (1, 0), (1, 0.5)),
    ),
    "edge": (((0.5,),), ((0,), (1,))),
}
MESH_OF: dict[Part, str] = {"deep": "deep", "edge": "edge", "end": "end", "end_beyond": "end"}
# A mesh's whole error over its change to the next level, which has about a quarter of it left.
WHOLE_ERROR = 4 / 3
MISFIT = 4  # times the scatter of remeshing. A fit with more is not following its cracks.
# The plain plate's own quantities and the influence functions are not held to a tolerance.
OF_JOINT: tuple[MkQuantity, ...] = ("log_mk", *RATIO_LOADS)


class Error(NamedTuple):
    """The largest that a part of the fit may have under one load."""

    size: float
    candidate: int
    """Where."""


class Sampler:
    """Cracks go by their index among the candidates."""

    def __init__(self, candidates: Cracks, preference: Floats) -> None:
        """The need for each candidate is weighted by its `preference`."""
        self._candidates, self._preference = candidates, preference
        self._is_tried = np.zeros(len(preference), bool)
        self._fits: dict[Part, PartFits] = {}
        self._solved: dict[Part, Samples] = {}
        self._misses: dict[Part, dict[str, list[Error]]] = defaultdict(lambda: defaultdict(list))

    def first(self, seeds: Sequence[int]) -> list[int]:
        """These cracks, and as many more as give each part a fit that spans its candidates."""
        chosen = list(seeds)
        for part in self.parts:
            served = np.flatnonzero(self._candidates.served_by(part))
            variables = self._candidates.where(served).variables(part)
            for column in (*variables.T, *-variables.T):
                at_bound = served[column == column.max()]
                if not np.isin(at_bound, chosen).any():
                    chosen.append(self._remotest(at_bound, chosen, part))
            fewest = FIRST_PER_VARIABLE * (variables.shape[1] + 1)
            if part == "edge":
                fewest = max(fewest, FIRST_EDGE_CRACKS * self._candidates.parameters.shape[1])
            while np.isin(served, chosen).sum() < min(fewest, len(served)):
                chosen.append(self._remotest(served, chosen, part))
        return chosen

    def learn(self, solved: Sequence[int], samples: Mapping[Point, Samples]) -> None:
        """From all cracks solved so far: note how well the new ones were predicted, and refit."""
        indices = np.array(solved)
        for part, own in by_part(samples).items():
            served = indices[self._candidates.served_by(part)[indices]]
            is_new = ~self._is_tried[served]
            if not is_new.any():
                continue
            if part in self._fits:
                for load, misses in self.misses(part, own.where(is_new)).items():
                    new = list(map(Error, np.abs(misses), served[is_new]))
                    latest = self._misses[part][load] + new
                    self._misses[part][load] = latest[-max(CONFIRMING[part], len(new)) :]
            self._fits[part], self._solved[part] = fit_part(part, own, OF_JOINT), own
        self._is_tried[indices] = True

    def give_up(self, failed: Sequence[int]) -> None:
        """These could not be solved, and are not chosen again."""
        self._is_tried[list(failed)] = True

    def misses(self, part: Part, samples: Samples) -> dict[str, Floats]:
        """The fit less these cracks, by load."""
        variables, fits = samples.cracks.variables(part).T, self._fits[part]
        values = samples.quantities()
        misses = {name: fit.series(*variables) - values[name] for name, fit in fits.items()}
        return relative_misses(misses, samples)

    def to_refine(self, solved: Sequence[int], thoroughly: bool) -> list[int]:
        """Those of these cracks to solve again on a finer mesh: of all depths and shapes."""
        chosen = []
        for part, (first, further) in REFINED.items():
            among = np.array(solved)[self._candidates.served_by(part)[solved]]
            scaled = _scaled(self._candidates.where(among).variables(part))
            for target in first + further if thoroughly else first:
                distances = np.linalg.norm(scaled[:, : len(target)] - target, axis=1)
                chosen.append(int(among[distances.round(8).argmin()]))
        return list(dict.fromkeys(chosen))

    def mesh_errors(self, finer: Mapping[Point, Samples]) -> dict[str, float]:
        """By `MESH_OF` and load, from how far the fit lies from cracks on a finer mesh.

        The scatter from one mesh to the next is not in this, since the fit smooths that away. A fit
        that cannot yet follow its cracks would pass its own misses off as the mesh's, so the cracks
        as they were solved then stand in for it.
        """
        misses: dict[str, list[float]] = defaultdict(list)
        noises: dict[str, float] = defaultdict(float)
        for part, own in by_part(finer).items():
            noise = self._fits[part]["log_mk"].noise
            if noise > MISFIT * own.least_noise:
                by_load, noise = self._changes(part, own), own.least_noise
            else:
                by_load = self.misses(part, own)
            for load, of_part in by_load.items():
                key = f"{MESH_OF[part]}_{load}"
                misses[key] += of_part.tolist()
                noises[key] = max(noises[key], noise)
        return {key: _mesh_error(np.array(own), noises[key]) for key, own in misses.items()}

    def _changes(self, part: Part, finer: Samples) -> dict[str, Floats]:
        """The same cracks as they were first solved less these, by load."""
        solved = self._solved[part]
        is_same = finer.cracks.variables(part)[:, None] == solved.cracks.variables(part)
        rows = is_same.all(axis=-1).argmax(axis=1)
        before, after = solved.quantities(), finer.quantities()
        changes = {name: before[name][rows] - after[name] for name in self._fits[part]}
        return relative_misses(changes, finer)

    @property
    def noise(self) -> float:
        """How much remeshing alone scatters Mk, at the named point where it does so most."""
        main_parts = {"deep", "end"} & set(self._fits)
        return max(fits["log_mk"].noise for part, fits in self._fits.items() if part in main_parts)

    def errors(self, part: Part) -> dict[str, Error]:
        """By load: the worst that the posterior allows, or that the latest cracks showed."""
        served = np.flatnonzero(self._candidates.served_by(part))
        errors = {}
        for load, deviations in self._deviations(part, served).items():
            allowed = Error(DEVIATIONS * deviations.max(), served[deviations.argmax()])
            errors[load] = max([allowed, *self._misses[part][load]])
        return errors

    @property
    def parts(self) -> list[Part]:
        return [part for part in POINT_OF if self._candidates.served_by(part).any()]

    @property
    def has_every_fit(self) -> bool:
        return set(self._fits) == set(self.parts)

    def count(self, part: Part) -> int:
        """Of the cracks tried, those that this part serves."""
        return int((self._is_tried & self._candidates.served_by(part)).sum())

    def lacking(self, part: Part) -> int:
        """How many more cracks it takes before a part can count as confirmed."""
        untried = int(self._candidates.served_by(part).sum()) - self.count(part)
        return min(max(CONFIRMING[part] - len(self._misses[part]["tension"]), 0), untried)

    def choose(self, wanted: Mapping[Part, int]) -> list[int]:
        """The next cracks: at least so many that each of these parts serves, while any are left."""
        doubts = [_Doubt(self._fits[part], self._candidates, part) for part in wanted]
        tried, chosen = np.flatnonzero(self._is_tried).tolist(), list[int]()
        for part in sorted(wanted, key=lambda part: self._candidates.served_by(part).sum()):
            served = np.flatnonzero(self._candidates.served_by(part))
            while (count := np.isin(chosen, served).sum()) < wanted[part]:
                if not (free := np.setdiff1d(served, tried + chosen)).size:
                    break
                if (count + 1) % EXPLORING == 0:
                    chosen.append(self._remotest(free, tried + chosen, part))
                else:
                    deviations = np.max([doubt.deviations()[free] for doubt in doubts], axis=0)
                    chosen.append(self._neediest(free, deviations))
                for doubt in doubts:
                    doubt.suppose_solved(chosen[-1])
        return chosen

    def _deviations(self, part: Part, served: Integers) -> dict[str, Floats]:
        """The posterior's standard deviation by load, on the scale of `relative_misses`."""
        variables, fits = self._candidates.where(served).variables(part), self._fits[part]
        deviations = {"tension": _deviation(fits["log_mk"], variables)}
        for load in RATIO_LOADS:
            if load in fits:
                ratio = fits[load].series(*variables.T)
                both = np.hypot(_deviation(fits[load], variables), ratio * deviations["tension"])
                deviations[load] = both / np.maximum(ratio, 1)
        return deviations

    def _remotest(self, among: Integers, others: Sequence[int], part: Part) -> int:
        """The farthest from the others, with the range of each of the part's variables as 1."""
        from scipy.spatial import KDTree

        served = np.flatnonzero(self._candidates.served_by(part))
        scaled = _scaled(self._candidates.where(served).variables(part))
        if not (is_other := np.isin(served, others)).any():
            return int(among[0])
        distances, _ = KDTree(scaled[is_other]).query(scaled[np.isin(served, among)])
        return self._neediest(among, distances)

    def _neediest(self, among: Integers, need: Floats) -> int:
        """Rounded, so that the last digits of another processor's sums seldom change the choice."""
        return int(among[(need * self._preference[among]).round(8).argmax()])


def _scaled(variables: Floats) -> Floats:
    """Each from 0 to 1."""
    return (variables - variables.min(axis=0)) / np.maximum(np.ptp(variables, axis=0), 1e-12)


def _mesh_error(misses: Floats, noise: float) -> float:
    """Their mean and its uncertainty; or the largest, where that stands out from the scatter."""
    uncertainty = noise / np.sqrt(2 * len(misses))
    of_mean = WHOLE_ERROR * abs(misses.mean()) + uncertainty
    return max(of_mean, WHOLE_ERROR * (np.abs(misses).max() - noise))


def _deviation(fit: FittedSeries, variables: Floats) -> Floats:
    terms = fit.basis.at(variables)
    return np.sqrt(np.maximum(np.einsum("km,km->k", terms @ fit.covariance, terms), 0))


class _Doubt:
    """How unsure a part's fits are at each candidate, as cracks are added in thought.

    A posterior's covariance depends only on where its points lie, so that takes no solve.
    """

    def __init__(self, fits: PartFits, candidates: Cracks, part: Part) -> None:
        self._served = candidates.served_by(part)
        variables = candidates.where(self._served).variables(part)
        self._fits = list(fits.values())
        self._terms = [fit.basis.at(variables) for fit in self._fits]
        # Of each candidate's value with each coefficient.
        self._covariances = [
            terms @ fit.covariance for terms, fit in zip(self._terms, self._fits, strict=True)
        ]

    def deviations(self) -> Floats:
        pairs = zip(self._covariances, self._terms, strict=True)
        variance = sum(np.einsum("km,km->k", covariance, terms) for covariance, terms in pairs)
        deviations = np.zeros(len(self._served))
        deviations[self._served] = np.sqrt(np.maximum(variance, 0))
        return deviations

    def suppose_solved(self, candidate: int) -> None:
        if not self._served[candidate]:
            return
        row = self._served[:candidate].sum()
        for fit, terms, covariance in zip(self._fits, self._terms, self._covariances, strict=True):
            with_others = covariance @ terms[row]
            covariance -= np.outer(with_others / (with_others[row] + fit.noise**2), covariance[row])
