"""Random changes, calls and corrections, against a model that knows only a calendar of days and counts of minutes."""

import random
from calendar import monthrange
from collections import Counter
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal as D
from fractions import Fraction
from itertools import count
from zoneinfo import ZoneInfo

import pytest
from django.db import transaction

from ledger.accounts import account_of, lock_accounts
from ledger.catalogue.allowances_left import allowances_left
from ledger.catalogue.periodic import charge_what_is_due
from ledger.catalogue.plans import subscribe, unsubscribe
from ledger.models import Entry
from ledger.posting.corrections import refund, reprice_calls
from ledger.verify import find_faults

DAYS = [date(2028, 1, 1) + timedelta(days) for days in range(121)]  # to 30 April, with a leap day
MONTHS = [1, 2, 3, 4]
# A seat's fee, minutes to mobiles, fair use to landlines, and cap on carry-over.
OFFERS = {"Small": (9, 40, 0, 25), "Large": (25, 90, 50, 0), "Mobile": (4, 20, 0, 0)}
MOBILE, LANDLINE, PERSONAL = "447700900000", "442079460000", "447000000000"


def half_up(amount, places=0):
    return Fraction(int(amount * 10**places + Fraction(1, 2)), 10**places)


class Model:
    def __init__(self):
        self.calendar = {"plan": {}, "bundle": {}}  # by day: the change's number, the offer and the seats
        self.used = Counter()  # by pool and month
        self.changes = count()

    def change(self, line, first, name=None, seats=1):
        days = self.calendar[line]
        later = [day for day in DAYS if day >= first]
        if name and len({days.get(day) for day in later}) == 1 and days.get(first, ())[1:] == (name, seats):
            return
        held = (next(self.changes), name, seats)
        for day in later:
            days.pop(day, None)
            if name:
                days[day] = held

    def prorated(self, line, month, column, places=0):
        spans = Counter(held for day, held in self.calendar[line].items() if day.month == month)
        length = monthrange(2028, month)[1]
        return sum(
            half_up(Fraction(OFFERS[n][column] * seats * days, length), places) for (_, n, seats), days in spans.items()
        )

    def balance(self, pool, month, extra=(0, 0)):
        """What the pool has at the end of the month. `extra` is a month, and more minutes used in it."""
        granted = self.prorated("bundle" if pool == "bundle" else "plan", month, 2 if pool == "fair use" else 1)
        left = granted - self.used[pool, month] - (extra[1] if extra[0] == month else 0)
        turn, plans = date(2028, month, 1), self.calendar["plan"]
        if pool == "plan" and turn in plans and (before := plans.get(turn - timedelta(1))):
            left += max(0, min(OFFERS[before[1]][3] * before[2], self.balance(pool, month - 1, extra)))
        return left

    def take(self, pool, month, wanted, this_month):
        """As many minutes as leave no month worse off than empty."""
        later = range(month, this_month + 1)
        floors = {each: min(0, self.balance(pool, each)) for each in later}
        while wanted and any(self.balance(pool, each, (month, wanted)) < floors[each] for each in later):
            wanted -= 1
        self.used[pool, month] += wanted
        return wanted

    def call(self, day, number, minutes, this_month):
        plan, pools = self.calendar["plan"].get(day), []
        if number == LANDLINE and plan and OFFERS[plan[1]][2]:
            pools = ["fair use"]
        if number == MOBILE:
            pools = [line for line in ("bundle", "plan") if day in self.calendar[line]]
        taken = {}
        for pool in pools:
            taken[pool] = self.take(pool, day.month, minutes - sum(taken.values()), this_month)
        return taken


@pytest.mark.parametrize(("seed", "zone"), [(1, "Pacific/Auckland"), (2, "America/New_York"), (3, "Europe/London")])
def test_four_months_of_changes_and_calls(seed, zone, make_tenant, make_plan, charge, post, clock):
    dice, model, tenant = random.Random(seed), Model(), make_tenant("Acme", timezone=zone)
    plans = {
        name: make_plan(
            name,
            rules=[],
            kind="bundle" if name == "Mobile" else "plan",
            is_per_seat=True,
            monthly_fee=fee,
            monthly_tokens=minutes,
            minute_prefixes=["447"],
            excluded_prefixes=["4470"],
            unlimited_prefixes=["442"] if fair_use else [],
            fair_use_minutes=fair_use,
            carry_over_cap=cap,
        )
        for name, (fee, minutes, fair_use, cap) in OFFERS.items()
    }
    calls, costs = {}, {}

    def at(day, hour):
        return datetime.combine(day, time(hour, 30), ZoneInfo(zone)).astimezone(UTC)

    for step, today in enumerate(DAYS[:118:3]):
        clock(f"{at(today, 23):%Y-%m-%d %H:%M}")
        if step == 0 or dice.random() < 0.4:
            first = dice.choice([day for day in DAYS if day.month == today.month or 0 < (day - today).days < 9])
            name, seats = dice.choice(["Small", "Small", "Small", "Large", "Mobile", None]), dice.randint(1, 3)
            if name:
                subscribe(tenant, plans[name], starts_on=first, seats=seats)
                model.change("bundle" if name == "Mobile" else "plan", first, name, seats)
            elif first.day > 1:
                unsubscribe(tenant, first - timedelta(1))
                model.change("plan", first)
        if dice.random() < 0.5:
            charge_what_is_due(tenant.pk)

        batch = []
        for _ in range(dice.choice([1, 1, 3])):
            day = max(DAYS[0], today - timedelta(dice.choice([0, 0, 1, 12, 40])))
            number, minutes = dice.choice([MOBILE, MOBILE, LANDLINE, PERSONAL]), dice.randint(1, 22)
            batch.append(
                charge(tenant, D(minutes) / 10, minutes * 60 - 7, at=at(day, dice.choice([0, 23])), number=number)
            )
            taken = model.call(day, number, minutes, today.month)
            calls[batch[-1].call_id] = (day.month, minutes, taken)
            costs[batch[-1].call_id] = Fraction(minutes - sum(taken.values()), 10)
        post(*batch)

        if dice.random() < 0.3:
            month, minutes, taken = calls.pop(call_id := dice.choice(list(calls)))
            if dice.random() < 0.5:
                refund(Entry.objects.get(call_id=call_id), idempotency_key=f"refund-{call_id}")
                costs[call_id] = 0
                model.used.subtract({(pool, month): part for pool, part in taken.items()})
            else:
                with transaction.atomic():
                    reprice_calls(lock_accounts([tenant.pk]), {call_id: D(minutes) / 5}, reason="Dearer")
                costs[call_id] *= 2

        if today in model.calendar["plan"]:
            left = next(each.left for each in allowances_left(account_of(tenant.pk)) if not each.is_unlimited)
            assert left == max(0, model.balance("plan", today.month)), today

    charge_what_is_due(tenant.pk)
    fees, paid = Counter(), Counter()
    for entry in Entry.objects.filter(tenant=tenant):
        if entry.call_id:
            paid[entry.call_id] -= Fraction(entry.amount)
        else:
            fees[entry.started_at.astimezone(tenant.zone).month] -= Fraction(entry.amount)
    assert dict(paid) == costs
    assert [fees[month] for month in MONTHS] == [
        sum(model.prorated(line, month, 0, places=4) for line in model.calendar) for month in MONTHS
    ]
    in_april = sum(max(0, model.balance(pool, 4)) for pool in ("plan", "bundle", "fair use"))
    assert account_of(tenant.pk).token_balance == in_april
    assert sum(model.used.values()) > 100
    assert list(find_faults()) == []
