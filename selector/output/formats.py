"""The formats in which each answer is written, for the commands and for `save`. Each is made only when asked for."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from selector.output.worksheet import Worksheet
from selector.units import System

if TYPE_CHECKING:
    from selector.api.rfq import Request
    from selector.calculations.working import Working
    from selector.models.batch import Batch
    from selector.models.comparison import Comparison
    from selector.models.pull import PullResult
    from selector.models.result import Result

Content = str | bytes | Iterable[str]
Renderers = dict[str, Callable[[], Content]]

FORMAT_OF_ENDING = {"txt": "table", "htm": "html"}  # any other ending is the name of its format


def format_of(path: Path) -> str:
    """The format that a file's ending stands for."""
    ending = path.suffix[1:].lower()
    return FORMAT_OF_ENDING.get(ending, ending)


def rendered(renderers: Mapping[str, Callable[[], Content]], format_name: str) -> Content:
    """The content in one format. Text ends in one newline."""
    content = renderers[format_name]()
    return content.rstrip("\n") + "\n" if isinstance(content, str) else content


def sheet_renderers(sheets: Callable[[], Sequence[Worksheet]], system: System = "si") -> dict[str, Callable[[], Any]]:
    """A workbook of all the sheets, and CSV of the first, in that system of units."""
    from selector.output.delimited import to_csv
    from selector.output.sheet_units import for_csv
    from selector.output.workbook import to_workbook

    return {
        "csv": lambda: to_csv(*for_csv(sheets()[0], system)[1:3]),
        "xlsx": lambda: to_workbook(sheets(), system),
    }


def order_formats(answer: "Result | Batch", units: System | None, design: int = 1) -> dict[str, Callable[[], Any]]:
    """The order of a design, or of a batch, as CSV and as a workbook."""
    from selector.api.bill_of_materials import bill_of_materials
    from selector.models.batch import Batch
    from selector.output.batch import batch_system
    from selector.output.order_names import designs_of
    from selector.output.workbook_contents import bom_sheets

    system = units or (batch_system(answer) if isinstance(answer, Batch) else answer.duty.shown_units)
    lines = bill_of_materials(answer, design, None, ())[0]
    return sheet_renderers(lambda: bom_sheets(lines, system, designs_of(answer, design, lines)), system)


def paper_formats(result: "Result", units: System | None, rank: int, **sheet_options: Any) -> Renderers:
    """One design as a drawing, and as a sheet with the options of `design_sheet`."""
    from selector.output.drawing import design_dxf, design_svg
    from selector.output.own_columns import drawing_tag

    def sheet() -> str:
        from selector.output.report.page import design_sheet

        return design_sheet(result, rank, units, **sheet_options)

    system = units or result.duty.shown_units
    tag = drawing_tag(result.tag, result.extra)
    return {
        "svg": lambda: design_svg(result.design(rank), system, tag=tag, duty=result.duty),
        "dxf": lambda: design_dxf(result.design(rank), system, tag=tag, duty=result.duty),
        "html": sheet,
    }


def result_formats(result: "Result", units: System | None, design: int = 1, **sheet_options: Any) -> Renderers:
    """All that `select`, `draw` and `report` write."""
    from selector.models.answer import Answer
    from selector.output.screen import result_screen
    from selector.output.workbook_contents import result_sheets

    answer = Answer(*(getattr(result, name) for name in Answer._fields))
    return {
        "json": result.to_json,
        "table": lambda: result_screen(answer, units or result.duty.shown_units, design),
        **sheet_renderers(lambda: result_sheets(result, design, units), units or result.duty.shown_units),
        **paper_formats(result, units, design, **sheet_options),
    }


def batch_formats(batch: "Batch", units: System | None, work_list: bool = False) -> Renderers:
    """All that `batch` writes. With `work_list`, the CSV is that and not the rows."""
    from selector.output.batch import batch_screen, batch_system
    from selector.output.work_list import work_sheet
    from selector.output.workbook_contents import batch_sheets

    def tabled(format_name: str) -> Content:
        system = units or batch_system(batch)
        sheets = [work_sheet(batch)] if work_list and format_name == "csv" else batch_sheets(batch, system)
        content: Content = sheet_renderers(lambda: sheets, system)[format_name]()
        return content

    return {
        "json": batch.json_pieces,
        "table": lambda: batch_screen(batch, units),
        "csv": lambda: tabled("csv"),
        "xlsx": lambda: tabled("xlsx"),
    }


def request_formats(request: "Request", units: System | None) -> Renderers:
    """A request for quotation as a page, a workbook and text."""
    from selector.output.rfq.contents import contents
    from selector.output.rfq.pages import rfq_html, rfq_text
    from selector.output.rfq.workbook import rfq_workbook

    said = contents(request, units or request.units)
    return {"html": lambda: rfq_html(said), "xlsx": lambda: rfq_workbook(said), "table": lambda: rfq_text(said)}


def rfq_formats(
    answer: "Result | Batch",
    units: System | None,
    design: int = 1,
    project: str | None = None,
    author: str | None = None,
    sets: int | str = 1,
) -> Renderers:
    """All that `rfq` writes. An answer with nothing to order is an InputError."""
    from selector.api.rfq import rfq

    return request_formats(rfq(answer, design, project, author, units, sets), None)


def comparison_formats(comparison: "Comparison", units: System | None) -> Renderers:
    """All that `compare` writes."""
    from selector.output.comparison import comparison_screen, comparison_sheet

    return {
        "json": lambda: comparison.model_dump_json(indent=2),
        "table": lambda: comparison_screen(comparison, units or comparison.shown_units),
        **sheet_renderers(lambda: comparison_sheet(comparison), units or comparison.shown_units),
    }


def pull_formats(result: "PullResult", units: System | None) -> Renderers:
    """All that `pull` writes."""
    from selector.output.pull import pull_csv, pull_screen

    return {
        "json": result.to_json,
        "table": lambda: pull_screen(result, units or result.duty.shown_units),
        "csv": lambda: pull_csv(result),
    }


def calculation_formats(working: "Working", units: System | None) -> Renderers:
    """All that `calc` writes. Only a layout has a drawing."""
    import json

    from selector.output.calculation import calculation_csv, calculation_screen

    system = units or working.system
    renderers: Renderers = {
        "json": lambda: json.dumps(working.to_dict(), indent=2),
        "table": lambda: calculation_screen(working, system),
        "csv": lambda: calculation_csv(working),
    }
    if order := working.bom:
        from selector.output.bom import bom_sheet

        renderers["csv"] = sheet_renderers(lambda: [bom_sheet(order)], system)["csv"]
    if path := working.path:
        from selector.output.drawing import idler_drawing, to_dxf, to_svg

        # A rated belt runs at its pitch line, so its speeds do not follow from the diameters that are drawn.
        speed_rpm = 0 if working.verdict else float(working.rows[0].get("speed_rpm", 0))
        renderers["svg"] = lambda: to_svg(idler_drawing(path, system, speed_rpm))
        renderers["dxf"] = lambda: to_dxf(idler_drawing(path, system, speed_rpm), system)
    return renderers
