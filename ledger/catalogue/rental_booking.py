"""Bringing the ledger in step with one recurring item: its periods, its changes and its end."""

from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import Any

from billing_portal.money import from_micros, round_to_minor_unit, to_micros
from ledger.catalogue.ahead import just_before
from ledger.catalogue.rental_terms import (
    NOTHING,
    Days,
    Difference,
    Rental,
    Schedule,
    Step,
    differences,
    period_around,
    periods_over,
    price_of,
)
from ledger.models import Account, Entry, ItemChange, Kind, RecurringItem, Term
from ledger.months import DAY, start_of_day, today_in
from ledger.posting.corrections import credit_charges
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.nets import nets_of
from ledger.wording import LineKind, describe, figure
from rating.pricing import Rounding


def schedule_of(item: RecurringItem, changes: list[ItemChange]) -> Schedule:
    first = Rental(item.quantity, item.unit_price)
    if item.first_quantity is not None and item.first_unit_price is not None:
        first = Rental(item.first_quantity, item.first_unit_price)
    steps = [Step(each.starts_on, each.quantity, each.unit_price) for each in changes]
    return Schedule(item.starts_on, item.ends_on or date.max, first, steps)


class ItemBooks:
    """For an item whose account is locked. What it charges is in `entry_batch` until `write`."""

    def __init__(self, account: Account, item: RecurringItem, is_billed_ahead: bool = False) -> None:
        self.account, self.item, self.entry_batch = account, item, EntryBatch()
        self.is_billed_ahead = is_billed_ahead and item.timing == RecurringItem.Timing.ADVANCE
        self.zone, self.currency = item.tenant.zone, item.tenant.currency
        self.today = today_in(self.zone)
        self.rounding = Rounding(item.tenant.rounding_mode, item.tenant.rounding_places)

    @cached_property
    def changes(self) -> list[ItemChange]:
        return list(self.item.changes.all())

    @property
    def schedule(self) -> Schedule:
        """As far as the ledger reflects it."""
        return schedule_of(self.item, [each for each in self.changes if each.is_booked])

    def catch_up(self) -> None:
        item = self.item
        self._book_changes(self.today)
        if item.is_setup_due and item.starts_on <= self.today:
            facts = self._facts(
                LineKind.SETUP_FEE, Rental(self.schedule.agreed_on(item.starts_on).quantity, item.setup_fee)
            )
            amount = facts["quantity"] * to_micros(item.setup_fee)
            self._charge(Kind.ONE_OFF, amount, facts, self._start_of(item.starts_on), "setup")
            self._store(is_setup_due=False)
        while item.uncharged_from <= (item.ends_on or date.max):
            period = period_around(item.uncharged_from, item.term, item.starts_on)
            days = period.within(item.uncharged_from, item.ends_on or date.max)
            if self.today < self._due_on(days):
                break
            self._book_changes(days.first)
            self._charge_period(period, days)
            self._store(uncharged_from=days.last + DAY)
        self.write()

    def end(self, ends_on: date) -> None:
        """A day before the item's first cancels it, with its set-up fee."""
        item, old = self.item, self.schedule
        item.ends_on = max(ends_on, item.starts_on - DAY)
        item.save(update_fields=["ends_on"])
        self._correct(old, replace(old, ends_on=ends_on), ends_on + DAY)
        if ends_on < item.starts_on:
            self._store(is_setup_due=False)
            fees = {each.pk: -each.credit for each in self._entries("setup")}
            credit_charges(self.account, fees, reason=f"{item.description} was cancelled", kind=Kind.REFUND)

    def charge_for_leaving(self) -> None:
        """On its last day's terms, but for no fewer than it began with. An earlier end again charges the difference."""
        item = self.item
        if not (
            item.ends_on and item.minimum_term_ends_on and item.starts_on <= item.ends_on < item.minimum_term_ends_on
        ):
            return
        rest = Days(item.ends_on + DAY, item.minimum_term_ends_on)
        schedule = schedule_of(item, self.changes)
        last = schedule.agreed_on(item.ends_on)
        rental = Rental(max(last.quantity, schedule.agreed_on(item.starts_on).quantity), last.unit_price)
        periods, unserved = periods_over(rest, item.term, item.starts_on), Schedule(*rest, rental)
        base = from_micros(sum(price_of(unserved.over(period), self.rounding) for period in periods))
        total = round_to_minor_unit(base * item.leaving_percent / 100 + item.leaving_fee, self.currency)
        amount = to_micros(total) + sum(each.credit for each in self._entries("leaving"))
        facts = self._facts(LineKind.LEAVING_CHARGE, None, rest) | {
            "term": item.term,
            "units": rental.quantity,
            "term_price": figure(rental.unit_price),
            "base": figure(base),
            "percent": figure(item.leaving_percent),
            "fee": figure(item.leaving_fee),
            "total": figure(total),
        }
        if rental != last:
            facts["is_first_quantity"] = True
        if amount > 0:
            self._charge(Kind.LEAVING_CHARGE, amount, facts, self._start_of(item.ends_on), f"leaving:{item.ends_on}")
            self.write()

    def write(self) -> None:
        self.entry_batch.write()
        self.entry_batch = EntryBatch()

    def _is_ahead(self, first: date) -> bool:
        # Or a customer who joins in April would get an invoice for March.
        was_known = first > self.item.starts_on or self.item.created_at < self._start_of(first.replace(day=1))
        return self.is_billed_ahead and was_known and self.item.term != Term.ONCE

    def _due_on(self, days: Days) -> date:
        if self.item.timing == RecurringItem.Timing.ARREARS:
            return days.last + DAY
        return days.first.replace(day=1) if self._is_ahead(days.first) else days.first

    def _charge_period(self, period: Days, days: Days) -> None:
        """At the terms of its first day. A change within it is a line of its own, whenever it was asked for."""
        item, schedule = self.item, self.schedule
        flat = Schedule(*days, schedule.agreed_on(days.first))
        kind, line = (Kind.ONE_OFF, LineKind.SALE) if item.term == Term.ONCE else (Kind.RECURRING, LineKind.RENTAL)
        facts, at = self._facts(line, flat.first, days, period), self._start_of(days.first)
        if self._is_ahead(days.first):
            facts["is_ahead"], at = True, just_before(days.first.replace(day=1), self.zone)
        elif item.timing == RecurringItem.Timing.ARREARS:
            at = self._start_of(max(days.first, days.last.replace(day=1)))
        amount = price_of(flat.over(period), self.rounding)
        self._charge(kind, amount, facts, at, str(days.first), self._start_of(days.last + DAY))
        if schedule.steps:
            self._correct_period(period, flat, schedule)

    def _book_changes(self, until: date) -> None:
        for change in self.changes:
            if not change.is_booked and change.starts_on <= until:
                # A price rise is withdrawn without the account's lock, so its change may be gone by now.
                if not ItemChange.objects.filter(pk=change.pk).update(is_booked=True):
                    continue
                old, change.is_booked = self.schedule, True
                new = self.schedule
                self._correct(old, new, change.starts_on)
                quantity, unit_price = new.agreed_on(date.max)
                first = {"first_quantity": old.first.quantity, "first_unit_price": old.first.unit_price}
                self._store(quantity=quantity, unit_price=unit_price, **first)

    def _correct(self, old: Schedule, new: Schedule, since: date) -> None:
        item = self.item
        charged = Days(max(since, item.starts_on), item.uncharged_from - DAY)
        for period in periods_over(charged, item.term, item.starts_on):
            self._correct_period(period, old, new)

    def _correct_period(self, period: Days, old: Schedule, new: Schedule) -> None:
        first = max(period.first, self.item.starts_on)
        for difference in differences(period, old, new, self.rounding):
            self.write()
            charges = self._entries(str(first))
            facts, at = self._facts_of(difference, period), self._start_of(difference.days.first)
            if difference.amount > 0:
                key = f"{first}:{len(charges)}"
                at = max([at, *(each.started_at for each in charges[:1])])
                self._charge(
                    Kind.RECURRING, difference.amount, facts, at, key, self._start_of(difference.days.last + DAY)
                )
            elif difference.new == NOTHING:
                self._refund_after_end(charges, -difference.amount, facts, new.ends_on)
            else:
                self._give_back(charges, -difference.amount, facts, Kind.PRORATION, describe(facts, self.currency), at)
        self.write()

    def _refund_after_end(self, charges: list[Entry], amount: int, facts: dict[str, Any], ends_on: date) -> None:
        item = self.item
        if item.product_id or item.first_quantity or any("is_ahead" in (each.facts or ()) for each in charges):
            # Dated on the last day, so that it is on the last invoice.
            self._give_back(
                charges, amount, facts, Kind.PRORATION, describe(facts, self.currency), self._start_of(ends_on)
            )
        else:
            self._give_back(charges, amount, facts, Kind.REFUND, f"{item.description} ended on {ends_on}", None)

    def _give_back(
        self, charges: list[Entry], amount: int, facts: dict[str, Any], kind: Kind, reason: str, at: datetime | None
    ) -> None:
        """Off the period's charges, and never more than refunds and credit notes have left of them."""
        for net in nets_of(Entry.objects.filter(pk__in=[each.pk for each in charges])):
            if (part := min(amount, net.credit)) > 0:
                credit_charges(self.account, {net.charge_id: part}, reason=reason, kind=kind, facts=facts, at=at)
                amount, facts = amount - part, facts | {"is_continued": True}

    def _facts_of(self, difference: Difference, period: Days) -> dict[str, Any]:
        days, old, new, _ = difference
        if new == NOTHING:
            return self._facts(LineKind.RENTAL_UNUSED, old, days, period)
        has_both = old.quantity != new.quantity and old.unit_price != new.unit_price
        return self._facts(LineKind.RENTAL_CHANGE, new, days, period) | {
            "quantity": None if has_both else abs(new.quantity - old.quantity) or new.quantity,
            "old_quantity": old.quantity,
            "new_quantity": new.quantity,
            "old_unit_price": figure(old.unit_price),
        }

    def _facts(
        self, line: LineKind, rental: Rental | None, days: Days | None = None, period: Days | None = None
    ) -> dict[str, Any]:
        item = self.item
        facts: dict[str, Any] = {"line": line, "name": item.description}
        if item.product_id:
            facts["product_id"] = item.product_id
        if item.revenue_category:
            facts["revenue_category"] = item.revenue_category
        if rental:
            facts |= {"quantity": rental.quantity, "unit_price": figure(rental.unit_price)}
        if days:
            facts |= {"first_day": days.first.isoformat(), "last_day": days.last.isoformat()}
        if period and item.term != Term.ONCE:
            facts |= {"term": item.term, "period_days": period.length}
        return facts

    def _charge(
        self, kind: Kind, amount: int, facts: dict[str, Any], at: datetime, key: str, until: datetime | None = None
    ) -> None:
        self.entry_batch.add(
            self.account,
            kind,
            credit=-amount,
            units=facts.get("quantity") or 0,
            credit_per_unit=to_micros(Decimal(facts.get("unit_price", 0))),
            description=describe(facts, self.currency),
            facts=facts,
            started_at=at,
            ended_at=until,
            source_id=self.item.pk,
            idempotency_key=f"recurring:{self.item.pk}:{key}",
        )

    def _entries(self, key: str) -> list[Entry]:
        keyed = Entry.objects.filter(tenant_id=self.item.tenant_id, idempotency_key__isnull=False)
        found = keyed.filter(idempotency_key__startswith=f"recurring:{self.item.pk}:{key}")
        return sorted(found, key=lambda entry: entry.sequence or 0)

    def _store(self, **values: Any) -> None:
        vars(self.item).update(values)
        RecurringItem.objects.filter(pk=self.item.pk).update(**values)

    def _start_of(self, day: date) -> datetime:
        return start_of_day(day, self.zone)
