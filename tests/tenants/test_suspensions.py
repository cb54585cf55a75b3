from importlib import import_module

import pytest
from django.apps import apps

from billing_portal.errors import Refusal
from tenants.models import Suspender, Suspension, SuspensionReason, Tenant
from tenants.models.audit import in_the_name_of

BY_HAND, FRAUD, DEBT = SuspensionReason


def state(tenant):
    tenant.refresh_from_db()
    return tenant.status, sorted(tenant.suspensions.values_list("reason", flat=True))


def test_a_tenant_is_active_only_when_no_reason_is_left(make_tenant):
    tenant = make_tenant(status="trial")
    assert (tenant.suspend(DEBT), tenant.suspend(DEBT), tenant.suspend(FRAUD)) == (True, False, True)
    assert (tenant.lift_suspension(DEBT), tenant.lift_suspension(DEBT)) == (True, False)
    assert state(tenant) == ("suspended", ["fraud"])
    tenant.lift_suspension(FRAUD)
    assert state(tenant) == ("trial", [])


def test_setting_the_status_suspends_by_hand_and_resumes_from_everything(api, tenant):
    api.patch(f"/api/tenants/{tenant.pk}", {"status": "Suspended"})
    tenant.suspend(DEBT)
    assert state(tenant) == ("suspended", ["by_hand", "debt"])
    api.patch(f"/api/tenants/{tenant.pk}", {"status": "active"})
    assert state(tenant) == ("active", [])


def test_a_status_written_straight_to_the_table_outlasts_a_payment(tenant):
    Tenant.objects.update(status="suspended")
    tenant.suspend(DEBT)
    tenant.lift_suspension(DEBT)
    assert state(tenant) == ("suspended", ["by_hand"])


def test_a_reseller_lifts_only_its_own(tenant):
    tenant.suspend(by=Suspender.RESELLER)
    tenant.suspend()
    tenant.resume(by=Suspender.RESELLER)
    assert [each.made_by for each in tenant.suspensions.all()] == ["operator"]
    with pytest.raises(Refusal, match="only your provider can"):
        tenant.resume(by=Suspender.RESELLER)
    tenant.resume()
    assert state(tenant) == ("active", [])


def test_old_suspensions_get_their_reason_from_the_audit_log(make_tenant):
    by_alert, by_hand_since, _active = make_tenant(), make_tenant(), make_tenant()
    with in_the_name_of("alert 7"):
        by_alert.suspend()
        by_hand_since.suspend()
    by_hand_since.resume()
    by_hand_since.suspend()
    by_alert.name = "Renamed"
    by_alert.save()
    Suspension.objects.all().delete()
    import_module("tenants.migrations.0002_release_0_2").give_reasons(apps, None)
    assert set(Suspension.objects.values_list("tenant", "reason")) == {
        (by_alert.pk, "fraud"),
        (by_hand_since.pk, "by_hand"),
    }
