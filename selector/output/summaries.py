"""What the short form of each answer says."""

from collections.abc import Sequence
from functools import singledispatch

from selector.calculations.working import Working
from selector.models.batch import Batch, BatchRow
from selector.models.comparison import Comparison
from selector.models.design import Design
from selector.models.duty import Duty
from selector.models.match import Match, Matches
from selector.models.phrases import plural
from selector.models.pull import PullResult
from selector.models.result import Result
from selector.output import calculation, precision, pull, wording
from selector.output.batch import batch_summary, row_cells
from selector.output.comparison import choice_heading, comparison_rows
from selector.output.drawing import design_svg
from selector.output.formats import calculation_formats
from selector.output.load import load_words, motor_rating
from selector.output.market_words import in_market
from selector.output.matches import figure_rows, no_match_words
from selector.output.one_system import in_system
from selector.output.own_columns import drawing_tag
from selector.output.summary import Summary
from selector.units import System, digits, show

MOST_DESIGNS = 5
MOST_ROWS = 10
MOST_PROBLEMS = 3


def _rest(count: int, shown: int, where: str) -> list[str]:
    return [f"And {count - shown:,} more, in {where}."] if count > shown else []


def _design_rows(designs: Sequence[Design], system: System) -> list[list[str]]:
    """A row of headings, and a row for each design. The verdict is left out where all simply pass."""
    verdicts = [wording.verdict(design) for design in designs]
    all_pass = all(tone == "pass" for tone, _ in verdicts)
    rows = [["#", "motor", "drive", "centres", "rpm", "margin", "mass", "cost", "verdict"]]
    for design, (_, verdict) in zip(designs, verdicts, strict=True):
        is_priced = any(line.cost is not None for line in design.bom)
        speeds = design.output_speed_range_rpm or [design.output_speed_rpm]
        spans = [stage for stage in design.stages if stage.centre_mm > 0 and not stage.unit]
        rows.append(
            [
                str(design.rank),
                motor_rating(design.motor) if design.motor else "",
                wording.design_name(design, system),
                ", ".join(precision.centres(stage, system) for stage in spans),
                " to ".join(digits(speed) for speed in speeds if speed > 0),
                wording.margin_pct(design.margin),
                precision.rounded(design.mass_kg, "kg", system),
                wording.design_cost(design) if is_priced else "",
                "" if all_pass or len(designs) == 1 else verdict,
            ]
        )
    return rows


def _findings(design: Design, system: System, path: str = "") -> list[str]:
    """The verdict and its reasons, the first repair, and where the notes are. `path` leads to the design."""
    doubts = (in_market(in_system(doubt, system), design.stages) for doubt in design.doubts)
    reasons = [*wording.failure_words(design, system), *doubts]
    verdict = wording.verdict(design)[1]
    lines = [f"{verdict}: {'; '.join(reasons).rstrip('.')}." if reasons else f"{verdict}."]
    if design.warnings:
        lines[0] += f" Read {plural(len(design.warnings), 'note')} in {path}.warnings."
    if design.diagnoses:
        lines.append(f"The causes of its symptoms are in {path}.diagnoses.")
    if design.proposals:
        lines.append(f"To pass: {wording.proposal_words(design.proposals[0], design.stages[0], system)}")
    return lines


def _designs(
    title: str,
    designs: Sequence[Design],
    duty: Duty,
    lead: Design,
    more: Sequence[str] = (),
    tag: str | None = None,
) -> Summary:
    """A table of the first designs, with the findings and the drawing of the `lead`."""
    system = duty.shown_units
    verdict, *repair = _findings(lead, system, f".designs[{designs.index(lead)}]")
    lines = [*_rest(len(designs), MOST_DESIGNS, ".designs"), f"Design {lead.rank}: {verdict}", *repair, *more]
    rows = _design_rows(designs[:MOST_DESIGNS], system)
    return Summary(
        title, rows, ("motor", "drive", "verdict"), lines, lambda: design_svg(lead, system, tag=tag, duty=duty)
    )


def _asked(duty: Duty, design: Design | None) -> str:
    if duty.load:
        return in_system(load_words(duty.load, duty.shown_units), duty.shown_units)
    return wording.duty_summary(duty.for_design(design) if design else duty, duty.shown_units)


def _alternatives(designs: Sequence[Design]) -> list[str]:
    return [f"{plural(len(designs), 'design')} could replace it, in .alternatives."] if designs else []


@singledispatch
def summary_of(answer: object) -> Summary:
    """The short form of any answer."""
    raise TypeError(f"a {type(answer).__name__} has no summary")


@summary_of.register
def _result(result: Result) -> Summary:
    system = result.duty.shown_units
    if not result.designs:
        reasons = (f"{refusal.reason} {refusal.suggestion}" for refusal in result.rejections)
        why = in_system(result.advice or next(reasons, ""), system)
        return Summary(_asked(result.duty, None), lines=[f"Nothing fits. {why}"])
    first = result.designs[0]
    more = [in_system(result.advice, system)] if result.advice else []
    more += _alternatives(result.alternatives)
    tag = drawing_tag(result.tag, result.extra)
    return _designs(_asked(result.duty, first), result.designs, result.duty, first, more, tag)


@summary_of.register
def _design(design: Design) -> Summary:
    duty: Duty | None = getattr(design, "shown_duty", None)
    system = duty.shown_units if duty else "si"
    headings, cells = (row[1:] for row in _design_rows([design], system))
    known = {heading: cell for heading, cell in zip(headings, cells, strict=True) if cell not in ("", "-")}
    title = f"Design {design.rank}: {known.pop('drive', '')}"
    facts = ", ".join(f"{cell} rpm" if heading == "rpm" else f"{heading} {cell}" for heading, cell in known.items())
    lines = [facts, *_findings(design, system)]
    return Summary(title, lines=list(filter(None, lines)), draw=lambda: design_svg(design, system, duty=duty))


@summary_of.register
def _row(row: BatchRow) -> Summary:
    name = row.name if row.quantity == 1 else f"{row.name}, {row.quantity} drives"
    if not (row.duty and row.designs):
        return Summary(name, lines=[in_system(row.error or "", row.duty.shown_units if row.duty else "si")])
    title = f"{name}: {_asked(row.duty, row.shown_design)}"
    return _designs(title, row.designs, row.duty, row.shown_design, _alternatives(row.alternatives))


@summary_of.register
def _batch(batch: Batch) -> Summary:
    shown = batch.rows[:MOST_ROWS]
    systems: dict[int | None, System] = {row.row: row.duty.shown_units for row in shown if row.duty}
    usual: System = next(iter(systems.values()), "si")
    rows = [["row", "tag", "qty", "status", "drive", "rpm", "margin"], *(row_cells(row, None) for row in shown)]
    lines = _rest(len(batch.rows), MOST_ROWS, ".to_frame()")
    for problem in batch.problems[:MOST_PROBLEMS]:
        lines.append(f"Problem: {in_system(problem.message, systems.get(problem.row, usual))}")
    lines += _rest(len(batch.problems), MOST_PROBLEMS, ".problems")
    return Summary(batch_summary(batch), rows, ("tag", "status", "drive"), lines)


@summary_of.register
def _comparison(comparison: Comparison) -> Summary:
    cells = comparison_rows(comparison, comparison.shown_units)
    keys = ["margin", "mass", "efficiency"]
    if any(design.cost is not None for design in comparison.designs):
        keys += [key for key in ("cost", "life_cost", "payback_years") if key in cells]
    rows = [["", "drive", *(cells[key][0].heading for key in keys), "verdict"]]
    for place, design in enumerate(comparison.designs[:MOST_ROWS]):
        verdict = {"passes": "", "unconfirmed": "cannot confirm"}.get(design.verdict, design.verdict)
        rows.append([design.label, design.name, *(cells[key][place].text for key in keys), verdict])
    lines = _rest(len(comparison.designs), MOST_ROWS, ".to_frame()")
    passing = {design.label for design in comparison.designs if design.passed}
    if choices := [
        f"{choice.label} {choice_heading(choice)}" for choice in comparison.shortlist if choice.label in passing
    ]:
        lines.append(f"The shortlist: {'; '.join(choices)}.")
    return Summary(f"{plural(len(comparison.designs), 'design')} compared", rows, ("", "drive", "verdict"), lines)


@summary_of.register
def _pull(result: PullResult) -> Summary:
    system = result.duty.shown_units
    rows = [["type", "part", "strength", "safety factor", "needed", "verdict"]]
    for member in result.members:
        part = member.part if member.count == 1 else f"{member.count} x {member.part}"
        factors = digits(member.safety_factor), digits(member.required_safety_factor)
        verdict = "passes" if member.passed else "FAILS"
        rows.append([member.type, part, show(member.min_strength_n, "N", system), *factors, verdict])
    refusals = [] if result.passed else result.rejections
    lines = [in_system(f"{refusal.type}: {refusal.reason} {refusal.suggestion}", system) for refusal in refusals]
    title = f"Pull: {pull.pull_words(result.duty, system)}"
    return Summary(title, rows, ("type", "part", "verdict"), [*lines, result.notice])


@summary_of.register
def _calculation(working: Working) -> Summary:
    system = working.system
    steps = working.steps[:MOST_DESIGNS]
    rows = [["found", "value", "unit"], *([step.label, *calculation.step_cells(step, system)] for step in steps)]
    lines = _rest(len(working.steps), len(steps), ".steps")
    if working.verdict:
        lines.append(f"Verdict: {calculation.VERDICTS[working.verdict][0]}.")
    reasons = working.reasons if working.verdict else working.notes
    lines += [in_system(reason, system) for reason in reasons]
    title = in_system(working.headline, system) or working.calculation.capitalize()
    return Summary(title, rows, ("found", "unit"), lines, calculation_formats(working, None).get("svg"))


@summary_of.register
def _match(match: Match) -> Summary:
    rows = [["specification", "SI", "US"], *figure_rows(match, ("si", "us"))]
    return Summary(f"{match.part}: {match.description or match.kind}", rows, ("specification",), match.notes)


@summary_of.register
def _matches(matches: Matches) -> Summary:
    if not matches:
        return Summary(no_match_words(matches.marking))
    if len(matches) == 1:
        return _match(matches[0])
    rows = [["part", "description", "mismatch"]]
    for match in matches[:MOST_DESIGNS]:
        mismatch = "" if match.mismatch is None else f"{match.mismatch:.2f}"
        rows.append([match.part, match.description or match.kind, mismatch])
    rest = _rest(len(matches), MOST_DESIGNS, "the list")
    return Summary(f"{len(matches)} matches, the best first", rows, ("part", "description"), rest)
