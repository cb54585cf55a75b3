from datetime import date
from decimal import Decimal as D

from invoices.documents.presentation import present
from ledger.catalogue.recurring import add_recurring_item
from tests.catalogue.reading import read
from tests.invoices.billing import bill, call, credit

SENTENCE = "Lines are rounded so that they add up, so one may differ from its own arithmetic by 0.01 USD."


def rent(tenant, name, price):
    add_recurring_item(tenant, description=name, unit_price=D(price), starts_on=date(2026, 3, 22))


def test_a_line_that_is_a_cent_off_its_note_is_explained(tenant):
    # Ten of 31 days are 0.6452, 3.2258, 6.7742 and 3.5484, which make 14.19. Rounded alone, they would make 14.20.
    for name, price in (("Desk", 2), ("Fax", 10), ("Seat", 21), ("Trunk", 11)):
        rent(tenant, name, price)
    invoice = bill(tenant)
    assert [amount for *_, amount in read(invoice)] == ["0.64", "3.23", "6.77", "3.55"]
    assert present(invoice)["notes"] == [SENTENCE]
    assert SENTENCE not in present(credit(invoice, "1"))["notes"]
    invoice.line_facts = None  # as in release 0.1.0
    assert present(invoice)["notes"] == []


def test_nothing_is_said_where_each_note_agrees_with_its_line(tenant):
    rent(tenant, "Trunk", 11)
    call(tenant, seconds=3)
    invoice = bill(tenant)
    # 3.5484 and 0.005 make 3.55. The call gives way, and it shows no arithmetic.
    assert ([amount for *_, amount in read(invoice)], present(invoice)["notes"]) == (["3.55", "0.00"], [])
