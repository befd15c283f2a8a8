"""A design and its parts. These are slotted dataclasses, so that a large batch stays small; `Result` validates them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from selector.models.checks import Check, Precision
from selector.models.field_types import Figured, NotEmpty
from selector.models.findings import Diagnosis, TensionReading
from selector.models.phrases import kind_words
from selector.models.presented import ShownInUnits

if TYPE_CHECKING:
    from selector.models.duty import Duty

Verdict = Literal["passes", "marginal", "unconfirmed", "fails", "incomplete"]
Supply = Literal["stock", "to-order", "quote"]
SUPPLY_WORDS: dict[Supply, str] = {"stock": "Stock", "to-order": "Made to order", "quote": "To be quoted"}

SAME_BORE_MM = 0.05
WEARING = ("member", "belt", "chain", "link", "rope")  # the categories of line that are bought again
PRICE_FIELDS = ("order_quantity", "unit_price", "cost", "currency", "stock", "supplier", "sku")  # of a BomLine
STOCK_FIELDS = ("brand", "is_short", "other_stock")  # the others that a price list fills in


@dataclass(slots=True)
class Figure:
    """One line of working. `source` holds keys of sources.csv, and is None for what is calculated here.

    `name` is for the reader. A figure that a program needs has a `role`, which does not change with the wording.
    """

    name: str
    value: float | int | str | None
    unit: str = ""
    source: str | None = None
    role: str | None = None
    precision: Precision | None = None
    formula: str | None = None  # how it was found, or its symbol


@dataclass(slots=True)
class BomLine:
    """One thing to order. `length_mm` is the whole length of what is cut to length.

    With a price list, `cost` is for `order_quantity`: the quantity rounded up to packs. No price means None, never 0.
    """

    part: str
    description: str
    quantity: int | float
    unit: str = "each"
    category: str = "member"
    length_mm: float | None = None
    box_length_mm: float | None = None
    bore_mm: float | None = None
    supply: Supply = "stock"
    maker: str | None = None
    specification: tuple[Figure, ...] = ()  # the dimensions of a part to order, or all that a quotation needs
    unit_price: float | None = None
    currency: str | None = None
    cost: float | None = None
    order_quantity: float | None = None
    stock: float | None = None
    supplier: str | None = None
    sku: str | None = None
    qualities: tuple[str, ...] = ()  # what the description demands of the part, such as antistatic
    is_kept: bool = False  # a part of a drive that exists, which stays and so is on no order
    brand: str | None = None  # of the offer that is used
    is_short: bool | None = None  # whether the order takes more of the part than that offer has; None if not known
    other_stock: float | None = None  # of a part that is short, in the list's other offers

    def demand(self, *qualities: str, lead: str = "") -> None:
        """Add qualities to the line, and to its description after `lead`."""
        self.qualities += qualities
        self.description += f"; {lead}{'; '.join(qualities)}"

    @property
    def identity(self) -> tuple[object, ...]:
        """What two lines must share to be added together. Figures count to six digits."""
        if not self.specification:
            return self.part, self.description, self.supply, self.maker
        values = [figure.value for figure in self.specification]
        rounded = [f"{value:.6g}" if isinstance(value, (float, int)) else value for value in values]
        return self.part, self.description, self.supply, self.maker, *rounded

    @property
    def is_quoted(self) -> bool:
        return self.supply == "quote"

    @property
    def awaits_quote(self) -> bool:
        """Whether it is to be quoted, and no quotation has priced it."""
        return self.is_quoted and self.cost is None

    @property
    def is_accessory(self) -> bool:
        """Whether it is known by its description alone, and so lies outside a design's cost."""
        return self.category in ("accessory", "tensioner", "motor")

    @property
    def is_costed(self) -> bool:
        """Whether a design's cost is incomplete without it."""
        return self.category != "given" and not (self.is_accessory or self.is_kept)


CHAIN_CASING = "chain casing"


def accessory(name: str, description: str) -> BomLine:
    """One of something that has no part number here, and is made to suit."""
    return BomLine(name, description, 1, category="accessory", supply="to-order")


def quoted_accessory(name: str, description: str, *figures: Figure, category: str = "accessory") -> BomLine:
    """One of something that its supplier sizes, with those of the figures that are known."""
    known = tuple(figure for figure in figures if figure.value is not None)
    return BomLine(name, description, 1, category=category, supply="quote", specification=known)


def order_fields(lines: Sequence[BomLine]) -> dict[str, Any]:
    """The fields of a design that hold these lines. Like lines are added together, unless they are cut to length."""
    if len({line.part for line in lines}) < len(lines):
        merged: dict[object, BomLine] = {}
        for place, line in enumerate(lines):
            key = place if line.length_mm else line.identity
            merged[key] = replace(line, quantity=merged[key].quantity + line.quantity) if key in merged else line
        lines = list(merged.values())
    return {
        "bom": [line for line in lines if line.category != "accessory"],
        "accessories": [line for line in lines if line.category == "accessory"],
        "also_needed": [line.description for line in lines if line.is_accessory],
    }


@dataclass(slots=True)
class OrderLine(BomLine):
    """A line of the consolidated bill of materials. `quantity` includes `spares`."""

    spares: float = 0
    tags: list[str] = field(default_factory=list)
    set_size: int = 1  # how many must come from one offer


def subtotals(lines: Iterable[BomLine]) -> dict[str | None, float]:
    """The sum of the priced lines in each currency."""
    sums: dict[str | None, float] = {}
    for line in lines:
        if line.cost is not None:
            sums[line.currency] = round(sums.get(line.currency, 0) + line.cost, 2)
    return sums


@dataclass(slots=True)
class Neighbour:
    """The next shorter or longer member that also passes on the same wheels."""

    part: str
    links: int | None
    length_mm: float
    centre_mm: float


@dataclass(slots=True, kw_only=True)
class Wheel:
    """A sheave, pulley, sprocket or gear. `diameter_mm` is the diameter that goes with the stage's length basis.

    A closed unit, such as a worm reducer, has no wheels to order: every field is then None.
    """

    part: str | None = None
    diameter_mm: float | None = None
    diameter_basis: str | None = None
    pitch_diameter_mm: float | None = None
    outside_diameter_mm: float | None = None
    teeth: int | None = None
    face_width_mm: float | None = None
    bushing: str | None = None
    bore_mm: float | None = None
    supply: str | None = None


@dataclass(slots=True)
class Envelope:
    """The box round a stage's wheels, without guards, hubs or travel."""

    length_mm: Figured
    height_mm: float
    width_mm: float


@dataclass(slots=True, kw_only=True)
class Unit:
    """How a closed unit is fitted. One that is `flanged` to its motor has no input shaft.

    `output_shaft_mm` is the bore of a `hollow` output. The torque is at the running power, and a side load is the
    maker's limit at the middle of the shaft end.
    """

    layout: str
    ratio: float
    flanged: bool
    hollow: bool
    input_shaft_mm: float | None
    output_shaft_mm: float | None
    output_torque_n_m: float | None
    input_side_load_n: float | None
    output_side_load_n: float | None
    mounting: str | None = None  # foot, flange or shaft; for a unit to be quoted also trough end or shell
    is_quoted: bool = False
    has_torque_arm: bool = False  # on the order by its maker's number
    has_backstop: bool = False  # built in, so that the drive needs no other


@dataclass(slots=True, kw_only=True)
class Stage:
    """One pair of wheels and what runs on them.

    `name` is the member in words, such as `3 x 5V1000` or `#60-2 chain, 122 links`.
    `rated_power_kw` is for all belts or strands, after every factor, and `max_power_kw` is the most that the driver
    may give with the service factor kept. For a variable speed the first is at the worst speed, the second at the top.
    """

    kind: str
    series: str
    part: str
    name: str
    count: int
    width_mm: float | None = None
    links: int | None = None
    length_mm: float | None = None
    length_basis: str | None = None
    centre_mm: Figured
    wrap_deg: float | None = None
    linear_speed_m_s: float | None = None
    speed_rpm: Figured
    output_speed_rpm: Figured
    power_kw: float | None = None
    service_factor: float
    design_power_kw: float | None = None
    rated_power_kw: float | None = None
    max_power_kw: float | None = None
    rating_basis: str | None = None
    achieved_service_factor: float | None = None
    installation_mm: float | None = None
    take_up_mm: float | None = None
    shaft_load_n: float | None = None
    mass_kg: float | None = None
    envelope: Envelope
    efficiency: float
    efficiency_source: str
    upkeep: str
    upkeep_rank: int
    crossed: bool
    banded: bool = False
    is_set: bool = False  # of several separate belts, ropes or bands
    reverses: bool
    right_angle: bool
    driver: Wheel
    driven: Wheel
    checks: list[Check]
    working: list[Figure] = field(default_factory=list)
    fitting: list[Figure] = field(default_factory=list)
    unit: Unit | None = None
    shorter: Neighbour | None = None
    longer: Neighbour | None = None
    market: str | None = None  # whose nouns its parts go by

    @property
    def is_quoted(self) -> bool:
        """Whether it is a unit or a coupling to be quoted, which has no rating, mass or known size."""
        if self.kind == "coupling":
            return self.rated_power_kw is None
        return bool(self.unit and self.unit.is_quoted)

    @property
    def is_girth_gear(self) -> bool:
        return bool(self.unit and self.unit.layout == "girth gear")

    @property
    def kind_name(self) -> str:
        """Its kind for a reader, to whom a girth gear is no reducer."""
        return "girth gear" if self.is_girth_gear else kind_words(self.kind)

    @property
    def understatement(self) -> str | None:
        """Why a drive that falls short on the rating that is used here is likely to be enough."""
        return next((str(figure.value) for figure in self.working if figure.role == "understatement"), None)

    def fitting_figure(self, role: str) -> float | None:
        """The number of the fitting figure with that role, if the stage has one."""
        values = (figure.value for figure in self.fitting if figure.role == role)
        return next((value for value in values if isinstance(value, float | int)), None)

    @property
    def margin(self) -> float | None:
        """Rated over design power."""
        if self.rated_power_kw is None or not self.design_power_kw:
            return None
        return self.rated_power_kw / self.design_power_kw


@dataclass(slots=True)
class Countershaft:
    """A shaft on its own bearings between two stages. The power and torque are after the losses before it.

    It carries the driven wheel of the stage `after_stage`, counted from 1, and the driver of the next. Both sit
    between the two bearings, at `wheel_positions_mm` from the first. `bearing_life_h` is that of the more loaded
    bearing, and `safety_factor` is in fatigue. A result of the first release has only the first three figures.
    """

    speed_rpm: float
    power_kw: float
    torque_n_m: float
    after_stage: int | None = None
    diameter_mm: float | None = None
    length_mm: float | None = None
    span_mm: float | None = None
    wheel_positions_mm: list[float] = field(default_factory=list)
    loads_n: list[float] = field(default_factory=list)
    reactions_n: list[float] = field(default_factory=list)
    bearing: str | None = None
    bearing_life_h: float | None = None
    safety_factor: float | None = None
    working: list[Figure] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class DesignMotor:
    """The motor of a design for a load. One that `is_given` was checked, and is not on the order.

    `load_pct` is the share of its power that the machine and the drive's losses take, at the speed that the drive
    gives. `start_pct` is the share of its starting torque that the load needs, and `run_up_s` is direct on line.
    """

    power_kw: float
    poles: int
    speed_rpm: float
    frame: str | None
    load_pct: float
    standard: str
    mains_hz: int
    is_given: bool = False
    shaft_mm: float | None = None
    drive_efficiency: float
    start_pct: float | None = None
    sized_for: str | None = None  # why a smaller one, which would run the load, was not taken
    run_up_s: float | None = None
    working: list[Figure] = field(default_factory=list)


@dataclass(slots=True)
class Setting:
    """A variable-pitch sheave at one half turn, with the power that the machine takes there."""

    turns_open: float
    diameter_mm: float
    output_speed_rpm: Figured
    centre_mm: Figured
    power_kw: float | None
    margin: float | None
    passed: bool
    verdict: Verdict = "passes"
    overloads_motor: bool = False


@dataclass(slots=True)
class Proposal:
    """A change that makes a failed or marginal drive pass. `options` states the changed drive to `check`.

    `design` is the drive as repaired, and `bom` what must be bought for it. An older saved result has neither.
    """

    change: str
    options: dict[str, str | None]
    output_speed_rpm: float
    centre_mm: float
    max_power_kw: float | None
    bom: list[BomLine] = field(default_factory=list)
    cost: float | None = None
    currency: str | None = None
    design: "Design | None" = None

    def of(self, design: "Design") -> "Proposal":
        """The same change, with that design's order and cost."""
        return replace(self, design=design, bom=design.order, cost=design.cost, currency=design.currency)


@dataclass(slots=True, kw_only=True)
class Substitute:
    """A belt or chain that is in stock, checked on a drive's own wheels. `stock` is None for a plain yes."""

    part: str
    quantity: int | float
    unit: str
    stock: float | None
    brand: str | None
    centre_mm: float
    centre_change_mm: float
    verdict: Verdict
    margin: float | None
    cost: float | None
    currency: str | None
    caveat: str | None
    bom: list[BomLine]


@dataclass(slots=True)
class Shelf:
    """A belt or chain that is short. `stock` is the most in one offer, and None if the list does not have the part."""

    part: str
    quantity: int | float
    unit: str
    stock: float | None
    is_split: bool  # among several offers
    substitutes: list[Substitute] = field(default_factory=list)


@dataclass(slots=True, kw_only=True, repr=False)
class Design(ShownInUnits):
    """A whole drive. A lower `score` ranks higher; `score_terms` add up to it.

    It has a `cost` only when every part is priced in one currency. `own_rows` are the user's catalogue rows behind it.
    One that is `unconfirmed` does not pass, though nothing is known to fail: its `doubts` say why.
    Its `order` is its `bom` and `accessories`, less what is kept; `also_needed` describes each line with no number.
    An alternative to a drive that exists has a `change`, and what it saves; `net_saving` is over the years that were
    given, less its cost.
    """

    rank: int
    passed: bool
    verdict: Verdict = "passes"
    unconfirmed: bool = False
    doubts: list[str] = field(default_factory=list)
    shortfalls: list[str] = field(default_factory=list)  # why it is marginal, and what that costs
    recalled: list[str] = field(default_factory=list)  # the unverified figures that it rests on
    recalled_parts: list[str] = field(default_factory=list)  # the wheels and bushings that they belong to
    output_speed_rpm: Figured
    output_speed_range_rpm: list[float] | None = None
    turns_open: float | None = None
    settings: list[Setting] = field(default_factory=list)
    speed_error_pct: float | None
    warnings: list[str]
    bom: list[BomLine]
    stages: Annotated[list[Stage], NotEmpty()]
    motor: DesignMotor | None = None
    score: Figured
    score_terms: dict[str, Figured] = field(default_factory=dict)
    cost: float | None = None
    currency: str | None = None
    accessories: list[BomLine] = field(default_factory=list)
    price_notes: list[str] = field(default_factory=list)  # those of the warnings that the price list gave
    also_needed: list[str] = field(default_factory=list)
    own_rows: list[str] = field(default_factory=list)
    countershafts: list[Countershaft] = field(default_factory=list)
    proposals: list[Proposal] = field(default_factory=list)
    overhung_ratio: float | None = None  # of a drive that exists, where it is well over the motor's typical limit
    tension: TensionReading | None = None
    diagnoses: list[Diagnosis] = field(default_factory=list)
    change: str | None = None
    is_recommended: bool = False  # the alternative that leads
    energy_saved_kwh_year: float | None = None
    saving_year: float | None = None
    payback_years: float | None = None
    net_saving: float | None = None
    is_best_priced: bool = False  # the best of those that have a cost
    shelf: Shelf | None = None  # of a checked drive

    @property
    def order(self) -> list[BomLine]:
        """All that is to be bought."""
        return [line for line in (*self.bom, *self.accessories) if not line.is_kept]

    @property
    def repairs(self) -> list["Design"]:
        """The designs of its proposals."""
        return [proposal.design for proposal in self.proposals if proposal.design]

    @property
    def to_order(self) -> "Design":
        """The design whose parts are to be bought: its first proposal's, or else itself."""
        return (self.proposals[0].design if self.proposals else None) or self

    @property
    def has_quoted_unit(self) -> bool:
        return any(stage.is_quoted for stage in self.stages)

    @property
    def supply(self) -> Supply:
        """The last grade among its parts, the accessories aside."""
        grades = {line.supply for line in self.bom if line.is_costed}
        return "quote" if "quote" in grades else "to-order" if "to-order" in grades else "stock"

    def countershaft_after(self, number: int) -> Countershaft | None:
        """The one that follows a stage, counted from 1. A closed unit has none beside it."""
        shafts = enumerate(self.countershafts, start=1)
        return next((shaft for place, shaft in shafts if (shaft.after_stage or place) == number), None)

    @property
    def margin(self) -> float | None:
        """Rated over design power in the weakest of the stages that are rated."""
        return min((stage.margin for stage in self.stages if stage.margin is not None), default=None)

    @property
    def mass_kg(self) -> float | None:
        """The estimated mass of its stages, if that of each is known."""
        masses = [stage.mass_kg for stage in self.stages if stage.mass_kg is not None]
        return sum(masses) if len(masses) == len(self.stages) else None

    @property
    def efficiency(self) -> float:
        """From the first shaft to the last."""
        return math.prod(stage.efficiency for stage in self.stages)


def show_for(duty: "Duty", designs: Iterable[Design]) -> None:
    """Have designs and their repairs print in a duty's units, and be drawn with its shafts."""
    for design in designs:
        design.shown_duty = duty  # type: ignore[misc]  # mypy misses the slots of a base class
        show_for(duty, design.repairs)


@dataclass(slots=True)
class Rejection:
    """Why a kind of drive offers nothing, and what to change. `summary` is a long reason in one line."""

    kind: str
    reason: str
    suggestion: str
    summary: str | None = None
