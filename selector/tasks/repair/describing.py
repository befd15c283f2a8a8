"""A repair in words, and as the options that state it to `check`."""

import math
from collections.abc import Iterator

from selector.engine.search.rating import Choice
from selector.kinds.vbelt.practice import whips
from selector.models.design import SAME_BORE_MM, Design, Stage
from selector.models.hardware import SIDES
from selector.models.phrases import wheel_noun
from selector.reading.hardware import drive_options
from selector.tasks.repair.picking import Change, keeps_wheels
from selector.tasks.repair.searches import Faulty
from selector.units import INCH_MM, show_bore, show_both

_NAMES = {
    Change.LENGTH: "Another length, on the same {wheel}s",
    Change.STRONGER: "A stronger belt, on the same {wheel}s",
    Change.FILLED: "A wider belt, on the same {wheel}s",
    Change.SECTION: "A better belt, on the same {wheel}s",
    Change.ONE_WHEEL: "One new {wheel}",
    Change.ADJUSTABLE: "Two belts, on a two-groove adjustable {wheel}",
    Change.WIDER: "A wider belt, on new {wheel}s",
    Change.PROFILE: "Another type of belt, on new {wheel}s",
    Change.WHEELS: "New {wheel}s",
    Change.UNIT: "Another size",
    Change.RANGE: "A unit of another range",
}
_NAMES_OF_KIND = {
    ("vbelt", Change.STRONGER): "Cogged belts, on the same {wheel}s",
    ("vbelt", Change.FILLED): "A belt in every groove",
    ("vbelt", Change.SECTION): "A better section, in the same grooves",
    ("vbelt", Change.WIDER): "More belts, on new {wheel}s",
    ("vbelt", Change.PROFILE): "Another section, on new {wheel}s",
    ("chain", Change.STRONGER): "Heavy chain, on the same sprockets",
    ("chain", Change.SECTION): "Another chain, on the same sprockets",
    ("chain", Change.WIDER): "More strands, on new sprockets",
    ("chain", Change.PROFILE): "Another pitch, on new sprockets",
    ("rope", Change.WIDER): "More ropes, on new sheaves",
    ("rope", Change.PROFILE): "Another rope, on new sheaves",
    ("gear", Change.WIDER): "Wider gears",
    ("gear", Change.PROFILE): "Gears of another pitch",
}


def wheel_word(faulty: Faulty) -> str:
    return wheel_noun(faulty.stage.kind, faulty.duty.home_market)


def _takes_more_power(faulty: Faulty, stage: Stage, ratio: float = 1.0) -> bool:
    return (stage.power_kw or 0) > ratio * (faulty.duty.power_kw or math.inf)


def _moved_mm(faulty: Faulty, stage: Stage) -> float:
    """How far the shafts must move apart, if that is more than the take-up and outside any range that was given."""
    moved_mm = stage.centre_mm - faulty.centre_mm
    is_held = faulty.duty.centre_min_mm != faulty.duty.centre_max_mm or stage.unit
    return 0 if is_held or abs(moved_mm) <= faulty.travel_mm * (1 + 1e-6) else moved_mm


def _new_adjustable(chosen: Choice) -> str | None:
    """The number of the variable-pitch sheave that a repair buys."""
    return next((size.part for size in chosen.job.duty.hardware.wheels if size.is_to_order), None)


def _other_output(faulty: Faulty, stage: Stage) -> tuple[str, str] | None:
    """The old and the new unit's output bore or shaft, if they differ."""
    old_mm, new_mm = (unit and unit.output_shaft_mm for unit in (faulty.stage.unit, stage.unit))
    return (show_bore(old_mm), show_bore(new_mm)) if old_mm and new_mm and abs(old_mm - new_mm) > SAME_BORE_MM else None


def _turns_cogged(faulty: Faulty, stage: Stage) -> bool:
    """Whether cogged V-belts take the place of wrapped ones."""
    sections = faulty.choice.at.catalog.index("vbelt_sections", "series")
    was, now = (sections.get(one.series, {}).get("cogged_form_of") for one in (faulty.stage, stage))
    return bool(now and not was)


def change_words(faulty: Faulty, change: Change, chosen: Choice, design: Design) -> str:
    """What is to be done, and with which parts."""
    stage = design.stages[0]
    name = _NAMES_OF_KIND.get((stage.kind, change), _NAMES[change]).format(wheel=wheel_word(faulty))
    if stage.kind == "vbelt" and change.work == Change.WIDER.work and _turns_cogged(faulty, stage):
        what, comma, where = name.partition(",")
        name = f"{what}, cogged{comma}{where}" if comma else f"{name}, with cogged belts"
    if change == Change.UNIT and stage.series == faulty.stage.series:
        name = "Another ratio"
    words = " with ".join([stage.name, *(line.part for line in design.bom if line.category == "cooling")])
    ordered = {line.part for line in design.order}
    new = {side: wheel.part for side, wheel in (("driver", stage.driver), ("driven", stage.driven)) if wheel.part}
    if change == Change.ONE_WHEEL:
        words += "".join(f", with {part} on the {side} shaft" for side, part in new.items() if part in ordered)
    elif adjustable := _new_adjustable(chosen):
        words += f" on {adjustable} and {stage.driven.part}"
    elif change.work == Change.WIDER.work:
        words += f" on {' and '.join(new.values())}"
    if change == Change.SECTION and stage.kind == "vbelt" and not faulty.has_known_grooves:
        words += f", only if the grooves gauge as {chosen.at(chosen.drive.groove)}"
    if faulty.loses_flywheel(chosen.job):
        words += ", replacing what may be the flywheel"
    if bores := _other_output(faulty, stage):
        words += f", with an output of {bores[1]} in place of {bores[0]}"
    if moved_mm := _moved_mm(faulty, stage):
        words += f", with the shafts moved {'apart' if moved_mm > 0 else 'closer'}"
    if stage.power_kw and _takes_more_power(faulty, stage, 1.03):
        words += f", rated for the {show_both(stage.power_kw, 'kW')} that the machine then takes"
    return f"{name}: {words}"


def _belt_advice(faulty: Faulty, stage: Stage) -> Iterator[str]:
    """What to do next, where the least work is not the usual advice for this drive."""
    if whips(faulty.duty) and stage.is_set and not stage.banded:
        yield "If the belts still whip or turn over, fit a band: it needs unworn grooves at the standard spacing."
    if faulty.is_dusty and faulty.choice.at.catalog.index("vbelt_sections", "series")[stage.series]["cogged_form_of"]:
        yield "Dust wears cogged belts sooner than wrapped ones: close the guard against it."


def fitting_notes(faulty: Faulty, change: Change, chosen: Choice, stage: Stage) -> Iterator[str]:
    """What to look at before the parts are ordered."""
    at, drive, wheel = chosen.at, chosen.drive, wheel_word(faulty)
    if change == Change.SECTION and not stage.driver.teeth:
        yield f"Gauge the grooves first: they must be of the {at(drive.groove)} profile, and not worn."
    elif _new_adjustable(chosen):
        yield f"Set both grooves alike, with turns open {chosen.job.duty.hardware.turns_open:g}, and measure the speed."
    elif any(size.is_kept for size in chosen.job.duty.hardware.wheels):
        yield f"Look over each {wheel} that stays: a worn one soon ruins new parts."
    if stage.kind == "vbelt":
        yield from _belt_advice(faulty, stage)
    relieved_n = at.catalog.constants()["repair_relief_ratio"] * (faulty.stage.shaft_load_n or 0)
    if faulty.overloads_motor and (stage.shaft_load_n or 0) > relieved_n:
        yield f"This does not ease the load on the motor's bearing: a larger motor {wheel} would."
    if faulty.loses_flywheel(chosen.job):
        yield (
            f"On such a machine the driven {wheel} is often the flywheel, and this repair replaces it. If so, a stock"
            f" {wheel} is too light: get one of the same inertia and balance from the machine's maker."
        )
    if bores := _other_output(faulty, stage):
        part = "bore" if stage.unit and stage.unit.hollow else "shaft"
        yield f"The output {part} changes from {bores[0]} to {bores[1]}: what is fitted to it must change too."
    if stage.unit:
        yield "Compare its feet, flange and shafts with those of the unit that it replaces."
    elif not keeps_wheels(chosen.job):
        old = faulty.stage.envelope
        growth = {"larger": stage.envelope.height_mm - old.height_mm, "wider": stage.envelope.width_mm - old.width_mm}
        if more := [f"{show_both(round(mm), 'mm')} {how}" for how, mm in growth.items() if mm > 3]:
            yield f"The large {wheel} is {' and '.join(more)} than before: check the guard and the shaft ends."
    driver = faulty.duty.hardware.driver_size
    if driver and driver.least_mm and not chosen.job.duty.hardware.driver_size:
        yield f"A fixed {wheel} replaces the adjustable one, so confirm the speed first."
    wanted_rpm = chosen.job.duty.output_speed_rpm or math.nan
    if stage.unit and abs(stage.output_speed_rpm / wanted_rpm - 1) > at.catalog.constants()["repair_speed_pct"] / 100:
        yield "No unit that is strong enough has a nearer ratio: confirm that the machine may run at this speed."
    if _moved_mm(faulty, stage):
        yield "These parts do not fit within the present take-up, so a shaft must be moved."
    elif not stage.unit and abs(moved_mm := stage.centre_mm - faulty.centre_mm) > max(faulty.travel_mm / 2, INCH_MM):
        moved = f"{show_both(round(abs(moved_mm)), 'mm')} {'longer' if moved_mm > 0 else 'shorter'}"
        yield f"The centres are {moved} than now: check that the base has the travel, with enough left to retension."


def check_options(faulty: Faulty, chosen: Choice, stage: Stage) -> dict[str, str | None]:
    """The options that, laid over those of the check, state the repaired drive. None clears one of the check's."""
    checked, given, kept = faulty.duty, faulty.duty.hardware, chosen.job.duty.hardware
    options: dict[str, str | None] = {**drive_options(stage)}
    wheels = zip((stage.driver, stage.driven), (faulty.stage.driver, faulty.stage.driven), strict=True)
    is_same = all(math.isclose(new.diameter_mm or 0, old.diameter_mm or 0, abs_tol=0.01) for new, old in wheels)
    for side, size in zip(SIDES, (kept.driver_size, kept.driven_size), strict=True):
        if size and size.is_kept and (size.part or size.least_mm or (is_same and kept.has_both_wheels)):
            del options[side]  # it stays as the user gave it
    if adjustable := _new_adjustable(chosen):
        options |= {"driver_size": adjustable, "turns_open": f"{kept.turns_open:g}"}
    if options.keys() & SIDES:
        if given.v_flat:
            options["v_flat"] = "no"
        if given.diameter_basis:
            options["diameter_basis"] = stage.driver.diameter_basis
        if given.turns_open is not None and not kept.driver_size:
            options["turns_open"] = None
    if [stage.series] != checked.series:
        options["series"] = stage.series
    if given.pitch_mm and not kept.pitch_mm:
        options |= {"pitch": None, "length": None}
    if given.strength_n and not kept.strength_n and (strength_n := stage.fitting_figure("listed_strength")):
        options["strength"] = f"{strength_n}N"
    if given.width_mm and stage.width_mm:
        options["width"] = f"{stage.width_mm:g}mm"
    is_beyond_take_up = abs(stage.centre_mm - faulty.centre_mm) > max(stage.take_up_mm or 0, 0.5)
    if checked.has_fixed_centres and is_beyond_take_up and not checked.idlers:
        options["centre"] = f"{stage.centre_mm:.10g}mm"
    if _takes_more_power(faulty, stage):
        options["power"] = f"{stage.power_kw:.10g}kW"
    return options
