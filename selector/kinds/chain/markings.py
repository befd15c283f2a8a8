"""Chain, from a marking or from its pitch, roller and width."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from selector.catalog.database import Catalog, Row, cached
from selector.errors import InputError, quoted
from selector.inputs.option_values import BOUNDS
from selector.kinds.chain.matches import COLUMNS, as_unlisted, describe, listed_chains
from selector.kinds.chain.words import SIZE, UNIT, Marking, codes, length_mm, take_apart
from selector.models.match import Match
from selector.models.phrases import listed
from selector.parts.matches import noted
from selector.parts.measurements import mismatch
from selector.parts.part_names import rows_named, tidy
from selector.units import INCH_MM, show_both

_BY_SIZES = re.compile(rf"({SIZE}) ?({UNIT})? ?X ?({SIZE}) ?({UNIT})?(?: ?X ?({SIZE}) ?({UNIT})?)?")
_SILENT = re.compile(r"SC(3|4|5|6|8|10|12|16)(0[2-9]|[1-9][0-9])")  # eighths of an inch of pitch, quarters of width
_ROUNDING_MISMATCH = 0.05  # as much as an inch size differs from its millimetres in a table
_BRITISH_STRANDS = re.compile(r"(?i)(?:sim|du|tri)plex")  # with inch sizes, as British chain is sold
_COUNT = re.compile(r"-?([1-9][0-9]?)(?![0-9])")
_BARE_LINKS = re.compile(r"(?:(?<=[0-9 ])(X) ?|[-/ ])([1-9][0-9]{1,2})$")
_GRADE = re.compile(r"(?![ABC][0-9])[A-Z][0-9]?[A-Z]{0,4}[0-9]?")


@cached
def _sizes(catalog: Catalog) -> dict[str, Row]:
    """Every size by each of its tidied names. `8B` is 08B."""
    unrated = catalog.rows("chain_unrated")
    rated = catalog.rows("chain_sizes")
    names = [(alias, row) for row in unrated for alias in (row["aliases"] or "").split(";")]
    names += [(row["series"], row) for row in unrated]
    for column in ("iso_name", "series"):
        for row in (row for row in rated if row[column]):
            if row[column][-1].isalpha():
                names.append((row[column].removeprefix("0"), row))
            names.append((row[column], row))
    return {tidy(name): row for name, row in names if name}


def _numbers(catalog: Catalog, marking: Marking) -> Iterator[tuple[str, str]]:
    """Each way to part the core into a size's name and what follows it, the longest name first."""
    name = tidy(marking.core)
    prefixes = codes(catalog, "maker", "prefix")
    starts = [name]
    starts += [word + name for word in marking.words if word.isalpha() and len(word) > 2]  # KMC X10 needs its word
    sizes = _sizes(catalog)
    while prefix := next((word for word in prefixes if name.startswith(word)), None):
        starts.append(name := name.removeprefix(prefix))
    for name in starts:
        for end in range(min(len(name), 24), 0, -1):
            if name[:end] in sizes and not (name[end - 1].isdigit() and name[end : end + 1].isdigit()):
                yield name[:end], name[end:]  # 602 is not 60-2


def _without_links(catalog: Catalog, marking: Marking, rest: str, is_sold_by_links: bool) -> str:
    """The rest without a last bare, even number, which becomes the links unless it could be teeth or a length."""
    found = _BARE_LINKS.search(marking.core)
    limits = catalog.constants("identify")
    beyond_teeth = limits["most_sprocket_teeth"] + 1 if is_sold_by_links else math.inf
    least = limits["fewest_links"] if "noun" in marking.said else beyond_teeth
    if marking.links or not found or not rest.endswith(found[2]) or int(found[2]) < least or int(found[2]) % 2:
        return rest
    marking.links = int(found[2])
    return rest.removesuffix(found[2]).removesuffix(found[1] or "").rstrip("-/")


def _is_teeth(catalog: Catalog, marking: Marking, number: str, count: int) -> bool:
    limits = catalog.constants("identify")
    most = max(catalog.index("chain_strand_factors", "count")) if number[-1] in "AB" else limits["most_strands"]
    return count > most or (count > limits["most_joined_strands"] and f"-{count}" not in marking.core)


def _read_suffixes(catalog: Catalog, marking: Marking, number: str, rest: str) -> bool:
    """Add what follows the number to the marking. False if any of it is not understood."""
    size = _sizes(catalog)[number]
    said = list[tuple[str, str]]()
    has_grades = bool(size.get("has_grades"))
    unread = rest = _without_links(catalog, marking, rest, has_grades and not size["min_strength_n"])
    known = codes(catalog, "suffix", "strands", "variant", "grade" if has_grades else "")
    while unread:
        if (found := _COUNT.match(unread)) and all(role == "variant" for role, _ in said):  # 40C8 is a sprocket
            if _is_teeth(catalog, marking, number, int(found[1])) or (has_grades and int(found[1]) > 2):
                break
            said.append(("strands", found[1]))
            unread = unread[found.end() :]
        elif code := next((code for code in known if unread.startswith(code)), None):
            role, name = known[code]
            if role == "variant" and code not in marking.core:  # 420H-D is not 420HD
                break
            said.append((role, code if role == "grade" else name))
            unread = unread.removeprefix(code)
        else:
            break
    roles = [role for role, _ in said]
    is_repeated = len(set(said)) < len(said) or roles.count("grade") > 1
    is_belt = "grade" in roles and "variant" in roles and not marking.names_a_chain  # 520DH is double-sided
    if unread or is_repeated or is_belt:
        # After a maker's name, any short code that is joined to the number is a grade.
        marking.add("grade", rest)
        is_code = bool(_GRADE.fullmatch(rest)) and number + rest[0] in marking.core
        return has_grades and "maker" in marking.said and is_code
    for role, name in said:
        marking.add(role, name)
    return True


def _as_marked(catalog: Catalog, size: Row, marking: Marking, text: str) -> Match:
    counts = sorted(map(int, marking.said.get("strands", ())))
    variants = set(marking.said.get("variant", ()))
    if len(counts) > 1:
        raise InputError(f"{quoted(text)} has both {counts[0]} and {counts[1]} strands. Check the marking.")
    if "heavy" in variants and (heavy := _sizes(catalog).get(tidy(size["series"]).removesuffix("H") + "H")):
        size = heavy
        variants = variants - {"heavy"}
    if marking.pitch_mm and abs(marking.pitch_mm / size["pitch_mm"] - 1) > 0.01:
        pitch = show_both(size["pitch_mm"], "mm")
        raise InputError(f"{quoted(text)} contradicts itself: {size['series']} has a pitch of {pitch}. Check it.")
    match = describe(catalog, size, counts[0] if counts else None)
    if size.get("has_grades") and not match.min_strength_n:
        if variants or "grade" in marking.said:
            match.notes.append("Its grade or seal changes none of these sizes.")
        match.description = ", ".join([match.description, *sorted(variants)])
        variants = set()
    for grade in sorted(marking.said.get("grade", ())):
        match.description += f", grade {grade}"
    if words := " ".join(sorted(variants)):
        note = f"No strength or rating is listed for {words} chain. For its centres alone, check it as {match.part}."
        match = as_unlisted(match, f"{match.part} {words}", note)
        match.description += f", {words}"
    if marking.links:
        if not BOUNDS["links"][0] <= marking.links <= BOUNDS["links"][1]:
            raise InputError(f"{quoted(text)} has more links than any drive. Check the marking.")
        match.links = marking.links
        match.pitch_length_mm = round(marking.links * size["pitch_mm"], 6)
        match.description += f", {marking.links} links"
    elif marking.sold_mm:
        match.pitch_length_mm = marking.sold_mm
        match.description += f", sold as a length of about {marking.sold_mm / size['pitch_mm']:.0f} pitches"
    return match


def _roller_sizes(catalog: Catalog) -> list[Row]:
    """The likeliest first: rated before unrated, and then the one made in more widths."""
    rated = sorted(catalog.rows("chain_sizes"), key=lambda size: -len(listed_chains(catalog, size)))
    return [*rated, *(size for size in catalog.rows("chain_unrated") if size["family"] != "silent")]


def _by_sizes(catalog: Catalog, marking: Marking) -> list[Row]:
    """Pitch by inner width, and perhaps by roller. Whole numbers alone, as in 8x5, are a belt's section."""
    found = _BY_SIZES.fullmatch(marking.core)
    if not found or not (marking.names_a_chain or {"/", "."} & set(marking.core)):
        return []
    texts = [(size, unit) for size, unit in zip(found.groups()[::2], found.groups()[1::2], strict=True) if size]
    sizes_mm = [length_mm(size, unit or ("IN" if "/" in size or float(size) < 2.2 else "MM")) for size, unit in texts]
    near = catalog.constants("chain")["marked_width_pct"] / 100
    fits = []
    for size in _roller_sizes(catalog):
        stated = zip(sizes_mm, COLUMNS.values(), strict=False)
        pitch, *others = (abs((mm or 0) / (size[key] or 1e9) - 1) for mm, key in stated)
        if pitch < 0.005 and others[0] <= near and max(others[1:], default=0) < 0.01:
            fits.append(size)
    return fits


def _unlisted_silent(marking: Marking) -> list[Match]:
    if not (found := _SILENT.fullmatch(tidy(marking.core))) or int(found[2]) > 8 * int(found[1]):  # 16 pitches wide
        return []
    match = Match("chain", found[0], found[0], False, "silent chain", False, links=marking.links)
    match.pitch_mm = round(int(found[1]) * INCH_MM / 8, 6)
    match.width_mm = round(int(found[2]) * INCH_MM / 4, 6)
    match.notes.append(f"{found[0]} is not listed in the catalogue: it is read from its number.")
    return [match]


def _stated_strands(chain: Row) -> int | None:
    return chain["count"] if chain["count"] > 1 or chain["part"].endswith("-1") else None


def read(catalog: Catalog, text: str) -> list[Match]:
    """Read `60`, `RS60-2`, `12A-1`, `08B duplex`, `#40 roller chain 10ft`, `DID 520VX3 120L` or `1/2 x 1/8`."""
    if chains := rows_named(catalog, "chain_chains", text):
        sizes = catalog.index("chain_sizes", "series")
        return [describe(catalog, sizes[chain["series"]], _stated_strands(chain), chain) for chain in chains]
    if rows_named(catalog, "pull_conveyor_chains", text):  # which has a reader of its own
        return []
    marking = take_apart(catalog, text)

    def is_of_family(size: Row) -> bool:
        return marking.said.get("family", set()) <= {size["family"]}

    for number, rest in _numbers(catalog, marking):
        whole = replace(marking, said={role: set(names) for role, names in marking.said.items()})
        size = _sizes(catalog)[number]
        if is_of_family(size) and _read_suffixes(catalog, whole, number, rest):
            return [_as_marked(catalog, size, whole, text)]
    fitting = [size for size in _by_sizes(catalog, marking) if is_of_family(size)]
    if _BRITISH_STRANDS.search(text):
        fitting = [size for size in fitting if size["family"] == "ISO B"] or fitting
    matches = [_as_marked(catalog, size, marking, text) for size in fitting]
    return noted(matches, "The marking is read as a chain's pitch by its inner width.") or _unlisted_silent(marking)


def measure(catalog: Catalog, measured: Mapping[str, float]) -> list[Match] | None:
    """The single-strand chains of about that pitch. A pitch alone does not find the rare ones."""
    if "pitch" not in measured or set(measured) - set(COLUMNS):
        return None
    matches = []
    for size in _roller_sizes(catalog):
        score = mismatch(catalog, "chain", measured, {name: size[column] for name, column in COLUMNS.items()})
        if score is not None and (len(measured) > 1 or size.get("is_common", True)):
            matches.append(describe(catalog, size))
            matches[-1].mismatch = score
    return noted(matches, _which_fits(matches, measured)) if len(matches) > 1 else matches


def _which_fits(matches: list[Match], measured: Mapping[str, float]) -> str:
    """Which of several chains have the measured sizes, and what would tell them apart."""
    exact = [match.part for match in matches if (match.mismatch or 0) < _ROUNDING_MISMATCH]
    if len(exact) == 1:
        return f"{exact[0]} matches your measurements. The others are close, but differ."
    missing = " and ".join(name for name in ("roller", "width") if name not in measured)
    found = "No chain matches your measurements exactly"
    if exact:
        found = f"{listed(exact) if len(exact) <= 3 else 'Several chains'} match your measurements"
    return f"{found}. Measure the {missing or 'plates and pins'} to be sure."
