"""The result of a selection: the shape that is printed as JSON and read back."""

from typing import TYPE_CHECKING, Any

from pydantic import Field, SerializerFunctionWrapHandler, computed_field, field_serializer, model_validator

from selector.models.answer import Answer, design_at
from selector.models.column_reading import ColumnReading
from selector.models.design import SUPPLY_WORDS, Design, Rejection, show_for
from selector.models.duty import Duty, flat_fields
from selector.models.frames import WHOLE_COLUMNS, Per, frame_records, require_per, to_frame
from selector.models.load import Load
from selector.models.saved import Saved
from selector.models.shortages import shelf_words, shortages
from selector.units import System

if TYPE_CHECKING:
    import pandas as pd

STAGE_COLUMNS = (
    *("kind", "series", "part", "count", "width_mm", "links", "length_mm", "centre_mm", "wrap_deg"),
    *("linear_speed_m_s", "service_factor", "design_power_kw", "rated_power_kw", "rating_basis", "shaft_load_n"),
)
WHEEL_COLUMNS = ("part", "diameter_mm", "teeth")
RECORD_COLUMNS = (
    *("rank", "stage", "passed", "output_speed_rpm", *STAGE_COLUMNS),
    *(f"{side}_{name}" for side in ("driver", "driven") for name in WHEEL_COLUMNS),
    *("cost", "currency", "warnings", "also_needed", "supply", "to_be_quoted"),
    *("shortage", "on_the_shelf", "is_best_priced"),
)


def stage_records(design: Design, system: System = "si") -> list[dict[str, Any]]:
    """A design as flat records, one for each stage, with the keys of `RECORD_COLUMNS`.

    Its cost, and the lines that are to be quoted, are on the first.
    """
    quoted = " | ".join(f"{line.part}: {line.description}" for line in design.order if line.is_quoted)
    records = []
    for number, stage in enumerate(design.stages, start=1):
        values: list[Any] = [design.rank, number, design.passed, design.output_speed_rpm]
        values += [getattr(stage, name) for name in STAGE_COLUMNS]
        values = [value if value == value else None for value in values]  # what a check left open
        values += [getattr(wheel, name) for wheel in (stage.driver, stage.driven) for name in WHEEL_COLUMNS]
        values += (design.cost, design.currency) if number == 1 else (None, None)
        values += [" ".join(design.warnings), "; ".join(design.also_needed)]
        values += [SUPPLY_WORDS[design.supply], quoted if number == 1 else ""]
        values += [shortages(design.to_order.order), shelf_words(design, system), design.is_best_priced]
        records.append(dict(zip(RECORD_COLUMNS, values, strict=True)))
    return records


class _LoadOfResult(property):
    """A result's `load` is the machine's, while `Result.load(path)` reads a saved file, as for any saved class."""

    def __get__(self, result: Any, owner: type | None = None) -> Any:
        return vars(Saved)["load"].__get__(None, owner) if result is None else super().__get__(result, owner)


class Result(Saved):
    """Ranked designs for one duty, and the reason for each kind that offers none.

    `advice` is what to read before the designs. `notes` and `columns` concern the price list.
    A row of a batch has its `tag`, and the list's other cells as `extra`.
    """

    duty: Duty
    rejections: list[Rejection]
    designs: list[Design]
    notes: list[str] = Field(default_factory=list)
    advice: str | None = None
    alternatives: list[Design] = Field(default_factory=list)
    columns: list[ColumnReading] = Field(default_factory=list)
    tag: str | None = None
    extra: dict[str, str] = Field(default_factory=dict)

    @computed_field(return_type=Load | None)
    @_LoadOfResult
    def load(self) -> Load | None:
        """What the machine takes, where that was stated or worked out."""
        return self.duty.load

    @field_serializer("duty", mode="wrap")
    def _without_load(self, duty: Duty, serialise: SerializerFunctionWrapHandler) -> Any:
        """The load is saved once, beside the duty."""
        return {name: value for name, value in flat_fields(duty, serialise).items() if name != "load"}

    @model_validator(mode="before")
    @classmethod
    def _with_load(cls, saved: Any) -> Any:
        if isinstance(saved, dict) and saved.get("load") and isinstance(saved.get("duty"), dict):
            return saved | {"duty": saved["duty"] | {"load": saved["load"]}}
        return saved

    def model_post_init(self, context: Any) -> None:
        show_for(self.duty, [*self.designs, *self.alternatives])

    @property
    def passed(self) -> bool:
        """Whether there is a design that passes every check."""
        return any(design.passed for design in self.designs)

    def design(self, rank: int = 1) -> Design:
        """The design of that rank, counted from 1. Alternatives follow the designs, and repairs follow those."""
        return design_at([*self.designs, *self.alternatives], rank)

    def to_frame(self, per: Per = "stage") -> "pd.DataFrame":
        """One row for each stage of each design, or with `per="design"` for each design, in SI units.

        `margin`, `mass_kg`, `efficiency` and `verdict` are those of the whole design.
        """
        require_per(per, ("stage", "design"))
        records = [record for design in self.designs for record in frame_records(design, stage_records(design), per)]
        return to_frame(records, (*RECORD_COLUMNS, *WHOLE_COLUMNS), per)


def as_result(answer: Answer) -> Result:
    """The same answer as a result that can be saved."""
    with_lists = answer._replace(columns=list(answer.columns), alternatives=list(answer.alternatives))
    return Result.model_construct(**with_lists._asdict(), extra={})
