"""A chain's wear, from its length over a number of pitches."""

from selector.calculations.inputs import Calculator, Input, calculation
from selector.calculations.tables import constants
from selector.catalog.database import open_catalog
from selector.errors import InputError, quoted
from selector.parts.chain_wear import wear_limit_pct
from selector.units import show_both


def _pitch_mm(calc: Calculator) -> float:
    if calc.one_of("chain", "pitch") == "pitch":
        return calc.number("pitch")
    from selector.reading.markings.any_part import read_marking

    text = calc.text("chain")
    for match in read_marking(open_catalog(), text):
        if match.kind.endswith("chain") and match.pitch_mm:
            if match.kind != "chain":
                calc.notes.append(
                    "The limit is that of a roller chain drive. Ask this chain's maker, who may allow less."
                )
            return calc.figure("pitch_mm", match.pitch_mm, f"p, of {match.part} chain")
    raise InputError(f"{quoted(text)} is not a known chain. Give one such as 60 or 12B-1, or else --pitch.", "chain")


def _limit_pct(calc: Calculator) -> float:
    if calc.at_most_one("limit", "teeth") == "limit":
        return calc.figure("limit_pct", calc.number("limit"), "as given")
    chain, teeth = constants("chain"), calc.optional("teeth")
    limit_pct = wear_limit_pct(chain, teeth)
    formula = f"{chain['wear_max_pct']:g}, or {chain['wear_teeth_pct']:g} / z if that is less"
    if calc.switch("fixed_centre") and limit_pct > (fixed_pct := constants("upkeep")["fixed_wear_max_pct"]):
        limit_pct, formula = fixed_pct, "on fixed centres"
    if not teeth:
        most = int(chain["wear_teeth_pct"] / limit_pct)
        calc.notes.append(f"The limit is lower if the large sprocket has over {most} teeth, so add --teeth.")
    return calc.figure("limit_pct", limit_pct, formula)


@calculation(
    Input("chain", "text", "NAME", "The chain's number: 60, 12B-1, C2060H.", aliases=("part", "series")),
    Input("pitch", "length", "p", "Its pitch, in place of the number."),
    Input("pitches", "count", "N", "How many pitches were measured: one fewer than the pins.", aliases=("links",)),
    Input(
        "length",
        "length",
        "L",
        "Measured on the taut chain, from a pin's edge to the same edge of another.",
        aliases=("measured",),
    ),
    Input("teeth", "count", "z", "Of the large sprocket.", aliases=("large_teeth", "driven_teeth")),
    Input("fixed_centre", "switch", "", "There is no take-up, or chains run side by side.", aliases=("fixed_center",)),
    Input("limit", "percent", "", "The maker's own limit of elongation, in place of the usual one."),
    example="--chain 60 --pitches 20 --length 15.3in --teeth 45",
)
def chain_wear(calc: Calculator) -> None:
    """A chain's elongation, its limit, and whether to replace it.

    Lock the drive off and pull the chain taut. Measure in several places, and give the longest.
    """
    limits, pitch_mm = constants("upkeep"), _pitch_mm(calc)
    pitches, length_mm = calc.count("pitches"), calc.number("length")
    new_mm = calc.figure("new_length_mm", pitches * pitch_mm, "N p")
    worn_pct = calc.figure("elongation_pct", 100 * (length_mm / new_mm - 1), "L / (N p) - 1")
    if not -limits["short_doubt_pct"] <= worn_pct <= limits["wear_doubt_pct"]:
        new = f"{pitches} pitches measure {show_both(new_mm, 'mm')} when new"
        cause = f"{quoted(calc.given['length'])} is {length_mm / pitch_mm:.1f} pitches, and {new}"
        raise InputError(f"{cause}. Check the count and the chain's size, and pull it taut.", "length")
    limit_pct = _limit_pct(calc)
    most_mm = calc.figure("replace_at_mm", new_mm * (1 + limit_pct / 100), "N p (1 + limit)")
    used_pct = calc.figure("wear_used_pct", 100 * max(worn_pct, 0) / limit_pct, "elongation / limit")
    is_worn_out = round(used_pct, 6) >= 100
    calc.finding("replace", is_worn_out, "at the limit or over it")
    found = f"It has worn {max(worn_pct, 0):.2f} %, and the limit is {limit_pct:.3g} %."
    if is_worn_out:
        calc.headline = f"Replace the chain now, and any sprocket with hooked teeth. {found}"
    else:
        is_near_limit = used_pct >= 100 * limits["wear_soon_ratio"]
        action = "The chain is still usable, but order a new one now" if is_near_limit else "Keep the chain"
        calc.headline = f"{action}. {found} Replace it when {pitches} pitches measure {show_both(most_mm, 'mm')}."
    if new_mm < limits["least_measured_mm"]:
        calc.notes.append("Over so short a length, measure with a caliper: a rule is too coarse.")
    if length_mm >= new_mm + pitch_mm:
        calc.notes.append("It is a whole pitch too long. Count the pitches again before you act on this.")
