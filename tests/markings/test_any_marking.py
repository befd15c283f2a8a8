import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selector.api.identify import identify
from selector.catalog.database import Catalog
from selector.errors import InputError
from selector.reading.markings.any_part import read_marking


@pytest.fixture(scope="module")
def own_catalog(catalog):
    """The catalogue with a user's rows added."""
    own = Catalog()
    chain = catalog.index("chain_chains", "part")["60"]
    added = {
        "vbelt_belts": [
            {"part": "Acme Gold-7", "series": "B", "length_mm": 1580.0},
            {"part": "B1600", "series": "B", "length_mm": 1600.0},
        ],
        "chain_chains": [chain | {"part": "602", "min_strength_n": 40000.0}],
    }
    for table, rows in added.items():
        own.rows(table).extend(rows)
    return own


def test_a_users_part_is_read_whatever_its_name(own_catalog):
    [match] = read_marking(own_catalog, "acmegold 7")
    assert (match.part, match.listed, match.datum_length_mm) == ("Acme Gold-7", True, 1580)


def test_a_users_name_comes_before_the_patterns(own_catalog):
    [match] = read_marking(own_catalog, "b 1600")
    assert (match.part, match.inside_length_mm) == ("B1600", 1554.3)  # 1600 - 45.7


def test_a_hyphen_between_numbers_counts(own_catalog):
    [own], [duplex] = read_marking(own_catalog, "602"), read_marking(own_catalog, "60-2")
    assert (own.part, own.min_strength_n, duplex.part) == ("602", 40000, "60-2")


def test_an_unknown_measurement_is_answered_with_the_known_ones():
    with pytest.raises(InputError, match="top_width"):
        identify(topwidth="17mm")


PIECES = ["B", "Z", "5V", "SPB", "17x", "X", "08B", "60", "0", "1", "1016", ".5", "/", "-", " ", "Li", "La", "Lp", "Le"]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=5).map("".join) | st.text(max_size=8))
def test_no_marking_gives_a_traceback_or_a_length_that_cannot_be(catalog, text):
    with contextlib.suppress(InputError):
        for match in read_marking(catalog, text):
            assert match.listed or match.notes
            assert match.inside_length_mm is None or 0 < match.inside_length_mm < match.outside_length_mm


def test_a_sprockets_bore_and_hub_are_credited_to_the_maker_who_lists_them():
    """Every US maker has an 80B24, each with a hub of its own. The listed one is from Chiaravalli's ASA range."""
    [match] = identify("80B24")
    assert any("as Chiaravalli lists them" in note for note in match.notes)
