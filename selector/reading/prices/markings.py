"""The catalogue's part for a marking as a distributor writes it, with the bore or length that the marking states."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from selector.catalog.database import Catalog, cached, remember_recent
from selector.errors import InputError
from selector.kinds import KINDS
from selector.kinds.base.bands import band_name
from selector.models.match import Match
from selector.parts.marked_bores import bore_of
from selector.parts.marking_words import without_words
from selector.parts.part_names import plain_marking
from selector.parts.shaft_parts import shaft_part_named
from selector.parts.wheel_numbers import listed_nouns
from selector.pricing.price_list import part_key
from selector.reading.markings.any_part import read_marking
from selector.reading.markings.fittings import link_sort
from selector.reading.prices.goods import LINKS, described, may_be_marking, sorts_in, wording
from selector.units import MAX_CHARACTERS

_SORTS = dict.fromkeys(("sheave", "pulley", "sprocket", "gear"), "wheel") | {"worm": "gearbox", "reducer": "gearbox"}
_SORTS |= dict.fromkeys(("vbelt", "synchronous", "ribbed", "flat"), "belt")
_READERS = {
    "belt": ("vbelt", "synchronous", "ribbed", "flat"),
    "band": ("vbelt",),
    "wheel": ("wheels", "gear"),
    "bushing": ("wheels",),
    "chain": ("chain",),
}
_BEFORE_BORE = re.compile(r"(?i) ?x ?|[ /-]+")
_RUN_TOGETHER = re.compile(r"(?i)(JA|SH|SDS|SD|SK|SF) ?([1-3])([1357](?=[248]$)|1?[13579](?=16$))([248]|16)")  # SDS138
_GROOVES_BESIDE = re.compile(r"(?i)([0-9]{1,4})[ /-]?(SP[ZABC])[ /-]?([0-9]{1,4})")  # 3SPB250 and 250 SPB 3
_WITH_HUB = re.compile(r"(?i)H?[DE]?[0-9]+BS?[0-9]+(?:HT|H)?|.*(?:Z ?[0-9]+|[0-9] ?T|teeth|tooth)")
_LIKE_A_BELT = re.compile(r"(?i)[0-9 /-]*[a-z]+[0-9 /x-]+")  # the wheel 3/B60 is a band too, and 46-XL-037 a belt
_WORDS_MATTER = re.compile(r"[0-9] ?M(?:GT|XL)?\b")  # SKF 630-5M is 5 m of chain, and PowerGrip is another 14MGT
_SEGMENTS = re.compile(r"[;()]|,(?![0-9])|(?<![0-9]),")


class Named(NamedTuple):
    """`sort` is a name from the goods of words.csv. `length_mm` is that of a box of chain."""

    part: str
    sort: str
    listed: bool = True
    bore_mm: float | None = None
    length_mm: float | None = None
    pitch_mm: float | None = None
    strands: int = 1


@cached
def _wheels(catalog: Catalog) -> dict[str, str]:
    bushings = catalog.index("bushings", "bushing")
    return {part_key(row["part"]): row["part"] for row in catalog.rows("wheel_parts") if row["part"] not in bushings}


@cached
def _belts(catalog: Catalog) -> dict[str, str]:
    """The kind of each listed belt, by its name, but for those such as 420H that could be a chain's."""
    kinds = {row["part"]: kind for kind in ("vbelt", "synchronous") for row in catalog.rows(f"{kind}_belts")}
    return {name: kind for name, kind in kinds.items() if not name.removesuffix("H").isdigit()}


@cached
def _belt_shapes(catalog: Catalog) -> dict[str, str]:
    """The kind of belt that is named in each way, such as SPB0000."""
    return {wording(name, "0"): kind for name, kind in _belts(catalog).items()}


def _named(catalog: Catalog, match: Match, text: str) -> Named:
    if match.banded and match.count:
        return Named(band_name(catalog, match.count, match.part), "band", match.listed)
    if match.kind == "chain":
        return Named(match.part, "chain", match.listed, None, match.pitch_length_mm, match.pitch_mm, match.count or 1)
    if match.kind == "sprocket" and not match.listed and _WITH_HUB.fullmatch(match.part):
        teeth = next(figure.value for figure in match.figures if figure.name == "teeth")
        for row in catalog.where("chain_sprockets", "series", match.series):
            if (row["teeth"], row["count"]) == (teeth, match.count) and row["mounting"].startswith("hub"):
                return Named(row["part"], "wheel")
    if match.kind == "link":
        return Named(match.part, link_sort(text), match.listed)
    return Named(match.part, _SORTS.get(match.kind, match.kind), match.listed)


def _can_be_ordered(match: Match) -> bool:
    """A belt or chain that is not listed must be rated, and have a length."""
    if match.kind == "gear" and match.part == match.series:  # a bare module, which a screw's M8 x 40 would pass for
        return False
    if match.listed or match.kind not in KINDS:
        return True
    return match.rated and bool(KINDS[match.kind].marked_length_mm(match))


def _read(catalog: Catalog, text: str, readers: tuple[str, ...]) -> list[Named]:
    """The readings that could stand on an order. A text shaped like a listed belt's name goes first to its reader."""
    kind = _belt_shapes(catalog).get(wording(text, "0"))
    if kind and readers != (kind,) and kind in (readers or KINDS) and (found := _read(catalog, text, (kind,))):
        return found
    try:
        matches = read_marking(catalog, text, readers)
    except InputError:
        return []
    return [_named(catalog, match, text) for match in matches if _can_be_ordered(match)]


def _is_spelt_so(named: Named, text: str) -> bool:
    """A brand does not change which it is: 8/5V1600 is the sheave's name, and the band's has a word more."""
    return part_key(named.part) in part_key(text) if named.sort == "wheel" else part_key(named.part) == part_key(text)


@remember_recent
def _listed_name(catalog: Catalog, text: str, readers: tuple[str, ...]) -> str:
    """The name in `Gates B60` or `Martin 60B17`, if it is listed so and the words suit it; or else the whole text."""
    if " " not in text or _WORDS_MATTER.search(text) or part_key(text) in _wheels(catalog):
        return text
    if not (bare := without_words(catalog, text)):
        return text
    noun = listed_nouns(catalog).get(bare.text)
    kind = noun or _belts(catalog).get(bare.text)
    is_asked_for = not readers or ("wheels" if noun else kind) in readers
    return bare.text if kind in bare.kinds and is_asked_for else text


@remember_recent
def _as_written(catalog: Catalog, text: str, readers: tuple[str, ...] = ()) -> list[Named]:
    """The readings of a marking. Listed ones come first, and of them the one that is spelt so."""
    name = _listed_name(catalog, text, readers)
    wheel = _wheels(catalog).get(part_key(name))
    if not wheel and _belts(catalog).get(name) in (readers or KINDS):
        return [Named(name, "belt")]
    found = [Named(wheel, "wheel")] if wheel else []
    if not wheel or shaft_part_named(catalog, name):
        found += _read(catalog, text, readers)
    elif ("/" in name or "-" in name) and _LIKE_A_BELT.fullmatch(name):
        found += _read(catalog, text, readers or ("vbelt", "synchronous"))
    if grooved := _GROOVES_BESIDE.fullmatch(text):
        count, size = sorted((int(grooved[1]), int(grooved[3])))
        if wheel := _wheels(catalog).get(part_key(f"{grooved[2]} {size} x {count}")):
            found = [reading for reading in found if reading.listed] + [Named(wheel, "wheel")]
    by_part = {named.part: named for named in found}
    return sorted(by_part.values(), key=lambda named: (not named.listed, not _is_spelt_so(named, text)))


def _with_bore(catalog: Catalog, text: str, sorts: frozenset[str], readers: tuple[str, ...]) -> list[Named]:
    if run := _RUN_TOGETHER.fullmatch(text):
        text = f"{run[1]} x {run[2]}-{run[3]}/{run[4]}"
    whole = _as_written(catalog, text, readers)
    has_no_bore = any(named.listed and named.sort not in ("wheel", "bushing") for named in whole)
    if has_no_bore or (readers and "wheels" not in readers):
        return whole
    if part_key(_listed_name(catalog, text, readers)) in _wheels(catalog):
        return whole
    for gap in _BEFORE_BORE.finditer(text):
        head = text[: gap.start()]
        bore_mm = bore_of(text[gap.end() :])
        if not bore_mm or (len(head) < 2 and "bushing" not in sorts and "x" not in gap[0].lower()):
            continue
        for named in _as_written(catalog, head, readers or _READERS["wheel"]):
            is_same = all(other.part == named.part for other in whole if other.listed)
            row = catalog.index("bushings", "bushing").get(named.part)
            takes_bore = not row or 0.5 * (row["bore_min_mm"] or 0) <= bore_mm <= 1.25 * row["bore_max_mm"]
            if named.listed and named.sort in ("wheel", "bushing") and is_same and takes_bore:
                return [named._replace(bore_mm=bore_mm)]
    digits = sum(map(str.isdigit, text))  # a bushing with a number that is no bore of it is something else
    return [named for named in whole if named.sort != "bushing" or sum(map(str.isdigit, named.part)) == digits]


def _bare(catalog: Catalog, text: str) -> Iterator[str]:
    """The pieces of a description that are neither nouns nor sizes that follow from the marking."""
    bushings = catalog.index("bushings", "bushing")
    for place, segment in enumerate(_SEGMENTS.split(text)):
        words = described(catalog, segment)
        done = 0
        names = {word.name for word in words if word.role}
        if place and "measure" in names and not names & {"other", "variant", "bore"}:
            continue
        for at, word in enumerate(words):
            is_known = word.role in ("goods", "detail") and word.name not in ("other", "variant", "measure")
            if word.name == "for" and re.search("[0-9]", text[: text.find(segment) + word.start]):
                rest = [later for later in words[at:] if later.name != "mm" and later.name.upper() not in bushings]
                if all(later.role and later.name not in ("other", "variant") for later in rest):  # for 2517 bush
                    segment = segment[: word.start]
                    break
            elif is_known and (word.name != "for" or sorts_in(catalog, segment) & set(LINKS)):
                yield segment[done : word.start] + ("T" if word.name == "teeth" else "")
                done = word.end
        yield segment[done:]


def _read_by(catalog: Catalog, text: str, sorts: frozenset[str], readers: tuple[str, ...]) -> list[Named]:
    """The readings of a text as it stands, or else without its nouns."""

    def is_sure(readings: list[Named]) -> bool:
        return any(named.listed and named.sort in sorts for named in readings)

    found = _with_bore(catalog, text, sorts, readers)
    if not (is_sure(found) if sorts else found):
        pieces = (piece.strip(" -:" if sorts else " ") for piece in _bare(catalog, text))
        if (bare := " ".join(" ".join(pieces).split())) not in ("", text):
            again = as_sorts(_with_bore(catalog, bare, sorts, readers), sorts)
            again = [named for named in again if named.sort in sorts or not sorts]
            found = again if is_sure(again) or not found else found
    return [named for named in found if named.sort in sorts] or found


@remember_recent
def _between_nouns(catalog: Catalog, shape: str) -> slice:
    """Where a text stands between the plain nouns at its ends, which a space parts from it."""
    words = [word for word in described(catalog, shape) if word.name not in ("belt", "wheel", "plain")]
    if not words or shape[: words[0].start][-1:].strip() or shape[words[-1].end :][:1].strip():
        return slice(None)
    return slice(words[0].start, words[-1].end)


def _plainly_named(catalog: Catalog, text: str, sorts: frozenset[str]) -> list[Named]:
    """The part in `V-belt SPB2000` or `SPB 250 x 3 pulley`, where the rest is named or shaped as a listed part is."""
    marking = text[_between_nouns(catalog, wording(text, "0"))]
    if wheel := _wheels(catalog).get(part_key(marking)):
        return [Named(wheel, "wheel")] if sorts == {"wheel"} else []
    kind = _belt_shapes(catalog).get(wording(marking, "0"))
    return _as_written(catalog, marking, (kind,)) if kind and sorts == {"belt", "band"} else []


def read_part(catalog: Catalog, text: str, expected: frozenset[str] = frozenset()) -> list[Named]:
    """The readings of a cell, the likeliest first. Where one is of an `expected` sort, others may be left out."""
    if len(text) > MAX_CHARACTERS or not (may_be_marking(catalog, text) or part_key(text) in _wheels(catalog)):
        return []
    text = plain_marking(text)
    if text.lower().startswith("hub for "):
        return [Named(f"hub for {plate.part}", "hub") for plate in _as_written(catalog, text[8:])[:1]]
    sorts = sorts_in(catalog, wording(text))
    if sorts == {"other"}:
        return []
    if sorts and not expected and (found := _plainly_named(catalog, text, sorts)):
        return found
    expected = expected or sorts
    if readers := tuple(sorted({reader for sort in expected for reader in _READERS.get(sort, ())})):
        found = _read_by(catalog, text, sorts, readers)
        if any(named.sort in expected for named in found):
            return found
    return _read_by(catalog, text, sorts, ())


def is_other_variant(catalog: Catalog, text: str) -> bool:
    """Whether a text that names no part is still a chain's number, such as `60SS`."""
    with suppress(InputError):
        return may_be_marking(catalog, text) and any(match.kind == "chain" for match in read_marking(catalog, text))
    return False


def as_sorts(found: list[Named], sorts: frozenset[str]) -> list[Named]:
    """A chain's number among the words for one of its links is that link."""
    if len(sorts) != 1 or (link := min(sorts)) not in LINKS:
        return found
    return [Named(f"{named.part} {link}", link, named.listed) if named.sort == "chain" else named for named in found]
