"""The rating of the motor, which a faster fan must not exceed."""

from typing import NamedTuple

from selector.catalog.database import Catalog
from selector.engine.service.motors import motor_of, small_frame
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.parts.motor import Motor
from selector.units import System, show_bore, show_both


class Rating(NamedTuple):
    """`basis` says how a rating that was not given is known. Up to `most_kw`, a load counts as within it."""

    power_kw: float
    most_kw: float
    basis: str

    def is_overloaded_by(self, power_kw: float | None) -> bool:
        return (power_kw or 0) > self.most_kw

    @property
    def words(self) -> str:
        return f"the {show_both(self.power_kw, 'kW')} motor"


def _standard_kw(catalog: Catalog, market: str) -> list[float]:
    rows = [*catalog.where("small_motors", "market", market), *catalog.where("motors", "market", market)]
    return sorted({row["power_kw"] for row in rows})


def _usual_motor(catalog: Catalog, duty: Duty, market: str, rating_kw: float) -> Motor:
    units: System = "us" if market == "us" else "si"
    unnamed = changed(duty, motor=None, motor_kw=rating_kw, market=market, input_units=units)
    return motor_of(catalog, unnamed) or Motor(market)


def _rating_of(catalog: Catalog, duty: Duty) -> Rating | None:
    """As it was given, or that of the named frame, or else the standard one at or above the duty's power."""
    if not (duty.power_kw and (motor := motor_of(catalog, duty))):
        return None
    play = catalog.constants("vbelt")["motor_load_ratio"]
    if duty.motor_kw:
        return Rating(duty.motor_kw, play * duty.motor_kw, "")
    standard_kw = _standard_kw(catalog, motor.market)
    of_frame = {row["power_kw"] for row in catalog.where("motors", "frame", duty.motor)} if duty.motor else set()
    framed_kw = [kw for kw in sorted(of_frame) if _usual_motor(catalog, duty, motor.market, kw).frame == duty.motor]
    enough_kw = [kw for kw in framed_kw or standard_kw if play * kw >= duty.power_kw] or framed_kw[-1:]
    if not enough_kw:
        return None
    basis = "the standard rating at or above --power; if its plate says otherwise, give that with --motor"
    return Rating(enough_kw[0], play * enough_kw[0], f"that of frame {duty.motor}" if framed_kw else basis)


def with_rating(catalog: Catalog, duty: Duty) -> tuple[Duty, Rating | None]:
    """The duty with one motor for every setting, whatever the power there, and that motor's rating."""
    if not ((rating := _rating_of(catalog, duty)) and (motor := motor_of(catalog, duty))):
        return duty, None
    is_chosen = duty.command == "select" and not duty.motor
    frame = small_frame(catalog, motor.market, rating.power_kw) if is_chosen else duty.motor
    return changed(duty, motor=frame, motor_kw=rating.power_kw), rating


class LargerMotor(NamedTuple):
    """`bore_mm` is that of its sheave, if the present sheave will not fit it."""

    power_kw: float
    words: str
    bore_mm: float | None


def larger_motor(catalog: Catalog, duty: Duty, power_kw: float) -> LargerMotor:
    """The standard motor for that power."""
    present = motor_of(catalog, duty) or Motor(duty.home_market)
    play = catalog.constants("vbelt")["motor_load_ratio"]
    rating_kw = next((kw for kw in _standard_kw(catalog, present.market) if play * kw >= power_kw), power_kw)
    larger = _usual_motor(catalog, duty, present.market, rating_kw)
    if not duty.motor:
        present = _usual_motor(catalog, duty, present.market, duty.motor_kw or power_kw)
    words = f"a motor of {show_both(rating_kw, 'kW')}"
    if larger.shaft_mm and larger.shaft_mm != (duty.driver_shaft_mm or present.shaft_mm):
        return LargerMotor(
            rating_kw, f"{words} ({larger.name}, with a sheave bored {show_bore(larger.shaft_mm)})", larger.shaft_mm
        )
    return LargerMotor(rating_kw, words, None)
