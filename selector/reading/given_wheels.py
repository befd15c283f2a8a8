"""The wheels that the user gave: by size, by part number, or as the range of a variable-pitch sheave."""

from selector.catalog.database import Catalog, cached
from selector.engine.search.jobs import WIDTH_TOLERANCE_MM
from selector.engine.search.wheel_pairs import forms_of
from selector.errors import InputError, quoted
from selector.inputs.option_values import OptionValues, split_basis
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.models.hardware import SIDES, Hardware, WheelSize
from selector.parts.wheel_numbers import WheelNumber, number_by_size, wheel_number
from selector.reading.markings.as_given import read_given
from selector.reading.markings.remarks import WHEELS
from selector.units import parse_range


def given_number(catalog: Catalog, text: str) -> WheelNumber | None:
    """The wheel that a number names, alone or in a shop's title."""
    if (number := wheel_number(catalog, number_by_size(text) or text)) or " " not in text:
        return number
    reading = read_given(catalog, text)
    wheels = [match for match in reading.matches if match.kind in WHEELS and not reading.total]
    return wheel_number(catalog, wheels[0].part) if wheels else None


def _may_be_toothed(stated: OptionValues, catalog: Catalog) -> bool:
    """Whether nothing that was stated makes it a V-belt drive."""
    kinds = (
        {match.kind for match in read_given(catalog, str(stated.values["part"])).matches} if "part" in stated else ()
    )
    series = str(stated.values.get("series", "")).upper()
    is_v_belt = "vbelt" in kinds and not {"chain", "conveyor-chain", "synchronous"}.intersection(kinds)
    return not (
        is_v_belt or stated.values.get("kind") == "vbelt" or series in catalog.index("vbelt_sections", "series")
    )


def _read(name: str, stated: OptionValues, catalog: Catalog) -> WheelSize | None:
    text = str(stated.values.get(name, ""))
    size_text, basis = split_basis(text)
    if (".." in text or " to " in text) and (ends := parse_range(size_text, "length", name)):
        if basis == "outside":
            raise InputError(
                f"{quoted(text)} is no range of settings. Give the diameters at which the belt runs.", name
            )
        return WheelSize(diameter_mm=ends[1], least_mm=ends[0], kind="vbelt")
    try:
        return stated.size(
            name, is_toothed=not text.lstrip().startswith(("Z", "z")) or _may_be_toothed(stated, catalog)
        )
    except InputError as error:
        if not (number := given_number(catalog, text)):
            if size_text[:1].isdigit() and not any(letter.isupper() for letter in size_text):
                raise
            way_out = "Give its diameter, 280mm, its teeth, 17t, or a number that `selector identify` reads."
            raise InputError(f"{quoted(text)} is not a size or a known pulley or sprocket. {way_out}", name) from error
    widest = number.settings[-1] if number.settings else {}  # until the belt is known
    return WheelSize(
        diameter_mm=widest.get("most_mm", number.diameter_mm),
        least_mm=widest.get("least_mm"),
        teeth=number.teeth,
        part=number.part,
        named_bushing=number.bushing if text.strip().upper().endswith(number.bushing or "") else None,
        kind=number.kind,
        groove=number.groove or None,
        count=number.count,
        width_mm=number.width_mm,
    )


def _numbered(duty: Duty) -> list[tuple[str, WheelSize]]:
    return [(name, size) for name in SIDES if (size := getattr(duty.hardware, name)) and size.kind]


def with_given_wheels(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    """The duty with the wheels as they were typed, before the belt or chain is known."""
    driver, driven = (_read(name, stated, catalog) for name in SIDES)
    if driven and driven.least_mm:
        raise InputError("is a variable-pitch sheave, which is rated only on the driver. Give one diameter.", SIDES[1])
    if driver and driven and driver.kind and driven.kind:
        teeth_differ = driver.teeth and (driver.groove, driver.count) != (driven.groove, driven.count)
        if driver.kind != driven.kind or teeth_differ:
            cause = f"{driven.part} does not match {driver.part or 'the driver'}"
            raise InputError(f"{cause}. Check both numbers.", SIDES[1])
    turns_open = stated.number("turns_open")
    if turns_open is not None and not (driver and driver.least_mm):
        raise InputError("needs a variable-pitch sheave. Give one, as in --driver-size 1VP56.", "turns_open")
    basis = stated.choice("diameter_basis")
    return duty.with_hardware(driver_size=driver, driven_size=driven, diameter_basis=basis, turns_open=turns_open)


@cached
def _series_in(catalog: Catalog, kind: str, groove: str) -> list[str]:
    """Those that a groove is made for, its namesake first."""
    forms = forms_of(catalog, kind)
    return sorted(set(forms.series[forms.groove == groove].tolist()), key=lambda series: (series != groove, series))


def _shared(catalog: Catalog, size: WheelSize, series: str) -> float | None:
    """How much smaller than its listed diameter a sheave is for another section that it takes."""
    for row in catalog.where("vbelt_shared_grooves", "groove", size.groove):
        if row["series"] == series:
            return float(row["smaller_by_mm"])
    number = wheel_number(catalog, size.part or "")
    family = number.family if number else None
    if family and family["narrow_larger_by_mm"] and series in _series_in(catalog, "vbelt", family["narrow_groove"]):
        return -float(family["narrow_larger_by_mm"])
    return None


def _is_made_for(catalog: Catalog, size: WheelSize, series: str) -> bool:
    return series == size.groove or series in _series_in(catalog, size.kind or "", size.groove or "")


def usual_series(catalog: Catalog, duty: Duty) -> str | None:
    """The belt or chain that all the numbered wheels take."""
    wheels = [size for _, size in _numbered(duty) if size.groove]
    grooves = [(size.kind or "", size.groove or "") for size in wheels]
    for series in (name for kind, groove in grooves for name in _series_in(catalog, kind, groove) or [groove]):
        if all(_is_made_for(catalog, size, series) or _shared(catalog, size, series) for size in wheels):
            return series
    if len(grooves) == 2:
        raise InputError(
            f"has a {grooves[1][1]} groove, and the driver a {grooves[0][1]} one. Check both numbers.", SIDES[1]
        )
    return None


def _with_range(catalog: Catalog, size: WheelSize, series: str) -> WheelSize:
    """A variable-pitch sheave has a range for each section."""
    number = wheel_number(catalog, size.part or "")
    rows = [row for row in (number.settings if number else ()) if series in _series_in(catalog, "vbelt", row["groove"])]
    if not rows:
        way_out = "Check the belt, or give the range, as in 4.3in..5.3in."
        raise InputError(f"no range is listed for {series} belts in {size.part}. {way_out}", SIDES[0])
    row = rows[0]
    return changed(
        size,
        groove=row["groove"],
        least_mm=row["least_mm"],
        diameter_mm=row["most_mm"],
        is_recalled=row["status"] == "recalled",
        turns_at_most=row["turns_at_most"],
        turns_at_least=row["turns_at_least"],
    )


def _fitted(catalog: Catalog, name: str, size: WheelSize, hardware: Hardware, series: str | None) -> WheelSize:
    """A numbered wheel as the belt runs in it. One that the belt or chain does not fit is refused."""
    count = hardware.count
    if count and size.count and (count > size.count or (size.teeth and count != size.count)):
        raise InputError(f"{size.part} is made for {size.count}, not {count}. Check the count and the number.", name)
    if size.width_mm and (hardware.width_mm or 0) > size.width_mm + WIDTH_TOLERANCE_MM:
        raise InputError(f"{size.part} is narrower than the belt. Check both numbers.", name)
    if size.least_mm and size.part and series:
        return _with_range(catalog, size, series)
    if not (series and size.groove) or _is_made_for(catalog, size, series):
        return size
    if (smaller_mm := _shared(catalog, size, series)) is None or not size.diameter_mm:
        raise InputError(f"{size.part} is made for {size.groove}, and does not take {series}. Check both.", name)
    fit = catalog.where("vbelt_groove_fits", "series", series)[-1]
    return changed(size, groove=fit["groove"], diameter_mm=size.diameter_mm - smaller_mm - fit["diameter_offset_mm"])


def with_wheels_fitted(duty: Duty, catalog: Catalog) -> Duty:
    """The duty with each numbered wheel fitted to its belt or chain, once that is known."""
    if not (numbered := dict(_numbered(duty))):
        return duty
    if len(duty.series) != 1 and len({size.groove for size in numbered.values() if size.groove}) > 1:
        duty = changed(duty, series=[usual_series(catalog, duty) or ""])
    series = duty.series[0] if len(duty.series) == 1 else None
    fitted = {name: _fitted(catalog, name, size, duty.hardware, series) for name, size in numbered.items()}
    return duty.with_hardware(**fitted)
