"""What gear and worm reducers share: how a unit is fitted, its starts and its heat."""

from functools import cached_property

import numpy as np

from selector.catalog.columns import NONE, ZERO, Columns, Flags, Floats, Texts, either, only
from selector.kinds.base.candidates import Drives, Limit, at_least, at_most, of_size, stated, stated_ambient_c
from selector.kinds.base.formulas import at_any_speed, ln_over
from selector.kinds.base.unit_duty import (
    FLANGE,
    FOOT,
    HUNG_ON_SHAFT,
    SHAFT,
    is_american,
    is_selected,
    is_servo,
    nema_faces,
    stated_mounting,
    wants_backstop,
)
from selector.kinds.base.unit_forms import has_unusual_form, is_open_choice, usual_mounting, wants_gearmotor
from selector.kinds.base.unit_starts import start_figure
from selector.models.checks import TOLERANCE
from selector.parts.seats import Seats

_BORE_PLAY_MM = 0.01
_NO: Flags = np.array(False)

_driven_shaft_mm = stated(lambda duty: duty.driven_shaft_mm)
_hardest_rpm = stated(lambda duty: duty.hardest_rpm)
_starts = stated(lambda duty: duty.starts)
_names_motor = stated(lambda duty: bool(duty.motor))
_names_flanged_motor = stated(lambda duty: duty.motor_is_flanged)
_is_metric_only = stated(lambda duty: duty.market == "metric")
_turns_girth_gear = stated(lambda duty: duty.arrangement == "girth")
_is_us_screw = stated(
    lambda duty: duty.arrangement == "screw" and duty.home_market == "us" and duty.mounting in (None, "shaft")
)
_prefers_hollow = stated(
    lambda duty: bool(duty.driven_shaft_mm or duty.arrangement in HUNG_ON_SHAFT) and duty.mounting != "foot"
)


class Ends(Columns):
    """The input and the outputs that each unit is offered with."""

    is_gearmotor: Flags  # it is usually flanged to its motor
    is_gearhead: Flags  # it has no input but an adapter for a servo motor
    has_feet: Flags
    has_output_flange: Flags
    iec_frame_min: Floats
    iec_frame_max: Floats
    nema_frame_min: Floats
    nema_frame_max: Floats
    input_shaft_mm: Floats
    input_length_mm: Floats
    input_a_mm: Floats
    input_b_mm: Floats
    output_shaft_mm: Floats
    output_length_mm: Floats
    output_a_mm: Floats
    output_b_mm: Floats
    bore_mm: Floats
    other_bore_mm: Floats
    overhung_scheme: Texts


def _within_one(share: Floats) -> Floats:
    return np.minimum(np.maximum(share, 0), 1)


def by_speed(speed_rpm: Floats, *points: tuple[Floats | float, Floats | float]) -> Floats:
    """Straight lines through points of speed and value, held beyond the ends. A point with a NaN is passed over.

    >>> by_speed(np.array([500.0, 1150, 2100]), (900, 120), (1400, 100), (2800, 80)).tolist()
    [120.0, 110.0, 90.0]
    """
    (slow_rpm, slow), (rated_rpm, rated), (fast_rpm, fast) = points
    slower = _within_one((rated_rpm - speed_rpm) / (rated_rpm - slow_rpm)) * (slow - rated)
    faster = _within_one((speed_rpm - rated_rpm) / (fast_rpm - rated_rpm)) * (fast - rated)
    return rated + either(slower, 0) + either(faster, 0)


def _seat(shaft_mm: Floats, length_mm: Floats, load_n: Floats, a_mm: Floats, b_mm: Floats, scheme: Texts) -> Seats:
    return Seats(shaft_mm=shaft_mm, length_mm=length_mm, side_load_n=load_n, a_mm=a_mm, b_mm=b_mm, scheme=scheme)


class UnitDrives(Drives):
    """Closed units. The rated power is the input power that gives the allowed output torque."""

    ends: Ends
    nema_face: Floats  # of the motor that drives it directly
    is_inch: Flags  # it has inch shafts, and takes NEMA motors in place of IEC ones
    takes_motor: Flags  # a flange is listed for that motor
    is_flanged: Flags
    has_further_bore: Flags = _NO  # by a bushing or a shrink disc
    has_backstop: Flags = _NO
    mounting: Floats  # FOOT, FLANGE or SHAFT
    running_efficiency: Floats  # at each speed of a range, where `efficiency` is the greatest
    doubts: tuple[Limit, ...] = ()  # beyond one of these the maker publishes nothing, so the unit cannot be confirmed

    @cached_property
    def ambient_c(self) -> Floats:
        return either(stated_ambient_c(self.duty), self.constants["usual_ambient_c"])

    def cooling_share(self) -> Floats:
        """The share of its usual heat that a case sheds in this ambient. A cold room is given no credit."""
        oil_c = self.constants["oil_limit_c"]
        return _within_one((oil_c - self.ambient_c) / (oil_c - self.constants["usual_ambient_c"]))

    def doubt(self, most: Limit, penalty: Floats | float) -> None:
        """Add an upper limit beyond which the unit is not confirmed, with a ranking penalty there."""
        self.doubts += (most,)
        self.practice = self.practice + penalty * (most.value > most.limit * (1 + TOLERANCE))

    def allow_for_starts(self) -> None:
        """Raise the service factor by the table of each unit's scheme."""
        if (starts := _starts(self.duty)) is NONE:
            return
        catalog, most = self.catalog, NONE
        for scheme in catalog.index(f"{self.kind}_start_factors", "scheme"):
            factor, addition, end = (
                only(self.scheme == scheme, self.duty.each(start_figure, catalog, self.kind, scheme, column))
                for column in ("factor", "addition", "starts_up_to")
            )
            self.service_factor = either((self.service_factor * factor + addition).round(6), self.service_factor)
            most = either(end, most)
        limit = at_most("number of starts an hour", starts, most, "", "Its maker's factors end there: ask the maker")
        can_be_quoted = self.duty.each(is_servo) == 0  # no gearhead is
        self.doubt(limit, self.constants["penalty_unconfirmed"] * can_be_quoted)

    def wants_inch(self) -> Flags:
        """For a unit that is made with either kind of shaft. A named motor decides, and otherwise the market."""
        duty = self.duty
        is_named = _names_motor(duty) > 0
        return np.where(is_named, duty.on_nema_motor & (_is_metric_only(duty) == 0), is_american(duty) > 0)

    def choose_input(self, named_flange: Floats = NONE) -> None:
        """A flange or a free shaft. `named_flange` is 1 or 0 where a given name decides."""
        duty, ends = self.duty, self.ends
        self.nema_face = nema_faces(duty)
        least = np.where(self.is_inch, ends.nema_frame_min, ends.iec_frame_min)
        most = np.where(self.is_inch, ends.nema_frame_max, ends.iec_frame_max)
        frame = np.where(self.is_inch, self.nema_face, duty.iec_frame)
        self.takes_motor = fits = (frame >= least) & (frame <= most)
        is_named, has_frames = _names_motor(duty) > 0, least > 0
        is_at_home = self.is_inch | is_named | (is_american(duty) == 0)
        is_wanted = (ends.is_gearmotor & is_at_home) | (_names_flanged_motor(duty) > 0)
        suits_flange = (fits & is_wanted) | (has_frames & np.isnan(ends.input_shaft_mm))
        self.is_flanged = ends.is_gearhead | (either(named_flange, 1.0 * suits_flange) > 0)
        if (misfits := self.is_flanged & has_frames & ~fits).any():
            is_known = is_named | ((is_selected(duty) > 0) & (duty.power_kw > 0))
            needed = only(misfits & is_known, 1)
            advice = "Its flange takes another motor: choose a unit with a solid input shaft."
            self.wheel_limits += (at_least("motor flanges that fit", np.where(fits, 1.0, 0), needed, "", advice),)

    def _bore_for(self, shaft_mm: Floats) -> Floats:
        """The nearer of the keyed bores, unless only a bushing or a shrink disc fits."""
        ends = self.ends
        is_nearer = np.abs(ends.other_bore_mm - shaft_mm) < np.abs(ends.bore_mm - shaft_mm)
        keyed_mm = np.where(is_nearer, ends.other_bore_mm, ends.bore_mm)
        further_mm = self.table("further bore").reached(shaft_mm + _BORE_PLAY_MM, self.series_id)
        self.has_further_bore = (shaft_mm - further_mm <= _BORE_PLAY_MM) & (np.abs(keyed_mm - shaft_mm) > _BORE_PLAY_MM)
        return np.where(self.has_further_bore, further_mm, keyed_mm)

    def _mount(self, wanted: Floats) -> None:
        """Unless a mounting is wanted, a hollow unit hangs on the machine's shaft and a solid one stands on feet."""
        ends = self.ends
        self.mounting = either(wanted, np.where(self.is_hollow, SHAFT, np.where(ends.has_feet, FOOT, FLANGE)))
        if np.isnan(wanted).all():
            return
        can_stand = ends.has_feet & (~self.is_hollow | (is_selected(self.duty) == 0))
        for mounting, is_offered, name, advice in (
            (FOOT, can_stand, "foot mountings", "It is not listed with feet and a solid shaft: change --mounting."),
            (FLANGE, ends.has_output_flange, "output flanges", "It is not listed with a flange: change --mounting."),
            (SHAFT, self.is_hollow, "hollow outputs", "It cannot hang on the machine's shaft: change --mounting."),
        ):
            self.wheel_limits += (
                at_least(name, np.where(is_offered, 1.0, 0), only(wanted == mounting, 1), "", advice),
            )

    def choose_output(self) -> None:
        """A hollow or a solid shaft, and the mounting."""
        duty, ends, shaft_mm = self.duty, self.ends, _driven_shaft_mm(self.duty)
        mounting = either(stated_mounting(duty), usual_mounting(self))
        bore_mm = ends.bore_mm if shaft_mm is NONE else self._bore_for(shaft_mm)
        has_no_bore, misses_shaft = np.isnan(bore_mm), np.abs(bore_mm - shaft_mm) > _BORE_PLAY_MM
        is_coupled = (misses_shaft | (mounting == FOOT) | (_turns_girth_gear(duty) > 0)) & (mounting != SHAFT)
        wants_solid = duty.drives_wheel | has_no_bore | is_coupled
        self.is_hollow = ~(wants_solid & (ends.output_shaft_mm > 0) | duty.drives_wheel & has_no_bore)
        self.output_mm = np.where(self.is_hollow, bore_mm, ends.output_shaft_mm)
        self._mount(mounting)
        if duty.drives_wheel.any():
            needed = only(duty.drives_wheel & self.is_hollow, 1)
            advice = "This size has only a hollow output, which takes no pulley or sprocket."
            self.wheel_limits += (at_least("solid output shafts", np.zeros(len(bore_mm)), needed, "", advice),)
        if shaft_mm is not NONE:
            only_mm = only(self.is_hollow & misses_shaft, bore_mm)
            advice = "No bore of its hollow output fits: turn the machine's shaft to the nearest."
            self.wheel_limits += (
                of_size(at_least("hollow bore (min)", shaft_mm, only(shaft_mm < only_mm, only_mm), "mm", advice)),
                of_size(at_most("hollow bore (max)", shaft_mm, only(shaft_mm > only_mm, only_mm), "mm", advice)),
            )

    def set_seats(self, input_n: Floats, output_n: Floats) -> None:
        """Give the chosen ends their side-load limits."""
        ends, is_free, is_solid = self.ends, ~self.is_flanged, ~self.is_hollow
        input_end = only(is_free, ends.input_shaft_mm), only(is_free, ends.input_length_mm), only(is_free, input_n)
        output_end = only(is_solid, ends.output_shaft_mm), only(is_solid, ends.output_length_mm), output_n
        self.seats = (
            _seat(*input_end, ends.input_a_mm, ends.input_b_mm, ends.overhung_scheme),
            _seat(*output_end, ends.output_a_mm, ends.output_b_mm, ends.overhung_scheme),
        )
        carries_wheel = self.duty.is_wheel_driven, self.duty.drives_wheel
        for end, seat, has_wheel in zip(("input", "output"), self.seats, carries_wheel, strict=True):
            if has_wheel.any():
                allowed_n = either(seat.side_load_n, 0)
                needed_n = only(has_wheel & (allowed_n == 0), 1)
                advice = f"No overhung load is published for its {end} shaft: couple it, or choose another unit."
                self.wheel_limits += (at_least(f"{end} side load allowed", allowed_n, needed_n, "N", advice),)

    def limit_running(self, thermal_kw: Floats, max_speed_rpm: Floats) -> None:
        """Set the rated power from `most_kw`, and check the speed and the heat. Heat takes no service factor.

        The speed is no wheel limit, as the search screens a band of speeds by its two ends.
        """
        speed_rpm, power_kw = self.small_speed_rpm, self.duty.power_kw
        self.thermal_kw = thermal_kw
        self.rated_power_kw = only(speed_rpm <= max_speed_rpm, self.most_kw)
        advice = "Use a slower motor, or a belt before it."
        self.limits = (at_most("input speed", speed_rpm, max_speed_rpm, "rpm", advice),)
        advice = "Allow a larger or more efficient unit, or ask its maker about cooling."
        self.wheel_limits += (at_most("thermal power", power_kw, only(power_kw > 0, thermal_kw), "kW", advice),)

    @cached_property
    def needs_backstop(self) -> Flags:
        """Only a unit that drives the machine itself can hold its load: a chain after it might break."""
        return (
            (self.duty.each(wants_backstop, self.catalog) > 0) & (is_selected(self.duty) > 0) & ~self.duty.drives_wheel
        )

    def _fitting_penalty(self) -> Floats:
        """For a coupling, a belt or a backstop that another unit would spare."""
        constants, duty, penalty = self.constants, self.duty, ZERO
        is_on_motor = (duty.iec_frame > 0) | (self.nema_face > 0)
        is_small = duty.power_kw / duty.load_share <= constants["gearmotor_power_kw"]
        wants_hollow = (_prefers_hollow(duty) > 0) & ~duty.drives_wheel
        for name, applies, is_spared in (
            ("penalty_solid_output", duty.is_wheel_driven & ~duty.drives_wheel, self.is_hollow),
            ("penalty_coupled_output", wants_hollow & ~duty.is_wheel_driven, self.is_hollow | self.ends.is_gearhead),
            ("penalty_coupled_motor", is_on_motor, self.is_flanged | ~self.ends.is_gearmotor),
            ("penalty_unused_flange", _names_flanged_motor(duty) > 0, self.is_flanged),
            ("penalty_no_gearmotor", is_small & (is_on_motor | duty.is_wheel_driven), self.is_flanged),
            ("penalty_no_backstop", self.needs_backstop, self.has_backstop),
            ("penalty_servo", duty.each(is_servo) > 0, self.ends.is_gearhead),
        ):
            if applies.any():
                penalty = penalty + constants[name] * (applies & ~is_spared)
        return penalty

    def _is_oversize(self, peak_share: Floats) -> Flags:
        """Whether a far smaller unit would do. Heat, a peak or a wheel's pull may call for a large one."""
        constants, duty = self.catalog.constants(), self.duty
        torque_share = at_any_speed(duty.power_kw * self.service_factor / self.most_kw)
        is_idle = np.fmax(torque_share, at_any_speed(peak_share)) * constants["oversize_unit_ratio"] < 1
        is_hot = at_any_speed(duty.power_kw / self.thermal_kw) * constants["margin_high_ratio"] > 1
        is_large = self.wheel_mass_kg > constants["oversize_unit_kg"]
        is_oversize: Flags = is_idle & is_large & ~is_hot & ~duty.drives_wheel
        return is_oversize

    def _form_penalty(self, peak_share: Floats) -> Floats:
        """Enough that a unit to be quoted leads. No listed unit has a CEMA drive shaft for a screw."""
        duty, ends = self.duty, self.ends
        is_misfit = self._is_oversize(peak_share) | ((_is_us_screw(duty) > 0) & duty.drives_machine)
        is_misfit = is_misfit & (duty.each(is_open_choice, self.catalog) > 0)
        is_misfit = is_misfit | has_unusual_form(self, self.is_flanged, self.scheme == "industrial")
        return np.where(is_misfit & ~ends.is_gearhead, self.catalog.constants()["unusual_form_marks"], 0.0)

    def unusual_penalty(self, peak_share: Floats = NONE) -> Floats:
        """For the ranking: where the trade would use a belt or a chain, or another unit. A gearhead may run fast.

        `peak_share` is the stated peak torque over that allowed.
        """
        constants, duty = self.constants, self.duty
        is_geared = (_hardest_rpm(duty) < constants["usual_input_rpm"]) & ~duty.is_wheel_driven & (duty.power_kw > 0)
        fastness = ln_over(self.output_speed_rpm, constants["usual_output_rpm"])
        of_speeds = (
            constants["penalty_low_ratio"] * (self.wheel_ratio < constants["usual_least_ratio"])
            + constants["penalty_fast_output"] * (fastness + (fastness > 0))
            + constants["penalty_slow_input"] * is_geared
        ) * (duty.each(wants_gearmotor, self.catalog) == 0)
        of_gearhead = constants["penalty_low_ratio"] * (
            self.wheel_ratio <= self.catalog.constants()["servo_belt_ratio"]
        )
        of_form = self._fitting_penalty() + self._form_penalty(peak_share)
        return np.where(self.ends.is_gearhead, of_gearhead, of_speeds) + of_form
