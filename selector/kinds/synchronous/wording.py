"""Taking apart what is written about a timing belt: its profile, its words and its sizes."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from selector.catalog.database import Catalog, Row, cached
from selector.inputs.words import Lexicon, Word
from selector.parts.part_names import plain_marking
from selector.units import INCH_MM

_UNITS_MM = {"MM": 1, "CM": 10, "ME": 1000, "IN": INCH_MM, '"': INCH_MM, "FT": 12 * INCH_MM}
_LABELS = {"T": "teeth", "Z": "teeth", "W": "width", "B": "width"}
_INCHES = r'(?:"|IN(?:CH(?:ES)?)?(?![A-Z]))'
_SIZE = re.compile(
    r"(?:(?<![A-Z])(?P<before>TEETH|Z|W|B(?=\s*(?:[:=]|\d+ ?@)))[\s:=]*)?"
    rf"(?:(?:(?P<whole>\d)[ -])?(?P<over>\d\d?)/(?P<under>[1-9]\d?)(?= ?{_INCHES})|(?P<number>\d*\.\d+|\d+))"
    rf"(?: ?(?P<unit>{_INCHES}|[MC]M(?![A-WYZ])|METERS?|METRES?|FT))?"
    r"(?(before)|(?:[ -]?(?P<after>TEETH|TOOTH|T|WIDE|W(?! ?\d))(?![A-WYZ]|\s*[:=]))?)"
)
_COUNT = re.compile(r"\b(?:\d+ ?-?(?:PCS?|PIECES?|PACK)|(?:PACK OF|QTY:?) ?\d+)\b|^\d ?X ")
_RESPELLINGS = (
    (re.compile(" - ?|- "), "-"),
    (re.compile(r",(?<=\d,)(?=\d(?!\d))"), "."),
    (re.compile(r"(?<![A-Z])(A?T|RPP)[ -](?=\d[\d.]{0,2}(?: ?[/X-] ?\d|$))"), r"\1"),  # 16 T 5/455
    (re.compile(r"(?<=[3458]MGT)[234](?=[ -]\d)|(?<=MM)(?=HTD)"), " "),
    (re.compile(r"\b(\d\d?)[ -]M(?=(?:GT)?(?![A-Z]))"), r"\1M"),
    (_COUNT, " "),
)
_PURPOSE = re.compile(r'\bFOR (?!.*(?:\d ?(?:MM|T\b|")|WID|TEETH|TOOTH|@)).*')
_GT_AND_SIZE = re.compile(r"GT[ ,:.-]+(?=\d)")  # GT 2mm is not GT2, and a bracket keeps them apart
_MARKS = re.compile(r"[\s,;:=()\[\]/*_|@.#-]+")


class Size(NamedTuple):
    """A number as typed. `mm` is set if it has a unit, and `place` is below 0 if it comes before the profile."""

    typed: str
    number: float
    mm: float | None
    label: str
    place: int


@dataclass
class Wording:
    """`words` holds the known words by their role."""

    profile: Row | None = None
    sizes: list[Size] = field(default_factory=list)
    words: dict[str, list[Row]] = field(default_factory=dict)
    names_width: bool = False


def _key(name: str) -> str:
    return re.sub(r"[ -]", "", name.upper())


def _any_of(names: Iterable[str]) -> str:
    ordered = sorted(names, key=len, reverse=True)
    return "|".join("[ -]?".join(map(re.escape, re.split("[ -]", name.upper()))) for name in ordered) or "(?!)"


@cached
def profiles(catalog: Catalog) -> dict[str, Row]:
    """Every profile by its series: the catalogue's, then those that are only recognised."""
    own = {row["series"]: row for row in catalog.rows("synchronous_profiles")}
    return own | {row["series"]: row for row in catalog.rows("identify_timing_profiles") if row["series"] not in own}


@cached
class _Vocabulary:
    def __init__(self, catalog: Catalog) -> None:
        rows = catalog.rows("identify_timing_words")
        entries = [(row["word"], row["role"], row["word"]) for row in rows]
        plurals = [(f"{phrase}S", role, name) for phrase, role, name in entries if not phrase[-1].isdigit()]
        self.words = Lexicon(plurals + entries)
        named = {
            name: row
            for row in reversed(profiles(catalog).values())
            for name in (row["series"], *(row.get("aliases") or "").split(";"))
            if name
        }
        self.profiles = {_key(name): row for name, row in named.items()}
        # GT2 is a 2 mm belt, or the generation of any other, so names with such a word are put together later.
        plain = [name for name in named if name == named[name]["series"] or not self.words.split(name)[0].is_known]
        glued = _any_of(row["word"] for row in rows if row["role"] in ("teeth", "grade", "double"))
        strong = _any_of(name for name in plain if len(name) > 1)
        start = rf"(?<![A-Z])(?P<before>{glued}|X)??(?!(?<=DA)T\d)"  # DAT10 is a double-sided AT10
        end = rf"(?P<after>(?:{glued})(?!\d)|[XWZ])??(?![A-Z])"
        whole = rf"(?P<name>{strong})(?!(?<=\d)\.?\d)"
        self.names = [
            re.compile(rf"{start}(?!(?<=[\d.])\d){whole}{end}"),
            re.compile(rf"(?<=\d\d)(?P<before>)(?!2M\b|20M){whole}(?![A-Z])(?P<after>)"),  # 4505M15
        ]
        self.letters = re.compile(
            rf"{start}(?P<name>{_any_of(name for name in plain if len(name) == 1)})(?P<after>X|HTD)??(?![A-Z])"
        )


def profile_named(catalog: Catalog, name: str) -> Row | None:
    """The profile with this series or alias."""
    return _Vocabulary(catalog).profiles.get(_key(name))


def _plain(text: str) -> str:
    text = plain_marking(text).upper()
    for pattern, replacement in _RESPELLINGS:
        if pattern.search(text):  # far quicker than a `sub` that finds nothing
            text = pattern.sub(replacement, text)
    return text


def _size(found: re.Match[str], text: str) -> Size:
    number = float(found["number"] or int(found["whole"] or 0) + int(found["over"]) / int(found["under"]))
    label = _LABELS.get((found["before"] or found["after"] or "")[:1], "")
    if found["before"] == "B" and "@" in found.string[found.end() :][:2]:  # B100MXL
        label = "teeth"
    is_before_pitch = text[found.end() :].lstrip(" -").startswith("PITCH")
    if not label and (is_before_pitch or text[: found.start()].rstrip(" :=").endswith("PITCH")):
        label = "pitch"
    mm = number * _UNITS_MM[found["unit"][:2]] if found["unit"] else None
    return Size(found["number"] or "", number, mm, label, found.start() - text.find("@"))


def take_apart(catalog: Catalog, typed: str) -> Wording | None:
    """The parts of a marking; None if it names two profiles, has an unknown word, or is not a belt's size."""
    known = _Vocabulary(catalog)
    text = _plain(typed)
    wording = Wording()
    roles = {word.role for word in known.words.phrases(text)}
    if "@" in text or "other" in roles:
        return None
    is_open = "open" in roles
    is_open |= "GT2" in text and not re.search(r"\d{3}|[6-9]\d|\d ?T(?:EETH|OOTH)?\b", text)
    if is_open and re.search(r"GT|T\d|XL", text):  # 5M is then what is on the roll
        text = re.sub(r"(?<![\w.-])(\d+)M\b", r"\1 METRES", text)
    pattern = next((pattern for pattern in known.names if pattern.search(text)), None)
    if not pattern and not re.search(r"GT|PITCH|HTD.*MM", text):
        pattern = known.letters
    if not (roles or (pattern and pattern.search(text))):
        return None
    if pattern:
        named = [known.profiles[_key(found["name"])] for found in pattern.finditer(text)]
        named.sort(key=lambda row: row["series"].endswith("M"))
        if any(row is not named[0] and named[0]["series"] != f"{row['series']}GT" for row in named):
            return None
        wording.profile = named[0] if named else None
        text = pattern.sub(lambda found: f"{found['before'] or ''} @ {found['after'] or ''}", text)

    def note_word(word: Word) -> str:
        wording.words.setdefault(word.role, []).append(catalog.index("identify_timing_words", "word")[word.name])
        return " " if word.role == "teeth" else ";"

    text = _GT_AND_SIZE.sub("GT(", " ".join(_PURPOSE.sub("", text).split()))
    text = known.words.replace(text, note_word)
    if re.search(r"\bB ?\d+ ?@", text) and wording.profile is not profiles(catalog).get("MXL"):  # B 1062 L
        return None
    wording.sizes = [_size(found, text) for found in _SIZE.finditer(text)]
    rest = [word for word in _MARKS.split(_SIZE.sub(" ", text)) if word]
    wording.names_width = "WIDTH" in rest
    return wording if set(rest) <= {"PITCH", "WIDTH", "X"} else None
