from django.utils import timezone

from tenants.models import Tenant
from tests.routes.example import Example

EXAMPLES = {
    "POST api-take-on": Example(body={"tenant": {"name": "Joining"}}),
    "POST api-number-stock-load": Example({"first": "+13035550150"}),
    "POST api-number-stock-remove": Example({"first": "+13035550150"}, after="POST api-number-stock-load"),
    "POST api-tenant-close": lambda side: Example(
        {"last_day": str(timezone.localdate())}, parts={"pk": Tenant.objects.create(name="Leaving").pk}
    ),
}
