import gc
import math

import pandas as pd
import pytest

from selector import Batch, InputError, batch, select

FAN = {"power": "7.5kW", "speed": 1450, "output_speed": 600, "machine": "fan"}
EXISTING = {
    "power": "3kW",
    "speed": 1450,
    "machine": "fan",
    "part": "B60",
    "driver_size": "160mm",
    "driven_size": "315mm",
}
CHAIN = {"power": "0.3kW", "speed": 60, "service_factor": 1, "part": "60", "driver_size": "17t", "driven_size": "30t"}


def run_rows(*rows, **options):
    return batch(pd.DataFrame(rows), **options)


def test_a_row_gets_the_design_that_select_gives():
    duties = [
        FAN,
        FAN | {"power": "20hp", "kind": "chain"},
        FAN | {"speed": "700..1450"},
        FAN | {"driven_size": "400mm"},
    ]
    result = run_rows(*duties)
    assert [row.designs for row in result.rows] == [select(**duty, top=1).designs for duty in duties]
    assert list(result.to_frame()["tag"]) == ["row 2", "row 3", "row 4", "row 5"]


def test_bad_rows_are_named_and_the_others_run():
    rows = [
        FAN | {"power": "7.5"},
        FAN | {"power": "9000kW"},
        EXISTING | {"power": "9kW"},
        EXISTING | {"part": "B25"},
        EXISTING | {"part": "SPB2000", "v_flat": "yes"},
        FAN | {"quantity": 1.5},
        FAN | {"count": 2},
        EXISTING,
        FAN,
    ]
    result = run_rows(*rows, kind="vbelt")
    assert [row.passed for row in result.rows] == [False] * 7 + [True] * 2
    causes = [
        'row 2, power: "7.5" has no unit',
        "nothing fits",
        "To pass",
        "too short",
        "flat",
        "whole",
        "names no part",
    ]
    for problem, cause, row in zip(result.problems, causes, range(2, 9), strict=True):
        assert cause in problem.message and problem.row == row and f"row {row}" in problem.message
    assert len(result.to_frame()) == 9 and not result.passed


def test_a_unit_in_the_cell_beats_the_header_and_unknown_columns_are_reported():
    rest = {"speed": 1450, "ratio": 2, "sf": 1.2, "max diamter": 5}
    result = run_rows({"Power (kW)": 3} | rest, {"Power (kW)": "3 hp"} | rest, kind="vbelt")
    assert [row.duty.power_kw for row in result.rows] == pytest.approx([3, 2.2371])
    assert "Is it max_diameter?" in result.problems[0].message


def test_the_bill_is_consolidated_with_tags_and_spares():
    result = run_rows(FAN | {"tag": "A", "quantity": 2}, FAN | {"tag": "B", "quantity": 3}, spares="30%", series="SPZ")
    belts, *wheels = (line for line in result.bom if not line.is_accessory)
    count = result.rows[0].designs[0].stages[0].count
    assert (belts.quantity, belts.spares, belts.tags) == (
        7 * count,
        2 * count,
        ["A", "B"],
    )  # 5 sets, and 1.5 rounded up
    assert sum(line.quantity for line in wheels) == 5 * 4
    assert not any(line.spares for line in wheels)


def test_chain_is_rounded_up_to_boxes_and_existing_wheels_are_not_ordered():
    prices = pd.DataFrame({"part": ["60"], "price": [0.5]})
    chain, link = run_rows(CHAIN | {"links": 100, "quantity": 2}, CHAIN | {"links": 130}, prices=prices).bom
    assert (chain.quantity, chain.unit) == (math.ceil(330 / 160), "boxes")  # 160 pitches to 10 ft
    assert (chain.unit_price, chain.cost) == (80, 240)
    assert (link.quantity, link.cost) == (3, None)


def test_progress_and_a_saved_batch(tmp_path):
    calls = []
    result = run_rows(EXISTING, progress=lambda done, total: calls.append((done, total)))
    result.save(tmp_path / "batch.json")
    assert calls == [(1, 1)]
    assert Batch.load(tmp_path / "batch.json").to_json() == result.to_json()


def test_too_many_rows_are_refused(tmp_path):
    (tmp_path / "long.csv").write_text("power,speed\n" + "1kW,1450\n" * 100_001)
    with pytest.raises(InputError, match=r"100,?000"):
        batch(tmp_path / "long.csv")


def test_a_very_long_list_is_held_compressed_and_reads_the_same(monkeypatch):
    rows = [FAN, EXISTING | {"power": "9kW"}, FAN | {"power": "7.5"}, FAN | {"tag": 'a "quoted"\nline'}]
    plain = run_rows(*rows, kind="vbelt")
    monkeypatch.setattr("selector.api.batch.MOST_UNPACKED_ROWS", 1)
    monkeypatch.setattr("selector.api.batch.CHUNK_ROWS", 1)
    packed = run_rows(*rows, kind="vbelt")
    assert not isinstance(packed.rows, list)
    assert list(packed.rows) == plain.rows == packed.rows[:]
    assert packed.to_json() == plain.model_dump_json(indent=2) + "\n"
    assert packed.model_dump() == plain.model_dump()


def test_a_batch_leaves_the_collector_as_it_found_it():
    usual = gc.get_threshold()
    with pytest.raises(ZeroDivisionError):
        run_rows(FAN, progress=lambda done, total: 1 / 0)
    assert gc.get_threshold() == usual


def test_a_batch_of_trains_leaves_no_cycles_for_each_row():
    """No full collection runs during a batch, so a long one would keep them all."""

    def garbage(count):
        rows = [{"power": f"{3 + row}hp", "speed": 1750, "ratio": 30, "machine": "conveyor"} for row in range(count)]
        gc.collect()
        gc.disable()
        try:
            batch(pd.DataFrame(rows))
            return gc.collect()
        finally:
            gc.enable()

    garbage(30)  # which fills the caches
    assert garbage(30) - garbage(5) < 25 * 20  # the cells of a row, as they were read


def test_the_motor_and_the_conditions_have_columns(tmp_path):
    path = tmp_path / "duties.csv"
    path.write_text(
        "power,speed,ratio,machine,Motor,Ambient (°C),Starts/h,Environment\n"
        "5.5kW,1450,2,fan,132S,-20,12,dusty;explosive\n5.5kW,1450,2,fan,,,,explosiv\n",
        encoding="utf-8",
    )
    first, second = batch(path).rows
    duty = first.duty
    assert (duty.driver_shaft_mm, duty.ambient_c, duty.starts, duty.environment) == (
        38,
        -20,
        12,
        ["dusty", "explosive"],
    )
    assert "explosiv" in second.error


def test_a_column_that_holds_something_else_is_ignored_with_a_note(tmp_path):
    path = tmp_path / "duties.csv"
    path.write_text(
        "power,speed,ratio,machine,Motor,Environment\n5.5kW,1450,2,fan,WEG W22,outdoor\n90kW,1450,2,fan,90,\n"
    )
    result = batch(path)
    assert all(row.passed for row in result.rows) and len(result.problems) == 2
