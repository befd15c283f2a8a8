"""The search stops early, and must still give the best of all the candidates."""

from importlib import import_module
from random import Random

import pytest

from selector import check, select
from selector.catalog.database import open_catalog
from selector.engine.search import best_pairs as searching
from selector.engine.search.best_pairs import search
from selector.engine.search.found import choose
from selector.engine.search.jobs import Job
from selector.engine.search.ranking import wheels_key
from selector.engine.search.rating import rate_all
from selector.inputs.options import LOAD_TYPES
from selector.kinds import KINDS
from selector.reading.duties import understand
from tests.support import ROOT, column

EXTRAS = [{}, {}, {"driver_shaft": "42mm"}, {"max_count": 2}, {"market": "us"}, {"idlers": 1}, {"max_width": "60mm"}]


def whole_search(catalog, kind, job):
    """The standing of the best design on each pair of wheels, from every candidate that passes."""
    best, by_margin = {}, job.duty.rank_by == "margin"
    for rows in rate_all(catalog, KINDS[kind], [job], passing=True).values():
        rated = rows.rated
        columns = wheels_key(rated.drive), rated.key, rated.score
        for wheels, key, score in zip(*(column(values, rated) for values in columns), strict=True):
            best.setdefault(wheels, (key, score))  # they come in order of score
            if not by_margin:
                best[wheels] = min(best[wheels], (key, score))
    return sorted(best.values())


def assert_same_top(catalog, kind, duties, top):
    jobs = [Job(understand(duty, catalog), top=top) for duty in duties]
    found = [[(one.key, one.score) for one in best] for best in search(catalog, KINDS[kind], jobs)]
    assert found == [whole_search(catalog, kind, job)[:top] for job in jobs]
    assert any(found)


def varied(kind, seed, count):
    random = Random(f"{kind}{seed}")
    for _ in range(count):
        case = import_module(f"tests.independent.{kind}").random_case(random)
        ranged = [{"speed": (case.speed_rpm / 2, case.speed_rpm), "load_type": load} for load in LOAD_TYPES]
        by_machine = {"service_factor": None, "machine": "fan", "hours": 8}
        yield case.options() | random.choice([*EXTRAS, *ranged, by_machine])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("top", "first_pairs"), [(1, 0), (2, 32), (4, 0)])
def test_the_top_is_that_of_the_whole_search(catalog, monkeypatch, kind, top, first_pairs):
    monkeypatch.setattr(searching, "FIRST_PAIRS", 1)  # a short list has to grow, so that every round is tried
    monkeypatch.setattr(searching, "FIRST_PAIRS_A_DESIGN", first_pairs)
    monkeypatch.setattr(searching, "SHARED_PAIRS", 0)
    monkeypatch.setattr(searching, "SHARED_UNITS", 0)
    assert_same_top(catalog, kind, varied(kind, top, 25), top)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("order", ["size", "mass", "speed", "margin", "shaft-load", "count"])
def test_so_it_is_in_any_order(catalog, kind, order):
    assert_same_top(catalog, kind, [duty | {"rank_by": order} for duty in varied(kind, "orders", 8)], 3)


@pytest.mark.parametrize(("kind", "size"), [("vbelt", "137mm"), ("ribbed", "90mm"), ("chain", "19t"), ("gear", "30t")])
@pytest.mark.parametrize("side", ["driver_size", "driven_size"])
def test_so_it_is_round_a_given_wheel(catalog, kind, size, side):
    duty = {"power": "0.5kW", "speed": 400, "service_factor": 1.2, side: size}
    assert_same_top(catalog, kind, [duty | {"ratio": ratio} for ratio in (0.6, 1, 1.7)], 3)


def test_so_it_is_with_a_users_own_rating_table():
    own = open_catalog(ROOT / "examples/catalog")
    [series] = [row["series"] for row in own.rows("vbelt_sections") if row["own"]]
    assert_same_top(own, "vbelt", [{"power": "3kW", "speed": 1450, "ratio": 2, "machine": "fan", "series": series}], 3)


@pytest.mark.parametrize("kind", ["vbelt", "ribbed", "synchronous", "chain"])
def test_a_lone_search_has_the_top_and_the_next_lengths_of_the_whole_search(catalog, monkeypatch, kind):
    """It rates only the lengths near each pair's best, and must not mistake the end of those for the end of all."""
    monkeypatch.setattr(searching, "SHARED_PAIRS", 0)  # so that the bound is close behind the last winner
    monkeypatch.setattr(searching, "NEIGHBOUR_MARKS", 0.001)
    compared = 0
    for options in varied(kind, "alone", 20):
        job = Job(understand(options, catalog), top=5)
        [found] = search(catalog, KINDS[kind], [job])
        assert [(one.key, one.score) for one in found] == whole_search(catalog, kind, job)[:5]
        afresh = choose([one._replace(rating=None) for one in found])
        for kept, whole in zip(choose(found), afresh, strict=True):
            assert (kept.shorter, kept.longer, kept.score) == (whole.shorter, whole.longer, whole.score)
            compared += bool(whole.shorter or whole.longer)
    assert compared > 10


def test_a_cutoff_drops_only_what_scores_worse(catalog):
    duty = understand({"power": "5kW", "speed": 1450, "ratio": 2, "machine": "fan"}, catalog)
    scores = [score for _, score in whole_search(catalog, "vbelt", Job(duty))]
    [found] = search(catalog, KINDS["vbelt"], [Job(duty, top=9, cutoff=scores[2])])
    assert [one.score for one in found] == scores[:3]


@pytest.mark.parametrize(
    ("kind", "duty", "centre", "least_mm"),
    [
        # 120 degrees of wrap needs centres of the difference of the diameters.
        ("flat", {"power": "2kW", "speed": 960, "driver_size": "200mm", "driven_size": "900mm"}, "400mm..800mm", 700),
        ("rope", {"power": "20kW", "speed": 200, "driver_size": "1m", "driven_size": "4m"}, "2m..3.2m", 3000),
    ],
)
def test_what_is_cut_to_length_uses_the_whole_of_a_centre_range(kind, duty, centre, least_mm):
    [design] = select(kind=kind, **duty, service_factor=1.2, centre=centre, top=1).designs
    [stage] = design.stages
    assert (
        least_mm <= stage.centre_mm <= select(kind=kind, **duty, service_factor=1.2, centre=centre).duty.centre_max_mm
    )
    [checked] = check(kind=kind, **duty, service_factor=1.2, centre=centre, part=stage.part, count=stage.count).designs
    assert checked.passed
