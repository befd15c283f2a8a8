"""Service factors: one list of machines and drivers, read in each kind's own schemes.

A section that has no service factor for the machine takes the severest of the other sections.
"""

import math
from typing import NamedTuple

from selector.catalog.database import Catalog, Row, cached
from selector.engine.service import conditions
from selector.models.duty import Duty


class Service(NamedTuple):
    """A service factor, and how it was found; the last two are None when the user stated it."""

    factor: float
    classes: str | None = None
    source: str | None = None


@cached
def _steps_kw(catalog: Catalog, kind: str, machine: str | None) -> list[float]:
    """The powers above which the machine is in another class."""
    rows = catalog.where(f"{kind}_machine_classes", "machine", machine)
    return sorted(row["large_over_kw"] for row in rows if row["large_over_kw"])


def _power_step_kw(catalog: Catalog, kind: str, duty: Duty) -> float:
    """The greatest such power that the duty exceeds, or 0."""
    steps_kw = _steps_kw(catalog, kind, duty.machine)
    return max((step for step in steps_kw if (duty.power_kw or 0) > step + 1e-6), default=0) if steps_kw else 0


def _slow_schemes(catalog: Catalog, kind: str) -> dict[str, Row]:
    table = f"{kind}_slow_schemes"
    return catalog.index(table, "scheme") if table in catalog.tables else {}


def _fastest_rpm(duty: Duty) -> float:
    """Of either shaft. It is infinite where the duty leaves the output speed open."""
    driver, driven = duty.hardware.driver_size, duty.hardware.driven_size
    if driver and driven and driver.teeth and driven.teeth:
        return duty.speed_rpm * max(driver.teeth / driven.teeth, 1)
    return max(duty.speed_rpm, duty.output_speed_max_rpm or math.inf)


class Usage(NamedTuple):
    """All that decides a machine's service factor. `slow_schemes` are those that its speeds allow."""

    machine: str | None
    driver: str
    hours: float
    step_kw: float
    slow_schemes: tuple[str, ...]


def _classing(catalog: Catalog, kind: str) -> str:
    """The kind whose classes and factors apply."""
    return catalog.traits(kind)["stands_in_for"] or kind


def usage(catalog: Catalog, kind: str, duty: Duty) -> Usage:
    kind = _classing(catalog, kind)
    slow = [name for name, row in _slow_schemes(catalog, kind).items() if _fastest_rpm(duty) < row["speed_below_rpm"]]
    return Usage(duty.machine, duty.driver, duty.hours or 24, _power_step_kw(catalog, kind, duty), tuple(slow))


def _covers(band: Row, hours: float) -> bool:
    return bool(hours < band["hours_up_to_h"] if band["excludes_end"] else hours <= band["hours_up_to_h"])


@cached
def _look_up(catalog: Catalog, kind: str, used: Usage) -> dict[str, Service]:
    machine, driver, hours, step_kw, slow_schemes = used
    drives = {r["scheme"]: r["driver_class"] for r in catalog.where(f"{kind}_driver_classes", "driver", driver)}
    factors = sorted(catalog.rows(f"{kind}_service_factors"), key=lambda row: row["hours_up_to_h"])
    found: dict[str, Service] = {}
    for classed in catalog.where(f"{kind}_machine_classes", "machine", machine):
        scheme, is_large = classed["scheme"], 0 < (classed["large_over_kw"] or 0) <= step_kw
        for load_class in (
            (classed["load_class"], classed["large_load_class"]) if is_large else (classed["load_class"],)
        ):
            classes = (load_class, drives.get(scheme))
            rows = (
                row for row in factors if (row["scheme"], row["load_class"], row["driver_class"]) == (scheme, *classes)
            )
            row = next((row for row in rows if _covers(row, hours)), None)
            if row and row["service_factor"] > found.get(scheme, Service(0)).factor:
                words = "; ".join(name for name in classes if name and name != "any")
                found[scheme] = Service(row["service_factor"], words, row["source"])
    slow = _slow_schemes(catalog, kind)
    usual = {scheme: service for scheme, service in found.items() if scheme not in slow}
    for scheme in slow:  # where it does not apply, its belts take the usual scheme
        if scheme in slow_schemes and scheme in found:
            usual[scheme] = found[scheme]
        elif first := min(found.keys() - slow.keys(), default=None):
            usual[scheme] = found[first]
    return usual


def machine_factors(catalog: Catalog, kind: str, duty: Duty) -> dict[str, Service]:
    """The machine's factor in each of the kind's schemes. A scheme that does not class the machine is left out."""
    return _look_up(catalog, _classing(catalog, kind), usage(catalog, kind, duty))


def service_factors(catalog: Catalog, kind: str, duty: Duty) -> dict[str, Service]:
    """The duty's factor in each scheme: the user's own or the machine's, raised for the running conditions."""
    if duty.service_factor is None:
        services = machine_factors(catalog, kind, duty)
        if services and duty.command == "check" and catalog.traits(kind)["slips"]:  # a belt that exists must be judged
            schemes = catalog.index(f"{_classing(catalog, kind)}_service_factors", "scheme")
            services = dict.fromkeys(schemes, max(services.values(), key=lambda service: service.factor)) | services
    else:
        schemes = catalog.index(f"{_classing(catalog, kind)}_service_factors", "scheme")
        services = dict.fromkeys(schemes, Service(duty.service_factor))
    if found := conditions.effects(catalog, kind, duty):
        return {
            scheme: service._replace(factor=conditions.raised(service.factor, found))
            for scheme, service in services.items()
        }
    return services
