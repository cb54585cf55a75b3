from tests.routes.example import Example

EXAMPLES = {
    "POST api-invoice-credit-notes": Example({"amount": "0.10"}),
    "POST api-invoice-write-off": Example({"amount": "0.10"}),
    "POST api-invoice-undo-write-off": Example(after="POST api-invoice-write-off"),
    "POST api-payment-reverse": Example({"amount": "0.01"}),
}
