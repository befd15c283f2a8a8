"""A worksheet, which is made in SI units, in those of its reader."""

from functools import cache, partial

from selector.output.one_system import in_system
from selector.output.own_columns import OwnHeader
from selector.output.worksheet import Worksheet
from selector.units import System, convert

_FOOT_M = 0.3048
# The end of a column's name, its unit, and the end that the name has in US units.
_US_ENDINGS = (
    ("_n_m", "N m", "_lbf_in"),
    ("_m_s", "m/s", "_ft_min"),
    ("_mm", "mm", "_in"),
    ("_kw", "kW", "_hp"),
    ("_n", "N", "_lbf"),
    ("_kg", "kg", "_lb"),
)
_COUNTED = ("quantity", "order_quantity", "stock", "spares", "in_stock")  # in the row's `unit`
_AS_WRITTEN = ("tag", "tags", "supplier", "sku", "brand", "header", "file", "check_options")


def _us_column(column: str) -> tuple[str, str] | None:
    """Its name in US units, and the unit that it has now."""
    if isinstance(column, OwnHeader):
        return None
    return next(((column.removesuffix(si) + us, unit) for si, unit, us in _US_ENDINGS if column.endswith(si)), None)


def _in_feet(column: str, value: object) -> object:
    """A cell of a row whose unit is the metre."""
    if column == "unit":
        return "ft"
    if not isinstance(value, int | float):
        return value
    if column == "unit_price":
        return round(value * _FOOT_M, 6)
    return round(value / _FOOT_M, 3) if column in _COUNTED else value


def _with_one_system_of_words(sheet: Worksheet, system: System) -> Worksheet:
    columns = enumerate(sheet.columns)
    ours = [place for place, column in columns if not isinstance(column, OwnHeader) and column not in _AS_WRITTEN]
    for_reader = cache(partial(in_system, system=system))
    rows = [list(row) for row in sheet.rows]
    for row in rows:
        for place in ours:
            if isinstance(cell := row[place], str) and " (" in cell:
                row[place] = for_reader(cell)
    return sheet._replace(rows=rows)


def _in_us_units(sheet: Worksheet) -> Worksheet:
    renamed = {column: us for column in sheet.columns if (us := _us_column(column))}
    own = {place for place, column in enumerate(sheet.columns) if isinstance(column, OwnHeader)}
    unit_at = sheet.columns.index("unit") if {"unit", "quantity"} <= set(sheet.columns) else None
    rows = []
    for row in sheet.rows:
        cells = list(row)
        is_by_length = unit_at is not None and row[unit_at] == "m"
        for place, (column, value) in enumerate(zip(sheet.columns, row, strict=True)):
            if place in own:
                continue
            if column in renamed and isinstance(value, int | float):
                cells[place] = convert(value, renamed[column][1], "us")[0]
            elif is_by_length:
                cells[place] = _in_feet(column, value)
        rows.append(cells)
    columns = [renamed[column][0] if _us_column(column) else column for column in sheet.columns]
    chart = [renamed[column][0] if column in renamed else column for column in sheet.chart]
    return sheet._replace(columns=columns, rows=rows, chart=chart)


def for_workbook(sheet: Worksheet, system: System) -> Worksheet:
    """All in one system: figures, their columns' names and the words."""
    sheet = _with_one_system_of_words(sheet, system)
    return _in_us_units(sheet) if system == "us" else sheet


def for_csv(sheet: Worksheet, system: System) -> Worksheet:
    """Programs read its columns by name, so these stay in SI units, and those in US units follow them."""
    sheet = _with_one_system_of_words(sheet, system)
    if system == "si":
        return sheet
    us = _in_us_units(sheet)
    added = {place: name for place, name in enumerate(us.columns) if name != sheet.columns[place]}
    if {"unit", "quantity"} <= set(sheet.columns):
        for place, name in enumerate(sheet.columns):
            if name in ("unit", "unit_price", *_COUNTED) and not isinstance(name, OwnHeader):
                added[place] = f"us_{name}"
    rows = [[*row, *(own[place] for place in added)] for row, own in zip(sheet.rows, us.rows, strict=True)]
    return sheet._replace(columns=[*sheet.columns, *added.values()], rows=rows)
