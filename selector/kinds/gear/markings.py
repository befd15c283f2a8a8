"""Stock spur gears, from a module alone or a module with its teeth."""

import math
import re
from dataclasses import replace

from selector.catalog.database import Catalog, Row
from selector.models.design import Figure
from selector.models.match import Match
from selector.parts.part_names import not_listed, rows_named, tidy
from selector.units import INCH_MM

_MARKING = re.compile(r"M(?:OD(?:ULE)?)?([1-9][0-9]?(?:\.[0-9]{1,2})?)(?:[-X]([1-9][0-9]{0,2})T?|Z([1-9][0-9]{0,2}))?")
_PITCH = r"([1-9][0-9]{0,2}(?:\.[0-9]{1,2})?)"
_DP = r"(?:D\.?P\.?|diametr(?:ic)?al pitch)"
_TEETH = r"(?:[1-9][0-9]{0,2} ?(?:T|teeth|tooth)|Z ?[1-9][0-9]{0,2})"
_ANGLE = r"(?:14\.5|20|25) ?(?:°|deg)? ?(?:PA)?"
_BY_DIAMETRAL_PITCH = re.compile(
    rf"(?i)(?:{_TEETH}[ ,x-]*)?(?:{_PITCH}[ -]?{_DP}|{_DP}[ =-]?{_PITCH})(?:[ ,x-]+(?:{_TEETH}|{_ANGLE})){{0,2}}"
)
_NOUN = re.compile(r"(?i)\b(?:spur )?gears?\b")
_SCREW = re.compile(r"M[0-9.]+X(?:[0-9]*[05]|1?[2468])")  # by the lengths in which screws are made


def _named(series: str, module_mm: float, teeth: int) -> Match:
    """A gear by its module and teeth alone, or without teeth the gears of that module."""
    if teeth:
        return Match("gear", series, f"{series} {teeth}T", False, f"spur gear of module {module_mm:g}, {teeth} teeth")
    return Match("gear", series, series, False, f"spur gears of module {module_mm:g}")


def _describe(catalog: Catalog, size: Row, teeth: int = 0, gear: Row | None = None) -> Match:
    module_mm = size["module_mm"]
    match = _named(size["series"], module_mm, teeth)
    match.listed = bool(gear) or not teeth
    match.figures = [Figure("module", module_mm, "mm"), Figure("face width", size["face_width_mm"], "mm")]
    if teeth:
        match.figures.append(Figure("pitch diameter", module_mm * teeth, "mm"))
        match.figures.append(Figure("outside diameter", module_mm * (teeth + 2), "mm"))
    else:
        match.description += f", {catalog.constants('gear')['pressure_angle_deg']:g} deg pressure angle"
    if gear:
        match.part = gear["part"]
        match.figures.append(Figure("pilot bore", gear["bore_min_mm"], "mm"))
        if gear["hub_diameter_mm"]:
            match.figures.append(Figure("hub diameter", gear["hub_diameter_mm"], "mm"))
    return match


def _inch_gear(catalog: Catalog, pitch: float) -> Match:
    """Recognised, but not rated. The nearest module is named because it is easily taken for the same gear."""
    module_mm, name = INCH_MM / pitch, f"{pitch:g} DP"
    modules_mm = (size["module_mm"] for size in catalog.rows("gear_sizes"))
    nearest_mm = min(modules_mm, key=lambda listed_mm: abs(listed_mm - module_mm))
    cause = f"Only module gears are listed and rated. {name} is module {module_mm:.4g}"
    if not math.isclose(module_mm, nearest_mm):
        cause += f", which does not mesh with module {nearest_mm:g}"
    way_out = (
        f"For its dimensions, forces and stresses, use `selector calc spur --diametral-pitch {pitch:g}`"
        " with the teeth, face width, material, speed and power."
    )
    description = f"gear of {pitch:g} diametral pitch"
    return Match("gear", name, name, False, description, rated=False, notes=[f"{cause}.", way_out])


def read(catalog: Catalog, text: str) -> list[Match]:
    """Read `M2`, `module 2`, `M2 20T`, `M2 Z20` or `M2 80T plate`. `M8 x 30` is a screw, unless it is called a gear."""
    if text.endswith(" special"):  # made for its shaft
        stock = read(catalog, text.removesuffix(" special"))
        return [replace(match, part=f"{match.part} special", listed=False) for match in stock]
    sizes = catalog.index("gear_sizes", "series")
    if gears := rows_named(catalog, "gear_gears", text):
        return [_describe(catalog, sizes[gear["series"]], gear["teeth"], gear) for gear in gears]
    if named := rows_named(catalog, "gear_sizes", text, "series"):
        return [_describe(catalog, size) for size in named]
    if inch := _BY_DIAMETRAL_PITCH.fullmatch(" ".join(_NOUN.sub(" ", text).split())):
        return [_inch_gear(catalog, float(inch[1] or inch[2]))]
    if _SCREW.fullmatch(tidy(text)) or not (found := _MARKING.fullmatch(tidy(_NOUN.sub(" ", text)))):
        return []
    module_mm = float(found[1])
    teeth = int(found[2] or found[3] or 0)
    size = next((size for size in sizes.values() if size["module_mm"] == module_mm), None)
    if size is None:
        match = _named(f"M{module_mm:g}", module_mm, teeth)
        note = not_listed(match.series, module_mm, ((size["module_mm"], name) for name, size in sizes.items()))
        return [replace(match, rated=False, notes=[note])]
    if not teeth:
        return [_describe(catalog, size)]
    listed = catalog.where("gear_gears", "series", size["series"])
    if gears := [gear for gear in listed if gear["teeth"] == teeth]:
        return [_describe(catalog, size, teeth, gear) for gear in gears]
    match = _describe(catalog, size, teeth)
    match.notes.append(not_listed(match.part, teeth, ((gear["teeth"], gear["part"]) for gear in listed)))
    return [match]
