"""Splitting a header, a cell or a marking into words, and finding the phrases of a word table among them."""

import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import NamedTuple

from selector.inputs.spelling import unaccented, with_plain_signs

LETTERS = re.compile(r"[^\W\d_]+")
LETTERS_OR_DIGITS = re.compile(rf"{LETTERS.pattern}|\d+")
_TOKEN = re.compile(r"[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?|[øØ]|[^\W\d_øØ]+|[<>]=|[^\s.,:;_()\[\]*°]")
_BARRIER = re.compile(r"[(\[;]")  # which no phrase crosses
_LONGEST_PHRASE = 8  # tokens
_SHORTEST_STEM = 3  # letters of a word that starts a compound
_LONGEST_COMPOUND = 40


class Word(NamedTuple):
    """`role` and `name` are the table's. Any other word is named as itself, with the role `number` or none.

    `start` and `end` are places in the text `with_plain_signs`.
    """

    role: str
    name: str
    start: int
    end: int
    text: str

    @property
    def is_known(self) -> bool:
        return self.role not in ("", "number")


class Lexicon:
    """Phrases, each with a role and a name. Case, accents and spaces do not count, and a later entry wins.

    The `joiners` are signs that may stand after a letter within a phrase. In a marking, where letters and digits
    together are a size, a phrase must stand `apart`: `3V belt` has no `V belt`.
    """

    def __init__(self, entries: Iterable[tuple[str, str, str]], joiners: str = "-", *, apart: bool = False) -> None:
        self._joiners = set(joiners)
        self._apart = apart
        self._meanings: dict[str, tuple[str, str]] = {}
        for phrase, role, name in entries:
            key = ""
            for token in _TOKEN.findall(unaccented(with_plain_signs(phrase))):
                if not (token in self._joiners and key[-1:].isalpha()):
                    key += token
            self._meanings[key] = role, name
        self._beginnings = {key[: end + 1] for key in self._meanings for end in range(len(key))}

    def _longest(self, text: str, start: int) -> Word | None:
        """The longest phrase that starts at that place."""
        if self._apart and text[start - 1 : start].isalnum():
            return None
        key = ""
        phrase = None
        for token in islice(_TOKEN.finditer(text, start), _LONGEST_PHRASE):
            if token[0] in self._joiners and key[-1:].isalpha():
                continue
            key += unaccented(token[0])
            end = token.end()
            if key not in self._beginnings:
                break
            is_whole = key in self._meanings and not (self._apart and text[end : end + 1].isalpha())
            if is_whole and not _BARRIER.search(text, start, end):
                phrase = Word(*self._meanings[key], start, end, text[start:end])
        return phrase

    def split(self, text: str) -> list[Word]:
        """Every word, number and sign of a text. The longest phrase is taken at each place.

        >>> [word.name for word in Lexicon([("v belt", "noun", "belt")]).split("V-Belt, B60")]
        ['belt', 'b', '60']
        """
        text = with_plain_signs(text)
        phrases = {word.start: word for word in self.phrases(text)}
        words: list[Word] = []
        done = 0
        for token in _TOKEN.finditer(text):
            if token.start() >= done:
                name = unaccented(token[0])
                role = "number" if "0" <= name[-1:] <= "9" else ""
                words.append(phrases.get(token.start()) or Word(role, name, *token.span(), token[0]))
                done = words[-1].end
        return words

    def phrases(self, text: str) -> list[Word]:
        """The words of a text that are in the table."""
        text = with_plain_signs(text)
        fold = str.lower if text.isascii() else unaccented
        phrases: list[Word] = []
        done = 0
        for token in _TOKEN.finditer(text):
            may_start = fold(token[0]) in self._beginnings and token.start() >= done
            if may_start and (phrase := self._longest(text, token.start())):
                phrases.append(phrase)
                done = phrase.end
        return phrases

    def replace(self, text: str, replacement: Callable[[Word], str]) -> str:
        """The text, with what `replacement` gives in the place of each phrase."""
        text = with_plain_signs(text)
        pieces = []
        done = 0
        for word in self.phrases(text):
            pieces += [text[done : word.start], replacement(word)]
            done = word.end
        return "".join(pieces) + text[done:]

    def compound(self, letters: str, is_ending: Callable[[str], object]) -> list[str]:
        """The known words that make up `unitprice` or `Betriebsstunden`, if any do. The last may be another ending."""
        if (len(letters) > 1 and unaccented(letters) in self._meanings) or is_ending(letters):
            return [letters]
        for end in range(len(letters) - 1, 1, -1) if len(letters) <= _LONGEST_COMPOUND else ():
            stem = unaccented(letters[:end])
            if stem in self._meanings and (end >= _SHORTEST_STEM or stem == "in"):
                rest = self.compound(letters[end:], is_ending)
                if not rest and letters[end] in "snSN":
                    rest = self.compound(letters[end + 1 :], is_ending)
                if rest:
                    return [letters[:end], *rest]
        return []
