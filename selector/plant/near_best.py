"""Every drive that is nearly as good as its row's best, as columns: any wheels, at any length."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from selector.catalog.columns import Columns, Floats, Indices, either
from selector.catalog.database import Catalog
from selector.engine.designs.offers import rank_key
from selector.engine.search import ranking
from selector.engine.search.floors import PAIRS_AT_ONCE, floors
from selector.engine.search.found import Found
from selector.engine.search.jobs import Job
from selector.engine.search.rating import Rated, quietly, rate
from selector.engine.search.slices import Slices, sliced_jobs
from selector.engine.search.wheel_pairs import forms_of, listing_at
from selector.kinds import KINDS
from selector.kinds.base.bands import band_name, band_sizes
from selector.kinds.base.candidates import Drives, Wheels
from selector.kinds.base.kind import AnyKind
from selector.plant.parts_in_use import Drive, Part, is_made_to_width, wheel_parts
from selector.pricing.price_list import PriceList

_NO_WORSE = ("supply", "shaft")  # terms of the score: wheels that must be made, or may not take the motor's shaft
_SLACK = 1e-8

T = TypeVar("T")


class Near(Columns):
    """`owner` is each one's row. `parts` has a line for the belt, then two for each wheel with its bushing.

    `source` and `pair_row` lead back to its pair of wheels.
    """

    owner: Indices
    parts: Indices
    score: Floats
    key: Floats
    market: Indices
    source: Indices
    pair_row: Indices
    series_id: Indices
    length_mm: Floats


def _each_once(keys: Indices, known: dict[int, T], describe: Callable[[Indices], Iterable[T]]) -> Indices:
    """A number or several for each key, worked out only for one row of a key that is not yet known."""
    different, same = np.unique(keys, return_inverse=True)
    rows = np.empty(len(different), np.intp)
    rows[same] = np.arange(len(keys))
    if len(rows := rows[[key not in known for key in different.tolist()]]):
        known.update(zip(keys[rows].tolist(), describe(rows), strict=True))
    return np.array([known[key] for key in different.tolist()], np.intp).T.take(same, -1)


@dataclass
class NearBest:
    """The search. `numbers` gives each part that it meets a number, and 0 stands for none."""

    catalog: Catalog
    drives: list[Drive]
    prices: PriceList | None
    numbers: dict[Part | None, int] = field(default_factory=lambda: {None: 0})
    _sources: list[tuple[Slices, int]] = field(default_factory=list)
    _known_belts: dict[str, dict[int, int]] = field(default_factory=dict)
    _known_wheels: dict[str, dict[int, list[int]]] = field(default_factory=dict)
    _markets: dict[str | None, int] = field(default_factory=lambda: {None: 0})

    def number(self, part: Part | None) -> int:
        return self.numbers.setdefault(part, len(self.numbers))

    def _belts(self, kind: AnyKind, drive: Drives) -> Indices:
        """Bands of two sizes are 0: they are two parts to stock for one drive."""
        ribs = either(drive.band_ribs, 0)
        count = drive.count * ((ribs > 0) | (not kind.counts_members))
        size = (10 * either(drive.length_mm, 0) * (kind.sized_by == "part"), 10 * either(drive.width_mm, 0))
        keys = drive.series_id + np.zeros(len(drive.centre_mm), np.intp)
        for figure, bits in zip((*size, count, ribs), (22, 15, 7, 5), strict=True):
            keys = (keys << bits) + np.round(figure).astype(np.intp)

        def numbered(name: str, count: float, ribs: float) -> int:
            sizes = band_sizes(int(count), int(ribs)) if ribs else {}
            name = band_name(self.catalog, max(sizes), name) if sizes else name
            return 0 if len(sizes) > 1 else self.number(Part("belt", name))

        def describe(rows: Indices) -> list[int]:
            some = drive[rows]
            columns = np.broadcast_arrays(some.part, some.count, either(some.band_ribs, 0), rows)[:3]
            return list(map(numbered, *(column.tolist() for column in columns)))

        return _each_once(keys, self._known_belts.setdefault(kind.name, {}), describe)

    def _wheels(self, kind: AnyKind, wheels: Wheels, face_mm: Floats, bore_mm: Floats) -> Indices:
        """A line of wheels and one of bushings."""
        face = (100 * either(face_mm, 0)).round().astype(np.intp) if is_made_to_width(kind.name) else 0
        bore = (100 * bore_mm).round().astype(np.intp)
        keys = np.where(wheels.is_listed, (wheels.row << 40) + (face << 20) + bore, -1)
        known = self._known_wheels.setdefault(kind.name, {-1: [0, 0]})

        def numbered(key: int) -> list[int]:
            listing = listing_at(self.catalog, kind.name, key >> 40)
            sizes_mm = (key >> 20) % 2**20 / 100, key % 2**20 / 100
            return list(map(self.number, wheel_parts(listing.part, listing.bushing, *sizes_mm)))

        return _each_once(keys, known, lambda rows: map(numbered, keys[rows].tolist()))

    def _columns(self, slices: Slices, rated: Rated, owners: Indices, pair_rows: Indices, first_source: int) -> Near:
        kind, drive = slices.kind, rated.drive
        duty_rows = drive.duty.row
        stages = [self.drives[owner].design.stages[0] for owner in owners.tolist()]
        shafts_mm = np.array([(stage.driver.bore_mm or 0, stage.driven.bore_mm or 0) for stage in stages], np.float64)
        is_up = np.broadcast_to(drive.duty.speeds_up, len(duty_rows)).astype(np.intp)
        small = self._wheels(kind, drive.small, drive.face_width_mm, shafts_mm[duty_rows, is_up])
        large = self._wheels(kind, drive.large, drive.face_width_mm, shafts_mm[duty_rows, 1 - is_up])
        forms = forms_of(self.catalog, kind.name)
        markets = [self._markets.setdefault(market, len(self._markets)) for market in forms.market]
        return Near(
            owner=owners.take(duty_rows),
            parts=np.vstack([self._belts(kind, drive), small, large], dtype=np.int32),
            score=rated.score,
            key=rated.key + np.zeros(len(duty_rows)),
            market=np.take(markets, drive.form_row),
            source=duty_rows + first_source,
            pair_row=pair_rows.take(rated.place),
            series_id=drive.series_id,
            length_mm=drive.length_mm,
        )

    def _of_slices(self, slices: Slices, owners: Indices) -> Iterator[Near]:
        kind, first_source = slices.kind, len(self._sources)
        self._sources += [(slices, row) for row in range(len(slices.directions))]
        bounds = np.array([row.job.cutoff for row in slices.directions])
        most_keys = np.array([self.most_key(self.drives[owner]) for owner in owners.tolist()])
        reach = ranking.standing(slices.rank_by, most_keys, bounds)
        pairs = {row: rows[own <= reach[row]] for row, (rows, own) in floors(slices, True)}
        if not pairs:
            return
        every_duty = np.repeat(list(pairs), [len(rows) for rows in pairs.values()])
        every_pair = np.concatenate(list(pairs.values()))
        bests = [self.drives[owner].design.score_terms for owner in owners.tolist()]
        most = {name: np.array([terms.get(name, 0) for terms in bests]) for name in (*_NO_WORSE, "side_load")}
        most["side_load"] = np.where(most["side_load"] > 0, np.inf, 0)  # none overloads a motor that the best spared
        for start in range(0, len(every_pair), PAIRS_AT_ONCE):
            duty_rows, pair_rows = every_duty[start : start + PAIRS_AT_ONCE], every_pair[start : start + PAIRS_AT_ONCE]
            rated = rate(slices, duty_rows, pair_rows, True, bounds.take(duty_rows))
            duty_rows, terms = duty_rows.take(rated.place), ranking.score_terms(kind.name, rated.drive)
            is_near = (rated.score <= bounds.take(duty_rows)) & (rated.key <= most_keys.take(duty_rows))
            for name, limit in most.items():
                is_near &= ranking.weights(self.catalog)[name] * terms[name] <= limit.take(duty_rows) + _SLACK
            if is_near.any():
                yield self._columns(slices, rated[np.flatnonzero(is_near)], owners, pair_rows, first_source)

    def most_key(self, drive: Drive) -> float:
        """How far the key of the row's --rank-by may go."""
        key = rank_key(drive.design, drive.duty.rank_by, self.prices)
        return key + abs(key) * self.catalog.constants()["common_parts_key_pct"] / 100 + _SLACK

    @quietly
    def find(self) -> Near | None:
        """Those that pass within the marks, with each best design itself. None if there are none."""
        marks = self.catalog.constants()["common_parts_marks"]
        jobs = [
            Job(duty, prices=self.prices if duty.needs_prices else None, cutoff=design.score + marks)
            for _, duty, design in self.drives
        ]
        owner_of, tables = {id(job): owner for owner, job in enumerate(jobs)}, list[Near]()
        for name, kind in KINDS.items():
            wanting = [job for job in jobs if name in job.duty.kinds]
            if wanting and kind.sized_by:
                for slices in sliced_jobs(self.catalog, kind, wanting):
                    tables += self._of_slices(slices, np.array([owner_of[id(row.job)] for row in slices.directions]))
        if not tables:
            return None
        return Near(**{name: np.concatenate([getattr(table, name) for table in tables], -1) for name in Near.types})

    def found(self, near: Near, row: int) -> Found:
        """One of them, as a search would have found it."""
        slices, duty_row = self._sources[near.source[row]]
        pair_row, score = near.pair_row.item(row), near.score.item(row)
        member = near.series_id.item(row), near.length_mm.item(row)
        return Found(slices, duty_row, pair_row, 0, 0, score, 0, 0, member=member)
