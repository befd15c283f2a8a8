"""Building a design from a drive that the search found."""

import math
from collections.abc import Iterable
from typing import Any

from selector.engine.designs.accessories import accessories
from selector.engine.designs.guards import with_guard_sized
from selector.engine.designs.mountings import mount_wheel
from selector.engine.designs.notes import cautions
from selector.engine.designs.quotations import specify
from selector.engine.designs.shaft_ends import fit_shafts, limiter_side, loaded_ends, most_power_kw
from selector.engine.designs.verdicts import judge_design
from selector.engine.search.rating import Choice, lacks_length, quietly
from selector.engine.service import conditions
from selector.engine.service.factors import Service, service_factors
from selector.kinds.base.bands import band_sizes
from selector.kinds.base.kind import Details, by_rule
from selector.models.design import Design, Envelope, Figure, Stage, order_fields


def member_name(choice: Choice) -> str:
    """What runs on the wheels, with its count and, for chain, its links."""
    drive, at = choice.drive, choice.at
    part, count = at(drive.part), int(at(drive.count))
    if most_ribs := at.whole(drive.band_ribs):
        sizes = band_sizes(count, most_ribs).items()
        return " + ".join(f"{bands} x {ribs}/{part}" if bands > 1 else f"{ribs}/{part}" for ribs, bands in sizes)
    if choice.kind.name == "gear":
        return f"module {part.removeprefix('M')}"
    name = f"{count} x {part}" if choice.kind.counts_members and count > 1 else part
    if links := at.whole(drive.links):
        number_sign = "#" if name.partition("-")[0].removesuffix("H").isdigit() else ""  # of an ANSI chain
        name = f"{number_sign}{name} chain, {links} links"
    return f"{name}, crossed" if at(drive.duty.crossed) else name


def _known(figures: Iterable[Figure]) -> list[Figure]:
    return [figure for figure in figures if figure.value is not None and figure.value == figure.value]


def _service_working(choice: Choice, stage: Stage, details: Details, effects: list[conditions.Effect]) -> list[Figure]:
    at, drive = choice.at, choice.drive
    service = service_factors(at.catalog, choice.kind.name, at.duty)[at(drive.scheme)]
    if details.service:
        service = Service(stage.service_factor, *details.service)
    worst_rpm = at.duty.slowest_rated_rpm and at(drive.duty.speed_rpm)
    return [
        Figure("service class", service.classes, "", service.source),
        *conditions.working(effects),
        Figure("service factor", stage.service_factor, "", service.source, "service_factor"),
        Figure("worst driver speed", worst_rpm, "rpm", role="worst_speed"),
        Figure("design power", stage.design_power_kw, "kW"),
    ]


def _working(stage: Stage, details: Details) -> list[Figure]:
    return [
        Figure("rating basis", details.rating_basis),
        *details.working,
        Figure("rated power", stage.rated_power_kw, "kW"),
        Figure("achieved service factor", stage.achieved_service_factor),
        Figure("most power it can carry", stage.max_power_kw, "kW"),
    ]


def _fitting(choice: Choice, stage: Stage, details: Details) -> list[Figure]:
    at, motor = choice.at, choice.motor
    figures = [
        Figure("centres", stage.centre_mm or None, "mm", details.centre_source, "centres"),
        Figure("linear speed", stage.linear_speed_m_s, "m/s"),
        by_rule("installation allowance", stage.installation_mm or None, "installation_travel", details.travel_source),
        by_rule("take-up allowance", stage.take_up_mm or None, "take_up_travel", details.travel_source),
        *details.fitting,
        Figure("shaft load, design power", stage.shaft_load_n, "N"),
    ]
    if motor and motor.frame and (at.duty.motor or not (stage.unit and stage.unit.flanged)):
        figures.append(Figure("motor frame" if at.duty.motor else "usual motor frame", motor.name))
    if motor and stage.shaft_load_n and not motor.is_beyond_table:
        figures.append(
            Figure("typical overhung load limit", at(choice.drive.duty.typical_side_load_n), "N", motor.source)
        )
    return figures


def _or_none(figure: float) -> float | None:
    return figure if figure == figure else None


def _of_wheels(choice: Choice, details: Details, on_limiter: str | None) -> dict[str, Any]:
    """The fields of a stage that its two wheels and their speed decide."""
    kind, drive, at = choice.kind.name, choice.drive, choice.at
    traits = at.catalog.traits(kind)
    typical = at.catalog.index(f"{kind}_constants", "name")["efficiency"]
    power_kw, factor, crossed = at(drive.duty.power_kw), at(drive.service_factor), at(drive.duty.crossed)
    return {
        "kind": choice.kind.stands_in_for or kind,
        "series": at(drive.series),
        "market": at(drive.market) or at.duty.home_market,
        "count": int(at(drive.count)),
        "width_mm": at.known(drive.width_mm),
        "linear_speed_m_s": _or_none(at.peak(drive.linear_speed_m_s)),
        "speed_rpm": at.duty.speed_rpm,
        "output_speed_rpm": at(drive.output_speed_rpm),
        "power_kw": _or_none(power_kw),
        "service_factor": factor,
        "design_power_kw": _or_none(power_kw * factor),
        "efficiency": at.known(drive.efficiency) or typical["value"],
        "efficiency_source": typical["source"],
        "upkeep": traits["upkeep"],
        "upkeep_rank": traits["upkeep_rank"],
        "crossed": crossed,
        "banded": bool(at.known(drive.band_ribs)),
        "is_set": choice.kind.counts_members and at(drive.count) > (at.known(drive.band_ribs) or 1),
        "reverses": crossed or traits["rotation"] == "opposite",
        "right_angle": at(drive.is_right_angle),
        "driver": mount_wheel(choice, "driver", details, on_limiter=on_limiter == "driver"),
        "driven": mount_wheel(choice, "driven", details, on_limiter=on_limiter == "driven"),
        "checks": at.checks,
    }


def _whole_stage(choice: Choice, details: Details, effects: list[conditions.Effect]) -> Stage:
    drive, at, ends = choice.drive, choice.at, loaded_ends(choice)
    rated_kw = at(drive.rated_power_kw)
    most_kw = min(rated_kw / at(drive.duty.load_share) / at(drive.service_factor), most_power_kw(choice, ends))
    is_fixed = bool(choice.kind.sized_by) and at.duty.command == "select" and at.duty.has_fixed_centres
    centre_mm = (is_fixed and at.duty.centre_mm) or at(drive.centre_mm)
    height_mm = at(drive.large.outside_diameter_mm)
    overall_mm = centre_mm + (at(drive.small.outside_diameter_mm) + height_mm) / 2
    stage = Stage(
        **_of_wheels(choice, details, limiter_side(choice, ends)),
        part=at(drive.part),
        name=member_name(choice),
        links=at.whole(drive.links),
        length_mm=at.known(drive.length_mm),
        length_basis=details.length_basis,
        centre_mm=centre_mm,
        wrap_deg=at.known(drive.wrap_deg),
        rated_power_kw=_or_none(rated_kw),
        max_power_kw=_or_none(min(most_kw, at.known(drive.thermal_kw) or math.inf)),
        rating_basis=details.rating_basis,
        achieved_service_factor=_or_none(rated_kw / at(drive.duty.power_kw)),
        installation_mm=0.0 if is_fixed else at(drive.installation_mm),
        take_up_mm=0.0 if is_fixed else at(drive.take_up_mm),
        shaft_load_n=_or_none(at.peak(drive.shaft_load_n)),
        mass_kg=_or_none(at(drive.wheel_mass_kg) + at(drive.member_mass_kg)),
        envelope=Envelope(overall_mm, height_mm, at(drive.face_width_mm)),
        unit=details.unit,
        shorter=None if is_fixed else choice.shorter,
        longer=None if is_fixed else choice.longer,
    )
    stage.working = _known([*_service_working(choice, stage, details, effects), *_working(stage, details)])
    stage.fitting = _known(_fitting(choice, stage, details))
    fit_shafts(choice, ends, stage, details)
    if not drive.is_rated:
        specify(choice, stage, ends, details.bom)
    return stage


def _stage_of_wheels(choice: Choice, details: Details, effects: list[conditions.Effect]) -> Stage:
    """For a check with no length and no centres: nothing that rests on them."""
    drive, at = choice.drive, choice.at
    stage = Stage(
        **_of_wheels(choice, details, None),
        part=at(drive.series),
        name=at(drive.series),
        centre_mm=math.nan,
        envelope=Envelope(math.nan, at(drive.large.outside_diameter_mm), at(drive.face_width_mm)),
    )
    stage.working = _known(_service_working(choice, stage, details, effects))
    stage.fitting = _known([Figure("linear speed", stage.linear_speed_m_s, "m/s"), *details.fitting])
    fit_shafts(choice, loaded_ends(choice), stage, details)
    return stage


def _missing_inputs(choice: Choice, stage: Stage) -> str | None:
    """What a check must add to have a power judged."""
    duty = choice.at.duty
    if lacks_length(choice.kind, duty):
        return f"Add --centre for the lengths that fit, or --{choice.kind.sized_by} for the centres and the rating."
    if math.isnan(duty.speed_rpm):
        return "Add --speed for the output speed and the power that it can carry."
    if not duty.is_unjudged:
        return None
    factor = stage.achieved_service_factor
    has = f"It has a service factor of {factor:.2f} at this power. " if factor else ""
    return f"{has}Add --machine or --service-factor to see what the duty needs."


@quietly
def build_design(choice: Choice, rank: int = 1) -> Design:
    """A one-stage design, with as much of its working, notes and order as its inputs determine."""
    duty = choice.at.duty
    effects = conditions.effects(choice.at.catalog, choice.kind.name, duty)
    if lacks_length(choice.kind, duty):
        details = Details()
        stage = _stage_of_wheels(choice, details, effects)
        notes = [*conditions.notes(effects), *details.warnings]
    else:
        details = choice.kind.describe(choice.drive, choice.at)
        stage = _whole_stage(choice, details, effects)
        notes = [*cautions(choice, stage), *conditions.notes(effects), *details.warnings]
    if grades := conditions.grades(effects):
        details.grades[:0] = grades
        for line in details.bom:
            if line.category in ("member", "reducer"):
                line.demand(*grades, lead="specify: " if choice.job.parts_exist else "")
    if duty.unit_needs and not (choice.job.parts_exist or choice.job.joints.is_unit_driven):
        for line in (line for line in details.bom if line.category == "reducer"):
            line.demand(*duty.unit_needs)
    verdict, doubts, shortfalls = judge_design(choice, stage, details, effects)
    notes[:0] = [f"Cannot confirm: {doubt}." for doubt in doubts]
    if missing := _missing_inputs(choice, stage):
        notes.insert(0, missing)
        if verdict in ("passes", "unconfirmed") and (duty.power_kw or duty.is_unjudged):
            doubts.append(f"the power cannot be judged. {missing.removesuffix('.')}")
    has_passed = verdict == "passes" and not doubts
    if verdict == "passes" and (missing or not duty.power_kw):
        verdict = "incomplete"
    if recalled := list(dict.fromkeys(details.recalled)):
        notes.append(f"Unverified data, to be confirmed with the maker: {'; '.join(recalled)}.")
    wanted_rpm, lines = duty.output_speed_rpm, [*details.bom, *accessories(choice, stage)]
    return Design(
        rank=rank,
        passed=has_passed,
        verdict=verdict,
        unconfirmed=bool(doubts) and verdict != "marginal",
        doubts=doubts,
        shortfalls=shortfalls,
        recalled=recalled,
        recalled_parts=details.recalled_parts,
        output_speed_rpm=stage.output_speed_rpm,
        speed_error_pct=100 * (stage.output_speed_rpm / wanted_rpm - 1) if wanted_rpm else None,
        warnings=list(dict.fromkeys(notes)),
        **order_fields(with_guard_sized(lines, [stage], duty) if choice.job.is_alone else lines),
        stages=[stage],
        score=choice.score,
        score_terms=choice.score_terms,
    )
