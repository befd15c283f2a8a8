"""Turning options as typed into a duty, or refusing them by name."""

import math
import re
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, Literal

from selector.catalog.database import Catalog
from selector.engine.search.jobs import power_exponent
from selector.engine.search.wheel_pairs import forms_of
from selector.engine.service.motors import gives_constant_power, with_motor
from selector.errors import InputError, quoted, unknown
from selector.inputs.option_values import OptionValues, split_basis
from selector.inputs.options import (
    IDLER_POSITIONS,
    OPTION_NAMED,
    UNIT_OPTIONS,
    flag,
)
from selector.inputs.spelling import squashed
from selector.kinds import KINDS
from selector.mechanics.rotation import shaft_power_kw, shaft_torque_n_m
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.models.hardware import SIDES
from selector.models.load import Load
from selector.reading.arrangements import arrangement_of, unit_needs, usual_driver
from selector.reading.direct_drives import coupled_rpm, runs_at_driver_speed, without_wheels
from selector.reading.load_drivers import nominal_rpm, with_driver_for, with_mains_of_voltage
from selector.reading.machine_needs import with_machine_needs
from selector.reading.machines import match_machine, usual_load_type
from selector.reading.names import match_kind, match_rating, match_series, owners_of, require_rated
from selector.reading.running import with_running
from selector.reading.stated_load import LOAD_OPTIONS, drum_speed_rpm, stated_load
from selector.units import System, parse, show_both, system_of

Command = Literal["select", "check"]

MAX_IDLERS = 3

_MEASURED = re.compile(r"""(?i)[\d\s.,/¼-¾⅐-⅞-]+(mm|cm|m|in|inch|inches|ft|["'″”])(\.\..*)?""")
_IDLER_PLACES = {squashed(place): place for place in IDLER_POSITIONS}
# The options that go into a field of the duty as they are.
_PLAIN_NUMBERS = {
    "driver_shaft": "driver_shaft_mm",
    "driven_shaft": "driven_shaft_mm",
    "max_diameter": "max_diameter_mm",
    "max_width": "max_width_mm",
    "max_side_load": "max_side_load_n",
    "ambient": "ambient_c",
    "starts": "starts",
}
_OUTPUT_SPEEDS = ("output_speed", "ratio")
_WHEEL_OPTIONS = (*SIDES, "diameter_basis", "turns_open")
_PLAIN_COUNTS = ("max_count", "max_stages", "top")
_PLAIN_SWITCHES = {field.name for field in fields(Duty) if field.type is bool}


def _typed_units(stated: OptionValues) -> System | None:
    """Those of the first option that has any. Shafts come last, as they often differ from the rest."""
    for option in UNIT_OPTIONS:
        if (value := stated.values.get(option.name)) is None or stated.is_percentage(option.name):
            continue
        if option.name not in SIDES or _MEASURED.fullmatch(split_basis(str(value))[0]):
            return system_of(value)
    return "us" if stated.choice("market") == "us" else None


def _load_words(load_type: str) -> str:
    return f"{load_type} load"


def _with_power(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    stated.refuse_both("power", "torque")
    torque_n_m = stated.number("torque")
    power_kw = stated.number("power") if torque_n_m is None else shaft_power_kw(torque_n_m, duty.speed_rpm)
    if power_kw is None and duty.command == "select" and not duty.load:
        way_out = (
            "Give the driver's, as in --power 7.5kW, or the machine's load: --output-power, --output-torque or --pull"
        )
        raise InputError(f"is missing. {way_out}.", "power")
    load_type = stated.choice("load_type")
    if load_type and not stated.range("speed"):
        raise InputError("needs a range of driver speeds. Give one, as in --speed 600..1800.", "load_type")
    if torque_n_m and load_type == "constant-power":
        raise InputError("constant-power conflicts with --torque, which then changes. Give --power.", "load_type")
    if duty.min_speed_rpm and not load_type:
        usual = usual_load_type(catalog, stated.values.get("machine")) or "constant-power"
        load_type = "constant-torque" if (torque_n_m or duty.load) and usual == "constant-power" else usual
        duty = duty.assuming(_load_words(load_type))
    if power_kw and math.isnan(duty.speed_rpm):
        return changed(duty, is_unjudged=True)
    return changed(duty, power_kw=power_kw, load_type=load_type)


def _within_motor(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    """A machine is not assumed to take constant power from a motor that cannot give it."""
    if duty.load_type != "constant-power" or "load_type" in stated or gives_constant_power(catalog, duty):
        return duty
    defaults = [words for words in duty.defaults if words != _load_words("constant-power")]
    reason = f"{_load_words('constant-torque')}, as this motor gives no more torque below its base speed"
    return changed(duty, load_type="constant-torque", defaults=[*defaults, reason])


def _with_peak(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    """The duty with its peak torque, which is at the driver and ahead of any gearbox."""
    if "peak_torque" not in stated:
        return duty
    typed, gearbox_ratio = stated.values["peak_torque"], duty.gearbox_ratio or 1
    running_n_m = shaft_torque_n_m(duty.power_kw or 0, duty.hardest_rpm) / gearbox_ratio
    most_ratio = catalog.constants("motors")["greatest_peak_ratio"]
    if stated.is_percentage("peak_torque"):
        ratio = parse(typed, "percent", "peak_torque") / 100
        if not 1 <= ratio <= 100:
            cause = f"{quoted(typed)} is outside 100 % to 10000 % of the driver's torque"
            raise InputError(f"{cause}. Give the whole peak, as in 250%.", "peak_torque")
        if not duty.power_kw:
            raise InputError(f"{quoted(typed)} needs the driver's torque. Give --power too.", "peak_torque")
        return changed(duty, peak_torque_ratio=ratio).at_power(duty.power_kw, duty.speed_rpm)
    peak_n_m, running = stated.number("peak_torque") or 0, show_both(running_n_m, "N m")
    if peak_n_m < 0.99 * running_n_m:
        cause = f"{quoted(typed)} is below the running torque, {running}"
        raise InputError(f"{cause}. Give the greatest torque at the driver.", "peak_torque")
    if duty.motor_request and peak_n_m > most_ratio * running_n_m:
        cause = f"{quoted(typed)} is taken at the motor, whose own torque is {running}"
        raise InputError(f"{cause}. Give the peak as a percentage of that, as in 250%.", "peak_torque")
    return changed(duty, peak_torque_n_m=peak_n_m * gearbox_ratio)


def _behind_gearbox(duty: Duty, ratio: float) -> Duty:
    """The duty at the gearbox's output shaft. Its losses are not known, so none are taken off."""
    return changed(
        duty.assuming(f"the whole power passes the gearbox, from {duty.speed_rpm:g} rpm"),
        gearbox_ratio=ratio,
        speed_rpm=duty.speed_rpm / ratio,
        min_speed_rpm=duty.min_speed_rpm and duty.min_speed_rpm / ratio,
    )


def _idlers(stated: OptionValues) -> list[str]:
    idlers: list[str] = []
    for word in stated.names("idlers"):
        if word.isascii() and word.isdigit() and len(word) < 3:
            idlers += ["unstated"] * int(word)
        elif squashed(word) in _IDLER_PLACES:
            idlers.append(_IDLER_PLACES[squashed(word)])
        else:
            raise unknown(word, "number or place of idlers", IDLER_POSITIONS, "idlers")
    if len(idlers) > MAX_IDLERS:
        cause = f"{quoted(len(idlers))} is more than the {MAX_IDLERS} that have a factor"
        raise InputError(f"{cause}. Ask the maker.", "idlers")
    return idlers


def _with_output_speed(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    stated.refuse_both("output_speed", "ratio")
    name = "ratio" if "ratio" in stated else "output_speed"
    if name not in stated:
        if duty.command == "select" and not duty.hardware.has_both_wheels:
            raise InputError("is missing. Give --output-speed 675 or --ratio 2.", name)
        return duty
    if ends := stated.range(name):
        if "speed_tolerance" in stated:
            cause = "conflicts with a range of speeds, which is its own tolerance"
            raise InputError(f"{cause}. Drop one.", "speed_tolerance")
        low, high = sorted(duty.speed_rpm / end if name == "ratio" else end for end in ends)
        duty = changed(duty, output_speed_is_range=True)
    else:
        tolerance_pct = stated.number("speed_tolerance")
        if tolerance_pct is None:
            tolerance_pct = catalog.constants()["speed_tolerance_pct"]
            duty = changed(duty.assuming(f"output speed within {tolerance_pct:g} %"), speed_tolerance_is_default=True)
        wanted = stated.number(name) or 1
        wanted = duty.speed_rpm / wanted if name == "ratio" else wanted
        low, high = wanted * (1 - tolerance_pct / 100), wanted * (1 + tolerance_pct / 100)
    duty = duty.at_speeds(round((low + high) / 2, 9), low, high)
    if duty.no_slip and not ends:
        duty = changed(duty, wants_exact_ratio=True)
    if duty.command == "select" and power_exponent(duty, catalog):
        duty = changed(duty, speed_of_power_rpm=high if ends else duty.output_speed_rpm)
    return duty


def _with_service(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    """The duty with its driver, and the hours or the service factor that it is rated by."""
    factor, hours = stated.number("service_factor"), stated.number("hours")
    defaults = list(duty.defaults)
    if not duty.machine and factor is None:
        if duty.command == "select":
            way_out = 'Give the driven machine, as in --machine "fan", or --service-factor.'
            raise InputError(f"is missing. {way_out}", "machine")
        factor = 1.0
        duty = changed(duty, is_unjudged="power" in stated or "torque" in stated)
        if not duty.is_unjudged:
            defaults.append("service factor 1")
    driver = duty.driver
    if "driver" in stated:
        readings: list[str] = []
        driver = match_machine(catalog, stated.values["driver"], "driver", readings)
        defaults += readings
        duty = changed(duty, name_readings=[*duty.name_readings, *readings])
    else:
        if duty.command == "select" and "motor" not in stated:
            driver = usual_driver(catalog, duty.machine, str(stated.values.get("machine"))) or driver
        defaults.append(f"driver: {driver}")
        duty = changed(duty, driver_default=defaults[-1])
    usual = catalog.index("motors_machines", "machine").get(duty.machine, {}) if duty.load else {}
    if usual.get("starts") and duty.starts is None and factor is None:
        duty = changed(duty, starts=usual["starts"])
        defaults.append(f"{duty.starts:g} starts an hour")
    if hours is None and factor is None:
        hours = usual.get("hours_h") or catalog.constants()["default_hours_h"]
        defaults.append(f"{hours:g} h a day")
    return changed(duty, service_factor=factor, hours=hours, driver=driver, defaults=defaults)


def _with_centres(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    is_fixed = stated.switch("fixed_centre")
    ends = stated.range("centre")
    if is_fixed and (ends or "centre" not in stated):
        raise InputError("needs one centre distance. Give it, as in --centre 600mm.", "fixed_centre")
    if ends:
        duty = duty.at_centres(sum(ends) / 2, *ends)
    elif target_mm := stated.number("centre"):
        window = 1 if is_fixed or duty.command == "check" else catalog.constants()["centre_window_ratio"]
        duty = duty.at_centres(target_mm, target_mm / window, target_mm * window)
        if window != 1:
            duty = duty.assuming(f"centres from {100 / window:.0f} to {100 * window:.0f} % of the target")
    elif duty.load and duty.load.centre_mm:
        centres = show_both(duty.load.centre_mm, "mm")
        duty = duty.assuming(
            f"centres of about {centres} or more, for a fan of this size (give --centre from its drawing)"
        )
    elif duty.command == "select":
        duty = duty.assuming("the usual centres for each kind")
    if duty.command == "select" and duty.has_fixed_centres and "idlers" not in stated:
        duty = changed(duty, idlers=["unstated"]).assuming("one idler, as the tensioner of a belt or chain")
    return duty


def _with_scope(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    """The duty with the kinds and series that are asked for, or that its wheels decide."""
    kinds = list(dict.fromkeys(match_kind(name) for name in stated.names("kind"))) or list(KINDS)
    series = list(dict.fromkeys(match_series(catalog, name, kinds) for name in stated.names("series")))
    if series and "kind" not in stated:
        kinds = owners_of(catalog, series, kinds)
    if duty.command == "select":
        require_rated(catalog, series, kinds)
    if decided := duty.hardware.wheels_kind or ("vbelt" if duty.variable_pitch else None):
        if decided not in kinds:
            cause = f"does not suit the pulley or sprocket, which is for --kind {decided}"
            raise InputError(f"{cause}. Check both.", "series" if series else "kind")
        if duty.command == "check" or duty.variable_pitch or duty.hardware.has_both_wheels:
            kinds = [decided]
    return changed(duty, kinds=kinds, series=series)


def _units_of_parts(duty: Duty, catalog: Catalog) -> System:
    """For a duty that was typed with no units: inches if its one series is sold only in them."""
    forms = forms_of(catalog, duty.kinds[0])
    groove = next((size.groove for size in duty.hardware.wheels if size.groove), None)
    is_own = forms.groove == groove if groove else forms.series == duty.series[0]
    return "us" if set(forms.market[is_own]) - {None} == {"us"} else "si"


def _driver_rpm(stated: OptionValues) -> tuple[float | None, float | None]:
    """The bottom of a range of speeds, and the speed."""
    return stated.range("speed") or (None, stated.number("speed"))


def _read_load(stated: OptionValues, catalog: Catalog, load: Load | None, usual_rpm: float) -> Load:
    """A job's load, or else the one that was stated. The speeds that it implies are added to what was stated."""
    driver_rpm = (_driver_rpm(stated)[1] or usual_rpm) / (stated.number("gearbox_ratio") or 1)
    load = load or stated_load(stated, catalog, driver_rpm)
    if stated.values.keys().isdisjoint(_OUTPUT_SPEEDS):
        stated.values["output_speed"] = load.speed_rpm
    if "speed" not in stated and ("ratio" in stated or "torque" in stated):  # which rest on one speed
        stated.values["speed"] = usual_rpm
        return replace(load, defaults=[*load.defaults, f"driver speed {usual_rpm:g} rpm"])
    return load


def _as_stated(stated: OptionValues, command: Command, units: System, usual_rpm: float | None) -> Duty:
    """The duty with its speed, and every option that needs no other to be understood."""
    slowest_rpm, speed_rpm = _driver_rpm(stated)
    speed_rpm = speed_rpm or usual_rpm
    if speed_rpm is None and command == "check" and not any(OPTION_NAMED[name].needs_speed for name in stated.values):
        speed_rpm = math.nan
    if speed_rpm is None:
        raise InputError("is missing. Give the driver's speed, as in --speed 1450.", "speed")
    plain: dict[str, Any] = {}
    for name in stated.values:
        if name in _PLAIN_NUMBERS:
            plain[_PLAIN_NUMBERS[name]] = stated.number(name)
        elif name in _PLAIN_SWITCHES:
            plain[name] = stated.switch(name)
        elif name in _PLAIN_COUNTS:
            plain[name] = stated.whole(name)
    return Duty(
        command=command,
        power_kw=None,
        speed_rpm=speed_rpm,
        min_speed_rpm=None if slowest_rpm == speed_rpm else slowest_rpm,
        driver="electric motor",
        idlers=_idlers(stated),
        environment=stated.choices("environment"),
        market=stated.choice("market"),
        mounting=stated.choice("mounting"),
        rank_by=stated.choice("rank_by") or "balanced",
        input_units=units,
        **plain,
    )


def understand(
    options: Mapping[str, Any],
    catalog: Catalog,
    command: Command = "select",
    *,
    load: Load | None = None,
    units: System | None = None,
) -> Duty:
    """The duty that `options` state. Raises InputError for the first value that cannot be used."""
    options = with_mains_of_voltage(options, catalog)
    is_slow = False
    if (driver := options.get("driver")) is not None:
        from selector.reading.equipment.evidence import is_gearmotor

        is_slow = is_gearmotor(catalog, driver)
    stated = OptionValues(options, command, is_slow=is_slow)
    units = units or _typed_units(stated)
    usual_rpm = None
    if load or any(name in stated for name in LOAD_OPTIONS):
        usual_rpm = nominal_rpm(catalog, stated, stated.choice("market") or ("us" if units == "us" else "metric"))
        load = _read_load(stated, catalog, load, usual_rpm)
    elif stated.values.keys().isdisjoint(_OUTPUT_SPEEDS) and ("linear_speed" in stated or "drum" in stated):
        stated.values["output_speed"] = drum_speed_rpm(stated, catalog)
    duty = changed(_as_stated(stated, command, units or "si", usual_rpm), load=load)
    if duty.opposite_rotation and duty.right_angle:
        stated.refuse_both("opposite_rotation", "right_angle")
    if duty.backstop and duty.reversing:
        stated.refuse_both("backstop", "reversing")
    if "machine" in stated:
        assumed: list[str] = []
        machine = match_machine(catalog, stated.values["machine"], "machine", assumed)
        arrangement = arrangement_of(catalog, machine, str(stated.values["machine"]))
        typed = " ".join(str(stated.values["machine"]).split())
        duty = changed(duty, unit_needs=unit_needs(catalog, typed), typed_machine=typed)
        duty = changed(duty, machine=machine, arrangement=arrangement, defaults=assumed, name_readings=assumed)
    if not stated.values.keys().isdisjoint(_WHEEL_OPTIONS):
        from selector.reading.given_wheels import with_given_wheels

        duty = with_given_wheels(duty, stated, catalog)
    duty = _with_power(duty, stated, catalog)
    if ratio := stated.number("gearbox_ratio"):
        duty = _behind_gearbox(duty, ratio)
    duty = _with_service(_with_output_speed(duty, stated, catalog), stated, catalog)
    assumes_mains = "mains" not in stated and "speed" not in stated
    if load:
        duty, load = with_machine_needs(catalog, duty, load, stated)
        if speed_rpm := coupled_rpm(catalog, duty, load, stated):
            stated.values.setdefault("speed", speed_rpm)
            duty, load = changed(duty, speed_rpm=speed_rpm), replace(load, drive="coupling")
        duty = changed(duty, load=load)
    if "motor" in stated and duty.gearbox_ratio:
        duty = duty.assuming("the motor's frame is not used, as the gearbox carries the pulley or sprocket")
    elif "motor" in stated:
        duty = _within_motor(with_motor(duty, stated.values["motor"], catalog), stated, catalog)
    if load:
        duty = with_driver_for(catalog, changed(duty, defaults=[*load.defaults, *duty.defaults]), load, stated)
    for name in ("inertia", "conveyor_strands"):
        if name in stated and not load:
            duty = duty.assuming(f"{flag(name)} is not used without --output-power, --output-torque or --pull")
    duty = with_running(_with_peak(duty, stated, catalog), stated, catalog)
    duty = _with_scope(_with_centres(duty, stated, catalog), stated, catalog)
    if command == "check":
        from selector.reading.hardware import with_existing_drive
        from selector.reading.observations import with_observations

        duty = with_observations(with_existing_drive(duty, stated, catalog), stated, catalog)
    if duty.hardware.wheels_kind:
        from selector.reading.given_wheels import with_wheels_fitted

        duty = with_wheels_fitted(duty, catalog)
    for side in SIDES if command == "select" else ():
        if size := getattr(duty.hardware, side):
            duty = duty.with_hardware(**{side: changed(size, is_kept=True)})
    if "rating" in stated:
        duty = changed(duty, rating=match_rating(catalog, stated.values["rating"], duty.kinds))
    if not units and len(duty.kinds) == 1 and duty.series:
        duty = changed(duty, input_units=_units_of_parts(duty, catalog))
    if not load and runs_at_driver_speed(catalog, duty, stated):
        duty = changed(duty, is_coupled=True)
    if duty.is_coupled or (load and load.drive):
        duty = without_wheels(duty, assumes_hours="hours" not in stated, assumes_mains=assumes_mains)
    return duty
