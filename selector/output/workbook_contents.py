"""The worksheets of a result's workbook and of a batch's."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, astuple, fields
from itertools import zip_longest

from selector.engine.search.bores import is_inch_size
from selector.models.batch import BATCH_COLUMNS, Batch
from selector.models.column_reading import ColumnReading
from selector.models.design import BomLine, Design, subtotals
from selector.models.duty import Duty
from selector.models.phrases import kind_words
from selector.models.result import RECORD_COLUMNS, Result, stage_records
from selector.models.upgrade import Upgrade
from selector.output.alternatives import alternative_record
from selector.output.bom import bom_sheet, is_priced
from selector.output.common_parts import common_parts_sheets
from selector.output.findings import diagnoses
from selector.output.load import step_records
from selector.output.one_system import in_system
from selector.output.order_names import designs_of, plant_designs
from selector.output.own_columns import Extra, with_own_columns
from selector.output.precision import is_bore
from selector.output.repairs import repair_records
from selector.output.work_list import work_sheet
from selector.output.worksheet import Worksheet, sheet_of
from selector.units import System, convert

_UNIT = (
    *("layout", "ratio", "flanged", "hollow", "input_shaft_mm", "output_shaft_mm", "output_torque_n_m"),
    *("mounting", "is_quoted"),
)
_SHAFT = (
    *("after_stage", "speed_rpm", "torque_n_m", "diameter_mm", "length_mm", "span_mm"),
    *("bearing", "bearing_life_h", "safety_factor"),
)
_MOTOR = ("power_kw", "poles", "speed_rpm", "standard", "frame", "mains_hz", "load_pct", "start_pct", "run_up_s")
_UPGRADE = [field.name for field in fields(Upgrade) if field.name != "extra"]
_PAIRS = ("first_wheel_at_mm", "second_wheel_at_mm", "first_reaction_n", "second_reaction_n")

_Record = dict[str, object]


def _add_details(details: dict[str, list[_Record]], key: _Record, design: Design) -> None:
    """Add a design's rows to the sheets of details, by their titles. `key` heads each row."""
    if design.motor:
        details["Motors"].append(key | {name: getattr(design.motor, name) for name in _MOTOR})
    for stage in design.stages:
        if stage.unit:
            details["Units"].append(key | {"part": stage.part} | {name: getattr(stage.unit, name) for name in _UNIT})
    for shaft in design.countershafts:
        pairs = dict(zip_longest(_PAIRS, [*shaft.wheel_positions_mm, *shaft.reactions_n]))
        details["Countershafts"].append(key | {name: getattr(shaft, name) for name in _SHAFT} | pairs)
    details["Sheave settings"] += [key | asdict(setting) for setting in design.settings]
    if design.tension:
        details["Tension"].append(key | asdict(design.tension))
    for diagnosis in diagnoses(design):
        details["Causes"] += [key | {"symptom": diagnosis.symptom} | asdict(cause) for cause in diagnosis.causes]
    details["Also needed"] += [key | {"also_needed": words} for words in design.also_needed]


def _load_records(duty: Duty, design: Design | None, system: System) -> list[_Record]:
    """The working of the load and of the design's motor, and then what the load assumed and noted."""
    if not duty.load:
        return []
    records = step_records(duty.load, design, system)
    blank: _Record = dict.fromkeys(("part", "step", "formula", "value", "unit", "source"))
    for part, lines in (("Default", duty.load.defaults), ("Note", duty.load.notes)):
        records += [blank | {"part": part, "step": in_system(words, system)} for words in lines]
    return records


def _detail_sheets(details: dict[str, list[_Record]]) -> list[Worksheet]:
    titles = ("Load", "Motors", "Units", "Countershafts", "Sheave settings", "Tension", "Causes", "Also needed")
    return [sheet for title in titles for sheet in sheet_of(title, details[title])]


def _specification_sheets(lines: Sequence[BomLine], system: System) -> list[Worksheet]:
    """A row for each figure of a specification, with its line's row of the BOM sheet. A metric bore stays in mm."""
    records = []
    for number, line in enumerate(lines, start=2):
        for figure in line.specification:
            record: dict[str, object] = {"bom_row": number, "part": line.part, "specification": figure.name}
            value, unit = figure.value, figure.unit
            if isinstance(value, float | int) and (not is_bore(figure) or is_inch_size(value)):
                value, unit = convert(value, unit, system)
            records.append(record | {"value": value, "unit": unit})
    return sheet_of("Specifications", records)


def _order_sheet(lines: Sequence[BomLine], designs: Sequence[str]) -> Worksheet:
    """The lines, each with the design that it is for."""
    sheet = bom_sheet(lines)
    if not designs:
        return sheet
    rows = [[*row, design] for row, design in zip(sheet.rows, designs, strict=True)]
    return sheet._replace(columns=[*sheet.columns, "design"], rows=rows)


def bom_sheets(lines: Sequence[BomLine], system: System = "si", designs: Sequence[str] = ()) -> list[Worksheet]:
    """The bill of materials, its specifications and, if it is priced, its totals and what they leave out."""
    sheets = [_order_sheet(lines, designs), *_specification_sheets(lines, system)]
    if not is_priced(lines):
        return sheets
    rows: list[list[object]] = [
        [currency or "not stated", sum(line.cost is not None and line.currency == currency for line in lines), cost]
        for currency, cost in subtotals(lines).items()
    ]
    if unpriced := sum(line.cost is None for line in lines if line.is_costed and not line.is_quoted):
        rows.append(["unpriced", unpriced, None])
    if quoted := sum(line.is_quoted and line.cost is None for line in lines):
        rows.append(["to be quoted", quoted, None])
    return [*sheets, Worksheet("Totals", ["currency", "lines", "cost"], rows)]


def column_sheets(columns: Sequence[ColumnReading]) -> list[Worksheet]:
    """How the columns were read, if a list was."""
    return sheet_of("Columns", [asdict(column) for column in columns])


def result_sheets(result: Result, rank: int, units: System | None = None) -> list[Worksheet]:
    """The designs, the bill of materials of the one at `rank`, and the problems."""
    system = units or result.duty.shown_units
    lines = result.design(rank).to_order.order if result.designs else []
    records = [list(record.values()) for design in result.designs for record in stage_records(design, system)]
    refusals = [
        f"No {kind_words(refusal.kind)}: {refusal.reason} {refusal.suggestion}" for refusal in result.rejections
    ]
    details = defaultdict[str, list[_Record]](list)
    details["Load"] = _load_records(result.duty, result.design(rank) if result.designs else None, system)
    for design in result.designs:
        _add_details(details, {"rank": design.rank}, design)
    return [
        Worksheet("Designs", RECORD_COLUMNS, records),
        *bom_sheets(lines, system, designs_of(result, rank, lines)),
        Worksheet("Problems", ["problem"], [[words] for words in (result.advice, *refusals, *result.notes) if words]),
        *_detail_sheets(details),
        *sheet_of("Repairs", [record for design in result.designs for record in repair_records(design, system)]),
        *sheet_of("Alternatives", [alternative_record(design, system) for design in result.alternatives]),
        *column_sheets(result.columns),
    ]


def batch_sheets(batch: Batch, system: System = "si") -> list[Worksheet]:
    """The designs, the work list, the bill of materials and the details. A drive's row ends with its own columns."""
    records, repairs, alternatives, names = [], [], [], []
    ranks: dict[str, int] = {}
    extra_of: dict[object, Extra] = {}
    details = defaultdict[str, list[_Record]](list)
    for row in batch.rows:  # only once, as each reading unpacks the rows of a long list
        key: _Record = {"row": row.row, "tag": row.tag}
        extra_of[row.row] = row.extra
        records += [[record[name] for name in BATCH_COLUMNS] for record in row.records(system)]
        alternatives += [key | alternative_record(design, system) for design in row.alternatives]
        repairs += [key | record for design in row.designs for record in repair_records(design, system)]
        if row.duty:
            names += [key | {"assumed": words} for words in row.duty.name_readings]
            load = _load_records(row.duty, next(iter(row.designs), None), system)
            details["Load"] += [key | record for record in load]
        if row.designs:
            ranks[row.tag] = row.to_order.rank
            _add_details(details, key, row.designs[0])
    upgrades = [{name: getattr(upgrade, name) for name in _UPGRADE} for upgrade in batch.upgrades]
    sheets = [
        Worksheet("Designs", BATCH_COLUMNS, records),
        *bom_sheets(batch.bom, system, plant_designs(batch.bom, ranks)),
        Worksheet("Problems", ["row", "tag", "problem"], [astuple(problem) for problem in batch.problems]),
        *_detail_sheets(details),
        *common_parts_sheets(batch.common_parts),
        *sheet_of("Upgrades", upgrades, ("tag", "energy_saved_kwh_year")),
        *sheet_of("Repairs", repairs),
        *sheet_of("Alternatives", alternatives),
        *sheet_of("Names", names),
        *column_sheets(batch.columns),
    ]
    designs, *others = (with_own_columns(sheet, extra_of) for sheet in sheets)
    return [designs, work_sheet(batch), *others] if batch.work_list else [designs, *others]
