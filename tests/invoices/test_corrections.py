"""Credit notes, reversals and write-offs through the API and the pages. VAT is 20%."""

import csv
import io
from collections import Counter
from datetime import date
from decimal import Decimal as D

import pytest
from pypdf import PdfReader

import ledger.verify
from cdrs.repairs.rerating import start_rerate, work_now
from invoices.commissions import commission_statements, set_commission
from invoices.documents.periods import Period
from invoices.exports.journal import journal_csv
from invoices.models import Invoice, Numbering
from invoices.receivables.ageing import receivables
from invoices.verify.documents import find_faults
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscribe
from ledger.catalogue.recurring import add_recurring_item, end_recurring_item
from ledger.models import Entry, Plan, RecurringItem
from ledger.posting.booking import adjust, top_up
from rating.models import Rate
from tenants.models import Partner
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import APRIL, MARCH, MAY, balance, bill, call, credit, figures, nets, pay, printed, utc

PARIS = "+33142685300"
SEATS, FRANCE, USA = 1, 2, 3


@pytest.fixture(autouse=True)
def _books_still_agree(db):
    yield
    assert [*find_faults(), *ledger.verify.find_faults()] == []


@pytest.fixture
def march(tenant, partner, vat, set_clock):
    """Seats for 39.95, calls to France for 3.57 and 7.14, and one to the USA for 10.00: 60.66, and 12.13 of tax."""
    tenant.partner = partner
    tenant.save()
    set_commission(partner, D(10), MARCH.first_day)
    add_rate(tenant, "33", "0.17", 60, "France")
    add_recurring_item(
        tenant, description="Seats", quantity=5, unit_price=D("7.99"), starts_on=MARCH.first_day, ends_on=MARCH.last_day
    )
    calls = [call(tenant, 21, to=PARIS), call(tenant, 42, to=PARIS), call(tenant)]
    invoice = bill(tenant)
    invoice.call_ids = [each.pk for each in calls]
    return invoice


def note(api, invoice, **body):
    return api.post(f"/api/invoices/{invoice.pk}/credit-notes", {"reason": "In error", **body})


def journal(period=APRIL):
    """Credits less debits, by account."""
    accounts = Counter()
    for row in csv.DictReader(b"".join(journal_csv(period)).decode("utf-8-sig").splitlines()):
        accounts[row["Account"]] += D(row["Credit"] or 0) - D(row["Debit"] or 0)
    return {name: amount for name, amount in accounts.items() if amount}


def now(invoice):
    invoice.refresh_from_db()
    return invoice.status, invoice.amount_due


@pytest.mark.parametrize("aim", ["lines", "call_ids"])
def test_a_credit_note_comes_off_the_calls_that_it_names(api, march, aim):
    named = {"lines": [{"line": FRANCE, "amount": "10.71"}], "call_ids": march.call_ids[:2]}[aim]
    data = note(api, march, **{aim: named}).json()["data"]
    assert (data["total"], [(line["description"], line["quantity"]) for line in data["lines"]]) == (
        "-12.85",
        [("France", 2)],
    )
    assert nets() == [D("39.95"), 0, 0, 10]
    assert commission_statements(APRIL.first_day, Partner.objects.all())[0].commission == D("-1.07")
    assert (journal()["Revenue: Calls"], now(march)) == (10, ("issued", D("59.94")))
    entry = Entry.objects.get(kind="call", call_id=march.call_ids[0])
    assert api.post("/api/ledger/refunds", {"entry_id": entry.pk}).status_code == 422
    assert note(api, march, **{aim: named}).status_code == 422
    pdf = PdfReader(io.BytesIO(api.get(f"/api/invoices/{data['id']}/pdf").content)).pages[0].extract_text()
    assert "France" in pdf and "10.71" in pdf and "Seats" not in pdf
    itemised = b"".join(api.get(f"/api/invoices/{data['id']}/calls").streaming_content).decode()
    assert [(row[0][:10], row[-2]) for row in csv.reader(itemised.splitlines()[1:])] == [
        ("2026-03-10", "-3.5700"),
        ("2026-03-10", "-7.1400"),
    ]


def test_credited_seats_are_one_entry_of_today_and_do_not_go_back_again(api, march, tenant):
    before = balance(tenant)
    note(api, march, lines=[{"line": SEATS}])
    end_recurring_item(RecurringItem.objects.get(), MARCH.first_day)
    (entry,) = Entry.objects.filter(corrects__isnull=False)
    assert (entry.amount, entry.started_at.date()) == (D("39.95"), date(2026, 4, 2))
    assert (balance(tenant) - before, bill(tenant, APRIL)) == (D("47.94"), None)


def test_goodwill_is_spread_over_what_is_still_open(api, march):
    note(api, march, lines=[{"line": SEATS, "amount": "29.95"}, {"line": FRANCE}])
    goodwill = credit(march, "5")
    assert nets() == [D("7.5"), 0, 0, D("7.5")]
    assert [(line.section, line.amount) for line in goodwill.lines] == [("plan", -2_500_000), ("calls", -2_500_000)]
    shown = api.get(f"/api/invoices/{march.pk}/creditable").json()["data"]
    assert (shown["amount"], [line["open"] for line in shown["lines"]]) == ("15.00", ["7.50", "0.00", "7.50"])


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ({"lines": []}, "may not be empty"),
        ({"call_ids": []}, "may not be empty"),
        ({"lines": None}, "may not be null"),
        ({"lines": [{"line": 4}]}, "has lines 1 to 3"),
        ({"lines": [{"line": USA, "amount": "10.01"}]}, "Line 3, USA: Give an amount above 0 and up to 10.00"),
        ({"lines": [{"line": USA, "amount": "-1"}]}, "above 0"),
        ({"lines": [{"line": USA, "amount": "1.005"}]}, "2 decimal places"),
        ({"lines": [{"line": USA}, {"line": USA}]}, "named twice"),
        ({"lines": [{"line": USA}], "amount": "3"}, "not the sum"),
        ({"lines": [{"line": USA}], "call_ids": [1]}, "either lines or calls"),
        ({"call_ids": [10**15]}, "does not bill call"),
    ],
)
def test_a_note_that_misses_is_refused(api, march, body, message):
    response = note(api, march, **body)
    assert (response.status_code, Invoice.objects.count()) == (422, 1)
    assert message in response.json()["message"]


def test_a_key_is_bound_to_the_lines_that_it_came_with(api, march):
    answers = [note(api, march, lines=[{"line": line}], idempotency_key="a") for line in (USA, USA, FRANCE)]
    assert ([each.status_code for each in answers], march.credit_notes.count()) == ([201, 201, 409], 1)


def test_a_misspelt_field_is_named(api, march):
    assert note(api, march, lines=[{"line": USA, "amout": "1"}]).json()["warnings"][0].startswith("lines.amout:")


@pytest.mark.parametrize(
    ("mode", "seconds"), [("postpaid", 602), ("postpaid", 604), ("prepaid", 602), ("prepaid", 604)]
)
def test_a_whole_line_leaves_nothing_on_its_calls_however_it_was_rounded(api, tenant, mode, seconds):
    set_limits(tenant, billing_mode=mode)
    call(tenant, seconds=seconds)  # 1.0033 or 1.0067
    note(api, bill(tenant), lines=[{"line": 1}])
    assert (nets(), balance(tenant)) == ([0], 0)


def test_calls_credited_one_at_a_time_give_back_no_more_than_their_line(api, tenant):
    calls = [call(tenant, seconds=9) for _ in range(4)]  # 0.015 each
    add_rate(tenant, "33", "0.17", 60, "France"), call(tenant, to=PARIS)
    invoice = bill(tenant)
    totals = [note(api, invoice, call_ids=[each.pk]).json()["data"]["total"] for each in calls]
    assert totals == ["-0.02", "-0.01", "-0.02", "-0.01"]


def test_a_line_of_whole_cents_is_credited_as_it_was_billed(api, tenant):
    add_rate(tenant, "33", "0.212", 60, "France"), add_rate(tenant, "49", "0.423", 60, "Germany")
    calls = [call(tenant, 1, to=PARIS), call(tenant, 1, to="+4930231250"), call(tenant, seconds=3342)]
    data = note(api, bill(tenant), call_ids=[each.pk for each in calls]).json()["data"]
    # 0.212, 0.423 and 5.57 come to 6.21, and the odd cent goes to the largest remainder.
    assert [line["amount"] for line in data["lines"]] == ["-0.21", "-0.43", "-5.57"]


def test_what_a_plan_paid_is_not_open(api, tenant):
    subscribe(tenant, Plan.objects.create(name="Office", monthly_credit=14), first_month=MARCH.first_day)
    covered, _ = call(tenant), call(tenant)
    invoice = bill(tenant)
    assert "a plan paid for them" in note(api, invoice, call_ids=[covered.pk]).json()["message"]
    assert note(api, invoice, lines=[{"line": 1}]).json()["data"]["total"] == "-6.00"


def test_an_adjustment_that_charged_can_be_credited_once(api, tenant, set_clock):
    set_clock("2026-03-20T12:00")
    adjust(tenant.pk, amount=D(-8), reason="Late fee", idempotency_key="a"), call(tenant)
    invoice = bill(tenant)
    assert [note(api, invoice, lines=[{"line": 2}]).status_code for _ in "12"] == [201, 422]
    assert (nets(), balance(tenant)) == ([10], -10)


def test_the_page_credits_lines_and_calls(api, march):
    def send(path, **data):
        return api.post(f"/invoices/{march.pk}/credit/{path}", {"reason": "x", **data}, format="multipart", follow=True)

    assert "either amounts for lines" in send("", idempotency_key="a", line_1="1", amount="1").text
    assert "above 0 for at least one line" in send("", idempotency_key="a", line_1="0").text
    assert "Issued INV-00002" in send("", idempotency_key="a", line_1="9.95").text
    assert "Tick at least one call" in send("calls/", idempotency_key="b").text
    assert "Issued INV-00003" in send("calls/", idempotency_key="b", call_ids=march.call_ids[:1]).text
    assert nets() == [30, 0, D("7.14"), 10]
    assert [row[1] for row in api.get(f"/invoices/{march.pk}/credit/calls/?q=fran").context["rows"]] == [0, D("7.14")]


def reverse(api, entry, **more):
    return api.post(f"/api/ledger/entries/{entry.pk}/reverse", {"reason": "Wrong tenant", **more})


def test_a_reversed_top_up_leaves_the_debt_as_it_was(api, march, tenant):
    entry = top_up(tenant.pk, D(200), idempotency_key="a").entry
    assert now(march) == ("paid", 0)
    assert [reverse(api, entry).status_code for _ in "12"] == [201, 200]
    assert (now(march), balance(tenant), bill(tenant, APRIL)) == (("issued", D("72.79")), D("-72.79"), None)
    assert "Bank" not in journal()


@pytest.mark.parametrize("credited_before", [None, "30"])
def test_a_prepaid_top_up_is_reversed_with_its_receipt(api, tenant, vat, credited_before):
    set_limits(tenant, billing_mode="prepaid")
    entry = top_up(tenant.pk, D(100), idempotency_key="a").entry
    if credited_before:
        credit(Invoice.objects.get(), credited_before)
    data = reverse(api, entry).json()["data"]
    expected = ("-70.00", "-14.00", "-84.00") if credited_before else ("-100.00", "-20.00", "-120.00")
    assert figures(Invoice.objects.get(pk=data["credit_note_id"])) == expected
    assert (balance(tenant), journal()) == (0, {})
    set_limits(tenant, billing_mode="postpaid")
    call(tenant, at="2026-04-01T10:00")
    assert figures(bill(tenant, APRIL)) == ("10.00", "2.00", "12.00")


def test_a_reversed_top_up_that_paid_an_invoice_frees_the_next_one_of_tax_again(api, march, tenant):
    set_limits(tenant, billing_mode="prepaid")
    reverse(api, top_up(tenant.pk, D("172.79"), idempotency_key="a").entry)
    top_up(tenant.pk, D("82.79"), idempotency_key="b")
    assert figures(Invoice.objects.latest("serial")) == ("10.00", "2.00", "12.00")


def test_a_statement_shows_a_reversal_and_a_waiting_receipt_is_dropped(api, tenant, vat):
    set_limits(tenant, billing_mode="prepaid")
    Numbering.objects.update_or_create(pk=Numbering.load().pk, defaults={"is_paused": True})
    reverse(api, top_up(tenant.pk, D(50), idempotency_key="a", at=utc("2026-04-01T10:00")).entry)
    statement = bill(tenant, APRIL, issue=False)
    assert statement.balance_rows[1:3] == [
        ["Top-up, 1 Apr 2026", 50_000_000],
        ["Top-up reversed, 2 Apr 2026", -50_000_000],
    ]
    assert Invoice.objects.count() == 1 and "no tax receipt" not in " ".join(statement.warnings)


def test_only_a_top_up_is_reversed_and_no_unknown_field_is_taken(api, march, tenant):
    assert "Refund it" in reverse(api, Entry.objects.filter(kind="call").first()).json()["message"]
    assert reverse(api, top_up(tenant.pk, D(5), idempotency_key="a").entry, amount="2").status_code == 422
    assert balance(tenant) == D("-67.79")


def test_a_payment_is_reversed_in_parts(api, march, tenant):
    path = f"/api/payments/{pay(tenant, '72.79', march).pk}/reverse"
    for _ in range(2):
        data = api.post(path, {"amount": "20", "idempotency_key": "a"}).json()["data"]
    assert (data["reversed_amount"], data["reversed_on"], now(march)) == ("20.00", None, ("issued", 20))
    assert api.post(path, {"amount": "21", "idempotency_key": "a"}).status_code == 409
    assert "up to 52.79" in api.post(path, {"amount": "52.80"}).json()["message"]
    assert api.post(path, {"amout": "1"}).status_code == 422
    assert [api.post(path).json()["data"]["reversed_on"] for _ in "12"] == ["2026-04-02"] * 2
    assert now(march) == ("issued", D("72.79")) and "Bank" not in journal()


def write_off(api, invoice, **more):
    return api.post(f"/api/invoices/{invoice.pk}/write-off", {"reason": "Insolvent", **more})


def test_a_write_off_settles_the_debt_and_is_on_no_invoice(api, march, tenant, set_clock):
    assert write_off(api, march, amount="2.79").json()["data"]["amount_due"] == "70.00"
    assert [write_off(api, march, idempotency_key="a").status_code for _ in "12"] == [201, 200]
    assert write_off(api, march).status_code == 422
    assert (now(march), balance(tenant), list(receivables())) == (("written_off", 0), 0, [])
    assert (journal()["Bad debts"], journal()["Tax: VAT"]) == (D("-72.79"), D("12.13"))
    call(tenant, at="2026-04-01T10:00")
    set_clock("2026-06-01T12:00")
    april = bill(tenant, APRIL)
    assert (printed(april), april.amount_due, list(Invoice.objects.overdue())) == ([("USA", "", 10)], 12, [])
    assert [list(Invoice.objects.with_status(each)) for each in ("written_off", "paid")] == [[march], []]


def test_what_was_written_off_never_becomes_credit_on_account(api, march, tenant):
    write_off(api, march)
    pay(tenant, "12.79", march)
    note(api, march, lines=[{"line": USA}])
    assert (balance(tenant), journal()["Bad debts"]) == (0, -48)
    api.post(f"/api/invoices/{march.pk}/write-off/reverse", {"reason": "Found them"})
    assert now(march) == ("issued", 48) and "Bad debts" not in journal(Period.month(date(2026, 4, 1)))


@pytest.mark.parametrize(("minutes", "owed"), [(0, 0), (100, 12), (1000, 120)])
def test_refunding_what_was_written_off_gives_no_money_back(api, march, tenant, set_clock, minutes, owed):
    write_off(api, march)
    api.post("/api/ledger/refunds", {"entry_id": Entry.objects.get(kind="recurring").pk})
    assert api.post("/api/payments", {"tenant_id": tenant.pk, "amount": "-1"}).status_code == 422
    if minutes:
        call(tenant, minutes, at="2026-04-01T10:00")
    set_clock("2026-05-02T12:00")
    april = bill(tenant, APRIL)
    march.refresh_from_db()
    # The seats and their tax are 47.94 of the 72.79, and April's calls are owed in full.
    assert (march.written_off, balance(tenant), march.amount_due + april.amount_due) == (D("24.85"), -owed, owed)


@pytest.mark.parametrize(("minutes", "paid"), [(1000, 0), (1000, D("72.06")), (100, 0)])
def test_a_refund_follows_an_earlier_one_to_the_invoice_that_was_written_off(
    api, client_as, march, tenant, set_clock, minutes, paid
):
    api.post("/api/ledger/refunds", {"entry_id": Entry.objects.get(kind="recurring").pk})
    later = call(tenant, minutes, at="2026-04-01T10:00")
    set_clock("2026-05-02T12:00")
    april = bill(tenant, APRIL)  # 120.00 or 12.00 for the call, less 47.94 for March's seats
    if paid:
        pay(tenant, paid, april)
    api = client_as()  # the first has been signed out by now
    write_off(api, march), write_off(api, april)
    assert balance(tenant) == 0
    api.post("/api/ledger/refunds", {"entry_id": Entry.objects.get(kind="call", call_id=later.pk).pk})
    set_clock("2026-06-02T12:00")
    bill(tenant, MAY)
    march.refresh_from_db(), april.refresh_from_db()
    # Only March's calls still stand: 20.71, and 4.14 of tax.
    assert (march.written_off, april.written_off, balance(tenant)) == (D("24.85"), 0, paid)


@pytest.mark.parametrize(("is_paid", "written_off", "on_account"), [(False, D("60.79"), 0), (True, 0, 12)])
def test_refunding_a_call_that_stands_on_two_invoices_meets_both_write_offs(
    api, client_as, march, tenant, set_clock, is_paid, written_off, on_account
):
    pay(tenant, "72.79", march) if is_paid else write_off(api, march)
    Rate.objects.filter(destination="USA").update(cost_per_minute=D("0.25"))
    work_now(start_rerate(tenant=tenant, reason="Too cheap"), then_apply=True)
    set_clock("2026-05-02T12:00")
    april, api = bill(tenant, APRIL), client_as()
    assert write_off(api, april).status_code == 201 and april.total == 18  # the call rose from 10.00 to 25.00
    api.post("/api/ledger/refunds", {"entry_id": Entry.objects.get(kind="call", call_id=march.call_ids[2]).pk})
    set_clock("2026-06-02T12:00")
    bill(tenant, MAY)
    march.refresh_from_db(), april.refresh_from_db()
    assert (march.written_off, april.written_off, balance(tenant)) == (written_off, 0, on_account)


def test_credit_that_was_really_paid_can_be_paid_back_beside_a_write_off(api, march, tenant):
    write_off(api, march, amount="2.79")
    assert "2.79 USD of INV-00001 was written off" in api.get(f"/accounts/{tenant.pk}/pay/").text
    pay(tenant, "80")
    assert [api.post("/api/payments", {"tenant_id": tenant.pk, "amount": each}).status_code for each in (-11, -10)] == [
        422,
        201,
    ]


def test_each_has_its_button_and_its_page(api, march, tenant):
    entry, payment = top_up(tenant.pk, D(5), idempotency_key="a").entry, pay(tenant, "7.79", march)
    pages = {
        f"/accounts/entries/{entry.pk}/reverse/": (f"/accounts/{tenant.pk}/", {}, "Reversed 5.00 USD"),
        f"/invoices/receivables/payments/{payment.pk}/reverse/": (
            f"/accounts/{tenant.pk}/",
            {"amount": 3},
            "Reversed 3.00",
        ),
        f"/invoices/{march.pk}/write-off/": (f"/invoices/{march.pk}/", {"amount": "68"}, "Wrote off 68.00 USD"),
        f"/invoices/{march.pk}/write-off/reverse/": (f"/invoices/{march.pk}/", {}, "68.00 USD is due again"),
        f"/accounts/{tenant.pk}/pay/": (
            f"/accounts/{tenant.pk}/",
            {"amount": 68, "received_on": "2026-04-02"},
            "Recorded",
        ),
    }
    for path, (linked_from, data, said) in pages.items():
        assert f'href="{path}"' in api.get(linked_from).text
        sent = data | {"reason": "Why", "idempotency_key": path}
        assert said in api.post(path, sent, format="multipart", follow=True).text
    assert now(march) == ("paid", 0)


def test_a_draft_without_the_sellers_details_asks_first(api, tenant):
    call(tenant)
    draft = bill(tenant, issue=False)
    assert f'<form action="/invoices/{draft.pk}/issue/">' in api.get(draft.get_absolute_url()).text
    for path in (f"/invoices/{draft.pk}/issue/", f"/invoices/runs/{draft.run_id}/issue/"):
        assert "no seller name, address or tax ID" in api.get(path).text
    assert now(draft) == ("draft", 0)
    assert "no seller name" in api.post(f"/api/invoices/{draft.pk}/issue").json()["warnings"][0]
