"""What is searched for a repair: the wheels that are kept, and how far the speed, centres and sizes may stray."""

import math
from collections.abc import Iterator
from enum import IntEnum
from functools import partial
from typing import NamedTuple

from selector.catalog.database import Catalog, cached
from selector.engine.designs.notes import is_on_flywheel, pulls_too_hard
from selector.engine.search.jobs import Job, power_exponent
from selector.engine.search.limits import POWER
from selector.engine.search.rating import Choice
from selector.engine.search.wheel_pairs import forms_of
from selector.kinds.vbelt.practice import whips
from selector.models.checks import MOTOR_SHEAVE, SMALL_WHEEL
from selector.models.design import Design, Stage, Wheel
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.models.hardware import Hardware, WheelSize

SAME_CENTRES_MM = 0.05


class Reach(IntEnum):
    """How far a search strays. Each is tried only where the one before it finds nothing but makeshifts."""

    IN_PLACE = 0  # within the take-up, at a sensible margin, and on wheels of about the same size
    MOVED = 1  # the shafts move further
    ANY = 2  # a new drive of the same kind


class Faulty(NamedTuple):
    """A checked drive that needs a repair."""

    choice: Choice
    design: Design

    @property
    def duty(self) -> Duty:
        return self.choice.job.duty

    @property
    def stage(self) -> Stage:
        return self.design.stages[0]

    @property
    def centre_mm(self) -> float:
        """Where the shafts are. A belt that runs round idlers is matched by its length."""
        is_idled = self.duty.idlers and self.duty.hardware.has_length
        return self.stage.centre_mm if is_idled else self.duty.centre_mm or self.stage.centre_mm

    @property
    def has_other_faults(self) -> bool:
        """Whether more than its rating is at fault. Neither a length nor one wheel cures too much power."""
        of_rating = {POWER, *(mode.name for mode in self.choice.drive.modes)}
        return not all(check.passed or check.name in of_rating for check in self.stage.checks)

    @property
    def is_nearly_enough(self) -> bool:
        """Whether it is too little short of its service factor to be worth new wheels, and gives no trouble."""
        constants = self.choice.at.catalog.constants()
        least = constants["repair_slight_margin_ratio"]
        if self.duty.gearbox_ratio:  # whose losses were not taken off the power
            least *= constants["repair_gearbox_efficiency"]
        is_slight = self.design.verdict == "marginal" and (self.stage.margin or 0) >= least
        return is_slight and self.choice.kind.has_wheels and not (self.has_other_faults or self.duty.symptoms)

    @property
    def is_likely_enough(self) -> bool:
        """Whether it gives no trouble, and is short only on a rating that is too low, or slightly and in dust.

        A cogged belt would mend the latter on paper, and wear faster.
        """
        if self.has_other_faults or self.duty.symptoms or self.design.verdict == "fails":
            return False
        return bool(self.stage.understatement) or (self.is_nearly_enough and self.is_dusty)

    @property
    def is_dusty(self) -> bool:
        return "dusty" in self.duty.environment

    @property
    def wants_band(self) -> bool:
        """Whether its V-belts whip or turn over, or drive a large machine with shock."""
        catalog, machine = self.choice.at.catalog, self.duty.machine
        is_large = (self.duty.power_kw or 0) >= catalog.constants("upkeep")["banded_repair_kw"]
        return whips(self.duty) or bool(is_large and machine and catalog.index("machines", "machine")[machine]["shock"])

    @property
    def needs_relief(self) -> bool:
        """Whether the pull on the motor is itself the trouble."""
        return "hot bearing" in self.duty.symptoms

    @property
    def has_least_motor_sheave(self) -> bool:
        """Whether the motor's standard gives a least sheave, which then stands for its overhung load."""
        return any(check.name == MOTOR_SHEAVE for check in self.stage.checks)

    @property
    def overloads_motor(self) -> bool:
        return pulls_too_hard(self.choice, self.stage)

    @property
    def bends_too_sharply(self) -> bool:
        """Whether the small pulley is itself the trouble."""
        is_small = any(check.name == SMALL_WHEEL and not check.passed for check in self.stage.checks)
        is_unadvised = not self.stage.links and self.choice.at(self.choice.kind.is_strained(self.choice.drive))
        return is_small or bool(is_unadvised)

    @property
    def has_flywheel(self) -> bool:
        return is_on_flywheel(self.choice, self.stage)

    def loses_flywheel(self, job: Job) -> bool:
        driven = job.duty.hardware.driven_size
        return self.has_flywheel and not (driven and driven.is_kept)

    @property
    def grooves(self) -> int:
        """How many belts both wheels would take."""
        return max(min((size.count or 0 for size in self.duty.hardware.wheels), default=0), self.stage.count)

    @property
    def has_known_grooves(self) -> bool:
        """Whether both wheels were given by a number that tells their groove. A bare diameter does not."""
        return all(size.groove for size in self.duty.hardware.wheels)

    @property
    def travel_mm(self) -> float:
        return max(self.stage.take_up_mm or 0, SAME_CENTRES_MM)


def _at_speed(catalog: Catalog, faulty: Faulty, reach: Reach) -> Duty:
    """At the wanted speed, or else at the drive's own. A fan or pump that keeps its speed must not load its motor."""
    constants, duty, own_rpm = catalog.constants(), faulty.duty, faulty.stage.output_speed_rpm
    has_few_ratios = reach == Reach.ANY and faulty.stage.unit
    slower = faster = constants["speed_tolerance_pct" if has_few_ratios else "repair_speed_pct"] / 100
    if power_exponent(duty, catalog):
        duty = changed(duty, speed_of_power_rpm=own_rpm)
        if not duty.output_speed_rpm:
            faster = min(faster, constants["repair_faster_pct"] / 100)
    if duty.output_speed_rpm and not duty.speed_tolerance_is_default:
        return duty
    wanted_rpm = duty.output_speed_rpm or own_rpm
    return duty.at_speeds(wanted_rpm, wanted_rpm * (1 - slower), wanted_rpm * (1 + faster))


def _at_centres(catalog: Catalog, faulty: Faulty, duty: Duty, reach: Reach) -> Duty:
    """A range that the user gave always holds. The centres of gears follow from their size."""
    kind, centre_mm = faulty.choice.kind, faulty.centre_mm
    if not kind.has_wheels or duty.centre_min_mm != duty.centre_max_mm:
        return duty
    if reach == Reach.IN_PLACE:
        return duty.at_centres(centre_mm, centre_mm - faulty.travel_mm, centre_mm + faulty.travel_mm)
    if reach == Reach.ANY and not kind.sized_by:
        return duty.at_any_centres()
    window = catalog.constants()["centre_window_ratio"] ** (1 if reach == Reach.MOVED else 3)
    return duty.at_centres(centre_mm, centre_mm / window, centre_mm * window)


@cached
def _series_in(catalog: Catalog, kind: str, groove: str) -> list[str]:
    forms = forms_of(catalog, kind)
    return sorted(set(forms.series[(forms.groove == groove) & forms.is_offered].tolist()) - {None})


def _kept(size: WheelSize | None, wheel: Wheel, by_outside: bool) -> WheelSize | None:
    """A bare diameter is restated over the rim where other sections, with other datum lines, are to run on it."""
    if size and by_outside and not (size.teeth or size.groove or size.least_mm):
        return changed(size, is_kept=True, diameter_mm=wheel.outside_diameter_mm, basis="outside")
    return size and changed(size, is_kept=True)


def _with_two_grooves(catalog: Catalog, kept: Hardware, size: WheelSize) -> Iterator[Hardware]:
    """The two-groove form of an adjustable sheave, at its setting and a turn either way, with any driven sheave."""
    for row in catalog.where("vbelt_variable_sheaves", "part", size.part):
        first, last = row["turns_at_most"], row["turns_at_least"]
        if row["groove"] == size.groove and row["part"].startswith("1VP") and last:
            turn_mm = (row["most_mm"] - row["least_mm"]) / (last - first)
            now = first + round(2 * (row["most_mm"] - (size.diameter_mm or 0)) / turn_mm) / 2
            for turns in (turns for turns in (now, now - 1, now + 1) if first <= turns <= last):
                diameter_mm = row["most_mm"] - (turns - first) * turn_mm
                double = changed(size, part=f"2{row['part'][1:]}", count=2, diameter_mm=diameter_mm, is_to_order=True)
                yield changed(kept, driver_size=double, driven_size=None, count=2, turns_open=turns)


def _widened(catalog: Catalog, faulty: Faulty, margin: float) -> Hardware:
    """For what is cut to length: a width or a count that will do, on new wheels that are made in the present sizes."""
    stage, drive = faulty.stage, faulty.choice.drive
    more = catalog.constants()["repair_least_margin_ratio"] / margin
    driver, driven = (WheelSize(diameter_mm=wheel.diameter_mm) for wheel in (stage.driver, stage.driven))
    wheels = Hardware(driver_size=driver, driven_size=driven, crossed=stage.crossed)
    if not faulty.duty.hardware.width_mm:
        return changed(wheels, count=math.ceil(stage.count * more))
    listed_mm = drive.table("width").covering(drive.width_mm * more, drive.series_id)
    return changed(wheels, width_mm=faulty.choice.at.known(listed_mm))


def _on_own_wheels(catalog: Catalog, faulty: Faulty) -> Iterator[tuple[Hardware, list[str]]]:
    """What may be kept, with the series that could run on it."""
    (choice, _), stage, given = faulty, faulty.stage, faulty.duty.hardware
    series = [stage.series, *choice.kind.stronger_series(catalog, stage.series)]
    groove = choice.at(choice.drive.groove)
    in_groove = _series_in(catalog, choice.kind.name, groove) if groove and not given.v_flat else []
    by_outside = bool(set(in_groove) - set(series))
    kept = changed(
        given.at_any_length(),
        driver_size=_kept(given.driver_size, stage.driver, by_outside),
        driven_size=_kept(given.driven_size, stage.driven, by_outside),
    )
    if choice.kind.sized_by:
        yield kept, list(dict.fromkeys([*series, *in_groove]))
        if faulty.grooves > stage.count:
            yield changed(kept, count=faulty.grooves), series
        if (width_mm := min(size.width_mm or 0 for size in given.wheels)) > (given.width_mm or width_mm):
            yield changed(kept, width_mm=width_mm), series
    if choice.kind.sized_by == "length" and stage.margin:
        yield _widened(catalog, faulty, stage.margin), [stage.series]
    if given.driver_size and given.driver_size.least_mm:
        yield from ((doubled, series) for doubled in _with_two_grooves(catalog, kept, given.driver_size))
    if faulty.has_other_faults and not given.v_flat:
        yield changed(kept, driver_size=None), series
        yield changed(kept, driven_size=None), series


def jobs_for(catalog: Catalog, faulty: Faulty, reach: Reach) -> Iterator[Job]:
    """The searches on the drive's own wheels, on one of them, and on new ones."""
    (choice, _), stage, given = faulty, faulty.stage, faulty.duty.hardware
    duty = _at_centres(catalog, faulty, _at_speed(catalog, faulty, reach), reach)
    duty = changed(duty, market=choice.at(choice.drive.market))
    sizes_mm, repair = None, partial(Job, is_repair=True, present_load_n=stage.shaft_load_n or 0)
    if choice.kind.has_wheels:
        for kept, series in _on_own_wheels(catalog, faulty):
            yield repair(changed(duty.as_selection(kept), series=series))
        if reach != Reach.ANY:
            large_mm = max(stage.driver.diameter_mm or 0, stage.driven.diameter_mm or 0)
            growth = catalog.constants()["repair_size_ratio"]
            shrinkage = growth if duty.output_speed_rpm else growth**0.25
            if choice.at(choice.kind.is_strained(choice.drive)):
                growth *= growth**0.5
            sizes_mm = large_mm / shrinkage, large_mm * growth * 1.001  # a larger pitch may meet the limit exactly
    if given.pitch_mm and not duty.power_kw:  # only its geometry is known
        return
    free = duty.as_selection(Hardware(crossed=given.crossed, band_ribs=given.band_ribs))
    market = faulty.duty.market if reach == Reach.ANY or not choice.kind.has_wheels else duty.market
    yield repair(changed(free, series=[], market=market), large_wheel_mm=sizes_mm)
