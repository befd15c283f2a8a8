"""Reading a table's file, bundled or the user's, into typed rows.

Each row also has `origin`, its file and row, and `own`, true for a user's row.
"""

import csv
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from selector.catalog.packing import Lists, Row
from selector.catalog.resources import CATALOGS
from selector.catalog.schema import Column, Table
from selector.errors import CatalogError, InputError, nearest, quoted

if TYPE_CHECKING:
    from selector.inputs.tables import Sheet

MAX_ROWS = 20_000
OWN_SOURCE = "own"


def _column_name(header: str) -> str:
    """
    >>> _column_name(" Length (mm)")
    'length_mm'
    """
    return re.sub(r"[\W_]+", "_", header.lower()).strip("_")


def _columns(table: Table) -> dict[str, Column]:
    """The columns of a user's file, which may have an action and need not say where its figures come from."""
    columns = {column.name: column for column in table.columns}
    if table.name != "sources":
        columns |= {name: Column(name, columns[name].type, optional=True) for name in ("source", "status")}
    return columns | {"action": Column("action", "add|replace|withdraw", optional=True)}


def _header_problems(sheet: "Sheet", columns: dict[str, Column], needed: list[str]) -> Iterator[str]:
    names = [_column_name(header) for header in sheet.headers]
    if sheet.has_unnamed_cells:
        yield "header: a column has values but no name. Name it, or remove it."
    for place, (header, name) in enumerate(zip(sheet.headers, names, strict=True)):
        if name not in columns:
            close = nearest(name, columns, 1)
            way_out = f"The nearest is {close[0]}." if close else f"Choose from: {', '.join(columns)}."
            yield f"{quoted(header)}: is not a column of this table. {way_out}"
        elif name in names[:place]:
            yield f"{name}: is there twice. Keep one of the columns."
    if missing := [name for name in needed if name not in names and not columns[name].optional]:
        yield f"{', '.join(missing)}: not in the header. Add {'them' if len(missing) > 1 else 'it'}."


def read_own(table: Table, path: str, problems: list[str], notes: list[str]) -> list[Row]:
    """The rows of a user's file, with the key and only those columns that the file has."""
    from selector.inputs.tables import read_sheet

    columns = _columns(table)
    numeric = {name for name, column in columns.items() if column.is_numeric}
    try:
        sheet = read_sheet(
            path, lambda text: _column_name(text) in columns, lambda text: _column_name(text) in numeric, MAX_ROWS
        )
    except InputError as error:
        problems.append(str(error))
        return []
    notes += sheet.notes
    names = [_column_name(header) for header in sheet.headers]
    lines = {number: dict(zip(names, cells, strict=True)) for number, cells in sheet.rows}
    withdrawing = {number for number, cells in lines.items() if cells.get("action", "").lower() == "withdraw"}
    needed = list(table.key if len(withdrawing) == len(lines) else columns)
    faults = [f"{path}, {fault}" for fault in _header_problems(sheet, columns, needed)]
    if faults := faults or [f"{path}, row {number}: {cause}" for number, cause in sheet.faults.items()]:
        problems += faults
        return []
    rows = []
    for number, cells in lines.items():
        row: Row = {"origin": f"{path}, row {number}", "own": True}
        for name in dict.fromkeys([*table.key, *(["action"] if number in withdrawing else names)]):
            text = cells.get(name, "")
            try:
                row[name] = columns[name].read(sheet.plain(text) if name in numeric else text)
            except ValueError as error:
                problems.append(f"{row['origin']}, {name}: {error}")
        if table.name != "sources":
            is_recalled = row.get("status") == "recalled" or row.get("source") == "none"
            row["source"] = row.get("source") or ("none" if is_recalled else OWN_SOURCE)
            row["status"] = row.get("status") or ("recalled" if is_recalled else "one-source")
        rows.append(row)
    return rows


def read_bundled(table: Table) -> Lists:
    """The columns of a bundled file, which is plain CSV. It may leave an optional column out."""
    with (CATALOGS / table.path).open(encoding="utf-8", newline="") as stream:
        names, *lines = csv.reader(stream)
    origins = [f"{table.path}, row {number}" for number in range(2, len(lines) + 2)]
    for origin, line in zip(origins, lines, strict=True):
        if len(line) != len(names):
            raise CatalogError([f"{origin}: has {len(line)} cells, and the header {len(names)}. Check its commas."])
    cells = dict(zip(names, zip(*lines, strict=True), strict=True))
    columns: Lists = {}
    for column in table.columns:
        texts = cells.pop(column.name, [""] * len(lines))
        values = {}
        for text in dict.fromkeys(texts):  # many cells repeat
            try:
                values[text] = column.read(text)
            except ValueError as error:
                raise CatalogError([f"{origins[texts.index(text)]}, {column.name}: {error}"]) from None
        columns[column.name] = list(map(values.__getitem__, texts))
    if cells:
        raise CatalogError([f"{table.path}, {', '.join(cells)}: not in schema.toml. Declare or remove it."])
    return columns | {"origin": origins, "own": [False] * len(lines)}
