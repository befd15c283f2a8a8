"""The notes that a design of any kind may need."""

from collections.abc import Iterator

import numpy as np

from selector.catalog.database import Catalog, cached
from selector.engine.designs.accessories import overloads_motor
from selector.engine.search.limits import meets
from selector.engine.search.rating import Choice
from selector.engine.search.wheel_pairs import forms_of
from selector.engine.service.factors import machine_factors
from selector.kinds.base.kind import AnyKind
from selector.kinds.base.unit_duty import held_by, is_servo
from selector.models.checks import MOTOR_SHEAVE, judge
from selector.models.design import Stage
from selector.models.duty import Duty
from selector.models.phrases import wheel_noun
from selector.units import digits, show_both

MARKET_WORDS = {"us": "inch", "metric": "metric"}


def duty_cautions(catalog: Catalog, duty: Duty) -> Iterator[str]:
    """What must be said of any drive for this machine."""
    if duty.machine and (caution := catalog.index("machines", "machine")[duty.machine]["caution"]):
        yield caution


def _idlers(kind: AnyKind, duty: Duty) -> Iterator[str]:
    if duty.command == "select" and duty.has_fixed_centres:
        fitting = " Put the belt on with a pulley off its shaft: never prise it on." if kind.sized_by == "part" else ""
        yield f"The shafts cannot move, so the tensioner takes in the slack.{fitting}"
    if duty.idlers and "idlers" not in kind.extras:
        yield "No idler factor is published for this kind of drive, so none is applied."
    if duty.idlers:
        yield "Length and wrap are those without idlers; `selector calc layout` gives the true path."


def running_load_n(stage: Stage) -> float:
    """The pull on the shafts of a drive in service."""
    return stage.fitting_figure("running_load") or stage.shaft_load_n or 0


def _is_usual_pull(choice: Choice, stage: Stage, load_n: float, typical_n: float) -> bool:
    """Whether a motor that exists can be taken to bear it. Its typical load is no known limit, as NEMA's sheave is."""
    most_n = max(typical_n * choice.at.catalog.constants()["repair_side_load_ratio"], choice.job.present_load_n * 1.02)
    meets_nema = any(check.passed for check in stage.checks if check.name == MOTOR_SHEAVE)
    return meets_nema or load_n <= most_n


def pulls_too_hard(choice: Choice, stage: Stage) -> bool:
    """Whether a drive on a motor that exists puts more on its bearing than it can be taken to bear."""
    typical_n = choice.motor.side_load_n if choice.motor else None
    if not (typical_n and overloads_motor(choice, stage)):
        return False
    return not _is_usual_pull(choice, stage, running_load_n(stage), typical_n)


def _installed_side_load(choice: Choice, stage: Stage, typical_n: float, over: str) -> Iterator[str]:
    """The running load, and apart from it that of a new belt at rest."""
    running_n, resting_n = running_load_n(stage), stage.fitting_figure("resting_load") or 0
    running, resting = show_both(running_n, "N"), show_both(resting_n, "N")
    if pulls_too_hard(choice, stage):
        when_new = f" At rest, with new belts, it is {resting}." if resting_n > 1.05 * running_n else ""
        confirm = "a roller bearing (NU on the motor's plate) is the usual answer; else confirm with the motor's maker"
        yield f"The overhung load of {running} is {over} on ball bearings: {confirm}.{when_new}"
    elif stage.fitting_figure("running_load") and not _is_usual_pull(choice, stage, resting_n, typical_n):
        yield f"The overhung load is {running} running. A new belt at rest gives {resting}, {over}: set it no tighter."


def _side_load(choice: Choice, stage: Stage) -> Iterator[str]:
    """A limit that the user gave is a check, and needs no note."""
    duty, motor = choice.at.duty, choice.motor
    if duty.max_side_load_n and not choice.kind.has_wheels:
        yield "A reducer on a flange or a coupling puts no overhung load on the driver."
    if duty.max_side_load_n or not (choice.job.is_first_stage and stage.shaft_load_n):
        return
    if not (motor and motor.side_load_n):
        if duty.power_kw:
            load = show_both(stage.shaft_load_n, "N")
            yield f"The overhung load on the driver is {load}: confirm it with its maker, or give --max-side-load."
    elif overloads_motor(choice, stage):
        which = motor.name if motor.frame else "a motor of this size"
        which = "the largest frame with published data" if motor.is_beyond_table else which
        over = f"over the {show_both(motor.side_load_n, 'N')} typical of {which}"
        if choice.at.is_installed:
            yield from _installed_side_load(choice, stage, motor.side_load_n, over)
        else:
            load = show_both(stage.shaft_load_n, "N")
            yield f"The overhung load of {load} is {over}: the motor needs a roller bearing, or a jackshaft."


def _faster_machine(stage: Stage, duty: Duty) -> Iterator[str]:
    if duty.power_kw and stage.power_kw and duty.speed_of_power_rpm and stage.power_kw > 1.005 * duty.power_kw:
        speed, power = digits(stage.output_speed_rpm), show_both(stage.power_kw, "kW")
        yield f"At {speed} rpm the machine takes {power}. The drive is rated for that: check the motor."


def _departures(choice: Choice) -> Iterator[str]:
    """From good practice."""
    at = choice.at
    for rule in choice.drive.good_practice:
        if rule.value.ndim < 2 and rule.limit.ndim < 2:
            departs = not judge(rule.name, at(rule.value), rule.bound, at(rule.limit), "").passed and at(rule.limit) > 0
        else:
            departs = at.peak(np.where(meets(rule), 0.0, 1.0)) > 0
        if departs:
            value, limit = (show_both(at.peak(figure), rule.unit) for figure in (rule.value, rule.limit))
            side = "least" if rule.bound == "min" else "most"
            yield f"The {rule.name} is {value}, where good practice is at {side} {limit}. {rule.advice}"


def _borrowed_factor(choice: Choice) -> Iterator[str]:
    at, duty = choice.at, choice.at.duty
    is_looked_up = duty.service_factor is None and duty.command == "check" and duty.machine
    if is_looked_up and at(choice.drive.scheme) not in machine_factors(at.catalog, choice.kind.name, duty):
        yield (
            f"Makers give {at(choice.drive.series)} no service factor for this machine ({duty.machine}), so it takes"
            " the severest that they give to other sections."
        )


def _own_factor(choice: Choice) -> Iterator[str]:
    at, duty = choice.at, choice.at.duty
    if duty.service_factor is not None and duty.machine:
        usual = machine_factors(at.catalog, choice.kind.name, duty)
        factor = usual[scheme].factor if (scheme := at(choice.drive.scheme)) in usual else 0
        if duty.service_factor < factor:
            yield (
                f"Your service factor of {duty.service_factor:g} is below the {factor:g} that makers give for this"
                f" machine ({duty.machine}, {duty.hours or 24:g} h a day)."
            )


@cached
def _markets(catalog: Catalog, kind: str) -> set[str | None]:
    return set(forms_of(catalog, kind).market.tolist())


def _market(choice: Choice) -> Iterator[str]:
    duty, market = choice.at.duty, choice.at(choice.drive.market)
    if market in (None, duty.home_market) or duty.command == "check":
        return
    own, home = MARKET_WORDS[market], MARKET_WORDS[duty.home_market]
    if choice.kind.has_wheels and duty.home_market not in _markets(choice.at.catalog, choice.kind.name):
        yield f"These are {own} parts, as no {home} ones of this kind are listed."
    elif not duty.series:
        cause = f"{home} ones serve less well or not at all"
        yield f"These are {own} parts, as {cause}. --market {duty.home_market} keeps to those."
    elif duty.output_speed_rpm is None or not choice.job.is_first_stage:  # a stage of a train
        yield f"These are {own} parts, as --series asks."


def _given_parts(choice: Choice, stage: Stage) -> Iterator[str]:
    duty, at = choice.at.duty, choice.at
    if duty.hardware.unlisted_length_mm:
        yield f"{stage.part} is not listed in the catalogue: confirm that it is made."
    is_kept = duty.command == "select" and not duty.series
    if is_kept and any(size.diameter_mm and not size.kind for size in duty.hardware.wheels):
        groove = at(choice.drive.groove) or choice.at.catalog.traits(stage.kind)["title"]
        rows = f", {stage.count} wide" if stage.count > 1 else ""
        noun = wheel_noun(choice.kind.name, choice.at.duty.home_market)
        yield f"Your {noun} is assumed to be cut for {groove}{rows}. To state its groove, give its number or --series."


def is_on_flywheel(choice: Choice, stage: Stage) -> bool:
    """Whether the driven pulley is likely to be the machine's flywheel."""
    machine, is_belted = choice.at.duty.machine, choice.kind.has_wheels and not stage.driven.teeth
    return bool(is_belted and machine and choice.at.catalog.index("machines", "machine")[machine]["flywheel"])


def _flywheel(choice: Choice, stage: Stage) -> Iterator[str]:
    duty, job = choice.at.duty, choice.job
    is_new = duty.command == "select" and not (job.is_repair or duty.hardware.driven_size)
    if is_new and job.joints.drives_machine and is_on_flywheel(choice, stage):
        yield "Such a machine is often belted on its own flywheel. If so, give that as --driven-size."


def _short_shaft(choice: Choice) -> Iterator[str]:
    frame = choice.motor.frame if choice.motor and choice.kind.has_wheels and choice.job.is_first_stage else None
    if frame and frame.endswith("TS"):
        yield (
            f"Frame {frame} has a short shaft, and such a motor is for direct coupling only. Use frame {frame[:-1]}"
            " (its shaft is thicker) if its maker allows this drive, or couple the motor to a jackshaft."
        )


def _agitator(choice: Choice, stage: Stage) -> Iterator[str]:
    if stage.unit and choice.at.duty.arrangement == "top-entry" and choice.job.joints.drives_machine:
        yield (
            "A top-entry agitator's thrust and bending moment are not checked here, so the unit's own bearings must not"
            " carry them unless its maker agrees."
        )


def _without_motor(choice: Choice, stage: Stage) -> Iterator[str]:
    """A unit that bolts to its motor is easily taken for a whole gearmotor."""
    duty = choice.at.duty
    is_bare = stage.unit and stage.unit.flanged and choice.job.is_first_stage and not (duty.motor or duty.load)
    if is_bare and choice.motor and not choice.at.is_installed:
        motor = choice.motor.name
        yield f"The motor is not on this order. For a whole gearmotor, ask for the unit with its {motor} motor."


def _near_miss(choice: Choice, stage: Stage) -> Iterator[str]:
    duty = choice.at.duty
    is_widened = choice.job.is_alone and choice.job.band and not duty.wants_exact_ratio
    if is_widened and not (duty.output_speed_min_rpm or 0) <= stage.output_speed_rpm <= (
        duty.output_speed_max_rpm or 0
    ):
        yield "This stock ratio just misses the usual speed tolerance. To hold it, give --speed-tolerance."


def _could_be_less(choice: Choice, stage: Stage) -> bool:
    """A servo's drive is sized for its peak, and nobody takes the last belt off a drive."""
    is_last_belt = choice.at.is_installed and stage.kind == "vbelt" and stage.count == 1
    return not (is_servo(choice.at.duty) or is_last_belt)


def cautions(choice: Choice, stage: Stage) -> Iterator[str]:
    catalog, duty = choice.at.catalog, choice.at.duty
    has_backstop_line = choice.at.is_installed and held_by(duty, catalog) == "backstop" and not duty.reversing
    if choice.job.is_alone and not has_backstop_line:
        yield from duty_cautions(catalog, duty)
    if stage.rated_power_kw is None and duty.speed_rpm > 0 and choice.drive.is_rated:
        where = f"at {digits(choice.at(choice.drive.duty.speed_rpm))} rpm" if duty.slowest_rated_rpm else "and speed"
        is_in_verdict = choice.job.parts_exist and stage.design_power_kw and not duty.slowest_rated_rpm
        if not is_in_verdict:
            yield f"Not rated: no published rating covers this size {where}, so only the geometry holds."
    elif (margin := stage.margin) and margin > catalog.constants()["oversize_ratio"] and _could_be_less(choice, stage):
        yield f"Far larger than the power needs: it is rated at {margin:,.1f} times the design power."
    for notes in (
        _given_parts(choice, stage),
        _faster_machine(stage, duty),
        _borrowed_factor(choice),
        _own_factor(choice),
        _short_shaft(choice),
        _side_load(choice, stage),
        _departures(choice),
        _market(choice),
        _agitator(choice, stage),
        _flywheel(choice, stage),
        _without_motor(choice, stage),
        _near_miss(choice, stage),
    ):
        yield from notes
    if choice.kind.sized_by:
        yield from _idlers(choice.kind, duty)
