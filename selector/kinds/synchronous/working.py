"""Synchronous (timing) belts: their working and order lines."""

from collections.abc import Iterator
from functools import partial
from operator import itemgetter

from selector.catalog.database import Catalog, cached
from selector.kinds.base.idlers import idler_cautions, idler_figure
from selector.kinds.base.kind import ANY_PITCH, Candidate, Details, show_mm
from selector.kinds.synchronous.fitting import add_fitting
from selector.kinds.synchronous.given import is_marked, own_figure
from selector.kinds.synchronous.practice import RankedTimingDrives
from selector.kinds.synchronous.widths import widths_of
from selector.models.design import BomLine, Figure, Wheel


@cached
def _source(catalog: Catalog, series: str, table: str) -> str:
    """The sources of a table's rows; of one profile's, if the table goes by profile."""
    name = f"synchronous_{table}"
    by_profile = any("series" in row for row in catalog.rows(name)[:1])
    return catalog.sources(name, "series", series) if by_profile else catalog.sources(name)


def _note_best_make(drive: RankedTimingDrives, at: Candidate, details: Details) -> None:
    """A belt of unknown make may fall short where that of the maker whose table this is would not."""
    best = max(at.catalog.rows("synchronous_tooth_credits"), key=itemgetter("share"))
    pull_n = at(drive.tooth_pull_n(drive.tooth_force_n, drive.teeth_in_mesh, best))
    if grade := at.catalog.index("synchronous_grades", "rating_basis").get(best["rating_basis"]):
        reason = f"the rating is for a belt of unknown make, and it passes as {grade['grade']}"
        if details.understate(at, drive, rated_kw := pull_n * at(drive.linear_speed_m_s) / 1000, reason):
            details.fitting.append(Figure("rated power in that make", rated_kw, "kW", best["source"], "grade_power"))
            details.bom[0].demand(grade["grade"])
            details.working.append(Figure("passes as", grade["grade"], role="passing_grade"))


def _rate(drive: RankedTimingDrives, at: Candidate, details: Details, series: str) -> None:
    """By the force on a tooth, by allowable tension, or by a table or its fit."""
    catalog, working = at.catalog, details.working
    source_of = partial(_source, catalog, series)
    details.rating_basis = at(drive.profile.rating_basis) if drive.duty.rating == "default" else drive.duty.rating
    if tooth_force_n := at.known(drive.tooth_force_n):
        status = catalog.where("synchronous_tooth_forces", "series", series)[0]["status"]
        teeth = min(at(drive.teeth_in_mesh), at(drive.most_teeth))
        working += [
            Figure("force a tooth, base", tooth_force_n, "N", source_of("tooth_forces"), formula="Fz"),
            Figure("force a tooth, at rest", at(drive.rest_force_n), "N", source_of("tooth_forces")),
            Figure("teeth counted", teeth, "", source_of("tooth_credits"), formula="zc"),
            Figure("allowable cord force", at(drive.cord_force_n), "N", source_of("widths"), formula="Fk"),
            Figure("factor for the make", at(drive.tooth_share), "", source_of("tooth_credits"), formula="Kq"),
        ]
        _note_best_make(drive, at, details)
    elif tension_n := at.known(drive.tension_n):
        formula = catalog.index("synchronous_rating_formulas", "series")[series]
        source, status = formula["source"], formula["status"]
        own_n = at(drive.running_mass_kg_m) * at.peak(drive.linear_speed_m_s) ** 2
        working.append(Figure("base width", formula["base_width_mm"], "mm", source, precision="size"))
        working.append(Figure("allowable tension, base", tension_n, "N", source, formula="Fa"))
        working.append(Figure("centrifugal tension", own_n, "N", source, formula="Fc"))
    else:
        if not at.known(drive.points_kw):
            fit = catalog.index("synchronous_rating_fits", "series")[series]
            source, status = fit["source"], fit["status"]
        else:
            source, status = at(drive.tables[0].patch.source), at(drive.tables[0].patch.status)
            details.rating_basis = at(drive.tables[0].patch.rating_basis)
        working.append(Figure("rating at the base width", at(drive.table_kw), "kW", source, formula="Pb"))
        if (addon_n_m := at(drive.addon_n_m)) > 0:
            working.append(Figure("add-on for the ratio", addon_n_m, "N m", source_of("ratio_addons"), formula="Tr"))
        working.append(Figure("length factor", at(drive.length_factor), "", source_of("length_factors"), formula="KL"))
    working.append(Figure("width factor", at(drive.width_factor), "", source_of("widths"), formula="Kw"))
    if not tooth_force_n:
        working.append(
            Figure("teeth-in-mesh factor", at(drive.mesh_factor), "", source_of("mesh_factors"), formula="Kz")
        )
    for row in catalog.where("synchronous_rating_notes", "rating_basis", details.rating_basis):
        details.warnings.append(row["note"])
    if status == "recalled":
        details.recalled.append("the basic rating")


def _state_grade(drive: RankedTimingDrives, at: Candidate, details: Details) -> None:
    """Put it on the order. A belt that exists is of the grade now made, unless its marking says otherwise."""
    duty, grade = at.duty, at.catalog.index("synchronous_grades", "rating_basis").get(details.rating_basis)
    if not grade:
        return
    details.bom[0].demand(grade["grade"])
    if factor := at.known(drive.grade_factor):
        details.working.append(Figure("factor for the older grade", factor, "", grade["source"], formula="Kg"))
        return
    if not grade["lesser_factor"]:
        if duty.power_kw and is_marked(duty, grade["lesser_marked_as"]):
            details.grades.append(grade["grade"])
        return
    older_kw = grade["lesser_factor"] * at(drive.rated_power_kw)
    details.working.append(Figure("rated power, older grade", older_kw, "kW", grade["source"]))
    if older_kw < at(drive.design_power_kw) and duty.command == "check" and not is_marked(duty, grade["marked_as"]):
        details.warnings.append(f"A belt marked {grade['lesser_marked_as']} is of the older grade, and too weak.")


@cached
def _short_life_rpm(catalog: Catalog, series: str, teeth: float) -> float:
    """The speed up to which the maker shades the column at or below these teeth."""
    reached = (row for row in catalog.where("synchronous_rating_limits", "series", series) if row["teeth"] <= teeth)
    return max(reached, key=lambda row: row["teeth"], default={}).get("short_life_up_to_rpm") or 0


def _cautions(drive: RankedTimingDrives, at: Candidate, series: str, is_rated: bool) -> Iterator[str]:
    teeth, advised = at(drive.small.teeth), at.peak(drive.advised_teeth)
    if series == ANY_PITCH:
        yield "The profile is not known: outside diameters are shown as pitch diameters, and no travel is given."
    if advised > teeth >= (at.known(drive.min_teeth) or 0):
        recalled = " (unverified data)" if "none" in _source(at.catalog, series, "min_teeth").split(";") else ""
        yield f"At this speed, {advised:g} teeth or more are advised on the small pulley{recalled}."
    if is_rated and at(drive.mesh_factor) < 1:
        meshing = at(drive.teeth_in_mesh)
        yield f"Only {meshing:g} teeth are in mesh, which cuts the rating: longer centres would give more."
    if is_rated and at.least(drive.small_speed_rpm) <= _short_life_rpm(at.catalog, series, teeth):
        yield "At its full rating, the maker expects a shorter life on this small pulley at this speed."
    if own_figure(at.duty, at.catalog, "width_mm"):
        yield f"The figures for {show_mm(at(drive.width_mm))} lie between those of the listed widths on either side."
    yield from idler_cautions(at.duty)


def _belt_words(drive: RankedTimingDrives, at: Candidate, details: Details, series: str) -> str:
    """A belt of a metric pitch is sold in millimetres everywhere."""
    teeth, profile = at(drive.belt_teeth), at.catalog.index("synchronous_profiles", "series").get(series)
    size = show_mm if not profile or profile["family"] == "trapezoidal" else "{:g} mm".format
    words = f"{teeth:g} teeth, {size(at(drive.length_mm))} pitch length"
    if (width_mm := at(drive.width_mm)) > 0:
        words += f", {size(width_mm)} wide"
    if not profile:
        return f"timing belt, {words}, as given, not a listed size"
    belt = at.catalog.index("synchronous_belts", "part")[at(drive.belt.part)]
    if belt["availability"] == "on request" and belt["teeth"] == teeth:
        details.warnings.append(f"The one maker that lists {belt['part']} does not hold it in stock.")
    if belt["status"] == "recalled" and belt["teeth"] == teeth:
        details.recalled.append(f"the catalogue entry for {belt['part']}")
    shape = "curvilinear (HTD)" if profile["family"] == "curvilinear" else profile["family"]
    return f"{shape} timing belt, {size(profile['pitch_mm'])} pitch, {words}"


def _factor_working(drive: RankedTimingDrives, at: Candidate, series: str) -> Iterator[Figure]:
    if at.duty.peak_torque_n_m:
        source = at.catalog.sources("synchronous_conditions", "condition", "peak torque")
        yield Figure("least factor for the peak", at(drive.peak_factor), "", source)
    if (addition := at(drive.speed_up_addition)) > 0:
        yield Figure("factor's speed-up part", addition, "", _source(at.catalog, series, "speed_up_additions"))
    if (addition := at(drive.slow_addition)) > 0:
        yield Figure("factor's low-speed part", addition, "", _source(at.catalog, series, "slow_additions"))
    if at.duty.idlers and (idlers := idler_figure(drive, at)).value:
        yield idlers


def describe(drive: RankedTimingDrives, at: Candidate) -> Details:
    series = at(drive.series)
    details = Details(length_basis="pitch")
    details.working += [
        *_factor_working(drive, at, series),
        Figure("teeth in mesh", at(drive.teeth_in_mesh), formula="zm"),
    ]
    details.bom.append(line := BomLine(at(drive.part), _belt_words(drive, at, details, series), 1))
    belt = at.catalog.index("synchronous_belts", "part").get(at(drive.belt.part))
    if not belt or belt["teeth"] != at(drive.belt_teeth) or belt["availability"] == "on request":
        line.supply = "to-order"
        line.specification = (
            Figure("teeth", at(drive.belt_teeth)),
            Figure("pitch length", at(drive.length_mm), "mm"),
            Figure("width", at.known(drive.width_mm), "mm", precision="size"),
        )
    if is_rated := at(drive.rated_power_kw) > 0:
        _rate(drive, at, details, series)
        _state_grade(drive, at, details)
    details.warnings += _cautions(drive, at, series, is_rated)
    add_fitting(drive, at, details, is_rated)
    return details


def _us_number(at: Candidate, series: str, wheel: Wheel, pulley_width_mm: float) -> str:
    """What a US buyer asks for, where the listed pulley is a European one. US makers may fit another bushing."""
    if at.duty.home_market != "us" or not wheel.part:
        return ""
    family = at.catalog.index("synchronous_profiles", "series")[series]["family"]
    rule = at.catalog.index("synchronous_us_numbers", "family").get(family)
    codes = {row["width_mm"]: row["width_code"] for row in widths_of(at.catalog, series)}
    if not rule or pulley_width_mm not in codes:
        return ""
    number = rule["number"]
    for name, value in (("teeth", wheel.teeth), ("series", series), ("width", codes[pulley_width_mm])):
        number = number.replace(f"{{{name}}}", str(value))
    return f", US number {number} (confirm its bushing)" if wheel.bushing else f", US number {number}"


def describe_wheel(drive: RankedTimingDrives, at: Candidate, wheel: Wheel) -> str:
    words = f"timing pulley, {wheel.teeth} teeth, {at(drive.groove)}"
    width_mm = at(drive.width_mm)
    for width in widths_of(at.catalog, at(drive.series)):
        if width["width_mm"] >= width_mm:
            words += f", for belts up to {show_mm(width['pulley_width_mm'])} wide"
            words += _us_number(at, at(drive.series), wheel, width["pulley_width_mm"])
            break
    if at.catalog.index("synchronous_pulleys", "part").get(wheel.part, {}).get("flanged"):
        words += ", flanged"
    elif at(drive.is_long) or wheel.teeth == at(drive.small.teeth):
        words += ", to be ordered with flanges" if wheel.part else ", needs flanges"
    return f"{words}, a standard size with no part number" if wheel.part and wheel.supply == "not listed" else words
