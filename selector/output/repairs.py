"""The repairs of a checked drive: what they are offered for, and their rows in a workbook."""

from selector.models.design import Design
from selector.models.shortages import shortages
from selector.output.bom import line_quantity
from selector.output.market_words import in_market
from selector.units import System


def repairs_heading(design: Design) -> str:
    """What the proposals of a design would achieve."""
    if design.passed:
        return "To come nearer the speed"
    return "For the whole service factor" if design.verdict == "marginal" else "To pass"


def repair_records(design: Design, system: System) -> list[dict[str, object]]:
    """One for each proposal, with its parts in one cell."""
    return [
        {
            "design": proposal.design and proposal.design.rank,
            "change": in_market(proposal.change, (proposal.design or design).stages),
            "output_speed_rpm": proposal.output_speed_rpm,
            "centre_mm": proposal.centre_mm,
            "max_power_kw": proposal.max_power_kw,
            "margin": proposal.design and proposal.design.margin,
            "cost": proposal.cost,
            "currency": proposal.currency,
            "parts": "; ".join(f"{line.part}: {' '.join(line_quantity(line, system))}" for line in proposal.bom),
            "shortage": shortages(proposal.bom),
        }
        for proposal in design.proposals
    ]
