"""The side menu: what each role is offered, and which entry the open page belongs to."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import SimpleLazyObject

from events.models import WebhookEndpoint
from ledger.models import Product
from ledger.paddle.use import uses_paddle
from payments.collecting.connecting import has_gateway
from payments.models import DunningStep, StatementImport
from tenants.models import Partner
from tenants.sellers import has_several_sellers
from tenants.viewer import Viewer

# A section is its label, its icon and its entries, which map URL names to labels.
Menu = list[tuple[str, str, dict[str, str]]]

# All staff are offered this, less the pages that they may not open.
OPERATOR_MENU: Menu = [
    ("Overview", "overview", {"console:overview": "Overview"}),
    (
        "Calls",
        "calls",
        {
            "explorer:list": "All calls",
            "intake:imports": "Imports",
            "intake:sources": "Sources",
            "intake:inbox": "Inbox",
            "repairs:rerates": "Re-rating",
            "leaks:list": "Leak check",
        },
    ),
    (
        "Reports",
        "reports",
        {"reports:index": "Traffic", "reconciliation:list": "Supplier bills", "exports:list": "Exports"},
    ),
    ("Alerts", "alerts", {"alerts:list": "Alerts"}),
    (
        "Tenants",
        "tenants",
        {"tenants:list": "All tenants", "tenants:partners": "Partners", "console:sellers": "Sellers"},
    ),
    (
        "Rates",
        "rates",
        {
            "rating:rates": "Tenant rates",
            "rating:decks": "Decks",
            "rating:suppliers": "Suppliers",
            "rating:lookup": "Price look-up",
        },
    ),
    (
        "Accounts",
        "accounts",
        {
            "ledger:accounts": "Balances",
            "ledger:plans": "Plans",
            "ledger:products": "Products",
            "ledger:numbers": "Numbers",
            "ledger:prices": "Service prices",
            "ledger:paddle-events": "Paddle events",
            "console:books-check": "Books check",
        },
    ),
    (
        "Invoices",
        "invoices",
        {
            "invoices:list": "All invoices",
            "invoices:runs": "Billing runs",
            "invoices:receivables": "Receivables",
            "payments:dunning": "Dunning",
            "payments:statements": "Bank statements",
            "payments:attempts": "Online payments",
            "invoices:commissions": "Commissions",
            "invoices:settings": "Invoice settings",
        },
    ),
    ("Your account", "accounts", {"console:own-account": "Your account"}),
    (
        "Settings",
        "settings",
        {
            "tenants:users": "Users",
            "tenants:keys": "API keys",
            "events:endpoints": "Webhooks",
            "tenants:branding": "Branding",
            "tenants:audit": "Audit log",
            "admin:index": "Admin",
            "api-docs": "API reference",
        },
    ),
]

CUSTOMER_MENU: Menu = [
    (label, icon, {name: label})
    for label, icon, name in [
        ("Overview", "overview", "console:overview"),
        ("Calls", "calls", "explorer:list"),
        ("Reports", "reports", "reports:index"),
        ("Rates", "rates", "rating:rates"),
        ("Price look-up", "search", "rating:lookup"),
        ("Statement", "accounts", "ledger:accounts"),
        ("Invoices", "invoices", "invoices:list"),
        ("Payments", "check", "payments:own"),
        ("Account", "settings", "console:account"),
        ("API keys", "key", "tenants:keys"),
        ("Webhooks", "upload", "events:endpoints"),
    ]
]

PARTNER_MENU: Menu = [
    CUSTOMER_MENU[0],
    ("Tenants", "tenants", {"tenants:list": "Tenants"}),
    *CUSTOMER_MENU[1:],
    ("Commission", "invoices", {"invoices:commissions": "Commission"}),
]

# Until then, such an entry stands in the menu only on its own pages.
ONCE_IN_USE: dict[str, Callable[[Viewer], bool]] = {
    "ledger:products": lambda viewer: viewer.rows(Product).exists(),
    "ledger:paddle-events": lambda viewer: uses_paddle(),
    "payments:statements": lambda viewer: viewer.rows(StatementImport).exists(),
    "payments:dunning": lambda viewer: viewer.rows(DunningStep).exists(),
    "invoices:commissions": lambda viewer: not viewer.is_staff or viewer.rows(Partner).exists(),
    "events:endpoints": lambda viewer: viewer.rows(WebhookEndpoint).exists(),
}


@dataclass(frozen=True)
class Link:
    label: str
    url: str
    is_current: bool


@dataclass(frozen=True)
class Section:
    label: str
    icon: str
    links: list[Link]

    @property
    def is_current(self) -> bool:
        return any(link.is_current for link in self.links)


def navigation(request: HttpRequest) -> dict[str, Any]:
    return {"navigation": SimpleLazyObject(lambda: _sections(request))}


def _sections(request: HttpRequest) -> list[Section]:
    viewer = getattr(request, "viewer", None)
    if not viewer:
        return []
    menu = CUSTOMER_MENU if viewer.tenant else OPERATOR_MENU if viewer.is_staff else PARTNER_MENU
    urls = {name: url for _, _, entries in menu for name in entries if viewer.may_open(url := reverse(name))}
    if not has_several_sellers(viewer):
        urls.pop("console:sellers", None)
    for name, is_in_use in ONCE_IN_USE.items():
        if name in urls and not (request.path.startswith(urls[name]) or is_in_use(viewer)):
            del urls[name]
    if not has_gateway(viewer):
        urls = {name: url for name, url in urls.items() if name not in ("payments:attempts", "payments:own")}
    if "tenants:keys" not in urls:  # Alone, it would stand in the menu as "Settings".
        urls.pop("api-docs", None)
    current = _current_entry(request, urls)
    sections = [
        Section(label, icon, [Link(entries[name], urls[name], name == current) for name in entries if name in urls])
        for label, icon, entries in menu
    ]
    return [section for section in sections if section.links]


def _current_entry(request: HttpRequest, urls: dict[str, str]) -> str | None:
    """The entry with the longest address that the page's own address is, or is under."""
    path = request.path.rstrip("/") + "/"
    above = [
        name for name, url in urls.items() if path == url or (url != "/" and path.startswith(url.rstrip("/") + "/"))
    ]
    return max(above, key=lambda name: len(urls[name]), default=None)
