import pytest
from django.db import connection

from console.verify.checking import check_books
from ledger.models import Kind
from ledger.posting import post_entry
from tests.invoices.billing import APRIL, bill, call


@pytest.fixture
def books(tenant, vat):
    call(tenant), call(tenant, at="2026-04-01T10:00")
    bill(tenant), bill(tenant, APRIL)
    assert check_books().faults == []


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        ("UPDATE invoices_invoice SET stored_lines = '[]'", "lines do not add up"),
        ("UPDATE invoices_invoice SET tax = 3, total = 13", "but the ledger has 2.0000"),
        ("UPDATE invoices_invoice SET taxed_before = 1", "VAT is not 20% of 9.00"),
        ("UPDATE invoices_invoice SET previous_sequence = 0", "does not start where"),
        ("UPDATE invoices_invoice SET closing_credit = 5", "closing balance"),
        ("UPDATE invoices_invoice SET amount_due = 0", "payments leave 12.0000"),
        ("UPDATE ledger_entry SET credit = credit - 1 WHERE kind = 'call'", "entries come to 10.000001"),
        ("DELETE FROM invoices_invoice WHERE serial = 1", "no document has number 1"),
        ("DELETE FROM invoices_invoice WHERE serial = 2", "no document has number 2"),
    ],
)
def test_the_books_check_names_damage(books, damage, fault):
    connection.cursor().execute(f"SET LOCAL session_replication_role = replica; {damage}")
    assert fault in " ".join(check_books().faults)


def test_tax_that_no_document_booked_is_noticed(books, tenant):
    post_entry(tenant.pk, Kind.TAX, key="stray", credit=-1_000_000)
    assert "its balance is -25.0000, but 24.0000 is unpaid" in " ".join(check_books().faults)
