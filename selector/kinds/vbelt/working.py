"""V-belts: their working and order lines."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from selector.catalog.columns import Floats
from selector.catalog.database import Catalog, Row, cached
from selector.kinds.base.bands import band_name, band_sizes
from selector.kinds.base.kind import Candidate, Details, show_mm
from selector.kinds.vbelt.fitting import fitting
from selector.kinds.vbelt.rating import Basis, VDrives
from selector.kinds.vbelt.v_flat import flat_pulley_offset_mm
from selector.models.design import BomLine, Figure, Wheel
from selector.models.phrases import plural, wheel_noun
from selector.units import show

REPUTABLE = "Buy a reputable make: belts of unknown make may not carry this load."


@cached
def _length_source(catalog: Catalog, basis: str) -> str:
    return ";".join(sorted(catalog.sources("vbelt_length_factors", "rating_basis", basis).split(";")))


def _ratings(at: Candidate, bases: Iterable[tuple[Basis, Floats]]) -> dict[str, tuple[float, float, Basis]]:
    """By its name, each basis that covers the drive: a belt's power before the arc factor, and its length factor."""
    ratings = {}
    for basis, length_factors in bases:
        length_factor = at(length_factors)
        if not math.isnan(belt_kw := at(basis.power_kw) * length_factor):
            ratings[at(basis.basic.patch.rating_basis)] = belt_kw, length_factor, basis
    return ratings


def _rate(drive: VDrives, at: Candidate, details: Details, count: int, is_cogged: bool) -> None:
    """Add the working of the basis that governs, and what the other bases would give."""
    catalog, duty, working = at.catalog, at.duty, details.working
    governing = _ratings(at, zip(drive.bases, drive.length_factors, strict=True))
    advisory = _ratings(at, drive.advisory)
    details.rating_basis = lowest = min([(rating[0], name) for name, rating in governing.items()])[1]
    belt_kw, length_factor, basis = governing.pop(lowest)
    factor = at(drive.arc_factor)
    if duty.hardware.v_flat:
        arc_source = catalog.sources("vbelt_arc_factors", "arrangement", "v-flat")
    else:
        arc_source = drive.source_of("design_tension_ratio")
    working.append(
        Figure("basic rating per belt", at(basis.basic.power_kw), "kW", at(basis.basic.patch.source), formula="Pb")
    )
    working.append(Figure("ratio add-on", at(basis.addon_kw), "kW", at(basis.addon.source), formula="Pa"))
    working.append(Figure("arc factor", factor, "", arc_source, formula="Ka"))
    if duty.idlers:
        source = catalog.sources("vbelt_idler_factors", "idlers", len(duty.idlers))
        working.append(Figure("idler factor", at(drive.idler_factor), "", source, formula="Ki"))
        factor *= at(drive.idler_factor)
    working.append(Figure("length factor", length_factor, "", _length_source(catalog, lowest), formula="KL"))
    working.append(Figure("rated power per belt", belt_kw * factor, "kW", formula="P1"))
    if at(basis.basic.patch.status) == "recalled":
        details.recalled.append("the basic rating")
    if at(basis.addon.status) == "recalled":
        details.recalled.append(f"the {lowest} ratio add-on")
    design_kw = at(drive.design_power_kw)
    for name, (other_kw, _, other) in sorted((governing | advisory).items()):
        other_kw *= factor
        title = name.upper() if len(name) <= 3 else name.capitalize()  # RMA, Gates
        label = "a belt of unknown make" if name in advisory else f"a belt by the {title} rating"
        role = None if name in advisory else f"rating:{name}"
        working.append(Figure(label, other_kw, "kW", at(other.basic.patch.source), role))
        if name in advisory and 0 < other_kw * count < design_kw <= at(drive.rated_power_kw):
            details.warnings.append(REPUTABLE)
    is_unadvised = is_cogged and design_kw > 0 and not advisory
    if is_unadvised and any(at(other.basic.patch.grid_id) >= 0 for other, _ in drive.advisory):
        details.warnings.append(REPUTABLE)


def _needs_balancing(drive: VDrives, at: Candidate) -> bool:
    return at.peak(drive.outside_speed_m_s) > drive.constants["balance_speed_m_s"]


def _named_grade(at: Candidate, section: Row) -> Row | None:
    """The maker's line that the marking names, if this belt is made in it."""
    if not at.duty.hardware.marking:
        return None
    marking = re.sub(r"[\W_]", "", at.duty.hardware.marking).lower()
    for row in sorted(at.catalog.rows("vbelt_named_grades"), key=lambda row: -len(row["grade"])):
        is_made = section["family"] in row["families"].split(";")
        is_made = is_made and row["cogged"] in (None, bool(section["cogged_form_of"]))
        if is_made and any(word.replace(" ", "") in marking for word in row["words"].split(";")):
            return row
    return None


def _order(drive: VDrives, at: Candidate, section: Row, count: int, bands: dict[int, int]) -> Iterator[BomLine]:
    """The belts or bands, of the grade that their rating holds for."""
    belt = "cogged V-belt" if section["cogged_form_of"] else "V-belt"
    words = f"{show_mm(at(drive.length_mm))} {section['length_basis']} length"
    if (pieces := sum(bands.values()) or count) > 1:
        words += f", matched set of {pieces}"
    lines = [
        BomLine(
            band_name(at.catalog, ribs, at(drive.part)),
            f"banded {belt}, {'one band' if pieces == 1 else f'{pieces} bands, each'} of {ribs} ribs, {words}",
            pieces,
        )
        for ribs, pieces in bands.items()
    ]
    grade = at.catalog.index("vbelt_grades", "family").get(section["family"], {}).get("grade")
    if named := _named_grade(at, section):
        grade = f"{named['grade']}, as marked (rated here as an ordinary belt)"
    if drive.duty.rating != "default":
        grade = f"of the grade that the {drive.duty.rating} rating is for"
    for line in lines or [BomLine(at(drive.part), f"{belt}, {words}", count)]:
        if grade:
            line.demand(grade)
        yield line


def describe(drive: VDrives, at: Candidate) -> Details:
    series, count = at(drive.series), int(at(drive.count))
    section = at.catalog.index("vbelt_sections", "series")[series]
    bands = band_sizes(count, most_ribs) if (most_ribs := at.whole(drive.band_ribs)) else {}
    noun = wheel_noun("vbelt", at(drive.market))
    details = Details(length_basis=section["length_basis"])
    details.fitting += fitting(drive, at, series, count, max(bands) if bands else 1, section["mass_kg_m"])
    details.bom += _order(drive, at, section, count, bands)
    if (named := _named_grade(at, section)) and named["carries_more"]:
        likely_kw = at(drive.rated_power_kw) / drive.constants["better_grade_margin_ratio"]
        reason = f"it is rated as an ordinary belt, and {named['grade']} carries more by its maker's own tables"
        details.understate(at, drive, likely_kw, reason)
    if at(drive.small.diameter_mm) < (preferred_mm := section["preferred_diameter_mm"] or 0) - 0.01:
        wanted = f"a small {noun} of at least {show_mm(preferred_mm)}"
        details.warnings.append(f"Some makers want {wanted} for {series} belts.")
    if _needs_balancing(drive, at):
        details.warnings.append(f"At this rim speed the {noun}s need balancing in two planes.")
    if len(bands) > 1:
        details.warnings.append(f"The deflection force is for a whole band of {max(bands)} ribs.")
    if bands and not at(drive.belt.has_band):
        details.warnings.append(f"No band of {at(drive.part)} is listed here: confirm that it is made.")
    if (speed_up := at(drive.speed_up_factor)) > 0:
        source = at.catalog.sources("vbelt_speed_up_factors")
        details.working.append(Figure("factor's speed-up multiplier", speed_up, "", source))
    if not math.isnan(at(drive.rated_power_kw)):
        _rate(drive, at, details, count, bool(section["cogged_form_of"]))
    elif ceiling_kw := at.known(drive.ceiling_kw):
        details.ceiling_kw = ceiling_kw
        details.fitting.append(Figure("power on the least rated sheave", ceiling_kw, "kW", role="power_ceiling"))
    return details


def flat_pulley_name(drive: VDrives, at: Candidate, wheel: Wheel) -> str | None:
    return "flat pulley" if at.duty.hardware.v_flat and wheel.diameter_mm == at(drive.large.diameter_mm) else None


@lru_cache(4096)
def _sheave_words(count: float, groove: str, diameter_mm: float, basis: str, market: str) -> str:
    diameter = show(diameter_mm, "mm", "us" if market == "us" else "si")
    return f"{wheel_noun('vbelt', market)}, {plural(count, f'{groove} groove')}, {diameter} {basis} diameter"


def describe_wheel(drive: VDrives, at: Candidate, wheel: Wheel) -> str:
    if name := flat_pulley_name(drive, at, wheel):
        datum_mm = at(drive.large.diameter_mm)
        outside = show_mm(datum_mm - (flat_pulley_offset_mm(at.duty, at.catalog) or 0))
        return f"{name}, {outside} outside diameter, on which the belts' datum diameter is {show_mm(datum_mm)}"
    words = _sheave_words(at(drive.count), at(drive.groove), wheel.diameter_mm, wheel.diameter_basis, at(drive.market))
    return f"{words}, must be balanced in two planes" if _needs_balancing(drive, at) else words
