"""The events about tenants. `tenants` lies below this package, so they are written here."""

from collections.abc import Iterator, Sequence

from events.outbox import announce, event, picked
from tenants.hooks import Announcer
from tenants.models import Suspension, Tenant
from tenants.models.audit import Change, Values

_SHOWN = "id external_id name slug status email country timezone currency last_day closes_at"
_FOR_STAFF = "seller_id partner_id"
_HAVE_THEIR_OWN_EVENTS = {"status", "last_day", "closes_at"}


def _tenants_changed(changes: Sequence[Change]) -> None:
    events = []
    for before, after in changes:
        row = after or before or {}
        for verb in _what_happened(before, after):
            for_staff = picked(row, _FOR_STAFF)
            if verb == "suspended":
                reasons = Suspension.objects.filter(tenant=row["id"]).values_list("reason", flat=True)
                for_staff["reasons"] = list(reasons) or ["by_hand"]  # A status that is simply saved gets that next.
            whose = {"tenant_id": row["id"], "seller_id": row["seller_id"]}
            events.append(event(f"tenant.{verb}", picked(row, _SHOWN), staff_data=for_staff, **whose))
    announce(*events)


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
    if "last_day" in changed:
        yield "closed" if after["last_day"] else "reopened"


ANNOUNCERS: dict[str, Announcer] = {"tenants.Tenant": _tenants_changed}
