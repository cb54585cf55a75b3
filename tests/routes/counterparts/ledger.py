from tests.routes.counterpart import table

_LEDGER = """
accounts = GET api-tenant-list
statement waiting = GET api-accounts-detail, GET api-entries-list
terms = GET api-subscriptions-list, GET api-recurring-items-list, GET api-discounts-list, GET api-accounts-allowances
limits = PATCH api-accounts-detail
choose-plan add-bundle = POST api-subscriptions-preview, POST api-subscriptions-list
end-bundle = POST api-subscriptions-end
new-recurring-item = POST api-recurring-items-list
end-recurring-item = POST api-recurring-items-end
change-recurring-item = POST api-recurring-items-change
new-discount new-tiers = POST api-discounts-list
new-minimum-spend = POST api-minimum-spends-list
end-discount = POST api-discounts-end
end-minimum-spend = POST api-minimum-spends-end
top-up = POST api-top-ups
adjust = POST api-adjustments
charge = POST api-charges
refund = POST api-refunds
plans = GET api-plans-list
new-plan = POST api-plans-list
edit-plan = PATCH api-plans-detail
delete-plan = DELETE api-plans-detail
products = GET api-products-list
product = GET api-products-detail, GET api-price-rises-list
new-product = POST api-products-list
edit-product = PATCH api-products-detail
delete-product = DELETE api-products-detail
rental-settings = PATCH api-rental-settings-detail
new-price-rise = POST api-price-rises-list
withdraw-rise = DELETE api-price-rises-detail
notify-of-rise = POST api-price-rises-notify
prices = GET api-prices-list
edit-prices = POST api-prices-list, DELETE api-prices-detail
numbers = GET api-numbers-list
assign-number = POST api-numbers-list
edit-number = PATCH api-numbers-detail
release-number = POST api-numbers-release
stock = GET api-number-stock-list
load-stock = POST api-number-stock-load
remove-stock = POST api-number-stock-remove
end-rest = POST api-number-stock-end-rest
paddle-events = GET api-paddle-event-list
"""

COUNTERPARTS = table(_LEDGER, "ledger:")
COUNTERPARTS["ledger:paddle-event"] = (
    "GET api-paddle-event-detail, POST api-paddle-event-match, POST api-paddle-event-dismiss, "
    "POST api-paddle-event-take-back"
)
