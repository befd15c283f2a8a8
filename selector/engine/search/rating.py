"""Rating pairs of wheels at their lengths, with the checks and the score: the one path that every command takes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from selector.catalog.columns import NONE, ZERO, Columns, Flags, Floats, Indices, as_list
from selector.catalog.database import Catalog
from selector.engine.search import limits, ranking
from selector.engine.search.costs import drive_standing
from selector.engine.search.jobs import Job
from selector.engine.search.slices import Slices, sliced_jobs
from selector.kinds.base.candidates import Drives, Limit, Wheels
from selector.kinds.base.kind import AnyKind, Candidate
from selector.models.checks import Check, judge
from selector.models.design import Neighbour
from selector.models.duty import Duty
from selector.parts.motor import Motor

quietly = np.errstate(all="ignore")  # a candidate that is impossible is NaN, and fails its checks

_JOBS_AT_ONCE = 32  # that have every candidate rated


class Rated(Columns):
    """Drives with their standing. `place` is each one's pair among those that were asked for."""

    drive: Drives
    place: Indices
    shortfall: Floats
    key: Floats
    score: Floats
    terms: tuple[Floats, ...]  # of the score, before they are weighted
    parts_in_stock: Floats


@dataclass(slots=True)
class Choice:
    """One drive, from which a design can be built. `limits` are those behind its checks."""

    kind: AnyKind
    job: Job
    drive: Drives
    at: Candidate
    limits: list[Limit]
    score: float
    score_terms: dict[str, float]
    motor: Motor | None  # on whose own shaft the driver sits
    shorter: Neighbour | None = None
    longer: Neighbour | None = None

    def wheel(self, side: str) -> Wheels:
        """The `driver` or the `driven` one."""
        return self.at.wheel(self.drive, side)


def lacks_length(kind: AnyKind, duty: Duty) -> bool:
    """Whether a drive to be checked has neither a length nor centres, so that only its wheels can be judged."""
    return duty.command == "check" and bool(kind.sized_by) and not (duty.hardware.has_length or duty.centre_mm)


def _span(pair: Drives, spare: Floats) -> tuple[Floats, Floats]:
    """The centres to try: their range with its slack, but none so far from the target as to cost more than `spare`."""
    touching_mm, slack = (pair.small.diameter_mm + pair.large.diameter_mm) / 2, pair.duty.centre_slack
    least_mm = np.maximum(pair.centre_min_mm / slack, touching_mm)
    most_mm = np.maximum(pair.centre_max_mm, touching_mm) * slack
    reach = np.exp(spare / ranking.weights(pair.catalog)["centre"])
    near_mm, far_mm = pair.centre_target_mm / reach, pair.centre_target_mm * reach
    pair.skips_shorter, pair.skips_longer = ~(near_mm <= least_mm), ~(far_mm >= most_mm)
    return np.fmax(least_mm, near_mm), np.fmin(most_mm, far_mm)


def _names_member(slices: Slices) -> bool:
    """Whether a duty names one that the form of the wheels does not decide."""
    series_is_open = slices.kind.sized_by == "length"
    return any(duty.hardware.part or (series_is_open and duty.series) for duty in slices.duties.distinct)


def _as_given(slices: Slices, drive: Drives, rows: Indices) -> Indices:
    """Those of the rows that have the member that their duty names, if it names one."""
    if not _names_member(slices):
        return rows
    some, series_is_open = drive[rows], slices.kind.sized_by == "length"
    names = zip(some.duty.row.tolist(), some.part.tolist(), some.series.tolist(), strict=True)
    wanted = [(duty.hardware.part, duty.series if series_is_open else None) for duty in slices.duties.every]
    return rows.compress(
        [wanted[row][0] in (None, part) and series in (wanted[row][1] or [series]) for row, part, series in names]
    )


def _is_of_use(slices: Slices, drive: Drives, score: Floats) -> Flags:
    """Whether each drive is within its job's bounds on score and margin."""
    bounds = np.array([(row.job.cutoff, row.job.most_margin) for row in slices.directions])
    cutoff, most_margin = bounds.take(drive.duty.row, 0).T
    is_of_use: Flags = (score <= cutoff) & ~(ranking.margin_of(drive) > most_margin)
    return is_of_use


def rate(slices: Slices, duty_rows: Indices, pair_rows: Indices, passing: bool, bound: Floats = NONE) -> Rated:
    """The pairs at each of their lengths, pair by pair. `passing` keeps only those that meet every limit.

    What cannot score as well as its pair's `bound` may be left out. One of no use to its job has an infinite key.
    """
    kind, catalog, prices = slices.kind, slices.catalog, slices.prices
    pair, place, spare = slices.running(duty_rows, pair_rows), np.arange(len(pair_rows)), NONE
    if passing:
        if bound is not NONE:
            spare = bound + 1e-8 - ranking.weighted_sum(catalog, ranking.pair_terms(kind.name, pair))
        place = (limits.passes(limits.pair_limits(pair), len(place)) & ~(spare < 0)).nonzero()[0]
        if len(place) < len(pair_rows):
            pair, spare = pair[place], spare[place] if spare.ndim else spare
    pair.must_pass = passing
    rows, members = pair.lengths(*_span(pair, spare))
    drive, place = pair[rows], place.take(rows)
    drive.rate(members)
    kept = limits.passes(limits.length_limits(drive) if passing else (), len(place))
    if prices or _names_member(slices):  # which take long for each row, where a score does not
        rows = _as_given(slices, drive, kept.nonzero()[0])
        drive, place, kept = drive[rows], place.take(rows), kept.take(rows)
    cost, in_stock = drive_standing(kind, drive, prices) if prices else (NONE, NONE)
    stock = [limits.stock_limit(drive, in_stock)] if prices else []
    terms = ranking.score_terms(kind.name, drive)
    score = ranking.weighted_sum(catalog, terms).round(9)
    key = ranking.rank_key(slices.rank_by, drive, drive.centre_mm, cost)
    if passing and slices.rank_by != "balanced":
        key = np.where(_is_of_use(slices, drive, score), key, np.inf)
    rated = Rated(
        drive=drive,
        place=place,
        shortfall=ZERO if passing else limits.shortfall([*limits.all_limits(drive), *stock], len(place)),
        key=key,
        score=score,
        terms=tuple(np.asarray(terms[name]) for name in ranking.weights(catalog)),
        parts_in_stock=in_stock,
    )
    return rated[(kept & limits.passes(stock, len(place)) if stock else kept).nonzero()[0]] if passing else rated


def _standing(check: Check) -> tuple[bool, bool, float]:
    return check.passed, check.value is not None, check.spare_pct or 0


def _checks(check: Limit, count: int) -> list[Check | None]:
    """For each candidate, the check if it applies, at the speed where it has the least to spare."""
    name, bound, unit, precision = check.name, check.bound, check.unit, check.precision

    def at_one_speed(values: Floats, limits: Floats) -> list[Check | None]:
        return [
            None if limit != limit else judge(name, None if value != value else value, bound, limit, unit, precision)
            for value, limit in zip(as_list(values, count), as_list(limits, count), strict=True)
        ]

    if check.value.ndim < 2 and check.limit.ndim < 2:
        return at_one_speed(check.value, check.limit)
    speeds = map(at_one_speed, *np.broadcast_arrays(check.value, check.limit, np.empty(count))[:2])
    return [min(filter(None, checks), key=_standing, default=None) for checks in zip(*speeds, strict=True)]


def worst_points(drive: Drives, count: int) -> list[int]:
    """For each candidate, the speed of its range at which it carries least."""
    if drive.duty.speed_rpm.ndim < 2:
        return [0] * count
    most_kw = (drive.rated_power_kw / drive.service_factor / drive.duty.load_share).round(9)
    points: list[int] = np.fmax(most_kw, -1).argmin(0).tolist()
    return points


@quietly
def choices(kind: AnyKind, rated: Rated, jobs: Sequence[Job]) -> list[Choice]:
    """Every one of a few rated drives, each with its job and the checks that its inputs determine."""
    drive, count = rated.drive, len(jobs)
    applying = limits.wheel_limits(drive) if lacks_length(kind, jobs[0].duty) else limits.all_limits(drive, drive.modes)
    if rated.parts_in_stock is not NONE:
        applying.append(limits.stock_limit(drive, rated.parts_in_stock))
    applying = [limit for limit in applying if limit.limit is not NONE]
    checks = [_checks(limit, count) for limit in applying]
    weights = ranking.weights(drive.catalog)
    terms = [as_list(weight * term, count) for weight, term in zip(weights.values(), rated.terms, strict=True)]
    points, scores = worst_points(drive, count), rated.score.tolist()
    motors = [drive.duty.motors[row] for row in drive.duty.row.tolist()]
    made = []
    for row, job in enumerate(jobs):
        own = [check for column in checks if (check := column[row])]
        if not job.duty.speed_rpm > 0:
            own = [check for check in own if check.value is not None]
        at = Candidate(drive.catalog, job.duty, row, points[row], own, job.parts_exist or job.is_repair)
        score_terms = {name: term[row] for name, term in zip(weights, terms, strict=True)}
        made.append(Choice(kind, job, drive, at, applying, scores[row], score_terms, motors[row]))
    return made


class Rows(NamedTuple):
    """Some rows of a table of rated drives, the best first."""

    table: Rated
    rows: Indices

    @property
    def rated(self) -> Rated:
        return self.table[self.rows]

    def only(self, places: Indices | list[int]) -> "Rows":
        return Rows(self.table, self.rows.take(places))


def choices_of(kind: AnyKind, picks: Sequence[tuple[Job, Rows]]) -> list[list[Choice]]:
    """For each job, the drives in its rows. Those of one table are worked out together."""
    groups: dict[tuple[Rated, bool], list[int]] = defaultdict(list)
    for place, (job, rows) in enumerate(picks):
        groups[rows.table, lacks_length(kind, job.duty)].append(place)
    made: dict[int, list[Choice]] = {}
    for (table, _), places in groups.items():
        jobs = [picks[place][0] for place in places for _ in picks[place][1].rows]
        chosen = iter(choices(kind, table[np.concatenate([picks[place][1].rows for place in places])], jobs))
        made |= {place: list(islice(chosen, len(picks[place][1].rows))) for place in places}
    return [made[place] for place in range(len(picks))]


def rate_all(catalog: Catalog, kind: AnyKind, jobs: Sequence[Job], *, passing: bool) -> dict[Job, Rows]:
    """Every candidate of each job that has any."""
    found: dict[Job, Rows] = {}
    for slices in sliced_jobs(catalog, kind, jobs, _JOBS_AT_ONCE):
        allowed = [slices.allowed(row) for row in range(len(slices.directions))]
        duty_rows = slices.duties.row.repeat([len(rows) for rows in allowed])
        rated = quietly(rate)(slices, duty_rows, np.concatenate(allowed), passing)
        numbers: dict[Job, int] = {}
        owners = np.array([numbers.setdefault(row.job, len(numbers)) for row in slices.directions])
        owner = owners[duty_rows[rated.place]]
        order = in_order(owner, rated.shortfall, rated.score, rated.drive.series_id, rated.drive.length_mm)
        shares = np.split(order, owner[order].searchsorted(np.arange(1, len(numbers))))
        found |= {job: Rows(rated, rows) for job, rows in zip(numbers, shares, strict=True) if len(rows)}
    return found


def in_order(*keys: Floats | Indices) -> Indices:
    """The rows in order of the first key, then of the second, and so on. Ties keep their places."""
    return np.lexsort([key for key in reversed(keys) if key.ndim])
