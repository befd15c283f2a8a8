"""What a stranger reads on the pages and the printed sheet."""

import re
from html import unescape

import pytest

import selector
from selector.errors import InputError
from selector.models.result import Result
from selector.output.report.page import design_sheet
from selector.output.report.plain_words import without_flags
from tests.support import ROOT

FAN = {"power": "4kW", "speed": 1450, "machine": "fan"}
BELT = {"part": "B60", "driver_size": "125mm", "driven_size": "250mm"}
CHAIN = {"part": "60", "driver_size": "17t", "driven_size": "65t", "links": 122}
PROGRAM_TEXT = re.compile(r".{0,40}(?:(?<![\w-])--[a-z]|selector [a-z]|`).{0,40}")


def words(html):
    return " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]+>", " ", html, flags=re.S)).split())


def test_a_chain_near_its_limit_is_usable_and_to_be_ordered(client):
    # 9.21 / (12 x 0.75) is 2.33 % over, of 3 % allowed
    text = words(client.get("/chain-wear?chain=60&pitches=12&length=9.21in").text)
    assert "still usable, but order a new one now. It has worn 2.33 %" in text
    assert re.search("Replace now [a-z ]+ no ", text) and "Wear allowance used" in text


@pytest.mark.parametrize(
    "marking", ["10 DP", "10DP", "DP10", "dp 10", "10 D.P.", "10 diametral pitch", "10DP 20T", "20T 10 DP spur gear"]
)
def test_a_diametral_pitch_is_refused_with_its_cause_and_a_way_out(marking):
    cause = "Only module gears are listed and rated. 10 DP is module 2.54, which does not mesh with module 2.5."
    with pytest.raises(InputError, match=f"{cause}.*calc spur --diametral-pitch 10"):
        selector.check(part=marking, driver_size="20t", driven_size="60t", kind="gear")
    assert selector.identify(marking)[0].notes[0] == cause


def test_the_way_out_for_a_diametral_pitch_works(run):
    screen = run("calc spur --diametral-pitch 10 --driver-teeth 20 --driven-teeth 60 --units si").stdout
    assert "101.6" in screen  # centres: (20 + 60) / (2 x 10) = 4 in


def test_the_nearest_chains_have_their_links(client):
    # 2 x 600 / 19.05 + 38 + (38 / 2 pi)^2 x 19.05 / 600 = 102.2 links
    text = words(client.get("/check?part=12B-1&driver_size=19t&driven_size=57t&centre=600mm").text)
    assert "12B-1 chain, 102 links, at 599 mm centres" in text and "Or 12B-1 chain, 104 links, at 618 mm." in text
    assert "Power not checked: no speed given" in text


@pytest.mark.parametrize(
    ("options", "phrase"),
    [
        (BELT | FAN | {"symptom": "squeal", "starts": 30}, "installation allowance"),
        (BELT | FAN | {"idlers": "1", "driver": "gearmotor"}, "a layout calculation gives the true path"),
        (BELT, "Add the driver speed"),
        (CHAIN | FAN | {"speed": 300, "symptom": "noise"}, "link-plate rating per strand"),
        (CHAIN | FAN | {"speed": 300}, "minimum driven shaft diameter, for torsion alone, in C45 (1045)"),
    ],
)
def test_a_sheet_names_no_flag_or_command(options, phrase):
    text = words(design_sheet(selector.check(**options), appendix=True))
    assert phrase in text and PROGRAM_TEXT.findall(text) == []


@pytest.mark.parametrize("name", ["check", "select"])
def test_nor_does_the_sheet_of_an_older_result(name):
    result = Result.load(ROOT / f"tests/fixtures/files-v1/{name}.json")
    text = words(design_sheet(result, appendix=True))
    assert "Bill of materials" in text and PROGRAM_TEXT.findall(text) == []


def test_flags_become_words_and_the_users_own_text_stays():
    assert without_flags('"a --b": give --max-side-load.') == '"a --b": give the maximum overhung load.'
