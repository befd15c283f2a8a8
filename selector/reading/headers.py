"""Reading a header of an equipment list or a price list: its words, and the rules of a table that they meet."""

import re
from collections.abc import Callable, Set
from typing import NamedTuple

from selector.catalog.database import Catalog, Row, cached
from selector.inputs.spelling import with_plain_signs
from selector.inputs.words import Lexicon, Word


class HeaderRule(NamedTuple):
    """A row of a table of headers. `needs` has a set of alternative notions for each need."""

    needs: list[set[str]]
    allows: set[str]
    row: Row

    def is_met_by(self, notions: Set[str]) -> bool:
        return not any(need.isdisjoint(notions) for need in self.needs)

    def explains(self, notions: Set[str], also: Set[str] = frozenset()) -> bool:
        """Whether the notions meet every need, and none is left over but those that are `also` allowed."""
        return self.is_met_by(notions) and notions <= self.allows.union(also, *self.needs)


@cached
def header_rules(catalog: Catalog, table: str) -> list[HeaderRule]:
    return [
        HeaderRule([set(need.split("|")) for need in row["needs"].split()], set((row.get("allows") or "").split()), row)
        for row in catalog.rows(table)
    ]


def header_words(
    lexicon: Lexicon, header: str, is_unit: Callable[[str], object] = lambda _: False
) -> tuple[str, list[Word]]:
    """The header with spaces inside its compounds, such as `UnitPrice` and `powerkw`, and the words of that text."""
    text = re.sub("(?i)n°", "#", with_plain_signs(header))
    words = lexicon.split(text)
    spaced = text
    for word in reversed(words):
        if not word.role and (stems := lexicon.compound(word.text, is_unit)):
            spaced = f"{spaced[: word.start]}{' '.join(stems)}{spaced[word.end :]}"
    return spaced, words if spaced == text else lexicon.split(spaced)
