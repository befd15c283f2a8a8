"""A job is one stage to be searched. This module turns jobs into the columns that a kind's rating reads."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from selector.catalog.columns import Columns, Floats, Texts, each_once
from selector.catalog.database import Catalog
from selector.engine.service.motors import motor_of
from selector.engine.service.rules import ruled_out
from selector.kinds.base.candidates import Duties, column
from selector.kinds.base.kind import AnyKind
from selector.mechanics.rotation import shaft_torque_n_m
from selector.models.checks import TOLERANCE
from selector.models.duty import Duty
from selector.parts.joints import Joints
from selector.parts.motor import Motor
from selector.parts.seats import InputWheels, Seats
from selector.pricing.price_list import PriceList

WIDTH_TOLERANCE_MM = 0.3  # 3/4 in is the belt listed as 19.1 mm
WIDEST_RATIO = 10000.0

T = TypeVar("T", bound=Columns)

ALONE = Joints()


Band = tuple[float, float]  # of output speeds


@dataclass(slots=True, eq=False)
class Job:
    """What to search for one stage. The slacks widen the search beyond the duty's limits, to find what came nearest."""

    duty: Duty
    top: int = 1
    band: Band | None = None  # in place of the duty's own output speeds
    ratio_slack: float = 1.0
    centre_slack: float = 1.0
    is_first_stage: bool = True
    is_alone: bool = True  # and not a stage of a train
    prices: PriceList | None = None  # only where they decide the choice
    cutoff: float = math.inf  # a design that scores worse than this is of no use
    cutoff_for_more: float = math.inf  # the same for every design but the best
    reach: float = math.inf  # the same, in marks behind the best that is found
    most_margin: float = math.inf  # in any order but the balanced, a design with more is of no use
    is_distinct: bool = False  # a design that differs only trivially from a better one is left out
    joints: Joints = ALONE
    marks: float = 0  # against the drive that it belongs to, whatever its parts
    parts_exist: bool = False  # and so cannot be ordered in a special grade
    is_repair: bool = False  # of a drive that exists, and so has its guard and its base
    present_load_n: float = 0  # the side load of the drive that it repairs
    large_wheel_mm: tuple[float, float] | None = None  # the least and the most diameter to try

    @property
    def gives_wheels(self) -> bool:
        hardware = self.duty.hardware
        return bool(hardware.driver_size or hardware.driven_size)

    @property
    def speeds(self) -> Band | None:
        """The least and the most output speed, if there are any."""
        least_rpm, most_rpm = self.band or (self.duty.output_speed_min_rpm, self.duty.output_speed_max_rpm)
        return (least_rpm, most_rpm) if least_rpm and most_rpm else None


class Direction(NamedTuple):
    """A job as it slows down or speeds up, with its range of large over small wheel. Near 1:1 a job has both."""

    job: Job
    speeds_up: bool
    least_ratio: float
    most_ratio: float


def directions(catalog: Catalog, job: Job, kind: AnyKind) -> Iterator[Direction]:
    """Every search starts here, so a kind that the rules bar from a new drive is never searched."""
    duty = job.duty
    if not job.parts_exist and ruled_out(catalog, kind.name, duty, alone=job.is_alone):
        return
    low, high = 1 / WIDEST_RATIO, WIDEST_RATIO
    if speeds := job.speeds:
        slack = job.ratio_slack * (1 + TOLERANCE)
        low, high = duty.speed_rpm / speeds[1] / slack, duty.speed_rpm / speeds[0] * slack
    widest = WIDEST_RATIO if kind.has_wheels else math.inf
    if high >= 1 and low <= widest:
        yield Direction(job, False, max(low, 1), min(high, widest))
    if kind.has_wheels and low * (1 + TOLERANCE) <= 1 <= high * WIDEST_RATIO:
        yield Direction(job, True, max(1 / high, 1 + TOLERANCE), min(1 / low, WIDEST_RATIO))


def is_shock(catalog: Catalog, duty: Duty) -> bool:
    return bool(duty.machine and catalog.index("machines", "machine")[duty.machine]["shock"])


def power_exponent(duty: Duty, catalog: Catalog) -> float:
    """The power of its speed with which a fan's or a pump's load rises; 0 for any other machine."""
    machine = catalog.index("machines", "machine")[duty.machine] if duty.machine else {}
    if (duty.load_type or machine.get("load_type")) == "variable-torque":
        return 3
    return 1 if machine.get("displaces") else 0


def torsion_shaft_mm(torque_n_m: float, shear_mpa: float) -> float:
    return math.cbrt(16000 * torque_n_m / (math.pi * shear_mpa))


def _usual_shaft_mm(job: Job, motor: Motor | None, catalog: Catalog) -> float | None:
    """The driving shaft to expect when none was given: the motor's, or the least that carries the torque."""
    duty = job.duty
    if duty.driver_shaft_mm or not duty.power_kw:
        return None
    if motor and motor.shaft_mm:
        return motor.shaft_mm
    shear_mpa = catalog.constants()["shaft_shear_mpa" if job.is_first_stage else "countershaft_shear_mpa"]
    return torsion_shaft_mm(shaft_torque_n_m(duty.power_kw, duty.speed_rpm), shear_mpa)


def _operating_points(duties: list[Duty], top_rpm: Floats, catalog: Catalog) -> tuple[Floats, Floats]:
    """The speeds at which the drives are rated, and the share of the power at each. All have a range, or none has."""
    if not duties[0].slowest_rated_rpm:
        return top_rpm, np.array(1.0)
    speeds_rpm = np.linspace(
        [duty.min_speed_rpm or 0 for duty in duties], top_rpm, int(catalog.constants()["speed_points"])
    )
    return speeds_rpm, np.where([duty.load_type == "constant-torque" for duty in duties], speeds_rpm / top_rpm, 1.0)


def _table(shape: type[T], rows: Sequence[tuple[object, ...] | None]) -> T | None:
    """The columns of rows that have the same fields, or None if there are none."""
    if not any(rows):
        return None
    build: Callable[..., T] = shape
    storage = {name: np.object_ if declared == Texts else np.float64 for name, declared in shape.types.items()}
    return build(**{name: np.array([getattr(row, name, None) for row in rows], storage[name]) for name in storage})


def _measured_centre_mm(duty: Duty) -> float | None:
    """For `check`, a single value is a measurement of the centres, unless an idler takes in some of the length."""
    is_measured = duty.command == "check" and duty.has_fixed_centres and duty.hardware.has_length and not duty.idlers
    return duty.centre_mm if is_measured else None


def duty_columns(catalog: Catalog, kind: AnyKind, rating: str, rows: Sequence[Direction]) -> Duties:
    """For `select` the centres are a limit. For `check` a range is a limit, and a single value a measurement."""
    jobs = [row.job for row in rows]
    duties = [job.duty for job in jobs]
    motors = [motor_of(catalog, job.duty) if job.is_first_stage else None for job in jobs]
    bands = [job.speeds or (None, None) for job in jobs]
    traits = catalog.traits(kind.name)
    can_cross = traits["rotation"] == "either"
    top_rpm: Floats = column([duty.speed_rpm for duty in duties])
    speed_rpm, load_share = _operating_points(duties, top_rpm, catalog)
    is_check = column([duty.command == "check" for duty in duties], np.bool_)
    least_mm = column([duty.centre_min_mm for duty in duties])
    most_mm = column([duty.centre_max_mm for duty in duties])
    holds_centres = ~is_check | (least_mm < most_mm)
    if (is_fixed := least_mm == most_mm).any():
        most_mm = most_mm * (1 + traits["fixed_centre_pct"] / 100 * (is_fixed & ~is_check))
    typical_n = [
        motor.side_load_n if motor and not duty.max_side_load_n else None
        for duty, motor in zip(duties, motors, strict=True)
    ]
    distinct, distinct_row = each_once(duties)
    return Duties(
        row=np.arange(len(rows)),
        every=duties,
        distinct=distinct,
        distinct_row=distinct_row,
        motors=motors,
        rating=rating,
        known={},
        speeds_up=column([row.speeds_up for row in rows], np.bool_),
        speed_rpm=speed_rpm,
        top_speed_rpm=top_rpm,
        power_kw=column([duty.power_kw for duty in duties]) * load_share,
        load_share=load_share,
        speed_of_power_rpm=column([duty.speed_of_power_rpm for duty in duties]),
        factor_is_stated=column([duty.service_factor is not None for duty in duties], np.bool_),
        on_nema_motor=column([bool(motor and motor.market == "us") for motor in motors], np.bool_),
        typical_side_load_n=column(typical_n),
        iec_frame=column([motor and motor.iec_height_mm for motor in motors]),
        is_wheel_driven=column([bool(job.joints.input_wheel) for job in jobs], np.bool_),
        drives_wheel=column([job.joints.drives_wheel for job in jobs], np.bool_),
        is_unit_driven=column([job.joints.is_unit_driven for job in jobs], np.bool_),
        drives_machine=column([job.joints.drives_machine for job in jobs], np.bool_),
        input_wheel=_table(InputWheels, [job.joints.input_wheel for job in jobs]),
        driver_seat=_table(Seats, [job.joints.driver_seat for job in jobs]),
        crossed=column([duty.hardware.crossed or (duty.opposite_rotation and can_cross) for duty in duties], np.bool_),
        wanted_rpm=column([duty.output_speed_rpm for duty in duties]),
        slowest_rpm=column([band[0] for band in bands]),
        fastest_rpm=column([band[1] for band in bands]),
        centre_mm=column([duty.centre_mm for duty in duties]),
        centre_min_mm=least_mm,
        centre_max_mm=most_mm,
        centre_slack=column([job.centre_slack * (1 + TOLERANCE) for job in jobs]),
        holds_centres=holds_centres,
        measured_centre_mm=column([_measured_centre_mm(duty) for duty in duties]),
        usual_shaft_mm=column([_usual_shaft_mm(job, motor, catalog) for job, motor in zip(jobs, motors, strict=True)]),
    )
