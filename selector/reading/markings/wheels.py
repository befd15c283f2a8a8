"""Wheels and bushings, for `identify`."""

import re
from collections.abc import Iterator

from selector.catalog.database import Catalog, Row
from selector.engine.designs.bushings import bore_limits, maker_of
from selector.engine.search.bores import is_inch_size
from selector.mechanics.chain_geometry import sprocket_outside_diameter_mm
from selector.models.design import Figure
from selector.models.match import Match
from selector.models.phrases import plural
from selector.parts.marked_bores import BORE, marked_bore_mm
from selector.parts.part_names import rows_named
from selector.parts.shaft_parts import key_for, key_size
from selector.parts.wheel_numbers import WheelNumber, unbranded_wheel_number
from selector.units import show_bore, show_both

_BUSHING_WORDS = re.compile(r"(?i)\b(qd|taper[ -]?lock|taper|split|bush(?:ing)?|tl|tb)\b|,")
_BELT_ALONE = re.compile(r"(?i)(?!.*(?:pulley|sprocket|sheave|gear)).*\bbelt")
_BUSHING = re.compile(rf"(?P<name>[A-Z]{{1,3}}?|[0-9]{{4}}|10085)(?:(?P<by> ?X ?| ?- ?| |(?<=[A-Z])){BORE})?")
_TORQUES = (("bushing_torques", "torque_n_m", "torque"), ("bushing_screws", "screw_torque_n_m", "screw torque"))
_STYLES = {"QD": r"\bQD\b", "Taper-Lock": r"\bT[LB]\b|LOCK", "split-taper": "SPLIT"}
_WHEEL_TABLES = {"chain": "chain_sprockets", "synchronous": "synchronous_pulleys"}


def _bore_range(catalog: Catalog, bushing: Row) -> Iterator[Figure]:
    yield Figure("least bore", bushing["bore_min_mm"], "mm")
    yield Figure("greatest bore", bushing["bore_max_mm"], "mm", role="largest_shaft")
    inch = catalog.index("shafts_inch_bores", "bushing").get(bushing["bushing"])
    if inch and inch["bore_max_mm"] > bushing["bore_max_mm"]:
        yield Figure("greatest inch bore, with a shallow key", inch["bore_max_mm"], "mm", inch["source"])
    if (full_mm := bushing["full_key_bore_max_mm"]) and full_mm < bushing["bore_max_mm"]:
        yield Figure("greatest bore with a standard key", full_mm, "mm")


def _keyway(catalog: Catalog, match: Match, name: str, bore_mm: float) -> None:
    market = "us" if is_inch_size(bore_mm) else "metric"
    if key := key_for(catalog, market, bore_mm):
        size = key_size(key, market)
        match.figures.append(Figure("keyway width", key["width_mm"], "mm", key["source"]))
        words = f"The standard keyway of a {show_bore(bore_mm)} shaft takes a key of {size} (width x height)."
        full_mm = bore_limits(catalog, name, bore_mm)["full_key_bore_max_mm"]
        if full_mm and round(bore_mm, 4) > full_mm:
            words += " At this bore the bushing's keyway is shallow: ask the maker for the key that fits."
        match.notes.append(words)


def _listings(catalog: Catalog, wheel: WheelNumber) -> list[Row]:
    """The rows of a toothed wheel that is listed. One that is named by chain and teeth alone is the stock one."""
    if wheel.kind not in _WHEEL_TABLES:
        return []
    rows = catalog.where(_WHEEL_TABLES[wheel.kind], "series", wheel.groove)
    if wheel.kind == "chain" and not wheel.listed and re.fullmatch(r"\S+ [0-9]+T", wheel.part):
        return [row for row in rows if (row["teeth"], row["count"], row["bushing"]) == (wheel.teeth, wheel.count, None)]
    return [row for row in rows if row["part"] == wheel.part]


def _outline(catalog: Catalog, wheel: WheelNumber) -> Iterator[Figure]:
    """The room that a sheave or sprocket takes. A maker's rim may be wider than its grooves need."""
    if wheel.kind == "chain" and wheel.teeth and (size := catalog.index("chain_sizes", "series").get(wheel.groove)):
        yield Figure(
            "outside diameter, about", float(sprocket_outside_diameter_mm(size["pitch_mm"], wheel.teeth)), "mm"
        )
    groove = catalog.index("vbelt_grooves", "groove").get(wheel.groove) if wheel.kind == "vbelt" else None
    is_light_duty = re.match(r"[23]?[AB]K", wheel.part)  # its grooves and its rim are not the standard ones
    if groove and wheel.diameter_mm and not (wheel.family or is_light_duty):
        if groove["outside_offset_mm"]:
            yield Figure("outside diameter", wheel.diameter_mm + groove["outside_offset_mm"], "mm", groove["source"])
        face_mm = ((wheel.count or 1) - 1) * groove["groove_pitch_mm"] + 2 * groove["edge_mm"]
        yield Figure("face width, nominal", face_mm, "mm", groove["source"])


def _bores(catalog: Catalog, wheel: WheelNumber) -> Iterator[Figure]:
    """Those of the wheel's bushing, or else its own."""
    if bushing := catalog.index("bushings", "bushing").get(wheel.bushing):
        yield Figure("bushing type", bushing["style"])
        yield from _bore_range(catalog, bushing)
    elif not wheel.bushing:
        for row in (*wheel.settings, *_listings(catalog, wheel))[:1]:
            yield Figure("least bore", row.get("bore_min_mm"), "mm", row["source"], "least_shaft")
            yield Figure("greatest bore", row.get("bore_max_mm"), "mm", row["source"], "largest_shaft")
            yield Figure("hub diameter", row.get("hub_diameter_mm"), "mm", row["source"], "hub")


def _figures(catalog: Catalog, wheel: WheelNumber) -> Iterator[Figure]:
    groove = catalog.index("vbelt_grooves", "groove").get(wheel.groove) if wheel.kind == "vbelt" else None
    basis = groove["diameter_basis"] if groove else "effective" if wheel.kind == "ribbed" else "pitch"
    yield Figure("teeth", wheel.teeth, role="teeth")
    yield Figure(f"{basis} diameter", wheel.diameter_mm or wheel.pitch_diameter_mm, "mm", role="diameter")
    if wheel.kind == "synchronous" and wheel.pitch_diameter_mm:
        profile = catalog.index("synchronous_profiles", "series")[wheel.groove]
        outside_mm = wheel.pitch_diameter_mm - profile["outside_smaller_by_mm"]
        yield Figure("outside diameter", outside_mm, "mm", profile["source"], "diameter")
    for row in catalog.where("vbelt_shared_grooves", "groove", wheel.groove) if groove and wheel.diameter_mm else ():
        if row["series"] in catalog.index("vbelt_grooves", "groove") and wheel.diameter_mm:
            yield Figure(f"diameter for {row['series']} belts", wheel.diameter_mm - row["smaller_by_mm"], "mm")
    if (family := wheel.family) and wheel.diameter_mm:
        narrow = f"effective diameter for {family['narrow_groove']} belts"
        for name, column in ((narrow, "narrow_larger_by_mm"), ("outside diameter", "outside_larger_by_mm")):
            if family[column]:
                yield Figure(name, wheel.diameter_mm + family[column], "mm", family["source"], "diameter")
    for row in wheel.settings:
        yield Figure(f"least diameter for {row['groove']} belts", row["least_mm"], "mm", row["source"])
        yield Figure(f"greatest diameter for {row['groove']} belts", row["most_mm"], "mm", row["source"], "diameter")
    yield from _outline(catalog, wheel)
    yield Figure("bushing", wheel.bushing, role="bushing")
    yield from _bores(catalog, wheel)
    yield Figure("bore", wheel.bore_mm, "mm", role="bore")


def _wheel(catalog: Catalog, wheel: WheelNumber) -> Match:
    noun = f"{'variable-pitch' if wheel.settings else wheel.groove} {wheel.noun}".strip()
    if wheel.family:
        noun = f"{wheel.family['style']} {noun}"
    rows = f", {plural(wheel.count, 'strand' if wheel.teeth else 'groove')}" if wheel.count else ""
    match = Match(wheel.noun, wheel.groove, wheel.part, wheel.listed, noun + rows, False, wheel.count)
    match.width_mm = wheel.width_mm
    match.figures = [figure for figure in _figures(catalog, wheel) if figure.value]
    if any(row["status"] == "recalled" for row in wheel.settings):
        match.notes.append("Its range is unverified for some belts: measure it, and give it as 4.3in..5.3in.")
    if wheel.family and wheel.family["note"]:
        match.notes.append(wheel.family["note"])
    if wheel.family and wheel.family["status"] == "recalled":
        match.notes.append("Its diameters are unverified data: confirm them with the maker.")
    if not any(figure.role == "largest_shaft" for figure in match.figures):
        match.notes.append("Its greatest bore is not listed: confirm your shaft with the supplier.")
    source = next((figure.source for figure in match.figures if figure.role in ("least_shaft", "hub")), None)
    if maker := maker_of(catalog, source):
        match.notes.append(f"The bore and hub are as {maker} lists them. Other makers' differ, under the same number.")
    if wheel.listed_bushing:
        match.notes.append(f"It is marked for a {wheel.bushing} bushing; the listed one takes {wheel.listed_bushing}.")
    if not wheel.listed:
        match.notes.append(f"{wheel.part} is not listed in the catalogue: it is read from its number.")
    return match


def _bushing(catalog: Catalog, text: str) -> list[Match]:
    """A letter with a number is a belt, unless a word such as QD goes with it. A number after the size is its bore."""
    words = " ".join(_BUSHING_WORDS.sub(" ", text).split())
    found = _BUSHING.fullmatch(words.upper())
    is_named = words != " ".join(text.split())
    if not found or (len(found["name"]) == 1 < len(words) and not is_named):
        return []
    bore_mm = None
    if found["bore"]:
        bore_mm = marked_bore_mm(found, may_be_metric=is_named or found["name"].isdigit() or "X" in found["by"])
        if not bore_mm:
            return []
    reach = catalog.constants("identify")["bore_reach"]
    styles = tuple(style for style, pattern in _STYLES.items() if re.search(pattern, text.upper()))
    matches = []
    for row in rows_named(catalog, "bushings", found["name"], "bushing"):
        name = row["bushing"]
        least_mm, most_mm = row["bore_min_mm"], bore_limits(catalog, name, bore_mm)["bore_max_mm"]
        is_other_style = styles and not row["style"].startswith(styles)
        if is_other_style or (bore_mm and not least_mm / reach <= bore_mm <= most_mm * reach):
            continue
        match = Match("bushing", name, name, True, row["style"], False)
        match.figures = list(_bore_range(catalog, row))
        if bore_mm:
            match.description += f", bored {show_both(bore_mm, 'mm')}"
            match.figures.insert(0, Figure("bore", bore_mm, "mm"))
            match.listed = least_mm <= round(bore_mm, 4) <= most_mm
            _keyway(catalog, match, name, bore_mm)
        if not match.listed:
            match.notes.append("That bore is outside the listed range: ask the maker.")
        for table, column, label in _TORQUES:
            if rated := catalog.index(table, "bushing").get(name):
                match.figures.append(Figure(label, rated[column], "N m", rated["source"]))
        if row["status"] == "recalled" or any(figure.source == "none" for figure in match.figures):
            match.notes.append("Some of its figures are unverified data.")
        matches.append(match)
    return matches


def read(catalog: Catalog, text: str) -> list[Match]:
    """Read `AK44H`, `3-5V10.9SF`, `SPB250-3`, `1VP56`, `60B17`, `P24-8M-30` or `2517`."""
    wheel = unbranded_wheel_number(catalog, text)
    if wheel and (_BELT_ALONE.match(text) or wheel.kind == "gear"):  # its own kind reads a gear
        return []
    return [_wheel(catalog, wheel)] if wheel else _bushing(catalog, text)
