from cdrs.demo.fetching import add_a_fetched_pbx
from cdrs.demo.imports import import_a_table
from cdrs.demo.traffic import break_in, calls_of
from cdrs.demo.transfers import transfer_and_forward
from cdrs.demo.us_domestic import stack_us_deck, us_calls
from cdrs.intake.bulk import store_calls
from tenants.contributions import DemoStep, Stage
from tenants.demo import Demo


def _traffic(demo: Demo) -> None:
    for customer in demo.customers:
        store_calls(customer.tenant, calls_of(customer, demo.since, demo.now))
    robbed, american = demo.customer_in("DE"), demo.customer_in("US")
    store_calls(robbed.tenant, break_in(robbed, demo.now))
    store_calls(american.tenant, us_calls(american, demo.now))


STEPS = {
    "US deck": DemoStep(Stage.SERVICES, lambda demo: stack_us_deck(demo.customer_in("US"))),
    "traffic": DemoStep(Stage.CALLS, _traffic),
    "transfers": DemoStep(Stage.CALLS, lambda demo: transfer_and_forward(demo.customer_in("ES"), demo.now)),
    "fetched PBX": DemoStep(Stage.UPLOADS, add_a_fetched_pbx),
    "imported table": DemoStep(Stage.UPLOADS, lambda demo: import_a_table(demo.customer_in("ES"), demo.now)),
}
