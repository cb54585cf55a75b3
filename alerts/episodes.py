"""Turns findings into alerts: one for an episode, however often and by however many workers it is found."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta

from django.db import connection, transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from alerts.announcing import announce_alert
from alerts.arrivals import Arrival, take_arrivals
from alerts.delivery import address_alert
from alerts.detectors import states, traffic
from alerts.findings import Finding
from alerts.kinds import STATE_KINDS
from alerts.models import Alert, AlertQuerySet, AlertRule
from alerts.rules import Rules, kinds_for
from tenants.models import OPERATOR_SELLER_ID, Seller, Suspender, SuspensionReason, Tenant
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
        # The operator pays the carriers for every call, so it watches resellers' customers too.
        raised = _judge_calls(OPERATOR_SELLER_ID, arrivals)
        for seller_id in _reseller_ids():
            if own := [arrival for arrival in arrivals if arrival.tenant.seller_id == seller_id]:
                raised += _judge_calls(seller_id, own)
        return raised


def _judge_calls(seller_id: int, arrivals: Sequence[Arrival]) -> list[Alert]:
    raised = []
    for kind, judge in traffic.JUDGES.items():
        rules = Rules(kind, seller_id)
        watched = [(arrival, rule) for arrival in arrivals if (rule := rules.of(arrival.tenant.pk)).is_enabled]
        raised += _record(rules, _not_yet_told(rules, list(judge(watched))))
    return raised


def check_states() -> list[Alert]:
    """The alerts that it raised."""
    raised = []
    with _sole_judge("states"):
        for seller_id in (OPERATOR_SELLER_ID, *_reseller_ids()):
            for kind in filter(states.JUDGES.__contains__, kinds_for(seller_id)):
                rules = Rules(kind, seller_id)
                findings = [each for each in states.JUDGES[kind](rules) if rules.of(each.tenant_id).is_enabled]
                passed = _alerts_of(rules).ongoing().exclude(subject__in=[finding.subject for finding in findings])
                passed.update(ended_at=timezone.now())
                raised += _record(rules, findings)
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


def _reseller_ids() -> list[int]:
    return list(Seller.objects.resellers().order_by("pk").values_list("pk", flat=True))


def _alerts_of(rules: Rules) -> AlertQuerySet:
    return Alert.objects.filter(kind=rules.general.kind, seller_id=rules.seller_id)


def _not_yet_told(rules: Rules, findings: list[Finding]) -> list[Finding]:
    """A late call has its neighbours judged again, and an episode that they caused must not start again."""
    earlier = _alerts_of(rules).filter(subject__in=[finding.subject for finding in findings])
    told = dict(earlier.values_list("subject").annotate(Max("last_call_id")))
    return [finding for finding in findings if finding.last_call_id > told.get(finding.subject, -1)]


def _record(rules: Rules, findings: Iterable[Finding]) -> list[Alert]:
    by_subject = {finding.subject: finding for finding in findings}
    for alert in _alerts_of(rules).ongoing().filter(subject__in=list(by_subject)):
        finding = by_subject.pop(alert.subject)
        if finding.size < alert.size:
            finding = replace(finding, text=alert.text, path=alert.path, size=alert.size)
        if (finding.text, finding.last_call_id) != (alert.text, alert.last_call_id):
            Alert.objects.filter(pk=alert.pk).update(**vars(finding), last_seen_at=timezone.now())
    return [_raise(finding, rules.of(finding.tenant_id)) for finding in by_subject.values()]


def _raise(finding: Finding, rule: AlertRule) -> Alert:
    tenant = Tenant.objects.get(pk=finding.tenant_id) if finding.tenant_id else None
    suspends = bool(rule.suspends and tenant and not tenant.is_suspended)
    alert = Alert.objects.create(kind=rule.kind, seller_id=rule.seller_id, has_suspended=suspends, **vars(finding))
    announce_alert(alert)
    # Also when it is suspended already: paying its debt must not let a fraud go on.
    if tenant and rule.suspends:
        with in_the_name_of(f"alert {alert.pk}"):
            by = Suspender.OPERATOR if rule.seller_id == OPERATOR_SELLER_ID else Suspender.RESELLER
            tenant.suspend(SuspensionReason.FRAUD, by)
    address_alert(alert, tenant.email if tenant and rule.tells_tenant else "")
    return alert
