"""The different parts of a plant's drives: which they are, which are held, and the spares that cover them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from selector.kinds import KINDS
from selector.models.batch import BatchRow
from selector.models.common_parts import PlantParts, Spare
from selector.models.design import SAME_BORE_MM, BomLine, Design
from selector.models.duty import Duty
from selector.pricing.price_list import PriceList, part_key
from selector.units import show_bore

MEMBERS = ("member", "belt", "chain", "rope")  # the categories of what runs on the wheels
_SORTS = ("belt", "wheel", "bushing")


class Part(NamedTuple):
    """A belt (or chain, or rope), a wheel or a bushing. The bore is 0 unless the part is bored for a known shaft."""

    sort: str
    name: str
    bore_mm: float = 0

    def __str__(self) -> str:
        return f"{self.name}, bore {show_bore(self.bore_mm)}" if self.bore_mm else self.name


class Drive(NamedTuple):
    """A row with the design that it stands for."""

    row: BatchRow
    duty: Duty
    design: Design

    @property
    def exists(self) -> bool:
        return self.duty.command == "check"

    @property
    def parts(self) -> list[Part]:
        """Its belts, and its wheels and bushings but for those that it has already."""
        found = belts_of(self.design)
        bought = {line.part for line in self.design.order} if self.exists else None
        for stage in self.design.stages:
            for wheel in (stage.driver, stage.driven):
                if bought is None or wheel.part in bought:
                    face_mm = wheel.face_width_mm if is_made_to_width(stage.kind) else None
                    found += filter(None, wheel_parts(wheel.part, wheel.bushing, face_mm, wheel.bore_mm))
        return found

    @property
    def is_unmended(self) -> bool:
        """Whether it fails and has no repair."""
        return self.design.verdict == "fails"


def belts_of(design: Design) -> list[Part]:
    return [Part("belt", line.part) for line in design.bom if line.category in MEMBERS]


def is_made_to_width(kind: str) -> bool:
    """Whether wheels of one name differ in their face, as flat pulleys do."""
    return kind in KINDS and KINDS[kind].sized_by == "length"


def wheel_parts(
    name: str | None, bushing: str | None, face_mm: float | None, bore_mm: float | None
) -> tuple[Part | None, Part | None]:
    """A listed wheel and its bushing. The one that meets the shaft has the bore."""
    if not name:
        return None, None
    name = f"{name}, face {round(face_mm, 2):g} mm" if face_mm else name
    bore_mm = round(bore_mm or 0, 2)
    return (Part("wheel", name), Part("bushing", bushing, bore_mm)) if bushing else (Part("wheel", name, bore_mm), None)


def drives_of(rows: Iterable[BatchRow]) -> list[Drive]:
    """The rows that passed, and the drives that exist, each as mended, upgraded and merged."""
    return [
        Drive(row, row.duty, row.to_order)
        for row in rows
        if row.duty and row.designs and (row.passed or (row.duty.command == "check" and row.duty.hardware.has_length))
    ]


def is_stocked(part: Part, prices: PriceList | None) -> bool:
    return any(
        offer.stock and not (offer.bore_mm and part.bore_mm and abs(offer.bore_mm - part.bore_mm) > SAME_BORE_MM)
        for offer in (prices.offers.get(part_key(part.name), ()) if prices else ())
    )


def _has_whole(line: BomLine, prices: PriceList | None) -> bool:
    """Whether one offer has the whole set or length."""
    offers = prices.offers_for(line) if prices else []
    return any((offer.stock or 0) + 1e-6 >= (offer.units_in(line) or line.quantity) for offer in offers)


def _natural(name: str) -> list[str]:
    """So that SPZ 900 comes before SPZ 1000."""
    return [piece.zfill(12) if piece.isdigit() else piece for piece in re.split(r"(\d+)", name)]


def fitted_belts(drives: list[Drive]) -> list[str]:
    """Those on the drives that exist, as they are today."""
    names = {part.name for drive in drives if drive.exists for part in belts_of(drive.row.shown_design)}
    return sorted(names, key=lambda name: (_natural(name), name))


def plant_parts(drives: list[Drive], prices: PriceList | None) -> PlantParts:
    every = {part for drive in drives for part in drive.parts}
    fitted = {Part("belt", name) for name in fitted_belts(drives)}
    parts = sorted(every, key=lambda part: (part.sort, _natural(part.name), part))
    belts, wheels, bushings = ([str(part) for part in parts if part.sort == sort] for sort in _SORTS)
    held = [str(part) for part in parts if part in fitted or is_stocked(part, prices)]
    return PlantParts(belts=belts, wheels=wheels, bushings=bushings, held=held)


def spares(drives: list[Drive], prices: PriceList | None) -> list[Spare]:
    """For each wearing part, the largest set or the longest length that one drive takes, fit for all of them."""
    uses: dict[str, list[tuple[BomLine, Drive]]] = defaultdict(list)
    for drive in drives:
        for line in drive.design.bom:
            if line.category in (*MEMBERS, "link") and not drive.is_unmended:
                uses[line.part].append((line, drive))
    found = []
    for name in sorted(uses, key=lambda name: (_natural(name), name)):
        line = max((line for line, _ in uses[name]), key=lambda line: line.quantity)
        users = list({drive.row.row: drive for _, drive in uses[name]}.values())
        qualities = dict.fromkeys(quality for other, _ in uses[name] for quality in other.qualities)
        added = [quality for quality in qualities if quality not in line.qualities]
        found.append(
            Spare(
                part=name,
                description="; ".join([line.description, *added]),
                quantity=line.quantity,
                unit=line.unit,
                drives=sum(drive.row.quantity for drive in users),
                in_stock=_has_whole(line, prices),
                tags=list(dict.fromkeys(drive.row.tag for drive in users)),
                existing_tags=list(dict.fromkeys(drive.row.tag for drive in users if drive.exists)),
            )
        )
    return found
