"""Reading an equipment list: what each row states."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from types import MappingProxyType
from typing import Literal, NamedTuple

from selector.catalog.database import Catalog
from selector.errors import InputError, quoted
from selector.inputs.column_overrides import IGNORE, Override, place_overrides, told_option
from selector.inputs.tables import Source, read_sheet
from selector.inputs.tables.cells import Row
from selector.inputs.tables.input_columns import input_columns
from selector.models.column_reading import ColumnReading
from selector.reading.equipment.cells import LISTED_UNIT
from selector.reading.equipment.columns import ListColumns
from selector.reading.equipment.doubts import UnusedColumn
from selector.reading.equipment.evidence import has_plain_pulleys
from selector.reading.equipment.gearbox import Gearbox
from selector.reading.equipment.headers import DIMENSIONS, WHEELS, read_header
from selector.reading.equipment.list_column import ListColumn
from selector.reading.equipment.own_columns import mark_records
from selector.reading.equipment.process import AT_THE_MACHINE, ProcessColumns, process_option_names, read_process_header
from selector.reading.equipment.running import Running, RunningColumns
from selector.reading.equipment.sizes import add_length_units, join_marking, one_wheel, order_wheels
from selector.reading.machines import knows_machine, refuse_people
from selector.units import is_unit, parse

MAX_DUTIES = 100_000
MAX_QUANTITY = 1_000_000
_HARDWARE = {"part", "links", "length", "pitch", "turns_open"}  # a row with one of these names a drive that exists
_ALSO_OF_JOBS = ("length", "width")
_SUBJECTS = {"torque": "power", "ratio": "output_speed", "service_factor": "machine", "series": "part"}
_ONE_WHEEL = "a pulley's number, or else its pitch diameter, where several columns give it"
_FIGURE_WITH_UNIT = re.compile(r"[0-9][0-9.]+[0-9] ?([A-Za-z]+)")
_ROUNDING = 0.03  # by which two columns may differ and still agree: 10 hp and 7.5 kW


class ListedDuty(NamedTuple):
    """One row: its options as text and what was assumed in reading them, or the reason why it cannot be read.

    `if_failing` takes the place of a failing verdict, where something that was not understood could mend it.
    """

    row: int
    tag: str
    quantity: int
    options: dict[str, str]
    error: InputError | None = None
    assumed: Sequence[str] = ()
    command: Literal["select", "check"] = "select"
    if_failing: InputError | None = None
    job: str | None = None  # that works out its load
    extra: Mapping[str, str] = MappingProxyType({})  # the user's own columns
    running: Running | None = None


def _is_figure(text: str) -> bool:
    """Whether a text is a number, or one such as `7.5 kW` or `948mm` that is too long to number a column."""
    found = _FIGURE_WITH_UNIT.fullmatch(text)
    return is_unit(found[1]) if found else text.replace(".", "").isdigit()


def _one_of(catalog: Catalog, option: str, first: str, second: str, assumed: list[str]) -> str:
    """The value of an option that two columns give."""
    if option == "environment":
        return f"{first},{second}"
    with suppress(InputError):
        if option in WHEELS and (wheel := one_wheel(catalog, first, second)):
            if _ONE_WHEEL not in assumed:
                assumed.append(_ONE_WHEEL)
            return wheel
        if DIMENSIONS[option] == "number" and parse(first, "number", option) == parse(second, "number", option):
            return first
        if option == "power":
            (low, _), (high, greater) = sorted((parse(text, "power"), text) for text in (first, second))
            if high <= low * (1 + _ROUNDING):
                assumed.append(f"the greater of {first} and {second}")
                return greater
    raise InputError(f"is given twice, as {quoted(first)} and {quoted(second)}. Keep one.", option)


def _drop_agreeing_ratio(options: dict[str, str], assumed: list[str]) -> None:
    with suppress(InputError):
        speed, output = (parse(options[name], "speed") for name in ("speed", "output_speed"))
        gearbox = parse(options.get("gearbox_ratio", 1), "number", "gearbox_ratio")
        left = speed / output / parse(options["ratio"], "number", "ratio")
        if min(abs(left - 1), abs(left / gearbox - 1)) <= _ROUNDING:
            del options["ratio"]
            assumed.append("the output speed, with which the ratio agrees")


class EquipmentList:
    """The rows of a list, how its `columns` were read, and `notes` on what was left out.

    `other_overrides` are those that this list has no use for; if it `is_last`, they are refused.
    """

    def __init__(
        self,
        source: Source,
        catalog: Catalog,
        overrides: Sequence[Override] = (),
        defaults: Mapping[str, object] | None = None,
        *,
        worksheet: str | None = None,
        is_last: bool = True,
    ) -> None:
        meaning = cache(partial(read_header, catalog))

        def options_of(header: str) -> Sequence[str]:
            if told := told_option(overrides, header):
                return [told]
            return () if meaning(header).certainty == "unread" else meaning(header).options

        def is_known(header: str) -> bool:
            is_told = bool(told_option(overrides, header))
            if not is_told and _is_figure(header):  # as are most cells of the rows that are searched
                return False
            notions = meaning(header).notions
            if notions & {"gearbox", "peak", "min"} and notions & {"speed", "power", "torque"}:
                return True  # so that a heading such as Gearbox over RPM is not left out
            if set(options_of(header)) & DIMENSIONS.keys():
                return is_told or not meaning(header).is_incidental
            return is_process(header)

        def is_process(header: str) -> bool:
            """One with a unit: a bare `Material` or `Load` may as well be a remark."""
            read = read_process_header(catalog, header)
            return bool(read and read.unit)

        def is_numeric(header: str) -> bool:
            return any(DIMENSIONS.get(option) for option in options_of(header)[:1]) or is_process(header)

        def subject(header: str) -> str:
            option = next(iter(options_of(header)), header)
            return _SUBJECTS.get(option, option)

        self._catalog = catalog
        self._defaults = defaults or {}
        self._sheet = sheet = read_sheet(source, is_known, is_numeric, MAX_DUTIES, sheet=worksheet, subject=subject)
        if not sheet.rows:
            raise InputError(f"{sheet.name} has a header and no rows. Add one duty a row.")
        known = DIMENSIONS.keys() | (process_option_names() if overrides else ())
        told, self.other_overrides = place_overrides(overrides, sheet.headers, sorted(known), is_last=is_last)
        for_jobs = {place: told[place] for place in told if told[place].option not in (*DIMENSIONS, IGNORE)}
        told |= {place: Override(override.header, IGNORE) for place, override in for_jobs.items()}
        self._columns = columns = ListColumns(sheet, catalog, told, self._defaults)
        has_power = columns.gives("power", "torque")
        self._running = RunningColumns(columns.all, catalog, has_power=has_power)
        records = mark_records(columns.all)
        self._readers = columns.readers()
        self._gearbox = Gearbox(columns, catalog)
        self._sizing = columns.holding("length", "driver_size")
        has_machines = bool(columns.holding("machine") or columns.descriptions)
        lacks_power = has_machines and not columns.holding("power", "torque")
        unused = (column for column in columns.all if not (column.option or column.is_explained))
        self._unused = [UnusedColumn(column, catalog, lacks_power=lacks_power) for column in unused]
        self._other_readers = columns.other_readers()
        self.name = sheet.name
        self.inputs = input_columns(source, sheet)
        self._find_process_data(told, for_jobs)
        others = [column for column in columns.all if column.place not in self._process_places]
        self.columns = [self._reading(column) for column in columns.all]
        carried = [*(column for column in others if not column.option), *columns.names]
        own = (column for column in carried if column not in (*self._running.figures, *columns.tags[:1]))
        self._own = [column for column in dict.fromkeys([*records, *own]) if column.name and column in others]
        self.notes = sheet.notes + [f"{sheet.name}: {column.doubt}" for column in others if column.doubt]

    def _reading(self, column: ListColumn) -> ColumnReading:
        if column in self._running.figures:
            return self._running.reading(column)
        return self._process.reading(column.place) if column.place in self._process_places else column.reading()

    def _rows_without(self, columns: Sequence[ListColumn]) -> list[Row]:
        """The rows that state nothing in any of the columns."""
        rows = self._sheet.rows
        for column in columns:
            rows = [row for row in rows if not column.at(row[1])]
        return rows

    def _find_process_data(self, told: Mapping[int, Override], for_jobs: Mapping[int, Override]) -> None:
        """Which rows are stated by their load, and which columns they state it in."""
        columns = self._columns
        settling = columns.holding("power", "torque", "part", "links", *WHEELS)
        has_power = not self._defaults.keys().isdisjoint(("power", "torque"))
        rows = [] if has_power else self._rows_without(settling)
        turning = columns.holding("output_speed", "ratio", "part", "links", *WHEELS)
        has_speed = not self._defaults.keys().isdisjoint(("output_speed", "ratio"))
        unturned = [] if has_speed else self._rows_without(turning)
        sure = [column for column, figure in self._running.figures.items() if figure.unit or not figure.is_guessed]
        unsure = (column for column in columns.all if column.option in (None, *_ALSO_OF_JOBS) and column not in sure)
        free = [column.place for column in unsure if (rows or unturned) and column.place not in told]
        self._process = ProcessColumns(self._sheet, self._catalog, for_jobs, free)
        loads = columns.holding(*AT_THE_MACHINE)
        stated = {
            number: places
            for number, cells in rows
            if (places := self._process.stated(cells))
            and (self._process.has_load(places) or any(column.at(cells) for column in loads))
        }
        self._process_rows = stated.keys()
        self._drum_rows = {
            number: speeds
            for number, cells in unturned
            if number not in stated and (speeds := self._process.drum_speeds(cells))
        }
        self._process_places = {place for places in (*stated.values(), *self._drum_rows.values()) for place in places}

    def __len__(self) -> int:
        return len(self._sheet.rows)

    def _options(self, cells: list[str], assumed: list[str]) -> dict[str, str]:
        options: dict[str, str] = {}
        for place, column in self._readers:
            if cells[place] and (reader := self._other_readers.get((place, cells[place]), column)):
                stated = reader.read(cells[place])
                for option, value in stated.options:
                    if options.setdefault(option, value) != value:
                        options[option] = _one_of(self._catalog, option, options[option], value, assumed)
                if stated.assumed:
                    assumed.append(stated.assumed)
        if "ratio" in options and "output_speed" in options and "speed" in options:
            _drop_agreeing_ratio(options, assumed)
        for sizing in self._sizing:
            if sizing.option == "length":
                join_marking(self._catalog, options, sizing.header.notions)
            elif sizing.says("small"):
                order_wheels(options)
        if unit := add_length_units(self._catalog, options, self._defaults):
            assumed.append(unit)
        if self._columns.descriptions and "machine" not in options and "service_factor" not in options:
            names = [name for other in self._columns.descriptions if (name := other.at(cells))]
            known = [name for name in names if knows_machine(self._catalog, name)]
            if known or (names and "part" not in options):  # a drive that exists can be measured without its machine
                options["machine"] = (known or names)[0]
        if named := [name for other in self._columns.names if (name := other.at(cells))]:
            refuse_people(self._catalog, " ".join(named), options.get("machine"))
        return options

    def _is_check(self, options: dict[str, str]) -> bool:
        has_load = any(name in options or name in self._defaults for name in ("power", "torque"))
        has_wheels = all(side in options for side in WHEELS)
        return not _HARDWARE.isdisjoint(options) or (has_wheels and ("count" in options or not has_load))

    def _doubt(self, cells: list[str], options: dict[str, str], quantity: float) -> InputError | None:
        """Raise for an unused cell that could change the verdict; return the error for one that could only mend it."""
        if not self._unused and quantity == 1:
            return None
        stated = {**self._defaults, **options}
        is_check = self._is_check(options)
        if_failing = None
        settled = {*stated, *re.findall(r"\w+", str(stated.get("environment", "")).lower())}
        for doubt in (doubt for column in self._unused for doubt in column.doubts(cells[column.place])):
            if not doubt.unless.isdisjoint(settled) or not (is_check or doubt.rows == "all"):
                continue
            if doubt.rows == "failing":
                if_failing = doubt.error
            elif doubt.rows != "behind" or self._gearbox.could_precede(stated):
                raise InputError(doubt.error.message)
        if is_check and quantity > 1 and "count" not in options and not self._columns.holding("count"):
            for column in self._columns.holding("quantity"):
                if column.header.certainty == "loose" and has_plain_pulleys(self._catalog, stated):
                    cause = f"one belt would fail, and {quoted(column.name)} could count belts or drives"
                    told = " or ".join(quoted(f"{column.name}={option}") for option in ("count", "quantity"))
                    if_failing = InputError(f"no verdict: {cause}. Give --column {told}.")
        return if_failing

    def _row(self, number: int, cells: list[str]) -> ListedDuty:
        tags = [cells[column.place] for column in self._columns.tags if cells[column.place]]
        tag = str(tags[0]) if tags else f"row {number}"
        extra = {column.name: str(cells[column.place]) for column in self._own}
        assumed: list[str] = []
        is_process = number in self._process_rows
        try:
            if number in self._sheet.faults:
                raise InputError(self._sheet.faults[number])
            whole = cells
            if is_process:
                cells = ["" if place in self._process.headers else cell for place, cell in enumerate(whole)]
            elif speeds := self._drum_rows.get(number):
                cells = ["" if place in speeds else cell for place, cell in enumerate(whole)]
            options = self._options(cells, assumed)
            running = self._running.read(cells, assumed) if self._running.figures else None
            if number in self._drum_rows:
                self._process.add_speed_to(options, whole)
            quantity = parse(options.pop("quantity"), "number", "quantity") if "quantity" in options else 1.0
            if not quantity.is_integer() or quantity > MAX_QUANTITY:
                raise InputError(f"{quantity:g} must be a whole number up to {MAX_QUANTITY}.", "quantity")
            if_failing = self._doubt(cells, options, quantity)
            if "gearbox_ratio" in options or LISTED_UNIT in options:
                self._gearbox.place(options, self._defaults, assumed)
            if is_process:
                refuse_people(self._catalog, options.get("machine", ""))
                job = self._process.add_to(options, whole, " ".join(name.at(whole) for name in self._columns.names))
                return ListedDuty(
                    number, tag, int(quantity), options, None, assumed, job=job, extra=extra, running=running
                )
        except InputError as error:
            return ListedDuty(number, tag, 1, {}, error, extra=extra)
        command: Literal["select", "check"] = "check" if self._is_check(options) else "select"
        return ListedDuty(number, tag, int(quantity), options, None, assumed, command, if_failing, None, extra, running)

    def read(self, start: int = 0, stop: int | None = None) -> list[ListedDuty]:
        """The rows, or a slice of them."""
        return [self._row(number, cells) for number, cells in self._sheet.rows[start:stop]]
