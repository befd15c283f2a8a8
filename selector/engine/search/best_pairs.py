"""The one search. It takes a job's pairs of wheels in order of their floors, until none that is left could win."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from selector.catalog.columns import NONE, Floats, Indices, either, only, run_starts
from selector.catalog.database import Catalog
from selector.engine.search.floors import PAIRS_AT_ONCE, floors
from selector.engine.search.found import Found, Rating, best_of_each_pair
from selector.engine.search.jobs import Job
from selector.engine.search.ranking import NO_KEY, margin_of, score_without_key, standing, wheels_key
from selector.engine.search.rating import Rated, in_order, quietly, rate
from selector.engine.search.slices import Slices, sliced_jobs
from selector.engine.search.wheel_pairs import forms_of
from selector.kinds.base.kind import AnyKind

FIRST_PAIRS, FIRST_PAIRS_A_DESIGN, GROWTH = 10, 6, 4
SHARED_PAIRS, SHARED_UNITS = 64, 1500  # more in the first round, among all its jobs, to spare a further one
NEIGHBOUR_MARKS = 0.1  # how far past its bound a lone search rates, so that it has its winners' next lengths
KEPT_ROWS = 5000  # the longest rating that is kept for the building of its designs
NEAR_MISS_PAIRS = 100  # a refusal needs a near candidate, and not the very nearest
MOST_STOCK_PAIRS = 2000  # no floor tells which of them the stock comes nearest to covering


@dataclass(slots=True)
class _PairSearch:
    """One job's pairs. Those whose floor is within `bound` are being tried."""

    job: Job
    duty_rows: Indices
    pair_rows: Indices
    floors: Floats
    size: int
    bound: float = math.inf

    def widen(self, enough: float) -> None:
        """Take in the next `size` pairs, but none that cannot be as good as `enough`."""
        reach = np.partition(self.floors, self.size).item(self.size) if self.size < len(self.floors) else math.inf
        self.bound, self.size = min(enough, reach if reach > -math.inf else math.inf), self.size * GROWTH


def _leaders(slices: Slices, rated: Rated, start: int) -> Floats:
    """A column for every pair that has a design: its place, its best design's figures, and that design's row."""
    rows = best_of_each_pair(rated, slices.rank_by == "margin")
    if rated.key.ndim:
        rows = rows[rated.key.take(rows) < math.inf]
    best = rated[rows]
    drive = best.drive
    efficiency = either(drive.efficiency, slices.catalog.constants(slices.kind.name)["efficiency"])
    figures = (best.shortfall, best.key, best.score, drive.output_speed_rpm, efficiency, margin_of(drive), rows)
    table = np.empty((11, len(rows)))
    for line, values in zip(table, (best.place + start, drive.series_id, drive.count, *figures), strict=False):
        line[:] = values
    table[-1] = wheels_key(drive).view(np.float64)
    return table


def _rate_pairs(
    slices: Slices, duty_rows: Indices, pair_rows: Indices, bound: Floats, passing: bool
) -> tuple[Floats, Rated | None]:
    """The leaders of the pairs, and their rating unless they are too many to keep."""
    tables = []
    for start in range(0, len(pair_rows), PAIRS_AT_ONCE):
        block = slice(start, start + PAIRS_AT_ONCE)
        rated = rate(slices, duty_rows[block], pair_rows[block], passing, bound[block])
        tables.append(_leaders(slices, rated, start))
    if len(tables) > 1:
        return np.concatenate(tables, axis=1), None
    return tables[0], rated if len(rated.place) <= KEPT_ROWS else None


def _likeness(slices: Slices, job: Job, pair_rows: Indices, table: Floats) -> Iterator[tuple[object, float]]:
    """For each pair, its family and its size. A closed unit's family is its maker's range, in which all are alike."""
    pairs = slices.table[pair_rows]
    if slices.kind.has_wheels:
        return zip(zip(*table[1:3].tolist(), strict=True), pairs.small.diameter_mm.tolist(), strict=True)
    forms = forms_of(slices.catalog, slices.kind.name)[pairs.form_row]
    ranges = forms.series if job.duty.series else forms.scheme
    return ((family, 1.0) for family in zip(ranges.tolist(), forms.is_right_angle.tolist(), strict=True))


def _distinct(catalog: Catalog, likeness: Iterable[tuple[object, float]], top: int) -> list[int]:
    """The places of the first `top` that are not of the same family, and nearly the same size, as an earlier one."""
    step = catalog.constants()["distinct_size_ratio"]
    sizes: dict[object, list[float]] = defaultdict(list)
    places: list[int] = []
    for place, (family, size) in enumerate(likeness):
        if not any(other / step < size < other * step for other in sizes[family]):
            sizes[family].append(size)
            places.append(place)
            if len(places) == top:
                break
    return places


def _worst_scores(rank_by: str, searches: list[_PairSearch], chosen: list[Indices], owners: Indices) -> Floats:
    """For each pair of a round, the worst score that is worth rating. Only a pair with no key stands by its score."""
    bounds: Floats = np.array([search.bound for search in searches]).take(owners)
    if rank_by == "balanced":
        return bounds
    cutoffs = np.array([search.job.cutoff for search in searches]).take(owners)
    pair_floors = np.concatenate([search.floors[rows] for search, rows in zip(searches, chosen, strict=True)])
    worst: Floats = np.fmin(cutoffs, only(pair_floors >= NO_KEY, score_without_key(bounds)))
    return worst


def _try(slices: Slices, searches: list[_PairSearch], passing: bool) -> list[list[Found]]:
    """For each search, its best `top` among the pairs within its bound. Pairs of one groove and size count once."""
    chosen = [(search.floors <= search.bound).nonzero()[0] for search in searches]
    owners = np.arange(len(searches)).repeat([len(rows) for rows in chosen])
    found: list[list[Found]] = [[] for _ in searches]
    if not len(owners):
        return found
    duty_rows = np.concatenate([search.duty_rows.take(rows) for search, rows in zip(searches, chosen, strict=True)])
    pair_rows = np.concatenate([search.pair_rows.take(rows) for search, rows in zip(searches, chosen, strict=True)])
    bound = _worst_scores(slices.rank_by, searches, chosen, owners) + (NEIGHBOUR_MARKS if len(searches) == 1 else 0)
    table, rated = _rate_pairs(slices, duty_rows, pair_rows, bound, passing)
    place, wheels = table[0].astype(np.intp), table[-1].view(np.intp)
    owner = owners.take(place)
    series, count, shortfall, key, score = table[1:6]
    rows = in_order(owner, wheels, shortfall, NONE if slices.rank_by == "margin" else key, score, series, count)
    rows = rows[run_starts(owner[rows]) | run_starts(wheels[rows])]
    rows = rows[in_order(owner[rows], shortfall[rows], key[rows], score[rows])]
    owner = owner[rows]
    tops = np.array([search.job.top for search in searches])
    is_top = np.arange(len(rows)) - owner.searchsorted(owner) < tops.take(owner)
    for number, job in ((number, search.job) for number, search in enumerate(searches) if search.job.is_distinct):
        start, stop = owner.searchsorted([number, number + 1]).tolist()
        if stop - start > 1:
            own = rows[start:stop]
            likeness = _likeness(slices, job, pair_rows[place[own]], table[:, own])
            is_top[start:stop] = False
            is_top[start:stop][_distinct(slices.catalog, likeness, job.top)] = True
    rows, owner, place = rows[is_top], owner[is_top], place[rows[is_top]]
    columns = owner.tolist(), duty_rows[place].tolist(), pair_rows[place].tolist(), table[3:10, rows].T.tolist()
    for number, duty_row, pair_row, (*figures, row) in zip(*columns, strict=True):
        rating = Rating(rated, int(row)) if rated else None
        found[number].append(Found._make((slices, duty_row, pair_row, *figures, rating, None)))
    return found


def _highest_floor(job: Job) -> float:
    """That is of any use. In another order the floors are those of its key, on which the cutoff sets no bound."""
    return job.cutoff if job.duty.rank_by == "balanced" else math.inf


def _pair_searches(slices: Slices, passing: bool) -> list[_PairSearch]:
    """One for each job that has a pair within its cutoff."""
    searches: list[_PairSearch] = []
    for row, (pair_rows, pair_floors) in sorted(floors(slices, passing), key=lambda entry: entry[0]):
        job = slices.directions[row].job
        if not len(pair_floors) or pair_floors.min() > _highest_floor(job):
            continue
        duty_rows = np.full(len(pair_floors), row)
        if searches and searches[-1].job is job:
            other = searches.pop()
            duty_rows = np.append(other.duty_rows, duty_rows)
            pair_rows = np.append(other.pair_rows, pair_rows)
            pair_floors = np.append(other.floors, pair_floors)
        size = FIRST_PAIRS + FIRST_PAIRS_A_DESIGN * (job.top - 1) if passing else NEAR_MISS_PAIRS
        searches.append(_PairSearch(job, duty_rows, pair_rows, pair_floors, size))
    for search in searches if passing else ():
        search.size += (SHARED_PAIRS if slices.kind.sized_by else SHARED_UNITS) // len(searches)
    return searches


def _enough(job: Job, found: list[Found], rank_by: str) -> float:
    """The floor beyond which no pair could displace one of those found, or be of use beside them."""
    if not found:
        return _highest_floor(job)
    last = standing(rank_by, found[-1].key, found[-1].score) if len(found) == job.top else math.inf
    return min(_highest_floor(job), last, max(job.cutoff_for_more, found[0].score), found[0].score + job.reach)


@quietly
def search(catalog: Catalog, kind: AnyKind, jobs: Sequence[Job], *, passing: bool = True) -> list[list[Found]]:
    """For each job, its best `top` pairs of wheels. Unless `passing`, those that come nearest to passing."""
    answers: dict[Job, list[Found]] = {}
    for slices in sliced_jobs(catalog, kind, jobs):
        unsettled = _pair_searches(slices, passing)
        for pairs in unsettled:
            pairs.widen(_highest_floor(pairs.job))
        while unsettled:
            tried, unsettled = unsettled, []
            for pairs, found in zip(tried, _try(slices, tried, passing), strict=True):
                enough = _enough(pairs.job, found, slices.rank_by) if passing else math.inf
                is_near = found and not passing and (not slices.prices or pairs.size > MOST_STOCK_PAIRS)
                if enough <= pairs.bound or is_near:
                    answers[pairs.job] = [best for best in found if best.score <= pairs.job.cutoff]
                else:
                    pairs.widen(enough)
                    unsettled.append(pairs)
    return [answers.get(job, []) for job in jobs]
