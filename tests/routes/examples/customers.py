from django.utils import timezone

from tenants.models import Tenant
from tests.routes.example import Example

EXAMPLES = {
    "POST api-tenant-close": lambda side: Example(
        {"last_day": str(timezone.localdate())}, parts={"pk": Tenant.objects.create(name="Leaving").pk}
    ),
}
