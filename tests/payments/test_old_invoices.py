from datetime import date
from decimal import Decimal

from cdrs.hooks import OpenInvoice
from invoices.models import Invoice
from invoices.receivables.brought_over import bring_over
from invoices.verify.documents import find_faults
from payments.collecting.links import pay_path
from payments.statements.old_numbers import OldNumbers
from tests.invoices.billing import bill, call
from tests.payments.at_stripe import due
from tests.payments.statements.bank_files import Line, camt, send


def brought_over(tenant, number, unpaid):
    bring_over(tenant, OpenInvoice(number, date(2026, 1, 5), date(2026, 2, 4), Decimal(unpaid)))
    return Invoice.objects.get(number=number)


def test_one_is_paid_through_its_link_and_another_by_its_number_on_a_statement(stripe, payer, client):
    call(payer, 1000)
    ours, first, second = bill(payer), brought_over(payer, "2025/0417", 80), brought_over(payer, "INV-001", 50)
    send(camt(Line("20.00", "part of INV 001"), currency="EUR"))
    assert [due(each) for each in (first, second, ours)] == [80, 30, 100]
    stripe.server.pay(client.post(pay_path(first))["Location"])
    stripe.catch_up()
    assert (stripe.charged, [due(each) for each in (first, second, ours)]) == ([8000], [0, 30, 100])
    assert list(find_faults()) == []


def test_an_old_number_is_told_from_ours_and_from_other_old_ones():
    numbers = ["INV-012", "141/2025", "41", "R-41", "00012", "A-7", "A7", "СЧ-9"]
    old = OldNumbers(Invoice(pk=pk, serial=-pk, number=number) for pk, number in enumerate(numbers, 1))
    ours = {12: Invoice(pk=99, serial=12, number="INV-00012")}
    for typed, sure in {
        "inv012": ["INV-012"],
        "INV-00012": ["INV-00012"],
        "inv 12": ["INV-00012"],
        "Rechnung 141-2025 und R 41, INV00012": ["141/2025", "R-41", "INV-00012"],
        "invoice 41": ["41"],
        "customer 41": [],
        "order R-410": [],
        "A7": [],
        "invoice сч 9": ["СЧ-9"],
    }.items():
        assert [each.invoice.number for each in old.mentions_in(typed, ours) if each.is_sure] == sure, typed
