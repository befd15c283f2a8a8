"""Matching the names that users type to those of the catalogue."""

from functools import lru_cache

from selector.catalog.database import Catalog
from selector.errors import InputError, quoted, unknown
from selector.inputs.spelling import squashed
from selector.kinds import KINDS, bases_of, series_of
from selector.parts.part_names import with_htd_profile

_KIND_ALIASES = {"v": "vbelt", "wedge": "vbelt", "rollerchain": "chain", "timing": "synchronous"}


@lru_cache(64)
def match_kind(typed: str) -> str:
    """The kind of drive that is meant."""
    key = squashed(typed).removesuffix("s")
    for name in (squashed(typed), key, key.removesuffix("belt")):
        if _KIND_ALIASES.get(name, name) in KINDS:
            return _KIND_ALIASES.get(name, name)
    raise unknown(typed, "kind of drive", KINDS, "kind")


def owners_of(catalog: Catalog, series: list[str], kinds: list[str]) -> list[str]:
    """Those of `kinds` that have any of the series, rated or not."""
    rated = {kind: set(series_of(catalog, kind).values()) for kind in kinds}
    others = set(series).difference(*rated.values())
    return [
        kind
        for kind in kinds
        if rated[kind] & set(series) or (others and others & set(KINDS[kind].unrated_series(catalog).values()))
    ]


def require_rated(catalog: Catalog, series: list[str], kinds: list[str]) -> None:
    """Refuse to select a series that can only be checked."""
    for name in series:
        if not any(name in series_of(catalog, kind).values() for kind in kinds):
            cause = f"no power rating is listed for {name}, so it cannot be selected"
            way_out = "`selector check` gives its centres and safety factor; or leave out --series."
            raise InputError(f"{cause}. {way_out}", "series")


def match_series(catalog: Catalog, typed: object, kinds: list[str]) -> str:
    """The section, chain number or profile that is meant, which must belong to one of `kinds`."""
    key = squashed(with_htd_profile(str(typed)))
    for form in (key, key.removeprefix("no"), "0" + key, key.removeprefix("htd")):
        for kind in [*kinds, *KINDS]:
            if form in series_of(catalog, kind):
                if kind not in kinds:
                    raise InputError(
                        f"{quoted(typed)} belongs to --kind {kind}. Add that kind, or drop --kind.", "series"
                    )
                return series_of(catalog, kind)[form]
    for kind in kinds:  # a size may have a second name
        for row in catalog.rows(KINDS[kind].series_table):
            others = f"{row.get('iso_name') or ''};{row.get('aliases') or ''}".split(";")
            if {key, "0" + key} & set(map(squashed, filter(None, others))):
                return str(row["series"])
    for kind in kinds:
        if series := KINDS[kind].unrated_series(catalog).get(key.removeprefix("no")):
            return series
    names = [name for kind in kinds for name in series_of(catalog, kind).values()]
    raise unknown(typed, "section, chain number or profile", names, "series")


def match_rating(catalog: Catalog, typed: object, kinds: list[str]) -> str:
    """The rating basis that is meant, which must belong to one of `kinds`."""
    bases = {squashed(basis): basis for kind in kinds for basis in bases_of(catalog, kind)}
    if squashed(typed) not in bases:
        noun = f"rating basis for {kinds[0]}" if len(kinds) == 1 else "rating basis"
        raise unknown(typed, noun, bases.values(), "rating")
    return bases[squashed(typed)]
