"""Whatever an operator or a reseller does on a page, the same role can do through the API."""

from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from django.contrib import admin
from django.test import RequestFactory

from tenants.capabilities import Can
from tenants.grants import OF_ROLE
from tenants.models import Role, User
from tenants.models.users import OPERATOR_ROLES, SELLER_ROLES
from tests.routes.buttons import BUTTONS, all_buttons
from tests.routes.counterpart import BrowserOnly
from tests.routes.declared import PUBLIC, declared
from tests.routes.walk import views_by_name

STAFF = (*OPERATOR_ROLES, *SELLER_ROLES)
VIEWS = views_by_name()
COUNTERPARTS = {
    page: entry
    for path in sorted(Path(__file__).with_name("counterparts").glob("*.py"))
    for page, entry in import_module(f"tests.routes.counterparts.{path.stem}").COUNTERPARTS.items()
}


class Page(NamedTuple):
    readers: frozenset  # the roles for which it shows something. Empty where it is only a form
    writers: frozenset


def roles_with(*capabilities):
    return frozenset(role for role in STAFF if {*capabilities} <= {PUBLIC, *OF_ROLE[role]})


def own_pages():
    for name, view in VIEWS.items():
        if not (hasattr(view, "cls") or name.startswith("admin:")):
            opens, posts = declared(view).values()
            if opens == PUBLIC:
                yield name, Page(frozenset(), frozenset())
            elif roles_with(opens):  # The others are customers' alone.
                readers = roles_with(opens) if opens.only_reads else frozenset()
                yield name, Page(readers, frozenset() if posts.only_reads else roles_with(opens, posts))


def admin_pages():
    """Each model's list, its three kinds of edit, and each of its actions."""
    requests = {role: RequestFactory().get("/") for role in STAFF if User(role=role).is_staff}
    for role, request in requests.items():
        request.user = User(role=role)
    for model, page in admin.site._registry.items():
        name, edits = f"admin:{model._meta.app_label}_{model._meta.model_name}", {}
        yield f"{name}_changelist", Page(frozenset(requests), frozenset())
        for role, request in requests.items():
            allowed = [edit for edit in ("add", "change", "delete") if getattr(page, f"has_{edit}_permission")(request)]
            for edit in (*allowed, *(action.removesuffix("_selected") for action in page.get_actions(request))):
                edits.setdefault(edit, set()).add(role)
        yield from ((f"{name}_{edit}", Page(frozenset(), frozenset(roles))) for edit, roles in edits.items())


def faults_of(name, page, entry):
    is_exempt = isinstance(entry, BrowserOnly)
    routes = [each.split() for each in (entry.routes if is_exempt else entry or "").split(",") if each]
    if not (entry.reason if is_exempt else routes):
        yield f"{name} has no API route."
        return
    for method, route in routes:
        needed = declared(VIEWS[route]).get(method.lower()) if hasattr(VIEWS.get(route), "cls") else None
        if needed is None:
            yield f"{name} names {method} {route}, which the API does not have."
        elif refused := (page.readers if method == "GET" else page.writers) - roles_with(needed):
            yield f"{name} is open to {' and '.join(sorted(refused))}, and {method} {route} is not."
    methods = {method for method, _ in routes}
    if page.readers and "GET" not in methods and not is_exempt:
        yield f"{name} shows something, and names no route that reads."
    if page.writers and not methods - {"GET"} and not is_exempt:
        yield f"{name} changes something, and names no route that writes."


def test_every_operation_on_a_page_has_a_route_for_the_same_roles():
    pages = dict((*own_pages(), *admin_pages()))
    assert {"invoices:new-run", "admin:rating_rate_change", "admin:rating_rate_release"} <= pages.keys()
    faults = [fault for name, page in pages.items() for fault in faults_of(name, page, COUNTERPARTS.get(name))]
    faults += [f"{name} is no page of the staff's." for name in sorted(COUNTERPARTS.keys() - pages.keys())]
    assert not faults, "\n".join(["Write the route, and name it in tests/routes/counterparts/.", *faults])


def test_every_further_button_on_a_page_has_a_route():
    assert all_buttons() == BUTTONS.keys(), "Name each one's route in tests/routes/buttons.py."
    anyones = Page(frozenset(), frozenset())
    assert not [fault for name, entry in BUTTONS.items() for fault in faults_of(name, anyones, entry)]


def test_each_kind_of_gap_is_noticed():
    page = Page(roles_with(Can.READ_SETTINGS), roles_with(Can.MANAGE_SETTINGS))
    for entry, fault in (
        (None, "has no API route"),
        (BrowserOnly(""), "has no API route"),
        ("GET api-brand-detail, DELETE api-brand-detail", "which the API does not have"),
        ("GET tenants:branding, PATCH api-brand-detail", "which the API does not have"),
        ("GET api-brand-detail", "names no route that writes"),
        ("PATCH api-brand-detail", "names no route that reads"),
        ("GET api-brand-detail, PATCH api-seller-detail", "is open to seller_admin"),
    ):
        (found,) = faults_of("page", page, entry)
        assert fault in found
    assert not list(faults_of("page", page, "GET api-brand-detail, PATCH api-brand-detail"))


def test_only_an_operator_admin_changes_anything_in_the_django_admin():
    assert frozenset().union(*(page.writers for _, page in admin_pages())) == {Role.OPERATOR_ADMIN}
