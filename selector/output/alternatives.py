"""Alternatives to a drive that exists, and a plant's upgrades: as rows of words, on the screen and as worksheets."""

from collections.abc import Sequence

from selector.models.common_parts import COMMON_BELT
from selector.models.design import Design
from selector.models.duty import Duty
from selector.models.phrases import wheel_noun
from selector.models.shortages import shortages, with_shortage
from selector.models.upgrade import Upgrade, assumed_running
from selector.output.bom import is_given, line_quantity
from selector.output.market_words import in_market
from selector.output.one_system import in_system
from selector.output.own_columns import with_those_that_fit
from selector.output.precision import centres
from selector.output.text import blocks, filled, paragraph, table
from selector.output.wording import cost_words, design_name, margin_pct, signed_pct
from selector.units import System

LEFT_OUT = "Efficiencies are typical ones. Payback counts the parts alone: no labour, interest or later belts."
_FIGURES = ("energy_saved_kwh_year", "saving_year", "cost", "currency", "payback_years", "net_saving")
_SAVINGS = ["kWh saved a year", "saving a year", "cost", "payback", "net saving"]


def change_label(change: str | None, kind: str = "vbelt", market: str | None = None) -> str:
    """What an alternative changes, in the trade's words."""
    noun = wheel_noun(kind, market)
    return {"same wheels": f"same {noun}s", "new wheels": f"new {noun}s"}.get(change or "", change or "")


def _change_words(design: Design) -> str:
    stage = design.stages[0]
    return "another unit" if stage.unit else change_label(design.change, stage.kind, stage.market)


def whole(figure: float | None) -> str:
    return "-" if figure is None else f"{round(figure):,}"


def payback_words(years: float | None) -> str:
    return "-" if years is None else f"{years:.{1 if years >= 0.1 else 2}f} years"


def _savings(change: Design | Upgrade) -> list[str]:
    payback = payback_words(change.payback_years)
    cost = "-" if change.cost is None else cost_words(change.cost, change.currency)
    cost = with_shortage(cost, shortages(change.order) if isinstance(change, Design) else change.shortage)
    return [whole(change.energy_saved_kwh_year), whole(change.saving_year), cost, payback, whole(change.net_saving)]


def alternative_rows(designs: Sequence[Design], system: System) -> list[list[str]]:
    rows = [
        [
            str(design.rank),
            _change_words(design),
            design_name(design, system),
            centres(design.stages[0], system),
            signed_pct(design.speed_error_pct),
            margin_pct(design.margin),
            *_savings(design),
        ]
        for design in designs
    ]
    return filled([["#", "change", "drive", "centres", "speed", "margin", *_SAVINGS], *rows])


def recommendation(existing: Design, designs: Sequence[Design]) -> str:
    """Which alternative to fit, if any."""
    first = designs[0]
    if existing.proposals:
        return f"{first.rank} is the first repair." if first.is_recommended else "The first repair comes before these."
    if not first.is_recommended:
        saves = existing.passed and any((design.energy_saved_kwh_year or 0) > 0 for design in designs)
        return "None is recommended: they save too little to pay for the change." if saves else ""
    if not existing.passed:
        return f"Recommended: {first.rank}."
    if first.change == COMMON_BELT:
        return f"Recommended: {first.rank}, which shares its spare with other drives."
    why = "the least work that saves energy" if first.payback_years is None else "the best payback"
    return f"Recommended: {first.rank}, {why}."


def _running_words(duty: Duty) -> str:
    power = f"{duty.load_pct:.0f} % load" if duty.load_pct else "the full stated power (assumed: give --load)"
    hours = "every day of the year (assumed: give --annual-hours)"
    if duty.annual_hours is not None:
        hours = f"for {whole(duty.annual_hours)} h a year"
    return " ".join([f"Savings are at {power}, {hours}.", *(f"Note: {words}." for words in duty.running_doubts)])


def what_more(duty: Duty, designs: Sequence[Design]) -> str:
    """What the figures leave out, and the input that would add to them."""
    if not duty.power_kw:
        return "Each carries as much as the drive can now. Add --power and --machine for a closer size and the saving."
    words = [_running_words(duty), LEFT_OUT]
    if duty.is_unjudged:
        words.append("Each is as strong as the drive is now: add --machine for a closer size.")
    if all(design.saving_year is None for design in designs):
        words.append("Add --energy-price for their value, and a price list for the payback.")
    elif any(design.cost is None for design in designs):
        words.append("A payback needs a price list with every part of the order in it.")
    if not (duty.driver_shaft_mm and duty.driven_shaft_mm):
        words.append("Add --driver-shaft and --driven-shaft before ordering pulleys or sprockets.")
    return " ".join(words)


def _order_words(design: Design, system: System) -> str:
    amounts = ((*line_quantity(line, system), line.part) for line in design.order if not is_given(line))
    words = "; ".join(
        f"{count} x {part}" if unit == "each" else f"{count} {unit} of {part}" for count, unit, part in amounts
    )
    return f"{words}. Short of stock: {short}" if (short := shortages(design.order)) else words


def alternatives_screen(duty: Duty, existing: Design, designs: Sequence[Design], system: System) -> str:
    if not designs:
        return ""
    headings, *rows = alternative_rows(designs, system)
    orders = []
    for design in designs:
        words = " ".join([f"{_order_words(design, system)}.", *design.warnings])
        orders.append(paragraph(in_market(in_system(words, system), design.stages), f"Order {design.rank}:  "))
    more = f"{what_more(duty, designs)} --design {designs[0].rank} shows an alternative in full."
    listing = table(headings, rows, (0, *range(3, len(headings))))
    return blocks(
        f"What could replace it:\n{listing}",
        recommendation(existing, designs),
        "\n".join(orders),
        paragraph(in_market(more, existing.stages)),
    )


def running_cells(upgrade: Upgrade) -> list[str]:
    """A star marks what was assumed."""
    hours, load = whole(upgrade.annual_hours), f"{upgrade.load_pct:.0f} %"
    return [f"{hours}*" if upgrade.hours_are_assumed else hours, f"{load}*" if upgrade.load_is_assumed else load]


def upgrade_rows(upgrades: Sequence[Upgrade]) -> list[list[str]]:
    """A row of headings, and a row for each upgrade."""
    rows = [
        [upgrade.tag, change_label(upgrade.change), upgrade.name, *running_cells(upgrade), *_savings(upgrade)]
        for upgrade in upgrades
    ]
    return filled([["tag", "change", "to", "h a year", "load", "kWh a year", *_SAVINGS[1:]], *rows])


def upgrades_total(upgrades: Sequence[Upgrade]) -> str:
    money = [upgrade.saving_year for upgrade in upgrades if upgrade.saving_year is not None]
    worth = f", worth {whole(sum(money))}" if money else ""
    saved_kwh = sum(upgrade.energy_saved_kwh_year for upgrade in upgrades)
    star = "*" if any(upgrade.hours_are_assumed or upgrade.load_is_assumed for upgrade in upgrades) else ""
    return f"Together they save {whole(saved_kwh)} kWh a year{worth}. {star}{assumed_running(upgrades)}"


def upgrades_screen(upgrades: Sequence[Upgrade], most: int) -> str:
    if not upgrades:
        return ""
    shown = upgrade_rows(upgrades[:most])
    headings, *rows = with_those_that_fit(shown, [upgrade.extra for upgrade in upgrades[:most]])
    words = f"{upgrades_total(upgrades)} {LEFT_OUT} The workbook has every alternative, with its order."
    return f"Upgrades, by payback:\n{table(headings, rows, range(3, len(shown[0])))}\n{paragraph(words)}"


def alternative_record(design: Design, system: System) -> dict[str, object]:
    """An alternative's row of a workbook."""
    return {
        "rank": design.rank,
        "change": design.change,
        "drive": design_name(design, system),
        "output_speed_rpm": design.output_speed_rpm,
        "centre_mm": design.stages[0].centre_mm or None,
        "margin": design.margin,
        "efficiency": design.stages[0].efficiency,
        **{name: getattr(design, name) for name in _FIGURES},
        "order": _order_words(design, system),
        "notes": in_market(" ".join(design.warnings), design.stages),
        "recommended": design.is_recommended,
    }
