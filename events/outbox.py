"""Writing events. Call these in the transaction of the change, so that both are kept or neither is."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db import connection

from billing_portal.api.fields import moment_text
from billing_portal.money import amount_text
from events.models import Event
from events.types import AS_WHOLESALE, TYPES
from tenants.capabilities import Can
from tenants.isolation.contexts import public_context
from tenants.models import Seller, Tenant

Data = Mapping[str, Any]


def event(
    event_type: str,
    data: Data,
    *,
    tenant_id: int | None = None,
    seller_id: int | None = None,
    staff_data: Data | None = None,
    needs: Can | None = None,
    once_key: str | None = None,
) -> Event:
    """Not yet written. It is for the tenant's seller unless another is named, and for the tenant if its type is."""
    kind = TYPES[event_type]
    return Event(
        type=event_type,
        seller_id=seller_id,
        customer_id=tenant_id,
        needs=needs or kind.needs,
        data=_plain({**data, "tenant_id": tenant_id}),
        staff_data=staff_data and _plain(staff_data),
        once_key=once_key,
    )


@public_context()
def announce(*events: Event) -> None:
    unplaced = {each.customer_id for each in events if each.customer_id and each.seller_id is None}
    sellers: dict[int | None, int] = (
        dict(Tenant.objects.filter(pk__in=unplaced).values_list("pk", "seller_id")) if unplaced else {}
    )
    for each in events:
        each.seller_id = each.seller_id or sellers[each.customer_id]
        if not TYPES[each.type].reaches_customer:
            each.customer_id = None
    _write(events)


@public_context()
def announce_once(subject: str, new: Event) -> bool:
    """A transaction has one event for `subject`, with the details that any call gave. True for the first call."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT txid_current()")
        new.once_key = f"{cursor.fetchone()[0]} {subject}"
    if not (first := Event.objects.filter(once_key=new.once_key, type=new.type, position=None).first()):
        announce(new)
    elif new.staff_data:
        first.staff_data = {**new.staff_data, **{k: v for k, v in (first.staff_data or {}).items() if v is not None}}
        first.save(update_fields=["staff_data"])
    return first is None


@public_context()
def tell_only_customers(event_type: str, tenant_ids: Iterable[int]) -> None:
    """Of a change to something that they share, for which their seller has one event of its own."""
    _write([event(event_type, {}, tenant_id=pk) for pk in tenant_ids])


def _write(events: Sequence[Event]) -> None:
    Event.objects.bulk_create([*events, *_for_resellers(events)], batch_size=2000)


def _for_resellers(events: Sequence[Event]) -> Iterator[Event]:
    """Of what their wholesale tenants hear."""
    if not (told := [each for each in events if each.customer_id and each.type in AS_WHOLESALE]):
        return
    resellers: dict[int | None, int] = dict(Seller.objects.resellers().values_list("wholesale_tenant_id", "pk"))
    for each in told:
        if seller_id := resellers.get(each.customer_id):
            # A tenant's own fields are the operator's record of it.
            data = {} if each.type.startswith("tenant.") else each.data
            yield event(AS_WHOLESALE[each.type], data, seller_id=seller_id)


def picked(row: Data, names: str) -> dict[str, Any]:
    return {name: row[name] for name in names.split()}


def _plain(value: Any) -> Any:
    """As the API writes it."""
    if isinstance(value, Mapping):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, Decimal):
        return amount_text(value)
    if isinstance(value, datetime):
        return moment_text(value)
    return value.isoformat() if isinstance(value, date) else value
