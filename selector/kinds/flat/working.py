"""Flat belts: their working and order lines."""

from collections.abc import Iterator

from selector.catalog.database import Catalog, Row, cached
from selector.kinds.base.kind import Candidate, Details, by_rule, constant_figure, resting_shaft_load, show_mm
from selector.kinds.base.materials import material_words, steel_pulleys
from selector.kinds.flat.rating import FlatDrives
from selector.models.design import BomLine, Figure, Wheel
from selector.units import digits

_ARC_FACTORS = ("flat_arc_factors", "rating_basis")


def belting_words(belt: Row) -> str:
    """A row of flat/belts.csv in words."""
    plies = belt["plies"] and f"{belt['plies']}-ply"
    thickness = belt["thickness_mm"] and f"{show_mm(belt['thickness_mm'])} thick"
    return ", ".join(words for words in (f"{belt['material']} flat belting", plies, thickness) if words)


def _working(drive: FlatDrives, at: Candidate, belt: Row, details: Details) -> Iterator[Figure]:
    """By an allowable tension, by a stress, or from the handbook's or duck belting's table of powers."""
    catalog, scheme = at.catalog, at(drive.scheme)
    width_mm, table_value = at(drive.width_mm), at(drive.table_value)
    if scheme == "shigley":
        source = catalog.index("flat_tensions", "series")[belt["series"]]["source"]
        yield Figure("allowable tension", at(drive.belting.tension_n_mm) * width_mm, "N", source, formula="Fa")
        yield Figure("pulley factor", at(drive.patch.pulley_factor), "", source, formula="Kp")
        yield Figure("speed factor", table_value, "", source, formula="Kv")
        yield Figure("friction", at(drive.belting.friction), "", source, formula="μ")
        yield Figure("centrifugal tension", at(drive.centrifugal_n), "N", formula="Fc")
    elif scheme == "stress":
        details.recalled.append(f"the speed factor, taken as {table_value:g}")
        yield constant_figure(drive, "allowable stress", "leather_stress_mpa", "MPa")
        yield Figure("speed factor", table_value, "", drive.source_of("stress_speed_factor"), formula="Kv")
        yield Figure(
            "arc factor",
            at(drive.arc_factor),
            "",
            catalog.constant_source("calc", "wrap_loss_pct_per_deg"),
            formula="Ka",
        )
        yield constant_figure(drive, "friction", "leather_friction")
        yield Figure("centrifugal tension", at(drive.centrifugal_n), "N", formula="Fc")
    elif scheme == "handbook":
        if belt["material"] == "nylon-core":
            details.recalled.append("the friction behind the tension and shaft load")
        details.warnings.append("The rating is for a drive within 60 degrees of level; a steeper one loses up to 22 %.")
        yield Figure("basic rating", table_value * width_mm, "kW", belt["source"], formula="Pb")
        yield Figure("arc factor", at(drive.arc_factor), "", catalog.sources(*_ARC_FACTORS, scheme), formula="Ka")
        yield Figure("layout factor", at(drive.layout_factor), "", drive.source_of("crossed_factor"), formula="Kx")
    else:
        details.recalled.append("the factors and least pulleys of duck belting")
        yield Figure("basic rating", table_value * width_mm, "kW", belt["source"], formula="Pb")
        yield Figure(
            "pulley factor",
            at(drive.patch.pulley_factor),
            "",
            catalog.sources("flat_duck_pulley_factors"),
            formula="Kp",
        )
        yield Figure("arc factor", at(drive.arc_factor), "", catalog.sources(*_ARC_FACTORS, scheme), formula="Ka")
    yield Figure("least width", at(drive.needed_width_mm), "mm", precision="size", formula="bmin")


def _loaded_speed_rpm(drive: FlatDrives, at: Candidate) -> float:
    """The output speed with the belt's thickness and creep, which the nominal speed leaves out."""
    thickness_mm = at(drive.belting.section_mm)
    ratio = (at(drive.large.diameter_mm) + thickness_mm) / (at(drive.small.diameter_mm) + thickness_mm)
    kept = 1 - drive.constants["creep_pct"] / 100
    return at.duty.speed_rpm * (ratio if at(drive.duty.speeds_up) else 1 / ratio) * kept


def _advise(drive: FlatDrives, at: Candidate, details: Details) -> None:
    usual = at.catalog.constants("calc")
    least_mm = usual["flat_centre_min_ratio"] * at(drive.sum_mm)
    if at(drive.centre_mm) < least_mm - 0.01:
        details.warnings.append(f"The centres are under the usual least for these pulleys, {show_mm(least_mm)}.")
    if at(drive.centre_mm) > (most_mm := usual["flat_centre_max_mm"]):
        details.warnings.append(f"The centres are over the usual greatest, {show_mm(most_mm)}.")
    if at.peak(drive.flex_rate_hz) > at(drive.belting.usual_flex_rate_hz):
        details.warnings.append(
            f"The belt flexes {digits(at.peak(drive.flex_rate_hz))} times a second, and the limit is given as"
            f" {at(drive.belting.usual_flex_rate_hz):g} to {at(drive.belting.max_flex_rate_hz):g}:"
            " longer centres lengthen its life."
        )
    if at(drive.face_width_mm) > at(drive.small.diameter_mm):
        details.warnings.append("The small pulley is wider than its diameter: check its shaft for the overhung load.")
    if at(drive.duty.crossed):
        details.warnings.append("A crossed belt rubs on itself and wanders: ask the maker about wider pulleys.")
        details.recalled.append("the limits for a crossed belt")


def describe(drive: FlatDrives, at: Candidate) -> Details:
    catalog = at.catalog
    belt = catalog.index("flat_belts", "series")[at(drive.series)]
    cut_mm = round(at(drive.length_mm) * (1 - catalog.constants("calc")["flat_cut_short_pct"] / 100), 0)
    size = f"{show_mm(at(drive.width_mm))} wide, one piece of {show_mm(cut_mm)}"
    description = f"{belting_words(belt)}, {size} when joined; add the lap of the joint"
    sizes = Figure("width", at(drive.width_mm), "mm", precision="size"), by_rule("length when joined", cut_mm)
    line = BomLine(at(drive.part), description, cut_mm / 1000, "m", "belt", cut_mm)
    line.supply, line.specification = "to-order", sizes
    details = Details(
        length_basis="inside",
        fitting=[
            by_rule("path length", at(drive.length_mm), "path_length"),
            by_rule("cut length", cut_mm, "cut_length", catalog.constant_source("calc", "flat_cut_short_pct")),
            Figure("pulley face", at(drive.face_width_mm), "mm", catalog.sources("flat_widths"), precision="size"),
            Figure("output speed, with creep", _loaded_speed_rpm(drive, at), "rpm", drive.source_of("creep_pct")),
        ],
        bom=[line],
        grades=steel_pulleys(drive, at),
    )
    if at.known(drive.rated_power_kw) is not None:
        details.rating_basis = at(drive.scheme)
        details.working += _working(drive, at, belt, details)
    if at.carries(drive, drive.rated_power_kw):  # an overloaded belt would need more tension than it is allowed
        rest_n = max(at.peak(drive.least_rest_n), at.known(drive.allowed_rest_n) or 0)
        details.fitting += [
            Figure("initial tension, running", at(drive.initial_tension_n), "N", formula="Fi"),
            Figure("static tension per span", rest_n, "N", None, "static_tension"),
            resting_shaft_load(rest_n, at(drive.wrap_deg)),
        ]
    _advise(drive, at, details)
    details.recalled.append("the crowns")
    return details


@cached
def _crowns(catalog: Catalog) -> list[Row]:
    """From the largest pulleys down."""
    return sorted(catalog.rows("flat_crowns"), key=lambda crown: -crown["diameter_from_mm"])


def describe_wheel(drive: FlatDrives, at: Candidate, wheel: Wheel) -> str:
    crowns, face_mm = _crowns(at.catalog), at(drive.face_width_mm)
    crown = next((crown for crown in crowns if crown["diameter_from_mm"] <= wheel.diameter_mm), crowns[-1])
    crown_mm = crown["wide_crown_mm" if face_mm >= drive.constants["wide_face_mm"] else "crown_mm"]
    sizes = f"{show_mm(wheel.diameter_mm or 0)} diameter, {show_mm(face_mm)} face, {show_mm(crown_mm)} crown"
    return f"flat pulley, {sizes}{material_words(drive, at)}"
