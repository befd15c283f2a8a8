"""Building the catalogue in DuckDB: the tables, a macro for each constant, and what each kind prepares for a search."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import duckdb
from duckdb import DuckDBPyConnection

from selector.catalog.bounds import added_rows, bound_problems, pair_problems
from selector.catalog.folders import Overlay, require_unchanged
from selector.catalog.loading import read_bundled
from selector.catalog.merging import lay_over, unlisted_sources
from selector.catalog.origins import overlay_failure
from selector.catalog.packing import Lists, Packed, PackedTables, Rows, as_rows, pack, unpack
from selector.catalog.resources import QUERIES, kind_names
from selector.catalog.schema import series_table, tables
from selector.catalog.validation import engineering_problems, structural_problems
from selector.errors import CatalogError

# The product never touches the network, and its SQL reads no files.
_CONFIG: dict[str, str | bool | int | float | list[str]] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "enable_external_access": False,
    "threads": 1,  # the statements are too small to share out
    # These take longer to plan than they save on tables so small.
    "disabled_optimizers": "statistics_propagation,compressed_materialization,join_filter_pushdown,"
    "common_subexpressions,filter_pullup,reorder_filter,late_materialization",
    "python_enable_replacements": False,
}

_KEPT_BY_KIND = ("numbered_forms", "wheels", "pairs", "patches")  # only as what the macros of candidates.sql give


class Checked(NamedTuple):
    """What a check of sound tables went through."""

    tables: int
    rows: int
    own_rows: int
    notes: list[str]


def new_database() -> DuckDBPyConnection:
    """An empty database in memory, with a transaction begun."""
    return duckdb.connect(config=_CONFIG).execute("SET enable_progress_bar = false; BEGIN")


def _refuse(problems: Iterable[str]) -> None:
    if found := list(problems):
        raise CatalogError(found)


def _create(connection: DuckDBPyConnection, table: str, types: dict[str, str], columns: Lists, *more: str) -> None:
    """The columns travel as JSON, in a string that holds no quote mark. A bound parameter would import pandas."""
    selected = []
    for name, sql_type in types.items():
        text = json.dumps(columns[name], separators=(",", ":")).replace("'", r"\u0027")
        selected.append(f"""unnest(from_json('{text}', '["{sql_type}"]')) AS "{name}" """)
    connection.execute(f"CREATE TABLE {table} AS SELECT {', '.join([*selected, *more])}")


def _define_constants(connection: DuckDBPyConnection, data: dict[str, Lists], used: set[str]) -> None:
    values = {f"weight_{row['term']}": row["weight"] for row in as_rows(data["ranking_weights"])}
    for name, table in tables().items():
        if table.stem == "constants":
            values |= {name.removesuffix("constants") + row["name"]: row["value"] for row in as_rows(data[name])}
    for name in values.keys() & used:
        connection.execute(f"CREATE TEMP MACRO {name}() AS {values[name]:.15e}")


def _sql(*patterns: str) -> str:
    """The text of the files in queries/ that match, in order."""
    paths = [path for pattern in patterns for path in sorted(QUERIES.glob(pattern))]
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def fill(connection: DuckDBPyConnection, data: dict[str, Lists], to_validate: Rows | None, *, whole: bool) -> None:
    """Load the tables, validate them if their rows are given too, and join them.

    Unless `whole`, only the tables that a query names are loaded.
    """
    shared = _sql("macros.sql", "*/views.sql")
    checks = _sql("validate.sql", "*/validate.sql") if to_validate else ""
    preparation = _sql("*/prepare.sql")
    candidates = _sql("candidates.sql")
    used = set(re.findall(r"\w+", shared + checks + preparation + candidates))
    connection.execute("PRAGMA disable_optimizer")  # it would only copy the long literals about
    for name, table in tables().items():
        types = {column.name: column.sql_type for column in table.columns}
        if whole or (to_validate and name in used):
            _create(connection, name, types | {"origin": "TEXT", "own": "BOOLEAN"}, data[name])
        elif name in used:  # bundled rows alone, of which no message will be written
            _create(connection, name, types, data[name], "'' AS origin", "false AS own")
    _create(connection, "added_rows", {"origin": "TEXT"}, data["added_rows"])
    names = sorted(series for kind in kind_names() for series in data[series_table(kind).name]["series"])
    numbered: Lists = {"series": names, "series_id": list(range(len(names)))}
    _create(connection, "series_ids", {"series": "TEXT", "series_id": "INTEGER"}, numbered)
    _define_constants(connection, data, used)
    connection.execute("PRAGMA enable_optimizer;" + shared)
    if to_validate:
        _refuse(engineering_problems(connection, checks, to_validate))
    connection.execute(preparation)
    _refuse(pair_problems(connection))
    connection.execute(candidates)


def _joined_tables() -> list[str]:
    """The names of the tables that the queries make and that a search reads."""
    text = _sql("*/prepare.sql", "candidates.sql")
    names = [name for name in re.findall(r"CREATE TABLE (\w+)", text) if name not in _KEPT_BY_KIND]
    by_kind = [f"{macro}('{kind}')" for macro in re.findall(r"CREATE MACRO (\w+)", text) for kind in kind_names()]
    return ["series_ids", *names, *by_kind]


def _laid_over(bundled: Rows, overlays: Sequence[Overlay], notes: list[str]) -> Rows:
    """The rows after the user's changes, fit to be joined. `notes` gets what was assumed about the user's files."""
    problems: list[str] = []
    rows = bundled
    for overlay in overlays:
        rows = lay_over(rows, overlay, problems, notes)
        require_unchanged(overlay)
        _refuse(problems)
    rows = rows | {"sources": [*rows["sources"], *unlisted_sources(rows)]}
    _refuse([*structural_problems(rows), *bound_problems(rows, bundled)])
    return rows | {"added_rows": list(added_rows(rows, bundled))}


def _packed(columns: Mapping[str, Any]) -> dict[str, Packed]:
    return {name: pack(values) for name, values in columns.items()}


def _build(overlays: Sequence[Overlay], notes: list[str], *, checking: bool) -> PackedTables:
    """Every table, read or joined. The user's folders are laid over them only when `checking`."""
    data = {name: read_bundled(table) for name, table in tables().items()}
    data["added_rows"] = {"origin": []}
    rows = None
    if checking:
        rows = _laid_over({name: as_rows(data[name]) for name in tables()}, overlays, notes)
        data = {name: {column: [row[column] for row in rows[name]] for column in data[name]} for name in data}
    try:
        with new_database() as connection:
            fill(connection, data, rows, whole=False)
            joined = {name: _packed(connection.execute(f"FROM {name}").fetchnumpy()) for name in _joined_tables()}
    except duckdb.Error as error:
        raise overlay_failure(overlays, error) from error
    except RuntimeError as error:
        if str(error) == "Query interrupted":  # a caller's Ctrl-C, which `except Exception` would swallow
            raise KeyboardInterrupt from None
        raise
    return {name: _packed(columns) for name, columns in data.items()} | joined


def build_tables(overlays: Sequence[Overlay]) -> PackedTables:
    """The tables as they are kept. Raises CatalogError with their faults; the tests validate the bundled ones alone."""
    return _build(overlays, [], checking=bool(overlays))


def check_catalog(overlays: Sequence[Overlay] = ()) -> Checked:
    """Validate afresh, whatever the cache holds."""
    notes: list[str] = []
    built = _build(overlays, notes, checking=True)
    rows: list[tuple[str, bool]] = []
    for name in tables():
        rows += zip(unpack(built[name]["origin"]), unpack(built[name]["own"]), strict=True)
    return Checked(len(tables()), len(rows), len({origin for origin, is_own in rows if is_own}), notes)
