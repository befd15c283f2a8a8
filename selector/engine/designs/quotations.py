"""The order line of a unit that is to be quoted: all that a supplier needs to size it."""

import math
from collections.abc import Iterator, Sequence

from selector.engine.designs.shaft_ends import End
from selector.engine.search.rating import Choice
from selector.kinds.base.unit_duty import is_servo
from selector.kinds.base.unit_orders import incline_words
from selector.models.design import BomLine, Figure, Stage, Unit
from selector.models.duty import Duty
from selector.models.phrases import bush_noun, wheel_noun
from selector.units import INCH_MM, digits, show_bore, show_both

_MOUNTINGS = {
    "foot": "foot-mounted, horizontal",
    "flange": "flange-mounted",
    "shaft": "shaft-mounted, horizontal",
    "trough end": "mounted on the trough end",
    "barrel": "foot-mounted; give the screw's diameter and greatest head pressure, for the thrust",
    "fan deck": "foot-mounted, output shaft upward; give the fan's mass and thrust",
    "shell": "gear on the shell, pinion shaft in two bearings on a base",
}


def _input(choice: Choice, unit: Unit) -> str:
    motor, joints = choice.motor, choice.job.joints
    if joints.input_wheel:
        return f"input shaft for the driven {wheel_noun('vbelt', choice.at.duty.home_market)}"
    if joints.is_unit_driven:
        return "pinion shaft for a coupling"
    if is_servo(choice.at.duty):
        return "clamping input and an adapter for the servo motor"
    if not (unit.flanged and motor):
        return "solid input shaft"
    if motor.market == "us":
        return f"NEMA C-face input for frame {motor.frame}C"
    return f"{choice.at.duty.motor_flange or 'B5'} flange for IEC frame {motor.frame}"


def _usual_shaft_mm(duty: Duty, least_mm: float) -> float:
    """The next size of conveyor shafting: 1 in, 1-7/16 in, 1-15/16 in and so on, or a multiple of 5 mm from 20."""
    if duty.home_market == "us" and least_mm > INCH_MM:
        return (math.ceil(2 * (least_mm / INCH_MM + 1 / 16) - 1e-6) / 2 - 1 / 16) * INCH_MM
    return INCH_MM if duty.home_market == "us" else max(5 * math.ceil(least_mm / 5), 20)


def _output(duty: Duty, unit: Unit, driven: End) -> str:
    if unit.mounting == "shell":
        return "split ring, to suit the shell's diameter"
    if unit.mounting == "trough end":
        return "bored for the CEMA drive shaft"
    if unit.mounting == "fan deck":
        size = f" of {show_bore(duty.driven_shaft_mm)}" if duty.driven_shaft_mm else ""
        return f"output shaft{size} for the fan's hub"
    if not unit.hollow:
        return f"solid {'inch' if duty.home_market == 'us' else 'metric'} output shaft with its key"
    held_by = f"tapered {bush_noun(duty.home_market)}" if unit.layout == "shaft-mount" else "hollow output"
    if unit.output_shaft_mm:
        return f"{held_by}, bore {show_bore(unit.output_shaft_mm)}"
    return f"{held_by}, bore {show_bore(_usual_shaft_mm(duty, driven.least_mm()))} unless your shaft is thicker"


def _mounting(duty: Duty, unit: Unit) -> str:
    words = _MOUNTINGS[unit.mounting or "foot"]
    if (duty.vertical_shafts or duty.arrangement == "top-entry") and unit.mounting != "fan deck":
        return f"{words.removesuffix(', horizontal')}, output shaft vertical"
    if unit.hollow and (incline := incline_words(duty)):
        return f"{words.removesuffix(', horizontal')}, {incline}"
    return words


def _clauses(choice: Choice, stage: Stage, unit: Unit, driven: End) -> Iterator[list[tuple[str, Figure]]]:
    """The figures in groups, each with the words in which its value stands."""
    duty, joints = choice.at.duty, choice.job.joints
    has_class_name = choice.at.catalog.index("machines", "machine").get(duty.machine, {}).get("class_name")
    machine = duty.typed_machine if has_class_name and not duty.load else duty.machine_name
    ratio = "exact ratio" if duty.wants_exact_ratio else "nominal ratio"
    yield [(f"{ratio} {{}}:1", Figure(ratio, unit.ratio, role="ratio"))]
    yield [
        ("{} in", Figure("input power", joints.driver_kw or duty.power_kw, "kW", role="power")),
        (" at {}", Figure("input speed", duty.speed_rpm, "rpm", role="input_speed")),
        (" and down to {}", Figure("lowest input speed", duty.min_speed_rpm, "rpm")),
        (" at {}", Figure("load", duty.load_type and duty.load_type.replace("-", " "))),
        (", from {}", Figure("driver", None if duty.driver == "electric motor" else duty.driver)),
    ]
    yield [
        ("{} out", Figure("output torque", driven.running_n_m, "N m", role="output_torque")),
        (" at {}", Figure("output speed", stage.output_speed_rpm, "rpm", role="output_speed")),
        (", peak {}", Figure("peak output torque", driven.peak_n_m, "N m", role="peak_torque")),
    ]
    yield [
        ("service factor {}", Figure("service factor", stage.service_factor, role="service_factor")),
        (" for {}", Figure("machine", machine)),
        (", {} h a day", Figure("hours a day", duty.hours)),
        (", {} starts an hour", Figure("starts an hour", duty.starts)),
        (", ambient {}", Figure("ambient", duty.ambient_c, "C")),
    ]
    yield [
        ("{}", Figure("input", _input(choice, unit), role="input")),
        (", overhung load {}", Figure("input overhung load", joints.input_wheel and joints.input_wheel.load_n, "N")),
    ]
    yield [
        ("{}", Figure("output", _output(duty, unit, driven), role="output")),
        (", overhung load {}", Figure("output overhung load", joints.output_load_n, "N")),
    ]
    yield [("{}", Figure("mounting", _mounting(duty, unit), role="mounting"))]
    if not (unit.flanged or joints.input_wheel or joints.is_unit_driven or is_servo(duty)):
        yield [("{}", Figure("cooling", "with any fan or cooler that it needs"))]


def _shown(figure: Figure) -> str:
    if isinstance(figure.value, str):
        return figure.value
    return show_both(figure.value or 0, figure.unit) if figure.unit else digits(figure.value or 0)


def specify(choice: Choice, stage: Stage, ends: Sequence[End], lines: Sequence[BomLine]) -> None:
    """Complete the specification of the stage's unit, and its description from that."""
    if not (unit := stage.unit):
        return
    line = next(line for line in lines if line.category == "reducer")
    clauses = [", ".join(map(_shown, line.specification))]
    for clause in _clauses(choice, stage, unit, ends[1]):
        known = [(words, figure) for words, figure in clause if figure.value is not None]
        line.specification += tuple(figure for _, figure in known)
        clauses.append("".join(words.format(_shown(figure)) for words, figure in known))
    line.description = "; ".join(clauses)
