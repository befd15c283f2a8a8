"""The declared tables and columns, read from the schema.toml files of the bundled catalogue."""

import math
import re
import tomllib
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from selector.catalog.resources import CATALOGS
from selector.errors import quoted

Cell = str | float | int | bool | None

STATUSES = "two-sources|one-source|derived|recalled"
_SQL_TYPES = {"number": "DOUBLE", "positive": "DOUBLE", "whole": "INTEGER", "flag": "BOOLEAN"}
_FLAGS = {"yes": True, "true": True, "no": False, "false": False}
_LARGEST = 2e9
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


@dataclass(frozen=True)
class Column:
    """One column. `type` is text, number, positive, whole, flag, or choices joined by `|`."""

    name: str
    type: str
    optional: bool = False
    refers_to: str | None = None

    @property
    def sql_type(self) -> str:
        return _SQL_TYPES.get(self.type, "TEXT")

    @cached_property
    def is_numeric(self) -> bool:
        return self.sql_type in ("DOUBLE", "INTEGER")

    def read(self, text: str) -> Cell:
        """The cell's value. Raises ValueError with the cause."""
        if not text:
            if self.optional:
                return None
            raise ValueError("is empty. Give a value.")
        if self.type == "text":
            text = " ".join(text.split())
            if not text.isprintable() and _CONTROL.search(text):
                raise ValueError(f"{quoted(text)} holds a control character. Type it again.")
            return text
        if self.is_numeric:
            return self._number(text)
        choices: dict[str, Cell] = {**_FLAGS} if self.type == "flag" else {c.lower(): c for c in self.type.split("|")}
        if text.lower() not in choices:
            raise ValueError(f"{quoted(text)} is not one of: {', '.join(choices)}.")
        return choices[text.lower()]

    def _number(self, text: str) -> float:
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if not abs(number) < _LARGEST:
            raise ValueError(
                f"{quoted(text)} is not a usable number. Write digits alone; the column's name has the unit."
            )
        if self.type != "number" and number <= 0:
            raise ValueError(f"{quoted(text)} must be above zero.")
        if self.type == "whole" and not number.is_integer():
            raise ValueError(f"{quoted(text)} must be a whole number.")
        return int(number) if self.type == "whole" else number


@dataclass(frozen=True)
class Table:
    """One CSV file. `folder` is its kind of drive, or empty for a table at the top."""

    folder: str
    stem: str
    about: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]

    @property
    def name(self) -> str:
        """The table's name in SQL."""
        return f"{self.folder}_{self.stem}" if self.folder else self.stem

    @cached_property
    def path(self) -> str:
        """The file's place in a catalogue folder."""
        return f"{self.folder}/{self.stem}.csv" if self.folder else f"{self.stem}.csv"


def _table(folder: str, stem: str, declared: dict[str, Any]) -> Table:
    specs = declared["columns"] | ({} if declared.get("unsourced") else {"source": "text", "status": STATUSES})
    columns = []
    for name, spec in specs.items():
        type_name, _, reference = spec.format(kind=folder).partition(" -> ")
        columns.append(Column(name, type_name.rstrip("?"), type_name.endswith("?"), reference or None))
    return Table(folder, stem, declared["about"], tuple(declared["key"]), tuple(columns))


@cache
def tables() -> dict[str, Table]:
    """Every table by its SQL name. A folder with a traits.csv is a kind of drive, and also has `each_kind`."""
    top = tomllib.loads((CATALOGS / "schema.toml").read_text(encoding="utf-8"))
    each_kind = top.pop("each_kind")
    found = [_table("", stem, declared) for stem, declared in top.items()]
    for path in sorted(CATALOGS.glob("*/schema.toml")):
        own = tomllib.loads(path.read_text(encoding="utf-8"))
        is_kind = path.with_name("traits.csv").exists()
        shared = {
            stem: table for stem, table in each_kind.items() if is_kind and path.with_name(f"{stem}.csv").exists()
        }
        found += [_table(path.parent.name, stem, declared) for stem, declared in (own | shared).items()]
    return {table.name: table for table in found}


@cache
def series_table(kind: str) -> Table:
    """The table that lists a kind's sections, sizes or profiles."""
    listings = [table for table in tables().values() if table.folder == kind and table.key == ("series",)]
    return next(table for table in listings if Column("series", "text") in table.columns)
