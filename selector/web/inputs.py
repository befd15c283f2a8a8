"""A request's names and values, and the options that they state."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from selector.errors import InputError, quoted, unknown
from selector.inputs import options as declared
from selector.inputs.options import COLUMN, LIST_OPTIONS, OPTIONS_OF, PRICE_SHEET, PRICES, SAVINGS, Option
from selector.loads import JOB_NAMES, job_named
from selector.pricing.economics import read_economics
from selector.reading.jobs import options_of
from selector.units import System, parse_range, system_of
from selector.web.bare_numbers import with_inches, with_unit
from selector.web.calculators import CALCULATOR_OPTIONS

OPTIONS_TAKEN = OPTIONS_OF | {
    **CALCULATOR_OPTIONS,
    "check": (*OPTIONS_OF["check"], declared.ALTERNATIVES, *SAVINGS),
    "size": (),  # those of its job
    "identify": (declared.MARKING, *declared.MEASUREMENTS),
    "batch": (*LIST_OPTIONS, COLUMN, declared.ALTERNATIVES, *SAVINGS, *OPTIONS_OF["select"]),
}
# The files come last, so that the other fields outlive one that is cut off.
FORM_OPTIONS = OPTIONS_TAKEN | {
    "select": (*OPTIONS_TAKEN["select"], PRICE_SHEET, COLUMN, PRICES),
    "check": (*OPTIONS_TAKEN["check"], PRICE_SHEET, COLUMN, PRICES),
    "identify": (*OPTIONS_TAKEN["identify"], PRICE_SHEET, COLUMN, PRICES),
    "size": (PRICE_SHEET, COLUMN, PRICES),
    "batch": (*LIST_OPTIONS, PRICE_SHEET, COLUMN, *SAVINGS, declared.FILE, PRICES),
}
TOKEN = "price_list"  # of an uploaded one
FILL = "fill"  # the address fills the form in, and asks nothing yet
PRICE_NAMES = (TOKEN, "price_sheet", "column")
ECONOMICS = tuple(option.name for option in SAVINGS)
_US_LABELS = {"driver_size": "Motor sheave or sprocket", "driven_size": "Driven sheave or sprocket"}


def _with_load_class(pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """The pairs with the chosen class of load as the machine, unless a machine is named."""
    if any(name == "machine" and value.strip() for name, value in pairs):
        return [pair for pair in pairs if pair[0] != "load_class"]
    return [("machine" if name == "load_class" else name, value) for name, value in pairs]


def _labelled(option: Option, system: System) -> Option:
    """The option under its name in the market of those units."""
    if system == "us" and option.name in _US_LABELS:
        return option._replace(label=_US_LABELS[option.name])
    return option


class Inputs:
    """What was sent to a command, without the blanks. `page` means a form, which has a switch for the units."""

    def __init__(self, command: str, pairs: Iterable[tuple[str, str]], *, page: bool = True) -> None:
        self.command = command
        self._page = page
        pairs = list(pairs)
        if page:
            pairs = _with_load_class(pairs)
        self.job = None
        if command == "size":
            with suppress(InputError):  # the page then lists the jobs, and `options` words the fault
                self.job = job_named(dict(pairs).get("job"))
        of_job = options_of(self.job) if self.job else ()
        self._taken = {option.name: option for option in (*of_job, *OPTIONS_TAKEN[command])}
        self.pairs = [
            (name, with_inches(self._taken[name], text) if page and name in self._taken else text)
            for name, value in pairs
            if (text := value.strip())
        ]
        self.fields = tuple(_labelled(option, self.system) for option in (*of_job, *FORM_OPTIONS[command]))

    def values(self, name: str) -> list[str]:
        """Every different value of one name."""
        return list(dict.fromkeys(value for other, value in self.pairs if other == name))

    def value(self, name: str) -> str | None:
        """The value of a name that takes only one."""
        first, *others = self.values(name) or [""]
        if others:
            raise InputError(f"is given twice, as {quoted(first)} and {quoted(others[0])}. Keep one.", name)
        return first or None

    def has_range(self, name: str) -> bool:
        """Whether a length was typed as a range."""
        return any(parse_range(self._with_unit(name, text), "length") for text in self.values(name))

    @property
    def system(self) -> System:
        """Where the form's switch stands."""
        return "us" if self.values("units") == ["us"] else "si"

    @property
    def selects(self) -> bool:
        """Whether the answer is a list of new designs."""
        return self.command in ("select", "size")

    @property
    def is_empty(self) -> bool:
        """Whether nothing has been asked yet."""
        return bool(self.values(FILL)) or all(name in ("units", "job", *PRICE_NAMES) for name, _ in self.pairs)

    def without(self, *names: str) -> "Inputs":
        """The same, less some names."""
        return Inputs(self.command, (pair for pair in self.pairs if pair[0] not in names), page=self._page)

    def url_with(self, name: str, value: str) -> str:
        """The address of the same question, with one value put in."""
        return Inputs(self.command, [*self.without(name).pairs, (name, value)]).url()

    def economics(self) -> dict[str, Any]:
        """The price of energy and the years, as `compare` takes them."""
        return {name: self.value(name) for name in ECONOMICS}

    def without_refused_economics(self) -> "Inputs":
        """The same, less a faulty energy price or years, which a selection's form has no field to put right."""
        try:
            read_economics(**self.economics())
        except InputError:
            return self.without(*ECONOMICS) if self.selects else self
        return self

    def price_options(self) -> dict[str, Any]:
        """How the lists are to be read. One field holds several columns, with semicolons between."""
        columns = [column for text in self.values("column") for column in text.split(";") if column.strip()]
        return {"column": columns, "price_sheet": self.value("price_sheet")}

    def kept_query(self) -> str:
        """What goes with the user from one tool to the next: the units and the price list."""
        pairs = [("units", "us")] if self.system == "us" else []
        if self.values(TOKEN):
            names = (TOKEN, "price_sheet") if self.command == "batch" else PRICE_NAMES  # a list has its own columns
            pairs += [pair for pair in self.pairs if pair[0] in names]
        return f"?{urlencode(pairs)}" if pairs else ""

    def ranks(self) -> list[int]:
        """The designs that were chosen."""
        chosen = self.values("design") or self.values("ticked")
        for text in chosen:
            if not re.fullmatch("[0-9]{1,6}", text):
                raise InputError(f"{quoted(text)} is not a rank. Give a whole number, such as 1.", "design")
        return [int(text) for text in chosen]

    def rank(self) -> int:
        """The one design that was chosen, or else the first."""
        return self.ranks()[0] if self.value("design") else 1

    def _with_unit(self, name: str, text: str) -> str:
        return with_unit(self._taken[name], text, self.system) if self._page and name in self._taken else text

    def options(self, *others: str) -> dict[str, Any]:
        """The command's own options, and nothing else: any name but those and `others` is refused."""
        taken = self._taken
        if self._page and (units := self.value("units")) not in (None, "si", "us"):
            raise unknown(units, "system of units", ("si", "us"), "units")
        options: dict[str, Any] = {}
        others += PRICE_NAMES
        if self.command == "size":
            if not self.value("job"):
                raise InputError(f"is missing. Choose from: {', '.join(JOB_NAMES)}.", "job")
            options["job"] = job_named(self.value("job")).name
            others += ("job",)
        if self._page:
            others += ("units", "ticked", *ECONOMICS) if self.selects else ("units",)
        for name in dict.fromkeys(name for name, _ in self.pairs):
            if name in taken and taken[name].repeatable:
                options[name] = self.values(name)
            elif name in taken:
                options[name] = self._with_unit(name, self.value(name) or "")
            elif name not in others:
                raise unknown(name, f"option of {self.command}", taken)
        return options

    def url(self, leaf: str = "", *ranks: int) -> str:
        """The address of the command's page, or of a page or file below it, for the same duty."""
        query = urlencode([*self.without("design").pairs, *(("design", rank) for rank in ranks)])
        return f"/{self.command}/{leaf}?{query}" if leaf else f"/{self.command}?{query}"

    def example_url(self) -> str:
        """The address of the job's example."""
        pairs = []
        for typed in re.split(r"(?:^| )--", self.job.example if self.job else "")[1:]:
            name, _, value = typed.partition(" ")
            pairs.append((name.replace("-", "_"), value.strip('"') or "yes"))
        system = "us" if any(system_of(value) == "us" for _, value in pairs) else "si"
        return f"/size?{urlencode([('job', self.value('job')), ('units', system), *pairs])}"

    def switched_query(self) -> str:
        """The same question in the other system. Each bare number is given its unit, so that it keeps its size."""
        kept = [(name, self._with_unit(name, value)) for name, value in self.pairs if name != "units"]
        return urlencode([("units", "si" if self.system == "us" else "us"), *kept])
