"""A design with no wheels: a motor that is coupled to its machine, or one whose drive waits for the machine's speed."""

import math

from selector.catalog.database import Catalog
from selector.engine.designs.accessories import soft_start
from selector.engine.designs.couplings import Loads, coupling_factor, select_coupling, spacer_coupling
from selector.engine.designs.guards import with_guard_sized
from selector.engine.search.torques import driver_peak_ratio
from selector.mechanics.rotation import shaft_torque_n_m
from selector.models.checks import judge
from selector.models.design import (
    Design,
    Envelope,
    Figure,
    Stage,
    Wheel,
    accessory,
    order_fields,
)
from selector.models.duty import Duty
from selector.models.load import Load
from selector.tasks.job_order import with_job_order
from selector.tasks.motor_fitting import fit_driver
from selector.tasks.plain_stage import plain_stage


def _stage(
    duty: Duty, load: Load, part: str, factor: float, rated_kw: float | None, source: str | None = None
) -> Stage:
    is_coupled = load.drive == "coupling"
    power_kw = duty.power_kw or load.power_kw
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
    stage = _stage(duty, load, "", 1, None)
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


def direct_design(catalog: Catalog, duty: Duty, load: Load) -> Design:
    """The one design. The coupling carries all that the motor gives."""
    if load.drive == "open":
        return _motor_alone(catalog, duty, load)
    power_kw = duty.power_kw or load.power_kw
    running_n_m = shaft_torque_n_m(power_kw, duty.speed_rpm)
    loads = Loads(running_n_m, duty.peak_torque_n_m or driver_peak_ratio(duty, catalog) * running_n_m, duty.speed_rpm)
    shafts = duty.driver_shaft_mm, duty.driven_shaft_mm
    if catalog.index("motors_machines", "machine").get(duty.machine, {}).get("has_spacer"):
        coupling = spacer_coupling(catalog, duty, loads, shafts)
    else:
        coupling = select_coupling(catalog, duty, "driver to machine", loads, shafts)
    listed = catalog.index("shafts_couplings", "part").get(coupling.part)
    rated_kw = listed and power_kw * listed["torque_n_m"] / running_n_m
    sparking = ", non-sparking" if "explosive" in duty.environment else ""
    guard = accessory("drive guard", f"a guard over the coupling and shaft ends{sparking}")
    lines = with_guard_sized([coupling, guard], [], duty)
    design = Design(
        rank=1,
        passed=True,
        output_speed_rpm=duty.speed_rpm,
        speed_error_pct=100 * (duty.speed_rpm / load.speed_rpm - 1),
        warnings=["It runs at its driver's speed, so it is coupled directly. Add --kind vbelt for belts."],
        stages=[
            _stage(
                duty,
                load,
                coupling.part,
                coupling_factor(catalog, duty),
                rated_kw or None,
                catalog.sources("shafts_coupling_factors"),
            )
        ],
        score=0,
        **order_fields([*lines, *(soft_start(catalog, duty) if duty.motor_request else ())]),
    )
    return with_job_order(design, duty)
