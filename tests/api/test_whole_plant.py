"""A plant of 60 drives and its store, with made-up prices. The expectations are model-labelled.

Cogged belts save 1 - 93/95 = 2/95 of what the motor gives.
"""

import csv
import io
from collections import Counter
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

from selector import Batch, InputError, batch, check, compare
from selector.inputs.tables import Upload
from selector.output.batch import batch_screen, notes_of
from selector.output.workbook import to_workbook
from selector.output.workbook_contents import batch_sheets

FILES = Path(__file__).parents[1] / "fixtures/plant-60"
LISTED = {row["Tag"]: row for row in csv.DictReader(io.StringIO((FILES / "plant.csv").read_text()))}
FAN = {"part": "B60", "count": 3, "driver_size": "150mm", "driven_size": "300mm"}
FAN |= {"speed": 1450, "power": "7.5kW", "machine": "fan"}


@pytest.fixture(scope="module")
def plant():
    return batch(FILES / "plant.csv", prices=FILES / "stock.csv", energy_price=0.15, common_parts=True)


def line_of(plant, tag):
    [line] = (line for line in plant.work_list if line.tag == tag)
    return line


def saved_kwh(tag):
    row = LISTED[tag]
    return float(row["Motor kW"]) * float(row["Load %"] or 100) / 100 * float(row["Annual hours"] or 8760) * 2 / 95


def stock(text):
    return Upload("stock.csv", f"part,brand,price,stock\n{text}".encode())


def test_the_total_saving_by_hand(plant):
    """It is that of every wrapped belt that gives way to a cogged one, unless its fan then runs faster."""
    expected_kwh = 0
    for row in plant.rows:
        if row.designs and row.to_fit:
            [old], [new] = row.shown_design.stages, row.to_fit.stages
            if "X" in new.series and "X" not in old.series and new.output_speed_rpm <= old.output_speed_rpm + 1e-6:
                expected_kwh += saved_kwh(row.tag)
    assert expected_kwh > 70_000
    assert plant.work_total.energy_saved_kwh_year == pytest.approx(expected_kwh, abs=3)
    assert plant.work_total.saving_year == pytest.approx(0.15 * expected_kwh, abs=1)
    assert sum(upgrade.energy_saved_kwh_year for upgrade in plant.upgrades) == pytest.approx(expected_kwh, abs=3)


@pytest.mark.parametrize(
    ("tag", "cost", "kwh"),
    [("HM-1", 4 * 40, 75 * 0.85 * 4000), ("ID-1", 6 * 48, 55 * 0.8 * 8400), ("P-102", 3 * 40, 18.5 * 0.8 * 8000)],
)
def test_three_paybacks_by_hand(plant, tag, cost, kwh):
    line = line_of(plant, tag)
    assert (line.cost, line.payback_years) == pytest.approx((cost, cost / (0.15 * kwh * 2 / 95)), rel=1e-3)


def test_every_merged_drive_passes_check_and_is_the_work_of_its_line(plant):
    assert len(plant.common_parts.merges) >= 15
    for merge in plant.common_parts.merges:
        row, line = LISTED[merge.tag], line_of(plant, merge.tag)
        options = {"count": row["No. of belts"], "speed": row["Motor RPM"], "machine": row["Machine"]}
        options |= {"driver_size": f"{row['Motor sheave (mm)']}mm", "driven_size": f"{row['Driven sheave (mm)']}mm"}
        again = check(**options | {"power": f"{row['Motor kW']}kW"} | merge.options).designs[0]
        assert (again.verdict, again.stages[0].name) == ("passes", merge.after)
        assert merge.change in line.work and (line.cost, line.shortage) == (merge.cost, merge.shortage)
        assert plant.result(merge.tag).design(line.rank).stages[0].name == merge.after


def test_the_order_the_spares_and_the_upgrades_agree_with_the_work_list(plant):
    fitted = {line.tag: plant.result(line.tag).design(line.rank).stages[0] for line in plant.work_list if line.rank}
    needed, ordered = Counter(), Counter()
    for row in plant.rows:
        if row.tag in fitted or row.passed:
            stage = fitted.get(row.tag, row.shown_design.stages[0])
            needed[stage.part] += stage.count
            assert [spare.part for spare in plant.common_parts.spares if row.tag in spare.tags] == [stage.part]
    for line in plant.bom:
        if line.category == plant.bom[0].category:
            ordered[line.part] += line.quantity
    assert ordered == needed
    assert all(upgrade.name == fitted[upgrade.tag].name for upgrade in plant.upgrades)


def test_plain_b_pulleys_get_no_wedge_belt_unwarned(plant):
    assert [plant.row(tag).to_order.stages[0].series for tag in ("AHU-08", "AHU-16", "VS-1")] == ["BX"] * 3
    assert plant.row("P-101B").to_order.stages[0].part == "B75"
    assert "only if the grooves gauge as SPB" in line_of(plant, "DC-1").work


def test_a_line_tells_the_fitter_what_else_he_needs(plant):
    assert "The motor moves out" in line_of(plant, "AHU-06").work
    assert "a banded set is better" in line_of(plant, "HM-1").work
    assert 'Add a column "centre"' in line_of(plant, "CV-1").why
    assert plant.row("RB-1").to_fit is None  # a timing belt would need another motor


def test_a_set_that_is_short_is_short_everywhere(plant):
    assert line_of(plant, "HM-1").shortage == "XPC3150 (only 3 in stock)"
    assert {spare.part: spare.in_stock for spare in plant.common_parts.spares}["XPC3150"] is False


def test_the_lines_draw_on_the_stock_in_turn_and_name_what_is_on_the_shelf():
    found = batch(pd.DataFrame([FAN, FAN | {"h/a": 5000}]), prices=stock("BX60,X,18,4\nB60,X,9,9"), energy_price=0.15)
    assert [line.shortage for line in found.work_list] == ["", "BX60 (too few left after the work above)"]
    [line] = batch(pd.DataFrame([FAN]), prices=stock("BX60,X,18,0\nBX61,X,18,3\nB60,X,9,9")).work_list
    assert line.shortage == "BX60 (none in stock)" and line.on_the_shelf.startswith("BX61 fits these pulleys, 3 on")


def test_an_order_that_is_split_says_which_drive_gets_which_brand():
    rows = pd.DataFrame([FAN | {"tag": "one"}, FAN | {"tag": "two"}])
    found = batch(rows, prices=stock("B60,X,9,3\nB60,Y,10,3"), alternatives=False)
    assert [(line.brand, line.tags) for line in found.bom] == [("X", ["one"]), ("Y", ["two"])]


def test_a_merge_with_no_other_reason_waits_and_comes_last():
    rows = [FAN | {"tag": "standby", "h/a": 300}, FAN | {"tag": "duty", "part": "B61", "h/a": 6000}]
    duty, standby = batch(pd.DataFrame(rows), common_parts=True).work_list
    assert (duty.reason, standby.reason) == ("saving", "spares")
    assert standby.work.startswith("At the next belt change. Only a new belt: 3 x BX61 in place of 3 x B60.")
    assert standby.energy_saved_kwh_year == pytest.approx(7.5 * 300 * 2 / 95, abs=0.06)


def test_the_screen_says_each_fault_once_and_ends_with_the_work_list(plant):
    screen = batch_screen(plant, None)
    assert " ".join(screen.split()).count("must be at least 28.6 kW") == 1
    assert screen.split("\n\n")[-1].startswith("Total: ") and screen.count("\n") < 460
    assert "NOT its energy upgrades" in " ".join(batch_screen(batch(pd.DataFrame([FAN])), None).split())
    assert notes_of(plant)[0].startswith("DC-4: Fails")


def test_the_work_list_prints_across_a_page(plant):
    book = load_workbook(io.BytesIO(to_workbook(batch_sheets(plant))))
    sheet = book["Work list"]
    assert (sheet.page_setup.orientation, sheet.print_title_rows) == ("landscape", "$1:$1")
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert [cell.value for cell in book["Merges"][1] if "Area" in cell.value] == ["Area"]


def test_a_saved_row_keeps_its_tag_its_merge_and_the_price_of_energy(plant, run, tmp_path):
    plant.save(tmp_path / "plant.json")
    line = line_of(plant, "P-102")
    for command in ("draw", "report"):
        paper = run(f"{command} plant.json --row P-102 --design {line.rank}").stdout
        assert all(words in paper for words in ("P-102", "Area: Process", plant.row("P-102").to_fit.stages[0].part))
    lost = compare(Batch.load(tmp_path / "plant.json"), row="P-102").designs[0]
    assert lost.energy_cost_year == pytest.approx(18.5 * 0.8 * 8000 * 0.07 * 0.15)


@pytest.mark.parametrize(
    ("columns", "hours", "share"),
    [
        *(({"Load %": cell}, 8760, 0.75) for cell in ("70-80", "70 - 80 %", "70%-80%", "0.7-0.8", "70 to 80")),
        *(({"h/a": cell}, 5000, 1) for cell in ("4000-6000", "4,000\u20136,000 h", "4-6k", "4.000 bis 6.000")),
        ({"Measured kW": "5-7"}, 8760, 0.8),
        ({"Hours/day": 10, "days/week": "5-6"}, 10 * 5.5 * 52, 1),
    ],
    ids=str,
)
def test_a_range_is_read_by_its_middle(columns, hours, share):
    found = batch(pd.DataFrame([FAN | columns]))
    assert found.upgrades[0].energy_saved_kwh_year == pytest.approx(7.5 * share * hours * 2 / 95, abs=0.06)
    assert "the middle of a range of running hours or load" in found.rows[0].duty.defaults


@pytest.mark.parametrize("load", ["80-70", "70%-5kW"])
def test_what_is_no_range_is_refused(load):
    with pytest.raises(InputError, match=load):
        check(**FAN, load=load)


def test_an_unfamiliar_column_is_carried_through_and_saved(tmp_path):
    own = {"Zuständig": "Bob", "Shutdown window": "Q3", "Greased by": "a\udc80b", "x\udc80": "7"}
    found = batch(pd.DataFrame([FAN | {"tag": "F\ud800"} | own], dtype=object))
    assert found.problems == [] and found.rows[0].extra["Greased by"] == "a\\udc80b"
    for ending in ("json", "xlsx", "csv", "txt"):
        found.save(tmp_path / f"out.{ending}")
    assert Batch.load(tmp_path / "out.json").rows[0].tag == "F\\ud800"
