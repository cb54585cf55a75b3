from tenants.models import Partner, Tenant, User
from tests.routes.example import Example


def _sign_in(side):
    credentials = {"email": "signs-in@example.com", "password": "a long test password"}
    User.objects.create_user(*credentials.values(), role="viewer")
    return Example(body=credentials)


EXAMPLES = {
    "POST api-login": _sign_in,
    "DELETE api-partner-detail": lambda side: Example(parts={"pk": Partner.objects.create(name="Unused").pk}),
    "DELETE api-tenant-detail": lambda side: Example(parts={"pk": Tenant.objects.create(name="Unused").pk}),
}
