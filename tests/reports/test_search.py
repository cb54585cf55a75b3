from django.urls import reverse


def found(client, text):
    context = client.get(reverse("console:search"), {"q": text}).context
    return [*context["tenants"], *context["calls"]]


def test_one_box_finds_a_tenant_a_number_or_a_call_id(api, tenant, other_tenant, place_call):
    call = place_call(tenant, uuid="leg-a7", to="+442079460123")
    place_call(other_tenant, to="+4930123456")
    assert found(api, "glob") == [other_tenant]
    assert found(api, "7946") == found(api, "leg-a7") == [call]


def test_a_customer_finds_nothing_of_another_tenants(client_as, tenant, other_tenant, place_call):
    place_call(other_tenant, uuid="leg-a7")
    customer = client_as("tenant", tenant=tenant)
    assert found(customer, "leg-a7") == found(customer, "Globex") == []
