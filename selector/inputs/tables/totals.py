"""Telling the rows that sum up others from rows of data."""

import math
import re
from collections import Counter

from selector.inputs.tables.cells import Row

_ALWAYS = r"(?:sub|grand|sous|zwischen|teil|end|gesamt|tussen|eind)[ -]?(?:totaa?l[es]?|summe|ergebnis)|total général"
_WORD = (
    r"totaa?l(?:s|e|es|en|t)?|totaux|sum|summen?|somme|suma|somma|soma|razem|итого|всего|合计|合計|\u03c3|∑|ergebnis|result"
    r"|(?:ins)?gesamt(?:leistung|betrag|menge|preis|wert|anzahl)?|average|mittelwert|durchschnitt|moyenne|promedio"
)
_FILLER = (
    r"kw|hp|ps|cv|power|load|installed|connected|motors?|drives?|qty|quantity|count|units|items|all|of|the|plant|site"
    r"|net|gross|price|cost|value|amount|eur|usd|gbp|general|overall|leistung|anzahl|puissance|potencia|vermogen"
)
_MENTION = re.compile(rf"\b(?!\d)(?:{_ALWAYS}|{_WORD})\b")
_AT_AN_END = re.compile(rf"^\W*(?:{_WORD})\b|\b(?:{_WORD})\W*$")
_CERTAIN = re.compile(rf"\b(?:{_ALWAYS})\b|^(?:\W*\b(?:{_WORD}|{_FILLER})\b)++\W*$|:$")
_FIGURE = re.compile(r"\D{0,4}(\d+(?:[.,]\d+)?)\D*")
_LONGEST = 100


class _Sums:
    """The sums of some rows of data."""

    def __init__(self) -> None:
        self.rows = 0
        self.fewest_figures = math.inf
        self.sums: Counter[int] = Counter()

    def add(self, figures: dict[int, float]) -> None:
        self.rows += 1
        self.fewest_figures = min(self.fewest_figures, len(figures) or math.inf)
        self.sums.update(figures)

    def adds_up_to(self, figures: dict[int, float]) -> bool:
        close = (math.isclose(value, self.sums[place], rel_tol=0.002) for place, value in figures.items())
        return self.rows > 1 and any(figures.values()) and all(close)


def _label(cells: list[str], numeric: list[int], textual: list[int]) -> str | None:
    """What a row's first cells say: it is "certain" or "likely" to be a total, "possible", or None."""
    first = 0 if cells[0] else next((place for place, cell in enumerate(cells) if cell), len(cells) - 1)
    text = cells[first][:_LONGEST].casefold()
    if text and not text.strip("*"):  # an ERP screen's mark for a sum
        return "possible"
    if _MENTION.search(text):
        has_text = any(cells[place] for place in textual if place != first)
        if _CERTAIN.search(text):
            return "certain" if "" in cells or not has_text else None
        return "likely" if _AT_AN_END.search(text) and not has_text else None
    if first in numeric:  # no name at all
        return "possible" if textual and textual[0] < first and not any(cells[at] for at in textual) else None
    second = "".join(cells[first + 1 : first + 2])[:_LONGEST].casefold()
    return "possible" if _MENTION.search(second) and _CERTAIN.search(second) else None


def find_totals(rows: list[Row], numeric: list[int], textual: list[int]) -> tuple[list[int], list[int]]:
    """The numbers of the rows that are totals, and of those that are only named like one.

    `Total kW` is one by its name. `Total hall 2` is one if it sums the rows above, or has fewer figures than any.
    A row without a name is one if it sums them. Text in another known column makes a row data, unless it is a total
    by its name and leaves a cell empty.
    """
    labels = {number: label for number, cells in rows if (label := _label(cells, numeric, textual))}
    if set(labels.values()) <= {"certain"}:
        return list(labels), []
    totals = []
    doubtful = []
    section = _Sums()
    whole = _Sums()
    for number, cells in rows:
        label = labels.get(number)
        found = ((place, _FIGURE.fullmatch(cells[place][:_LONGEST])) for place in numeric if cells[place])
        figures = {place: float(match[1].replace(",", ".")) if match else math.nan for place, match in found}
        is_sum = label and (section.adds_up_to(figures) or whole.adds_up_to(figures))
        is_sparse = len(figures) < (section if section.rows else whole).fewest_figures < math.inf
        if label == "certain" or is_sum or (label == "likely" and is_sparse):
            totals.append(number)
            section = _Sums()
            continue
        if label == "likely":
            doubtful.append(number)
        section.add(figures)
        whole.add(figures)
    return totals, doubtful
