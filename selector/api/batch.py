"""Running a whole equipment list."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Unpack

from selector.catalog.database import open_catalog
from selector.catalog.folders import Folders
from selector.errors import InputError, quoted
from selector.inputs.column_overrides import Columns, parse_overrides
from selector.inputs.option_values import OptionValues
from selector.inputs.options import SelectOptions
from selector.inputs.tables import Source
from selector.models.batch import Batch, BatchRow, Problem
from selector.models.packed import Packed
from selector.plant.plan import Plan
from selector.plant.rows import run_rows, running_problems
from selector.plant.upgrades import add_alternatives
from selector.plant.work_list import work_total
from selector.pricing.economics import Economics, asked_alternatives
from selector.pricing.price_list import short_of_stock
from selector.reading.equipment.evidence import is_gearmotor
from selector.reading.equipment.rows import EquipmentList
from selector.reading.running import read_annual_hours, read_load, require_within_a_year
from selector.tasks.answers import open_prices
from selector.units import parse

CHUNK_ROWS = 500
MOST_UNPACKED_ROWS = 20_000
_YOUNG_ONLY = 1000, 0, 10**9


@contextmanager
def _young_garbage_collection() -> Iterator[None]:
    """Look through each new object at once, while it is in the processor's cache, and leave the old ones alone.

    A batch leaves no cycles, and at its usual rates the collector takes a fifth of the time.
    """
    usual = gc.get_threshold()
    is_usual = usual[0] and usual != _YOUNG_ONLY  # not so if another batch is running, which will put it back
    if is_usual:
        gc.set_threshold(*_YOUNG_ONLY)
    try:
        yield
    finally:
        if is_usual:
            gc.set_threshold(*usual)


def batch(
    source: Source,
    *,
    sheet: str | None = None,
    catalog: Folders = None,
    prices: Source | None = None,
    price_sheet: str | None = None,
    spares: str | float = 0,
    common_parts: bool = False,
    column: Columns = None,
    alternatives: bool | None = None,
    energy_price: str | float | None = None,
    years: str | float | None = None,
    progress: Callable[[int, int], None] | None = None,
    **defaults: Unpack[SelectOptions],
) -> Batch:
    """Select or check one drive for each row of a CSV file, a workbook or a DataFrame.

    `defaults` are options of `select` for the rows that leave them out. `spares` is a percentage of the wearing parts.
    `column` says what columns hold, as in `{"Rating": "power hp", "SF": "ignore"}` or `["Rating=power hp"]`.
    `common_parts` merges drives that exist onto common belts, and chooses new ones that share their parts.
    `progress` is called with the rows done and their total. A bad row gets an `error`, and the others still run.
    `sheet` names the worksheet; otherwise it is the one with most known column names.
    Checked rows get `alternatives` as in `check`, unless that is false. `work_list` says what to do to which.
    """
    spares_pct = parse(spares, "percent", "spares", signed=True)
    if not 0 <= spares_pct <= 1000:
        raise InputError(f"{quoted(spares)} is outside 0 to 1000 %. Give a percentage, such as 10.", "spares")
    economics = asked_alternatives(alternatives, energy_price, years)
    opened = open_catalog(catalog)
    given = OptionValues(defaults, "select", is_slow=is_gearmotor(opened, defaults.get("driver"))).values
    if "annual_hours" in given:  # a fault here is refused once, and not in every row
        require_within_a_year(read_annual_hours(given["annual_hours"]), given["annual_hours"])
    if "load" in given:
        read_load(given["load"])
    equipment = EquipmentList(source, opened, parse_overrides(column), given, worksheet=sheet, is_last=prices is None)
    if common_parts and len(equipment) > MOST_UNPACKED_ROWS:
        cause = f"takes up to {MOST_UNPACKED_ROWS:,} rows, and {equipment.name} has {len(equipment):,}"
        raise InputError(f"{cause}. Split the list by site or store.", "common_parts")
    price_list = open_prices(prices, opened, equipment.other_overrides, price_sheet)
    rows: list[BatchRow] | Packed[BatchRow] = Packed(BatchRow) if len(equipment) > MOST_UNPACKED_ROWS else []
    doubts: list[str] = []
    from_stock = False
    if alternatives is None and economics is None:
        economics = Economics()
    plan = Plan(opened, equipment.name, price_list, economics)

    with _young_garbage_collection():
        for start in range(0, len(equipment), CHUNK_ROWS):
            done = run_rows(equipment.name, equipment.read(start, start + CHUNK_ROWS), given, opened, price_list)
            if economics is not None:
                add_alternatives(opened, done, price_list, economics)
            doubts += running_problems(equipment.name, done)
            if not common_parts:  # which may yet change the designs
                plan.add(done)
            from_stock |= any(row.duty and row.duty.in_stock for row in done)
            rows.extend(done)
            if progress:
                progress(len(rows), len(equipment))
        shared = None
        if common_parts:
            from selector.plant.common_parts import share_parts

            if shared := share_parts(opened, rows, price_list):
                plan.add(rows)
        plan.finish(shared.merges if shared else [])
        bom = plan.order.lines(spares_pct, price_list)
    notes = equipment.notes + doubts + plan.order.caveats + (price_list.notes if price_list else [])
    if from_stock and (short := short_of_stock(list(bom))):
        notes.append(f"The stock covers each drive, but not all of them together: {', '.join(short)}.")
    columns = equipment.columns + (price_list.columns if price_list else [])
    return Batch.model_construct(
        catalog_fingerprint=opened.fingerprint,
        rows=rows,
        bom=bom,
        problems=plan.problems + [Problem(None, None, note) for note in notes],
        columns=columns,
        inputs=equipment.inputs,
        common_parts=shared,
        upgrades=plan.upgrades,
        work_list=plan.work,
        energy_price=None if energy_price is None else str(energy_price),
        work_total=work_total(plan.work, plan.upgrades),
    )
