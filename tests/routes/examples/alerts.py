from tests.routes.example import Example

EXAMPLES = {
    "POST api-alert-rule-list": Example(body={"kind": "high_risk", "prefixes": ["+53", "449"]}),
    "POST api-alert-recipient-list": Example({"address": "noc@example.com"}),
}
