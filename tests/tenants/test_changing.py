import pytest

from billing_portal.errors import Refusal
from ledger.accounts import account_of
from tenants.changing import change_tenant
from tenants.models import AuditEntry, Suspender, SuspensionReason, Tenant


def test_a_change_is_saved_whole_or_not_at_all(db):
    tenant = change_tenant(Tenant(), {"name": "Initech", "billing_mode": "prepaid", "domains": ["a.example"]})
    with pytest.raises(Refusal, match="no credit limit"):
        change_tenant(tenant, {"name": "Renamed", "domain": "b.example", "credit_limit": 5})
    stored = Tenant.objects.get()
    assert (stored.name, stored.domain, account_of(stored.pk).billing_mode) == ("Initech", "a.example", "prepaid")


def test_a_suspension_is_lifted_only_by_someone_who_means_to_and_may(tenant):
    Tenant.objects.get(pk=tenant.pk).suspend(SuspensionReason.DEBT)
    assert change_tenant(tenant, {"name": "Fetched before it"}).is_suspended
    with pytest.raises(Refusal, match="only your provider"):
        change_tenant(tenant, {"status": "active"}, by=Suspender.RESELLER)

    change_tenant(tenant, {"status": "Suspended"}).lift_suspension(SuspensionReason.DEBT)
    assert tenant.is_suspended
    change_tenant(tenant, {"status": "trial"})
    assert (Tenant.objects.get(pk=tenant.pk).status, tenant.suspensions.count()) == ("trial", 0)


def test_a_change_with_a_status_is_one_entry_in_the_audit_log(db):
    tenant = change_tenant(Tenant(), {"name": "A", "status": "suspended"}, by=Suspender.RESELLER)
    assert tenant.suspensions.get().made_by == Suspender.RESELLER
    change_tenant(tenant, {"name": "B", "status": "trial"}, by=Suspender.RESELLER)
    change_tenant(tenant, {"name": "C", "status": "suspended"})
    assert tenant.suspensions.get().former_status == "trial"
    entries = AuditEntry.objects.filter(object_type="tenant").order_by("pk")
    logged = [(entry.after["name"], entry.after["status"]) for entry in entries]
    assert logged == [("A", "suspended"), ("B", "trial"), ("C", "suspended")]
