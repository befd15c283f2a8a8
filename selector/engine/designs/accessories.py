"""What a drive needs that has no part number here: its guard, what holds its load, and what keeps it tight."""

import math
from collections.abc import Iterator

from selector.catalog.database import Catalog
from selector.engine.designs.guards import guard
from selector.engine.search.rating import Choice
from selector.kinds.base.unit_duty import held_by, wants_backstop
from selector.kinds.base.unit_forms import is_on_trough_end
from selector.mechanics.rotation import shaft_torque_n_m
from selector.models.design import BomLine, Figure, Stage, accessory, quoted_accessory
from selector.models.duty import Duty
from selector.models.phrases import least_travel
from selector.parts.motor import Motor
from selector.units import digits, show_bore, show_both, show_ruled

_ROUNDING = 1.01  # of a load that is printed to three figures


def _unspecified(name: str) -> Figure:
    """What a supplier needs, and only the buyer knows."""
    return Figure(name, "to be specified", role="unspecified")


def _load_on_shaft(duty: Duty, stage: Stage) -> tuple[str, tuple[Figure, ...]]:
    """What the driven shaft carries, in words and in figures, if that is known."""
    if not (duty.power_kw and stage.output_speed_rpm > 0):
        return "", ()
    torque_n_m = shaft_torque_n_m(duty.power_kw, stage.output_speed_rpm * duty.hardest_rpm / duty.speed_rpm)
    shaft = f"the {show_bore(duty.driven_shaft_mm)} driven shaft" if duty.driven_shaft_mm else "the driven shaft"
    load = f"{show_both(torque_n_m, 'N m')} at {digits(stage.output_speed_rpm)} rpm"
    figures = Figure("running torque", torque_n_m, "N m"), Figure("speed", stage.output_speed_rpm, "rpm")
    return f"; {shaft} carries {load}, before its maker's safety factor", figures


def _backstop(duty: Duty, stage: Stage) -> BomLine:
    if stage.unit and stage.unit.has_backstop:
        words = f"the maker's backstop, built into {stage.part} and ordered with it"
        direction = _unspecified("direction of rotation")
        return BomLine("backstop", words, 1, category="accessory", specification=(direction,))
    place = "fitted in the reducer" if stage.is_quoted else "on the driven shaft"
    load, figures = _load_on_shaft(duty, stage)
    words = f"a backstop {place}, which keeps the load from running back; state the direction of rotation{load}"
    return quoted_accessory("backstop", words, *figures, _unspecified("direction of rotation"))


def braking_words(least_n_m: float, most_n_m: float | None) -> str:
    if not most_n_m:
        return f"at least {show_both(least_n_m, 'N m')}"
    return " to ".join(dict.fromkeys(show_both(n_m, "N m") for n_m in (least_n_m, most_n_m)))


def _brake(choice: Choice, stage: Stage) -> BomLine:
    """It may be on the motor only where nothing but gears lies between that and the load."""
    duty = choice.at.duty
    load, figures = _load_on_shaft(duty, stage)
    place = "on the driven side"
    span_n_m = duty.load and duty.load.brake_range_n_m
    if choice.motor and stage.unit and choice.job.joints.is_all_geared and duty.power_kw:
        least_n_m = choice.at.catalog.constants()["brake_ratio"] * shaft_torque_n_m(duty.power_kw, duty.hardest_rpm)
        most_n_m = None
        if span_n_m:  # the unit's losses add to the braking at the drum
            share = stage.output_speed_rpm / stage.speed_rpm
            most_n_m = span_n_m[1] * share * stage.efficiency
            least_n_m = min(span_n_m[0] * share, most_n_m)
        place = "on the motor (a brake motor)" if stage.unit.flanged else "on the unit's input shaft"
        place += f", for {braking_words(least_n_m, most_n_m)} at {digits(duty.speed_rpm)} rpm"
        figures = (
            Figure("braking torque", least_n_m, "N m", role="braking_torque"),
            Figure("most braking torque", most_n_m, "N m", role="gripped_braking_torque"),
            *figures,
        )
    elif span_n_m:
        place = f"on the drum's shaft, for {braking_words(*span_n_m)}"
    stops = f" {duty.starts:g} times an hour" if duty.starts else ""
    words = f"a brake {place}: fail-safe, spring-applied, to stop the full load{stops} and hold it{load}"
    return quoted_accessory("brake", words, *figures, Figure("stops an hour", duty.starts))


def _of_whole_drive(choice: Choice, stage: Stage) -> Iterator[BomLine]:
    """What a whole drive needs once, given its last stage. One that exists is taken to have its guard."""
    catalog, duty = choice.at.catalog, choice.at.duty
    holder = held_by(duty, catalog)
    if holder == "brake" or (holder and duty.reversing):  # a backstop would lock a drive that reverses
        yield _brake(choice, stage)
    if wants_backstop(duty, catalog):
        yield _backstop(duty, stage)
    if choice.job.is_repair:
        return
    if duty.command == "select":
        yield guard(duty, stage, is_alone=choice.job.is_alone)
    if duty.command == "select" and duty.arrangement == "top-entry" and stage.unit and stage.unit.mounting == "flange":
        words = "an agitator bearing housing under the unit, for the shaft's thrust and bending; give the impeller's"
        yield quoted_accessory(
            "bearing housing",
            f"{words} mass, diameter and overhang",
            *_load_on_shaft(duty, stage)[1],
            _unspecified("impeller mass, diameter and overhang"),
        )
    if is_on_trough_end(duty) and stage.unit and stage.unit.mounting == "flange":
        shaft = f"the {show_bore(duty.driven_shaft_mm)} shaft" if duty.driven_shaft_mm else "the screw's shaft"
        words = f"an adapter from the unit's flange to the trough end, with a seal for {shaft}"
        yield quoted_accessory("end seal", f"{words}; have the unit's maker confirm the screw's thrust")


def soft_start(catalog: Catalog, duty: Duty) -> Iterator[BomLine]:
    """For a large conveyor or drum; and for any heavy start, where the motor is chosen with the drive."""
    machine = catalog.index("motors_machines", "machine").get(duty.machine, {})
    least_kw = machine.get("soft_start_kw") if duty.motor_request else None
    if duty.arrangement in ("conveyor", "girth"):
        least_kw = machine.get("soft_start_kw") or catalog.constants()["soft_start_kw"]
    if not least_kw or (duty.power_kw or 0) < least_kw or duty.min_speed_rpm or duty.peak_torque_n_m:
        return
    power = show_both(duty.power_kw or 0, "kW")
    words = f"a soft starter or an inverter for the {power} motor, to start the machine loaded"
    if machine.get("heavy_start") == "inertia":
        words = f"a heavy-duty (class 30) soft starter or an inverter for the {power} motor, for a heavy start"
    yield quoted_accessory("soft start", words, Figure("power", duty.power_kw, "kW"))


def _for_motor(choice: Choice, motor: Motor, stage: Stage) -> Iterator[BomLine]:
    """What carries a motor that is coupled to a hanging unit, and what starts a large conveyor."""
    duty, unit = choice.at.duty, stage.unit
    if unit and not unit.flanged and unit.mounting in ("shaft", "flange", "trough end"):
        carrier = "a swing base or bell housing" if unit.mounting == "shaft" else "a bell housing"
        yield quoted_accessory("motor support", f"{carrier} on the unit, to carry the coupled {motor.name}")
    yield from soft_start(choice.at.catalog, duty)


def _carried(choice: Choice, stage: Stage) -> tuple[Figure, ...]:
    """What a base is made or chosen for."""
    carried = Figure("carries", choice.motor.name) if choice.motor else _unspecified("motor mounting holes")
    pull = Figure("pull on the shaft", stage.shaft_load_n, "N")
    return (carried, pull) if stage.shaft_load_n else (carried,)


def _adjustment(choice: Choice, stage: Stage) -> BomLine:
    at, drive = choice.at, choice.drive
    if at.duty.has_fixed_centres:
        slack_mm = 2 * (at(drive.centre_mm) - stage.centre_mm + at(drive.take_up_mm))
        slack = f", to take in {show_both(math.ceil(slack_mm), 'mm')} of length" if slack_mm > 0 else ""
        figures = Figure("for", stage.name), Figure("length to take in", math.ceil(slack_mm) if slack else None, "mm")
        locked = "; locked and not sprung, as the slack side changes when it reverses" if at.duty.reversing else ""
        return quoted_accessory(
            "tensioner", f"a tensioner for {stage.name}{slack}{locked}", *figures, category="tensioner"
        )
    travel = least_travel(at(drive.installation_mm) + at(drive.take_up_mm))
    if choice.motor and choice.job.joints.has_motor_mount:
        centres = show_ruled(stage.centre_mm)
        words = f"a motor mount on the reducer, for {choice.motor.name}; centres {centres}, with {travel} of travel"
        return quoted_accessory("motor mount", words)
    if choice.motor and at.duty.motor_lacks_feet:
        return accessory("motor base", f"a sliding bracket for the motor's flange, with {travel} of travel")
    if choice.motor and at.duty.arrangement == "vibrating":
        return accessory("motor base", f"a pivoting, self-tensioning motor base with {travel} of travel")
    if choice.motor:
        return accessory("motor base", f"a motor base with {travel} of travel")
    return accessory("sliding base", f"a sliding base with {travel} of travel, or else a tensioner")


def overloads_motor(choice: Choice, stage: Stage) -> bool:
    """Whether the stage pulls harder than such a motor's ball bearings usually take."""
    motor = choice.motor
    if choice.at.duty.max_side_load_n or not (motor and motor.side_load_n and stage.shaft_load_n):
        return False
    return stage.shaft_load_n > motor.side_load_n


def overhung_words(stage: Stage) -> str:
    """The running load, and that of new belts at rest if it is greater."""
    running_n, resting_n = stage.shaft_load_n or 0, stage.fitting_figure("resting_load") or 0
    at_rest = f" running and {show_both(resting_n, 'N')} at rest when new" if resting_n > _ROUNDING * running_n else ""
    return show_both(running_n, "N") + at_rest


def _of_new_stage(choice: Choice, stage: Stage) -> Iterator[BomLine]:
    """What a new stage needs beside its own parts."""
    if overloads_motor(choice, stage) and not choice.job.is_repair:
        load, resting_load_n = overhung_words(stage), stage.fitting_figure("resting_load")
        words = f"a motor with a roller bearing at its drive end, for an overhung load of {load}; or a jackshaft"
        figures = Figure("overhung load", stage.shaft_load_n, "N"), Figure("at rest when new", resting_load_n, "N")
        yield quoted_accessory("roller-bearing motor", words, *figures, category="motor")
    if stage.unit and stage.unit.is_quoted and stage.unit.mounting == "shaft":
        yield quoted_accessory(
            "torque arm",
            "a torque arm with its anchor, to come with the reducer",
            Figure("for", stage.part),
            Figure("output torque", stage.unit.output_torque_n_m, "N m"),
            Figure("service factor", stage.service_factor),
            Figure("machine shaft", stage.unit.output_shaft_mm, "mm", role="bore"),
        )
    elif stage.unit and stage.unit.mounting == "shaft" and not stage.unit.has_torque_arm:
        shaft = f", on a machine shaft of {show_bore(stage.unit.output_shaft_mm)}" if stage.unit.output_shaft_mm else ""
        yield BomLine("torque arm", f"the maker's torque arm for {stage.part}{shaft}", 1, category="accessory")
    if choice.job.is_repair:
        return
    if choice.motor:
        yield from _for_motor(choice, choice.motor, stage)
    if choice.kind.sized_by:
        line = _adjustment(choice, stage)
        line.specification = line.specification or _carried(choice, stage)
        yield line


def accessories(choice: Choice, stage: Stage) -> Iterator[BomLine]:
    if choice.job.joints.drives_machine:
        yield from _of_whole_drive(choice, stage)
    if choice.at.duty.command == "select":
        yield from _of_new_stage(choice, stage)
