"""What the fitter of a timing belt needs: flanges, the tension and how to measure it."""

import math
from collections.abc import Iterator
from functools import partial
from operator import itemgetter

from selector.catalog.database import Row
from selector.kinds.base.kind import Candidate, Details, by_rule, resting_shaft_load, show_mm
from selector.kinds.synchronous.rating import TimingDrives
from selector.mechanics.strand import span_frequency_hz
from selector.models.design import Figure


def _running_load(drive: TimingDrives, at: Candidate, span_n: float) -> Figure:
    """That of a belt that has run in: its two spans' tension, and no less than the pull at the driver's own power."""
    spans_n = 2 * span_n * math.sin(math.radians(at(drive.wrap_deg)) / 2)
    pull_n = at.peak(drive.design_pull_n / drive.service_factor)
    return Figure("shaft load, running", max(spans_n, pull_n), "N", None, "running_load")


def _by_table(drive: TimingDrives, at: Candidate, span_mm: float, rule: Row, row: Row | None) -> Iterator[Figure]:
    """The method of Gates and SDP/SI, which deflects the span by 1/64. `row` is that of the nearest listed width."""
    source, mass_kg_m = rule["source"], at(drive.mass_kg_m)
    share = at(drive.width_mm) / row["width_mm"] if row else 0
    static_n = row["least_tension_n"] * share if row else 0
    for pull_n, factor, speed_m_s in at.each_speed(drive.greatest_pull_n, drive.service_factor, drive.linear_speed_m_s):
        counted_n = pull_n if rule["of_design_pull"] else pull_n / factor
        static_n = max(static_n, rule["pull_share"] * counted_n + mass_kg_m * speed_m_s**2)
    new_n = rule["least_ratio"] * static_n
    used_n = (rule["used_ratio"] or 0) * static_n
    yield Figure("static tension per span", static_n, "N", source, "static_tension")
    if new_n > static_n:
        yield Figure("static tension, new belt", new_n, "N", source, "static_tension_new")
    if used_n:
        yield Figure("static tension, used belt", used_n, "N", source, "static_tension_used")
    if row:
        stretch_n = row["stiffness_n"] * share * span_mm / at(drive.length_mm)
        most_n = rule["most_ratio"] * static_n
        yield by_rule("deflection at mid-span", span_mm / 64, "deflection", source)
        yield Figure("deflection force", (new_n + stretch_n) / 16, "N", source, "deflection_force")
        if used_n:
            yield Figure("deflection force, used belt", (used_n + stretch_n) / 16, "N", source, "deflection_force_used")
        yield Figure("deflection force, at most", (most_n + stretch_n) / 16, "N", source, "deflection_force_most")
    yield Figure("span frequency", span_frequency_hz(new_n, mass_kg_m, span_mm), "Hz", None, "span_frequency")
    if used_n:
        used_hz = span_frequency_hz(used_n, mass_kg_m, span_mm)
        yield Figure("span frequency, used belt", used_hz, "Hz", None, "span_frequency_used")
    yield resting_shaft_load(new_n, at(drive.wrap_deg))
    yield _running_load(drive, at, used_n or new_n)


def _by_running_pull(drive: TimingDrives, at: Candidate, span_mm: float) -> Iterator[Figure]:
    """Optibelt's method. It starts from the pull at the driver's own power, without the service factor."""
    constants, source = drive.constants, drive.source_of("static_load_ratio")
    points = at.each_speed(drive.design_pull_n, drive.service_factor)
    pull_n = max((design_n / factor for design_n, factor in points if design_n > 0), default=0)
    span_n = constants["static_load_ratio"] * pull_n / 2
    frequency_hz = span_frequency_hz(span_n, at(drive.mass_kg_m), span_mm)
    yield Figure("static tension per span", span_n, "N", source, "static_tension")
    yield by_rule("deflection at mid-span", constants["deflection_ratio"] * span_mm, "deflection", source)
    yield Figure("deflection force", constants["test_force_ratio"] * pull_n, "N", source, "deflection_force")
    yield Figure("span frequency", frequency_hz, "Hz", None, "span_frequency")
    yield Figure("shaft load at rest", 2 * span_n, "N", source, "resting_load")
    yield _running_load(drive, at, span_n)


def _add_tension(drive: TimingDrives, at: Candidate, details: Details, span_mm: float) -> None:
    factor, width_mm = at.known(drive.service_factor) or 1, at(drive.width_mm)
    rules_of = partial(at.catalog.where, "synchronous_tension_rules", "rating_basis")
    rules = rules_of(details.rating_basis) or rules_of(at(drive.profile.rating_basis))
    rule = max((rule for rule in rules if rule["factor_from"] <= factor), key=itemgetter("factor_from"), default=None)
    rows = at.catalog.where("synchronous_tensions", "series", at(drive.series))
    row = min(rows, key=lambda row: abs(row["width_mm"] - width_mm), default=None)
    if span_mm and rule:
        details.fitting += _by_table(drive, at, span_mm, rule, row)
    elif span_mm:
        details.fitting += _by_running_pull(drive, at, span_mm)
    if span_mm and rule and rule["status"] == "recalled":
        details.recalled.append("the fitting tension")
    warn = details.warnings.append
    if at(drive.profile.allowable_tension_n) > 0:
        warn("The fitting tension follows the method for curvilinear belts: none was found for trapezoidal ones.")
    if rule and not row:
        warn("The fitting tension follows the method for T belts. No deflection force was found: set it by frequency.")
    if not at.duty.power_kw:
        warn("The fitting tension is for the most power that the belt can carry: give --power for this drive's own.")


def add_fitting(drive: TimingDrives, at: Candidate, details: Details, is_rated: bool) -> None:
    """The belt's teeth and length, the flanges, and for a rated belt the tension."""
    duty, span_mm = at.duty, drive.span_mm(at)
    on_both = at(drive.is_long) or at(drive.wheel_ratio) == 1
    flanged = "both pulleys" if on_both else "the small pulley"
    details.fitting += [
        Figure("belt teeth", at(drive.belt_teeth)),
        Figure("pitch length", at(drive.length_mm), "mm"),
        Figure("flanges needed on", flanged, "", drive.source_of("both_flanged_ratio")),
        by_rule("span", span_mm, "span"),
    ]
    if is_rated:
        _add_tension(drive, at, details, span_mm)
    measured_mm = duty.hardware.has_length and duty.has_fixed_centres and not duty.idlers and duty.centre_mm
    if measured_mm and abs(measured_mm - at(drive.centre_mm)) > at(drive.take_up_mm) > 0:
        taut = f"this one is taut at centres of {show_mm(at(drive.centre_mm))}"
        details.warnings.append(f"A timing belt hardly stretches: {taut}, not at those given.")
