from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from decimal import Decimal
from threading import Event

import pytest
from django.core.management import call_command
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django_tenants.utils import tenant_context

from cdrs.models import CallImport, Cdr, CdrAdjustment
from reports.models import OperatorRollup, RollupChange, TenantRollup
from reports.models.rollups import Grain
from reports.rollups import upkeep
from reports.rollups.upkeep import catch_up
from reports.rollups.verify import find_faults
from reports.tasks import fold_rollups
from reports.traffic.figures import Figures
from reports.traffic.selection import Selection
from tenants.models import Tenant, User
from tenants.viewer import Viewer
from tests.reports.connections import in_own_connection

OPERATOR = Viewer(user=User(role="admin"))


def as_tenant(tenant):
    return Viewer(user=User(role="tenant"), tenant=tenant)


def days(viewer=OPERATOR, **selection):
    assert catch_up()
    return {str(day): Figures.total(parts) for day, parts in Selection(viewer, **selection).by_day().items()}


def calls_by_day(viewer=OPERATOR, **selection):
    return {day: figures.calls for day, figures in days(viewer, **selection).items()}


def test_a_day_sums_its_calls(tenant, sell, carrier, place_call):
    sell(tenant)
    sell(tenant, "49", "1.20")
    place_call(tenant, seconds=100, supplier=carrier, pdd=Decimal("1.5"), mos=Decimal("4.2"))  # sold 1.00, bought 0.50
    place_call(tenant, seconds=10, to="+4930123456", supplier=carrier, pdd=Decimal("2.5"))  # sold 0.20, bought 0.30
    place_call(tenant, seconds=30)  # sold 0.30, with no supplier
    place_call(tenant, seconds=20, to="+33123456789")  # no rate
    place_call(tenant, seconds=9, disposition="BUSY")

    day = days()["2026-03-10"]

    assert (day.calls, day.answered, day.unrated, day.talk_seconds, day.losses) == (5, 4, 1, 160, 1)
    assert (day.revenue, day.buy_cost, day.margin) == (Decimal("1.50"), Decimal("0.80"), Decimal("0.40"))
    assert (day.answer_rate, day.average_seconds, day.pdd, day.mos) == (80, 40, 2, Decimal("4.2"))
    assert round(day.margin_share, 1) == Decimal("33.3")


def test_sums_follow_first_pricing_corrections_and_voiding(tenant, place_call):
    call = place_call(tenant)
    stored = Cdr.objects.filter(pk=call.pk)
    assert (days()["2026-03-10"].unrated, days()["2026-03-10"].revenue) == (1, None)

    stored.update(cost=Decimal("0.60"), unrated_reason=None, rate_destination="UK")
    assert (days()["2026-03-10"].unrated, days()["2026-03-10"].revenue) == (0, Decimal("0.60"))

    CdrAdjustment.objects.create(tenant=tenant, cdr=call, amount=Decimal("-0.25"), bill_seconds=60, reason="Re-rated")
    assert days()["2026-03-10"].revenue == Decimal("0.35")

    stored.update(voided_at=timezone.now())
    assert days() == {}
    assert list(find_faults()) == []


def test_a_change_that_no_figure_depends_on_queues_nothing(tenant, place_call):
    place_call(tenant)
    catch_up()
    Cdr.objects.update(account_code="changed")
    assert not RollupChange.objects.exists()


def test_a_tenants_days_are_in_its_zone_and_the_operators_in_the_operators(settings, make_tenant, place_call):
    settings.TIME_ZONE = "America/New_York"
    mumbai = make_tenant(timezone="Asia/Kolkata")
    for at in ("2026-03-10T18:29:59Z", "2026-03-10T18:30:00Z", "2026-03-11T03:59:59Z", "2026-03-11T04:00:00Z"):
        place_call(mumbai, at)

    assert calls_by_day(as_tenant(mumbai)) == {"2026-03-10": 1, "2026-03-11": 3}
    assert calls_by_day() == {"2026-03-10": 3, "2026-03-11": 1}
    assert calls_by_day(tenant=mumbai) == {"2026-03-10": 1, "2026-03-11": 3}


@pytest.mark.parametrize("zone", ["Europe/Berlin", "CET"])
def test_the_day_that_clocks_go_back_has_25_hours(make_tenant, place_call, zone):
    berlin = make_tenant(timezone=zone)
    for at in ("10-24T21:59", "10-24T22:00", "10-25T00:30", "10-25T01:30", "10-25T22:59", "10-25T23:00"):
        place_call(berlin, f"2026-{at}:00Z")

    assert calls_by_day(as_tenant(berlin)) == {"2026-10-24": 1, "2026-10-25": 4, "2026-10-26": 1}
    hours = Selection(as_tenant(berlin)).summed(Grain.HOUR, "local_hour")
    assert {row["local_hour"]: row["sum_calls"] for row in hours} == {23: 2, 0: 2, 2: 2}


def test_a_new_time_zone_cuts_the_days_again(settings, tenant, place_call):
    place_call(tenant, "2026-03-10T23:00:00Z")
    catch_up()
    place_call(tenant, "2026-03-10T23:30:00Z")

    Tenant.objects.filter(pk=tenant.pk).update(timezone="Asia/Tokyo")
    assert list(find_faults()) == []
    assert (calls_by_day(as_tenant(tenant)), calls_by_day()) == ({"2026-03-11": 2}, {"2026-03-10": 2})

    settings.TIME_ZONE = "Europe/Athens"
    assert list(find_faults()) == []
    assert calls_by_day() == {"2026-03-11": 2}


def test_two_currencies_are_never_added(tenant, make_tenant, sell, place_call):
    for each in (tenant, make_tenant("Euro", currency="EUR")):
        sell(each)
        place_call(each)
    day = days()["2026-03-10"]
    assert (day.calls, day.revenue) == (2, None)
    assert days(currency="EUR")["2026-03-10"].revenue == Decimal("0.60")


def test_a_tenants_connection_sees_neither_the_buy_side_nor_other_tenants(tenant, other_tenant, carrier, place_call):
    place_call(tenant, supplier=carrier)
    place_call(other_tenant)
    with tenant_context(tenant):
        catch_up()
        assert set(TenantRollup.objects.values_list("tenant", "supplier_id", "buy_cost", "margin")) == {
            (tenant.pk, None, None, None)
        }
        assert not OperatorRollup.objects.exists()


def test_verify_names_a_wrong_day_and_a_rebuild_mends_it(tenant, sell, place_call):
    sell(tenant)
    place_call(tenant)
    catch_up()
    place_call(tenant, "2026-03-11T12:00:00Z")
    assert list(find_faults()) == []

    TenantRollup.objects.filter(grain="route").update(revenue=F("revenue") + Decimal("0.000001"))
    OperatorRollup.objects.filter(grain="hour").delete()
    assert [fault.partition(" differ")[0] for fault in find_faults()] == [
        f"Tenant {tenant.pk}'s rollups for 2026-03-10 (route)",
        "The operator's rollups for 2026-03-10 (hour)",
    ]

    call_command("rebuild_rollups")
    assert list(find_faults()) == []
    assert calls_by_day() == {"2026-03-10": 1, "2026-03-11": 1}


def test_a_backlog_is_folded_in_batches(monkeypatch, tenant, place_call):
    monkeypatch.setattr(upkeep, "BATCH", 2)
    for _ in range(5):
        place_call(tenant)
    assert catch_up(seconds=-1) is False
    assert calls_by_day() == {"2026-03-10": 5}


@pytest.mark.django_db(transaction=True)
def test_a_call_that_commits_late_is_not_missed_and_a_fold_holds_up_no_writer(tenant, other_tenant, place_call):
    stored, may_commit = Event(), Event()

    def slow_writer():
        with transaction.atomic():
            place_call(tenant)
            catch_up()  # holds the rollups' lock until this commits
            place_call(tenant)
            stored.set()
            may_commit.wait(20)

    with ThreadPoolExecutor() as pool:
        writer = pool.submit(in_own_connection, slow_writer)
        assert stored.wait(20)
        place_call(other_tenant)
        is_current = catch_up(seconds=0.2)
        may_commit.set()
        writer.result()

    assert is_current is False
    assert days()[str(date(2026, 3, 10))].calls == 3
    assert list(find_faults()) == []


def test_the_job_leaves_a_backlog_while_an_import_is_at_work(monkeypatch, tenant, place_call):
    monkeypatch.setattr(upkeep, "BATCH", 2)
    monkeypatch.setattr(upkeep, "MOST_LEFT_FOR_AN_IMPORT", 4)
    CallImport.objects.create(name="Master.csv", updated_at=timezone.now() + timedelta(minutes=5))

    def left_after(calls):
        for _ in range(calls):
            place_call(tenant)
        fold_rollups(0)
        return RollupChange.objects.count()

    assert [left_after(1), left_after(2), left_after(1), left_after(1), left_after(2)] == [0, 2, 3, 0, 2]
    CallImport.objects.update(updated_at=timezone.now() - timedelta(minutes=1))
    assert left_after(0) == 0
