from django.urls import reverse


def offered(client, text):
    return [tenant.name for tenant in client.get(reverse("console:tenant-options"), {"q": text}).context["options"]]


def test_the_closest_names_come_first(api, make_tenant):
    for name in ("Big Tel", "Telco", "Tel", "Other"):
        make_tenant(name)
    assert offered(api, " tel ") == ["Tel", "Telco", "Big Tel"]


def test_a_partner_is_offered_only_its_own_tenants(client_as, make_tenant, partner, tenant):
    make_tenant("Acme North", partner=partner)
    assert offered(client_as("partner", partner=partner), "acme") == ["Acme North"]
