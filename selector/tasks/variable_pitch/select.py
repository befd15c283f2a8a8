"""Selecting a drive with a variable-pitch sheave, for one speed or for a range of them."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from selector.catalog.database import Catalog
from selector.engine.designs.offers import number, rank_key
from selector.models.design import Design, Rejection
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.pricing.price_list import PriceList
from selector.tasks.select import best_designs
from selector.tasks.selection import LONGEST_SHORTLIST, USUAL_TOP
from selector.tasks.variable_pitch.mates import Pairing, pairings
from selector.tasks.variable_pitch.motor import Rating, with_rating
from selector.tasks.variable_pitch.settings import (
    VBELT,
    Load,
    at_settings,
    diameters_mm,
    nearest_turns,
    reaches,
    set_to,
    sheave_of,
    step_rpm,
    travel_words,
    turns_words,
)
from selector.tasks.variable_pitch.sheaves import bore_doubt, on_each_sheave
from selector.tasks.variable_pitch.table import law_words, with_settings
from selector.units import digits


class _Plan(NamedTuple):
    """How a pair of sheaves would serve.

    It must pass at the `needed` settings, and is designed at `turns`, the hardest of them. It gives a `share` of the
    wanted range of speeds.
    """

    pairing: Pairing
    needed: list[float]
    turns: float
    load: Load
    share: float = 1.0


class _Candidate(NamedTuple):
    plan: _Plan
    design: Design


def _ends_rpm(duty: Duty) -> tuple[float, float]:
    """The slowest and the fastest speed that the sheave is to give."""
    wanted_rpm = duty.output_speed_rpm or duty.speed_rpm
    if duty.output_speed_is_range:
        return duty.output_speed_min_rpm or wanted_rpm, duty.output_speed_max_rpm or wanted_rpm
    return wanted_rpm, wanted_rpm


def _plan(catalog: Catalog, pairing: Pairing) -> _Plan:
    duty, speeds_rpm = pairing
    if not duty.output_speed_rpm:
        closed = min(speeds_rpm)
        return _Plan(pairing, [closed], closed, Load.of(catalog, duty, speeds_rpm[closed]))
    least_rpm, most_rpm = _ends_rpm(duty)
    fastest, slowest = nearest_turns(speeds_rpm, most_rpm), nearest_turns(speeds_rpm, least_rpm)
    has_top = reaches(speeds_rpm, most_rpm)
    load = Load.of(catalog, duty, min(speeds_rpm[fastest], most_rpm) if has_top else most_rpm)
    if least_rpm == most_rpm:
        motor_kw = (duty.motor_kw or math.inf) * catalog.constants("vbelt")["motor_load_ratio"]
        may_be_slower = speeds_rpm.get(fastest + 0.5, 0) >= (duty.output_speed_min_rpm or least_rpm)
        if may_be_slower and (load.at(speeds_rpm[fastest]) or 0) > motor_kw:
            fastest += 0.5
        return _Plan(pairing, [fastest], fastest, load)
    if speeds_rpm[fastest] > most_rpm and fastest < slowest:  # the stated power is not to be exceeded
        fastest += 0.5
        load = load._replace(speed_rpm=speeds_rpm[fastest])
    needed = [turns for turns in speeds_rpm if fastest <= turns <= slowest]
    covered_rpm = min(max(speeds_rpm.values()), most_rpm) - max(min(speeds_rpm.values()), least_rpm)
    share = 1 if has_top and reaches(speeds_rpm, least_rpm) else covered_rpm / (most_rpm - least_rpm)
    return _Plan(pairing, needed, fastest if load.exponent > 1 else slowest, load, share)


def _at_setting(catalog: Catalog, plan: _Plan) -> Duty:
    """An ordinary selection on the two sheaves. Within a range, the wanted speed is the end that it is set for."""
    duty, speeds_rpm = plan.pairing
    speed_rpm = speeds_rpm[plan.turns]
    held = set_to(duty, diameters_mm(catalog, duty)[plan.turns], plan.load.at(speed_rpm))
    if not duty.output_speed_is_range:
        return held
    (least_rpm, most_rpm), play_rpm = _ends_rpm(duty), step_rpm(speeds_rpm)
    wanted_rpm = most_rpm if plan.turns == plan.needed[0] else least_rpm
    return held.at_speeds(wanted_rpm, least_rpm - play_rpm, most_rpm + play_rpm)


def _scored(catalog: Catalog, plan: _Plan, design: Design) -> Design:
    """The design, with what its sheave adds to its score and to its doubts."""
    duty = plan.pairing.duty
    marks = catalog.constants()["supply_gap_marks"] * sheave_of(duty).is_recalled
    if not duty.output_speed_is_range:
        marks += catalog.constants("vbelt")["penalty_end_setting"] * plan.pairing.off_centre(plan.turns) ** 2
    design = replace(design, score=design.score + marks, score_terms=design.score_terms | {"adjustment": marks})
    if not (doubt := bore_doubt(catalog, duty)):
        return design
    doubts, warnings = [doubt, *design.doubts], [f"Cannot confirm: {doubt}.", *design.warnings]
    return replace(design, passed=False, verdict="unconfirmed", unconfirmed=True, doubts=doubts, warnings=warnings)


def _notes(plan: _Plan, designs: dict[float, Design]) -> Iterator[str]:
    duty, fastest, slowest = plan.pairing.duty, designs[plan.needed[0]], designs[plan.needed[-1]]
    least_rpm, most_rpm = _ends_rpm(duty)
    setting = f"{turns_words(*plan.needed)} open"
    if plan.share < 1:
        wanted, share = f"{digits(least_rpm)} to {digits(most_rpm)} rpm", f"{min(100 * plan.share, 99):.0f} %"
        yield (
            f"No listed pair of sheaves covers {wanted} at this power. This one covers {share} of it: for the rest,"
            " change the driven sheave or use an inverter."
        )
    if len(plan.needed) == 1:
        yield f"Set it {setting}, and measure the speed."
    else:
        gives = f"{digits(fastest.output_speed_rpm)} to {digits(slowest.output_speed_rpm)} rpm"
        travel = travel_words(slowest.stages[0].centre_mm - fastest.stages[0].centre_mm)
        yield f"At {setting} it gives {gives}, and carries the load at each. Allow the motor {travel} more travel."
    if plan.load.exponent:
        yield f"--power is taken at {digits(plan.load.speed_rpm)} rpm, and to go with {law_words(plan.load.exponent)}."


def _sound(catalog: Catalog, candidates: Iterable[_Candidate], rating: Rating | None, top: int) -> Iterator[_Candidate]:
    """Those that hold at each needed setting, with their tables. A short list has no near twin of an earlier one."""
    step, kept = catalog.constants()["distinct_size_ratio"], list[tuple[object, float]]()
    for plan, design in candidates:
        (duty, speeds_rpm), stage = plan.pairing, design.stages[0]
        family, size_mm = (stage.series, stage.count), stage.driver.diameter_mm or 0
        is_twin = any(family == other and other_mm / step < size_mm < other_mm * step for other, other_mm in kept)
        if is_twin and top <= LONGEST_SHORTLIST:
            continue
        drive = duty.as_check(changed(duty.hardware, part=stage.part, count=stage.count))
        powers_kw = {turns: plan.load.at(speed_rpm) for turns, speed_rpm in speeds_rpm.items()}
        designs = at_settings(catalog, drive, powers_kw, parts_exist=False)
        if all(designs[turns].verdict in ("passes", design.verdict) for turns in plan.needed):
            kept.append((family, size_mm))
            design = with_settings(catalog, drive, design, designs, plan.turns, rating)
            design.warnings[:0] = _notes(plan, designs)
            yield _Candidate(plan, design)


def _is_considered(catalog: Catalog, candidate: _Candidate, leader: _Candidate) -> bool:
    """Whether an engineer would look at it beside the best: nearly as good, as wide in range, and not oversized."""
    constants, (plan, design) = catalog.constants(), candidate
    least_share = 1 if leader.plan.share == 1 else leader.plan.share * catalog.constants("vbelt")["near_cover_ratio"]
    if plan.share < least_share or design.unconfirmed > leader.design.unconfirmed:
        return False
    margin, leading_margin = design.margin or 1, leader.design.margin or 1
    if plan.pairing.duty.needs_prices:
        return margin <= constants["gross_margin_ratio"] * leading_margin
    is_near = design.score <= leader.design.score + constants["considered_marks"]
    return is_near and margin <= max(constants["considered_margin_ratio"], leading_margin)


def _candidates(catalog: Catalog, duty: Duty, prices: PriceList | None) -> list[_Candidate]:
    """The widest cover of the range first, and then in the balanced order. A sheave that takes the shaft is best."""
    ends_rpm = _ends_rpm(duty)
    sheaves = list(on_each_sheave(catalog, duty))
    found = pairings(catalog, sheaves, ends_rpm, Load.of(catalog, duty, ends_rpm[1]))
    plans = [plan for pairing in found if (plan := _plan(catalog, pairing)).share > 0]
    designs = best_designs(catalog, [_at_setting(catalog, plan) for plan in plans], prices)
    pairs = zip(plans, designs, strict=True)
    candidates = [_Candidate(plan, _scored(catalog, plan, design)) for plan, design in pairs if design]
    return sorted(candidates, key=lambda each: (each.design.unconfirmed, -each.plan.share, each.design.score))


def select_variable(catalog: Catalog, duty: Duty, prices: PriceList | None) -> tuple[list[Design], list[Rejection]]:
    """The best drives that cover the wanted range of speeds, or that have the wanted speed near their middle."""
    duty, rating = with_rating(catalog, duty)
    top, candidates = duty.top or USUAL_TOP, _candidates(catalog, duty, prices)
    if not (leader := next(_sound(catalog, candidates, rating, top), None)):
        reason = "No variable-pitch sheave carries the power and reaches the speed within the limits."
        return [], [Rejection(VBELT.name, reason, "Use a fixed sheave, or give the belts' --series.")]
    considered = [candidate for candidate in candidates if _is_considered(catalog, candidate, leader)]
    considered.sort(key=lambda candidate: rank_key(candidate.design, duty.rank_by, prices))
    designs = [design for _, design in islice(_sound(catalog, considered, rating, top), top)]
    number(designs)
    return designs, []
