"""What a kind of drive gives the engine, beside its catalogue folder and its queries."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Generic, Literal, NamedTuple, TypeVar, overload

import numpy as np

from selector.catalog.columns import Flags, Floats, Indices, Texts
from selector.catalog.database import Catalog
from selector.kinds.base.candidates import Drives, Wheels
from selector.models.checks import TOLERANCE, Check
from selector.models.design import BomLine, Figure, Unit, Wheel
from selector.models.duty import Duty
from selector.models.match import Match
from selector.units import show_both

ANY_PITCH = "any pitch"  # the series of a toothed belt that is given by its pitch alone

D = TypeVar("D", bound=Drives)

show_mm = partial(show_both, unit="mm")


@dataclass(slots=True)
class Candidate:
    """One row of a table of drives, at the speed where it has the least power to spare.

    Call it to read a column as a plain value: `at(drive.centre_mm)`. A figure that is NaN is left out of the working.
    """

    catalog: Catalog
    duty: Duty
    row: int
    point: int
    checks: list[Check] = field(default_factory=list)
    is_installed: bool = False  # a drive that exists, or its repair

    @overload
    def __call__(self, column: Floats) -> float: ...
    @overload
    def __call__(self, column: Flags) -> bool: ...
    @overload
    def __call__(self, column: Indices) -> int: ...
    @overload
    def __call__(self, column: Texts) -> str: ...
    def __call__(self, column: Any) -> Any:
        if column.ndim == 1:
            return column.item(self.row)
        return column.item(self.point, self.row) if column.ndim else column.item()

    def known(self, column: Floats) -> float | None:
        """The figure, or None if there is none."""
        value = self(column)
        return None if value != value else value

    def whole(self, column: Floats) -> int | None:
        value = self(column)
        return None if value != value else int(value)

    def each_speed(self, *columns: Floats) -> list[list[float]]:
        """The columns' values at each speed of a range, or at the one speed."""
        if ranges := [len(column) for column in columns if column.ndim > 1]:
            return [list(map(replace(self, point=point), columns)) for point in range(ranges[0])]
        return [list(map(self, columns))]

    def peak(self, column: Floats | Flags) -> float:
        """The greatest at any speed of a range."""
        return float(np.fmax.reduce(column[:, self.row])) if column.ndim > 1 else self(column)

    def least(self, column: Floats) -> float:
        return float(np.fmin.reduce(column[:, self.row])) if column.ndim > 1 else self(column)

    def wheel(self, drive: Drives, side: str) -> Wheels:
        """The `driver` or the `driven` one."""
        return drive.large if self(drive.duty.speeds_up) == (side == "driver") else drive.small

    def carries(self, drive: Drives, allowed_kw: Floats) -> bool:
        """Whether a rating is known, and covers the design power at every speed."""
        points = self.each_speed(allowed_kw, drive.design_power_kw)
        covers = all(math.isnan(needed) or allowed >= needed * (1 - TOLERANCE) for allowed, needed in points)
        return covers and self.known(allowed_kw) is not None


@dataclass(slots=True)
class Details:
    """A kind's own account of a candidate. `recalled` names the recalled or stand-in figures that it rests on."""

    rating_basis: str | None = None
    length_basis: str | None = None
    working: list[Figure] = field(default_factory=list)
    fitting: list[Figure] = field(default_factory=list)
    bom: list[BomLine] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    recalled: list[str] = field(default_factory=list)
    recalled_parts: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # limits that could govern, and could not be checked
    doubted_checks: list[str] = field(default_factory=list)  # those that fail only on a figure that was assumed
    grades: list[str] = field(default_factory=list)  # what a part must be, that the ordinary one is not
    unit: Unit | None = None  # of a closed unit
    service: tuple[str, str] | None = None  # its class and the source of that, if not those of the kind's scheme
    shortfall_pct: float = 0  # how far a stand-in rating is known to fall below the published one, at most
    ceiling_kw: float = math.inf  # where no rating covers it: a power that it surely cannot carry
    is_provisional: bool = False  # the rating is at third hand, and its error is not known
    has_no_rating: bool = False  # none is published, so a power can be neither passed nor failed
    centre_source: str | None = None  # where the centres come from a table
    travel_source: str | None = None  # the same for the installation and take-up travel

    def understate(self, at: Candidate, drive: Drives, likely_kw: float, reason: str) -> bool:
        """Record the reason, if a drive that exists is short on this rating but not on what it likely carries."""
        is_understated = at.is_installed and bool(at(drive.rated_power_kw) < at(drive.design_power_kw) <= likely_kw)
        if is_understated:
            self.working.append(Figure("the rating is on the low side", reason, role="understatement"))
        return is_understated

    def recall(self, figure: str, part: str) -> None:
        """Record a recalled figure that belongs to one wheel or bushing."""
        self.recalled.append(figure)
        self.recalled_parts.append(part)


class LastStage(NamedTuple):
    """A ratio at which a unit may end a train, and the centres that it gives the stage before it."""

    ratio: float
    centre_mm: float | None


@dataclass(frozen=True, eq=False, kw_only=True)
class Kind(Generic[D]):
    """A kind of drive: `drives` is its rating, and `describe` its working and order lines."""

    name: str
    series_table: str
    drives: type[D]
    describe: Callable[[D, Candidate], Details]
    describe_wheel: Callable[[D, Candidate, Wheel], str] = lambda drive, at, wheel: "pulley"
    name_wheel: Callable[[D, Candidate, Wheel], str | None] = lambda drive, at, wheel: None  # not by groove and size
    has_wheels: bool = True  # false for a closed unit
    counts_members: bool = True  # false where the part's name holds the count, as with strands and ribs
    fittings: tuple[str, ...] = ()  # one of each is bought with the member, and named after it
    stands_in_for: str | None = None  # the kind that it is offered as, where that kind's lists end
    last_stages: Callable[[Catalog, Duty, bool], Iterable[LastStage]] = lambda catalog, duty, is_after_unit: ()

    # Which forms may be offered. It may read the duty's driver, motor, markets and series, and no more.
    suits: Callable[[Catalog, Duty], Flags | bool] = lambda catalog, duty: True

    # For a drive that exists:
    sized_by: Literal["part", "links", "length", None] = "part"  # the option that fixes its length
    marked_length_mm: Callable[[Match], float | None] = lambda match: None  # by which it rates an unlisted member
    extras: tuple[str, ...] = ()  # other options that it can rate; with "geometry", an unrated part can be checked
    complete: Callable[[Duty, Catalog], Duty] = lambda duty, catalog: duty  # fills in, or refuses, its duty
    plain_wheel_offset_mm: Callable[[Duty, Catalog], float | None] = lambda duty, catalog: None
    groove_offset_mm: Callable[[Catalog, str], float | None] = lambda catalog, groove: None  # to the outside diameter
    stock_bores_mm: Callable[[Catalog, str], list[float]] = lambda catalog, part: []  # of a wheel with a finished bore
    unrated_series: Callable[[Catalog], dict[str, str]] = lambda catalog: {}  # by squashed name; never selected
    stronger_series: Callable[[Catalog, str], list[str]] = lambda catalog, series: []  # that run on the same wheels
    is_strained: Callable[[D], Flags] = lambda drive: np.array(False)  # as by a small wheel: it is no repair
    may_keep_size: Callable[[D], Flags] = lambda drive: np.array(False)  # strained, yet fit to stay
    needs_pump: Callable[[D], Flags] = lambda drive: np.array(False)  # for its oil
    repair_marks: Callable[[D], Floats] = lambda _: np.zeros(1)
    is_light_duty: Callable[[D], Flags] = lambda drive: np.array(False)  # it never replaces an industrial belt

    @property
    def has_neighbours(self) -> bool:
        """Whether its members come in steps of length, so that a design names the next shorter and longer."""
        return self.sized_by in ("part", "links")


AnyKind = Kind[Any]


def resting_shaft_load(span_tension_n: float, wrap_deg: float, name: str = "shaft load at rest") -> Figure:
    """The load of two equal spans. In a fast drive it exceeds the running load, which centrifugal tension relieves."""
    return Figure(name, 2 * span_tension_n * math.sin(math.radians(wrap_deg) / 2), "N", None, "resting_load")


def by_rule(name: str, length_mm: float | None, role: str | None = None, source: str | None = None) -> Figure:
    """A length that the fitter sets with a rule."""
    return Figure(name, length_mm, "mm", source, role, "rule")


def constant_figure(drive: Drives, name: str, constant: str, unit: str = "") -> Figure:
    """One of the kind's constants, with its source."""
    return Figure(name, drive.constants[constant], unit, drive.source_of(constant))
