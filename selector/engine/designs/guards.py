"""A drive's guard, and the sizes from which it is made."""

from collections.abc import Iterable, Sequence

from selector.models.design import CHAIN_CASING, BomLine, Figure, Stage, accessory
from selector.models.duty import Duty

GUARD = "drive guard"
_UNIT_GUARDS = {
    "shaft-mount": "a belt guard to fit the reducer and its motor mount, with a cover for the shaft end",
    "girth gear": "a guard over the couplings, and a casing with spray lubrication for the girth gear",
}


def guard_line(duty: Duty, words: str) -> BomLine:
    return accessory(GUARD, f"{words}, non-sparking" if "explosive" in duty.environment else words)


def guard(duty: Duty, stage: Stage, *, is_alone: bool, is_cased: bool = False) -> BomLine:
    """The line for a drive that ends in that stage, without its sizes."""
    unit = stage.unit
    words = "a guard over the moving parts outside the chain casing" if is_cased else "a guard over the whole drive"
    if unit and unit.layout in _UNIT_GUARDS:
        words = _UNIT_GUARDS[unit.layout]
    elif unit and is_alone:
        words = f"a guard over the {'open' if unit.flanged and unit.hollow else 'couplings and'} shaft ends"
    if duty.load and "dusty" in duty.environment and not (unit and is_alone):
        words += ", closed against dust but ventilated"
    if duty.load and "wet" in duty.environment:
        words += ", stainless or galvanised"
    return guard_line(duty, words)


def _open_stage(stage: Stage, lead: str) -> list[Figure]:
    """What turns, without the clearance that the guard's maker adds."""
    sizes_mm = (
        ("driver outside diameter", stage.driver.outside_diameter_mm or stage.driver.diameter_mm),
        ("driven outside diameter", stage.driven.outside_diameter_mm or stage.driven.diameter_mm),
        ("centres", stage.centre_mm),
        ("take-up beyond the centres", stage.take_up_mm),
        ("width without hubs", stage.envelope.width_mm),
    )
    return [Figure(lead + name, round(mm, 1), "mm", precision="rule") for name, mm in sizes_mm if mm and mm > 0]


def _is_cased(stages: Sequence[Stage], lines: Sequence[BomLine]) -> bool:
    """Whether there are chains, and each has a casing."""
    chains = len([stage for stage in stages if stage.links])
    return chains > 0 and chains <= sum(line.quantity for line in lines if line.part == CHAIN_CASING)


def _figures(stages: Sequence[Stage], lines: Sequence[BomLine], is_cased: bool) -> list[Figure]:
    numbered = enumerate(stages, 1)
    open_stages = {place: own for place, own in numbered if own.driver.diameter_mm and not (is_cased and own.links)}
    figures = []
    for number, stage in open_stages.items():
        figures += _open_stage(stage, f"stage {number} " if len(open_stages) > 1 else "")
    if open_stages:
        figures.append(Figure("clearance", "to be added to these sizes"))
    if covered := [line.part for line in lines if line.category in ("coupling", "reducer")]:
        figures.append(Figure("to fit", ", ".join(covered)))
    for stage in stages:
        if stage.unit and stage.unit.output_shaft_mm:
            figures.append(Figure("output shaft", stage.unit.output_shaft_mm, "mm", role="bore"))
    return figures


def with_guard_sized(lines: Iterable[BomLine], stages: Sequence[Stage], duty: Duty) -> list[BomLine]:
    """The lines of a whole drive, with the sizes of its open stages on its guard. A casing is a guard."""
    lines = list(lines)
    is_cased = _is_cased(stages, lines)
    if is_cased and len(stages) == 1:
        return [line for line in lines if line.part != GUARD]
    for line in lines:
        if line.part == GUARD:
            line.specification = tuple(_figures(stages, lines, is_cased))
            if is_cased:
                line.description = guard(duty, stages[-1], is_alone=False, is_cased=True).description
    return lines
