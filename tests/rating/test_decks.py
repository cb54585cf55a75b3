from datetime import date, timedelta
from decimal import Decimal
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.models import Cdr
from rating.decks.sharing import assign_deck
from rating.imports import uploads
from rating.imports.notices import send_due_notices
from rating.imports.running import roll_back
from rating.models import Deck, ExchangeRate, PriceNotice, Rate, RateImport
from rating.suppliers import create_supplier
from tests.rating.prices import add, deck_file, load, price


@pytest.fixture
def deck(db):
    return Deck.objects.create(name="Retail")


@pytest.fixture
def suppliers(db):
    north, south = create_supplier("North", trunks=["north"]), create_supplier("South", "EUR")
    load(north.deck, "44,UK,0.0101", "447,UK Mobile,0.05")
    load(south.deck, "44,UK,0.02", "4477,UK Mobile Two,0.03", "33,France,0.01")
    ExchangeRate.objects.create(
        from_currency="EUR", to_currency="USD", valid_from=date(2020, 1, 1), rate=Decimal("1.5")
    )
    return north, south


def in_days(days):
    return timezone.now() + timedelta(days=days)


def test_a_deck_and_its_tenants_agree_on_the_currency(api, deck, tenant, make_tenant):
    refused = api.post("/api/tenant-decks", {"tenant_id": make_tenant(currency="EUR").pk, "deck_id": deck.pk})
    assert (refused.status_code, "billed in EUR" in refused.json()["message"]) == (422, True)
    body = {"tenant_id": tenant.pk, "deck_id": deck.pk, "markup_percent": "12.5"}
    assert [api.post("/api/tenant-decks", body).status_code for _ in range(2)] == [201, 422]
    assert api.patch(f"/api/decks/{deck.pk}", {"currency": "EUR"}).status_code == 422
    assert api.delete(f"/api/decks/{deck.pk}").status_code == 422
    with pytest.raises(Refusal, match="buy deck"):
        assign_deck(tenant, create_supplier("Carrier").deck)


def test_a_decks_history_says_what_a_prefix_cost_on_a_day(api, deck):
    load(deck, "44,UK,0.1,2025-01-01", "44,UK,0.2,2025-03-04", header="Prefix,Destination,Rate,Effective Date")
    found = api.get(f"/api/deck-rates?deck_id={deck.pk}&prefix=44&at=2025-03-03T12:00:00Z").json()["data"]
    assert [rate["cost_per_minute"] for rate in found] == ["0.1000"]
    page = api.get(f"/decks/{deck.pk}/?q=442079460000&on=2025-03-03").content.decode()
    assert "0.1000" in page and "0.2000" not in page


def test_an_upload_goes_through_a_question_and_a_preview_to_applied_and_back(api, deck, tenant):
    assign_deck(tenant, deck)
    file = deck_file("1201,NJ,0.01,0.02", header="Prefix,Destination,Interstate,Intrastate")
    run = api.post("/api/rate-imports", {"deck_id": deck.pk, "file": file}, format="multipart").json()["data"]
    url = f"/api/rate-imports/{run['id']}"
    assert (run["state"], run["questions"][0]["key"]) == ("questions", "price_column")
    assert api.post(f"{url}/apply").status_code == 409
    run = api.patch(url, {"price_column": "Intrastate"}).json()["data"]
    assert (run["state"], run["report"]["added"], price(tenant, "1201")) == ("ready", 1, "no_rate")
    assert [api.post(f"{url}/apply").json()["data"]["state"] for _ in range(2)] == ["applied", "applied"]
    assert (price(tenant, "1201"), Rate.objects.count()) == ("0.02", 1)
    assert api.delete(url).status_code == 409
    assert api.post(f"{url}/roll-back").json()["data"]["state"] == "rolled_back"
    assert price(tenant, "1201") == "no_rate"


def test_a_preview_that_is_no_longer_true_is_not_applied(api, tenant):
    run = uploads.start_import(tenant, deck_file("44,UK,0.1"), mode="replace")
    add(tenant, "33", "0.2")
    assert api.post(f"/api/rate-imports/{run.pk}/apply").status_code == 409
    run.refresh_from_db()
    assert (run.state, run.report["removed"], price(tenant, "33")) == ("ready", 1, "0.2")


def test_a_large_file_waits_for_its_job_which_is_safe_to_repeat(api, tenant, monkeypatch):
    monkeypatch.setattr(uploads, "JOB_ABOVE_BYTES", 0)
    run = uploads.start_import(tenant, deck_file("44,UK,0.1"))
    assert b"<progress" in api.get(run.get_absolute_url()).content
    uploads.advance(run.pk)
    assert api.post(f"/api/rate-imports/{run.pk}/apply").status_code == 202
    assert not Rate.objects.exists()
    uploads.advance(run.pk)
    uploads.advance(run.pk)
    assert (RateImport.objects.get().state, Rate.objects.count()) == ("applied", 1)


def test_a_file_that_is_no_deck_fails_with_a_reason(api, tenant):
    run = uploads.start_import(tenant, deck_file("just some words", header="a letter"))
    assert run.state == "failed"
    assert b"rates.csv" in api.get(run.get_absolute_url()).content and "rates.csv" in run.error


def test_a_notice_period_holds_back_every_kind_of_increase_but_no_cut(deck, tenant):
    assign_deck(tenant, deck)
    load(deck, "44,UK,0.10", "33,France,0.10", "331,Paris,0.01", "49,Germany,0.10")
    rows = ("44,UK,0.20", "33,France,0.10", "49,Germany,0.05", "4915,German Mobile,0.30")
    assert load(deck, *rows, mode="replace", notice_days=7).report["held_back"] == 3
    prefixes = ("44", "331", "49", "4915")
    assert [price(tenant, prefix, in_days(6)) for prefix in prefixes] == ["0.1", "0.01", "0.05", "0.05"]
    assert [price(tenant, prefix, in_days(8)) for prefix in prefixes] == ["0.2", "0.1", "0.05", "0.3"]


def test_a_price_runs_on_until_the_held_increase_that_follows_it(deck, tenant):
    assign_deck(tenant, deck)
    load(deck, "44,UK,0.10")
    rows = ("44,UK,0.10,2020-01-01", f"44,UK,0.20,{in_days(2):%Y-%m-%d}")
    load(deck, *rows, header="Prefix,Destination,Rate,Effective Date", notice_days=7)
    assert [price(tenant, "44", in_days(days)) for days in (4, 8)] == ["0.1", "0.2"]


def test_each_tenant_is_told_once_of_its_own_prices(deck, make_tenant, mailoutbox, settings):
    settings.EMAIL_IS_CONFIGURED = True
    marked_up, overridden = make_tenant("A", email="a@example.com"), make_tenant("B", email="b@example.com")
    for tenant in (marked_up, overridden, make_tenant("C")):
        assign_deck(tenant, deck, Decimal(50))
    add(overridden, "4", "0.01")
    load(deck, "44,UK,0.12", "33,France,0.10")
    run = load(deck, "44,UK,0.22", "33,France,0.10", notify=True)
    send_due_notices()
    send_due_notices()
    [email] = mailoutbox
    assert email.to == ["a@example.com"] and "+44 UK: 0.1800 to 0.3300, from" in email.body
    everything = email.body + str(email.attachments[0].content)
    assert not any(secret in everything for secret in ("0.12", "0.22", "France", "Retail"))
    assert sorted(PriceNotice.objects.values_list("state", flat=True)) == ["no_address", "sent", "unaffected"]
    roll_back(run)
    send_due_notices()
    assert [email.to for email in mailoutbox[1:]] == [["a@example.com"]] and "withdrawn" in mailoutbox[1].body


@pytest.mark.parametrize(
    ("pick", "expected"),
    # South's prices are in euros, at 1.5 dollars. Each price is buy × 1.1 + 0.001, rounded up to 4 places.
    [("cheapest", ["0.0175", "0.0122", "0.034", "0.0505"]), ("dearest", ["0.0175", "0.034", "0.056", "0.056"])],
)
def test_a_sell_deck_is_built_from_suppliers(api, deck, tenant, suppliers, pick, expected):
    assign_deck(tenant, deck)
    recipe = {"supplier_ids": [s.pk for s in suppliers], "pick": pick, "markup_percent": 10, "markup_fixed": "0.001"}
    run = api.post(f"/api/decks/{deck.pk}/build", recipe).json()["data"]
    api.post(f"/api/rate-imports/{run['id']}/apply")
    assert [price(tenant, prefix) for prefix in ("33", "44", "447", "4477")] == expected


def test_least_cost_compares_suppliers_in_one_currency(api, suppliers):
    def offers(number):
        found = api.get(f"/api/suppliers/least-cost?number={number}&currency=USD").json()["data"]
        return [(offer["supplier"], offer["comparable_cost"]) for offer in found]

    assert offers("+447700900000") == [("South", "0.0450"), ("North", "0.0500")]
    assert offers("33100000000") == [("South", "0.0150")]
    ExchangeRate.objects.all().delete()
    assert offers("447700900000") == [("North", "0.0500"), ("South", None)]


def test_a_supplier_owns_its_trunks_and_stays_once_it_has_calls(api, tenant, suppliers):
    assert api.post("/api/suppliers", {"name": "East", "trunks": ["NORTH"]}).status_code == 422
    created = api.post("/api/suppliers", {"name": "East", "currency": "GBP", "addresses": ["192.0.2.1"]}).json()["data"]
    assert Deck.objects.get(pk=created["deck_id"]).currency == "GBP"
    assert api.delete(f"/api/suppliers/{created['id']}").status_code == 200
    call = {"destination_number": "447000000000", "disposition": "ANSWERED", "duration_seconds": 60, "trunk": "north"}
    assert Cdr.objects.create(tenant=tenant, started_at=timezone.now(), **call).buy_cost == Decimal("0.05")
    assert api.delete(f"/api/suppliers/{suppliers[0].pk}").status_code == 422
    assert Deck.objects.count() == 2


@pytest.mark.parametrize("markup", ["lots", "NaN", "1e9999999"])
def test_a_markup_that_is_no_usable_number_is_refused(markup):
    with pytest.raises(CommandError, match="is not a number"):
        call_command("assign_deck", "--tenant", "1", "--no-deck", "--markup-percent", markup)


def test_the_commands_cover_the_way_from_a_supplier_to_a_quote(tenant, tmp_path):
    def run(*arguments):
        call_command(*map(str, arguments), stdout=(out := StringIO()))
        return out.getvalue().strip()

    (file := tmp_path / "buy.csv").write_bytes(deck_file("44,UK,0.10").read())
    supplier, deck = run("create_supplier", "Carrier", "--trunk", "sip1"), run("create_deck", "Retail")
    run("import_rates", file, "--supplier", supplier)
    run("build_deck", "--deck", deck, "--supplier", supplier, "--markup-percent", 20)
    run("assign_deck", "--tenant", tenant.pk, "--deck", deck, "--markup-percent", 50)
    assert run("least_cost", "442079460000") == "Carrier: 0.1000 USD, by 44 UK at 0.1000 a minute"
    assert run("quote_call", "442079460000", "--tenant", tenant.pk) == "0.1800 USD: 60 s by 44 UK at 0.1800 a minute"


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("holidays", {"date": "9999-01-01", "name": "Far off"}),
        ("exchange-rates", {"from_currency": "EUR", "to_currency": "USD", "valid_from": "9999-01-01", "rate": 1}),
        ("exchange-rates", {"from_currency": "EUR", "to_currency": "EUR", "valid_from": "2026-01-01", "rate": 1}),
        ("exchange-rates", {"from_currency": "EUR", "to_currency": "USD", "valid_from": "2026-01-01", "rate": 0}),
        ("time-bands", {"name": "Never", "weekdays": [8]}),
        ("decks", {"name": "Retail", "currency": "Euro"}),
    ],
)
def test_a_record_that_makes_no_sense_is_refused(api, path, body):
    assert api.post(f"/api/{path}", body).status_code == 422
