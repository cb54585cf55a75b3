"""The demo's online payments, all of them at the stand-in."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path

from django.conf import settings

from invoices.models import Invoice
from ledger.accounts import account_of
from payments.collecting import following, methods
from payments.collecting.checkouts import checkout_for_invoice, checkout_for_top_up, checkout_to_save_method
from payments.collecting.connecting import set_up_gateway
from payments.models import GatewayAccount
from payments.stand_in.server import StandIn
from tenants.contributions import DemoStep, Stage
from tenants.demo import Demo
from tenants.models import OPERATOR_SELLER_ID

_ACCOUNT = "demo"
_DEBIT_TAKES_SECONDS = 120


def demo_stand_in() -> StandIn:
    """Its objects are among the stored files, so that they outlast a restart and go into a backup."""
    return StandIn(Path(settings.MEDIA_ROOT, "stripe-stand-in.json"))


def program_for(stand_in: StandIn) -> Callable[[], None]:
    """For `serve --demo`, which has it listen before any process starts, and runs this in one of its own."""
    settings.STRIPE_URL = stand_in.url

    def run() -> None:
        stand_in.load()
        with stand_in:
            while True:
                time.sleep(5)
                _clear_debits(stand_in)

    return run


def _clear_debits(stand_in: StandIn) -> None:
    with stand_in.lock:
        stand_in.undelivered.clear()  # The demo has no webhook, and finds its events as it would missed ones.
        account = stand_in.account(_ACCOUNT)
        for intent in account.all("payment_intent", status="processing"):
            if account.now() - intent["created"] > _DEBIT_TAKES_SECONDS:
                account.succeed(intent)
                stand_in.save()


@contextmanager
def _stand_in_running() -> Iterator[StandIn]:
    address = settings.STRIPE_URL
    with demo_stand_in() as stand_in:
        settings.STRIPE_URL = stand_in.url
        try:
            yield stand_in
        finally:
            settings.STRIPE_URL = address


def _take_payments(demo: Demo) -> None:
    with _stand_in_running() as stand_in:
        account, back = set_up_gateway(OPERATOR_SELLER_ID, secret_key=f"sk_test_{_ACCOUNT}"), settings.PUBLIC_URL
        own = [each.tenant for each in demo.customers if each.tenant.seller_id == OPERATOR_SELLER_ID]
        german = demo.customer_in("DE").tenant
        stand_in.pay(checkout_to_save_method(german, back=back), "sepa_debit")
        prepaid = [each for each in own if account_of(each.pk).is_prepaid][:1]
        for tenant in prepaid:
            stand_in.pay(checkout_to_save_method(tenant, back=back))
            stand_in.pay(checkout_for_top_up(tenant, Decimal(50), back=back))
        # The newest stays unpaid, for whoever tries the demo to pay.
        for invoice in list(Invoice.objects.unpaid().filter(tenant__in=own, amount_due__gt=1).order_by("serial"))[:-1]:
            stand_in.pay(checkout_for_invoice(invoice, back=back))
            break
        following.catch_up(account)
        _choose_automatic_payment(account, german.pk, [each.pk for each in prepaid])


def _choose_automatic_payment(account: GatewayAccount, invoiced_id: int, prepaid_ids: list[int]) -> None:
    methods.pay_invoices_automatically(account.payers.get(tenant_id=invoiced_id), True)
    for payer in account.payers.filter(tenant_id__in=prepaid_ids):
        caps = {"daily_cap": Decimal(150), "monthly_cap": Decimal(600)}
        methods.top_up_automatically(payer, top_up_below=Decimal(20), top_up_amount=Decimal(50), **caps)


STEPS = {"online payments": DemoStep(Stage.COMMITTED, _take_payments)}
