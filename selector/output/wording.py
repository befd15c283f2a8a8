"""Short phrases for duties and designs, shared by every kind of output."""

from collections.abc import Iterator

from selector.models.checks import MOTOR_SHEAVE, OUTPUT_SPEED, SMALL_WHEEL, TOLERANCE, Check, check_label
from selector.models.design import Countershaft, Design, Neighbour, Proposal, Stage, Unit, Wheel, subtotals
from selector.models.duty import Duty
from selector.models.phrases import plural
from selector.models.shortages import shortages, with_shortage
from selector.output import precision
from selector.output.findings import tension_fault
from selector.output.market_words import in_market
from selector.output.one_system import in_system
from selector.units import System, convert, digits, show, show_bore

_LONGEST_LIFE_H = 100_000  # beyond this, grease and seals end a bearing before fatigue does


def _conditions(duty: Duty, system: System) -> list[str]:
    """What a duty states of its motor, its running and its surroundings."""
    words = (
        duty.motor and not duty.motor_request and f"frame {duty.motor}",
        duty.max_side_load_n and f"overhung load up to {show(duty.max_side_load_n, 'N', system)}",
        duty.peak_torque_n_m and f"peak torque {precision.rounded(duty.peak_torque_n_m, 'N m', system)}",
        duty.starts and f"{plural(duty.starts, 'start')} an hour",
        duty.reversing and "reversing",
        duty.ambient_c is not None and f"ambient {show(duty.ambient_c, 'C', system)}",
        *duty.environment,
        duty.vertical_shafts and "vertical shafts",
        duty.banded and "banded belts",
    )
    return [phrase for phrase in words if isinstance(phrase, str) and phrase]


def duty_summary(duty: Duty, system: System) -> str:
    """The duty in one line."""
    words = f"{digits(duty.speed_rpm)} rpm" if duty.speed_rpm > 0 else "no speed given"
    if duty.min_speed_rpm:
        words += f" (down to {digits(duty.min_speed_rpm)}, {duty.load_type})"
    if duty.gearbox_ratio:
        words += f" out of a {duty.gearbox_ratio:g}:1 gearbox"
    if duty.power_kw:
        words = f"{show(duty.power_kw, 'kW', system)} at {words}"
    if duty.output_speed_min_rpm and duty.output_speed_max_rpm:
        limits = f"{digits(duty.output_speed_min_rpm)} to {digits(duty.output_speed_max_rpm)}"
        words += f" to {show(duty.output_speed_rpm, 'rpm')}"
        words += f" ({limits})" if duty.output_speed_max_rpm > duty.output_speed_min_rpm else ""
    factor = duty.service_factor and not duty.is_unjudged and f"service factor {duty.service_factor:g}"
    hours = duty.hours and f"{duty.hours:g} h a day"
    load = None if duty.min_speed_rpm else duty.load_type
    machine = (duty.load and duty.load.name) or duty.typed_machine or duty.machine
    parts = (words, load, machine, duty.driver, hours, factor, *_conditions(duty, system))
    return ", ".join(part for part in parts if part)


def wheel_size(wheel: Wheel, system: System) -> str:
    """A wheel's teeth, or else its diameter, without the unit."""
    return f"{wheel.teeth}T" if wheel.teeth else precision.wheel_diameter(wheel.diameter_mm or 0, system)


def wheel_sizes(stage: Stage, system: System) -> str:
    """Driver and driven wheel: `17T / 65T`, or `12.5 / 21.2 in`."""
    if not (stage.driver.diameter_mm or stage.driver.teeth):
        return f"ratio {digits(stage.unit.ratio if stage.unit else stage.speed_rpm / stage.output_speed_rpm)}"
    unit = "" if stage.driver.teeth else f" {convert(0, 'mm', system)[1]}"
    return f"{wheel_size(stage.driver, system)} / {wheel_size(stage.driven, system)}{unit}"


def name_with_length(stage: Stage) -> str:
    """A belt's number, which holds its length, or a chain's with its links."""
    return stage.name if stage.links else stage.part


def stage_name(stage: Stage, system: System) -> str:
    """A stage in one line."""
    has_wheels = stage.driver.diameter_mm or stage.driver.teeth
    return f"{stage.name} on {wheel_sizes(stage, system)}" if has_wheels else stage.name


def design_name(design: Design, system: System) -> str:
    """A whole design in one line."""
    return ", then ".join(stage_name(stage, system) for stage in design.stages)


def rating_words(stage: Stage, system: System) -> str:
    """A stage's service factor, its design power and what it is rated for; empty without a power."""
    if not stage.design_power_kw:
        return ""
    design_power = precision.rounded(stage.design_power_kw, "kW", system)
    words = f"service factor {round(stage.service_factor, 2):g}, design power {design_power}"
    if worst_rpm := next((figure.value for figure in stage.working if figure.role == "worst_speed"), None):
        words += f" at {show(worst_rpm, 'rpm')}"
    if stage.rated_power_kw is None:
        return words
    return f"{words}, rated power {precision.rounded(stage.rated_power_kw, 'kW', system)}"


def verdict(design: Design) -> tuple[str, str]:
    """A tone and a few words, on the parts and on their measured tension."""
    tone, words = _with_overhung_load(design, *_verdict_on_parts(design))
    if fault := tension_fault(design):
        return ("caution", f"Belt {fault}; the parts pass") if tone == "pass" else (tone, f"{words}; belt {fault}")
    return tone, words


def _with_overhung_load(design: Design, tone: str, words: str) -> tuple[str, str]:
    if tone == "fail" or not (times := design.overhung_ratio):
        return tone, words
    lead = "The drive passes, but" if tone == "pass" else f"{words};"
    return "caution", f"{lead} the overhung load is {times:.1f} times the motor's typical limit"


def _said(stage: Stage, role: str) -> str | None:
    return next((str(figure.value) for figure in stage.working if figure.role == role), None)


def misses_only_speed(design: Design) -> bool:
    """Whether a rated drive is sound, and only turns the machine at another speed than is wanted."""
    missed = {
        check.name.removesuffix(f" ({check.bound})")
        for stage in design.stages
        for check in stage.checks
        if not check.passed
    }
    return missed == {OUTPUT_SPEED} and design.margin is not None and not design.doubts


def lacks_only_power(design: Design) -> bool:
    """Whether its rating is the one reason why it is marginal or cannot be confirmed."""
    most_doubts = 0 if design.verdict == "marginal" else 1
    is_sound = all(check.passed or check.name == "power" for check in design.stages[0].checks)
    return is_sound and design.verdict != "fails" and len(design.doubts) <= most_doubts


def _verdict_on_parts(design: Design) -> tuple[str, str]:
    """A drive whose power was not checked is never said simply to pass."""
    stage = design.stages[0]
    if (grade := _said(stage, "passing_grade")) and lacks_only_power(design):
        return "caution", f"Passes as {grade}; {short_verdict(design)} in an unknown make"
    if design.unconfirmed and _said(stage, "fitted_in") and not design.proposals:
        return "caution", "Cannot confirm by a table, but makers fit such drives: replace it like for like"
    if design.verdict == "marginal":
        return "caution", "Marginal"
    if misses_only_speed(design):
        return "caution", "Wrong speed; the parts pass"
    if not design.passed:
        return ("caution", "Cannot confirm") if design.unconfirmed else ("fail", "Fails")
    if stage.kind == "any":
        return "caution", "Motor only: no drive is chosen"
    if any(stage.rated_power_kw is None and not stage.is_quoted for stage in design.stages):
        return "caution", "Power not rated" if stage.speed_rpm > 0 else "Power not checked: no speed given"
    if design.has_quoted_unit:
        return "caution", "Unit to be quoted" if design.margin is None else "Passes; unit to be quoted"
    return ("caution", "Power not checked") if design.margin is None else ("pass", "Passes all checks")


def short_verdict(design: Design) -> str:
    """For a table: why a design has not passed."""
    if design.verdict == "marginal":
        return "marginal"
    return "cannot confirm" if design.unconfirmed else "FAIL"


def check_result(check: Check, design: Design) -> str:
    """What became of one of a design's checks."""
    return "pass" if check.passed else short_verdict(design)


def _unrated_words(stage: Stage, needed: str, system: System) -> str:
    if not (ceiling_kw := stage.fitting_figure("power_ceiling")):
        return f"no published rating covers this size and speed, and the duty needs {needed}"
    state = "it is overloaded" if (stage.power_kw or 0) > ceiling_kw else "its small pulley is too small to be rated"
    return f"{state}: it carries at most {precision.most_power(ceiling_kw, system)}, and the duty needs {needed}"


def _stage_failures(stage: Stage, system: System) -> Iterator[str]:
    """The way of failing that sets the rated power shares its line, and a chain's other ways are left out."""
    if share_pct := stage.fitting_figure("near_breaking"):
        pull = f"its pull is {share_pct:.0f} % of the chain's least breaking load"
        yield f"{pull}, so it may break by fatigue, on a start or in a jam. Do not run it at this power"
    failed = [check for check in stage.checks if not check.passed]
    power = next(((check.value, check.limit) for check in failed if check.name == "power"), None)
    modes = [check.name for check in failed if (check.value, check.limit) == power and check.name != "power"]
    lesser = [check.name for check in failed if stage.links and modes and power and check.limit == power[1]]
    sheaves = [check for check in failed if check.name in (SMALL_WHEEL, MOTOR_SHEAVE)]
    if len(sheaves) == 2 and sheaves[0].value == sheaves[1].value:  # one wheel: the stricter limit says it
        failed.remove(min(sheaves, key=lambda check: check.limit or 0))
    for check in (check for check in failed if check.name == "power" or check.name not in (*modes, *lesser)):
        value, limit = precision.check_values(check, system)
        bound = f"must be at {'least' if check.bound == 'min' else 'most'} {limit}"
        if check.name != "power":
            found = "is not known" if check.value is None else f"is {value}"
            yield f"{check.plain_name} {found}, and {bound}"
        elif check.value is None:
            yield _unrated_words(stage, limit, system)
        else:
            yield f"rated power is {value}, and {bound}" + "".join(f" ({check_label(mode)})" for mode in modes)


def failure_words(design: Design, system: System) -> list[str]:
    """Each check that does not pass, with its value and limit; for a marginal drive, with what that costs."""
    if design.verdict == "marginal":
        return [in_market(in_system(words, system), design.stages) for words in design.shortfalls]
    return [in_market(words, [stage]) for stage in design.stages for words in _stage_failures(stage, system)]


def proposal_words(proposal: Proposal, stage: Stage, system: System) -> str:
    """A proposed change to a stage, with what it gives and costs."""
    repair = proposal.design
    facts = [show(proposal.output_speed_rpm, "rpm")]
    if not stage.unit:
        facts[0] += (
            f" at {precision.centres(repair.stages[0] if repair else stage, system, proposal.centre_mm)} centres"
        )
    if repair and repair.margin:
        facts.append(f"margin {margin_pct(repair.margin)}")
    elif proposal.max_power_kw:
        facts.append(f"up to {precision.most_power(proposal.max_power_kw, system)}")
    if proposal.cost is not None:
        facts.append(cost_words(proposal.cost, proposal.currency))
    if short := shortages(proposal.bom):
        facts.append(f"short of {short}")
    rank = f"; design {repair.rank}" if repair else ""
    change = in_market(in_system(proposal.change, system), repair.stages if repair else [stage])
    return f"{change} ({', '.join(facts)}{rank})."


def neighbour_words(other: Neighbour, stage: Stage, system: System) -> str:
    """Another length for a stage's wheels, with its centres."""
    name = f"{other.links} links" if other.links else other.part
    return f"{name} at {precision.centres(stage, system, other.centre_mm)}"


def countershaft_words(shaft: Countershaft, system: System) -> str:
    """A countershaft's speed, power and torque, and how it is built."""
    power, torque = precision.rounded(shaft.power_kw, "kW", system), precision.gauged(shaft.torque_n_m, "N m", system)
    words = f"{show(shaft.speed_rpm, 'rpm')}, {power}, {torque}"
    if not (shaft.diameter_mm and shaft.span_mm):
        return words
    places = " and ".join(precision.ruled(place_mm, system) for place_mm in shaft.wheel_positions_mm)
    reactions = " and ".join(precision.gauged(load_n, "N", system) for load_n in shaft.reactions_n)
    life_h = shaft.bearing_life_h or 0
    life = precision.rounded(min(life_h, _LONGEST_LIFE_H), "h", system, 2)
    bar = f"{precision.trade_size(shaft.diameter_mm, system)} diameter"
    return (
        f"{words}; {bar}, bearings {precision.ruled(shaft.span_mm, system)} apart, hubs {places} from the first;"
        f" the bearings carry {reactions}, and last {'over ' if life_h > _LONGEST_LIFE_H else ''}{life}"
    )


def unit_ends(unit: Unit) -> tuple[str, str]:
    """How a closed unit is joined at its input and at its output."""
    if unit.mounting == "shell":
        return "pinion shaft", "gear on the shell"
    sizes = [f" {show_bore(mm)}" if mm else "" for mm in (unit.input_shaft_mm, unit.output_shaft_mm)]
    output = "hollow output, bore" if unit.hollow and sizes[1] else "hollow output" if unit.hollow else "output shaft"
    return "flanged to the motor" if unit.flanged else f"input shaft{sizes[0]}", output + sizes[1]


def cost_words(cost: float | None, currency: str | None) -> str:
    """A sum of money; a missing one is never shown as 0."""
    return "unpriced" if cost is None else f"{cost:.2f} {currency or ''}".rstrip()


def signed_pct(value: float | None) -> str:
    """A percentage with its sign, to one decimal.

    >>> signed_pct(-0.04), signed_pct(1.26)
    ('+0.0 %', '+1.3 %')
    """
    return "-" if value is None else f"{round(value, 1) + 0.0:+.1f} %"


def margin_pct(margin: float | None) -> str:
    """How far the rating exceeds the design power. The least shortfall shows as 1 %.

    >>> margin_pct(1.114), margin_pct(0.998), margin_pct(1.002)
    ('+11 %', '-1 %', '+0 %')
    """
    if margin is None:
        return "-"
    pct = round(100 * (margin - 1))
    return f"{min(pct, -1) if margin < 1 - TOLERANCE else pct:+d} %"


def margin_words(margin: float | None, is_quoted: bool) -> str:
    """The margin of what is rated, and whether a unit is left to its supplier.

    >>> margin_words(1.11, True), margin_words(None, True), margin_words(1.11, False)
    ('+11 %, unit to be quoted', 'to be quoted', '+11 %')
    """
    if not is_quoted:
        return margin_pct(margin)
    return "to be quoted" if margin is None else f"{margin_pct(margin)}, unit to be quoted"


def design_cost(design: Design) -> str:
    """A design's cost, marked if the stock does not cover it."""
    return with_shortage(parts_cost(design), shortages(design.order))


def parts_cost(design: Design) -> str:
    """A design's cost. With parts to be quoted, it is that of the others, and says so."""
    if not any(line.awaits_quote for line in design.order):
        return cost_words(design.cost, design.currency)
    others = [line for line in design.bom if line.is_costed and not line.awaits_quote]
    if not others:
        return "to be quoted"
    sums = subtotals(others)
    if len(sums) > 1 or any(line.cost is None for line in others):
        return "unpriced"
    [(currency, cost)] = sums.items()
    return f"{cost_words(cost, currency)} + quote"
