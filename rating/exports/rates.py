"""Decks and their imports, time bands and suppliers. Rates themselves are `rating.exports.deck_files`'s."""

from django.db.models import F

from rating.models import ExchangeRate, Holiday, RateImport, RatesContact, Supplier, TimeBand
from rating.views.decks import listed_decks
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, sheet_of
from tenants.sellers import named_seller
from tenants.viewer import Viewer


def decks(viewer: Viewer, query: Query) -> Sheet:
    columns = {
        "Id": "pk",
        "Name": "name",
        "Kind": "kind",
        "Currency": "currency",
        "Rates in force": "rate_count",
        "Tenants": "tenants",
    }
    seller = named_seller(viewer, query.get("seller"))
    return sheet_of(viewer.rows(listed_decks()).filter(seller=seller), columns)


def rate_imports(viewer: Viewer, query: Query) -> Sheet:
    counts = {"New": "added", "Changed": "changed", "Removed": "removed", "Refused": "refused_count"}
    runs = viewer.rows(RateImport).select_related("tenant", "deck").defer("sample", "report")
    runs = runs.annotate(**{key: F(f"report__{key}") for key in counts.values()})
    columns = {
        "Number": "pk",
        "File": "file_name",
        "Into": "owner.name",
        "Mode": "mode",
        "State": "state",
        **counts,
        "By": "actor",
        "Uploaded": "created_at",
        "Applied": "applied_at",
        "Rolled back": "rolled_back_at",
    }
    return sheet_of(runs.order_by("id"), columns)


def time_bands(viewer: Viewer, query: Query) -> Sheet:
    return sheet_of(
        viewer.rows(TimeBand).order_by("name"), {"Name": "name", "Hours": "hours", "On holidays": "on_holidays"}
    )


def holidays(viewer: Viewer, query: Query) -> Sheet:
    return sheet_of(viewer.rows(Holiday).order_by("date", "pk"), {"Day": "date", "Name": "name", "Country": "country"})


def suppliers(viewer: Viewer, query: Query) -> Sheet:
    columns: Columns = {
        "Name": "name",
        "Currency": "currency",
        "Trunks": lambda supplier: ", ".join(supplier.trunks),
        "Addresses": lambda supplier: ", ".join(supplier.addresses),
    }
    return sheet_of(viewer.rows(Supplier).select_related("deck").order_by("name"), columns)


def rates_contacts(viewer: Viewer, query: Query) -> Sheet:
    contacts = viewer.rows(RatesContact).select_related("tenant").order_by("tenant__name", "pk")
    return sheet_of(contacts, {"Tenant": "tenant.name", "Email": "email"})


def exchange_rates(viewer: Viewer, query: Query) -> Sheet:
    columns = {"From day": "valid_from", "One": "from_currency", "Is worth": "rate", "In": "to_currency"}
    return sheet_of(viewer.rows(ExchangeRate).order_by("valid_from", "pk"), columns)


LISTS = {
    "decks": ExportableList("Decks", decks, capability=Can.READ_DECKS),
    "rate-imports": ExportableList("Rate imports", rate_imports, capability=Can.READ_RATE_IMPORTS),
    "rates-contacts": ExportableList("Rates contacts", rates_contacts, capability=Can.READ_DECKS),
    "time-bands": ExportableList("Time bands", time_bands, capability=Can.READ_DECKS),
    "holidays": ExportableList("Holidays", holidays, capability=Can.READ_DECKS),
    "suppliers": ExportableList("Suppliers", suppliers, capability=Can.READ_BUY_SIDE),
    "exchange-rates": ExportableList("Exchange rates", exchange_rates, capability=Can.READ_BUY_SIDE),
}
