"""Turns findings into alerts: one for an episode, however often and by however many workers it is found."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta

from django.db import connection, transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from alerts import states, traffic
from alerts.arrivals import take_arrivals
from alerts.delivery import address_alert
from alerts.findings import Finding
from alerts.kinds import STATE_KINDS
from alerts.models import Alert, AlertRule
from alerts.rules import Rules
from tenants.models import SuspensionReason, Tenant
from tenants.models.audit import current_actor, in_the_name_of

# Longer than the gap between a switch's hourly files.
QUIET_ENDS_AN_EPISODE = timedelta(hours=2)
KEPT_FOR = timedelta(days=400)


def check_new_calls() -> list[Alert]:
    """The alerts that it raised."""
    with _sole_judge("traffic"):
        quiet = Alert.objects.ongoing().filter(last_seen_at__lt=timezone.now() - QUIET_ENDS_AN_EPISODE)
        quiet.exclude(kind__in=STATE_KINDS).update(ended_at=timezone.now())
        if not (arrivals := take_arrivals()):
            return []
        raised = []
        for kind, judge in traffic.JUDGES.items():
            rules = Rules(kind)
            watched = [(arrival, rule) for arrival in arrivals if (rule := rules.of(arrival.tenant.pk)).is_enabled]
            raised += _record(kind, rules, _not_yet_told(kind, list(judge(watched))))
        return raised


def check_states() -> list[Alert]:
    """The alerts that it raised."""
    raised = []
    with _sole_judge("states"):
        for kind, judge in states.JUDGES.items():
            rules = Rules(kind)
            findings = [finding for finding in judge(rules) if rules.of(finding.tenant_id).is_enabled]
            passed = Alert.objects.ongoing().filter(kind=kind).exclude(subject__in=[f.subject for f in findings])
            passed.update(ended_at=timezone.now())
            raised += _record(kind, rules, findings)
    return raised


def dismiss(alerts: QuerySet[Alert]) -> int:
    """Takes them off the overview. An episode goes on, so it does not fire again."""
    return alerts.filter(dismissed_at=None).update(dismissed_at=timezone.now(), dismissed_by=current_actor.get())


def forget_old_alerts() -> None:
    Alert.objects.filter(ended_at__lt=timezone.now() - KEPT_FOR).delete()


@contextmanager
def _sole_judge(of: str) -> Iterator[None]:
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL jit = off")
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext(%s))", [f"billing-portal alerts on {of}"])
        yield


def _not_yet_told(kind: str, findings: list[Finding]) -> list[Finding]:
    """A late call has its neighbours judged again, and an episode that they caused must not start again."""
    earlier = Alert.objects.filter(kind=kind, subject__in=[finding.subject for finding in findings])
    told = dict(earlier.values_list("subject").annotate(Max("last_call_id")))
    return [finding for finding in findings if finding.last_call_id > told.get(finding.subject, -1)]


def _record(kind: str, rules: Rules, findings: Iterable[Finding]) -> list[Alert]:
    by_subject = {finding.subject: finding for finding in findings}
    for alert in Alert.objects.ongoing().filter(kind=kind, subject__in=list(by_subject)):
        finding = by_subject.pop(alert.subject)
        if finding.size < alert.size:
            finding = replace(finding, text=alert.text, path=alert.path, size=alert.size)
        if (finding.text, finding.last_call_id) != (alert.text, alert.last_call_id):
            Alert.objects.filter(pk=alert.pk).update(**vars(finding), last_seen_at=timezone.now())
    return [_raise(finding, rules.of(finding.tenant_id)) for finding in by_subject.values()]


def _raise(finding: Finding, rule: AlertRule) -> Alert:
    tenant = Tenant.objects.get(pk=finding.tenant_id) if finding.tenant_id else None
    suspends = bool(rule.suspends and tenant and not tenant.is_suspended)
    alert = Alert.objects.create(kind=rule.kind, has_suspended=suspends, **vars(finding))
    # Also when it is suspended already: paying its debt must not let a fraud go on.
    if tenant and rule.suspends:
        with in_the_name_of(f"alert {alert.pk}"):
            tenant.suspend(SuspensionReason.FRAUD)
    address_alert(alert, tenant.email if tenant and rule.tells_tenant else "")
    return alert
