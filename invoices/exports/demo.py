"""The demo's accountant uses Xero, and has been given all but this month."""

from datetime import timedelta

from invoices.documents.periods import today
from invoices.exports.batches import draft_batch, make_batch
from invoices.exports.codes import is_revenue, save_setup
from invoices.exports.parts import PREPAID, REVENUE, ROUNDING
from invoices.models import AccountingSetup, Program
from tenants.demo import Demo

_ACCOUNTS = {REVENUE: "200", PREPAID: "835", ROUNDING: "860", "Bad debts": "477"}


def export_to_xero(demo: Demo) -> None:
    if AccountingSetup.objects.exists():
        return
    setup = save_setup(AccountingSetup(), program=Program.XERO, currency="EUR")
    keys = {(REVENUE if is_revenue(account) else account, tax) for account, tax in draft_batch(setup).used}
    codes = [{"account": name, "tax": tax, "account_code": _ACCOUNTS[name], "tax_code": tax} for name, tax in keys]
    save_setup(setup, codes=codes)
    until = today().replace(day=1) - timedelta(days=1)
    if draft_batch(setup, until).items:
        make_batch(setup, until)
