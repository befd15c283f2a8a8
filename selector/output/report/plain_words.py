"""Notes name the flags and commands that answer them. A sheet's reader has no program, so there they are words."""

import re

from selector.inputs.options import OPTION_NAMED

# Where a field's label does not read as a noun in a sentence.
_NOUNS = {
    "max_side_load": "the maximum overhung load",
    "max_diameter": "the maximum diameter",
    "max_width": "the maximum width",
    "max_count": "the maximum number of belts or strands",
    "max_stages": "the maximum number of stages",
    "ambient": "the ambient temperature",
    "driver_shaft": "the driver's shaft diameter",
    "driven_shaft": "the driven shaft diameter",
    "rating": "the rating by",
    "variable_pitch": "a variable-pitch sheave",
    "wheel": "the wheel diameter",
    "drum": "the drum diameter",
}
_COMMANDS = {"select": "a new selection", "check": "a check of the drive", "catalog": "the catalogue"}
_COMMAND_OR_FLAG = re.compile(
    r'"[^"]*"|`selector (\w+) ?([\w-]*)[^`]*`|(\b[Tt]he |\bits |\' )?(?<![\w-])--([a-z][a-z-]*)'
)
_SENTENCE_END = re.compile(r"(^|[.?!] )$")


def _noun(name: str) -> str:
    label = OPTION_NAMED[name].label.lower() if name in OPTION_NAMED else name.replace("_", " ")
    return _NOUNS.get(name, f"the {label}")


def _in_words(found: re.Match[str]) -> str:
    command, subject, article, flag = found.groups()
    if flag:
        words = _noun(flag.replace("-", "_"))
        if article:
            return article + words.partition(" ")[2]
    elif command:
        words = _COMMANDS.get(command, f"a {subject or command} calculation")
    else:
        return found[0]
    return words.capitalize() if _SENTENCE_END.search(found.string, 0, found.start()) else words


def without_flags(text: str) -> str:
    """Our own text with each flag and command in words. What is in quotes is the user's, and stays.

    >>> without_flags("Give its --inertia. --peak-torque rates the start; `selector calc layout` gives the path.")
    'Give its machine inertia. The peak torque rates the start; a layout calculation gives the path.'
    """
    return _COMMAND_OR_FLAG.sub(_in_words, text)
