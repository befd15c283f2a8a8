"""Timing-belt ratings and fitting figures against the printed ones."""

import pytest

from selector import check
from tests.support import HP, INCH, candidates, figure, published


def base_ratings(points):
    """The row of each (series, teeth, speed, width) on equal pulleys, with the longest belt that was tried."""
    duties = [
        {"power": "1W", "speed": speed, "service_factor": 1, "series": series}
        | {"driver_size": f"{teeth}t", "driven_size": f"{teeth}t", "centre": "400mm..1500mm"}
        | ({"rating": "polychain-gt2"} if series.endswith("-PC") else {})
        for series, teeth, speed, _ in points
    ]
    found = candidates(
        "synchronous",
        duties,
        passing=False,
        mesh_factor=lambda drive: drive.mesh_factor,
        table_kw=lambda drive: drive.table_kw,
    )
    return [
        max((row for row in rows if row["width_mm"] == float(point[3])), key=lambda row: row["length_mm"])
        for point, rows in zip(points, found, strict=True)
    ]


def test_the_formula_reproduces_the_gb_11362_tables():
    points = published("synchronous_ratings.csv")
    assert len(points) > 90
    rows = base_ratings([(p["series"], p["teeth"], p["speed_rpm"], p["width_mm"]) for p in points])
    for point, row in zip(points, rows, strict=True):
        last_digit = 0.0006 if point["series"] == "XL" else 0.006
        # The tables take no account of the teeth in mesh, which are five on a 10-tooth pulley.
        table_kw = row["rated_power_kw"] / row["mesh_factor"]
        assert table_kw == pytest.approx(float(point["power_kw"]), rel=0.009, abs=last_digit), point


@pytest.mark.parametrize(
    ("series", "width", "pitch", "a", "b"),
    [("L", 25.4, 9.525, 0.436, 3.01e-4), ("H", 76.2, 12.7, 3.73, 1.41e-3), ("XH", 101.6, 22.225, 7.21, 4.68e-3)],
)
def test_the_formula_agrees_with_rma_ip_24(series, width, pitch, a, b):
    [row] = base_ratings([(series, 30, 1160, width)])
    x = 30 * pitch / 3.14159 / INCH * 1.16
    assert row["rated_power_kw"] == pytest.approx(x * (a - b * x * x) * HP, rel=0.005)


def test_curvilinear_ratings_are_optibelts_table():
    printed = {
        ("3M", 20, 400, 9): 0.0487,
        ("3M", 10, 14000, 9): 0.334,
        ("5M", 14, 20, 9): 0.0037,
        ("5M", 40, 2850, 9): 1.137,
        ("8M", 22, 3000, 20): 4.8,
        ("8M", 80, 10, 20): 0.106,
        ("14M", 40, 1450, 40): 27.1,
        ("14M", 64, 2000, 40): 38.9,
        ("8M", 42, 1100, 20): (4.8 + 5.22 + 5.63 + 6.12) / 4,  # midway between four cells
    }
    for row, power_kw in zip(base_ratings(list(printed)), printed.values(), strict=True):
        assert row["table_kw"] == pytest.approx(power_kw)


def test_the_fits_reproduce_the_tables_of_gates_and_sdp():
    points = published("synchronous_fitted_ratings.csv")
    assert len({point["series"] for point in points}) == 8
    rows = base_ratings([(p["series"], p["teeth"], p["speed_rpm"], p["width_mm"]) for p in points])
    for point, row in zip(points, rows, strict=True):
        kw_n_m = float(point["speed_rpm"]) / 9549.3
        unit_kw = {"hp": HP, "lbf in": 0.112985 * kw_n_m, "ozf in": 0.00706155 * kw_n_m}[point["unit"]]
        last_digit = 0.5 * 10 ** -len(point["printed"].partition(".")[2])
        assert row["table_kw"] / unit_kw == pytest.approx(float(point["printed"]), rel=0.005, abs=last_digit), point


def test_optibelts_worked_example():
    """Its belt is the high-power grade, so its rating is left out; the geometry and tension are the same."""
    drive = {"part": "1200-8M-30", "driver_size": "36t", "driven_size": "56t", "speed": 2850}
    [stage] = check(**drive, power="18.5kW", service_factor=1.6).designs[0].stages
    assert stage.centre_mm == pytest.approx(415.22, abs=0.01)
    assert (stage.driver.diameter_mm, stage.driven.diameter_mm) == pytest.approx((91.67, 142.60), abs=0.005)
    assert (stage.take_up_mm, stage.driver.face_width_mm) == pytest.approx((1.66, 38), abs=0.005)
    printed = {
        "teeth in mesh": 17,
        "length factor": 1,
        "width factor": 1.58,
        "span": 414.44,
        "static tension per span": 743.6,
        "deflection at mid-span": 8.29,
        "deflection force": 67.6,
        "span frequency": 78.88,
        "shaft load at rest": 1487.2,
    }
    assert {name: figure(stage, name) for name in printed} == pytest.approx(printed, rel=0.001)
