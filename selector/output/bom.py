"""A bill of materials on the screen, as JSON and as a sheet."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict, replace

from selector.models.column_reading import ColumnReading
from selector.models.design import PRICE_FIELDS, SUPPLY_WORDS, BomLine, Figure, OrderLine, Stage, subtotals
from selector.models.phrases import first_few, plural
from selector.models.shortages import on_hand, shortage, shortages
from selector.models.version import SCHEMA_VERSION, VERSION
from selector.output.market_words import in_market
from selector.output.one_system import in_system
from selector.output.precision import is_bore, specified_value
from selector.output.text import paragraph, table
from selector.output.wording import cost_words
from selector.output.worksheet import Worksheet
from selector.units import System, show, show_bore, show_both

_TAGS_SHOWN = 4
_FOOT_M = 0.3048


def is_given(line: BomLine) -> bool:
    """Whether this is the user's own wheel, which is not ordered."""
    return line.category == "given"


def is_priced(lines: Sequence[BomLine]) -> bool:
    """Whether a price list had anything to say about these lines."""
    return any(line.order_quantity is not None for line in lines)


def shows_supply(lines: Sequence[BomLine]) -> bool:
    """Whether an order needs a column of grades. One of stock parts, with a guard and a base to suit, does not."""
    return any(line.is_quoted or (line.supply == "to-order" and not line.is_accessory) for line in lines)


def line_supply(line: BomLine) -> str:
    """A line's grade of supply in the trade's words; empty for the user's own part."""
    return "" if is_given(line) else SUPPLY_WORDS[line.supply]


def total_words(lines: Sequence[BomLine]) -> str:
    """The total in each currency, what it leaves out, and what is short."""
    short = shortages(lines)
    return f"{_total(lines)} Short of stock: {short}." if short else _total(lines)


def _total(lines: Sequence[BomLine]) -> str:
    parts = [line for line in lines if line.cost is not None or (line.is_costed and not line.is_quoted)]
    quoted = sum(line.awaits_quote for line in lines)
    plus = f", plus {plural(quoted, 'line')} to be quoted" if quoted else ""
    if quoted and not parts:
        return f"No total: {plural(quoted, 'line')} to be quoted."
    sums = " and ".join(cost_words(cost, currency) for currency, cost in subtotals(parts).items())
    if unpriced := sum(line.cost is None for line in parts):
        rest = f". The rest come to {sums}" if sums else ""
        return f"No total: {unpriced} of {len(parts)} lines are unpriced{rest}{plus}."
    left_out = (line for line in lines if line.is_accessory and not line.is_quoted and line.cost is None)
    others = ", ".join(dict.fromkeys(line.part for line in left_out))
    return f"Total: {sums}{plus}. Not in it: {others}." if others else f"Total: {sums}{plus}."


def line_quantity(line: BomLine, system: System) -> tuple[str, str]:
    """How many to order, and of what unit. What is cut from a roll is rounded up."""
    if is_given(line):
        return "yours", ""
    if line.unit != "m":
        return f"{line.quantity:g}", line.unit
    length, parts, unit = (line.quantity / _FOOT_M, 10, "ft") if system == "us" else (line.quantity, 100, "m")
    return f"{math.ceil(length * parts - 1e-6) / parts:g}", unit


def _amount(quantity: float, line: BomLine, system: System) -> str:
    """Another quantity of the line's part: a count, or a length with its unit."""
    if line.unit != "m":
        return f"{quantity:g}"
    return " ".join(line_quantity(replace(line, quantity=quantity), system))


def line_cost(line: BomLine) -> str:
    """A line's cost in words; empty for what a price list cannot name."""
    is_shown = line.cost is not None or (line.is_costed and not line.is_quoted)
    return cost_words(line.cost, line.currency) if is_shown else ""


def line_words(line: BomLine, system: System) -> str:
    """A line's description, with its maker, stock, spares, pack and the drives that use it."""
    words = [in_system(line.description, system)]
    if line.maker and line.maker not in line.description:
        words.append(f"by {line.maker}")
    if line.brand and line.brand != line.maker:
        words.append(f"supplied as {line.brand}")
    if lacking := shortage(line):
        words.append(lacking)
    elif line.stock and line.cost is None:
        words.append(on_hand(line.stock if line.stock > line.quantity else None, line.unit))
    if line.order_quantity and line.order_quantity > line.quantity + 1e-6:
        words.append(f"order {_amount(line.order_quantity, line, system)} to fill the pack")
    if isinstance(line, OrderLine):
        if line.spares:
            words.append(f"with {_amount(line.spares, line, system)} spare")
        words.append(f"for {first_few(line.tags, _TAGS_SHOWN)}")
    return "; ".join(words)


def bom_screen(lines: Sequence[BomLine], system: System, most: int | None = None) -> str:
    """The lines, with their grades unless they are from stock, and their costs and total if they are priced."""
    headings = ["Qty", "unit", "part", "supply", "description", "cost"]
    rows = [
        [*line_quantity(line, system), line.part, line_supply(line), line_words(line, system), line_cost(line)]
        for line in lines[:most]
    ]
    if not shows_supply(lines):
        for row in (headings, *rows):
            del row[3]
    if not is_priced(lines):
        return table(headings[:-1], [row[:-1] for row in rows], (0,))
    return f"{table(headings, rows, (0, len(headings) - 1))}\n{paragraph(total_words(lines))}"


def specification_rows(line: BomLine, system: System, stages: Sequence[Stage] = ()) -> list[tuple[str, str]]:
    """The name and value of each figure of a line's specification, and then what else is demanded of it."""
    known = (figure for figure in line.specification if figure.value is not None)
    rows = [(in_market(figure.name, stages), in_system(specified_value(figure, system), system)) for figure in known]
    return rows + [("also", in_system(quality, system)) for quality in line.qualities]


def _in_both_systems(figure: Figure) -> str:
    if not isinstance(figure.value, float | int) or not figure.unit:
        return show(figure.value)
    return show_bore(figure.value) if is_bore(figure) else show_both(figure.value, figure.unit)


def _specification_words(line: BomLine) -> str:
    known = (figure for figure in line.specification if figure.value is not None)
    return "; ".join(f"{figure.name}: {_in_both_systems(figure)}" for figure in known)


def bom_json(lines: Sequence[BomLine], columns: Sequence[ColumnReading] = ()) -> str:
    """The lines as JSON, with how the columns of a price list were read."""
    read = {"columns": [asdict(column) for column in columns]} if columns else {}
    return json.dumps(
        {"schema_version": SCHEMA_VERSION, "selector_version": VERSION, "bom": [asdict(line) for line in lines]} | read,
        indent=2,
    )


def bom_sheet(lines: Sequence[BomLine]) -> Worksheet:
    """The lines, with the columns of prices and of a plant only if they have them."""
    columns = ["part", "description", "quantity", "unit"]
    has_stock = any(line.stock is not None or line.is_short for line in lines)
    if is_priced(lines) or has_stock:
        columns += PRICE_FIELDS
    if any(isinstance(line, OrderLine) for line in lines):
        columns += ["spares", "tags"]
    cells = ([getattr(line, name) for name in columns] for line in lines)
    rows = [[", ".join(cell) if isinstance(cell, list) else cell for cell in row] for row in cells]
    for row, line in zip(rows, lines, strict=True):
        row += [line_supply(line), line.maker, _specification_words(line)]
        row += [line.brand, shortage(line) or None] if has_stock else []
    columns += ["supply", "maker", "specification"]
    return Worksheet("BOM", [*columns, "brand", "shortage"] if has_stock else columns, rows)
