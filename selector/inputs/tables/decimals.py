"""Decimal points, decimal commas and thousands marks."""

import re
from collections.abc import Iterable

from selector.errors import InputError, quoted
from selector.units import NO_SPACING, THOUSANDS_SPACED, TO_POINT, TWO_WAYS, possible_marks

_NUMBER = re.compile(  # .75 is one, but not in No.75 or 70..75
    rf"(?:{THOUSANDS_SPACED}|\d+|(?<![\w.,])(?=[.,]\d))(?:[.,]\d+)*(?:[eE][-+]?\d+)?", re.ASCII
)
_MOTOR_SPEED = re.compile(r"(?:^|[^\d.,]|\.\.)[1-9]([.,])\d{3}(?!\d|[.,]\d)")
_WITH_CENTS = re.compile(r"[0-9]+[.,][0-9]{1,2}")
_PLAIN = re.compile(r"[0-9]+(?:\.(?:[0-9]{1,2}|[0-9]{4,}))? ?[A-Za-z]*")  # 7.5 kW, whatever the file's mark is
_SAME_SHAPE = str.maketrans("23456789", "11111111")


class PointCell(str):
    """A cell whose decimal mark is known to be the point, such as a real number in a workbook."""

    __slots__ = ()


class CommaCell(str):
    """A cell whose decimal mark is known to be the comma."""

    __slots__ = ()


def number_cell(value: float) -> PointCell:
    """A real number as a cell, to the 15 figures that a spreadsheet keeps.

    >>> number_cell(60.0), number_cell(0.1 + 0.2)
    ('60', '0.3')
    """
    return PointCell(f"{value:.15g}")


def marks_in(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some typed cell proves.

    >>> marks_in(["1,450", "960"]), marks_in(["1,450", "0,750"])
    (set(), {','})
    """
    typed = "\n".join(cell for cell in cells if not isinstance(cell, PointCell))
    shapes = set(typed.translate(_SAME_SHAPE).split("\n"))  # few, however long the column is
    numbers = {number for shape in shapes for number in _NUMBER.findall(shape)}
    return {marks for marks in map(possible_marks, numbers) if len(marks) == 1}


def has_two_readings(text: str) -> bool:
    """Whether a number in it is written like 1,450 or 1.450."""
    return not _PLAIN.fullmatch(text) and any(TWO_WAYS.fullmatch(number) for number in _NUMBER.findall(text))


def thousands_marks(speeds: Iterable[str]) -> str:
    """The marks that motors' speeds show to be those of thousands, as no motor turns at under 10 rpm.

    >>> thousands_marks(["960", "600..1,750 rpm"])
    ','
    """
    return "".join({mark for speed in speeds for mark in _MOTOR_SPEED.findall(speed)})


def _two_readings(cell: str, number: str) -> InputError:
    whole = number[:-4]
    fraction = number[-3:].rstrip("0")
    small = f"{whole}.{fraction}".rstrip(".")
    clear = f"{small}0" if len(fraction) == 3 else small
    return InputError(
        f"{quoted(cell)} could mean {whole}{number[-3:]} or {small}, and no other number settles it. "
        f"Write {whole}{number[-3:]} or {clear}."
    )


def with_points(cell: str, file_mark: str | None, least: float = 0) -> str:
    """A cell with decimal points and no thousands marks. What is no number, such as 1.2.3, stays as it is.

    >>> with_points("EUR 1.234,50", None), with_points("1.450 rpm", ",")
    ('EUR 1234.50', '1450 rpm')
    """
    if cell.isdigit() or not cell:
        return cell
    if _PLAIN.fullmatch(cell) or _WITH_CENTS.fullmatch(cell):
        return PointCell(cell.replace(",", "."))
    known = "." if isinstance(cell, PointCell) else "," if isinstance(cell, CommaCell) else file_mark

    def rewrite(match: re.Match[str]) -> str:
        number = match[0]
        marks = possible_marks(number)
        if not marks:
            return number
        if least and TWO_WAYS.fullmatch(number) and not isinstance(cell, PointCell | CommaCell):
            thousands = number[:-4] + number[-3:]
            if int(thousands) / 1000 < least <= int(thousands):
                return thousands
        if known is None and TWO_WAYS.fullmatch(number):
            raise _two_readings(cell, number)
        return number.translate(NO_SPACING).translate(TO_POINT[known if known and known in marks else marks[0]])

    return PointCell(_NUMBER.sub(rewrite, cell).replace("\u2212", "-"))
