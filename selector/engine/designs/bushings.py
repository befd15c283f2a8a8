"""A wheel's bushing: the one for which a sheave is made to order, and its order line.

It is the smallest QD (US) or Taper-Lock (metric) bushing that takes the shaft and all that the drive can carry.
Taper-Lock bores from 6050 up are converted from inches. With a shallow key, a Taper-Lock bush takes an inch shaft past
its metric limit.
"""

import re

from selector.catalog.database import Catalog, Row, cached
from selector.engine.search.bores import PLAY_MM, is_inch_size
from selector.kinds.base.kind import Details
from selector.models.design import BomLine, Figure
from selector.units import show_bore_limit, show_both


@cached
def maker_of(catalog: Catalog, source: str | None) -> str | None:
    """The makers whose catalogues are among a row's sources."""
    makers = catalog.index("shafts_makers", "publication")
    names = dict.fromkeys(makers[key]["maker"] for key in (source or "").split(";") if key in makers)
    return " or ".join(names) or None


def bore_limits(catalog: Catalog, name: str, shaft_mm: float | None) -> Row:
    """A bushing's row, with the largest bores that hold for an inch shaft if this is one."""
    bushing = catalog.index("bushings", "bushing")[name]
    if shaft_mm and is_inch_size(shaft_mm):
        return {**bushing, **catalog.index("shafts_inch_bores", "bushing").get(name, {})}
    return bushing


def usual_bushing(catalog: Catalog, market: str, shaft_mm: float, torque_n_m: float, made_bore_mm: float) -> str | None:
    """The smallest that takes the shaft and the torque, in a wheel whose plain bore could be `made_bore_mm`."""
    constants, sizes = catalog.constants("shafts"), catalog.index("bushings", "bushing")
    room_mm = made_bore_mm * constants["made_hub_ratio"] / constants["bushed_hub_ratio"]
    usual = {row["bushing"] for row in catalog.where("shafts_usual_bushings", "market", market)} & sizes.keys()
    for row in sorted(catalog.rows("bushing_torques"), key=lambda row: row["torque_n_m"]):
        name = row["bushing"]
        if name in usual and row["torque_n_m"] >= torque_n_m and sizes[name]["bore_max_mm"] <= room_mm:
            limits = bore_limits(catalog, name, shaft_mm)
            if limits["bore_min_mm"] - PLAY_MM <= shaft_mm <= limits["bore_max_mm"] + PLAY_MM:
                return str(name)
    return None


@cached
def _safe_torque_n_m(catalog: Catalog, bushing: str) -> float:
    """What is safe for a bushing with no published capacity: the least that a smaller one of any style carries."""
    sizes, by_style = catalog.index("bushings", "bushing"), dict[str, float]()
    for row in catalog.rows("bushing_torques"):
        other = sizes.get(row["bushing"])
        if other and row["status"] != "recalled" and other["bore_max_mm"] <= sizes[bushing]["bore_max_mm"]:
            by_style[other["style"]] = max(by_style.get(other["style"], 0), row["torque_n_m"])
    return min(by_style.values(), default=0)


@cached
def _style_and_maker(catalog: Catalog, name: str, noun: str) -> tuple[str, str | None]:
    bushing = catalog.index("bushings", "bushing")[name]
    return re.sub(r"\bbush(ing)?$", noun, bushing["style"]), maker_of(catalog, bushing["source"])


def add_screw_torque(catalog: Catalog, name: str, details: Details) -> None:
    """Once for each size of bushing."""
    if screws := catalog.index("bushing_screws", "bushing").get(name):
        figure = Figure(f"screw torque, {name}", screws["screw_torque_n_m"], "N m", screws["source"], f"screws:{name}")
        if figure.role not in [other.role for other in details.fitting]:
            details.fitting.append(figure)


def add_bushing(
    catalog: Catalog, name: str, noun: str, bore_mm: float | None, bore: str, torque_n_m: float, details: Details
) -> None:
    """Add its line, whose bore is given in the words `bore`, with any doubts."""
    bushing = bore_limits(catalog, name, bore_mm)
    if not bore_mm:
        bore += f" (up to {show_bore_limit(bushing['bore_max_mm'])})"
    elif bushing["full_key_bore_max_mm"] < bore_mm - PLAY_MM <= bushing["bore_max_mm"]:
        bore += ", with a shallow key"
    style, maker = _style_and_maker(catalog, name, noun)
    details.bom.append(BomLine(name, f"{style}, {bore}", 1, category="bushing", bore_mm=bore_mm, maker=maker))
    if bushing["status"] == "recalled" and bore_mm:
        details.recall(f"the bores of {noun} {name}", name)
    rated = catalog.index("bushing_torques", "bushing").get(name)
    if (not rated or rated["status"] == "recalled") and torque_n_m > _safe_torque_n_m(catalog, name):
        if rated:
            details.recall(f"the torque of {noun} {name}", name)
        else:
            torque = show_both(torque_n_m, "N m")
            details.doubts.append(f"no torque is listed for {noun} {name}, which must carry {torque}")
