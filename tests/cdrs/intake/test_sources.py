from datetime import timedelta
from decimal import Decimal

import pytest

from cdrs.intake import bulk
from cdrs.intake.bulk import Intake
from cdrs.intake.sources.changing import set_rule
from cdrs.models import Cdr, Source, WaitingRow
from ledger.catalogue.assignments import assign_number, release_number
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_calls import NINE, add_rate, add_supplier
from tests.cdrs.sample_imports import counts, load, owed, record, row, rows


@pytest.fixture
def source(db):
    return Source.objects.create(name="sbc")


def take(source, *records):
    return Intake(source=source).take(records)


@pytest.mark.parametrize(
    ("clue", "fields"),
    [
        ("account_code", {"account_code": "NORTH"}),
        ("domain", {"details": {"domain": "north"}}),
        ("context", {"details": {"context": "north"}}),
        ("trunk", {"incoming_trunk": "north"}),
        ("trunk", {"trunk": "north"}),
        ("address", {"details": {"network_address": "north"}}),
    ],
)
def test_a_rule_finds_the_tenant(source, tenant, clue, fields):
    set_rule(source, clue, "North", tenant)
    report = take(source, record(1, **fields), record(2))
    assert (report.stored, report.waiting, Cdr.objects.get().tenant) == (1, 1, tenant)


def test_an_account_code_beats_a_context_and_the_default_tenant_gets_the_rest(tenant, other_tenant, make_tenant):
    fallback = make_tenant("Rest")
    source = Source.objects.create(name="sbc", tenant=fallback, account_code_is_tenant=True)
    set_rule(source, "context", "office", other_tenant)
    office = {"details": {"context": "office"}}
    take(source, record(1, account_code="acme", **office), record(2, account_code=str(tenant.pk)), record(3, **office))
    take(source, record(4, account_code="9" * 40))
    assert [call.tenant for call in Cdr.objects.order_by("pk")] == [tenant, tenant, other_tenant, fallback]


def test_one_file_holds_many_tenants_and_currencies_are_not_added(source, tenant, make_tenant):
    south = make_tenant("South", currency="EUR")
    for code, each, price in (("north", tenant, "0.02"), ("south", south, "0.04")):
        set_rule(source, "account_code", code, each)
        add_rate(each, price=price)
    run = load(master_csv(row(1), row(2, accountcode="south")), source=source)
    assert counts(run, "cost", "costs") == (None, {"USD": "0.0300", "EUR": "0.0600"})
    assert (owed(tenant), owed(south)) == (Decimal("0.03"), Decimal("0.06"))


def test_a_changed_rule_bills_nothing_twice(source, tenant, other_tenant):
    set_rule(source, "account_code", "north", tenant)
    load(rows(2), source=source)
    set_rule(source, "account_code", "north", other_tenant)
    assert counts(load(rows(3), source=source), "duplicates", "stored") == (2, 1)
    source.rules.all().delete()
    assert counts(load(rows(3), source=source), "duplicates", "waiting") == (3, 0)


def test_the_calls_start_picks_the_numbers_assignment(source, tenant, other_tenant):
    moved_at, number = NINE + timedelta(minutes=2), "+442079460000"
    release_number(assign_number(tenant, number, starts_at=NINE, is_paid_up=True), at=moved_at)
    assign_number(other_tenant, number, starts_at=moved_at, is_paid_up=True)
    take(
        source,
        record(1, destination_number=number),
        record(2, destination_number=number),
        record(3, caller_number=number),
    )
    found = Cdr.objects.order_by("pk").values_list("tenant_id", "direction")
    assert list(found) == [(tenant.pk, "inbound"), (other_tenant.pk, "inbound"), (other_tenant.pk, "outbound")]


def test_a_waiting_call_leaves_the_inbox_when_its_file_comes_again_with_a_rule(source, tenant):
    load(rows(2), source=source)
    assert (counts(load(rows(2), source=source), "waiting"), WaitingRow.objects.count()) == ((2,), 2)
    set_rule(source, "account_code", "north", tenant)
    assert (counts(load(rows(2), source=source), "stored"), WaitingRow.objects.count()) == ((2,), 0)


@pytest.mark.parametrize(
    ("country", "area_code", "dialled", "kind", "number"),
    [
        ("US", "212", "914085550199", "pstn", "14085550199"),
        ("US", "212", "9011442079460000", "pstn", "442079460000"),
        ("US", "212", "95550123", "pstn", "12125550123"),
        ("US", "212", "+919876543210", "pstn", "919876543210"),
        ("US", "212", "9001", "internal", ""),
        ("US", "212", "9911", "emergency", ""),
        ("US", "212", "911", "emergency", ""),
        ("GB", "01632", "9960001", "pstn", "441632960001"),
    ],
)
def test_the_number_style_gives_the_number_that_is_rated(make_tenant, country, area_code, dialled, kind, number):
    tenant = make_tenant(country=country)
    source = Source.objects.create(name="pbx", tenant=tenant, outside_line_prefix="9", area_code=area_code)
    take(source, record(destination_number=dialled))
    assert Cdr.objects.values_list("destination_number", "kind", "number").get() == (dialled, kind, number)


def test_the_sources_rules_give_a_direction_only_where_the_file_has_none(tenant):
    source = Source.objects.create(name="pbx", tenant=tenant, inbound_trunks=["Gamma"], outbound_contexts=["public"])
    from_gamma = {"incoming_trunk": "gamma"}
    take(source, record(1, **from_gamma), record(2, direction="outbound", **from_gamma))
    take(source, record(3, details={"context": "public"}))
    assert [call.direction for call in Cdr.objects.order_by("pk")] == ["inbound", "outbound", "outbound"]


def test_the_api_keeps_a_source_with_its_rules_and_never_shows_its_password(api, tenant):
    rule = {"clue": "domain", "value": "north.example", "tenant_id": tenant.pk}
    created = api.post("/api/sources", {"name": "sbc", "timezone": "Europe/London", "rules": [rule]})
    url = f"/api/sources/{created.json()['data']['id']}"
    password = api.post(f"{url}/password").json()["data"]["password"]
    assert Source.objects.get().has_password(password)
    assert api.patch(url, {"area_code": "212"}).json()["data"]["rules"] == [rule]
    assert "password" not in api.get(url).content.decode()
    assert api.patch(url, {"rules": [{"clue": "domain"}]}).status_code == 422
    assert api.patch(url, {"timezone": "Mars/Olympus"}).status_code == 422
    assert api.patch(url, {"rules": []}).json()["data"]["rules"] == []


def test_a_source_with_calls_cannot_be_deleted(api, source, tenant):
    load(rows(1), source=source, tenant=tenant)
    assert api.delete(f"/api/sources/{source.pk}").status_code == 422
    assert api.delete(f"/api/sources/{Source.objects.create(name='unused').pk}").status_code == 200


def test_a_source_is_made_on_its_page(api, tenant):
    page = api.post("/sources/new/", {"name": "pbx", "inbound_trunks": "a,b"}, format="multipart").url
    api.post(page, {"clue": "trunk", "value": "north", "tenant": tenant.pk}, format="multipart")
    shown = api.post(f"{page}password/", format="multipart").context["password"]
    source = Source.objects.get()
    assert (source.inbound_trunks, source.rules.get().tenant, source.has_password(shown)) == (["a", "b"], tenant, True)
    assert shown not in api.get(page).content.decode()


def test_a_changed_direction_rule_does_not_turn_a_repeat_into_a_conflict(tenant):
    source, text = Source.objects.create(name="pbx", tenant=tenant), rows(1, dcontext="office")
    load(text, source=source)
    source.inbound_contexts = ["office"]
    source.save()
    assert load(text, source=source).report["duplicates"] == 1
    load(rows(2, dcontext="office"), source=source)
    assert list(Cdr.objects.order_by("pk").values_list("direction", flat=True)) == ["outbound", "inbound"]


def test_what_a_later_batch_first_needs_is_read_before_its_calls_are_priced(tenant, other_tenant, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_ROWS", 250)
    add_rate(tenant)
    add_rate(other_tenant, price="0.04")
    for name, trunk in (("Gamma", "Gamma"), ("Nameless", "")):
        supplier = add_supplier(name, currency="EUR")
        supplier.trunks = [trunk]
        supplier.save()
    late = {"accountcode": other_tenant.slug, "dstchannel": "PJSIP/gamma-00000001"}
    text = rows(500, accountcode=tenant.slug) + master_csv(*(row(number, **late) for number in range(500, 750)))
    load(text, source=Source.objects.create(name="sbc", account_code_is_tenant=True))
    assert (owed(tenant), owed(other_tenant)) == (15, 15)
    bought = Cdr.objects.exclude(supplier=None).values_list("supplier__name", "buy_cost")
    assert list(bought) == [("Gamma", Decimal("0.018"))] * 250
