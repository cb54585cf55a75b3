import json
from datetime import timedelta
from decimal import Decimal
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.models import Cdr
from rating.decks.sharing import assign_deck
from rating.engine.tables import load_tables
from rating.imports.uploads import start_import
from rating.models import Deck
from rating.suppliers import create_supplier
from reports.replay.candidates import trial_of_deck, trial_of_import
from reports.replay.replaying import replay
from tests.rating.prices import add, deck_file, deck_text, load


@pytest.fixture
def supplier(db):
    supplier = create_supplier("Carrier", trunks=["out"])
    load(supplier.deck, "44,UK,0.01", "33,France,0.02")
    return supplier


@pytest.fixture
def deck(tenant, other_tenant, supplier):
    """Acme (plus 50%) calls the UK for 2 minutes and France for 1. Globex calls the UK for 1, at its own rate."""
    deck = Deck.objects.create(name="Retail")
    load(deck, "44,UK,0.10", "33,France,0.20")
    assign_deck(tenant, deck, Decimal(50))
    assign_deck(other_tenant, deck)
    own = add(other_tenant, "44", "0.07", destination="UK")
    for caller, number, seconds in [(tenant, "44", 120), (tenant, "33", 60), (other_tenant, "44", 60)]:
        Cdr.objects.create(
            tenant=caller,
            destination_number=number.ljust(12, "1"),
            disposition="ANSWERED",
            duration_seconds=seconds,
            started_at=timezone.now() - timedelta(days=2),
            trunk="out",
        )
    own.cost_per_minute = Decimal(9)
    own.save()
    return deck


def moves(lines, what):
    return {line["name"]: (line[f"{what}_before"], line[f"{what}_after"]) for line in lines}


def test_next_weeks_sell_prices_meet_past_calls_with_each_tenants_markup_and_own_rates(api, deck):
    run = start_import(deck, deck_file("44,UK,0.12"), effective_from=timezone.now() + timedelta(days=7))
    result = api.get(f"/api/replay?import_id={run.pk}").json()["data"]
    assert moves(result["by_tenant"], "revenue") == {"Acme": ("0.6000", "0.6600"), "Globex": ("0.0700", "0.0700")}
    assert moves(result["by_destination"], "revenue") == {"UK": ("0.3700", "0.4300"), "France": ("0.3000", "0.3000")}
    assert moves(result["totals"], "cost") == {"Total": ("0.0500", "0.0500")}
    assert moves(result["totals"], "margin") == {"Total": ("0.6200", "0.6800")}


def test_a_tenants_first_call_may_arrive_during_a_replay(monkeypatch, deck, make_tenant, place_call):
    assign_deck(newcomer := make_tenant("Newcomer"), deck)

    def load_tables_as_a_call_arrives(tenant_ids):
        place_call(newcomer, timezone.now().isoformat())
        return load_tables(tenant_ids)

    monkeypatch.setattr("reports.replay.pricers.load_tables", load_tables_as_a_call_arrives)
    assert replay(trial_of_deck(deck, deck)).totals[0].figures.calls == 3


def test_a_buy_deck_changes_cost_and_margin_but_not_revenue(deck, supplier, tmp_path):
    (file := tmp_path / "buy.csv").write_bytes(deck_text("44,UK,0.04"))
    call_command("replay_calls", str(file), "--supplier", str(supplier.pk), "--json", stdout=(out := StringIO()))
    [total] = json.loads(out.getvalue())["totals"]
    assert [total[f"{what}_change"] for what in ("revenue", "cost", "margin")] == ["0.0000", "0.0900", "-0.0900"]


def test_a_tenants_own_rates_are_tried_over_its_deck(api, deck, tenant):
    contract = Deck.objects.create(name="Contract")
    add(contract, "44", "0.05")
    result = api.get(f"/api/replay?tenant_id={tenant.pk}&candidate_id={contract.pk}").json()["data"]
    assert moves(result["totals"], "revenue") == {"Total": ("0.6000", "0.4000")}


def test_a_removed_prefix_with_traffic_is_warned_of_and_its_calls_counted(deck):
    run = start_import(deck, deck_file("44,UK,0.10"), mode="replace")
    assert "had traffic in the last 30 days: 33 (1 call, no shorter prefix here)" in run.report["warnings"][0]
    [total] = replay(trial_of_import(run)).totals
    assert (total.figures.unpriced_before, total.figures.unpriced_after) == (0, 1)
    assert total.figures.margin_change == total.figures.revenue_change == Decimal("-0.30")


def test_a_suppliers_removed_prefix_with_traffic_is_warned_of(deck, supplier):
    run = load(supplier.deck, "33,France,0.02", mode="replace", dry_run=True)
    assert "44 (2 calls" in run.report["warnings"][0]


def test_a_replay_only_reads(deck):
    run = start_import(deck, deck_file("44,UK,0.12"))
    with CaptureQueriesContext(connection) as captured:
        assert replay(trial_of_import(run)).totals[0].figures.calls == 3
    assert {query["sql"].split()[0] for query in captured} <= {"SELECT", "DECLARE", "SET"}


def test_only_the_periods_calls_count_and_too_many_are_refused(deck):
    trial = trial_of_deck(deck, deck)
    assert replay(trial, since=timezone.localdate()).totals == []
    with pytest.raises(Refusal, match="over 2 calls"):
        replay(trial, most_calls=2)
