"""Charging from the price list. What has no price yet waits as a pending entry, and is booked when it gets one."""

import logging
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import to_micros
from ledger.accounts import lock_accounts, locked_account
from ledger.models import METERED_COST_TYPES, Account, CostType, Entry, Kind, Price
from ledger.posting import steps
from ledger.posting.booking import Posted, digest_of, earlier_entry, entry_with_key, request_key
from ledger.posting.calls import Customer
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.spending import Spender, load_spenders
from ledger.shares import SECONDS_PER_MINUTE, share, started_units
from tenants.isolation.contexts import acting_for
from tenants.models import OPERATOR_SELLER_ID, Seller, Tenant
from tenants.wholesale import wholesale_tenant_of

logger = logging.getLogger("billing_portal.ledger")

TIMED_COST_TYPES = (CostType.TTS, CostType.RECORDING)
CHARGES_IN_A_STEP = 500
CLOCKS_MAY_DIFFER_BY = timedelta(hours=1)
_KEPT_FROM_PENDING = (
    *("id", "created_at", "kind", "cost_type", "started_at", "ended_at", "usage_seconds", "units"),
    *("description", "idempotency_key", "request_digest", "source_id", "customer_id", "facts"),
)


def set_price(cost_type: str, currency: str, unit_price: Decimal, seller_id: int = OPERATOR_SELLER_ID) -> Price:
    set_prices(currency, {cost_type: unit_price}, seller_id)
    return Price.objects.get(seller_id=seller_id, cost_type=cost_type, currency=currency)


def set_prices(currency: str, unit_prices: dict[str, Decimal | None], seller_id: int = OPERATOR_SELLER_ID) -> None:
    """None takes a price off the currency's list."""
    Seller.objects.get(pk=seller_id).check_currency(currency)
    with transaction.atomic():
        for cost_type, unit_price in unit_prices.items():
            if unit_price is None:
                Price.objects.filter(seller_id=seller_id, cost_type=cost_type, currency=currency).delete()
            else:
                Price.objects.update_or_create(
                    seller_id=seller_id, cost_type=cost_type, currency=currency, defaults={"unit_price": unit_price}
                )
    book_waiting_charges()


def list_price(cost_type: str, currency: str, seller_id: int = OPERATOR_SELLER_ID) -> Decimal | None:
    listed = Price.objects.filter(seller_id=seller_id, cost_type=cost_type, currency=currency)
    return listed.values_list("unit_price", flat=True).first()


def record_usage(
    tenant: Tenant,
    cost_type: str,
    *,
    idempotency_key: str,
    quantity: int | None = None,
    seconds: int | None = None,
    started_at: datetime | None = None,
    description: str = "",
) -> Posted:
    """Messages are counted by `quantity`; speech and recordings by `seconds`, in started minutes."""
    units = _units(cost_type, quantity, seconds)
    if started_at and started_at > timezone.now() + CLOCKS_MAY_DIFFER_BY:
        raise Refusal("This time is in the future. Check the sender's clock and time zone.", field="started_at")
    key, digest = request_key(idempotency_key), digest_of(cost_type, units, seconds, started_at, description)
    with acting_for(tenant.pk), transaction.atomic():
        wholesale = wholesale_tenant_of(tenant)
        accounts = lock_accounts(each.pk for each in (tenant, wholesale) if each)
        account = accounts[tenant.pk]
        if entry := earlier_entry(account, key, digest):
            return Posted(entry, is_new=False)
        started_at = started_at or timezone.now()

        def charge(payer: Tenant, **columns: Any) -> None:
            charge_or_wait(
                accounts[payer.pk],
                list_price(cost_type, payer.currency, payer.seller_id),
                kind=Kind.USAGE,
                cost_type=cost_type,
                units=units,
                usage_seconds=seconds or 0,
                started_at=started_at,
                ended_at=started_at + timedelta(seconds=seconds or 0),
                **columns,
            )

        charge(tenant, description=description, idempotency_key=key, request_digest=digest)
        if wholesale:
            wholesale_key = Customer.of(tenant).key_for(key, of="usage")
            charge(wholesale, customer_id=tenant.pk, description=tenant.name, idempotency_key=wholesale_key)
        return Posted(entry_with_key(account, key), is_new=True)


def charge_or_wait(account: Account, unit_price: Decimal | None, **columns: Any) -> None:
    entry_batch = EntryBatch()
    if unit_price is None:
        entry_batch.add_pending(account, **columns)
    else:
        _charge(load_spenders(entry_batch, [account])[account.tenant_id], to_micros(unit_price), **columns)
        entry_batch.write()


def book_waiting_charges() -> None:
    waiting = Entry.objects.awaiting_list_price()
    prices = {
        (each.seller_id, each.currency, each.cost_type): to_micros(each.unit_price) for each in Price.objects.all()
    }
    groups = waiting.values_list("tenant_id", "tenant__seller_id", "tenant__currency", "cost_type").distinct()
    for tenant_id, seller_id, currency, cost_type in groups.order_by("tenant_id"):
        if (seller_id, currency, cost_type) in prices:
            try:
                _book_waiting(tenant_id, cost_type, prices[seller_id, currency, cost_type])
            except Refusal as refusal:
                logger.error("Tenant %s could not be charged for %s: %s", tenant_id, cost_type, refusal.message)


def _book_waiting(tenant_id: int, cost_type: str, unit_price: int) -> None:
    waiting = Entry.objects.awaiting_list_price().filter(tenant_id=tenant_id, cost_type=cost_type)
    ids = list(waiting.order_by("pk").values_list("pk", flat=True))
    for batch in steps.batches(ids, CHARGES_IN_A_STEP):
        with steps.step(), locked_account(tenant_id) as account:
            entry_batch = EntryBatch()
            spender = load_spenders(entry_batch, [account])[tenant_id]
            for columns in waiting.filter(pk__in=batch).order_by("pk").values(*_KEPT_FROM_PENDING):
                _charge(spender, unit_price, **columns)
            entry_batch.write()


def _charge(spender: Spender, unit_price: int, *, kind: str, units: int, **columns: Any) -> None:
    cost = unit_price * units
    if kind != Kind.USAGE:
        spender.entry_batch.add(spender.account, kind, credit=-cost, units=units, credit_per_unit=unit_price, **columns)
        return
    cover = spender.cover(columns["cost_type"], "", columns["started_at"])
    if seconds := columns["usage_seconds"]:
        units = started_units(seconds, cover.unit_seconds)
        unit_price = share(unit_price, cover.unit_seconds, SECONDS_PER_MINUTE)
    spender.charge(kind, cover, cost, units, credit_per_unit=unit_price, **columns)


def _units(cost_type: str, quantity: int | None, seconds: int | None) -> int:
    if cost_type not in METERED_COST_TYPES:
        raise Refusal(f"Choose one of: {', '.join(METERED_COST_TYPES)}.", field="cost_type")
    if cost_type in TIMED_COST_TYPES:
        if seconds is None or quantity is not None:
            raise Refusal(f"{cost_type} is charged by time. Give seconds, and no quantity.", field="seconds")
        return started_units(seconds)
    if seconds is not None:
        raise Refusal(f"{cost_type} is charged by the message. Give a quantity, and no seconds.", field="seconds")
    return 1 if quantity is None else quantity
