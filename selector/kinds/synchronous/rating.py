"""Timing belts: every pulley pair and width with every listed length, rated at the small pulley.

A belt of unknown make gets the lower grade. The ratio of GT2 to GT3 was measured on 8MGT alone. The copy of the Poly
Chain Carbon table ends at 38 teeth, whose rating is kept for larger pulleys, as they carry no less; its add-on and
length factors are GT2's. One Optibelt HTD figure that is a quarter above SDP/SI's is cut to that. Exactly 8 or 16 h a
day takes the harder service factor, as Gates' own example does.
"""

from functools import cache, cached_property
from operator import attrgetter

import numpy as np

from selector.catalog.columns import NONE, UNLIMITED, ZERO, Columns, Flags, Floats, Indices, Texts, either, fetch, only
from selector.catalog.database import Row
from selector.kinds.base.basic_ratings import layers
from selector.kinds.base.belts import Belt, BeltDrives, unlisted_length_mm
from selector.kinds.base.candidates import at_least, at_most, given_length_mm, given_pitch_mm, given_width_mm, named
from selector.kinds.base.formulas import LONGER, at_any_speed, clearance_limit, peak_pull_n
from selector.kinds.base.idlers import idler_addition
from selector.kinds.synchronous.given import is_below_better_grade, marked_grade_factor, own_ending, own_figure
from selector.mechanics.friction import centrifugal_tension_n
from selector.mechanics.rotation import effective_pull_n, rim_speed_m_s

KW_PER_N_M_RPM = np.pi / 30000
LARGER = "Allow a larger small pulley, or a finer pitch."
SLOWER = "Use a smaller small pulley, or a finer pitch."
PEAK = "Allow a wider belt or larger pulleys, or limit the torque."

_max_diameter_mm = attrgetter("max_diameter_mm")


class Profile(Columns):
    """A profile at one width."""

    rating_basis: Texts
    is_rated: Flags
    name_ending: Texts
    height_mm: Floats
    width_factor: Floats
    greatest_length_factor: Floats
    allowable_tension_n: Floats
    running_mass_kg_m: Floats
    mass_kg_m: Floats
    max_linear_speed_m_s: Floats
    max_speed_rpm: Floats
    shaft_load_ratio: Floats
    better_load_ratio: Floats  # of a better grade, over the running pull
    small_flanged_mm: Floats
    both_flanged_mm: Floats
    take_up_length_ratio: Floats
    take_up_centre_ratio: Floats
    adds_by_length: Flags
    marks: Floats
    k1: Floats
    k2: Floats
    k3: Floats
    k4: Floats
    min_speed_rpm: Floats
    least_rated_teeth: Floats
    greatest_addon_n_m: Floats
    cord_force_n: Floats
    most_teeth: Floats
    tooth_share: Floats


def fitted_torque_n_m(fit: Profile, diameter_mm: Floats, speed_rpm: Floats) -> Floats:
    """At the base width. The fits are within 0.5 % of the makers' tables."""
    run = diameter_mm * np.maximum(speed_rpm, fit.min_speed_rpm) / 1000
    return diameter_mm * (fit.k1 - fit.k3 * run * run - fit.k4 * np.log10(run)) - fit.k2


class TimingBelt(Belt):
    teeth: Floats
    marks: Floats


class TimingDrives(BeltDrives):
    """A belt that is given by its pitch alone has no row in the catalogue, and takes its sizes from the duty."""

    rest_force_n: Floats = NONE
    peak_factor: Floats = NONE
    speed_up_addition: Floats = NONE

    def tooth_pull_n(self, tooth_force_n: Floats, teeth: Floats, credit: Row | None = None) -> Floats:
        """What the teeth in mesh carry, as far as the cords allow. `credit` is that of another make."""
        most_teeth, share = (credit["most_teeth"], credit["share"]) if credit else (self.most_teeth, self.tooth_share)
        teeth_n = tooth_force_n * self.width_factor * np.minimum(teeth, most_teeth)
        pull_n: Floats = share * np.minimum(teeth_n, either(self.cord_force_n, UNLIMITED))
        return pull_n

    def power_kw(self, length_factor: Floats, mesh_factor: Floats, teeth: Floats, addon_n_m: Floats) -> Floats:
        """By a table or its fit, by allowable tension, or by the force on each of the `teeth` in mesh."""
        factor, speed_m_s = self.width_factor * mesh_factor, self.linear_speed_m_s
        base_kw = self.table_kw + addon_n_m * self.small_speed_rpm * KW_PER_N_M_RPM
        pull_n = factor * self.tension_n - centrifugal_tension_n(self.running_mass_kg_m, speed_m_s)
        pull_n = either(pull_n, self.tooth_pull_n(self.tooth_force_n, teeth))
        return either(base_kw * length_factor * factor, pull_n * speed_m_s / 1000)

    def _take_width(self) -> None:
        """A width that is not listed has figures between those of its neighbours."""
        profile, duty = self.profile, self.duty
        self.width_factor, self.cord_force_n = profile.width_factor, profile.cord_force_n
        self.mass_kg_m, self.running_mass_kg_m = profile.mass_kg_m, profile.running_mass_kg_m
        if (own_mm := duty.each(own_figure, self.catalog, "width_mm")) is not NONE:
            self.width_factor = either(duty.each(own_figure, self.catalog, "width_factor"), self.width_factor)
            self.cord_force_n = either(duty.each(own_figure, self.catalog, "cord_force_n"), self.cord_force_n)
            share = either(own_mm / self.width_mm, 1)
            self.mass_kg_m, self.running_mass_kg_m = share * self.mass_kg_m, share * self.running_mass_kg_m
            self.width_mm: Floats = either(own_mm, self.width_mm)

    def _take_basic_rating(self) -> None:
        """Each profile has one of the three. On a stated basis, the others have none."""
        profile, catalog, rating = self.profile, self.catalog, self.duty.rating
        small, rpm = self.small, self.small_speed_rpm
        self.tables = tuple(layer.rate(self, small.teeth) for layer in layers(catalog, "synchronous", rating))
        fastest_rpm = self.table("rated speed").covering(small.teeth, self.series_id)
        is_covered = (rpm <= fastest_rpm) & (small.teeth >= profile.least_rated_teeth)
        fitted_kw = only(is_covered, fitted_torque_n_m(profile, small.diameter_mm, rpm) * rpm * KW_PER_N_M_RPM)
        self.tension_n: Floats = profile.allowable_tension_n
        self.tooth_force_n = self.table("tooth force").interpolated(rpm, self.series_id)
        self.most_teeth, self.tooth_share = profile.most_teeth, profile.tooth_share
        if rating != "default":
            is_on_basis = profile.rating_basis == rating
            fitted_kw, self.tension_n = only(is_on_basis, fitted_kw), only(is_on_basis, self.tension_n)
            credit = catalog.index("synchronous_tooth_credits", "rating_basis").get(rating, {})
            self.most_teeth, share = (np.array(credit.get(name), float) for name in ("most_teeth", "share"))
            self.tooth_share = np.where(is_on_basis, profile.tooth_share, share)
        self.points_kw = self.tables[0].power_kw if self.tables else NONE
        if (is_older := self.duty.each(is_below_better_grade, catalog)) is not NONE:
            self.points_kw = only(np.isnan(is_older), self.points_kw)
        self.table_kw: Floats = either(self.points_kw, fitted_kw)

    def _take_peak(self) -> None:
        """A belt that is rated by its teeth meets the peak at rest. For any other, the service factor covers it."""
        self.peak_pull_n = peak_pull_n(self)
        if self.peak_pull_n is NONE:
            return
        self.rest_force_n = self.table("tooth force").reached(ZERO, self.series_id)
        running_n = at_any_speed(effective_pull_n(self.duty.power_kw, self.linear_speed_m_s))
        self.peak_factor = only(np.isnan(self.rest_force_n), (self.peak_pull_n / running_n).round(6))
        self.service_factor = np.fmax(self.service_factor, self.peak_factor)

    def _add_to_service_factor(self) -> None:
        adds = ~self.duty.factor_is_stated
        if (speeds_up := adds & self.duty.speeds_up).any():
            self.speed_up_addition = only(speeds_up, self.table("speed-up").reached(self.wheel_ratio))
        self.slow_addition = only(adds, self.table("slow").covering(self.small_speed_rpm, self.series_id))
        for_idlers = self.duty.each(idler_addition, self.catalog, self.kind)
        for addition in (self.speed_up_addition, self.slow_addition, for_idlers):
            self.service_factor = self.service_factor + either(addition, 0)

    def run(self) -> None:
        small, large, rpm = self.small, self.large, self.small_speed_rpm
        self.profile = profile = fetch(self.catalog, Profile, "synchronous_forms")[self.form_row]
        self.linear_speed_m_s = rim_speed_m_s(small.diameter_mm, rpm)
        self._take_peak()
        self._add_to_service_factor()
        self._take_width()
        self._take_basic_rating()
        addon_n_m = self.table("add-on").reached(self.wheel_ratio, self.series_id)
        self.addon_n_m = either(addon_n_m, 0) * ~self.duty.speeds_up
        self.large_is_bare = self.table("flangeless").reached(large.teeth, self.form_row) == large.teeth
        fewest_teeth = self.table("least teeth").reached(ZERO, self.series_id)
        rim_m_s = rim_speed_m_s(large.outside_diameter_mm, rpm / self.wheel_ratio)
        self.wheel_limits = (
            at_least("small pulley teeth", small.teeth, fewest_teeth, "", LARGER),
            at_most("small pulley speed", rpm, profile.max_speed_rpm, "rpm", "Use a finer pitch."),
            at_most("belt speed", self.linear_speed_m_s, profile.max_linear_speed_m_s, "m/s", SLOWER),
            at_most("rim speed", rim_m_s, only(profile.is_rated, self.constants["max_rim_speed_m_s"]), "m/s", SLOWER),
        )

    def lengths(self, least_mm: Floats, most_mm: Floats) -> tuple[Indices, Indices]:
        """A belt of any pitch takes the given length, or else the shortest and the two beside the wanted centres.

        Its number is its teeth, negated.
        """
        pitch_mm = given_pitch_mm(self.duty)
        if pitch_mm is NONE:
            return super().lengths(least_mm, most_mm)
        fewest, wanted = self.length_at_mm(least_mm) / pitch_mm, self.length_at_mm(self.centre_target_mm) // pitch_mm
        given = (given_length_mm(self.duty) / pitch_mm).round()
        teeth = either(given, np.stack([np.ceil(fewest + 1e-6), wanted, wanted + 1]))
        rows, tries = np.nonzero((teeth >= fewest).T)
        return rows, -teeth[tries, rows].astype(np.intp)

    def _lay_belt(self, member: Indices) -> None:
        """A listed one, one of an unlisted length, or one of any pitch."""
        self.belt = fetch(self.catalog, TimingBelt, "synchronous_members", blank_row=True)[np.maximum(member, -1)]
        self.belt_teeth, length_mm = self.belt.teeth, self.belt.length_mm
        if (pitch_mm := given_pitch_mm(self.duty)) is not NONE:
            self.belt_teeth = -member.astype(np.float64)
            length_mm = self.belt_teeth * pitch_mm
            self.groove = named("{:g} mm pitch".format, np.broadcast_to(pitch_mm, member.shape))
            self.width_mm = given_width_mm(self.duty)
            guessed_mm = either(self.width_mm, self.constants["any_pitch_width_pitches"] * pitch_mm)
            self.face_width_mm = guessed_mm + self.constants["face_extra_pitches"] * pitch_mm
        if (own_mm := unlisted_length_mm(self.duty)) is not NONE:
            self.belt_teeth = either((own_mm / self.tooth_pitch_mm).round(), self.belt_teeth)
        self.lay(either(own_mm, length_mm))

    def _set_travel(self) -> None:
        """The belt must go on over the flanges of the small pulley, or of both."""
        profile = self.profile
        self.is_long = self.centre_mm >= self.constants["both_flanged_ratio"] * self.small.diameter_mm
        self.over_both = over_both = self.is_long | (self.wheel_ratio == 1) | ~self.large_is_bare
        inward_mm = np.where(profile.adds_by_length, self.table("installation").reached(self.length_mm), 0)
        outward_mm = np.where(profile.adds_by_length, self.table("take-up").reached(self.length_mm), 0)
        self.installation_mm = inward_mm + np.where(over_both, profile.both_flanged_mm, profile.small_flanged_mm)
        outward_mm += profile.take_up_length_ratio * self.length_mm
        self.take_up_mm = outward_mm + profile.take_up_centre_ratio * self.centre_mm

    def _set_shaft_load(self) -> None:
        """A better grade is tensioned for the running pull, and not for the design pull."""
        self.shaft_load_n = self.profile.shaft_load_ratio * self.greatest_pull_n
        if (is_better := (self.profile.better_load_ratio > 0) & (self.points_kw > 0)).any():
            at_rest_n = self.profile.better_load_ratio * self.greatest_pull_n / self.service_factor
            better_n = np.fmax(at_rest_n, self.constants["static_load_ratio"] * self.greatest_pull_n)
            self.shaft_load_n = np.where(is_better, better_n, self.shaft_load_n)

    def rate(self, member: Indices) -> None:
        self._lay_belt(member)
        self.teeth_in_mesh = np.floor(self.small.teeth * self.wrap_deg / 360 + 1e-9)
        self.mesh_factor = either(self.table("mesh factor").reached(self.teeth_in_mesh), 0)
        self.length_factor = self.table("length factor").reached(self.length_mm, self.series_id)
        self.grade_factor = self.duty.each(marked_grade_factor, self.catalog)
        rated_kw = self.power_kw(self.length_factor, self.mesh_factor, self.teeth_in_mesh, self.addon_n_m)
        self.rated_power_kw = only(rated_kw > 0, rated_kw * either(self.grade_factor, 1))
        self.greatest_pull_n = np.fmax(self.design_pull_n, self.peak_pull_n)
        self._set_shaft_load()
        self.member_mass_kg = self.mass_kg_m * self.length_mm / 1000
        self._set_travel()
        meshing = at_least("teeth in mesh", self.teeth_in_mesh, self.constants["min_teeth_in_mesh"], "", LONGER)
        self.limits = (meshing, clearance_limit(self))
        if self.peak_pull_n is not NONE:  # where no service factor covers it
            running_n = effective_pull_n(self.rated_power_kw, self.linear_speed_m_s)
            most_n = either(self.tooth_pull_n(self.rest_force_n, self.teeth_in_mesh), running_n)
            applies = (self.peak_pull_n > 0) & np.isnan(self.peak_factor)
            self.limits += (at_most("peak pull", self.peak_pull_n, only(applies, most_n), "N", PEAK),)
        if (most_mm := self.duty.each(_max_diameter_mm)) is not NONE:  # a flange is taken to be as high as the belt
            outside_mm = np.where(self.over_both, self.large.outside_diameter_mm, self.small.outside_diameter_mm)
            flange_mm = outside_mm + 2 * either(self.profile.height_mm, 0)
            self.limits += (at_most("diameter over the flanges", flange_mm, most_mm, "mm", "Raise --max-diameter."),)

    @cached_property
    def part(self) -> Texts:
        if given_pitch_mm(self.duty) is not NONE:
            return named("{:g}T, {}".format, self.belt_teeth, self.groove)
        own = cache(lambda row: own_ending(self.duty.every[row], self.catalog))
        columns = self.duty.row, self.belt.part, self.profile.name_ending
        return self.own_part(named(lambda row, belt, ending: belt + (own(row) or ending), *columns))
