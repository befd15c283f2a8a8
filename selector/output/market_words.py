"""Notes, checks and figures are worded for any market. A design's pages keep to the nouns of its own."""

import re
from collections.abc import Sequence

from selector.models.design import Stage
from selector.models.phrases import bush_noun, wheel_noun

_BUSH = re.compile(r"(?<![\w-])([Bb]ush(?:ing)?)(e?s)?\b")
# A conveyor's drum and a flat face are pulleys everywhere. A word in quotes is the user's own.
_NOT_GROOVED = "".join(f"(?<!{word} )" for word in ("head", "tail", "lagged drive", "flat", "crowned"))
_WHEEL = re.compile(rf"(?<![\w-]){_NOT_GROOVED}([Pp]ulley|[Ss]heave)(s)?\b")
_QUOTED = re.compile(r'("[^"]*")')


def _renamed(pattern: re.Pattern[str], text: str, noun: str) -> str:
    def rename(found: re.Match[str]) -> str:
        word = noun.capitalize() if found[1][0].isupper() else noun
        if not found[2]:
            return word
        return f"{word}es" if noun.endswith("sh") else f"{word}s"

    pieces = _QUOTED.split(text)
    pieces[::2] = [pattern.sub(rename, piece) for piece in pieces[::2]]
    return "".join(pieces)


def in_market(text: str, stages: Sequence[Stage]) -> str:
    """Our own words about these stages, with their market's nouns. A noun on which they differ is left as it is."""
    markets = [(stage.kind, stage.market) for stage in stages if stage.market and stage.driver.diameter_mm]
    bushes = {bush_noun(market) for _, market in markets}
    wheels = {wheel_noun(kind, market) for kind, market in markets} & {"pulley", "sheave"}
    for pattern, nouns in ((_BUSH, bushes), (_WHEEL, wheels)):
        if len(nouns) == 1:
            text = _renamed(pattern, text, *nouns)
    return text
