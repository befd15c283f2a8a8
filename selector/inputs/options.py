"""Each option, declared once for the command, Python, lists and the page.

An option is a field of a group. The field's name is its flag, its keyword argument and its column in a list. The
field's type is what Python may pass, and makes a `Switch` a flag without a value. A command takes whole groups.
"""

from collections.abc import Sequence
from typing import Annotated, NamedTuple, TypedDict

Text = str | None
Number = str | float | None
Range = Number | tuple[str | float, str | float]
Names = str | Sequence[str] | None
Switch = bool | None

RANK_ORDERS = ("balanced", "size", "mass", "speed", "margin", "shaft-load", "count", "cost")
MARKETS = ("us", "metric")
DIAMETER_BASES = ("datum", "pitch", "effective", "outside")
LOAD_TYPES = ("constant-power", "constant-torque", "variable-torque")
ENVIRONMENTS = ("oily", "wet", "dusty", "explosive")
MAINS = ("50Hz", "60Hz")
MOUNTINGS = ("foot", "flange", "shaft")
IDLER_POSITIONS = ("inside-slack", "outside-slack", "inside-tight", "outside-tight")

_METAVARS = {None: "NAME", "number": "N", "speed": "RPM", "linear speed": "SPEED", "time": "HOURS"}
_UNITS = {"power": "kW", "torque": "N m", "speed": "rpm", "length": "mm", "force": "N", "temperature": "C"}
_UNITS |= {"percent": "%", "time": "h", "linear speed": "m/s", "acceleration": "m/s2", "frequency": "Hz"}
_UNITS |= {"flow": "m3/s", "liquid flow": "m3/h", "pressure": "Pa", "distance": "m", "mass": "kg", "mass flow": "t/h"}
_UNITS |= {"bulk density": "t/m3", "inertia": "kg m2", "seconds": "s", "angle": "deg", "mass per length": "kg/m"}


class Option(NamedTuple):
    """One option. `declared` fills in its name and group, and the label and metavar that are left out."""

    help: str
    dimension: str | None = None  # how its number is read
    bounds: tuple[float, float] | None = None  # in `unit`, and far beyond what any catalogue serves
    usual_mm: tuple[float, float] | None = None  # by which the page tells bare inches from bare millimetres
    default: str = ""  # in words
    choices: tuple[str, ...] = ()
    table: str = ""  # of the catalogue, which lists its names
    repeatable: bool = False
    aliases: tuple[str, ...] = ()
    rivals: tuple[str, ...] = ()  # a list's default gives way to a row that states one of these
    needs_speed: bool = False  # even in a check, which may otherwise leave the speed out
    units_last: bool = False  # its unit often differs from the rest, so the others choose the answer's units first
    in_view: tuple[str, ...] = ()  # the commands whose form does not fold it away
    is_wide: bool = False  # its field takes a whole line of the form
    label: str = ""
    metavar: str = ""  # empty for a switch
    name: str = ""
    group: str = ""

    @property
    def unit(self) -> str:
        """The unit of its bounds, and of its value once that is read."""
        return _UNITS.get(self.dimension or "", "")

    @property
    def description(self) -> str:
        """Its help, with what a form shows by other means."""
        sentences = [self.help]
        if self.table:
            sentences.append(f"`selector catalog show {self.table}` lists them.")
        if self.choices:
            sentences.append(f"Choose from: {', '.join(self.choices)}.")
        if self.repeatable:
            sentences.append("Repeatable.")
        if self.default:
            sentences.append(f"[default: {self.default}]")
        return " ".join(sentences)


def flag(name: str) -> str:
    """An option's name on the command line."""
    return f"--{name.replace('_', '-')}"


# The formatter would give most of these options six lines.
# fmt: off
class _Duty(TypedDict, total=False):
    power: Annotated[Text, Option("At the driver: 50hp, 7.5kW.", "power", (1e-4, 20_000),
        rivals=("torque",))]
    speed: Annotated[Range, Option("Of the motor. For a range, 600..1800, give the power at top speed.",
        "speed", (0.01, 100_000), label="Driver speed")]
    torque: Annotated[Text, Option("At the driver, not the machine, in place of the power: 120Nm, 900lbf-in.",
        "torque", (1e-4, 1e7), rivals=("power",), needs_speed=True)]
    load_type: Annotated[Text, Option("Over a range of speeds.", choices=LOAD_TYPES, default="the machine's")]
    output_speed: Annotated[Range, Option("Of the driven shaft, or a range: 230..240.", "speed", (0.01, 100_000),
        rivals=("ratio",), needs_speed=True)]
    ratio: Annotated[Range, Option("Input over output speed, in place of the output speed.", "number", (1e-3, 1e5),
        rivals=("output_speed",), needs_speed=True, metavar="RATIO")]
    speed_tolerance: Annotated[Number, Option("How far a single output speed may be missed.", "percent", (0, 50),
        default="4")]
    hours: Annotated[Number, Option("Running hours a day.", "time", (0.01, 24),
        default="24", label="Hours a day")]
    machine: Annotated[Text, Option("The driven machine, in your words. It sets the service factor.",
        table="machines", label="Driven machine", is_wide=True)]
    service_factor: Annotated[Number, Option("Your own factor, in place of the machine's.", "number", (1, 10),
        rivals=("machine",), metavar="FACTOR")]
    driver: Annotated[Text, Option("The prime mover.", table="drivers", default="electric motor", label="Prime mover")]


class _Load(TypedDict, total=False):
    output_power: Annotated[Text, Option("That the machine takes at its shaft: 4.7kW, 6hp. The motor is then chosen.",
        "power", (1e-4, 20_000), rivals=("output_torque", "pull", "power", "torque"))]
    output_torque: Annotated[Text, Option("At the machine's shaft, in place of that: 1800Nm, 16000lbf-in.",
        "torque", (1e-4, 1e8), rivals=("output_power", "pull", "power", "torque"))]
    pull: Annotated[Text, Option("On the belt, chain or rope at the drum, in place of that: 5kN, 1200lbf.",
        "force", (0.01, 1e8), rivals=("output_power", "output_torque", "power", "torque"))]
    linear_speed: Annotated[Text, Option("Of that belt, chain or rope: 1.2m/s, 250fpm.", "linear speed", (1e-5, 100),
        aliases=("line_speed",), rivals=("output_speed", "ratio"))]
    drum: Annotated[Text, Option('Its diameter, 400mm, or a sprocket: "12t x 4in", 80B20.', "length", (5, 20_000),
        usual_mm=(50, 2500), rivals=("output_speed", "ratio"), units_last=True, label="Drum or sprocket",
        metavar="SIZE")]
    conveyor_strands: Annotated[Number, Option("Of the conveyor's own chain, on such sprockets.", "number", (1, 12))]
    inertia: Annotated[Text, Option("Of the machine at its own shaft, to check the start: 80kgm2, 1900lbft2.",
        "inertia", (1e-4, 1e8), label="Machine inertia")]
    mains: Annotated[Number, Option("For the motor that is chosen.", choices=MAINS, default="50Hz; 60Hz in US units",
        metavar="HZ")]
    voltage: Annotated[Number, Option("Of that motor, for its order line: 400V, 230/460V.", metavar="VOLTS")]


class _Kinds(TypedDict, total=False):
    kind: Annotated[Names, Option("The kinds of drive to try.",
        default="all", repeatable=True, rivals=("part", "series"), label="Kind of drive", metavar="KIND")]
    series: Annotated[Names, Option("Sections, chain numbers or profiles, with commas between.",
        repeatable=True, aliases=("section", "chain"), rivals=("part", "kind"))]
    market: Annotated[Text, Option("Keep to inch or to metric parts.",
        choices=MARKETS, default="both, those of your units first")]
    rating: Annotated[Text, Option("Whose rating tables to use: rma, gb (Chinese standard) or ansi-old.",
        label="Rating tables", metavar="BASIS")]
    banded: Annotated[Switch, Option("V-belts joined in a band.",
        default="preferred for shock loads", label="Banded belts")]


class _Layout(TypedDict, total=False):
    driver_size: Annotated[Text, Option("Motor pulley or sprocket: 280mm, 5.75in OD, 17t, AK44H, 1VP56, "
        "4.3in..5.3in.", "length", (1, 20_000), usual_mm=(25, 2500), label="Motor pulley or sprocket", metavar="SIZE")]
    driven_size: Annotated[Text, Option("Driven pulley or sprocket: 315mm, 65t, BK105.", "length", (1, 20_000),
        usual_mm=(25, 2500), label="Driven pulley or sprocket", metavar="SIZE")]
    diameter_basis: Annotated[Text, Option("How the sizes are measured.", choices=DIAMETER_BASES, default="as sold")]
    centre: Annotated[Text | tuple[str, str], Option("About 600mm, or the least and most that fit: 20in..30in.",
        "length", (5, 100_000), usual_mm=(75, 7500), aliases=("center",), label="Centre distance")]
    max_diameter: Annotated[Text, Option("Largest pulley or sprocket outside diameter.", "length", (1, 100_000),
        usual_mm=(50, 2500), units_last=True)]
    max_width: Annotated[Text, Option("Widest pulley or sprocket face.", "length", (1, 100_000),
        usual_mm=(15, 600), units_last=True)]
    max_count: Annotated[Number, Option("The most belts, strands, ribs or ropes to allow.", "number", (1, 1000),
        label="Maximum belts")]
    idlers: Annotated[int | Names, Option(f"How many idlers, or each one's place: {', '.join(IDLER_POSITIONS)}.",
        repeatable=True, aliases=("idler",), metavar="N|PLACE")]


class _Shafts(TypedDict, total=False):
    max_side_load: Annotated[Text, Option("Maximum overhung load on the driver's shaft: 3kN, 600lbf.",
        "force", (1, 1e7), needs_speed=True, units_last=True, label="Max overhung load")]
    peak_torque: Annotated[Text, Option("At the driver, when it starts, brakes or jams: 300Nm, or 400% of its own.",
        "torque", (1e-4, 1e8), needs_speed=True, units_last=True)]
    driver_shaft: Annotated[Text, Option("Diameter of the driving shaft: 42mm, 1-5/8in.", "length", (1, 1000),
        usual_mm=(8, 300), units_last=True)]
    driven_shaft: Annotated[Text, Option("Diameter of the driven shaft.", "length", (1, 1000),
        usual_mm=(8, 300), units_last=True)]
    motor: Annotated[Text, Option("The motor's frame, 132S or 213T, which gives its shaft; or its rating, 7.5hp.",
        default="the usual one", needs_speed=True, label="Motor frame", metavar="FRAME")]


class _Conditions(TypedDict, total=False):
    ambient: Annotated[Text, Option("Of the air round the drive: 60C, 140F.", "temperature", (-80, 500))]
    starts: Annotated[Number, Option("Starts from rest in an hour.", "number", (0, 10_000), label="Starts an hour")]
    environment: Annotated[Names, Option("All that apply.", choices=ENVIRONMENTS, repeatable=True)]
    reversing: Annotated[Switch, Option("The drive runs both ways.")]
    vertical_shafts: Annotated[Switch, Option("The shafts stand upright.")]


class _Search(TypedDict, total=False):
    rank_by: Annotated[Text, Option("What comes first.", choices=RANK_ORDERS, default="balanced")]
    top: Annotated[Number, Option("How many designs.", "number", (1, 10_000),
        default="5, and the best of each other kind", label="Designs")]
    max_stages: Annotated[Number, Option("1, 2 or 3.", "number", (1, 3), default="as many as the ratio needs")]
    fixed_centre: Annotated[Switch, Option("The shafts cannot move from --centre.", aliases=("fixed_center",))]
    variable_pitch: Annotated[Switch, Option("Put a variable-pitch sheave on the motor.", aliases=("adjustable",))]
    no_slip: Annotated[Switch, Option("The ratio must be exact.")]
    no_lubrication: Annotated[Switch, Option("The drive must run dry.")]
    opposite_rotation: Annotated[Switch, Option("The output must turn against the driver, on a parallel shaft.")]
    right_angle: Annotated[Switch, Option("The output shaft is at a right angle to the driver.")]
    mounting: Annotated[Text, Option("How a reducer is held: on feet, by its output flange, or on the machine's shaft.",
        choices=MOUNTINGS, default="as the trade would", label="Reducer mounting")]
    backstop: Annotated[Switch, Option("The load must not run back.", default="on elevators and inclines")]
    in_stock: Annotated[Switch, Option("Only designs whose parts are all in stock in the price list.")]


class _Hardware(TypedDict, total=False):
    part: Annotated[Text, Option("The belt, chain or unit, as marked: B60, 5V1000, 60-2, 1200-8M-30.",
        label="Belt or chain", metavar="MARKING")]
    count: Annotated[Number, Option("How many belts, chain strands, ribs or ropes.", "number", (1, 100),
        default="1", label="Number of belts")]
    links: Annotated[Number, Option("Length of a chain in pitches.", "number", (10, 5000),
        label="Chain links")]
    length: Annotated[Text, Option("Of a flat belt or rope, or of a timing belt: 600mm, 120t.", "length", (10, 300_000),
        usual_mm=(200, 17_000))]
    width: Annotated[Text, Option("Of a timing or flat belt, if the marking has none.", "length", (1, 2000),
        usual_mm=(4.5, 600))]
    pitch: Annotated[Text, Option("Tooth pitch of an unlisted timing belt, for its length and centres only.",
        "length", (0.5, 100), usual_mm=(2, 80))]
    strength: Annotated[Text, Option("A chain's tensile strength, for its safety factor: 35kN, 8000lbf.",
        "force", (100, 1e8), units_last=True, label="Chain strength")]
    turns_open: Annotated[Number, Option("The setting of a variable-pitch sheave.", "number", (0, 24))]
    gearbox_ratio: Annotated[Number, Option("Of a reducer between --speed and the driver pulley or sprocket: 20, 20:1.",
        "number", (1, 1e5), needs_speed=True, metavar="RATIO")]
    crossed: Annotated[Switch, Option("The flat belt is crossed.")]
    v_flat: Annotated[Switch, Option("The large pulley is flat; give its outside diameter.", label="V-flat")]


class _Observed(TypedDict, total=False):
    symptom: Annotated[Names, Option("What is wrong, in your words: squeal, dust, hot bearing, chain climbs.",
        repeatable=True, aliases=("symptoms",), label="Symptoms", metavar="WORDS")]
    frequency: Annotated[Number, Option("Measured on the plucked span, to judge the tension.", "frequency", (1, 5000),
        aliases=("span_frequency", "belt_frequency"), needs_speed=True, label="Belt frequency", metavar="HZ")]
    deflection_force: Annotated[Text, Option("Measured at mid-span on one belt, in place of the frequency.",
        "force", (0.01, 1e5), aliases=("measured_force",), needs_speed=True, units_last=True)]
    deflection: Annotated[Text, Option("How far that force moved the belt.", "length", (0.1, 500),
        usual_mm=(2, 50), default="as specified for setting it", aliases=("measured_deflection",), units_last=True)]


class _Running(TypedDict, total=False):
    annual_hours: Annotated[Number, Option("Running hours a year, for the energy only: 6000.",
        default="the hours a day x 365", label="Hours a year", metavar="HOURS")]
    load: Annotated[Number, Option("The share of the motor's power in use, for the energy only: 75%, 0.75, 5.5kW.",
        default="100%", label="Motor load", metavar="SHARE")]


class _Savings(TypedDict, total=False):
    alternatives: Annotated[Switch, Option("Also find what could replace it, with the energy saved.")]
    energy_price: Annotated[Number, Option("Electricity price per kWh: 0.15, or 0.15 EUR/kWh.",
        metavar="PRICE", in_view=("batch",))]
    years: Annotated[Number, Option("How long the drive will run, for its life cost and savings.", "number",
        in_view=("batch",))]


class _Prices(TypedDict, total=False):
    price_sheet: Annotated[Text, Option("The worksheet that holds the price list.", is_wide=True, in_view=("batch",))]
    column: Annotated[Names, Option("To correct a column, give its heading and what it holds: "
        "Net=price, SF=ignore, Rating=power hp.",
        repeatable=True, label="Columns", metavar="HEADER=OPTION", in_view=("batch",))]
    prices: Annotated[Text, Option("CSV or a workbook, with the columns part and price.",
        label="Price list", metavar="FILE")]


class _Equipment(TypedDict, total=False):
    spares: Annotated[Number, Option("Spare belts, chain and links, in whole sets.", "percent",
        default="0", is_wide=True, in_view=("batch",))]
    common_parts: Annotated[Switch, Option("Put drives on common belts and parts, and list the spares.",
        in_view=("batch",))]
    sheet: Annotated[Text, Option("The worksheet to read.",
        default="the one with most known columns", label="Worksheet", is_wide=True, in_view=("batch",))]
    file: Annotated[Text, Option("CSV, TSV, xlsx, xls or ods, with one drive a row.",
        metavar="FILE", in_view=("batch",))]


class _Identify(TypedDict, total=False):
    marking: Annotated[Text, Option("As printed on the part: B60, SPB 4000, 08B-1, 1200-8M-30.",
        is_wide=True, in_view=("identify",))]
    top_width: Annotated[Text, Option("V-belt: across the wide face: 17mm, 21/32in.", "length", usual_mm=(3, 60))]
    height: Annotated[Text, Option("V-belt: its depth, which tells apart sections of one width.", "length",
        usual_mm=(3, 60))]
    inside_length: Annotated[Text, Option("V-belt: round the inside.", "length", usual_mm=(200, 17_000))]
    outside_length: Annotated[Text, Option("V-belt or timing belt: round the outside.", "length",
        usual_mm=(200, 17_000))]
    pitch: Annotated[Text, Option("Chain: from one pin's centre to the next. Timing belt: from tooth to tooth.",
        "length", usual_mm=(2, 80))]
    roller: Annotated[Text, Option("Chain: the roller's diameter.", "length", usual_mm=(3, 60))]
    width: Annotated[Text, Option("Chain: between the inner plates. Timing belt: across it.", "length",
        usual_mm=(4.5, 600))]


class PullOptions(TypedDict, total=False):
    """The keyword arguments of `pull`."""

    load: Annotated[Text, Option("The whole pull, or the weight lifted: 20kN, 4500lbf, 2000kg.", "force", (1, 1e9))]
    part: Annotated[Text, Option('Check this chain or rope, and give the most it carries: 60-2, BL634, "6x19 12mm".',
        metavar="MARKING")]
    type: Annotated[Names, Option("roller-chain, leaf-chain, conveyor-chain or wire-rope.",
        default="all", repeatable=True, metavar="TYPE")]
    series: Annotated[Names, Option("Leaf chain BL or AL; rope 6x19, 6x37 or 6x7.",
        default="all but AL and 6x7", repeatable=True)]
    service: Annotated[Text, Option("general, steady, heavy-shock, hoist, guy, hot-metal or mine-shaft; "
        "conveyor or haul if nothing is lifted.", default="general")]
    safety_factor: Annotated[Number, Option("Your own strength over tension, in place of the service's; "
        "at least 5 to lift.", "number", (1, 100), metavar="FACTOR")]
    count: Annotated[Number, Option("Chains or ropes that share the load equally.", "number", (1, 100),
        default="1; conveyor chain, as needed")]
    speed: Annotated[Text, Option("Of travel: 0.5m/s, 100ft/min.", "linear speed", (0, 30), default="0.254m/s")]
    acceleration: Annotated[Text, Option("Of a lifted load: 1m/s2, 2ft/s2.", "acceleration", (0, 100), default="0")]
    length: Annotated[Text, Option("Of each one, whose weight then adds to the load: 30m. A mine shaft needs it.",
        "length", (10, 5e6))]
    sheave: Annotated[Text, Option("Smallest sheave or drum under a rope or leaf chain.", "length", (10, 20_000),
        default="to suit")]
    bends: Annotated[Number, Option("Bends over a sheave that a rope must survive; checks it for fatigue.",
        "number", (1, 1e9))]
    market: Annotated[Text, Option("Keep to inch or to metric roller chain and rope.", choices=MARKETS, default="both")]
# fmt: on


class SelectOptions(_Duty, _Load, _Kinds, _Layout, _Shafts, _Conditions, _Search, _Running, total=False):
    """The keyword arguments of `select`."""


class CheckOptions(_Layout, _Hardware, _Duty, _Kinds, _Shafts, _Conditions, _Observed, _Running, total=False):
    """The keyword arguments of `check`."""


def declared(fields: type, group: str = "") -> tuple[Option, ...]:
    """The options that are the fields of a TypedDict, in their order, under the heading `group`."""
    options = []
    for name, annotation in fields.__annotations__.items():
        option: Option = annotation.__metadata__[0]
        metavar = option.metavar
        if not metavar and annotation.__origin__ != Switch:
            metavar = _METAVARS.get(option.dimension) or str(option.dimension).upper()
        label = option.label or name.replace("_", " ").capitalize()
        options.append(option._replace(name=name, group=group, label=label, metavar=metavar))
    return tuple(options)


OPTIONS = (
    *declared(_Duty, "Duty"),
    *declared(_Load, "The machine's load, in place of the driver's power"),
    *declared(_Kinds, "Kind of drive"),
    *declared(_Layout, "Sizes and layout"),
    *declared(_Shafts, "Motor and shafts"),
    *declared(_Conditions, "Conditions"),
    *declared(_Search, "Requirements and ranking"),
    *declared(_Hardware, "The existing drive"),
    *declared(_Observed, "Symptoms and measurements"),
    *declared(_Running, "Costs"),
)
OPTION_NAMED = {option.name: option for option in OPTIONS}
OPTIONS_OF = {
    "select": tuple(OPTION_NAMED[name] for name in SelectOptions.__annotations__),
    "check": tuple(OPTION_NAMED[name] for name in CheckOptions.__annotations__),
}
# The first of these that is typed with a unit sets the units of the answer.
UNIT_OPTIONS = sorted(
    (option for option in OPTIONS if option.dimension in ("power", "torque", "length", "force")),
    key=lambda option: option.units_last,
)
PULL_OPTIONS = declared(PullOptions)
ALTERNATIVES, *SAVINGS = declared(_Savings, "Costs")
PRICE_SHEET, COLUMN, PRICES = declared(_Prices, "Costs")
*LIST_OPTIONS, FILE = declared(_Equipment)
MARKING, *MEASUREMENTS = declared(_Identify)
