"""The keyways that a shop must cut in the parts that it bores."""

from selector.api.rfq import Drive
from selector.catalog.database import open_catalog
from selector.engine.search.bores import is_inch_size
from selector.kinds.base.unit_duty import is_servo
from selector.models.design import BomLine
from selector.parts.shaft_parts import key_for, key_size
from selector.units import show_bore


def _key_of(bore_mm: float) -> str | None:
    """The width and height of the standard parallel key, in the shaft's own system; None beyond the table."""
    market = "us" if is_inch_size(bore_mm) else "metric"
    key = key_for(open_catalog(None), market, bore_mm)
    return key_size(key, market) if key else None


def keyway_rows(line: BomLine) -> list[tuple[str, str]]:
    """For a wheel or hub that is bored to order. One on a bushing, with a stock bore or a clamping hub has none."""
    is_bored = line.category in ("wheel", "hub") and any(figure.role == "bore" for figure in line.specification)
    if not (is_bored and line.bore_mm):
        return []
    size = _key_of(line.bore_mm)
    return [("keyway", f"for a {size} parallel key (width x height)" if size else "to suit the shaft's key")]


def coupling_keyways(drive: Drive) -> dict[str, str]:
    """The key of each known shaft that a coupling joins, as a fact of the duty."""
    duty, design = drive.duty, drive.design
    if is_servo(duty) or not any(line.category == "coupling" for line in drive.lines):
        return {}
    first, last = design.stages[0], design.stages[-1]
    driver_mm = duty.driver_shaft_mm or (design.motor and design.motor.shaft_mm) or first.driver.bore_mm
    shafts_mm = [None if first.unit and first.unit.flanged else driver_mm]
    for unit in (stage.unit for stage in design.stages if stage.unit):
        shafts_mm += [None if unit.flanged else unit.input_shaft_mm, unit.output_shaft_mm]
    shafts_mm.append(duty.driven_shaft_mm or last.driven.bore_mm)
    sizes = {show_bore(shaft_mm): _key_of(shaft_mm) for shaft_mm in shafts_mm if shaft_mm}
    keys = ", ".join(f"{size} key on the {shaft} shaft" for shaft, size in sizes.items() if size)
    return {"Coupling keyways": f"for standard parallel keys (width x height): {keys}"} if keys else {}
