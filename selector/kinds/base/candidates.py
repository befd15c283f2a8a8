"""The typed tables of a search. A kind rates its candidates by filling in the columns of `Drives`.

Over a range of speeds, every column that depends on the speed has a row of values for each speed.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from selector.catalog.columns import NONE, ONE, UNLIMITED, ZERO, Columns, Flags, Floats, Indices, Texts, either, only
from selector.catalog.database import Catalog
from selector.kinds.base.lookups import Steps, steps
from selector.mechanics.rotation import effective_pull_n
from selector.models.checks import TOLERANCE, Bound, Precision
from selector.models.duty import Duty
from selector.parts.motor import Motor
from selector.parts.seats import InputWheels, Seats

LEAST_SERVICE_FACTOR = 0.8  # that the validator accepts


class Duties(Columns):
    """What is asked of each stage. A duty near 1:1 has two rows, as it may slow down or speed up."""

    row: Indices
    every: list[Duty]
    motors: list[Motor | None]  # for each of those, the motor on whose own shaft the driver sits
    distinct: list[Duty]  # each once: a train tries one duty at many ratios
    distinct_row: Indices
    rating: str  # one of the kind's rating bases, or "default"
    known: dict[object, Floats]
    speeds_up: Flags
    speed_rpm: Floats
    top_speed_rpm: Floats
    power_kw: Floats
    load_share: Floats  # the power over that at the top speed
    speed_of_power_rpm: Floats  # a fan or pump that is driven faster than this takes more power
    factor_is_stated: Flags
    on_nema_motor: Flags
    typical_side_load_n: Floats  # of the motor, unless the user gave a limit
    iec_frame: Floats  # the height of the IEC motor that drives this stage directly
    is_wheel_driven: Flags  # a closed unit has the wheel of the stage before it on its input shaft
    drives_wheel: Flags  # and that of the next stage on its output shaft
    is_unit_driven: Flags  # the stage before it is a closed unit
    drives_machine: Flags
    input_wheel: InputWheels | None
    driver_seat: Seats | None  # the output of the unit before a stage of wheels
    crossed: Flags
    wanted_rpm: Floats
    slowest_rpm: Floats
    fastest_rpm: Floats
    centre_mm: Floats
    centre_min_mm: Floats
    centre_max_mm: Floats
    centre_slack: Floats
    holds_centres: Flags
    measured_centre_mm: Floats
    usual_shaft_mm: Floats

    def each(self, figure: Callable[..., float | None], *more: object) -> Floats:
        """Any other figure, as `figure(duty, *more)`. It is worked out once for each duty."""
        if (values := self.known.get((figure, more))) is None:
            values = self.known[figure, more] = column([figure(duty, *more) for duty in self.distinct])
        return values.take(self.distinct_row) if values.ndim else values


def column(values: list[Any], storage: type = np.float64) -> Any:
    """An array of the values, or the one value that they all have."""
    if values.count(values[0]) == len(values):
        return NONE if values[0] is None else np.array(values[0], storage)
    return np.array(values, storage)


def stated(figure: Callable[[Duty], float | None]) -> Callable[[Duties], Floats]:
    """The column of a figure that a duty states, such as `stated(lambda duty: duty.hardware.links)`."""
    return lambda duties: duties.each(figure)


given_count = stated(lambda duty: duty.hardware.count)
given_width_mm = stated(lambda duty: duty.hardware.width_mm)
given_pitch_mm = stated(lambda duty: duty.hardware.pitch_mm)
given_length_mm = stated(lambda duty: duty.hardware.length_mm)
stated_peak_n_m = stated(lambda duty: duty.peak_torque_n_m)
stated_ambient_c = stated(lambda duty: duty.ambient_c)
_is_designed = stated(lambda duty: duty.command == "select" and not duty.hardware.has_both_wheels)


class Forms(Columns):
    """A row of `forms`, which queries/macros.sql describes. `form_row` counts them within their kind."""

    form_row: Indices
    series: Texts
    series_id: Indices  # in order of name
    listed_part: Texts
    groove: Texts
    groove_id: Indices
    market: Texts
    scheme: Texts
    diameter_basis: Texts
    count: Floats
    width_mm: Floats
    face_width_mm: Floats
    tooth_pitch_mm: Floats
    is_polygon: Flags
    is_offered: Flags
    is_right_angle: Flags
    pitch_offset_mm: Floats
    cord_offset_mm: Floats  # from the diameter that it is rated at to the one that sets the speed
    outside_offset_mm: Floats


class Wheels(Columns):
    """Wheels as they can be ordered, or as the user gave them. The `row` of a listed one is that of its listing."""

    row: Indices
    teeth: Floats
    diameter_mm: Floats  # the one that goes with the member's length
    pitch_diameter_mm: Floats
    outside_diameter_mm: Floats
    bore_min_mm: Floats
    bore_max_mm: Floats
    inch_bore_max_mm: Floats  # where its bushing has other limits for inch shafts
    made_bore_max_mm: Floats  # of one that is made to order in this size
    bore_is_listed: Flags
    is_special: Flags  # made to order, as the listed one does not take its shaft
    mass_kg: Floats
    supply_marks: Floats
    torque_n_m: Floats  # that its bushing carries
    is_listed: Flags


class Limit(Columns):
    """One check of many candidates. A limit of NaN does not apply, and a value of NaN fails.

    The search filters by it, the working prints it and a refusal quotes it with its `advice`.
    """

    name: str
    value: Floats
    bound: Bound
    limit: Floats
    unit: str
    advice: str
    precision: Precision | None = None


def at_least(name: str, value: Floats, limit: Floats | float, unit: str, advice: str) -> Limit:
    return Limit(name=name, value=value, bound="min", limit=np.asarray(limit), unit=unit, advice=advice)


def at_most(name: str, value: Floats, limit: Floats | float, unit: str, advice: str) -> Limit:
    return Limit(name=name, value=value, bound="max", limit=np.asarray(limit), unit=unit, advice=advice)


def of_size(limit: Limit) -> Limit:
    """The limit, marked as one on a width or a bore that parts are sold by."""
    limit.precision = "size"
    return limit


class Torques(Columns):
    """What the shafts of each stage carry. The ratios are over the running torque, and the gain is of the driven shaft.

    `slip_ratio` is where a belt slips. `peak_ratio` is the most that the driver can put through, if no peak is stated.
    `hub_n_m` is what the driver wheel must hold: the design torque or the peak, and more if the drive reverses.
    """

    running_n_m: Floats  # at the driver, at the speed where it is greatest
    peak_n_m: Floats
    hub_n_m: Floats
    slip_ratio: Floats
    peak_ratio: Floats
    gain: Floats
    driver_bushing_n_m: Floats
    driven_bushing_n_m: Floats


class Drives(Forms):
    """Two wheels of one form in a duty, and then with each member that they try.

    The search fills in the first columns, and calls `run`, `lengths` and `rate` in turn. A kind that chooses the size
    of its member sets the columns that its forms leave open, with the mass of the wheels. The class in a kind's
    rating.py follows the maker's procedure; its subclass in practice.py adds what ranks and bounds the search.
    """

    catalog: Catalog
    kind: str
    duty: Duties
    power_gain: Floats = ONE  # how much more a fan or pump takes, as it is driven faster than was asked
    small: Wheels
    large: Wheels
    wheel_ratio: Floats
    wheel_mass_kg: Floats
    small_speed_rpm: Floats
    output_speed_rpm: Floats
    suitability: Floats  # the marks against the form in this duty
    service_factor: Floats  # that of the form's scheme, which `run` may change
    torques: Torques  # set after `run`
    is_rated: bool = True  # or else a supplier sizes it
    must_pass: bool = False  # then `lengths` may leave out what is sure to fail
    skips_shorter: Flags  # the search has left out some centres that are allowed, as they could not win
    skips_longer: Flags

    linear_speed_m_s: Floats = NONE
    most_kw: Floats = UNLIMITED  # no length is rated higher
    practice: Floats = ZERO  # the kind's own marks against it, to which `rate` may add
    members: Floats = ONE  # separate belts, strands or ropes
    efficiency: Floats = NONE  # where it is not the kind's typical one
    least_load_ratio: Floats = ONE  # no length has a lower shaft load, over the design pull
    thermal_kw: Floats = NONE  # the most running power, with no service factor, whose heat it sheds
    is_hollow: Flags  # of a closed unit's output
    output_mm: Floats = NONE  # its solid shaft or its bore, if the unit is listed
    seats: tuple[Seats, ...] = ()  # the input and the output of a closed unit
    wheel_limits: tuple[Limit, ...] = ()
    far_departures: tuple[Limit, ...] = ()
    good_practice: tuple[Limit, ...] = ()  # a departure is a note, with its `advice`, and no failure

    centre_mm: Floats
    rated_power_kw: Floats
    shaft_load_n: Floats = NONE
    length_mm: Floats = NONE
    links: Floats = NONE
    wrap_deg: Floats = NONE
    installation_mm: Floats = ZERO
    take_up_mm: Floats = ZERO
    member_mass_kg: Floats = ZERO
    band_ribs: Floats = NONE  # the most in one band, where the members are joined
    limits: tuple[Limit, ...] = ()
    modes: tuple[Limit, ...] = ()  # they spell out the limits behind the rated power, and so remove nothing more

    def run(self) -> None:
        """Work out all that does not depend on the length, and call `aim_centres`.

        The search rates each small wheel once, in its pair of least ratio, and passes over those that cannot serve.
        So a larger second wheel must never raise `most_kw`, lower `practice`, or pass a wheel limit that failed.
        """
        raise NotImplementedError

    def lengths(self, least_mm: Floats, most_mm: Floats) -> tuple[Indices, Indices]:
        """The members that give centres in a span, by length: for each, its pair's row and the kind's number for it."""
        rows = np.arange(len(self.wheel_ratio))
        return rows, rows

    def rate(self, member: Indices) -> None:
        """Finish those rows."""

    def aim_centres(self, target_mm: Floats, least_mm: Floats = NONE, most_mm: Floats = NONE) -> None:
        """Take the duty's centres, or else these usual ones."""
        self.centre_target_mm = either(self.duty.centre_mm, target_mm)
        self.centre_min_mm = either(self.duty.centre_min_mm, least_mm)
        self.centre_max_mm = either(self.duty.centre_max_mm, most_mm)

    def add_good_practice(self, *rules: Limit) -> None:
        """Add rules of good practice, with a penalty for each departure. Call it once `practice` is set.

        A drive that exists may depart from them by any amount, but one that departs far is not offered.
        """
        constants = self.catalog.constants()
        for rule in rules:
            excess = rule.limit / rule.value if rule.bound == "min" else rule.value / rule.limit
            if (departs := excess > 1 + TOLERANCE).any():
                penalty = np.where(departs, constants["penalty_custom"] * (1 + 3 * np.log(excess)), 0)
                self.practice = self.practice + penalty
                is_far = (excess > constants["custom_reach_ratio"]) & (_is_designed(self.duty) > 0)
                far = Limit(**vars(rule))
                far.limit = only(is_far, rule.limit)
                self.far_departures += (far,)
        self.good_practice += rules

    @cached_property
    def constants(self) -> dict[str, float]:
        """The values of the kind's constants.csv."""
        return self.catalog.constants(self.kind)

    def source_of(self, constant: str) -> str:
        return self.catalog.constant_source(self.kind, constant)

    def table(self, name: str) -> Steps:
        """One of the kind's tables in `steps`, by its name after that of the kind."""
        return steps(self.catalog, self.kind, name)

    def on_driver(self, small: Floats, large: Floats) -> Floats:
        """Of a figure of each wheel, that of the one that drives."""
        speeds_up = self.duty.speeds_up
        return np.where(speeds_up, large, small) if speeds_up.ndim else large if speeds_up else small

    @cached_property
    def part(self) -> Texts:
        """The member to order. It is read only for the few rows that are shown or priced."""
        return self.listed_part

    @cached_property
    def touching_mm(self) -> Floats:
        """The centres at which the rims would meet."""
        return (self.small.outside_diameter_mm + self.large.outside_diameter_mm) / 2

    @cached_property
    def design_power_kw(self) -> Floats:
        return self.duty.power_kw * self.service_factor

    @cached_property
    def least_shaft_load_n(self) -> Floats:
        """No length loads the shafts less."""
        return np.fmax(self.least_load_ratio * effective_pull_n(self.design_power_kw, self.linear_speed_m_s), 0)

    @cached_property
    def design_pull_n(self) -> Floats:
        """At the design power, or the rated power if there is none."""
        return effective_pull_n(either(self.design_power_kw, self.rated_power_kw), self.linear_speed_m_s)


def named(name: Callable[..., str], *columns: Floats | Indices | Texts) -> Texts:
    """A name for each row, from its values in the columns."""
    return np.array(list(map(name, *(values.tolist() for values in np.broadcast_arrays(*columns)))), np.object_)
