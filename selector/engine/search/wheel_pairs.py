"""The pairs of wheels that a kind offers: those that are listed, and those made up round a wheel that was given."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from selector.catalog.columns import Columns, Flags, Floats, Indices, Texts, either, fetch, only, spread
from selector.catalog.database import Catalog, cached
from selector.engine.search.jobs import Direction
from selector.kinds.base.candidates import Forms, Wheels
from selector.kinds.base.formulas import wheel_mass_kg
from selector.kinds.base.kind import AnyKind
from selector.kinds.base.lookups import Lookup
from selector.mechanics.chain_geometry import sprocket_outside_diameter_mm, sprocket_pitch_diameter_mm
from selector.models.hardware import WheelSize

_FEWEST_TEETH = 3


class _Size(Columns):
    """A row of `wheels`. A toothed wheel has no diameter yet, and only a closed unit has a mass."""

    form_row: Indices
    teeth: Floats
    diameter_mm: Floats
    bore_min_mm: Floats
    bore_max_mm: Floats
    inch_bore_max_mm: Floats
    made_bore_max_mm: Floats
    bore_is_listed: Flags
    mass_kg: Floats
    supply_marks: Floats
    torque_n_m: Floats
    is_listed: Flags


class Listings(Columns):
    """The rest of a row of `wheels`: what its order line says."""

    part: Texts
    mounting: Texts
    bushing: Texts
    bore_is_listed: Flags
    supply: Texts
    source: Texts
    status: Texts


class Listing(NamedTuple):
    """One of those."""

    part: str
    mounting: str
    bushing: str | None
    bore_is_listed: bool
    supply: str
    source: str | None
    status: str


class _Link(Columns):
    small_row: Indices
    large_row: Indices
    wheel_ratio: Floats


class WheelPairs(Columns):
    """Pairs of wheels, before they are put to a duty."""

    form_row: Indices
    small: Wheels
    large: Wheels
    wheel_ratio: Floats


def forms_of(catalog: Catalog, kind: str) -> Forms:
    return fetch(catalog, Forms, f"forms_of('{kind}')")


def listings_of(catalog: Catalog, kind: str) -> Listings:
    return fetch(catalog, Listings, f"listings_of('{kind}')")


@cached
def listing_at(catalog: Catalog, kind: str, row: int) -> Listing:
    return Listing(*(getattr(listings_of(catalog, kind), name).item(row) for name in Listing._fields))


def _diameter_mm(form: Forms, pitch_mm: Floats, teeth: Floats) -> Floats:
    return np.where(form.is_polygon, sprocket_pitch_diameter_mm(pitch_mm, teeth), pitch_mm * teeth / np.pi)


def _cut(catalog: Catalog, form: Forms, size: _Size) -> Wheels:
    diameter_mm = either(size.diameter_mm, _diameter_mm(form, form.tooth_pitch_mm, size.teeth))
    sprocket_mm = sprocket_outside_diameter_mm(form.tooth_pitch_mm, size.teeth)
    outside_mm = np.where(form.is_polygon, sprocket_mm, diameter_mm + form.outside_offset_mm)
    return Wheels(
        row=np.arange(len(diameter_mm)),
        teeth=size.teeth,
        diameter_mm=diameter_mm,
        pitch_diameter_mm=diameter_mm + form.pitch_offset_mm,
        outside_diameter_mm=outside_mm,
        bore_min_mm=size.bore_min_mm,
        bore_max_mm=size.bore_max_mm,
        inch_bore_max_mm=size.inch_bore_max_mm,
        made_bore_max_mm=size.made_bore_max_mm,
        bore_is_listed=size.bore_is_listed,
        is_special=np.zeros(len(diameter_mm), np.bool_),
        mass_kg=either(size.mass_kg, either(wheel_mass_kg(catalog, outside_mm, form.face_width_mm), 0)),
        supply_marks=size.supply_marks,
        torque_n_m=size.torque_n_m,
        is_listed=size.is_listed,
    )


@cached
def listed_wheels(catalog: Catalog, kind: str) -> tuple[Wheels, Indices]:
    """In order of form and size, each with the row of its form."""
    sizes = fetch(catalog, _Size, f"wheels_of('{kind}')")
    return _cut(catalog, forms_of(catalog, kind)[sizes.form_row], sizes), sizes.form_row


@cached
def listed_pairs(catalog: Catalog, kind: str) -> WheelPairs:
    """In order of ratio."""
    link, (wheels, form_row) = fetch(catalog, _Link, f"pairs_of('{kind}')"), listed_wheels(catalog, kind)
    return WheelPairs(
        form_row=form_row.take(link.small_row),
        small=wheels[link.small_row],
        large=wheels[link.large_row],
        wheel_ratio=link.wheel_ratio,
    )


@cached
def listed_ratios(catalog: Catalog, kind: str) -> tuple[float, float]:
    """The least and the greatest."""
    ratios = listed_pairs(catalog, kind).wheel_ratio
    return ratios.item(0), ratios.item(-1)


@cached
def _by_diameter(catalog: Catalog, kind: str) -> Lookup:
    wheels, form_row = listed_wheels(catalog, kind)
    return Lookup(np.append(form_row, -1), np.append(wheels.diameter_mm, np.nan))


def _size(row: Direction, is_large: bool) -> WheelSize:
    return (
        row.job.duty.hardware.driver_size if is_large == row.speeds_up else row.job.duty.hardware.driven_size
    ) or WheelSize()


def _given(catalog: Catalog, kind: AnyKind, row: Direction, is_large: bool) -> tuple[float | bool | None, ...]:
    """A side's teeth and diameter, whether that is over the outside or the pitch line, and whether it is plain.

    A plain wheel is not one of the kind's own, as with V-belts on a flat pulley. The kind sets the member's line on it.
    """
    duty = row.job.duty
    size = _size(row, is_large)
    offset_mm = kind.plain_wheel_offset_mm(duty, catalog) if is_large else None
    if offset_mm is not None:
        return size.teeth, size.diameter_mm and size.diameter_mm + offset_mm, False, False, True
    if size.diameter_mm and size.groove and (offset_mm := kind.groove_offset_mm(catalog, size.groove)) is not None:
        return None, size.diameter_mm + offset_mm, True, False, bool(size.least_mm)  # whatever the belt
    if size.part or size.least_mm:
        return size.teeth, size.diameter_mm, False, False, bool(size.least_mm)
    basis = size.basis or duty.hardware.diameter_basis
    return size.teeth, size.diameter_mm, basis == "outside", basis == "pitch", False


def _side(catalog: Catalog, kind: str, form: Forms, pitch_mm: Floats, given: Floats) -> tuple[Indices, Indices, Wheels]:
    """For each form, the first and the number of the listed wheels that one side may have, and its given wheel.

    A given wheel that is not listed has the first -1.
    """
    constants, (teeth, given_mm, is_outside, is_pitch, is_plain) = catalog.constants(), given
    is_free, is_toothed = np.isnan(teeth) & np.isnan(given_mm), pitch_mm > 0
    tips_mm = np.where(form.is_polygon, 0.6 * pitch_mm, 0)
    given_mm = given_mm - is_outside * (form.outside_offset_mm + tips_mm) - is_pitch * form.pitch_offset_mm
    teeth = only(is_toothed, either(teeth, np.floor(np.pi * given_mm / pitch_mm + 0.5)))
    diameter_mm = np.where(is_toothed, _diameter_mm(form, pitch_mm, teeth), given_mm)
    misses = np.abs(given_mm / diameter_mm - 1) * 100 > constants["toothed_size_tolerance_pct"]
    exists = (np.minimum(diameter_mm, diameter_mm + form.pitch_offset_mm) > 0) & ~misses & ~(teeth < _FEWEST_TEETH)

    (wheels, form_row), tolerance_mm = listed_wheels(catalog, kind), constants["listed_size_tolerance_mm"]
    listed = _by_diameter(catalog, kind).above(form.form_row, diameter_mm - tolerance_mm)
    listed = np.where(
        (np.abs(wheels.diameter_mm.take(listed) - diameter_mm) <= tolerance_mm) & (is_plain == 0), listed, -1
    )
    start, stop = form_row.searchsorted(form.form_row), form_row.searchsorted(form.form_row, "right")
    alike = _by_diameter(catalog, kind).below(form.form_row, wheels.diameter_mm.take(listed)) - listed + 1
    count = np.where(is_free, stop - start, exists * np.where(listed < 0, 1, alike))
    none = np.full(len(teeth), np.nan)
    own = _Size(
        form_row=form.form_row,
        teeth=teeth,
        diameter_mm=diameter_mm,
        bore_min_mm=none,
        bore_max_mm=constants["given_bore_ratio"] * diameter_mm,
        inch_bore_max_mm=none,
        made_bore_max_mm=none,
        bore_is_listed=np.zeros(len(teeth), np.bool_),
        mass_kg=none,
        supply_marks=np.ones(len(teeth)),
        torque_n_m=none,
        is_listed=np.zeros(len(teeth), np.bool_),
    )
    return np.where(is_free, start, listed), count, _cut(catalog, form, own)


def given_pairs(
    catalog: Catalog, kind: AnyKind, rows: Sequence[Direction], allowed: Flags
) -> tuple[WheelPairs, Indices]:
    """The pairs of directions that give a wheel or both, each with its direction. `allowed` has each one's forms.

    A given wheel is any listed one of that size, if there is one.
    """
    owner, form_row = np.nonzero(allowed & kind.has_wheels)
    form, tables = forms_of(catalog, kind.name)[form_row], [listed_wheels(catalog, kind.name)[0]]
    pitch_mm = either(
        np.array([row.job.duty.hardware.pitch_mm for row in rows], np.float64)[owner], form.tooth_pitch_mm
    )
    sides = []
    for is_large in (False, True):
        given = np.array([_given(catalog, kind, row, is_large) for row in rows], np.float64)[owner].T
        first, count, own = _side(catalog, kind.name, form, pitch_mm, given)
        if any(parts := [_size(row, is_large).part for row in rows]):  # a numbered wheel is that listing, or none
            names = listings_of(catalog, kind.name).part
            for place, part in enumerate(parts[row] for row in owner.tolist()):
                if part and first[place] >= 0 and count[place]:
                    same = np.flatnonzero(names[first[place] : first[place] + count[place]] == part)
                    first[place], count[place] = first[place] + same[0] if len(same) else -1, 1
        sides.append((np.where(first < 0, own.row + sum(len(table.row) for table in tables), first), count))
        tables.append(own)
    wheels = Wheels(**{name: np.concatenate([getattr(table, name) for table in tables]) for name in Wheels.types})
    entry, small_row = spread(*sides[0])
    pair_row, large_row = spread(sides[1][0][entry], sides[1][1][entry])
    entry, small, large = entry[pair_row], wheels[small_row[pair_row]], wheels[large_row]
    cords_mm = forms_of(catalog, kind.name).cord_offset_mm.take(form_row[entry])
    ratio = (large.pitch_diameter_mm + cords_mm) / (small.pitch_diameter_mm + cords_mm)
    ratio = either(large.teeth / small.teeth, ratio)
    least, most = np.array([(row.least_ratio, row.most_ratio) for row in rows])[owner[entry]].T
    kept = np.flatnonzero((least <= ratio) & (ratio <= most))
    pairs = WheelPairs(form_row=form_row[entry[kept]], small=small[kept], large=large[kept], wheel_ratio=ratio[kept])
    return pairs, owner[entry[kept]]
