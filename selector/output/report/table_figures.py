"""The catalogue's figures that a stage's formulas use and that a saved result does not hold."""

from collections.abc import Iterator
from operator import itemgetter

import numpy as np

from selector.catalog.columns import fetch
from selector.catalog.database import Catalog, Row
from selector.kinds.flat.rating import Belting
from selector.kinds.vbelt.v_flat import arc_factors
from selector.mechanics.interpolation import interpolate
from selector.models.design import Figure, Stage


def _cell(symbol: str, name: str, row: Row | None, column: str, unit: str = "", times: float = 1) -> Figure:
    if not row or row.get(column) is None:
        return Figure(name, None)
    return Figure(name, row[column] * times, unit, row["source"], formula=symbol)


def _vbelt(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    yield _cell("m", "belt mass", catalog.index("vbelt_sections", "series").get(stage.series), "mass_kg_m", "kg/m")
    row = catalog.index("vbelt_tension_constants", "series").get(stage.series)
    yield _cell("m", "belt mass", row, "running_mass_kg_m", "kg/m")
    if stage.wrap_deg:
        factor = interpolate(arc_factors(catalog, "optibelt tension"), stage.wrap_deg)
        source = catalog.sources("vbelt_arc_factors", "arrangement", "optibelt tension")
        yield Figure("arc factor for the tension", factor, "", source, formula="c1")


def _ribbed(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    yield _cell(
        "m", "mass per rib", catalog.index("ribbed_sections", "series").get(stage.series), "rib_mass_kg_m", "kg/m"
    )


def _synchronous(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    profile, width_mm = catalog.index("synchronous_profiles", "series").get(stage.series), stage.width_mm
    if not (profile and width_mm):
        return
    yield _cell("m", "belt mass", profile, "mass_kg_m_per_mm", "kg/m", width_mm)
    rules = catalog.where("synchronous_tension_rules", "rating_basis", stage.rating_basis)
    rules = rules or catalog.where("synchronous_tension_rules", "rating_basis", profile["rating_basis"])
    reached = (rule for rule in rules if rule["factor_from"] <= stage.service_factor)
    rule = max(reached, key=itemgetter("factor_from"), default=None)
    yield _cell("kT", "installation tension factor", rule, "pull_share")
    yield _cell("kN", "factor for a new belt", rule, "least_ratio")
    yield _cell("kU", "factor for a used belt", rule, "used_ratio")
    if tightest := max(rules, key=lambda rule: rule["pull_share"] * rule["least_ratio"], default=None):
        yield _cell("kS", "shaft load factor", tightest, "pull_share", times=2 * tightest["least_ratio"])
    if formula := catalog.index("synchronous_rating_formulas", "series").get(stage.series):
        share = width_mm / formula["base_width_mm"]
        yield _cell("mr", "belt mass, for the rating", formula, "running_mass_kg_m", "kg/m", share)
    if rows := catalog.where("synchronous_tensions", "series", stage.series):
        row = min(rows, key=lambda row: abs(row["width_mm"] - width_mm))
        yield _cell("Tmin", "minimum tension", row, "least_tension_n", "N", width_mm / row["width_mm"])


def _flat(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    belt = catalog.index("flat_belts", "series").get(stage.series)
    yield _cell("h", "belt thickness", belt, "thickness_mm", "mm")
    yield _cell("Sa", "allowable stress", catalog.index("flat_constants", "name")["leather_stress_mpa"], "value", "MPa")
    members = fetch(catalog, Belting, "flat_members")
    if belt and stage.width_mm and (places := np.flatnonzero(members.series == stage.series)).size:
        place, source = places[0], belt["source"]
        yield Figure("friction", float(members.friction[place]), "", source, formula="μ")
        yield Figure("belt mass", float(members.mass_kg_m_mm[place]) * stage.width_mm, "kg/m", source, formula="m")
        yield Figure("tension for the width", float(members.prestress_n_mm[place]), "N/mm", source, formula="w")


def _rope(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    yield _cell("m", "rope mass", catalog.index("rope_sizes", "series").get(stage.series), "mass_kg_m", "kg/m")


def _chain(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    chain = catalog.index("chain_chains", "part").get(stage.part)
    yield _cell("m", "chain mass", chain, "mass_kg_m", "kg/m")
    yield _cell("Fm", "average tensile strength", chain, "average_strength_n", "N")
    bands = catalog.rows("chain_speed_coefficients")
    band = next((band for band in bands if (stage.linear_speed_m_s or 0) <= band["speed_up_to_m_s"]), None)
    yield _cell("Kv", "speed coefficient", band, "speed_coefficient")
    if stage.rating_basis == "iso-fit":
        row = catalog.index("chain_rating_fits", "series").get(stage.series)
        yield _cell("Ab", "bearing area of a joint", row, "bearing_area_mm2", "mm2")
    else:
        rows = catalog.where("chain_rating_constants", "rating_basis", stage.rating_basis)
        by_series = {row["series"]: row for row in rows}
        row = by_series.get(stage.series) or by_series.get(stage.series.removesuffix("H"))
        yield _cell("kP", "link-plate constant", row, "plate_k_old")
        yield _cell("kQ", "link-plate constant", row, "plate_k_new")
    yield _cell("kR", "roller constant", row, "roller_k")
    family = catalog.index("chain_sizes", "series").get(stage.series, {}).get("family")
    yield _cell("kG", "galling constant", catalog.index("chain_galling_constants", "family").get(family), "galling_k")
    if row and row.get("galling_k"):
        yield _cell("kG", "galling constant", row, "galling_k")


def _gear(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    rows, constants = catalog.index("gear_constants", "name"), catalog.constants("gear")
    yield _cell("vb", "speed constant, bending", rows["bending_speed_m_s"], "value", "m/s")
    yield _cell("vc", "speed constant, contact", rows["contact_speed_m_s"], "value", "m/s")
    elastic = rows["elastic_coefficient"]
    yield _cell("E", "elastic coefficient, squared", elastic, "value", "MPa", elastic["value"])
    limit_mpa = constants["contact_base_mpa"] + constants["contact_slope_mpa"] * constants["hardness_hb"]
    yield Figure("contact fatigue limit", limit_mpa, "MPa", rows["contact_base_mpa"]["source"], formula="Sl")


def _coupling(catalog: Catalog, stage: Stage) -> Iterator[Figure]:
    yield _cell("Tc", "rated torque", catalog.index("shafts_couplings", "part").get(stage.part), "torque_n_m", "N m")


_OF_KIND = {
    "vbelt": _vbelt,
    "ribbed": _ribbed,
    "synchronous": _synchronous,
    "flat": _flat,
    "rope": _rope,
    "chain": _chain,
    "gear": _gear,
    "coupling": _coupling,
}


def table_figures(catalog: Catalog, stage: Stage) -> list[Figure]:
    """Each has its symbol as its `formula`. Of two with one symbol, the later holds."""
    return list(_OF_KIND[stage.kind](catalog, stage)) if stage.kind in _OF_KIND else []
