"""Tables as typed NumPy columns. A number that is missing is NaN, a missing row number -1, and missing text None."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias, TypeVar, dataclass_transform

import numpy as np
from numpy.typing import NDArray

from selector.catalog.database import Catalog
from selector.catalog.packing import unpack

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Texts: TypeAlias = NDArray[np.object_]

# A column that is the same in every row may be held as that one value.
NONE, ZERO, ONE, UNLIMITED = (np.array(value, np.float64) for value in (np.nan, 0, 1, np.inf))

_Array = np.ndarray  # looked up once, as `_take` runs for each column read
_STORAGE: dict[object, tuple[type, object]] = {
    Floats: (np.float64, np.nan),
    Flags: (np.bool_, False),
    Indices: (np.intp, -1),
    Texts: (np.object_, None),
}


def _take(value: Any, rows: Indices) -> Any:
    """Those rows of an array, a table or a tuple of either. Any other value is shared."""
    if type(value) is _Array:
        return value.take(rows, -1) if value.ndim else value
    if isinstance(value, Columns):
        return value.of(value, rows)
    return tuple([_take(item, rows) for item in value]) if type(value) is tuple else value


_NO_DEFAULT = object()


class _Column:
    """Reads a column that a selection does not hold yet from the table that it was selected from."""

    __slots__ = ("default", "name")

    def __init__(self, name: str, default: object) -> None:
        self.name, self.default = name, default

    def __get__(self, table: Any, owner: object = None) -> Any:
        if table is None:
            return self
        own, name = table.__dict__, self.name
        sources = own.get("_sources", ())  # each table that this was selected from, with the rows in it
        for held, rows in sources:
            if name in held:
                column = held[name]
                if type(column) is not _Array:
                    column = _take(column, rows)
                elif column.ndim:
                    column = column[rows] if column.ndim == 1 else column.take(rows, -1)
                own[name] = column
                return column
            if held is sources[-1][0] and "_sources" in held:
                earlier, earlier_rows = held["_sources"][0]
                sources.append((earlier, earlier_rows.take(rows, -1)))
        if self.default is _NO_DEFAULT:
            raise AttributeError(name)
        own[name] = self.default
        return self.default


@dataclass_transform(kw_only_default=True, eq_default=False)
class Columns:
    """Declare the columns as a dataclass's fields. `table[rows]` is a selection, to which more columns may be added.

    A selection copies a column only when it is first read. Rows run along the last axis. A field may be another such
    table, or a tuple of them; any other value is shared.

    >>> class Belts(Columns):
    ...     length_mm: Floats
    >>> Belts(length_mm=np.array([800.0, 900, 1000]))[np.array([2, 0])].length_mm.tolist()
    [1000.0, 800.0]
    """

    types: ClassVar[dict[str, object]] = {}

    def __init_subclass__(cls) -> None:
        cls.types = cls.types | cls.__annotations__
        for name in cls.__annotations__:
            setattr(cls, name, _Column(name, vars(cls).get(name, _NO_DEFAULT)))

    def __init__(self, **columns: object) -> None:
        self.__dict__ = columns

    @classmethod
    def of(cls, table: "Columns", rows: Indices) -> Self:
        """Rows of another table, as the start of this one."""
        chosen = object.__new__(cls)
        chosen.__dict__ = {"_sources": [(table.__dict__, rows)]}
        return chosen

    def __getitem__(self, rows: Indices) -> Self:
        return self.of(self, rows)

    if not TYPE_CHECKING:  # so that a misspelt column stays an error

        def __getattr__(self, name: str) -> Any:
            """A column that was not declared is found in the same way, and declared by that."""
            column = _Column(name, _NO_DEFAULT)
            value = column.__get__(self)
            setattr(type(self), name, column)
            return value


T = TypeVar("T", bound=Columns)
Item = TypeVar("Item")


def fetch(catalog: Catalog, shape: type[T], table: str, *, blank_row: bool = False) -> T:
    """The columns that `shape` declares, of a table or a table macro. With `blank_row`, row -1 is one of no values."""

    def unpacked() -> T:
        columns = {}
        for name, declared in shape.types.items():
            storage, blank = _STORAGE[declared]
            packed = catalog.tables[table][name]
            _, _, missing = packed
            values = unpack(packed)
            column: Any = np.empty(len(values) + blank_row, storage)
            column[: len(values)] = values
            column[len(values) :] = blank
            column[np.frombuffer(missing, np.bool_).nonzero()] = blank
            columns[name] = column
        return shape(**columns)

    return catalog.remember((shape, table, blank_row), unpacked)


def either(first: Floats, second: Floats | float) -> Floats:
    """The first where it is known, and otherwise the second."""
    return np.asarray(second, np.float64) if first is NONE else np.where(np.isnan(first), second, first)


def only(applies: Flags, value: Floats | float) -> Floats:
    """The value where it applies, and otherwise NaN."""
    if applies.ndim:
        return np.where(applies, value, np.nan)
    return np.asarray(value, np.float64) if applies else NONE


def as_list(column: Floats, count: int) -> list[float]:
    """A value for each of so many rows, even where the column is held as one."""
    values: list[float] = column.tolist() if column.ndim else [column.item()] * count
    return values


def each_once(items: Sequence[Item]) -> tuple[list[Item], Indices]:
    """The different objects among the items, and the place of each item among those."""
    distinct = {id(item): item for item in items}
    places = {key: place for place, key in enumerate(distinct)}
    return list(distinct.values()), np.array([places[id(item)] for item in items])


def spread(first: Indices, count: Indices) -> tuple[Indices, Indices]:
    """Each row repeated `count` times, and beside it the numbers from its `first` upwards.

    >>> [part.tolist() for part in spread(np.array([7, 3]), np.array([2, 3]))]
    [[0, 0, 1, 1, 1], [7, 8, 3, 4, 5]]
    """
    count = np.maximum(count, 0)
    rows = np.arange(len(count)).repeat(count)
    return rows, np.arange(len(rows)) + (first - count.cumsum() + count).take(rows)


def run_starts(values: Floats | Indices) -> Flags:
    """Where a run of equal values begins.

    >>> run_starts(np.array([4, 4, 7])).tolist()
    [True, False, True]
    """
    is_new = np.empty(len(values), np.bool_)
    is_new[:1] = True
    np.not_equal(values[1:], values[:-1], out=is_new[1:])
    return is_new
