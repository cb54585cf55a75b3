"""Pairs a supplier's calls with ours, one to one, by number and time. No database."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from operator import attrgetter
from typing import NamedTuple

from rating.scopes import OUTBOUND
from rating.terms import Terms

CLOCK_SLACK_SECONDS = 5
LENGTH_SLACK_SECONDS = 2
LARGEST_OFFSET_SECONDS = 26 * 3600  # between the two furthest time zones

_KEY_DIGITS = 7
_OFFSET_SAMPLE = 1000
_MOST_CANDIDATES = 500
_DEEPEST_RESHUFFLE = 8

_by_start = attrgetter("start")


@dataclass(slots=True, eq=False)
class Leg:
    """A call as one side recorded it."""

    reference: int  # the line of their file, or our call's id
    number: str
    caller: str
    start: int  # seconds since the epoch, by that side's clock
    seconds: int
    cost: Decimal | None = None
    ring_seconds: int = 0
    billed_seconds: int = 0
    terms: Terms | None = None
    direction: str = OUTBOUND
    digits: str = field(init=False)

    def __post_init__(self) -> None:
        # What is left of a national number is the end of its international form.
        self.digits = "".join(filter(str.isdigit, self.number)).lstrip("0")


class Clock(NamedTuple):
    """How their times relate to ours."""

    offset_seconds: int = 0
    from_dialling: bool = False  # their time is when the call was dialled, not when it was answered

    def our_time(self, ours: Leg) -> int:
        return ours.start - (ours.ring_seconds if self.from_dialling else 0) + self.offset_seconds


class Pairing(NamedTuple):
    clock: Clock
    pairs: dict[Leg, Leg]  # theirs to ours
    repeats: dict[Leg, Leg]  # theirs, to our call that another of their rows has already charged for


def same_length(theirs: Leg, ours: Leg) -> bool:
    """Some carriers print the seconds that they billed rather than those talked."""
    return ours.seconds > 0 and (
        abs(theirs.seconds - ours.seconds) <= LENGTH_SLACK_SECONDS or theirs.seconds == ours.billed_seconds
    )


def pair_calls(theirs: Sequence[Leg], ours: Sequence[Leg]) -> Pairing:
    ours_by_number = _by_number(ours)
    pairing = Pairing(find_clock(theirs, ours_by_number), {}, {})
    for key, their_legs in _by_number(theirs).items():
        if our_legs := ours_by_number.get(key):
            _pair_one_number(their_legs, our_legs, pairing)
    return pairing


def find_clock(theirs: Sequence[Leg], ours_by_number: dict[str, list[Leg]]) -> Clock:
    """Each of a sample of their calls votes for the gap to every call of ours that it could be."""
    votes: dict[bool, Counter[int]] = {False: Counter(), True: Counter()}
    for leg in theirs[:: max(1, len(theirs) // _OFFSET_SAMPLE)]:
        same_number = ours_by_number.get(leg.digits[-_KEY_DIGITS:], [])
        first = bisect_left(same_number, leg.start - LARGEST_OFFSET_SECONDS, key=_by_start)
        last = bisect_right(same_number, leg.start + LARGEST_OFFSET_SECONDS, key=_by_start)
        nearby = same_number[first:last]
        candidates = ([ours for ours in nearby if same_length(leg, ours)] or nearby)[:_MOST_CANDIDATES]
        for ours in candidates:
            votes[False][leg.start - ours.start] += _MOST_CANDIDATES // len(candidates)
            votes[True][leg.start - ours.start + ours.ring_seconds] += _MOST_CANDIDATES // len(candidates)
    peaks = [(*_peak(gaps), from_dialling) for from_dialling, gaps in votes.items() if gaps]
    if not peaks:
        return Clock()
    _, offset, from_dialling = max(peaks, key=lambda peak: peak[0])
    return Clock(offset, from_dialling)


def _peak(votes: Counter[int]) -> tuple[int, int]:
    """The votes in the best window of gaps, and the gap at its centre of weight."""

    def window(centre: int) -> range:
        return range(centre - CLOCK_SLACK_SECONDS, centre + CLOCK_SLACK_SECONDS + 1)

    weight, _, centre = max((sum(votes[gap] for gap in window(centre)), -abs(centre), centre) for centre in votes)
    return weight, round(sum(gap * votes[gap] for gap in window(centre)) / weight)


def _by_number(legs: Iterable[Leg]) -> dict[str, list[Leg]]:
    groups = defaultdict(list)
    for leg in sorted(legs, key=_by_start):
        groups[leg.digits[-_KEY_DIGITS:]].append(leg)
    return groups


def _pair_one_number(theirs: list[Leg], ours: list[Leg], pairing: Pairing) -> None:
    our_time = pairing.clock.our_time
    ours = sorted(ours, key=our_time)
    times = [our_time(leg) for leg in ours]
    nearby: dict[Leg, list[Leg]] = {}
    for leg in theirs:
        first = bisect_left(times, leg.start - CLOCK_SLACK_SECONDS)
        last = min(bisect_right(times, leg.start + CLOCK_SLACK_SECONDS), first + _MOST_CANDIDATES)
        nearby[leg] = [call for call in ours[first:last] if _one_ends_the_other(leg.digits, call.digits)]
        if len(nearby[leg]) > 1:
            nearby[leg].sort(key=lambda call: _distance(leg, call, our_time(call)))

    # Calls of the same length pair off first, so that a disputed row cannot take the partner of a sound one.
    taken: dict[Leg, Leg] = {}
    for leg in theirs:
        _claim(leg, lambda each: [call for call in nearby[each] if same_length(each, call)], taken, set())
    paired = set(taken.values())
    for leg in theirs:
        if leg in paired:
            continue
        if charged := next((call for call in nearby[leg] if call in taken and _is_repeat(leg, taken[call])), None):
            pairing.repeats[leg] = charged
        elif free := next((call for call in nearby[leg] if call not in taken), None):
            taken[free] = leg
    pairing.pairs.update((leg, call) for call, leg in taken.items())


def _claim(leg: Leg, partners: Callable[[Leg], list[Leg]], taken: dict[Leg, Leg], tried: set[Leg]) -> bool:
    """Take a free partner, or one whose holder can move to another: among redials the nearest is not always right."""
    candidates = partners(leg)
    for call in candidates:
        if call not in taken:
            taken[call] = leg
            return True
    for call in candidates:
        if call not in tried and len(tried) < _DEEPEST_RESHUFFLE:
            tried.add(call)
            if _claim(taken[call], partners, taken, tried):
                taken[call] = leg
                return True
    return False


def _distance(theirs: Leg, ours: Leg, our_time: int) -> tuple[bool, bool, int]:
    other_caller = theirs.caller[-_KEY_DIGITS:] != ours.caller[-_KEY_DIGITS:]
    return ours.seconds == 0, other_caller, abs(theirs.start - our_time) + abs(theirs.seconds - ours.seconds)


def _is_repeat(leg: Leg, earlier: Leg) -> bool:
    return leg.caller == earlier.caller and abs(leg.seconds - earlier.seconds) <= LENGTH_SLACK_SECONDS


def _one_ends_the_other(first: str, second: str) -> bool:
    return first.endswith(second) or second.endswith(first)
