"""What was found for one duty, which of it is worth considering, and which of that is listed.

A kind that is asked for by name is always shown, and is judged beside its own best. Where prices decide, a design that
is priced or in stock is left out only if it is grossly oversized and costs no less.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from selector.catalog.database import Catalog
from selector.engine.search.found import Found
from selector.engine.search.jobs import Job
from selector.engine.trains.splits import Train
from selector.engine.trains.usual_builds import BELT_INTO_UNIT, Shape, build_marks
from selector.kinds import KINDS
from selector.models.design import Design, Rejection
from selector.models.duty import Duty
from selector.models.frozen import changed
from selector.pricing.price_list import PriceList

USUAL_TOP = 5
LONGEST_SHORTLIST = 10  # a longer list is a request for every pair of wheels, however alike
SPARE_ENTRIES = 10  # fetched beyond the top when prices decide, as exact pricing may reorder or drop a few


@dataclass(slots=True, eq=False)
class Entry:
    """A drive that may make the list. Its design is built only if it does, or if it must be priced."""

    key: float
    score: float
    stages: Sequence[Found]
    train: Train | None = None
    design: Design | None = None
    kinds: list[str] = field(init=False)
    shape: Shape = field(init=False)
    group: str | Shape = field(init=False)  # its kind, or the shape of its train; shaft mounts are one of their own
    margin: float = field(init=False)  # rated over design power in its weakest stage; 1 for a unit supplied to suit

    def __post_init__(self) -> None:
        self.kinds = [stage.kind.stands_in_for or stage.kind.name for stage in self.stages]
        self.shape = tuple([not stage.kind.has_wheels for stage in self.stages])
        self.group = "shaft mount" if self.is_shaft_mount else self.shape if self.train else self.kinds[0]
        self._set_margin()

    def _set_margin(self) -> None:
        self.margin = min([1.0 if math.isnan(stage.margin) else stage.margin for stage in self.stages])

    def take(self, train: Train) -> None:
        """Stand for another train of the same kinds."""
        self.train, self.stages = train, train.stages
        self.key, self.score = train.order
        self._set_margin()

    @property
    def is_unconfirmed(self) -> bool:
        return bool(self.design and self.design.unconfirmed)

    @property
    def order(self) -> tuple[bool, float, float]:
        """One that turns out not to be confirmed comes after all that are."""
        return self.is_unconfirmed, self.key, self.score

    @property
    def balanced_order(self) -> tuple[bool, float]:
        return self.is_unconfirmed, self.score

    @property
    def is_shaft_mount(self) -> bool:
        return self.shape == BELT_INTO_UNIT and bool(self.stages[-1].kind.stands_in_for)

    @property
    def has_unit(self) -> bool:
        return any(self.shape)

    @property
    def cost(self) -> float:
        return math.inf if not self.design or self.design.cost is None else self.design.cost


@dataclass(eq=False)
class Selection:
    """What was found for one duty.

    Unless prices decide, its `job` is in the balanced order, which settles what `rank_by` may choose among.
    """

    catalog: Catalog
    job: Job
    prices: PriceList | None
    rank_by: str
    wants_best_alone: bool  # and no word on the other kinds
    is_thorough: bool = False  # every kind is searched, however far behind the leader it is
    is_sifted: bool = False  # the entries that are not worth considering have been passed over
    entries: list[Entry] = field(default_factory=list)
    passed_over: dict[Entry, Entry] = field(default_factory=dict)  # each with the one beside which it was judged
    outdone: set[str] = field(default_factory=set)  # the kinds that were searched only as far as could be listed
    pacemakers: dict[Entry, float] = field(default_factory=dict)  # the leaders that cut them short, with their scores
    designs: list[Design] = field(default_factory=list)
    rejections: list[Rejection] = field(default_factory=list)
    tried_trains: bool = False
    advice: str | None = None

    @classmethod
    def of(cls, catalog: Catalog, duty: Duty, prices: PriceList | None, *, explain_all: bool) -> "Selection":
        """An empty one. Where the user has set limits, it is worth the time to say which of them a kind fails."""
        top, marks = duty.top or USUAL_TOP, build_marks(catalog, duty, ())
        if duty.needs_prices:
            job = Job(duty, top=top + SPARE_ENTRIES, prices=prices, marks=marks)
            return cls(catalog, job, prices, duty.rank_by, wants_best_alone=False, is_thorough=True)
        if duty.rank_by != "balanced":  # it chooses among as many as usual, however few are listed
            top = max(top, USUAL_TOP)
        balanced = duty if duty.rank_by == "balanced" else changed(duty, rank_by="balanced")
        job = Job(balanced, top=top, marks=marks, is_distinct=1 < top <= LONGEST_SHORTLIST)
        wants_best_alone = top == 1 and duty.rank_by == "balanced" and not explain_all
        limits = duty.max_diameter_mm, duty.max_width_mm, duty.max_count, duty.max_side_load_n, duty.hardware.wheels
        is_thorough = _names_kinds(duty) or (explain_all and any(limits))
        return cls(catalog, job, prices, duty.rank_by, wants_best_alone, is_thorough)

    def afresh(self, job: Job, *, is_thorough: bool = False) -> "Selection":
        """An empty one for the same question, to be answered by that job."""
        return Selection(self.catalog, job, self.prices, self.rank_by, False, self.is_thorough or is_thorough)

    def adopt(self, other: "Selection") -> None:
        """Take all that the other has found, in place of its own."""
        vars(self).update(vars(other))

    @property
    def leader(self) -> Entry:
        """The best in the balanced order."""
        return min(self.entries, key=lambda entry: entry.balanced_order)

    @property
    def has_unit(self) -> bool:
        return any(entry.has_unit for entry in (*self.entries, *self.passed_over))

    @property
    def _compares_series(self) -> bool:
        """Whether several were named, so that a score rules none of them out."""
        return len(self.job.duty.series) > 1

    def worst_score(self, leader: Entry, first_kind: str, shape: Shape = ()) -> float:
        """The worst that is worth considering beside a leader, for a drive that starts with that kind.

        Belts into a closed unit, and a chain after one, are usual, so their further stage is not held against them.
        """
        constants, traits = self.catalog.constants(), self.catalog.traits
        needs_more_upkeep = traits(first_kind)["upkeep_rank"] > traits(leader.kinds[0])["upkeep_rank"]
        marks = constants["considered_upkeep_marks" if needs_more_upkeep else "considered_marks"]
        if shape == (True,) and leader.is_shaft_mount:  # a gearmotor is the other way to build it
            marks += self.job.marks
        is_usual_train = any(shape) and len(shape) > len(leader.stages)
        return leader.score + marks + (constants["least_further_stage_marks"] if is_usual_train else 0)

    def most_margin(self, leader: Entry) -> float:
        """The greatest that is worth considering beside the best of a kind, which may be the smallest that is made."""
        return max(self.catalog.constants()["considered_margin_ratio"], leader.margin)

    def _pacemaker(self) -> Entry | None:
        """The leader, if a further search need only keep up with it."""
        if self.is_thorough or not self.entries:
            return None
        leader = self.leader
        self.pacemakers.setdefault(leader, leader.score)
        return leader

    def cutoff(self, shape: Shape = ()) -> float:
        """The score that a train of that shape must reach."""
        if self.wants_best_alone:
            return min((entry.score for entry in self.entries), default=math.inf)
        leader = self._pacemaker()
        return self.worst_score(leader, leader.kinds[0], shape) if leader else math.inf

    @property
    def was_cut_too_short(self) -> bool:
        """Whether the leaders that cut the search short all proved, once built, to be worse than they seemed."""
        if not self.pacemakers:
            return False
        if not self.entries or self.leader.is_unconfirmed:
            return True
        return self.leader.score > min(self.pacemakers.values()) + self.catalog.constants()["penalty_stage"]

    def next_job(self, kind: str) -> Job:
        """The search of a further kind, for what could still make the list."""
        if self.job.prices:
            return self.job
        if self.wants_best_alone:
            return replace(self.job, cutoff=self.cutoff()) if self.entries else self.job
        reach = math.inf if self._compares_series else self.catalog.constants()["considered_marks"]
        job = replace(self.job, reach=reach)
        if leader := self._pacemaker():
            job.cutoff = self.worst_score(leader, kind)
            self.outdone.add(kind)
        if len(scores := sorted(entry.score for entry in self.considered())) >= job.top:
            job.cutoff_for_more = scores[job.top - 1]
        return job

    def is_oversized(self, entry: Entry, leader: Entry) -> bool:
        """Whether it is grossly so, beside a leader of any kind."""
        return entry.margin > self.catalog.constants()["gross_margin_ratio"] * leader.margin

    def yardsticks(self) -> dict[str | Shape, Entry]:
        """For each group, the entry beside which its own are judged: the leader, or the best of a kind asked for.

        Where that is a train, it is the yardstick of every train.
        """
        ranked = sorted(self.entries, key=lambda entry: entry.balanced_order)
        yardsticks = {entry.group: ranked[0] for entry in ranked}
        for kind in self.job.duty.kinds if _names_kinds(self.job.duty) else ():
            best = next((entry for entry in ranked if kind in entry.kinds), ranked[0])
            if best is not ranked[0]:
                shapes = [entry.group for entry in ranked if entry.train and best.train]
                for group in (best.group, *shapes):
                    yardsticks[group] = max(yardsticks[group], best, key=lambda entry: entry.balanced_order)
        return yardsticks

    def considered(self) -> list[Entry]:
        """The entries that an engineer would consider, in the balanced order. This is the one definition of that."""
        if len(self.entries) < 2 or self.wants_best_alone or self.is_sifted:
            return sorted(self.entries, key=lambda entry: entry.balanced_order)
        yardsticks, best_of_group, kept = self.yardsticks(), dict[object, Entry](), []
        for entry in sorted(self.entries, key=lambda entry: entry.balanced_order):
            leader, best = yardsticks[entry.group], best_of_group.setdefault(entry.group, entry)
            if self.job.duty.in_stock or (self.job.prices and entry.cost < math.inf):
                is_sound = entry.cost < leader.cost or not self.is_oversized(entry, leader)
            else:
                is_near = entry.score <= self.worst_score(leader, entry.kinds[0], entry.shape)
                if entry.train and entry.has_unit and not _names_kinds(self.job.duty):  # one of each arrangement
                    is_near = entry is best and (is_near or entry.is_shaft_mount)
                is_near |= self._compares_series and not entry.train
                is_sound = is_near and entry.margin <= self.most_margin(best) and not self.is_oversized(entry, leader)
            if is_sound or entry in yardsticks.values():
                kept.append(entry)
        return kept

    def sift(self) -> None:
        """Keep only the entries that are worth considering."""
        considered = self.considered()
        yardsticks = self.yardsticks() if len(considered) < len(self.entries) else {}
        self.passed_over = {entry: yardsticks[entry.group] for entry in self.entries if entry not in considered}
        self.entries, self.is_sifted = considered, True

    def shortlist(self) -> list[Entry]:
        """The best that are considered, with the best of each group among them. A stated `top` is never exceeded."""
        if len(self.entries) < 2:
            return list(self.entries)
        entries = sorted(self.considered(), key=lambda entry: entry.order)
        if self.rank_by != self.job.duty.rank_by and not self.is_sifted:  # another order will need every train built
            return [entry for entry in entries if entry.train or entry is entries[0]]
        first_of_group: dict[object, int] = {}
        for place, entry in enumerate(entries):
            first_of_group.setdefault(entry.group, place)
        firsts = list(first_of_group.values())
        if top := self.job.duty.top:
            kept = {*[*firsts, *(place for place in range(len(entries)) if place not in firsts)][:top]}
        else:
            kept = {*firsts, *range(min(USUAL_TOP, len(entries)))}
        return [entries[place] for place in sorted(kept)]


def _names_kinds(duty: Duty) -> bool:
    return len(duty.kinds) < len(KINDS) or bool(duty.series)
