"""The ranking score and the keys of --rank-by; lower is better. catalogs/ranking_weights.csv describes each term.

No term is negative, so those that a pair of wheels decides alone are a floor under all of its designs.
"""

from collections.abc import Callable

import numpy as np

from selector.catalog.columns import NONE, ONE, ZERO, Floats, Indices, either
from selector.catalog.database import Catalog, cached
from selector.kinds.base.candidates import Drives, Wheels
from selector.kinds.base.formulas import at_any_speed, ln_over
from selector.mechanics.elementwise import Number, at_most

TIE_BREAK = 1e-6
UNKNOWN = 1e30  # the key of a design that has no such figure, which then comes last
NO_KEY = 1e15  # the standing from which such designs run


@cached
def weights(catalog: Catalog) -> dict[str, float]:
    return {row["term"]: row["weight"] for row in catalog.rows("ranking_weights")}


def wheel_terms(small: Wheels, large: Wheels, mass_kg: Floats) -> dict[str, Floats]:
    """The terms that are the same in any duty, before they are weighted."""
    supply = small.supply_marks + large.supply_marks
    return {"size": np.log(large.outside_diameter_mm / 10), "mass": np.log(1 + mass_kg), "supply": supply}


def running_terms(kind: str, drive: Drives) -> dict[str, Floats]:
    """Those that the small wheel decides at its speed."""
    handicap = drive.catalog.traits(kind)["handicap"]
    return {"count": np.log(drive.members), "practice": at_any_speed(drive.practice) + handicap}


def side_load_marks(catalog: Catalog, load_n: Floats, typical_n: Floats | float, large_mm: Floats = ZERO) -> Floats:
    """A roller bearing in the motor is no worse than a bulky pulley that would spare it."""
    excess = ln_over(load_n, typical_n)
    is_bulky = (large_mm > catalog.constants()["bulky_wheel_mm"]) & (load_n > 0)
    is_special = ((excess > 0) | is_bulky) & (typical_n < catalog.constants()["roller_bearing_usual_n"])
    return excess + catalog.constants()["over_side_load_marks"] * is_special


def _side_load(drive: Drives, load_n: Callable[[], Floats]) -> Floats:
    typical_n = drive.duty.typical_side_load_n
    if typical_n is NONE:
        return ZERO
    unplaced_mm = drive.large.outside_diameter_mm * np.isnan(drive.duty.centre_mm)
    return side_load_marks(drive.catalog, at_any_speed(load_n()), typical_n, unplaced_mm)


def _length_free_terms(kind: str, drive: Drives) -> dict[str, Floats]:
    bore_mm = drive.on_driver(drive.small.bore_max_mm, drive.large.bore_max_mm)
    miss = np.fmax(np.abs(np.log(drive.output_speed_rpm / drive.duty.wanted_rpm)), 0)
    if drive.power_gain is not ONE:
        is_unasked = ~(drive.duty.wanted_rpm > drive.duty.speed_of_power_rpm)  # a repair may be meant to speed a fan up
        miss = miss + is_unasked * np.log(drive.power_gain)
    of_duty = {"speed": miss, "shaft": 1.0 * (drive.duty.usual_shaft_mm > bore_mm), "suitability": drive.suitability}
    return of_duty | wheel_terms(drive.small, drive.large, drive.wheel_mass_kg) | running_terms(kind, drive)


def pair_terms(kind: str, drive: Drives) -> dict[str, Floats]:
    """All that are known before the length. Rating a member never lowers one."""
    return _length_free_terms(kind, drive) | {"side_load": _side_load(drive, lambda: drive.least_shaft_load_n)}


def margin_of(drive: Drives) -> Floats:
    """Rated over design power, at the worst speed."""
    margin = drive.rated_power_kw / drive.design_power_kw
    return margin.min(0) if margin.ndim > 1 else margin


def score_terms(kind: str, drive: Drives) -> dict[str, Floats]:
    constants, margin = drive.catalog.constants(), margin_of(drive)
    stretch = np.maximum(drive.centre_mm, 1) / drive.centre_target_mm
    is_long = (stretch > constants["long_centre_ratio"]) & np.isnan(drive.duty.centre_mm)
    return _length_free_terms(kind, drive) | {
        "side_load": _side_load(drive, lambda: drive.shaft_load_n),
        "thin_margin": ln_over(constants["margin_low_ratio"], margin + 1e-12),
        "oversize": ln_over(margin, constants["margin_high_ratio"]),
        "centre": np.abs(np.log(stretch)) + constants["long_centre_marks"] * is_long,
    }


def weighted_sum(catalog: Catalog, terms: dict[str, Floats]) -> Floats:
    weight = weights(catalog)
    return np.asarray(sum(weight[name] * term for name, term in terms.items()))


def rank_key(rank_by: str, drive: Drives, centre_mm: Floats, cost: Floats) -> Floats:
    """What an order puts before the score."""
    if rank_by == "balanced":
        return ZERO
    keys: dict[str, Callable[[], Floats]] = {
        "size": lambda: (centre_mm + drive.touching_mm) * drive.large.outside_diameter_mm * drive.face_width_mm,
        "mass": lambda: drive.wheel_mass_kg + drive.member_mass_kg,
        "speed": lambda: np.fmax(np.abs(drive.output_speed_rpm / drive.duty.wanted_rpm - 1), 0),
        "margin": lambda: -margin_of(drive),
        "shaft-load": lambda: at_any_speed(drive.shaft_load_n),
        "count": lambda: drive.count,
        "cost": lambda: cost,
    }
    return either(np.round(keys[rank_by](), 9), UNKNOWN)


def key_floor(rank_by: str, pair: Drives, wheels_cost: Floats) -> Floats:
    """No design on a pair that passes has a lower key: it is that of the bare wheels at their least centres."""
    if rank_by in ("margin", "shaft-load"):
        return np.array(-np.inf)
    key = rank_key(rank_by, pair, np.fmax(pair.centre_min_mm * (1 - 1e-8), 0), wheels_cost)
    return key if rank_by == "cost" else np.where(key < UNKNOWN, key, 0)


def standing(rank_by: str, key: Number, score: Number) -> Number:
    """One figure that runs as the order does. Where many designs share a key, their scores part them."""
    if rank_by in ("balanced", "count"):
        return score if rank_by == "balanced" else key + TIE_BREAK * score
    return at_most(key, NO_KEY) + (key > NO_KEY) * 1000 * score


def score_without_key(standings: Floats) -> Floats:
    """The worst score that a design with no key can have at each standing, which holds it to three places."""
    return (standings - NO_KEY) / 1000 + 0.001


def wheels_key(pair: Drives) -> Indices:
    """The same for pairs of one groove and size, whatever their series and count. A list shows each of these once."""
    small, large = ((wheel.outside_diameter_mm * 10).round().astype(np.intp) for wheel in (pair.small, pair.large))
    return (pair.groove_id << 44) + (small << 22) + large
