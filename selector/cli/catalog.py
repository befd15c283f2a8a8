"""`selector catalog`: looking into the tables, and starting and checking your own."""

from collections.abc import Sequence
from pathlib import Path

import click

from selector.cli.sections import SectionedGroup
from selector.cli.shared import catalog_option, emit, output_options, show_notes
from selector.output.text import table


def _print(columns: list[str], rows: Sequence[Sequence[object]], format_name: str | None, output: Path | None) -> None:
    import json

    from selector.output.delimited import to_csv

    def on_screen() -> str:
        cells = [[f"{value:.7g}" if isinstance(value, float) else value for value in row] for row in rows]
        return table(columns, cells, width=max(100, 24 * len(columns)))

    def as_json() -> str:
        """Each NaN or infinity becomes text, since JSON has none."""
        text = json.dumps([dict(zip(columns, row, strict=True)) for row in rows], default=str)
        return json.dumps(json.loads(text, parse_constant=lambda name: str(float(name))), indent=2)

    emit({"table": on_screen, "json": as_json, "csv": lambda: to_csv(columns, rows)}, format_name, output)


@click.group(cls=SectionedGroup)
def catalog() -> None:
    """List, show, query and check the catalogue tables, or start your own."""


@catalog.command("list")
@catalog_option
@output_options
def list_command(catalog: tuple[str, ...], format_name: str | None, output: Path | None) -> None:
    """List the tables.

    \b
    Example:
      selector catalog list
    """
    from selector.catalog.browsing import list_tables
    from selector.catalog.database import open_catalog

    _print(*list_tables(open_catalog(catalog)), format_name, output)


@catalog.command()
@click.argument("name", metavar="TABLE")
@click.option("--series", help="Only the rows of this section, chain number or profile.")
@catalog_option
@output_options
def show(name: str, series: str | None, catalog: tuple[str, ...], format_name: str | None, output: Path | None) -> None:
    """Print one table.

    \b
    Example:
      selector catalog show vbelt_belts --series 5V
    """
    from selector.catalog.browsing import show_table
    from selector.catalog.database import open_catalog

    _print(*show_table(open_catalog(catalog), name, series), format_name, output)


@catalog.command()
@click.argument("query")
@catalog_option
@output_options
def sql(query: str, catalog: tuple[str, ...], format_name: str | None, output: Path | None) -> None:
    """Run one read-only query.

    It is one SELECT, PIVOT, DESCRIBE or the like, of at most 30 s and 100,000 rows.
    It cannot change a table or reach a file.

    \b
    Example:
      selector catalog sql "SELECT series, count(*) FROM vbelt_belts GROUP BY series"
    """
    from selector.catalog.browsing import run_query
    from selector.catalog.database import open_catalog

    _print(*run_query(open_catalog(catalog), query), format_name, output)


@catalog.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def init(folder: Path) -> None:
    """Write a starting folder for your own tables. Its README.md describes every table.

    \b
    Example:
      selector catalog init my-tables
    """
    from selector.catalog.starter import write_starter

    write_starter(folder)
    click.echo(f"Wrote {folder}. Start with its README.md, and use it with --catalog.", err=True)


@catalog.command()
@click.argument("folders", metavar="[DIR]...", nargs=-1)
@catalog_option
def check(folders: tuple[str, ...], catalog: tuple[str, ...]) -> None:
    """Validate every table, with your own: types, keys, references, sizes and smooth ratings.

    Names must agree with sizes, factors must rise steadily, and a new series must have all that a selection needs.
    No rating may be more than 3 times, or less than a sixth of, all its neighbours, or out of proportion to its belt.

    \b
    Examples:
      selector catalog check
      selector catalog check my-tables
    """
    from selector.catalog.building import check_catalog
    from selector.catalog.folders import find_overlays

    overlays = find_overlays([*catalog, *folders])
    tables, rows, own, notes = check_catalog(overlays)
    show_notes(notes, len(notes))
    yours = f", {own} of them yours" if overlays or catalog or folders else ""
    click.echo(f"{tables} tables and {rows} rows checked{yours}: no problems.")
