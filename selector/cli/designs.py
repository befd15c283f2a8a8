"""The commands that select a drive and check one."""

from typing import TYPE_CHECKING, Any, Literal

import click

from selector.cli.shared import (
    Command,
    design_option,
    duty_options,
    emit,
    sheet_renderers,
    show_notes,
    workbook_options,
)
from selector.inputs.options import ALTERNATIVES, COLUMN, OPTIONS_OF, PRICE_SHEET, PRICES, SAVINGS
from selector.models.phrases import kind_words

if TYPE_CHECKING:
    from selector.models.result import Result
    from selector.output.worksheet import Worksheet

_full_option = click.option(
    "--full", is_flag=True, help="Also show the working, every check, and why other kinds are left out."
)


def answer_command(command: Literal["select", "check"], options: dict[str, Any], job: str | None = None) -> None:
    """Print or save the answer to a command's options, and exit 1 if no design passes."""
    from selector.output.one_system import in_system
    from selector.output.screen import result_screen
    from selector.pricing.economics import asked_alternatives
    from selector.tasks.answers import answer_options

    units, rank, format_name, output = (options.pop(name) for name in ("units", "rank", "format_name", "output"))
    show_score, catalog, prices = options.pop("show_score", False), options.pop("catalog"), options.pop("prices")
    full, column, price_sheet = (options.pop(name) for name in ("full", "column", "price_sheet"))
    economics = asked_alternatives(*(options.pop(option.name, None) or None for option in (ALTERNATIVES, *SAVINGS)))
    answer = answer_options(command, options, catalog, prices, column, price_sheet, economics, job)
    system = units or answer.duty.shown_units

    def result() -> "Result":
        from selector.models.result import as_result

        return as_result(answer)

    def sheets() -> list["Worksheet"]:
        from selector.output.workbook_contents import result_sheets

        return result_sheets(result(), rank, system)

    show_notes(answer.notes)
    renderers = {
        "table": lambda: result_screen(answer, system, rank, show_score, full),
        "json": lambda: result().to_json(),
    }
    emit(renderers | sheet_renderers(sheets, system), format_name, output)
    if not any(design.passed for design in answer.designs):
        if output or format_name == "csv":
            if answer.advice and not answer.designs:
                click.echo(in_system(f"Nothing fits. {answer.advice}", system), err=True)
            for rejection in () if answer.advice and not full else answer.rejections:
                click.echo(
                    in_system(f"No {kind_words(rejection.kind)}: {rejection.reason} {rejection.suggestion}", system),
                    err=True,
                )
        raise SystemExit(1)


def selection_options(command: Command) -> Command:
    """Add the flags that follow a selection's duty: its prices, and what to show or save."""
    score_option = click.option("--show-score", is_flag=True, help="Show the terms of each design's ranking score.")
    return duty_options((PRICES, PRICE_SHEET, COLUMN))(
        design_option(_full_option(score_option(workbook_options(command))))
    )


@click.command()
@duty_options(OPTIONS_OF["select"])
@selection_options
def select(**options: Any) -> None:
    """Rank the drives that can do a duty.

    \b
    Examples:
      selector select --power 50hp --speed 1160 --output-speed 675 --machine "bucket elevator"
      selector select --kind chain --power 15hp --speed 900 --ratio 3.8 --service-factor 1.4
    """
    answer_command("select", options)


@click.command()
@duty_options((*OPTIONS_OF["check"], ALTERNATIVES, *SAVINGS, PRICES, PRICE_SHEET, COLUMN))
@design_option
@_full_option
@workbook_options
def check(**options: Any) -> None:
    """Check an existing drive, and propose changes if it fails.

    Give the belt or the links to get the centres, or --series and --centre to get the lengths that fit.

    \b
    Examples:
      selector check --part 5V1000 --count 3 --driver-size 12.5in --driven-size 21.2in \\
                     --speed 1160 --power 50hp --service-factor 1.4
      selector check --part 60 --driver-size 17t --driven-size 65t --links 122 --speed 900
    """
    answer_command("check", options)
