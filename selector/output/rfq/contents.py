"""What a request for quotation says, whatever its format. Nothing here reads a price, a stock or a supplier."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from selector.api.rfq import Drive, Request
from selector.models.design import WEARING, BomLine, Figure, OrderLine
from selector.models.phrases import plural
from selector.output.bom import line_quantity, specification_rows
from selector.output.one_system import in_system
from selector.output.order_names import design_name
from selector.output.report.duty_facts import duty_facts
from selector.output.rfq.keyways import coupling_keyways, keyway_rows
from selector.pricing.references import reference
from selector.units import System, convert, digits, show, show_bore

TITLE = "Request for quotation"
TERMS = "Please give a net unit price before tax, its currency and the delivery time for each line that you can supply."
EQUIVALENTS = "If you offer an equivalent, name its maker and part number. Where no maker is named, any will do."
BLANK = "________"
_GROUPS = {"stock": "Stock parts", "to-order": "Made to order", "quote": "To be sized and quoted"}
_WITH_BORES = ("wheel", "bushing", "hub", "coupling", "reducer")
_OPEN_BY_MOUNTING = {
    "shell": "the shell's diameter",
    "barrel": "the screw's diameter and greatest head pressure",
    "fan deck": "the fan's mass and thrust",
}


@dataclass(slots=True)
class Item:
    """A line in the reader's units. `per` is what one price buys, in words that a price list may use."""

    number: int
    group: str
    part: str
    description: str
    specification: list[tuple[str, str]]
    maker: str
    bore: str
    quantity: str
    unit: str
    per: str
    tags: str
    reference: str

    @property
    def details(self) -> list[str]:
        """The description, and then a line for each figure."""
        return [self.description, *(f"{name}: {value}" for name, value in self.specification)]


@dataclass(slots=True)
class Contents:
    """`duties` are the facts of each drive, with its name. `open_points` are what is still to be specified."""

    heading: dict[str, str]
    duties: list[tuple[str, dict[str, str]]]
    items: list[Item]
    open_points: list[str]
    is_plant: bool

    @property
    def groups(self) -> dict[str, list[Item]]:
        groups = defaultdict[str, list[Item]](list)
        for item in self.items:
            groups[item.group].append(item)
        return dict(groups)


def _price_unit(line: BomLine, unit: str, system: System) -> str:
    if line.unit == "boxes" and line.box_length_mm:
        feet = line.box_length_mm / 304.8
        is_in_feet = abs(feet - round(feet)) < 1e-6 and system == "us"
        return f"{feet:g} ft" if is_in_feet else f"{line.box_length_mm / 1000:g} m"
    return "pitch" if unit == "pitches" else unit


def _of_each_drive(line: BomLine, sets: int, system: System) -> str:
    """How the quantity is divided, where it must not come as one lot or one length."""
    each = replace(line, quantity=round(line.quantity / sets, 6))
    quantity, unit = line_quantity(each, system)
    if line.unit == "pitches":
        return f"; supply {sets} cut lengths of {quantity} pitches"
    if line.unit == "m":
        return f"; supply this cut {sets} times, once for each drive"
    is_set = line.category in WEARING and unit == "each" and each.quantity > 1
    return f"; supply {sets} sets of {quantity}, one set for each drive" if is_set else ""


def item(number: int, line: BomLine, system: System, sets: int) -> Item:
    """A line whose quantity is for `sets` drives."""
    quantity, unit = line_quantity(line, system)
    description = in_system(line.description, system)
    figures: tuple[Figure, ...] = () if line.supply == "stock" else line.specification
    if line.is_quoted and line.category == "reducer" and figures:  # its description is these figures in a row
        description, figures = str(figures[0].value), figures[1:]
        qualities = line.qualities
    else:
        qualities = ()
    return Item(
        number=number,
        group=_GROUPS[line.supply],
        part=line.part,
        description=description + (_of_each_drive(line, sets, system) if sets > 1 else ""),
        specification=specification_rows(replace(line, specification=figures, qualities=qualities), system)
        + keyway_rows(line),
        maker=line.maker or "",
        bore=show_bore(line.bore_mm) if line.bore_mm else "",
        quantity=quantity,
        unit=unit,
        per=_price_unit(line, unit, system),
        tags=", ".join(line.tags) if isinstance(line, OrderLine) else "",
        reference=reference(line),
    )


def _facts(drive: Drive, system: System, is_plant: bool) -> dict[str, str]:
    """The duty as this design meets it, without the limits and preferences by which it was searched for."""
    bare = {"centre_min_mm": None, "centre_max_mm": None, "output_speed_min_rpm": None, "output_speed_max_rpm": None}
    bare |= {"max_count": None, "market": None, "rating": None, "service_factor": None}
    duty = replace(drive.duty, **bare, in_stock=False, series=(), rank_by="balanced")  # type: ignore[arg-type]
    stages = drive.design.stages
    facts = {"Drive": design_name(drive.design)} if is_plant else {}
    if is_plant and drive.quantity > 1:
        facts["Quantity"] = str(drive.quantity)
    facts |= duty_facts(duty, system)
    facts["Driven speed"] = show(drive.design.output_speed_rpm, "rpm")
    if load := duty.load:
        facts["Machine's load"] = f"{show(load.power_kw, 'kW', system)} at {show(load.speed_rpm, 'rpm')}"
    taken_kw = stages[0].power_kw
    if duty.power_kw and taken_kw and taken_kw > 1.005 * duty.power_kw:
        facts["Power that the machine takes"] = f"{show(taken_kw, 'kW', system)} at {facts['Driven speed']}"
    if duty.power_kw:
        facts["Service factor"] = " and ".join(dict.fromkeys(digits(stage.service_factor) for stage in stages))
    centres = [convert(stage.centre_mm, "mm", system) for stage in stages if stage.centre_mm > 0 and not stage.unit]
    if centres:
        facts["Centres"] = " and ".join(f"{size:.{1 if system == 'us' else 0}f} {unit}" for size, unit in centres)
    facts |= coupling_keyways(drive)
    return {name: words for name, words in facts.items() if words != show(None)}


def _shaft_point(side: str, assumed_mm: float | None) -> str:
    if assumed_mm:
        return f"{side} shaft: confirm the diameter. A bore of {show_bore(assumed_mm)} is assumed."
    return f"{side} shaft: diameter and keyway, for the bore."


def _open_points(drive: Drive) -> Iterator[str]:
    duty, design = drive.duty, drive.design
    first, last = design.stages[0], design.stages[-1]
    bored = [line for line in drive.lines if line.category in _WITH_BORES]
    if bored and not duty.driver_shaft_mm and not (first.unit and first.unit.flanged):
        yield _shaft_point("Driver", first.driver.bore_mm)
    mounting = last.unit.mounting if last.unit else None
    if mounting in _OPEN_BY_MOUNTING:
        yield f"{last.part}: {_OPEN_BY_MOUNTING[mounting]}."
    if bored and not duty.driven_shaft_mm and mounting != "shell":
        bore_mm = last.unit.output_shaft_mm if last.unit and last.unit.hollow else last.driven.bore_mm
        yield _shaft_point("Driven", bore_mm)
    if design.motor and not design.motor.is_given and not (duty.motor_request and duty.motor_request.volts):
        yield "Motor: supply voltage."
    if first.unit and first.unit.flanged and not (design.motor or duty.motor) and duty.command == "select":
        yield "Motor: not included. Please also price the unit as a gearmotor, with a motor for the duty above."
    for line in drive.lines:
        yield from (f"{line.part.capitalize()}: {one.name}." for one in line.specification if one.role == "unspecified")
    if design.verdict in ("unconfirmed", "incomplete"):
        yield "Rating: not fully checked. The supplier is to confirm that the parts suit the duty."


def heading(project: str | None, author: str | None, subject: str, sets: int = 1) -> dict[str, str]:
    """The lines under the title."""
    lines = {
        "Project": project,
        "From": author,
        "For": subject,
        "Number of drives": f"{sets}. The quantities below are for all {sets}." if sets > 1 else None,
        "Date": date.today().isoformat(),
        "Reply by": BLANK * 2,
        "Contact name and company": BLANK * 5,
        "Phone and email": BLANK * 6,
        "Delivery address": BLANK * 6,
    }
    return {name: text for name, text in lines.items() if text}


def contents(request: Request, system: System) -> Contents:
    """The request in that system of units, with its stock lines first."""
    first = request.drives[0]
    subject = design_name(first.design, first.tag)
    if request.is_plant:
        subject = plural(sum(drive.quantity for drive in request.drives), "drive")
    sets = 1 if request.is_plant else first.quantity
    tags_of = defaultdict[str, list[str]](list)
    for drive in request.drives:
        for point in _open_points(drive):
            tags_of[point].append(drive.tag or "")
    lines = sorted(request.lines, key=lambda line: list(_GROUPS).index(line.supply))
    return Contents(
        heading=heading(request.project, request.author, subject, sets),
        duties=[(drive.tag or "", _facts(drive, system, request.is_plant)) for drive in request.drives],
        items=[item(number, line, system, sets) for number, line in enumerate(lines, start=1)],
        open_points=[
            f"{point} For {', '.join(tags)}." if request.is_plant else point for point, tags in tags_of.items()
        ],
        is_plant=request.is_plant,
    )
