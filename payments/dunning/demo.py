"""The demo's ladder. It is left off, so that it suspends no real tenant that is added later."""

from decimal import Decimal

from invoices.models import Invoice
from payments.dunning.holds import place_hold
from payments.dunning.policy import currencies_of, save_step, start_ladder
from payments.models import DunningStep, HoldKind, StepKind
from tenants.contributions import DemoStep, Stage
from tenants.models import OPERATOR_SELLER_ID


def set_up_ladder() -> None:
    start_ladder(OPERATOR_SELLER_ID)
    currencies = currencies_of(OPERATOR_SELLER_ID)
    suspension = DunningStep.objects.get(seller=OPERATOR_SELLER_ID, kind=StepKind.SUSPEND)
    save_step(suspension, amounts=dict.fromkeys(currencies, Decimal(25)))
    save_step(DunningStep(), kind=StepKind.LATE_FEE, days_overdue=18, amounts=dict.fromkeys(currencies, Decimal(5)))
    unpaid = Invoice.objects.unpaid().filter(issuer=OPERATOR_SELLER_ID, tenant__is_demo=True)
    if disputed := unpaid.filter(credited__gt=0).order_by("serial").first():
        place_hold(HoldKind.DISPUTE, invoice=disputed, note="Asks for more credit for the outage")


STEPS = {"dunning": DemoStep(Stage.AFTER_INVOICES, lambda demo: set_up_ladder())}
