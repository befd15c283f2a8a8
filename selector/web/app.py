"""The application: its routes, its guards, and what an error looks like."""

from functools import partial
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from selector.catalog.database import open_catalog
from selector.catalog.folders import Folders
from selector.errors import InputError, SelectorError
from selector.models.version import VERSION
from selector.tasks.answers import open_prices
from selector.web import api, downloads, list_pages, pages
from selector.web.guards import Route, Share, guard
from selector.web.kept_lists import KeptLists
from selector.web.library import Library
from selector.web.rendering import fresh_on_back, render
from selector.web.uploads import status_of


async def _refusal(request: Request, error: Exception) -> Response:
    status = 500  # the user's own tables were changed while the server ran
    message = str(error)
    field = headers = None
    if isinstance(error, HTTPException):
        status = error.status_code
        message = f"{error.detail}. Check the address."
        headers = error.headers
    elif isinstance(error, InputError):
        status = status_of(error)
        message = error.message
        field = error.field
    if request.url.path.startswith("/api/"):
        return JSONResponse(api.Refusal(message=message, field=field).model_dump(), status, headers)
    response = render("refusal.html", status, message=message if field in (None, "prices", "file") else str(error))
    response.headers.update(headers or {})
    return response


async def _guarded_and_fresh(request: Request, call_next: Route) -> Response:
    """Both as one middleware, since each costs a request a task of its own."""
    return await guard(request, partial(fresh_on_back, call_next=call_next))


def create_app(catalog: Folders = None, prices: Path | None = None, share: Share | None = None) -> FastAPI:
    """The page over these tables and prices. Both are read now, so that a fault in them stops the start."""
    open_prices(prices, open_catalog(catalog))
    app = FastAPI(
        title="Drive Selector",
        version=VERSION,
        description="Each route returns the JSON of the command of its name. Quantities carry their units: 7.5kW.",
        docs_url=None,  # both viewers load their scripts from the network
        redoc_url=None,
        exception_handlers={SelectorError: _refusal, HTTPException: _refusal},
    )
    app.state.library = Library(catalog, prices)
    app.state.lists = KeptLists(app.state.library)
    app.state.share = share
    app.middleware("http")(_guarded_and_fresh)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    for module in (api, list_pages, pages, downloads):
        app.include_router(module.router)
    return app
