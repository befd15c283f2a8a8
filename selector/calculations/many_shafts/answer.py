"""Rating a layout, and writing down its working."""

import re
from collections.abc import Iterator

from selector.calculations.inputs import Calculator
from selector.calculations.many_shafts.choosing import Drive, choose, span_powers_kw
from selector.calculations.many_shafts.order import heading_deg, moved_mm, order
from selector.calculations.many_shafts.request import Request, read_request
from selector.calculations.many_shafts.tensions import Tensions, settings, tensions_of
from selector.calculations.many_shafts.verdict import judge_layout, notes
from selector.calculations.pulleys import Shaft, add_path, teeth_in_mesh
from selector.calculations.working import QUANTITIES, Step
from selector.catalog.database import open_catalog
from selector.engine.designs.building import build_design
from selector.models.design import Design, Stage
from selector.units import show_both

_SLACK_SPAN = {
    "vbelt": "just enough that no loaded pulley slips",
    "ribbed": "just enough that no loaded pulley slips",
    "synchronous": "a seventh of the pull",
    "chain": "nothing",
}
_RATED = {
    "vbelt": "at its own speed and least wrap, with the length and idler factors",
    "ribbed": "at its own speed and least wrap, with the length factor",
    "synchronous": "at its own speed and fewest teeth in mesh",
    "chain": "at its own speed",
}


def _add_loads(
    calc: Calculator, request: Request, drive: Drive, designs: dict[int, Design], tensions: Tensions
) -> None:
    powers_kw, spans_kw = drive.layout.powers_kw, span_powers_kw(request, drive.layout)
    for index, row in enumerate(calc.rows):
        cells: dict[str, float | None] = {
            "power_kw": powers_kw[index],
            "share_pct": 100 * powers_kw[index] / powers_kw[0],
        }
        if design := designs.get(index):
            stage = design.stages[0]
            cells["service_factor"] = stage.service_factor
            cells["design_kw"] = stage.design_power_kw
            cells["rated_kw"] = stage.rated_power_kw
            cells["margin_pct"] = None if stage.margin is None else round(100 * (stage.margin - 1), 1)
        cells["tension_n"] = tensions.spans_n[index]
        cells["shaft_load_n"] = tensions.shaft_loads_n[index]
        cells["span_carries_kw"] = spans_kw[index]
        cells["least_wrap_deg"] = drive.wraps_deg[index]
        if teeth := drive.layout.teeth[index]:
            cells["teeth_in_mesh"] = teeth_in_mesh(teeth, drive.wraps_deg[index])
        calc.rows[index] = {**row, **{name: value for name, value in cells.items() if value is not None}}
    shared = (
        "" if request.kind == "synchronous" else "; no more than its share of a full-wrap rating for its tighter span"
    )
    either_way = "; the greater of the two directions" if request.duty.reversing else ""
    calc.row_formulas |= {
        "rated_kw": f"what it may take, {_RATED[request.kind]}{shared}",
        "tension_n": f"in the span after it, at the design power. The first has {_SLACK_SPAN[request.kind]}, "
        f"and each load adds P Ks / v{either_way}",
        "shaft_load_n": "sqrt(Ta^2 + Tb^2 - 2 Ta Tb cos wrap), from its two spans",
        "span_carries_kw": "the power in the tighter of its spans",
        "least_wrap_deg": "over the take-up",
    }
    if request.motor_kw:
        calc.row_formulas["power_kw"] = "the motor's power, shared in proportion to the loads"


def _add_moves(calc: Calculator, request: Request, drive: Drive) -> str:
    """Record the travel of the moving pulley, and return it in words."""
    calc.figure("given_length_mm", drive.layout.given.length_mm, "the path with every pulley where it was given")
    calc.figure(f"moving_{request.noun}", request.moves + 1, "--adjust")
    calc.figure("move_angle_deg", heading_deg(drive), "the way that tightens; 0 is along x, 90 along y")
    move_mm = calc.figure("move_mm", moved_mm(request, drive, drive.path), "from its given place, to be taut")
    for name, path, words in (
        ("installation", drive.slackest, "back from there, to fit it"),
        ("take_up", drive.tautest, "on from there, for stretch and wear"),
    ):
        if (travel_mm := abs(moved_mm(request, drive, path) - move_mm)) > 1e-3:
            calc.figure(f"{name}_travel_mm", travel_mm, words)
    place = drive.path.contacts[request.moves].pulley
    x, y, move = (show_both(round(mm, 6) + 0.0, "mm") for mm in (place.x_mm, place.y_mm, abs(move_mm)))
    name = (
        "the motor"
        if not request.moves
        else f"{'idler' if request.moves in request.idlers else request.noun} {request.moves + 1}"
    )
    return f"It is taut with {name} moved {move} {'tighter' if move_mm > 0 else 'slacker'}, to x = {x}, y = {y}."


def _rating_steps(stage: Stage, pulley: str) -> Iterator[Step]:
    """The kind's own working."""
    endings = {unit: ending for ending, unit in QUANTITIES.values()}
    for figure in stage.working:
        if figure.value is not None:
            name = re.sub(r"\W+", "_", figure.name.replace("'s", "")) + endings.get(figure.unit, "")
            yield Step(name, figure.value, f"of {pulley}")


def rate_and_order(calc: Calculator, shafts: list[Shaft]) -> None:
    """Choose or check the belt or chain, and record the verdict, the order and the working."""
    catalog = open_catalog()
    with catalog.guarded():
        request = read_request(calc, catalog, shafts)
        drive = choose(request)
        designs = {index: build_design(choice) for index, choice in drive.choices.items()}
        tensions = tensions_of(request, drive)
        driver = designs[0].stages[0]
        name = (
            f"{driver.name} double-sided" if request.kind == "synchronous" and request.drives_from_back else driver.name
        )
        calc.verdict, calc.reasons = judge_layout(request, drive, designs)
        calc.passed = calc.verdict == "passes"
        calc.bom = order(request, drive, designs, tensions.shaft_loads_n, name)
        calc.notes += notes(request, drive, designs, tensions.shaft_loads_n[0])
    governing = min(designs, key=lambda index: designs[index].margin or 0)
    stage = designs[governing].stages[0]
    calc.finding("part", driver.part, "as given" if request.length_mm else "the nearest length that can be taken up")
    is_checked = request.duty.hardware.count or request.duty.hardware.width_mm
    if driver.width_mm:
        calc.figure("width_mm", driver.width_mm, "as given" if request.duty.hardware.width_mm else "chosen")
    else:
        calc.figure(
            "count",
            driver.count,
            "belts, ribs or strands" + ("" if is_checked or not calc.passed else ": the fewest that serve"),
        )
    if driver.links:
        calc.figure("links", driver.links, "L / p")
    calc.figure(f"governing_{request.noun}", governing + 1, "the one with the least margin")
    calc.figure(
        f"{'chain' if driver.links else 'belt'}_speed_m_s",
        driver.linear_speed_m_s or 0,
        "v, on the driver's pitch line",
    )
    calc.steps += _rating_steps(stage, f"{request.noun} {governing + 1}")
    add_path(calc, drive.path, [None] * len(shafts), drive.layout.speeds_rpm)
    _add_loads(calc, request, drive, designs, tensions)
    moves = _add_moves(calc, request, drive)
    calc.steps += settings(drive, driver, tensions.raised)
    margin = "no rating" if stage.margin is None else f"a margin of {100 * (stage.margin - 1):+.0f} %"
    calc.headline = f"{name}. {request.noun.capitalize()} {governing + 1} governs, with {margin}. {moves}"
