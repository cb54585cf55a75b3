from decimal import Decimal as D

import pytest
from django.db import connection, transaction

import invoices.verify.documents
import ledger.verify
from console.verify.checking import check_books
from invoices.credit_notes.issuing import issue_credit_note
from invoices.receivables.payments import reverse_payment
from invoices.receivables.reversals import reverse_top_up
from invoices.receivables.write_offs import write_off
from ledger.authorisation.limits import set_limits
from ledger.models import Kind
from ledger.posting.booking import post_entry, top_up
from tests.invoices.billing import APRIL, bill, call, pay, utc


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


@pytest.fixture
def mended_books(tenant, other_tenant, vat):
    post_entry(tenant.pk, Kind.ONE_OFF, key="fee", credit=-50_000_000, at=utc("2026-03-01T10:00"))
    made = call(tenant)
    call(tenant, at="2026-04-01T10:00")
    invoice = bill(tenant)
    issue_credit_note(invoice, call_ids=[made.pk], reason="In error", idempotency_key="a")
    reverse_payment(pay(tenant, "20", invoice), amount=D(5))
    write_off(invoice, reason="Insolvent", idempotency_key="b")
    set_limits(other_tenant, billing_mode="prepaid")
    reverse_top_up(top_up(other_tenant.pk, D(30), idempotency_key="c").entry, reason="Wrong tenant")
    assert check_books().faults == []


def test_the_books_check_names_a_correction_that_missed(mended_books):
    aim_at = (
        "UPDATE ledger_entry SET corrects_id = (SELECT max(id) FROM ledger_entry WHERE kind = '{}') "
        "WHERE kind = 'credit_note'"
    )
    faults = {
        aim_at.format("one_off"): "credits 10.00 under Calls, but 0.0000 comes off them",
        aim_at.format("call"): "comes off a charge that INV-00001 does not bill",
        "UPDATE ledger_entry SET credit = 1 WHERE kind = 'credit_note'": "but its entries come to 0.000001",
        "UPDATE ledger_entry SET started_at = '2026-03-10' WHERE kind = 'credit_note'": "not dated on its day of issue",
        "UPDATE invoices_invoice SET net_usage = 0 WHERE kind = 'credit_note'": "usage that earns commission",
        "UPDATE invoices_invoice SET credited = 0": "shows 0.00 as credited, and its notes give 12.00",
        "UPDATE invoices_invoice SET written_off = 0": "equal the ledger's 45.0000",
        "UPDATE invoices_payment SET reversed_amount = 0": "but the ledger has 15.0000",
        "UPDATE ledger_entry SET credit = -1 WHERE kind = 'top_up_reversal'": "what was left of a top-up",
        "UPDATE invoices_invoice SET credited = 1 WHERE kind = 'receipt'": "is not credited",
        "UPDATE ledger_entry SET kind = 'deposit' WHERE kind = 'one_off'": "no document knows how to bill",
    }
    for damage, fault in faults.items():
        with transaction.atomic():
            connection.cursor().execute(f"SET LOCAL session_replication_role = replica; {damage}")
            assert fault in " ".join([*ledger.verify.find_faults(), *invoices.verify.documents.find_faults()]), damage
            transaction.set_rollback(True)
