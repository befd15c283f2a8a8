"""Comparing names however they are spelt."""

import re
import unicodedata

_ACCENTS = re.compile("[\u0300-\u036f]")
_PUNCTUATION = re.compile(r"[\W_]")
_ASCII_PUNCTUATION = bytes(code for code in range(128) if not chr(code).isalnum())
_SIGNS = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015", "-")
    | {"≥": ">=", "≤": "<=", "\u2019": "'", "\u201d": '"', "\u2033": '"', "º": "°", "\u00ae": " ", "\u2122": " "}
)


def with_plain_signs(text: str) -> str:
    """Text with a keyboard's dashes, quotes and figures, and without trade marks."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", text.translate(_SIGNS)).replace("\N{MINUS SIGN}", "-")


def squashed(name: object) -> str:
    """A name without case, spaces or punctuation.

    >>> squashed("V-belt"), squashed("No. 60")
    ('vbelt', 'no60')
    """
    text = str(name)
    if text.isascii():  # bytes are far faster
        return text.lower().encode().translate(None, _ASCII_PUNCTUATION).decode()
    return _PUNCTUATION.sub("", unicodedata.normalize("NFKC", text).lower())


def unaccented(text: str) -> str:
    """Text in lower case and without accents.

    >>> unaccented("Größe, Entraîné")
    'grosse, entraine'
    """
    return text.lower() if text.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFKD", text.casefold()))
