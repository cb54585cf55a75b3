"""Booking discounts and shortfalls. It books the difference to what is due, so repeating it does no harm."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from typing import Any

from django.db import transaction

from ledger.accounts import lock_accounts
from ledger.catalogue.ahead import just_before
from ledger.catalogue.discounts import tally
from ledger.catalogue.discounts.arithmetic import TallyRole, TallySum, cost_type_of
from ledger.catalogue.discounts.months import Due, Month
from ledger.catalogue.discounts.shortened import moves_of
from ledger.models import Account, Discount, Entry, Kind, MinimumSpend, Tally
from ledger.months import DAY, add_months, last_day_of_month, today_in
from ledger.posting import steps
from ledger.posting.corrections import credit_charges
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.nets import nets_of
from ledger.wording import describe
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

TENANTS_IN_A_STEP = 25
_NOTES = (TallyRole.CREDITED, TallyRole.RETURNED)
# A month is never settled as of an earlier day than it has been.
_SETTLED = (TallyRole.DISCOUNT, TallyRole.SHORTFALL)


def settle_agreements(tenant_ids: Collection[int], until: date | None = None) -> None:
    """On the charges that are dated up to that day, or else up to the end of each tenant's last month."""
    with acting_for(*tenant_ids):
        agreed = list(Tenant.objects.filter(pk__in=tenant_ids, tally__isnull=False).order_by("pk"))
    for batch in steps.batches(agreed, TENANTS_IN_A_STEP):
        with steps.step(), settling(batch, until):
            pass


def settle_finished_months() -> None:
    """Once a day for each tenant, so that late calls are allowed for even where no billing run follows."""
    tallies = Tally.objects.select_related("tenant")
    settle_agreements([each.tenant_id for each in tallies if each.settled_on != today_in(each.tenant.zone)])


@contextmanager
def settling(tenants: Sequence[Tenant], until: date | None = None) -> Iterator[None]:
    """Holds the accounts' locks while the block changes their agreements, and then books what follows.

    Booked entries never change, so all but the last few are summed before the locks are taken.
    """
    by_id = {tenant.pk: tenant for tenant in tenants}
    with acting_for(*by_id), transaction.atomic():
        counted = dict(Tally.objects.filter(pk__in=by_id).values_list("pk", "last_sequence"))
        read_to = dict(Account.objects.filter(pk__in=by_id).values_list("pk", "last_sequence"))
        sums = tally.sum_ranges(by_id, counted, read_to)
        accounts = lock_accounts(by_id)
        yield
        tallies = Tally.objects.in_bulk(list(by_id))
        # Where someone else has counted meanwhile, what we read is dropped.
        ours = {pk for pk, each in tallies.items() if each.last_sequence == counted.get(pk, 0)}
        after = {pk: read_to.get(pk, 0) if pk in ours else each.last_sequence for pk, each in tallies.items()}
        sums = [each for each in sums if each.tenant_id in ours]
        sums += tally.sum_ranges(by_id, after, {pk: accounts[pk].last_sequence for pk in tallies})
        tally.store(sums)
        for each in sums:
            tallies[each.tenant_id].open_from = min(tallies[each.tenant_id].open_from, each.month)
        _settle([_Settlement(by_id[pk], accounts[pk], each, until) for pk, each in tallies.items()])


def reopen(tenant: Tenant, since: date) -> None:
    """Call it inside `settling`, when an agreement has changed from this day on."""
    # A year's rental that pays for that day may have been charged twelve months before.
    month = add_months(since.replace(day=1), -12)
    Tally.objects.get_or_create(tenant=tenant, defaults={"open_from": month})
    Tally.objects.filter(tenant=tenant, open_from__gt=month).update(open_from=month)


def _settle(settlements: Sequence["_Settlement"]) -> None:
    by_id = {each.tenant.pk: each for each in settlements}
    stored = tally.load({pk: each.first_month for pk, each in by_id.items()})
    for row in (*stored, *moves_of(each.tenant for each in settlements)):
        by_id[row.tenant_id].sums[row.month].append(row)
    for kind in (Discount, MinimumSpend):
        for agreement in kind.objects.filter(tenant__in=by_id):
            by_id[agreement.tenant_id].agreements.append(agreement)
    entry_batch = EntryBatch()
    refunds = [(each, *refund) for each in settlements for refund in each.book(entry_batch)]
    entry_batch.write()
    for settlement, due, at in refunds:
        settlement.refund_shortfall(due, at)
    Tally.objects.bulk_create(
        [each.tally for each in settlements],
        update_conflicts=True,
        unique_fields=["tenant"],
        update_fields=["last_sequence", "open_from", "settled_on"],
    )


class _Settlement:
    """One locked account's open months."""

    def __init__(self, tenant: Tenant, account: Account, own_tally: Tally, until: date | None) -> None:
        self.tenant, self.account, self.tally, self.today = tenant, account, own_tally, today_in(tenant.zone)
        self.until = until or self.today.replace(day=1) - DAY
        self.first_month = min(own_tally.open_from, self.until.replace(day=1))
        self.sums: dict[date, list[TallySum]] = defaultdict(list)
        self.agreements: list[Discount | MinimumSpend] = []
        own_tally.last_sequence, own_tally.settled_on = account.last_sequence, self.today

    def book(self, entry_batch: EntryBatch) -> Iterator[tuple[Due, datetime]]:
        """Yields the shortfalls that have shrunk, which are corrections and so need the batch written first."""
        month = self.first_month
        self.tally.open_from = min(self.until + DAY, self.today).replace(day=1)
        # The month after `until` has charges already where rentals are billed ahead.
        while month <= self.until + DAY:
            sums = self.sums[month]
            days = [each.dated_on for each in sums if each.role not in _NOTES]
            if max(days, default=month) > self.until:
                self.tally.open_from = min(self.tally.open_from, month)
            last = min(self.until, max([last_day_of_month(month), *(day for day in days if day <= self.until)]))
            # A rental that is billed ahead takes its discount with it, onto the invoice before.
            for day in sorted({last, month - DAY if min(days, default=month) < month else last}):
                if not any(each.dated_on > day and each.role in _SETTLED for each in sums):
                    yield from self._book_month(entry_batch, month, day)
            month = add_months(month, 1)

    def _book_month(self, entry_batch: EntryBatch, month: date, day: date) -> Iterator[tuple[Due, datetime]]:
        """On what is dated up to that day. A credit note is on no period's document, so its date does not matter."""
        zone, has_ended = self.tenant.zone, last_day_of_month(month) <= day
        sums = [each for each in self.sums[month] if each.dated_on <= day or (has_ended and each.role in _NOTES)]
        at = min(just_before(day + DAY, zone), entry_batch.now)
        for due in Month(month, self.tenant.currency, sums, self.agreements).dues(min(day, self.today - DAY)):
            if isinstance(due.agreement, Discount):
                self._book_discount(entry_batch, due, month, day, at)
            elif due.amount > 0:
                self._add(entry_batch, Kind.SHORTFALL, -due.amount, due, at, idempotency_key=self._key(due, True))
            else:
                yield due, at

    def refund_shortfall(self, due: Due, at: datetime) -> None:
        keyed = Entry.objects.filter(tenant=self.tenant, idempotency_key__startswith=self._key(due))
        amount, reason = -due.amount, describe(due.facts, self.tenant.currency)
        for net in nets_of(keyed):
            if (part := min(amount, net.credit)) > 0:
                parts = {net.charge_id: part}
                credit_charges(self.account, parts, reason=reason, kind=Kind.SHORTFALL_REFUND, facts=due.facts, at=at)
                amount -= part

    def _book_discount(self, entry_batch: EntryBatch, due: Due, month: date, day: date, at: datetime) -> None:
        if day < month:
            due.facts["is_ahead"] = True
        for part, credit in due.by_part.items():
            of_part = due._replace(facts=due.facts | {"part": part})
            self._add(entry_batch, Kind.DISCOUNT, credit, of_part, at, cost_type=cost_type_of(part))
            booked = TallySum(self.tenant.pk, month, day, TallyRole.DISCOUNT, part, due.agreement.pk, day, day, -credit)
            self.sums[month].append(booked)

    def _add(self, entry_batch: EntryBatch, kind: Kind, credit: int, due: Due, at: datetime, **columns: str) -> None:
        if credit:
            text = describe(due.facts, self.tenant.currency)
            said: dict[str, Any] = {"description": text, "facts": due.facts, "source_id": due.agreement.pk, **columns}
            entry_batch.add(self.account, kind, credit=credit, started_at=at, **said)

    def _key(self, due: Due, is_new: bool = False) -> str:
        return f"shortfall:{due.agreement.pk}:{due.facts['month']}:{self.account.last_sequence if is_new else ''}"
