"""How an answer shows and saves itself. The work is done in `output/`, which is imported only when it is asked for.

These are the only imports that point up.
"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from selector.units import System

if TYPE_CHECKING:
    from selector.models.duty import Duty


class Shown:
    """Prints in a few lines, and shows in a notebook as a short table."""

    __slots__ = ()

    def __repr__(self) -> str:
        from selector.output.summaries import summary_of

        return summary_of(self).text()

    def __str__(self) -> str:
        return repr(self)

    def _repr_html_(self) -> str:
        from selector.output.summaries import summary_of

        return summary_of(self).html()


class ShownInUnits(Shown):
    """A part of an answer, whose holder tells it the duty, for its units and shafts. That is not saved or compared."""

    __slots__ = ("shown_duty",)
    shown_duty: "Duty"


class Writable(Shown):
    """An answer that can be written as any file that its command writes."""

    __slots__ = ()

    def save(self, path: str | Path, *, units: System | None = None, **options: Any) -> None:
        """Write a file, whole or not at all. Its ending chooses the format, as after `-o`; with none it is JSON.

        A `Result` also writes its drawing (.svg, .dxf) and its sheet (.html). It takes `design`, a rank, and for the
        sheet `project`, `author`, `appendix`, `costs`, `energy_price`, `years` and `catalog`.
        `units` is `si` or `us`; the default is the duty's.
        """
        from selector.output.saving import save

        save(self, Path(path), units, options)
