"""The demo's reseller, with two customers of its own, their calls, and its invoices to them."""

from datetime import timedelta
from decimal import Decimal

from cdrs.demo.traffic import calls_of
from cdrs.intake.bulk import store_calls
from console.sellers.changing import change_seller
from console.sellers.setting_up import set_up_reseller
from invoices.demo.billing import finished_months
from invoices.documents.runs import run_billing
from invoices.receivables.payments import record_payment
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.prices import set_prices
from ledger.demo.customers import DESKS
from ledger.models import CostType
from ledger.posting.booking import top_up
from rating.decks.sharing import assign_deck
from rating.demo.prices import business_decks
from tenants.changing import change_tenant, new_tenant
from tenants.contributions import DemoStep, Stage
from tenants.demo import Customer, Demo, Profile
from tenants.models import Extension, Seller

_POSTPAID = Profile("Atelier Montmartre", "FR", "Europe/Paris", "EUR", "+33199000100", 14, 0)
_PREPAID = Profile("Boulangerie du Canal", "FR", "Europe/Paris", "EUR", "+33199000200", 5, 10)


def _set_up(demo: Demo) -> None:
    seller, deck, *_ = set_up_reseller(
        name="Lumière Télécom",
        currency="EUR",
        country="FR",
        timezone="Europe/Paris",
        deck=business_decks()["EUR"],
        markup_percent=Decimal(-15),
        credit_limit=Decimal(1000),
        domain="lumiere.localhost",  # Browsers find any such name on this machine.
        colour="#0f766e",
    )
    assert seller.wholesale_tenant
    change_tenant(seller.wholesale_tenant, {"is_demo": True})
    set_prices("EUR", {CostType.NUMBER: Decimal(9), CostType.NUMBER_RENEW: Decimal(4)}, seller.pk)
    for profile, mode in ((_POSTPAID, "postpaid"), (_PREPAID, "prepaid")):
        values = {"name": profile.name, "country": profile.country, "timezone": profile.timezone, "is_demo": True}
        tenant = change_tenant(new_tenant(seller), values | {"billing_mode": mode})
        assign_deck(tenant, deck, Decimal(profile.markup_percent))
        for number, desk in DESKS.items():
            Extension.objects.create(tenant=tenant, extension_number=number, display_name=desk)
        if mode == "prepaid":
            top_up(tenant.pk, Decimal(100), idempotency_key="demo-top-up", at=demo.since)
        assign_number(tenant, profile.number, starts_at=demo.since)
    assign_number(seller.wholesale_tenant, "+33199000300", starts_at=demo.since)  # for its next customer


def _traffic(demo: Demo) -> None:
    for profile in (_POSTPAID, _PREPAID):
        tenant = _reseller().tenants.get(name=profile.name)
        store_calls(tenant, calls_of(Customer(tenant, profile), demo.since, demo.now))


def _bill(demo: Demo) -> None:
    details = {
        "legal_name": "Lumière Télécom SAS",
        "street": "1 rue de l'Exemple",
        "postcode": "75001",
        "city": "Paris",
        "tax_id": "FR66000000018",
        "payment_instructions": "This is a demo. There is nothing to pay.",
    }
    seller = change_seller(_reseller(), {}, invoicing=details, tax_rates=[{"name": "TVA", "percent": 20}])
    for period, issued_on in finished_months(demo.since.date(), demo.now.date()):
        run_billing(period, issue=True, on=issued_on, seller_id=seller.pk)
    for invoice in list(seller.invoices.unpaid().order_by("serial"))[:-1]:
        paid_on = (invoice.issued_on or demo.now.date()) + timedelta(days=9)
        record_payment(
            invoice.tenant, invoice.total, invoice=invoice, received_on=paid_on, idempotency_key=f"demo-{invoice.pk}"
        )


def _reseller() -> Seller:
    return Seller.objects.resellers().get()


STEPS = {
    "reseller": DemoStep(Stage.CUSTOMERS, _set_up),
    "resold traffic": DemoStep(Stage.CALLS, _traffic),
    "the reseller's invoices": DemoStep(Stage.INVOICES, _bill),
}
