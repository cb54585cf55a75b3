from invoices.documents.periods import Period, today
from invoices.documents.runs import run_billing
from invoices.models import Invoice, Numbering
from ledger.posting.booking import charge_once
from tenants.models import Tenant
from tests.routes.example import Example


def _draft(side):
    tenant = Tenant.objects.create(name="Drafted")
    charge_once(tenant.pk, amount=5, description="Set-up", idempotency_key="set-up")
    run_billing(Period.month(today()), tenant=tenant)
    return Example(parts={"pk": Invoice.objects.get(tenant=tenant).pk})


def _with_an_address(side):
    Tenant.objects.filter(pk=side.tenant.pk).update(email="accounts@example.com")
    return Example()


def _after_a_restore(side):
    Numbering.objects.update(is_paused=True)
    return Example({"number": "900"})


EXAMPLES = {
    "POST api-invoice-issue": Example(body={}),
    "POST api-invoice-redraft": _draft,
    "DELETE api-invoice-detail": _draft,
    "POST api-invoice-send": _with_an_address,
    "POST api-numbering-confirm": _after_a_restore,
    "POST api-commission-rate-list": Example({"rewrite": True}),
}
