"""The demo's users. They are invited and have no password, so nobody can sign in as one until an admin makes a link."""

from tenants.contributions import DemoStep, Stage
from tenants.demo import Demo
from tenants.models import Role, Seller, User


def _invite(demo: Demo) -> None:
    reseller = Seller.objects.resellers().get()
    User.objects.create_user("accounts@example.com", name="Accounts", role=Role.BILLING_CLERK)
    User.objects.create_user("helpdesk@example.com", name="Help desk", role=Role.SUPPORT)
    User.objects.create_user("admin@lumiere.example", name="Direction", role=Role.SELLER_ADMIN, seller=reseller)
    customer = demo.customers[0].tenant
    User.objects.create_user("office@customer.example", name="Office", role=Role.TENANT_ADMIN, tenant=customer)


STEPS = {"staff": DemoStep(Stage.SERVICES, _invite)}
