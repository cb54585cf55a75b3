import csv
import json
from decimal import Decimal
from io import StringIO

import pytest

from cdrs.models import CorrectedTalk
from rating.models import ExchangeRate
from rating.suppliers import create_supplier
from tests.rating.prices import add
from tests.rating.routine import buy_call
from tests.rating.test_importing import run_command


@pytest.fixture
def suppliers(tenant):
    """North is cheaper by the minute for the UK, but bills whole minutes, and our calls there are short."""
    north, south = create_supplier("North", trunks=["north"]), create_supplier("South", "EUR", trunks=["south"])
    ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from="2020-01-01", rate=2)
    for prefix, price in (("44", "0.06"), ("33", "0.10"), ("49", "0.05")):
        add(north.deck, prefix, price, destination=f"North's {prefix}")
    for prefix, price in (("44", "0.06"), ("336", "0.30"), ("49", "0.01")):
        add(south.deck, prefix, price, billing_increment=1)
    add(north.deck, "449", "0", status="blocked")
    add(south.deck, "449", "0", status="blocked")
    add(tenant, "3", "1")
    add(tenant, "4", "1")
    for prefix, trunk, seconds in (("442", "north", 10),) * 3 + (("336", "south", 120), ("331", "other", 60)):
        buy_call(tenant, prefix, trunk, seconds)
    return north, south


def test_each_prefix_is_weighed_by_our_own_calls(api, suppliers):
    table = api.get("/api/routing?currency=USD").json()["data"]
    found = [(p["prefix"], [o["cost"] for o in p["offers"]], p["saving"]) for p in table["prefixes"]]
    assert found == [
        ("336", ["0.2000", "1.2000"], "1.0000"),  # 2 minutes at 0.10, or at 0.30 euros
        ("44", ["0.1800", "0.0600"], "0.1200"),  # 3 started minutes at 0.06, or 30 s at 0.06 euros
        ("33", ["0.1000", None], "0.0000"),
    ]
    assert (table["present_cost"], table["saving"]) == ("1.3800", "1.1200")
    assert [(s["supplier"], s["cheapest_prefixes"], s["saving"]) for s in table["suppliers"]] == [
        ("North", 2, "1.0000"),
        ("South", 1, "0.1200"),
    ]
    assert table["warnings"] == ["Calls whose own supplier is unknown or has no price here, which add to no saving: 1."]
    page = api.get("/suppliers/routing/?currency=USD&q=44").content.decode()
    assert all(figure in page for figure in ("1.12", "0.3600", "0.12 USD")) and "0.6000" not in page


def test_a_repaired_call_counts_for_its_true_talk_time(api, tenant, suppliers):
    for true_seconds in (0, 120):
        CorrectedTalk.objects.create(call=buy_call(tenant, "491", "north", 30_000), seconds=true_seconds)
    (germany,) = (
        each for each in api.get("/api/routing?currency=USD").json()["data"]["prefixes"] if each["prefix"] == "49"
    )
    assert (germany["calls"], germany["present_cost"], germany["saving"]) == (1, "0.1000", "0.0600")


def test_the_routing_list_has_every_prefix_with_its_suppliers_in_order(api, suppliers):
    text = api.get("/api/routing/export?currency=USD", HTTP_ACCEPT="text/csv").getvalue().decode("utf-8-sig")
    assert [(row["Prefix"], row["Trunk"], row["Ranked by"]) for row in csv.DictReader(StringIO(text))] == [
        ("33", "north", "our calls"),
        ("336", "north", "our calls"),
        ("336", "south", "our calls"),
        ("44", "south", "our calls"),
        ("44", "north", "our calls"),
        ("449", "", "blocked by all"),
        ("49", "south", "a typical call"),
        ("49", "north", "a typical call"),
    ]


def test_a_supplier_without_an_exchange_rate_is_left_out_and_named(api, suppliers):
    ExchangeRate.objects.all().delete()
    table = api.get("/api/routing?currency=USD").json()["data"]
    assert table["warnings"][0] == "South is left out. Enter an exchange rate from EUR to USD."


def test_the_command_prints_the_table_and_writes_the_list(suppliers, tmp_path):
    out = run_command("routing_table", "--currency", "usd", "--export", tmp_path / "routes.xlsx")[1]
    assert "Moving would save 1.12 USD of 1.38 USD in 30 days." in out
    assert (tmp_path / "routes.xlsx").read_bytes().startswith(b"PK")
    only_north = json.loads(run_command("routing_table", "--supplier", suppliers[0].pk, "--json")[1])
    assert Decimal(only_north["saving"]) == 0


@pytest.mark.parametrize("query", ["days=0", "days=x", "currency=Euro", "supplier_id=999999"])
def test_a_bad_query_is_refused(api, query):
    assert api.get(f"/api/routing?{query}").status_code == 422
    assert api.get(f"/suppliers/routing/?{query}").status_code == 200
