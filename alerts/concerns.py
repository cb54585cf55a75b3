"""The alerts on the operator's overview, and the low balances that have no alert."""

from collections.abc import Iterator

from django.db.models import Exists, F, OuterRef, Q
from django.template.defaultfilters import pluralize
from django.urls import reverse

from alerts.kinds import FRAUD_KINDS, AlertKind
from alerts.models import Alert
from billing_portal.languages import say
from billing_portal.money import MICROS_PER_UNIT
from billing_portal.ui.concerns import Concern
from billing_portal.ui.formats import money
from ledger.models import Account, BillingMode
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer

ALERTS_NAMED = 4
ACCOUNTS_NAMED = 3


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.can(Can.READ_ALERTS):
        return
    alerts = viewer.rows(Alert.objects.needing_attention()).filter(Q(tenant=tenant) if tenant else Q())
    named = list(alerts.alias(is_fraud=Q(kind__in=FRAUD_KINDS)).order_by("-is_fraud", "-id")[: ALERTS_NAMED + 1])
    for alert in named[:ALERTS_NAMED]:
        yield Concern(alert.get_kind_display(), alert.text, reverse("alerts:alert", args=[alert.pk]), alert.tone)
    if len(named) > ALERTS_NAMED:
        others = alerts.count() - ALERTS_NAMED
        url = reverse("alerts:list", query={"tenant": tenant.pk} if tenant else None)
        yield Concern("Alerts", f"{others:,} more alert{pluralize(others)}", url)


def spent_accounts(viewer: Viewer, tenant: Tenant | None) -> Iterator[Concern]:
    """Accounts that have nothing left to call with, or are within a tenth of their credit limit, and have no alert."""
    prepaid = Q(billing_mode=BillingMode.PREPAID)
    near_limit = Q(credit_balance__lte=F("credit_limit") * -(MICROS_PER_UNIT * 9 // 10))
    low = viewer.rows(Account.objects.filter(prepaid & Q(credit_balance__lte=0) | ~prepaid & near_limit))
    low = (
        low.filter(tenant=tenant)
        if tenant
        else low.filter(tenant__closes_at=None).exclude(tenant__status__iexact=Tenant.SUSPENDED)
    )
    if viewer.is_operator and not tenant:
        low = low.filter(tenant__seller__wholesale_tenant=None)
    if viewer.can(Can.READ_ALERTS):
        alerts = viewer.rows(Alert.objects.needing_attention()).filter(
            kind=AlertKind.LOW_BALANCE, tenant=OuterRef("pk")
        )
        low = low.exclude(Exists(alerts))
    accounts = list(low.select_related("tenant").order_by("credit_balance")[: ACCOUNTS_NAMED + 1])
    for account in accounts[:ACCOUNTS_NAMED]:
        name, balance = account.tenant, money(account.balance, account.tenant.currency)
        if account.is_prepaid:
            text = say("{tenant} is out of credit: {amount}", tenant=name, amount=balance)
        else:
            text = say("{tenant} is at or near its credit limit: {amount}", tenant=name, amount=balance)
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
