"""What the stock does not cover, and what else is on the shelf, in words. Every output takes them from here."""

from collections.abc import Iterable

from selector.models.design import BomLine, Design, Shelf, Substitute
from selector.models.phrases import first_few, wheel_noun
from selector.units import System, convert

_MOST_NAMED = 8


def _amount(stock: float, unit: str) -> str:
    return f"{stock:g}" if unit == "each" else f"{round(stock, 1):g} {unit}"


def shortage(line: BomLine) -> str:
    """Empty where there is enough, and where the stock is not known.

    >>> shortage(BomLine("B60", "", 4, stock=2)), shortage(BomLine("B60", "", 4))
    ('only 2 in stock', '')
    """
    if line.stock is None:
        return "not on the stock list" if line.is_short else ""
    lacks_its_own = line.stock < line.quantity - 1e-6
    if not (line.is_short or lacks_its_own):
        return ""
    words = f"only {_amount(line.stock, line.unit)} in stock" if line.stock > 0 else "none in stock"
    if not lacks_its_own:
        words += " for the whole order"
    if line.other_stock:
        words += f", and {line.other_stock:g} of another brand or offer"
    return words


def shortages(lines: Iterable[BomLine]) -> str:
    """Each part that is short, as in `B60 (only 2 in stock), 2517 (none in stock)`."""
    named = {line.part: f"{line.part} ({words})" for line in lines if (words := shortage(line))}
    return first_few(list(named.values()), _MOST_NAMED)


def with_shortage(cost: str, is_short: object) -> str:
    """A cost as a cell of a table, with a mark if a part behind it is short."""
    return f"{cost}, short of stock" if is_short else cost


def on_hand(stock: float | None, unit: str = "each") -> str:
    """Of a part that there is enough of. Without a figure, the list said only yes."""
    return "in stock" if stock is None else f"{_amount(stock, unit)} on hand"


def _lacking(shelf: Shelf) -> str:
    if shelf.stock is None:
        return f"{shelf.part} is not on the list"
    if shelf.stock <= 0:
        return f"none of {shelf.part}"
    of_one = " of any one brand or offer" if shelf.is_split else ""
    return f"only {_amount(shelf.stock, shelf.unit)} of {shelf.part}{of_one}, and it takes {shelf.quantity:g}"


def _length(length_mm: float, system: System) -> str:
    length, unit = convert(length_mm, "mm", system)
    return f"{round(length, 1 if system == 'us' else 0):g} {unit}"


def _fitting(other: Substitute, wheels: str, system: System) -> str:
    words = f"{other.part} fits these {wheels}, {on_hand(other.stock, other.unit)}"
    facts = [f"use {other.quantity:g}" if other.unit == "each" else f"use {other.quantity:g} {other.unit}", other.brand]
    if other.centre_change_mm:
        way = "further apart" if other.centre_change_mm > 0 else "closer"
        centres, change = _length(other.centre_mm, system), _length(abs(other.centre_change_mm), system)
        facts.append(f"at {centres} centres, {change} {way}: check that the base has travel left")
    if other.margin is not None:
        facts.append(f"margin {round(100 * (other.margin - 1)):+d} %")
    if other.verdict in ("marginal", "unconfirmed"):
        facts.append("still marginal" if other.verdict == "marginal" else "still not confirmed")
    if other.cost is not None:
        facts.append(f"{other.cost:.2f} {other.currency or ''}".rstrip())
    return f"{words} ({'; '.join(filter(None, facts))}). {other.caveat or ''}".rstrip()


def _wheels(design: Design) -> str:
    stage = design.stages[0]
    return f"{wheel_noun(stage.kind, stage.market)}s"


def stand_in_words(design: Design, system: System) -> str:
    """The best of what is in stock and fits a checked drive, if anything is."""
    substitutes = design.shelf.substitutes if design.shelf else []
    return _fitting(substitutes[0], _wheels(design), system) if substitutes else ""


def shelf_words(design: Design, system: System, most: int | None = None) -> str:
    """For a checked drive whose belt or chain is short: `none of SPB2500; XPB2500 fits these pulleys, 12 on hand`."""
    if not (shelf := design.shelf):
        return ""
    wheels = _wheels(design)
    fitting = " Or ".join(_fitting(other, wheels, system) for other in shelf.substitutes[:most])
    return f"{_lacking(shelf)}; {fitting or f'nothing else in stock will do on these {wheels}.'}"
