"""Balances, a statement, assigned numbers, plans and Paddle's events."""

from django.db.models import F, Value
from django.db.models.functions import Coalesce

from billing_portal.money import from_micros
from ledger.filters import AccountFilters, NumberFilters, PaddleEventFilters, StatementFilters
from ledger.models import BillingMode, Entry, NumberAssignment, PaddleEvent, Plan
from ledger.statements import statement_rows
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, named_tenant, sheet_of
from tenants.sellers import named_seller
from tenants.viewer import Viewer


def balances(viewer: Viewer, query: Query) -> Sheet:
    filters = checked(AccountFilters(query))
    tenants = filters.narrow(viewer.tenants())
    # A tenant has no account until its first entry.
    tenants = tenants.annotate(
        credit=Coalesce("account__credit_balance", 0),
        tokens=Coalesce("account__token_balance", 0),
        mode=Coalesce("account__billing_mode", Value(BillingMode.POSTPAID.value)),
        credit_limit=F("account__credit_limit"),
    )
    columns: Columns = {
        "Tenant id": "pk",
        "Tenant": "name",
        "Billing": "mode",
        "Balance": lambda tenant: from_micros(tenant.credit),
        "Credit limit": "credit_limit",
        "Currency": "currency",
        "Tokens": "tokens",
    }
    return sheet_of(tenants.order_by(filters.ordering, "pk"), columns)


def statement(viewer: Viewer, query: Query) -> Sheet:
    tenant = named_tenant(viewer, query)
    booked = viewer.rows(Entry).filter(tenant=tenant, sequence__isnull=False)
    entries = checked(StatementFilters(query)).narrow(booked, tenant.zone)
    columns: Columns = {
        "Number": "sequence",
        "Date": lambda entry: entry.started_at.astimezone(tenant.zone).isoformat(" ", "seconds"),
        "Kind": "kind",
        "Service": lambda row: row.cost_type if row.row_entries == 1 else "",
        "Description": "description",
        "Call id": lambda row: row.call_id if row.row_entries == 1 else None,
        "Units": "units",
        "Amount": lambda row: from_micros(row.row_credit),
        "Balance": "balance",
        "Currency": lambda _: tenant.currency,
        "Tokens": "tokens",
        "Tokens left": "token_balance",
    }
    return sheet_of(statement_rows(entries).order_by("sequence"), columns)


def numbers(viewer: Viewer, query: Query) -> Sheet:
    assigned = viewer.rows(NumberAssignment.objects.select_related("tenant"))
    columns: Columns = {
        "Number": lambda assignment: f"+{assignment.number}",
        "Tenant id": "tenant_id",
        "Tenant": "tenant.name",
        "From": "starts_at",
        "Until": "ends_at",
        "Own monthly price": "monthly_price",
        "Currency": "tenant.currency",
        "Incoming calls are chargeable": "is_chargeable",
    }
    return sheet_of(checked(NumberFilters(query, viewer.tenants())).narrow(assigned).order_by("number", "pk"), columns)


def plans(viewer: Viewer, query: Query) -> Sheet:
    columns: Columns = {
        "Name": "name",
        "Monthly fee": "monthly_fee",
        "Monthly credit": "monthly_credit",
        "Free credit": "free_credit",
        "Currency": "currency",
        "Tokens a month": "monthly_tokens",
        "Tenants": "tenant_count",
        "Kind": "kind",
        "For each seat": "is_per_seat",
        "Minutes are for": lambda plan: " ".join(plan.minute_prefixes),
        "Unlimited calls to": lambda plan: " ".join(plan.unlimited_prefixes),
        "Never included": lambda plan: " ".join(plan.excluded_prefixes),
        "Fair use, in minutes": "fair_use_minutes",
        "Carry over at most": "carry_over_cap",
    }
    rows = viewer.rows(Plan.objects.with_tenant_count()).filter(seller=named_seller(viewer, query.get("seller")))
    return sheet_of(rows.order_by("name"), columns)


def paddle_events(viewer: Viewer, query: Query) -> Sheet:
    events = PaddleEventFilters(query).narrow(viewer.rows(PaddleEvent)).select_related("tenant").defer("body")
    columns: Columns = {
        "Received": "received_at",
        "Event": "event_id",
        "Type": "event_type",
        "Transaction": "transaction_id",
        "Outcome": "outcome",
        "Tenant": lambda event: event.tenant and event.tenant.name,
        "Note": "note",
    }
    return sheet_of(events.order_by("id"), columns)


LISTS = {
    "balances": ExportableList("Balances", balances, capability=Can.READ_BILLING),
    "statement": ExportableList("Statement", statement, capability=Can.READ_BILLING),
    "numbers": ExportableList("Numbers", numbers, capability=Can.READ_BILLING),
    "paddle-events": ExportableList("Paddle events", paddle_events, capability=Can.READ_SYSTEM),
    "plans": ExportableList("Plans", plans, capability=Can.READ_CATALOGUE),
}
