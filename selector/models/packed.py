"""A long list of results, held compressed: 100,000 rows of a batch would take gigabytes as objects."""

import zlib
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar

from pydantic import TypeAdapter

T = TypeVar("T")

_BLOCK_ITEMS = 20  # together they take half the room, and less time


@lru_cache(1)
def _lines(block: bytes) -> list[bytes]:
    return zlib.decompress(block).split(b"\n")


class Packed(Sequence[T]):
    """Items as compressed lines of JSON. Each reading makes a new copy of the item.

    >>> numbers = Packed(int)
    >>> numbers.extend(range(25))
    >>> numbers.extend([7])
    >>> len(numbers), numbers[-1], numbers[19:21], sum(numbers)
    (26, 7, [19, 20], 307)
    """

    def __init__(self, item_type: type[T]) -> None:
        self._adapter = TypeAdapter(item_type)
        self._places: list[tuple[bytes, int]] = []  # each item's block, and its line in that

    def extend(self, items: Iterable[T]) -> None:
        every_line = (self._adapter.dump_json(item, exclude_defaults=True) for item in items)
        while lines := list(islice(every_line, _BLOCK_ITEMS)):
            block = zlib.compress(b"\n".join(lines), 1)
            self._places += [(block, line) for line in range(len(lines))]

    def __len__(self) -> int:
        return len(self._places)

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        block, line = self._places[index]
        return self._adapter.validate_json(_lines(block)[line])
