"""Comparing part names as people type them, and naming the neighbours of one that is not listed."""

import re
from bisect import bisect
from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter

from selector.catalog.database import Catalog, Row, cached
from selector.inputs.spelling import with_plain_signs

_FRACTION = re.compile("[\u00bc-\u00be\u215b-\u215e]")
_SEPARATORS = re.compile(r"[\s-]+")
_LOOSE_HYPHEN = re.compile(r"-(?:(?<!\d-)|(?!\d))")
_HTD_PITCH = re.compile(r'(?i)(?<![a-z])HTD[ -]?(3|5|8|14)(?![0-9]|[.,][0-9]|[ -]?(?:M|T\b|TEETH|TOOTH|W|IN|"))')


def plain_marking(text: str) -> str:
    """A marking in a keyboard's characters, with single spaces.

    >>> plain_marking("SDS  \N{MULTIPLICATION SIGN} 1\N{VULGAR FRACTION THREE EIGHTHS}''")
    'SDS x 1 3/8"'
    """
    if not text.isascii():
        text = with_plain_signs(_FRACTION.sub(r" \g<0>", text))
        text = text.replace("\N{FRACTION SLASH}", "/").replace("\N{MULTIPLICATION SIGN}", "x")
    return " ".join(text.replace("''", '"').split())


def with_htd_profile(text: str) -> str:
    """A marking with the profile that HTD and a bare pitch stand for.

    >>> with_htd_profile("HTD5 450"), with_htd_profile("HTD 14T"), with_htd_profile("HTD 800-8M")
    ('HTD 5M 450', 'HTD 14T', 'HTD 800-8M')
    """
    return _HTD_PITCH.sub(r"HTD \1M", text) if "htd" in text.lower() else text


@lru_cache(256)  # every reader asks for the same text
def tidy(text: str) -> str:
    """A name in capitals without spaces or hyphens, but for one hyphen wherever they part two numbers.

    >>> tidy("b - 60"), tidy("08b-1"), tidy("60 2"), tidy("602")
    ('B60', '08B1', '60-2', '602')
    """
    name = plain_marking(text).upper()
    return name if name.isalnum() else _LOOSE_HYPHEN.sub("", _SEPARATORS.sub("-", name))


@cached
def by_tidy_name(catalog: Catalog, table: str, column: str) -> dict[str, list[Row]]:
    rows: dict[str, list[Row]] = {}
    for row in catalog.rows(table):
        if row[column]:
            rows.setdefault(tidy(row[column]), []).append(row)
    return rows


def rows_named(catalog: Catalog, table: str, text: str, column: str = "part") -> list[Row]:
    """The rows of a table whose name is `text`, however it is typed. The exact spelling comes first."""
    if found := by_tidy_name(catalog, table, column).get(tidy(text)):
        return sorted(found, key=lambda row: row[column] != text.strip())
    return []


def not_listed(part: str, size: float, listed: Iterable[tuple[float, str]]) -> str:
    """The note for a size that is not among the `listed` pairs of size and name.

    >>> not_listed("B61", 61, [(58, "B58"), (60, "B60"), (62, "B62")])
    'B61 is not listed in the catalogue. The nearest listed: B60 and B62.'
    """
    ordered = sorted(listed)
    above = bisect(ordered, size, key=itemgetter(0))
    neighbours = " and ".join(name for _, name in ordered[max(above - 1, 0) : above + 1])
    return f"{part} is not listed in the catalogue." + (f" The nearest listed: {neighbours}." if neighbours else "")
