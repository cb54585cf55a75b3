"""A view or an export gives its query to a `Filters` class, and picks no filter's value out of it by hand."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
# Not `compat`, whose vendors have their own wording, nor the kit itself.
APPS = (
    "alerts",
    "cdrs",
    "console",
    "events",
    "invoices",
    "ledger",
    "operations",
    "payments",
    "rating",
    "reports",
    "tenants",
)
# What narrows no list: whose books, a file's format, a form's first values, a table's layout, where to go next.
NOT_FILTERS = {"after", "as", "by", "code", "currency", "like", "month", "next", "partner", "seller", "tenant", "v"}
NOT_FILTERS_HERE = {
    ("console/views/tenant_options.py", "q"),  # what is being typed into a picker
    ("invoices/api/views.py", "syntax"),  # a file's format
    ("invoices/views/documents.py", "syntax"),
    ("invoices/exports/api.py", "name"),  # which file of a batch
    ("invoices/exports/views.py", "name"),
    ("invoices/exports/views.py", "program"),  # which form to show
    ("invoices/views/settings.py", "show"),
    ("payments/dunning/ladder_views.py", "kind"),  # which form to show
    ("rating/views/imports.py", "show"),  # a tab of a stored report
    ("reports/forms.py", "sort"),  # a table's layout
    ("reports/replay/api.py", "since"),  # a calculation's arguments, which a serializer has read
    ("reports/replay/api.py", "until"),
    ("tenants/branding.py", "of"),  # whose brand to show
}


def names_read_by_hand(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(ast.Attribute(query, "get" | "getlist"), [ast.Constant(str(name)), *_]) | ast.Subscript(
                ast.Attribute() as query, ast.Constant(str(name))
            ):
                if ast.unparse(query).rpartition(".")[2] in ("GET", "query_params", "query"):
                    yield name


def test_no_view_or_export_reads_a_filter_by_hand():
    found = {
        (path.relative_to(ROOT).as_posix(), name)
        for app in APPS
        for path in (ROOT / app).rglob("*.py")
        if "query" in (source := path.read_text(encoding="utf-8")) or "GET" in source
        for name in names_read_by_hand(source)
        if name not in NOT_FILTERS
    }
    assert found == NOT_FILTERS_HERE, "Declare a filter in the app's filters.py, or say here why this is none."


@pytest.mark.parametrize(
    "line", ['request.GET.get("state", "")', 'request.query_params["state"]', 'query.get("state")']
)
def test_each_way_of_reading_by_hand_is_noticed(line):
    assert list(names_read_by_hand(line)) == ["state"]
