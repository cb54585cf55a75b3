"""A lower package reaches a higher one only through a hook, and start-up loads little of what the hooks lead to."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from billing_portal.hooks import Hook, Registry
from billing_portal.settings.apps import PROJECT_APPS

ROOT = Path(__file__).parents[2]
IMPORTERS = {"import_string", "import_module", "cached_import", "autodiscover_modules", "resolve_name", "__import__"}
# It answers for the old names of modules, which no import statement can spell.
MAY_IMPORT_BY_STRING = {"billing_portal/old_names.py"}


def hidden_imports(source, app):
    """The lines that import by a string, or that ask Django for a model of a higher app."""
    higher = PROJECT_APPS[PROJECT_APPS.index(app) + 1 :]
    nodes = ast.walk(ast.parse(source))
    return sorted({node.lineno for node in nodes if _name_of(node) in IMPORTERS or _app_asked_for(node) in higher})


def _app_asked_for(node):
    if isinstance(node, ast.Call) and _name_of(node.func) in ("get_model", "get_app_config") and node.args:
        return str(getattr(node.args[0], "value", "")).partition(".")[0]
    return None


def _name_of(node):
    return node.name if isinstance(node, ast.alias) else getattr(node, "attr", None) or getattr(node, "id", None)


def test_nothing_is_imported_by_a_string():
    found = []
    for app in PROJECT_APPS:
        for path in (ROOT / app).rglob("*.py"):
            name, source = path.relative_to(ROOT).as_posix(), path.read_text()
            is_suspect = any(word in source for word in (*IMPORTERS, "get_model", "get_app_config"))
            if is_suspect and "/migrations/" not in name and name not in MAY_IMPORT_BY_STRING:
                found += [f"{name}:{line}" for line in hidden_imports(source, app)]
    assert not found, f"Import it plainly, or through a `billing_portal.hooks.Hook`: {' '.join(found)}"


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ("from django.utils.module_loading import import_string as load", [1]),
        ("import importlib\nimportlib.import_module('invoices.models')", [2]),
        ("__import__('invoices')", [1]),
        ("apps.get_model('invoices.Invoice')", [1]),
        ("apps.get_model('invoices', 'Invoice')", [1]),
        ("apps.get_model('tenants.Tenant')", []),
        ("from tenants.models import Tenant", []),
    ],
)
def test_each_way_of_hiding_an_import_is_noticed(source, lines):
    assert hidden_imports(source, "ledger") == lines


def test_start_up_loads_neither_the_demo_nor_the_sheets():
    script = "import django, sys; django.setup(); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    ours = [name.split(".") for name in modules.stdout.split() if name.partition(".")[0] in PROJECT_APPS]
    assert ["ledger", "apps"] in ours
    loaded = [".".join(parts) for parts in ours if parts[1:2] in (["demo"], ["concerns"])]
    loaded += {"ledger.exports.accounts", "invoices.exports.lists", "tenants.exports.people"} & set(map(".".join, ours))
    assert not loaded


def test_a_registry_loads_its_parts_once_when_first_asked_and_keeps_their_order():
    loads, fruits = [], Registry("fruits")

    def orchard():
        loads.append("orchard")
        return {"pear": 1, "apple": 2}

    for load in (orchard, lambda: {"fig": 3}, orchard):
        fruits.register(load)
    assert loads == []
    assert (list(fruits), fruits["fig"], loads) == (["pear", "apple", "fig"], 3, ["orchard"])


def test_two_apps_cannot_use_one_name():
    fruits = Registry("fruits")
    fruits.register(lambda: {"pear": 1})
    fruits.register(lambda: {"pear": 2})
    with pytest.raises(ImproperlyConfigured, match="Two fruits are named 'pear'"):
        fruits["pear"]


def test_a_hook_has_exactly_one_provider():
    hook = Hook("the time")
    with pytest.raises(ImproperlyConfigured, match="No app provides the time"):
        hook.get()
    hook.register(lambda: "noon")
    with pytest.raises(ImproperlyConfigured, match="Two apps provide the time"):
        hook.register(lambda: "midnight")
    assert hook.get() == "noon"
