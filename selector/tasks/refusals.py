"""Explaining why a kind offers nothing: search again without the limits, and report what came nearest."""

from collections.abc import Sequence
from dataclasses import replace

from selector.catalog.database import Catalog
from selector.engine.designs.building import build_design, member_name
from selector.engine.search.best_pairs import search
from selector.engine.search.found import choose
from selector.engine.search.jobs import WIDEST_RATIO, Job
from selector.engine.search.limits import POWER, STOCK
from selector.engine.search.rating import Choice
from selector.engine.search.wheel_pairs import listed_pairs
from selector.engine.service.factors import service_factors
from selector.engine.service.rules import ruled_out
from selector.kinds import KINDS, series_of
from selector.kinds.base.kind import AnyKind
from selector.models.checks import describe_failure
from selector.models.design import Rejection
from selector.models.phrases import wheel_noun
from selector.pricing.price_list import PriceList, short_of_stock
from selector.tasks.selection import Entry, Selection
from selector.units import digits, show_both

# The slack on ratio and on centres for each further attempt, until some candidate turns up.
WIDENINGS = ((1.0, 1.3), (1.25, 1.3), (1.0, 1000.0), (2.0, 1000.0))
GIVEN_WIDENING = (WIDEST_RATIO, 1000.0)  # both wheels given: whatever speed they make is the nearest
_OUTDONE = "It has no design that comes near those listed."


def _out_of_stock(choice: Choice, prices: PriceList) -> Rejection:
    design = build_design(choice)
    prices.price_design(design, True)
    short = ", ".join(short_of_stock(design.bom)) or "its parts"
    reason = f"The nearest, {member_name(choice)}, passes, but the stock does not cover {short}."
    return Rejection(choice.kind.name, reason, "Drop --in-stock.")


def _nearest(choice: Choice) -> Rejection:
    kind, at, drive = choice.kind, choice.at, choice.drive
    failed = [check for check in at.checks if not check.passed and check.name != STOCK]
    if choice.job.prices and not failed:
        return _out_of_stock(choice, choice.job.prices)
    if modes := [check for check in failed if any(mode.name == check.name for mode in choice.drive.modes)]:
        weakest = min(
            modes, key=lambda check: check.value or 0
        )  # it says the same as the power check, and names the cause
        failed = [weakest, *(check for check in failed if check not in modes and check.name != POWER)]
    advice = {limit.name: limit.advice for limit in choice.limits}
    ways_out = [
        advice[check.name] if check.value is not None else "Try another speed, series or kind of drive."
        for check in failed
    ]
    wheels = [
        f"{at.whole(wheel.teeth)} teeth" if at.whole(wheel.teeth) else show_both(at(wheel.diameter_mm), "mm")
        for wheel in ((drive.large, drive.small) if at(drive.duty.speeds_up) else (drive.small, drive.large))
    ]
    member = member_name(choice)
    whole = f"{member} on {' and '.join(wheels)}" if kind.has_wheels else member
    reason = f"The nearest is {whole}: {'; '.join(map(describe_failure, failed))}."
    names = " and ".join("the range of its rating" if check.value is None else check.plain_name for check in failed[:2])
    return Rejection(kind.name, reason, " ".join(dict.fromkeys(ways_out)), f"The nearest, {member}, fails on {names}.")


def _without_search(catalog: Catalog, kind: AnyKind, job: Job) -> Rejection | None:
    duty = job.duty
    if not service_factors(catalog, kind.name, duty):
        reason = f"Its service-factor scheme does not class {duty.machine} with {duty.driver}."
        return Rejection(kind.name, reason, "Give --service-factor.")
    if duty.series and not set(duty.series) & set(series_of(catalog, kind.name).values()):
        return Rejection(kind.name, "None of the chosen series is of this kind.", "Add one with --series.")
    if job.gives_wheels and not kind.has_wheels:
        return Rejection(
            kind.name, "It is a reducer, with no pulleys or sprockets.", "Drop --driver-size and --driven-size."
        )
    if duty.output_speed_rpm and not job.gives_wheels:
        ratio = duty.speed_rpm / duty.output_speed_rpm
        ratio = max(ratio, 1 / ratio) if kind.has_wheels else ratio  # a pair of wheels can be turned round
        least, most = listed_pairs(catalog, kind.name).wheel_ratio[[0, -1]].tolist()
        if not least / WIDENINGS[1][0] <= ratio <= most * WIDENINGS[1][0]:
            reason = f"Its listed parts give ratios of {digits(least)} to {most:.4g}, not a ratio of {digits(ratio)}."
            return Rejection(kind.name, reason, "Use more than one stage." if ratio > most else "Use another kind.")
    return None


def _no_candidate(kind: AnyKind, job: Job) -> Rejection:
    duty = job.duty
    limited_by = [flag for flag, value in (("--series", duty.series), ("--market", duty.market)) if value]
    if job.gives_wheels:
        reason = f"No {wheel_noun(kind.name)}s of this kind match the given sizes and ratio."
        return Rejection(kind.name, reason, "Give teeth for a sprocket, gear or timing pulley, and else a diameter.")
    ratio = digits(duty.speed_rpm / (duty.output_speed_rpm or duty.speed_rpm))
    reason = f"No listed and rated parts come near a ratio of {ratio} in one stage"
    reason += f" within {' and '.join(limited_by)}." if limited_by else "."
    return Rejection(
        kind.name, reason, f"Change {' or '.join(limited_by)}." if limited_by else "Use more than one stage."
    )


def explain(catalog: Catalog, kind: AnyKind, jobs: Sequence[Job]) -> list[Rejection]:
    """For each job that found nothing: what removed its nearest candidate, and what to change."""
    answers = [ruled_out(catalog, kind.name, job.duty) or _without_search(catalog, kind, job) for job in jobs]
    for widening in (*WIDENINGS, GIVEN_WIDENING):
        ratio_slack, centre_slack = widening
        waiting = [index for index, answer in enumerate(answers) if answer is None]
        if widening == GIVEN_WIDENING:
            waiting = [index for index in waiting if jobs[index].duty.hardware.has_both_wheels]
        if not waiting:
            continue
        widened = [
            replace(jobs[index], top=1, is_distinct=False, ratio_slack=ratio_slack, centre_slack=centre_slack)
            for index in waiting
        ]
        found = {
            index: some[0]
            for index, some in zip(waiting, search(catalog, kind, widened, passing=False), strict=True)
            if some
        }
        for index, nearest in zip(found, choose(list(found.values()), passing=False), strict=True):
            answers[index] = _nearest(nearest)
    return [answer or _no_candidate(kind, job) for answer, job in zip(answers, jobs, strict=True)]


def _passed_over(selection: Selection, name: str, entry: Entry) -> Rejection:
    """For the best of a kind, or the best train, which passes and is not worth considering."""
    leader = selection.passed_over[entry]
    if selection.is_oversized(entry, leader):
        reason = f"Its best design is far larger than needed, with {digits(entry.margin)} times the design power."
    else:
        reason = "Its best design passes, but ranks well behind those listed."
    return Rejection(name, reason, _ask_for(entry.kinds))


def _ask_for(kinds: Sequence[str]) -> str:
    return f"To see it, give {' '.join(f'--kind {kind}' for kind in dict.fromkeys(kinds))}."


def _unsearched(catalog: Catalog, selection: Selection, name: str) -> Rejection | None:
    """Why a kind is not listed, where that takes no further search."""
    if own := [entry for entry in selection.passed_over if entry.group == name]:
        return _passed_over(selection, name, min(own, key=lambda entry: entry.score))
    if name not in selection.outdone:
        return None
    job = selection.job
    plain = ruled_out(catalog, name, job.duty) or _without_search(catalog, KINDS[name], job)
    return plain or Rejection(name, _OUTDONE, f"For its best, or why it has none, give --kind {name}.")


def _no_train(selection: Selection) -> Rejection:
    if trains := [entry for entry in selection.passed_over if entry.train]:
        return _passed_over(selection, "train", min(trains, key=lambda entry: entry.score))
    if selection.pacemakers:
        return Rejection("train", _OUTDONE, "To see one, name the kind of each stage with --kind.")
    reason = "No multi-stage drive of these kinds reaches the speed and carries the power within the limits."
    return Rejection("train", reason, "Allow more kinds or stages, or loosen the limits.")


def add_rejections(catalog: Catalog, selections: Sequence[Selection]) -> None:
    """Say why each kind that was asked for, and trains if they were tried, offer nothing."""
    offered = {
        selection: {entry.group for entry in selection.entries}
        | {stage.kind for design in selection.designs for stage in design.stages}
        for selection in selections
    }
    for name, kind in KINDS.items():
        refused = [each for each in selections if name in each.job.duty.kinds and name not in offered[each]]
        if not refused:
            continue
        known = [_unsearched(catalog, selection, name) for selection in refused]
        jobs = [selection.job for selection, rejection in zip(refused, known, strict=True) if not rejection]
        explained = iter(explain(catalog, kind, jobs))
        for selection, rejection in zip(refused, known, strict=True):
            selection.rejections.append(rejection or next(explained))
    for selection in selections:
        if selection.tried_trains and not any(entry.train for entry in selection.entries):
            selection.rejections.append(_no_train(selection))
