"""Finding trains of two and three stages: which kinds, and how the ratio is split between them.

The ratio of an early stage is a band on a ladder. A first pass tries every kind at every fourth band, and carries the
best partial trains on. Then each countershaft of the promising trains is tried at every band. The last stage is always
searched for the ratio that is left, so that the speed tolerance applies to the whole train.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import pairwise
from typing import NamedTuple

from selector.catalog.database import Catalog, cached
from selector.engine.search.best_pairs import search
from selector.engine.search.found import Found, candidates
from selector.engine.search.jobs import Band, Job
from selector.engine.search.ranking import UNKNOWN
from selector.engine.search.wheel_pairs import listed_ratios
from selector.engine.service.rules import has_wanted_shafts, ruled_out
from selector.engine.trains.usual_builds import (
    UNIT_AND_GIRTH_GEAR,
    Shape,
    build_marks,
    can_take_shaft_mount,
    usual_shape,
)
from selector.kinds import SEARCHED, STAND_INS, stand_ins
from selector.kinds.base.candidates import Drives
from selector.kinds.base.kind import Candidate
from selector.models.duty import Duty, StageLoad
from selector.models.frozen import changed
from selector.parts.joints import InputWheel, Joints
from selector.parts.seats import Seat

BANDS_A_STEP = 4
PROMISE = 0.7  # how much better a train of the first pass may score, once its split is refined
MOST_GAIN = 1.5  # how much better one of its stages may score
FAR_BEHIND = 3  # three stages that score this much worse than fewer do are not refined
MOST_REFINED = 8  # sequences of kinds
MOUNT_CENTRES = 0.85, 1.6  # the least and the most, over those that a last stage asks for
NOMINAL_SHARES = 0.3, 1  # of the speed tolerance, in which the stage before a nominal ratio is sought


class Needs(NamedTuple):
    """What a train was found to lack: shafts by the number of the stage before, and centres by the stage's place."""

    shafts_mm: dict[int, float]
    least_centres_mm: dict[int, float]


@dataclass(eq=False)
class TrainRequest:
    """The trains of one shape for one job. Only those that score `cutoff` or better are of use."""

    job: Job
    shape: Shape
    cutoff: float
    wants_best_alone: bool
    rivals: list[float]  # the scores of the designs with fewer stages
    best: dict[tuple[str, ...], "Train"] = field(default_factory=dict)  # for each sequence of kinds
    every: list["Train"] = field(default_factory=list)  # kept where prices decide
    needs: Needs = field(default_factory=lambda: Needs({}, {}))

    @cached_property
    def last_band(self) -> Band | None:
        """The early stages are rated before the last is known, so it must not drive a fan or pump any faster."""
        speeds = self.job.speeds
        return speeds and (speeds[0], min(speeds[1], self.job.duty.speed_of_power_rpm or math.inf))

    @property
    def length(self) -> int:
        return len(self.shape)

    @property
    def is_balanced(self) -> bool:
        return self.job.duty.rank_by == "balanced" and not self.job.prices

    @property
    def is_far_behind(self) -> bool:
        best = min((train.score for train in self.best.values()), default=0)
        return self.length > 2 and self.is_balanced and best > min(self.rivals, default=math.inf) + FAR_BEHIND

    def release(self) -> dict[tuple[str, ...], "Train"]:
        """Its best trains, which it lets go of: each refers back to it, and holds a search's tables."""
        best, self.best, self.every = self.best, {}, []
        return best

    def bar(self) -> float:
        """The score that a train must reach to be listed: as the best of its shape, or among the best of all."""
        scores = sorted(train.score for train in self.best.values())
        if not (self.is_balanced and scores):
            return self.cutoff
        listed = sorted([*scores, *self.rivals, *[math.inf] * self.job.top])[self.job.top - 1]
        return min(self.cutoff, max(scores[0], listed))


@dataclass(eq=False)
class Train:
    """The first stages of a train, or all of them. Its score counts every countershaft from the start."""

    request: TrainRequest
    score: float
    load: StageLoad  # of the next stage
    stages: tuple[Found, ...] = ()
    joints: Joints | None = None  # of the next stage, once they are known
    marks: float = 0  # against its build, which its first stage bears
    centre_mm: float | None = None  # that the next stage should have, unless the duty says

    @cached_property
    def kinds(self) -> tuple[str, ...]:
        return tuple(stage.kind.name for stage in self.stages)

    @property
    def order(self) -> tuple[float, float]:
        """The key of `--rank-by` is that of the worst stage, or the sum over the stages."""
        keys = [stage.key for stage in self.stages]
        is_of_worst = self.request.job.duty.rank_by in ("margin", "shaft-load")
        return max(keys) if is_of_worst else min(sum(keys), UNKNOWN), round(self.score, 9)

    @property
    def stages_left(self) -> int:
        return self.request.length - len(self.stages)

    def then(self, stage: Found) -> "Train":
        load = self.load.after(stage.output_speed_rpm, stage.efficiency)
        return Train(self.request, self.score + stage.score, load, (*self.stages, stage), marks=self.marks)

    @cached_property
    def next_duty(self) -> Duty:
        """That of the next stage, whatever its band and kind. Its `joints` must be known."""
        place, needs = len(self.stages), self.request.needs
        duty = self.request.job.duty.in_a_train(self.request.shape[place])
        if place:
            seat = self.joints and self.joints.driver_seat
            shaft_mm = seat.shaft_mm if seat and seat.shaft_mm > 0 else needs.shafts_mm.get(place)
            duty = duty.behind_a_stage(self.load, shaft_mm)
        if self.centre_mm and not duty.centre_mm:
            duty = duty.at_centres(self.centre_mm, *(self.centre_mm * share for share in MOUNT_CENTRES))
        if least_mm := needs.least_centres_mm.get(place):
            duty = changed(duty, centre_min_mm=max(least_mm, duty.centre_min_mm or 0))
        return duty.before_a_stage(needs.shafts_mm.get(place + 1)) if self.stages_left > 1 else duty


@dataclass(eq=False, slots=True)
class _Attempt:
    """A train's next stage, in a band of speeds unless it is the last, by any of some kinds."""

    train: Train
    band: Band | None
    kinds: Sequence[str]
    reserve: float = 0  # the least that the stages after it are expected to score
    best_score: float = math.inf


def _kinds_at(catalog: Catalog, request: TrainRequest, place: int) -> list[str]:
    """Those that are tried at any ratio. A unit to be quoted is, where it takes the driver itself."""
    duty = request.job.duty
    return [
        kind
        for kind in (duty.kinds if place or request.length > 2 else [*duty.kinds, *stand_ins(duty)])
        if catalog.traits(kind)["in_trains"]
        and SEARCHED[kind].has_wheels != request.shape[place]
        and not ruled_out(catalog, kind, duty, alone=False)
    ]


@cached
def _reach(catalog: Catalog, kind: str) -> float:
    """The greatest ratio that is offered in one stage."""
    usual = catalog.constants(kind).get("max_ratio", math.inf) * catalog.constants()["custom_reach_ratio"]
    return min(listed_ratios(catalog, kind)[1], usual)


def _speeds_up(train: Train) -> bool:
    return (train.request.job.duty.output_speed_rpm or 0) > train.load.speed_rpm


def _band(train: Train, least_ratio: float, most_ratio: float) -> Band:
    speed_rpm = train.load.speed_rpm
    if _speeds_up(train):
        return speed_rpm * least_ratio, speed_rpm * most_ratio
    return speed_rpm / most_ratio, speed_rpm / least_ratio


def _bands(catalog: Catalog, train: Train, kinds: Sequence[str], stride: int) -> Iterator[tuple[Band, list[str]]]:
    """Every `stride`th band that is worth a stage and leaves what the later ones can give, with the kinds to try in it.

    The bands are counted from an even split of the ratio. Closed units come in few ratios, so theirs are octaves wide.
    """
    constants, request, later = catalog.constants(), train.request, train.stages_left - 1
    ratio_left = train.load.speed_rpm / (request.job.duty.output_speed_rpm or train.load.speed_rpm)
    ratio_left = max(ratio_left, 1 / ratio_left)
    least, step = constants["stage_min_ratio"], constants["stage_step_ratio"]
    most = ratio_left / least**later
    window = 1 + constants["stage_window_pct"] / 100
    if units := [kind for kind in kinds if not SEARCHED[kind].has_wheels and stride > 1]:
        for top in (most / 2**octave for octave in range(6) if most / 2**octave > least):
            yield _band(train, max(top / 2, least), top), units
    later_kinds = [_kinds_at(catalog, request, place) for place in range(len(train.stages) + 1, request.length)]
    later_reach = math.prod(max((_reach(catalog, kind) for kind in some), default=1) for some in later_kinds)
    even = min(ratio_left ** (1 / (later + 1)), constants["one_stage_ratio"] / step)
    if any(request.shape[len(train.stages) + 1 :]):  # a belt only trims the ratio of the unit that follows
        even = least * step
        most = min(most, max(least * step**4, ratio_left / later_reach * step))
    fewest = max(least, ratio_left / window / later_reach)
    first, last = (BANDS_A_STEP * math.log(end / even, step) for end in (fewest, most))
    if stride > 1 and train.stages:  # a middle stage has two bands here; the refining pass moves it further
        places = range(-stride // 2, stride, stride)
    else:
        places = range(math.ceil(first / stride) * stride, math.floor(last) + 1, stride)
    others = [kind for kind in kinds if kind not in units]
    for place in places:
        if first <= place <= last:
            ratio = even * step ** (place / BANDS_A_STEP)
            reaching = [kind for kind in others if ratio / window <= _reach(catalog, kind)]
            yield _band(train, ratio / window, ratio * window), reaching


def _joints(drive: Drives, at: Candidate, own: Joints) -> Joints:
    """A stage's own joints, with what the stage before it adds."""
    if SEARCHED[drive.kind].has_wheels:
        wheel = at.wheel(drive, "driven")
        loads_n = at.peak(drive.shaft_load_n), at.peak(drive.design_pull_n / drive.service_factor)
        sizes_mm = at(drive.face_width_mm), at(wheel.bore_min_mm), at(wheel.bore_max_mm)
        return own._replace(input_wheel=InputWheel(drive.kind, *loads_n, *sizes_mm, at(drive.wheel_ratio)))
    if not drive.is_rated:
        return own
    figures = (at(getattr(drive.seats[1], name)) for name in Seat._fields[1:])
    return own._replace(driver_seat=Seat(at(drive.part), *figures))


def _find_joints(trains: Sequence[Train]) -> None:
    """Where the next stage is a closed unit or follows one, it needs the particulars of the stage before."""
    seated = []
    for train in trains:
        place, shape = len(train.stages), train.request.shape
        is_last = place + 1 == len(shape)
        train.joints = Joints(
            drives_wheel=shape[place] and not is_last and not shape[place + 1],
            is_unit_driven=bool(place) and shape[place - 1],
            drives_machine=is_last,
        )
        if place and shape[place] != shape[place - 1]:
            seated.append(train)
    for train, before in zip(seated, candidates([train.stages[-1] for train in seated]), strict=True):
        train.joints = _joints(*before, train.joints or Joints())


def _job(attempt: _Attempt, bar: float, promise: float) -> Job:
    train, request = attempt.train, attempt.train.request
    cutoff = bar - train.score - attempt.reserve
    if request.wants_best_alone and attempt.band:
        cutoff = min(cutoff, attempt.best_score + promise)
    return Job(
        train.next_duty,
        band=attempt.band or request.last_band,
        is_first_stage=not train.stages,
        is_alone=False,
        prices=request.job.prices,
        cutoff=cutoff,
        joints=train.joints or Joints(),
        marks=0 if train.stages else train.marks,
    )


def _record(catalog: Catalog, train: Train) -> None:
    """Keep a whole train with its request, if it is the best of its kinds."""
    request = train.request
    if has_wanted_shafts(catalog, train.kinds, request.job.duty):
        if request.job.prices:
            request.every.append(train)
        if train.kinds not in request.best or train.order < request.best[train.kinds].order:
            request.best[train.kinds] = train


def _extend(catalog: Catalog, attempts: Sequence[_Attempt], promise: float) -> list[tuple[_Attempt, Train]]:
    """Each attempt with the best stage of each of its kinds. Whole trains are recorded with their requests."""
    longer = []
    _find_joints([train for train in dict.fromkeys(each.train for each in attempts) if not train.joints])
    is_slow = all(attempt.train.stages for attempt in attempts)

    def likelihood(kind: str) -> tuple[bool, float, str]:
        """The likeliest go first, as their scores spare the search of the others. Slow stages seldom suit friction."""
        return is_slow and bool(catalog.traits(kind)["slips"]), catalog.traits(kind)["handicap"], kind

    for name in sorted({kind for attempt in attempts for kind in attempt.kinds}, key=likelihood):
        wanting = [attempt for attempt in attempts if name in attempt.kinds]
        bars = {request: request.bar() + promise for request in {attempt.train.request for attempt in wanting}}
        jobs = [_job(attempt, bars[attempt.train.request], promise) for attempt in wanting]
        for attempt, found in zip(wanting, search(catalog, SEARCHED[name], jobs), strict=True):
            for stage in found:
                attempt.best_score = min(attempt.best_score, stage.score)
                if attempt.band:
                    longer.append((attempt, attempt.train.then(stage)))
                else:
                    _record(catalog, attempt.train.then(stage))
    return longer


def _beam(catalog: Catalog, trains: Sequence[Train]) -> list[Train]:
    """Of each request's partial trains, the best at each speed reached and the best that ends in each kind."""
    step = math.log(catalog.constants()["stage_step_ratio"])
    best: dict[tuple[object, ...], Train] = {}
    for train in sorted(trains, key=lambda train: train.score):
        duty = train.request.job.duty
        rung = round(math.log(train.stages[-1].output_speed_rpm / duty.speed_rpm) / step)
        turns = sorted((catalog.traits(kind)["rotation"], catalog.traits(kind)["shafts"]) for kind in train.kinds)
        for trait in (rung, train.kinds[-1]):
            best.setdefault(
                (train.request, trait, (duty.opposite_rotation or duty.right_angle) and tuple(turns)), train
            )
    return list(dict.fromkeys(best.values()))


def _start(catalog: Catalog, request: TrainRequest) -> Train:
    constants, duty = catalog.constants(), request.job.duty
    shafts = sum(not any(pair) for pair in pairwise(request.shape))
    score = constants["penalty_stage"] * (request.length - 1) + constants["penalty_countershaft"] * shafts
    load = StageLoad(duty.power_kw or 0, duty.speed_rpm, duty.min_speed_rpm, duty.peak_torque_n_m)
    return Train(request, score, load, marks=build_marks(catalog, duty, request.shape))


def _least_stage(train: Train) -> float:
    """The least that a later stage is expected to score. It is slower, so its wheels are no smaller."""
    duty = train.request.job.duty
    if not train.stages or (duty.output_speed_rpm or 0) > duty.speed_rpm or any(train.request.shape):
        return 0
    return max(train.stages[0].score - train.marks - MOST_GAIN, 0)


def _sweep(catalog: Catalog, requests: Sequence[TrainRequest], first_stride: int) -> None:
    """Try every kind, stage by stage."""
    trains, stride = [_start(catalog, request) for request in requests], first_stride
    while trains:
        attempts = []
        for train in trains:
            kinds = _kinds_at(catalog, train.request, len(train.stages))
            later = train.stages_left - 1
            bands = _bands(catalog, train, kinds, stride) if later else [(None, kinds)]
            attempts += [_Attempt(train, band, some, later * _least_stage(train)) for band, some in bands if some]
        trains, stride = _beam(catalog, [train for _, train in _extend(catalog, attempts, PROMISE)]), BANDS_A_STEP


def _nominal_attempts(catalog: Catalog, request: TrainRequest, kind: str) -> Iterator[_Attempt]:
    """First stages that leave each of the few ratios in which such a last stage is made."""
    duty, wanted = request.job.duty, request.last_band
    is_after_unit = request.shape == UNIT_AND_GIRTH_GEAR
    if not wanted or not (is_after_unit or can_take_shaft_mount(catalog, duty)):
        return
    middle_rpm, spread_rpm = sum(wanted) / 2, (wanted[1] - wanted[0]) / 2
    for last in SEARCHED[kind].last_stages(catalog, duty, is_after_unit):
        head = replace(_start(catalog, request), centre_mm=last.centre_mm)
        if request.shape == usual_shape(catalog, duty) or duty.mounting == "shaft":
            head.marks = 0
        for share in NOMINAL_SHARES:
            band = (middle_rpm - share * spread_rpm) * last.ratio, (middle_rpm + share * spread_rpm) * last.ratio
            if band[0] <= duty.speed_rpm:
                yield _Attempt(head, band, _kinds_at(catalog, request, 0))


def _seek_nominal(catalog: Catalog, requests: Sequence[TrainRequest]) -> None:
    """Trains that end in a unit to be quoted. The ladder of bands would step over most of its ratios.

    The best is found however far behind it is, unless only the best of all is wanted.
    """
    for kind in STAND_INS:
        twins = {
            request: replace(
                request, cutoff=request.cutoff if request.wants_best_alone else math.inf, best={}, rivals=[]
            )
            for request in requests
            if request.shape[1:] == (True,) and kind in stand_ins(request.job.duty)
        }
        attempts = [attempt for twin in twins.values() for attempt in _nominal_attempts(catalog, twin, kind)]
        heads = _extend(catalog, attempts, PROMISE)
        _extend(catalog, [_Attempt(train, None, [kind]) for _, train in heads], 0)
        for request, twin in twins.items():
            request.best |= twin.release()


def _reserve(model: Train, done: int) -> float:
    """The least that a train's later stages are expected to score, however the ratio is split."""
    return sum(max(stage.score - MOST_GAIN, 0) for stage in model.stages[done:])


def _refine(catalog: Catalog, requests: Sequence[TrainRequest], shaft: int) -> None:
    """Try one countershaft of each promising train at every band, with the other held at about its speed."""
    window = 1 + catalog.constants()["stage_window_pct"] / 100
    plans: dict[_Attempt, list[Train]] = {}
    for request in (request for request in requests if not request.is_far_behind):
        heads: dict[tuple[object, ...], list[Train]] = {}
        for train in sorted(request.best.values(), key=lambda train: train.order)[:MOST_REFINED]:
            if shaft + 1 < request.length and train.score <= request.bar() + PROMISE:
                heads.setdefault((train.stages[:shaft], train.kinds[shaft]), []).append(train)
        for trains in heads.values():
            stages, kinds = trains[0].stages[:shaft], trains[0].kinds[shaft : shaft + 1]
            head = reduce(Train.then, stages, _start(catalog, request))
            reserve = min(_reserve(train, shaft + 1) for train in trains)
            plans |= {
                _Attempt(head, band, some, reserve): trains for band, some in _bands(catalog, head, kinds, 1) if some
            }
    while plans:
        longer, next_plans = _extend(catalog, list(plans), 0), {}
        for attempt, train in longer:
            for model in plans[attempt]:
                done, band = len(train.stages), None
                if done + 1 < train.request.length:
                    band = model.stages[done].output_speed_rpm / window, model.stages[done].output_speed_rpm * window
                next_plans[_Attempt(train, band, model.kinds[done : done + 1], _reserve(model, done + 1))] = [model]
        plans = next_plans


def refit(catalog: Catalog, model: Train, needs: Needs) -> Train | None:
    """The best train of the same kinds, at about the same speeds, that also meets those needs."""
    request = TrainRequest(model.request.job, model.request.shape, math.inf, False, [], needs=needs)
    trains, window = [_start(catalog, request)], 1 + catalog.constants()["stage_window_pct"] / 100
    for place, stage in enumerate(model.stages):
        speed_rpm, kinds = stage.output_speed_rpm, [stage.kind.name]
        bands: list[Band | None] = [
            (speed_rpm * window ** (step - 1), speed_rpm * window ** (step + 1)) for step in (-4, -2, 0, 2, 4)
        ]
        attempts = [
            _Attempt(train, band, kinds)
            for train in trains
            for band in (bands if place + 1 < request.length else [None])
        ]
        trains = sorted((train for _, train in _extend(catalog, attempts, 0)), key=lambda train: train.score)[
            : len(bands)
        ]
    return request.release().get(model.kinds)


def search_trains(catalog: Catalog, requests: Sequence[TrainRequest]) -> list[list[Train]]:
    """For each request, the best train of each sequence of kinds that could be listed.

    Where prices decide, the next best follow: stages may share a pack, or need the same part from a short stock.
    """
    laddered = [request for request in requests if request.shape != UNIT_AND_GIRTH_GEAR]
    _sweep(catalog, laddered, BANDS_A_STEP)
    _sweep(catalog, [request for request in laddered if not request.best and request.cutoff == math.inf], 1)
    for shaft in range(max((request.length for request in laddered), default=0) - 1):
        _refine(catalog, laddered, shaft)
    _seek_nominal(catalog, requests)
    trains = []
    for request in requests:
        next_best = sorted(request.every, key=lambda train: train.order)[: request.job.top]
        trains.append(list(dict.fromkeys([*request.release().values(), *next_best])))
    return trains
