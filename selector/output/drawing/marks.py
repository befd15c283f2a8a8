"""Belts, and the marks that every drawing puts round them."""

import cmath
import math

from selector.mechanics.many_pulleys import BeltPath, Contact, at
from selector.output.drawing.lettering import text_width
from selector.output.drawing.page import Page
from selector.output.drawing.shapes import Arc, Arrowhead, Layer, Line, Shape, Stroke

TIGHT_NOTE = "The thick line is the tight side for the rotation shown."


def sense_of(contact: Contact) -> int:
    """1 for anticlockwise, -1 for clockwise."""
    return 1 if contact.rotation == "anticlockwise" else -1


def wrap_arc(contact: Contact, px_per_mm: float) -> Arc:
    """The belt where it lies on a pulley."""
    centre, sweep_rad = at(contact.pulley), math.radians(contact.wrap_deg) * sense_of(contact)
    radius = contact.pulley.diameter_mm / 2 * px_per_mm
    return Arc(centre * px_per_mm, radius, cmath.phase(at(contact.entry) - centre), sweep_rad)


def loop(path: BeltPath, px_per_mm: float) -> list[Line | Arc]:
    """The belt in its direction of travel. The last span is pulled on to the driver, so it is the tight one."""
    pieces: list[Line | Arc] = []
    for contact, following in zip(path.contacts, (*path.contacts[1:], path.contacts[0]), strict=True):
        pieces += [wrap_arc(contact, px_per_mm), Line(at(contact.exit) * px_per_mm, at(following.entry) * px_per_mm)]
    return pieces


def draw_pulley(page: Page, rim: Arc) -> None:
    """A plain wheel with its centre lines."""
    page.stroke("wheel", Arc(rim.centre, rim.radius))
    for reach in (rim.radius + 4, (rim.radius + 4) * 1j):
        page.stroke("centre", Line(rim.centre - reach, rim.centre + reach))


def draw_belt(page: Page, path: BeltPath) -> None:
    """The whole loop, with its tight span heavier."""
    pieces = loop(path, page.px_per_mm)
    page.stroke("belt", *pieces)
    page.stroke("tight", pieces[-1])


def _arrowhead(layer: Layer, arc: Arc) -> Arrowhead:
    chord = arc.at(1) - arc.at(1 - min(6 / arc.length, 1))
    return Arrowhead(layer, arc.at(1), chord / abs(chord))


def mark_wrap(page: Page, contact: Contact) -> None:
    """The wrap as an angle inside its wheel, if the wheel is large enough."""
    rim = wrap_arc(contact, page.px_per_mm)
    arc = rim._replace(radius=min(0.4 * rim.radius, 34))
    if rim.radius < 20:
        return
    page.polyline("wrap", [rim.at(0), rim.centre, rim.at(1)])
    page.stroke("wrap", arc)
    if arc.length > 30:
        back = arc._replace(start_rad=arc.start_rad + arc.sweep_rad, sweep_rad=-arc.sweep_rad)
        page.add(_arrowhead("wrap", arc), _arrowhead("wrap", back))
    radii = [radius for radius in range(round(arc.radius) + 10, round(arc.radius) + 34, 2) if radius < rim.radius]
    shares = sorted((step / 20 for step in range(3, 18)), key=lambda share: abs(share - 0.5))
    places = [arc._replace(radius=radius).at(share) for radius in radii for share in shares]
    # A small wheel has no room by the arc: use its free side, or else stand just off the rim.
    places += [rim.centre - (place - rim.centre) for place in places]
    places += [rim._replace(radius=rim.radius + gap).at(share) for gap in (17, 21) for share in shares]
    page.label(f"{contact.wrap_deg:.0f}°", places)


def _rotation_arrow(centre: complex, radius: float, middle_rad: float, sense: int) -> list[Shape]:
    """A curved arrow about a shaft."""
    sweep_rad = sense * min(28 / radius, 1.2)
    arc = Arc(centre, radius, middle_rad - sweep_rad / 2, sweep_rad)
    shank = arc._replace(sweep_rad=sweep_rad * (1 - 4 / arc.length))
    return [Stroke("rotation", (shank,)), _arrowhead("rotation", arc)]


def mark_rotation(page: Page, centre: complex, radius: float, sense: int, outward_rad: float) -> None:
    """An arrow just off a wheel's rim, in the clear place nearest to the direction `outward_rad`."""
    turns = sorted(range(-18, 18), key=abs)
    radii = [max(radius + 8, 13), *([radius - 12] if radius > 34 else []), max(radius + 12, 17)]
    arrows = (_rotation_arrow(centre, out, outward_rad + turn * math.pi / 18, sense) for out in radii for turn in turns)
    clear = (arrow for arrow in arrows if page.is_clear(*arrow))
    page.add(*next(clear, _rotation_arrow(centre, radii[0], outward_rad, sense)))


def mark_tight(page: Page, path: BeltPath, words: str = "tight side") -> None:
    """Name the tight span on its outer side, clear of the middle if the belt crosses there."""
    span = loop(path, page.px_per_mm)[-1]
    if span.length < 20:
        return
    outward = (span.at(1) - span.at(0)) / span.length * -1j * sense_of(path.contacts[0])
    gap = abs(outward.real) * text_width(words, "accent") / 2 + abs(outward.imag) * 7 + 5
    if len(path.contacts) == 2 and path.contacts[0].rotation != path.contacts[1].rotation:
        driver_mm, driven_mm = (contact.pulley.diameter_mm for contact in path.contacts)
        side, shares = (1, (0.8, 0.9, 0.7)) if driver_mm > driven_mm else (-1, (0.2, 0.1, 0.3))
    else:
        side, shares = 1, (0.5, 0.6, 0.4)
    places = (span.at(share) + side * outward * (gap + extra) for extra in (0, 3) for share in (*shares, 0.75, 0.25))
    page.label(words, places, "accent")
