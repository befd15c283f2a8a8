"""The motor that drives a duty: its frame, its shaft, and the side load that such a motor typically takes.

The usual motor is NEMA if the duty is in US units or for the US market and its speed is not of 50 Hz, and otherwise
IEC. The typical side load is at mid-shaft, on ball bearings.
"""

import re
from bisect import bisect_left
from functools import lru_cache

from selector.catalog.database import Catalog, Row, cached
from selector.errors import InputError, quoted, unknown
from selector.inputs.spelling import squashed
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.parts.motor import Motor
from selector.units import parse

_SYNCHRONOUS = sorted((120 * hertz / poles, poles, hertz) for poles in (2, 4, 6, 8) for hertz in (50, 60))
_FLANGE = re.compile(r"(?i)(?:\d(?:ts|t)?([cd])|(b(?:5|14|34|35)))\s*$")
_WITHOUT_FEET = {"B35": "B5", "B34": "B14"}


@lru_cache(1024)
def winding(speed_rpm: float, slip: float) -> tuple[int, int | None]:
    """The poles and the mains frequency. A speed that no mains gives is that of a motor on an inverter."""
    fitting = ((poles, hertz) for rpm, poles, hertz in _SYNCHRONOUS if rpm * (1 - slip) <= speed_rpm <= rpm)
    return next(fitting, (2 if speed_rpm > 3000 else 4, None))


def _frame(catalog: Catalog, frame: str | None, poles: int) -> Row:
    rows = catalog.where("motor_frames", "frame", frame)
    return max(rows, key=lambda row: (row["poles_from"] <= poles, row["poles_from"]), default={})


def frame_shaft_mm(catalog: Catalog, frame: str | None, poles: int) -> float | None:
    return _frame(catalog, frame, poles).get("shaft_mm")


@cached
def _range(catalog: Catalog, market: str, poles: int, hertz: int | None) -> tuple[list[float], list[Motor]]:
    """The greatest power that counts as each standard motor, and the motors, with one more for any greater power."""
    constants, powers_kw, motors = catalog.constants(), [], [Motor(market)]
    share = constants["side_load_60_hz_ratio"] if market == "metric" and hertz == 60 else 1
    for row in sorted(catalog.where("motors", "market", market), key=lambda row: row["power_kw"]):
        if row["poles"] == poles:
            motor = Motor(market, row["frame"], frame_shaft_mm(catalog, row["frame"], poles))
            if row["side_load_n"]:
                motor = motor._replace(side_load_n=share * row["side_load_n"], source=row["source"])
            else:
                motor = motor._replace(
                    side_load_n=motors[-1].side_load_n, source=motors[-1].source, is_beyond_table=True
                )
            powers_kw.append(row["power_kw"] * constants["motor_size_tolerance_ratio"])
            motors.append(motor)
    return powers_kw, [*motors[1:], motors[-1]._replace(frame=None, shaft_mm=None, is_beyond_table=True)]


@cached
def _named(catalog: Catalog, frame: str, poles: int, hertz: int | None) -> Motor:
    """With the side load of the frame's largest motor, or else of a motor on the same shaft."""
    row = _frame(catalog, frame, poles)
    _, motors = _range(catalog, row["market"], poles, hertz)
    same = [motor for motor in motors if motor.frame == frame][-1:] or [
        motor for motor in motors if motor.shaft_mm == row["shaft_mm"]
    ]
    return next(iter(same), Motor(row["market"]))._replace(frame=frame, shaft_mm=row["shaft_mm"])


@cached
def _with_usual_shaft(catalog: Catalog, motor: Motor, place: int) -> Motor:
    rows = _usual_shafts(catalog, motor.market)[1]
    return motor._replace(shaft_mm=rows[place]["shaft_mm"]) if motor.frame and place < len(rows) else motor


@cached
def _usual_shafts(catalog: Catalog, market: str) -> tuple[list[float], list[Row]]:
    rows = sorted(catalog.where("motor_shafts", "market", market), key=lambda row: row["power_up_to_kw"])
    return [row["power_up_to_kw"] * catalog.constants()["motor_size_tolerance_ratio"] for row in rows], rows


def is_motor(catalog: Catalog, duty: Duty) -> bool:
    """Whether the driver's shaft is an electric motor's own."""
    is_electric = catalog.index("drivers", "driver")[duty.driver]["is_motor"]
    return bool(is_electric and not duty.gearbox_ratio and duty.speed_rpm >= catalog.constants()["motor_min_speed_rpm"])


def small_frame(catalog: Catalog, market: str, rating_kw: float) -> str | None:
    """That of a fractional four-pole motor. A slower one has the frame of its torque."""
    rows = catalog.where("small_motors", "market", market)
    return next((row["frame"] for row in rows if round(rating_kw, 3) <= row["power_kw"]), None)


def motor_of(catalog: Catalog, duty: Duty) -> Motor | None:
    """The one that was named, or else the usual one: NEMA where the duty is American and the speed is not of 50 Hz."""
    if not is_motor(catalog, duty):
        return None
    poles, hertz = winding(duty.speed_rpm, catalog.constants()["motor_slip_ratio"])
    if request := duty.motor_request:
        poles, hertz = request.poles, request.mains_hz
    rating_kw = duty.motor_kw or duty.power_kw
    market = "us" if hertz != 50 and "us" in (duty.input_units, duty.market) else "metric"
    if frame := duty.motor or (rating_kw and small_frame(catalog, market, rating_kw * max(poles / 4, 1))):
        named = _named(catalog, frame, poles, hertz)
        if named.side_load_n or not rating_kw:
            return named
        powers_kw, motors = _range(catalog, named.market, poles, hertz)
        return motors[bisect_left(powers_kw, rating_kw)]._replace(frame=named.frame, shaft_mm=named.shaft_mm)
    if not rating_kw:
        return Motor(market)
    powers_kw, motors = _range(catalog, market, poles, hertz)
    motor = motors[bisect_left(powers_kw, rating_kw)]
    if poles != 4:
        return motor
    return _with_usual_shaft(catalog, motor, bisect_left(_usual_shafts(catalog, market)[0], rating_kw))


def match_frame(catalog: Catalog, typed: object) -> str:
    """The frame that is meant. A flange, a length code or a number of poles after it changes no shaft.

    A bare IEC number stands for the shortest frame of that height.
    """
    frames = catalog.remember(
        "frames", lambda: {squashed(r["frame"]): r["frame"] for r in catalog.rows("motor_frames")}
    )
    name = squashed(re.sub(r"(?i)\b(iec|nema|frame|size)|[\s/-]+(b\d+|[2468]p?)\s*$", "", str(typed)[:40]))
    for form in (name, re.sub(r"(?<=\d)(ts|t)?[cd]$", r"\1", name), re.sub(r"(?<=\d[sml])[a-d\d]+$", "", name)):
        for key in (form, *(form + letter for letter in "smlt"), re.sub(r"^(63|71|80)[abm]$", r"\1", form)):
            if key in frames:
                return str(frames[key])
    raise unknown(typed, "motor frame", frames.values(), "motor")


def gives_constant_power(catalog: Catalog, duty: Duty) -> bool:
    """Whether a named motor has torque to spare below its base speed: only a frame for a greater power has."""
    poles, hertz = winding(duty.speed_rpm, catalog.constants()["motor_slip_ratio"])
    ratings_kw = [row["power_kw"] for row in catalog.where("motors", "frame", duty.motor) if row["poles"] == poles]
    if not (hertz and ratings_kw and duty.power_kw):
        return True
    return bool(max(ratings_kw) > duty.power_kw * catalog.constants()["motor_size_tolerance_ratio"] ** 2)


def with_motor(duty: Duty, typed: object, catalog: Catalog) -> Duty:
    """The duty with its motor's rating, or with its frame and that motor's shaft unless another was stated."""
    if not is_motor(catalog, duty):
        driver = (
            f"a driver at {duty.speed_rpm:g} rpm is geared"
            if duty.driver == "electric motor"
            else f"the driver is {duty.driver}"
        )
        cause = f"{quoted(typed)} names a motor that carries the pulley or sprocket on its own shaft, but {driver}"
        raise InputError(f"{cause}. Give --driver-shaft and --max-side-load instead.", "motor")
    if squashed(typed).endswith(("hp", "kw")):
        return changed(duty, motor_kw=parse(typed, "power", "motor"))
    frame = match_frame(catalog, typed)
    words = squashed(typed)
    is_iec = "iec" in words or "56b" in words or (words == "56" and duty.home_market == "metric")
    if frame == "56" and is_iec:  # it is in both
        frame = "56M"
    found = _FLANGE.search(str(typed)[:40])
    flange = (found[1] or found[2]).upper() if found else ""
    duty = changed(
        duty,
        motor=frame,
        motor_is_flanged=bool(flange),
        motor_lacks_feet=flange in _WITHOUT_FEET.values(),
        motor_flange=_WITHOUT_FEET.get(flange, flange or None),
    )
    motor = motor_of(catalog, duty)
    return changed(duty, driver_shaft_mm=duty.driver_shaft_mm or (motor and motor.shaft_mm))
