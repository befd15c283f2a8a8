"""The checks that every kind shares, and the judging of many candidates against their limits."""

from collections.abc import Callable, Iterable
from itertools import product
from typing import Any

import numpy as np

from selector.catalog.columns import NONE, ONE, Flags, Floats, Texts, only
from selector.catalog.database import Catalog
from selector.engine.search.torques import torque_limits
from selector.engine.service import conditions
from selector.kinds.base.candidates import Drives, Limit, at_least, at_most, of_size, stated
from selector.kinds.base.formulas import at_any_speed
from selector.mechanics.rotation import effective_pull_n
from selector.models.checks import OUTPUT_SPEED, TOLERANCE
from selector.models.duty import Duty
from selector.models.phrases import wheel_noun
from selector.parts.joints import allowed_load_n, overhang_mm, overhung_factor

POWER, STOCK = "power", "parts in stock"
INPUT_LOAD, OVERHANG = "input side load", "middle of the wheel from the shoulder"
SPEED_CHECKS = ("output speed (min)", "output speed (max)")
BORE_CHECKS = {side: (f"{side} bore (min)", f"{side} bore (max)") for side in ("driver", "driven")}
INPUT_CHECKS = (INPUT_LOAD, OVERHANG, "input shaft (min)", "input shaft (max)")

_STRONGER = "Allow a larger or wider drive, or another kind."
_SPEED = "Widen the wanted speed (--speed-tolerance, or a range)."
_CENTRE = "Change or widen --centre."
_MEASURE = "Check the part and the measurement."

_shafts_mm = {"driver": stated(lambda duty: duty.driver_shaft_mm), "driven": stated(lambda duty: duty.driven_shaft_mm)}
_max_diameter_mm = stated(lambda duty: duty.max_diameter_mm)
_max_width_mm = stated(lambda duty: duty.max_width_mm)
_max_count = stated(lambda duty: duty.max_count)
_max_side_load_n = stated(lambda duty: duty.max_side_load_n)
_ambient_c = stated(lambda duty: duty.ambient_c)
_has_conditions = stated(lambda duty: duty.has_conditions or None)
_parts_to_stock = stated(lambda duty: 3 if duty.in_stock else None)
_least_power_kw = stated(lambda duty: None if duty.power_kw else 0.001)


def _within(name: str, value: Floats, least: Floats, most: Floats, unit: str, advice: str) -> list[Limit]:
    return [at_least(f"{name} (min)", value, least, unit, advice), at_most(f"{name} (max)", value, most, unit, advice)]


def _speed_limits(pair: Drives) -> list[Limit]:
    return _within(OUTPUT_SPEED, pair.output_speed_rpm, pair.duty.slowest_rpm, pair.duty.fastest_rpm, "rpm", _SPEED)


def _fit_limits(pair: Drives) -> list[Limit]:
    limits: list[Limit] = []
    sides = (("driver", (pair.small, pair.large)), ("driven", (pair.large, pair.small)))
    for side, (first, second) in sides:
        if (shaft_mm := _shafts_mm[side](pair.duty)) is not NONE:
            least_mm = only(shaft_mm > 0, pair.on_driver(first.bore_min_mm, second.bore_min_mm))
            most_mm = only(shaft_mm > 0, pair.on_driver(first.bore_max_mm, second.bore_max_mm))
            advice = f"Check --{side}-shaft, or allow a {wheel_noun(pair.kind)} of another size."
            limits += map(of_size, _within(f"{side} bore", shaft_mm, least_mm, most_mm, "mm", advice))
    if (most_mm := _max_diameter_mm(pair.duty)) is not NONE:
        limits.append(at_most("diameter", pair.large.outside_diameter_mm, most_mm, "mm", "Raise --max-diameter."))
    return limits


def _side_load_limits(drive: Drives, load_n: Callable[[], Floats]) -> list[Limit]:
    """A closed unit has no speed at its rim, and pulls no shaft sideways."""
    if drive.linear_speed_m_s is NONE:
        return _input_limits(drive)
    advice, limits = f"Allow a larger {wheel_noun(drive.kind)} on the driver, or use a jackshaft.", []
    if (most_n := _max_side_load_n(drive.duty)) is not NONE:
        limits.append(at_most("driver side load", at_any_speed(load_n()), most_n, "N", advice))
    if seat := drive.duty.driver_seat:
        pull_n = at_any_speed(effective_pull_n(drive.duty.power_kw, drive.linear_speed_m_s))
        factor = _overhung_factors(drive.catalog, seat.scheme, np.array(drive.kind, np.object_))
        most_n = allowed_load_n(drive.catalog, seat, drive.face_width_mm)
        limits.append(
            at_most("driver side load", np.fmax(at_any_speed(load_n()), factor * pull_n), most_n, "N", advice)
        )
        limits.append(at_most(OVERHANG, overhang_mm(drive.catalog, drive.face_width_mm), seat.length_mm, "mm", advice))
    return limits


def _overhung_factors(catalog: Catalog, scheme: Texts, kind: Texts) -> Floats:
    factors = np.full(np.broadcast(scheme, kind).shape, np.nan)
    for names in product(*(set(np.ravel(column).tolist()) for column in (scheme, kind))):
        factors[(scheme == names[0]) & (kind == names[1])] = overhung_factor(catalog, *names)
    return factors


def _input_limits(unit: Drives) -> list[Limit]:
    """Of the wheel on a closed unit's input shaft. Its load is the greater of its own and that by the maker's rule."""
    if not ((wheel := unit.duty.input_wheel) and unit.seats and unit.is_rated):
        return []
    seat, advice, is_driven = (
        unit.seats[0],
        "Allow a larger pulley or sprocket on the reducer.",
        unit.duty.is_wheel_driven,
    )
    load_n = np.fmax(wheel.load_n, wheel.pull_n * _overhung_factors(unit.catalog, seat.scheme, wheel.kind))
    return [
        at_most(INPUT_LOAD, load_n, only(is_driven, allowed_load_n(unit.catalog, seat, wheel.face_mm)), "N", advice),
        at_most(OVERHANG, overhang_mm(unit.catalog, wheel.face_mm), only(is_driven, seat.length_mm), "mm", advice),
        *_within("input shaft", seat.shaft_mm, wheel.bore_min_mm, wheel.bore_max_mm, "mm", advice),
    ]


def _barred(duty: Duty, catalog: Catalog, kind: str, name: str) -> float | None:
    """The limit that a condition breaks, for the check of that name."""
    for effect in conditions.barred_by(conditions.effects(catalog, kind, duty)):
        over, up_to = effect.row["over"], effect.row["up_to"]
        if name == ("conditions" if effect.condition != "ambient" else "max" if up_to is None else "min"):
            return 0 if name == "conditions" else over if up_to is None else up_to
    return None


def _condition_limits(drive: Drives) -> list[Limit]:
    duty, advice = drive.duty, "Use another kind of drive."
    if _has_conditions(duty) is NONE:
        return []
    least, most, others = (duty.each(_barred, drive.catalog, drive.kind, name) for name in ("min", "max", "conditions"))
    limits = _within("ambient", _ambient_c(duty), least, most, "C", advice)
    return [*limits, at_most("conditions that rule it out", ONE, others, "", advice)]


def _size_limits(drive: Drives) -> list[Limit]:
    """Before a kind has chosen its member, a size that the form leaves open passes."""
    limits = []
    if (most_mm := _max_width_mm(drive.duty)) is not NONE:
        limits.append(of_size(at_most("width", np.fmax(drive.face_width_mm, 0), most_mm, "mm", "Raise --max-width.")))
    if (most := _max_count(drive.duty)) is not NONE:
        limits.append(at_most("count", np.fmax(drive.count, 0), most, "", "Raise --max-count."))
    return limits


def _power_limits(drive: Drives) -> list[Limit]:
    """With no power to compare with, a drive that can carry nothing must still fail."""
    rated_kw = drive.rated_power_kw
    limits = [at_least(POWER, rated_kw, drive.design_power_kw if drive.is_rated else NONE, "kW", _STRONGER)]
    if (least_kw := _least_power_kw(drive.duty)) is not NONE:
        advice = "Run it slower, or choose another size."
        limits.append(at_least("power it can carry", rated_kw, only(rated_kw <= 0, least_kw), "kW", advice))
    return limits


def _centre_limits(drive: Drives) -> list[Limit]:
    duty, centre_mm = drive.duty, drive.centre_mm
    least_mm, most_mm = only(duty.holds_centres, drive.centre_min_mm), only(duty.holds_centres, drive.centre_max_mm)
    limits = _within("centre distance", centre_mm, least_mm, most_mm, "mm", _CENTRE)
    if (measured_mm := duty.measured_centre_mm) is not NONE:
        play_mm = only(measured_mm > 0, np.maximum(drive.take_up_mm, 0.5))
        limits += _within("measured centres", measured_mm, centre_mm - play_mm, centre_mm + play_mm, "mm", _MEASURE)
    return limits


def stock_limit(pair: Drives, parts_in_stock: Floats) -> Limit:
    """The member and both wheels."""
    return at_least(STOCK, parts_in_stock, _parts_to_stock(pair.duty), "", "Drop --in-stock.")


def pair_limits(run: Drives) -> list[Limit]:
    """What a pair must meet if it is to pass at any length."""
    power = at_least(POWER, run.most_kw, run.design_power_kw, "kW", _STRONGER)
    side_load = _side_load_limits(run, lambda: run.least_shaft_load_n)
    mounting = (*_fit_limits(run), *torque_limits(run), *side_load, *_condition_limits(run))
    return [power, *run.wheel_limits, *run.far_departures, *_speed_limits(run), *mounting, *_size_limits(run)]


def length_limits(drive: Drives) -> list[Limit]:
    """What is left to judge of a drive whose pair passes."""
    side_load = _side_load_limits(drive, lambda: drive.shaft_load_n)
    return [
        *_power_limits(drive),
        *drive.limits,
        *drive.far_departures,
        *_centre_limits(drive),
        *_size_limits(drive),
        *side_load,
    ]


def wheel_limits(pair: Drives) -> list[Limit]:
    """The checks of a drive whose length is not known."""
    return [
        *pair.wheel_limits,
        *_speed_limits(pair),
        *_fit_limits(pair),
        *torque_limits(pair),
        *_condition_limits(pair),
    ]


def all_limits(drive: Drives, modes: Iterable[Limit] = ()) -> list[Limit]:
    """Every check of a drive, in the order in which they are printed."""
    power, *unpowered = _power_limits(drive)
    own = (*modes, *drive.wheel_limits, *drive.limits, *drive.far_departures)
    shared = (*_speed_limits(drive), *_centre_limits(drive), *_fit_limits(drive), *_size_limits(drive))
    side_load = _side_load_limits(drive, lambda: drive.shaft_load_n)
    return [power, *own, *unpowered, *shared, *torque_limits(drive), *side_load, *_condition_limits(drive)]


def meets(check: Limit) -> Flags:
    limit: Any = check.limit if check.limit.ndim else check.limit.item()  # a plain number is quicker
    play = TOLERANCE * abs(limit)
    met: Flags = check.value >= limit - play if check.bound == "min" else check.value <= limit + play
    return met | np.isnan(limit) if check.limit.ndim or limit != limit else met


def passes(limits: Iterable[Limit], count: int) -> Flags:
    """Which of `count` candidates meet every limit, at every speed."""
    passed = np.ones(count, np.bool_)
    for check in limits:
        if check.limit is not NONE:
            met = meets(check)
            passed &= met.all(0) if met.ndim > 1 else met
    return passed


def shortfall(limits: Iterable[Limit], count: int) -> Floats:
    """One for each failed check, plus how badly it fails; an unrated candidate comes after every rated check."""
    total = np.zeros(count)
    for check in limits:
        if check.limit is not NONE and not (met := meets(check)).all():
            miss = np.abs(np.log(np.maximum(check.value, 1e-9) / np.maximum(check.limit, 1e-9)))
            total = total + np.where(met, 0, np.where(np.isnan(check.value), 20, 1 + np.minimum(miss, 8)))
    return at_any_speed(total)
