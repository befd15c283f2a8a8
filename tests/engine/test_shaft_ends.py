"""The stated shafts, and what is sized for the peak torque. Expected values are worked by hand.

Keyed C45 of 17 to 100 mm carries 0.75 x 0.3 x 305 = 68.6 MPa running, and twists at 0.75 x 305 / sqrt(3) = 132.1 MPa.
"""

import math
import re

import pytest

from selector import check, select
from selector.engine.designs.couplings import coupling_factor
from selector.models.duty import Duty
from tests.support import checks_of, figure, says

GEARMOTOR = {"power": "2.2kW", "speed": 60, "driver": "gearmotor", "machine": "belt conveyor"}  # 350.1 N m
NEW = GEARMOTOR | {"output_speed": (19.99, 20.01), "kind": "chain"}  # 1050.4 N m, and 2941 at the peak
FITTED = GEARMOTOR | {"part": "100", "links": 100, "driver_size": "17t", "driven_size": "51t"}
UNIT = {"power": "2.2kW", "speed": 1450, "output_speed": 30, "machine": "belt conveyor", "kind": "reducer"}
LIMITER = "torque limiter"


def lines(design, part):
    return [line for line in (*design.bom, *design.accessories) if line.part.startswith(part)]


def slip_n_m(line):
    return float(re.search(r"slip at (\d+(?:\.\d+)?) N m", line.description)[1])


def test_a_shaft_that_cannot_carry_the_running_torque_gets_no_order():
    result = select(**NEW, driven_shaft="30mm")
    assert not result.designs
    # 2941 N m at 132.1 MPa needs 48.4 mm, and 1050 N m at 68.6 MPa needs 42.7 mm.
    assert "needs a diameter of 50 mm, or of 45 mm with a torque limiter" in result.advice


def test_the_drivers_shaft_is_checked_too():
    result = select(power="75kW", speed=1480, output_speed=700, machine="fan", driver_shaft="24mm", kind="vbelt")
    assert not result.designs and "24 mm driver shaft" in result.advice
    assert "35 mm" in result.advice  # 2.3 x 484 N m at 132.1 MPa needs 35.0 mm


def test_such_a_shaft_fails_a_check():
    [design] = check(**FITTED, driven_shaft="30mm").designs
    one = checks_of(design)["driven shaft torque"]
    assert (one.value, one.limit) == pytest.approx((1050.4, 363.8), abs=0.1)
    assert not (design.passed or design.unconfirmed or design.proposals) and says(design, "diameter of 50 mm")


def test_a_shaft_that_the_peak_would_twist_gets_a_limiter():
    designs = select(**NEW, driven_shaft="45mm").designs
    assert designs
    for design in designs:
        [limiter] = lines(design, LIMITER)
        rated_n_m = 2941 / 2.8 * max(design.stages[0].service_factor, 1.25) * 1.04  # at the slowest speed allowed
        assert 1.2 * 2941 / 2.8 < slip_n_m(limiter) <= min(2363 / 1.2, rated_n_m)
        assert "bore 45 mm" in limiter.description
        assert design.passed and design.stages[0].driven.bushing is None and says(design, "diameter of 50 mm")


def test_a_gentle_start_needs_no_limiter():
    design = select(**NEW, driven_shaft="45mm", peak_torque="600Nm").designs[0]
    one = checks_of(design)["driven shaft peak torque"]
    assert (one.value, one.limit) == pytest.approx((1800, 2363), abs=1) and not lines(design, LIMITER)


@pytest.mark.parametrize(("more", "unconfirmed"), [({}, True), ({"peak_torque": "1000Nm"}, False)])
def test_a_drive_that_exists_is_not_taken_to_have_a_limiter(more, unconfirmed):
    [design] = check(**FITTED, **more, driven_shaft="45mm").designs
    assert (design.passed, design.unconfirmed, design.proposals) == (False, unconfirmed, [])
    assert lines(design, LIMITER)


def test_the_shaft_limits_the_most_power():
    [design] = check(**FITTED, driven_shaft="45mm").designs
    assert design.stages[0].max_power_kw == pytest.approx(2.2 * 2363 / 2941, rel=0.001)


@pytest.mark.parametrize("machine", ["hoist", "bucket elevator", "inclined conveyor"])
def test_no_limiter_lets_a_load_go(machine):
    result = select(**NEW | {"machine": machine}, driven_shaft="45mm")
    assert not result.designs and "It needs a diameter of 50 mm. With --driven-shaft 50mm," in result.advice
    assert select(**NEW | {"machine": machine}, driven_shaft="50mm").designs


def test_a_hollow_unit_has_its_limiter_at_the_input():
    duty = UNIT | {"power": "1.5kW", "output_speed": 10, "machine": "light conveyor", "hours": 8, "top": 20}
    designs = select(**duty, driven_shaft="50mm", max_stages=1).designs  # about 1290 N m, where 50 mm twists at 3241
    [limiter] = lines(next(one for one in designs if one.stages[0].unit.hollow), LIMITER)
    assert slip_n_m(limiter) == pytest.approx(1.25 * 9549.3 * 1.5 / 1450, abs=0.01)
    assert "bore 24 mm" in limiter.description  # the shaft of frame 90


def test_a_belt_that_slips_protects_the_shaft_after_it():
    duty = {"power": "3kW", "speed": 1450, "output_speed": 100, "service_factor": 1, "kind": ["vbelt", "chain"]}
    train = next(one for one in select(**duty).designs if [s.kind for s in one.stages] == ["vbelt", "chain"])
    last = train.stages[1]
    assert figure(last, "peak torque at the output") == pytest.approx(
        2 * 9549.3 * last.power_kw / last.output_speed_rpm, rel=1e-4
    )


def test_a_train_has_one_limiter_on_its_last_shaft():
    duty = {"power": "3kW", "speed": 1450, "output_speed": 60, "machine": "mixer", "kind": "chain"}
    designs = select(**duty, driven_shaft="35mm").designs  # about 460 N m, where 35 mm twists at 1112
    assert designs and all(len(one.stages) > 1 and len(lines(one, LIMITER)) == 1 for one in designs)


@pytest.mark.parametrize(
    ("power", "speed", "output_speed", "machine", "shafts"),
    [
        ("7.5kW", 1450, 600, "fan", {"motor": "132M", "driven_shaft": "35mm"}),
        ("20hp", 1750, 800, "fan", {"motor": "256T", "driven_shaft": "1-7/16in"}),
        ("90kW", 1480, 700, "slurry pump", {"motor": "280M", "driven_shaft": "70mm"}),
        ("7.5kW", 1450, 50, "belt conveyor", {"driven_shaft": "60mm"}),
        ("1.5kW", 60, 30, "belt conveyor", {"driver": "gearmotor", "driver_shaft": "30mm", "driven_shaft": "40mm"}),
    ],
)
def test_ordinary_shafts_pass_as_they_are(power, speed, output_speed, machine, shafts):
    design = select(power=power, speed=speed, output_speed=output_speed, machine=machine, **shafts).designs[0]
    assert checks_of(design)["driven shaft peak torque"].passed and not lines(design, LIMITER)


def test_a_shaft_that_is_not_stated_is_specified():
    design = select(**NEW).designs[0]
    assert figure(design.stages[0], "minimum driven shaft diameter, for torsion alone, in C45 (1045)") == 50
    assert says(design, "at least 50 mm")


def test_a_key_is_sized_for_the_peak_and_for_reversing():
    one_way, reversing = (check(**FITTED, driven_shaft="55mm", reversing=flag).designs[0] for flag in (False, True))
    name = "working length of key needed, driven shaft"
    assert figure(one_way.stages[0], name) == pytest.approx(57.8, abs=0.1)  # 4 x 2941 / (55 x 10 x 370)
    assert figure(reversing.stages[0], name) == pytest.approx(86.7, abs=0.1)
    assert [lines(one, "key 16 x 10")[0].quantity for one in (one_way, reversing)] == [1, 2]


@pytest.mark.parametrize(("reversing", "torque_n_m"), [(False, 980.4), (True, 1470.6)])
def test_a_bushing_is_sized_likewise(reversing, torque_n_m):
    [design] = check(**FITTED | {"driver_size": "100BTB17"}, reversing=reversing).designs
    one = checks_of(design)["driver bushing torque"]
    assert (one.value, one.limit, one.passed) == (pytest.approx(torque_n_m, abs=0.1), 1310, not reversing)


@pytest.mark.parametrize(("reversing", "factor"), [(False, 2.8), (True, 4.2)])
@pytest.mark.parametrize(("power", "shaft"), [("2.2kW", "65mm"), ("11kW", "115mm")])
def test_a_coupling_is_sized_likewise(catalog, power, shaft, reversing, factor):
    design = select(**UNIT | {"power": power}, driven_shaft=shaft, reversing=reversing, mounting="foot").designs[0]
    coupling = [line for line in design.bom if line.category == "coupling"][-1]
    rated_n_m = catalog.index("shafts_couplings", "part")[coupling.part]["torque_n_m"]
    assert rated_n_m >= factor * design.stages[0].unit.output_torque_n_m


@pytest.mark.parametrize(("reversing", "factor"), [(False, 1), (True, 1.5)])
def test_a_countershaft_and_its_key_are_sized_likewise(reversing, factor):
    duty = {"power": "3kW", "speed": 1450, "output_speed": 90, "machine": "mixer", "kind": "chain"}
    design = select(**duty, reversing=reversing).designs[0]
    shaft, [key] = design.countershafts[0], lines(design, "key")
    width_mm, height_mm, length_mm = map(float, re.findall(r"\d+", key.part))
    peak_n_mm = 2800 * shaft.torque_n_m
    assert 1.5 * factor * 4 * peak_n_mm / (shaft.diameter_mm * height_mm * (length_mm - width_mm)) <= 305
    assert 3 * 16 * peak_n_mm / (math.pi * shaft.diameter_mm**3) <= 305 / math.sqrt(3)


# Renold, Tables 2 and 3: "3 hrs/day max", "3 - 10" and "over 10"; 0-1, 1-30, 30-60 and 60- starts.
@pytest.mark.parametrize(
    ("hours", "starts", "factor"),
    [(2.9, 0, 0.9), (3, 0, 1), (10, 0, 1), (10.1, 0, 1.25), (24, 0, 1.25), (8, 1, 1.2), (8, 30, 1.3), (8, 60, 1.5)],
)
def test_a_shared_boundary_takes_the_harder_coupling_factor(catalog, hours, starts, factor):
    duty = Duty(power_kw=1, speed_rpm=1450, driver="electric motor", machine="fan", hours=hours, starts=starts)
    assert coupling_factor(catalog, duty) == factor


def test_a_bushing_that_exists_is_in_doubt_at_a_typical_peak_and_fails_at_a_stated_one():
    """A 2517 bush holds 11,600 lbf in. 45 hp at 580 rpm is 4,890 lbf in, and a start 2.8 times that."""
    drive = {"part": "2400-8MGT-30", "driver_size": "72t", "driven_size": "144t", "speed": 1160, "service_factor": 1}
    peaks = (None, "3000lbf-in", "6500lbf-in")
    designs = [check(**drive, power="45hp", peak_torque=peak).designs[0] for peak in peaks]
    assert [(one.passed, one.unconfirmed) for one in designs] == [(False, True), (True, False), (False, False)]
