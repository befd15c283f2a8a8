"""What could replace a drive that exists, on the same shafts and at about the same centres and output speed.

A replacement obeys the rules of `select`, and puts no oil on a drive that runs dry.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from selector.catalog.database import Catalog
from selector.engine.designs.building import build_design
from selector.engine.designs.offers import number, offer
from selector.engine.search.best_pairs import search
from selector.engine.search.found import choose
from selector.engine.search.jobs import Job, power_exponent
from selector.errors import InputError
from selector.kinds import KINDS
from selector.kinds.base.kind import AnyKind
from selector.models.answer import Answer
from selector.models.design import WEARING, Design, Stage, order_fields
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.pricing.economics import Economics
from selector.pricing.price_list import PriceList
from selector.tasks.check import check_kind
from selector.tasks.leading_upgrade import (
    NEW_WHEELS,
    OTHER_KIND,
    SAME_WHEELS,
    current_series,
    hardware_of,
    leading_upgrade,
    suits_machine,
)
from selector.tasks.savings import add_savings, creep, misses_speed, real_rpm, running_rpm
from selector.tasks.select import by_likelihood
from selector.tasks.variable_pitch.check import check_variable

_TRIED = 4  # designs of the drive's own kind, of which the first may be the drive itself


@dataclass(eq=False)
class _Case:
    """A checked drive. `need` is its duty, with a power and a factor that a replacement can be sized for."""

    duty: Duty
    design: Design
    need: Duty
    found: list[Design] = field(default_factory=list)

    @property
    def stage(self) -> Stage:
        return self.design.stages[0]


def what_is_missing(design: Design) -> str | None:
    """The input without which nothing can be sized in a drive's place."""
    stage = design.stages[0]
    if not stage.speed_rpm > 0:
        return "--speed"
    if not (stage.centre_mm >= 0 and stage.series):
        return "the belt or chain, with its length or the centres"
    return None if stage.power_kw or stage.max_power_kw else "--power"


def _case(duty: Duty, design: Design) -> _Case:
    """Where the power or the machine is not stated, a replacement must be as strong as the drive is now."""
    stage = design.stages[0]
    power_kw = stage.power_kw or (stage.max_power_kw or 0) * (1 - 1e-6)
    factor = max((stage.achieved_service_factor or 2) * (1 - 1e-6), 1) if duty.is_unjudged else duty.service_factor
    need = changed(duty, power_kw=power_kw, service_factor=factor, is_unjudged=False, kinds=list(KINDS), rating=None)
    centre_mm = stage.centre_mm if KINDS[stage.kind].has_wheels else None
    return _Case(duty, design, need.at_any_speed().at_centres(centre_mm, centre_mm, centre_mm))


def _is_near(catalog: Catalog, case: _Case, design: Design) -> bool:
    moved = abs(design.stages[0].centre_mm / case.stage.centre_mm - 1)
    return design.passed and moved <= catalog.constants()["alternative_centre_pct"] / 100


def _on_same_wheels(catalog: Catalog, kind: AnyKind, duties: Sequence[Duty]) -> Iterator[list[Design]]:
    fixed = [duty for duty in duties if not duty.has_variable_sheave]
    checked = iter(check_kind(catalog, kind, fixed, parts_exist=False, mend=False))
    for duty in duties:
        try:
            designs = [check_variable(catalog, duty, parts_exist=False)] if duty.has_variable_sheave else next(checked)
        except InputError as error:
            designs = error
        yield [] if isinstance(designs, InputError) else designs


def _add_same_wheels(catalog: Catalog, kind: AnyKind, cases: Sequence[_Case]) -> None:
    """The stronger series that run in the same grooves. Only the members are to be ordered."""
    tried = []
    for case in cases:
        if case.stage.kind == kind.name and not misses_speed(case.design):
            hardware = changed(case.need.hardware, part=None, unlisted_length_mm=None, strength_n=None)
            duty = case.need.as_check(changed(hardware, turns_open=case.design.turns_open))
            tried += [(case, changed(duty, series=[name])) for name in kind.stronger_series(catalog, case.stage.series)]
    for (case, _), designs in zip(tried, _on_same_wheels(catalog, kind, [duty for _, duty in tried]), strict=True):
        design = next((design for design in designs if _is_near(catalog, case, design)), None)
        if design and (design.stages[0].efficiency > case.stage.efficiency or not case.design.passed):
            members = order_fields([line for line in design.bom if line.category in WEARING])
            warnings = [*design.warnings, "Gauge the grooves first: worn ones waste what is gained."]
            case.found.append(replace(design, change=SAME_WHEELS, warnings=warnings, **members))


def _freed(catalog: Catalog, case: _Case, kind: str, reach: int) -> Duty:
    """A selection of one kind. A belt that slips needs a slightly faster ratio, and a fan must not speed up."""
    constants, stage = catalog.constants(), case.stage
    duty = changed(
        case.need.as_selection(),
        series=current_series(catalog, kind, stage.series),
        banded=case.need.banded and kind == stage.kind,
        right_angle=stage.right_angle,
        opposite_rotation=stage.reverses,
    )
    grip = 1 - creep(catalog, kind)
    wanted_rpm = running_rpm(catalog, case.duty, case.design) / grip
    window = reach * constants["alternative_speed_pct"] / 100
    most_rpm = wanted_rpm * (1 + window)
    if power_exponent(duty, catalog):
        duty, most_rpm = changed(duty, speed_of_power_rpm=real_rpm(catalog, case.design) / grip), wanted_rpm
    duty = duty.at_speeds(wanted_rpm, wanted_rpm * (1 - window), most_rpm)
    if KINDS[stage.kind].sized_by:
        share = constants["alternative_centre_pct"] / 100
        return duty.at_centres(stage.centre_mm, stage.centre_mm * (1 - share), stage.centre_mm * (1 + share))
    return changed(duty, idlers=["unstated"]) if KINDS[kind].sized_by else duty  # the shafts of gears cannot move


def _may_replace(catalog: Catalog, case: _Case, kind: str) -> bool:
    """It suits the machine, turns the same way, and puts no oil on a drive that runs dry."""
    stage = case.stage
    if kind != stage.kind and not suits_machine(catalog, kind, case.duty.machine):
        return False
    turns = catalog.traits(kind)["rotation"] == "opposite"
    if catalog.traits(kind)["needs_lubrication"] > catalog.traits(stage.kind)["needs_lubrication"]:
        return False
    return KINDS[kind].has_wheels == KINDS[stage.kind].has_wheels and turns == stage.reverses


def _is_new(case: _Case, design: Design) -> bool:
    known = [hardware_of(other.stages[0]) for other in (case.design, *case.found)]
    stage = design.stages[0]
    return design.passed and stage.right_angle == case.stage.right_angle and hardware_of(stage) not in known


def _worst_score(catalog: Catalog, case: _Case) -> float:
    """That of another kind which the trade would still use here."""
    scores = (design.score for design in case.found if design.change != SAME_WHEELS)
    return min(scores, default=math.inf) + catalog.constants()["alternative_marks"]


def _job(catalog: Catalog, case: _Case, kind: str, reach: int) -> Job:
    """A kind that could not save more than one already found must score well to be offered."""
    duty = _freed(catalog, case, kind, reach)
    if kind == case.stage.kind or case.stage.unit:
        return Job(duty, top=_TRIED)
    best = max((design.stages[0].efficiency for design in case.found), default=0)
    may_save = catalog.constant_source(kind, "efficiency") != "none" and catalog.constants(kind)["efficiency"] > best
    return Job(duty, cutoff=math.inf if may_save else _worst_score(catalog, case))


def _searched(catalog: Catalog, kind: str, jobs: list[Job], cases: Sequence[_Case]) -> Iterator[list[Design]]:
    """For each case, the designs that are new to it, in order."""
    found = search(catalog, KINDS[kind], jobs)
    chosen = iter(choose([best for some in found for best in some]))
    for case, some in zip(cases, found, strict=True):
        yield [design for design in map(build_design, islice(chosen, len(some))) if _is_new(case, design)]


def _add_kind(catalog: Catalog, kind: str, cases: Sequence[_Case], prices: PriceList | None) -> None:
    """The best of a kind, or the cheapest that is priced in full if that is about as good."""
    wanting = [case for case in cases if _may_replace(catalog, case, kind)]
    for reach in (1, 2):
        jobs = [_job(catalog, case, kind, reach) for case in wanting]
        best = list(_searched(catalog, kind, jobs, wanting))
        by_cost = [
            replace(job, duty=changed(job.duty, rank_by="cost"), prices=prices, cutoff=math.inf)
            for job in jobs
            if prices
        ]
        cheapest = list(_searched(catalog, kind, by_cost, wanting)) if prices else [[] for _ in jobs]
        for case, designs, cheap in zip(wanting, best, cheapest, strict=True):
            if designs:
                priced = [design for design in cheap if offer(catalog, design, case.need, prices).cost is not None]
                worst_score = designs[0].score + catalog.constants()["alternative_marks"] / 2
                near = [design for design in (*priced, *designs) if design.score <= worst_score]
                design = max(near, key=lambda design: (design.cost is not None, design.stages[0].efficiency))
                design.change = NEW_WHEELS if kind == case.stage.kind else OTHER_KIND
                case.found.append(design)
        wanting = [case for case, designs in zip(wanting, best, strict=True) if not designs]


def _worth_offering(catalog: Catalog, case: _Case, economics: Economics) -> list[Design]:
    """The one that leads comes first. Kinds that the trade would not use here are left out, unless they save most."""
    others = sorted((design for design in case.found if design.change == OTHER_KIND), key=lambda design: design.score)
    same_kind = [design for design in case.found if design.change != OTHER_KIND]
    worst_score = _worst_score(catalog, case)
    saving = [design for design in case.found if (design.energy_saved_kwh_year or 0) > 0]
    most = max(saving, key=lambda design: design.energy_saved_kwh_year or 0, default=None)
    offered = [
        design
        for design in (*same_kind, *others)
        if design.score <= worst_score or design is most or design.change == SAME_WHEELS
    ]
    if leading := leading_upgrade(catalog, case.duty, case.design, offered, economics):
        leading.is_recommended = True
    return sorted(offered, key=lambda design: not design.is_recommended)


def find_alternatives(
    catalog: Catalog, checked: Sequence[tuple[Duty, Sequence[Design]]], prices: PriceList | None, economics: Economics
) -> list[list[Design]]:
    """For the first design of each check: the upgrade that leads, new members, new wheels, then other kinds.

    Their ranks follow those of the check's own designs.
    """
    cases = [None if what_is_missing(designs[0]) else _case(duty, designs[0]) for duty, designs in checked]
    ready = [case for case in cases if case]
    with catalog.guarded():
        for name in {case.stage.kind for case in ready}:
            _add_same_wheels(catalog, KINDS[name], ready)
        for name in by_likelihood(catalog, KINDS):
            _add_kind(catalog, name, ready, prices)
    for case in ready:
        for design in case.found:
            add_savings(catalog, case.duty, case.design, offer(catalog, design, case.need, prices), economics)
    offers = [_worth_offering(catalog, case, economics) if case else [] for case in cases]
    for (_, designs), offered in zip(checked, offers, strict=True):
        number([*designs, *offered])
    return offers


def with_alternatives(catalog: Catalog, found: Answer, prices: PriceList | None, economics: Economics) -> Answer:
    if missing := what_is_missing(found.designs[0]):
        raise InputError(f"needs {missing}. Give it, or leave this out.", "alternatives")
    [designs] = find_alternatives(catalog, [(found.duty, found.designs)], prices, economics)
    advice = None if designs else "Nothing else fits these shafts, centres and speeds."
    return found._replace(alternatives=designs, advice=advice)
