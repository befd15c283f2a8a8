"""Formatted workbooks in which numbers are numbers and text is never a formula."""

import io
import math
import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from selector.output.own_columns import OwnHeader
from selector.output.sheet_units import for_workbook
from selector.output.worksheet import Worksheet
from selector.units import System

# The unit and number format that the end of a column's name stands for.
_UNITS = {
    "n_m": ("N m", "#,##0.0"),
    "h": ("h", "#,##0"),
    "m_s": ("m/s", "0.0"),
    "kwh_year": ("kWh a year", "#,##0"),
    "mm": ("mm", "0.0"),
    "kw": ("kW", "0.00"),
    "rpm": ("rpm", "0.0"),
    "deg": ("deg", "0"),
    "n": ("N", "#,##0"),
    "kg": ("kg", "0.0"),
    "pct": ("%", "0.0"),
    "lbf_in": ("lbf in", "#,##0"),
    "ft_min": ("ft/min", "#,##0"),
    "in": ("in", "0.00#"),
    "hp": ("hp", "0.00"),
    "lbf": ("lbf", "#,##0.0"),
    "lb": ("lb", "0.0"),
}
_NAMED_FORMATS = {
    **dict.fromkeys(("cost", "parts_cost", "life_cost", "energy_cost_year", "energy_cost_life"), "#,##0.00"),
    "unit_price": "#,##0.00##",
    "value": "#,##0.0##",
    "margin": "0.00",
    "annual_hours": "#,##0",
    "payback_years": "0.0",
    "saving_year": "#,##0",
    "net_saving": "#,##0",
    "safety_factor": "0.0",
    "efficiency": "0%",
}
_NUMBERS = (int, float)
_IN_CAPITALS = ("sku", "bom")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_INDENTED = {"align": "left", "indent": 1}
WRAPPED = _INDENTED | {"text_wrap": True, "valign": "top"}
HEADER = WRAPPED | {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F"}
_WIDEST = 110
_WIDEST_PRINTED = 32
_MOST_BARS = 20
_FEW_COLUMNS = 3  # a sheet this narrow is prose, and its text is wrapped


def _heading(column: str) -> tuple[str, str]:
    """A column's heading and number format.

    >>> _heading("linear_speed_m_s")
    ('Linear speed (m/s)', '0.0')
    """
    if isinstance(column, OwnHeader):
        return _text(column), "General"
    for ending, (unit, number_format) in _UNITS.items():
        if column.endswith(f"_{ending}"):
            return f"{column.removesuffix(ending).replace('_', ' ').capitalize()}({unit})", number_format
    words = (word.upper() if word in _IN_CAPITALS else word for word in column.split("_"))
    heading = " ".join(words)
    return heading[:1].upper() + heading[1:], _NAMED_FORMATS.get(column, "General")


def _add_chart(workbook: Any, page: Any, sheet: Worksheet) -> None:
    """Bars for the first rows, under the table or, if that is long, beside it."""
    labels, *figures = map(sheet.columns.index, sheet.chart)
    bars = min(len(sheet.rows), _MOST_BARS)
    chart = workbook.add_chart({"type": "bar", "subtype": "stacked"})
    for column in figures:
        values = [page.name, 1, column, bars, column]
        categories = [page.name, 1, labels, bars, labels]
        chart.add_series({"name": [page.name, 0, column], "values": values, "categories": categories})
    chart.set_y_axis({"reverse": True})
    chart.set_title({"none": True})
    chart.set_size({"width": 900, "height": 180 + 26 * bars})
    if len(sheet.rows) == bars:
        page.insert_chart(bars + 2, 0, chart)
    else:
        page.insert_chart(1, len(sheet.columns) + 1, chart)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    text = _NOT_XML.sub(" ", str(value))
    return f" {text}" if text.startswith("<r>") else text  # XlsxWriter would take it for the XML of rich text


def write_text(page: Any, row: int, column: int, text: str, cell_format: Any) -> None:
    """Write a cell that is never a formula or a link."""
    if text:
        page.write_string(row, column, _text(text), cell_format)
    else:
        page.write_blank(row, column, None, cell_format)


def _add(workbook: Any, sheet: Worksheet) -> None:
    page = workbook.add_worksheet(sheet.title)
    headings, codes = zip(*map(_heading, sheet.columns), strict=True)
    for place, heading in enumerate(headings):
        texts = (len(str(row[place])) for row in sheet.rows[:500] if isinstance(row[place], str))
        width = max(*map(len, heading.split()), len(heading) / 2, *texts, 6) + 3
        page.set_column(place, place, min(width, _WIDEST_PRINTED if sheet.is_printed else _WIDEST))
    page.set_landscape()
    page.repeat_rows(0)
    if sheet.is_printed:
        page.fit_to_pages(1, 0)
    page.freeze_panes(1, 0)
    page.autofilter(0, 0, len(sheet.rows), len(headings) - 1)
    page.set_row(0, 32)
    header_format = workbook.add_format(HEADER)
    for place, heading in enumerate(headings):
        page.write_string(0, place, heading, header_format)
    layout = WRAPPED if sheet.is_printed or len(headings) <= _FEW_COLUMNS else _INDENTED
    plain = workbook.add_format(layout)
    quoted = workbook.add_format(layout | {"quote_prefix": True})  # stays text when the cell is edited
    number_formats = [workbook.add_format({"num_format": code}) for code in codes]

    @cache  # most texts repeat down their column
    def text_cell(value: str | bool) -> tuple[str, Any]:
        text = _text(value)
        return text, quoted if text.startswith(("=", "+", "-", "@")) else plain

    for number, row in enumerate(sheet.rows, start=1):
        for place, value in enumerate(row):
            if value is None:
                continue
            if isinstance(value, _NUMBERS) and not isinstance(value, bool):
                if math.isfinite(value):
                    page.write_number(number, place, value, number_formats[place])
                continue
            text, text_format = text_cell(value if isinstance(value, bool) else str(value))
            if text:
                page.write_string(number, place, text, text_format)
    if sheet.chart and sheet.rows:
        _add_chart(workbook, page, sheet)


def to_workbook(sheets: Sequence[Worksheet], system: System = "si") -> bytes:
    """An .xlsx file in that system of units, with a frozen, filtered header on each sheet."""
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        for sheet in sheets:
            _add(workbook, for_workbook(sheet, system))
    return content.getvalue()
