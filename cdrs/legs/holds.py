"""Lets imported rows settle the holds that a dialplan took under `${UNIQUEID}`, which is only a part of their uuid."""

from collections.abc import Iterable, Mapping, Sequence

from django.db import connection

from cdrs.intake.pricing import Call, PricedCall
from cdrs.legs.leg import uniqueid_in
from cdrs.record import ANSWERED, INBOUND, CallRecord
from ledger.models import Account, Entry, Kind, Status
from ledger.posting.calls import HOLD_KEY_PREFIX, CallCharge

_HOLD_ID, _TALK_SECONDS = map(CallCharge._fields.index, ("uuid", "talk_seconds"))

# One that waits for a call's price already has its call.
_OPEN = """
    SELECT tenant_id, idempotency_key FROM unnest(%s::bigint[], %s::text[]) AS call (tenant_id, idempotency_key)
    JOIN ledger_entry USING (tenant_id, idempotency_key)
    WHERE status <> 'finished' AND deleted_at IS NULL AND call_id IS NULL
"""

Key = tuple[int, str]  # a tenant, and a uuid or a uniqueid


def take_holds(
    accounts: Mapping[int, Account], storing: Iterable[tuple[Call, PricedCall]], already_stored: Sequence[Call] = ()
) -> None:
    """Points each booking at the hold that it is to settle or, if it has no talk time, to release."""
    if not any(account.has_had_holds for account in accounts.values()):
        return
    rows = [
        (tenant.pk, record, booking)
        for (tenant, record), (_, booking) in storing
        if record.channels and accounts[tenant.pk].has_had_holds
    ]
    # Any channel of a call may be the one that asked.
    of_call: dict[Key, list[str]] = {}
    stored = ((tenant.pk, record) for tenant, record in already_stored)
    for tenant_id, record in (*(row[:2] for row in rows), *stored):
        if uniqueid := uniqueid_in(record.uuid):
            of_call.setdefault((tenant_id, record.leg_of or record.uuid), []).append(uniqueid)
    open_holds = _open({(tenant_id, each) for (tenant_id, _), uniqueids in of_call.items() for each in uniqueids})
    with_talk = {(tenant_id, record.uuid) for tenant_id, record, booking in rows if booking[_TALK_SECONDS]}
    # Holds are taken for outgoing calls, so those choose first.
    for tenant_id, record, booking in sorted(
        rows, key=lambda row: (not row[2][_TALK_SECONDS], row[1].direction == INBOUND)
    ):
        wanted = [uniqueid_in(record.uuid) or ""]
        if booking[_TALK_SECONDS]:
            wanted += of_call.get((tenant_id, record.uuid), ())
        elif _may_go_on(record) and (tenant_id, record.leg_of or "") not in with_talk:
            continue
        if hold_id := next((each for each in wanted if (tenant_id, each) in open_holds), None):
            open_holds.remove((tenant_id, hold_id))
            booking[_HOLD_ID] = hold_id


def with_their_holds(charges: Sequence[CallCharge]) -> list[CallCharge]:
    """For calls that get their price late: a hold that one took has been waiting under the call's id."""
    waiting = Entry.objects.filter(
        kind=Kind.CALL, status=Status.PENDING, call_id__in=[each.call_id for each in charges]
    )
    found = waiting.exclude(idempotency_key=None).values_list("tenant_id", "call_id", "idempotency_key")
    keys = {(tenant_id, call_id): key for tenant_id, call_id, key in found}
    return [
        each._replace(uuid=key.removeprefix(each._replace(uuid="").hold_key))
        if (key := keys.get((each.tenant_id, each.call_id)))
        else each
        for each in charges
    ]


def _may_go_on(record: CallRecord) -> bool:
    """A Local pair that steps out of a call writes its row at once, while the talk goes on."""
    return record.disposition == ANSWERED and not record.duration_seconds and "Local/" in (record.channels or "")


def _open(wanted: set[Key]) -> set[Key]:
    if not wanted:
        return set()
    with connection.cursor() as cursor:
        cursor.execute(_OPEN, [[key[0] for key in wanted], [HOLD_KEY_PREFIX + key[1] for key in wanted]])
        return {(tenant_id, key.removeprefix(HOLD_KEY_PREFIX)) for tenant_id, key in cursor.fetchall()}
