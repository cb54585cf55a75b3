"""The events about tenants' credit, what they rent, and list prices."""

from collections.abc import Sequence

from events.announcing import announce_updated
from events.outbox import announce, announce_once, event, picked
from ledger.models import Plan, Product, Subscription
from tenants.hooks import Announcer
from tenants.models.audit import Change, Values

_CREDIT = "billing_mode credit_limit"
_NUMBER = "id number starts_at ends_at monthly_price is_chargeable is_virtual"
_ITEM = "id description product_id quantity unit_price term starts_on ends_on"
_RISE = "id product_id starts_on old_price new_price"


def _differ(before: Values, after: Values, names: str) -> bool:
    return picked(before, names) != picked(after, names)


def _accounts_changed(changes: Sequence[Change]) -> None:
    for before, after in changes:
        if before and after and _differ(before, after, _CREDIT):
            announce_updated(after["tenant_id"], picked(after, _CREDIT))


def _rentals(names: str, end: str, created: str, updated: str, ended: str) -> Announcer:
    def announce_rentals(changes: Sequence[Change]) -> None:
        events = []
        for before, after in changes:
            if after and (not before or _differ(before, after, names)):
                happened = created if not before else ended if _differ(before, after, end) else updated
                events.append(event(happened, picked(after, names), tenant_id=after["tenant_id"]))
        announce(*events)

    return announce_rentals


def _subscriptions_changed(changes: Sequence[Change]) -> None:
    """A subscription is only ever added, shortened, or dropped before it starts."""
    for before, after in changes:
        row = Subscription(**(after or before or {}))
        data = {
            "id": row.pk,
            "plan_id": row.plan_id,
            "plan_name": Plan.objects.values_list("name", flat=True).get(pk=row.plan_id),
            "is_bundle": row.is_bundle,
            "seats": row.seats,
            "starts_on": row.first_day,
            "ends_on": row.last_day if after else None,
            "is_cancelled": after is None,
        }
        announce(event("subscription.ended" if before else "subscription.created", data, tenant_id=row.tenant_id))


def _price_list_changed(changes: Sequence[Change]) -> None:
    for before, after in changes:
        row = after or before or {}
        changed = event("price.changed", {"of": "price_list", "currency": row["currency"]}, seller_id=row["seller_id"])
        announce_once(f"prices {row['seller_id']} {row['currency']}", changed)


def _list_prices(of: str, price: str) -> Announcer:
    def announce_prices(changes: Sequence[Change]) -> None:
        for before, after in changes:
            if before and after and _differ(before, after, price):
                data = {"of": of, "old_price": before[price], "new_price": after[price]}
                announce(event("price.changed", data | picked(after, "id name currency"), seller_id=after["seller_id"]))

    return announce_prices


def _rises_changed(changes: Sequence[Change]) -> None:
    for before, after in changes:
        if after and (not before or _differ(before, after, "is_withdrawn")):
            product = Product.objects.get(pk=after["product_id"])
            happened = "price_rise.withdrawn" if before else "price_rise.scheduled"
            data = picked(after, _RISE) | {"currency": product.currency}
            announce(event(happened, data, seller_id=product.seller_id))


ANNOUNCERS: dict[str, Announcer] = {
    "ledger.Account": _accounts_changed,
    "ledger.NumberAssignment": _rentals(_NUMBER, "ends_at", "number.assigned", "number.updated", "number.released"),
    "ledger.RecurringItem": _rentals(
        _ITEM, "ends_on", "recurring_item.created", "recurring_item.updated", "recurring_item.ended"
    ),
    "ledger.Subscription": _subscriptions_changed,
    "ledger.Price": _price_list_changed,
    "ledger.Product": _list_prices("product", "unit_price"),
    "ledger.Plan": _list_prices("plan", "monthly_fee"),
    "ledger.PriceRise": _rises_changed,
}
