"""Here a step is two charges, so an invoice of five calls at 1.00 is a large one. VAT is 20%."""

from decimal import Decimal as D

import pytest
from django.db import connection
from procrastinate.contrib.django.models import ProcrastinateJob

import cdrs.verify
import ledger.verify
from billing_portal.errors import Refusal
from invoices import tasks
from invoices.credit_notes import booking
from invoices.credit_notes import issuing as credit_notes
from invoices.credit_notes import steps as credit_steps
from invoices.credit_notes.issuing import issue_credit_note
from invoices.credit_notes.open_charges import OpenCharges
from invoices.documents.itemising import itemised_calls
from invoices.models import Invoice
from invoices.verify.documents import find_faults
from ledger.models import Entry, Kind, PromisedCredit
from ledger.posting.corrections import refund
from ledger.statements import statement_rows, totals_of
from reports.rollups import verify as rollups
from reports.rollups.upkeep import catch_up
from tests.invoices.billing import APRIL, balance, bill, call, credit, figures, nets
from tests.locks import Killed, account_is_free, die_at_call, note_at_each_call


@pytest.fixture
def invoice(tenant, vat, monkeypatch):
    monkeypatch.setattr(credit_steps, "CHARGES_IN_A_STEP", 2)
    for _ in range(5):
        call(tenant, 10)
    yield bill(tenant)
    assert faults() == []


def faults():
    catch_up()
    return [*find_faults(), *ledger.verify.find_faults(), *cdrs.verify.find_faults(), *rollups.find_faults()]


def last_charge():
    return Entry.objects.call_charges().latest("pk")


@pytest.fixture
def half_done(invoice, monkeypatch):
    """A note for 3.00, killed after its first step."""
    die_at_call(monkeypatch, credit_steps, "book_promised_shares", 2)
    with pytest.raises(Killed):
        issue_credit_note(invoice, amount=D(3), reason="Outage", idempotency_key="once")
    return Invoice.objects.get(corrects=invoice)


def test_the_api_answers_with_the_whole_note(api, invoice, tenant):
    answer = api.post(f"/api/invoices/{invoice.pk}/credit-notes", {"reason": "In error"})
    assert (answer.status_code, answer.json()["data"]["total"]) == (201, "-6.00")
    assert (balance(tenant), nets(), Invoice.objects.get(corrects=invoice).net_usage) == (0, [0] * 5, -5_000_000)
    assert not ProcrastinateJob.objects.filter(task_name=credit_steps.JOB)


@pytest.mark.django_db(transaction=True)
def test_the_account_is_free_while_it_is_aimed_and_between_steps(invoice, tenant, monkeypatch):
    places = [(credit_notes, "_aim"), (booking, "promised_to"), (credit_steps, "locked_account")]
    seen = [note_at_each_call(monkeypatch, *place, lambda: account_is_free(tenant)) for place in places]
    credit(invoice)
    assert seen == [[True], [True], [True, True, True]]


def test_a_note_that_is_cut_short_has_had_its_whole_effect_and_a_job_itemises_it(half_done, tenant):
    assert (figures(half_done), balance(tenant), faults()) == (("-3.00", "-0.60", "-3.60"), D("-2.40"), [])
    assert nets() == [D("0.40")] * 2 + [1] * 3
    tasks.finish_credit_notes(**ProcrastinateJob.objects.get(task_name=credit_steps.JOB).args)
    assert (balance(tenant), nets()) == (D("-2.40"), [D("0.40")] * 5)


def test_sending_it_again_finishes_the_same_note(half_done, invoice):
    assert issue_credit_note(invoice, amount=D(3), reason="Outage", idempotency_key="once") == half_done
    assert nets() == [D("0.40")] * 5


def test_a_refund_cannot_give_back_what_is_promised(half_done):
    with pytest.raises(Refusal, match=r"Only 0\.40"):
        refund(last_charge(), amount=D("0.50"), idempotency_key="too much")
    assert refund(last_charge(), idempotency_key="the rest").entry.amount == D("0.40")


def test_its_list_of_calls_is_never_a_part(half_done):
    assert b"".join(itemised_calls(half_done)).count(b"-0.60") == 10  # a price and an amount for each call


def test_it_is_one_row_of_the_statement_before_and_after_its_steps(half_done, tenant, set_clock):
    since = Entry.objects.filter(tenant=tenant, sequence__gte=half_done.first_sequence)
    for _ in range(2):
        rows = [(row.row_credit, row.credit_balance) for row in statement_rows(since).order_by("sequence")]
        assert (rows, totals_of(since)[:2]) == ([(3_000_000, -3_000_000), (600_000, -2_400_000)], (0, 3_600_000))
        set_clock("2026-05-02T12:00")
        tasks.resume_credit_notes(0)
    assert bill(tenant, APRIL) is None


def test_verify_finds_a_share_that_is_lost(half_done):
    lost = PromisedCredit.objects.latest("pk")
    PromisedCredit.objects.filter(pk=lost.pk).delete()
    assert "has 1.8000 to itemise, but shares of 1.2000" in "".join(faults())
    lost.save()


def test_a_refund_made_while_it_is_aimed_is_not_given_again(invoice, monkeypatch):
    note_at_each_call(monkeypatch, credit_notes, "_draft_note", lambda: refund(last_charge(), idempotency_key="race"))
    assert (credit(invoice).subtotal, nets()) == (-4, [0] * 5)
    assert Entry.objects.filter(kind=Kind.CREDIT_PROMISE, credit__gt=0).get().amount == 4


def test_the_form_reads_no_call_that_nothing_has_touched(tenant):
    def rows_read():
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL enable_seqscan = off")
            cursor.execute(
                """SELECT sum(seq_tup_read + idx_tup_fetch) FROM pg_stat_xact_user_tables
                   WHERE relname IN ('ledger_entry', 'cdrs_cdr')"""
            )
            return cursor.fetchone()[0]

    for _ in range(60):
        call(tenant, 10)
    invoice = bill(tenant)
    refund(last_charge(), idempotency_key="one")
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE ledger_entry")
    before = rows_read()
    assert [each.open for each in OpenCharges(invoice).lines] == [59_000_000]
    assert rows_read() - before < 20
