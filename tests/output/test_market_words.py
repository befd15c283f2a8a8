"""A design's pages keep to its market's words and units, and its request for quotation says all that a shop needs."""

import io
import re

import pandas as pd
import pytest
from openpyxl import load_workbook

import selector
from selector.models.design import BomLine
from selector.output.bom import line_words
from selector.output.formats import batch_formats, result_formats, rfq_formats
from selector.output.market_words import in_market
from selector.output.screen import result_screen
from selector.output.summaries import summary_of

FAN = {"speed": 1750, "machine": "fan", "symptom": "squeal"}
US_BELTS = FAN | {"part": "B75", "count": 2, "driver_size": "5.4in", "driven_size": "12.4in", "power": "15hp"}
METRIC_BELTS = FAN | {"part": "SPB2000", "driver_size": "125mm", "driven_size": "315mm", "power": "15kW"}
CHAIN = {"power": "3kW", "speed": 100, "output_speed": 35, "machine": "belt conveyor", "kind": "chain"}
FLAT = {"power": "10hp", "speed": 1750, "output_speed": 600, "machine": "fan", "kind": "flat"}
COUPLED = {"power": "5hp", "speed": 1750, "output_speed": 60, "machine": "mixer", "mounting": "foot"}
COUPLED |= {"driver_shaft": "1-1/8in", "driven_shaft": "2-7/16in"}


def nouns(text):
    return set(re.findall(r"\b(pulley|sheave|bushing|bush)e?s?\b", text.lower()))


def request_text(result):
    return " ".join(rfq_formats(result, None)["html"]().split())


def sheet_of(content, title):
    headings, *rows = load_workbook(io.BytesIO(content))[title].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


@pytest.mark.parametrize(("duty", "words"), [(US_BELTS, {"sheave", "bushing"}), (METRIC_BELTS, {"pulley", "bush"})])
def test_a_screen_and_a_sheet_keep_to_one_market(duty, words):
    result = selector.check(**duty)
    repair = result.design(1).to_order.rank
    screens = [result_screen(result, result.duty.shown_units, rank, full=True) for rank in (1, repair)]
    sheets = [result_formats(result, None, rank)["html"]().partition("<footer>")[0] for rank in (1, repair)]
    assert nouns(" ".join(screens)) == words
    assert nouns(" ".join(sheets)) == words


def test_a_drum_a_flag_and_the_users_words_keep_their_names():
    stages = selector.check(**US_BELTS).design(1).stages
    text = 'Pulleys and bushes; the head pulley; --pulley; machine "tail end pulley"; re-sheave'
    assert in_market(text, stages) == text.replace("Pulleys and bushes", "Sheaves and bushings")


@pytest.mark.parametrize(
    ("duty", "words"),
    [(METRIC_BELTS, "1 belt"), ({"part": "60", "links": 112, "driver_size": "17t", "driven_size": "45t"}, "1 strand")],
)
def test_an_assumed_count_says_of_what(duty, words):
    assert words in selector.check(**duty).duty.defaults


def test_a_chain_that_alone_has_the_measured_sizes_is_named():
    """ANSI 40 has a pitch of 1/2 in, rollers of 0.312 in and a width of 5/16 in."""
    first, *others = selector.identify(pitch="0.5in", roller="0.312in", width="0.3125in")
    assert others
    assert "40 matches your measurements. The others are close, but differ." in first.notes


def test_alternatives_in_a_us_workbook_are_in_inches():
    plant = selector.batch(pd.DataFrame([US_BELTS | {"power": "5hp"}]), alternatives=True)
    drives = [row["Drive"] for row in sheet_of(batch_formats(plant, None)["xlsx"](), "Alternatives")]
    assert any(drive.endswith(" on 5.4 / 12.4 in") for drive in drives)


def test_a_metric_bore_stays_in_millimetres_in_a_us_workbook():
    result = selector.select(**FLAT, driver_shaft="1-3/8in", driven_shaft="45mm")
    rows = sheet_of(result_formats(result, None)["xlsx"](), "Specifications")
    bores = [(row["Value"], row["Unit"]) for row in rows if row["Specification"] == "bore"]
    assert bores == [(pytest.approx(1.375), "in"), (45, "mm")]


def test_a_pack_of_belting_is_in_feet():
    line = BomLine("belting", "flat belt", 2, "m", order_quantity=3.048)
    assert line_words(line, "us") == "flat belt; order 10 ft to fill the pack"


@pytest.mark.parametrize(
    ("duty", "keys"),
    [
        (CHAIN | {"driver_shaft": "35mm", "driven_shaft": "50mm"}, ["10 x 8 mm"]),  # ISO 773; the other has a bush
        (FLAT | {"driver_shaft": "1-3/8in", "driven_shaft": "1-15/16in"}, ["5/16 x 5/16 in", "1/2 x 1/2 in"]),  # B17.1
    ],
)
def test_a_request_gives_the_key_of_each_bored_part(duty, keys):
    assert re.findall(r"for a ([^<]*) parallel key", request_text(selector.select(**duty))) == keys


def test_a_request_gives_the_keys_of_a_couplings_shafts():
    assert "5/8 x 5/8 in key on the 2-7/16 in shaft" in request_text(selector.select(**COUPLED))


def test_a_request_has_lines_for_the_buyer():
    text = rfq_formats(selector.select(**FLAT), None)["table"]()
    assert re.search(r"Contact name and company: _+\nPhone and email: _+\n", text)


def test_a_notebook_draws_what_the_command_draws():
    result = selector.select(**COUPLED)
    drawn = result_formats(result, None)["svg"]()
    assert "2-7/16 in" in drawn
    assert summary_of(result).draw() == drawn
    assert summary_of(result.design(1)).draw() == drawn
