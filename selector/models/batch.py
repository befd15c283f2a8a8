"""The result of running an equipment list."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field, TypeAdapter, WrapSerializer

from selector.errors import InputError, nearest, quoted
from selector.models.column_reading import ColumnReading
from selector.models.common_parts import CommonParts
from selector.models.design import Design, OrderLine, Proposal, Rejection, show_for
from selector.models.duty import Duty
from selector.models.frames import WHOLE_COLUMNS, Per, frame_records, require_per, to_frame, with_inputs
from selector.models.input_column import InputColumn
from selector.models.phrases import first_few
from selector.models.presented import Shown
from selector.models.result import RECORD_COLUMNS, Result, stage_records
from selector.models.saved import Saved
from selector.models.upgrade import Upgrade
from selector.models.work_list import WorkLine, WorkTotal
from selector.units import System

if TYPE_CHECKING:
    import pandas as pd

BATCH_COLUMNS = ("row", "tag", "quantity", "error", *RECORD_COLUMNS)
_DUTY_COLUMNS = ("power_kw", "speed_rpm")
_ROW_NUMBER = re.compile(r"(row\s*)?(\d{1,9})", re.ASCII | re.IGNORECASE)


@dataclass(slots=True, kw_only=True, repr=False)
class BatchRow(Shown):
    """One row of the list. `error` says why it has no design. A drive that fails its check keeps its design."""

    row: int
    tag: str
    quantity: int = 1
    passed: bool = False
    error: str | None = None
    duty: Duty | None = None
    designs: list[Design] = field(default_factory=list)
    rejections: list[Rejection] = field(default_factory=list)
    alternatives: list[Design] = field(default_factory=list)
    merged: Proposal | None = None  # a drive that exists, as it is on the common belt that it joins
    is_upgraded: bool = False  # whether the order and the spares follow its recommended alternative
    extra: dict[str, str] = field(default_factory=dict)  # the list's other columns, by their headers

    def __post_init__(self) -> None:
        self.show_in_own_units()

    def show_in_own_units(self) -> None:
        """Have its designs print in the units of its duty."""
        if self.duty:
            show_for(self.duty, [*self.designs, *self.alternatives])

    @property
    def name(self) -> str:
        """Its tag and its number, or the number alone if the list gave no tag."""
        number = f"row {self.row}"
        return number if self.tag == number else f"{self.tag} ({number})"

    @property
    def shown_design(self) -> Design:
        """The first design that passes, or else the first."""
        return next((design for design in self.designs if design.passed), self.designs[0])

    @property
    def to_fit(self) -> Design | None:
        """What the work list fits to a drive that exists: its merge, its first repair, or else its upgrade."""
        if self.merged:
            return self.merged.design
        if self.shown_design.proposals:
            return self.shown_design.to_order
        return next((design for design in self.alternatives if design.is_recommended), None)

    @property
    def to_order(self) -> Design:
        """The design whose parts are to be bought: as merged, repaired or upgraded, or else as it is."""
        return ((self.merged or self.is_upgraded) and self.to_fit) or self.shown_design.to_order

    def records(self, system: System = "si") -> list[dict[str, Any]]:
        """One flat record for each stage of each design, or one with the error."""
        head = dict.fromkeys(BATCH_COLUMNS) | {"row": self.row, "tag": self.tag, "quantity": self.quantity}
        records = [record for design in self.designs for record in stage_records(design, system)]
        return [head | record for record in records or [{"error": self.error, "passed": False}]]


@dataclass(slots=True)
class Problem:
    """Something to attend to, in a row or, without one, in the files as a whole."""

    row: int | None
    tag: str | None
    message: str


class Batch(Saved):
    """Every row of an equipment list, and one bill of materials for all that passed or have a repair.

    The rows of a very long list are held compressed, and each reading of one gives a copy.
    """

    rows: Annotated[Sequence[BatchRow], WrapSerializer(lambda rows, serialise: serialise(list(rows)))]
    bom: list[OrderLine]
    problems: list[Problem]
    upgrades: list[Upgrade] = Field(default_factory=list)
    columns: list[ColumnReading] = Field(default_factory=list)
    common_parts: CommonParts | None = None
    inputs: list[InputColumn] = Field(default_factory=list)
    work_list: list[WorkLine] = Field(default_factory=list)
    work_total: WorkTotal | None = None
    energy_price: str | None = None  # as it was typed

    def model_post_init(self, context: Any) -> None:
        if isinstance(self.rows, list):  # a compressed row does it when it is read
            for row in self.rows:
                row.show_in_own_units()

    @property
    def passed(self) -> bool:
        """Whether every row has a design that passes."""
        return not self.failed_rows

    @property
    def failed_rows(self) -> int:
        """How many rows have no design that passes."""
        return sum(problem.row is not None for problem in self.problems)

    def json_pieces(self) -> Iterator[str]:
        """The JSON a row at a time, as that of a long list is too large to hold."""
        head, tail = self.model_copy(update={"rows": []}).model_dump_json(indent=2).split('\n  "rows": []', 1)
        yield head + '\n  "rows": ['
        adapter = TypeAdapter(BatchRow)
        for number, row in enumerate(self.rows):
            separator = ",\n" if number else "\n"
            yield (separator + adapter.dump_json(row, indent=2).decode()).replace("\n", "\n    ")
        yield f"\n  ]{tail}\n"

    def records(self) -> Iterator[dict[str, Any]]:
        """One flat record for each stage of each design, and one for each row that has none."""
        return (record for row in self.rows for record in row.records())

    def to_frame(self, per: Per = "stage") -> "pd.DataFrame":
        """The list's own columns, and then the results in SI units.

        It has a row for each stage of each design, for each `design`, or for each `row` of the list, with its best
        design. `margin`, `mass_kg`, `efficiency` and `verdict` are those of the whole design.
        """
        require_per(per, ("stage", "design", "row"))
        given = {column.name for column in self.inputs}
        of_duty = [name for name in _DUTY_COLUMNS if name not in given]
        records, places = [], []
        for place, row in enumerate(self.rows):
            head = {name: getattr(row, name) for name in ("row", "tag", "quantity", "error", "passed")}
            designs = [row.shown_design] if per == "row" and row.designs else row.designs
            own = [head | _duty_figures(row.duty, None)] if not designs else []
            for design in designs:
                lead = head | _duty_figures(row.duty, design)
                own += [lead | record for record in frame_records(design, stage_records(design), per)]
            records += own
            places += [place] * len(own)
        results = to_frame(records, (*BATCH_COLUMNS, *of_duty, *WHOLE_COLUMNS), per)
        results = results.astype(dict.fromkeys(of_duty, float))
        return with_inputs(results, self.inputs, places, per)

    def _numbered(self, number: int) -> BatchRow | None:
        place = bisect_left(self.rows, number, key=lambda row: row.row)
        return next((row for row in self.rows[place : place + 1] if row.row == number), None)

    def row(self, tag: str | int) -> BatchRow:
        """The row with that tag, or else that number. An integer, or text such as `row 7`, is first a number."""
        text = str(tag).strip()
        number = _ROW_NUMBER.fullmatch(text)
        numbered = self._numbered(int(number[2])) if number else None
        if number and numbered and (number[1] or not isinstance(tag, str)):
            return numbered
        alike = [row for row in self.rows if row.tag.casefold() == text.casefold()]
        tagged = [row for row in alike if row.tag == text] or alike
        if len(tagged) > 1:
            numbers = first_few([str(row.row) for row in tagged], 10)
            way_out = f'Give one by its number, as in "row {tagged[0].row}".'
            raise InputError(f"{quoted(text)} is the tag of rows {numbers}. {way_out}", "row")
        if found := tagged[0] if tagged else numbered:
            return found
        tags = list(dict.fromkeys(row.tag for row in self.rows))
        choices = first_few([quoted(other) for other in nearest(text, tags) or tags], 5)
        numbers = f", or a row number from {self.rows[0].row} to {self.rows[-1].row}" if tags else ""
        raise InputError(f"no row has the tag or number {quoted(text)}. Give a tag, such as {choices}{numbers}.", "row")

    def needs_row(self, name: str) -> InputError:
        """The error for a whole batch, called `name`, where one drive is wanted."""
        example = f", as in --row {quoted(self.rows[0].tag)}" if self.rows else ""
        return InputError(f"{name} is a batch. Choose a row by its tag or number{example}.")

    def result(self, tag: str | int) -> Result:
        """One row, found as by `row`, as a result to draw, save or compare. It is for one drive of its quantity.

        The design that the work list fits, merged or not, has the `rank` of the row's line there.
        """
        row = self.row(tag)
        if not (row.duty and row.designs):
            cause = f"{row.name} has no design. {row.error or ''}".rstrip(". ")
            raise InputError(f"{cause}. Mend the row, and run the list again.", "row")
        return Result.model_construct(
            catalog_fingerprint=self.catalog_fingerprint,
            duty=row.duty,
            rejections=row.rejections,
            designs=row.designs,
            alternatives=row.alternatives,
            tag=row.tag,
            extra=row.extra,
        )


def _duty_figures(duty: Duty | None, design: Design | None) -> dict[str, float | None]:
    """The driver's power and speed. For a load they are those of the design's motor."""
    if duty and design:
        duty = duty.for_design(design)
    return {name: getattr(duty, name, None) for name in _DUTY_COLUMNS}
