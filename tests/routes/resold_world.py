"""Two resellers and the operator, each with a customer that has one of everything."""

from copy import copy
from datetime import timedelta
from decimal import Decimal

from django.apps import apps
from django.db import connection
from django.urls import reverse
from django.utils import timezone
from rest_framework.test import APIClient

from rating.models import Deck, TenantDeck
from reports.rollups.upkeep import catch_up
from tenants.branding import set_branding
from tenants.isolation.ownership import seller_column
from tenants.models import OPERATOR_SELLER_ID, Scope, Seller, Tenant, User
from tenants.models.sellers import SellerSettings
from tenants.models.users import SELLER_ROLES
from tests.cdrs.sample_calls import add_call, add_rate, add_supplier
from tests.routes import roles
from tests.routes.role_walk import Actor
from tests.routes.world import OPERATORS_SECRET, World, signed_in, with_key

# A minute costs us 0.3179. It is sold for 0.2111 doubled at wholesale, and for 0.4127 doubled at retail.
FROM_RESELLERS = (OPERATORS_SECRET, "0.3179", "0.2111", "0.1043", "0.5075")
FROM_THEIR_CUSTOMERS = (*FROM_RESELLERS, "0.4222", "0.4032", "0.4127", "Billing Portal", "localhost")
HOST = "billing.aardvark.example"


class ResoldWorld(World):
    def __init__(self):
        self.supplier = add_supplier(f"{OPERATORS_SECRET} Carrier", price="0.3179")
        self.admin = User.objects.create_user("admin@example.com", role="admin")
        self.ours = self._resold(self._side_with_deck("Aardvark", "2025550111"))
        self.theirs = self._resold(self._side_with_deck("Zebra", "2025550122"))
        self.operators = self._side_with_deck("Okapi", "2025550133")
        set_branding(f"{OPERATORS_SECRET} Telecom", "#123456")
        catch_up()

    def _side_with_deck(self, mark, number):
        set_branding(f"{mark} Voice", "#123456")
        self.deck = Deck.objects.create(name=f"{mark} Retail")
        self.deck_rate = add_rate(None, price="0.4127", increment=60, deck=self.deck)
        side = self._side(mark, number)
        side.world, side.seller_id = copy(self), OPERATOR_SELLER_ID
        return side

    def _resold(self, side):
        """The tables' `populate` makes the operator's rows. They are handed over, so that it serves both walks."""
        wholesale = Tenant.objects.create(name=f"{side.mark} wholesale")
        seller = Seller.objects.create(
            name=f"{side.mark} Resale", wholesale_tenant=wholesale, domain=f"billing.{side.mark.lower()}.example"
        )
        kept = {Tenant: "id = %s", Deck: "kind = 'sell' AND name LIKE %s"}
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL session_replication_role = replica")  # Issued documents are immutable.
            for model in apps.get_models():
                if (column := seller_column(model)) and model is not Seller:
                    also = f", id = {seller.pk}" if issubclass(model, SellerSettings) else ""
                    cursor.execute(
                        f"UPDATE {model._meta.db_table} SET {column} = {seller.pk}{also} "
                        f"WHERE {column} = {OPERATOR_SELLER_ID} AND {kept.get(model, '%s IS NOT NULL')}",
                        [f"{side.mark}%" if model is Deck else side.tenant.pk],
                    )
            cursor.execute("UPDATE tenants_tenant SET partner_id = NULL WHERE id = %s", [side.tenant.pk])
            cursor.execute("SET LOCAL session_replication_role = origin")
        deck = Deck.objects.create(name=f"{OPERATORS_SECRET} Wholesale {seller.pk}")
        add_rate(None, price="0.2111", increment=60, deck=deck)
        TenantDeck.objects.create(tenant=wholesale, deck=deck, markup_percent=Decimal(100))
        side.tenant.refresh_from_db()
        side.seller, side.seller_id = seller, seller.pk
        side.call = add_call(
            side.tenant,
            uuid=f"{side.mark}-resold",
            destination_number=side.number,
            duration_seconds=60,
            started_at=timezone.now() - timedelta(minutes=1),
            supplier=self.supplier,
            trunk=f"{OPERATORS_SECRET}-trunk",
            details={"carrier_address": f"sip.{OPERATORS_SECRET}.example"},
        )
        return side

    def actors(self):
        seller, others = self.ours.seller, (self.theirs, self.operators)
        staff = {
            role: User.objects.create_user(f"{role}@example.com", role=role, seller=seller) for role in SELLER_ROLES
        }
        viewing = signed_in(self.admin)
        viewing.post(reverse("tenants:view-as-seller", args=[seller.pk]), format="multipart")
        reading = [Scope.CALLS_READ, Scope.BILLING_READ]
        resellers = {
            "reseller admin": (signed_in(staff["seller_admin"]), roles.RESELLER_ADMIN, "viewer"),
            "reseller viewer": (signed_in(staff["seller_viewer"]), roles.RESELLER_VIEWER, "viewer"),
            "viewing as reseller": (viewing, roles.VIEWING_AS_RESELLER, "viewing as tenant"),
            "reseller's key": (with_key(reading, seller=seller), roles.RESELLERS_KEY, "operator key without cost"),
        }
        customers = {
            "its customer": (signed_in(User.objects.get(pk=self.ours.user.pk)), roles.RESELLERS_CUSTOMER, "tenant"),
            "its customer's key": (with_key(reading, tenant=self.ours.tenant), roles.CUSTOMERS_KEY, "tenant key"),
            "a stranger": (APIClient(), roles.Limits(frozenset()), "anonymous"),
        }
        actors = {}
        for group, secrets in ((resellers, FROM_RESELLERS), (customers, FROM_THEIR_CUSTOMERS)):
            for name, (client, limits, like) in group.items():
                client.defaults["HTTP_HOST"], client.raise_request_exception = HOST, False
                actors[name] = Actor(name, client, limits, secrets, like, others)
        for name in resellers:
            actors[name] = actors[name]._replace(finds_nothing_at=("api-number-stock-detail", "payments:own"))
        # That page is about the operator's own user, and so has the operator's brand.
        actors["viewing as reseller"] = actors["viewing as reseller"]._replace(skips=("tenants:two-factor-on",))
        return actors
