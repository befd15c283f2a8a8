"""The wheels of a design and what holds them on their shafts: bushings, hubs and bores."""

from selector.engine.designs.bushings import add_bushing, add_screw_torque, bore_limits, maker_of, usual_bushing
from selector.engine.search.bores import PLAY_MM
from selector.engine.search.limits import BORE_CHECKS
from selector.engine.search.rating import Choice, lacks_length
from selector.engine.search.torques import stated_shaft_mm
from selector.engine.search.wheel_pairs import Listing, listing_at
from selector.kinds.base.candidates import Wheels
from selector.kinds.base.kind import Details
from selector.models.design import BomLine, Figure, Wheel
from selector.models.hardware import WheelSize
from selector.models.phrases import bush_noun
from selector.units import System, show, show_bore, show_both

_HUBS = {"hub": "with hub", "hub or plate": "with hub (welded on, if only a plate is stocked)"}
_AS_GIVEN = Listing("", "", None, False, "not listed", None, "")
_NOT_GIVEN = WheelSize()


def _name_by_size(choice: Choice, wheel: Wheel) -> str:
    drive, at = choice.drive, choice.at
    system: System = "us" if at(drive.market) == "us" else "si"
    size = f"{wheel.teeth}T" if wheel.teeth else show(wheel.diameter_mm, "mm", system)
    return f"{at(drive.groove)} {size}" + (f" x {at(drive.count):g}" if at(drive.count) > 1 else "")


def _bush(choice: Choice) -> str:
    return bush_noun(choice.at(choice.drive.market) or choice.at.duty.home_market)


def _takes_shaft(choice: Choice, side: str) -> bool:
    failed = [check.name for check in choice.at.checks if not check.passed]
    return not failed or set(BORE_CHECKS[side]).isdisjoint(failed)


def _bore_words(choice: Choice, wheel: Wheel, side: str, listing: Listing, work: str = "bore") -> str:
    if not wheel.bore_mm:
        return f"{work} to suit the reducer's shaft" if choice.job.joints.quoted_side == side else f"specify {work}"
    if not _takes_shaft(choice, side):
        return f"DOES NOT TAKE the {show_bore(wheel.bore_mm)} shaft"
    words = f"{work}{'' if work == 'bore' else ' to'} {show_bore(wheel.bore_mm)}"
    if choice.motor and not stated_shaft_mm(choice.at.duty, side):
        words += f" for the usual {choice.motor.name} motor"
    if listing.supply == "stock" and not listing.bore_is_listed:
        words += " (confirm the maximum bore)"
    return words


def _given(choice: Choice, side: str) -> WheelSize:
    hardware = choice.at.duty.hardware
    return (hardware.driver_size if side == "driver" else hardware.driven_size) or _NOT_GIVEN


def _keep(choice: Choice, wheel: Wheel, side: str, details: Details) -> None:
    """Add the line of the user's own wheel, which is not ordered, nor is its bushing."""
    kind, drive, at = choice.kind, choice.drive, choice.at
    part = kind.name_wheel(drive, at, wheel) or wheel.part or _given(choice, side).part or _name_by_size(choice, wheel)
    description = kind.describe_wheel(drive, at, wheel)
    if wheel.bore_mm and not _takes_shaft(choice, side):
        description += f", DOES NOT TAKE the {show_bore(wheel.bore_mm)} shaft"
    details.bom.append(BomLine(part, f"{description}; yours, not to be ordered", 0, category="given"))
    if _given(choice, side).is_kept and not choice.job.is_repair:
        bushing = f" with {_bush(choice)} {wheel.bushing}" if wheel.bushing else ""
        to_buy = f"To buy it, order {part}{bushing}." if wheel.part else "It is no listed part."
        details.warnings.append(
            f"--{side}-size is taken as a part that you have: confirm that it matches its line. {to_buy}"
        )
    is_on_motor = at.is_installed and side == "driver" and at.duty.motor
    if wheel.bore_mm and not (wheel.part or is_on_motor):
        details.warnings.append(f"The bore of your {part} is not known: confirm that it takes the {side} shaft.")


def _dimensions(choice: Choice, wheel: Wheel, torque_n_m: float) -> tuple[Figure, ...]:
    """What a shop needs to bore or make a wheel."""
    at, drive = choice.at, choice.drive
    figures = (
        Figure("profile", at(drive.groove), role="profile"),
        Figure("teeth", wheel.teeth, role="teeth"),
        Figure(
            "strands" if wheel.teeth else "grooves", int(at(drive.count)) if at(drive.count) > 1 else None, role="count"
        ),
        Figure(f"{wheel.diameter_basis} diameter", wheel.diameter_mm, "mm", role="diameter"),
        Figure("face width", at.known(drive.face_width_mm), "mm", role="face_width"),
        Figure("bushing", wheel.bushing, role="bushing"),
        Figure("bore", wheel.bore_mm, "mm", role="bore", precision="size"),
        Figure("hub torque", torque_n_m if torque_n_m > 0 else None, "N m", role="hub_torque"),
    )
    return tuple(figure for figure in figures if figure.value)


def _for_torque(torque_n_m: float) -> str:
    return f" for {show_both(torque_n_m, 'N m')}" if torque_n_m > 0 else ""


def _hub_torque_n_m(choice: Choice, side: str) -> float:
    torques = choice.drive.torques
    return choice.at(torques.hub_n_m) * (choice.at(torques.gain) if side == "driven" else 1)


def _finished_bore(choice: Choice, wheel: Wheel, side: str, listing: Listing) -> tuple[str, bool]:
    """The words for a wheel that is stocked in finished bores, and whether it must be rebored."""
    bore, stock_mm = (
        _bore_words(choice, wheel, side, listing),
        choice.kind.stock_bores_mm(choice.at.catalog, listing.part),
    )
    if not wheel.bore_mm:
        return f"{bore} (finished: {', '.join(map(show_bore, stock_mm))})", False
    if _takes_shaft(choice, side) and all(abs(wheel.bore_mm - bore_mm) >= 0.01 for bore_mm in stock_mm):
        return f"{bore}, which is no stock bore: have it rebored", True
    return f"finished {bore}", False


def _order(choice: Choice, wheel: Wheel, listing: Listing, side: str, details: Details, *, on_limiter: bool) -> None:
    """Add the lines of a wheel and of what holds it on its shaft."""
    kind, drive, at = choice.kind, choice.drive, choice.at
    part = kind.name_wheel(drive, at, wheel) or listing.part
    bore, torque_n_m = _bore_words(choice, wheel, side, listing), _hub_torque_n_m(choice, side)
    if _given(choice, side).is_to_order:
        details.bom.append(BomLine(part, f"variable-pitch sheave, {bore}", 1, category="wheel", bore_mm=wheel.bore_mm))
        return
    line = BomLine(part, kind.describe_wheel(drive, at, wheel), 1, category="wheel")
    details.bom.append(line)
    is_bored = True
    if listing.supply == "made to order":
        line.description += ", made to order"
        if at.catalog.traits(kind.name)["slips"]:
            is_small = (wheel.diameter_mm or 0) < at.catalog.constants()["steel_pulley_below_mm"]
            material = "steel" if is_small else "grey iron (EN-GJL-250, class 35) or better"
            line.description += f" in {material}, balanced to grade G 6.3"
    if on_limiter:
        line.description += ", machined to fit the torque limiter"
    elif wheel.bushing:
        noun, is_bored = _bush(choice), False
        line.description += f", for {noun} {wheel.bushing}"
        add_bushing(at.catalog, wheel.bushing, noun, wheel.bore_mm, bore, torque_n_m, details)
        if not choice.job.parts_exist or _given(choice, side).named_bushing == wheel.bushing:
            add_screw_torque(at.catalog, wheel.bushing, details)
    elif listing.mounting == "plate":
        line.description += ", plate, bored for its hub"
        words = f"hub{_for_torque(torque_n_m)}, made to suit and fixed to the plate, {bore}"
        hub = BomLine(f"hub for {part}", words, 1, category="hub", bore_mm=wheel.bore_mm, supply="to-order")
        dimensions = _dimensions(choice, wheel, torque_n_m)
        hub.specification = tuple(figure for figure in dimensions if figure.role in ("bore", "hub_torque"))
        details.bom.append(hub)
    else:
        held_by = _HUBS.get(listing.mounting)
        if listing.mounting == "taper bush":
            held_by, is_bored = f"with a {_bush(choice)} to suit{_for_torque(torque_n_m)}", False
        elif listing.mounting == "fixed bore":
            bore, is_bored = _finished_bore(choice, wheel, side, listing)
        elif listing.supply == "made to order":
            held_by = f"with a keyed hub{_for_torque(torque_n_m)}"
        elif listing.supply == "stock":
            held_by = ", ".join(filter(None, (held_by, "pilot bore")))
            bore = _bore_words(choice, wheel, side, listing, "bore and keyway")
            line.specification, is_bored = _dimensions(choice, wheel, torque_n_m), False
        line.description = ", ".join(filter(None, (line.description, held_by, bore)))
        line.bore_mm = wheel.bore_mm
    if listing.supply == "stock":
        line.maker = maker_of(at.catalog, listing.source)
    if is_bored or listing.supply != "stock":
        line.supply, line.specification = "to-order", _dimensions(choice, wheel, torque_n_m)


def _listing(choice: Choice, size: Wheels, side: str) -> Listing:
    if choice.at(size.is_listed):
        return listing_at(choice.at.catalog, choice.kind.name, choice.at(size.row))
    given = _given(choice, side)
    if choice.job.is_repair and not (given.is_kept or given.is_to_order):
        name = f"{choice.at(choice.drive.groove)} {choice.at(size.diameter_mm):g}"
        return Listing(name, "hub", None, False, "made to order", None, "derived")
    return _AS_GIVEN._replace(part=given.part or "", supply="stock") if given.is_to_order else _AS_GIVEN


def _listed_takes(choice: Choice, size: Wheels, listing: Listing, shaft_mm: float) -> bool:
    at = choice.at
    most_mm = at(size.bore_max_mm)
    if listing.bushing:
        most_mm = bore_limits(at.catalog, listing.bushing, shaft_mm)["bore_max_mm"]
    return (at.known(size.bore_min_mm) or 0) - PLAY_MM <= shaft_mm <= most_mm + PLAY_MM


def _usual_bore(choice: Choice, size: Wheels, listing: Listing, details: Details) -> tuple[float | None, bool]:
    """The bore of a driver wheel for the usual motor, if it can have it, and whether it must be made for that."""
    at, motor = choice.at, choice.motor
    if not (motor and motor.shaft_mm and listing.part):
        return None, False
    if not at(size.is_listed) or _listed_takes(choice, size, listing, motor.shaft_mm):
        return motor.shaft_mm, False
    if not (choice.job.parts_exist or at.duty.in_stock) and motor.shaft_mm <= at(size.made_bore_max_mm):
        return motor.shaft_mm, True
    if not choice.job.parts_exist or _given(choice, "driver").part:  # or else the listed wheel is only a guess
        shaft = f"the {show_bore(motor.shaft_mm)} shaft of frame {motor.name}"
        details.warnings.append(f"{listing.part} may not take {shaft}: give --driver-shaft.")
    return None, False


def _made(choice: Choice, wheel: Wheel, side: str, listing: Listing) -> Listing:
    """A wheel that is made to order for its shaft. One of a bushed range has the bushing that suits, or a plain hub.

    The bushing holds all that the drive can carry, so that it sets no limit of its own.
    """
    at, drive, bushing = choice.at, choice.drive, None
    if wheel.bore_mm and listing.mounting == "taper bush":
        margin = 1.0
        if not lacks_length(choice.kind, at.duty) and at(drive.design_power_kw) > 0:
            margin = max(margin, at(drive.rated_power_kw) / at(drive.design_power_kw))
        market, room_mm = at(drive.market) or at.duty.home_market, at(choice.wheel(side).made_bore_max_mm)
        bushing = usual_bushing(at.catalog, market, wheel.bore_mm, margin * _hub_torque_n_m(choice, side), room_mm)
    part = listing.part if listing.supply == "made to order" else f"{listing.part} special"
    return Listing(part, "hub", bushing, False, "made to order", None, "derived")


def mount_wheel(choice: Choice, side: str, details: Details, *, on_limiter: bool = False) -> Wheel:
    """The `driver` or `driven` wheel. Its order lines and warnings are added to `details`."""
    if not choice.kind.has_wheels:
        return Wheel()
    at, drive, size = choice.at, choice.drive, choice.wheel(side)
    listing, bore_mm = _listing(choice, size, side), stated_shaft_mm(at.duty, side)
    is_special = bool(at(size.is_special)) and _takes_shaft(choice, side)
    if side == "driver" and not bore_mm:
        bore_mm, is_special = _usual_bore(choice, size, listing, details)
    is_special &= listing.mounting != "plate"  # its hub is made in any case
    wheel = Wheel(
        diameter_mm=at(size.diameter_mm),
        diameter_basis=at(drive.diameter_basis),
        pitch_diameter_mm=at(size.pitch_diameter_mm) + at(drive.cord_offset_mm),
        outside_diameter_mm=at(size.outside_diameter_mm),
        teeth=at.whole(size.teeth),
        face_width_mm=at(drive.face_width_mm),
        bore_mm=bore_mm,
    )
    if is_special and bore_mm and _given(choice, side) is not _NOT_GIVEN:
        shaft = f"the {show_bore(bore_mm)} {side} shaft"
        details.warnings.append(f"No stock {listing.part} is listed for {shaft}: confirm the bore and hub of yours.")
    if is_special or (bore_mm and listing.supply == "made to order"):
        listing = _made(choice, wheel, side, listing)
    wheel.part, wheel.supply = listing.part or None, listing.supply
    wheel.bushing = None if on_limiter else listing.bushing
    if not wheel.part or _given(choice, side).is_kept:
        _keep(choice, wheel, side, details)
        return wheel
    _order(choice, wheel, listing, side, details, on_limiter=on_limiter)
    if listing.status == "recalled" and not choice.job.parts_exist:
        details.recall(f"the catalogue entry for {wheel.part}", wheel.part)
    return wheel
