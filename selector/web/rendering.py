"""The templates, and the wording that they share with every other output. All text is escaped."""

import re
import secrets
from collections.abc import Awaitable, Callable
from typing import Any

from fastapi import Request, Response
from fastapi.responses import HTMLResponse

from selector import units
from selector.calculations.working import Step
from selector.catalog.database import Catalog
from selector.errors import InputError
from selector.models.design import Design
from selector.models.duty import Duty
from selector.models.shortages import shelf_words
from selector.output import (
    alternatives,
    batch,
    bom,
    common_parts,
    comparison,
    findings,
    matches,
    precision,
    wording,
    work_list,
)
from selector.output import load as load_words
from selector.output.calculation import step_cells
from selector.output.drawing import design_svg
from selector.output.first_place import why_first
from selector.output.market_words import in_market
from selector.output.one_system import in_system
from selector.output.own_columns import own_headers
from selector.output.ranking import turns_rows
from selector.output.repairs import repairs_heading
from selector.output.rfq.part import BORED, CHAINS
from selector.output.screen import FULL_POWER
from selector.output.settings import settings
from selector.output.templating import html_templates
from selector.web import next_steps
from selector.web.bare_numbers import BARE_NUMBER
from selector.web.calculators import CALCULATORS
from selector.web.downloads import data_url
from selector.web.forms import PRICES_GROUP, page_words
from selector.web.jobs import JOBS, LOAD_CLASSES, PARTS_OF_CHECK, STAND_INS
from selector.web.library import MAX_UPLOAD_ROWS
from selector.web.uploads import MAX_UPLOAD_MB


def _drawing_url(design: Design, duty: Duty, system: units.System, *, compact: bool = False) -> str | None:
    """A drawing as an image, in which nothing can run and which needs no exception to the page's policy."""
    try:
        return data_url("drawing.svg", design_svg(design, system, compact=compact, duty=duty).encode())
    except InputError:  # the figures are still worth showing
        return None


def _sentence(text: str) -> str:
    """The text with a capital first, unless it starts as kWh does."""
    return text if text[1:2].isupper() else text[:1].upper() + text[1:]


_PER_CENT = re.compile(r" %(?<=\d %)(?=[^<>]*<)")  # in text, not inside a tag
_TEMPLATES = html_templates("selector.web")
_TEMPLATES.filters.update(page_words=page_words, in_system=in_system, in_market=in_market, sentence=_sentence)
_TEMPLATES.globals.update(
    show=units.show,
    show_bore=units.show_bore,
    Step=Step,
    step_cells=step_cells,
    next_steps=next_steps,
    JOBS=JOBS,
    BORED=BORED,
    CHAINS=CHAINS,
    STAND_INS=STAND_INS,
    FULL_POWER=FULL_POWER,
    LOAD_CLASSES=LOAD_CLASSES,
    PARTS_OF_CHECK=PARTS_OF_CHECK,
    CALCULATORS=CALCULATORS,
    PRICES_GROUP=PRICES_GROUP,
    wording=wording,
    precision=precision,
    settings=settings,
    repairs_heading=repairs_heading,
    shelf_words=shelf_words,
    turns_rows=turns_rows,
    why_first=why_first,
    bom_words=bom,
    batch_words=batch,
    common_words=common_parts,
    alternative_words=alternatives,
    work_words=work_list,
    own_headers=own_headers,
    comparison_words=comparison,
    findings=findings,
    load_words=load_words,
    match_words=matches,
    drawing_url=_drawing_url,
    BARE_NUMBER=BARE_NUMBER,
    MAX_UPLOAD_MB=MAX_UPLOAD_MB,
    MAX_UPLOAD_ROWS=MAX_UPLOAD_ROWS,
)


def render(template: str, status: int, **values: Any) -> HTMLResponse:
    """A page, in whose text no line breaks between a number and its per cent sign."""
    page = _TEMPLATES.get_template(template).render(values)
    return HTMLResponse(_PER_CENT.sub("\N{NO-BREAK SPACE}%", page), status)


def blank_page(catalog: Catalog, command: str, make: Callable[[], Response]) -> HTMLResponse:
    """A command's page with nothing asked. It follows from the catalogue alone, and so is made once for each."""
    return HTMLResponse(catalog.remember(("blank page", command), lambda: make().body))


async def fresh_on_back(request: Request, call_next: Callable[[Request], Awaitable[Response]]) -> Response:
    """Have Back load a page again, or the browser shows the form as it was edited beside the older results.

    Chromium keeps even a no-store page alive until a cookie changes.
    """
    response = await call_next(request)
    if request.method == "GET" and response.headers.get("content-type", "").startswith("text/html"):
        response.headers["Cache-Control"] = "no-store"
        response.set_cookie("drive_selector_page", secrets.token_hex(4), httponly=True, samesite="strict")
    return response
