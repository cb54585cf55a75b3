"""Calls with an office's rhythm: two busy spells a day, a lull at lunch, and quiet weekends."""

from collections.abc import Iterator
from datetime import UTC, datetime, time, timedelta
from decimal import Decimal
from random import Random
from uuid import UUID

from cdrs.record import ANSWERED, BUSY, FAILED, INBOUND, NO_ANSWER, OUTBOUND, CallRecord
from ledger.demo.customers import DESKS
from rating.demo.destinations import DESTINATIONS, UNPRICED, Destination
from rating.demo.prices import MAIN_TRUNK, SECOND_TRUNK
from tenants.demo import Customer

_BY_HOUR = [0, 0, 0, 0, 0, 1, 2, 8, 40, 85, 100, 92, 55, 60, 84, 88, 70, 42, 16, 8, 4, 2, 1, 0]
_BY_WEEKDAY = [1.08, 1.05, 1.0, 0.98, 0.86, 0.2, 0.1]
_GROWTH_A_DAY = 0.004
_OUTCOMES = {
    (ANSWERED, "NORMAL_CLEARING", 16): 72,
    (NO_ANSWER, "NO_ANSWER", 19): 17,
    (BUSY, "USER_BUSY", 17): 8,
    (FAILED, "UNALLOCATED_NUMBER", 1): 3,
}


def calls_of(customer: Customer, since: datetime, until: datetime) -> list[CallRecord]:
    chance = Random(customer.profile.name)
    calls = [_call(customer, dialled_at, chance) for dialled_at in _moments(customer, since, until, chance)]
    finished = [call for call in calls if call.ended_at and since <= call.started_at and call.ended_at <= until]
    return sorted(finished, key=lambda call: call.started_at)


def _moments(customer: Customer, since: datetime, until: datetime, chance: Random) -> Iterator[datetime]:
    for number in range((until - since).days + 2):
        day = since.date() + timedelta(days=number)
        usual = customer.profile.calls_a_day * _BY_WEEKDAY[day.weekday()] * (1 + _GROWTH_A_DAY * number)
        for hour in chance.choices(range(24), _BY_HOUR, k=round(usual * chance.uniform(0.85, 1.15))):
            local = datetime.combine(day, time(hour, chance.randrange(60), chance.randrange(60)), customer.tenant.zone)
            yield local.astimezone(UTC)


def _call(customer: Customer, dialled_at: datetime, chance: Random) -> CallRecord:
    (disposition, cause, q850), *_ = chance.choices(list(_OUTCOMES), list(_OUTCOMES.values()))
    answered = disposition == ANSWERED
    ring_seconds = chance.randint(2, 14) if answered else chance.randint(1, 30)
    talk_seconds = min(5400, 1 + int(chance.lognormvariate(4.9, 1.0))) if answered else 0
    desk, other_desk = chance.sample(list(DESKS), 2)
    call = CallRecord(
        uuid=str(UUID(int=chance.getrandbits(128), version=4)),
        caller_number=customer.profile.number,
        destination_number=_number(_far_end(customer, chance), chance),
        started_at=dialled_at + timedelta(seconds=ring_seconds if answered else 0),
        ended_at=dialled_at + timedelta(seconds=ring_seconds + talk_seconds),
        duration_seconds=talk_seconds,
        ring_seconds=ring_seconds,
        disposition=disposition,
        direction=OUTBOUND,
        extension_number=desk,
        hangup_cause=cause,
        q850_cause=q850,
        pdd=Decimal(chance.randint(400, 2600)).scaleb(-3),
        mos=Decimal(chance.randint(385, 445)).scaleb(-2) if answered else None,
        details={"read_codec": "PCMA", "write_codec": "PCMA"},
    )
    kind = chance.random()
    if kind < 0.07:
        call.caller_number, call.destination_number = desk, other_desk
    elif kind < 0.25:
        call.direction, call.extension_number = INBOUND, None
        call.caller_number, call.destination_number = call.destination_number, call.caller_number
    else:
        call.trunk = MAIN_TRUNK if chance.random() < 0.75 else SECOND_TRUNK
    return call


def _far_end(customer: Customer, chance: Random) -> Destination:
    draw = chance.random()
    # Only one tenant calls where no rate reaches, so that the others' bills are complete.
    if draw < 0.004 and customer.profile.country == "IE":
        return UNPRICED
    at_home = [each for each in DESTINATIONS if each.country == customer.profile.country]
    choices = at_home if draw < 0.62 else DESTINATIONS
    return chance.choices(choices, [each.popularity for each in choices])[0]


def _number(destination: Destination, chance: Random) -> str:
    missing = destination.digits - len(destination.prefix)
    return f"+{destination.prefix}{chance.randrange(2 * 10 ** (missing - 1), 10**missing)}"


def break_in(customer: Customer, until: datetime) -> Iterator[CallRecord]:
    """A stolen phone tries a satellite range again and again, and gets nowhere."""
    for attempt in range(12):
        yield CallRecord(
            uuid=f"break-in-{attempt}",
            caller_number=customer.profile.number,
            destination_number=f"+8816310000{attempt:02}",
            started_at=until - timedelta(minutes=200 - 2 * attempt),
            duration_seconds=0,
            disposition=FAILED,
            direction=OUTBOUND,
            extension_number="205",
            hangup_cause="CALL_REJECTED",
            q850_cause=21,
        )
