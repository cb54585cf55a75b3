"""A German seller, and customers with all that any profile asks for."""

from decimal import Decimal

from invoices.models import BillingProfile, InvoiceSettings, TaxRate
from tests.cdrs.sample_calls import add_rate

SELLER = {
    "legal_name": "Rhein Telefon GmbH",
    "street": "Uferweg 1",
    "postcode": "50667",
    "city": "Köln",
    "country": "DE",
    "tax_id": "DE136695976",
    "iban": "DE89370400440532013000",
    "contact_name": "Buchhaltung",
    "phone": "+49 221 4710000",
    "email": "rechnung@rhein.example",
    "electronic_address": "DE136695976",
    "electronic_address_scheme": "9930",
}
GERMAN = {
    "street": "Marktplatz 2",
    "postcode": "53111",
    "city": "Bonn",
    "country": "DE",
    "reference": "04011000-12345-03",
    "electronic_address": "04011000-12345-03",
    "electronic_address_scheme": "0204",
}
FRENCH = {
    "street": "3 rue Haute",
    "postcode": "69001",
    "city": "Lyon",
    "country": "FR",
    "reference": "BC 77",
    "tax_id": "FR40303265045",
    "tax_treatment": "reverse_charge",
    "electronic_address": "303265045",
    "electronic_address_scheme": "0002",
}
TEXAN = {
    "street": "4 Main St",
    "postcode": "78701",
    "city": "Austin",
    "region": "TX",
    "country": "US",
    "tax_id": "12-3456789",
    "tax_treatment": "outside_scope",
    "reference": "PO 9",
    "electronic_address": "123456789",
    "electronic_address_scheme": "9959",
}


def set_up_seller(**changes):
    InvoiceSettings.objects.update_or_create(pk=1, defaults=SELLER | changes)
    TaxRate.objects.get_or_create(name="USt", percent=Decimal(19))


def add_customer(make_tenant, details, invoice_format, name="Acme", currency="EUR", **changes):
    """It pays 0.10 a minute to the USA, by the second."""
    tenant = make_tenant(name, currency=currency, email="accounts@acme.example")
    add_rate(tenant, price="0.10", increment=1)
    BillingProfile.objects.create(tenant=tenant, invoice_format=invoice_format, **details | changes)
    return tenant


def change(tenant, **details):
    BillingProfile.objects.filter(tenant=tenant).update(**details)
