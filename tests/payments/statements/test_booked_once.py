from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from invoices.models import Payment
from payments.statements import overlap
from payments.statements.verify import find_faults
from tests.invoices.billing import APRIL, balance, bill, call, pay
from tests.payments.statements.bank_files import ACME, Line, camt, counts, mt940, send, table

TEN = Line("10.00", "INV-00001", ACME)


@pytest.mark.parametrize(
    ("header", "first", "again", "another"),
    [
        ("Transaction ID,Reference", "007,INV-00001", "7,INV-00001 checked", "8,INV-00001"),
        ("Balance,Reference", "110.00,INV-00001", "110.00,Transfer INV-00001", "120.00,More for INV-00001"),
        ("Payer account,Reference", "123456789012,INV-00001", "1.23457E+11,INV-00001", "99999,Also INV-00001"),
    ],
)
def test_a_line_that_was_edited_since_it_was_booked_waits(invoice_for, header, first, again, another):
    def export(cells):
        return counts(send(f"Date,Amount,{header}\n2026-04-02,10.00,{cells}\n"))

    invoice = invoice_for("Acme", 100)
    assert [export(first), export(again), export(another)] == [(1, 0, 0), (0, 1, 0), (1, 0, 0)]
    assert balance(invoice.tenant) == -80


def test_one_earlier_line_accounts_for_one_line_of_a_statement_in_pages(invoice_for):
    invoice = invoice_for("Acme", 100)
    send(table(TEN))
    pages = "".join(mt940(TEN, opening=opening) for opening in ("100.00", "110.00", "120.00"))
    assert counts(send(pages)) == (2, 0, 1)
    assert counts(send(pages)) == (0, 0, 3)
    assert balance(invoice.tenant) == -70


def test_a_statement_that_ends_where_it_began_is_not_counted_twice_in_one_file(invoice_for):
    invoice_for("Acme", 100)
    assert counts(send(mt940(TEN, Line("-10.00", "Rent")) * 2)) == (1, 0, 2)


def test_a_transfer_that_was_typed_in_in_parts_or_less_a_fee_waits(invoice_for):
    march, other = invoice_for("Acme", 100), invoice_for("Globex", 50)
    call(march.tenant, 30, at="2026-04-01T09:00")
    for invoice in (march, bill(march.tenant, APRIL), other):
        pay(invoice.tenant, invoice.total, invoice)
    assert counts(send(camt(Line("130.00", "INV-00001 INV-00003"), Line("48.50", "INV-00002")))) == (0, 2, 0)


def test_two_overlapping_imports_at_once_book_each_line_once(transactional_db, invoice_for):
    invoice, start = invoice_for("Acme", 100), Barrier(2)

    def at_once(file):
        start.wait()
        try:
            return send(file).counts["duplicates"]
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as threads:
        assert sum(threads.map(at_once, [camt(*[TEN] * 4), camt(*[TEN] * 6)])) == 4
    assert (Payment.objects.count(), balance(invoice.tenant), list(find_faults())) == (6, -40, [])


def test_pages_of_one_day_take_work_in_step_with_their_lines(invoice_for, monkeypatch):
    def work(count):
        spelt.clear()
        pages = "".join(mt940(TEN, opening=100 + 10 * page) for page in range(count))
        with CaptureQueriesContext(connection) as queries:
            assert counts(send(pages, dry_run=True)) == (count, 0, 0)
        return len(spelt), len(queries)

    invoice_for("Acme", 100)
    send(mt940(TEN._replace(text="Another INV-00001"), opening="5.00"))
    spelt, spelling = [], overlap._spelling
    monkeypatch.setattr(overlap, "_spelling", lambda line: spelt.append(line) or spelling(line))
    (few, queries), (many, more_queries) = work(10), work(100)
    assert many <= 10 * few and more_queries == queries


def test_each_further_line_costs_the_same_number_of_queries(invoice_for):
    def queries(count, opening):
        with CaptureQueriesContext(connection) as made:
            assert counts(send(mt940(*[Line("10.00", f"INV-00001 x{opening}")] * count, opening=opening))) == (
                count,
                0,
                0,
            )
        return len(made)

    invoice_for("Acme", 1000)
    _, one, two, five = queries(1, 100), queries(1, 110), queries(2, 120), queries(5, 140)
    assert five - one == 4 * (two - one)
