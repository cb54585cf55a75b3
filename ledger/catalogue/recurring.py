"""Recurring items, charged by the calendar month and prorated by the day."""

from datetime import date, timedelta
from decimal import Decimal

from django.db.models import F, Q
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import MICROS_PER_UNIT, to_micros
from ledger.accounts import locked_account
from ledger.models import Account, Entry, Kind, RecurringItem
from ledger.months import last_day_of_month, start_of_day
from ledger.posting.booking import digest_of
from ledger.posting.corrections import credit_charges
from ledger.posting.entry_batch import EntryBatch
from rating.pricing import Rounding
from tenants.models import Tenant

DAY = timedelta(days=1)
YEARS_AWAY_AT_MOST = 10
LARGEST_MONTHLY_AMOUNT = 10**11
UNFINISHED = Q(ends_on=None) | Q(uncharged_from__lte=F("ends_on"))


def add_recurring_item(
    tenant: Tenant,
    *,
    description: str,
    unit_price: Decimal,
    starts_on: date,
    quantity: int = 1,
    ends_on: date | None = None,
    timing: str = RecurringItem.Timing.ADVANCE,
    idempotency_key: str | None = None,
) -> RecurringItem:
    """A repeat with the same key gives the first item, and charges nothing more."""
    if abs(starts_on.year - timezone.now().year) > YEARS_AWAY_AT_MOST:
        raise Refusal(f"This is over {YEARS_AWAY_AT_MOST} years away. Check the year.", field="starts_on")
    _check_last_day(starts_on, ends_on)
    if quantity * unit_price >= LARGEST_MONTHLY_AMOUNT:
        raise Refusal("The monthly amount is too large. Check the quantity and the price.", field="unit_price")
    digest = digest_of(description, quantity, to_micros(unit_price), starts_on, ends_on, timing)
    with locked_account(tenant.pk) as account:
        if idempotency_key and (earlier := tenant.recurring_items.filter(idempotency_key=idempotency_key).first()):
            if earlier.request_digest != digest:
                raise Conflict(
                    f"This idempotency key was already used for another item ({earlier.pk}). Send a new key.",
                    field="idempotency_key",
                )
            return earlier
        item = RecurringItem.objects.create(
            tenant=tenant,
            description=description,
            quantity=quantity,
            unit_price=unit_price,
            starts_on=starts_on,
            ends_on=ends_on,
            timing=timing,
            uncharged_from=starts_on,
            idempotency_key=idempotency_key,
            request_digest=digest,
        )
        charge_recurring_items(account)
    item.refresh_from_db()
    return item


def end_recurring_item(item: RecurringItem, ends_on: date) -> RecurringItem:
    """Days after `ends_on` that were already charged are refunded."""
    with locked_account(item.tenant_id) as account:
        item.refresh_from_db()
        _check_last_day(item.starts_on, ends_on)
        if item.ends_on and ends_on > item.ends_on:
            raise Refusal(f"This item ends on {item.ends_on}. To go on after that, add a new one.", field="ends_on")
        for first, last in _periods(item, item.starts_on):
            if first < item.uncharged_from and last > ends_on:
                unused = _price(item, first, last) - (_price(item, first, ends_on) if first <= ends_on else 0)
                charge = Entry.objects.get(tenant_id=item.tenant_id, idempotency_key=_key(item, first))
                reason = f"{item.description} ended on {ends_on}"
                credit_charges(account, {charge.pk: unused}, reason=reason, kind=Kind.REFUND)
        item.ends_on = ends_on
        item.save(update_fields=["ends_on"])
        charge_recurring_items(account)
    item.refresh_from_db()
    return item


def charge_recurring_items(account: Account) -> None:
    entry_batch = EntryBatch()
    items = RecurringItem.objects.filter(UNFINISHED, tenant_id=account.tenant_id)
    for item in items.select_related("tenant").order_by("pk"):
        zone = item.tenant.zone
        today = entry_batch.now.astimezone(zone).date()
        for first, last in _periods(item, item.uncharged_from):
            if today < (first if item.timing == RecurringItem.Timing.ADVANCE else last + DAY):
                break
            entry_batch.add(
                account,
                Kind.RECURRING,
                credit=-_price(item, first, last),
                units=item.quantity,
                credit_per_unit=to_micros(item.unit_price),
                description=f"{item.description}, {first.day} to {last.day} {last:%B %Y}",
                started_at=start_of_day(first, zone),
                ended_at=start_of_day(last + DAY, zone),
                source_id=item.pk,
                idempotency_key=_key(item, first),
            )
            items.filter(pk=item.pk).update(uncharged_from=last + DAY)
    entry_batch.write()


def _periods(item: RecurringItem, first: date) -> list[tuple[date, date]]:
    """The first and last day of the item's part of each month, from `first` to the month that has last begun."""
    latest_today = timezone.now().date() + DAY
    periods = []
    while first <= min(latest_today, item.ends_on or date.max):
        last = min(last_day_of_month(first), item.ends_on or date.max)
        periods.append((first, last))
        first = last + DAY
    return periods


def _price(item: RecurringItem, first: date, last: date) -> int:
    """Part of a month is rounded as the tenant's calls are."""
    monthly, days, days_in_month = (
        item.quantity * to_micros(item.unit_price),
        (last - first).days + 1,
        last_day_of_month(first).day,
    )
    if days == days_in_month:
        return monthly
    rounding = Rounding(item.tenant.rounding_mode, item.tenant.rounding_places)
    return to_micros(rounding.apply(monthly * days, days_in_month * MICROS_PER_UNIT))


def _key(item: RecurringItem, first: date) -> str:
    return f"recurring:{item.pk}:{first}"


def _check_last_day(starts_on: date, ends_on: date | None) -> None:
    if ends_on and not starts_on <= ends_on <= date(2100, 12, 31):
        raise Refusal(f"Give a last day between {starts_on} and the year 2100.", field="ends_on")
