"""Which part each row of a price list offers, from its number, its description and its category together."""

import math
import re
from collections import defaultdict
from functools import cache, partial
from typing import NamedTuple

from selector.catalog.database import Catalog
from selector.inputs.tables import Sheet
from selector.parts.marked_bores import bore_of
from selector.pricing.price_list import part_key
from selector.reading.prices.goods import described, has_only_trade_words, names_a_line, sorts_in, wording
from selector.reading.prices.layout import Layout
from selector.reading.prices.markings import Named, as_sorts, is_other_variant, read_part
from selector.units import MAX_CHARACTERS

SAMPLE_ROWS = 300
MOST_MISSES = 20  # in one family of codes
FEWEST_OTHER_GOODS = 10  # that make a list a general one, if they are most of its rows
FEWEST_OTHER_CODES = 3  # that put its bare short codes in doubt, if they are a third of its codes
# Other goods have such codes too: A60 is a lamp.
_COMMON_FORM = re.compile(r"(?i)(?!SP|XP|UC|[AB]K)[a-z]{0,3}[ -]?[0-9]*(?:[ /-][0-9]+)?[a-z]?")
_CODE = re.compile(r"(?=.*[0-9])(?!.* [A-Za-z]{4}|[A-Za-z]{4,} ).{1,24}")  # a number, not words
_DIGIT = re.compile(r"\d")
_NUMBERED = ("part", "item", "sku")
_BORE = r"((?:[0-9][ .-])?[0-9]+(?:[./][0-9]+)? ?(?:mm|in|\")?)"


class Found(NamedTuple):
    """`code` is the row's own number where that is not the marking. `rival` is a reading that nothing rules out.

    It `is_doubtful` if other goods have such codes, and nothing beside it speaks of a drive.
    """

    named: Named
    text: str
    code: str | None = None
    rival: Named | None = None
    is_doubtful: bool = False


def _sorts(catalog: Catalog, description: str, category: str) -> frozenset[str]:
    """The sorts of goods that the first telling clause of a description names, or else the category."""
    clauses = (sorts_in(catalog, clause) for clause in description.split(","))
    return next(filter(None, clauses), None) or sorts_in(catalog, category, True)


class PartFinder:
    """`passed_over` are the codes that could be drive parts, but have no words to tell them from the list's others."""

    def __init__(self, layout: Layout) -> None:
        self._catalog = catalog = layout.catalog
        self._read = cache(self._read_new)
        self._misses = defaultdict[str, float](float)
        self._is_general = False  # mostly of other goods
        self.passed_over = dict[str, None]()
        self._places = layout.settled
        self._sorts_of = cache(partial(_sorts, catalog))
        self._is_of_the_trade = cache(partial(has_only_trade_words, catalog))
        self._names_a_line = cache(partial(names_a_line, catalog))
        self._naming = [self._places[name] for name in ("part", "item", "description", "category")]
        self._running = {place: self._running_numbers(layout.sheet, place) for place in layout.places(*_NUMBERED)}

    def _read_new(self, text: str, sorts: frozenset[str] = frozenset()) -> list[Named]:
        """A text's readings. Codes with the same letters, which no marking has, are given up if none names a part."""
        family = wording(text)
        if self._misses[family] >= MOST_MISSES and not self._is_of_the_trade(family):
            return []
        found = read_part(self._catalog, text, sorts)
        self._misses[family] += -math.inf if found else 1
        return found

    def _may_add_bore(self, description: str, marking: str) -> bool:
        """A description that only sets the trade's words round the marking has no figure left for one."""
        has_figure = any(map(str.isnumeric, description.replace(marking, "", 1)))
        return has_figure or not self._is_of_the_trade(wording(description))

    def _described_bore(self, description: str) -> float | None:
        for word in described(self._catalog, wording(description, "0")):
            if word.name == "bore":
                before = re.search(rf"(?i)(?<![\w./-]){_BORE} ?$", description[: word.start])
                after = re.match(rf"(?i)[ :=]*{_BORE}(?![\w/])", description[word.end :])
                return next(filter(None, (bore_of(bore[1]) for bore in (after, before) if bore)), None)
        return None

    def _choose(self, text: str, description: str, sorts: frozenset[str], category: str) -> Found | None:
        description = description[:MAX_CHARACTERS]
        is_common = bool(_COMMON_FORM.fullmatch(text))
        is_unconfirmed = is_common and not sorts and not self._names_a_line(wording(description))
        is_other = sorts == {"other"} or (self._is_general and is_unconfirmed and bool(description or category))
        if (is_common and is_other) or not (found := self._read(text, sorts)):
            return None
        found = as_sorts(found, sorts)
        fitting = [reading for reading in found if reading.sort in sorts]
        if sorts and not fitting and (is_common or sorts == {"band"}):
            return None
        named, *rivals = fitting or found
        is_rivalled = rivals and any(reading.listed == named.listed for reading in rivals)
        if is_rivalled and part_key(named.part) != part_key(text) and named.sort not in ("wheel", "band"):
            return None
        if named.sort == "chain" and any(word.name == "variant" for word in described(self._catalog, description)):
            return None
        if description and named.sort in ("wheel", "bushing") and not named.bore_mm:
            readings = self._read(description) if self._may_add_bore(description, text) else []
            again = (reading.bore_mm for reading in readings if reading.part == named.part)
            named = named._replace(bore_mm=next(again, None) or self._described_bore(description.replace(text, " ", 1)))
        is_unlikely = sorts == {"other"} or (not named.listed and (is_common or description))
        if self._is_general and is_unlikely and not fitting:
            return None
        return Found(named, text, None, next((reading for reading in rivals if reading.listed), None), is_unconfirmed)

    def _by_number(
        self, text: str, cells: list[str], description: str, category: str, *, is_code: bool
    ) -> Found | None:
        """What may be the list's own code needs words that agree with it, and no other number among them.

        Where it runs on from its neighbours, those words must say nothing else.
        """
        sorts = self._sorts_of(wording(description), wording(category))
        if not (found := self._choose(text, description, sorts, category)):
            return None
        if all(text in numbers for place, numbers in self._running.items() if cells[place] == text):
            words = described(self._catalog, description[:MAX_CHARACTERS])
            others = [word for word in words if word.role not in ("goods", "detail") and word.name not in (text, "mm")]
            if found.is_doubtful and not description:
                self.passed_over[text] = None
            if found.is_doubtful or any(bore_of(word.name) != (found.named.bore_mm or 0) for word in others):
                return None
        is_rivalled = text.isdigit() and bool(set(re.findall("[0-9]{4}", description)) - {text})
        return None if is_code and (found.is_doubtful or is_rivalled) else found

    def _by_description(self, text: str, category: str, parts: list[str]) -> Found | None:
        """The part that a description names, unless the row's number is that of another variant of the chain."""
        found = self._choose(text, "", self._sorts_of("", wording(category)), category)
        is_chain = found and found.named.sort == "chain"
        if is_chain and any(is_other_variant(self._catalog, part) and not self._read(part) for part in parts):
            return None
        return found

    def _is_worth_reading(self, text: str, sorts: frozenset[str], *, is_name: bool) -> bool:
        """Among other goods, a row that does not speak of a drive is read only where it has a marking's letters."""
        if not (self._is_general and sorts <= {"bearing"}) or self._is_of_the_trade(wording(text)):
            return True
        return is_name and bool(self._sorts_of(wording(text), "") - {"bearing", "other"})

    def find(self, cells: list[str]) -> Found | None:
        """A row's part. A part column comes first, unless it holds a bare number."""
        parts, items, texts, categories = [[cells[at] for at in places if cells[at]] for places in self._naming]
        names = parts + items
        description = " ".join(texts)
        words = [text for text in names if len(text) > 3 and not _DIGIT.search(text)] if len(names) > 1 else []
        category = " ".join(categories + words)  # `Type` may hold `sheave`
        sorts = self._sorts_of(wording(description), wording(category))
        if self._is_general and sorts == {"other"}:
            return None
        found = None
        for text in names:
            if not found and not text.isdigit() and self._is_worth_reading(text, sorts, is_name=True):
                found = self._choose(text, description, sorts, category)
        for text in [description, *texts] if len(texts) > 1 else texts:
            if not found and self._is_worth_reading(text, sorts, is_name=text in names):
                found = self._by_description(text, category, parts)
        for text in names:
            if not found and text.isdigit():
                is_code = (text in items and bool(description)) or (len(parts) > 1 and text != parts[0])
                found = self._by_number(text, cells, description, category, is_code=is_code)
        for place in self._places["sku"]:
            if not found and sorts and not parts and cells[place]:
                found = self._by_number(cells[place], cells, description, category, is_code=True)
        for code in items + parts:
            if found and code != found.text and code not in words and (code in items or not self._read(code)):
                return Found(found.named, found.text, code, found.rival, found.is_doubtful)
        return found

    def _running_numbers(self, sheet: Sheet, place: int) -> set[str]:
        """A column's short numbers that lie between their neighbours, neither of which is a drive part."""
        numbers = {int(cell) for cell in sheet.values(place) if cell.isascii() and cell.isdigit() and len(cell) < 10}
        between = (number for number in numbers if number < 10**4 and {number - 1, number + 1} <= numbers)
        return {str(number) for number in between if not (self._read(str(number - 1)) or self._read(str(number + 1)))}

    def _has_other_codes(self, rows: list[list[str]], found: list[Found | None]) -> bool:
        """Whether many of the rows' codes are no drive parts, and more than surely are."""
        names = self._places["part"] + self._places["item"] or self._places["description"]
        coded = [
            part
            for cells, part in zip(rows, found, strict=True)
            if any(_CODE.fullmatch(cells[place]) and cells[place] not in self.passed_over for place in names)
        ]
        sure = sum(not reading.is_doubtful for reading in found if reading)
        return coded.count(None) >= max(FEWEST_OTHER_CODES, len(coded) / 3, sure + 1)

    def find_all(self, sheet: Sheet) -> list[Found | None]:
        """Among other goods, a short code such as `A60` counts only if the words beside it speak of a drive."""
        sample = [cells for _, cells in sheet.rows[:: max(1, len(sheet.rows) // SAMPLE_ROWS)]]
        sampled = [self.find(cells) for cells in sample]
        self._is_general = sampled.count(None) >= max(FEWEST_OTHER_GOODS, len(sample) / 2)
        found = [self.find(cells) for _, cells in sheet.rows]
        if not self._has_other_codes(sample, sampled):
            return found
        self.passed_over |= dict.fromkeys(reading.text for reading in found if reading and reading.is_doubtful)
        return [None if reading and reading.is_doubtful else reading for reading in found]
