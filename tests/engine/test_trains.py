import math

import pytest

from selector import check, select
from selector.kinds import KINDS
from selector.reading.hardware import drive_options

SLOW = {"power": "4kW", "speed": 1450, "output_speed": 60, "machine": "belt conveyor", "hours": 12}


def kinds_of(design):
    return [stage.kind for stage in design.stages]


@pytest.fixture(scope="module")
def slow():
    return select(**SLOW, kind=["vbelt", "synchronous", "chain"], driver_shaft="28mm", driven_shaft="50mm")


def test_each_stage_is_rated_at_its_own_speed_and_power(slow):
    trains = [design for design in slow.designs if len(design.stages) > 1]
    assert trains
    for design in trains:
        first, second = design.stages
        [shaft] = design.countershafts
        assert 57.6 <= design.output_speed_rpm == second.output_speed_rpm <= 62.4
        assert shaft.speed_rpm == first.output_speed_rpm == second.speed_rpm
        assert shaft.power_kw == pytest.approx(second.power_kw) == 4 * first.efficiency
        assert shaft.torque_n_m == pytest.approx(shaft.power_kw * 1000 / (shaft.speed_rpm * math.pi / 30))
        assert (first.driven.bore_mm, second.driver.bore_mm) == (shaft.diameter_mm,) * 2
        assert {first.driven.part or first.part, second.driven.part} <= {line.part for line in design.bom}
        assert design.score == pytest.approx(sum(design.score_terms.values()))
        load = {"power": f"{second.power_kw}kW", "speed": second.speed_rpm, "machine": "belt conveyor", "hours": 12}
        [alone] = check(**load, driver="gearmotor", **drive_options(second)).designs
        assert alone.passed
        assert alone.stages[0].rated_power_kw == pytest.approx(second.rated_power_kw)


def test_max_stages_forbids_trains_or_asks_for_them():
    assert not select(**SLOW, kind="chain", max_stages=1).designs
    assert {len(design.stages) for design in select(**SLOW, kind="chain").designs} == {2}
    modest = SLOW | {"output_speed": 300, "kind": "vbelt"}
    assert {len(design.stages) for design in select(**modest).designs} == {1}
    [left_out] = select(**modest, max_stages=3).rejections
    assert left_out.kind == "train" and "passes, but ranks well behind" in left_out.reason


@pytest.mark.parametrize(("power_kw", "output_rpm"), [(1.5, 150), (4, 60), (11, 110)])
def test_no_split_of_the_ratio_gives_a_clearly_better_train(power_kw, output_rpm):
    """Against a belt and a chain that are each selected alone, with the countershaft at every speed in turn."""
    load = {"machine": "belt conveyor", "hours": 12, "top": 1, "max_stages": 1}
    scores = []
    for band in range(30):
        shaft_rpm = 1450 / 1.25 / 1.06**band
        speeds = (shaft_rpm / 1.03, shaft_rpm * 1.03)
        for belt in select(**load, kind="vbelt", power=f"{power_kw}kW", speed=1450, output_speed=speeds).designs:
            rest = {"power": f"{power_kw * 0.95}kW", "speed": belt.output_speed_rpm, "output_speed": output_rpm}
            chains = select(**load, **rest, kind="chain", driver="gearmotor").designs
            scores += [belt.score - belt.score_terms["speed"] + chain.score + 2 for chain in chains]
    whole = {"power": f"{power_kw}kW", "speed": 1450, "output_speed": output_rpm, "kind": ["vbelt", "chain"]}
    [best] = select(**load | {"max_stages": 2}, **whole).designs
    assert best.score <= min(scores) + 0.1


def test_a_speed_up_train():
    [design] = select(power="5kW", speed=60, output_speed=1500, machine="generator", driver="turbine", top=1).designs
    assert all(stage.output_speed_rpm > stage.speed_rpm for stage in design.stages)
    assert 1440 <= design.output_speed_rpm <= 1560


def test_a_train_that_cannot_be_made_says_so():
    result = select(**SLOW, kind="vbelt", max_diameter="100mm")
    assert [rejection.kind for rejection in result.rejections] == ["vbelt", "train"]


@pytest.mark.parametrize(
    ("flag", "offered", "reason"),
    [
        ("no_slip", {"chain", "synchronous", "gear", "worm", "reducer"}, "slips"),
        ("no_lubrication", {"vbelt", "synchronous", "ribbed", "flat", "rope"}, "lubrication"),
        ("opposite_rotation", {"gear", "flat"}, "same way"),
        ("right_angle", {"worm", "reducer"}, "parallel shafts"),
    ],
)
def test_requirements_rule_kinds_out_with_a_reason(flag, offered, reason):
    wanted = "180..194" if flag == "right_angle" else "675..725"
    result = select(power="1kW", speed=1400, output_speed=wanted, machine="mixer", max_stages=1, **{flag: True})
    kinds = {design.stages[0].kind for design in result.designs}
    assert kinds and kinds <= offered
    assert len(kinds) + len(result.rejections) == len(KINDS)
    assert any(reason in one.reason and flag.replace("_", "-") in one.suggestion for one in result.rejections)


def test_a_train_meets_the_shaft_requirements_as_a_whole():
    turned = select(**SLOW | {"power": "1kW", "output_speed": 10}, right_angle=True).designs
    assert turned and all(sum(stage.right_angle for stage in design.stages) == 1 for design in turned)
    opposite = select(**SLOW | {"power": "1kW"}, opposite_rotation=True).designs
    assert opposite and all(sum(stage.reverses for stage in design.stages) % 2 for design in opposite)


def test_a_conveyor_that_one_belt_serves_is_not_tried_with_a_countershaft():
    """4.5:1 is within one stage. Only a shaft mount calls for a second, and no reducer was asked for."""
    result = select(power="1.5kW", speed=1160, output_speed=258, machine="belt conveyor", kind="vbelt")
    assert {len(design.stages) for design in result.designs} == {1}
    assert result.rejections == []
