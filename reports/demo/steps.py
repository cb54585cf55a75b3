from datetime import timedelta

from reports.demo.emailed_deck import receive_a_deck
from reports.demo.leaks import plant_wrong_bills
from reports.demo.supplier_bill import check_a_bill
from reports.rollups.upkeep import catch_up
from tenants.contributions import DemoStep, Stage
from tenants.demo import Demo


def _supplier_bill(demo: Demo) -> None:
    check_a_bill(demo.now.replace(hour=0, minute=0, second=0) - timedelta(days=14))


STEPS = {
    "leaks": DemoStep(Stage.CALLS, lambda demo: plant_wrong_bills(demo.customer_in("IE"), demo.now)),
    "supplier's bill": DemoStep(Stage.AFTER_INVOICES, _supplier_bill),
    "emailed deck": DemoStep(Stage.AFTER_INVOICES, lambda demo: receive_a_deck(demo.now)),
    "rollups": DemoStep(Stage.COMMITTED, lambda demo: catch_up()),
}
