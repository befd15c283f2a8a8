import pytest

from selector import InputError, check, identify, select
from selector.reading.markings.any_part import read_marking
from tests.support import HP, candidates, figure

WHEELS = {"driver_size": "36t", "driven_size": "56t", "speed": 1450}
HTD = WHEELS | {"part": "1200-8M-30"}
FAN = {"power": "1kW", "machine": "fan", "hours": 6}  # class 5, normal torque: 1.4
ANY = {"pitch": "2mm", "driver_size": "20t", "driven_size": "60t", "speed": 1000}


def design_of(**options):
    return check(**options).designs[0]


def stage_of(**options):
    return design_of(**options).stages[0]


def failures(**options):
    return {one.name for one in stage_of(**options).checks if not one.passed}


def warns(design, words):
    return any(words in warning for warning in design.warnings)


def test_a_curvilinear_rating_by_hand_and_its_note():
    design = design_of(**HTD | {"part": "1280-8M-50"})
    [stage] = design.stages
    assert stage.rated_power_kw == pytest.approx(5.47 * 2.73 * 1.1)
    assert (stage.part, stage.width_mm, stage.length_mm, stage.links) == ("1280-8M-50", 50, 1280, None)
    assert [line.part for line in design.bom] == ["1280-8M-50", "TB 36-8M-50", "1615", "TB 56-8M-50", "2517"]
    assert warns(design, "one maker's standard grade")


def test_few_teeth_in_mesh_cut_a_trapezoidal_rating():
    # 12 and 60 teeth at 138 mm centres wrap 116 degrees: 3 teeth, so 0.4. At 500 rpm, v = 0.9525 m/s:
    # (0.4 x 0.42 x 244.46 - 0.0475 x 0.9525^2) x 0.9525 / 1000 = 0.03908 kW.
    design = design_of(part="259L050", driver_size="12t", driven_size="60t", speed=500)
    assert figure(design.stages[0], "teeth in mesh") == 3
    assert design.stages[0].rated_power_kw == pytest.approx(0.03908, rel=1e-3)
    assert warns(design, "Only 3 teeth")


@pytest.mark.parametrize(
    ("change", "factor"),
    [
        ({}, 1.4),
        ({"driver_size": "44t", "driven_size": "36t"}, 1.4),
        ({"driver_size": "40t", "driven_size": "32t"}, 1.5),
        ({"driver_size": "56t", "driven_size": "32t"}, 1.6),
        ({"driver_size": "112t", "driven_size": "32t", "speed": 500}, 1.8),
        ({"idlers": "inside-slack"}, 1.4),
        ({"idlers": ["outside-slack", "inside-tight"]}, 1.6),
        ({"idlers": 1}, 1.6),
        ({"speed": 200}, 1.4),
        ({"part": "2100-14M-40", "speed": 200}, 1.7),
        ({"part": "2100-14M-40", "speed": 201}, 1.6),
        ({"part": "2100-14M-40", "speed": 601}, 1.4),
    ],
)
def test_additions_to_the_service_factor(change, factor):
    assert stage_of(**HTD | FAN | change).service_factor == pytest.approx(factor)


def test_a_stated_factor_is_final():
    drive = {"part": "2100-14M-40", "driver_size": "72t", "driven_size": "36t", "speed": 90, "idlers": 2}
    assert stage_of(**drive, power="1kW", service_factor=1.3).service_factor == 1.3


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({"part": "390H100", "driver_size": "16t", "speed": 1199}, set()),
        ({"part": "390H100", "driver_size": "16t", "speed": 1200}, set()),
        ({"part": "390H100", "driver_size": "13t", "speed": 500}, {"small pulley teeth"}),
        ({"part": "1200XXH200", "driver_size": "26t", "speed": 1900}, {"small pulley speed", "belt speed"}),
        ({"driver_size": "20t"}, {"small pulley teeth"}),
        ({"part": "1200-8M-85", "driver_size": "32t"}, set()),
        ({"part": "2100-14M-40", "driver_size": "52t", "speed": 2850}, {"rim speed"}),
        ({"speed": 5, "power": "1W", "service_factor": 1}, {"power"}),
    ],
)
def test_limits(change, failed):
    assert failures(**HTD | change) == failed


def test_recalled_teeth_only_warn():
    design = design_of(**HTD | {"driver_size": "24t"})
    assert design.passed and warns(design, "32 teeth or more are advised on the small pulley (unverified data)")


def test_long_centres_need_flanges_on_both_pulleys():
    drive = HTD | {"driver_size": "32t", "driven_size": "90t"}  # 8 small diameters are 652 mm
    short, long = design_of(**drive), design_of(**drive | {"part": "2000-8M-30"})
    assert (short.stages[0].installation_mm, long.stages[0].installation_mm) == (22, 33)
    assert ["to be ordered with flanges" in design.bom[3].description for design in (short, long)] == [False, True]


def test_a_speed_range_is_tensioned_for_its_greatest_pull():
    load = HTD | {"power": "2kW", "service_factor": 1.4}
    ranged, slow = stage_of(**load | {"speed": "700..1450"}), stage_of(**load | {"speed": 700})
    assert figure(ranged, "static tension per span") == pytest.approx(0.55 * 2000 / 3.36)  # 36 x 8 x 700 / 60000 m/s
    assert ranged.rated_power_kw == slow.rated_power_kw


def test_the_width_may_be_given_apart():
    assert design_of(**WHEELS, part="1200 8M", width="30mm") == design_of(**HTD)
    assert stage_of(**WHEELS, part="390L", width="3/4in").part == "390L075"
    assert stage_of(part="240H", width="1in", driver_size="20t", driven_size="20t", speed=900).part == "240H100"
    designs = check(**WHEELS, series="8M", width="30mm", centre="418mm").designs
    assert [design.stages[0].part for design in designs] == ["1200-8M-30", "1216-8M-30"]


@pytest.mark.parametrize(
    "duty",
    [
        HTD | {"power": "9kW", "service_factor": 1.5},
        WHEELS | {"part": "1200-8M", "width": "20mm", "power": "6kW", "service_factor": 1.5},
        HTD | {"centre": "500mm"},
        ANY | {"length": "300mm", "width": "6mm", "centre": "80mm"},
    ],
)
def test_proposals_pass_and_a_wider_belt_is_wider(duty):
    design = design_of(**duty)
    assert design.proposals
    for proposal in design.proposals:
        changed = design_of(**duty | {"centre": None} | proposal.options)
        assert changed.passed
        old, new = design.stages[0], changed.stages[0]
        same = [(stage.series, stage.length_mm, stage.driver.teeth, stage.driven.teeth) for stage in (old, new)]
        if same[0] == same[1]:
            assert new.width_mm > old.width_mm


def test_any_pitch_gives_geometry_alone(run_json):
    # 100 mm centres need 200 + 80 + 25.465^2 / 400 = 281.6 mm: between 140 and 141 teeth.
    designs = check(**ANY, centre="100mm").designs
    assert [design.stages[0].length_mm for design in designs] == [282, 280]
    assert all(design.passed and warns(design, "Not rated") for design in designs)
    assert stage_of(**ANY, length="280mm").centre_mm == pytest.approx(99.18, abs=0.005)
    command = "check --pitch 2mm --driver-size 20t --driven-size 60t --speed 1000 --length 280mm"
    [stage] = run_json(command)["designs"][0]["stages"]
    assert (stage["rated_power_kw"], stage["width_mm"], stage["links"]) == (None, None, None)
    assert design_of(**ANY).output_speed_rpm == pytest.approx(1000 / 3)
    assert failures(**ANY, length="280mm", power="1W", service_factor=1) == {"power"}


def test_select_offers_nothing_unrated():
    duty = {"power": "0.5W", "speed": 1000, "service_factor": 1, "driver_size": "20t", "driven_size": "40t"}
    [rows] = candidates("synchronous", [duty])
    assert {"XL", "3M", "MXL", "2MGT", "T5"} <= {row["series"] for row in rows}
    assert all(row["rated_power_kw"] for row in rows)


def torque_n_m(stage, rpm):
    return stage.rated_power_kw * 9549.3 / rpm


def test_a_printer_belt():
    # SDP/SI prints 1.46 lbf in for 20 teeth at 600 rpm, and 1.63 at 10 rpm. The length factor is 1 from 232 mm.
    drive = {"part": "232-2GT-6", "driver_size": "20t", "driven_size": "20t"}
    assert torque_n_m(stage_of(**drive, speed=600), 600) == pytest.approx(0.165, rel=0.005)
    assert torque_n_m(stage_of(**drive, speed=2), 2) == pytest.approx(0.1842, rel=0.005)
    stage = stage_of(part="232-2GT-6", driver_size="22t", driven_size="22t")
    assert (figure(stage, "belt teeth"), stage.centre_mm) == (116, pytest.approx(94))


@pytest.mark.parametrize(
    ("part", "teeth", "speed"),
    [
        ("232-2GT-6", 10, 600),
        ("90-2GT-6", 16, 600),
        ("800-2GT-6", 90, 600),
        ("2100-14MGT-40", 80, 1800),
        ("T5-500-10", 10, 10001),
    ],
)
def test_no_rating_is_extrapolated(part, teeth, speed):
    assert stage_of(part=part, driver_size=f"{teeth}t", driven_size=f"{teeth}t", speed=speed).rated_power_kw is None


@pytest.mark.parametrize("part", ["1200-S8M-30", "1200-8M-30 HP"])
def test_another_profile_or_grade_borrows_no_rating(part):
    assert stage_of(**HTD | {"part": part}).rated_power_kw is None


def test_mxl_takes_its_usual_width():
    stage = stage_of(part="1600MXL", driver_size="12t", driven_size="12t", speed=3000)
    assert (stage.part, stage.centre_mm) == ("1600MXL025", pytest.approx((200 - 12) * 2.032 / 2))


def test_poly_chain_has_an_addon_only_when_it_slows_down():
    # For a ratio of 2, Gates adds 0.329 hp for each 1000 rpm at 12 mm. The width and length factors are 1.75 and 1.03.
    down = stage_of(part="8MGT-1200-21", driver_size="30t", driven_size="60t", speed=1750)
    up = stage_of(part="8MGT-1200-21", driver_size="60t", driven_size="30t", speed=875)
    assert down.rated_power_kw - up.rated_power_kw == pytest.approx(0.329 * 1.75 * HP * 1.75 * 1.03, rel=0.005)


@pytest.mark.parametrize(
    ("change", "pull_n"),
    [
        ({}, 0.8 * 15.88 * 6 * 1.6),
        ({"rating": "mulco"}, 15.88 * 12 * 1.6),
        ({"rating": "mulco", "driver_size": "20t", "driven_size": "20t"}, 15.88 * 10 * 1.6),
        ({"part": "T5-500-12"}, 0.8 * 15.88 * 6 * 1.2),
        ({"speed": 1050}, 0.8 * 15.73 * 6 * 1.6),
        ({"part": "T2.5-500-4", "rating": "mulco", "speed": 20}, 39),  # the cords allow less than the teeth's 41.9
    ],
)
def test_a_polyurethane_belt_by_hand(change, pull_n):
    stage = stage_of(**{"part": "16 T5/500", "driver_size": "30t", "driven_size": "30t", "speed": 1000} | change)
    assert stage.rated_power_kw * 1000 / figure(stage, "linear speed") == pytest.approx(pull_n)
    assert stage.rating_basis == change.get("rating", "polyurethane")


@pytest.mark.parametrize(
    ("part", "hp", "factor", "static_lbf", "ratio", "y_lbf"),
    [  # S is in thousands of ft/min, and the design torque is 63025 x hp x factor / 1750 lbf in.
        ("1200-8MGT-30", 10, 1.5, 20 * 10 / 1.837 + 0.81 * 1.837**2, 1, 63.44),
        ("1200-8MGT-30", 1, 1.5, 33.8, 1, 63.44),
        ("8MGT-1200-21", 10, 1.5, 20 * 10 / 1.837 + 0.57 * 1.837**2, 1.4, 76.7),
        ("1000-5MGT-15", 2, 1.5, 0.812 * 108.04 / 2.506 + 0.28 * 1.148**2, 1, 24.9),
        ("1000-5MGT-15", 2, 1.2, 1.05 * 86.43 / 2.506 + 0.28 * 1.148**2, 1, 24.9),
    ],
)
def test_tension_by_the_makers_formulas(part, hp, factor, static_lbf, ratio, y_lbf):
    stage = stage_of(
        part=part, driver_size="40t", driven_size="40t", speed=1750, power=f"{hp}hp", service_factor=factor
    )
    force_lbf = (ratio * static_lbf + y_lbf * stage.centre_mm / stage.length_mm) / 16
    assert figure(stage, "static tension per span") == pytest.approx(static_lbf * 4.4482, rel=0.005)
    assert figure(stage, "deflection force") == pytest.approx(force_lbf * 4.4482, rel=0.005)


def test_a_shaded_rating_warns():
    drive = {"part": "300-3GT-9", "driver_size": "20t", "driven_size": "40t"}
    assert [warns(design_of(**drive, speed=speed), "shorter life") for speed in (100, 101)] == [True, False]


@pytest.mark.parametrize(
    ("belt", "part", "factors", "notes"),
    [
        ({"part": "1208-8M-30"}, "1208-8M-30", 1.58 * 1.1, 1),
        ({"part": "1200-8M-25"}, "1200-8M-25", 1.29, 1),
        ({"part": "1208-8M", "width": "40mm"}, "1208-8M-40", 2.155 * 1.1, 1),
        ({"series": "8M", "length": "1208mm", "width": "20mm"}, "1208-8M-20", 1.1, 1),
        ({"series": "8M", "length": "1200mm", "width": "20mm"}, "1200-8M-20", 1, 0),
    ],
)
def test_unlisted_sizes_are_rated_with_a_note(belt, part, factors, notes):
    design = design_of(**WHEELS | belt)
    assert (design.bom[0].part, design.stages[0].rated_power_kw) == (part, pytest.approx(5.47 * factors))
    assert sum("not listed" in warning for warning in design.warnings) == notes


@pytest.mark.parametrize("part", ["1035L096", "1059XH251", "282-2MGT-10", "T5-1005-12", "8MGT-1208-21"])
def test_an_unlisted_belt_keeps_its_name(part):
    stage = stage_of(part=part, driver_size="30t", driven_size="40t", speed=500)
    assert stage.part == part and stage.rated_power_kw


def test_an_unlisted_width_runs_on_the_next_wider_pulleys():
    assert design_of(**HTD | {"part": "1200-8M-25"}).stages[0].driver.part == "TB 36-8M-30"


@pytest.mark.parametrize(
    "series", ["GT2", "3GT", "5MGT", "8MGT", "14MGT", "8MGT-PC", "14MGT-PC", "MXL", "T2.5", "AT10"]
)
def test_what_is_selected_passes_its_check(series):
    duty = {"power": "5W", "speed": 1000, "service_factor": 1.5}
    [stage] = select(**duty, ratio=2, series=series).designs[0].stages
    checked = design_of(**duty, part=stage.part, driver_size=stage.driver.part, driven_size=stage.driven.part)
    assert checked.passed and checked.stages[0].rated_power_kw == stage.rated_power_kw


@pytest.mark.parametrize("series", [{}, {"series": "GT2"}])
def test_a_small_stepper_is_served(series):
    duty = {"torque": "0.4Nm", "speed": 120, "ratio": 3, "driver": "stepper", "service_factor": 1.2}
    design = select(**duty, **series, kind="timing", driver_shaft="5mm").designs[0]
    assert design.passed and design.stages[0].driven.diameter_mm < 80


def test_pulleys_without_a_listing_say_so():
    design = select(power="5W", speed=600, ratio=3, service_factor=1.5, series="GT2", driver_shaft="5mm").designs[0]
    assert design.stages[0].driver.supply == "not listed" and "no part number" in design.bom[1].description


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (WHEELS | FAN | {"part": "1200-8M"}, "20, 30, 50, 85 mm"),
        (WHEELS | FAN | {"series": "8M", "centre": "400mm"}, "width: is missing"),
        (WHEELS | {"part": "1200-8M", "width": "15mm"}, "outside the rated widths"),
        (HTD | {"width": "50mm"}, "conflicts"),
        (HTD | {"length": "1200mm"}, "goes with --pitch"),
        (HTD | {"pitch": "8mm"}, "Give it alone"),
        (HTD | {"part": "1203-8M-30"}, "150.38 teeth"),
        (HTD | {"part": "288-8M-30"}, "too short"),
        (WHEELS | {"series": "8M", "length": "1203mm"}, "not a whole number"),
        (ANY | {"length": "281mm"}, r"280mm \(140 teeth\) or 282mm"),
        (ANY | {"length": "100mm"}, "too short"),
        (ANY | {"centre": "20mm"}, "overlap"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(InputError, match=cause):
        check(**options)


@pytest.mark.parametrize(
    ("text", "part", "length_mm", "width_mm"),
    [
        ("HTD 1200-8M-30", "1200-8M-30", 1200, 30),
        ("8M-1200-30", "1200-8M-30", 1200, 30),
        ("1200 8M", "1200-8M", 1200, None),
        ("14m 1400 115", "1400-14M-115", 1400, 115),
        ("390 L 100", "390L100", 990.6, 25.4),
        ("150XL037", "150XL037", 381, 9.5),
        ("173L050", "172L050", 438.15, 12.7),
        ("1600MXL025", "1600MXL025", 406.4, 6.4),
    ],
)
def test_markings(text, part, length_mm, width_mm):
    [match] = identify(text)
    assert (match.part, match.listed, match.pitch_length_mm, match.width_mm) == (part, True, length_mm, width_mm)


@pytest.mark.parametrize("text", ["S8M-1200", "1200 RPP8", "1200-8M-30 HP"])
def test_other_profiles_are_not_rated(text):
    [match] = identify(text)
    assert not (match.rated or match.listed) and "not rated here" in match.notes[0]


@pytest.mark.parametrize("text", ["60H", "80H-2", "4L400"])
def test_chains_and_v_belts_are_not_taken_for_timing_belts(text):
    assert "synchronous" not in [match.kind for match in identify(text)]


def test_every_belt_is_read_back(catalog):
    for belt in catalog.rows("synchronous_belts")[::5]:
        dash = "" if belt["series"] in ("MXL", "XL", "L", "H", "XH", "XXH") else "-"
        for width in catalog.where("synchronous_widths", "series", belt["series"]):
            part = belt["part"] + dash + width["width_code"]
            match = read_marking(catalog, part)[0]
            assert (match.part, match.listed) == (part, True)


def test_measuring():
    assert identify(pitch="8mm", width="30mm", outside_length="1210mm")[0].part == "1200-8M-30"
    assert identify(pitch="14mm")[0].series == "14M"
