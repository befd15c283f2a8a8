"""One purchase order for many drives."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from selector.models.batch import BatchRow
from selector.models.design import WEARING, BomLine, OrderLine
from selector.pricing.cutting import boxes_for, joins_for
from selector.pricing.price_list import PriceList, by_part
from selector.pricing.sets import split_among_offers
from selector.pricing.stated_bushings import bushings_of
from selector.units import show_both

MOST_CUTS_NAMED = 6


@dataclass
class _Need:
    """The same line of several drives. A wheel's has its `bushing`.

    `sets` counts the drives by what each takes: its matched belts, or its cut length.
    """

    line: BomLine
    bushing: str | None
    sets: Counter[float] = field(default_factory=Counter)
    tags: dict[str, None] = field(default_factory=dict)

    def with_spares(self, spares_pct: float) -> Counter[float]:
        """The sets to order, with whole spare sets added, the largest first."""
        if not (spares_pct and self.line.category in WEARING):
            return self.sets
        sets = self.sets.copy()
        counted = spares = 0
        for size in sorted(sets, reverse=True):
            counted += self.sets[size]
            more = math.ceil(counted * spares_pct / 100 - 1e-9) - spares
            sets[size] += more
            spares += more
        return sets


def _total(sets: Counter[float]) -> float:
    return round(sum(size * count for size, count in sets.items()), 6)


def _order_line(need: _Need, sets: Counter[float]) -> OrderLine:
    line = need.line
    quantity = _total(sets)
    length_mm = line.length_mm and line.length_mm / line.quantity * quantity
    order = OrderLine(line.part, line.description, quantity, line.unit, line.category, length_mm, bore_mm=line.bore_mm)
    order.spares = round(quantity - _total(need.sets), 6)
    order.supply, order.maker, order.specification = line.supply, line.maker, line.specification
    order.set_size = math.gcd(*map(int, sets)) if line.category in WEARING and line.unit == "each" else 1
    order.qualities, order.tags = line.qualities, list(need.tags)
    return order


def _into_boxes(order: OrderLine, need: _Need, cuts: Counter[float], box: float) -> None:
    """Restate a line of chain, and its prices, in boxes of so many pitches."""
    box_mm = round(box * (order.length_mm or 0) / order.quantity, 6)
    named = [f"{cuts[length]} x {length:g}" for length in sorted(cuts, reverse=True)]
    lengths = f": {', '.join(named)}" if len(named) <= MOST_CUTS_NAMED else f", in {cuts.total()} lengths"
    order.description = (
        f"chain in boxes of {show_both(box_mm, 'mm')}, to be cut into {order.quantity:g} {order.unit} in all{lengths}"
    )
    order.quantity, order.unit = boxes_for(cuts, box), "boxes"
    order.spares = max(order.quantity - boxes_for(need.sets, box), 0)
    order.box_length_mm, order.length_mm = box_mm, order.quantity * box_mm
    order.unit_price = order.unit_price and round(order.unit_price * box, 6)
    order.order_quantity = order.order_quantity and round(order.order_quantity / box, 6)
    order.stock = order.stock and round(order.stock / box, 6)


def _place(line: BomLine) -> tuple[bool, str, str]:
    return line.category not in WEARING, line.category, line.part


class Order:
    """The first design of every row that passed, or else its first repair, times its quantity.

    An existing drive that passes needs only its wearing parts. One that is merged or upgraded is ordered so.
    """

    def __init__(self) -> None:
        self._needs: dict[tuple[object, ...], _Need] = {}
        self.caveats: list[str] = []  # on the prices of `lines`

    def add(self, row: BatchRow) -> None:
        if not (row.designs and row.duty):
            return
        design = row.to_order
        if not design.passed:
            return
        is_as_it_was = row.duty.command == "check" and design is row.shown_design
        for line in design.order:
            if line.category == "given" or (is_as_it_was and line.category not in WEARING):
                continue
            key = (line.part,) if line.box_length_mm else line.identity
            if line.is_quoted and not line.specification:  # it comes with the unit, and is sized with it
                key += tuple(other.identity for other in design.bom if other.is_quoted)
            if not (need := self._needs.get(key)):
                need = self._needs[key] = _Need(line, bushings_of(design).get(line.part))
            need.sets[line.quantity] += row.quantity
            need.tags[row.tag] = None

    def lines(self, spares_pct: float, prices: PriceList | None) -> list[OrderLine]:
        """The consolidated lines, wearing parts first. Chain comes in the price list's boxes, or the usual ones."""
        prices = prices or PriceList()
        orders, to_price, caveats = [], [], []
        cuts = defaultdict[str, Counter[float]](Counter)
        for need in self._needs.values():
            line = need.line
            sets = need.with_spares(spares_pct)
            order = _order_line(need, sets)
            orders.append(order)
            if line.box_length_mm and line.length_mm:
                box = line.box_length_mm / line.length_mm * line.quantity
                bought, caveat = prices.price_part([order], True, sets, box)
                box = (bought and bought.box) or box
                _into_boxes(order, need, sets, box)
                link = f"{line.part} connecting link"
                if any(key[0] == link for key in self._needs) and (joins := joins_for(sets, box)):
                    words = "to join the pieces of a chain that is longer than a box"
                    orders.append(OrderLine(link, words, joins, category="link", tags=order.tags))
                    to_price.append(orders[-1])
            elif not (caveat := prices.misfit(line, need.bushing)):
                to_price.append(order)
                if line.length_mm:
                    cuts[line.part] += sets
            caveats.append(caveat)
        for alike in by_part(sorted(to_price, key=_place)):
            caveats.append(prices.price_part(alike, True, cuts.get(alike[0].part))[1])
            if any(line.other_stock for line in alike):
                orders = [line for line in orders if all(line is not own for own in alike)]
                orders += split_among_offers(prices, alike)
        self.caveats = list(dict.fromkeys(filter(None, caveats)))
        return sorted(orders, key=_place)
