"""The cells of a price list. Each comes with decimal points and no thousands marks."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from selector.catalog.database import Catalog, remember_recent
from selector.errors import InputError, quoted
from selector.inputs.words import Word
from selector.reading.prices.words import words_of
from selector.units import MAX_CHARACTERS, unit_factor

MOST = 1e12
_PLAIN_PRICE = re.compile(r"[0-9]{1,9}(?:\.[0-9]{1,9})?")
_AMOUNT_AMONG_WORDS = re.compile(r"([^0-9.]*)([0-9]{1,9}\.[0-9]{2})([^0-9]*)")
_WHOLE_PRICE = re.compile(r"(?<=[0-9])[.,/]-+(?![0-9])")  # 9,- and 250/-


class Sale(NamedTuple):
    """What a price is for: `units` pieces, pitches or lengths of `unit_mm`, which as a `pack` are bought whole."""

    units: float | None = None
    unit_mm: float | None = None
    pack: bool = False
    by_pitch: bool = False

    def __str__(self) -> str:
        unit = "pitch" if self.by_pitch else ""
        unit = {1000: "m", 304.8: "ft", 25.4: "in", 10: "cm", 1: "mm"}.get(self.unit_mm or 0, unit)
        amount = f"{self.units:g} {unit}".strip() if self.units else unit
        if self.pack:
            return f"pack of {amount}" if amount else "pack"
        return amount or "piece"


class Price(NamedTuple):
    amount: float | None
    currency: str | None = None
    sale: Sale | None = None
    basis: str | None = None
    tax: str | None = None


def _words(catalog: Catalog, cell: str, column: str, *roles: str) -> list[Word]:
    if len(cell) > MAX_CHARACTERS:
        raise InputError(f"{quoted(cell)} is longer than {MAX_CHARACTERS} characters. Shorten it.", column)
    words = [word for word in words_of(catalog, cell, *roles) if word.name != "filler"]
    if any(word.role == "number" and float(word.name) > MOST for word in words):
        raise InputError(f"{quoted(cell)} is too large. Check the number.", column)
    return words


@remember_recent
def _state(catalog: Catalog, cell: str) -> str | None:
    words = words_of(catalog, cell[:MAX_CHARACTERS], "state")
    states = {word.name if word.role == "state" else "" for word in words}
    return "unknown" if not cell else (states.pop() or None) if len(states) == 1 else None


def one_currency(names: Iterable[str | None]) -> str | None:
    """$ and ¥ each stand for several currencies, and give way to a code."""
    named = sorted({name for name in names if name})
    codes = [name for name in named if name not in "$¥"]
    if len(codes or named) > 1 or (len(named) > 1 and codes[0] in ("EUR", "GBP")):
        raise InputError(f"both {' and '.join(named)} are named. Keep one.", "currency")
    return next(iter(codes or named), None)


def sale_of(words: Sequence[Word]) -> Sale | None:
    """The unit of sale that some words name, or None if they are not just that."""
    has_per = any(word.name == "per" for word in words)
    words = [word for word in words if word.role != "link" or word.name not in ("per", "to", "filler")]
    counted = (word for word in words if word.role == "number" or (word.name.isdigit() and word.name != "1"))
    counts = [float(word.name) for word in counted]
    names = {word.name for word in words if word.role == "unit"}
    lengths = [size for name in names if (size := unit_factor(name, "length"))]
    counts = [count for count in counts if count != 1] or counts[:1]
    is_odd = any(word.role not in ("number", "unit") for word in words) or len(counts) > 1 or len(lengths) > 1
    if not words or is_odd or not all(1e-3 <= count <= MOST for count in counts):
        return None
    is_box = bool(lengths and counts) and not (has_per and counts[0] in (1, 100, 1000))  # `per 100 m` is only a rate
    is_pack = is_box or bool(names & {"pack", "2"})
    count = counts[0] if counts and (counts[0] != 1 or is_box) else None
    return Sale(count, lengths[0] if lengths else None, is_pack, "pitch" in names)


def are_price_units(cells: set[str]) -> bool:
    """Whether a column's cells are only such round figures as an ERP system quotes its prices for.

    >>> are_price_units({"1", "100", ""}), are_price_units({"10"}), are_price_units({"100", "35"})
    (True, False, False)
    """
    figures = {re.sub(r"[.,]0{1,2}$|[.,' ]", "", cell) for cell in cells} - {""}
    return figures <= {"1", "10", "100", "1000", "10000"} and bool(figures - {"1"}) and figures != {"10"}


def sales_in(catalog: Catalog, text: str) -> Iterator[Sale]:
    """The units that a text gives its price: `per 100`, `price per metre`; not `2.7 kg per m` or `2/B60`."""
    words = words_of(catalog, text[:MAX_CHARACTERS], "unit", "link", "measure")
    for place, word in enumerate(words):
        is_of_another = any(other.role == "measure" for other in words[max(place - 1, 0) : place])
        if word.name == "per" and word.end - word.start > 1 and not is_of_another:
            rest = list(takewhile(lambda other: other.role in ("number", "unit"), words[place + 1 : place + 4]))
            sale = sale_of([word, *rest])
            if sale and (len(rest) > 1 or sale.units in (None, 10, 100, 1000)) and sale != Sale():
                yield sale


def read_sale(catalog: Catalog, cell: str, column: str = "unit") -> Sale | None:
    """`each`, `/C`, `per 100`, `ft`, `10 ft box` or `pack of 5`."""
    if _state(catalog, cell) == "unknown":
        return None
    if sale := sale_of(_words(catalog, cell, column, "unit", "link")):
        return sale
    raise InputError(f"{quoted(cell)} is not a unit. Write each, 100, pack of 5, pitch, m, ft or 10 ft box.", column)


@remember_recent
def read_currency(catalog: Catalog, cell: str) -> Price:
    """A currency column's cell. A word of its own that means nothing else is taken as written."""
    if _state(catalog, cell) == "unknown":
        return Price(None)
    if len(words := words_of(catalog, cell[:40], "currency", "tax", "basis")) == 1 and not words[0].role:
        return Price(None, cell.rstrip(".").upper())
    return read_price(catalog, f"1 {cell}", "currency")._replace(amount=None)


def read_price(catalog: Catalog, cell: str, column: str = "price") -> Price:
    """`9.50`, `$9.50 ea`, `19 EUR/m HT` or `45/C`. `POA`, zero and less have no amount."""
    if _PLAIN_PRICE.fullmatch(cell):
        return Price(float(cell) or None)
    if len(cell) <= MAX_CHARACTERS and (found := _AMOUNT_AMONG_WORDS.fullmatch(cell)):
        with suppress(InputError):  # which is raised again below, with the cell as it was typed
            if (one := _shared_price(catalog, f"{found[1]}1.00{found[3]}", column)).amount:
                return Price(float(found[2]) or None, *one[1:])
    return _worded_price(catalog, cell, column)


def _worded_price(catalog: Catalog, cell: str, column: str) -> Price:
    words = _words(catalog, _WHOLE_PRICE.sub(" ", cell), column, "tax", "currency", "unit", "basis", "link")
    place = next((place for place, word in enumerate(words) if word.role == "number"), None)
    if place is None or any(word.name == "to" for word in words[:place]) or cell[:1] + cell[-1:] == "()":
        return Price(None)
    said = {role: {word.name for word in words if word.role == role} for role in ("currency", "basis", "tax")}
    before, after = ([word for word in side if word.role not in said] for side in (words[:place], words[place + 1 :]))
    sale = sale_of(after)
    is_range = bool(after) and (after[0].role == "number" or after[0].name == "to")
    is_bare_letter = bool(after) and after[0] is words[-1] and after[0].text.lower() in ("c", "e")  # or cents
    if before or (after and not sale) or is_range or is_bare_letter or max(len(said["basis"]), len(said["tax"])) > 1:
        raise InputError(f"{quoted(cell)} is not one price. Write 9.50, 9.50 EUR or 9.50/m.", column)
    basis, tax = (min(said[role], default=None) for role in ("basis", "tax"))
    return Price(float(words[place].name) or None, one_currency(said["currency"]), sale, basis, tax)


_shared_price = remember_recent(_worded_price)  # the words round a list's prices are the same in most rows


@remember_recent
def read_stock(catalog: Catalog, cell: str) -> tuple[float | None, float | None]:
    """The least that is in stock, infinite for a plain yes, and the length that it counts if it names one."""
    if state := _state(catalog, cell):
        return {"yes": math.inf, "no": 0}.get(state), None
    words = [word for word in _words(catalog, cell, "stock", "unit", "link", "state") if word.name != "yes"]
    units = [word for word in words if word.role == "unit"]
    sale = sale_of(units)
    figures = [float(word.name) for word in words if word.role == "number"]
    shape = " ".join("9" if word.role == "number" else word.name for word in words if word.role != "unit")
    if not units or (sale and not sale.units and not sale.pack):
        if shape in ("9", "9 up", "over 9", "from 9", "9 to 9"):
            return min(figures), sale and sale.unit_mm
        if shape in ("under 9", "to 9"):
            return (-figures[0] if cell.startswith("-") else None), None
    raise InputError(f"{quoted(cell)} is not a quantity, so the stock is unknown. Write 12, 10+, yes or no.", "stock")


def least_of(words: Sequence[Word]) -> float | None:
    """The quantity at which a break starts: `10`, `10+`, `10-49`, `from 10`, `over 9` or `up to 9`."""
    figures = [float(word.name) for word in words if word.role == "number"]
    shape = " ".join("9" if word.role == "number" else word.name for word in words)
    if shape in ("9", "9 up", "from 9", "from 9 up", "9 to 9", "from 9 to 9") and figures == sorted(figures):
        return figures[0]
    return figures[0] + 1 if shape == "over 9" else 0 if shape in ("to 9", "under 9") else None


@remember_recent
def read_least(catalog: Catalog, cell: str, column: str) -> float | None:
    if _state(catalog, cell) == "unknown":
        return None
    least = least_of([word for word in _words(catalog, cell, column, "unit", "link") if word[:2] != ("unit", "1")])
    if least is None:
        raise InputError(f"{quoted(cell)} is not a quantity. Write 10, 10+ or 10-49, in the price's unit.", column)
    return least


def read_discount(catalog: Catalog, cell: str, *, is_percent: bool) -> float:
    """What is left of a price after `40`, `40 %`, or one discount after another: `40+5`."""
    if _state(catalog, cell) == "unknown" or cell.lower() in ("net", "netto", "neto"):
        return 1
    words = _words(catalog, cell.removeprefix("-"), "discount", "link")
    figures = [float(word.name) for word in words if word.role == "number"]
    signs = {"percent": "%", "up": "+", "per": "+"}
    shape = "".join("9" if word.role == "number" else signs.get(word.name, "?") for word in words)
    if not re.fullmatch(r"9%?(\+9%?)*", shape) or max(figures) >= 100:
        raise InputError(f"{quoted(cell)} is not a percentage below 100. Write 40 %.", "discount")
    if "%" not in shape and 0 < figures[0] < 1 and not is_percent:
        raise InputError(f"{quoted(cell)} could be a share, a percentage or a multiplier. Write 40 %.", "discount")
    return math.prod(1 - figure / 100 for figure in figures)
