"""A request for quotation for one identified part, which has no duty."""

from selector.models.design import BomLine, Figure
from selector.models.match import Match
from selector.output.rfq.contents import Contents, heading, item
from selector.parts.chain_links import link_lines
from selector.units import System, show_bore

BORED = ("bushing", "sheave", "pulley", "sprocket")
CHAINS = ("chain", "leaf-chain")
_BELTS = ("vbelt", "synchronous")


def _lines(match: Match, quantity: int, pitches: int | None, bore_mm: float | None, has_link: bool) -> list[BomLine]:
    description = match.description or match.kind
    if pitches and not has_link:
        return [BomLine(match.part, f"{description}, {pitches} pitches", pitches * quantity, "pitches", "chain")]
    if pitches:
        description += f", {pitches} pitches with the connecting link"
        chain = BomLine(match.part, description, pitches * quantity, "pitches", "chain")
        return [chain, *link_lines(match.part, pitches, "connecting link", quantity)]
    if match.kind in BORED:
        description += f"; for a shaft of {show_bore(bore_mm)}" if bore_mm else ""
        category = "bushing" if match.kind == "bushing" else "wheel"
        line = BomLine(match.part, description, quantity, category=category, bore_mm=bore_mm)
        line.specification = (Figure("bore", bore_mm, "mm", role="bore"),) if bore_mm else ()
        return [line]
    if match.banded and match.count:
        return [BomLine(f"{match.count}/{match.part}", f"{description}; {match.count} joined in one band", quantity)]
    if match.kind == "vbelt" and quantity > 1:
        description += "; matched in length"
    return [BomLine(match.part, description, quantity)]


def part_contents(
    match: Match,
    system: System,
    *,
    quantity: int,
    pitches: int | None,
    bore_mm: float | None,
    has_link: bool,
    project: str,
    author: str,
) -> Contents:
    """`quantity` counts pieces, or chains of `pitches` each."""
    lines = _lines(match, quantity, pitches, bore_mm, has_link)
    points = ["Shaft: diameter and keyway, for the bore."] if match.kind in BORED and not bore_mm else []
    lengths = (match.inside_length_mm, match.datum_length_mm, match.pitch_length_mm, match.effective_length_mm)
    if match.kind in _BELTS and not any((*lengths, match.outside_length_mm)):
        points.append("Belt: its length.")
    if match.kind == "synchronous" and not match.width_mm:
        points.append("Belt: its width.")
    return Contents(
        heading=heading(project, author, lines[0].part),
        duties=[],
        items=[
            item(number, line, system, quantity if line.unit == "pitches" else 1)
            for number, line in enumerate(lines, start=1)
        ],
        open_points=points,
        is_plant=False,
    )
