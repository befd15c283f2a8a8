"""The peak torque on a chain and on a timing belt."""

import math

import pytest

from selector import check, select
from tests.support import checks_of, figure

# No. 60 breaks at 7030 lbf (31.27 kN), and 17 teeth are 103.67 mm across.
CHAIN = {"part": "60", "driver_size": "17t", "driven_size": "45t", "speed": 50, "power": "0.5kW", "service_factor": 1}
# 25 teeth of T10 are 79.58 mm across. Mulco gives 50.5 N a tooth and cm at rest.
T10 = {"part": "T10-1250-32", "driver_size": "25t", "driven_size": "50t", "speed": 2600, "service_factor": 1.2}


@pytest.mark.parametrize("often", [{"starts": 30}, {"reversing": True}])
@pytest.mark.parametrize(("links", "limit_n"), [(100, 31270 / 6), (101, 31270 / 9)])
def test_frequent_peaks_are_held_to_the_fatigue_limit(often, links, limit_n):
    design = check(**CHAIN, **often, links=links, peak_torque="400Nm").designs[0]
    repeated = checks_of(design)["repeated peak pull"]
    assert (repeated.value, repeated.limit) == pytest.approx((800_000 / 103.67, limit_n), rel=0.001)
    assert not (design.passed or design.unconfirmed)


def test_a_rare_peak_may_reach_half_the_strength():
    assert check(**CHAIN, links=100, peak_torque="400Nm").passed


def test_every_selected_chain_stands_its_starts():
    duty = {"power": "4kW", "speed": 300, "output_speed": 100, "machine": "belt conveyor", "kind": "chain"}
    designs = select(**duty, peak_torque="900Nm", starts=60).designs
    assert designs
    for [stage] in (design.stages for design in designs):
        assert 1_800_000 / stage.driver.diameter_mm <= figure(stage, "minimum tensile strength") / 6


@pytest.mark.parametrize(("rating", "teeth"), [(None, 0.72 * 6), ("mulco", 11)])
def test_a_polyurethane_belt_meets_the_peak_at_rest(rating, teeth):
    design = check(**T10, power="1.5kW", peak_torque="20Nm", rating=rating).designs[0]
    peak = checks_of(design)["peak pull"]
    assert (peak.value, peak.limit) == pytest.approx((40_000 / 79.58, 50.5 * 3.2 * teeth), rel=0.001)
    assert design.passed and design.stages[0].service_factor == 1.2
    assert figure(design.stages[0], "static tension per span") > 0.5 * peak.value


def test_a_peak_beyond_the_teeth_fails():
    design = check(**T10, power="1.5kW", peak_torque="30Nm").designs[0]
    assert [name for name, one in checks_of(design).items() if not one.passed] == ["peak pull"]


def test_a_rubber_belt_carries_the_peak_at_its_running_rating():
    drive = T10 | {"part": "1200-8M-30", "peak_torque": "100Nm"}
    [stage] = check(**drive, power="1.5kW").designs[0].stages
    assert stage.design_power_kw == pytest.approx(100 * 2600 * math.pi / 30_000)
    assert not checks_of(check(**drive).designs[0])["peak pull"].passed
