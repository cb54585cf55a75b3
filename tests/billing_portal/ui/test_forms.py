from django import forms

from billing_portal.errors import Refusal
from billing_portal.ui.filter_bar import filter_bar_context
from billing_portal.ui.forms import TenantField, refusals_on
from tenants.models import Tenant


class Filters(forms.Form):
    status = forms.ChoiceField(choices=[("", "Any"), ("late", "Overdue")], required=False)
    tenant = TenantField(Tenant.objects.all(), required=False)


def test_a_chip_removes_its_own_filter_and_the_cursor(rf, tenant):
    request = rf.get("/", {"status": "late", "tenant": tenant.pk, "sort": "total", "cursor": "x"})
    bar = filter_bar_context(request, Filters(request.GET), 4)

    assert [(chip.value, chip.remove_url) for chip in bar["chips"]] == [
        ("Overdue", f"?tenant={tenant.pk}&sort=total"),
        ("Acme", "?status=late&sort=total"),
    ]
    assert bar["kept"] == [("sort", "total")]


def test_the_picker_names_only_the_chosen_tenant(tenant, other_tenant):
    html = str(Filters({"tenant": tenant.pk}))
    assert "Acme" in html
    assert "Globex" not in html


def test_a_bad_tenant_id_is_an_error_beside_the_picker(db):
    for value in ("x", "\0", "9" * 30):
        assert 'id="id_tenant_error"' in str(Filters({"tenant": value}))


def test_a_refusal_lands_on_its_field_or_above_the_form():
    form = Filters({})
    for field in ("status", "not_on_this_form"):
        with refusals_on(form):
            raise Refusal("No.", field=field)
    assert form.errors == {"status": ["No."], "__all__": ["No."]}
