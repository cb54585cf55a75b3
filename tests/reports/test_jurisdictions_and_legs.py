import csv
import io
from decimal import Decimal as D

import pytest

from cdrs.models import CallImport, Cdr, CdrAdjustment
from rating.models import Deck, Rate, Supplier
from reports.rollups.verify import find_faults

NEW_YORK, ALSO_NEW_YORK, NEW_JERSEY = "+12125550100", "+17185550100", "+19735550100"
US_PRICES = {"prefix": "1", "destination": "USA", "cost_per_minute": D("0.01"), "intrastate_cost_per_minute": D("0.03")}


def exported(client, name, **query):
    text = client.get(f"/exports/{name}.csv", query).getvalue().decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


@pytest.fixture
def us_calls(tenant, other_tenant, sell, place_call):
    """Acme buys by jurisdiction. Globex pays a flat 0.05, and its carrier charges by jurisdiction."""
    Rate.objects.create(tenant=tenant, **US_PRICES)
    sell(tenant)
    sell(other_tenant, "1", "0.05")
    deck = Deck.objects.create(name="US carrier", kind=Deck.Kind.BUY)
    Rate.objects.create(deck=deck, **US_PRICES)
    for caller in (NEW_JERSEY, NEW_JERSEY, ALSO_NEW_YORK):
        place_call(tenant, to=NEW_YORK, caller_number=caller)
    place_call(tenant)
    place_call(
        other_tenant, to=NEW_YORK, caller_number=ALSO_NEW_YORK, supplier=Supplier.objects.create(name="US", deck=deck)
    )


def test_reports_split_by_jurisdiction_and_link_to_those_calls(api, client_as, tenant, us_calls):
    for client, expected in (
        (api, {"Interstate": (2, D("0.02")), "Intrastate": (2, D("0.08"))}),
        (client_as("tenant", tenant=tenant), {"Interstate": (2, D("0.02")), "Intrastate": (1, D("0.03"))}),
    ):
        page = client.get("/reports/", {"by": "jurisdiction"}).context
        assert {line.name: (line.figures.calls, line.figures.revenue) for line, _ in page["lines"]} == expected
        ((total, cells),) = page["totals"]
        assert total.calls == sum(calls for calls, _ in expected.values())
        for url, figures in [(cells[0]["url"], total), *((line.url, line.figures) for line, _ in page["lines"])]:
            assert client.get(url).context["totals"].calls == figures.calls
    assert [row["jurisdiction"] for row in exported(api, "calls")] == [
        *("interstate", "interstate", "intrastate", "", "intrastate")
    ]
    assert [row["Jurisdiction"] for row in exported(api, "usage", by="jurisdiction")] == ["Intrastate", "Interstate"]
    assert list(find_faults()) == []


def test_jurisdiction_is_not_offered_to_one_whose_prices_have_none(client_as, other_tenant, us_calls):
    assert "jurisdiction" not in client_as("tenant", tenant=other_tenant).get("/reports/").context["breakdowns"]


def test_a_leg_is_in_no_count_but_can_be_found(api, tenant, sell, place_call):
    sell(tenant)
    place_call(tenant, uuid="whole")
    leg = place_call(tenant, to="202", uuid="ringing", leg_of="whole")
    assert api.get("/").context["trends"].total.calls == 1
    for query, listed in (({}, ["whole"]), ({"q": "ringing"}, ["ringing"]), ({"legs": "yes"}, ["ringing", "whole"])):
        page = api.get("/calls/", query).context
        assert [call.uuid for call in page["page"]] == listed
        assert page["totals"].calls == listed.count("whole")
    assert [row["leg_of"] for row in exported(api, "calls", legs="yes")] == ["", "whole"]
    shown = api.get(f"/calls/{leg.pk}/").text
    assert "is billed with it" in shown and "Why it cost" not in shown


def test_a_re_rated_call_shows_and_exports_its_new_billed_seconds(api, tenant, sell, place_call):
    sell(tenant)
    call = place_call(tenant, seconds=90)
    CdrAdjustment.objects.create(tenant=tenant, cdr=call, amount=D("0.30"), bill_seconds=120, reason="By the minute")
    assert "Billed as 2:00, at first 1:30" in api.get(f"/calls/{call.pk}/").text
    assert [row["bill_seconds"] for row in exported(api, "calls")] == ["120"]


def test_a_call_links_to_its_import_for_operators(api, client_as, tenant, place_call):
    run = CallImport.objects.create(tenant=tenant)
    place_call(tenant, call_import=run)
    page, link = f"/calls/{Cdr.objects.get().pk}/", f"/imports/{run.pk}/"
    assert link in api.get(page).text and link not in client_as("tenant", tenant=tenant).get(page).text
