"""A switch posts the address that it asked authorisation for, however long."""

from rating.decks.sharing import assign_deck
from rating.models import Deck
from tests.rating.prices import add

CALL = {"direction": "outbound", "disposition": "ANSWERED", "duration_seconds": 60, "uuid": "a"}
CALLER = '"Reception, Newark office" <sip:+19735550100@pbx.customer.example>;tag=1928301774'
PORTED = "sip:+12125550100;npdi=yes;rn=+1-973-200-0000@sbc.carrier.example:5060;user=phone"


def test_a_long_address_is_priced_by_its_lrn_and_listed_by_its_number(tenant, api):
    deck = Deck.objects.create(name="US", uses_lrn=True)
    add(deck, "1212", "0.01")
    add(deck, "1973", "0.04", intrastate_cost_per_minute="0.05", indeterminate_cost_per_minute="0.06")
    assign_deck(tenant, deck)
    body = CALL | {"tenant_id": tenant.pk, "caller_number": CALLER, "destination_number": PORTED}
    call = api.post("/api/cdrs", body).json()["data"]
    assert (call["cost"], call["lrn"], call["caller_number"]) == ("0.0500", "19732000000", "+19735550100")
    assert api.post("/api/cdrs", body).status_code == 200
    assert "Call to +12125550100 " in api.get(f"/calls/{call['id']}/").text
    assert ">+12125550100</a>" in api.get("/calls/").text


def test_what_is_long_and_no_address_is_still_refused(tenant, api):
    body = CALL | {"tenant_id": tenant.pk, "caller_number": "201", "destination_number": "4" * 51}
    assert list(api.post("/api/cdrs", body).json()["errors"]) == ["destination_number"]
