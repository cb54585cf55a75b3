"""Short ways to act at the stand-in for Stripe, and to read its own record."""

from contextlib import contextmanager
from decimal import Decimal

from django.utils import timezone

from billing_portal.runtime.variables import is_loopback
from payments.collecting import following, methods, tasks
from payments.collecting.checkouts import checkout_for_invoice, checkout_for_top_up, checkout_to_save_method
from payments.collecting.connecting import set_up_gateway
from payments.models import GatewayAccount, Payer
from payments.stand_in.server import StandIn

BACK = "http://127.0.0.1/back/"
CHARGE = "POST /v1/payment_intents"
KEY, SIGNING_SECRET = "sk_test_operator", "whsec_madeUp"


@contextmanager
def running_stand_in(settings):
    with StandIn(clock=lambda: timezone.now().timestamp()) as server:
        assert is_loopback(server.url)
        settings.STRIPE_URL = server.url
        yield AtStripe(server)


class AtStripe:
    def __init__(self, server):
        self.server, self.account = server, server.account("operator")

    def connect(self):
        return set_up_gateway(1, secret_key=KEY, webhook_secret=SIGNING_SECRET)

    @property
    def ours(self):
        return GatewayAccount.objects.current().get(seller_id=1)

    @property
    def intent(self):
        return self.account.all("payment_intent")[-1]

    @property
    def charged(self):
        return [each["amount"] for each in self.account.all("charge", status="succeeded")]

    def catch_up(self):
        following.catch_up(self.ours)

    def run_jobs(self):
        for job in (tasks.follow_gateway, tasks.collect_invoices, tasks.top_up_low_balances):
            job(account_id=self.ours.pk)

    def pay(self, invoice, choice="card"):
        self._complete(checkout_for_invoice(invoice, back=BACK), choice)

    def top_up(self, tenant, credit):
        self._complete(checkout_for_top_up(tenant, Decimal(credit), back=BACK), "card")

    def save_method(self, tenant, choice="card"):
        self._complete(checkout_to_save_method(tenant, back=BACK), choice)
        return Payer.objects.get(tenant=tenant)

    def pay_automatically(self, tenant, choice="card"):
        methods.pay_invoices_automatically(self.save_method(tenant, choice), True)

    def _complete(self, url, choice):
        assert self.server.pay(url, choice)
        self.catch_up()


def due(invoice):
    invoice.refresh_from_db()
    return invoice.amount_due
