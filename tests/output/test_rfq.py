"""A request for quotation: what it says, what it keeps back, and its return as a price list."""

import csv
import io
import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

import selector
from selector.cli import main
from selector.output.formats import order_formats, rfq_formats

EXAMPLES = Path(__file__).parents[2] / "examples"
FAN = {"power": "10hp", "speed": 1750, "output_speed": 600, "machine": "fan", "driver_shaft": "1-3/8in"}
CHAIN = {"power": "3kW", "speed": 100, "output_speed": 35, "machine": "belt conveyor", "kind": "chain"}
CHAIN |= {"driver_shaft": "35mm", "driven_shaft": "50mm"}
ELEVATOR = {"power": "15hp", "speed": 1750, "output_speed": 45, "machine": "bucket elevator"}
FLAT = {"power": "20hp", "speed": 1750, "output_speed": 800, "machine": "fan", "kind": "flat"}


def filled_in(answer, folder, sets=1, **own_cells):
    """The workbook with every line at 10 EUR, but for the cells that are given by part."""
    path = folder / "quotation.xlsx"
    selector.rfq(answer, sets=sets).save(path)
    book = load_workbook(path)
    rows = list(book.active.iter_rows())
    top = next(place for place, row in enumerate(rows) if row[0].value == "No.")
    for row in rows[:top]:  # the buyer's own lines
        row[0].value = re.sub("_{4,}", "A. Buyer, Parts & Price Ltd, +1 555 0100, a@example.com", row[0].value or "")
    for row in rows[top + 1 :]:
        cells = {heading.value: cell for heading, cell in zip(rows[top], row, strict=True)}
        answers = {"Unit price": 10, "Delivery time": "3 weeks"} | own_cells.get(cells["Part"].value, {})
        for heading, value in answers.items():
            cells[heading].value = value
    rows[top + 1][[cell.value for cell in rows[top]].index("Currency")].value = "EUR"
    book.save(path)
    return path


def text_of(answer, **options):
    return " ".join(rfq_formats(answer, None, **options)["table"]().split())


@pytest.mark.parametrize("duty", [FAN, CHAIN, ELEVATOR, FLAT])
def test_a_filled_in_request_prices_every_line(duty, tmp_path):
    prices = filled_in(selector.select(**duty), tmp_path)
    design = selector.select(**duty, prices=prices).design(1)
    for line in design.order:
        units = line.quantity / 0.3048 if line.unit == "m" else line.quantity
        assert (line.cost, line.currency) == (pytest.approx(10 * units, abs=0.01), "EUR"), line.part
    assert design.cost == pytest.approx(sum(line.cost for line in design.bom if line.is_costed))


@pytest.mark.parametrize(("per", "price", "cost"), [("m", 20, 55.88), ("ft", 6, 55), ("5 m box", 90, 90)])
def test_chain_may_be_quoted_by_length(per, price, cost, tmp_path):
    """110 pitches of 25.4 mm are 2.794 m, or 9.167 ft."""
    prices = filled_in(selector.select(**CHAIN), tmp_path, **{"16B-1": {"Unit price": price, "Price per": per}})
    chain = selector.select(**CHAIN, prices=prices).design(1).bom[0]
    assert (chain.quantity, chain.cost) == (110, cost)


def test_a_blank_line_stays_unpriced(tmp_path):
    result = selector.select(**FAN)
    belt = result.design(1).bom[0].part
    priced = selector.select(**FAN, prices=filled_in(result, tmp_path, **{belt: {"Unit price": None}}))
    assert [line.part for line in priced.design(1).order if line.cost is None] == [belt]
    assert priced.design(1).cost is None


def test_a_quotation_does_not_price_another_unit_of_the_same_name(tmp_path):
    first = selector.select(**ELEVATOR)
    other = selector.select(**ELEVATOR | {"power": "20hp"}, prices=filled_in(first, tmp_path))
    asked, unit = (next(one for one in each.design(1).bom if one.category == "reducer") for each in (first, other))
    assert (unit.part, unit.cost) == (asked.part, None)


def test_a_plant_is_priced_by_its_request(tmp_path):
    prices = filled_in(selector.batch(EXAMPLES / "equipment.csv"), tmp_path)
    lines = selector.batch(EXAMPLES / "equipment.csv", prices=prices).bom
    assert [line.cost for line in lines] == [10 * line.quantity for line in lines]


def test_the_users_prices_leave_no_trace():
    priced = selector.select(**CHAIN, prices=EXAMPLES / "prices.csv")
    assert any(line.cost for line in priced.design(1).bom)
    assert text_of(priced) == text_of(selector.select(**CHAIN))


def test_it_lists_what_is_open_and_sizes_the_guard():
    result = selector.select(**ELEVATOR)
    text = text_of(result)
    assert "- Driven shaft: diameter and keyway" in text
    assert "- Backstop: direction of rotation." in text
    assert "centres: 24-13/16 in" in text  # 24.83 in, to a sixteenth


def test_the_users_words_stay_text(tmp_path):
    request = selector.rfq(selector.select(**FAN), project="<b>Kiln</b>", author="=1+1")
    request.save(tmp_path / "request.html")
    request.save(tmp_path / "request.xlsx")
    assert "&lt;b&gt;Kiln&lt;/b&gt;" in (tmp_path / "request.html").read_text()
    cell = load_workbook(tmp_path / "request.xlsx").active["A3"]
    assert (cell.value, cell.data_type) == ("From: =1+1", "s")


def test_the_command_takes_a_row_of_a_batch(tmp_path):
    plant = selector.batch(EXAMPLES / "equipment.csv")
    plant.save(tmp_path / "plant.json")
    tag = plant.rows[0].tag
    said = CliRunner().invoke(main, ["rfq", str(tmp_path / "plant.json"), "--row", tag, "--project", "Mill"])
    assert f"Project: Mill\nFor: {tag}, design 1: " in said.output
    refused = CliRunner().invoke(main, ["rfq", str(tmp_path / "plant.json"), "--design", "2"])
    assert (refused.exit_code, "Add --row" in refused.output) == (2, True)


@pytest.mark.parametrize(
    ("units", "heading", "unit_mm"), [(None, "Driver diameter (in)", 25.4), ("si", "Driver diameter (mm)", 1)]
)
def test_a_workbook_is_in_the_users_units(units, heading, unit_mm, tmp_path):
    result = selector.select(**FAN)
    result.save(tmp_path / "fan.xlsx", units=units, design=2)
    book = load_workbook(tmp_path / "fan.xlsx")
    designs, order = (dict(zip(*list(book[title].values)[:2], strict=True)) for title in ("Designs", "BOM"))
    assert designs[heading] * unit_mm == pytest.approx(result.design(1).stages[0].driver.diameter_mm)
    assert order["Design"].startswith("design 2: ")


def test_a_csv_order_keeps_its_metres_and_adds_feet():
    belt = next(csv.DictReader(io.StringIO(order_formats(selector.select(**FLAT), None)["csv"]())))
    assert (belt["unit"], belt["us_unit"]) == ("m", "ft")
    assert float(belt["us_quantity"]) == pytest.approx(float(belt["quantity"]) / 0.3048, abs=1e-3)


def test_three_drives_keep_their_cut_lengths_and_their_references():
    result = selector.select(**CHAIN)
    one, three = selector.rfq(result), selector.rfq(result, sets=3)
    assert [line.quantity for line in three.lines] == [3 * line.quantity for line in one.lines]
    assert [line.identity for line in three.lines] == [line.identity for line in one.lines]
    text = text_of(result, sets=3)
    for words in ("330 pitches", "Number of drives: 3", "Date: 20", "Reply by: __", "Delivery address: __"):
        assert words in text
    assert "supply 3 cut lengths of 110 pitches" in rfq_formats(result, None, sets=3)["html"]()


@pytest.mark.parametrize("duty", [FAN, CHAIN, ELEVATOR, FLAT])
def test_a_request_for_three_reads_back_as_unit_prices(duty, tmp_path):
    result = selector.select(**duty)
    costs = []
    for sets in (1, 3):
        priced = selector.select(**duty, prices=filled_in(result, tmp_path, sets))
        costs.append([line.cost for line in priced.design(1).order])
    assert all(costs[0])
    assert costs[1] == costs[0]


def test_belts_stay_in_sets():
    result = selector.select(power="45kW", speed=1450, output_speed=700, machine="fan", kind="vbelt")
    belts = result.design(1).bom[0].quantity
    assert f"supply 2 sets of {belts}, one set for each drive" in rfq_formats(result, None, sets=2)["html"]()


@pytest.mark.parametrize("sets", [0, -1, 2.5, "three", 10000])
def test_the_number_of_drives_is_a_whole_number(sets):
    with pytest.raises(selector.InputError, match="is not a number of drives"):
        selector.rfq(selector.select(**CHAIN), sets=sets)


def test_it_states_the_power_of_a_machine_that_runs_faster():
    result = selector.select(**FAN)
    stage = result.design(1).stages[0]
    stage.power_kw = 11 * 0.7457
    assert "Power that the machine takes: 11 hp at" in text_of(result)
