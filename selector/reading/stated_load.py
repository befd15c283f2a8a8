"""The load at the machine's shaft, as `select` is given it."""

import re

from selector.catalog.database import Catalog
from selector.errors import InputError, quoted
from selector.inputs.option_values import OptionValues
from selector.inputs.options import flag
from selector.loads.drums import teeth_and_pitch
from selector.mechanics.chain_geometry import sprocket_pitch_diameter_mm
from selector.mechanics.rotation import rim_speed_m_s, shaft_power_kw, shaft_torque_n_m
from selector.models.design import Figure
from selector.models.load import Load

LOAD_OPTIONS = ("output_power", "output_torque", "pull")
_B_SERIES = re.compile(r"(?i)(?P<series>\d{1,2}B)(?:-?1[ /-])?[ /-]?z?(?P<teeth>[1-9]\d{1,2}|[89]) ?t?")
_DRUM_FORMS = 'Give a diameter, 400mm, a sprocket\'s teeth and pitch, "12t x 4in", or its number, 80B20.'


def _numbered_sprocket(typed: object, catalog: Catalog) -> tuple[int, str] | None:
    """The teeth and chain series of one such as 80B20, or 16B17 for a B-series chain."""
    from selector.reading.given_wheels import given_number

    text = " ".join(str(typed).split())[:80]
    number = given_number(catalog, text)
    teeth, series = (number.teeth, number.groove) if number else (None, None)
    if series not in catalog.index("chain_sizes", "series") and (match := _B_SERIES.fullmatch(text)):
        teeth, series = int(match["teeth"]), match["series"].upper().zfill(3)
    return (teeth, series) if teeth and series and series in catalog.index("chain_sizes", "series") else None


def read_sprocket(typed: object, catalog: Catalog) -> tuple[int, float] | None:
    """Its teeth and pitch; None for what is no sprocket."""
    from selector.reading.given_wheels import given_number

    text = " ".join(str(typed).split())[:80]
    if numbered := _numbered_sprocket(text, catalog):
        return numbered[0], catalog.index("chain_sizes", "series")[numbered[1]]["pitch_mm"]
    if sprocket := teeth_and_pitch(text):
        return sprocket
    if given_number(catalog, text) or not re.search(r"\d", text):
        raise InputError(f"{quoted(text)} is not a drum or a chain sprocket. {_DRUM_FORMS}", "drum")
    return None


def chain_of(typed: object, catalog: Catalog) -> str | None:
    """The series of the chain on a sprocket that was given by its number."""
    numbered = _numbered_sprocket(typed, catalog)
    return numbered[1] if numbered else None


def _travel_m_s_per_rpm(stated: OptionValues, catalog: Catalog, working: list[Figure]) -> tuple[float, str]:
    """How fast the belt or chain runs for each rpm of the drum, and the travel of one turn as a formula."""
    if not (sprocket := read_sprocket(stated.values["drum"], catalog)):
        diameter_mm = stated.size_mm("drum")
        working.append(Figure("drum diameter", diameter_mm, "mm", None, "drum", formula="D"))
        return rim_speed_m_s(diameter_mm, 1), "pi D"
    teeth, pitch_mm = sprocket
    diameter_mm = sprocket_pitch_diameter_mm(pitch_mm, teeth)
    working += [
        Figure("sprocket teeth", teeth, "", None, "drum", formula="z"),
        Figure("chain pitch", pitch_mm, "mm", None, "drum", formula="p"),
        Figure("pitch diameter", diameter_mm, "mm", formula="D = p / sin(180 / z)"),
    ]
    return teeth * pitch_mm / 60_000, "z p"


def _given(stated: OptionValues, name: str, words: str, unit: str, symbol: str, working: list[Figure]) -> float | None:
    if (value := stated.number(name)) is not None:
        working.append(Figure(words, value, unit, None, name, formula=symbol))
    return value


def _stated_rpm(stated: OptionValues, driver_rpm: float) -> float | None:
    """The machine's speed as it was typed; of a range, the fastest."""
    if "output_speed" in stated:
        return max(stated.range("output_speed") or [stated.number("output_speed") or 0])
    if "ratio" in stated:
        return driver_rpm / min(stated.range("ratio") or [stated.number("ratio") or 1])
    return None


def _speeds(
    stated: OptionValues, catalog: Catalog, speed_rpm: float | None, working: list[Figure]
) -> tuple[float | None, float | None]:
    """The speed of the machine's shaft, and that of its belt or chain, as far as they are known."""
    linear_m_s = _given(stated, "linear_speed", "linear speed", "m/s", "v", working)
    if speed_rpm:
        working.append(Figure("speed of the machine's shaft", speed_rpm, "rpm", None, "output_speed", formula="n"))
    if "drum" not in stated:
        if linear_m_s and not speed_rpm:
            raise InputError(f"is missing: it turns --linear-speed into rpm. {_DRUM_FORMS}", "drum")
        return speed_rpm, linear_m_s
    per_rpm, turn = _travel_m_s_per_rpm(stated, catalog, working)
    if linear_m_s and speed_rpm:
        if abs(linear_m_s / per_rpm / speed_rpm - 1) <= catalog.constants()["speed_tolerance_pct"] / 100:
            return speed_rpm, linear_m_s
        name = "ratio" if "ratio" in stated else "output_speed"
        cause = f"--linear-speed and --drum give {linear_m_s / per_rpm:.4g} rpm"
        raise InputError(f"{cause}. Leave out one of them, or {flag(name)}.", name)
    if linear_m_s:
        speed_rpm = linear_m_s / per_rpm
        working.append(Figure("speed of the machine's shaft", speed_rpm, "rpm", formula=f"n = v / ({turn})"))
    elif speed_rpm:
        linear_m_s = speed_rpm * per_rpm
        working.append(Figure("linear speed", linear_m_s, "m/s", formula=f"v = {turn} n"))
    else:
        raise InputError(
            "is missing. Give the speed of the belt or chain, as in --linear-speed 1.2m/s.", "linear_speed"
        )
    return speed_rpm, linear_m_s


def drum_speed_rpm(stated: OptionValues, catalog: Catalog) -> float | None:
    """The output speed of a duty that gives --linear-speed or --drum, and neither a load nor another speed."""
    return _speeds(stated, catalog, None, [])[0]


def stated_load(stated: OptionValues, catalog: Catalog, driver_rpm: float) -> Load:
    """The load of a duty that has one of `LOAD_OPTIONS`."""
    stated.refuse_both("output_power", "pull")
    stated.refuse_both("output_torque", "pull")
    working: list[Figure] = []
    power_kw = _given(stated, "output_power", "power at the machine's shaft", "kW", "P", working)
    torque_n_m = _given(stated, "output_torque", "torque at the machine's shaft", "N m", "T", working)
    pull_n = _given(stated, "pull", "pull", "N", "F", working)
    speed_rpm, linear_m_s = _speeds(stated, catalog, _stated_rpm(stated, driver_rpm), working)
    if speed_rpm:
        stated.refuse_both("output_power", "output_torque")
    elif power_kw and torque_n_m:
        speed_rpm = power_kw / shaft_power_kw(torque_n_m, 1)
        working.append(Figure("speed of the machine's shaft", speed_rpm, "rpm", formula="w = P / T"))
    elif not pull_n:
        raise InputError("is missing. Give --output-speed 25, or --linear-speed with --drum.", "output_speed")
    if not speed_rpm or (pull_n and not linear_m_s):
        name = "drum" if speed_rpm else "linear_speed"
        raise InputError("is missing. With --pull, give --linear-speed 1.2m/s and --drum 400mm.", name)
    if not power_kw:
        if pull_n and linear_m_s:
            power_kw, formula = pull_n * linear_m_s / 1000, "P = F v"
        else:
            power_kw, formula = shaft_power_kw(torque_n_m or 0, speed_rpm), "P = T w"
        working.append(Figure("power at the machine's shaft", power_kw, "kW", formula=formula))
    if not torque_n_m:
        torque_n_m = shaft_torque_n_m(power_kw, speed_rpm)
        working.append(Figure("torque at the machine's shaft", torque_n_m, "N m", formula="T = P / w"))
    if linear_m_s and not pull_n:
        pull_n = 1000 * power_kw / linear_m_s
        working.append(Figure("pull", pull_n, "N", formula="F = P / v"))
    chain = chain_of(stated.values["drum"], catalog) if "drum" in stated else None
    return Load(
        power_kw=power_kw,
        speed_rpm=speed_rpm,
        torque_n_m=torque_n_m,
        pull_n=pull_n,
        chain=chain,
        strands=stated.whole("conveyor_strands") if "conveyor_strands" in stated else None,
        inertia_kg_m2=_given(stated, "inertia", "inertia at the machine's shaft", "kg m2", "J", working),
        working=working,
    )
