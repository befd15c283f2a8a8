"""Roller chain: its working and order lines."""

import math
from collections.abc import Iterator
from operator import attrgetter

from selector.kinds.base.candidates import Limit
from selector.kinds.base.kind import Candidate, Details, by_rule, constant_figure, show_mm
from selector.kinds.base.unit_duty import held_by
from selector.kinds.chain import unrated
from selector.kinds.chain.practice import least_centres_mm
from selector.kinds.chain.rating import ChainDrives
from selector.models.checks import TOLERANCE
from selector.models.design import CHAIN_CASING, BomLine, Figure, Wheel, accessory
from selector.models.phrases import plural
from selector.parts.chain_links import link_lines
from selector.parts.chain_wear import wear_limit_pct
from selector.units import digits, show_both, show_ruled

OFFSET_LINK = "An odd number of links needs an offset link, which weakens the chain."
LUBRICATION = {0.0: "A: manual or drip", 1.0: "B: oil bath or disc", 2.0: "C: pumped oil stream"}
_HAND_OILED = "At this speed it may be oiled by hand every shift, or by drip. In an oil bath it would last longer."
_ASSUMES = (
    "The rating assumes lubrication type {}. Oiled by hand or drip at this speed, the chain stretches much sooner:"
    " oil it every shift, and measure its wear often."
)


def _rate_a_strand(drive: ChainDrives, at: Candidate, details: Details, governing: Limit) -> None:
    """By the B-series fit where that covers the speed, and otherwise by the ANSI formulas."""
    catalog, series = at.catalog, at(drive.series)
    _, rollers, _, slow_strength = drive.modes
    if at(drive.is_fitted):
        source = catalog.index("chain_rating_fits", "series")[series]["source"]
        details.rating_basis = "iso-fit"
        shortfall = "fit_roller_shortfall_pct" if governing is rollers else "fit_shortfall_pct"
        details.shortfall_pct = drive.constants[shortfall]
        details.working += [
            Figure("joint pressure allowed", at(drive.pressure_mpa), "MPa", source, formula="pj"),
            Figure("tooth factor", at(drive.tooth_factor), "", catalog.sources("chain_tooth_factors"), formula="Kz"),
        ]
    else:
        details.rating_basis = basis = at(drive.chain.rating_basis)
        rated_as = at(drive.chain.rated_as)
        listed = catalog.where("chain_rating_constants", "series", rated_as)
        constants = next(row for row in listed if row["rating_basis"] == basis)
        source = constants["source"]
        if rated_as != series:
            details.working.append(Figure("rated as", f"No. {rated_as}, with no credit for the heavy plates"))
        if at(drive.is_stand_in):
            details.shortfall_pct = 0 if constants["own"] else drive.constants["stand_in_shortfall_pct"]
        elif constants["status"] == "recalled" and governing is not slow_strength:
            details.recalled.append(f"the rating constants of No. {rated_as} chain")
    plate_source = source
    if at(drive.plate_kw) > at(drive.formula_kw):
        plate_source = catalog.sources("chain_speed_coefficients")
        pull_source = drive.source_of("slow_allowed_divisor")
        details.working.append(
            Figure("allowable pull, slow speed", at(drive.chain.allowable_pull_n), "N", pull_source, formula="Fa")
        )
        gain = at(drive.plate_kw) / at(drive.formula_kw)  # makes up some or all of the stand-in's shortfall
        details.shortfall_pct = max(round(100 - gain * (100 - details.shortfall_pct)), 0)
    details.working.append(Figure("link-plate rating per strand", at(drive.plate_kw), "kW", plate_source, formula="Pp"))
    details.working.append(Figure("roller-impact rating per strand", at(drive.roller_kw), "kW", source, formula="Pi"))
    if details.shortfall_pct:
        points = at.each_speed(slow_strength.value, slow_strength.limit)
        if any(allowed_kw < needed_kw * (1 - TOLERANCE) for allowed_kw, needed_kw in points):
            details.shortfall_pct = 0  # that rule rests on the chain's published strength


def _note_basis(drive: ChainDrives, at: Candidate, details: Details) -> None:
    """What the rating rests on, at any speed of a range."""
    if at.peak(drive.is_fitted):
        details.warnings.append("The B-series rating is a fit to published ratings, not ISO 10823.")
    is_slow_rated = (drive.plate_kw > drive.formula_kw) & (drive.plate_kw < drive.roller_kw)
    if at.peak(is_slow_rated):
        details.warnings.append("The B-series rating is by the slow-speed method, on the chain's strength.")
    if at.peak(drive.is_stand_in & ~is_slow_rated):
        details.recalled.append("an estimate of the B-series rating (derated ANSI formulas, not ISO 10823)")
    close = drive.constants["galling_close_ratio"]
    points = at.each_speed(drive.rated_power_kw, drive.strands, drive.galling_kw, drive.older_galling_kw)
    is_recalled = at(drive.chain.galling_status) == "recalled"
    if is_recalled and any(close * rated_kw >= strands * galling_kw for rated_kw, strands, galling_kw, _ in points):
        details.recalled.append("the galling constant")
    if any(close * rated_kw >= strands * older_kw for rated_kw, strands, _, older_kw in points):
        details.recalled.append("the galling speed")


def _rate(drive: ChainDrives, at: Candidate, details: Details) -> None:
    rated_kw = at(drive.rated_power_kw)
    governing = min((mode for mode in drive.modes if at(mode.value) == rated_kw), key=attrgetter("name"))
    strands = at.catalog.index("chain_strand_factors", "count")[at(drive.count)]
    _rate_a_strand(drive, at, details, governing)
    details.working += [
        Figure(
            "galling limit per strand",
            at(drive.modes[2].value) / at(drive.strands),
            "kW",
            at(drive.chain.galling_source),
            formula="Pg",
        ),
        Figure("strand factor", strands["strand_factor"], "", strands["source"], formula="Kn"),
        Figure("length factor, rollers", at(drive.length_factor), "", drive.source_of("length_exponent"), formula="KL"),
    ]
    if at(drive.links) % 2:
        details.working.append(constant_figure(drive, "offset-link factor", "offset_link_ratio"))
        details.warnings.append(OFFSET_LINK)
    if at.duty.ambient_c is not None:
        source = at.catalog.sources("chain_temperature_factors", "pitch_from_mm", at(drive.chain.pitch_from_mm))
        details.working.append(Figure("temperature factor", at(drive.temperature_factor), "", source, formula="Kt"))
    details.working.append(Figure("governed by", governing.name))
    _note_basis(drive, at, details)


def _note_conditions(drive: ChainDrives, at: Candidate, details: Details) -> None:
    if at.duty.ambient_c is not None and at.duty.ambient_c > (hot_c := drive.constants["special_lubricant_c"]):
        details.warnings.append(f"Above {hot_c:g} C the chain needs a high-temperature lubricant.")
        details.bom[0].demand("with a high-temperature lubricant")
        details.grades.append("a high-temperature lubricant")
    is_rare = at.duty.peak_torque_n_m and not (at.duty.starts or at.duty.reversing)
    if is_rare and at(drive.peak_pull_n) > at(drive.fatigue_n):
        details.warnings.append(
            f"The peak pull is above the chain's fatigue limit of {show_both(at(drive.fatigue_n), 'N')}, and is taken"
            " to be rare, as in a jam. If it comes with every start, give --starts."
        )


def _strength(drive: ChainDrives, at: Candidate, details: Details, source: str | None = None) -> float:
    """Add the pull and the safety factor, and return that. With no stated power, they are at the most it can carry."""
    pull_n, strength_n = at.peak(drive.design_pull_n) / at(drive.service_factor), at(drive.strength_n)
    factor = math.nan
    if pull_n > 0:
        factor = strength_n / (pull_n + (at.known(drive.chain.mass_kg_m) or 0) * at.peak(drive.linear_speed_m_s) ** 2)
        details.fitting += [
            Figure("chain pull", pull_n, "N", formula="F"),
            Figure("safety factor", factor, role="safety_factor"),
        ]
    if (is_given := at.duty.hardware.strength_n == strength_n) or source:
        source = None if is_given else source
        details.fitting.append(Figure("tensile strength", strength_n, "N", source, "tensile_strength", formula="Fu"))
    return factor


def _note_strength(drive: ChainDrives, at: Candidate, factor: float, has_offset: bool) -> Iterator[str]:
    """What the safety factor of an unrated chain needs, and what it leaves out."""
    strength = "--strength (the maker's tensile strength)"
    inputs = {strength: at.known(drive.strength_n), "--speed": at.duty.speed_rpm > 0, "--power": at.duty.power_kw}
    if needed := [option for option, is_known in inputs.items() if not is_known]:
        yield f"For the safety factor, add {' and '.join(needed)}."
        return
    lacks = "" if at.known(drive.chain.mass_kg_m) else " It leaves out centrifugal tension, as no mass is listed."
    yield f"The safety factor is against breaking, and says nothing of wear or life.{lacks}"
    divisor = drive.constants["offset_fatigue_divisor" if has_offset else "fatigue_divisor"]
    if factor < (least := divisor * at(drive.service_factor) / at(drive.temperature_factor)):
        yield f"With a safety factor below {digits(least)}, a lasting load may break it by fatigue."


def _order(drive: ChainDrives, at: Candidate, noun: str, link: str | None) -> list[BomLine]:
    part, links, length_mm = at(drive.part), int(at(drive.links)), at(drive.length_mm)
    chain = f"{noun} chain, {show_mm(at(drive.tooth_pitch_mm))} pitch, {plural(at(drive.count), 'strand')}"
    description = f"{chain}, {links} pitches = {show_mm(length_mm)}{' with the connecting link' if link else ''}"
    box_mm = drive.constants.get(f"box_length_{at(drive.market)}_mm")
    bom = [BomLine(part, description, links, "pitches", "chain", length_mm, box_mm)]
    if link:
        bom += link_lines(part, links, link)
    return bom


def _describe_unrated(drive: ChainDrives, at: Candidate) -> Details:
    size = unrated.sizes(at.catalog)[at(drive.series)]
    link = "connecting link" if size["joined_by"] == "link" else None
    details = Details(length_basis="pitch", bom=_order(drive, at, size["family"], link), has_no_rating=True)
    has_offset = bool(link and at(drive.links) % 2)
    details.warnings += _note_strength(drive, at, _strength(drive, at, details, size["source"]), has_offset)
    if has_offset:
        details.warnings.append(OFFSET_LINK)
    if size["note"]:
        details.warnings.append(size["note"])
    if size["status"] == "recalled":
        details.recalled.append(f"the sizes of {size['series']} chain")
    _note_conditions(drive, at, details)
    return details


def _upkeep(drive: ChainDrives, at: Candidate, lubrication: float) -> Iterator[Figure]:
    """The oil, the sag to set and the wear to allow."""
    constants, centre_mm = drive.constants, at(drive.centre_mm)
    if at.duty.speed_rpm > 0:
        yield Figure("lubrication type", LUBRICATION[lubrication], "", "mcguire;mott6", "lubrication_type")
    slack = "slack_tight" if lubrication == 2 or at.duty.reversing or at.duty.vertical_shafts else "slack"
    source = drive.source_of(f"{slack}_max_pct")
    yield by_rule("sag movement, least", constants[f"{slack}_min_pct"] / 100 * centre_mm, "sag_movement_least", source)
    yield by_rule("sag movement, most", constants[f"{slack}_max_pct"] / 100 * centre_mm, "sag_movement_most", source)
    wear_pct = wear_limit_pct(constants, at(drive.large.teeth))
    source = drive.source_of("wear_max_pct" if wear_pct == constants["wear_max_pct"] else "wear_teeth_pct")
    yield Figure("wear limit, elongation", wear_pct, "%", source)
    yield Figure("wear limit, 20 pitches", 20 * at(drive.tooth_pitch_mm) * (1 + wear_pct / 100), "mm")


def describe(drive: ChainDrives, at: Candidate) -> Details:
    if not at(drive.chain.is_rated):
        return _describe_unrated(drive, at)
    chain = at.catalog.index("chain_chains", "part")[at(drive.part)]
    details = Details(length_basis="pitch", bom=_order(drive, at, "roller", "connecting link, press fit"))
    factor = _strength(drive, at, details)
    is_critical = at.is_installed and ("breaking" in at.duty.symptoms or held_by(at.duty, at.catalog))
    if at.duty.power_kw and factor < drive.constants["fatigue_divisor" if is_critical else "breaking_factor"]:
        details.fitting.append(Figure("pull over the least breaking load", 100 / factor, "%", role="near_breaking"))
    listed = Figure(
        "minimum tensile strength", chain["min_strength_n"], "N", chain["source"], "listed_strength", formula="Fu"
    )
    is_hand_oiled = at.is_installed and at.peak(drive.linear_speed_m_s) <= at(drive.chain.type_a_max_m_s)
    lubrication = 0.0 if is_hand_oiled else at.peak(drive.lubrication)  # the milder source counts for what exists
    details.fitting += [listed, *_upkeep(drive, at, lubrication)]
    if at.known(drive.rated_power_kw) is not None:
        _rate(drive, at, details)
        if at.duty.arrangement == "ridden" and factor >= drive.constants["fatigue_divisor"]:
            life = "this rating is for years of industrial work, and a kart's or motorcycle's chain is renewed often"
            details.understate(at, drive, math.inf, f"{life}; its safety factor against breaking is {factor:.0f}")
        reason = f"this rating is known to fall up to {details.shortfall_pct:g} % short of makers' own"
        if details.shortfall_pct and factor >= drive.constants["fatigue_divisor"] * at(drive.service_factor):
            by_formula = min(1, at(drive.formula_kw) / at(drive.plate_kw))  # the error is not the slow-speed method's
            likely_kw = by_formula * at(drive.rated_power_kw) / (1 - details.shortfall_pct / 100)
            details.understate(at, drive, likely_kw, reason)
    if at.duty.hardware.strength_n and at(drive.strength_factor) < 1:
        least = show_both(chain["min_strength_n"], "N")
        details.working.append(Figure("strength factor", at(drive.strength_factor), "", "project", formula="Ku"))
        details.warnings.append(f"Your chain is weaker than the standard's {least}: its rating is cut in proportion.")
    _note_conditions(drive, at, details)
    fewest, most = drive.constants["centre_min_pitches"], drive.constants["centre_max_pitches"]
    shortest = 0 if at.is_installed else at(least_centres_mm(drive)) / at(drive.tooth_pitch_mm)
    if not round(shortest, 6) <= round(pitches := at(drive.centre_pitches), 6) <= most:
        details.warnings.append(f"The centres are {digits(pitches)} pitches; {fewest:g} to {most:g} is usual.")
    if lubrication:
        casing = f"casing with lubrication type {LUBRICATION[lubrication]}"
        sizes = " and ".join(show_ruled(at(wheel.outside_diameter_mm)) for wheel in (drive.small, drive.large))
        centres, width = show_ruled(at(drive.centre_mm)), show_ruled(at(drive.face_width_mm))
        inside = f"for sprockets of {sizes} outside diameter, {width} wide, at {centres} centres"
        inside += "; it is also the chain's guard"
        if at.duty.load and "wet" in at.duty.environment:
            inside += ", stainless or galvanised"
        if "explosive" in at.duty.environment:
            inside += ", non-sparking"
        details.bom.append(accessory(CHAIN_CASING, f"a chain {casing}; {inside}"))
        details.warnings.append(
            _ASSUMES.format(LUBRICATION[lubrication]) if at.is_installed else f"The rating needs a {casing}."
        )
    elif at.peak(drive.lubrication):
        details.warnings.append(_HAND_OILED)
    if at(drive.chain.lubrication_status) == "recalled":
        details.recalled.append("the lubrication limits")
    return details


def describe_wheel(drive: ChainDrives, at: Candidate, wheel: Wheel) -> str:
    return f"sprocket, {wheel.teeth} teeth, {plural(at(drive.count), 'strand')}, for {at(drive.groove)} chain"
