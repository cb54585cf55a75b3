from tests.routes.example import Example

_REMINDER = Example(body={"kind": "remind", "days_overdue": 3})

EXAMPLES = {
    "POST api-dunning-step-list": _REMINDER,
    "PUT api-dunning-step-detail": _REMINDER,
    "PATCH api-dunning-step-detail": _REMINDER,
    "POST api-dunning-hold-list": lambda side: Example(body={"kind": "exempt", "tenant_id": side.tenant.pk}),
}
