import pytest

from selector import InputError, check, select
from selector.reading.hardware import drive_options
from selector.reading.markings.any_part import read_marking
from tests.support import figure

DRIVE = {"part": "polyamide A-3 100", "driver_size": "250mm", "driven_size": "500mm", "speed": 960, "centre": "2500mm"}
FAN = {"kind": "flat", "power": "15kW", "speed": 1450, "output_speed": 580, "machine": "fan"}


def stage_of(**options):
    return check(**DRIVE | options).designs[0].stages[0]


def failures(stage):
    return {one.name for one in stage.checks if not one.passed}


@pytest.mark.parametrize(("crossed", "length_mm"), [(False, 2555.4), (True, 2580.5)])
def test_the_belt_is_cut_to_the_centres(crossed, length_mm):
    drive = DRIVE | {"part": "polyamide F-1 40", "driver_size": "100mm", "driven_size": "250mm", "crossed": crossed}
    [design] = check(**drive | {"centre": "1m"}).designs
    [stage] = design.stages
    assert (stage.centre_mm, stage.reverses) == (1000, crossed)
    assert stage.length_mm == pytest.approx(length_mm, abs=0.05)
    assert (design.bom[0].quantity, design.bom[0].unit) == (round(0.99 * length_mm / 1000, 3), "m")
    assert stage_of(**drive | {"centre": None}, length=f"{length_mm}mm").centre_mm == pytest.approx(1000, abs=0.05)


@pytest.mark.parametrize("centre", [1500, 1587.890625])
def test_fixed_centres_are_met_exactly(centre):
    designs = select(**FAN, centre=f"{centre}mm", fixed_centre=True).designs
    assert {design.stages[0].centre_mm for design in designs} == {centre}


def test_pulleys_are_ordered_with_face_and_crown():
    bom = check(**DRIVE).designs[0].bom
    assert [line.part for line in bom] == ["polyamide A-3 100", "pulley 250", "pulley 500"]
    assert "112 mm (4.409 in) face, 0.8 mm (0.0315 in) crown" in bom[1].description


def test_the_stress_method_by_hand():
    # v = 12.566 m/s; wrap 174.27 deg, so Cw = 0.9828; 2 Cw - 969 v^2 / 1e6 = 1.8126 MPa on 793.8 mm2;
    # 1 - exp(-0.3 x 3.0416) = 0.5985; 1438.8 N x 0.5985 x 12.566 = 10.82 kW.
    [design] = check(**DRIVE | {"part": "leather 20/64 100"}, rating="stress").designs
    assert design.stages[0].rated_power_kw == pytest.approx(10.82, rel=0.001)
    assert "the speed factor" in design.warnings[-1]


def test_a_basis_rates_only_its_own_materials():
    assert stage_of(rating="stress").rated_power_kw is None
    assert {design.stages[0].series.split()[0] for design in select(**FAN, rating="duck").designs} == {"duck"}


@pytest.mark.parametrize(
    ("part", "rating", "factor"),
    [
        ("leather 20/64 100", None, 1.5),
        ("leather 20/64 100", "stress", 1.8),
        ("canvas 4-ply 100", None, 1.3),
        ("duck FORT-4 100", None, 1.5),
    ],
)
def test_each_method_has_its_own_service_factor(part, rating, factor):
    assert stage_of(part=part, rating=rating, power="2kW", machine="crusher", hours=8).service_factor == factor


def test_the_handbook_adds_for_speeding_up_unless_the_factor_is_stated():
    faster = {"part": "nylon RR-M 100", "driver_size": "500mm", "driven_size": "250mm", "power": "5kW"}
    assert stage_of(**faster, machine="fan", hours=8).service_factor == pytest.approx(1.1 * 1.11)
    assert stage_of(**faster, service_factor=1.1).service_factor == 1.1
    assert stage_of(**faster | {"part": DRIVE["part"]}, machine="fan", hours=8).service_factor == 1.2


def test_only_the_handbook_derates_a_crossed_belt():
    # Crossed, the wrap is 197.25 deg, for a arc factor of 1.0863; open, 174.27 deg gives 0.9828.
    crossed, plain = (stage_of(part="nylon RR-M 100", crossed=crossed) for crossed in (True, False))
    assert crossed.rated_power_kw / plain.rated_power_kw == pytest.approx(0.9 * 1.0863 / 0.9828, rel=1e-3)
    assert stage_of(crossed=True).rated_power_kw > stage_of().rated_power_kw


def test_opposite_rotation_crosses_the_belt():
    designs = select(**FAN, opposite_rotation=True, centre="2.5m").designs
    assert designs
    for [stage] in (design.stages for design in designs):
        assert stage.crossed and stage.wrap_deg > 180
        assert check(power="15kW", speed=1450, machine="fan", **drive_options(stage)).passed
    assert failures(stage_of(crossed=True, speed=1450, centre="1.5m")) == {"crossed-belt speed", "crossed-belt centres"}


@pytest.mark.parametrize(
    ("part", "speed", "failed"),
    [
        ("nylon RR-M 100", 700, "belt speed (min)"),  # 9.2 m/s
        ("duck FORT-4 100", 1600, "belt speed (max)"),  # 20.9 m/s
        ("leather 11/64 100", 2400, "belt speed (max)"),  # 31.4 m/s
        ("polyamide A-5 100", 960, "small wheel"),
    ],
)
def test_nothing_is_rated_beyond_its_table(part, speed, failed):
    stage = stage_of(part=part, speed=speed)
    assert (stage.rated_power_kw, stage.shaft_load_n, failures(stage)) == (None, None, {failed})


def test_wide_leather_needs_a_larger_pulley():
    assert not failures(stage_of(part="leather 23/64 200"))
    assert failures(stage_of(part="leather 23/64 224")) == {"small wheel"}


def test_the_handbooks_shaft_load():
    # 2 x 1.8 MPa x 480 mm2 x sin(87.13 deg)
    assert figure(stage_of(part="canvas 4-ply 100"), "shaft load at rest") == pytest.approx(1725.8, rel=1e-3)


def test_the_slack_side_of_a_nylon_core_belt_stays_taut():
    # The handbook's 3 MPa on 200 mm2 is 600 N a span, and the rated pull is 1370 N.
    stage = stage_of(part="nylon RR-M 100")
    assert figure(stage, "initial tension, running") > 1000 * stage.rated_power_kw / stage.linear_speed_m_s / 2 > 600


def test_modern_belting_comes_first():
    assert select(**FAN).designs[0].stages[0].series.split()[0] in ("nylon", "polyamide")


def test_one_width_serves_a_whole_speed_range():
    load = {"power": "5kW", "service_factor": 1.2}
    designs = select(**load, speed="500..1500", ratio=2, kind="flat", series="polyamide A-3").designs
    assert designs
    for [stage] in (design.stages for design in designs):
        ends = [check(**load, speed=end, **drive_options(stage)) for end in (500, 1500)]
        assert all(one.passed for end in ends for one in end.designs[0].stages[0].checks)
        name = "static tension per span"
        assert figure(stage, name) == pytest.approx(figure(ends[0].designs[0].stages[0], name))


@pytest.mark.parametrize("belt", [{}, {"part": "polyamide A-3 4in"}, {"part": "polyamide A-3", "width": "95mm"}])
def test_an_overloaded_belt_gets_proposals_that_pass(belt):
    duty = DRIVE | belt | {"power": "19kW", "service_factor": 1}
    [design] = check(**duty).designs
    assert failures(design.stages[0]) == {"power"}
    stages = (stage_of(**duty | {"power": "5kW"}), design.stages[0])
    assert [any("tension" in line.name for line in stage.fitting) for stage in stages] == [True, False]
    # 17.51 x 0.87 - 0.61 N/mm, x 0.912 x 12.57 m/s, is 0.1677 kW a mm, so 19 kW need 113.3 mm.
    assert "polyamide A-3 125" in [proposal.options["part"] for proposal in design.proposals]
    assert all(check(**duty | proposal.options).passed for proposal in design.proposals)


def test_a_refusal_names_the_limit():
    [rejection] = select(**FAN | {"output_speed": 160}).rejections
    assert "ratio in one stage is 8." in rejection.reason


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"part": "polyamide A-3"}, "width"),
        ({"part": "canvas 6-ply", "width": "400mm"}, "63 to 299 mm"),
        ({"part": "canvas 6-ply 400"}, "canvas 6-ply 280"),
        ({"centre": "300mm"}, "overlap"),
        ({"centre": None, "length": "1500mm"}, "too short"),
        ({"centre": None, "length": "2300mm", "crossed": True}, "too short"),
        ({"centre": "300mm", "crossed": True}, "pulleys or sprockets overlap"),
        ({"count": 2}, "not a count"),
    ],
)
def test_an_impossible_drive_is_an_error(options, cause):
    with pytest.raises(InputError, match=cause):
        check(**DRIVE | options)


def test_every_part_is_read_back(catalog):
    for belt in catalog.rows("flat_offered"):
        [match] = read_marking(catalog, f"{belt['series']} {belt['width_mm']:g}")
        assert (match.series, match.width_mm, match.listed, match.notes) == (belt["series"], belt["width_mm"], True, [])


def test_a_marking_may_be_in_inches(catalog):
    [match] = read_marking(catalog, "Leather 20/64 x 6in")
    assert match.part == "leather 20/64 152.4"
    assert "slit to order" in match.notes[0]
