"""Re-rating: preview what today's rates would change, then book the differences as adjustments."""

from collections.abc import Collection, Sequence
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Any

from django.db import connection, transaction
from django.db.models import QuerySet, Sum

from billing_portal.errors import Refusal
from cdrs.intake.locks import RERATES, working_on
from cdrs.models import Cdr, Rerate, RerateLine, RerateStatus
from cdrs.repairs import backing
from cdrs.repairs.price_changes import Change, book_changes, changes_in, new_rating
from cdrs.repairs.recharging import Recharger, in_batches, is_small
from rating.dialling.numbers import is_number, normalise_prefix
from tenants.models import OPERATOR_SELLER_ID, AuditEntry, Tenant
from tenants.models.audit import current_actor

JOB = "cdrs.tasks.continue_rerate"

_TOTALS = ["calls", "old_cost", "difference"]
_ADD_TO_LINES = """
    UPDATE cdrs_rerateline AS line
    SET calls = line.calls + more.calls, old_cost = line.old_cost + more.old_cost,
        difference = line.difference + more.difference
    FROM unnest(%s::text[], %s::int[], %s::numeric[], %s::numeric[]) AS more (key, calls, old_cost, difference)
    WHERE rerate_id = %s AND line.key = more.key
"""


def start_rerate(
    *,
    tenant: Tenant | None = None,
    since: date | None = None,
    until: date | None = None,
    prefix: str = "",
    reason: str = "",
    call_ids: Collection[int] | None = None,
    seller_id: int = OPERATOR_SELLER_ID,
) -> Rerate:
    """A day counts in full, in the tenant's zone or else in UTC. A time as `until` is the first that is left out.

    With no tenant it covers the prices that this seller sets: for the operator, those are a reseller's wholesale ones.
    """
    zone = tenant.zone if tenant else UTC
    started_from, started_before = _moment(since, zone, 0, "from"), _moment(until, zone, 1, "to")
    if not (tenant or since or until or prefix or call_ids):
        raise Refusal("Name a tenant, a period or a prefix to re-rate.")
    if started_from and started_before and started_before <= started_from:
        raise Refusal("The period ends before it starts. Swap the two dates.", field="to")
    if len(reason) > 255:
        raise Refusal("Give the reason in at most 255 characters.", field="reason")
    if prefix and not (is_number(normalise_prefix(prefix)) and len(prefix) <= 50):
        raise Refusal("Write the prefix in digits, like +447.", field="prefix")
    return Rerate.objects.create(
        tenant=tenant,
        seller_id=tenant.seller_id if tenant else seller_id,
        started_from=started_from,
        started_before=started_before,
        prefix=normalise_prefix(prefix),
        call_ids=None if call_ids is None else sorted(call_ids),
        reason=reason,
        created_by=current_actor.get(),
    )


def _moment(given: date | None, zone: tzinfo, days_later: int, field: str) -> datetime | None:
    if given and not 1970 <= given.year <= 2200:
        raise Refusal("Give a date between 1970 and 2200.", field=field)
    if given is None or isinstance(given, datetime):
        return given
    return datetime.combine(given + timedelta(days=days_later), time(), zone)


def calls_of(rerate: Rerate) -> QuerySet[Cdr]:
    conditions = {
        "started_at__gte": rerate.started_from,
        "started_at__lt": rerate.started_before,
        "number__startswith": rerate.prefix,
    }
    # A call whose number was erased would look like a free, internal one.
    calls = Cdr.objects.answered().filter(is_history=False).exclude(destination_number="")
    if rerate.tenant_id:
        calls = calls.charged_to(rerate.tenant_id)
    elif rerate.seller_id != OPERATOR_SELLER_ID:
        calls = calls.filter(tenant__seller_id=rerate.seller_id)
    if rerate.call_ids is not None:
        calls = calls.filter(pk__in=rerate.call_ids)
    return calls.filter(**{name: value for name, value in conditions.items() if value})


def work_or_queue(rerate: Rerate, *, then_apply: bool = False, leave_out: Collection[str] = ()) -> None:
    arguments = job_arguments(rerate, then_apply=then_apply, leave_out=leave_out)
    if is_small(calls_of(rerate)):
        job_id = backing.stand_by(JOB, **arguments)
        work_on(rerate, then_apply=then_apply, leave_out=leave_out)
        backing.stand_down(job_id)
    else:
        backing.queue(JOB, **arguments)


def work_now(rerate: Rerate, *, then_apply: bool = False, leave_out: Collection[str] = ()) -> None:
    """However many calls it has. If it is stopped, a job finishes the preview, or a booking that had begun."""
    job_id = backing.stand_by(JOB, **job_arguments(rerate, leave_out=leave_out))
    work_on(rerate, then_apply=then_apply, leave_out=leave_out)
    backing.stand_down(job_id)


def job_arguments(rerate: Rerate, *, then_apply: bool = False, leave_out: Collection[str] = ()) -> dict[str, Any]:
    return {"rerate_id": rerate.pk, "then_apply": then_apply, "leave_out": [*leave_out], "actor": current_actor.get()}


def work_on(rerate: Rerate, *, then_apply: bool = False, leave_out: Collection[str] = (), wait: bool = True) -> bool:
    """Does what its status says is due. `leave_out` holds lines' keys or rates' prefixes.

    False if another process is at it, and we were not to `wait` for that.
    """
    with working_on(RERATES, rerate.pk, wait=wait) as is_ours:
        if is_ours:
            rerate.refresh_from_db()
            if rerate.status == RerateStatus.PREVIEWING:
                _preview(rerate, leave_out)
            if then_apply:
                approve(rerate)
            if rerate.status == RerateStatus.APPLYING:
                _apply(rerate)
    return is_ours


def leave_out_line(line: RerateLine, is_left_out: bool) -> None:
    with transaction.atomic():
        if Rerate.objects.select_for_update().get(pk=line.rerate_id).status != RerateStatus.PREVIEWED:
            raise Refusal("This re-rating is already applied. Start another to change more.")
        RerateLine.objects.filter(pk=line.pk).update(is_left_out=is_left_out)


@transaction.atomic
def approve(rerate: Rerate) -> None:
    """From here on, the lines count what is really applied."""
    if not rerate.reason.strip():
        raise Refusal("Give a reason. It is shown beside each corrected charge.", field="reason")
    if Rerate.objects.filter(pk=rerate.pk, status=RerateStatus.PREVIEWED).update(status=RerateStatus.APPLYING):
        AuditEntry.record("applied", rerate, after={"reason": rerate.reason, "differences": differences(rerate)})
        Rerate.objects.filter(pk=rerate.pk).update(calls_approved=rerate.calls_changed)
        rerate.lines.filter(is_left_out=False).update(**dict.fromkeys(_TOTALS, 0))
    rerate.refresh_from_db()


def approve_and_book(rerate: Rerate) -> None:
    with transaction.atomic():
        approve(rerate)
        job_id = backing.stand_by(JOB, **job_arguments(rerate))
    work_or_queue(rerate)
    backing.stand_down(job_id)


def shortfall(rerate: Rerate) -> str:
    """Why a finished re-rating booked nothing, or less than its preview showed. Empty if it did not."""
    if rerate.status != RerateStatus.APPLIED:
        return ""
    changed, approved = rerate.calls_changed, rerate.calls_approved or 0
    since = "the rates or the calls changed after the preview. Start another re-rating to see what is left."
    if changed:
        return f"Only {changed:,} of {approved:,} previewed calls were booked: {since}" if changed < approved else ""
    if rerate.lines.filter(is_left_out=False).exists():
        return f"Nothing was booked: {since}"
    if rerate.lines.exists():
        return "Nothing was booked: every change was left out."
    if rerate.calls_checked == 0:
        return "Nothing was booked: no answered call fits the tenant, period and prefix."
    return "Nothing was booked: today's rates change the price of none of these calls."


def differences(rerate: Rerate) -> list[dict[str, Any]]:
    """One total for each currency."""
    by_currency = rerate.lines.filter(is_left_out=False).values_list("currency").order_by("currency")
    totals = by_currency.annotate(Sum("calls"), Sum("old_cost"), Sum("difference"))
    return [
        {"currency": currency, "calls": calls, "old_cost": old, "new_cost": old + difference, "difference": difference}
        for currency, calls, old, difference in totals
    ]


def _preview(rerate: Rerate, leave_out: Collection[str]) -> None:
    recharger, checked, without_rate = Recharger(), 0, 0
    lines: dict[str, RerateLine] = {}
    for batch in in_batches(calls_of(rerate)):
        recharged = recharger.recharge(batch)
        checked += len(recharged)
        without_rate += sum(new_rating(rerate, each).cost is None for each in recharged)
        _add_up(lines, list(changes_in(rerate, recharged)))
        Rerate.objects.filter(pk=rerate.pk).update(calls_checked=checked, calls_without_rate=without_rate)
    unwanted = {*leave_out, *map(normalise_prefix, leave_out)}
    for line in lines.values():
        names = {line.key, *(terms["prefix"] for terms in (line.old_terms, line.new_terms) if terms)}
        line.rerate, line.is_left_out = rerate, not unwanted.isdisjoint(names)
    with transaction.atomic():
        if Rerate.objects.filter(pk=rerate.pk, status=RerateStatus.PREVIEWING).update(status=RerateStatus.PREVIEWED):
            # Largest first, so that the lines' ids are their order on the page.
            ordered = sorted(lines.values(), key=lambda line: -abs(line.difference))
            RerateLine.objects.bulk_create(ordered, batch_size=1000)
    rerate.refresh_from_db()


def _apply(rerate: Rerate) -> None:
    """Only changes that the preview showed are made, so a rate edited since then corrects nothing unseen."""
    approved = set(rerate.lines.filter(is_left_out=False).values_list("key", flat=True))
    recharger = Recharger()
    for batch in in_batches(calls_of(rerate)) if approved else ():
        with recharger.locking(batch) as (accounts, recharged):
            changes = [change for change in changes_in(rerate, recharged) if change.line.key in approved]
            book_changes(rerate, accounts, changes)
            _count_as_applied(rerate, _add_up({}, changes).values())
    rerate.status = RerateStatus.APPLIED
    rerate.save(update_fields=["status"])


def _count_as_applied(rerate: Rerate, lines: Collection[RerateLine]) -> None:
    columns = [[getattr(line, name) for line in lines] for name in ("key", *_TOTALS)]
    with connection.cursor() as cursor:
        cursor.execute(_ADD_TO_LINES, [*columns, rerate.pk])


def _add_up(lines: dict[str, RerateLine], changes: Sequence[Change]) -> dict[str, RerateLine]:
    for _, _, line in changes:
        total = lines.setdefault(line.key, line)
        if total is not line:
            for name in _TOTALS:
                setattr(total, name, getattr(total, name) + getattr(line, name))
    return lines
