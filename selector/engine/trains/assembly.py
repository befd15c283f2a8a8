"""Making one design of a train's stages, with the shafts between them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from selector.catalog.database import Catalog
from selector.engine.designs.building import build_design
from selector.engine.designs.guards import with_guard_sized
from selector.engine.designs.notes import duty_cautions
from selector.engine.search.found import choose
from selector.engine.search.jobs import torsion_shaft_mm
from selector.engine.search.limits import BORE_CHECKS, INPUT_CHECKS, INPUT_LOAD, SPEED_CHECKS
from selector.engine.search.rating import Choice
from selector.engine.trains.countershafts import Carried, Sized, size_countershaft
from selector.engine.trains.splits import Needs, Train, refit
from selector.mechanics.rotation import shaft_torque_n_m
from selector.models.checks import judge
from selector.models.design import BomLine, Countershaft, Design, Figure, order_fields, quoted_accessory
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.units import show_both

MOST_REFITS = 4


class _Between(NamedTuple):
    """A countershaft as it turns, and as it was sized. It has no size if it is beyond the listed bearings."""

    shaft: Countershaft
    sized: Sized | None
    takes_mm: float  # the thickest that both its wheels take

    @property
    def diameter_mm(self) -> float:
        return (self.sized.shaft.diameter_mm or 0) if self.sized else torsion_shaft_mm(self.shaft.torque_n_m, 20)

    @property
    def is_too_thick(self) -> bool:
        return bool(self.sized) and self.diameter_mm > self.takes_mm + 1e-6


def _carried(choice: Choice, side: str) -> Carried:
    at, drive, wheel = choice.at, choice.drive, choice.wheel(side)
    face_mm, load_n = at(drive.face_width_mm), at.peak(drive.shaft_load_n)
    return Carried(face_mm, load_n, at(wheel.mass_kg), at.known(wheel.bore_min_mm) or 0, not choice.kind.sized_by)


def _between(catalog: Catalog, number: int, before: Choice, after: Choice) -> _Between:
    duty = after.at.duty
    torque_n_m = shaft_torque_n_m(duty.power_kw or 0, duty.hardest_rpm)
    shaft = Countershaft(duty.speed_rpm, duty.power_kw or 0, torque_n_m, number)
    factor = max(stage.at(stage.drive.service_factor) for stage in (before, after))
    wheels = _carried(before, "driven"), _carried(after, "driver")
    takes_mm = min(before.at(before.wheel("driven").bore_max_mm), after.at(after.wheel("driver").bore_max_mm))
    return _Between(shaft, size_countershaft(catalog, duty, shaft, wheels, factor), takes_mm)


def _least_centres_mm(catalog: Catalog, chosen: Sequence[Choice], shafts: dict[int, _Between]) -> dict[int, float]:
    """For each stage beside a countershaft: the centres at which the other stage's wheel clears its far shaft."""
    constants, least_mm = catalog.constants(), dict[int, float]()
    for number in shafts:
        before, after = chosen[number - 1], chosen[number]
        for place, far, other, side in (
            (number, number + 1, before, "driven"),
            (number - 1, number - 1, after, "driver"),
        ):
            own = chosen[place]
            duty, is_output = own.at.duty, side == "driven"
            speed_rpm = own.at(own.drive.output_speed_rpm) if is_output else duty.speed_rpm
            usual_mm = torsion_shaft_mm(
                shaft_torque_n_m(duty.power_kw or 0, speed_rpm), constants["countershaft_shear_mpa"]
            )
            far_mm = (
                shafts[far].diameter_mm
                if far in shafts
                else (duty.driven_shaft_mm if is_output else duty.driver_shaft_mm)
            )
            reach_mm = (other.at(other.wheel(side).outside_diameter_mm) + (far_mm or usual_mm)) / 2
            least_mm[place] = max(least_mm.get(place, 0), reach_mm + constants["wheel_gap_mm"])
    return least_mm


def _bore(choice: Choice, side: str, shaft_mm: float) -> None:
    """Put a wheel on a shaft that it is known to take."""
    at, wheel, (least, most) = choice.at, choice.wheel(side), BORE_CHECKS[side]
    at.duty = (
        changed(at.duty, driver_shaft_mm=shaft_mm) if side == "driver" else changed(at.duty, driven_shaft_mm=shaft_mm)
    )
    at.checks = [check for check in at.checks if check.name not in (least, most)]
    if least_mm := at.known(wheel.bore_min_mm):
        at.checks.append(judge(least, shaft_mm, "min", least_mm, "mm", "size"))
    at.checks.append(judge(most, shaft_mm, "max", at(wheel.bore_max_mm), "mm", "size"))


def _seat_wheels(chosen: Sequence[Choice], shafts: dict[int, _Between], least_mm: dict[int, float]) -> None:
    """Give each stage the shafts and the checks that come from its neighbours, before it is built."""
    for number, (before, after) in enumerate(pairwise(chosen), start=1):
        before.at.checks = [check for check in before.at.checks if check.name not in SPEED_CHECKS]
        if number in shafts and shafts[number].sized:
            _bore(before, "driven", shafts[number].diameter_mm)
            _bore(after, "driver", shafts[number].diameter_mm)
        elif not after.kind.has_wheels:
            if after.drive.seats and (shaft_mm := after.at.known(after.drive.seats[0].shaft_mm)):
                _bore(before, "driven", shaft_mm)
            loads = (check for check in after.at.checks if check.name == INPUT_LOAD)
            before.at.checks += [replace(check, name="driven side load") for check in loads]
            after.at.checks = [check for check in after.at.checks if check.name not in INPUT_CHECKS]
    for place, centre_mm in least_mm.items():
        at, drive = chosen[place].at, chosen[place].drive
        at.checks.append(judge("centres that clear the shafts", at(drive.centre_mm), "min", centre_mm, "mm"))


def _introduce(chosen: Sequence[Choice]) -> None:
    """Tell each stage at what torque a belt before it slips, and what it must know of its neighbours."""
    slip_ratio = math.inf
    for before, choice, after in zip([None, *chosen], chosen, [*chosen[1:], None], strict=False):
        joints = choice.job.joints._replace(slip_ratio=slip_ratio, driver_kw=chosen[0].at.duty.power_kw)
        joints = joints._replace(is_all_geared=not any(stage.kind.has_wheels for stage in chosen))
        if before and not before.drive.is_rated:
            joints = joints._replace(quoted_side="driver")
        if after and not after.drive.is_rated:
            joints = joints._replace(quoted_side="driven")
        if after and choice.kind.has_wheels and not after.kind.has_wheels:
            joints = joints._replace(has_motor_mount=after.at(after.drive.is_hollow))
        if after and joints.drives_wheel:
            joints = joints._replace(output_load_n=after.at.peak(after.drive.shaft_load_n))
        choice.job = replace(choice.job, joints=joints)
        slip_ratio = min(slip_ratio, choice.at.known(choice.drive.torques.slip_ratio) or math.inf)


def _order(designs: Sequence[Design], shafts: dict[int, _Between]) -> Iterator[BomLine]:
    for number, design in enumerate(designs):
        if (between := shafts.get(number)) and between.sized:
            yield from between.sized.bom
        elif between:
            torque = show_both(between.shaft.torque_n_m, "N m")
            words = f"a countershaft with its bearings, for {torque} and the starting peak: none listed will do"
            yield quoted_accessory("countershaft", words, Figure("running torque", between.shaft.torque_n_m, "N m"))
        yield from design.order


def _join(catalog: Catalog, duty: Duty, designs: Sequence[Design], shafts: dict[int, _Between]) -> Design:
    constants = catalog.constants()
    terms = {term: sum(design.score_terms[term] for design in designs) for term in designs[0].score_terms}
    terms["practice"] += constants["penalty_stage"] * (len(designs) - 1)
    terms["practice"] += constants["penalty_countershaft"] * len(shafts)
    warnings = list(duty_cautions(catalog, duty))
    for number, design in enumerate(designs, start=1):
        warnings += [f"Stage {number}: {words}" for words in design.warnings]
    doubts = [doubt for design in designs for doubt in design.doubts]
    return replace(
        designs[-1],
        stages=[design.stages[0] for design in designs],
        countershafts=[between.sized.shaft if between.sized else between.shaft for between in shafts.values()],
        **order_fields(with_guard_sized(_order(designs, shafts), [design.stages[0] for design in designs], duty)),
        passed=all(design.passed for design in designs),
        verdict=next((design.verdict for design in designs if not design.passed), "passes"),
        unconfirmed=bool(doubts),
        doubts=doubts,
        recalled=[figure for design in designs for figure in design.recalled],
        recalled_parts=[part for design in designs for part in design.recalled_parts],
        warnings=warnings,
        score=round(sum(terms.values()), 9),
        score_terms=terms,
    )


def build_train(catalog: Catalog, train: Train, chosen: list[Choice]) -> tuple[Train, Design] | None:
    """The design of a train, whose stages are `chosen`.

    Where a wheel does not take its countershaft, or does not clear a shaft, the same kinds are searched again at about
    the same speeds. That gives another train, or none.
    """
    needs = Needs({}, {})
    for _ in range(MOST_REFITS + 1):
        shafts = {
            number: _between(catalog, number, before, after)
            for number, (before, after) in enumerate(pairwise(chosen), start=1)
            if before.kind.has_wheels and after.kind.has_wheels
        }
        least_mm = _least_centres_mm(catalog, chosen, shafts)
        too_thick = {number: between.diameter_mm for number, between in shafts.items() if between.is_too_thick}
        too_close = {
            place: mm for place, mm in least_mm.items() if chosen[place].at(chosen[place].drive.centre_mm) < mm
        }
        if not (too_thick or too_close):
            _seat_wheels(chosen, shafts, least_mm)
            _introduce(chosen)
            return train, _join(catalog, train.request.job.duty, list(map(build_design, chosen)), shafts)
        needs = Needs(needs.shafts_mm | too_thick, needs.least_centres_mm | too_close)
        if not (other := refit(catalog, train, needs)):
            return None
        train, chosen = other, choose(other.stages)
    return None
