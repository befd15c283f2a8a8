"""The machine or driver that a name means, and the words that say what was assumed."""

import re
from collections import defaultdict
from functools import partial
from operator import ge
from typing import NamedTuple

from selector.catalog.database import Catalog, cached, remember_recent
from selector.errors import InputError, nearest, quoted
from selector.inputs.spelling import squashed, unaccented
from selector.kinds import KINDS
from selector.reading import people
from selector.reading.phrases import Glossary, Sense, look_up
from selector.units import MAX_CHARACTERS

_HARDEST_FIRST = ("constant-power", "constant-torque", "variable-torque")
_RAISE_NOBODY = ("fan", "blower", "compressor", "generator", "centrifugal pump", "slurry pump")
_MAY_BE_A_LIFT = ("hoist", "elevator", "pump")


class Reading(NamedTuple):
    """A listed machine or driver, the words that say so if it was not typed as listed, and a machine's load law."""

    name: str
    assumption: str | None
    load_type: str | None
    has_lighter: bool = False  # the words could as well mean a lighter machine


@cached
def _listed(catalog: Catalog, option: str) -> dict[str, str]:
    """The names and aliases of machines.csv or drivers.csv, with the row that each belongs to."""
    rows = catalog.rows(f"{option}s")
    aliases = {alias.strip(): row[option] for row in rows for alias in (row["aliases"] or "").split(";") if alias}
    return aliases | {row[option]: row[option] for row in rows}


@cached
def _exact(catalog: Catalog, option: str) -> dict[str, str]:
    return {squashed(word): name for word, name in _listed(catalog, option).items()}


@cached
def _glossary(catalog: Catalog, option: str) -> Glossary:
    """A listed name keeps its meaning. If it is a trade name too, it tells only the machine's use and not its type."""
    roles: dict[str, dict[str, Sense]] = defaultdict(dict)
    for row in catalog.where("trade_names", "option", option):
        roles[row["role"]][squashed(unaccented(row["name"]))] = Sense(row["rated_as"], row["lighter"], row["load_type"])
    names = roles["name"] | {
        squashed(unaccented(word)): Sense(name, states_type=" " in word and squashed(word) not in roles["name"])
        for word, name in _listed(catalog, option).items()
    }
    fillers = set(roles["filler"])
    families = set(roles["family"])
    endings = tuple(roles["ending"])
    return Glossary(names, roles["tag"], roles["modifier"], roles["unsure"], fillers, families, endings)


@cached
def _factors(catalog: Catalog, option: str, name: str) -> list[float]:
    """Its greatest service factor in each kind."""
    column = "load_class" if option == "machine" else "driver_class"
    found = []
    for kind in KINDS:
        classes = {(row["scheme"], row[column]) for row in catalog.where(f"{kind}_{option}_classes", option, name)}
        rows = catalog.rows(f"{kind}_service_factors")
        own = [row for row in rows if (row["scheme"], row[column]) in classes]
        found.append(max(row["service_factor"] for row in own or rows))  # all, for one that the kind will not class
    return found


def _severity(catalog: Catalog, option: str, name: str) -> tuple[float, bool]:
    """The sum of those factors. Of two alike, the one that asks for more care is first."""
    row = catalog.index(f"{option}s", option)[name]
    return sum(_factors(catalog, option, name)), bool(row["held_by"]) if option == "machine" else not row["is_motor"]


def _held(catalog: Catalog, heaviest: str, names: list[str]) -> str:
    """If any reading must hold its load, the lightest machine that is so held and no lighter than the heaviest."""
    machines = catalog.index("machines", "machine")
    holds = {machines[name]["held_by"] for name in names}
    hold = "brake" if "brake" in holds else "backstop"  # a brake holds both ways
    if hold not in holds or machines[heaviest]["held_by"] == hold:
        return heaviest
    severity = partial(_severity, catalog, "machine")
    least = _factors(catalog, "machine", heaviest)
    held = sorted((str(name) for name, row in machines.items() if row["held_by"] == hold), key=severity)
    return next((name for name in held if all(map(ge, _factors(catalog, "machine", name), least))), held[-1])


def _refusal(catalog: Catalog, option: str, typed: str) -> InputError:
    words = _listed(catalog, option)
    parts = {part.removesuffix("s") for part in re.findall(r"\w{3,}", typed.lower()[:MAX_CHARACTERS])}
    choices = [name for word, name in words.items() if parts & {part.removesuffix("s") for part in word.split()}]
    if not choices:
        words = {
            row["name"]: row["name"]
            for row in catalog.where("trade_names", "option", option)
            if row["role"] == "name" and row["rated_as"] in words
        } | words
        choices = [words[word] for word in nearest(typed, words)]
    close = f" The nearest are: {', '.join(list(dict.fromkeys(choices))[:8])}." if choices else ""
    way_out = f"`selector catalog show {option}s` lists those to choose from"
    way_out += "; or give --service-factor." if option == "machine" else "."
    return InputError(f"{quoted(typed)} is not a known {option}.{close} {way_out}", option)


@remember_recent
def _reading(catalog: Catalog, option: str, typed: str) -> Reading | None:
    if len(typed) > MAX_CHARACTERS:
        return None
    known = catalog.index(f"{option}s", option)
    if name := look_up(_exact(catalog, option), squashed(typed)):
        return Reading(name, None, known[name].get("load_type"))
    senses = _glossary(catalog, option).senses(typed)
    if not senses or any(sense.rated_as not in known for sense in senses):
        return None
    sense = max(senses, key=lambda reading: (_severity(catalog, option, reading.rated_as), not reading.lighter))
    readings = [reading.rated_as for reading in senses]
    name = _held(catalog, sense.rated_as, readings) if option == "machine" else sense.rated_as
    words = f"{option} {quoted(typed)} rated as {known[name].get('class_name') or name}"
    if has_lighter := sense.lighter in known and name == sense.rated_as:
        if squashed(sense.lighter or "") in squashed(typed):
            words += f', as its duty is not known ("{sense.lighter}" alone is a lighter class)'
        else:
            words += f', to be safe (for a lighter duty, give "{sense.lighter}")'
    laws = {reading.load_type or known[reading.rated_as].get("load_type") for reading in senses}
    return Reading(name, words, next((law for law in _HARDEST_FIRST if law in laws), None), has_lighter)


@remember_recent
def _lifts_people(catalog: Catalog, typed: str, machine: str | None = None) -> bool:
    """Whether the words say so, or name a lift and not its goods. A fan that serves a lift raises nobody."""
    text = people.plain(f"{typed[:MAX_CHARACTERS]} {(machine or '')[:MAX_CHARACTERS]}")
    carrier, rider, lift = (people.says(catalog, role, text) for role in ("carrier", "rider", "lift"))
    if not (carrier or rider or lift):
        return False
    found = _reading(catalog, "machine", machine or typed)
    if found and found.name.endswith(_RAISE_NOBODY):
        return False
    is_held = found and catalog.index("machines", "machine")[found.name]["held_by"]
    if carrier or (rider and (is_held or people.says(catalog, "raises", text))):
        return True
    return lift and (not found or found.name.endswith(_MAY_BE_A_LIFT)) and not people.says(catalog, "goods", text)


def refuse_people(catalog: Catalog, typed: str, machine: str | None = None) -> None:
    """Raise InputError for what may lift people. `machine` is the one that was stated beside a description."""
    if _lifts_people(catalog, typed, machine):
        raise InputError(
            f"{quoted(typed)} may lift people, and nothing is sized for that here. It is governed by law and the"
            " maker's certificate: go to a qualified engineer. If no one ever rides on it, name it as a goods hoist"
            " or a bucket elevator.",
            "machine",
        )


def knows_machine(catalog: Catalog, typed: str, option: str = "machine") -> bool:
    """Whether it names a machine or driver, even one that is refused for lifting people."""
    return bool(_reading(catalog, option, typed)) or (option == "machine" and _lifts_people(catalog, typed))


def machine_named(catalog: Catalog, typed: str) -> Reading | None:
    """The listed machine that the words mean, if any."""
    return _reading(catalog, "machine", typed)


def match_machine(catalog: Catalog, typed: object, option: str, assumed: list[str]) -> str:
    """The `machine` or `driver` that is meant. Any reading but a listed name or alias is added to `assumed`."""
    text = str(typed)
    if option == "machine":
        refuse_people(catalog, text)
    if not (found := _reading(catalog, option, text)):
        raise _refusal(catalog, option, text)
    if found.assumption:
        assumed.append(found.assumption)
    return found.name


def usual_load_type(catalog: Catalog, machine: object) -> str | None:
    """How torque goes with speed for a machine as it was typed: the hardest law of all its readings."""
    found = _reading(catalog, "machine", str(machine)) if machine else None
    return found.load_type if found else None
