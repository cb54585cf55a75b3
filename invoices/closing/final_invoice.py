"""A closed tenant's final invoice. It works from the data, so a job that was missed or repeated does no harm."""

import logging
from datetime import date, timedelta

from django.db.models import Max, TextChoices
from django.utils import timezone

from billing_portal.errors import Refusal
from invoices.documents.coverage import beyond, latest_documents
from invoices.documents.lines import is_billed_kind
from invoices.documents.periods import Period, today
from invoices.documents.review import unbilled_before
from invoices.documents.runs import run_billing
from invoices.models import Closing, Invoice
from ledger.catalogue.ending import end_all_services
from ledger.models import Entry, Kind
from tenants.models import Tenant

logger = logging.getLogger("billing_portal.invoices")


class Stage(TextChoices):
    IN_SERVICE = "in_service", "In service until its last day"
    WAITING = "waiting", "Waiting for late calls"
    HELD = "held", "Waiting for an earlier draft or for unpriced calls"
    DRAFTED = "drafted", "The final invoice is drafted"
    FINISHED = "finished", "Everything is invoiced"


def final_invoice(tenant: Tenant) -> Invoice | None:
    """The latest of the documents that tell of its closing."""
    documents = tenant.invoices.for_periods().exclude(reason="").filter(ends_at__gte=tenant.closes_at)
    return documents.without_lines().order_by("-ends_at").first()


def stage_of(closing: Closing) -> Stage:
    if not closing.tenant.is_closed:
        return Stage.IN_SERVICE
    if closing.waits_until > timezone.now():
        return Stage.WAITING
    final = final_invoice(closing.tenant)
    if final and final.is_draft:
        return Stage.DRAFTED
    return Stage.FINISHED if closing.finished_at or (final and final.drafted_at >= closing.waits_until) else Stage.HELD


def draft_final_invoices() -> None:
    due = Closing.objects.filter(finished_at=None, waits_until__lte=timezone.now())
    for closing in due.select_related("tenant").order_by("pk"):
        carry_on(closing)


def stop_waiting(closing: Closing) -> None:
    """For when the last calls are known to be in."""
    if not closing.tenant.is_closed:
        raise Refusal(f"{closing.tenant} can still make calls. Draft its final invoice after its last day.")
    closing.waits_until = min(closing.waits_until, timezone.now())
    closing.save(update_fields=["waits_until"])
    carry_on(closing)


def carry_on(closing: Closing) -> None:
    """Drafts the final invoice if its time has come. A draft that is there already is left for the operator."""
    if closing.finished_at or closing.waits_until > timezone.now():
        return
    try:
        if _has_nothing_left(closing):
            closing.finished_at = timezone.now()
            Closing.objects.filter(pk=closing.pk).update(finished_at=closing.finished_at)
    except Refusal as refusal:
        logger.error("The final invoice of tenant %s could not be drafted: %s", closing.pk, refusal.message)


def _has_nothing_left(closing: Closing) -> bool:
    tenant = Tenant.objects.get(pk=closing.pk)
    if not (tenant.last_day and tenant.closes_at):
        return False
    # A tenant has one draft at a time. Only one that reaches its last day, from before the wait ended, is replaced.
    draft = tenant.invoices.drafts().for_periods().without_lines().first()
    if draft and (draft.last_day < tenant.last_day or (draft.reason and draft.drafted_at >= closing.waits_until)):
        return False
    # Something may have been sold to it at the very moment when it was closed.
    end_all_services(tenant, tenant.last_day, waives_leaving_charge=closing.waives_leaving_charge)
    previous = latest_documents([tenant.pk]).get(tenant.pk)
    latest_charge = _day_of_latest_unbilled(tenant, previous)
    if previous and previous.last_day >= tenant.last_day and latest_charge is None:
        return not unbilled_before(Period.month(today()), tenant)
    days = (tenant.last_day, latest_charge, previous.last_day + timedelta(days=1) if previous else None)
    period = Period.month(max(filter(None, days)))
    if period.first_day > today():
        return False
    return not run_billing(period, tenant=tenant).drafted and not unbilled_before(period, tenant)


def _day_of_latest_unbilled(tenant: Tenant, previous: Invoice | None) -> date | None:
    """A refund may be dated on the day when it was booked, and a call after the last day is billed too."""
    entries = Entry.objects.filter(tenant=tenant, kind__in=[kind for kind in Kind.values if is_billed_kind(kind)])
    entries = entries.filter(sequence__gte=previous.next_first_sequence if previous else 1)
    if previous:
        entries = entries.filter(beyond(previous.last_sequence, previous.ends_at))
    latest = entries.aggregate(at=Max("started_at"))["at"]
    return timezone.localdate(min(latest, timezone.now()), tenant.zone) if latest else None
