"""Charges stored calls again, by today's rates. Nothing here writes."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import QuerySet

from billing_portal.database.keyset import rows_after
from cdrs.chargers import Chargers
from cdrs.charging import Charge
from cdrs.intake.sources.preparation import Preparation
from cdrs.models import Cdr, CorrectedTalk
from cdrs.record import INBOUND, CallRecord
from ledger.accounts import lock_accounts
from ledger.models import Account
from ledger.posting import steps
from rating.dialling.numbers import SHORT_NUMBER_DIGITS, bare_number, dialling_plan
from rating.engine import CallKind
from tenants.models import Tenant
from tenants.wholesale import with_wholesale_tenants

BATCH_CALLS = 2000
# So many are corrected in about a tenth of a second, for which their accounts are locked.
CALLS_IN_A_STEP = 250
# Work on more calls than this is left to a job, so that no request waits for it.
MOST_CALLS_AT_ONCE = 10_000

_ORDER = ("started_at", "id")
# What another repair, or the blanking of personal data, may change about a stored call.
_CHANGEABLE = (
    *("cost", "correction", "voided_at", "unrated_reason", "number", "destination_number", "corrected_talk__seconds"),
    *("supplier_id", "buy_cost", "exchange_rate", "source_id"),
    *("wholesale_cost", "wholesale_correction", "wholesale_unrated_reason"),
)


class Recharged(NamedTuple):
    call: Cdr
    record: CallRecord
    charge: Charge


def is_small(rows: QuerySet[Any]) -> bool:
    return rows.order_by()[: MOST_CALLS_AT_ONCE + 1].count() <= MOST_CALLS_AT_ONCE


def in_batches(calls: QuerySet[Cdr]) -> Iterator[dict[int, int]]:
    """Each maps its calls' ids to their tenants', so that accounts can be locked before the calls are read."""
    keys = calls.order_by(*_ORDER).values_list(*_ORDER, "tenant_id")
    batch = list(keys[:BATCH_CALLS])
    while batch:
        yield from in_steps({call_id: tenant_id for _, call_id, tenant_id in batch})
        batch = list(rows_after(keys, _ORDER, batch[-1][:2])[:BATCH_CALLS])


def in_steps(batch: Mapping[int, int]) -> Iterator[dict[int, int]]:
    pairs = iter(batch.items())
    while step := dict(islice(pairs, CALLS_IN_A_STEP)):
        yield step


@contextmanager
def accounts_of(batch: Mapping[int, int]) -> Iterator[dict[int, Account]]:
    """Those of the calls' own tenants, and of the wholesale tenants behind them."""
    tenant_ids = with_wholesale_tenants(set(batch.values()))
    with steps.step():
        yield lock_accounts(tenant_ids)


def save_columns(calls: Sequence[Cdr], columns: Sequence[str]) -> None:
    """One statement. `bulk_update` would build a CASE for each column, which takes far longer than the work."""
    if calls:
        rows = [{name: getattr(call, name) for name in ("id", *columns)} for call in calls]
        with connection.cursor() as cursor:
            cursor.execute(
                f"""UPDATE cdrs_cdr SET {", ".join(f"{name} = given.{name}" for name in columns)}
                FROM jsonb_populate_recordset(NULL::cdrs_cdr, %s::jsonb) AS given WHERE cdrs_cdr.id = given.id""",
                [json.dumps(rows, default=str)],
            )


class Recharger:
    """It keeps the rates that it has read. `area_code` is put before local numbers, in place of any source's."""

    def __init__(self, area_code: str = "") -> None:
        self._chargers = Chargers()
        self._tenants: dict[int, Tenant] = {}
        self._preparation = Preparation(area_code)

    @contextmanager
    def locking(self, batch: Mapping[int, int]) -> Iterator[tuple[dict[int, Account], Sequence[Recharged]]]:
        """Reads rates and charges the calls first, and only then locks their accounts."""
        states = Cdr.with_voided.filter(pk__in=list(batch)).order_by("pk").values_list(*_CHANGEABLE)
        while True:
            before, recharged = list(states.all()), self.recharge(batch)
            with accounts_of(batch) as accounts:
                if list(states.all()) == before:
                    yield accounts, recharged
                    return

    def recharge(self, batch: Mapping[int, int], talk: Mapping[int, int] | None = None) -> Sequence[Recharged]:
        """`talk` tries other talk times, by call id."""
        corrected = dict(CorrectedTalk.objects.filter(pk__in=list(batch)).values_list("pk", "seconds")) | dict(
            talk or {}
        )
        self._tenants |= Tenant.objects.in_bulk(set(batch.values()) - self._tenants.keys())
        # By id alone: with other conditions, stale statistics can lead the planner to scan every call.
        calls = Cdr.with_voided.filter(pk__in=list(batch)).order_by(*_ORDER)
        records = [(call, self._record(call, corrected.get(call.pk))) for call in calls if call.voided_at is None]
        if not records:
            return []
        charger = self._chargers.ready_for([(call.tenant, record) for call, record in records])
        return [
            Recharged(call, record, charger.charge(call.tenant, record, call.from_switch)) for call, record in records
        ]

    def _record(self, call: Cdr, talk_seconds: int | None) -> CallRecord:
        call.tenant = self._tenants[call.tenant_id]
        record = call.as_record()
        if talk_seconds is not None:
            record.duration_seconds = talk_seconds
        if _may_be_taken_for_inbound(call):
            record.direction = None
        self._preparation.prepare(call.tenant, record, call.source_id, call.kind, call.number)
        return record


def _may_be_taken_for_inbound(call: Cdr) -> bool:
    """Release 0.1.0 stored any call from a full number to a short one as inbound, even one to 118960."""
    if call.route or call.kind != CallKind.INTERNAL or call.direction != INBOUND or call.extension_id:
        return False
    is_service = dialling_plan(call.tenant.country).is_service_number(bare_number(call.destination_number))
    return len(call.caller_number) > SHORT_NUMBER_DIGITS and (is_service or not call.trunk)
