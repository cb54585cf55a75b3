"""Nothing is open by omission: each view names a capability, and fetches through the viewer."""

import ast
import inspect
import re
from pathlib import Path

import pytest
from django.apps import apps
from django.conf import settings
from django.contrib import admin
from rest_framework.test import APIRequestFactory, force_authenticate
from rest_framework.views import APIView

from billing_portal.ui.admin import ViewersAdmin
from tenants.capabilities import Can
from tenants.contributions import LISTS
from tenants.isolation.classes import isolation_of
from tenants.isolation.ownership import seller_paths
from tenants.models import Role, Seller, Tenant, User
from tenants.viewer import Viewer
from tests.routes.declared import PUBLIC, declared
from tests.routes.walk import views_by_name
from tests.routes.world import ROUTES

ROOT = Path(__file__).parents[2]
VIEWS = {name: view for name, view in views_by_name().items() if not name.startswith("admin:")}

# They name a tenant, and are still no reseller's business.
OPERATORS_ALONE = {
    *("Supplier", "Reconciliation", "Difference", "CorrectedTalk", "PaddleEvent", "AccountChange", "AccountAddition"),
    *("Source", "SourceRule", "CallImport", "WaitingRow", "AlsoHeld", "SpareRow", "Leak", "LeakCall", "PostponedCall"),
}

_MANAGERS = {"objects", "with_voided", "_default_manager", "_base_manager"}
_THROUGH_THE_VIEWER = {"rows", "get_or_404", "visible", "visible_to", "made_by"}
_FETCH_NOTHING = {"none", "create"}


def bare_fetches(source):
    """The lines on which a function that has a request or a viewer reads a model without it."""
    tree = ast.parse(source)
    parents = {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}

    def above(node):
        while node := parents.get(node):
            yield node

    def is_bare(node):
        if isinstance(node, ast.Name):
            return node.id in ("get_object_or_404", "get_list_or_404")
        if not (isinstance(node, ast.Attribute) and node.attr in _MANAGERS):
            return False
        calls = [each for each in above(node) if isinstance(each, ast.Call)]
        is_subquery = any("OuterRef" in ast.unparse(call) for call in calls)
        names = {getattr(call.func, "attr", "") for call in calls}
        blocks = [ast.unparse(item) for each in above(node) if isinstance(each, ast.With) for item in each.items]
        if "public_context()" in blocks:  # It says that it reads what the viewer may not see.
            return False
        return not (is_subquery or names & (_THROUGH_THE_VIEWER | _FETCH_NOTHING))

    def answers(function):
        names = {argument.arg for argument in function.args.args}
        return names & {"request", "viewer"} or function.name in ("get_queryset", "get_object")

    return [
        node.lineno
        for node in ast.walk(tree)
        if is_bare(node) and any(isinstance(each, ast.FunctionDef) and answers(each) for each in above(node))
    ]


def guarded_files():
    """Those with a view that is not public, with what such a view inherits, or with an export."""
    views = [view for view in VIEWS.values() if set(declared(view).values()) != {PUBLIC}]
    parts = [part for view in views for part in (view.cls.__mro__[:-1] if hasattr(view, "cls") else [view])]
    parts += [getattr(listed.sheet, "func", listed.sheet) for listed in LISTS.values()]
    files = {Path(inspect.getsourcefile(inspect.unwrap(part))) for part in parts}
    return sorted(file for file in files if _is_ours(file))


def _is_ours(file):
    return file.is_relative_to(ROOT) and file.relative_to(ROOT).parts[0] in (*settings.PROJECT_APPS, "compat")


def test_every_view_names_a_capability():
    silent = [f"{method} {name}" for name, view in VIEWS.items() for method, it in declared(view).items() if not it]
    assert not silent, f"Give these `@requires`, or `reads` and `writes`: {silent}"


def test_a_view_is_public_only_where_the_route_tables_let_no_role_do_more_than_a_stranger():
    public = {name for name, view in VIEWS.items() if set(declared(view).values()) == {PUBLIC}}
    guarded = {
        name for name in public & ROUTES.keys() if ROUTES[name].readers and "anonymous" not in ROUTES[name].readers
    }
    assert guarded == {"api-not-found"}  # whose shortest address is the index's


def test_no_view_or_export_fetches_from_a_bare_model():
    files = guarded_files()
    assert len(files) > 80
    bare = [f"{file.relative_to(ROOT)}:{line}" for file in files for line in bare_fetches(file.read_text())]
    assert not bare, f"Fetch through `viewer.rows` or `viewer.get_or_404`: {bare}"
    assert [name for name, listed in LISTS.items() if listed.capability is Can.READ_PORTAL] == []


def test_the_search_for_bare_fetches_finds_them():
    source = """
def page(request, pk):
    get_object_or_404(Deck, pk=pk)
    Deck.objects.filter(pk=pk)
    viewer_of(request).rows(Deck.objects.filter(pk=pk))
"""
    assert sorted(bare_fetches(source)) == [3, 4]


def test_the_admin_fetches_through_the_viewer():
    ours = [page for model, page in admin.site._registry.items() if model._meta.app_label in settings.PROJECT_APPS]
    assert ours
    assert [page for page in ours if not isinstance(page, ViewersAdmin)] == []


def test_templates_ask_for_capabilities_that_exist():
    text = "".join(file.read_text() for file in (ROOT / "templates").rglob("*.html"))
    assert set(re.findall(r"viewer\.may\.(\w+)", text)) <= set(Can)
    assert "viewer.can_write" not in text


def test_a_model_of_a_tenants_or_a_sellers_says_whether_resellers_see_it():
    """Left unsaid, its rows would be missing from a reseller's pages, and from the sums on them."""

    def is_owned(model, seen=()):
        above = {field.related_model for field in model._meta.concrete_fields if field.is_relation} - {model, *seen}
        return model in (Tenant, Seller) or any(is_owned(each, (*seen, model)) for each in above)

    ours = [model for model in apps.get_models() if hasattr(model, "isolation") and is_owned(model)]
    open_to_all = [model for model in ours if isolation_of(model).name == "GLOBAL"]
    unsaid = [m for m in ours if not seller_paths(m) and not hasattr(m, "seller_path") and m not in open_to_all]
    assert {model.__name__ for model in unsaid} == OPERATORS_ALONE, "Give the model a `seller_path`, or None."


@pytest.mark.parametrize("role", ["auditor", ""])
def test_a_role_that_is_granted_nothing_can_do_and_see_nothing(db, role):
    Tenant.objects.create(name="Acme")
    viewer = Viewer(user=User(role=role))
    assert (viewer.capabilities, viewer.is_operator, viewer.can_write) == (frozenset(), False, False)
    assert not viewer.tenants().exists()


def test_an_api_view_that_names_no_capability_refuses_even_an_admin(db):
    class Forgotten(APIView):
        def get(self, request):
            raise AssertionError("It was reached.")

    user, request = User(role=Role.OPERATOR_ADMIN), APIRequestFactory().get("/")
    request.viewer = Viewer(user=user)
    force_authenticate(request, user)
    assert Forgotten.as_view()(request).status_code == 403
