from decimal import Decimal

import pytest

from console.sellers.setting_up import set_up_reseller
from invoices.models import InvoiceSettings, TaxRate
from rating.decks.sharing import assign_deck
from rating.models import Deck
from tenants.branding import set_branding
from tests.cdrs.sample_calls import add_rate, add_supplier
from tests.invoices.conftest import set_clock  # noqa: F401


@pytest.fixture
def wholesale_deck(db):
    """Dialtone buys the USA from Hushhush at 0.07 a minute, sells it at 0.10, and charges 20% VAT."""
    set_branding("Dialtone", "#112233")
    InvoiceSettings.objects.create(legal_name="Dialtone Ltd", payment_instructions="IBAN DIAL")
    TaxRate.objects.create(name="VAT", percent=20)
    add_supplier("Hushhush", price="0.07")
    deck = Deck.objects.create(name="Dialtone wholesale")
    add_rate(None, price="0.10", increment=60, deck=deck)
    return deck


@pytest.fixture
def northern(wholesale_deck):
    """A reseller that buys 20% below that deck, at 0.08, and sells at its cost plus 30%, at 0.104."""
    return set_up_reseller(
        name="Northern Telecom",
        user_email="boss@northern.example",
        currency="USD",
        deck=wholesale_deck,
        markup_percent=Decimal(-20),
        domain="billing.northern.example",
        colour="#0f766e",
    )


@pytest.fixture
def customer(northern, make_tenant):
    tenant = make_tenant("Bakery", seller=northern.seller, email="accounts@bakery.example")
    assign_deck(tenant, northern.deck)
    return tenant


@pytest.fixture
def its_admin(northern, client_as):
    return client_as("seller_admin", seller=northern.seller)
