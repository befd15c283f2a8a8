"""A duty that needs no wheels: its machine is coupled to the driver, or the speed of its load is not known."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from selector.catalog.database import Catalog, Row
from selector.engine.service.motors import is_motor
from selector.inputs.option_values import OptionValues
from selector.loads import motors
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.models.load import Load
from selector.models.motor import MotorRequest
from selector.reading.load_drivers import stated_mains_hz

_ASK_FOR_A_DRIVE = (
    *("kind", "series", "driver_size", "driven_size", "centre", "variable_pitch", "banded", "idlers"),
    *("right_angle", "opposite_rotation", "ratio", "gearbox_ratio", "mounting", "backstop"),
    *("rating", "max_count", "max_diameter", "max_width"),
)
_SAME_SPEED = 0.01  # as a motor's plate and a pump's differ by their slip
_SURE_POLES = 4  # the speed of a slower pump says nothing of the mains


def _running_rpm(catalog: Catalog, duty: Duty, load: Load, request: MotorRequest) -> float:
    """The full-load speed of the motor that the machine needs."""
    coupled = replace(load, drive="coupling")
    for motor in motors.ratings(catalog, replace(request, power_kw=duty.power_kw)):
        speed_rpm = motor.speed_rpm
        if motor.power_kw >= max(
            motors.demand(catalog, duty, coupled, 1, speed_rpm).wanted_kw, load.least_motor_kw or 0
        ):
            break
    return speed_rpm


def _motor_speeds(
    catalog: Catalog, duty: Duty, load: Load, stated: OptionValues, machine: Row
) -> Iterator[tuple[float, float]]:
    """The nominal and the running speed of each motor that the trade couples to the machine.

    A pump's curve may be for the other mains, if none are stated.
    """
    mains_hz = stated_mains_hz(stated) or motors.LISTED_HZ[duty.home_market]
    asked = motors.demand(catalog, duty, load, 1, load.speed_rpm)
    for motor in catalog.rows("moving_pump_speeds"):
        tells_mains = load.job == "pump" and "mains" not in stated and motor["poles"] <= _SURE_POLES
        if motor["poles"] <= machine["coupled_up_to_poles"] and (motor["mains_hz"] == mains_hz or tells_mains):
            request = MotorRequest(
                market=duty.home_market, mains_hz=mains_hz, poles=int(motor["poles"]), is_coupled=True
            )
            is_made = motors.ratings(catalog, request)[-1].power_kw >= asked.wanted_kw
            if not (is_made or duty.power_kw):
                continue
            synchronous_rpm = motors.synchronous_rpm(motor["mains_hz"], motor["poles"])
            nominal_rpm = (
                load.speed_rpm if motor["speed_rpm"] <= load.speed_rpm < synchronous_rpm else motor["speed_rpm"]
            )
            running_rpm = _running_rpm(catalog, duty, load, replace(request, mains_hz=motor["mains_hz"]))
            yield nominal_rpm if duty.speed_tolerance_is_default else running_rpm, running_rpm


def _coupled_machine(catalog: Catalog, duty: Duty, power_kw: float, stated: OptionValues) -> Row | None:
    """The machine's row, if the trade couples one of that power and no other drive was asked for."""
    machine = catalog.index("motors_machines", "machine").get(duty.machine)
    if not (machine and machine["coupled_up_to_poles"]) or power_kw < (machine["coupled_from_kw"] or 0):
        return None
    return None if any(name in stated for name in _ASK_FOR_A_DRIVE) else machine


def runs_at_driver_speed(catalog: Catalog, duty: Duty, stated: OptionValues) -> bool:
    """Whether a duty that gives the driver's power is for a machine that is coupled, at that very speed."""
    if duty.command != "select" or not duty.output_speed_rpm or duty.output_speed_is_range or duty.min_speed_rpm:
        return False
    is_same = math.isclose(duty.speed_rpm, duty.output_speed_rpm, rel_tol=_SAME_SPEED)
    return is_same and not duty.needs_prices and bool(_coupled_machine(catalog, duty, duty.power_kw or 0, stated))


def coupled_rpm(catalog: Catalog, duty: Duty, load: Load, stated: OptionValues) -> float | None:
    """The driver's speed, if the machine can be coupled to it and no other drive was asked for."""
    if load.drive or not (machine := _coupled_machine(catalog, duty, load.power_kw, stated)):
        return None
    if "speed" in stated:
        speeds = [(duty.speed_rpm, duty.speed_rpm)]
    else:
        speeds = [*_motor_speeds(catalog, duty, load, stated, machine)] if is_motor(catalog, duty) else []
    least_rpm, most_rpm = duty.output_speed_min_rpm or load.speed_rpm, duty.output_speed_max_rpm or load.speed_rpm
    if machine["coupled_within_pct"] and duty.speed_tolerance_is_default:
        least_rpm, most_rpm = (load.speed_rpm * (1 + sign * machine["coupled_within_pct"] / 100) for sign in (-1, 1))
    return next((running_rpm for nominal_rpm, running_rpm in speeds if least_rpm <= nominal_rpm <= most_rpm), None)


def without_wheels(duty: Duty, *, assumes_hours: bool, assumes_mains: bool) -> Duty:
    """The duty without the speeds and the defaults that only a search for wheels has."""
    defaults = [*(duty.load.defaults if duty.load else ()), *duty.name_readings, *filter(None, [duty.driver_default])]
    if duty.hours and assumes_hours:
        defaults.append(f"{duty.hours:g} h a day")
    if duty.motor_request and assumes_mains:
        defaults.append(f"{duty.motor_request.mains_hz} Hz mains")
    if not duty.load:  # which would keep the machine's speed
        return changed(duty, defaults=defaults)
    speeds: dict[str, Any] = dict.fromkeys(("output_speed_rpm", "output_speed_min_rpm", "output_speed_max_rpm"))
    return changed(duty, defaults=defaults, **speeds)
