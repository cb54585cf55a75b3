"""The scopes that open each capability to a key, written out apart from `tenants.grants`."""

from tests.routes.declared import declared

COST = "calls:read_cost"
_OPENS = {
    "customers:read": "read_customers read_users read_partners",
    "customers:write": "manage_customers manage_users manage_partners",
    "rates:read": "read_rates read_decks read_rate_imports",
    "rates:write": "manage_rates",
    f"rates:read {COST}": "read_buy_side",
    f"rates:write {COST}": "manage_suppliers",
    "billing:read": "read_billing read_catalogue read_wholesale_account",
    "billing:write": "move_money manage_catalogue manage_services manage_number_stock",
    "invoices:read": "read_invoices read_receivables read_commissions read_settings read_sellers",
    "invoices:write": "manage_invoices manage_settings manage_sellers",
    "calls:read": "read_calls read_rerates",
    f"calls:read {COST}": "read_margin read_intake",
    "calls:write": "send_calls import_calls read_imports",
    "calls:manage": "rerate_calls manage_alerts",
    f"calls:manage {COST}": "manage_intake",
    "events:read": "read_events read_alerts",
    "events:write": "manage_webhooks",
    "metrics:read": "read_metrics",
}
_SCOPES = {capability: set(scopes.split()) for scopes, opened in _OPENS.items() for capability in opened.split()}


def scopes_for(view, method):
    """All that a key needs. Empty where no key is let in."""

    def setting(name):
        return view.initkwargs.get(name, getattr(view.cls, name, None))

    needed = declared(view).get(method) if hasattr(view, "cls") else None
    if needed is None or setting("refuses_keys"):
        return set()
    area = setting("area")
    scopes = {f"{area}:{'read' if method == 'get' else 'write'}"} if area else _SCOPES.get(needed, set())
    return scopes | {COST} if scopes and setting("shows_costs") else scopes
