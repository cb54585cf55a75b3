from tests.payments.statements.bank_files import Line, mt940
from tests.routes.example import Example

EXAMPLES = {
    "POST api-bank-statement-list": Example(
        body={"file": mt940(Line("0.02")).encode()}, media_type="multipart/form-data"
    ),
    "POST api-bank-line-place": lambda side: Example(body={"tenant_id": side.tenant.pk}),
}
