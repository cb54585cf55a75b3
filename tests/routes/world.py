"""Two partners' tenants with one of everything, marked so that a leak shows in any reply.

A module in `tables/` adds its own app's objects in `populate(side)`, putting `side.mark` in their text.
"""

from datetime import timedelta
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

from django.urls import reverse
from django.utils import timezone
from rest_framework.test import APIClient

from rating.models import Deck, TenantDeck
from tenants.keys import OPERATOR_ONLY_SCOPES, issue_key
from tenants.models import Extension, Partner, Scope, Tenant, User
from tests.cdrs.sample_calls import add_call, add_rate, add_supplier

TABLES = {
    path.stem: import_module(f"tests.routes.tables.{path.stem}")
    for path in sorted(Path(__file__).with_name("tables").glob("*.py"))
}
ROUTES = {name: route for table in TABLES.values() for name, route in table.ROUTES.items()}

# The supplier's and the shared deck's name; the price before markup; the buy price and cost; the margin.
OPERATORS_SECRET = "Hushhush"
BUY_SIDE = (OPERATORS_SECRET, "0.4127", "0.3179", "0.5075")
COSTS = (f"{OPERATORS_SECRET} Carrier", "0.3179", "0.5075")  # What rates:read does not show either.


class World:
    def __init__(self):
        self.supplier = add_supplier(f"{OPERATORS_SECRET} Carrier", price="0.3179")
        self.deck = Deck.objects.create(name=f"{OPERATORS_SECRET} Retail")
        self.deck_rate = add_rate(None, price="0.4127", increment=60, deck=self.deck)
        self.admin = User.objects.create_user("admin@example.com", role="admin")
        self.ours = self._side("Aardvark", "2025550111")
        self.theirs = self._side("Zebra", "2025550122")
        self.clients = self._clients()

    def _side(self, mark, number):
        side = SimpleNamespace(world=self, mark=mark, number=f"1{number}")
        side.partner = Partner.objects.create(name=f"{mark} Resellers")
        side.tenant = tenant = Tenant.objects.create(name=f"{mark} Ltd", partner=side.partner)
        side.user = User.objects.create_user(f"staff@{mark.lower()}.example", role="tenant_admin", tenant=tenant)
        side.key = issue_key(f"{mark} key", [Scope.CALLS_READ], tenant=tenant)[0]
        issue_key(f"{mark} partner's key", [Scope.CALLS_READ], partner=side.partner)
        side.extension = Extension.objects.create(tenant=tenant, extension_number="101", display_name=mark)
        side.rate = add_rate(tenant, "44", destination=f"{mark} land")
        TenantDeck.objects.create(tenant=tenant, deck=self.deck, markup_percent=Decimal(100))
        side.call = add_call(
            tenant,
            uuid=f"{mark}-call",
            destination_number=side.number,
            duration_seconds=60,
            started_at=timezone.now() - timedelta(minutes=2),
            extension=side.extension,
            supplier=self.supplier,
        )
        side.marks = (mark, mark.lower(), number, tenant.auth_id, side.partner.auth_id)
        for table in TABLES.values():
            getattr(table, "populate", lambda side: None)(side)
        return side

    def _clients(self):
        ours, scopes = self.ours, set(Scope.values) - OPERATOR_ONLY_SCOPES
        clients = {
            "anonymous": APIClient(),
            "admin": signed_in(self.admin),
            "viewing as tenant": signed_in(self.admin),
            "viewer": signed_in(User.objects.create_user("viewer@example.com", role="viewer")),
            "partner": signed_in(User.objects.create_user("p@example.com", role="partner", partner=ours.partner)),
            "tenant": signed_in(ours.user),
            "operator key": with_key(Scope.values),
            "operator key without cost": with_key(scopes),
            "partner key": with_key(scopes, partner=ours.partner),
            "tenant key": with_key(scopes, tenant=ours.tenant),
            "key without scopes": with_key([], tenant=ours.tenant),
        }
        clients["viewing as tenant"].post(reverse("tenants:view-as", args=[ours.tenant.pk]), format="multipart")
        return clients


def signed_in(user):
    client = APIClient()
    client.force_login(user)
    return client


def with_key(scopes, **owner):
    """It sends the key in every header that one of the APIs reads."""
    token, auth_id = (
        issue_key("key", scopes, **owner)[1],
        "".join(getattr(holder, "auth_id", "") for holder in owner.values()),
    )
    return APIClient(HTTP_AUTHORIZATION=f"Bearer {token}", HTTP_X_AUTH_ID=auth_id, HTTP_X_AUTH_TOKEN=token)
