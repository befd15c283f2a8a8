"""Why the first design leads, from the terms of its score against those of the others."""

from collections.abc import Sequence

from selector.models.design import Design
from selector.models.duty import Duty
from selector.models.phrases import listed
from selector.output.text import WIDTH

_ADVANTAGES = {
    "speed": "a closer speed",
    "thin_margin": "more margin",
    "oversize": "less oversizing",
    "count": "fewer belts or strands",
    "size": "a smaller diameter",
    "mass": "less weight",
    "supply": "parts that are easier to get",
    "centre": "a more suitable centre distance",
    "shaft": "a better fit on the driver's shaft",
    "side_load": "less overhung load",
    "suitability": "a better fit to the application",
    "practice": "a closer match to usual practice",
    "motor": "a smaller motor",
    "adjustment": "more room to adjust",
}
_RANKED_BY = {
    "size": "the smallest size",
    "mass": "the least weight",
    "speed": "the closest speed",
    "margin": "the most margin",
    "shaft-load": "the least shaft load",
    "count": "the fewest belts or strands",
    "cost": "the lowest cost",
}


def _advantage(first: Design, other: Design) -> str | None:
    """What counts most for the first against another; None if the score does not put it ahead."""
    if first.passed and not other.passed:
        return "a surer rating"
    gaps = {term: other.score_terms.get(term, 0) - first.score_terms.get(term, 0) for term in _ADVANTAGES}
    term = max(gaps, key=gaps.__getitem__)
    if other.score <= first.score or not gaps[term] > 0:
        return None
    kinds, other_kinds = ([stage.kind for stage in design.stages] for design in (first, other))
    if term in ("size", "mass", "practice") and len(kinds) < len(other_kinds):  # each stage adds to these
        return "fewer stages"
    if term == "practice" and kinds != other_kinds:
        return "a more conventional drive type"
    if term == "count" and kinds == other_kinds == ["vbelt"]:
        return "fewer belts"
    return _ADVANTAGES[term]


def why_first(designs: Sequence[Design], duty: Duty) -> str:
    """One line, on as many of the runners-up as it can hold. It is empty for a design that stands alone."""
    if len(designs) < 2:
        return ""
    first, *others = designs
    lead = f"Design {first.rank} ranks first for"
    if duty.rank_by == "cost" and first.cost is None:
        return ""
    if duty.rank_by in _RANKED_BY:
        return f"{lead} {_RANKED_BY[duty.rank_by]}, as you asked."
    line = ""
    behind: dict[str, list[str]] = {}
    for other in others:
        if advantage := _advantage(first, other):
            behind.setdefault(advantage, []).append(f"#{other.rank}")
            reasons = "; ".join(f"{words} than {listed(ranks)}" for words, ranks in behind.items())
            if len(longer := f"{lead} {reasons}.") > WIDTH:
                break
            line = longer
    return line
