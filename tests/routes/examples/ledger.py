from ledger.catalogue.plans import save_plan
from ledger.models import Plan
from tests.routes.example import Example

EXAMPLES = {
    "POST api-refunds": Example({"amount": "0.10"}),
    "POST api-subscriptions-end": lambda side: Example({"ends_on": str(side.bundle.first_day)}),
    "DELETE api-plans-detail": lambda side: Example(parts={"pk": save_plan(Plan(name="Unused")).pk}),
}
