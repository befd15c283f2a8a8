"""What a search found, and the drives that it stands for."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from selector.catalog.columns import NONE, Indices, run_starts
from selector.engine.search.jobs import Job
from selector.engine.search.rating import Choice, Rated, choices, quietly, rate, worst_points
from selector.engine.search.slices import Slices
from selector.kinds.base.candidates import Drives
from selector.kinds.base.kind import AnyKind, Candidate
from selector.models.design import Neighbour


class Rating(NamedTuple):
    """A row of a table of rated drives."""

    table: Rated
    row: int


class Found(NamedTuple):
    """A pair of wheels with the standing of its best design. The rows are those of `slices`.

    Where the search has kept its `rating`, the design seldom needs another.
    """

    slices: Slices
    duty_row: int
    pair_row: int
    shortfall: float
    key: float
    score: float
    output_speed_rpm: float
    efficiency: float
    margin: float = math.nan
    rating: Rating | None = None
    member: tuple[int, float] | None = None  # the series and length that are wanted, if not the best

    @property
    def kind(self) -> AnyKind:
        return self.slices.kind

    @property
    def job(self) -> Job:
        return self.slices.directions[self.duty_row].job


def best_of_each_pair(rated: Rated, by_margin: bool) -> Indices:
    """Piling on belts would always win on margin, so each pair enters that order with its balanced design."""
    rows, place = np.arange(len(rated.place)), rated.place
    is_first = run_starts(place)
    for key in (rated.shortfall, NONE if by_margin else rated.key, rated.score, rated.drive.series_id):
        if key.ndim and len(starts := is_first.nonzero()[0]) < len(rows):
            values = key.take(rows)
            is_best = values == np.minimum.reduceat(values, starts).take(is_first.cumsum() - 1)
            rows, place = rows[is_best], place[is_best]
            is_first = run_starts(place)
    return rows[is_first]


def _as_wanted(rated: Rated, found: Sequence[Found], by_margin: bool) -> Indices:
    """The best of each pair, with the member that it names if it names one."""
    if not any(best.member for best in found):
        return best_of_each_pair(rated, by_margin)
    series_id, length_mm = np.array([best.member or (math.nan, math.nan) for best in found]).take(rated.place, 0).T
    rows = np.flatnonzero(~(abs(rated.drive.series_id - series_id) + abs(rated.drive.length_mm - length_mm) > 1e-6))
    return rows.take(best_of_each_pair(rated[rows], by_margin))


def _neighbours(rated: Rated, rows: Indices, pairs: Indices) -> list[Neighbour | None]:
    """The members in those rows, where they run on those pairs of wheels."""
    near = rated.drive[rows]
    exists = (rows >= 0) & (rated.place.take(rows) == pairs)
    links = near.links.tolist() if near.links.ndim else [math.nan] * len(rows)
    columns = exists.tolist(), near.part.tolist(), links, near.length_mm.tolist(), near.centre_mm.tolist()
    return [
        Neighbour(part, None if math.isnan(links) else int(links), length_mm, centre_mm) if exists else None
        for exists, part, links, length_mm, centre_mm in zip(*columns, strict=True)
    ]


def _chosen(rated: Rated, rows: Indices, found: Sequence[Found]) -> list[Choice]:
    """Those rows, each with the next shorter and longer members that pass on the same wheels."""
    kind = found[0].kind
    chosen = choices(kind, rated[rows], [best.job for best in found])
    if kind.has_neighbours:
        is_new = run_starts(rated.place) | run_starts(rated.drive.length_mm)
        starts = np.concatenate((is_new.nonzero()[0], [-1]))
        run = is_new.cumsum().take(rows) - 1
        near = _neighbours(rated, starts[np.concatenate((run - 1, run + 1))], np.concatenate([rated.place[rows]] * 2))
        for choice, shorter, longer in zip(chosen, near, near[len(rows) :], strict=False):
            choice.shorter, choice.longer = shorter, longer
    return chosen


def _knows_neighbours(rated: Rated, rows: Indices) -> bool:
    """Whether the table has the next shorter and longer members of all those rows, where there are any."""
    place, length_mm, drive = rated.place[rows], rated.drive.length_mm, rated[rows].drive
    is_shortest = length_mm[rated.place.searchsorted(place)] == length_mm[rows]
    is_longest = length_mm[rated.place.searchsorted(place, "right") - 1] == length_mm[rows]
    return not (is_shortest & drive.skips_shorter | is_longest & drive.skips_longer).any()


def _ratings(
    found: Sequence[Found], *, passing: bool, with_neighbours: bool
) -> Iterator[tuple[Rated, Indices, list[Found]]]:
    """Tables that hold what was found, each with its rows and what they are."""
    kept: dict[Rated, list[tuple[int, Found]]] = defaultdict(list)
    unrated: dict[Slices, list[Found]] = defaultdict(list)
    for best in found:
        if best.rating:
            kept[best.rating.table].append((best.rating.row, best))
        else:
            unrated[best.slices].append(best)
    for rated, entries in kept.items():
        rows, alike = np.array([row for row, _ in entries]), [best for _, best in entries]
        if with_neighbours and alike[0].kind.has_neighbours and not _knows_neighbours(rated, rows):
            unrated[alike[0].slices] += alike
        else:
            yield rated, rows, alike
    for slices, alike in unrated.items():
        duty_rows, pair_rows = np.array([(best.duty_row, best.pair_row) for best in alike]).T
        rated = rate(slices, duty_rows, pair_rows, passing)
        yield rated, _as_wanted(rated, alike, slices.rank_by == "margin"), alike


@quietly
def choose(found: Sequence[Found], *, passing: bool = True) -> list[Choice]:
    """The best drive on each pair that a search found, of any kinds."""
    made: dict[int, Choice] = {}
    for rated, rows, alike in _ratings(found, passing=passing, with_neighbours=True):
        made.update(zip(map(id, alike), _chosen(rated, rows, alike), strict=True))
    return [made[id(best)] for best in found]


@quietly
def candidates(found: Sequence[Found]) -> list[tuple[Drives, Candidate]]:
    """The same drives, for their figures alone."""
    made: dict[int, tuple[Drives, Candidate]] = {}
    for rated, rows, alike in _ratings(found, passing=True, with_neighbours=False):
        drive = rated[rows].drive
        for row, (best, point) in enumerate(zip(alike, worst_points(drive, len(rows)), strict=True)):
            made[id(best)] = drive, Candidate(drive.catalog, best.job.duty, row, point)
    return [made[id(best)] for best in found]
