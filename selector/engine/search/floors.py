"""For each direction: the pairs of wheels that might serve, and for each the best standing that it could have."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from selector.catalog.columns import NONE, Floats, Indices, as_list, either, only
from selector.catalog.database import Catalog, cached
from selector.engine.search import limits, ranking
from selector.engine.search.bores import fit_to_shaft
from selector.engine.search.costs import listed_cost_floors, listed_in_stock, wheels_standing
from selector.engine.search.jobs import WIDEST_RATIO, Direction, Job
from selector.engine.search.slices import Slices
from selector.engine.search.wheel_pairs import listed_pairs, listed_wheels
from selector.kinds.base.kind import AnyKind
from selector.models.duty import Duty
from selector.pricing.price_list import PriceList

PAIRS_AT_ONCE = 4096

_KEPT_SPEEDS = 128
_SPEED_STEP = 1.12
_NO_FLOORS: Floats = np.empty(0)


class _SmallWheels(NamedTuple):
    """Each listed wheel as the small one: the most that it can carry, NaN if it fails, and the least that it adds."""

    most_kw: Floats
    marks: Floats
    load_n_kw: Floats  # the least shaft load for each kW of design power


class _Stock:
    """A kind's listed pairs, with all that lets a slice of them be screened in a few steps."""

    def __init__(self, catalog: Catalog, kind: AnyKind) -> None:
        self._catalog, self._kind = catalog, kind
        self.pairs, self.wheels = listed_pairs(catalog, kind.name), listed_wheels(catalog, kind.name)[0]
        small, large = self.pairs.small, self.pairs.large
        self.marks = ranking.weighted_sum(catalog, ranking.wheel_terms(small, large, small.mass_kg + large.mass_kg))
        self.speed_marks = ranking.weights(catalog)["speed"] * np.log(self.pairs.wheel_ratio)
        first = np.full(len(self.wheels.row), -1)
        first[small.row[::-1]] = np.arange(len(small.row))[::-1]
        self._least_ratios: Indices = first[first >= 0]
        self.at_speed, self.about_speed = lru_cache(_KEPT_SPEEDS)(self._at_speed), lru_cache(_KEPT_SPEEDS)(self._about)

    def _at_speed(self, rating: str, speed_rpm: float) -> _SmallWheels:
        """Rates each small wheel once, in its pair of least ratio and in a duty that asks nothing else."""
        duty = Duty(power_kw=None, speed_rpm=speed_rpm, driver="", service_factor=1)
        slices = Slices(
            self._catalog, self._kind, rating, [Direction(Job(duty, is_first_stage=False), False, 1, WIDEST_RATIO)]
        )
        run = slices.running(np.zeros(len(self._least_ratios), np.intp), self._least_ratios)
        small_row, found = run.small.row, _SmallWheels(*np.full((3, len(self.wheels.row)), np.nan))
        found.most_kw[small_row] = only(limits.passes(run.wheel_limits, len(small_row)), run.most_kw * (1 + 1e-8))
        found.marks[small_row] = ranking.weighted_sum(self._catalog, ranking.running_terms(self._kind.name, run)) - 1e-8
        found.load_n_kw[small_row] = run.least_load_ratio * 1000 / run.linear_speed_m_s * (1 - 1e-8)
        return found

    def _about(self, rating: str, step: int) -> _SmallWheels:
        """The better of the two ends of a band of speeds."""
        slower, faster = (self.at_speed(rating, _SPEED_STEP**end) for end in (step, step + 1))
        return _SmallWheels(
            np.fmax(slower.most_kw, faster.most_kw), np.fmin(slower.marks, faster.marks), faster.load_n_kw
        )


_stock = cached(_Stock)


def _screened(slices: Slices, stock: _Stock, row: int, shaft_mm: float, typical_n: float) -> tuple[Indices, Floats]:
    """For a direction that slows down, in which every small wheel turns at the driver's speed.

    A countershaft's speed is hardly ever met twice, so its wheels are screened by the band that the speed is in.
    """
    job, rating, weights = slices.directions[row].job, slices.duties.rating, ranking.weights(slices.catalog)
    duty, start, stop = job.duty, slices.start.item(row), slices.stop.item(row)
    speed_rpm = duty.hardest_rpm
    if job.is_first_stage:
        wheels = stock.at_speed(rating, speed_rpm)
    else:
        wheels = stock.about_speed(rating, math.floor(math.log(speed_rpm, _SPEED_STEP)))
    factors, marks = slices.fits[row]
    small_row, needed_kw = stock.pairs.small.row[start:stop], factors * (duty.power_kw or 0)
    form_row = stock.pairs.form_row[start:stop]
    may_serve = wheels.most_kw.take(small_row) >= needed_kw.take(form_row)
    if slices.prices and duty.in_stock:
        may_serve &= listed_in_stock(slices.catalog, slices.kind, slices.prices)[start:stop]
    rows = may_serve.nonzero()[0]
    if not len(rows):
        return rows, _NO_FLOORS
    small_row, form_row = small_row.take(rows), form_row.take(rows)
    rows += start
    floors = stock.marks.take(rows)
    floors += wheels.marks.take(small_row)
    floors += (weights["suitability"] * (marks + job.marks)).take(form_row)
    if duty.output_speed_rpm:
        wanted = weights["speed"] * math.log(duty.speed_rpm / duty.output_speed_rpm)
        floors += np.abs(stock.speed_marks.take(rows) - wanted)
    if job.cutoff < math.inf:
        if not len(kept := (floors <= job.cutoff).nonzero()[0]):
            return kept, _NO_FLOORS
        rows, floors, small_row, form_row = rows[kept], floors[kept], small_row[kept], form_row[kept]
    if typical_n > 0:
        load_n = wheels.load_n_kw.take(small_row) * needed_kw.take(form_row)
        if len(over := (load_n > typical_n).nonzero()[0]):
            floors[over] += weights["side_load"] * ranking.side_load_marks(slices.catalog, load_n[over], typical_n)
    if shaft_mm > 0:
        floors[stock.wheels.bore_max_mm.take(small_row) < shaft_mm] += weights["shaft"]
    for side, shafts in zip((stock.pairs.small, stock.pairs.large), slices.shafts, strict=True):
        if shafts and shafts.is_stated[row]:
            fitted = side[rows]
            floors -= weights["supply"] * fitted.supply_marks
            fit_to_shaft(slices.catalog, fitted, shafts[np.array([row])])
            floors += weights["supply"] * fitted.supply_marks - 1e-8
    return rows, floors


def _by_cost(
    slices: Slices, prices: PriceList, job: Job, rows: Indices, score_floors: Floats
) -> tuple[Indices, Floats]:
    """The screened pairs that are within the job's cutoff, with their floors in the order of cost."""
    is_of_use = score_floors <= job.cutoff
    rows = rows[is_of_use]
    cost = listed_cost_floors(slices.catalog, slices.kind, prices).take(rows)
    return rows, ranking.standing("cost", either(cost.round(9), ranking.UNKNOWN), score_floors[is_of_use])


def _run_whole(slices: Slices, rows: list[int], passing: bool) -> Iterator[tuple[Indices, Floats]]:
    """For any other direction, from each of its pairs as it runs."""
    kind, allowed = slices.kind, [slices.allowed(row) for row in rows]
    counts, pair_rows = [len(some) for some in allowed], np.concatenate(allowed)
    run = slices.running(np.repeat(rows, counts), pair_rows)
    floors = ranking.weighted_sum(slices.catalog, ranking.pair_terms(kind.name, run)) - 1e-8
    if not passing:
        floors = limits.shortfall(limits.pair_limits(run), len(pair_rows)) + ranking.TIE_BREAK * floors
    else:
        cost, in_stock = wheels_standing(kind, run, slices.prices) if slices.prices else (NONE, NONE)
        stock = [limits.stock_limit(run, in_stock + 1)] if slices.prices else []
        is_of_use = floors <= np.repeat([slices.directions[row].job.cutoff for row in rows], counts)
        floors = ranking.standing(slices.rank_by, ranking.key_floor(slices.rank_by, run, cost), floors)
        floors = only(limits.passes([*limits.pair_limits(run), *stock], len(pair_rows)) & is_of_use, floors)
    for some, own in zip(allowed, np.split(floors, np.cumsum(counts)[:-1]), strict=True):
        yield some[~np.isnan(own)], own[~np.isnan(own)]


def floors(slices: Slices, passing: bool) -> Iterator[tuple[int, tuple[Indices, Floats]]]:
    """Each direction's row, with its pairs and their floors: of the score, the key of its order, or the shortfall."""
    prices = slices.prices
    is_plain = passing and slices.rank_by in ("balanced", prices and "cost") and not slices.gives_wheels
    shafts_mm = as_list(slices.duties.usual_shaft_mm, len(slices.directions))
    typical_n = as_list(slices.duties.typical_side_load_n, len(slices.directions))
    others, waiting = list[int](), 0
    for row, (direction, size) in enumerate(zip(slices.directions, (slices.stop - slices.start).tolist(), strict=True)):
        job = direction.job
        if size and is_plain and job.duty.power_kw and not direction.speeds_up:
            screened = _screened(slices, _stock(slices.catalog, slices.kind), row, shafts_mm[row], typical_n[row])
            yield row, _by_cost(slices, prices, job, *screened) if prices and slices.rank_by == "cost" else screened
        elif size:
            others, waiting = [*others, row], waiting + size
        if others and (waiting > PAIRS_AT_ONCE or row == len(shafts_mm) - 1):
            yield from zip(others, _run_whole(slices, others, passing), strict=True)
            others, waiting = [], 0
