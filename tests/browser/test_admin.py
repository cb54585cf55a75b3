"""Every model that can be edited, through the Django admin."""

from decimal import Decimal

from django.contrib import admin
from django.db import connection
from django.db.models import Model
from django.test import RequestFactory
from django.urls import reverse
from playwright.sync_api import expect

from rating.models import Rate
from tenants.models import AuditEntry
from tests.browser.editable import assert_only_changed, sign_in_as, stocked_world
from tests.rating.prices import add

RATES = "/admin/rating/rate/"

# For a model without a `name`: a field, and what it is changed to.
EDITS = {
    "rate": ("cost_per_minute", Decimal("0.77")),
    "tenantdeck": ("markup_percent", Decimal("12.5")),
    "exchangerate": ("rate", Decimal("1.25")),
    "extension": ("display_name", "Front desk"),
}
# What someone else changes while the page is open.
MEANWHILE = {
    "rate": {"connect_fee": Decimal("0.09")},
    "tenant": {"email": "new@example.com"},
    "supplier": {"trunks": ["added"]},
    "timeband": {"weekdays": [2]},
    "extension": {"email": "new@example.com"},
}


def click(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).first.click()


def act_on_page(page, action):
    page.locator("select[name=action]").select_option(action)
    click(page, "Go")


def editable_models(user) -> list[type[Model]]:
    request = RequestFactory().get("/")
    request.user = user
    return [model for model, pages in admin.site._registry.items() if pages.has_change_permission(request)]


def test_each_models_form_changes_only_what_was_edited(page):
    world = stocked_world()
    sign_in_as(page, world.admin)
    models = editable_models(world.admin)
    assert {*EDITS, *MEANWHILE} < {model._meta.model_name for model in models}
    for model in models:
        name = model._meta.model_name
        pk = world.ours.rate.pk if model is Rate else model.objects.latest("pk").pk
        row = model.objects.filter(pk=pk)
        page.goto(reverse(f"admin:{model._meta.app_label}_{name}_change", args=[pk]))
        row.update(**MEANWHILE.get(name, {"id": pk}))
        before = row.values().get()
        edits = {field: value for field, value in [EDITS.get(name, ("name", "Edited"))] if field in before}
        for field, value in edits.items():
            page.locator(f"#id_{field}").fill(str(value))
        click(page, "Save")
        expect(page.get_by_text("was changed successfully")).to_be_visible()
        assert_only_changed(before, row.values().get(), edits, name)


def test_a_list_opened_earlier_saves_only_the_edited_row_and_reports_a_conflict(page, make_user, tenant):
    contested, edited, untouched = (add(tenant, prefix, "0.1") for prefix in ("33", "44", "49"))
    sign_in_as(page, make_user())
    page.goto(RATES)
    Rate.objects.exclude(pk=edited.pk).update(cost_per_minute="0.2")
    Rate.objects.filter(pk=edited.pk).update(status="blocked")
    add(tenant, "1", "0.5")
    page.locator("#id_form-1-cost_per_minute").fill("0.3")
    page.locator("#id_form-2-cost_per_minute").fill("0.4")
    click(page, "Save")
    expect(page.locator(".messagelist .error")).to_contain_text("Conflict: someone changed this to 0.2000")
    stored = {rate: (str(rate.cost_per_minute.normalize()), rate.status) for rate in Rate.objects.all()}
    assert [stored[rate] for rate in (contested, edited, untouched)] == [
        ("0.2", "active"),
        ("0.3", "blocked"),
        ("0.2", "active"),
    ]
    expect(page.locator("#id_form-0-status option")).to_have_text(["Active", "Inactive", "Blocked"])


def test_a_rate_is_added_with_its_national_prefix_converted(page, make_user, make_tenant):
    tenant = make_tenant(country="GB")
    sign_in_as(page, make_user())
    page.goto(f"{RATES}add/")
    for name, typed in {"tenant": tenant.pk, "prefix": "07", "destination": "Mobile", "cost_per_minute": 1}.items():
        page.locator(f"#id_{name}").fill(str(typed))
    expect(page.get_by_label("Minimum charge")).to_be_hidden()
    click(page, "Save")
    assert Rate.objects.get().prefix == "447"


def test_blocks_survive_deactivating_and_activating(page, make_user, tenant):
    add(tenant, "44", "0.1")
    add(tenant, "449", "0", status="Blocked")
    sign_in_as(page, make_user())
    page.goto(RATES)
    for action, status in (("deactivate", "inactive"), ("activate", "active")):
        page.locator("#action-toggle").check()
        act_on_page(page, action)
        expect(page.get_by_text("Blocked rates left as they are: 1.")).to_be_visible()
        assert dict(Rate.objects.values_list("prefix", "status")) == {"44": status, "449": "Blocked"}


def test_all_of_a_large_selection_is_deleted_with_one_audit_entry(page, make_user, tenant, other_tenant):
    Rate.objects.bulk_create(
        Rate(tenant=tenant, prefix=str(100_000 + number), destination="X", cost_per_minute=1)
        for number in range(11_894)
    )
    connection.cursor().execute("ANALYZE rating_rate")  # as an import of this size does
    kept = add(other_tenant, "44", "0.1")
    sign_in_as(page, make_user())
    logged = AuditEntry.objects.count()
    page.goto(f"{RATES}?tenant__id__exact={tenant.pk}")
    page.locator("#action-toggle").check()
    page.get_by_text("Select all 11894 rates").click()
    act_on_page(page, "delete_selected")
    expect(page.get_by_text("Delete 11,894 rates?")).to_be_visible()
    click(page, "Yes, I’m sure")
    assert list(Rate.objects.all()) == [kept]
    assert AuditEntry.objects.count() == logged + 1
    assert AuditEntry.objects.latest("pk").before["count"] == 11_894
