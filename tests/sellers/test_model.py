import pytest
from django_tenants.utils import tenant_context

from billing_portal.errors import Refusal
from ledger.models import Plan
from tenants.models import Seller


def test_a_tenant_is_the_operators_unless_another_seller_is_named(tenant):
    assert tenant.seller.is_operator and not tenant.seller.is_reseller


def test_a_tenants_connection_sees_only_its_own_seller(make_tenant):
    reseller = Seller.objects.create(name="Northern", wholesale_tenant=make_tenant("Northern"))
    with tenant_context(make_tenant(seller=reseller)):
        assert list(Seller.objects.all()) == [reseller]


def test_a_plans_name_is_taken_only_within_its_seller(db):
    Plan.objects.create(name="Gold")
    Plan.objects.create(name="Gold", seller=Seller.objects.create(name="Second"))
    with pytest.raises(Refusal, match="already exists"):
        Plan.objects.create(name="Gold")
