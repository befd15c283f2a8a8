"""Gathering what the design sheet shows, and filling its template."""

from dataclasses import replace
from datetime import date
from functools import partial
from itertools import pairwise
from typing import Any

from markupsafe import Markup

from selector.api.compare import compare
from selector.catalog.database import Catalog, open_catalog
from selector.catalog.folders import Folders
from selector.comparing.notes import MONEY_ADVICE
from selector.errors import unknown
from selector.models.design import Design, Figure, Stage
from selector.models.duty import Duty
from selector.models.phrases import bush_noun, wheel_noun
from selector.models.result import Result
from selector.models.version import VERSION
from selector.output import bom, findings, load, precision, wording
from selector.output.comparison import MONEY_ROWS, choice_heading, comparison_rows
from selector.output.drawing import to_svg
from selector.output.drawing.drive import drive_drawing
from selector.output.market_words import in_market
from selector.output.one_system import in_system
from selector.output.ranking import turns_rows
from selector.output.repairs import repairs_heading
from selector.output.report.capacity_plot import capacity_plot
from selector.output.report.chart import Plot
from selector.output.report.citations import Citations
from selector.output.report.cost_plot import cost_plot
from selector.output.report.duty_facts import duty_facts
from selector.output.report.plain_words import without_flags
from selector.output.report.stage_steps import countershaft_calculation, stage_calculation
from selector.output.report.tradeoff_plot import tradeoff_plot
from selector.output.settings import pressed_member
from selector.output.templating import html_templates
from selector.pricing.price_list import unpriced
from selector.tasks.capacity import capacity_curve
from selector.units import System, show

MAX_ALTERNATIVES = 12
_ELEVATION_PX = 170

_TEMPLATES = html_templates("selector.output.report")
_TEMPLATES.globals.update(wording=wording, findings=findings, bom=bom)
_KIND_WORDS = {"vbelt": "V-belt", "synchronous": "timing belt", "ribbed": "V-ribbed belt", "flat": "flat belt"}
_TEMPLATES.filters["kind_words"] = lambda kind: _KIND_WORDS.get(kind, kind)
_TEMPLATES.filters.update(in_market=in_market, without_flags=without_flags)
_TEMPLATES.globals.update(wheel_noun=wheel_noun, bush_noun=bush_noun)
_TEMPLATES.globals.update(repairs_heading=repairs_heading, load_words=load)
_TEMPLATES.globals.update(precision=precision, pressed_member=pressed_member, choice_heading=choice_heading)


def _capacity(catalog: Catalog, duty: Duty, stage: Stage, system: System) -> tuple[Plot | None, str]:
    """A stage's plot, and the words that stand for it if there is none."""
    if not (stage.speed_rpm > 0 and stage.centre_mm >= 0 and stage.series):
        return None, "No curve: it needs the speed, and the belt or chain."
    curve = capacity_curve(catalog, duty, stage)
    if curve is None:
        return None, "The curve is left out: the open catalogue does not give this drive its saved rating."
    return capacity_plot(curve, system), "No curve: no rating covers this drive within its speed limits."


def _alternatives(result: Result, rank: int, system: System, **options: Any) -> dict[str, Any] | None:
    """The best designs and the chosen one, with their rows of the comparison."""
    if len(result.designs) < 2 and options["energy_price"] is None and options["years"] is None:
        return None
    ranks = list(range(1, min(len(result.designs), MAX_ALTERNATIVES) + 1))
    ranks = ranks if rank in ranks else [*ranks[: MAX_ALTERNATIVES - 1], rank]
    comparison = compare((result, ranks), **options)
    cells = comparison_rows(comparison, system)
    return {
        "designs": list(zip(ranks, map(result.design, ranks), comparison.designs, strict=True)),
        "comparison": comparison,
        "cost_plot": cost_plot(comparison),
        "efficiencies": [Figure("", None, source=design.efficiency_source) for design in comparison.designs],
        "cells": cells,
        "money": [key for key in MONEY_ROWS if key in cells],
        "notes": [note for note in comparison.notes if note != MONEY_ADVICE],
        "is_priced": any(design.cost is not None for design in comparison.designs),
        "plot": tradeoff_plot(comparison.designs, comparison.designs[ranks.index(rank)].label, system),
    }


def _drawing(design: Design, duty: Duty, system: System) -> str:
    first = design.stages[0]
    if first.kind != "coupling" and not first.centre_mm >= 0:
        return "The centres are not known."
    return Markup(to_svg(drive_drawing(design, system, duty=duty, height_px=_ELEVATION_PX)))


def _without_costs(result: Result) -> Result:
    """A copy that holds nothing of the price list, so that no table, plot or sentence can give a cost away."""
    duty = replace(result.duty, rank_by="balanced") if result.duty.rank_by == "cost" else result.duty
    designs = [unpriced(design) for design in result.designs]
    others = [unpriced(design) for design in result.alternatives]
    update = {"duty": duty, "designs": designs, "alternatives": others, "notes": [], "columns": []}
    return result.model_copy(update=update)


def design_sheet(
    result: Result,
    rank: int = 1,
    system: System | None = None,
    catalog: Folders = None,
    *,
    costs: bool = False,
    energy_price: str | float | None = None,
    years: str | float | None = None,
    project: str | None = None,
    author: str | None = None,
    appendix: bool = False,
) -> str:
    """The design of that rank as one HTML page, which needs no other file and prints on A4 or Letter.

    `system` is `si` or `us`; the default is that of the duty. `catalog` is one or more folders of your own tables.
    Purchase costs and suppliers are left out unless `costs` asks for them. `project` and `author` head the sheet.
    `appendix` adds the plots and the alternatives; so do `energy_price` and `years`, with the cost of the lost energy.
    """
    if not costs:
        result = _without_costs(result)
    design = result.design(rank)
    duty = result.duty.for_design(design)
    system = system or duty.shown_units
    if system not in ("si", "us"):
        raise unknown(system, "system of units", ("si", "us"), "units")
    opened = open_catalog(catalog)
    appendix = appendix or energy_price is not None or years is not None
    steps = load.load_steps(duty.load, design)
    calculations = [
        stage_calculation(opened, stage, before, system) for before, stage in pairwise([None, *design.stages]) if stage
    ]
    shafts = {
        number: countershaft_calculation(shaft, system)
        for number in range(1, len(design.stages))
        if (shaft := design.countershaft_after(number))
    }
    alternatives = None
    if appendix:
        alternatives = _alternatives(result, rank, system, catalog=catalog, energy_price=energy_price, years=years)
    figures = [figure for own in steps.values() for figure in own]
    figures += [step.figure for worked in (*calculations, *shafts.values()) for step in worked.steps]
    figures += [figure for stage in design.to_order.stages for figure in stage.fitting]
    if alternatives:
        figures += alternatives["efficiencies"]
    return _TEMPLATES.get_template("sheet.html").render(
        result=result,
        duty=duty,
        design=design,
        rank=rank,
        is_repair=rank > len(result.designs) + len(result.alternatives),
        system=system,
        show=partial(show, system=system),
        own=lambda text: without_flags(in_system(text, system)),
        verdict=wording.verdict(design),
        facts=duty_facts(duty, system),
        drawing=_drawing(design, duty, system),
        project=project,
        author=author,
        date=date.today().isoformat(),
        version=VERSION,
        calculations=calculations,
        shafts=shafts,
        appendix=appendix,
        steps=steps,
        turns=turns_rows(design, system),
        capacities={
            number: _capacity(opened, duty, stage, system)
            for number, stage in enumerate(design.stages, start=1)
            if appendix and not stage.is_quoted
        },
        alternatives=alternatives,
        citations=Citations(figures, opened.index("sources", "source")),
        catalog_differs=opened.fingerprint != result.catalog_fingerprint,
    )
