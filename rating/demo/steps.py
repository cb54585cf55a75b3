from rating.demo.prices import create_sell_decks, create_suppliers
from tenants.contributions import DemoStep, Stage

STEPS = {
    "suppliers": DemoStep(Stage.PRICES, lambda demo: create_suppliers(demo.since.date())),
    "sell decks": DemoStep(Stage.PRICES, lambda demo: create_sell_decks()),
}
