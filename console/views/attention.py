"""What needs attention, gathered from every app."""

from collections.abc import Callable, Iterator
from datetime import timedelta

from django.db.models import Exists, F, OuterRef, Q
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateEvent

from alerts.concerns import concerns as alert_concerns
from alerts.kinds import AlertKind
from alerts.models import Alert
from billing_portal.money import MICROS_PER_UNIT
from billing_portal.ui.concerns import Concern
from billing_portal.ui.formats import money
from cdrs.intake.concerns import concerns as intake_concerns
from console.verify.concerns import concerns as books_concerns
from invoices.concerns import concerns as invoice_concerns
from ledger.models import Account, BillingMode
from rating.builds.concerns import concerns as price_concerns
from reports.concerns import concerns as traffic_concerns
from reports.leaks.concerns import concerns as leak_concerns
from tenants.concerns import concerns as people_concerns
from tenants.models import Tenant
from tenants.viewer import Viewer

ACCOUNTS_NAMED = 3


def _spent_accounts(viewer: Viewer, tenant: Tenant | None) -> Iterator[Concern]:
    """Accounts that have nothing left to call with, or are within a tenth of their credit limit, and have no alert."""
    prepaid = Q(billing_mode=BillingMode.PREPAID)
    near_limit = Q(credit_balance__lte=F("credit_limit") * -(MICROS_PER_UNIT * 9 // 10))
    low = viewer.visible(Account.objects.filter(prepaid & Q(credit_balance__lte=0) | ~prepaid & near_limit))
    low = low.filter(tenant=tenant) if tenant else low.exclude(tenant__status__iexact=Tenant.SUSPENDED)
    if viewer.is_operator:
        alerts = Alert.objects.needing_attention().filter(kind=AlertKind.LOW_BALANCE, tenant=OuterRef("pk"))
        low = low.exclude(Exists(alerts))
    accounts = list(low.select_related("tenant").order_by("credit_balance")[: ACCOUNTS_NAMED + 1])
    for account in accounts[:ACCOUNTS_NAMED]:
        state = "is out of credit" if account.is_prepaid else "is at or near its credit limit"
        text = f"{account.tenant} {state}: {money(account.balance, account.tenant.currency)}"
        yield Concern(
            "Low balance",
            text,
            reverse("ledger:statement", args=[account.pk]),
            "bad" if account.is_prepaid else "warning",
        )
    if len(accounts) > ACCOUNTS_NAMED:
        others = low.count() - ACCOUNTS_NAMED
        yield Concern(
            "Low balance",
            f"{others:,} more account{pluralize(others)}",
            reverse("ledger:accounts", query={"sort": "balance"}),
        )


def _failed_jobs(viewer: Viewer, tenant: Tenant | None) -> Iterator[Concern]:
    if viewer.is_operator and not tenant:
        since = timezone.now() - timedelta(days=1)
        if count := ProcrastinateEvent.objects.filter(type="failed", at__gte=since, job__status="failed").count():
            url = reverse("admin:procrastinate_procrastinatejob_changelist", query={"status__exact": "failed"})
            yield Concern("Jobs", f"{count:,} job{pluralize(count)} failed in the last 24 hours", url, "bad")


PROVIDERS: list[Callable[[Viewer, Tenant | None], Iterator[Concern]]] = [
    books_concerns,
    alert_concerns,
    leak_concerns,
    traffic_concerns,
    intake_concerns,
    price_concerns,
    invoice_concerns,
    people_concerns,
    _spent_accounts,
    _failed_jobs,
]


def needs_attention(viewer: Viewer, tenant: Tenant | None = None) -> list[Concern]:
    concerns = [concern for provider in PROVIDERS for concern in provider(viewer, tenant)]
    return sorted(concerns, key=lambda concern: concern.tone != "bad")
