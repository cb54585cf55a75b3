"""The lists that can be exported. A new one is a function that gives its sheet, and a row here."""

from collections.abc import Callable
from dataclasses import dataclass

from alerts import exports as alerts
from reports.exports.sheet import Query, Sheet
from reports.exports.sheets import accounts, area_codes, calls, intake, invoices, leaks, people, rates, traffic
from tenants.viewer import Viewer


@dataclass(frozen=True)
class ExportableList:
    title: str
    sheet: Callable[[Viewer, Query], Sheet]
    is_operator_only: bool = False
    reads_rollups: bool = False

    def is_open_to(self, viewer: Viewer) -> bool:
        return viewer.is_operator or not self.is_operator_only


LISTS = {
    "calls": ExportableList("Calls", calls.calls),
    "usage": ExportableList("Usage", traffic.usage, reads_rollups=True),
    "margin": ExportableList("Margin", traffic.margin, is_operator_only=True, reads_rollups=True),
    "quality": ExportableList("Quality", traffic.quality, reads_rollups=True),
    "peaks": ExportableList("Daily peaks", traffic.peaks, reads_rollups=True),
    "busy-hours": ExportableList("Busy hours", traffic.busy_hours, reads_rollups=True),
    "alerts": ExportableList("Alerts", alerts.alerts, is_operator_only=True),
    "leaks": ExportableList("Leak check", leaks.leaks, is_operator_only=True),
    "balances": ExportableList("Balances", accounts.balances),
    "statement": ExportableList("Statement", accounts.statement),
    "numbers": ExportableList("Numbers", accounts.numbers),
    "invoices": ExportableList("Invoices", invoices.invoices),
    "tenants": ExportableList("Tenants", people.tenants),
    "extensions": ExportableList("Extensions", people.extensions),
    "partners": ExportableList("Partners", people.partners, is_operator_only=True),
    "users": ExportableList("Users", people.users, is_operator_only=True),
    "audit-log": ExportableList("Audit log", people.audit_log, is_operator_only=True),
    "keys": ExportableList("API keys", people.api_keys),
    "imports": ExportableList("Imports", intake.imports, is_operator_only=True),
    "sources": ExportableList("Sources", intake.sources, is_operator_only=True),
    "inbox": ExportableList("Inbox", intake.inbox, is_operator_only=True),
    "dismissed": ExportableList("Dismissed", intake.dismissed, is_operator_only=True),
    "re-ratings": ExportableList("Re-ratings", intake.rerates, is_operator_only=True),
    "decks": ExportableList("Decks", rates.decks, is_operator_only=True),
    "rate-imports": ExportableList("Rate imports", rates.rate_imports, is_operator_only=True),
    "rates-contacts": ExportableList("Rates contacts", rates.rates_contacts, is_operator_only=True),
    "area-codes": ExportableList("US area codes", area_codes.area_codes, is_operator_only=True),
    "time-bands": ExportableList("Time bands", rates.time_bands, is_operator_only=True),
    "holidays": ExportableList("Holidays", rates.holidays, is_operator_only=True),
    "suppliers": ExportableList("Suppliers", rates.suppliers, is_operator_only=True),
    "exchange-rates": ExportableList("Exchange rates", rates.exchange_rates, is_operator_only=True),
    "supplier-bills": ExportableList("Supplier bills", rates.supplier_bills, is_operator_only=True),
    "paddle-events": ExportableList("Paddle events", accounts.paddle_events, is_operator_only=True),
    "payments": ExportableList("Payments", invoices.payments, is_operator_only=True),
    "plans": ExportableList("Plans", accounts.plans, is_operator_only=True),
    "receivables": ExportableList("Receivables", invoices.receivables, is_operator_only=True),
    "billing-runs": ExportableList("Billing runs", invoices.billing_runs, is_operator_only=True),
}
