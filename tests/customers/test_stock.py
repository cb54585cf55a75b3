import pytest
from django.urls import reverse

from ledger.models import StockedNumber
from tests.cdrs.sample_calls import add_supplier
from tests.resale import add_customer, add_reseller

FIRST, SECOND, LAST = "+44 20 7946 0000", "+442079460001", "+44 20 7946 0009"


def load(api, **asked):
    return api.post("/api/number-stock/load", {"first": FIRST, "last": LAST, **asked})


def assign(api, tenant, number=FIRST):
    return api.post("/api/numbers", {"tenant_id": tenant.pk, "number": number})


def in_state(api, state):
    return api.get("/api/number-stock", {"state": state}).json()["data"]


def give_and_release(api, tenant, set_clock):
    given = assign(api, tenant).json()["data"]
    set_clock("2026-04-10T12:00")
    api.post(f"/api/numbers/{given['id']}/release")


def test_a_number_is_free_then_assigned_then_rests(api, tenant, other_tenant, set_clock):
    terms = {"supplier_id": add_supplier(currency="GBP").pk, "monthly_cost": "0.25", "rest_days": 10}
    assert load(api, **terms).json()["data"] == {"added": 10, "changed": 0, "unchanged": 0}
    assert load(api, **terms).json()["data"] == {"added": 0, "changed": 0, "unchanged": 10}
    assign(api, tenant, SECOND)
    give_and_release(api, tenant, set_clock)
    assert [each["tenant_id"] for each in in_state(api, "assigned")] == [tenant.pk]
    assert [each["rests_until"] for each in in_state(api, "resting")] == ["2026-04-20T12:00:00Z"]
    assert "Cost 2.00 GBP a month" in api.get(reverse("ledger:stock")).text  # of the 8 that are free

    assert "rests until 20 Apr 2026" in assign(api, other_tenant).json()["message"]
    assert api.post("/api/number-stock/remove", {"first": FIRST, "last": LAST}).status_code == 409
    set_clock("2026-04-20T12:00")
    api.force_login(api.user)
    assert len(in_state(api, "free")) == 9
    assert assign(api, other_tenant).status_code == 201
    removed = api.post("/api/number-stock/remove", {"first": "+442079460002", "last": LAST}).json()["data"]
    assert (removed, StockedNumber.objects.count()) == ({"removed": 8}, 2)


def test_the_last_tenant_may_have_a_resting_number_back(api, tenant, set_clock):
    load(api)
    give_and_release(api, tenant, set_clock)
    assert assign(api, tenant).status_code == 201


def test_it_rests_between_a_resellers_customers_until_that_is_ended(api, client_as, set_clock):
    load(api, monthly_cost="0.25", currency="GBP")
    seller = add_reseller()
    give_and_release(api, add_customer(seller), set_clock)
    florist = add_customer(seller, "Florist")
    assert assign(api, florist).status_code == 409
    api.post(reverse("ledger:end-rest", args=[in_state(api, "resting")[0]["id"]]), format="multipart")
    assert assign(api, florist).status_code == 201

    assert in_state(client_as("seller_admin", seller=seller), "free") == []
    support = client_as("support")
    assert "monthly_cost" not in in_state(support, "free")[0]
    assert "GBP" not in support.get(reverse("ledger:stock")).text


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ({"last": "+442079470000"}, "These are 10,001 numbers"),
        ({"last": "+442079459999"}, "not below it"),
        ({"last": "0009"}, "not an international number"),
        ({"monthly_cost": "1"}, "Give the currency"),
    ],
)
def test_a_bad_range_is_refused(api, asked, said):
    assert said in load(api, **asked).json()["message"]
    assert not StockedNumber.objects.exists()
