"""Everything that could not be billed, grouped by cause, and the ways out for it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from django.db.models import CharField, Count, F, Func, QuerySet, Sum
from django.db.models.fields.json import KT
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from cdrs.intake.bulk import BATCH_ROWS, Intake
from cdrs.intake.overlaps import ALREADY_BILLED
from cdrs.intake.repeats import first_of, known_calls
from cdrs.intake.report import Report
from cdrs.intake.waiting import record_of
from cdrs.models import CallImport, Cdr, Clue, InboxTally, Source, WaitingCause, WaitingRow
from cdrs.models.call_queries import DISMISSED
from cdrs.repairs.b_legs import void_late_b_legs
from cdrs.repairs.first_pricing import price_waiting_calls
from cdrs.repairs.recharging import accounts_of, in_batches, is_small
from ledger.posting.calls import drop_pending_entries
from rating.engine import UnratedReason
from tenants.models import AuditEntry, Tenant

MOST_GROUPS = 100
JOB = "cdrs.tasks.retry_inbox"
DISMISSING_JOB = "cdrs.tasks.dismiss_calls"
NO_ID = 0  # in a selection: the rows that have no tenant, or no source

_PREFIX = Func("unrated_reason", "number", "rate_prefix", function="public.cdrs_inbox_prefix", output_field=CharField())
_WHOLESALE_PREFIX = Func(
    *("wholesale_unrated_reason", "number", KT("wholesale_terms__prefix")),
    function="public.cdrs_inbox_prefix",
    output_field=CharField(),
)
_TITLES: dict[str, str] = {
    UnratedReason.NO_RATE: "to +{prefix}…, no rate",
    UnratedReason.BLOCKED: "to +{prefix}…, which is blocked",
    UnratedReason.NO_INBOUND_RATE: "in to +{prefix}, no inbound rate",
    UnratedReason.NO_SHORT_CODE_RATE: "to the short number {prefix}, no rate",
    UnratedReason.TOO_MANY_DIGITS: "to {prefix}…, of over 15 digits",
    UnratedReason.LOCAL_NUMBER: "to local numbers, no area code",
    UnratedReason.NOT_A_NUMBER: "to something that is not a number",
    DISMISSED: "to +{prefix}…, with no price",
    WaitingCause.NO_TENANT: "{clue}, no tenant",
    WaitingCause.IN_THE_FUTURE: "dated in the future",
    WaitingCause.TOO_LONG: "over 24 hours long",
    WaitingCause.UNREADABLE: "that could not be read",
    WaitingCause.CONFLICT: "with the id of a different call",
}
CAUSES = [str(cause) for cause in _TITLES if cause != DISMISSED]
_CAN_BE_RETRIED = (WaitingCause.NO_TENANT, WaitingCause.IN_THE_FUTURE, WaitingCause.TOO_LONG, WaitingCause.CONFLICT)


@dataclass(frozen=True)
class Selection:
    """Some of the inbox. What is None is not narrowed by, so a group's own values select that group."""

    cause: str | None = None
    tenant_id: int | None = None
    source_id: int | None = None
    prefix: str | None = None
    clue: str | None = None
    clue_value: str | None = None
    row_ids: Sequence[int] | None = None  # of waiting rows, chosen one by one
    last_row_id: int | None = None  # so that rows which came after a page was shown are left alone
    dismissed: bool | None = None  # selects from what was dismissed, not from what waits

    @property
    def given(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}

    @property
    def for_audit(self) -> dict[str, Any]:
        return {name: value for name, value in self.given.items() if name not in ("last_row_id", "dismissed")}

    def calls(self) -> QuerySet[Any]:
        unpriced = Cdr.objects.awaiting_price()
        if self.dismissed:
            unpriced = Cdr.objects.unrated().filter(unrated_reason=DISMISSED).exclude(destination_number="")
        calls = unpriced.annotate(cause=F("unrated_reason"), prefix=_PREFIX)
        if self.cause in WaitingCause.values or self.clue is not None or self.row_ids is not None:
            return calls.none()
        return calls.filter(**self._narrowing("cause", "tenant_id", "source_id", "prefix"))

    def resold_calls(self) -> QuerySet[Any]:
        """Those without a wholesale price, which wait under their wholesale tenant."""
        unpriced = Cdr.objects.awaiting_wholesale_price()
        if self.dismissed:
            unpriced = Cdr.objects.unrated_at_wholesale().filter(wholesale_unrated_reason=DISMISSED)
        calls = unpriced.annotate(cause=F("wholesale_unrated_reason"), prefix=_WHOLESALE_PREFIX)
        if self.cause in WaitingCause.values or self.clue is not None or self.row_ids is not None:
            return calls.none()
        if self.tenant_id is not None:
            calls = calls.filter(wholesale_tenant_id=self.tenant_id)
        return calls.filter(**self._narrowing("cause", "source_id", "prefix"))

    @property
    def has_few_calls(self) -> bool:
        return is_small(self.calls()) and is_small(self.resold_calls())

    def count_calls(self) -> int:
        return self.calls().count() + self.resold_calls().count()

    def rows(self) -> QuerySet[WaitingRow]:
        rows = WaitingRow.objects.filter(dismissed_at=None)
        if self.dismissed:
            rows = WaitingRow.objects.filter(dismissed_at__isnull=False, is_separate_call=False)
        if self.row_ids is not None:
            rows = rows.filter(pk__in=self.row_ids)
        if self.last_row_id is not None:
            rows = rows.filter(pk__lte=self.last_row_id)
        narrowed = rows.filter(**self._narrowing("cause", "tenant_id", "source_id", "clue", "clue_value"))
        return rows.none() if self.prefix else narrowed

    def call_tally(self) -> QuerySet[InboxTally]:
        if self.cause in WaitingCause.values or self.clue is not None or self.row_ids is not None:
            return InboxTally.objects.none()
        return self._tally(True, "prefix")

    def row_tally(self) -> QuerySet[InboxTally]:
        """It knows nothing of `row_ids` and `last_row_id`."""
        return InboxTally.objects.none() if self.prefix else self._tally(False, "clue", "clue_value")

    def _tally(self, is_stored: bool, *names: str) -> QuerySet[InboxTally]:
        narrowing = self._narrowing("cause", "tenant_id", "source_id", *names)
        return InboxTally.objects.filter(is_stored=is_stored, is_dismissed=bool(self.dismissed), **narrowing)

    def _narrowing(self, *names: str) -> dict[str, Any]:
        return {name: None if value == NO_ID else value for name, value in self.given.items() if name in names}


@dataclass
class Group:
    selection: Selection
    count: int
    talk_seconds: int
    tenant: Tenant | None = None
    source: Source | None = None

    @property
    def cause(self) -> str:
        return self.selection.cause or ""

    @property
    def can_be_retried(self) -> bool:
        return self.cause != WaitingCause.UNREADABLE

    def stored_calls(self) -> QuerySet[Any]:
        """For its page. A wholesale tenant's group is of resold calls, and seldom has any of that tenant's own."""
        resold = self.selection.resold_calls()
        return resold if resold.exists() else self.selection.calls()

    @cached_property
    def is_billed_to_another(self) -> bool:
        """Whether these are all conflicts with another tenant's calls."""
        if self.cause != WaitingCause.CONFLICT:
            return False
        return not self.selection.rows().exclude(reason__contains=ALREADY_BILLED).exists()

    @property
    def title(self) -> str:
        selection = self.selection
        noun = "row" if self.cause == WaitingCause.UNREADABLE else "call"
        clue = f"with {Clue(selection.clue).label.lower()} {selection.clue_value}" if selection.clue else "with no clue"
        what = _TITLES[self.cause].format(prefix=selection.prefix, clue=clue)
        if self.is_billed_to_another:
            what = "already billed to another tenant"
        return f"{self.count:,} {noun}{'' if self.count == 1 else 's'} {what}"


def size_of(tally: QuerySet[InboxTally]) -> int:
    return int(tally.aggregate(n=Sum("count", default=0))["n"])


def groups_in(selection: Selection) -> list[Group]:
    """Those with the most talk time at stake first."""
    of_rows, sums = ("cause", "tenant_id", "source_id", "clue", "clue_value"), {"n": Sum("count"), "s": Sum("seconds")}
    calls: QuerySet[Any, Any] = selection.call_tally().values("cause", "tenant_id", "prefix").annotate(**sums)
    rows: QuerySet[Any, Any] = selection.row_tally().values(*of_rows).annotate(**sums)
    if selection.row_ids is not None or selection.last_row_id is not None:
        rows = selection.rows().values(*of_rows).annotate(n=Count("*"), s=Sum("talk_seconds"))
    found = [values for each in (calls, rows) for values in each.filter(n__gt=0).order_by("-s", "-n")[:MOST_GROUPS]]
    groups = [_as_group(values, selection.dismissed or None) for values in found]
    groups = sorted(groups, key=lambda group: (-group.talk_seconds, -group.count))[:MOST_GROUPS]
    tenants = Tenant.objects.in_bulk({group.selection.tenant_id for group in groups})
    sources = Source.objects.in_bulk({group.selection.source_id for group in groups})
    for group in groups:
        group.tenant, group.source = tenants.get(group.selection.tenant_id), sources.get(group.selection.source_id)
    return groups


def _as_group(values: Mapping[str, Any], dismissed: bool | None) -> Group:
    named = {name: value for name, value in values.items() if name not in ("n", "s")}
    if values["cause"] != WaitingCause.NO_TENANT:
        named = {name: value for name, value in named.items() if value}
    # Left open, these would select other groups of the same cause too.
    named |= {name: NO_ID for name in ("tenant_id", "source_id") if name in values and values[name] is None}
    return Group(Selection(**named, dismissed=dismissed), values["n"], values["s"])


def retry_or_queue(selection: Selection, **fix: Any) -> int | None:
    """None if there is so much that a job does it."""
    if selection.has_few_calls and is_small(selection.rows()):
        return retry(selection, **fix)
    app.configure_task(JOB, lock="inbox").defer(selection=selection.given, fix=fix)
    return None


def retry(selection: Selection, *, area_code: str = "", give_to: int | None = None, allow: Collection[str] = ()) -> int:
    """Bill what can now be billed, and return how many calls left the inbox with a price.

    `give_to` is a tenant's id for calls that have none. `allow` names causes for which a call is billed all the same:
    for a conflict, that is as a call of its own.
    """
    levels = (selection.calls(), selection.resold_calls())
    priced = sum(price_waiting_calls(calls, area_code=area_code) for calls in levels if calls.exists())
    chosen = Tenant.objects.get(pk=give_to) if give_to else None
    rows, last_id = selection.rows().filter(cause__in=_CAN_BE_RETRIED).order_by("pk"), 0
    while batch := list(rows.filter(pk__gt=last_id)[:BATCH_ROWS]):
        last_id = batch[-1].pk
        report = take_again(batch, chosen, allow)
        priced += report.stored - report.unrated
    return priced


def take_again(rows: list[WaitingRow], chosen: Tenant | None = None, allow: Collection[str] = ()) -> Report:
    """Counts only the calls that were `stored`, and those of them that are `unrated`."""
    reports = [_take_alike(list(alike), chosen, allow) for _, alike in groupby(sorted(rows, key=_origin), _origin)]
    return Report(stored=sum(each.stored for each in reports), unrated=sum(each.unrated for each in reports))


def _origin(row: WaitingRow) -> tuple[int, int, int, bool]:
    return row.source_id or 0, row.tenant_id or 0, row.call_import_id or 0, row.from_switch


def _take_alike(rows: list[WaitingRow], chosen: Tenant | None, allow: Collection[str]) -> Report:
    first = rows[0]
    run: CallImport | None = first.call_import
    if run and run.is_undone:
        return Report()
    tenant = first.tenant or chosen
    intake = Intake(tenant=tenant, source=first.source, call_import=run, from_switch=first.from_switch, allow=allow)
    conflicts = [row for row in rows if row.cause == WaitingCause.CONFLICT and row.cause in allow]
    separate = WaitingRow.objects.filter(pk__in=_different_calls(conflicts) if conflicts else ())
    separate.update(is_separate_call=True)
    last_id_before = run.last_call_id if run else None
    report = intake.take(map(record_of, rows))
    if run:
        void_late_b_legs(run, Report.from_json(run.report), after_id=last_id_before or 0)
    separate.update(dismissed_at=timezone.now())
    return report


def _different_calls(conflicts: list[WaitingRow]) -> list[int]:
    """A row that is only the stored call read another way, as in another time zone, would be billed twice."""
    records = {row: record_of(row) for row in conflicts}
    known = known_calls(record.uuid for record in records.values())
    return [
        row.pk
        for row, record in records.items()
        if (first := first_of(known.get(record.uuid, ()), row.tenant_id, row.source_id))
        and not first.is_another_reading(record)
    ]


def dismiss(selection: Selection) -> int:
    """Rows are kept out of sight, so that they do not come back with the next copy of their file.

    A stored call stays as it is, with no price. Many are left to a job.
    """
    if selection.cause not in CAUSES:
        raise Refusal(f"Name the cause to dismiss: one of {', '.join(CAUSES)}.", field="cause")
    count = selection.rows().update(dismissed_at=timezone.now()) + selection.count_calls()
    if selection.has_few_calls:
        dismiss_calls(selection)
    else:
        app.configure_task(DISMISSING_JOB, lock="inbox").defer(selection=selection.given)
    subject = WaitingRow(tenant_id=selection.tenant_id or None)
    AuditEntry.record("dismissed", subject, after={**selection.for_audit, "rows": count})
    return count


def dismiss_calls(selection: Selection) -> None:
    for batch in in_batches(selection.calls()):
        with accounts_of(batch):
            Cdr.objects.filter(pk__in=list(batch), cost=None).update(unrated_reason=DISMISSED)
            drop_pending_entries(list(batch))
    for batch in in_batches(selection.resold_calls()):
        with accounts_of(batch):
            Cdr.objects.filter(pk__in=list(batch), wholesale_cost=None).update(wholesale_unrated_reason=DISMISSED)
            drop_pending_entries(list(batch), is_wholesale=True)
