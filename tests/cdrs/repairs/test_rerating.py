import re
from datetime import timedelta
from decimal import Decimal

import pytest
from procrastinate.contrib.django.models import ProcrastinateJob

from cdrs import tasks
from cdrs.intake.bulk import Intake, store_calls
from cdrs.intake.inbox.retrying import retry
from cdrs.intake.inbox.selection import Selection
from cdrs.models import Cdr, CdrAdjustment, Rerate, Source
from cdrs.repairs import recharging
from ledger.models import Entry
from rating.models import Rate
from tests.cdrs.sample_calls import NINE, add_rate
from tests.cdrs.sample_imports import command, owed, record


def correct(prefix, price):
    Rate.objects.filter(prefix=prefix).update(cost_per_minute=Decimal(price))


@pytest.fixture
def rerate(api, tenant):
    """Two calls to +1 and one to +44 cost 0.03 each. The rates are then corrected, to give 0.06 and 0.015."""
    add_rate(tenant)
    add_rate(tenant, "44", destination="UK")
    store_calls(
        tenant,
        [record(1), record(2, started_at=NINE + timedelta(days=1)), record(3, destination_number="+442079460000")],
    )
    correct("1", "0.04")
    correct("44", "0.01")
    return lambda **given: api.post("/api/rerates", {"tenant_id": tenant.pk, "reason": "Wrong deck", **given})


def test_a_preview_shows_old_terms_beside_new_and_books_nothing(rerate, tenant):
    data = rerate(dry_run=True).json()["data"]
    lines = [
        (each["old_terms"]["rate"], each["new_terms"]["rate"], each["calls"], each["difference"])
        for each in data["lines"]
    ]
    assert lines == [("0.02", "0.04", 2, "0.0600"), ("0.02", "0.01", 1, "-0.0150")]
    assert (data["difference"], owed(tenant)) == ("0.0450", Decimal("0.09"))


def test_applying_keeps_the_first_cost_and_a_second_run_changes_nothing(rerate, api, tenant):
    assert rerate().json()["data"]["calls_changed"] == 3
    call = api.get("/api/cdrs?uuid=leg-1").json()["data"][0]
    assert (call["cost"], call["net_cost"], owed(tenant)) == ("0.0300", "0.0600", Decimal("0.135"))
    assert rerate().json()["data"]["calls_changed"] == 0
    assert (CdrAdjustment.objects.count(), Entry.objects.count()) == (3, 6)


def test_a_local_number_keeps_the_area_code_that_the_inbox_gave_it(api, make_tenant):
    tenant = make_tenant(country="US")
    store_calls(tenant, [record(destination_number="555-0123")])
    assert retry(Selection(), area_code="212") == 0
    add_rate(tenant, "1212")
    assert (retry(Selection()), owed(tenant)) == (1, Decimal("0.03"))
    correct("1212", "0.04")
    api.post("/api/rerates", {"tenant_id": tenant.pk, "from": "2026-04-01", "to": "2026-04-30", "reason": "Typo"})
    assert owed(tenant) == Decimal("0.06")  # 90 s at 0.04 a minute


def test_a_later_rerating_starts_from_the_corrected_terms(rerate, tenant):
    rerate()
    correct("1", "0.02")
    (line,) = rerate().json()["data"]["lines"]
    assert (line["old_terms"]["rate"], line["difference"], owed(tenant)) == ("0.04", "-0.0600", Decimal("0.075"))
    correct("1", "0.06")
    assert rerate().json()["data"]["lines"][0]["old_terms"]["rate"] == "0.02"


@pytest.mark.parametrize(
    ("given", "difference"),
    [
        ({"from": "2026-04-23"}, "0.0300"),
        ({"to": "2026-04-22"}, "0.0150"),
        ({"to": "2026-04-22T09:03:00Z"}, "0.0300"),
        ({"prefix": "+44"}, "-0.0150"),
        ({"leave_out": ["+44"]}, "0.0600"),
    ],
)
def test_only_what_is_asked_for_changes(rerate, tenant, given, difference):
    assert rerate(**given).json()["data"]["difference"] == difference
    assert owed(tenant) == Decimal("0.09") + Decimal(difference)


@pytest.mark.parametrize(
    "given",
    [
        {"reason": ""},
        {"tenant_id": None},
        {"to": "9999-12-31"},
        {"from": "2026-02-30"},
        {"prefix": "4%"},
        {"from": "2026-05-01", "to": "2026-04-01"},
    ],
)
def test_a_request_that_makes_no_sense_is_refused(rerate, given):
    assert (rerate(**given).status_code, Rerate.objects.count()) == (422, 0)


def test_a_call_keeps_its_price_when_its_rate_is_gone_or_its_number_erased(rerate, tenant):
    Rate.objects.filter(prefix="1").delete()
    Cdr.objects.filter(uuid="leg-3").update(destination_number="", number="")
    data = rerate().json()["data"]
    assert (data["calls_changed"], data["calls_without_rate"], owed(tenant)) == (0, 2, Decimal("0.09"))


def test_an_unrated_call_gets_its_first_price(rerate, tenant):
    store_calls(tenant, [record(4, destination_number="+8821234567")])
    add_rate(tenant, "882", "2")
    rerate(prefix="882")
    assert (Cdr.objects.get(uuid="leg-4").cost, owed(tenant), CdrAdjustment.objects.count()) == (3, Decimal("3.09"), 0)


def test_a_sources_number_style_holds_when_rerating(api, tenant):
    add_rate(tenant)
    add_rate(tenant, "91", "1")
    source = Source.objects.create(name="pbx", tenant=tenant, outside_line_prefix="9")
    Intake(source=source).take([record(destination_number="914085550199")])
    assert api.post("/api/rerates", {"tenant_id": tenant.pk, "dry_run": True}).json()["data"]["lines"] == []


def test_the_page_books_only_what_it_showed_and_what_was_not_left_out(rerate, api, tenant):
    def preview():
        return api.post("/rerates/new/", {"tenant": tenant.pk, "reason": "Wrong deck"}, format="multipart").url

    url = preview()
    page = api.get(url)
    usa, _ = page.context["lines"]
    assert len(set(re.findall(r'aria-label="Leave out: ([^"]+)"', page.text))) == 2
    api.post(f"/rerates/lines/{usa.pk}/", {"action": "leave-out"}, format="multipart")
    api.post(url, format="multipart")
    assert owed(tenant) == Decimal("0.075")
    url = preview()
    correct("1", "9")
    api.post(url, format="multipart")
    assert (owed(tenant), api.get(url).context["totals"][0]["calls"]) == (Decimal("0.075"), 0)
    assert "Wrong deck" in api.get("/rerates/").content.decode()


def test_a_large_rerating_is_a_job_that_is_safe_to_repeat(rerate, api, tenant, monkeypatch):
    monkeypatch.setattr(recharging, "MOST_CALLS_AT_ONCE", 2)
    monkeypatch.setattr(recharging, "BATCH_CALLS", 1)
    answer = rerate()
    for _ in range(2):
        tasks.continue_rerate(**ProcrastinateJob.objects.get(task_name=tasks.continue_rerate.name).args)
    data = api.get(f"/api/rerates/{answer.json()['data']['id']}").json()["data"]
    assert (answer.status_code, data["status"], data["difference"]) == (202, "applied", "0.0450")
    assert owed(tenant) == Decimal("0.135")


def test_the_command_previews_and_applies(rerate, tenant):
    assert "3 calls change by 0.0450 USD" in command("rerate", "--tenant", tenant.pk, "--dry-run")[1]
    command("rerate", "--prefix", "1", "--reason", "Wrong deck", "--json")
    assert owed(tenant) == Decimal("0.15")
