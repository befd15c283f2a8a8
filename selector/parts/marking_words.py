"""The brands, product lines and nouns that people write round a marking."""

from itertools import pairwise
from typing import NamedTuple

from selector.catalog.database import Catalog, Row, cached, remember_recent
from selector.inputs.words import Lexicon, Word

_EDGES = " \t\n,;:()[]|-"
_JOINERS = "-/'"


class Bare(NamedTuple):
    """A marking without its words, and the values of `Match.kind` that they allow."""

    text: str
    kinds: frozenset[str]
    notes: tuple[str, ...]


@cached
def marking_words(catalog: Catalog) -> Lexicon:
    """The phrases of catalogs/identify/words.csv, nouns also in the plural. Each is named by its row's phrase."""
    rows = catalog.rows("identify_words")
    plurals = [(f"{row['phrase']}s", row["role"], row["phrase"]) for row in rows if row["role"] in ("noun", "wheel")]
    return Lexicon([*plurals, *((row["phrase"], row["role"], row["phrase"]) for row in rows)], _JOINERS, apart=True)


@cached
def brands(catalog: Catalog) -> dict[str, list[str]]:
    """Each brand, with the kinds of part that it is found on: first the one that it is known for."""
    rows = (row for row in catalog.rows("identify_words") if row["role"] in ("brand", "weak brand"))
    return {row["phrase"]: (row["kinds"] or "").split() for row in rows}


def _kinds(found: list[Row]) -> set[str]:
    """A `V-belt pulley` is a pulley, and a `Gates chain` a chain."""
    said = {row["role"] for row in found}
    role = next((role for role in ("wheel", "noun", "brand", "adjective") if role in said), None)
    roles = (role,) if role == "wheel" else (role, "adjective")
    allowed = [set(row["kinds"].split()) for row in found if row["role"] in roles and row["kinds"]]
    return set.intersection(*allowed) if role and allowed else set()


@remember_recent
def _meaning(catalog: Catalog, phrases: tuple[str, ...]) -> Bare:
    """What some words say of any marking. Its `text` is what they add to the size, such as `cogged`."""
    found = [catalog.index("identify_words", "phrase")[phrase] for phrase in phrases]
    added = " ".join(dict.fromkeys(row["read_as"] for row in found if row["read_as"]))
    return Bare(added, frozenset(_kinds(found)), tuple(dict.fromkeys(row["note"] for row in found if row["note"])))


def _joint(left: str, right: str) -> str:
    """Numbers that a word parted stay apart: `40 chain 10` is not 40-10, and `3 belts B60` is not 3B60.

    So does a section that is said twice: `A section A51` is not AA51.
    """
    if left.isalpha() and right.upper().startswith(left.upper()):
        return " = "
    would_merge = (left[-1].isdigit() and right[0].isdigit()) or (left.isdigit() and any(map(str.isdigit, right)))
    return " = " if would_merge else " "


@remember_recent
def without_words(catalog: Catalog, text: str) -> Bare | None:
    """None unless one of its words is known. A word that is not known stays, so the readers refuse it."""
    found = []

    def take(word: Word) -> str:
        found.append(word.name)
        return "\0"

    between = marking_words(catalog).replace(text, take).split("\0")
    pieces = [piece for raw in between if (piece := raw.removeprefix(". ").rstrip(".").strip(_EDGES))]
    if not (found and pieces):
        return None
    added, kinds, notes = _meaning(catalog, tuple(found))
    size = pieces[0]
    for left, right in pairwise(pieces):
        size += _joint(left, right) + right
    return Bare(f"{size} {added}" if added else size, kinds, notes) if kinds else None
