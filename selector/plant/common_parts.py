"""The fewest different parts for a plant: new drives take near-best designs, and those that exist are merged."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from selector.catalog.columns import Flags, Floats, Indices, run_starts
from selector.catalog.database import Catalog
from selector.comparing.trade_offs import named, trade_offs
from selector.engine.designs.building import build_design
from selector.engine.designs.offers import can_be_had, number, offer, rank_key
from selector.engine.search.found import choose
from selector.kinds import KINDS
from selector.models.batch import BatchRow
from selector.models.common_parts import Change, CommonParts
from selector.models.design import Design
from selector.models.phrases import first_few
from selector.plant.covering import Options, lightest
from selector.plant.merging import Merging
from selector.plant.near_best import Near, NearBest
from selector.plant.parts_in_use import MEMBERS, Drive, Part, drives_of, fitted_belts, is_stocked, plant_parts, spares
from selector.pricing.price_list import PriceList

# What a part weighs. Any new belt outweighs those in stock, and any belt the wheels and bushings.
NEW_BELT, NEW_WHEEL, STOCKED_WHEEL = 1e10, 100, 1
STOCKED_BELTS = (1e7, NEW_BELT / 2, NEW_BELT - 1e5)  # tried in turn, until there are no more belts than before
MOST_ROUNDS = 8  # of choosing again, where a design turned out unfit once it was built
WHOLE_ROUNDS_ROWS = 200  # in a longer list, only the rows of those designs choose again
MOST_TAGS_NAMED = 10


def _why_kept(drive: Drive) -> str | None:
    """What a selected row has that is not open to change."""
    design = drive.design
    if len(design.stages) > 1:
        return "a train of several stages"
    if drive.duty.load:
        return "a drive that was chosen with its motor"
    if drive.duty.has_variable_sheave:
        return "a variable-pitch sheave"
    if drive.duty.is_coupled or not KINDS[design.stages[0].kind].sized_by:
        return "no belt or chain"
    return "bands of two sizes" if sum(line.category in MEMBERS for line in design.bom) > 1 else None


def _ranked(search: NearBest, near: Near) -> tuple[Near, Floats, Flags]:
    """Those in the market of their row's best, each row's in order; their losses; and the bests."""
    drives, owner = search.drives, near.owner
    own = np.zeros((len(near.parts), len(drives)), np.intp)
    for place, drive in enumerate(drives):
        numbers = list(map(search.number, drive.parts))
        own[: len(numbers), place] = numbers
    worse = near.score - np.array([drive.design.score for drive in drives]).take(owner)
    ties = np.flatnonzero(np.abs(worse) < 1e-7)
    is_same = (np.sort(near.parts[:, ties], 0) == np.sort(own, 0)[:, owner[ties]]).all(0)
    is_same &= np.isclose(
        near.length_mm[ties], np.take([drive.design.stages[0].length_mm or 0 for drive in drives], owner[ties])
    )
    best = np.full(len(drives), -1)
    best[owner[ties[is_same]]] = ties[is_same]
    best = best.take(owner)
    key_worse = np.clip((near.key - near.key[best]) / np.fmax(np.abs(near.key[best]), 1e-9), 0, 1)
    is_fit = (best >= 0) & (near.parts[0] > 0) & (near.market == near.market[best])
    is_best = best == np.arange(len(best))
    loss = (np.fmax(worse, 0) + key_worse + 1e-4) * ~is_best
    rows = np.flatnonzero(is_fit)
    rows = rows[(owner[rows] + loss[rows] / (loss[rows].max(initial=0) + 1)).argsort(kind="stable")]
    return near[rows], loss[rows], is_best[rows]


def _chosen(search: NearBest, options: Options, in_use: set[Part]) -> Indices:
    """The lightest options. The parts `in_use` are needed whatever is chosen."""
    numbers = [*search.numbers]
    is_belt = np.array([bool(part and part.sort == "belt") for part in numbers])
    is_needed = np.array([part is None or part in in_use for part in numbers])
    in_stock = np.array([bool(part and search.prices and is_stocked(part, search.prices)) for part in numbers])

    def belts(rows: Indices) -> int:
        return int((~is_needed[np.unique(options.parts[0, rows])]).sum())

    for stocked_belt in STOCKED_BELTS:
        stocked, new = np.where(is_belt, stocked_belt, STOCKED_WHEEL), np.where(is_belt, NEW_BELT, NEW_WHEEL)
        chosen = lightest(options, np.where(in_stock, stocked, new) * ~is_needed)
        if belts(chosen) <= belts(np.flatnonzero(run_starts(options.owner))):
            break
    return chosen


def _built(search: NearBest, near: Near, rows: list[int]) -> Iterable[Design]:
    """As `select` would give them."""
    catalog = search.catalog
    for row, choice in zip(rows, choose([search.found(near, row) for row in rows]), strict=True):
        yield offer(catalog, build_design(choice), search.drives[near.owner[row]].duty, search.prices)


def _is_fit(search: NearBest, drive: Drive, design: Design) -> bool:
    """What only the built design shows."""
    duty, best, prices = drive.duty, drive.design, search.prices
    is_near = design.score <= best.score + search.catalog.constants()["common_parts_marks"]
    if not (design.passed and is_near) or (design.recalled and not best.recalled):
        return False
    return can_be_had(design, duty) and rank_key(design, duty.rank_by, prices) <= search.most_key(drive)


def _replacements(search: NearBest, in_use: set[Part]) -> dict[int, Design]:
    """The new design of each row that changes, by its place among the search's drives."""
    if not (near := search.find()):
        return {}
    (near, loss, is_best), drives = _ranked(search, near), search.drives
    owner, parts = near.owner, near.parts.copy()
    parts[3:] *= parts[3:] != parts[1:3]  # two wheels or bushings alike are one part
    is_open, built, settled = np.ones(len(owner), np.bool_), dict[int, Design](), dict[int, Design]()
    in_use = in_use.union(*(drives[place].parts for place in set(range(len(drives))) - set(owner[is_best].tolist())))
    for _ in range(MOST_ROUNDS if len(owner) else 0):
        rows = np.flatnonzero(is_open)
        places = run_starts(owner[rows]).cumsum() - 1
        chosen = rows[_chosen(search, Options(owner=places, parts=parts[:, rows], loss=loss[rows]), in_use)].tolist()
        unbuilt = [row for row in chosen if row not in built and not is_best[row]]
        built.update(zip(unbuilt, _built(search, near, unbuilt), strict=True))
        unfit = {row for row in chosen if row in built and not _is_fit(search, drives[owner[row]], built[row])}
        for row in chosen:
            place = owner.item(row)
            settled[place] = drives[place].design if row in unfit or is_best[row] else built[row]
            own = slice(*owner.searchsorted([place, place + 1]))
            if row in unfit:  # and so are the others with its recalled part, or else with its belt
                parts_built = drives[place]._replace(design=built[row]).parts
                blamed = [search.number(part) for part in parts_built if part.name in built[row].recalled_parts]
                is_open[own] &= is_best[own] | ~np.isin(near.parts[:, own], blamed or parts[0, row]).any(0)
            elif unfit and len(drives) > WHOLE_ROUNDS_ROWS:
                is_open[own] = False
                in_use.update(drives[place]._replace(design=settled[place]).parts)
        if not unfit:
            break
    return {place: design for place, design in settled.items() if design is not drives[place].design}


def _replace(drive: Drive, design: Design) -> Change:
    """The chosen design goes first, and any others that the row asked for follow it."""
    row, best, stage = drive.row, drive.design, design.stages[0]
    others = (other for other in row.designs if len(other.stages) > 1 or named(other.stages[0]) != named(stage))
    row.designs = [design, *others][: len(row.designs)]
    number(row.designs)
    gave_up, gained = trade_offs(best, design)
    marks = round(design.score - best.score, 6)
    return Change(
        row=row.row,
        tag=row.tag,
        before=named(best.stages[0]),
        after=named(stage),
        marks=marks,
        gave_up=gave_up,
        gained=gained,
        extra=row.extra,
    )


def _share_new(catalog: Catalog, free: list[Drive], in_use: set[Part], prices: PriceList | None) -> list[Change]:
    """Give the new drives their chosen designs. The parts `in_use` are needed whatever is chosen."""
    designs = _replacements(NearBest(catalog, free, prices), in_use)
    belts_before, belts_after = (
        {part for part in in_use.union(*(drive.parts for drive in own)) if part.sort == "belt"}
        for own in (free, [drive._replace(design=designs.get(place, drive.design)) for place, drive in enumerate(free)])
    )
    if len(belts_after) > len(belts_before):  # rows that fell back on their best have undone the gain
        return []
    return [_replace(free[place], designs[place]) for place in sorted(designs)]


def _notes(drives: list[Drive]) -> Iterable[str]:
    kept = Counter(reason for drive in drives if not drive.exists and (reason := _why_kept(drive)))
    if kept:
        reasons = ", ".join(f"{count} with {reason}" for reason, count in kept.items())
        yield f"These rows keep their best design, and the others may share their parts: {reasons}."
    if unmended := [drive.row.tag for drive in drives if drive.is_unmended]:
        yield f"No spare is listed for a drive that fails and has no repair: {first_few(unmended, MOST_TAGS_NAMED)}."


def share_parts(catalog: Catalog, rows: Sequence[BatchRow], prices: PriceList | None) -> CommonParts:
    """Give the rows their chosen or merged designs, and say what that did. Upgrades count as made."""
    for row in rows:
        row.is_upgraded = bool(row.designs and row.to_fit and not row.shown_design.proposals)
    drives = drives_of(rows)
    before = plant_parts(drives, prices)
    free = [drive for drive in drives if not (drive.exists or _why_kept(drive))]
    kept = [drive for drive in drives if not drive.exists and _why_kept(drive)]
    changes = []
    with catalog.guarded():
        merging = Merging(catalog, drives, prices)
        if free:  # new drives aim at the belts that merging would leave
            in_use = {part for drive in (*kept, *merging.trial(kept)) for part in drive.parts}
            changes = _share_new(catalog, free, in_use, prices)
        merges = merging.settle([drive for drive in drives_of(rows) if not drive.exists])
    drives = drives_of(rows)
    return CommonParts(
        most_marks=catalog.constants()["common_parts_marks"],
        before=before,
        after=plant_parts(drives, prices),
        changes=changes,
        spares=spares(drives, prices),
        notes=list(_notes(drives)),
        fitted=fitted_belts(drives),
        merges=merges,
    )
