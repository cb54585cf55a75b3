"""Setting up a reseller in one step: the seller, its wholesale tenant, its first deck and its first user."""

from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from billing_portal.errors import Refusal
from console.sellers.changing import change_seller, pattern_from
from ledger.models import BillingMode
from rating.builds.rebuilding import follow_cost
from rating.decks.sharing import assign_deck
from rating.models import Deck
from tenants import people
from tenants.changing import change_tenant
from tenants.models import Role, Seller, Tenant, User


class NewReseller(NamedTuple):
    seller: Seller
    deck: Deck
    user: User | None
    password_link: str


@transaction.atomic
def set_up_reseller(
    *,
    name: str,
    currency: str,
    user_email: str = "",
    deck: Deck | None = None,
    markup_percent: Decimal = Decimal(0),
    retail_markup_percent: Decimal = Decimal(30),
    billing_mode: str = BillingMode.POSTPAID,
    credit_limit: Decimal | None = None,
    email: str = "",
    country: str = "",
    timezone: str = "UTC",
    domain: str = "",
    sender_address: str = "",
    colour: str = "",
) -> NewReseller:
    """It buys at `deck` plus `markup_percent`, and sells at that cost plus `retail_markup_percent`."""
    if User.objects.filter(email=user_email.strip().lower()).exists():
        raise Refusal("A user has this address already. Give another, or remove that user first.", field="user_email")
    where = {"country": country, "timezone": timezone, "currency": currency}
    limits = {"billing_mode": billing_mode, "credit_limit": credit_limit}
    wholesale_tenant = change_tenant(Tenant(), {"name": name, "email": email or user_email, **where, **limits})
    if deck:
        assign_deck(wholesale_tenant, deck, markup_percent)
    seller = change_seller(
        Seller(),
        {"name": name, "wholesale_tenant": wholesale_tenant, "domain": domain, "sender_address": sender_address},
        invoicing={"email": email, "country": wholesale_tenant.country},
        numbering={"pattern": pattern_from(name)},
        brand={"colour": colour} if colour else None,
    )
    # A call's terms name its deck to the customer, so the name says nothing of the markup.
    own_deck = Deck.objects.create(
        seller=seller, name=f"{seller.name} standard", currency=currency, uses_lrn=bool(deck and deck.uses_lrn)
    )
    follow_cost(own_deck, retail_markup_percent)
    if not user_email:
        return NewReseller(seller, own_deck, None, "")
    user = User(email=user_email, role=Role.SELLER_ADMIN, seller=seller)
    return NewReseller(seller, own_deck, user, people.invite(user))
