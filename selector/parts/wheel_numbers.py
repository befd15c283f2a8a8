"""Reading the number of a sheave, pulley, sprocket or gear."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from selector.catalog.database import Catalog, Row, cached
from selector.inputs.words import Lexicon
from selector.parts.marked_bores import BORE, marked_bore_mm
from selector.parts.marking_words import brands
from selector.parts.part_names import rows_named, tidy, with_htd_profile
from selector.units import INCH_MM, MAX_CHARACTERS

_NOUNS = re.compile(
    r"(?i)\b(v-?belt|timing|belt|chain|roller|sheave|pulley|sprocket|spur|gear|htd|taper[ -]?(?:lock|bore)|qd|"
    r"bushed|fixed|bore|variable|adjustable|pitch|companion|combination)\b|[,#]"
)
_ADJUSTABLE = re.compile(r"(?i)variable|adjustable")
_TAPER_LOCK = r"(?:1[01236]|[234][05]|50)(?:08|1[0257]|[2-5][05])"  # greatest bore, then length
_BUSHING = rf"(?:-?(?:TB|(?:T[BL](?=[0-9]))?(?P<bushing>JA|SH|SDS|SD|SK|SF|[EFJMNPQRH]|{_TAPER_LOCK})))?"
_BORE = rf"(?:(?:X|-|(?<=[A-Z])){BORE})?"
_DECIMAL = r"[0-9]{1,4}(?:\.[0-9]{1,2})?"
_MOST_BARE_TEETH = 96  # 150XL037 is a belt, unless a pulley is listed under that number
_STRANDS = {"": 1, "D": 2, "E": 3}

_LIGHT = re.compile(rf"1?(?P<name>[23]?[AB]K[0-9]{{2,3}}H?){_BORE}")
_VARIABLE = re.compile(rf"(?P<count>[12]?)V[PLM](?P<size>[0-9]{{2}}){_BORE}")
_GROOVES_FIRST = re.compile(rf"(?P<count>[0-9]{{1,2}}?)[/-]?(?P<groove>[358]V|[ABCD])-?(?P<size>{_DECIMAL}?){_BUSHING}")
_GROOVES_LAST = re.compile(
    rf"(?P<groove>SP[ZABC]|[358]V|3L|[ABCDE]|P[HJKLM])(?P<size>{_DECIMAL})(?P<inches>IN)?[X/-]0?(?P<count>[0-9]{{1,2}})G?{_BUSHING}"
)
_LETTERED = re.compile(
    r"(?P<count>[1-9][0-9]?)(?P<letters>[A-Z]{2,3}|B5V)(?P<size>[1-9][0-9]{1,2})(?P<bushing>[BPQRS][12]?)?" + _BORE
)
_GROOVES_IN_WORDS = re.compile(
    r"(?i)(?:(?P<before>[0-9]{1,2})(?:[ -]?grooves? |(?=SP. ?[0-9]{2,3}$)))?(?P<size>SP[ZABC][ -]?[0-9]{2,4})"
    r"(?(before)| (?P<after>[0-9]{1,2})[ -]?grooves?)"
)
_DIAMETER_FIRST = re.compile(
    r"(?i)(?P<size>[0-9]{2,4}) ?(?:mm)?[ x/-]*(?P<groove>SP[ZABC])[ x/-]*0?(?P<count>[0-9]{1,2})(?: ?(?:G|grooves?))?"
)
_SPROCKET = re.compile(
    r"H?(?P<strands>[DE]?)(?P<series>[0-9]{2,3})(?:BTB|BS|BTL|(?P<bushing>SDS|SH|SK|SF)|[ABC])"
    r"(?P<teeth>[0-9]{1,3})(?:HT|H)?" + _BORE
)
_STRANDS_OR_BORE = re.compile(r"[0-9]+[ABC][0-9]+-[23]")  # 40B17-2 is sold as both
_BY_TEETH = re.compile(r"(?P<series>.+?)-?(?:Z=?(?P<z>[0-9]{1,3})|(?<![0-9])(?P<teeth>[0-9]{1,3})(?:T|TEETH|TOOTH))")
_TEETH_FIRST = re.compile(r"(?P<teeth>[0-9]{1,3})(?:TEETH|TOOTH|T)(?P<series>.+)")
_TIMING = re.compile(
    r"(?:TB|P)?(?P<teeth>[0-9]{1,3})-?(?P<series>[0-9]{1,2}M(?:GT)?|MXL|XX?[HL]|[LH])-?(?P<width>[0-9]{1,3})F?"
    + _BUSHING
)
_POLY_CHAIN = re.compile(r"(?P<series>(?:8|14)MX)-?(?P<teeth>[0-9]{2,3})S-?(?P<width>[0-9]{2,3})(?:-?PB)?" + _BUSHING)


@dataclass(frozen=True)
class WheelNumber:
    """What a number says. `diameter_mm` is the one by which the groove's wheels are listed.

    A variable-pitch sheave has no groove of its own: its `settings` are its rows, one for each section that it takes.
    """

    kind: str
    noun: str
    part: str
    groove: str
    listed: bool = False
    count: int | None = None
    teeth: int | None = None
    diameter_mm: float | None = None
    width_mm: float | None = None
    bushing: str | None = None
    settings: tuple[Row, ...] = ()
    pitch_diameter_mm: float | None = None  # of a toothed wheel
    bore_mm: float | None = None
    listed_bushing: str | None = None  # where the number names another
    family: Row | None = None  # its row of identify_sheave_letters


_TABLES = {
    "vbelt_sheaves": ("vbelt", "sheave"),
    "chain_sprockets": ("chain", "sprocket"),
    "synchronous_pulleys": ("synchronous", "pulley"),
    "ribbed_pulleys": ("ribbed", "pulley"),
    "gear_gears": ("gear", "gear"),
}


_SERIES_TABLES = {"chain": "chain_sizes", "synchronous": "synchronous_profiles", "gear": "gear_sizes"}


@cached
def listed_nouns(catalog: Catalog) -> dict[str, str]:
    """What each listed wheel is, by its name. The first table that has a name decides."""
    return {row["part"]: noun for table, (_, noun) in reversed(_TABLES.items()) for row in catalog.rows(table)}


def _listed(table: str, row: Row) -> WheelNumber:
    sizes: Row = {name: row.get(name) for name in ("count", "teeth", "diameter_mm", "bushing")}
    groove = row.get("groove") or row["series"]
    return WheelNumber(*_TABLES[table], row["part"], groove, True, width_mm=row.get("pulley_width_mm"), **sizes)


def _as_listed(catalog: Catalog, table: str, number: WheelNumber) -> WheelNumber:
    """A sheave under the catalogue's name, if one of that groove, size and count is listed with a bushing."""
    for row in catalog.where(table, "groove" if table == "vbelt_sheaves" else "series", number.groove):
        is_alike = row["count"] == number.count and abs(row["diameter_mm"] - (number.diameter_mm or 0)) < 0.2
        if is_alike and "K" not in row["part"]:
            return _listed(table, row)
    return number


def _as_mounted(wheel: WheelNumber, found: re.Match[str] | None) -> Iterator[WheelNumber]:
    """The wheel with the bushing or bore that ends its number; nothing if that ending is no bore."""
    ending = found.groupdict() if found else {}
    if (bushing := ending.get("bushing")) and bushing != wheel.bushing:
        wheel = replace(wheel, bushing=bushing, listed_bushing=wheel.bushing)
    if not (found and ending.get("bore")):
        yield wheel
    elif bore_mm := marked_bore_mm(found, may_be_metric=wheel.kind == "chain" and "X" in found.string):
        yield replace(wheel, bore_mm=bore_mm)


def _light_duty(catalog: Catalog, name: str) -> Iterator[WheelNumber]:
    """The number is no diameter, so it must be listed, with or without the bushing."""
    if found := _LIGHT.fullmatch(name):
        for spelling in (found["name"], found["name"].removesuffix("H"), found["name"] + "H"):
            for row in rows_named(catalog, "vbelt_sheaves", spelling):
                listed = _listed("vbelt_sheaves", row)
                is_same = spelling == found["name"]
                wheel = listed if is_same else replace(listed, part=found["name"], listed=False, bushing=None)
                yield from _as_mounted(wheel, found)


def _variable(catalog: Catalog, name: str) -> Iterator[WheelNumber]:
    """The one- and two-groove sheaves of one number have about the same range."""
    found = _VARIABLE.fullmatch(name)
    part = name
    rows = rows_named(catalog, "vbelt_variable_sheaves", name)
    if found:
        part = f"{found['count'] or 1}{name.lstrip('12')[:2]}{found['size']}"
        rows = rows_named(catalog, "vbelt_variable_sheaves", part)
    is_listed = bool(rows)
    count = int(part[0]) if part[:1].isdigit() else 1
    if found and not rows and ("VP" in name or int(found["size"]) <= 50):
        alike = rows_named(catalog, "vbelt_variable_sheaves", f"1VP{found['size']}")
        rows = [row | {"status": "recalled"} for row in alike]
    if rows:
        yield from _as_mounted(WheelNumber("vbelt", "sheave", part, "", is_listed, count, settings=tuple(rows)), found)


def _sheaves(catalog: Catalog, name: str) -> Iterator[WheelNumber]:
    """US sheaves are numbered in tenths of an inch, or hundredths if they are narrow."""
    for form in (_GROOVES_FIRST, _GROOVES_LAST):
        if not (found := form.fullmatch(name)) or not int(found["count"]) or not float(found["size"]):
            continue
        groove = found["groove"]
        size = float(found["size"])
        is_last = form is _GROOVES_LAST
        is_inches = "." in found["size"] or (is_last and found["inches"])
        if groove[-2:-1] == "P" or groove.startswith("SP") or (is_last and groove in "DE" and not is_inches):
            groove = f"{groove} ISO" if groove in "DE" else groove
            size_mm = size
        elif is_last and not is_inches:  # B60/2 is a band
            continue
        else:
            size_mm = size * INCH_MM / (1 if is_inches else 100 if groove.endswith("V") else 10)
        table = "ribbed_pulleys" if groove.startswith("P") else "vbelt_sheaves"
        if 15 <= size_mm <= 3000 and int(found["count"]) <= 50:
            number = WheelNumber(
                *_TABLES[table], name, groove, count=int(found["count"]), diameter_mm=round(size_mm, 3)
            )
            yield from _as_mounted(_as_listed(catalog, table, number), found)


def _lettered(catalog: Catalog, name: str) -> Iterator[WheelNumber]:
    """A combination or companion sheave, such as 2B5V124 or 3MVB154R."""
    found = _LETTERED.fullmatch(name)
    if found and (family := catalog.index("identify_sheave_letters", "letters").get(found["letters"])):
        diameter_mm = round(int(found["size"]) * INCH_MM / 10, 3)
        part = name[: max(found.end("size"), found.end("bushing"))]
        wheel = WheelNumber("vbelt", "sheave", part, family["groove"], count=int(found["count"]), family=family)
        yield from _as_mounted(replace(wheel, diameter_mm=diameter_mm), found)


@cached
def _profiles(catalog: Catalog) -> dict[str, list[str]]:
    """The timing profiles that each tidy name or alias stands for."""
    profiles: dict[str, list[str]] = {}
    for row in catalog.rows("synchronous_profiles"):
        for name in (row["series"], *(row.get("aliases") or "").split(";")):
            profiles.setdefault(tidy(name), []).append(row["series"])
    return profiles


def _toothed_series(catalog: Catalog, name: str) -> Iterator[tuple[str, str, int | None]]:
    """The table, series and strands that a name stands for."""
    name = re.sub(r"^(?:ANSI|RS|NO\.?)", "", name).strip("-/")
    for row in rows_named(catalog, "chain_chains", name):
        yield "chain_sprockets", row["series"], row["count"]
    for row in rows_named(catalog, "chain_sizes", name, "series"):
        yield "chain_sprockets", row["series"], 1
    for row in rows_named(catalog, "chain_unrated", name, "series"):
        yield "chain_sprockets", row["sprocket_series"] or row["series"], 1
    for series in _profiles(catalog).get(name, ()):
        yield "synchronous_pulleys", series, None
    for row in rows_named(catalog, "gear_sizes", name, "series"):
        yield "gear_gears", row["series"], None


def _has_width(found: re.Match[str]) -> bool:
    """Inch widths are in hundredths, with three figures."""
    return found["series"][0].isdigit() or len(found["width"]) == 3


def _toothed(catalog: Catalog, name: str) -> Iterator[WheelNumber]:
    for form in (_SPROCKET, _TIMING, _POLY_CHAIN, _BY_TEETH, _TEETH_FIRST):
        if not (found := form.fullmatch(name)) or _STRANDS_OR_BORE.fullmatch(name):
            continue
        parts = found.groupdict()
        teeth = int(parts["teeth"] or parts["z"])
        for table, series, count in _toothed_series(catalog, found["series"]):
            is_of_form = form is not (_TIMING if table == "chain_sprockets" else _SPROCKET)
            is_belt = form is _TIMING and ((teeth > _MOST_BARE_TEETH and name[0].isdigit()) or not _has_width(found))
            if is_of_form and 6 <= teeth <= 400 and not is_belt:
                count = _STRANDS[parts["strands"]] if form is _SPROCKET else count
                width_mm = parts.get("width") and int(parts["width"]) * (1 if series[0].isdigit() else INCH_MM / 100)
                wheel = WheelNumber(*_TABLES[table], name, series, False, count, teeth, width_mm=width_mm or None)
                yield from _as_mounted(wheel, found)


def _read(catalog: Catalog, text: str) -> WheelNumber | None:
    if plain := re.fullmatch(r"(?i)(pulley|sheave) ([1-9][0-9]{1,3})", text.strip()):  # as they are made to order
        kind = "flat" if plain[1].lower() == "pulley" else "rope"
        return WheelNumber(kind, plain[1].lower(), plain[0].lower(), "", diameter_mm=float(plain[2]))
    if text.endswith(" special") and (stock := _read(catalog, text.removesuffix(" special"))):  # made for its shaft
        return replace(stock, part=f"{stock.part} special", listed=False, bushing=None)
    words = " ".join(_NOUNS.sub(" ", with_htd_profile(text)).split())
    if grooved := _GROOVES_IN_WORDS.fullmatch(words):
        words = f"{grooved['size']} x {grooved['before'] or grooved['after']}"
    elif turned := _DIAMETER_FIRST.fullmatch(words):
        words = f"{turned['groove']} {turned['size']} x {turned['count']}"
    for table in _TABLES:
        for row in rows_named(catalog, table, words):
            return _listed(table, row)
    name = tidy(words)
    for read in (_light_duty, _variable, _lettered, _toothed, _sheaves):
        for number in read(catalog, name):
            if number.listed or read in (_light_duty, _variable, _lettered):
                return number
            return replace(number, part=words.upper().replace(" X ", " x "))
    return None


def number_by_size(text: str) -> str | None:
    """The number of a wheel that an order names by its groove and size. `B 46 in` is also a belt.

    >>> number_by_size("A 4.5 in"), number_by_size("SPB 250 mm x 3"), number_by_size("60 17T x 2")
    ('A 4.5 in x 1', 'SPB 250 x 3', '60-2 17T')
    """
    if found := re.fullmatch(r"([0-9]+[ABH]?) ([0-9]+T) x ([0-9])", text):
        return f"{found[1]}-{found[3]} {found[2]}"
    found = re.fullmatch(r"(?:(\w\w? [0-9.]+ in)|(S?P[A-Z]|[DE](?= ISO))(?: ISO)? ([0-9.]+) mm)(?: x ([0-9]+))?", text)
    return f"{found[1] or f'{found[2]} {found[3]}'} x {found[4] or 1}" if found else None


def _with_pitch_diameter(catalog: Catalog, wheel: WheelNumber, teeth: int) -> WheelNumber:
    size = catalog.index(_SERIES_TABLES[wheel.kind], "series").get(wheel.groove, {})
    pitch_mm = size.get("pitch_mm") or math.pi * size.get("module_mm", 0)
    turn = math.sin(math.pi / teeth) if wheel.kind == "chain" else math.pi / teeth
    return replace(wheel, pitch_diameter_mm=pitch_mm / turn or None)


def unbranded_wheel_number(catalog: Catalog, text: str) -> WheelNumber | None:
    """The wheel that a number stands for, listed or only well formed. None unless all of the number is read."""
    wheel = _read(catalog, text) if len(text) <= MAX_CHARACTERS else None
    if not wheel or (_ADJUSTABLE.search(text) and not wheel.settings):
        return None
    if wheel.teeth:
        wheel = _with_pitch_diameter(catalog, wheel, wheel.teeth)
    diameter_mm = wheel.settings[0]["most_mm"] if wheel.settings else wheel.diameter_mm or wheel.pitch_diameter_mm
    if wheel.bore_mm and diameter_mm and wheel.bore_mm > diameter_mm * catalog.constants("identify")["most_bore_ratio"]:
        return None
    return wheel


@cached
def _wheel_brands(catalog: Catalog) -> Lexicon:
    named = (brand for brand, kinds in brands(catalog).items() if "sprocket" in kinds)
    return Lexicon(((brand, "brand", brand) for brand in named), "-'", apart=True)


def wheel_number(catalog: Catalog, text: str) -> WheelNumber | None:
    """The same for a number that may have its brand beside it."""
    if (wheel := unbranded_wheel_number(catalog, text)) or len(text) > MAX_CHARACTERS:
        return wheel
    return unbranded_wheel_number(catalog, _wheel_brands(catalog).replace(text, lambda _: " "))
