"""Release 0.1.0's page helpers and filters still work when they are called as they were."""

from django import forms
from django.contrib.messages.storage.cookie import CookieStorage

from tenants.models import Tenant
from tenants.viewer import Viewer


def test_old_filters_narrow_as_they_did(tenant, other_tenant):
    from ledger.forms.accounts import AccountFilters
    from tenants.filters import Filters

    class Own(Filters):
        lookups = {"number": "pk"}
        number = forms.IntegerField(required=False)

    assert list(Own({"number": tenant.pk}).narrow(Tenant.objects.all())) == [tenant]
    filters = AccountFilters({"q": other_tenant.name, "mode": "postpaid"})
    assert list(filters.narrow(tenants=Tenant.objects.all())) == [other_tenant]
    assert (filters.cleaned_data["mode"], filters["q"].label) == ("postpaid", "Search")


def test_old_form_pages_answer_as_they_did(rf, db):
    from invoices.views.form_page import form_page as invoices_page
    from rating.pages.editing import form_page as rating_page
    from tenants.views.editing import edit_page

    request, form = rf.post("/"), forms.Form({})
    request._messages, request.viewer, request.session = CookieStorage(request), Viewer(), {}
    assert rating_page(request, form, lambda: "/next/", "Title", "/back/").url == "/next/"
    assert edit_page(request, form, save=lambda: None, done="Saved.", back="/back/").url == "/back/"
    assert [str(message) for message in request._messages] == ["Saved."]
    assert 'href="/up/">Cancel' in invoices_page(request, "Title", form, ("Up", "/up/")).text
