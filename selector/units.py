"""Reading quantities as people type them, and showing them in SI or US units.

Inside the package every figure is in the first unit of its dimension below.
"""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal

from selector.errors import InputError, MissingUnitError, quoted

System = Literal["si", "us"]

INCH_MM = 25.4
HP_KW = 0.745699872
LBF_N = 4.448221615
LB_KG = 0.45359237
FT_MIN_M_S = 0.00508
PSI_MPA = 0.006894757
_CFM_M3_S = 0.000471947443
_GPM_M3_H = 0.227124707
_IN_WG_PA = 249.089
_LB_FT3_T_M3 = LB_KG / 0.3048**3 / 1000
FT3_M3 = 0.3048**3
BUSHEL_M3 = 0.03523907
_LB_FT2_KG_M2 = LB_KG * 0.3048**2
_SHORT_TON = "ston stons shortton shorttons uston ustons"

# For each dimension: the spellings of each unit (lower case, without spaces, dots or hyphens) and its size.
_UNITS: dict[str, dict[str, float]] = {
    "power": {
        "kw kilowatt kilowatts": 1,
        "w watt watts": 1e-3,
        "MW": 1e3,
        "hp bhp horsepower": HP_KW,
        "ps cv ch": 0.73549875,
    },
    "torque": {
        "nm": 1,
        "knm": 1e3,
        "nmm": 1e-3,
        "lbfin lbin inlb inlbf inlbs": LBF_N * 0.0254,
        "lbfft lbft ftlb ftlbf ftlbs": LBF_N * 0.3048,
        "kgfm": 9.80665,
    },
    "length": {
        "mm": 1,
        "cm": 10,
        "m": 1e3,
        'in inch inches zoll pouces pulg pulgadas " ″ ”': INCH_MM,
        "ft foot feet '": 304.8,
    },
    "speed": {"rpm r/min rev/min 1/min /min min1 u/min upm tr/min tr/mn": 1},
    "linear speed": {
        "m/s m/sec": 1,
        "m/min": 1 / 60,
        "mm/s mm/sec": 1e-3,
        "mm/min": 1e-3 / 60,
        "ft/min fpm": FT_MIN_M_S,
        "ft/s ft/sec": 0.3048,
        "in/s in/sec ips": 0.0254,
        "in/min ipm": 0.0254 / 60,
    },
    "force": {
        "n": 1,
        "kn": 1e3,
        "lbf lb lbs": LBF_N,
        "kip kips": 1e3 * LBF_N,
        "kgf kg": 9.80665,
        "tf tonne tonnes": 9806.65,
    },
    "stress": {"mpa n/mm2": 1, "kpa": 1e-3, "pa": 1e-6, "psi": PSI_MPA, "ksi kpsi": 1e3 * PSI_MPA},
    "area": {"mm2": 1, "cm2": 100, "m2": 1e6, "in2": INCH_MM**2},
    "density": {"kg/m3": 1, "g/cm3": 1e3, "lb/in3": LB_KG / 0.0254**3, "lb/ft3": LB_KG / 0.3048**3},
    "mass per length": {"kg/m": 1, "g/m": 1e-3, "lb/ft": LB_KG / 0.3048},
    "acceleration": {"m/s2": 1, "mm/s2": 1e-3, "ft/s2": 0.3048, "in/s2": 0.0254, "g": 9.80665},
    "angle": {"deg degree degrees °": 1, "rad": 180 / math.pi},
    "time": {"h hr hrs hour hours h/day h/d h/j std": 1},
    "flow": {"m3/s": 1, "m3/h cmh": 1 / 3600, "m3/min": 1 / 60, "l/s": 0.001, "cfm ft3/min": _CFM_M3_S},
    "liquid flow": {"m3/h cmh": 1, "m3/s": 3600, "m3/min": 60, "l/s": 3.6, "l/min lpm": 0.06, "gpm usgpm": _GPM_M3_H},
    "pressure": {
        "pa": 1,
        "kpa": 1e3,
        "mbar hpa": 100,
        "bar": 1e5,
        "psi psig": 1e6 * PSI_MPA,
        'inwg inwc inh2o iwg iwc "wg "wc': _IN_WG_PA,
        "mmwg mmwc mmh2o mmws": 9.80665,
    },
    "distance": {"m": 1, "mm": 1e-3, "cm": 0.01, "km": 1e3, "ft foot feet '": 0.3048, 'in inch inches "': 0.0254},
    "mass": {"kg": 1, "g": 1e-3, "t tonne tonnes metricton metrictons": 1e3, "lb lbs": LB_KG, _SHORT_TON: 2000 * LB_KG},
    "mass flow": {
        "t/h t/hr tonne/h tonnes/h tonnes/hr tonne/hr mtph metrictons/h": 1,
        "kg/h kg/hr": 1e-3,
        "kg/min": 0.06,
        "kg/s": 3.6,
        "lb/h lb/hr lbs/h lbs/hr": LB_KG / 1e3,
        "lb/min": 0.06 * LB_KG,
        f"stph st/h {_SHORT_TON.replace(' ', '/h ')}/h": 2 * LB_KG,
    },
    "bulk flow": {"m3/h cum/h cmh": 1, "m3/min": 60, "ft3/h cuft/h cfh": FT3_M3, "ft3/min cfm": 60 * FT3_M3},
    "bulk density": {
        "t/m3 g/cm3 kg/l": 1,
        "kg/m3": 1e-3,
        "kg/hl": 0.01,
        "lb/ft3 lbs/ft3 pcf lb/cuft lbs/cuft": _LB_FT3_T_M3,
        "lb/bu lbs/bu lb/bushel": LB_KG / BUSHEL_M3 / 1000,
    },
    "inertia": {"kgm2": 1, "kgcm2": 1e-4, "lbft2": _LB_FT2_KG_M2, "lbin2": _LB_FT2_KG_M2 / 144},
    "seconds": {"s sec second seconds": 1, "ms": 1e-3, "min": 60},
    "temperature": {"c °c degc celsius": 1, "f °f degf fahrenheit": 5 / 9},
    "frequency": {"hz hertz cps": 1},
    "percent": {"% pct percent": 1},
    "number": {},
}
_FACTORS = {
    dimension: {spelling: factor for spellings, factor in units.items() for spelling in spellings.split()}
    for dimension, units in _UNITS.items()
}
# The units that an error suggests. A dimension that is missing here has one obvious unit, which may be left out.
_SUGGESTED = {
    "power": ("kW", "hp"),
    "torque": ("Nm", "lbf-in"),
    "length": ("mm", "in"),
    "linear speed": ("m/s", "ft/min"),
    "force": ("N", "lbf"),
    "stress": ("MPa", "psi"),
    "area": ("mm2", "in2"),
    "density": ("kg/m3", "lb/in3"),
    "mass per length": ("kg/m", "lb/ft"),
    "acceleration": ("m/s2", "ft/s2"),
    "flow": ("cfm", "m3/h"),
    "liquid flow": ("gpm", "m3/h"),
    "pressure": ("Pa", "inwg"),
    "distance": ("m", "ft"),
    "mass": ("kg", "lb"),
    "mass flow": ("t/h", "stph"),
    "bulk density": ("kg/m3", "lb/ft3"),
    "inertia": ("kgm2", "lbft2"),
    "temperature": ("C", "F"),
}
_US_SPELLING = re.compile(
    r"""hp|horse|zoll|pouce|pulg|lb|kip|psi|ksi|fpm|cfm|gpm|stph|ston|pcf|f(?:oo|ee)?t|(?<!m)in|["'″”]""", re.IGNORECASE
)
US_DISPLAY = {
    "kW": ("hp", HP_KW),
    "mm": ("in", INCH_MM),
    "N": ("lbf", LBF_N),
    "N m": ("lbf in", LBF_N * 0.0254),
    "m/s": ("ft/min", FT_MIN_M_S),
    "kg": ("lb", LB_KG),
    "m3/s": ("cfm", _CFM_M3_S),
    "C": ("F", 5 / 9),
    "kg/m": ("lb/ft", LB_KG / 0.3048),
    "mm2": ("in2", INCH_MM**2),
    "kg/m3": ("lb/in3", LB_KG / 0.0254**3),
    "MPa": ("psi", PSI_MPA),
    "kPa": ("psi", PSI_MPA * 1e3),
    "Pa": ("in wg", _IN_WG_PA),
    "m3/h": ("gpm", _GPM_M3_H),
    "t/h": ("short tons/h", 2 * LB_KG),
    "m3/hr": ("ft3/h", FT3_M3),  # of solids
    "l/m": ("in3/ft", 0.016387064 / 0.3048),
    "N/mm": ("lbf/in", LBF_N / INCH_MM),
    "t/m3": ("lb/ft3", _LB_FT3_T_M3),
    "kg m2": ("lb ft2", _LB_FT2_KG_M2),
    "m/s2": ("ft/s2", 0.3048),
    "m": ("ft", 0.3048),
}
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)\s*(.*)", re.ASCII)
_VULGAR = re.compile(r"(?:(?<=\d)[ -]?)?([¼-¾⅐-⅞])")
_RATIO = re.compile(r"(\d+(?:[.,]\d+)?) ?(:|to|zu|/) ?(\d+(?:[.,]\d+)?)", re.ASCII)
_RATIO_SYMBOL = re.compile(r"(?i)^(?:i|ratio) ?[=:≈]? ?(?=\d)")
_SECOND_VALUE = re.compile(r"(?:[-\u2013+&;]|[a-zA-Z\"]* ?/|or|to) ?\d")
_SPAN = re.compile(
    r"""(?i)((?:\d+-(?=\d+/))?[\d.,/ ¼-¾⅐-⅞]+(?:mm|cm|m|in|"|rpm)?) ?(?:[-\u2013\u2014…]|to|bis|à| a ) ?(\.?\d.*)"""
)
_SPAN_IN_WORDS = re.compile(r"(?i)(?:from +)?(\.?\d.*?) +to +(\.?\d.*)")
_DECIMAL = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
THOUSANDS_SPACED = r"[1-9]\d{0,2}(?:[ '\u2019]\d{3})+(?!\d|/\d)"  # 1 450 and 1'450, but not the fraction 1 5/8
_SPACED = re.compile(f"^{THOUSANDS_SPACED}", re.ASCII)
NO_SPACING = str.maketrans("", "", " '\u2019")
TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH = {
    ".": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?|\d*\.?\d+[eE].*"),
    ",": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?|\d*,?\d+[eE].*"),
}
TO_POINT = {".": str.maketrans("", "", ","), ",": str.maketrans(",", ".", ".")}
_PLAIN_FIGURES = str.maketrans({"\u2212": "-"} | {chr(ord(one) + 0xFEE0): one for one in "0123456789."})
_TIDY = str.maketrans({"²": "2", "³": "3", "¹": "1"} | dict.fromkeys(" .-·*^_⁻"))
MAX_CHARACTERS = 200


_PLAIN_QUANTITY = re.compile(r"([0-9]{1,9}(?:\.[0-9]+)?) ?(|kW|hp|mm|in|rpm)")  # as most are typed


_EVERY_UNIT = {unit for factors in _FACTORS.values() for unit, factor in factors.items() if factor}


@lru_cache(1024)
def _spelling(unit: str) -> str:
    spelling = unit.translate(_TIDY)
    return spelling if spelling == "MW" else spelling.lower()


def unit_factor(unit: str, dimension: str) -> float | None:
    """The size of a unit as typed, or None if the dimension has no such unit."""
    return _FACTORS[dimension].get(_spelling(unit))


def possible_marks(number: str) -> str:
    """The decimal marks with which a number makes sense.

    >>> possible_marks("1,450"), possible_marks("1.234,5"), possible_marks("1.2.3")
    ('.,', ',', '')
    """
    bare = number.translate(NO_SPACING)
    return "".join(mark for mark, form in _WRITTEN_WITH.items() if form.fullmatch(bare))


def _two_values(text: str, field: str | None) -> InputError:
    way_out = "Give one; for a two-speed motor, take each speed with its power in turn."
    return InputError(f"{quoted(text)} is two values. {way_out if field in ('power', 'speed') else 'Give one.'}", field)


def _is_fraction(above: int, below: int, unit: str) -> bool:
    """Whether people write such a fraction: 3/4, 1/20 and 10/16 in, but not 10/5, 5/10 or 875/1750."""
    if below in (2, 4, 8, 16, 32, 64) and unit_factor(unit, "length"):
        return above < below
    return above < below <= 200 and math.gcd(above, below) == 1 and (above == 1 or below in (3, 4, 8, 16, 32, 64))


def _ratio(text: str, first: float, second: float, field: str) -> float:
    if not second or first < second:  # the trade writes a reduction both ways round
        way_out = "Write the input over the output speed: 3 or 3:1 to slow down, 0.5 to speed up."
        raise InputError(f"{quoted(text)} does not say which shaft is the faster. {way_out}", field)
    return first / second


def _split(text: str, field: str | None) -> tuple[float, str]:
    if len(text) > MAX_CHARACTERS:
        cause = f"{quoted(text)} is longer than {MAX_CHARACTERS} characters"
        raise InputError(f"{cause}. Write a number and its unit.", field)
    if plain := _PLAIN_QUANTITY.fullmatch(text):
        return float(plain[1]), plain[2]
    if not text.isascii():
        text = _VULGAR.sub(lambda one: " " + unicodedata.normalize("NFKC", one[1]), text).replace("\u2044", "/").strip()
        text = text.translate(_PLAIN_FIGURES)
    if field in ("ratio", "gearbox_ratio"):
        text = _RATIO_SYMBOL.sub("", text)
        if (match := _RATIO.fullmatch(text)) and (match[2] != "/" or field == "gearbox_ratio"):
            terms = [_split(term, field)[0] for term in (match[1], match[3])]
            if field == "gearbox_ratio":  # a reducer slows down, whichever way round its plate is written
                terms.sort(reverse=True)
            return _ratio(text, terms[0], terms[1], field), ""
    if match := _FRACTION.fullmatch(text):
        if "ratio" not in (field or "") and not _is_fraction(int(match[2]), int(match[3]), match[4]):
            raise _two_values(text, field)
        return int(match[1] or 0) + int(match[2]) / int(match[3]), match[4]
    if match := _DECIMAL.fullmatch(_SPACED.sub(lambda one: one[0].translate(NO_SPACING), text)):
        digits = match[1].rstrip(".,")
        if _GROUPED.fullmatch(digits):
            readings = f"{digits.replace(',', '')} or {digits.replace(',', '.').rstrip('0').rstrip('.')}"
            raise InputError(f"{quoted(text)} could mean {readings}. Write the one you mean.", field)
        if not (marks := possible_marks(digits.lstrip("+-"))):
            raise InputError(f"{quoted(text)} has its separators out of place. Leave out thousands marks.", field)
        return float(digits.translate(TO_POINT[marks[0]])), match[2]
    raise InputError(f"{quoted(text)} is not a number. Write digits, such as 7.5.", field)


def parse(value: object, dimension: str, field: str | None = None, *, signed: bool = False) -> float:
    """A quantity as typed, in the package's unit. It must be finite and, unless `signed`, above zero.

    >>> parse("7,5kW", "power"), parse("1-5/8 in", "length"), parse(1450, "speed")
    (7.5, 41.275, 1450.0)
    """
    return _quantity(str(value), dimension, field, signed)


@lru_cache(4096)
def _quantity(typed: str, dimension: str, field: str | None, signed: bool) -> float:
    text = " ".join(typed.split())
    number, unit = _split(text, field)
    suggested = _SUGGESTED.get(dimension)
    factor = unit_factor(unit, dimension) if unit else None if suggested and number else 1.0
    if factor is None:
        if _SECOND_VALUE.match(unit):
            raise _two_values(text, field)
        cause = f"has a unit, {quoted(unit)}, that is not one of {dimension}" if unit else "has no unit"
        way_out = " or ".join(f"{number:g} {name}" for name in suggested) if suggested else f"{number:g}"
        way_out = "the speed in rpm" if dimension == "speed" else way_out
        raise (InputError if unit else MissingUnitError)(f"{quoted(text)} {cause}. Write {way_out}.", field)
    if not math.isfinite(number * factor):
        raise InputError(f"{quoted(text)} is too large. Check the number.", field)
    if number <= 0 and not signed:
        raise InputError(f"{quoted(text)} is {'zero' if number == 0 else 'negative'}. It must be above zero.", field)
    zero = 32 if dimension == "temperature" and factor != 1 else 0
    return float(f"{(number - zero) * factor:.12g}")


def _ends(text: str) -> list[str]:
    if ".." in text or len(text) > MAX_CHARACTERS or _PLAIN_QUANTITY.fullmatch(text):
        return text.split("..")
    if not (span := _SPAN.fullmatch(text.strip()) or _SPAN_IN_WORDS.fullmatch(text.strip())):
        return [text]
    is_mixed_number = re.fullmatch(r"\d+-\d+/\d+\D*", text.strip())
    return [text] if is_mixed_number or re.search("to ?1$", text) else [span[1], span[2]]


def parse_range(value: object, dimension: str, field: str | None = None) -> tuple[float, float] | None:
    """The two ends of `230..240`, `18-24` or a pair; None for one value. The first may share the second's unit.

    >>> parse_range("20..30in", "length")
    (508.0, 762.0)
    """
    ends = [str(end).strip() for end in (value if isinstance(value, tuple | list) else _ends(str(value)))]
    if len(ends) == 1:
        return None
    if len(ends) != 2 or not all(ends) or ends[1].startswith("."):
        raise InputError(f"{quoted(value)} is not a range. Give both ends, as in 230..240.", field)
    shared_unit = "" if _split(ends[0], field)[1] else _split(ends[1], field)[1]
    low, high = parse(f"{ends[0]} {shared_unit}", dimension, field), parse(ends[1], dimension, field)
    if low > high:
        raise InputError(f"{quoted(value)} is a reversed range. Write {ends[1]}..{ends[0]}.", field)
    return low, high


def system_of(value: object) -> System:
    """The system of units that a typed quantity is in."""
    return "us" if _US_SPELLING.search(str(value)) else "si"


def convert(value: float, unit: str, system: System) -> tuple[float, str]:
    """A figure and its unit in the system to be shown."""
    if system == "us" and unit in US_DISPLAY:
        name, size = US_DISPLAY[unit]
        return value / size + 32 * (unit == "C"), name
    return value, unit


def gauge_figures(number: float) -> int:
    """The significant figures to which a gauge is read."""
    return 3 if abs(number) >= 100 or 10 <= abs(number) < 20 else 2


def digits(value: float) -> str:
    """A number to four significant figures, without an exponent.

    >>> digits(23.1234), digits(12345.6), digits(0.5)
    ('23.12', '12346', '0.5')
    """
    if 0.001 <= abs(value) < 9999:
        return f"{value:.4g}"
    if value == 0 or not math.isfinite(value):
        return "-" if math.isnan(value) else f"{value:g}"
    text = f"{value:.{min(max(3 - math.floor(math.log10(abs(value))), 0), 7)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def show(value: float | str | None, unit: str = "", system: System = "si") -> str:
    """A figure with its unit, for reading.

    >>> show(587.3, "mm", "us")
    '23.12 in'
    """
    if value is None or value != value:
        return "-"
    if isinstance(value, str):
        return value
    number, name = convert(value, unit, system)
    return f"{digits(number)} {name}" if name else digits(number)


@lru_cache(4096)
def show_both(value: float, unit: str) -> str:
    """A figure in both systems, for text that is stored with a result.

    >>> show_both(254, "mm")
    '254 mm (10 in)'
    """
    return f"{show(value, unit)} ({show(value, unit, 'us')})" if unit in US_DISPLAY else show(value, unit)


def inch_fraction(inches: float, parts: int) -> str:
    """Inches to the nearest of so many parts, as a rule is read.

    >>> inch_fraction(0.8563, 16), inch_fraction(23.12, 16), inch_fraction(1.99, 32)
    ('7/8', '23-1/8', '2')
    """
    whole, rest = divmod(round(abs(inches) * parts), parts)
    divisor = math.gcd(rest, parts)
    fraction = f"{rest // divisor}/{parts // divisor}"
    words = f"{whole}-{fraction}" if whole and rest else fraction if rest else str(whole)
    return f"-{words}" if inches < 0 and (whole or rest) else words


def show_ruled(length_mm: float) -> str:
    """A length that is measured with a rule, in both systems.

    >>> show_ruled(425.7)
    '426 mm (16-3/4 in)'
    """
    return f"{length_mm:.0f} mm ({inch_fraction(length_mm / INCH_MM, 16)} in)"


@lru_cache(1024)
def show_bore(bore_mm: float) -> str:
    """A shaft size as it is ordered: in sixteenths of an inch when it is an inch size.

    >>> show_bore(41.275), show_bore(42), show_bore(25.4)
    ('1-5/8 in', '42 mm', '1 in')
    """
    sixteenths = round(bore_mm / INCH_MM * 16)
    if bore_mm == round(bore_mm) or abs(sixteenths * INCH_MM / 16 - bore_mm) > 0.02:
        return f"{digits(bore_mm)} mm"
    return f"{inch_fraction(bore_mm / INCH_MM, 16)} in"


@lru_cache(1024)
def show_bore_limit(most_mm: float) -> str:
    """The largest shaft of each system that a bore takes, for text that is stored with a result.

    >>> show_bore_limit(50), show_bore_limit(71.4375)
    ('50 mm (1-15/16 in)', '71 mm (2-13/16 in)')
    """
    return f"{math.floor(most_mm + 1e-6)} mm ({inch_fraction(math.floor(most_mm / INCH_MM * 16 + 1e-6) / 16, 16)} in)"


def is_unit(text: str) -> bool:
    """Whether text is a unit of any dimension."""
    return _spelling(text) in _EVERY_UNIT
