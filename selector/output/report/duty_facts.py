"""A duty as named facts, for the head of the sheet."""

from selector.models.duty import Duty
from selector.units import System, convert, digits, show, show_bore


def _span(low: float | None, high: float | None, unit: str, system: System) -> str | None:
    if high is None:
        return None
    start = "" if low in (None, high) else f"{digits(convert(low or 0, unit, system)[0])} to "
    return start + show(high, unit, system)


def duty_facts(duty: Duty, system: System) -> dict[str, str]:
    """What the duty states, and nothing for what it leaves open."""
    demands = {
        "no slip": duty.no_slip,
        "no lubrication": duty.no_lubrication,
        "opposite rotation": duty.opposite_rotation,
        "shafts at a right angle": duty.right_angle,
        "parts in stock": duty.in_stock,
        "banded belts": duty.banded,
        "a backstop": duty.backstop,
    }
    facts = {
        "Power": show(duty.power_kw, "kW", system) if duty.power_kw else "not given",
        "Driver speed": _span(duty.min_speed_rpm, duty.speed_rpm, "rpm", system),
        "Load": duty.load_type,
        "Required speed": _span(duty.output_speed_min_rpm, duty.output_speed_max_rpm, "rpm", system),
        "Driver": duty.driver,
        "Motor frame": duty.motor,
        "Machine": duty.typed_machine or duty.machine,
        "Running": duty.hours and f"{duty.hours:g} h a day",
        "Starts": duty.starts and f"{duty.starts:g} an hour",
        "Direction": duty.reversing and "reversing",
        "Peak torque": _span(None, duty.peak_torque_n_m, "N m", system),
        "Ambient": _span(None, duty.ambient_c, "C", system),
        "Environment": ", ".join(duty.environment),
        "Service factor": duty.service_factor and f"{duty.service_factor:g}",
        "Centres": _span(duty.centre_min_mm, duty.centre_max_mm, "mm", system),
        "Driver shaft": duty.driver_shaft_mm and show_bore(duty.driver_shaft_mm),
        "Driven shaft": duty.driven_shaft_mm and show_bore(duty.driven_shaft_mm),
        "Shafts": duty.vertical_shafts and "vertical",
        "Reducer mounting": duty.mounting,
        "Maximum overhung load": _span(None, duty.max_side_load_n, "N", system),
        "Largest diameter": _span(None, duty.max_diameter_mm, "mm", system),
        "Largest width": _span(None, duty.max_width_mm, "mm", system),
        "Largest count": duty.max_count,
        "Idlers": ", ".join(duty.idlers),
        "Layout": "V-flat" if duty.hardware.v_flat else duty.hardware.crossed and "crossed",
        "Needs": ", ".join(name for name, wanted in demands.items() if wanted),
        "Series": duty.command == "select" and ", ".join(duty.series),
        "Market": duty.market,
        "Rating basis": duty.rating,
        "Ranked by": duty.rank_by != "balanced" and duty.rank_by,
    }
    return {name: str(words) for name, words in facts.items() if words}
