"""A column as plain bytes, so that the cache opens quickly and a command unpacks only the columns that it reads."""

import marshal
from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat
from typing import Any

Row = dict[str, Any]
Rows = dict[str, list[Row]]  # of every table, by its name
Lists = dict[str, list[Any]]  # a table, column by column
# The NumPy type code, the values, and a byte for each row that is 1 where the value is missing (or no bytes at all).
Packed = tuple[str, bytes, bytes]
PackedTables = dict[str, dict[str, Packed]]

_OBJECTS = "O"


def pack(values: Any) -> Packed:
    """A list, or an array as DuckDB gives it, in the form that is stored."""
    if isinstance(values, list):
        return _OBJECTS, marshal.dumps(values), b""
    if values.dtype.char == _OBJECTS:
        texts = values.tolist()
        return pack(list(map(dict[Any, Any]().setdefault, texts, texts)))  # a text that repeats is then stored once
    if hasattr(values, "mask"):
        return values.dtype.char, values.data.tobytes(), values.mask.tobytes()
    return values.dtype.char, values.tobytes(), b""


def unpack(column: Packed) -> Sequence[Any]:
    """The stored values. Where a number is missing, what stands in its place means nothing."""
    code, data, _ = column
    values: Sequence[Any] = marshal.loads(data) if code == _OBJECTS else memoryview(data).cast(code)  # type: ignore[call-overload]
    return values


def with_blanks(column: Packed) -> Sequence[Any]:
    """The values, with None for each that is missing."""
    _, _, missing = column
    if not missing:
        return unpack(column)
    return [None if is_missing else value for value, is_missing in zip(unpack(column), missing, strict=True)]


def as_rows(columns: Mapping[str, Iterable[Any]]) -> list[Row]:
    """A dictionary for each row of these columns."""
    return list(map(dict, map(zip, repeat(list(columns)), zip(*columns.values(), strict=True))))
