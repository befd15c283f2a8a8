"""The rest of the full screen: each stage's working, fitting figures and checks."""

from itertools import zip_longest

from selector.models.design import Design, Stage
from selector.output.bom import line_supply, specification_rows
from selector.output.market_words import in_market
from selector.output.precision import check_values, fitting_value, working_value
from selector.output.text import blocks, paragraph, table
from selector.output.wording import check_result, neighbour_words, stage_name
from selector.units import System


def _figures(stage: Stage, system: System) -> str:
    working = [[in_market(figure.name, [stage]), working_value(figure, system)] for figure in stage.working]
    fitting = [[in_market(figure.name, [stage]), fitting_value(figure, stage, system)] for figure in stage.fitting]
    rows = [(left or ["", ""]) + (right or []) for left, right in zip_longest(working, fitting)]
    return table(["Working", "", "Fitting", ""], rows) if rows else ""


def _checks(design: Design, stage: Stage, system: System) -> str:
    if not stage.checks:
        return ""
    rows = []
    for check in stage.checks:
        value, limit = check_values(check, system)
        bound = ">=" if check.bound == "min" else "<="
        rows.append([in_market(check.label, [stage]), value, f"{bound} {limit}", check_result(check, design)])
    return table(["Check", "value", "limit", ""], rows, (1,))


def _neighbours(stage: Stage, system: System) -> str:
    sides = (("shorter", stage.shorter), ("longer", stage.longer))
    others = [f"{side}, {neighbour_words(other, stage, system)}" for side, other in sides if other]
    return paragraph("; ".join(others) + ".", "Other lengths: ") if others else ""


def working_screen(design: Design, system: System) -> str:
    """Every specification, figure and check of a design."""
    specified = (line for line in design.order if line.specification)
    parts = [
        table([line_supply(line), line.part], specification_rows(line, system, design.stages)) for line in specified
    ]
    for number, stage in enumerate(design.stages, start=1):
        if len(design.stages) > 1:
            parts.append(paragraph(stage_name(stage, system), f"Stage {number}: "))
        parts += [_figures(stage, system), _neighbours(stage, system), _checks(design, stage, system)]
        if (shaft := design.countershaft_after(number)) and shaft.working:
            rows = [[figure.name, working_value(figure, system)] for figure in shaft.working]
            parts.append(table([f"Countershaft {number}", ""], rows))
    return blocks(*parts)
