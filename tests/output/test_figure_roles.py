"""Screens and sheets read a figure's role and precision, and results that were saved without them get them back."""

import json
import shutil

import pytest

from selector import Result, check, select
from selector.output.precision import check_values, fitting_value
from selector.output.settings import settings
from tests.support import ROOT

DUTY = {"power": "4kW", "speed": 1450, "machine": "belt conveyor"}
QUESTIONS = {
    **{kind: {"kind": kind, "output_speed": 600} for kind in ("vbelt", "ribbed", "synchronous", "flat", "chain")},
    "inch vbelt": {"kind": "vbelt", "output_speed": 600, "market": "us", "driven_shaft": "1.375in"},
    "banded": {"kind": "vbelt", "output_speed": 600, "banded": True, "max_width": "4in"},
    "gear": {"kind": "gear", "power": "0.2kW", "speed": 400, "output_speed": 200},
    "rope": {"kind": "rope", "power": "30kW", "speed": 300, "output_speed": 150},
    "reducer": {"kind": "reducer", "output_speed": 60},
    "worm": {"kind": "worm", "power": "0.55kW", "output_speed": 48},
}
# What results without roles called the figures that now have other names.
OLDER_NAMES = {
    "installation allowance": "installation travel, in",
    "take-up allowance": "take-up travel, out",
    "static tension per span": "static tension, a span",
    "minimum driven shaft diameter, for torsion alone, in C45 (1045)": "minimum driven shaft diameter",
}


def answer(name):
    if name == "unrated chain":
        return check(**DUTY, part="520", links=110, driver_size="15t", driven_size="42t", strength="30kN")
    return select(**DUTY | QUESTIONS[name], top=1)


def without_roles(fields):
    return {key: value for key, value in fields.items() if key not in ("role", "precision", "is_set")}


def printed(stage, system):
    figures = [fitting_value(figure, stage, system) for figure in stage.fitting]
    return settings(stage, system), figures, [check_values(check, system) for check in stage.checks]


@pytest.mark.parametrize("name", [*QUESTIONS, "unrated chain"])
def test_an_older_result_gives_the_same_sheet(run, tmp_path, name):
    text = answer(name).to_json()
    for now, then in OLDER_NAMES.items():
        text = text.replace(f'"{now}"', f'"{then}"')
    saved, sheets = tmp_path / "drive.json", []
    older = json.loads(text, object_hook=without_roles)
    order = json.loads(text)["designs"][0]  # no result has specifications without their roles
    older["designs"][0] |= {"bom": order["bom"], "accessories": order["accessories"]}
    for data in (json.loads(text), older):
        saved.write_text(json.dumps(data))
        stage = Result.load(saved).designs[0].stages[0]
        sheets.append((run("report drive.json --units us").stdout, printed(stage, "us")))
    assert stage.part in sheets[0][0]
    assert sheets[0] == sheets[1]


@pytest.mark.parametrize("name", [*QUESTIONS, "unrated chain"])
def test_names_may_be_reworded(name):
    stage = answer(name).designs[0].stages[0]
    before = printed(stage, "us")
    stage.name = "reworded"
    for line in (*stage.fitting, *stage.checks):
        line.name = "reworded"
    assert before[0]
    assert printed(stage, "us") == before


def test_the_first_release_keeps_its_settings(run, tmp_path):
    path = shutil.copy(ROOT / "tests/fixtures/files-v1/check.json", tmp_path)
    assert settings(Result.load(path).designs[0].stages[0], "si") == {
        "Tension": "deflect one belt 6 mm at mid-span with 33 N when new, 25 N when used",  # 6.203, 32.67, 25.13
        "Belt frequency": "65 Hz when new, 57 Hz when used",  # 65.04, 57.04
        "Centres": "404 mm; allow 24 mm closer to fit, and 47 mm further apart to take up",  # 404.49, 23.55, 47.1
    }
    assert "to the figures for a used belt" in run("report check.json").stdout
