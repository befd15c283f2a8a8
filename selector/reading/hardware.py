"""The options of `check` that describe the drive itself."""

import math
import re
from dataclasses import replace

from selector.catalog.database import Catalog, remember_recent
from selector.engine.search.jobs import WIDTH_TOLERANCE_MM
from selector.errors import InputError, quoted
from selector.inputs.option_values import OptionValues
from selector.kinds import KINDS, series_of
from selector.kinds.base.kind import ANY_PITCH, AnyKind
from selector.models.design import Stage
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.models.hardware import SIDES
from selector.models.match import Match
from selector.models.phrases import plural
from selector.reading.given_wheels import usual_series
from selector.reading.markings.as_given import read_given
from selector.reading.markings.gear_units import LISTED_KINDS, UNRATED
from selector.reading.names import match_series, owners_of
from selector.units import show_both

_COUNTED = {"chain": "strand", "ribbed": "rib", "rope": "rope", "gear": "gear pair"}
BELT_TEETH = re.compile(r"(?i)\s*([1-9][0-9]{0,4})[ -]?(?:t|z|teeth|tooth)\s*")


def _count_words(count: int, kind: AnyKind) -> str:
    """What was taken for --count: `1 belt`, `2 strands`."""
    return plural(count, _COUNTED.get(kind.name, "belt"))


def _with_sizes(duty: Duty, match: Match, is_known: bool) -> Duty:
    """A timing profile without a length stands for its series; a belt of no listed series, for its pitch and length."""
    given = duty.hardware
    for name, stated_mm, marked_mm in (
        ("pitch", given.pitch_mm, match.pitch_mm),
        ("length", given.length_mm, match.pitch_length_mm),
    ):
        if stated_mm and marked_mm and abs(stated_mm - marked_mm) > WIDTH_TOLERANCE_MM:
            raise InputError(f"conflicts with the {name} of {match.part}. Drop one.", name)
    if is_known:
        return changed(duty, series=[match.series])
    duty = duty.with_hardware(pitch_mm=match.pitch_mm, length_mm=match.pitch_length_mm or given.length_mm)
    return duty.assuming(f"{match.part} by its pitch alone, as it has no rating")


def _chain_or_belt(duty: Duty, matches: list[Match]) -> list[Match]:
    """A2040 is a chain and a V-belt, and 420H a chain and a timing belt: the other options tell which is meant."""
    matches = [
        replace(match, kind="chain", series=match.part) if match.kind == "conveyor-chain" and match.listed else match
        for match in matches
    ]
    chains = [match for match in matches if match.kind == "chain" and match.kind in duty.kinds]
    belts = [match for match in matches if match.kind != "chain" and match.kind in duty.kinds]
    given = duty.hardware
    has_sprockets = any(size.teeth for size in given.wheels) and all(belt.kind == "vbelt" for belt in belts)
    if chains and (given.links or given.strength_n or has_sprockets):
        return chains
    return [match for match in matches if match.rated or match not in chains or not belts]


def _with_member(duty: Duty, match: Match, unlisted_mm: float | None, *, is_counted: bool) -> Duty:
    """The duty with the belt, chain or unit of a marking, if the other options agree with it."""
    count = duty.hardware.count
    is_bands = match.banded and (is_counted or not (count or 0) % (match.count or 1))
    if match.count and count not in (None, match.count) and not is_bands:
        bands = f", or for {count} such bands give --count {(count or 0) * match.count}" if match.banded else ""
        cause = f"{quoted(count)} conflicts with the {match.count} of {match.part}"
        raise InputError(f"{cause}. Drop one{bands}.", "count")
    duty = changed(duty, kinds=[match.kind], series=[match.series]).with_hardware(count=count or match.count)
    if match.banded and match.count:
        duty = changed(duty, banded=True).with_hardware(band_ribs=match.count)
    if KINDS[match.kind].sized_by == "links":
        links = duty.hardware.links
        if match.links and links not in (None, match.links):
            raise InputError(f"{links} conflicts with the {match.links} links of the marking. Drop one.", "links")
        if match.pitch_length_mm and not match.links:
            sold = show_both(match.pitch_length_mm, "mm")
            duty = duty.assuming(f"{sold} is the length sold, and not that of the loop")
        return duty.with_hardware(links=links or match.links)
    if KINDS[match.kind].sized_by == "length":
        return duty
    return duty.with_hardware(part=match.part, unlisted_length_mm=unlisted_mm)


def _with_count(duty: Duty, match: Match, count: int) -> Duty:
    """The duty with the count that stands by its marking, as in `2 x A42`."""
    if count > 1 and not (KINDS[match.kind].counts_members and KINDS[match.kind].has_wheels):
        way_out = "Give one, with its strands or ribs in its name, and its share of the power."
        raise InputError(f"{count} of {match.part} side by side cannot be rated. {way_out}", "part")
    if duty.hardware.count not in (None, count):
        raise InputError(f"{duty.hardware.count} conflicts with the {count} of the marking. Drop one.", "count")
    return duty.with_hardware(count=count) if KINDS[match.kind].counts_members else duty


def _with_ratio(duty: Duty, kind: str, series: str, size: str, catalog: Catalog) -> Duty:
    """The duty with the unit of that size whose ratio is the stated one, or else the only one to give its speed."""
    ratios = LISTED_KINDS[kind].ratios(catalog, series)
    listed = f"The listed ratios are {', '.join(f'{ratio:g}' for ratio in ratios) or 'none'}."
    if not duty.output_speed_rpm:
        raise InputError(f"{size} needs the ratio, which is i on its plate. Give --ratio. {listed}", "part")
    stated = duty.speed_rpm / duty.output_speed_rpm
    within = catalog.constants("identify")["same_ratio_pct"] / 100
    fits = [ratio for ratio in ratios if abs(ratio / stated - 1) <= within]
    slowest_rpm, fastest_rpm = duty.output_speed_min_rpm or 0, duty.output_speed_max_rpm or 0
    fits = fits or [ratio for ratio in ratios if slowest_rpm <= duty.speed_rpm / ratio <= fastest_rpm]
    if len(fits) != 1:
        cause = f"{stated:.4g}:1 does not tell which {size} it is"
        raise InputError(f"{cause}. Give the ratio on its plate as --ratio. {listed}", "part")
    duty = duty.assuming(f"the unit's ratio is {fits[0]:g}:1, the listed one that gives the output speed")
    return _with_marking(duty, f"{size} i={fits[0]:g}", catalog)


def _with_teeth(duty: Duty, teeth: int, catalog: Catalog) -> Duty:
    """The duty with the length of a timing belt of so many teeth."""
    given = duty.hardware
    pitch_mm = given.pitch_mm or catalog.index("synchronous_profiles", "series").get(duty.series[0], {}).get("pitch_mm")
    if not pitch_mm:
        raise InputError("is in teeth, which only a timing belt has. Give --part, or a chain's --links.", "length")
    if not (given.part or given.length_mm):
        return duty.with_hardware(length_mm=teeth * pitch_mm)
    marked = read_given(catalog, given.marking or "").matches
    if teeth not in (round((match.pitch_length_mm or 0) / pitch_mm) for match in marked):
        raise InputError(f"{teeth} teeth conflict with the length of {given.marking}. Drop one.", "length")
    return duty


_shared_reading = remember_recent(read_given)  # a plant's drives share their markings


def _with_marking(duty: Duty, marking: str, catalog: Catalog) -> Duty:
    reading = _shared_reading(catalog, marking)
    matches = _chain_or_belt(duty, list(reading.matches))
    if matches and matches[0].kind == UNRATED:
        raise InputError(" ".join([f"{quoted(marking)}: {matches[0].description}.", *matches[0].notes[:2]]), "part")
    if duty.hardware.width_mm:  # 240H is a chain and a timing belt, and only one of them has a width
        matches.sort(key=lambda match: match.kind not in KINDS or "width" not in KINDS[match.kind].extras)
    possible = [match for match in matches if match.kind in duty.kinds]
    if not possible:
        try:  # a section alone, with the centres, asks for the belts that fit
            return changed(duty, series=[match_series(catalog, marking, duty.kinds)])
        except InputError:
            cause = f"is a {matches[0].kind} marking, which is not rated here" if matches else "is not a known marking"
            raise InputError(f"{quoted(marking)} {cause}. Try `selector identify`, and check --kind.", "part") from None
    match = possible[0]
    kind = KINDS[match.kind]
    takes_pitch = "pitch" in kind.extras
    readings = [other.part for other in possible if other.listed]
    if takes_pitch or (not match.listed and kind.marked_length_mm(match)):
        readings += [other.part for other in possible if other is match or (other.kind == match.kind and other.rated)]
    if len(set(readings)) > 1:
        choices = " or ".join(dict.fromkeys(readings))
        raise InputError(f"{quoted(marking)} could be {choices}. Give the one you mean.", "part")
    if duty.series and duty.series != [match.series]:
        raise InputError(f"{quoted(marking)} conflicts with --series {duty.series[0]}. Give one of them.", "part")
    width_mm = duty.hardware.width_mm
    if match.width_mm and width_mm and abs(width_mm - match.width_mm) > WIDTH_TOLERANCE_MM:
        raise InputError(f"conflicts with the width of {match.part}. Drop one.", "width")
    duty = duty.with_hardware(width_mm=match.width_mm or width_mm)
    if reading.total:
        duty = _with_count(duty, match, reading.total)
    if match.kind in LISTED_KINDS and match.listed and all(figure.role != "ratio" for figure in match.figures):
        return _with_ratio(duty, match.kind, match.series, match.part, catalog)
    is_known = match.series in series_of(catalog, match.kind).values()
    if takes_pitch and (match.part == match.series or (match.pitch_length_mm and not is_known)):
        return _with_sizes(duty, match, is_known)
    unlisted_mm = None if match.listed or not is_known else kind.marked_length_mm(match)
    has_geometry = "geometry" in kind.extras and owners_of(catalog, [match.series], [match.kind])
    if not ((match.listed or unlisted_mm) and (match.rated or has_geometry)):
        way_out = ["For its geometry, give --pitch and --length instead."] if takes_pitch else []
        raise InputError(" ".join([f"{quoted(marking)} cannot be rated.", *match.notes, *way_out]), "part")
    return _with_member(duty, match, unlisted_mm, is_counted=bool(reading.total))


def _require_what_applies(duty: Duty, kind: AnyKind, stated: OptionValues) -> None:
    given = duty.hardware
    values = {
        "links": given.links,
        "length": given.length_mm,
        "width": given.width_mm,
        "pitch": given.pitch_mm,
        "strength": given.strength_n,
        "v_flat": given.v_flat,
        "crossed": given.crossed,
        "banded": duty.banded,
    }
    misplaced = f"does not apply to --kind {kind.name}. Leave it out."
    for name, value in values.items():
        if value and name != kind.sized_by and name not in kind.extras:
            raise InputError(misplaced, name)
    for name in SIDES:
        if (name in stated) != kind.has_wheels:
            raise InputError(
                "is missing. Give the driver and driven sizes, as in 280mm or 17t." if kind.has_wheels else misplaced,
                name,
            )
    if kind.sized_by and not (given.has_length or duty.centre_mm or duty.speed_rpm > 0):
        sized_by = "length" if given.pitch_mm else kind.sized_by
        raise InputError(f"is missing. Give --{sized_by} to get the centres, or --centre to get the lengths.", "centre")


def _has_only_wheels(duty: Duty) -> bool:
    """Whether there are two bare sizes, which give an output speed or a length whatever runs on them."""
    given = duty.hardware
    if not (given.driver_size and given.driven_size and (duty.speed_rpm > 0 or duty.centre_mm)):
        return False
    needs_a_belt = given.has_length or given.v_flat or given.diameter_basis or any(size.basis for size in given.wheels)
    return bool(given.driver_size.teeth) == bool(given.driven_size.teeth) and not needs_a_belt


def _lacks_layout(duty: Duty, kind: AnyKind) -> bool:
    given = duty.hardware
    lacks_length = kind.sized_by and not (given.has_length or duty.centre_mm or duty.speed_rpm > 0)
    return len(duty.series) != 1 or bool(lacks_length) or (kind.has_wheels and not given.has_both_wheels)


def with_existing_drive(duty: Duty, stated: OptionValues, catalog: Catalog) -> Duty:
    """The duty narrowed to one kind, series and count, with its length or centres and both wheels."""
    teeth = BELT_TEETH.fullmatch(str(stated.values.get("length")))
    duty = duty.with_hardware(
        marking=str(stated.values["part"]) if "part" in stated else None,
        count=stated.whole("count"),
        links=stated.whole("links"),
        strength_n=stated.number("strength"),
        width_mm=stated.number("width"),
        length_mm=None if teeth else stated.number("length"),
        pitch_mm=stated.number("pitch"),
        v_flat=stated.switch("v_flat"),
        crossed=stated.switch("crossed"),
    )
    if duty.hardware.marking is not None:
        duty = _with_marking(duty, duty.hardware.marking, catalog)
    if duty.hardware.pitch_mm and not duty.series:
        duty = changed(duty, series=[ANY_PITCH])
    if not duty.series and "part" not in stated:
        if series := usual_series(catalog, duty):
            duty = changed(duty, series=[series]).assuming(f"{series}, from the driver and driven parts")
        elif _has_only_wheels(duty) and not teeth and "symptom" not in stated:
            return changed(duty, kinds=[]).with_hardware(series_is_open=True)
    owners = owners_of(catalog, duty.series, duty.kinds)
    if "symptom" in stated and len(kinds := owners or duty.kinds) == 1 and _lacks_layout(duty, KINDS[kinds[0]]):
        return changed(duty, kinds=kinds[:1]).with_hardware(layout_is_open=True)
    if len(duty.series) != 1 or not owners:
        raise InputError("is missing. Give the marking, as in --part B60, or one --series with --centre.", "part")
    if bool(duty.hardware.pitch_mm) != (duty.series == [ANY_PITCH]):
        way_out = "Give it alone, without --part or --series."
        raise InputError(f"is for a belt that has no listed profile. {way_out}", "pitch")
    kind = KINDS[owners[0]]
    duty = changed(duty, kinds=[kind.name])
    if teeth:
        duty = _with_teeth(duty, int(teeth[1]), catalog)
    _require_what_applies(duty, kind, stated)
    if kind.name in LISTED_KINDS and not duty.hardware.part:
        duty = _with_ratio(duty, kind.name, duty.series[0], duty.series[0], catalog)
    wheels = duty.hardware.wheels
    if duty.hardware.count is None and (counts := [size.count for size in wheels if size.count]):
        duty = duty.with_hardware(count=min(counts)).assuming(_count_words(min(counts), kind))
    if "width" in kind.extras and not duty.hardware.width_mm:
        duty = duty.with_hardware(width_mm=min((size.width_mm for size in wheels if size.width_mm), default=None))
    duty = kind.complete(duty, catalog)
    if duty.hardware.count is None:
        duty = duty.with_hardware(count=1)
        return duty.assuming(_count_words(1, kind)) if kind.has_wheels else duty
    return duty


def drive_options(stage: Stage) -> dict[str, str]:
    """The options that state a stage's hardware to `check`."""
    options = {"kind": stage.kind, "part": stage.part, "count": str(stage.count)}
    if stage.links:
        options["links"] = str(stage.links)
    if stage.series == ANY_PITCH and stage.driver.diameter_mm and stage.driver.teeth:
        del options["part"]
        options["pitch"] = f"{math.pi * stage.driver.diameter_mm / stage.driver.teeth:.10g}mm"
    if KINDS[stage.kind].sized_by == "length" or stage.series == ANY_PITCH:
        options["length"] = f"{stage.length_mm:.12g}mm"
    if stage.banded:
        options["banded"] = "yes"
    if stage.crossed:
        options["crossed"] = "yes"
    for name, wheel in (("driver_size", stage.driver), ("driven_size", stage.driven)):
        if wheel.diameter_mm:
            options[name] = f"{wheel.teeth}t" if wheel.teeth else f"{wheel.diameter_mm:.10g}mm"
    return options
