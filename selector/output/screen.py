"""A result on the screen: the ranked list, then one design's order, notes and settings. The working is on request."""

from collections.abc import Container, Iterable

from selector.models.answer import Answer, design_at
from selector.models.design import Design
from selector.models.duty import Duty
from selector.models.phrases import kind_words
from selector.models.shortages import shelf_words
from selector.output import wording
from selector.output.alternatives import alternatives_screen
from selector.output.bom import bom_screen
from selector.output.columns import columns_screen
from selector.output.findings import diagnoses_screen, tension_words
from selector.output.first_place import why_first
from selector.output.load import load_words, motor_words, steps_screen
from selector.output.market_words import in_market
from selector.output.one_system import in_system
from selector.output.precision import centres, most_power
from selector.output.ranking import price_remarks, ranked_table, score_table, turns_table
from selector.output.repairs import repairs_heading
from selector.output.settings import settings
from selector.output.text import blocks, paragraph
from selector.output.working import working_screen
from selector.units import System, digits, show

_GOVERNS = "The maker's own data governs a final design."
_MORE = "Add --full for the working and the checks."
_MORE_WITH_KINDS = "Add --full for the working, checks and kinds left out."
_NO_FIT = "Nothing fits. "
_WHY = "Add --full for the defaults, and why each kind fails."
_NO_REPAIR = "No change of its parts was found that would pass. `selector select` looks at drives of every kind."
FULL_POWER = "The gear unit's output torque is at the motor's full power. The load's own torque is given above."
_LEAD = len("Defaults: ")

Lines = list[tuple[str, str]]


def _headed(lines: Iterable[tuple[str, str]], system: System) -> str:
    """Each heading with its words hanging behind it, unless it has none."""
    return "\n".join(paragraph(in_system(words, system), f"{head}: ".ljust(_LEAD)) for head, words in lines if words)


def _findings(design: Design, system: System) -> Lines:
    """What a check was asked for: the verdict and why, how it runs and what it carries."""
    stage = design.stages[0]
    tone, said = wording.verdict(design)
    lines = [("Verdict", said.upper() if tone == "fail" else said[0].lower() + said[1:])]
    if not (design.unconfirmed and stage.rated_power_kw is None):  # else the note of its doubt says it all
        head = "Fails" if design.verdict == "fails" else "Short"
        head = "Speed" if wording.misses_only_speed(design) else head
        lines += [(head, words) for words in wording.failure_words(design, system)]
    lines.append(("Measured", tension_words(design.tension, system)))
    speed = show(design.output_speed_rpm, "rpm")
    speed += "" if design.speed_error_pct is None else f" ({wording.signed_pct(design.speed_error_pct)})"
    if ends := design.output_speed_range_rpm:
        speed = f"{digits(ends[0])} to {show(ends[1], 'rpm')}; with turns open {design.turns_open:g}, {speed}"
    output = f"output {speed}" if design.output_speed_rpm > 0 else ""
    spacing = f"at {centres(stage, system)} centres" if stage.centre_mm > 0 else ""
    lines.append(("Runs", ", ".join(filter(None, (output, spacing)))))
    lines.append(("Rating", wording.rating_words(stage, system)))
    if (grade_kw := stage.fitting_figure("grade_power")) and stage.design_power_kw:
        margins = wording.margin_pct(grade_kw / stage.design_power_kw), wording.margin_pct(stage.margin)
        lines = [line for line in lines if line[0] != "Short" or not wording.lacks_only_power(design)]
        action = "" if design.proposals else in_market(". Fit that make, and keep the pulleys", [stage])
        lines.append(("Power", f"margin {margins[0]} in that make, and {margins[1]} in an unknown one{action}"))
    elif stage.max_power_kw:
        margin = "" if stage.margin is None else f"; margin {wording.margin_pct(stage.margin)}"
        most = f"{most_power(stage.max_power_kw, system)}, with a service factor of {stage.service_factor:g}"
        lines.append(("Power", f"the most power it can carry is {most}{margin}"))
    lines.append(("Stock", shelf_words(design, system)))
    return lines


def _proposals(design: Design, system: System) -> str:
    """The changes that would mend it, the least work first."""
    if not design.proposals:
        return paragraph(_NO_REPAIR) if design.verdict == "fails" else ""
    changes = (wording.proposal_words(proposal, design.stages[0], system) for proposal in design.proposals)
    lines = (paragraph(words, "  or " if place else "     ") for place, words in enumerate(changes))
    return "\n".join([f"{repairs_heading(design)}:", *lines])


def _settings(design: Design, notes: Lines, system: System) -> list[Lines]:
    """The notes and what to set. Each stage of a train has a block of its own."""
    if len(design.stages) == 1:
        return [[*notes, *settings(design.stages[0], system).items()]]
    groups = [notes]
    for number, stage in enumerate(design.stages, start=1):
        name = "; ".join(filter(None, (wording.stage_name(stage, system), wording.rating_words(stage, system))))
        lines = [(f"Stage {number}", name), *settings(stage, system).items()]
        if shaft := design.countershaft_after(number):
            lines.append((f"Countershaft {number}", wording.countershaft_words(shaft, system)))
        groups.append(lines)
    return groups


def _notes(design: Design, said: Container[str | None]) -> Lines:
    notes = [("Note", in_market(warning, design.stages)) for warning in design.warnings if warning not in said]
    return [*notes, ("Your rows", "; ".join(design.own_rows))]


def _order(design: Design, system: System) -> str:
    return blocks(turns_table(design, system), bom_screen(design.order, system) if design.order else "")


def _offered(design: Design, system: System, said: Container[str | None], role: str = "") -> str:
    """A design to be built: its order, its notes and what to set."""
    title = paragraph(wording.design_name(design, system), f"Order for design {design.rank}{role}: ")
    rating = wording.rating_words(design.stages[0], system) if len(design.stages) == 1 else ""
    groups = _settings(design, [("Rating", rating), *_notes(design, said)], system)
    return blocks(
        f"{title}\n{_order(design, system) or 'Nothing to buy.'}", *(_headed(lines, system) for lines in groups)
    )


def _checked(design: Design, system: System, advice: str | None) -> str:
    """A drive that exists. The order of one that has a repair is that repair's, and one that fails has none."""
    name, repair = wording.design_name(design, system), design.to_order
    head = _headed([(f"Design {design.rank}", name), *_findings(design, system)], system)
    head = blocks(head, diagnoses_screen(design, system))
    notes, is_usable = _notes(design, [advice, *design.price_notes]), design.verdict != "fails"
    if repair is design:
        order = _order(design, system) if is_usable else turns_table(design, system)
        [lines] = _settings(design, _notes(design, [advice]), system)
        return blocks(head, _proposals(design, system), order, _headed(lines, system))
    [lines] = _settings(design, notes, system) if is_usable else [notes]
    ranks = " or ".join(f"--design {other.rank}" for other in design.repairs[1:])
    return blocks(
        head,
        turns_table(design, system),
        _headed(lines, system),
        _proposals(design, system),
        _offered(repair, system, design.warnings, ", the first repair"),
        f"Add {ranks} for the order and settings of another repair." if ranks else "",
    )


def _left_out(result: Answer, system: System) -> str:
    """Why each kind offers nothing; with what to change only when nothing fits."""
    lines = []
    for refusal in result.rejections:
        words = (refusal.summary or refusal.reason) if result.designs else f"{refusal.reason} {refusal.suggestion}"
        lines.append(paragraph(in_system(words, system), f"No {kind_words(refusal.kind)}: "))
    return "\n".join(lines)


def _asked(duty: Duty, design: Design | None, system: System) -> Lines:
    """The load, if there is one, with the design's motor; and the duty."""
    return [
        ("Load", load_words(duty.load, system)),
        ("Motor", motor_words(design.motor if design else None, system)),
        ("Duty", wording.duty_summary(duty.for_design(design) if design else duty, system)),
    ]


def _nothing_fits(result: Answer, system: System) -> str:
    """The duty, what binds and what to change. Without advice, the first kind's reason stands for it."""
    reasons = (f"{refusal.reason} {refusal.suggestion}" for refusal in result.rejections)
    words = in_system(result.advice or next(reasons, ""), system)
    return blocks(_headed(_asked(result.duty, None, system), system), paragraph(words, _NO_FIT), _WHY)


def result_screen(result: Answer, system: System, rank: int = 1, show_score: bool = False, full: bool = False) -> str:
    """The screen for the design of that rank. `full` adds its working and checks, and the kinds that were left out."""
    duty = result.duty
    is_check = duty.command == "check"
    defaults = "; ".join(duty.driver if default == duty.driver_default else default for default in duty.defaults)
    design = design_at([*result.designs, *result.alternatives], rank) if result.designs else None
    notes = [("Note", note) for note in duty.load.notes] if duty.load else []
    if duty.load and design and design.motor and any(stage.unit and stage.unit.is_quoted for stage in design.stages):
        notes.append(("Note", FULL_POWER))
    head = _headed([*_asked(duty, design, system), ("Defaults", defaults), *notes], system)
    steps = steps_screen(duty.load, design, system) if full else ""
    advice = in_system(result.advice or "", system)
    if not design:
        if not full:
            return _nothing_fits(result, system)
        verdict = paragraph(advice, _NO_FIT) or _NO_FIT.strip()
        return blocks(head, verdict, steps, _left_out(result, system), columns_screen(result.columns))
    is_repair = any(design is repair for checked in result.designs for repair in checked.repairs)
    is_as_given = is_check and not is_repair
    role = ", a repair" if is_repair else ""
    is_listed = (full or not is_check or len(result.designs) > 1) and not (duty.load and duty.load.drive == "open")
    has_prices = any(column.read_as == "price" for column in result.columns)
    why = "" if is_check else why_first(result.designs, duty)
    lead = blocks(
        paragraph(advice),
        head,
        f"{ranked_table(result.designs, system)}\n{why}".rstrip() if is_listed else "",
        price_remarks(result.designs, has_prices and not is_check) if is_listed else "",
        score_table(result.designs) if show_score else "",
        _proposals(result.designs[0], system) if is_repair else "",
        _checked(design, system, result.advice) if is_as_given else _offered(design, system, [result.advice], role),
        "" if design.change else alternatives_screen(duty, design, result.alternatives, system),
        columns_screen(result.columns),
    )
    if full:
        return blocks(lead, steps, working_screen(design, system), _left_out(result, system), _GOVERNS)
    return blocks(lead, f"{_GOVERNS} {_MORE_WITH_KINDS if result.rejections else _MORE}")
