"""A design with no wheels: a motor that is coupled to its machine, or one whose drive waits for the machine's speed."""

import math
from functools import partial

from selector.catalog.database import Catalog
from selector.engine.designs.accessories import soft_start
from selector.engine.designs.couplings import Loads, coupling_factor, select_coupling, spacer_coupling
from selector.engine.designs.guards import guard_line, with_guard_sized
from selector.engine.designs.shaft_ends import thin_shaft_finding
from selector.engine.search.torques import driver_peak_ratio
from selector.engine.service.motors import motor_of
from selector.mechanics.rotation import shaft_torque_n_m
from selector.models.checks import judge
from selector.models.design import (
    BomLine,
    Design,
    Envelope,
    Figure,
    Stage,
    Wheel,
    order_fields,
)
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.models.load import Load
from selector.tasks.job_order import with_job_order
from selector.tasks.motor_fitting import fit_driver
from selector.tasks.plain_stage import plain_stage
from selector.units import show_both

_WHY_COUPLED = "It runs at its driver's speed, so it is coupled directly. Add --kind vbelt for belts."


def _power_kw(duty: Duty) -> float:
    return duty.power_kw or (duty.load.power_kw if duty.load else 0)


def _stage(duty: Duty, part: str, factor: float, rated_kw: float | None, source: str | None = None) -> Stage:
    """A coupling, or with no `part` the motor alone."""
    is_coupled, power_kw = bool(part), _power_kw(duty)
    working = [
        Figure("service factor", factor, "", source, "service_factor"),
        Figure("design power", power_kw * factor, "kW"),
        Figure("rated power", rated_kw, "kW"),
    ]
    return plain_stage(
        kind="coupling" if is_coupled else "any",
        series="",
        part=part,
        name=part or "motor only",
        count=1,
        centre_mm=math.nan,
        speed_rpm=duty.speed_rpm,
        output_speed_rpm=duty.speed_rpm if is_coupled else math.nan,
        power_kw=power_kw,
        service_factor=factor,
        design_power_kw=power_kw * factor if is_coupled else None,
        rated_power_kw=rated_kw,
        envelope=Envelope(math.nan, 0, 0),
        driver=Wheel(),
        driven=Wheel(),
        checks=[judge("power", rated_kw, "min", power_kw * factor, "kW")] if rated_kw else [],
        working=[figure for figure in working if is_coupled and figure.value],
    )


def _motor_alone(catalog: Catalog, duty: Duty, load: Load) -> Design:
    """The motor allows for the losses of the belt drive that is still to be chosen."""
    stage = _stage(duty, "", 1, None)
    stage.efficiency = catalog.constants("motors")["one_stage_efficiency"]
    design = Design(
        rank=1,
        passed=True,
        verdict="incomplete",
        output_speed_rpm=duty.speed_rpm,
        speed_error_pct=None,
        warnings=[],
        stages=[stage],
        score=0,
        **order_fields([]),
    )
    fit_driver(catalog, duty, load.at_speed(duty.speed_rpm), with_job_order(design, duty))
    design.output_speed_rpm = math.nan
    if design.motor:
        design.motor.working = [figure for figure in design.motor.working if figure.unit != "rpm"]
    return design


def _coupling(catalog: Catalog, duty: Duty, running_n_m: float) -> tuple[BomLine, float]:
    """Its order line, and its service factor: the maker's, unless the user states a greater."""
    as_stated = changed(duty, machine=None) if duty.service_factor else duty
    rated_for = max(duty, as_stated, key=partial(coupling_factor, catalog))
    loads = Loads(running_n_m, duty.peak_torque_n_m or driver_peak_ratio(duty, catalog) * running_n_m, duty.speed_rpm)
    usual = None if duty.driver_shaft_mm or duty.load else motor_of(catalog, duty)
    shafts = duty.driver_shaft_mm or (usual.shaft_mm if usual else None), duty.driven_shaft_mm
    if catalog.index("motors_machines", "machine").get(duty.machine, {}).get("has_spacer"):
        line = spacer_coupling(catalog, rated_for, loads, shafts)
    else:
        line = select_coupling(catalog, rated_for, "driver to machine", loads, shafts)
    if usual and usual.shaft_mm:
        line.description += f"; the first bore is for the usual {usual.name} motor"
    if duty.ambient_c is not None:
        line.demand(f"its maker to confirm it for an ambient of {show_both(duty.ambient_c, 'C')}")
    return line, coupling_factor(catalog, rated_for)


def direct_design(catalog: Catalog, duty: Duty) -> Design:
    """The one design. The coupling carries all that the motor gives."""
    load, power_kw = duty.load, _power_kw(duty)
    if load and load.drive == "open":
        return _motor_alone(catalog, duty, load)
    running_n_m = shaft_torque_n_m(power_kw, duty.speed_rpm)
    coupling, factor = _coupling(catalog, duty, running_n_m)
    listed = catalog.index("shafts_couplings", "part").get(coupling.part)
    rated_kw = power_kw * listed["torque_n_m"] / running_n_m if listed else None
    lines = with_guard_sized([coupling, guard_line(duty, "a guard over the coupling and shaft ends")], [], duty)
    thin_shafts = thin_shaft_finding(catalog, duty.at_speeds(duty.speed_rpm, None, None))
    doubts = [thin_shafts] if thin_shafts else []
    wanted_rpm = load.speed_rpm if load else duty.output_speed_rpm or duty.speed_rpm
    design = Design(
        rank=1,
        passed=not doubts,
        verdict="unconfirmed" if doubts else "passes",
        unconfirmed=bool(doubts),
        doubts=doubts,
        output_speed_rpm=duty.speed_rpm,
        speed_error_pct=100 * (duty.speed_rpm / wanted_rpm - 1),
        warnings=[*(f"Cannot confirm: {doubt}." for doubt in doubts), _WHY_COUPLED],
        stages=[_stage(duty, coupling.part, factor, rated_kw, catalog.sources("shafts_coupling_factors"))],
        score=0,
        **order_fields([*lines, *(soft_start(catalog, duty) if duty.motor_request else ())]),
    )
    return with_job_order(design, duty)
