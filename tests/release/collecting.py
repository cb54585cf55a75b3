"""How the frozen operator is paid: by card at the stand-in for Stripe, by bank, and after a reminder."""

from io import BytesIO

from django.conf import settings
from django.test import override_settings

from invoices.models import Invoice
from payments.dunning.chasing import chase_debtors
from payments.dunning.holds import place_hold
from payments.dunning.policy import start_ladder, turn_ladder
from payments.models import HoldKind
from payments.statements.importing import import_statement
from tests.payments.at_stripe import running_stand_in

_MAIL_STAYS_HERE = {"EMAIL_IS_CONFIGURED": True, "EMAIL_BACKEND": "django.core.mail.backends.locmem.EmailBackend"}


@override_settings(**_MAIL_STAYS_HERE)
def collect(set_clock, *, by_card, automatically, by_bank, prepaid):
    """The first three each have an invoice that is due on 16 April."""
    with running_stand_in(settings) as stripe:
        stripe.connect()
        stripe.pay(Invoice.objects.unpaid().get(tenant=by_card))
        stripe.top_up(prepaid, 25)
        stripe.account.refund(stripe.intent, 500)
        stripe.pay_automatically(automatically)
        set_clock("2026-04-14T12:00")
        stripe.run_jobs()

    invoice = Invoice.objects.unpaid().get(tenant=by_bank)
    lines = [
        "Date,Amount,Currency,Name,Reference",
        f"2026-04-13,2,USD,{by_bank.name},{invoice.number}",
        "2026-04-14,12,USD,Example Bank,Interest",
    ]
    import_statement(invoice.issuer, BytesIO("\n".join([*lines, ""]).encode()), "april.csv", {"columns": "proposed"})

    start_ladder(1)
    turn_ladder(1, on=True)
    set_clock("2026-04-20T12:00")
    chase_debtors()
    place_hold(HoldKind.DISPUTE, invoice=invoice, note="Asks about the installation")
