"""A finding's repair: a re-rating of its calls, for their true talk time where that is what was wrong."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from hashlib import blake2b
from typing import NamedTuple

from billing_portal.errors import Conflict, Refusal
from cdrs.models import CorrectedTalk, Rerate
from cdrs.models.calls import MAX_DURATION_SECONDS
from cdrs.repairs import backing, rerating
from cdrs.repairs.recharging import Recharger
from cdrs.repairs.rerating import start_rerate, work_on
from cdrs.repairs.wholesale import NewPrice, book_wholesale_prices, repaired_wholesale_prices
from reports.leaks.buy_costs import correct_buy_costs
from reports.leaks.checking import examine
from reports.leaks.examining import Examiner
from reports.leaks.findings import IS_OUT_OF_DATE, add_up, changing_findings, close, reload
from reports.leaks.kinds import LeakKind
from reports.models.leaks import Leak, LeakStatus, PostponedCall
from tenants.models import AuditEntry

UNDOING_REASON = "An earlier correction was mistaken"


class Change(NamedTuple):
    call_id: int
    old_cost: Decimal
    new_cost: Decimal
    talk_seconds: int | None  # None where it stays as recorded


@dataclass(frozen=True)
class Preview:
    changes: list[Change]
    calls_unchanged: int
    wholesale: Mapping[int, NewPrice] = field(default_factory=dict)  # what a reseller is to pay, by call id

    @property
    def old_cost(self) -> Decimal:
        return sum((change.old_cost for change in self.changes), Decimal(0))

    @property
    def new_cost(self) -> Decimal:
        return sum((change.new_cost for change in self.changes), Decimal(0))

    @property
    def difference(self) -> Decimal:
        return self.new_cost - self.old_cost

    @property
    def wholesale_difference(self) -> Decimal:
        return sum((each.cost - (each.call.wholesale_net_cost or 0) for each in self.wholesale.values()), Decimal(0))

    @property
    def talk_seconds(self) -> dict[int, int]:
        """By call id, for those whose talk time changes."""
        return {change.call_id: change.talk_seconds for change in self.changes if change.talk_seconds is not None}

    @property
    def key(self) -> str:
        """The same only for the same changes, so that nothing is booked that was not shown."""
        resold = [(pk, each.call.wholesale_net_cost, each.cost) for pk, each in self.wholesale.items()]
        return blake2b(repr([*self.changes, *resold]).encode(), digest_size=8).hexdigest()

    def require_key(self, previewed: str | None) -> None:
        if previewed not in (None, self.key):
            raise Conflict("The calls or the rates have changed since this preview. Look at the new one first.")


def preview_repair(leak: Leak, talk_seconds: int | None = None, recharger: Recharger | None = None) -> Preview:
    """Writes nothing. `talk_seconds` is the true length of a long call."""
    if talk_seconds is not None and leak.kind != LeakKind.LONG_CALL:
        raise Refusal("A talk time can be given only for a call of over 4 hours.", field="talk_seconds")
    if not 0 <= (talk_seconds or 0) <= MAX_DURATION_SECONDS:
        raise Refusal(f"Talk time must be 0 to {MAX_DURATION_SECONDS} seconds.", field="talk_seconds")
    standing = leak.calls.exclude(pk__in=leak.calls.filter(IS_OUT_OF_DATE)).exclude(call__destination_number="")
    seconds = dict(standing.values_list("call_id", "true_seconds")) if leak.is_open else {}
    talk = {pk: true if talk_seconds is None else talk_seconds for pk, true in seconds.items() if true is not None}
    return _preview(leak, seconds, talk, recharger or Recharger())


def preview_undoing(leak: Leak) -> Preview:
    """What it would book to bill the repaired calls for their recorded talk time again."""
    corrected = leak.calls.filter(call__corrected_talk__isnull=False).exclude(true_seconds=None)
    recorded = dict(corrected.exclude(call__destination_number="").values_list("call_id", "call__duration_seconds"))
    return _preview(leak, recorded, recorded, Recharger())


def _preview(leak: Leak, call_ids: Iterable[int], talk: Mapping[int, int], recharger: Recharger) -> Preview:
    recharged = recharger.recharge(dict.fromkeys(call_ids, leak.tenant_id), talk)
    priced = [each for each in recharged if each.call.net_cost is not None and each.charge.rating.cost is not None]
    wholesale = repaired_wholesale_prices(priced, talk)
    changes = [
        Change(call.pk, call.net_cost or Decimal(0), charge.rating.cost or Decimal(0), talk.get(call.pk))
        for call, _, charge in priced
        if charge.rating.cost != call.net_cost or call.pk in wholesale
    ]
    return Preview(changes, leak.call_count - len(changes), wholesale)


def repair(leak: Leak, reason: str = "", *, talk_seconds: int | None = None, previewed: str | None = None) -> Preview:
    """All or nothing. Calls that it cannot change yet stay open, in a new finding. `previewed` is a preview's key."""
    with changing_findings():
        reload(leak)
        if not leak.is_open:
            raise Conflict(f"{leak} is already {leak.status}.")
        preview = preview_repair(leak, talk_seconds)
        preview.require_key(previewed)
        if not preview.changes:
            raise Refusal(f"The repair would change nothing yet. {leak.wording.repair}")
        reason = reason.strip() or leak.wording.reason
        _correct_talk(preview)
        # A repaired call may have a second fault, which its first one hid.
        booking = _approve(leak, preview, reason, list(leak.calls.values_list("call_id", flat=True)))
        _keep_only_repaired(leak, preview)
        close(leak, LeakStatus.REPAIRED, reason)
        book_wholesale_prices(preview.wholesale, reason=reason)
        correct_buy_costs(preview.talk_seconds)
    booking.finish()
    return preview


def undo_repair(leak: Leak, reason: str = "", *, previewed: str | None = None) -> Preview:
    """For a repair that changed talk times. The finding goes, and its calls are checked afresh."""
    with changing_findings():
        reload(leak)
        if not leak.can_be_undone:
            raise Conflict(
                f"{leak} has no repair that changed a talk time. To change a price, edit its rate and re-rate."
            )
        preview = preview_undoing(leak)
        preview.require_key(previewed)
        if not preview.changes:
            raise Refusal("Undoing this would change nothing: its calls are gone, or no rate matches them now.")
        call_ids = [change.call_id for change in preview.changes]
        reason = reason.strip() or UNDOING_REASON
        book_wholesale_prices(preview.wholesale, reason=reason)
        correct_buy_costs(preview.talk_seconds)
        CorrectedTalk.objects.filter(pk__in=call_ids).delete()
        booking = _approve(leak, preview, reason, call_ids)
        AuditEntry.record("undone", leak, after={"calls": len(call_ids), "difference": preview.difference})
        leak.calls.filter(call_id__in=call_ids).delete()
        add_up([leak.pk])
    booking.finish()
    return preview


def _correct_talk(preview: Preview) -> None:
    CorrectedTalk.objects.bulk_create(
        (CorrectedTalk(call_id=pk, seconds=seconds) for pk, seconds in preview.talk_seconds.items()),
        update_conflicts=True,
        unique_fields=["call"],
        update_fields=["seconds"],
    )


class _Booking(NamedTuple):
    """It comes after the finding's transaction, so that the account is locked for only a step at a time."""

    rerate: Rerate
    job_id: int
    calls_to_check: list[int]

    def finish(self) -> None:
        work_on(self.rerate)
        backing.stand_down(self.job_id)
        examine(self.calls_to_check, Examiner())


def _approve(leak: Leak, preview: Preview, reason: str, calls_to_check: list[int]) -> _Booking:
    """If the booking is cut short, a job finishes it, and the next leak check looks at the calls."""
    rerate = start_rerate(tenant=leak.tenant, call_ids=[change.call_id for change in preview.changes], reason=reason)
    work_on(rerate)
    rerating.approve(rerate)
    Leak.objects.filter(pk=leak.pk).update(rerate=rerate)
    PostponedCall.objects.bulk_create((PostponedCall(call_id=pk) for pk in calls_to_check), ignore_conflicts=True)
    return _Booking(rerate, backing.stand_by(rerating.JOB, **rerating.job_arguments(rerate)), calls_to_check)


def _keep_only_repaired(leak: Leak, preview: Preview) -> None:
    changes = {change.call_id: change for change in preview.changes}
    rows = list(leak.calls.all())
    repaired = [row for row in rows if row.call_id in changes]
    for row in repaired:
        change = changes[row.call_id]
        row.difference, row.true_seconds = change.new_cost - change.old_cost, change.talk_seconds
    leak.calls.all().delete()
    leak.calls.bulk_create(repaired)
    Leak.objects.filter(pk=leak.pk).update(status=LeakStatus.REPAIRED)
    add_up([leak.pk])
    leak.refresh_from_db()
