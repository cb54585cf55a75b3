"""Products, and tenants' items, discounts and minimum spends."""

from ledger.catalogue.discounts.summary import terms_of
from ledger.filters import StockFilters
from ledger.models import Discount, MinimumSpend, Product, RecurringItem, StockedNumber
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, sheet_of
from tenants.viewer import Viewer

_TENANT: Columns = {"Tenant id": "tenant_id", "Tenant": "tenant.name"}
_DAYS: Columns = {"From": "starts_on", "To": "ends_on"}
_TERMS: Columns = {
    "Price": "unit_price",
    "Term": "term",
    "Set-up fee": "setup_fee",
    "Revenue category": "revenue_category",
    "Minimum term in months": "minimum_term_months",
    "Percent on leaving early": "leaving_percent",
    "Fee on leaving early": "leaving_fee",
}
_AGREED: Columns = {"Terms": lambda each: terms_of(each, each.tenant.currency), **_DAYS, "Cancelled": "is_cancelled"}


def products(viewer: Viewer, query: Query) -> Sheet:
    cost = {"Cost": "unit_cost"} if viewer.can(Can.READ_MARGIN) else {}
    columns = {
        "Name": "name",
        "Seller": "seller.name",
        "Currency": "currency",
        **_TERMS,
        **cost,
        "On sale": "is_on_sale",
    }
    return sheet_of(viewer.rows(Product).select_related("seller").order_by("seller_id", "name"), columns)


def recurring_items(viewer: Viewer, query: Query) -> Sheet:
    columns = {
        **_TENANT,
        "Item": "description",
        "Quantity": "quantity",
        "Currency": "tenant.currency",
        **_TERMS,
        **_DAYS,
    }
    return sheet_of(viewer.rows(RecurringItem).select_related("tenant").order_by("tenant_id", "pk"), columns)


def discounts(viewer: Viewer, query: Query) -> Sheet:
    columns = {**_TENANT, "Discount": "description", **_AGREED}
    return sheet_of(viewer.rows(Discount).select_related("tenant").order_by("tenant_id", "pk"), columns)


def minimum_spends(viewer: Viewer, query: Query) -> Sheet:
    rows = viewer.rows(MinimumSpend).select_related("tenant").order_by("tenant_id", "pk")
    return sheet_of(rows, {**_TENANT, **_AGREED})


def number_stock(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(StockFilters(query, viewer=viewer)).narrow(viewer.rows(StockedNumber.objects.with_state()))
    columns: Columns = {"Number": str, "State": "state", "Last tenant": "holder_name", "Rests until": "rests_until"}
    if viewer.sees_buy_side:
        costs = {"Cost a month": "monthly_cost", "Currency": "currency"}
        columns = {**columns, "Supplier": lambda each: each.supplier and each.supplier.name, **costs}
    return sheet_of(rows.select_related("supplier").order_by("number"), columns)


LISTS = {
    "number-stock": ExportableList(
        "Stock of numbers", number_stock, is_operator_only=True, capability=Can.READ_CATALOGUE
    ),
    "products": ExportableList("Products", products, capability=Can.READ_CATALOGUE),
    "recurring-items": ExportableList("Recurring items", recurring_items, capability=Can.READ_CATALOGUE),
    "discounts": ExportableList("Discounts", discounts, capability=Can.READ_CATALOGUE),
    "minimum-spends": ExportableList("Minimum spends", minimum_spends, capability=Can.READ_CATALOGUE),
}
