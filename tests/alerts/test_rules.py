from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal
from threading import Event

import pytest
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from alerts.episodes import check_new_calls, check_states, dismiss
from alerts.kinds import DEFINITIONS
from alerts.models import Alert, AlertRule, AlertWatch
from cdrs.models import Cdr, Source
from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from reports.rollups.upkeep import catch_up
from tenants.models import AuditEntry
from tests.reports.connections import in_own_connection

SATELLITE = "+881612345678"
HOUR, DAY = timedelta(hours=1), timedelta(days=1)


@pytest.fixture
def acme(tenant, sell):
    """A minute to the UK costs it 0.60."""
    sell(tenant)
    return tenant


def raised():
    return [alert.kind for alert in check_new_calls() + check_states()]


def set_rule(kind, tenant=None, **changes):
    AlertRule.objects.create(kind=kind, tenant=tenant, **DEFINITIONS[kind].defaults | changes)


def let_pass(time):
    Alert.objects.update(last_seen_at=F("last_seen_at") - time)


def test_the_third_attempt_at_a_high_risk_prefix_fires_once(acme, arrive):
    arrive(acme, 2, SATELLITE, seconds=0)
    assert raised() == []
    arrive(acme, 1, SATELLITE, seconds=0, ago=timedelta(minutes=4))
    assert raised() == ["high_risk"]
    dismiss(Alert.objects.all())
    arrive(acme, 5, SATELLITE, seconds=0, ago=timedelta(minutes=3))
    assert raised() == []
    assert Alert.objects.get().text.startswith("Acme tried 8 calls to high-risk prefixes")


def test_an_ongoing_alert_keeps_its_worst_hour_and_stays_open(acme, arrive):
    arrive(acme, 9, SATELLITE, seconds=0, ago=3 * HOUR)
    assert raised() == ["high_risk"]
    worst = Alert.objects.values("text", "path").get()
    AlertWatch.objects.update(settled_call_id=Cdr.objects.latest("id").pk)
    let_pass(1.5 * HOUR)
    arrive(acme, 3, SATELLITE, seconds=0)
    assert raised() == []
    let_pass(1.5 * HOUR)
    assert raised() == []
    assert Alert.objects.ongoing().values("text", "path").get() == worst


def test_attempts_that_are_spread_out_or_inbound_or_to_an_extension_are_no_attack(acme, arrive):
    arrive(acme, 6, SATELLITE, seconds=0, gap=1900)
    arrive(acme, 6, SATELLITE, direction="inbound")
    arrive(acme, 6, "8816")
    assert raised() == []


def test_last_nights_file_is_judged_and_last_years_is_not(acme, other_tenant, arrive):
    arrive(acme, 3, SATELLITE, seconds=0, ago=20 * HOUR)
    arrive(other_tenant, 200, SATELLITE, seconds=600, ago=365 * DAY)
    assert raised() == ["high_risk"]
    assert Alert.objects.get().tenant == acme


def test_only_new_evidence_starts_another_episode(acme, arrive):
    arrive(acme, 3, SATELLITE, seconds=0, ago=5 * HOUR)
    raised()
    let_pass(3 * HOUR)
    arrive(acme, 1, ago=6 * HOUR)
    assert raised() == []
    assert Alert.objects.needing_attention().get().ended_at
    arrive(acme, 3, SATELLITE, seconds=0)
    assert raised() == ["high_risk"]


def test_a_tenants_own_rule_replaces_the_general_one(acme, other_tenant, make_tenant, arrive):
    set_rule("high_risk", prefixes="4420")
    set_rule("high_risk", other_tenant, is_enabled=False)
    set_rule("high_risk", satellite_user := make_tenant("Ships"), threshold=4)
    for each, number in ((acme, "+442079460000"), (other_tenant, "+442079460000"), (satellite_user, SATELLITE)):
        arrive(each, 3, number, seconds=0)
    assert [alert.tenant for alert in check_new_calls()] == [acme]


def test_spend_is_unusual_at_five_times_the_tenants_own_busiest_hour(acme, arrive):
    for days in (3, 4, 5):
        arrive(acme, seconds=1000, ago=days * DAY)
    catch_up()
    arrive(acme, seconds=4999)
    assert raised() == []
    arrive(acme, seconds=1, ago=timedelta(minutes=4))
    assert raised() == ["spend_spike"]
    text = Alert.objects.get().text
    assert "spent 50.00 USD" in text
    assert "usually costs 10.00 USD" in text


def test_the_usual_hour_is_whole_where_the_operators_hour_turns_within_it(make_tenant, sell, place_call, arrive):
    sell(tenant := make_tenant(timezone="Asia/Kolkata"))
    now = timezone.localtime(timezone=tenant.zone)
    for days in (3, 4, 5):
        # An hour of 5.00 + 5.00, on both sides of a full hour in UTC, and a cheaper one of 4.00.
        for hour, minute, seconds in ((12, 10, 500), (12, 40, 500), (15, 10, 400)):
            place_call(tenant, (now.replace(hour=hour, minute=minute) - days * DAY).isoformat(), seconds)
    catch_up()
    arrive(tenant, seconds=4999)
    assert raised() == []
    arrive(tenant, seconds=1, ago=timedelta(minutes=4))
    assert raised() == ["spend_spike"]
    assert "usually costs 10.00 USD" in Alert.objects.get().text


def test_a_tenant_with_no_norm_may_spend_a_hundred_in_an_hour(acme, arrive):
    arrive(acme, seconds=9999)
    assert raised() == []
    arrive(acme, seconds=1, ago=timedelta(minutes=4))
    assert raised() == ["spend_spike"]


def test_a_daily_limit_suspends_once_and_stays_lifted(acme, arrive):
    set_rule("daily_spend", acme, threshold=Decimal("1.20"), suspends=True)
    arrive(acme, 2, gap=0)
    assert raised() == ["daily_spend"]
    acme.refresh_from_db()
    assert authorize_call(acme, "next", "+442079460000").reason == "suspended"
    assert AuditEntry.objects.filter(object_type="tenant").latest("id").actor == f"alert {Alert.objects.get().pk}"

    acme.resume()
    let_pass(3 * HOUR)
    arrive(acme)
    assert raised() == []
    acme.refresh_from_db()
    assert not acme.is_suspended


def test_a_day_is_the_tenants_own(make_tenant, sell, arrive):
    sell(tenant := make_tenant(timezone="Asia/Kolkata"))
    set_limits(tenant, max_daily_spend=Decimal("1.30"))
    now = timezone.localtime(timezone=tenant.zone)
    since_yesterday_began = now - now.replace(hour=0, minute=0, second=0) + DAY
    arrive(tenant, 2, ago=since_yesterday_began - timedelta(seconds=30), gap=60)
    assert raised() == []
    arrive(tenant, ago=since_yesterday_began - 12 * HOUR)
    assert raised() == ["daily_spend"]


def test_short_calls_are_a_burst_only_when_they_are_most_of_the_traffic(acme, other_tenant, sell, arrive):
    sell(other_tenant)
    arrive(other_tenant, 61, seconds=7, ago=timedelta(minutes=10))
    for tenant in (acme, other_tenant):
        arrive(tenant, 60, seconds=6)
    assert [(alert.kind, alert.tenant) for alert in check_new_calls()] == [("short_calls", acme)]


def test_losses_are_not_hidden_by_profitable_calls(acme, sell, carrier, arrive):
    sell(acme, "49")
    arrive(acme, 20, supplier_id=carrier.pk)
    assert raised() == []
    arrive(acme, to="+493012345678", supplier_id=carrier.pk)
    assert raised() == ["negative_margin"]
    assert "1 call that sold 1.20 USD below cost" in Alert.objects.get().text


@pytest.mark.parametrize(("answered", "expected"), [(21, []), (20, ["answer_rate"])])
def test_the_answer_rate_fires_at_half_of_the_usual(answered, expected, acme, arrive):
    for days in (3, 4, 5):
        arrive(acme, 4, ago=days * DAY, gap=0)
        arrive(acme, 1, seconds=0, ago=days * DAY)
    catch_up()
    arrive(acme, answered, ago=timedelta(minutes=10))
    arrive(acme, 50 - answered, seconds=0)
    assert raised() == expected


def test_a_low_balance_fires_again_only_after_it_has_recovered(acme, other_tenant, arrive):
    set_limits(other_tenant, billing_mode="prepaid")
    set_limits(acme, credit_limit=Decimal("10.60"))
    arrive(acme)
    assert raised() == []
    arrive(acme)
    assert (raised(), raised()) == (["low_balance"], [])
    assert Alert.objects.get().text == "Acme has 9.40 USD left to spend."
    set_limits(acme, credit_limit=Decimal(100))
    assert (raised(), Alert.objects.needing_attention().count()) == ([], 0)
    set_limits(acme, billing_mode="prepaid", credit_limit=None)
    assert raised() == ["low_balance"]


def test_an_hour_of_unrated_calls_fires(acme, arrive):
    arrive(acme, 59, "+493012345678")
    assert raised() == []
    arrive(acme, 1, "+493012345678")
    assert raised() == ["unrated"]


def test_a_source_is_silent_by_its_own_limit_or_after_a_day_if_it_posts(db):
    now = timezone.now()
    Source.objects.create(name="monthly-files", last_heard_at=now - 20 * DAY)
    Source.objects.create(name="new", silent_after_hours=1)
    Source.objects.create(name="resting", password_hash="x", last_heard_at=now - 23 * HOUR)
    Source.objects.create(name="posting", password_hash="x", last_heard_at=now - 25 * HOUR)
    Source.objects.create(name="watched", silent_after_hours=1, last_heard_at=now - 2 * HOUR)
    assert sorted(alert.text.split()[2] for alert in check_states()) == ["posting", "watched"]


@pytest.mark.django_db(transaction=True)
def test_several_workers_raise_one_alert(acme, arrive):
    arrive(acme, 3, SATELLITE, seconds=0)
    with ThreadPoolExecutor(4) as workers:
        assert sorted(workers.map(in_own_connection, [raised] * 4)) == [[], [], [], ["high_risk"]]


@pytest.mark.django_db(transaction=True)
def test_calls_that_commit_after_later_ones_are_not_missed(acme, other_tenant, arrive):
    stored, may_commit = Event(), Event()

    @transaction.atomic
    def slow_import():
        arrive(acme, 3, SATELLITE, seconds=0)
        stored.set()
        may_commit.wait(30)

    with ThreadPoolExecutor(1) as importer:
        importer.submit(in_own_connection, slow_import)
        assert stored.wait(30)
        arrive(other_tenant, seconds=0)
        before = [check_new_calls() for _ in range(3)]
        may_commit.set()
    assert before == [[], [], []]
    assert AlertWatch.objects.get().settled_call_id == 0
    assert raised() == ["high_risk"]
