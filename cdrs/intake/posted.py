"""Stores a batch of calls that were posted as JSON, and says what became of each."""

import json
from collections.abc import Sequence
from typing import Any
from uuid import uuid4

from rest_framework.exceptions import ValidationError

from billing_portal.api.errors import invalid_input
from billing_portal.money import amount_text
from cdrs.api.incoming import read_call, unsaved_call
from cdrs.intake.batch import Batch
from cdrs.intake.bulk import Intake
from cdrs.intake.repeats import first_of, known_calls
from cdrs.models import Cdr, WaitingCause
from cdrs.record import MAX_RAW_LENGTH, CallRecord
from rating.models import Supplier
from tenants.models import Extension, Tenant
from tenants.viewer import Viewer

Values = dict[str, Any]


def store_posted_calls(posted: Sequence[Any], viewer: Viewer) -> list[Values]:
    """One result for each call, in their order. A bad call never holds up the others."""
    results: dict[int, Values] = {}
    valid: dict[int, Values] = {}
    for index, data in enumerate(posted):
        try:
            valid[index] = read_call(data, viewer)
        except ValidationError as error:
            results[index] = {"result": "refused", **invalid_input(error)}
    tenants = viewer.tenants().in_bulk({values["tenant_id"] for values in valid.values()})
    results |= _unknown_ids(valid, tenants)
    valid = {index: values for index, values in valid.items() if index not in results}
    _keep_first_start(list(valid.values()))
    records = [_as_record(index, values, posted[index]) for index, values in valid.items()]
    owners = [tenants[values["tenant_id"]] for values in valid.values()]
    results |= _results_of(Intake(from_switch=False).take_batch(owners, records))
    return [{"index": index, **results[index]} for index in range(len(posted))]


def _unknown_ids(valid: dict[int, Values], tenants: dict[int, Tenant]) -> dict[int, Values]:
    def named(name: str) -> set[int]:
        return {values[name] for values in valid.values() if name in values}

    extensions = dict(Extension.objects.filter(pk__in=named("extension_id")).values_list("pk", "tenant_id"))
    suppliers = set(Supplier.objects.filter(pk__in=named("supplier_id")).values_list("pk", flat=True))
    refusals = {}
    for index, values in valid.items():
        is_known = {
            "tenant_id": values["tenant_id"] in tenants,
            "extension_id": extensions.get(values.get("extension_id", 0)) == values["tenant_id"],
            "supplier_id": values.get("supplier_id") in suppliers,
        }
        if name := next((name for name, known in is_known.items() if name in values and not known), None):
            error = ValidationError({name: [f"There is no such {name.removesuffix('_id')}: {values[name]}."]})
            refusals[index] = {"result": "refused", **invalid_input(error)}
    return refusals


def _keep_first_start(calls: Sequence[Values]) -> None:
    """A start that we take from the clock would differ on every try, and make a repeat look like another call."""
    untimed = [values for values in calls if "uuid" in values and not {"started_at", "ended_at"} & values.keys()]
    if untimed:
        known = known_calls(values["uuid"] for values in untimed)
        for values in untimed:
            if first := first_of(known.get(values["uuid"], ()), values["tenant_id"], None):
                values["started_at"] = first.started_at


def _as_record(index: int, values: Values, data: Any) -> CallRecord:
    record = unsaved_call(values).as_record()
    record.uuid = record.uuid or str(uuid4())
    record.line, record.raw = index, json.dumps(data, default=str)[:MAX_RAW_LENGTH]
    return record


def _results_of(batch: Batch) -> dict[int, Values]:
    new_ids = {(tenant.pk, record.uuid): pk for (tenant, record), pk in zip(batch.new, batch.ids, strict=True)}
    calls = {record.line: ("stored", pk) for (_, record), pk in zip(batch.new, batch.ids, strict=True)}
    for _, record, first in batch.duplicates:
        calls[record.line] = ("duplicate", first.id or new_ids[first.tenant_id, record.uuid])
    stored = Cdr.with_voided.only("uuid", "cost", "bill_seconds").in_bulk([pk for _, pk in calls.values()])
    results: dict[int, Values] = {}
    for index, (result, pk) in calls.items():
        call = stored[pk]
        cost = None if call.cost is None else amount_text(call.cost)
        results[index] = {
            "result": result,
            "id": pk,
            "uuid": call.uuid,
            "cost": cost,
            "bill_seconds": call.bill_seconds,
        }
    for _, record, cause, reason in batch.held:
        result = "refused" if cause == WaitingCause.CONFLICT else "waiting"
        results[record.line] = {"result": result, "uuid": record.uuid, "message": reason}
    return results
