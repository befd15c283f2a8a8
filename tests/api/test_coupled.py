"""A pump or fan at its driver's own speed is coupled, and a fractional motor has its own frame."""

import pandas as pd
import pytest

from selector import Result, batch, select

PUMP = {"power": "40hp", "speed": 1775, "output_speed": 1775, "machine": "centrifugal pump"}
GEAR_PUMP = {"power": "7.5kW", "speed": 1450, "output_speed": 1450, "machine": "gear pump"}


def test_a_pump_at_motor_speed_gets_a_spacer_coupling_bored_for_both_shafts(tmp_path):
    """Frame 324T has a shaft of 2-1/8 in."""
    result = select(**PUMP, motor="324T", driven_shaft="1-3/8in")
    [design] = result.designs
    assert design.passed and [line.part for line in design.order] == ["spacer coupling", "drive guard"]
    assert "bore 2-1/8 in, and bore 1-3/8 in" in design.bom[0].description
    result.save(tmp_path / "pump.json")
    assert Result.load(tmp_path / "pump.json").designs[0].stages[0].kind == "coupling"


@pytest.mark.parametrize(
    "change",
    [{"kind": "vbelt"}, {"centre": "24in"}, {"max_count": 3}, {"output_speed": 1720}, {"machine": "jaw crusher"}],
)
def test_it_gets_wheels_where_a_drive_is_asked_for_or_needed(change):
    assert select(**PUMP | change).designs[0].stages[0].driver.diameter_mm


def test_a_greater_stated_factor_sizes_the_coupling():
    """7.5 kW at 1450 rpm is 49.4 N m, so a factor of 4 needs 198 N m, or 30 kW."""
    [stage] = select(**GEAR_PUMP, service_factor=4).designs[0].stages
    assert stage.service_factor == 4 and stage.rated_power_kw >= 30


def test_a_shaft_that_is_too_thin_is_not_confirmed():
    """40 hp at 1775 rpm is 1420 lbf in, which is 204 MPa of shear in a 5/8 in bar with no keyseat."""
    [design] = select(**PUMP, driven_shaft="5/8in").designs
    assert design.verdict == "unconfirmed" and not design.passed


@pytest.mark.parametrize("common_parts", [False, True])
def test_a_list_orders_its_couplings_together(common_parts):
    result = batch(pd.DataFrame([GEAR_PUMP, GEAR_PUMP]), common_parts=common_parts)
    assert [line.quantity for line in result.bom if line.category == "coupling"] == [2]


@pytest.mark.parametrize(
    ("power", "speed", "bore_in"),
    [("1/3hp", 1725, 5 / 8), ("3/4hp", 1725, 5 / 8), ("3/4hp", 1140, 7 / 8), ("1hp", 1750, 7 / 8)],
)
def test_the_usual_fractional_motor_is_frame_56(power, speed, bore_in):
    """NEMA 56 has a shaft of 5/8 in, and 143T one of 7/8 in."""
    [stage] = select(power=power, speed=speed, ratio=1.9, machine="fan").designs[0].stages
    assert stage.driver.bore_mm == pytest.approx(25.4 * bore_in)


def test_a_variable_pitch_sheave_is_not_set_where_it_overloads_the_motor():
    """A fan that takes the motor's whole 0.75 hp at 950 rpm takes 4 % more at 962 rpm."""
    fan = {"power": "0.75hp", "speed": 1725, "output_speed": 950, "machine": "fan", "centre": "6in..9in", "hours": 12}
    for design in select(**fan, variable_pitch=True, driver_shaft="5/8in").designs:
        [shown] = [setting for setting in design.settings if setting.turns_open == design.turns_open]
        assert not shown.overloads_motor


def test_common_parts_pass_over_a_pump_that_is_coupled_for_its_load():
    pump = {"output_power": "9kW", "output_speed": 2950, "machine": "centrifugal pump"}
    fan = {"power": "5.5kW", "speed": 1450, "output_speed": 900, "machine": "fan"}
    result = batch(pd.DataFrame([pump, fan, fan]), common_parts=True)
    assert [row.designs[0].stages[0].kind for row in result.rows] == ["coupling", "vbelt", "vbelt"]
