"""The jobs that the page opens on, and the fields that each asks for first."""

from typing import NamedTuple

from selector.web.calculators import CALCULATORS


class Job(NamedTuple):
    """`short` is its name in the menu."""

    title: str
    short: str
    summary: str


JOBS = {
    "select": Job("New drive", "New drive", "You know the power and both speeds. Get ranked drives, ready to order."),
    "size": Job(
        "Size from the load",
        "From the load",
        "You know what the conveyor, hoist, fan or pump must do. Get its motor and its drive.",
    ),
    "check": Job(
        "Check or repair a drive",
        "Check or repair",
        "Will it carry the load? Why does it fail, and what will cure it? Belt tension and chain wear too.",
    ),
    "fan": Job(CALCULATORS["fan"].title, "Re-sheave a fan", CALCULATORS["fan"].summary),
    "identify": Job(
        "What is this part?",
        "Identify a part",
        "Type its marking, or measure it. Get its sizes, its equivalents and your stock.",
    ),
    "batch": Job("A plant's list", "Plant list", "Upload a list of drives. Get one order, the spares and a work list."),
}
PARTS_OF_CHECK = ("check", "tension", "chain-wear", "drivetrain")

# Where a command's help would mislead on this form.
HINTS = {
    **{(command, "machine"): "In your words: fan, centrifugal pump, conveyor." for command in ("select", "check")},
    **{(command, "kind"): "Tick any, or none for all." for command in ("select", "size", "check")},
    ("check", "centre"): "As measured. Not needed if the marking or the links give the length.",
    **{(command, "rating"): "Whose rating tables to use." for command in ("select", "size", "check")},
    ("check", "driver_size"): "On the motor or its gearbox. Diameter, teeth or number: 5.75in OD, 17t, AK44H.",
    ("check", "driven_size"): "On the machine: 315mm, 65t, BK105.",
    **{(command, "driver_size"): "One that you have: 280mm, 17t, AK44H, 1VP56." for command in ("select", "size")},
    **{(command, "driven_size"): "One that you have: 315mm, 65t, BK105." for command in ("select", "size")},
    ("fan", "wanted_flow"): "The flow that you need.",
    ("fan", "driver_diameter"): "Its diameter or number, now: 125mm, 1VP56.",
    ("fan", "driven_diameter"): "Its diameter or number, now: 250mm, BK105.",
}
# For someone who cannot name the machine: the listed machine that stands for each class of load.
LOAD_CLASSES = {"line shaft": "Uniform load", "heavy conveyor": "Moderate shock", "ball mill": "Heavy shock"}
# What a form marks as needed. A folded field may stand in for one, so only the library refuses a form.
REQUIRED = {
    "select": ("machine", "power", "speed", "output_speed"),
    "check": ("machine", "part", "driver_size", "driven_size", "power", "speed"),
    "fan": ("flow", "wanted_flow"),
    "tension": ("section", "small_diameter", "large_diameter", "centre"),
    "chain-wear": ("chain", "pitches", "length"),
    "drivetrain": ("speed", "stage"),
}
# The required fields that each of these replaces. The style sheet hides their stars as it is typed.
STAND_INS = {
    **dict.fromkeys(("pull", "output_torque", "output_power"), ("power", "speed")),
    "linear_speed": ("output_speed",),
    "span": ("centre", "large_diameter"),
}
_SHAFTS = ("driver_shaft", "driven_shaft")
# In their order on the form. The inputs of a machine that is sized come before them.
FIRST_FIELDS = {
    "select": ("machine", "power", "speed", "output_speed", "centre", "kind", *_SHAFTS, "hours"),
    "size": ("driven_shaft", "centre", "hours"),
    "check": (
        *("machine", "part", "count", "driver_size", "driven_size", "power", "speed", "centre", "links", *_SHAFTS),
        *("symptom", "hours", "alternatives"),
    ),
    "fan": (
        *("flow", "wanted_flow", "driver_diameter", "driven_diameter", "speed", "turns_open"),
        *("power", "motor_power", "fan_speed"),
    ),
    "tension": (
        "section",
        "small_diameter",
        "large_diameter",
        "centre",
        "span",
        "count",
        "frequency",
        "force",
        "deflection",
    ),
    "chain-wear": ("chain", "teeth", "pitches", "length"),
    "drivetrain": ("speed", "power", "stage", "drum"),
}
