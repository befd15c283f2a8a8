"""The parts that a user already has: a whole drive to check, or a wheel that a new drive must keep."""

from dataclasses import dataclass

from selector.models.frozen import changed

SIDES = ("driver_size", "driven_size")


@dataclass(frozen=True, kw_only=True)
class WheelSize:
    """A wheel that the user gave, by diameter, by teeth or by its number, which gives the rest.

    A variable-pitch sheave reaches from `diameter_mm` down to `least_mm`, with those turns open at the two ends.
    `basis` is how this wheel's diameter was measured, if that came with it.
    """

    diameter_mm: float | None = None
    teeth: int | None = None
    part: str | None = None
    kind: str | None = None
    groove: str | None = None
    count: int | None = None
    width_mm: float | None = None
    least_mm: float | None = None
    turns_at_most: float | None = None
    turns_at_least: float | None = None
    is_recalled: bool = False
    named_bushing: str | None = None  # where its number ends in one
    is_to_order: bool = False  # a variable-pitch sheave that was chosen for the user
    is_kept: bool = False  # the user has it, and a new drive does not order it
    basis: str | None = None


@dataclass(frozen=True, kw_only=True)
class Hardware:
    """The belt, chain or unit, and the wheels. `band_ribs` are those of each band of a banded belt."""

    part: str | None = None
    marking: str | None = None  # the part, as it was typed
    count: int | None = None
    band_ribs: int | None = None
    links: int | None = None
    length_mm: float | None = None
    unlisted_length_mm: float | None = None  # of a part that the catalogue lacks
    width_mm: float | None = None
    pitch_mm: float | None = None
    strength_n: float | None = None
    crossed: bool = False
    v_flat: bool = False
    series_is_open: bool = False  # no belt or chain was named: there are only two wheels
    layout_is_open: bool = False  # a symptom came with too little to lay the drive out
    driver_size: WheelSize | None = None
    driven_size: WheelSize | None = None
    diameter_basis: str | None = None
    turns_open: float | None = None

    @property
    def has_length(self) -> bool:
        return bool(self.part or self.links or self.length_mm)

    @property
    def wheels(self) -> list[WheelSize]:
        """Those that were given, the driver's first."""
        return [size for size in (self.driver_size, self.driven_size) if size]

    @property
    def wheels_kind(self) -> str | None:
        """The kind of drive that a wheel's number decides."""
        return next((size.kind for size in self.wheels if size.kind), None)

    @property
    def has_both_wheels(self) -> bool:
        return bool(self.driver_size and self.driven_size)

    def at_any_length(self) -> "Hardware":
        """The same wheels, count and width, with a belt or chain of any length."""
        return changed(self, part=None, links=None, length_mm=None, unlisted_length_mm=None)

    def on_any_wheels(self) -> "Hardware":
        return changed(self, driver_size=None, driven_size=None, v_flat=False, diameter_basis=None)


NO_HARDWARE = Hardware()
