"""What a machine takes at its own shaft, and how that was worked out."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal

from selector.models.design import BomLine, Figure
from selector.models.field_types import Figured


@dataclass(slots=True, kw_only=True)
class Load:
    """The steady load, with no service factor and none of the drive's losses. `job` is that of `size`, if any.

    A load that `overhauls` drives its motor, and its power and torque are what must be held back.
    `start_torque_n_m` is what it takes to break away and accelerate, and `inertia_kg_m2` is at the same shaft.
    `least_motor_kw` is a floor that the job's method sets, for `least_motor_reason`. `cold_power_kw` is what a hot fan
    takes before it warms. `order` is what the job adds to every design.
    """

    job: str | None = None
    name: str | None = None  # of a machine that is rated as another
    arrangement: str | None = None  # where it is not built as that other is
    power_kw: float
    speed_rpm: Figured
    torque_n_m: Figured
    pull_n: float | None = None
    overhauls: bool = False
    start_torque_n_m: float | None = None
    inertia_kg_m2: float | None = None
    least_run_up_s: float | None = None  # a quicker start would snatch the load
    chain: str | None = None  # the series of the machine's own chain, where its sprocket tells that
    strands: int | None = None  # of that chain, if they were stated
    brake_range_n_m: tuple[float, float] | None = None  # enough to stop it, and no more than its belt grips
    is_non_overloading: bool = False  # a fan whose power peaks near its working point
    centre_mm: float | None = None  # the belt centres that the machine's size calls for
    heavy_start: str | None = None  # of catalogs/motors/machines.csv: inertia or loaded
    is_cyclic: bool = False  # its torque is the RMS of a cycle, and its pull the peak
    is_washed_down: bool = False
    motor_needs: list[str] = field(default_factory=list)  # of catalogs/motors/extras.csv
    least_motor_kw: float | None = None
    incline_deg: float | None = None  # of its shaft, where the drive tilts with that
    least_motor_reason: str | None = None
    cold_power_kw: float | None = None
    is_travel_drive: bool = False  # which has a brake motor on an inverter
    dust_group: str | None = None  # NEC's, of a combustible dust
    drive: Literal["coupling", "open"] | None = None  # no wheels are sought; an open one has no known speed
    working: list[Figure] = field(default_factory=list)
    defaults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    order: list[BomLine] = field(default_factory=list)

    @property
    def has_inverter(self) -> bool:
        """Whether the machine's own order has one."""
        return any(line.part == "inverter" for line in self.order)

    def at_speed(self, speed_rpm: float) -> "Load":
        """The same power at another speed."""
        return replace(self, speed_rpm=speed_rpm, torque_n_m=30_000 * self.power_kw / (math.pi * speed_rpm))
