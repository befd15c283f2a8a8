"""Text that is stored with a result gives both systems of units. A reader is shown only their own."""

import re

from selector.output.precision import gauged, rounded, trade_size
from selector.units import INCH_MM, US_DISPLAY, System

_LONG_IN = 20  # a longer length is given to a tenth, unless it is in whole quarters
_NUMBER = r"-?\d+(?:\.\d+)?"
_PAIR = re.compile(
    rf"(?<![\w.])(?P<number>{_NUMBER}) (?P<unit>{'|'.join(US_DISPLAY)})"
    rf" \((?P<us>(?:(?:\d+-)?\d+/\d+|{_NUMBER}) (?:{'|'.join(name for name, _ in US_DISPLAY.values())}))\)"
)


def _stored(pair: re.Match[str], system: System) -> str:
    return pair["us"] if system == "us" else f"{pair['number']} {pair['unit']}"


def _tidied(pair: re.Match[str], system: System) -> str:
    """The reader's half is rounded, and never worked out afresh: a bore's two limits are different sizes."""
    stored = _stored(pair, system)
    number, name = stored.split(" ", 1)
    if "/" in number:
        return stored
    if pair["unit"] != "mm":
        return (gauged if pair["unit"] in ("N", "N m") else rounded)(float(number), name, system)
    if float(number) < (1 if system == "si" else 0.1):
        return rounded(float(number), name, system, 2)
    if system == "si":
        return stored
    if float(number) >= _LONG_IN and float(number) % 0.25:
        return f"{round(float(number), 1):g} in"
    as_sold = trade_size(float(pair["number"]), system)
    is_same_size = abs(float(pair["number"]) / INCH_MM - float(number)) < 0.001
    return as_sold if "/" in as_sold and is_same_size and float(number) < 4 else f"{round(float(number), 2):g} in"


def in_system(text: str, system: System) -> str:
    """The text with one half of each pair of figures.

    >>> in_system("19.1 mm (0.752 in) wide, bore up to 50 mm (1-15/16 in), for a 42 mm shaft", "us")
    '3/4 in wide, bore up to 1-15/16 in, for a 42 mm shaft'
    """
    pairs = list(_PAIR.finditer(text))
    stay_apart = len(pairs) < 2 or len({_tidied(pair, system) for pair in pairs}) >= len(
        {_stored(pair, system) for pair in pairs}
    )
    return _PAIR.sub(lambda pair: (_tidied if stay_apart else _stored)(pair, system), text)
