from invoices.demo.billing import bill_finished_months, bring_over_an_invoice, set_up_invoicing
from invoices.exports.demo import export_to_xero
from tenants.contributions import DemoStep, Stage

STEPS = {
    "invoice settings": DemoStep(Stage.INVOICES, lambda demo: set_up_invoicing()),
    "invoices": DemoStep(Stage.INVOICES, lambda demo: bill_finished_months(demo.since.date(), demo.now.date())),
    "an invoice brought over": DemoStep(Stage.INVOICES, bring_over_an_invoice),
    "the accountant's first batch": DemoStep(Stage.COMMITTED, export_to_xero),
}
