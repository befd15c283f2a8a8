"""What a header may mean, by its words alone."""

import re
from dataclasses import dataclass, replace

from selector.catalog.database import Catalog, remember_recent
from selector.inputs.options import DIAMETER_BASES, OPTIONS
from selector.inputs.spelling import squashed
from selector.reading.equipment.vocabulary import UNIT_NOTIONS, Term, header_terms
from selector.reading.headers import header_rules
from selector.units import MAX_CHARACTERS, unit_factor

DIMENSIONS = {"tag": None, "quantity": "number", "description": None} | {
    option.name: option.dimension for option in OPTIONS
}
WHEELS = ("driver_size", "driven_size")
_REMARKED = re.compile(r"(.+?)\s*[(\[](.*)[)\]]")
_RATIO_SIGNS = re.compile(r"(?:\b[xni])? ?: ?1\b|\bi\b(?! ?(?:ges|total)) ?=?")
_OWN_NAMES = {squashed(name): option.name for option in OPTIONS for name in (option.name, *option.aliases)}
for _name in ("frequency", "deflection", "deflectionforce"):  # in a list, that of the mains, or the figures to set
    del _OWN_NAMES[_name]
for _name in ("pull", "linearspeed", "drum", "load"):  # process data, which only a row with no power is read for
    del _OWN_NAMES[_name]
# Lists use these names for other things too.
_DOUBTFUL = ("peak_torque", "vertical_shafts", "banded", "strength")
_INCIDENTAL = ({"description", "item", "no"}, {"fan"}, {"size"}, {"model", "maker", "no", "number"}, {"gearbox"})


@dataclass(frozen=True)
class Header:
    """`options` are the possible meanings, the likeliest first. `unread` are the words that play no part in them."""

    options: tuple[str, ...] = ()
    certainty: str = "sure"
    unit: str = ""
    basis: str | None = None
    notions: frozenset[str] = frozenset()
    unread: str = ""

    @property
    def is_incidental(self) -> bool:
        """Whether it may well go unused, so that a second such column or a merged cell in it is no fault."""
        return bool(self.notions) and any(self.notions <= incidental for incidental in _INCIDENTAL)


def takes_unit(option: str, unit: str) -> bool:
    if option == "load":
        return unit == "%" or bool(unit_factor(unit, "power"))
    dimension = DIMENSIONS.get(option)
    is_in_teeth = option in (*WHEELS, "length") and unit.lower() in ("t", "teeth")
    return is_in_teeth or bool(dimension and unit_factor(unit, dimension))


@remember_recent
def _by_rule(catalog: Catalog, *words: Term) -> Header | None:
    notions = frozenset(notion for word in words for notion in word.notions) - {"filler"}
    units = [word.unit for word in words if word.unit]
    sizes = {tuple(unit_factor(unit, dimension) for dimension in UNIT_NOTIONS) for unit in units}  # RPM is 1/min
    bases = notions.intersection(DIAMETER_BASES)
    if not all(word.notions for word in words) or len(sizes) > 1 or len(bases) > 1:
        return None
    if bases and "teeth" in notions:
        return None
    for rule in header_rules(catalog, "equipment_headers"):
        if rule.explains(notions, also={"measured", "driving_end"}):
            options = tuple(name for name in rule.row["options"].split() if not units or takes_unit(name, units[0]))
            has_rivals = any(len(need & notions) > 1 and not need & notions <= rule.allows for need in rule.needs)
            if options and not has_rivals:
                basis = min(bases) if bases and options[0] in WHEELS else None
                certainty = "sure" if units and options[0] in WHEELS else rule.row["certainty"]
                return Header(options, certainty, units[0] if units else "", basis, notions)
    return None


def _by_own_name(text: str) -> Header | None:
    """An option's name, perhaps with its unit."""
    if not squashed(text).startswith(tuple(_OWN_NAMES)):
        return None
    for place in range(len(text), 0, -1):
        option = _OWN_NAMES.get(squashed(text[:place]))
        unit = text[place:].strip("()[]_,/ ")
        if option and (not unit or takes_unit(option, unit)) and not re.search(r"[%°#\"]", text[:place]):
            return Header((option,), "doubtful" if option in _DOUBTFUL else "sure", unit)
    return None


def read_header(catalog: Catalog, text: str) -> Header:
    """A header has a meaning only if every word fits it. A remark in brackets that does not is kept as `unread`."""
    if len(text) > MAX_CHARACTERS:
        return Header()
    if text == "i":  # the symbol; a capital one is the motor's current
        return Header(("ratio",), "loose")
    words = header_terms(catalog, text)
    if any("ratio" in word.notions for word in words):
        words = header_terms(catalog, _RATIO_SIGNS.sub(" ratio ", text))
    notions = frozenset(notion for word in words for notion in word.notions)
    if header := _by_rule(catalog, *words) or _by_own_name(text):
        return header
    if (remarked := _REMARKED.fullmatch(text)) and not notions & {"other", "nameplate", "gearbox", "overall"}:
        bare = read_header(catalog, remarked[1])
        if bare.options and not (bare.unit or bare.unread):
            is_measured = DIMENSIONS.get(bare.options[0]) not in (None, "number")
            # It may be a unit that is not known, so a bare number under it is refused.
            return replace(bare, unit=remarked[2] if is_measured else "", unread=remarked[2])
    unread = " ".join(word.text for word in words if not word.notions)
    known = _by_rule(catalog, *(word for word in words if word.notions)) or Header()
    return Header(known.options[:1], "unread", notions=notions, unread=unread)
