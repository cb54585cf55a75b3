"""What follows when a run's rows are already stored: by another import, or for another tenant."""

from collections.abc import Iterable
from typing import NamedTuple

from cdrs.intake.inbox.spare_rows import set_aside
from cdrs.intake.inbox.waiting import waiting_call
from cdrs.intake.pricing import Origin
from cdrs.intake.repeats import KnownCall
from cdrs.models import AlsoHeld, CallImport, WaitingCause
from cdrs.record import CallRecord
from tenants.models import Tenant

ALREADY_BILLED = "which is already billed to"  # in a conflict's reason

_MOST_WARNINGS = 5
_NO_TENANT = "No rule of its source names a tenant for this call."
_READ_OTHERWISE = "An import that read this call otherwise had billed it, and was undone. Try it again."


class _Brought(NamedTuple):
    """How an import's calls came in."""

    names_tenant: bool = False
    is_history: bool = False


class Overlaps:
    """Make one for each run. It does no work for new calls."""

    def __init__(self, origin: Origin, run: CallImport | None) -> None:
        self.origin = origin
        self.warnings: list[str] = []
        self._is_checked = bool(run or origin.source_id)
        self._is_routed = bool(origin.source_id) and not (run and run.tenant_id)
        self._imports: dict[int | None, _Brought] = {None: _Brought()}
        self._tenant_names: dict[int, str] = {}

    def billed_to_another(self, namesakes: Iterable[KnownCall], record: CallRecord) -> str | None:
        """Why the record must wait, given other tenants' calls with its uuid. None if it is to be billed.

        A tenant that was named for a whole file cannot be right if a source's rules then name another. To name
        a tenant for calls that another has, or to find both by two sources, may be meant.
        """
        for call in namesakes if self._is_checked else ():
            # Different switches can give different calls one id.
            if call.differences(record) and not call.is_another_reading(record):
                continue
            brought, whose = self._brought(call), self._tenant_name(call.tenant_id)
            by = f", by import {call.call_import_id}" if call.call_import_id else ""
            if self._is_routed and (brought.names_tenant or not call.source_id):
                self._warn(f"Some of these calls are already billed to {whose}{by}, and wait as conflicts.")
                return (
                    f"This is call {call.id}, {ALREADY_BILLED} {whose}{by}. If that tenant is wrong, undo "
                    "the import and try this again. Otherwise dismiss it."
                )
            self._warn(f"Some of these calls are also billed to {whose}{by}. If that is not meant, undo one import.")
        return None

    def note_duplicates(self, duplicates: Iterable[tuple[Tenant | None, CallRecord, KnownCall]]) -> None:
        """In the batch's transaction, so that an undo of the import that stored them knows of this one."""
        import_id, alike, otherwise = self.origin.import_id, [], []
        for tenant, record, first in duplicates if import_id else ():
            if first.id is None or first.call_import_id in (None, import_id):
                continue
            if tenant is None:
                otherwise.append(waiting_call(self.origin, None, record, WaitingCause.NO_TENANT, _NO_TENANT))
            elif tenant.id != first.tenant_id or self._brought(first).is_history != self.origin.is_history:
                otherwise.append(waiting_call(self.origin, tenant, record, WaitingCause.CONFLICT, _READ_OTHERWISE))
            else:
                alike.append(first.id)
        if import_id:
            note_also_held(import_id, alike)
        set_aside(otherwise)

    def _brought(self, call: KnownCall) -> _Brought:
        import_id = call.call_import_id
        if import_id not in self._imports:
            found = CallImport.objects.filter(pk=import_id or 0).values_list("tenant_id", "is_history").first()
            self._imports[import_id] = _Brought(bool(found[0]), found[1]) if found else _Brought()
        return self._imports[import_id]

    def _tenant_name(self, tenant_id: int) -> str:
        if tenant_id not in self._tenant_names:
            self._tenant_names[tenant_id] = Tenant.objects.get(pk=tenant_id).name
        return self._tenant_names[tenant_id]

    def _warn(self, warning: str) -> None:
        if len(self.warnings) < _MOST_WARNINGS and warning not in self.warnings:
            self.warnings.append(warning)


def note_also_held(import_id: int, call_ids: Iterable[int]) -> None:
    if spans := joined((call_id, call_id) for call_id in call_ids):
        AlsoHeld.objects.create(
            call_import_id=import_id, first_call_id=spans[0][0], last_call_id=spans[-1][1], spans=spans
        )


def joined(spans: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The same ids in as few spans as can be, ascending."""
    result: list[list[int]] = []
    for first, last in sorted(spans):
        if result and first <= result[-1][1] + 1:
            result[-1][1] = max(last, result[-1][1])
        else:
            result.append([first, last])
    return result
