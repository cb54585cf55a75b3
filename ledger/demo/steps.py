from ledger.catalogue.periodic import charge_everything_due
from ledger.demo.bundles import add_seats_and_a_bundle
from ledger.demo.catalogue import agree_on_discounts, sell_products
from ledger.demo.customers import create_customers
from ledger.demo.stock import load_stock
from rating.demo.prices import business_decks
from tenants.contributions import DemoStep, Stage
from tenants.demo import Demo


def _customers(demo: Demo) -> None:
    demo.customers += create_customers(business_decks(), demo.since)


STEPS = {
    "customers": DemoStep(Stage.CUSTOMERS, _customers),
    "seats and bundles": DemoStep(Stage.SERVICES, add_seats_and_a_bundle),
    "products": DemoStep(Stage.SERVICES, sell_products),
    "stock of numbers": DemoStep(Stage.SERVICES, load_stock),
    "monthly charges": DemoStep(Stage.CHARGES, lambda demo: charge_everything_due()),
    "discounts": DemoStep(Stage.CHARGES, agree_on_discounts),
}
