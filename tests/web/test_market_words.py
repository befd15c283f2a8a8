"""A page in its market's words, with the drawing that the command makes."""

import base64
import re

import pytest

COUPLED = "units=us&power=5&speed=1750&output_speed=60&machine=mixer&mounting=foot&driven_shaft=2-7/16&design=1"
US_BELTS = "units=us&part=B75&count=2&driver_size=5.4&driven_size=12.4&power=15"
METRIC_BELTS = "units=si&part=SPB2000&driver_size=125&driven_size=315&power=15"


def test_the_page_shows_the_drawing_that_is_downloaded(client):
    page = client.get(f"/select/design?{COUPLED}").text
    shown = base64.b64decode(re.search(r'srcset="data:[^,]*,([^"]*)"', page)[1]).decode()
    assert "2-7/16 in" in shown
    assert shown.strip() == client.get(f"/select/drawing.svg?{COUPLED}").text.strip()


@pytest.mark.parametrize(("drive", "noun"), [(US_BELTS, "sheave"), (METRIC_BELTS, "pulley")])
def test_a_check_keeps_to_one_word(client, drive, noun):
    page = client.get(f"/check?{drive}&speed=1750&machine=fan&symptom=squeal").text
    assert f"Motor {noun} or sprocket" in page
    results = re.sub(r"<[^>]*>", " ", page.partition('id="results"')[2])
    assert set(re.findall("pulley|sheave", results.lower())) == {noun}
