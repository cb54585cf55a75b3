from ledger.accounts import account_of
from tenants.models import Tenant

FIELDS = {"name": "Initech", "timezone": "UTC", "currency": "USD", "rounding_mode": "half_up", "rounding_places": 4}


def test_the_billing_mode_is_chosen_on_the_tenant_form(api):
    def save(path, **more):
        assert api.post(path, FIELDS | more, format="multipart").status_code == 302
        return account_of(Tenant.objects.get().pk).billing_mode

    assert save("/tenants/new/", billing_mode="prepaid") == "prepaid"
    page = f"/tenants/{Tenant.objects.get().pk}/edit/"
    assert '<option value="prepaid" selected>' in api.get(page).text
    assert save(page) == "prepaid"
    assert save(page, billing_mode="postpaid") == "postpaid"
