"""The JSON routes. Each returns what its command prints, to the byte."""

from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel

from selector.api.compare import compare as compare_designs
from selector.errors import unknown
from selector.inputs.options import OPTIONS, OPTIONS_OF, SAVINGS, Option
from selector.loads import JOB_NAMES
from selector.models.batch import Batch
from selector.models.comparison import Comparison
from selector.models.design import BomLine
from selector.models.match import Match
from selector.models.result import Result
from selector.output.bom import bom_json
from selector.output.matches import matches_json
from selector.web.inputs import ECONOMICS, OPTIONS_TAKEN, Inputs
from selector.web.library import MAX_TOP, MAX_UPLOAD_ROWS, Posted, Served
from selector.web.uploads import MAX_UPLOAD_MB


class Refusal(BaseModel):
    """Why a request was refused. `field` names the parameter at fault, where there is one."""

    message: str
    field: str | None


class Matches(BaseModel):
    """The parts that a marking or a set of measurements can be, best first."""

    schema_version: int
    matches: list[Match]


class Bom(BaseModel):
    """What to order for one design."""

    bom: list[BomLine]


router = APIRouter(
    prefix="/api",
    responses={400: {"model": Refusal, "description": "Bad input"}},
    generate_unique_id_function=lambda route: route.name,
)

_RANK = {"type": "integer", "minimum": 1}
_FILE = {"type": "string", "format": "binary", "description": f"Up to {MAX_UPLOAD_MB} MB and {MAX_UPLOAD_ROWS} rows."}
_PRICES = _FILE | {"description": "A price list. The size limit is for both files together."}
_FORM = {"schema": {"type": "object", "required": ["file"], "properties": {"file": _FILE, "prices": _PRICES}}}


def _parameter(name: str, description: str, schema: dict[str, Any]) -> dict[str, Any]:
    return {"name": name, "in": "query", "description": description, "schema": schema}


def _described(options: tuple[Option, ...], *others: dict[str, Any]) -> dict[str, Any]:
    """The OpenAPI parameters of a route, from the list that also makes the command's flags."""
    parameters = list(others)
    for option in options:
        schema: dict[str, Any] = {"type": "string" if option.metavar else "boolean"}
        if option.repeatable:
            schema = {"type": "array", "items": schema}
        limit = f" At most {MAX_TOP}." if option.name == "top" else ""
        parameters.append(_parameter(option.name, option.description + limit, schema))
    return {"parameters": parameters}


_COMMANDS = (*OPTIONS_OF, "size")
_JOB = _parameter("job", "What the machine does.", {"type": "string", "enum": list(JOB_NAMES)}) | {"required": True}
_COMMAND = _parameter(
    "command",
    "Whose designs. Only that command's options may be given.",
    {"type": "string", "enum": list(_COMMANDS), "default": "select"},
)
_ONE_DESIGN = _parameter("design", "Which design, by rank.", _RANK | {"default": 1})
_SOME_DESIGNS = _parameter("design", "A rank; repeatable. [default: all]", {"type": "array", "items": _RANK})
_COMPARED = _described((*OPTIONS, *SAVINGS), _COMMAND, _SOME_DESIGNS)


def _json(text: str) -> Response:
    return Response(text.rstrip("\n") + "\n", media_type="application/json")


def _inputs(command: str, request: Request) -> Inputs:
    return Inputs(command, request.query_params.multi_items(), page=False)


def _either_inputs(request: Request) -> Inputs:
    command = _inputs("select", request).value("command") or "select"
    if command not in _COMMANDS:
        raise unknown(command, "command", _COMMANDS, "command")
    return _inputs(command, request)


@router.get("/select", response_model=Result, openapi_extra=_described(OPTIONS_TAKEN["select"]))
def select(request: Request, library: Served) -> Response:
    """Ranked designs for a duty. When nothing fits, `designs` is empty and `rejections` says why."""
    return _json(library.result(_inputs("select", request)).to_json())


@router.get("/size", response_model=Result, openapi_extra=_described((), _JOB))
def size(request: Request, library: Served) -> Response:
    """A machine's load, and ranked designs with their motors. The other parameters are `selector size JOB`'s flags."""
    return _json(library.result(_inputs("size", request)).to_json())


@router.get("/check", response_model=Result, openapi_extra=_described(OPTIONS_TAKEN["check"]))
def check(request: Request, library: Served) -> Response:
    """Check an existing drive. One that fails has `passed` false, and `proposals`."""
    return _json(library.result(_inputs("check", request)).to_json())


@router.get("/identify", response_model=Matches, openapi_extra=_described(OPTIONS_TAKEN["identify"]))
def identify(request: Request, library: Served) -> Response:
    """Name a belt or chain from its marking, or else from its measurements."""
    return _json(matches_json(library.matches(_inputs("identify", request))[0]))


@router.get("/compare", response_model=Comparison, openapi_extra=_COMPARED)
def compare(request: Request, library: Served) -> Response:
    """A duty's designs side by side."""
    inputs = _either_inputs(request)
    result = library.result(inputs.without(*ECONOMICS), "command", "design")
    compared = compare_designs((result, inputs.ranks()), catalog=library.folders, **inputs.economics())
    return _json(compared.model_dump_json(indent=2))


@router.get("/bom", response_model=Bom, openapi_extra=_described(OPTIONS, _COMMAND, _ONE_DESIGN))
def bom(request: Request, library: Served) -> Response:
    """The bill of materials of one of a duty's designs."""
    inputs = _either_inputs(request)
    # The command reads a saved result, in which every quantity has become a float.
    saved = Result.model_validate_json(library.result(inputs, "command", "design").to_json())
    return _json(bom_json(saved.design(inputs.rank()).to_order.order))


@router.post(
    "/batch",
    response_model=Batch,
    responses={413: {"model": Refusal, "description": "Too many bytes or rows"}},
    openapi_extra=_described(OPTIONS_TAKEN["batch"])
    | {"requestBody": {"required": True, "content": {"multipart/form-data": _FORM}}},
)
def batch(form: Posted, library: Served) -> Response:
    """Select or check every drive of an equipment list. The duty's options are defaults for its rows."""
    return _json(library.batch(form.upload(), Inputs("batch", form.pairs, page=False), form.prices()).to_json())
