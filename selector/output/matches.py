"""Identified parts on the screen, as JSON and as CSV."""

import json
from collections.abc import Sequence
from dataclasses import asdict, fields

from selector.errors import quoted
from selector.models.match import Holding, Match
from selector.models.shortages import on_hand
from selector.models.version import SCHEMA_VERSION, VERSION
from selector.output.delimited import to_csv
from selector.output.text import blocks, filled, paragraph, table
from selector.output.wording import cost_words
from selector.units import System, show, show_bore, show_both

_LENGTHS = ("inside_length_mm", "datum_length_mm", "pitch_length_mm", "effective_length_mm", "outside_length_mm")
_SECTION = ("width_mm", "top_width_mm", "height_mm", "pitch_mm", "roller_diameter_mm", "inner_width_mm")
# The fields that the screen shows, each with its label and unit.
_FIGURES = {name: (name.removesuffix("_mm").replace("_", " "), "mm") for name in (*_LENGTHS, *_SECTION)} | {
    "min_strength_n": ("minimum tensile strength", "N"),
    "average_strength_n": ("average tensile strength", "N"),
    "mass_kg_m": ("mass", "kg/m"),
}
_RANKING_FIELDS = (
    *("top_width_mm", "height_mm", "inside_length_mm", "outside_length_mm"),
    *("pitch_mm", "roller_diameter_mm", "inner_width_mm", "width_mm"),
)


def figure_rows(match: Match, systems: Sequence[System]) -> list[list[str]]:
    """Each known figure: its label, then its value in each system."""
    standard = match.pitch_length_standard
    labels = _FIGURES | ({"pitch_length_mm": (f"pitch length ({standard})", "mm")} if standard else {})
    figures = [(label, getattr(match, name), unit) for name, (label, unit) in labels.items()]
    figures += [(figure.name, figure.value, figure.unit) for figure in match.figures]
    return [
        [label, *(show(value, unit, system) for system in systems)]
        for label, value, unit in figures
        if value is not None
    ]


def _stock(offer: Holding) -> str:
    if offer.has_enough is None:
        return "stock not known"
    if offer.stock is not None and offer.stock <= 0:
        return "none in stock"
    words = on_hand(offer.stock, f"x {show_both(offer.length_mm, 'mm')}" if offer.length_mm else offer.unit)
    return words if offer.has_enough else f"only {words}"


def _price(offer: Holding) -> str:
    per = "each" if offer.unit == "each" else "a pitch"
    if offer.length_mm:
        per = f"per {show_both(offer.length_mm, 'mm')}"
    return f"{cost_words(offer.unit_price, offer.currency)} {per}" if offer.unit_price else ""


def offer_rows(match: Match) -> list[list[str]]:
    """A row of headings, and a row for each offer of the part and of what can replace it; none without offers."""
    offers = [(offer, "") for offer in match.offers or ()]
    offers += [(offer, other.interchange) for other in match.equivalents for offer in other.offers or ()]
    rows = [["part", "interchange", "bore", "brand", "supplier", "sku", "price", "stock"]]
    for offer, interchange in offers:
        bore = show_bore(offer.bore_mm) if offer.bore_mm else ""
        names = [name or "" for name in (offer.brand, offer.supplier, offer.sku)]
        rows.append([offer.part, interchange, bore, *names, _price(offer), _stock(offer)])
    return filled([[cell or "-" for cell in row] for row in rows]) if offers else []


def stock_words(match: Match) -> str:
    """Whether the part is on the shelf, and if not, what is; empty without a price list."""
    if match.offers is None:
        return ""
    name = f"{match.count}/{match.part}" if match.banded and match.count else match.part
    if first := next((offer for offer in match.offers if offer.has_enough is not False), None):
        return f"{name}, {_stock(first)}" + (f" ({first.brand})." if first.brand else ".")
    words = f"none of {name}" if match.offers else f"{name} is not on the list"
    if any((offer.stock or 0) > 0 for offer in match.offers):
        words = f"no set of {match.count} of {name} from one brand and offer"
    enough = ((other, [offer for offer in other.offers or () if offer.has_enough]) for other in match.equivalents)
    held = [(other, max(offers, key=lambda offer: offer.stock or 0)) for other, offers in enough if offers]
    direct = [f"{offer.part} replaces it, {_stock(offer)}" for other, offer in held if other.interchange == "yes"]
    others = [f"{offer.part} may replace it with care (see its caveat), {_stock(offer)}" for _, offer in held]
    is_set = match.kind == "vbelt" and (match.count or 1) > 1  # which light-duty belts are not made for
    return "; ".join([words, *(direct if direct or is_set else others)]) + "."


def _detail(match: Match, systems: Sequence[System]) -> str:
    rows = figure_rows(match, systems)
    others = [(other.part, other.interchange, other.caveat) for other in match.equivalents]
    offers = offer_rows(match)
    return blocks(
        paragraph(f"{match.part}: {match.description or match.kind}"),
        paragraph(stock_words(match), "Stock: ") if match.offers is not None else "",
        table(offers[0], offers[1:]) if offers else "",
        table(["specification", *(system.upper() for system in systems)], rows, right=(1, 2)) if rows else "",
        "\n".join(paragraph(note, "Note: ") for note in match.notes),
        table(["compare", "interchange", "caveat"], others) if others else "",
    )


def ranking_rows(matches: Sequence[Match], system: System) -> tuple[list[str], list[list[object]]]:
    """The headings and rows of measured parts, closest first."""
    names = [name for name in _RANKING_FIELDS if any(getattr(match, name) is not None for match in matches)]
    columns = ["#", "part", *(_FIGURES[name][0] for name in names), "mismatch"]
    rows: list[list[object]] = [
        [rank, match.part, *(show(getattr(match, name), "mm", system) for name in names), f"{match.mismatch:.2f}"]
        for rank, match in enumerate(matches, start=1)
    ]
    if any(match.offers is not None for match in matches):
        columns.append("stock")
        for row, match in zip(rows, matches, strict=True):
            row.append(_stock(match.offers[0]) if match.offers else "not on the list")
    return columns, rows


def no_match_words(marking: str) -> str:
    """What to try when a marking, or else a set of measurements, matches nothing."""
    if marking:
        return (
            f"No match: {quoted(marking)} is not a marking that is known here. Give the size alone, without other "
            "words, as in B60, SPB 4000 or 08B-1; or measure the part for --top-width or --pitch."
        )
    return "No match: no listed part is near these measurements. Check them and their units."


def matches_screen(matches: Sequence[Match], units: System | None, typed: System) -> str:
    """Each reading of a marking in full; for measurements, the ranking and then the closest in full.

    Without `units`, a part's figures are in both systems and the ranking is in the `typed` one.
    """
    systems: list[System] = [units] if units else ["si", "us"]
    if matches[0].mismatch is None:
        return "\n\nOr ".join(_detail(match, systems) for match in matches)
    columns, rows = ranking_rows(matches, units or typed)
    return blocks(table(columns, rows, right=range(2, len(columns))), _detail(matches[0], systems))


def matches_json(matches: Sequence[Match]) -> str:
    """The matches as JSON, best first."""
    return json.dumps(
        {
            "schema_version": SCHEMA_VERSION,
            "selector_version": VERSION,
            "matches": [asdict(match) for match in matches],
        },
        indent=2,
    )


def matches_csv(matches: Sequence[Match]) -> str:
    """One row for each match. Each equivalent keeps its verdict and its caveat."""
    columns = [field.name for field in fields(Match)]
    rows = []
    for match in matches:
        joined = {
            "figures": "; ".join(f"{figure.name} {show(figure.value, figure.unit)}" for figure in match.figures),
            "offers": " | ".join(", ".join(cell for cell in row if cell != "-") for row in offer_rows(match)[1:]),
            "notes": " ".join(match.notes),
            "equivalents": " | ".join(f"{like.part} ({like.interchange}): {like.caveat}" for like in match.equivalents),
        }
        rows.append([joined.get(name, getattr(match, name)) for name in columns])
    return to_csv(columns, rows)
