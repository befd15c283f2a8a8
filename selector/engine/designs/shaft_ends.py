"""The shaft ends of a chosen stage: what size they need, and their torque limiter, keys and couplings.

A stated shaft is checked in torsion alone, as its overhang is not known. A gearmotor's or an engine's own shaft is
taken to be hardened and tempered for the peak. A hoist, elevator or incline gets no torque limiter, which would let the
load go.
"""

import math
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from selector.catalog.database import Catalog
from selector.engine.designs.couplings import Loads, Shaft, bore_words, hub_words, select_coupling
from selector.engine.search import torques
from selector.engine.search.rating import Choice
from selector.kinds.base.kind import Details
from selector.mechanics.rotation import shaft_power_kw, shaft_torque_n_m
from selector.models.checks import judge
from selector.models.design import BomLine, Figure, Stage, quoted_accessory
from selector.models.duty import Duty
from selector.parts.shaft_parts import ALLOY_STEEL, SHAFT_STEEL, key_for, key_needed_mm, named_by_size
from selector.units import INCH_MM, show_bore, show_both

_OWN_SHAFTS = ("shell", "trough end", "fan deck")  # the mountings that leave the machine no shaft to size
_ALLOY_WORDS = "hardened and tempered 42CrMo4 (4140)"
_OF_QUOTED_UNIT = "to suit the unit"
_SMALL_SHAFT_MM = 25  # below it, bars come in finer steps


class End(NamedTuple):
    """The driver's or the driven shaft, with the torques that the drive puts on it."""

    catalog: Catalog
    duty: Duty
    side: str
    shaft_mm: float | None
    running_n_m: float
    peak_n_m: float
    alloy: str | None = None  # the steel that it must be, where the ordinary one will not do

    def strength(self, shaft_mm: float) -> torques.Strength:
        catalog, duty = self.catalog, self.duty
        reversing, peak_steel = torques.reversing_factor(duty, catalog), torques.peak_steel(catalog, duty, self.side)
        return torques.Strength(
            torques.shaft_strength(catalog, reversing, shaft_mm, self.alloy or SHAFT_STEEL).running_n_m,
            torques.shaft_strength(catalog, 1, shaft_mm, self.alloy or peak_steel).peak_n_m,
        )

    def least_mm(self, *, is_limited: bool = False) -> float:
        """The thinnest bar of a round size that will do, with or without a torque limiter."""
        fine_mm, coarse_mm = (INCH_MM / 16, INCH_MM / 8) if self.duty.home_market == "us" else (1, 5)

        def carries(shaft_mm: float) -> bool:
            most = self.strength(shaft_mm)
            return self.running_n_m <= most.running_n_m and (is_limited or self.peak_n_m <= most.peak_n_m)

        at_best_n_m = self.strength(1).peak_n_m  # thin bar is the strongest
        start_mm = math.cbrt((self.running_n_m if is_limited else self.peak_n_m) / at_best_n_m)
        step_mm = fine_mm if start_mm < _SMALL_SHAFT_MM else coarse_mm
        return next(filter(carries, (steps * step_mm for steps in count(math.ceil(start_mm / step_mm)))))

    @property
    def fails_running(self) -> bool:
        return bool(self.shaft_mm and self.running_n_m > self.strength(self.shaft_mm).running_n_m)

    @property
    def can_twist(self) -> bool:
        return bool(self.shaft_mm and self.peak_n_m > self.strength(self.shaft_mm).peak_n_m)

    @property
    def finding(self) -> str:
        """Why the shaft will not do, and what would."""
        most, least_mm = self.strength(self.shaft_mm or 0), self.least_mm()
        steel = _ALLOY_WORDS if self.alloy else "C45 (1045)"
        shaft = f"the {show_bore(self.shaft_mm or 0)} {self.side} shaft, if of {steel} steel,"
        needs = f"It needs a diameter of {show_bore(least_mm)}"
        if not self.fails_running:
            given, taken = show_both(self.peak_n_m, "N m"), show_both(most.peak_n_m, "N m")
            words = f"the drive can deliver {given} in a start or a jam, and {shaft} yields at {taken}. {needs}"
            return words if torques.holds_load(self.duty, self.catalog) else f"{words}, or a torque limiter"
        given, taken = show_both(self.running_n_m, "N m"), show_both(most.running_n_m, "N m")
        words = f"the running torque is {given}, and {shaft} carries {taken}. {needs}"
        limited_mm = self.least_mm(is_limited=True)
        if limited_mm < least_mm and not torques.holds_load(self.duty, self.catalog):
            words += f", or of {show_bore(limited_mm)} with a torque limiter"
        return words


def _capitalised(words: str) -> str:
    return words[0].upper() + words[1:]


def _sentence(words: str) -> str:
    return f"{_capitalised(words)}."


def thin_shaft_finding(catalog: Catalog, duty: Duty) -> str | None:
    """What a duty's stated shafts need, if they are too thin. No losses are taken off."""
    if not duty.power_kw:
        return None
    running_n_m, findings = shaft_torque_n_m(duty.power_kw, duty.hardest_rpm), list[str]()
    peak_n_m = duty.peak_torque_n_m or running_n_m * torques.driver_peak_ratio(duty, catalog)
    for side, speed_rpm in (("driver", duty.speed_rpm), ("driven", duty.output_speed_rpm)):
        if speed_rpm:
            gain = duty.speed_rpm / speed_rpm
            end = End(catalog, duty, side, torques.stated_shaft_mm(duty, side), running_n_m * gain, peak_n_m * gain)
            if end.fails_running or (end.can_twist and torques.holds_load(duty, catalog)):
                findings.append(_capitalised(end.finding) if findings else end.finding)
    return ". ".join(findings) or None


def thin_shaft_advice(catalog: Catalog, duty: Duty) -> str | None:
    """The same in sentences, for a duty that has no design."""
    finding = thin_shaft_finding(catalog, duty)
    return finding and _sentence(finding)


def loaded_ends(choice: Choice) -> tuple[End, End]:
    """The driver's shaft and the driven one. A shaft within a train is not the user's, and so has no size here."""
    at, loads, joints = choice.at, choice.drive.torques, choice.job.joints
    catalog, duty = at.catalog, at.duty
    running_n_m = at.known(loads.running_n_m) or 0
    peak_n_m = duty.peak_torque_n_m or running_n_m * min(at(loads.peak_ratio), joints.slip_ratio)
    driver_mm = duty.driver_shaft_mm if choice.job.is_first_stage else None
    driven_mm = duty.driven_shaft_mm if joints.drives_machine else None
    gain = at(loads.gain)
    driven = End(catalog, duty, "driven", driven_mm, running_n_m * gain, peak_n_m * gain)
    if driven.fails_running and torques.may_be_alloy(catalog, duty, "driven"):
        driven = driven._replace(alloy=ALLOY_STEEL)
    return End(catalog, duty, "driver", driver_mm, running_n_m, peak_n_m), driven


def most_power_kw(choice: Choice, ends: Sequence[End]) -> float:
    """The most that the bushings and the stated shafts allow, at the top speed."""
    at, loads = choice.at, choice.drive.torques
    peak_ratio = 1 if at.duty.peak_torque_n_m else at(loads.peak_ratio)
    hub_ratio = max(at.peak(choice.drive.service_factor), peak_ratio) * torques.reversing_factor(at.duty, at.catalog)
    most_n_m = math.inf
    for end, gain in zip(ends, (1, at(loads.gain)), strict=True):
        most_n_m = min(most_n_m, _bushing_n_m(choice, end) / (hub_ratio * gain))
        if end.shaft_mm:
            most = end.strength(end.shaft_mm)
            most_n_m = min(most_n_m, most.running_n_m / gain)
            if choice.job.parts_exist or not end.can_twist:  # or else it has a torque limiter
                most_n_m = min(most_n_m, most.peak_n_m / (peak_ratio * gain))
    return shaft_power_kw(most_n_m, at.duty.hardest_rpm)


def _bushing_n_m(choice: Choice, end: End) -> float:
    loads = choice.drive.torques
    return choice.at(loads.driver_bushing_n_m if end.side == "driver" else loads.driven_bushing_n_m)


def _to_protect(ends: Sequence[End]) -> list[End]:
    """The shafts that a torque limiter would save. It sits on the last of them."""
    driver = ends[0]
    if not driver.running_n_m or torques.holds_load(driver.duty, driver.catalog):
        return []
    return [] if any(end.fails_running for end in ends) else [end for end in ends if end.can_twist]


def limiter_side(choice: Choice, ends: Sequence[End]) -> str | None:
    """The side whose new wheel has a torque limiter for its hub, if any."""
    weak = _to_protect(ends)
    return weak[-1].side if weak and not choice.job.parts_exist else None


def _slip_setting(weak: Sequence[End], stage: Stage) -> float:
    """A torque limiter's slip torque over the running torque. It protects the drive as well as the shaft."""
    constants = weak[0].catalog.constants("shafts")
    room = min(end.strength(end.shaft_mm or 0).peak_n_m / end.running_n_m for end in weak)
    rated = max(stage.service_factor, constants["least_limiter_slip_ratio"])
    return min(constants["limiter_slip_ratio"], rated, room / constants["limiter_margin_ratio"])


def _limiter(choice: Choice, stage: Stage, driver: End, weak: Sequence[End]) -> BomLine:
    """A hollow output leaves it no place but the unit's input."""
    end, unit, motor = weak[-1], stage.unit, choice.motor
    shaft_mm, place = end.shaft_mm, f"on the {end.side} shaft"
    coupled: Shaft = None  # the unit's shaft, where the limiter is its coupling too
    if unit and (unit.hollow or end is driver):
        end, shaft_mm = driver, driver.shaft_mm or (motor and motor.shaft_mm) or unit.input_shaft_mm
        place = f"in the motor adapter of {stage.part}" if unit.flanged else f"at the input of {stage.part}"
        if choice.job.joints.input_wheel:
            place, shaft_mm = f"as the hub of the pulley or sprocket on {stage.part}", unit.input_shaft_mm
        elif not unit.flanged:
            place, coupled = (
                f"and coupling in one, from the driver to {stage.part}",
                unit.input_shaft_mm or _OF_QUOTED_UNIT,
            )
    elif unit:
        place, coupled = (
            f"and coupling in one, from {stage.part} to the machine",
            unit.output_shaft_mm or _OF_QUOTED_UNIT,
        )
    bore = hub_words((coupled, shaft_mm)) if coupled else bore_words(shaft_mm)
    slip_n_m = _slip_setting(weak, stage) * end.running_n_m
    words = f"torque limiter {place}, set to slip at {show_both(slip_n_m, 'N m')}; {bore}"
    figures = Figure("slip torque", slip_n_m, "N m"), Figure("bore", shaft_mm or None, "mm", role="bore")
    return quoted_accessory("torque limiter", words, *figures)


def _judge_peak(choice: Choice, end: End, stage: Stage, details: Details, has_limiter: bool) -> None:
    """A shaft that exists fails at a stated peak, and cannot be confirmed at one that is only typical."""
    name, exists = f"{end.side} shaft peak torque", choice.job.parts_exist
    if end.can_twist and exists and not (end.fails_running or end.duty.peak_torque_n_m):
        details.doubts.append(f"{end.finding}. If the torque is already limited, give --peak-torque")
        return
    if end.can_twist or end.fails_running:
        details.warnings.append(_sentence(f"{end.finding}, which is on the order" if has_limiter else end.finding))
    is_saved = end.can_twist and has_limiter and not exists
    if end.shaft_mm and not is_saved and all(check.name != name for check in stage.checks):
        stage.checks.append(judge(name, end.peak_n_m, "max", end.strength(end.shaft_mm).peak_n_m, "N m"))


def _judge_bushing(choice: Choice, end: End, details: Details) -> None:
    """One that exists and holds the design torque is only in doubt at a peak that is only typical."""
    holds_n_m = _bushing_n_m(choice, end)
    reversing = torques.reversing_factor(end.duty, end.catalog)
    design_n_m = end.running_n_m * choice.at.peak(choice.drive.service_factor) * reversing
    peak_n_m = end.peak_n_m * reversing
    if 0 < design_n_m <= holds_n_m < peak_n_m and not end.duty.peak_torque_n_m:
        details.doubted_checks.append(f"{end.side} bushing torque")
        given, held = show_both(peak_n_m, "N m"), show_both(holds_n_m, "N m")
        details.doubts.append(
            f"a start can put {given} on the {end.side} bushing, and the usual one holds {held}."
            " If the torque is limited, give --peak-torque"
        )


def _size_key(choice: Choice, end: End, stage: Stage, details: Details) -> None:
    """For a plain hub on the driven shaft. It is ordered where a hub one diameter long would be too short."""
    catalog, shaft_mm = end.catalog, end.shaft_mm or 0
    market = "metric" if shaft_mm == round(shaft_mm) else end.duty.home_market
    if not (key := key_for(catalog, market, shaft_mm)):
        return
    constants, steel = catalog.constants("shafts"), torques.shaft_steel(catalog, shaft_mm, end.alloy or SHAFT_STEEL)
    torque_n_m = end.peak_n_m * torques.reversing_factor(end.duty, catalog)
    supported = steel | {"yield_mpa": steel["yield_mpa"] * constants["keyseat_support_ratio"]}
    length_mm = key_needed_mm(catalog, key, shaft_mm, supported, torque_n_m)
    stage.fitting.append(Figure("working length of key needed, driven shaft", length_mm, "mm", key["source"]))
    if length_mm <= shaft_mm or stage.driven.bushing or (stage.unit and stage.unit.hollow):
        return
    keys, words = 1, "key"
    if key_needed_mm(catalog, key, shaft_mm, steel, torque_n_m) > constants["key_length_ratio"] * shaft_mm:
        details.recalled.append("what a keyseat bears at a peak")
    if length_mm > constants["key_length_ratio"] * shaft_mm:
        keys, words, length_mm = 2, "two keys at 120 degrees", length_mm / constants["two_key_ratio"]
        details.recalled.append("what a second key adds")
        if choice.job.parts_exist:
            details.doubts.append(
                f"one key on the driven shaft does not carry {show_both(torque_n_m, 'N m')}. It needs two"
            )
    words += f" for the driven shaft, with a hub in which at least {show_both(math.ceil(length_mm), 'mm')} of key bears"
    part = named_by_size("key", market, key["width_mm"], key["height_mm"])
    details.bom.append(BomLine(part, words, keys, category="accessory", supply="to-order"))
    hubs = [line for line in details.bom if line.category in ("wheel", "hub", "coupling")]
    if keys > 1 and hubs and not choice.job.parts_exist:
        hubs[-1].demand("two keyways at 120 degrees for the driven shaft")


def _specify_shaft(end: End, stage: Stage, details: Details) -> None:
    """What a driven shaft that was not stated must be. A slow or geared drive says so in a note."""
    catalog, least_mm, unit = end.catalog, end.least_mm(), stage.unit
    stage.fitting.append(Figure("minimum driven shaft diameter, for torsion alone, in C45 (1045)", least_mm, "mm"))
    if not unit and stage.output_speed_rpm > catalog.constants()["gearbox_speed_rpm"]:
        return
    words = f"The drive can deliver {show_both(end.peak_n_m, 'N m')} in a start or a jam, so the machine's shaft"
    bore_mm = unit.output_shaft_mm if unit and unit.hollow else None
    if bore_mm and (in_bore := end._replace(shaft_mm=bore_mm)).can_twist:
        yield_mpa = (
            torques.shaft_steel(catalog, bore_mm)["yield_mpa"] * end.peak_n_m / in_bore.strength(bore_mm).peak_n_m
        )
        strength = show_both(10 * math.ceil(yield_mpa / 10), "MPa")
        details.warnings.append(
            f"{words} of {show_bore(bore_mm)} needs a steel that yields at {strength} or more, which plain C45 (1045)"
            " does not."
        )
    elif not bore_mm:
        details.warnings.append(f"{words} needs a diameter of at least {show_bore(least_mm)} in C45 (1045) steel.")


def _add_couplings(choice: Choice, stage: Stage, details: Details, ends: Sequence[End], weak: Sequence[End]) -> None:
    """One for each free shaft of a closed unit that carries no wheel, and no torque limiter."""
    catalog, duty, joints, motor = choice.at.catalog, choice.at.duty, choice.job.joints, choice.motor
    unit, (driver, driven) = stage.unit, ends
    if not unit:
        return
    own = _OF_QUOTED_UNIT if unit.is_quoted else None
    limited = None if not weak or choice.job.parts_exist else "driver" if unit.hollow else weak[-1].side
    if not (unit.flanged or joints.input_wheel or joints.is_unit_driven or limited == "driver"):
        usual_mm = motor.shaft_mm if motor and not duty.driver_shaft_mm else None
        place = f"the usual {motor.name} motor to the reducer" if motor and usual_mm else "driver to reducer"
        shafts: tuple[Shaft, Shaft] = duty.driver_shaft_mm or usual_mm, unit.input_shaft_mm or own
        loads = Loads(driver.running_n_m, driver.peak_n_m, duty.speed_rpm)
        details.bom.append(select_coupling(catalog, duty, place, loads, shafts, driver.least_mm()))
    if not (unit.hollow or joints.drives_wheel or unit.mounting in _OWN_SHAFTS or limited == "driven"):
        shafts = (
            unit.output_shaft_mm or own,
            duty.driven_shaft_mm if joints.drives_machine else "to suit the pinion shaft",
        )
        loads = Loads(driven.running_n_m, driven.peak_n_m, stage.output_speed_rpm)
        place = "reducer to machine" if joints.drives_machine else "reducer to pinion"
        details.bom.append(select_coupling(catalog, duty, place, loads, shafts, driven.least_mm()))


def fit_shafts(choice: Choice, ends: Sequence[End], stage: Stage, details: Details) -> None:
    """Add the checks, notes and order lines of both shafts. What follows a torque limiter is sized for its setting."""
    catalog, duty = choice.at.catalog, choice.at.duty
    driver, driven = ends
    if not driven.peak_n_m > 0:
        return
    source = None if duty.peak_torque_n_m else torques.driver_peak(duty, catalog)["source"]
    stage.fitting.append(Figure("peak torque at the output", driven.peak_n_m, "N m", source, "output_peak"))
    if driven.alloy:
        details.doubts.append(f"{driven._replace(alloy=None).finding}; or confirm that it is {_ALLOY_WORDS} steel")
    weak = _to_protect((driver, driven))
    for end in (driver, driven):
        _judge_peak(choice, end, stage, details, bool(weak))
        if duty.command == "check":
            _judge_bushing(choice, end, details)
    if not driver.running_n_m:
        return
    if weak:
        details.bom.append(_limiter(choice, stage, driver, weak))
        most_ratio = _slip_setting(weak, stage) * catalog.constants("shafts")["limiter_margin_ratio"]
        driven = driven._replace(peak_n_m=min(driven.peak_n_m, most_ratio * driven.running_n_m))
    _add_couplings(choice, stage, details, (driver, driven), weak)
    if driven.shaft_mm and not driven.fails_running:
        _size_key(choice, driven, stage, details)
    elif (
        not driven.shaft_mm
        and choice.job.joints.drives_machine
        and not (stage.unit and stage.unit.mounting in _OWN_SHAFTS)
    ):
        _specify_shaft(driven, stage, details)
