"""Settling what each column of an equipment list holds, by its header, its cells and its neighbours."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import islice

from selector.catalog.database import Catalog
from selector.errors import InputError, nearest, quoted
from selector.inputs.column_overrides import IGNORE, Override
from selector.inputs.option_values import split_basis
from selector.inputs.tables import Sheet
from selector.inputs.tables.decimals import thousands_marks
from selector.reading.equipment.cells import CellReader
from selector.reading.equipment.evidence import is_closed_unit, is_gearmotor, needs_size, reads_as
from selector.reading.equipment.headers import DIMENSIONS, WHEELS, Header, read_header, takes_unit
from selector.reading.equipment.list_column import ListColumn

_SAMPLE = 60  # different cells
_RANKS = {"told": 0, "sure": 1, "loose": 2, "doubtful": 3}
_VAGUE = {"motor", "size", "model", "maker", "no", "number", "gearbox"}  # a whole number under these could be anything
_OF_A_BELT = ("length", "width", "pitch")


def _told(override: Override) -> Header:
    unit, basis = split_basis(f"1 {override.unit}") if override.option in WHEELS else (f"1 {override.unit}", None)
    if (unit := unit[1:].strip()) and not takes_unit(override.option, unit):
        raise InputError(f"{quoted(unit)} is not a unit of {override.option}. Mend it, or leave it out.", "column")
    return Header((override.option,), "told", unit, basis)


def _tag_rank(column: ListColumn) -> tuple[bool, ...]:
    """A tag or a name is a better tag than a line's number, and that than a description."""
    notions = column.header.notions
    return column.option != "tag" and "name" not in notions, bool(notions) and notions <= {"item", "no"}


class ListColumns:
    """The columns of a list. `defaults` are the options that were given for all its rows."""

    def __init__(
        self, sheet: Sheet, catalog: Catalog, told: Mapping[int, Override], defaults: Mapping[str, object]
    ) -> None:
        self._sheet = sheet
        self._catalog = catalog
        self._defaults = defaults
        self._rows = [cells for number, cells in sheet.rows if number not in sheet.faults]  # a total is no evidence
        self.all = [
            ListColumn(sheet, catalog, place, _told(told[place]) if place in told else read_header(catalog, name))
            for place, name in enumerate(sheet.headers)
        ]
        for column in sorted(self.all, key=lambda other: other.header.certainty == "doubtful"):
            self._choose(column)
        self._settle_wheels()
        for column in self.all:
            self._settle_spare(column)
            self._give_way(column)
        self._settle_names()
        for column in self.all:
            if column.header.certainty == "loose" and column.option == "service_factor":
                self._settle_factor(column)
            elif column.header.certainty == "loose" and column.option == "quantity":
                self._settle_quantity(column)
        self._settle_belts()

    def holding(self, *options: str) -> list[ListColumn]:
        return [column for column in self.all if column.option in options]

    def gives(self, *options: str) -> bool:
        """Whether a column or a default gives any of the options."""
        return bool(self.holding(*options)) or any(option in self._defaults for option in options)

    def _score(self, column: ListColumn, option: str) -> float:
        """How well the cells bear out a meaning: above zero if they do at all."""
        if option == "tag":  # anything is one
            is_tagged = any(all(cells[other.place] for cells in self._rows) for other in self.holding("tag"))
            return 0 if is_tagged else min(len(column.values), _SAMPLE) / 2 + 0.1
        if option in _OF_A_BELT and not all(map(self.gives, WHEELS)):
            return 0  # it is the conveyor's, or the room's
        reader = column.reader(option)
        is_vague = bool(column.header.notions) and column.header.notions <= _VAGUE
        cells = [cell for cell in islice(column.values, _SAMPLE) if not (is_vague and cell.isdigit())]
        return sum(reads_as(reader, cell) for cell in cells)

    def _choose(self, column: ListColumn) -> None:
        header = column.header
        options = column.header.options
        if options == (IGNORE,):
            column.notes = ["as --column says"]
            column.is_explained = True
        elif options == ("nameplate",):
            column.drop("it is the motor's own figure, not the drive's service factor", "service_factor")
        elif header.certainty == "unread" or not options or not set(options) <= DIMENSIONS.keys():
            self._leave_unknown(column)
        elif len(options) == 1 and header.certainty != "doubtful":
            column.option = options[0]
        else:
            scores = {option: self._score(column, option) for option in options}
            best = max(options, key=scores.__getitem__)
            if scores[best] or header.certainty != "doubtful" or not column.values:
                column.option = best
                column.notes = [] if best == options[0] else ["by its cells"]
            elif best in _OF_A_BELT and any(reads_as(column.reader(best), cell) for cell in column.values[:_SAMPLE]):
                column.drop("the list gives no pair of pulleys for a belt", best)
            elif best in _OF_A_BELT and all(self.holding(side) for side in WHEELS):
                column.option = best  # its cells are refused one by one
            else:
                flags = " or ".join(f"--{option.replace('_', '-')}" for option in options if option != "tag")
                column.drop(f"no cell of it reads as {flags}", None, is_explained=False)
        if column.option and header.unread:
            column.notes.append(f"{quoted(header.unread)} not read")
            cause = f"{quoted(header.unread)} in the header {quoted(column.name)} was not read"
            column.doubt = f"{cause}. Check that the column is the {column.option}."
        if column.option and header.certainty == "told":
            column.notes.append("as --column says")

    def _leave_unknown(self, column: ListColumn) -> None:
        header = column.header
        near = nearest(column.name, DIMENSIONS, 1)
        guess = f" Is it {near[0]}?" if near and near[0] not in header.options else ""
        if header.options and header.unread and header.options[0] in DIMENSIONS.keys() - {"description", "tag"}:
            column.drop(f"{quoted(header.unread)} is not understood", header.options[0], is_explained=False)
            column.doubt = f"{column.doubt}{guess}"
        elif not header.notions & {"nameplate", "other"}:
            column.notes = ["carried through"]
            has_figures = any(cell[0].isdigit() for cell in column.values[:_SAMPLE])
            if guess or (has_figures and header.notions - _VAGUE):
                column.doubt = f"the column {quoted(column.name)} is not known, and was ignored.{guess}"

    def _settle_wheels(self) -> None:
        """`Reducer sheave` and `Fixed sheave` are the wheel that no other column gives. `Dwg` needs its `dwk`."""
        for column in self.holding(*WHEELS):
            if column.says("gearbox"):
                has_driver = any(other is not column for other in self.holding("driver_size"))
                column.option = "driven_size" if has_driver else "driver_size"
                column.notes = []
            elif column.says("fixed") and not column.says(
                "motor", "driver", "input", "driven", "output", "machine", "fan"
            ):
                has_driven = any(not other.says("fixed") for other in self.holding("driven_size"))
                has_driver = any(not other.says("fixed") for other in self.holding("driver_size"))
                column.option = "driver_size" if has_driven and not has_driver else "driven_size"
            elif {"large", "pitch"} <= column.header.notions and not self.holding("driver_size"):
                column.drop("no column gives the small pulley, so it may be a drawing's number", "driven_size")

    def _settle_spare(self, column: ListColumn) -> None:
        """`Model`, `Part No` and `Section` are as often those of the machine or the plant as of its drive."""
        notions = column.header.notions
        if column.option == "series" and notions == {"section"} and not self._score(column, "series"):
            cells = column.values[:_SAMPLE]
            if cells and all(re.search(r"[^\W\d]{4}", cell) for cell in cells):
                column.drop("it names no section of a belt", None)
        elif column.option == "part" and notions - {"part"} and not notions & {"belt", "belts", "chain"}:
            cells = column.values[:_SAMPLE]
            rivals = [other for other in self.holding("part", "series") if other.says("belt", "belts", "chain")]
            is_belt = self.gives(*WHEELS) and not rivals
            if is_belt and "model" in notions:
                is_belt = 2 * self._score(column, "part") >= len(cells)
            if not is_belt and not any(is_closed_unit(self._catalog, {"part": cell}) for cell in cells):
                column.drop("it does not seem to name a belt or chain that could be checked", "part")

    def _give_way(self, column: ListColumn) -> None:
        """`RPM` is not the motor's speed if `Motor RPM` says otherwise."""
        if column.option in (None, "tag", "description"):
            return
        for other in self.holding(column.option or ""):
            if _RANKS[other.header.certainty] < _RANKS[column.header.certainty]:
                pairs = ((column.at(cells), other.at(cells)) for cells in self._rows)
                if any(own and its and own != its for own, its in pairs):
                    guess = "output_speed" if column.option == "speed" else None
                    column.drop(f"{quoted(other.name)} gives the {other.option}", guess)
                    return

    def _settle_names(self) -> None:
        """A name or a description may be the tag, the machine, both or neither."""
        self.tags = list[ListColumn]()
        self.descriptions = list[ListColumn]()
        is_stated = {"machine", "service_factor"}.intersection(self._defaults)
        has_machines = any(all(other.at(cells) for cells in self._rows) for other in self.holding("machine"))
        untagged = [cells for _, cells in self._sheet.rows]
        self.names = sorted(self.holding("tag", "description"), key=_tag_rank)
        for column in self.names:
            is_told = column.header.certainty == "told"
            is_description = column.option == "description"
            is_tag = any(cells[column.place] for cells in untagged) and not (is_told and is_description)
            if is_tag:
                self.tags.append(column)
                untagged = [cells for cells in untagged if not cells[column.place]]
            names_machines = is_description and not has_machines and (is_told or self._score(column, "machine"))
            if names_machines and (is_told or not is_stated):
                self.descriptions.append(column)
                column.option = "tag" if is_tag else "machine"
                note = "where a row gives no machine or service factor"
                column.notes.append(f"also the machine, {note}" if is_tag else note)
                continue
            column.option = "tag" if is_tag else None
            if names_machines:
                flag = min(is_stated).replace("_", "-")
                cause = f"the machines in {quoted(column.name)} were not read, as --{flag} is given"
                column.doubt = f"{cause}.{column.way_out('machine')}"
            elif not is_tag and column.values:
                column.notes = ["another column gives the tag"]

    def _settle_factor(self, column: ListColumn) -> None:
        """`SF` on a motor's nameplate is the overload that the motor bears, and says nothing of the drive."""
        listed = {row["service_factor"]: row["is_telling"] for row in self._catalog.rows("equipment_motor_factors")}
        factors = set()
        for cell in column.values[:_SAMPLE]:
            with suppress(InputError, ValueError):
                factors.add(float(self._sheet.plain(cell)))
        is_telling = any(listed.get(factor) for factor in factors)
        plate = [other for other in self.all if other.says("nameplate", "frame") and not other.says("belt")]
        has_machine = self.gives("machine") or self.descriptions
        could_be = factors and factors <= listed.keys() and (has_machine or factors == {1})
        is_among = 1 in factors or any(abs(other.place - column.place) == 1 for other in plate)
        if plate and (is_telling or (could_be and is_among)):
            cause = f"beside {quoted(plate[0].name)} it is the motor's own figure, not the drive's"
            column.drop(cause, "service_factor")
        elif is_telling and could_be:
            column.drop("its figures are those of motors' nameplates, not of drives", "service_factor")

    def _settle_quantity(self, column: ListColumn) -> None:
        """`Qty` beside `Belt size` counts belts. Just after the tag, or where no belt is named, it counts drives."""
        parts = self.holding("part")
        several = [cells for cells in self._rows if column.at(cells) not in ("", "1")] if parts else []
        with_part = [any(part.at(cells) for part in parts) for cells in several]
        if not parts or self.holding("count"):
            return
        beside = [other for other in self.all if abs(other.place - column.place) == 1]
        used = [other for other in beside if other.option]
        belts = [other for other in used if other.says("belt", "belts") or other.header.notions == {"size"}]
        follows_tag = any(other in self.tags and other.place < column.place for other in beside)
        if belts and (not several or 2 * sum(with_part) > len(several)) and not follows_tag:
            column.option = "count"
            column.notes.append(f"belts on each drive, as it stands beside {quoted(belts[0].name)}")
        elif any(with_part):
            column.notes.append("drives, not belts")
            way_out = f"If it counts belts, give --column {quoted(column.name + '=count')}."
            column.doubt = f"{quoted(column.name)} was read as a number of drives. {way_out}"

    def _settle_belts(self) -> None:
        """A belt cannot be checked without its wheels, and `Belt length` may only repeat its marking."""
        parts = self.holding("part")
        belts = [other for other in parts if other.says("belt", "belts", "size")]
        if belts and belts == parts and self.gives("output_speed", "ratio") and not self.gives(*WHEELS):
            for column in self.holding("part", "count"):
                column.drop("the list gives no pulleys to check the belts on, so new drives were selected", None)
        for column in self.holding(*_OF_A_BELT):
            marked = (next(filter(None, (part.at(row) for part in parts)), "") for row in self._rows if column.at(row))
            markings = list(dict.fromkeys(marked))[:_SAMPLE] if column.says("belt") else []
            is_needed = any(not text or needs_size(self._catalog, text, column.option or "") for text in markings)
            if markings and not is_needed:
                column.drop("each belt's marking gives its size", None)

    def readers(self) -> list[tuple[int, CellReader]]:
        """For each column that states an option. The mark in a motor's 1,750 is one of thousands in all speeds."""
        drivers = [cell for column in self.holding("driver") for cell in column.values[:_SAMPLE]]
        may_be_slow = any(is_gearmotor(self._catalog, name) for name in (*drivers, self._defaults.get("driver")))
        speeds = [column for column in self.holding("speed") if column.says("motor") or not may_be_slow]
        marks = thousands_marks(cell for column in speeds for cell in column.values)
        grouped = speeds + self.holding("output_speed")
        return [
            (column.place, column.reader(column.option, marks if column in grouped else ""))
            for column in self.all
            if column.option and column not in self.tags + self.descriptions
        ]

    def other_readers(self) -> dict[tuple[int, str], CellReader | None]:
        """For cells unlike their column, as `VFD` among belts under `Drive`. A motor's make has none."""
        found: dict[tuple[int, str], CellReader | None] = {}
        for column in self.holding("kind", "driver", "motor"):
            own = column.reader(column.option or "")
            others = [column.reader(option) for option in column.header.options if option not in (column.option, "tag")]
            for cell in column.values if others else ():
                if not reads_as(own, cell):
                    reader = next((reader for reader in others if reads_as(reader, cell)), None)
                    if reader or (column.option == "motor" and cell[0].isalpha() and not re.search(r"\b\d", cell)):
                        found[column.place, cell] = reader
        return found
