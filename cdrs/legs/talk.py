"""How long a channel was up, from rows that each show a stretch of it."""

from collections.abc import Sequence
from typing import NamedTuple

from cdrs.legs.leg import Leg


class Talk(NamedTuple):
    first: Leg  # the row in which it was answered
    started: int
    seconds: int
    last: Leg


def talk_in(legs: Sequence[Leg], *, switch_answers: bool = False) -> Talk | None:
    """Once a channel is up, all of each later row counts, also while it hears another phone ring.

    `switch_answers` is for a caller, whom a menu may have answered in a row that is marked as not answered.
    """
    answers = [(moment, leg) for leg in legs if (moment := _answered_at(leg, switch_answers)) is not None]
    if not answers:
        return None
    started = min(moment for moment, _ in answers)
    # The rows of phones that rang together may disagree by a second.
    started, first = min(
        (answer for answer in answers if answer[0] <= started + 1),
        key=lambda answer: (not answer[1].is_answered, answer[0], -answer[1].ended, answer[1].row.uuid),
    )
    seconds, last = first.ended - started, first
    for leg in sorted(legs, key=lambda leg: (leg.dialled, -leg.ended, leg.row.uuid)):
        if leg.ended <= last.ended or (not leg.is_answered and leg.ended <= started + 1):
            continue
        is_next = leg.dialled >= last.ended - 1
        # Where two rows overlap, the second that their cut-off fractions may add is left to the customer.
        seconds += leg.ended - leg.dialled if is_next else leg.ended - last.ended - 1
        last = leg
    if last is first:
        return Talk(first, started, seconds, last)
    # Each row loses a fraction, so many rows lose whole seconds. The clock bounds the total from both sides.
    if last.exact_end:
        span = last.exact_end - started
        return Talk(first, started, min(max(seconds, span - 1), span), last)
    return Talk(first, started, max(seconds, last.ended - started - 2), last)


def _answered_at(leg: Leg, switch_answers: bool) -> int | None:
    if leg.is_answered:
        return leg.started
    up = leg.channels.seconds_up
    return leg.ended - min(int(up), leg.ring) if switch_answers and up.isdecimal() else None
