"""The pages. All that a page shows follows from its address, and from the files that were uploaded."""

from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from selector.api.compare import compare
from selector.errors import InputError
from selector.inputs.options import SAVINGS
from selector.inputs.tables import Upload
from selector.loads import JOB_NAMES, job_named
from selector.models.result import Result
from selector.output.report.cost_plot import cost_plot
from selector.web.calculators import CALCULATORS
from selector.web.forms import build_field, build_form, kind_titles
from selector.web.inputs import TOKEN, Inputs
from selector.web.library import Asked, Library, Posted, Served
from selector.web.rendering import blank_page, render
from selector.web.uploads import status_of

router = APIRouter(include_in_schema=False)


def _page(
    inputs: Inputs, library: Library, template: str = "", error: InputError | None = None, **found: Any
) -> Response:
    """A page that shows what was `found`; by default, the command's form with any error."""
    inputs = inputs.without_refused_economics()
    return render(
        template or f"{inputs.command}.html",
        status_of(error) if error else 200,
        inputs=inputs,
        system=inputs.system,
        form=build_form(inputs, library.catalog, error),
        held_name=library.held_name(inputs),
        kept=library.worth_keeping(inputs) if error else inputs,
        jobs=[job_named(name) for name in JOB_NAMES if inputs.command == "size"],
        titles=kind_titles(library.catalog),
        **found,
    )


def _hold_prices(upload: Upload, inputs: Inputs, library: Library) -> None:
    """Keep a posted price list, and put its token among the inputs in place of any other."""
    inputs.pairs = [*inputs.without(TOKEN).pairs, (TOKEN, library.uploads.keep(upload))]


@router.get("/")
def home(request: Request, library: Served) -> Response:
    """The jobs to choose from."""
    return _page(Inputs("select", request.query_params.multi_items()), library, "home.html")


def calculated(request: Request, inputs: Asked, library: Served) -> Response:
    """A calculation's form, with its answer."""
    if len(inputs.pairs) < len(request.query_params.multi_items()):  # a form sends its blanks too
        return RedirectResponse(inputs.url(), 303)
    try:
        found = {} if inputs.is_empty else {"working": library.working(inputs)}
    except InputError as error:
        return _page(inputs, library, "calculation.html", error)
    return _page(inputs, library, "calculation.html", None, **found)


for name in CALCULATORS:
    router.add_api_route(f"/{name}", calculated)


@router.get("/select")
@router.get("/size")
@router.get("/check")
@router.get("/identify")
def answered(request: Request, inputs: Asked, library: Served) -> Response:
    """The form, with its designs or the parts that match."""
    if len(inputs.pairs) < len(request.query_params.multi_items()):  # a form sends its blanks too
        return RedirectResponse(inputs.url(), 303)
    if not inputs.pairs:
        return blank_page(library.catalog, inputs.command, lambda: _page(inputs, library, price_list=None))
    try:
        if inputs.values("job"):
            inputs.options("design")  # refuses a job that is not known
        if inputs.without_refused_economics().is_empty:
            return _page(inputs, library, price_list=library.price_list(inputs))
        if inputs.command == "identify":
            matches, price_list = library.matches(inputs)
            return _page(inputs, library, matches=matches, price_list=price_list)
        return _page(inputs, library, result=library.result(inputs, "design"))
    except InputError as error:
        return _page(inputs, library, error=error)


@router.post("/select")
@router.post("/size")
@router.post("/check")
@router.post("/identify")
def asked(request: Request, form: Posted, library: Served) -> Response:
    """The form is posted, as it may hold a price list. The answer is at an address that holds the whole question."""
    inputs = Inputs(request.url.path.split("/")[1], form.pairs)
    try:
        if upload := form.prices():
            library.check_replacement(upload, inputs)
            _hold_prices(upload, inputs, library)
        inputs = library.with_teeth(inputs)
    except InputError as error:
        return _page(inputs, library, error=error)
    return RedirectResponse(inputs.url(), 303)


@router.get("/select/design")
@router.get("/size/design")
@router.get("/check/design")
def design(inputs: Asked, library: Served) -> Response:
    """One design in full."""
    try:
        result = library.result(inputs, "design")
        return _page(inputs, library, "design.html", result=result, design=result.design(inputs.rank()))
    except InputError as error:
        return _page(inputs, library, error=error)


@router.get("/select/compare")
@router.get("/size/compare")
def comparison(inputs: Asked, library: Served) -> Response:
    """The ticked designs side by side; all of them if none is ticked."""
    try:
        return comparison_page(library.result(inputs, "design"), inputs, library)
    except InputError as error:
        return _page(inputs, library, error=error)


def comparison_page(result: Result, inputs: Inputs, library: Library) -> Response:
    """The comparison of one drive's designs, or of those of a list's row."""
    ranks = list(dict.fromkeys(inputs.ranks()))
    chosen = [result.design(rank) for rank in ranks] or result.designs
    refusal = None
    try:
        compared = compare((result, ranks), catalog=library.folders, **inputs.economics())
    except InputError as error:  # shown beside its field, over the comparison without it
        refusal = error
        compared = compare((result, ranks), catalog=library.folders)
    fields = [build_field(option, inputs, library.catalog, refusal) for option in SAVINGS]
    labelled = {figures.label: (design, figures) for design, figures in zip(chosen, compared.designs, strict=True)}
    found = {"result": result, "chosen": chosen, "comparison": compared, "plot": cost_plot(compared)}
    return _page(inputs, library, "compare.html", refusal, fields=fields, labelled=labelled, **found)
