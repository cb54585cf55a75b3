"""The events about tenants. `tenants` lies below this package, so they are written here."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import transaction
from django.utils import timezone

from events.models import Event
from events.outbox import announce, event, picked
from tenants.hooks import Announcer
from tenants.models import Suspension, Tenant
from tenants.models.audit import Change, Values

_SHOWN = "id external_id name slug status email country timezone currency last_day closes_at"
_FOR_STAFF = "seller_id partner_id"
_HAVE_THEIR_OWN_EVENTS = {"status", "last_day", "closes_at"}
# For how long a worker may have been away.
_NEWLY_CLOSED_FOR = timedelta(days=14)


@transaction.atomic
def announce_closed() -> None:
    """Once for each tenant that has come to the end of a last day which lay ahead when it was given."""
    now = timezone.now()
    lately = Tenant.objects.filter(closes_at__range=(now - _NEWLY_CLOSED_FOR, now))
    rows = {_closing_key(row): row for row in lately.values("id", "closes_at")}
    told = Event.objects.filter(once_key__in=list(rows)).values_list("once_key", flat=True)
    untold = lately.filter(pk__in=[rows[key]["id"] for key in rows.keys() - set(told)])
    announce(*(_about(row, "closed") for row in Tenant.stored_values(untold.values("pk")).values() if row["closes_at"]))


def announce_updated(tenant_id: int, changed: Values) -> None:
    """For those of a tenant's settings that a higher package keeps."""
    row = Tenant.objects.values(*_SHOWN.split(), *_FOR_STAFF.split()).get(pk=tenant_id)
    announce(_about(row, "updated", **changed))


def _tenants_changed(changes: Sequence[Change]) -> None:
    happened = ((after or before or {}, verb) for before, after in changes for verb in _what_happened(before, after))
    announce(*(_about(row, verb) for row, verb in happened))


def _about(row: Values, verb: str, **more: Any) -> Event:
    for_staff = picked(row, _FOR_STAFF)
    if verb == "suspended":
        reasons = Suspension.objects.filter(tenant=row["id"]).values_list("reason", flat=True)
        for_staff["reasons"] = list(reasons) or ["by_hand"]  # A status that is simply saved gets that next.
    shown = picked(row, _SHOWN) | {"status": Tenant(**picked(row, "status closes_at")).shown_status}
    once_key = _closing_key(row) if verb == "closed" else None
    whose = {"tenant_id": row["id"], "seller_id": row["seller_id"]}
    return event(f"tenant.{verb}", shown | more, staff_data=for_staff, once_key=once_key, **whose)


def _closing_key(row: Mapping[str, Any]) -> str:
    return f"closed {row['id']} {row['closes_at'] and row['closes_at'].timestamp()}"


def _what_happened(before: Values | None, after: Values | None) -> Iterator[str]:
    if before is None or after is None:
        yield "created" if after else "deleted"
        return
    changed = {name for name in after if before[name] != after[name]}
    was_suspended, is_suspended = (row["status"].lower() == Tenant.SUSPENDED for row in (before, after))
    if changed - _HAVE_THEIR_OWN_EVENTS or ("status" in changed and was_suspended == is_suspended):
        yield "updated"
    if was_suspended != is_suspended:
        yield "suspended" if is_suspended else "resumed"
    if "last_day" in changed and not after["last_day"]:
        yield "reopened"
    elif "last_day" in changed:
        today = timezone.localdate(timezone=ZoneInfo(after["timezone"]))
        yield "closing" if after["last_day"] > today else "closed"


ANNOUNCERS: dict[str, Announcer] = {"tenants.Tenant": _tenants_changed}
