"""A listed name or a price keeps its reading whatever words stand round it."""

import pytest

from selector.catalog.database import open_catalog
from selector.errors import InputError
from selector.inputs.tables import Upload
from selector.reading.prices.cells import Price, Sale, read_price
from selector.reading.prices.markings import read_part
from selector.reading.prices.reading import read_prices


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("Gates B60", [("B60", "belt")]),
        ("SPB2000 (Optibelt)", [("SPB2000", "belt")]),
        ("Martin 60B17", [("60B17", "wheel")]),
        ("Fenner SPB 250 x 3", [("SPB 250 x 3", "wheel")]),
        ("Renold B60", []),  # a maker of chain
        ("Bando 60B17", []),  # a maker of belts
        ("SKF 630-5M", [("630", "chain")]),
        ("Gates 630-5M", [("630-5M", "belt")]),
    ],
)
def test_a_brand_must_suit_the_listed_name_beside_it(text, readings):
    assert [(named.part, named.sort) for named in read_part(open_catalog(), text)] == readings


def test_a_branded_sheave_that_is_also_a_band_keeps_both_readings():
    assert [named.sort for named in read_part(open_catalog(), "Gates 10/B64")] == ["wheel", "band"]


def test_prices_that_share_their_words_keep_their_own_amounts():
    cells = ("£12.34/m", "£56.78/m", "£0.00/m", "-12.34")
    metre = Sale(unit_mm=1000)
    expected = [Price(12.34, "GBP", metre), Price(56.78, "GBP", metre), Price(None, "GBP", metre), Price(None)]
    assert [read_price(open_catalog(), cell) for cell in cells] == expected


def test_a_refused_price_is_quoted_as_it_was_typed():
    with pytest.raises(InputError, match=r'"12\.34 zz" is not one price'):
        read_price(open_catalog(), "12.34 zz")


def test_a_description_gives_a_bore_only_with_a_figure_of_its_own():
    content = b"Part,Description,Price\n2517,Taper bush 2517,9\n2517,Taper bush 2517 x 42,11\n"
    offers = read_prices(Upload("prices.csv", content), open_catalog()).offers["2517"]
    assert [offer.bore_mm for offer in offers] == [None, 42]


def test_a_figure_of_the_marking_is_not_taken_for_the_bore_that_follows_it():
    content = b"Part,Description,Price\nE 800 x 12,E 800 x 12 bore to suit,900\nE 800 x 12,E 800 x 12 bore 90 mm,950\n"
    [offers] = read_prices(Upload("prices.csv", content), open_catalog()).offers.values()
    assert [offer.bore_mm for offer in offers] == [None, 90]
