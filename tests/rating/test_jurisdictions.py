import subprocess
import sys
from decimal import Decimal as D
from fractions import Fraction
from io import StringIO

import pytest
from django.core.management import call_command
from hypothesis import given
from hypothesis import strategies as st

from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr
from cdrs.record import CallRecord
from rating.decks.sharing import assign_deck
from rating.dialling.numbers import dialling_plan
from rating.engine import Rater, quote
from rating.exports.deck_files import rows_to_export
from rating.jurisdictions.area_codes import STATE_BY_AREA_CODE
from rating.jurisdictions.rules import UsRules
from rating.matching import Candidate, Home, PriceList, RateTable
from rating.models import AreaCode, Deck, Supplier
from rating.pricing import DOWN, Rounding
from rating.suppliers import least_cost
from tenants.models import AuditEntry
from tests.cdrs.sample_calls import NINE, add_call, add_supplier
from tests.rating.prices import add, load

MANHATTAN, BROOKLYN, NEWARK = "+12125550100", "+17185550100", "+19735550100"
THREE_PRICES = {"intrastate_cost_per_minute": D("0.02"), "indeterminate_cost_per_minute": D("0.03")}


@pytest.fixture
def deck(tenant):
    deck = Deck.objects.create(name="US")
    add(deck, "1212555", "0.01", **THREE_PRICES)
    add(deck, "1973200", "0.04", intrastate_cost_per_minute=D("0.05"))
    assign_deck(tenant, deck)
    return deck


def minute(tenant, caller, number=MANHATTAN, **call):
    rating = quote(tenant, number, 60, caller=caller, **call)
    return rating.terms.jurisdiction, rating.cost


def test_the_table_is_what_the_library_gives():
    # In a process of its own, as the geocoder would stay in this one's memory.
    script = "import rating.jurisdictions.generate as g; print(g.states_in_library())"
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert printed.strip() == str(dict(sorted(STATE_BY_AREA_CODE.items())))
    assert len(set(STATE_BY_AREA_CODE.values())) == 51
    known = {"201": "NJ", "202": "DC", "203": "CT", "206": "WA", "212": "NY", "310": "CA", "713": "TX", "718": "NY"}
    assert known.items() <= STATE_BY_AREA_CODE.items()


@pytest.mark.parametrize(
    "caller", ["", "anonymous", "101", "+442079460000", "+18005550100", "+14165550100", "+17875550100", "+12120550100"]
)
def test_a_caller_who_cannot_be_placed_is_indeterminate(tenant, deck, caller):
    assert minute(tenant, caller) == ("indeterminate", D("0.03"))


def test_one_state_is_intrastate_across_area_codes_however_the_caller_is_written(make_tenant, deck):
    tenant = make_tenant(country="US")
    assign_deck(tenant, deck, D(10))
    for caller in (BROOKLYN, "17185550100", "(718) 555-0100"):
        assert minute(tenant, caller, "2125550100") == ("intrastate", D("0.022"))
    assert minute(tenant, NEWARK) == ("interstate", D("0.011"))


prices = st.decimals(min_value=0, max_value=5, places=6)


@given(
    prices,
    st.none() | prices,
    st.none() | prices,
    st.sampled_from(["indeterminate", "intrastate", "interstate", "higher"]),
    st.sampled_from([BROOKLYN, NEWARK, "anonymous"]),
    st.integers(1, 4000),
    st.integers(0, 200),
)
def test_each_jurisdiction_pays_its_own_price_exactly(inter, intra, unplaced, setting, caller, seconds, markup):
    rate = Candidate(1, "1212", "", inter, 1, intrastate_cost_per_minute=intra, indeterminate_cost_per_minute=unplaced)
    prices = PriceList(RateTable([rate]), Rounding(DOWN, 6), "US", D(markup), us_rules=UsRules(False, setting))
    rater = Rater(Home(NINE.tzinfo, "", dialling_plan(None)), [prices], {})
    within = inter if intra is None else intra
    by_setting = {"intrastate": within, "interstate": inter, "higher": max(inter, within)}
    by_setting["indeterminate"] = by_setting["higher"] if unplaced is None else unplaced
    price = {BROOKLYN: within, NEWARK: inter, "anonymous": by_setting[setting]}[caller]
    exact = Fraction(price) * seconds / 60 * Fraction(100 + markup, 100)
    assert Fraction(rater.rate(MANHATTAN, seconds, NINE, caller).cost) == Fraction(int(exact * 10**6), 10**6)


@pytest.mark.parametrize("lrn", ["+19732000000", "19732000000", "973-200-0000"])
def test_the_lrn_picks_the_prefix_and_the_state_only_on_a_deck_that_says_so(tenant, deck, api, lrn):
    assert minute(tenant, NEWARK, lrn=lrn) == ("interstate", D("0.01"))
    assert api.patch(f"/api/decks/{deck.pk}", {"uses_lrn": True}).status_code == 200
    asked = {"tenant_id": tenant.pk, "number": MANHATTAN, "caller": NEWARK, "lrn": lrn}
    data = api.get("/api/rates/quote", asked).json()["data"]
    found = [data[name] for name in ("number", "prefix", "jurisdiction", "by_lrn", "cost")]
    assert found == ["12125550100", "1973200", "intrastate", True, "0.0500"]
    assert api.get("/api/rates/quote", asked | {"lrn": "12"}).status_code == 422


def test_an_lrn_never_makes_a_call_abroad_domestic(tenant, deck):
    Deck.objects.filter(pk=deck.pk).update(uses_lrn=True)
    add(deck, "53", "0.90")
    assert minute(tenant, NEWARK, "+5372000000", lrn="9732000000") == (None, D("0.90"))


@pytest.mark.parametrize("lrn", ["+19732000000", "9732000000"])
def test_the_two_sides_of_a_call_each_go_by_their_own_deck(tenant, deck, api, lrn):
    supplier = add_supplier()
    Deck.objects.filter(pk=supplier.deck_id).update(uses_lrn=True, unplaced_caller_pays="interstate")
    add(supplier.deck, "1973200", "0.004", intrastate_cost_per_minute=D("0.005"))
    call = add_call(
        tenant, caller_number="", destination_number=MANHATTAN, duration_seconds=60, lrn=lrn, supplier_id=supplier.pk
    )
    store_calls(tenant, [CallRecord("b", "", MANHATTAN, NINE, 60, "ANSWERED", lrn=lrn, supplier_id=supplier.pk)])
    assert list(Cdr.objects.values_list("cost", "buy_cost")) == [(D("0.03"), D("0.004"))] * 2
    assert [offer.cost for offer in least_cost(MANHATTAN, caller=NEWARK, lrn=lrn)] == [D("0.005")]
    page = api.get(f"/calls/{call.pk}/").text
    assert f"by the LRN {lrn}" in page
    assert "so the interstate price applies" in page


def test_an_amendment_places_a_new_code_moves_one_or_unplaces_it(tenant, deck, api):
    for code, state in (("999", "NY"), ("973", "NY"), ("718", "")):
        assert api.post("/api/area-codes", {"code": code, "state": state}).status_code == 201
    found = [minute(tenant, caller)[0] for caller in ("+19995550100", NEWARK, BROOKLYN)]
    assert found == ["intrastate", "intrastate", "indeterminate"]
    for wrong in ({"code": "999", "state": "NJ"}, {"code": "123", "state": "NJ"}, {"code": "998", "state": "XX"}):
        assert api.post("/api/area-codes", wrong).status_code == 422
    moved = AreaCode.objects.get(code="973")
    table = api.get("/api/area-codes/table?search=973").json()["data"]
    assert table == [{"code": "973", "state": "NY", "generated_state": "NJ", "amendment_id": moved.pk}]
    assert api.delete(f"/api/area-codes/{moved.pk}").status_code == 200
    assert minute(tenant, NEWARK)[0] == "interstate"


def test_the_pages_amend_a_code_and_undo_it_and_both_are_audited(tenant, deck, api):
    before = AuditEntry.objects.count()
    for state in ("CT", "NY"):
        api.post("/decks/area-codes/amend/", {"code": "973", "state": state}, format="multipart")
    assert "In place of New Jersey" in api.get("/decks/area-codes/?q=ny").text
    assert minute(tenant, NEWARK)[0] == "intrastate"
    api.post(f"/decks/area-codes/{AreaCode.objects.get().pk}/undo/", format="multipart")
    assert minute(tenant, NEWARK)[0] == "interstate"
    assert AuditEntry.objects.count() == before + 3


def test_a_customer_sees_and_quotes_the_three_prices_as_it_pays_them(tenant, deck, api, client_as):
    api.post(f"/decks/{deck.pk}/us-rules/", {"unplaced_caller_pays": "intrastate"}, format="multipart")
    assign_deck(tenant, deck, D(100))
    customer = client_as("tenant", tenant=tenant)
    page = customer.get("/rates/?q=1212555").text
    assert "0.0400 intrastate" in page
    assert "0.0400 indeterminate" in page
    assert customer.get("/api/rates/quote", {"number": MANHATTAN}).json()["data"]["cost"] == "0.0400"


def test_the_commands_set_a_decks_rules_and_quote_by_them(tenant):
    call_command("create_supplier", "Carrier", "--uses-lrn", "--unplaced-caller-pays", "higher", stdout=StringIO())
    call_command("create_deck", "US", "--uses-lrn", stdout=StringIO())
    buying, deck = Supplier.objects.get().deck, Deck.objects.get(name="US")
    assert (buying.kind, buying.uses_lrn, buying.unplaced_caller_pays) == ("buy", True, "higher")
    add(deck, "1973200", "0.01", **THREE_PRICES)
    assign_deck(tenant, deck)
    out = StringIO()
    call_command("quote_call", MANHATTAN, tenant=tenant.pk, caller=NEWARK, lrn="9732000000", stdout=out)
    assert out.getvalue() == "0.0200 USD: 60 s by 1973200 X at 0.0200 a minute (intrastate, by the LRN)\n"


def test_a_three_price_file_prices_calls_and_comes_back_the_same_from_its_export(tenant, api):
    deck, copy = Deck.objects.create(name="US", uses_lrn=True), Deck.objects.create(name="Copy")
    header = "Prefix,Interstate,Intrastate,Indeterminate,Increment,Minimum Charge,Maximum Charge,Grace Time"
    rows = ["1212555,0.01,0.02,0.03,6/6,0.015,1,2", "1973200,0.04,0.05,0.06,60/0,,,"]
    load(deck, *rows, header=header, answers={"price_column": "jurisdiction"})
    assign_deck(tenant, deck)
    call = {"tenant_id": tenant.pk, "disposition": "ANSWERED", "direction": "outbound", "started_at": NINE}
    for caller, number, seconds, cost in [
        (NEWARK, MANHATTAN, 60, "0.0150"),
        (BROOKLYN, MANHATTAN, 60, "0.0200"),
        ("anonymous", MANHATTAN, 3600, "1.0000"),
        (NEWARK, MANHATTAN, 2, "0.0000"),
        (NEWARK, f"{MANHATTAN};npdi;rn=+19732000000", 600, "0.0500"),
    ]:
        sent = call | {"uuid": cost, "caller_number": caller, "destination_number": number, "duration_seconds": seconds}
        assert api.post("/api/cdrs", sent).json()["data"]["cost"] == cost
    header, *rows = b"".join(api.get(f"/api/decks/{deck.pk}/export")).decode("utf-8-sig").splitlines()
    load(copy, *rows, header=header)
    assert rows_to_export(copy) == rows_to_export(deck)


def test_re_rating_follows_an_amendment_and_keeps_the_lrn(tenant, deck):
    Deck.objects.filter(pk=deck.pk).update(uses_lrn=True)
    call = {"caller_number": "+19995550100", "destination_number": "+13125550100", "duration_seconds": 60}
    stored = add_call(tenant, lrn="2125550000", **call)
    AreaCode.objects.create(code="999", state="NY")
    call_command("rerate", tenant=str(tenant.pk), reason="New code", stdout=StringIO())
    stored.refresh_from_db()
    assert (stored.cost, stored.net_cost) == (D("0.03"), D("0.02"))
