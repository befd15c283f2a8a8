"""The pages of an equipment list: the whole list, and each of its rows. Their addresses name the kept files."""

from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse

from selector.errors import InputError
from selector.inputs.options import COLUMN, FILE, LIST_OPTIONS, OPTIONS_OF, PRICE_SHEET, PRICES, SAVINGS
from selector.inputs.tables import Upload
from selector.models.batch import Batch
from selector.models.design import subtotals
from selector.output.batch import batch_system
from selector.output.wording import cost_words
from selector.web.forms import build_field, kind_titles
from selector.web.inputs import TOKEN, Inputs
from selector.web.kept_lists import LIST_TOKEN, OF_A_VIEW, Kept, KeptLists, fitted_ranks
from selector.web.library import Asked, Posted
from selector.web.pages import comparison_page
from selector.web.rendering import blank_page, render
from selector.web.uploads import PostedForm, status_of

router = APIRouter(include_in_schema=False)

_OF_THE_LIST = (*LIST_OPTIONS, *SAVINGS, PRICE_SHEET, COLUMN)


def _with(inputs: Inputs, name: str, value: str) -> Inputs:
    return Inputs("batch", [*inputs.without(name).pairs, (name, value)])


def _render(template: str, inputs: Inputs, lists: KeptLists, error: InputError | None = None, **found: Any) -> Response:
    whole = inputs.without("row", "design", "ticked")

    def row_url(number: int, rank: int | None = None) -> str:
        """The tag of a row may be shared, or be another row's number."""
        return _with(whole, "row", f"row {number}").url("design", *filter(None, [rank]))

    return render(
        template,
        status_of(error) if error else 200,
        inputs=inputs,
        kept=lists.library.worth_keeping(inputs.without("column")) if error else inputs,
        whole=whole,
        row_url=row_url,
        system=inputs.system,
        titles=kind_titles(lists.library.catalog),
        list_name=lists.name(inputs),
        **found,
    )


def _list_page(inputs: Inputs, lists: KeptLists, error: InputError | None = None, **found: Any) -> Response:
    """The form as it was sent, over what was `found` or with its error."""
    catalog = lists.library.catalog
    files, options, defaults = (
        [build_field(option, inputs, catalog, error) for option in group]
        for group in ((FILE, PRICES), _OF_THE_LIST, OPTIONS_OF["select"])
    )
    is_beside_a_field = any(field.error for field in (*files, *options, *defaults))
    form = {"files": files, "options": options, "defaults": defaults, "held_name": lists.library.held_name(inputs)}
    refusal = str(error) if error and not is_beside_a_field else None
    return _render("batch.html", inputs, lists, error, refusal=refusal, **form, **found)


def _sums(batch: Batch) -> str:
    """What the order costs in each currency, for its heading."""
    lines = [line for line in batch.bom if line.is_costed]
    sums = " and ".join(cost_words(cost, currency) for currency, cost in subtotals(lines).items())
    priced = sum(line.cost is not None for line in lines)
    return f"{sums} for the {priced} with a price" if sums and priced < len(lines) else sums


def _with_prices(prices: Upload | None, inputs: Inputs, lists: KeptLists) -> Inputs:
    """A new price list takes the place of one in use only if it gives some price."""
    if prices is None:
        return inputs
    if inputs.values(TOKEN) or lists.library.prices:
        lists.library.batch(lists.upload(inputs), inputs.without(LIST_TOKEN, *OF_A_VIEW), prices)
    return _with(inputs, TOKEN, lists.library.uploads.keep(prices))


def _with_list(form: PostedForm, inputs: Inputs, lists: KeptLists) -> Inputs:
    upload = form.equipment()
    return _with(inputs, LIST_TOKEN, lists.files.keep(upload)) if upload else inputs


@router.post("/batch")
def uploaded(form: Posted, lists: Kept) -> Response:
    """Keep the files, even if they are refused: Columns or Worksheet may put that right. The answer has an address."""
    inputs = Inputs("batch", form.pairs)
    try:
        inputs = _with_list(form, inputs, lists)
        inputs = _with_prices(form.prices(), inputs, lists)
        batch = lists.batch(inputs)
    except InputError as error:
        return _list_page(inputs, lists, error)
    if not inputs.values("units") and batch_system(batch) == "us":
        return RedirectResponse(f"/batch?{inputs.switched_query()}#results", 303)
    return RedirectResponse(f"{inputs.url()}#results", 303)


@router.get("/batch")
def whole_list(inputs: Asked, lists: Kept) -> Response:
    """The form, with the order, the work list and the rows. With a row, that row."""
    if not inputs.pairs:
        return blank_page(lists.library.catalog, inputs.command, lambda: _list_page(inputs, lists))
    if inputs.values("row"):
        return one_row(inputs.without("design"), lists)
    if not inputs.values(LIST_TOKEN):
        return _list_page(inputs, lists)
    try:
        batch = lists.batch(inputs)
    except InputError as error:
        return _list_page(inputs, lists, error)
    return _list_page(inputs, lists, batch=batch, sums=_sums(batch), ranks=fitted_ranks(batch))


@router.get("/batch/design")
def one_row(inputs: Asked, lists: Kept) -> Response:
    """One design or repair of a row in full, with the row's others."""
    try:
        batch = lists.batch(inputs)
        row = batch.row(inputs.value("row") or "")
        result = batch.result(row.row) if row.duty and row.designs else None
        design = result.design(inputs.rank()) if result else None
    except InputError as error:
        return _list_page(inputs.without("row", "design", "ticked"), lists, error)
    work = next((line for line in batch.work_list if line.row == row.row), None)
    return _render("batch_row.html", inputs, lists, row=row, result=result, design=design, work=work)


@router.get("/batch/compare")
def comparison(inputs: Asked, lists: Kept) -> Response:
    """The ticked designs of a row, side by side; all of them, with its repairs, if none is ticked."""
    try:
        result = lists.result(inputs)
        if not inputs.ranks():
            designs = [*result.designs, *result.alternatives]
            designs += [repair for design in designs for repair in design.repairs]
            inputs = Inputs("batch", [*inputs.pairs, *(("design", str(design.rank)) for design in designs)])
        return comparison_page(result, inputs, lists.library)
    except InputError as error:
        return _list_page(inputs.without("row", "design", "ticked"), lists, error)
