from tests.routes.counterpart import table

_PAYMENTS = """
own = GET api-online-payment-list, GET api-payment-method-list, GET api-automatic-payment-list
gateway = GET api-gateway-list
edit-gateway = POST api-gateway-list
attempts = GET api-online-payment-list
attempt = GET api-online-payment-detail
look-up = POST api-online-payment-look-up
give-up = POST api-online-payment-give-up
statements = GET api-bank-statement-list
upload-statement preview-statement = POST api-bank-statement-list
statement = GET api-bank-statement-detail, GET api-bank-line-list
undo-statement = GET api-bank-statement-undo-preview, POST api-bank-statement-undo
bank-queue = GET api-bank-line-list, GET api-bank-line-suggestions, POST api-bank-line-place
bank-line = GET api-bank-line-detail, POST api-bank-line-place, POST api-bank-line-ignore
reopen-bank-line = POST api-bank-line-reopen
dunning = GET api-dunning-policy-forecast
ladder = GET api-dunning-step-list
start-ladder = POST api-dunning-policy-start
ladder-on ladder-off = PUT api-dunning-policy-detail
new-step = POST api-dunning-step-list
edit-step = PATCH api-dunning-step-detail
delete-step = DELETE api-dunning-step-detail
holds = GET api-dunning-hold-list
exempt promise dispute = POST api-dunning-hold-list
release-hold = DELETE api-dunning-hold-detail
dunning-history = GET api-dunning-action-list
dunning-action = GET api-dunning-action-detail
"""

COUNTERPARTS = table(_PAYMENTS, "payments:")
