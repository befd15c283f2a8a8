"""A duty as the product understood it: plain numbers in SI units, with the defaults filled in."""

import math
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Literal, NamedTuple

from selector.models.design import Design
from selector.models.field_types import Figured
from selector.models.frozen import changed
from selector.models.hardware import NO_HARDWARE, Hardware
from selector.models.load import Load
from selector.models.motor import MotorRequest
from selector.units import System


class StageLoad(NamedTuple):
    """What enters one stage of a train."""

    power_kw: float
    speed_rpm: float
    min_speed_rpm: float | None
    peak_torque_n_m: float | None

    def after(self, output_speed_rpm: float, efficiency: float) -> "StageLoad":
        """What leaves a stage that gives that speed."""
        return StageLoad(
            self.power_kw * efficiency,
            output_speed_rpm,
            self.min_speed_rpm and self.min_speed_rpm * output_speed_rpm / self.speed_rpm,
            self.peak_torque_n_m and self.peak_torque_n_m * self.speed_rpm / output_speed_rpm,
        )


@dataclass(frozen=True, kw_only=True)
class Duty:
    """What the drive must do. `defaults` lists, in words, every value that the user did not give.

    With a variable speed, the power and the output speed are those at the top speed, `speed_rpm`.
    Behind a gearbox, the speeds and the peak torque are those of its output shaft.
    A fan or pump takes that power at `speed_of_power_rpm`, and more if it is driven faster.
    `starts` are in an hour. A check `is_unjudged` if its power came with no speed or no machine.
    In a result, as in its JSON, the fields of `hardware` stand among the duty's own.
    """

    command: Literal["select", "check"] = "select"
    power_kw: float | None
    speed_rpm: Figured
    min_speed_rpm: float | None = None
    gearbox_ratio: float | None = None
    load_type: str | None = None
    output_speed_rpm: float | None = None
    output_speed_min_rpm: float | None = None
    output_speed_max_rpm: float | None = None
    speed_of_power_rpm: float | None = None
    speed_tolerance_is_default: bool = False
    output_speed_is_range: bool = False
    machine: str | None = None
    arrangement: str | None = None  # of catalogs/arrangements.csv
    unit_needs: list[str] = field(default_factory=list)  # of catalogs/machine_needs.csv
    driver: str
    hours: float | None = None
    annual_hours: float | None = None  # this and the next four bear on the energy alone
    running_days: float | None = None  # in a year, where a list gives those and no hours
    load_pct: float | None = None  # of `power_kw`
    running_doubts: list[str] = field(default_factory=list)
    running_is_unknown: bool = False  # its hours or load were stated, and could not be read
    service_factor: float | None = None
    centre_mm: float | None = None
    centre_min_mm: float | None = None
    centre_max_mm: float | None = None
    kinds: list[str] = field(default_factory=list)
    series: list[str] = field(default_factory=list)
    idlers: list[str] = field(default_factory=list)
    variable_pitch: bool = False
    is_unjudged: bool = False
    driver_shaft_mm: float | None = None
    driven_shaft_mm: float | None = None
    max_diameter_mm: float | None = None
    max_width_mm: float | None = None
    max_count: int | None = None
    motor: str | None = None
    motor_kw: float | None = None  # its rating, where that is known apart from the power that is taken
    motor_is_flanged: bool = False  # it was named with its flange, as 56C or 90L B5
    motor_flange: str | None = None  # which: B5, B14, C or D
    motor_lacks_feet: bool = False
    max_side_load_n: float | None = None
    ambient_c: float | None = None
    starts: float | None = None
    reversing: bool = False
    peak_torque_n_m: float | None = None
    peak_torque_ratio: float | None = None  # to the driver's torque, where it was given as a percentage
    environment: list[str] = field(default_factory=list)
    vertical_shafts: bool = False
    banded: bool = False
    market: str | None = None
    no_slip: bool = False
    wants_exact_ratio: bool = False
    no_lubrication: bool = False
    opposite_rotation: bool = False
    right_angle: bool = False
    mounting: str | None = None
    backstop: bool = False
    in_stock: bool = False
    max_stages: int | None = None
    rating: str | None = None
    symptoms: list[str] = field(default_factory=list)  # of catalogs/upkeep/symptoms.csv
    frequency_hz: float | None = None  # this and the next two were measured on a span
    deflection_force_n: float | None = None
    deflection_mm: float | None = None
    rank_by: str = "balanced"
    top: int | None = None
    input_units: System = "si"
    defaults: list[str] = field(default_factory=list)
    name_readings: list[str] = field(default_factory=list)  # the defaults that say what a typed name was rated as
    typed_machine: str | None = None
    driver_default: str | None = None  # the one that names the driver
    load: Load | None = None  # where the machine's load was stated, and not the driver's power
    motor_request: MotorRequest | None = None  # for a load that an electric motor drives
    is_coupled: bool = False  # with no load: the machine runs at the driver's speed, and needs no wheels
    power_is_from_load: bool = False  # for a load that any other driver does, of which only the speed was given
    hardware: Hardware = NO_HARDWARE

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any:
        """Saved as one flat object."""
        from pydantic_core import core_schema

        def nested(saved: Any) -> Any:
            return saved | {"hardware": saved} if isinstance(saved, dict) else saved

        schema = handler(source)
        saving = core_schema.wrap_serializer_function_ser_schema(flat_fields, schema=schema)
        return core_schema.no_info_before_validator_function(nested, schema, serialization=saving)

    @property
    def machine_name(self) -> str | None:
        """What to call the machine."""
        return (self.load and self.load.name) or self.machine

    def with_hardware(self, **changes: Any) -> "Duty":
        return changed(self, hardware=changed(self.hardware, **changes))

    def assuming(self, words: str) -> "Duty":
        """The same duty, with one more default to show."""
        return changed(self, defaults=[*self.defaults, words])

    def as_selection(self, kept: Hardware = NO_HARDWARE) -> "Duty":
        """The same work, for a new drive that keeps those parts."""
        return changed(self, command="select", hardware=kept)

    def as_check(self, hardware: Hardware) -> "Duty":
        """The same work, done by those parts."""
        return changed(self, command="check", hardware=hardware)

    def at_power(self, power_kw: float, speed_rpm: float) -> "Duty":
        """The same work for another driver. A peak that was given as a percentage follows it."""
        duty = changed(self, power_kw=power_kw, speed_rpm=speed_rpm)
        if self.peak_torque_ratio:
            running_n_m = 30_000 * power_kw / (math.pi * duty.hardest_rpm)
            return changed(duty, peak_torque_n_m=self.peak_torque_ratio * running_n_m)
        return duty

    def for_design(self, design: Design) -> "Duty":
        """With the driver of that design, as each of those for a load may have its own."""
        stage, motor = design.stages[0], design.motor
        if not (self.load and stage.power_kw) or self.speed_of_power_rpm:
            return self
        duty = self.at_power(stage.power_kw, stage.speed_rpm)
        if motor:
            return changed(duty, motor=motor.frame, motor_kw=motor.power_kw, driver_shaft_mm=motor.shaft_mm)
        return duty

    def at_speeds(self, wanted_rpm: float | None, least_rpm: float | None, most_rpm: float | None) -> "Duty":
        return changed(self, output_speed_rpm=wanted_rpm, output_speed_min_rpm=least_rpm, output_speed_max_rpm=most_rpm)

    def at_any_speed(self) -> "Duty":
        return self.at_speeds(None, None, None)

    def at_centres(self, target_mm: float | None, least_mm: float | None, most_mm: float | None) -> "Duty":
        return changed(self, centre_mm=target_mm, centre_min_mm=least_mm, centre_max_mm=most_mm)

    def at_any_centres(self) -> "Duty":
        return self.at_centres(None, None, None)

    def in_a_train(self, is_unit: bool) -> "Duty":
        """The duty of one stage, where any may turn or reverse the shaft. A closed unit has no centres to keep."""
        duty = changed(self, opposite_rotation=False, right_angle=self.right_angle and is_unit, speed_of_power_rpm=None)
        return duty.at_any_centres() if is_unit else duty

    def behind_a_stage(self, load: StageLoad, shaft_mm: float | None) -> "Duty":
        """The duty of a stage that is driven by another, on a shaft of that size, and not by the motor."""
        hardware = changed(self.hardware, driver_size=None) if self.hardware.driver_size else self.hardware
        return changed(
            self,
            power_kw=load.power_kw,
            speed_rpm=load.speed_rpm,
            min_speed_rpm=load.min_speed_rpm,
            peak_torque_n_m=load.peak_torque_n_m,
            hardware=hardware,
            driver_shaft_mm=shaft_mm,
            motor=None,
            max_side_load_n=None,
        )

    def before_a_stage(self, shaft_mm: float | None) -> "Duty":
        """The duty of a stage that drives another, on a shaft of that size, and not the machine."""
        hardware = changed(self.hardware, driven_size=None) if self.hardware.driven_size else self.hardware
        return changed(self, output_speed_rpm=None, hardware=hardware, driven_shaft_mm=shaft_mm)

    @property
    def has_variable_sheave(self) -> bool:
        size = self.hardware.driver_size
        return self.variable_pitch or bool(size and size.least_mm)

    @property
    def needs_prices(self) -> bool:
        """Whether prices or stock decide which designs are chosen."""
        return self.in_stock or self.rank_by == "cost"

    @property
    def slowest_rated_rpm(self) -> float | None:
        """The bottom of a speed range that must be rated. A variable-torque load falls faster than any rating."""
        return None if self.load_type == "variable-torque" else self.min_speed_rpm

    @property
    def hardest_rpm(self) -> float:
        """The speed at which the driver's torque is greatest."""
        return (self.min_speed_rpm if self.load_type == "constant-power" else None) or self.speed_rpm

    @property
    def has_conditions(self) -> bool:
        """Whether any of the running conditions is stated."""
        is_harder = self.reversing or self.peak_torque_n_m or self.environment or self.vertical_shafts
        return bool(is_harder) or self.ambient_c is not None or self.starts is not None

    @property
    def home_market(self) -> str:
        """The market that was asked for, or else the one that the units imply."""
        return self.market or ("us" if self.input_units == "us" else "metric")

    @property
    def shown_units(self) -> System:
        """Those of the home market."""
        return "us" if self.home_market == "us" else "si"

    @property
    def has_fixed_centres(self) -> bool:
        """Whether the centre range is a single value."""
        return self.centre_min_mm is not None and self.centre_min_mm == self.centre_max_mm

    @property
    def has_centre_range(self) -> bool:
        """Whether the centres were given as a range, and not as a target."""
        least_mm, most_mm = self.centre_min_mm or 0, self.centre_max_mm or 0
        return least_mm != most_mm and self.centre_mm == (least_mm + most_mm) / 2


for _name in Hardware.__annotations__:  # unknown to the type checker, so the package itself goes through `hardware`
    setattr(Duty, _name, property(attrgetter(f"hardware.{_name}")))


def flat_fields(duty: Duty, serialise: Any) -> dict[str, Any]:
    """A duty as it is saved, with its hardware's fields among its own."""
    fields: dict[str, Any] = serialise(duty)
    hardware: dict[str, Any] = fields.pop("hardware", {})
    return hardware | fields
