"""What a duty asks of a closed unit beyond its power and speed: the motor to take, the mounting and a backstop."""

from selector.catalog.columns import Flags, Floats
from selector.catalog.database import Catalog
from selector.kinds.base.candidates import Duties, column, stated
from selector.models.duty import Duty
from selector.parts.motor import Motor

FOOT, FLANGE, SHAFT = range(3)
MOUNTING_NAMES = ("foot", "flange", "shaft")
HUNG_ON_SHAFT = ("conveyor", "screw", "axle", "top-entry")  # the arrangements in which the trade uses a hollow output

is_american = stated(lambda duty: duty.home_market == "us")
is_selected = stated(lambda duty: duty.command == "select")
stated_mounting = stated(lambda duty: MOUNTING_NAMES.index(duty.mounting) if duty.mounting else None)


def is_servo(duty: Duty) -> bool:
    return duty.driver == "servo or stepper motor"


def is_top_entry(duty: Duty) -> bool:
    """Whether a new unit stands on a tank, with its output pointing down."""
    return duty.arrangement == "top-entry" and duty.command == "select" and duty.mounting in (None, "flange")


def held_by(duty: Duty, catalog: Catalog) -> str | None:
    if duty.load and duty.load.overhauls:
        return "brake"
    return catalog.index("machines", "machine")[duty.machine]["held_by"] if duty.machine else None


def wants_backstop(duty: Duty, catalog: Catalog) -> bool:
    """A drive that reverses can have none."""
    return (duty.backstop or held_by(duty, catalog) == "backstop") and not duty.reversing


def takes_inch_units(duty: Duty, catalog: Catalog) -> bool:
    """In a US duty, on a NEMA motor, or where the unit is named."""
    on_nema = any(row["market"] == "us" for row in catalog.where("motor_frames", "frame", duty.motor))
    return duty.home_market == "us" or on_nema or bool(duty.series)


def nema_face(motor: Motor | None) -> float | None:
    """The number of a NEMA motor's C-face: 56 for frame 56, and 140 for 143T and 145T. A short shaft fits none."""
    if not (motor and motor.market == "us" and motor.frame):
        return None
    if motor.frame.isdigit():
        return int(motor.frame)
    number = motor.frame.removesuffix("T")
    return int(number) // 10 * 10 if number.isdigit() else 0


def face_name(face: float) -> str:
    """
    >>> face_name(56), face_name(180)
    ('56C', '180TC')
    """
    return f"{face:g}C" if face < 100 else f"{face:g}TC"


def nema_faces(duties: Duties) -> Floats:
    """For each stage, that of the motor that drives it directly."""
    if (faces := duties.known.get(nema_face)) is None:
        faces = duties.known[nema_face] = column(list(map(nema_face, duties.motors)))
    return faces.take(duties.row) if faces.ndim else faces


def drives_tank(duties: Duties) -> Flags:
    """Whether the unit itself carries a top-entry agitator."""
    return (duties.each(is_top_entry) > 0) & ~duties.drives_wheel
