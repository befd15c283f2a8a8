"""What the fitter sets, in a few lines that are made from a stage's fitting figures."""

from contextlib import suppress

from selector.models.design import Stage
from selector.output.market_words import in_market
from selector.output.precision import fitting_value
from selector.units import System

_DEFLECT = "deflect {member} {deflection} at mid-span with "
_NEW_AND_USED = _DEFLECT + "{deflection_force_new} when new, {deflection_force_used} when used"
_LEAST_GAUGED_N = 9  # 2 lbf, below which a pencil gauge cannot be read
_GRAVITY_M_S2 = 9.80665
_OUNCE_G = 28.3495
_TAKE_UP = "{take_up_travel} further apart to take up"

# Under each heading stands the first wording for which the stage has a figure of every role.
_WORDINGS = {
    "Tension": (
        _NEW_AND_USED + "; {deflection_force_most} at most",
        _NEW_AND_USED,
        _DEFLECT + "{deflection_force} when new, {deflection_force_used} when used",
        _DEFLECT + "{deflection_force}, new or used",
        "{static_tension} in each span, at rest",
        "{static_tension_rope} in each rope, at rest",
    ),
    "Belt frequency": (
        "{span_frequency_new} when new, {span_frequency_used} when used",
        "{span_frequency} when new, {span_frequency_used} when used",
        "{span_frequency}",
    ),
    "Strength": ("safety factor {safety_factor} on a tensile strength of {tensile_strength}",),
    "Sag": ("{sag_movement_least} to {sag_movement_most} of total mid-span movement on the slack side",),
    "Oil": ("lubrication type {lubrication_type}",),
    "Length": (
        "{cut_length} when joined, stretched onto a path of {path_length}",
        "cut each rope to {cut_length_rope}",
        "{path_length}, round the diameters given",
    ),
    "Centres": (
        "{centres}; allow {installation_travel} closer to fit, and " + _TAKE_UP,
        "{centres}; allow " + _TAKE_UP,
        "{centres}",
    ),
    "Output": ("torque {output_torque}, with {heat} of heat loss", "torque {output_torque}"),
}


def pressed_member(stage: Stage) -> str:
    """What a deflection force acts on: one of a set, or else the whole width."""
    return f"{'one' if stage.is_set else 'the'} {'band' if stage.banded else 'belt'}"


def _without_meter(stage: Stage, force_n: float, system: System) -> str:
    """A belt that grips takes its makers' rule (Goodyear's maintenance manual, p. 10). One with teeth cannot slip."""
    if not stage.driver.teeth:
        return "tighten it just until it does not slip at a start or at full load"
    grams = 1000 * force_n / _GRAVITY_M_S2
    weight = f"{grams / _OUNCE_G:.2g} oz" if system == "us" else f"{float(f'{grams:.2g}'):g} g"
    return f"use a small spring balance, or a weight of {weight} on a level span"


def settings(stage: Stage, system: System) -> dict[str, str]:
    """Each heading with its words."""
    known = (figure for figure in stage.fitting if figure.value is not None)
    values = {figure.role: fitting_value(figure, stage, system) for figure in known if figure.role}
    if stage.driver.diameter_mm is None:  # the centres of a closed unit are inside it
        values.pop("centres", None)
    values["member"] = pressed_member(stage)
    lines: dict[str, str] = {}
    for heading, wordings in _WORDINGS.items():
        for wording in wordings:
            with suppress(KeyError):
                lines.setdefault(heading, wording.format_map(values))
    force_n = stage.fitting_figure("deflection_force_new") or stage.fitting_figure("deflection_force")
    if force_n and force_n < _LEAST_GAUGED_N and "Belt frequency" in lines:
        lines["Tension"] += f". That is too light for a gauge. With no meter, {_without_meter(stage, force_n, system)}"
    screws = [f"{words} on {role.partition(':')[2]}" for role, words in values.items() if role.startswith("screws:")]
    if screws:
        lines[in_market("Bushings", [stage])] = f"tighten the screws to {', and '.join(screws)}"
    return lines
