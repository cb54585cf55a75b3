"""Finds trouble in how things stand. Each function gives every case that holds now."""

from collections.abc import Callable, Iterator
from datetime import timedelta
from typing import Any

from django.db.models import Case, DecimalField, F, QuerySet, Sum, When
from django.db.models.functions import Cast
from django.urls import reverse
from django.utils import timezone

from alerts.findings import Finding, tenant_subject
from alerts.kinds import AlertKind
from alerts.rules import Rules
from billing_portal.money import MICROS_PER_UNIT
from billing_portal.ui.formats import minutes, moment, money
from cdrs.fetching.status import fetch_status
from cdrs.models import Cdr, Source
from ledger.models import Account, BillingMode
from reports.models import SupplierFeed

_UNRATED_LOOK_BACK = timedelta(days=7)


def low_balances(rules: Rules) -> Iterator[Finding]:
    """An account that has never had an entry is new, not low."""
    highest = max((rule.threshold or 0 for rule in rules.enabled()), default=0)
    balance = Cast("credit_balance", DecimalField(max_digits=28, decimal_places=6)) / MICROS_PER_UNIT
    left = Case(When(billing_mode=BillingMode.PREPAID, then=balance), default=balance + F("credit_limit"))
    low = Account.objects.annotate(left=left).filter(last_sequence__gt=0, left__lt=highest)
    if rules.is_resellers:
        yield from _own_low_balance(rules, low.filter(tenant__reseller=rules.seller_id))
    billed = low.filter(tenant__in=rules.billed_tenants())
    for tenant_id, name, currency, amount in billed.values_list("pk", "tenant__name", "tenant__currency", "left"):
        if amount < rules.of(tenant_id).threshold:
            state = f"has {money(amount, currency)} left to spend" if amount > 0 else "has nothing left to spend"
            path = reverse("ledger:statement", args=[tenant_id])
            yield Finding(tenant_subject(tenant_id), tenant_id, f"{name} {state}.", path)


def _own_low_balance(rules: Rules, wholesale: QuerySet[Any]) -> Iterator[Finding]:
    for currency, amount in wholesale.values_list("tenant__currency", "left"):
        if amount < rules.general.threshold:
            left = money(amount, currency) if amount > 0 else "nothing"
            text = f"Your own account has {left} left to spend. With nothing left, your customers cannot call."
            yield Finding("own account", None, text, reverse("console:own-account"))


def unrated_minutes(rules: Rules) -> Iterator[Finding]:
    waiting = Cdr.objects.awaiting_price().filter(started_at__gte=timezone.now() - _UNRATED_LOOK_BACK)
    waiting = waiting.filter(tenant__in=rules.billed_tenants())
    for tenant_id, name, seconds in waiting.values_list("tenant_id", "tenant__name").annotate(Sum("duration_seconds")):
        if seconds >= (rules.of(tenant_id).threshold or 0) * 60:
            text = f"{name} has {minutes(seconds)} minutes of calls from the last 7 days with no price."
            path = reverse("explorer:list", query={"tenant": tenant_id, "unrated": "yes"})
            yield Finding(tenant_subject(tenant_id), tenant_id, text, path)


def silent_sources(rules: Rules) -> Iterator[Finding]:
    """A source without a password sends files, perhaps once a month, so only its own limit applies to it."""
    yield from _failed_fetches()
    now = timezone.now()
    for source in Source.objects.exclude(last_heard_at=None):
        hours = source.silent_after_hours or (source.password_hash and rules.of(source.tenant_id).threshold)
        if hours and source.last_heard_at and now - source.last_heard_at >= timedelta(hours=float(hours)):
            text = f"The source {source} has sent no call since {moment(source.last_heard_at)}."
            yield Finding(f"source {source.pk}", source.tenant_id, text, reverse("intake:source", args=[source.pk]))


def _failed_fetches() -> Iterator[Finding]:
    for source in Source.objects.exclude(fetch_url="").select_related("fetch_state"):
        if (status := fetch_status(source)) and status.error:
            text = f"Fetching from the source {source} has stopped. {status.error}"
            yield Finding(f"fetch {source.pk}", source.tenant_id, text, reverse("intake:source", args=[source.pk]))
    for feed in SupplierFeed.objects.filter(state__error__gt="").select_related("supplier", "state"):
        text = f"Fetching {feed.kind} from {feed.supplier} has failed. {feed.state.error}"
        yield Finding(f"feed {feed.pk}", None, text, feed.get_absolute_url())


JUDGES: dict[str, Callable[[Rules], Iterator[Finding]]] = {
    AlertKind.LOW_BALANCE: low_balances,
    AlertKind.UNRATED: unrated_minutes,
    AlertKind.SILENT_SOURCE: silent_sources,
}
