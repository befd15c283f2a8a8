"""Looking up steels, keys and bearings, and the names under which they are ordered."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from selector.inputs.spelling import squashed
from selector.mechanics.shafts import key_length_mm, size_factor
from selector.units import INCH_MM, inch_fraction

if TYPE_CHECKING:  # the help of `calc` imports this, and must not wait for DuckDB
    from selector.catalog.database import Catalog, Row

SHAFT_STEEL = "C45E normalised"
ALLOY_STEEL = "42CrMo4 QT"  # that a machine's shaft may have to be
MAKERS_STEEL = "C45E QT"  # the least that a gearbox or an engine has for its own shaft

_BY_SIZE = re.compile(r"(?i)(shaft|key)\s*([\d./ -]{1,12}(?:x[\d./ -]{1,12}){1,2})(in)?")
_SEALS = re.compile(r"(?:2?rs[h1r]?|2?z|zz|ddu|vv|llu|e|cc|w33|k|c3|d1)+$")


def steel_at(catalog: Catalog, steel: str, diameter_mm: float) -> Row | None:
    """A steel's strengths in a bar of that diameter."""
    rows = sorted(catalog.where("shafts_steels", "steel", steel), key=lambda row: row["diameter_up_to_mm"] or 0)
    return next((row for row in rows if diameter_mm <= (row["diameter_up_to_mm"] or diameter_mm)), None)


def endurance_mpa(catalog: Catalog, tensile_mpa: float, diameter_mm: float) -> float:
    """Of a machined shaft."""
    constants = catalog.constants("shafts")
    surface = min(constants["surface_coefficient"] * tensile_mpa ** constants["surface_exponent"], 1)
    test_piece_mpa = constants["endurance_ratio"] * min(tensile_mpa, 1400)
    return float(surface * size_factor(diameter_mm) * constants["reliability_factor"] * test_piece_mpa)


def key_for(catalog: Catalog, market: str, shaft_mm: float) -> Row | None:
    rows = catalog.where("shafts_keys", "market", market)
    return next((row for row in rows if row["shaft_over_mm"] < shaft_mm - 1e-3 <= row["shaft_up_to_mm"]), None)


def key_needed_mm(catalog: Catalog, key: Row, shaft_mm: float, steel: Row, torque_n_m: float) -> float:
    """The working length at which this torque would just shear the key, or crush it or its keyseat."""
    key_mpa = catalog.constants("shafts")["key_yield_mpa"]
    return max(
        key_length_mm(torque_n_m, shaft_mm, key["width_mm"], key_mpa),
        key_length_mm(torque_n_m, shaft_mm, key["height_mm"], min(key_mpa, steel["yield_mpa"])),
    )


def named_by_size(noun: str, market: str, *sizes_mm: float) -> str:
    """A part that is cut from stock.

    >>> named_by_size("key", "metric", 12, 8, 50), named_by_size("shaft", "us", 36.5125, 304.8)
    ('key 12 x 8 x 50', 'shaft 1-7/16 x 12 in')
    """
    sizes = (inch_fraction(mm / INCH_MM, 32) if market == "us" else f"{mm:g}" for mm in sizes_mm)
    return f"{noun} {' x '.join(sizes)}{' in' * (market == 'us')}"


def key_size(key: Row, market: str) -> str:
    """Its width and height, with their unit."""
    size = named_by_size("", market, key["width_mm"], key["height_mm"]).strip()
    return size if market == "us" else f"{size} mm"


def _by_name(catalog: Catalog) -> dict[str, Row]:
    tables = ("shafts_bearings", "shafts_mounted_units", "shafts_couplings")
    rows = (row for table in tables for row in catalog.rows(table))
    return catalog.remember("shaft parts", lambda: {squashed(row["part"]): row for row in rows})


def bearing_named(catalog: Catalog, name: str) -> Row | None:
    """The bearing that a name stands for, whatever its housing, inch bore, seals or clearance."""
    key = squashed(name)
    row = next(filter(None, map(_by_name(catalog).get, (key, _SEALS.sub("", key), "ucp" + key.removeprefix("uc")))), {})
    return catalog.index("shafts_bearings", "part").get(row.get("bearing") or row.get("part"))


def shaft_part_named(catalog: Catalog, name: str) -> str | None:
    """The product's own spelling of a shaft, key, bearing or coupling."""
    if sized := _BY_SIZE.fullmatch(name.strip()):
        sizes = " x ".join(size.strip() for size in sized[2].lower().split("x"))
        return f"{sized[1].lower()} {sizes}{' in' * bool(sized[3])}"
    row = _by_name(catalog).get(squashed(name))
    return str(row["part"]) if row else None
