"""Jobs that can be rated together, each with its slice of the wheel pairs."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from selector.catalog.columns import NONE, Floats, Indices, each_once, only
from selector.catalog.database import Catalog, cached
from selector.engine.search.bores import fit_to_shaft, shafts_of
from selector.engine.search.jobs import (
    WIDTH_TOLERANCE_MM,
    Direction,
    Job,
    directions,
    duty_columns,
    is_shock,
    power_exponent,
)
from selector.engine.search.torques import thin_bore_marks, torques_of
from selector.engine.search.wheel_pairs import forms_of, given_pairs, listed_pairs, listed_ratios
from selector.engine.service import conditions
from selector.engine.service.factors import Service, service_factors, usage
from selector.engine.service.motors import is_motor
from selector.engine.service.usual_drives import flanged_motor_marks, unusual_drive_marks
from selector.kinds import SEARCHED, bases_of
from selector.kinds.base.candidates import Drives
from selector.kinds.base.kind import AnyKind
from selector.models.duty import Duty

MOST_DIRECTIONS = 256  # that are rated together


class Fit(NamedTuple):
    """A duty's service factor for each form, and the marks against each. Many duties share one."""

    factors: Floats
    marks: Floats


def _form_factors(catalog: Catalog, kind: str, duty: Duty, services: dict[str, Service]) -> Floats:
    """The duty's service factor for each form, and NaN for a form that it rules out."""
    forms, given = forms_of(catalog, kind), duty.hardware
    allowed = (forms.tooth_pitch_mm == 0) == bool(given.pitch_mm)
    allowed &= np.isnan(forms.count) | (forms.count == given.count) if given.count else forms.is_offered
    if duty.series:
        allowed &= [series is None or series in duty.series for series in forms.series.tolist()]
    if duty.market and (SEARCHED[kind].has_wheels or not duty.series):  # a unit that is named is taken as it is
        allowed &= [market in (None, duty.market) for market in forms.market.tolist()]
    if given.width_mm:  # one that is not listed runs on the wheels of the next wider
        wide_enough = forms.width_mm[allowed & (forms.width_mm >= given.width_mm - WIDTH_TOLERANCE_MM)]
        allowed &= np.isnan(forms.width_mm) | (forms.width_mm == wide_enough.min(initial=np.inf))
    for size in given.wheels:
        if size.kind:  # a wheel's number
            width_mm = np.minimum(forms.width_mm, given.width_mm or np.inf)
            allowed &= size.kind == kind and ~(width_mm > (size.width_mm or np.nan) + WIDTH_TOLERANCE_MM)
            if size.groove:
                allowed &= (forms.groove == size.groove) | (forms.series == size.groove) & bool(size.teeth)
            if size.count and not given.count:
                allowed &= forms.count == size.count
    if duty.right_angle and catalog.traits(kind)["shafts"] == "either":
        allowed &= forms.is_right_angle
    factors = {scheme: service.factor for scheme, service in services.items()}
    return only(allowed, np.array([factors.get(scheme, np.nan) for scheme in forms.scheme.tolist()]))


def _form_marks(catalog: Catalog, kind: AnyKind, duty: Duty, can_jam: bool) -> Floats:
    """How ill each form suits the duty."""
    constants, markets = catalog.constants(), forms_of(catalog, kind.name).market
    marks = conditions.marks(catalog, conditions.effects(catalog, kind.name, duty))
    marks += constants["no_slip_shock_marks"] * (can_jam and not catalog.traits(kind.name)["slips"])
    is_foreign = np.array([market not in (None, duty.home_market) for market in markets.tolist()])
    is_chosen = not (duty.command == "check" or duty.series)
    return np.asarray(marks + constants["other_market_marks"] * (is_foreign & is_chosen), np.float64)


class Slices:
    """Directions of one kind that are alike in their basis, order and prices, and in what they give."""

    def __init__(self, catalog: Catalog, kind: AnyKind, rating: str, rows: Sequence[Direction]) -> None:
        self.catalog, self.kind, self.directions, job = catalog, kind, rows, rows[0].job
        self.rank_by, self.prices, self.gives_wheels = job.duty.rank_by, job.prices, job.gives_wheels
        self.duties = duty_columns(catalog, kind, rating, rows)
        keys = [(id(row.job.duty), row.job.is_first_stage) for row in rows]  # a train tries one duty at many ratios
        fits = {key: self._fit(row.job) for key, row in dict(zip(keys, rows, strict=True)).items()}
        self.fits = [fits[key] for key in keys]
        distinct, self._fit_row = each_once(self.fits)
        self._factors, self._marks = np.array(distinct).swapaxes(0, 1)
        self._job_marks = np.array([row.job.marks for row in rows], np.float64)
        self.shafts = shafts_of(rows, self.duties.motors) if kind.has_wheels else (None, None)
        if self.gives_wheels:
            self.table, owner = given_pairs(catalog, kind, rows, ~np.isnan(self._factors[self._fit_row]))
            self.start, self.stop = owner.searchsorted(self.duties.row), owner.searchsorted(self.duties.row, "right")
        else:
            self.table = listed_pairs(catalog, kind.name)
            self.start = self.table.wheel_ratio.searchsorted([row.least_ratio for row in rows])
            self.stop = self.table.wheel_ratio.searchsorted([row.most_ratio for row in rows], "right")

    def _fit(self, job: Job) -> Fit:
        catalog, kind, duty = self.catalog, self.kind.name, job.duty
        known, given = _known_factors(catalog), duty.hardware
        can_jam = job.is_first_stage and is_shock(catalog, duty) and is_motor(catalog, duty)
        unusual = unusual_drive_marks(catalog, self.kind.stands_in_for or kind, duty) if job.is_first_stage else 0
        if job.is_first_stage and self.kind.has_wheels:
            unusual += flanged_motor_marks(catalog, duty)
        service = (usage(catalog, kind, duty), duty.service_factor, can_jam, unusual)
        scope = (duty.command, duty.right_angle, duty.market, duty.input_units, duty.motor, *duty.series)
        wheels = job.gives_wheels and [(size.kind, size.groove, size.count, size.width_mm) for size in given.wheels]
        parts = (given.count, given.width_mm, given.pitch_mm, *(wheels or ()))
        key = (kind, service, scope, parts, duty.has_conditions and tuple(conditions.stated(duty).items()))
        if (fit := known.get(key)) is None:
            if len(known) > 8 * MOST_DIRECTIONS:
                known.clear()
            factors = _form_factors(catalog, kind, duty, service_factors(catalog, kind, duty))
            factors = np.where(self.kind.suits(catalog, duty), factors, np.nan)
            fit = known[key] = Fit(factors, _form_marks(catalog, self.kind, duty, can_jam) + unusual)
        return fit

    def allowed(self, row: int) -> Indices:
        """The rows of the table that one direction may use."""
        start, stop = self.start.item(row), self.stop.item(row)
        is_allowed = self.fits[row].factors.take(self.table.form_row[start:stop]) > 0
        if sizes_mm := self.directions[row].job.large_wheel_mm:
            large_mm = self.table.large.diameter_mm[start:stop]
            is_allowed &= (sizes_mm[0] <= large_mm) & (large_mm <= sizes_mm[1])
        return np.flatnonzero(is_allowed) + start

    def running(self, duty_rows: Indices, pair_rows: Indices) -> Drives:
        """Rows of the table, each put to a direction and run by its kind."""
        duty, pair = self.duties[duty_rows], self.table[pair_rows]
        drive: Drives = self.kind.drives.of(forms_of(self.catalog, self.kind.name), pair.form_row)
        drive.catalog, drive.duty, drive.small, drive.large = self.catalog, duty, pair.small, pair.large
        drive.wheel_ratio, drive.wheel_mass_kg = pair.wheel_ratio, pair.small.mass_kg + pair.large.mass_kg
        drive.kind = self.kind.name
        step_up = np.where(duty.speeds_up, pair.wheel_ratio, 1)
        drive.small_speed_rpm = duty.speed_rpm * step_up
        drive.output_speed_rpm = duty.top_speed_rpm * step_up / np.where(duty.speeds_up, 1, pair.wheel_ratio)
        if duty.speed_of_power_rpm is not NONE:
            faster = np.fmax(drive.output_speed_rpm / duty.speed_of_power_rpm, 1)
            drive.power_gain = faster ** duty.each(power_exponent, self.catalog)
            duty.power_kw = duty.power_kw * drive.power_gain
        fit = self._fit_row.take(duty_rows), pair.form_row
        drive.service_factor, drive.suitability = self._factors[fit], self._marks[fit] + self._job_marks.take(duty_rows)
        drive.run()
        for wheels, shafts in zip((drive.small, drive.large), self.shafts, strict=True):
            if shafts:
                fit_to_shaft(self.catalog, wheels, shafts[duty_rows])
        drive.torques = torques_of(drive)
        if drive.output_mm is not NONE:
            drive.suitability = drive.suitability + thin_bore_marks(drive)
        return drive


@cached
def _known_factors(catalog: Catalog) -> dict[object, Fit]:
    return {}


def sliced_jobs(catalog: Catalog, kind: AnyKind, jobs: Iterable[Job], most: int = MOST_DIRECTIONS) -> Iterator[Slices]:
    """The jobs' directions in groups that can be rated together. Those of one job stay together."""
    groups: dict[tuple[object, ...], list[list[Direction]]] = {}
    for row in (row for job in jobs for row in directions(catalog, job, kind)):
        job, duty, gives_wheels = row.job, row.job.duty, row.job.gives_wheels
        least_ratio, most_ratio = listed_ratios(catalog, kind.name)
        if (row.most_ratio < least_ratio or row.least_ratio > most_ratio) and not gives_wheels:
            continue
        rating = duty.rating if duty.rating and duty.rating in bases_of(catalog, kind.name) else "default"
        shape = (gives_wheels, not duty.slowest_rated_rpm, not duty.hardware.pitch_mm, duty.rank_by, job.prices)
        runs = groups.setdefault((rating, *shape), [[]])
        if len(runs[-1]) >= most and runs[-1][-1].job is not job:
            runs.append([])
        runs[-1].append(row)
    return (Slices(catalog, kind, str(key[0]), run) for key, runs in groups.items() for run in runs)
