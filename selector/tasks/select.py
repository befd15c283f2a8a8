"""Selecting for a list of duties: search every kind and trains, rank them together, and explain what offers nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from selector.catalog.database import Catalog
from selector.engine.designs.building import build_design
from selector.engine.designs.offers import can_be_had, number, offer
from selector.engine.designs.shaft_ends import thin_shaft_advice
from selector.engine.search.best_pairs import search
from selector.engine.search.found import choose
from selector.engine.search.jobs import Job
from selector.engine.trains.assembly import build_train
from selector.engine.trains.splits import TrainRequest, search_trains
from selector.engine.trains.usual_builds import UNIT_AND_GIRTH_GEAR, Shape, can_take_shaft_mount, usual_shape
from selector.kinds import KINDS
from selector.models.design import Design
from selector.models.duty import Duty
from selector.pricing.price_list import PriceList
from selector.tasks.beyond_lists import add_near_misses, add_quoted
from selector.tasks.job_order import with_job_order
from selector.tasks.other_orders import put_in_order
from selector.tasks.refusals import add_rejections
from selector.tasks.selection import Entry, Selection

# A belt into a unit, a unit and a final chain, and an open train; then the same with a further stage.
SHAPES: dict[int, tuple[Shape, ...]] = {
    2: (UNIT_AND_GIRTH_GEAR, (False, True), (True, False), (False, False)),
    3: ((False, True, False), (True, False, False), (False, False, False)),
}
_EXACT = 1e-8  # of the speed


def by_likelihood(catalog: Catalog, kinds: Iterable[str]) -> list[str]:
    """The likeliest kinds first, as their designs spare the search of the others."""
    return sorted(kinds, key=lambda name: (catalog.traits(name)["handicap"], name))


def _add_single_stages(catalog: Catalog, selections: Sequence[Selection]) -> None:
    for name in by_likelihood(catalog, {name for selection in selections for name in selection.job.duty.kinds}):
        wanting = [selection for selection in selections if name in selection.job.duty.kinds]
        jobs = [selection.next_job(name) for selection in wanting]
        for selection, found in zip(wanting, search(catalog, KINDS[name], jobs), strict=True):
            selection.entries += [Entry(stage.key, stage.score, [stage]) for stage in found]


def _shapes_to_try(catalog: Catalog, selection: Selection, count: int) -> Sequence[Shape]:
    """Those of that many stages: as the ratio needs, unless --max-stages says, and any that the trade builds for it.

    Where a closed unit serves, nobody would build three, unless it were asked for and cheaper.
    """
    duty, constants = selection.job.duty, catalog.constants()
    if not duty.output_speed_rpm or count > (duty.max_stages or count):
        return ()
    if count == 3 and selection.has_unit and not (duty.max_stages and selection.job.prices):
        return ()
    ratio = max(duty.speed_rpm / duty.output_speed_rpm, duty.output_speed_rpm / duty.speed_rpm)
    served, unserved = ("one_stage_ratio", "hard_ratio") if count == 2 else ("two_stage_ratio", "one_stage_ratio")
    if duty.max_stages or ratio > constants[served if selection.entries else unserved]:
        return SHAPES[count]
    if count == 2 and (usual_shape(catalog, duty) or can_take_shaft_mount(catalog, duty)):
        return [shape for shape in SHAPES[count] if any(shape) or not selection.entries]
    return ()


def _can_take(catalog: Catalog, selection: Selection, shape: Shape) -> bool:
    """A closed unit only slows down, and has no wheel for the user to give."""
    duty = selection.job.duty
    are_units = {not KINDS[kind].has_wheels for kind in duty.kinds if catalog.traits(kind)["in_trains"]}
    if not set(shape) <= are_units:
        return False
    if (shape[0] and duty.hardware.driver_size) or (shape[-1] and duty.hardware.driven_size):
        return False
    if shape == UNIT_AND_GIRTH_GEAR:
        return shape == usual_shape(catalog, duty)
    if not any(shape):
        return not duty.right_angle
    is_served = len(shape) == 3 and selection.has_unit and not selection.job.prices
    return (duty.output_speed_rpm or 0) < duty.speed_rpm and not is_served


def _search_trains(catalog: Catalog, wanted: Sequence[tuple[Selection, Shape]]) -> None:
    requests = []
    for selection, shape in wanted:
        rivals = [entry.score for entry in selection.entries]
        requests.append(TrainRequest(selection.job, shape, selection.cutoff(shape), selection.wants_best_alone, rivals))
    for (selection, _), trains in zip(wanted, search_trains(catalog, requests), strict=True):
        selection.tried_trains = True
        selection.entries += [Entry(*train.order, train.stages, train) for train in trains]


def _unit_is_unbeatable(catalog: Catalog, selection: Selection) -> bool:
    """Whether only the best is wanted, and that is a closed unit with less against it than a further stage costs.

    A train needs a unit of about the same size and mass, so it could win back only the other terms of the score.
    """
    design = selection.shortlist()[0].design if selection.wants_best_alone and selection.entries else None
    if not (design and design.passed and design.stages[0].unit):
        return False
    avoidable = design.score - design.score_terms["size"] - design.score_terms["mass"]
    return avoidable <= catalog.constants()["least_further_stage_marks"]


def _add_trains(catalog: Catalog, selections: Sequence[Selection]) -> None:
    _build_listed(catalog, [selection for selection in selections if selection.wants_best_alone and selection.has_unit])
    selections = [selection for selection in selections if not _unit_is_unbeatable(catalog, selection)]
    for count, shapes in SHAPES.items():
        asking = {each: own for each in selections if (own := _shapes_to_try(catalog, each, count))}
        # Searched together they take fewer passes; in turn, each shape's best spares the search of the next.
        is_in_turn = count == 3 or any(selection.wants_best_alone for selection in asking)
        for together in [[shape] for shape in shapes] if is_in_turn else [shapes]:
            wanted = [
                (each, shape)
                for shape in together
                for each, own in asking.items()
                if shape in own and _can_take(catalog, each, shape)
            ]
            if wanted:
                _search_trains(catalog, wanted)


def _build(catalog: Catalog, unbuilt: Sequence[tuple[Selection, Entry]]) -> None:
    """Give each entry its design. A train that cannot be built is dropped."""
    chosen = iter(choose([stage for _, entry in unbuilt for stage in entry.stages]))
    for selection, entry in unbuilt:
        stages = list(islice(chosen, len(entry.stages)))
        if not entry.train:
            design = build_design(stages[0])
        elif built := build_train(catalog, entry.train, stages):
            train, design = built
            entry.take(train)
        else:
            selection.entries.remove(entry)
            continue
        duty = selection.job.duty
        entry.design = offer(catalog, with_job_order(design, duty), duty, selection.prices)


def _build_listed(catalog: Catalog, selections: Sequence[Selection]) -> None:
    """Building an entry can change it or drop it, and so change the list."""
    while unbuilt := [(each, entry) for each in selections for entry in each.shortlist() if not entry.design]:
        _build(catalog, unbuilt)


def _keep_first_to_be_had(catalog: Catalog, selection: Selection) -> None:
    """Where only the best is wanted, the entries behind the first sound one need not be built."""
    for entry in sorted(selection.entries, key=lambda entry: entry.score):
        _build(catalog, [(selection, entry)])
        design = entry.design
        if design and design.passed and design.cost is not None and can_be_had(design, selection.job.duty):
            selection.entries = [entry]
            return


def _settle_prices(catalog: Catalog, selection: Selection, prices: PriceList) -> None:
    """Price every entry line by line: parts may share a pack or a stock, and a bore may rule out a cheap listing."""
    duty = selection.job.duty
    settled: dict[object, Entry] = {}
    if prices.is_priced_only and duty.rank_by == "balanced":
        _keep_first_to_be_had(catalog, selection)
    _build(catalog, [(selection, entry) for entry in selection.entries if not entry.design])
    for place, entry in enumerate(selection.entries):
        if entry.design and can_be_had(entry.design, duty):
            if duty.rank_by == "cost":
                entry.key, entry.score = prices.cost_key(entry.design), entry.design.score
            alike = entry.train.kinds if entry.train else place
            if alike not in settled or entry.order < settled[alike].order:
                settled[alike] = entry
    selection.entries = list(settled.values())


def _find(catalog: Catalog, selections: Sequence[Selection]) -> None:
    _add_single_stages(catalog, selections)
    add_quoted(catalog, selections)
    add_near_misses(catalog, selections)
    _add_trains(catalog, selections)
    for selection in selections:
        if selection.job.prices:
            _settle_prices(catalog, selection, selection.job.prices)
    _build_listed(catalog, selections)


def _fill(catalog: Catalog, selections: Sequence[Selection]) -> None:
    """Search for each one's designs, and put them in order."""
    _find(catalog, selections)
    if again := [selection for selection in selections if selection.was_cut_too_short]:
        for selection in again:
            selection.adopt(selection.afresh(selection.job, is_thorough=True))
        _find(catalog, again)
    put_in_order(catalog, selections)
    _build_listed(catalog, selections)
    for selection in selections:
        selection.designs = [entry.design for entry in selection.shortlist() if entry.design]


def _near_ratio(job: Job, share: float) -> Job:
    """The job with no more than that share of its speed to spare."""
    wanted_rpm = job.duty.output_speed_rpm or 0
    least_rpm = max(wanted_rpm * (1 - share), job.duty.output_speed_min_rpm or 0)
    return replace(job, band=(least_rpm, 2 * wanted_rpm - least_rpm))


def _prefer_exact_ratios(catalog: Catalog, selections: Sequence[Selection]) -> None:
    """Designs that give the ratio exactly, or else nearly, replace the others, unless they are far worse drives."""
    constants = catalog.constants()
    waiting = [selection for selection in selections if selection.designs]
    near = constants["near_ratio_pct"] / 100, constants["near_ratio_marks"]
    for share, penalty in ((_EXACT, constants["exact_ratio_marks"]), near):
        narrowed = {each: each.afresh(_near_ratio(each.job, share)) for each in waiting}
        _fill(catalog, list(narrowed.values()))
        for selection, narrow in narrowed.items():
            worst_score = min(design.score for design in selection.designs) + penalty
            if designs := [design for design in narrow.designs if design.score <= worst_score]:
                selection.adopt(narrow)
                selection.designs = designs
                waiting.remove(selection)
    for design in (design for selection in selections for design in selection.designs):
        if (error_pct := abs(design.speed_error_pct or 0)) > 100 * _EXACT:
            design.warnings.append(f"No suitable teeth give the exact ratio: these miss it by {error_pct:.2g} %.")


def select_designs(
    catalog: Catalog, duties: Sequence[Duty], prices: PriceList | None = None, *, explain_all: bool = True
) -> list[Selection]:
    """The ranked designs of each duty. Without `explain_all`, only a duty with no design gets its rejections."""
    selections = [Selection.of(catalog, duty, prices, explain_all=explain_all) for duty in duties]
    _fill(catalog, selections)
    if exact := [selection for selection in selections if selection.job.duty.wants_exact_ratio]:
        _prefer_exact_ratios(catalog, exact)
    for selection in selections:
        number(selection.designs)
        if not selection.designs:
            selection.advice = thin_shaft_advice(catalog, selection.job.duty)
    if not (prices and prices.is_priced_only):
        add_rejections(catalog, [selection for selection in selections if explain_all or not selection.designs])
    return selections


def best_designs(catalog: Catalog, duties: Sequence[Duty], prices: PriceList | None) -> list[Design | None]:
    """The first design of each duty, if it has one."""
    selections = [Selection.of(catalog, duty, prices, explain_all=False) for duty in duties]
    _fill(catalog, selections)
    return [next(iter(selection.designs), None) for selection in selections]
