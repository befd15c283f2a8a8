"""Answering a list of duties, each a selection or a check: the one entry to the engine."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal

from selector.catalog.database import Catalog, open_catalog
from selector.catalog.folders import Folders
from selector.engine.designs.offers import number, offer
from selector.errors import InputError
from selector.inputs.column_overrides import Columns, Override, parse_overrides
from selector.models.answer import Answer
from selector.models.design import Design
from selector.models.duty import Duty
from selector.pricing.economics import Economics
from selector.pricing.price_list import PriceList
from selector.reading.duties import understand
from selector.tasks.select import select_designs

if TYPE_CHECKING:
    from selector.inputs.tables import Source, Upload


def _checked(catalog: Catalog, duty: Duty, designs: list[Design], prices: PriceList | None) -> Answer:
    number(designs)
    if duty.symptoms or duty.frequency_hz or duty.deflection_force_n:
        from selector.tasks.findings import with_findings

        designs = [with_findings(catalog, duty, design) for design in designs]
    return Answer(catalog.fingerprint, duty, [], [offer(catalog, design, duty, prices) for design in designs], [])


def _answer_alone(catalog: Catalog, duty: Duty, prices: PriceList | None) -> Answer | None:
    """The answer to a duty that cannot share a search with others; None for any other."""
    if prices is None and duty.needs_prices:
        raise InputError("needs a price list. Give --prices FILE.", "in_stock" if duty.in_stock else "rank_by")
    if prices and duty.rank_by == "cost" and not prices.has_prices:
        raise InputError("cost needs prices, and the list gives only stock. Use --in-stock, or add prices.", "rank_by")
    if duty.is_coupled or (duty.load and duty.load.drive):
        from selector.tasks.direct import direct_design

        return _checked(catalog, duty, [direct_design(catalog, duty)], prices)
    if duty.hardware.series_is_open:
        from selector.tasks.bare_wheels import check_bare_wheels

        return _checked(catalog, duty, [check_bare_wheels(duty)], prices)
    if duty.hardware.layout_is_open:
        from selector.tasks.findings.bare_marking import unrated_design

        return _checked(catalog, duty, [unrated_design(duty)], prices)
    if not duty.has_variable_sheave:
        return None
    from selector.tasks.variable_pitch.check import check_variable
    from selector.tasks.variable_pitch.select import select_variable

    if duty.command == "check":
        return _checked(catalog, duty, [check_variable(catalog, duty)], prices)
    designs, rejections = select_variable(catalog, duty, prices)
    return Answer(catalog.fingerprint, duty, rejections, designs, [])


def _advise(catalog: Catalog, answers: dict[int, Answer | InputError], prices: PriceList | None) -> None:
    """Give each selection with no design the smallest change that has one."""
    empty = {place: found for place, found in answers.items() if isinstance(found, Answer) and not found.designs}
    if empty:
        from selector.tasks.ways_out import ways_out

        for (place, found), advice in zip(empty.items(), ways_out(catalog, [*empty.values()], prices), strict=True):
            answers[place] = found._replace(advice=advice)


def _look_on_shelf(catalog: Catalog, answers: Iterable[Answer | InputError], prices: PriceList) -> None:
    """Offer what is in stock for each checked drive whose own belt or chain is not."""
    drives = [
        (found.duty, next((design for design in found.designs if design.passed), found.designs[0]))
        for found in answers
        if isinstance(found, Answer) and found.duty.command == "check" and found.duty.series and found.designs
    ]
    if drives:
        from selector.tasks.shelf import add_shelves

        add_shelves(catalog, drives, prices)


def _answer_as_stated(
    catalog: Catalog, duties: Sequence[Duty], prices: PriceList | None, *, explain_all: bool, advises: bool = True
) -> list[Answer | InputError]:
    answers: dict[int, Answer | InputError] = {}
    selecting: dict[int, Duty] = {}
    checking: dict[int, Duty] = {}
    with catalog.guarded():
        for place, duty in enumerate(duties):
            try:
                if alone := _answer_alone(catalog, duty, prices):
                    answers[place] = alone
                else:
                    (selecting if duty.command == "select" else checking)[place] = duty
            except InputError as error:
                answers[place] = error
        selections = select_designs(catalog, list(selecting.values()), prices, explain_all=explain_all)
        for (place, duty), found in zip(selecting.items(), selections, strict=True):
            answers[place] = Answer(catalog.fingerprint, duty, found.rejections, found.designs, [], found.advice)
        if advises and not (prices and prices.is_priced_only):
            _advise(catalog, answers, prices)
        if checking:
            from selector.tasks.check import check_drives

            for (place, duty), designs in zip(
                checking.items(), check_drives(catalog, [*checking.values()]), strict=True
            ):
                answers[place] = (
                    designs if isinstance(designs, InputError) else _checked(catalog, duty, designs, prices)
                )
        if prices and prices.has_stock:
            _look_on_shelf(catalog, answers.values(), prices)
    return [answers[place] for place in range(len(duties))]


def answer(
    catalog: Catalog, duties: Sequence[Duty], prices: PriceList | None, *, explain_all: bool
) -> list[Answer | InputError]:
    """For each duty, its answer or the reason why it cannot have one. `explain_all` gives rejections beside designs."""
    if not any(duty.load for duty in duties):
        return _answer_as_stated(catalog, duties, prices, explain_all=explain_all)
    from selector.tasks.motor_choice import Search, with_motors

    def search(searches: Sequence[Search]) -> list[Answer | InputError]:
        found = {}
        for is_whole in {own.is_whole for own in searches}:
            alike = [own.duty for own in searches if own.is_whole == is_whole]
            explains = explain_all and is_whole
            found[is_whole] = iter(_answer_as_stated(catalog, alike, prices, explain_all=explains, advises=is_whole))
        return [next(found[own.is_whole]) for own in searches]

    return with_motors(catalog, duties, search)


@lru_cache(maxsize=4)  # the page asks for the same list at every request
def _uploaded_prices(upload: Upload, catalog: Catalog, overrides: tuple[Override, ...], sheet: str | None) -> PriceList:
    from selector.reading.prices.reading import read_prices

    return read_prices(upload, catalog, overrides, sheet)


def open_prices(
    source: Source | None, catalog: Catalog, overrides: Sequence[Override] = (), sheet: str | None = None
) -> PriceList | None:
    """The price list, if one is given. `overrides` name its columns, and `sheet` its worksheet."""
    if source is None:
        if overrides or sheet:
            raise InputError("is for a price list. Give --prices FILE.", "price_sheet" if sheet else "column")
        return None
    from selector.inputs.tables import Upload
    from selector.reading.prices.kept import kept_prices

    if isinstance(source, str | os.PathLike):
        return kept_prices(source, catalog, overrides, sheet)
    if isinstance(source, Upload):
        return _uploaded_prices(source, catalog, tuple(overrides), sheet)
    from selector.reading.prices.reading import read_prices

    return read_prices(source, catalog, overrides, sheet)


def answer_options(
    command: Literal["select", "check"],
    options: Mapping[str, Any],
    folders: Folders,
    prices: Source | None,
    column: Columns = None,
    price_sheet: str | None = None,
    economics: Economics | None = None,
    job: str | None = None,
) -> Answer:
    """The answer for one duty, from its options as typed. With `economics`, a check gets its alternatives."""
    catalog = open_catalog(folders)
    if job is None:
        duty = understand(options, catalog, command)
    else:
        from selector.loads import job_named
        from selector.reading.jobs import understand_job

        duty = understand_job(job_named(job), options, catalog)
    price_list = open_prices(prices, catalog, parse_overrides(column), price_sheet)
    [found] = answer(catalog, [duty], price_list, explain_all=True)
    if isinstance(found, InputError):
        raise found
    if command == "select" and price_list and price_list.has_prices and found.designs:
        from selector.tasks.best_priced import with_best_priced

        found = with_best_priced(
            found, duty, price_list, lambda own, priced: answer(catalog, [own], priced, explain_all=False)[0]
        )
    if economics is not None:
        from selector.tasks.alternatives import with_alternatives

        found = with_alternatives(catalog, found, price_list, economics)
    return found._replace(notes=price_list.notes, columns=price_list.columns) if price_list else found
