from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateJob

from cdrs import tasks
from cdrs.intake.bulk import store_calls
from cdrs.intake.concerns import concerns
from cdrs.intake.inbox.dismissals import dismiss
from cdrs.intake.inbox.groups import groups_in
from cdrs.intake.inbox.retrying import retry
from cdrs.intake.inbox.selection import Selection
from cdrs.models import Cdr, Source, WaitingRow
from cdrs.repairs import recharging
from cdrs.repairs.first_pricing import price_missing_purchases
from cdrs.repairs.rerating import start_rerate, work_on
from cdrs.repairs.undoing import undo_import
from ledger.authorisation.holds import authorize_call
from ledger.models import Entry
from ledger.posting.booking import top_up
from rating.models import ExchangeRate
from tenants.viewer import Viewer
from tests.cdrs.readers.call_files import freeswitch_line, master_csv
from tests.cdrs.sample_calls import NINE, add_rate, add_supplier
from tests.cdrs.sample_imports import command, load, owed, record, row, rows


def titles():
    return [group.title for group in groups_in(Selection())]


def only_group_url(api):
    ((_, url, _, _),) = api.get("/inbox/").context["groups"]
    assert api.get(url).status_code == 200
    return url


def test_groups_are_by_cause_with_the_most_minutes_first(tenant):
    satellite = [record(number, destination_number=f"+88212345{number}") for number in (1, 2)]
    future = record(3, started_at=timezone.now() + timedelta(hours=1), duration_seconds=100)
    report = store_calls(
        tenant, [*satellite, future, record(4, duration_seconds=86_401), record(5, duration_seconds=86_400)]
    )
    load(rows(1, billsec="?"), tenant=tenant)
    assert (report.stored, report.unrated, report.waiting) == (3, 3, 2)
    assert titles() == [
        "1 call over 24 hours long",
        "1 call to +1…, no rate",
        "2 calls to +882…, no rate",
        "1 call dated in the future",
        "1 row that could not be read",
    ]


def test_one_click_prices_a_group_once_it_has_its_rate(api, tenant):
    store_calls(tenant, [record(1), record(2)])
    url = only_group_url(api)
    api.post(url, {"action": "retry"}, format="multipart")
    assert titles() == ["2 calls to +1…, no rate"]
    add_rate(tenant)
    for _ in range(2):
        api.post(url, {"action": "retry"}, format="multipart")
    assert (titles(), owed(tenant)) == ([], Decimal("0.06"))
    assert set(Cdr.objects.values_list("rate_prefix", "bill_seconds", "unrated_reason")) == {("1", 90, None)}


def test_choosing_a_tenant_makes_no_rule_and_the_calls_stay_their_imports(api, tenant):
    add_rate(tenant)
    source = Source.objects.create(name="sbc")
    run = load(rows(2), source=source)
    assert titles() == ["2 calls with account code north, no tenant"]
    api.post(only_group_url(api), {"action": "fix", "tenant": tenant.pk}, format="multipart")
    assert (titles(), owed(tenant), source.rules.count()) == ([], Decimal("0.06"), 0)
    undo_import(run)
    assert owed(tenant) == 0


def test_an_area_code_prices_local_numbers(api, make_tenant):
    tenant = make_tenant(country="US")
    add_rate(tenant, "1212")
    store_calls(tenant, [record(destination_number="5550123")])
    api.post(only_group_url(api), {"action": "fix", "area_code": "212"}, format="multipart")
    assert (Cdr.objects.get().number, owed(tenant)) == ("12125550123", Decimal("0.03"))


def test_a_very_long_call_is_billed_only_when_someone_says_so(api, tenant):
    add_rate(tenant)
    store_calls(tenant, [record(duration_seconds=90_000)])
    assert retry(Selection()) == 0
    api.post(only_group_url(api), {"action": "fix"}, format="multipart")
    assert (titles(), owed(tenant)) == ([], Decimal("30"))


def test_a_dismissed_row_does_not_come_back_with_its_file(api, tenant):
    text = master_csv(row(1, disposition="BUSY"), row(2, billsec="<i>"))
    load(text, tenant=tenant)
    assert "&lt;i&gt;" in api.get(only_group_url(api)).content.decode()
    api.post(only_group_url(api), {"action": "dismiss", "confirmed": "yes"}, format="multipart")
    load(text, tenant=tenant)
    assert (titles(), WaitingRow.objects.count()) == ([], 1)


def test_the_api_lists_groups_and_leaves_a_large_one_to_a_job(api, tenant, monkeypatch):
    monkeypatch.setattr(recharging, "MOST_CALLS_AT_ONCE", 2)
    monkeypatch.setattr(recharging, "BATCH_CALLS", 2)
    load(rows(5), tenant=tenant)
    add_rate(tenant)
    (group,) = api.get("/api/inbox").json()["data"]
    assert (group["count"], group["talk_seconds"], group["prefix"]) == (5, 450, "1")
    assert api.post("/api/inbox/price", group).status_code == 202
    tasks.retry_inbox(**ProcrastinateJob.objects.get(task_name=tasks.retry_inbox.name).args)
    assert owed(tenant) == Decimal("0.15")
    assert api.post("/api/inbox/dismiss", {}).status_code == 422


def test_the_command_prices_what_it_can_and_lists_the_rest(tenant):
    store_calls(tenant, [record(1), record(2, destination_number="+8821234567")])
    add_rate(tenant)
    assert command("price_waiting")[1] == "Priced 1 calls.\nStill waiting, for Acme: 1 call to +882…, no rate\n"


def test_missing_buy_costs_and_exchange_rates_are_filled_in_and_never_changed(tenant):
    add_rate(tenant)
    store_calls(tenant, [record(trunk="Gamma")])
    supplier = add_supplier(currency="EUR")
    supplier.trunks = ["gamma"]
    supplier.save()
    assert price_missing_purchases(NINE) == 1
    supplier.deck.rates.update(cost_per_minute=1)
    ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from=NINE.date(), rate=Decimal("1.5"))
    assert [price_missing_purchases(NINE) for _ in range(2)] == [1, 0]
    assert Cdr.objects.values_list("buy_cost", "exchange_rate").get() == (Decimal("0.018"), Decimal("1.5"))


def test_a_missing_buy_cost_is_found_by_a_host_name_in_any_letter_case(tenant):
    add_rate(tenant)
    store_calls(tenant, [record(details={"carrier_address": "SIP.gamma.example"})])
    supplier = add_supplier()
    supplier.addresses = ["sip.Gamma.example"]
    supplier.save()
    assert price_missing_purchases(NINE) == 1
    assert Cdr.objects.get().buy_cost == Decimal("0.018")  # 90 s at 0.012 a minute


def test_a_row_that_comes_again_waits_as_the_later_file_has_it(db):
    source = Source.objects.create(name="sbc")
    load(freeswitch_line(billsec="30"), source=source)
    later = load("\n\n" + freeswitch_line(billsec="45"), source=source)
    waiting = WaitingRow.objects.get()
    assert (waiting.call_import, waiting.line, waiting.talk_seconds) == (later, 3, 45)
    assert '"45"' in waiting.raw


def test_the_overview_tells_the_operator_of_waiting_rows(tenant, make_user):
    load(rows(2), source=Source.objects.create(name="sbc"))
    assert [concern.text for concern in concerns(Viewer.for_user(make_user()))] == [
        "2 rows from switches could not be billed",
    ]
    assert list(concerns(Viewer.for_user(make_user("tenant", tenant=tenant)))) == []


def reused_id(**changes):
    return record(uuid="leg-0", **{"started_at": NINE + timedelta(days=3), "duration_seconds": 180, **changes})


def test_a_different_call_with_a_stored_id_is_billed_once_when_someone_says_so(api, tenant):
    add_rate(tenant)
    store_calls(tenant, [record(), reused_id()])
    assert retry(Selection()) == 0
    api.post(only_group_url(api), {"action": "fix"}, format="multipart")
    assert (titles(), owed(tenant)) == ([], Decimal("0.09"))
    again = store_calls(tenant, [record(), reused_id()])
    assert (again.duplicates, titles(), owed(tenant)) == (2, [], Decimal("0.09"))


def test_a_separate_call_is_still_known_when_the_first_with_its_id_is_undone(api, tenant):
    add_rate(tenant, "44", "0.06", 1)
    first, later = load(freeswitch_line(), tenant=tenant), freeswitch_line(billsec="20")
    load(later, tenant=tenant)
    assert api.post("/api/inbox/price", {"as_separate_calls": True}).json()["data"] == {"priced": 1}
    undo_import(first)
    assert (load(later, tenant=tenant).report["duplicates"], owed(tenant)) == (1, Decimal("0.02"))


@pytest.mark.parametrize("shift", [timedelta(hours=5, minutes=30), timedelta(days=29)])
def test_the_same_call_in_another_zone_or_date_order_is_never_billed_separately(api, tenant, shift):
    add_rate(tenant)
    store_calls(tenant, [record(), record(started_at=NINE - shift)])
    api.post(only_group_url(api), {"action": "fix"}, format="multipart")
    assert (titles(), owed(tenant)) == (["1 call with the id of a different call"], Decimal("0.03"))


@pytest.mark.parametrize("at_once", [1, 10])
def test_a_dismissed_call_has_no_price_until_it_is_rerated(api, tenant, monkeypatch, at_once):
    monkeypatch.setattr(recharging, "MOST_CALLS_AT_ONCE", at_once)
    store_calls(tenant, [record(1), record(2), record(3, destination_number="+8821234567")])
    api.post(api.get("/inbox/").context["groups"][0][1], {"action": "dismiss", "confirmed": "yes"}, format="multipart")
    for job in ProcrastinateJob.objects.filter(task_name=tasks.dismiss_calls.name):
        tasks.dismiss_calls(**job.args)
    add_rate(tenant)
    assert (retry(Selection()), titles(), Cdr.objects.unrated().count()) == (0, ["1 call to +882…, no rate"], 3)
    page = api.get(reverse("explorer:call", args=[Cdr.objects.get(uuid="leg-1").pk]))
    assert "chose not to bill" in page.content.decode()
    work_on(start_rerate(tenant=tenant, reason="Billed after all"), then_apply=True)
    assert owed(tenant) == Decimal("0.06")


def test_a_group_without_a_source_is_apart_from_one_with_a_source(api, tenant):
    load(rows(1, billsec=90_000), tenant=tenant)
    load(rows(1, billsec=88_000), tenant=tenant, source=Source.objects.create(name="sbc"))
    without_source = api.get("/inbox/").context["groups"][0][1]
    assert api.get(without_source).status_code == 200
    api.post("/api/inbox/dismiss", api.get("/api/inbox").json()["data"][0])
    assert [group.source.name for group in groups_in(Selection())] == ["sbc"]


@pytest.mark.parametrize("spelling", [{"caller_number": "+14155550310"}, {"direction": "inbound"}])
def test_a_call_with_the_same_start_length_and_destination_is_never_billed_separately(api, tenant, spelling):
    add_rate(tenant)
    store_calls(tenant, [record()])
    store_calls(tenant, [record(**spelling)])
    api.post(only_group_url(api), {"action": "fix"}, format="multipart")
    assert (Cdr.objects.count(), owed(tenant)) == (1, Decimal("0.03"))
    assert store_calls(tenant, [record()]).duplicates == 1


def test_a_dismissed_call_leaves_no_entry_waiting_for_its_price(tenant):
    add_rate(tenant)
    top_up(tenant.pk, Decimal(5), idempotency_key="funds")
    assert authorize_call(tenant, "leg-0", "+14085550199").allowed
    store_calls(tenant, [record(destination_number="+8821234567")])
    pending = Entry.objects.filter(status="pending")
    assert pending.count() == 1
    dismiss(Selection(cause="no_rate"))
    assert (pending.count(), owed(tenant)) == (0, -5)
    add_rate(tenant, "882")
    work_on(start_rerate(tenant=tenant, reason="Billed after all"), then_apply=True)
    assert owed(tenant) == Decimal("-4.97")
