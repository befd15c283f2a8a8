"""Shortages, matched sets, what is on the shelf, and the best priced design. Expected values are worked by hand."""

from pathlib import Path

import pandas as pd
import pytest

from selector import batch, check, compare, identify, select
from selector.errors import InputError
from selector.models.result import Result
from selector.models.shortages import shelf_words, shortage
from tests.prices.test_meanings import upload

EXAMPLE = Path(__file__).parents[2] / "examples/prices.csv"
WHEELS = {"driver_size": "180mm", "driven_size": "400mm", "speed": 1470}
FAN = WHEELS | {"part": "SPB2500", "count": 4, "power": "30kW", "machine": "fan"}
NEW_FAN = {"power": "7.5kW", "speed": 1450, "output_speed": 600, "machine": "fan"}
STORE = "Stock No,Description,Manufacturer,Bin,Qty on hand|1,V-BELT SPB2500,Gates,A1,0|2,V-BELT XPB2500,Fenner,A2,12"
BRANDS = "Part,Brand,Price,Stock|SPB2500,Gates,10,{}|SPB2500,Bando,12,{}"


def checked(text, **options):
    return check(**FAN | options, prices=upload(text)).designs[0]


def substitutes(rows, **options):
    return [other.part for other in checked(f"Part,On hand|{rows}", **options).shelf.substitutes]


def list_of(*designs, stock=99):
    parts = {line.part + " sheave" * ("/" in line.part) for one in designs for line in one.bom if line.is_costed}
    return upload("|".join(["Part,Price,Stock", *(f"{part},0.1,{stock}" for part in sorted(parts))]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Part,Price,Stock|SPB2500,10,0", "none in stock"),
        ("Part,Price,Stock|SPB2500,10,3", "only 3 in stock"),
        ("Part,Price,Stock|SPB2500,10,4", ""),
        ("Part,Price,Stock|SPB2500,10,yes", ""),
        ("Part,Price,Stock|SPB2500,10,|B60,5,1", ""),
        ("Part,Price|SPB2500,10", ""),
        ("Artikel;Bestand|B60;3", "not on the stock list"),
        (BRANDS.format(2, 2), "only 2 in stock, and 2 of another brand or offer"),
    ],
)
def test_a_shortage_is_told_only_where_it_is_known(text, words):
    design = checked(text)
    assert shortage(design.bom[0]) == words
    assert bool(design.shelf) == bool(words)


@pytest.mark.parametrize(("stocks", "brand", "cost"), [((4, 9), "Gates", 40), ((3, 4), "Bando", 48)])
def test_a_set_comes_from_the_cheapest_offer_that_has_it(stocks, brand, cost):
    [line] = checked(BRANDS.format(*stocks)).order
    assert (line.brand, line.cost, line.is_short) == (brand, cost, False)


@pytest.mark.parametrize(
    ("stocks", "lines"),
    [
        ((8, 8), [("Gates", 8, 80, False)]),
        ((5, 8), [("Bando", 8, 96, False)]),
        ((5, 7), [("Gates", 4, 40, False), ("Bando", 4, 48, False)]),
        ((3, 5), [("Bando", 4, 48, False), ("Gates", 4, 40, True)]),
    ],
)
def test_each_drive_of_a_plant_gets_a_whole_set(stocks, lines):
    order = batch(pd.DataFrame([FAN, FAN]), prices=upload(BRANDS.format(*stocks))).bom
    assert [(line.brand, line.quantity, line.cost, line.is_short) for line in order] == lines


def test_a_store_list_without_prices_offers_the_cogged_belt():
    result = check(**FAN, prices=upload(STORE))
    design = Result.model_validate_json(result.to_json()).designs[0]
    assert shelf_words(design, "si").startswith("none of SPB2500; XPB2500 fits these pulleys, 12 on hand")
    assert design.shelf.substitutes[0].margin == pytest.approx(check(**FAN | {"part": "XPB2500"}).designs[0].margin)
    frame = batch(pd.DataFrame([FAN]), prices=upload(STORE)).to_frame()
    assert frame.shortage[0] == "SPB2500 (none in stock)"
    assert "XPB2500 fits" in frame.on_the_shelf[0]
    with pytest.raises(InputError, match="gives only stock"):
        select(**NEW_FAN, rank_by="cost", prices=upload(STORE))


def test_a_substitute_needs_a_whole_set_the_same_grooves_and_the_power():
    assert substitutes("XPB2500,3|XPB2500,3|B96,9|5V1000,9|SPB3000,9") == []
    assert substitutes("SPB2500,9", part="XPB2500") == ["SPB2500"]
    assert substitutes("SPB2500,9", part="XPB2500", power="37kW") == []  # four SPB carry 32.6 kW
    assert substitutes("SPB2500,9", part="XPB2500", power=None) == []
    assert substitutes("SPB2500,9", part="4/SPB2500", count=None) == ["SPB2500"]


def test_a_neighbouring_length_comes_with_its_centres():
    [other] = checked("Part,Qty|B61,4|B75,4", part="B60", driven_size="180mm", power="5kW").shelf.substitutes
    assert (other.part, other.centre_change_mm) == ("B61", pytest.approx(25.4 / 2, abs=1))


def test_identify_gives_the_offers_of_true_interchanges():
    [match] = identify("4 x B60", prices=upload("Part,Price,Stock|B60,9,2|B60,11,4|BX60,14,3|5V630,20,9"))
    assert [(offer.unit_price, offer.has_enough) for offer in match.offers] == [(11, True), (9, False)]
    assert {other.part: other.offers[0].stock for other in match.equivalents if other.offers} == {"BX60": 3}


def test_every_output_with_a_price_has_the_shortage(run, tmp_path):
    result = select(**NEW_FAN, prices=list_of(select(**NEW_FAN).designs[0], stock=0))
    words = f"{result.designs[0].bom[0].part} (none in stock)"
    result.save(saved := tmp_path / "fan.json")
    assert words in " ".join(run(f"bom {saved}").output.split())
    assert "none in stock" in run(f"bom {saved} --format csv").output
    assert words in " ".join(compare(result).notes)
    run(f"report {saved} --costs -o {tmp_path}/costs.html")
    assert words in (tmp_path / "costs.html").read_text()


@pytest.mark.parametrize(
    "duty",
    [
        NEW_FAN,
        {"power": "2.2kW", "speed": 1450, "output_speed": 500, "machine": "belt conveyor", "kind": "chain"},
        {"power": "5hp", "speed": 1750, "output_speed": 900, "machine": "fan", "variable_pitch": True},
    ],
)
def test_the_best_priced_design_follows_the_first_choice(duty):
    first, *_, last = select(**duty).designs
    designs = select(**duty, top=1, prices=list_of(last, stock=0)).designs
    assert [design.is_best_priced for design in designs] == [False, True]
    assert designs[0].stages[0].name == first.stages[0].name
    assert designs[1].cost and designs[1].passed and designs[1].score <= last.score + 1e-6
    assert designs[1].bom[0].is_short


@pytest.mark.parametrize(
    ("power", "speed", "output_speed", "machine"),
    [
        ("2.2kW", 1440, 800, "fan"),
        ("11kW", 1460, 1100, "fan"),
        ("5.5kW", 2900, 1800, "centrifugal pump"),
        ("3hp", 1750, 820, "fan"),
        ("25hp", 1770, 1300, "centrifugal pump"),
    ],
)
def test_the_example_list_prices_ordinary_fans_and_pumps(power, speed, output_speed, machine):
    result = select(power=power, speed=speed, output_speed=output_speed, machine=machine, prices=EXAMPLE)
    [best] = [design for design in result.designs if design.is_best_priced]
    assert best.cost and best.margin < 3
    assert "Price (made up)" in [column.header for column in result.columns]


def test_the_pages_take_a_stock_list():
    from fastapi.testclient import TestClient

    from selector.web.app import create_app

    client = TestClient(create_app(), base_url="http://127.0.0.1")
    files = {"prices": ("store.csv", STORE.replace("|", "\n").encode())}
    assert "XPB2500 fits these pulleys, 12 on hand" in client.post("/check", data=FAN, files=files).text
    assert "XPB2500 replaces it, 12 on hand" in client.post("/identify", data={"marking": "SPB2500"}, files=files).text
    files = {"prices": ("prices.csv", EXAMPLE.read_bytes())}
    assert "best fully priced" in client.post("/select", data=NEW_FAN, files=files).text
