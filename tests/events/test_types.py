"""Each change has its event, whichever way it is made, and what is not kept has none."""

import io
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from alerts.episodes import check_states
from billing_portal.errors import Refusal
from cdrs.intake.accounts.importing import import_accounts
from cdrs.intake.files.importing import import_file, new_import
from cdrs.repairs.undoing import undo_import
from events.announcing import announce_closed
from invoices.announcing import announce_overdue
from invoices.closing.last_day import close_tenant, reopen_tenant
from invoices.credit_notes.issuing import issue_credit_note
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.models import Invoice
from invoices.receivables.payments import record_payment, reverse_payment
from invoices.receivables.reversals import reverse_top_up
from invoices.receivables.write_offs import write_off
from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from ledger.catalogue.assignments import assign_number, change_number, release_number
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.price_rises import schedule_price_rise, withdraw_price_rise
from ledger.catalogue.prices import set_prices
from ledger.catalogue.products import save_product
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item
from ledger.models import Plan, PriceRise, Product
from ledger.posting.booking import charge_once, top_up
from rating.editing.scheduling import delete_rates
from rating.editing.switching import switch_rates
from rating.editing.versions import change_price
from rating.imports.running import roll_back
from tenants.models import Tenant
from tests.cdrs import sample_imports
from tests.cdrs.sample_calls import add_call, add_rate
from tests.rating.prices import load


@pytest.fixture(autouse=True)
def set_day(monkeypatch):
    def set_to(month, day):
        monkeypatch.setattr(timezone, "now", lambda: datetime(2026, month, day, 12, tzinfo=UTC))

    set_to(4, 2)
    return set_to


@pytest.fixture
def invoice(tenant):
    charge_once(tenant.pk, Decimal(100), description="Work", idempotency_key="work", charged_on=date(2026, 3, 5))
    run_billing(Period.month(date(2026, 3, 1)), issue=True)
    return Invoice.objects.get()


def test_a_tenants_life_by_api_and_by_the_admins_bulk_update(api, heard):
    own = f"/api/tenants/{api.post('/api/tenants', {'name': 'Acme', 'external_id': 'crm-1'}).json()['data']['id']}"
    for change in ({"name": "Acme Ltd"}, {"name": "Acme Ltd"}, {"status": "suspended"}, {"status": "active"}):
        assert api.patch(own, change).status_code == 200
    Tenant.objects.update(status="trial")
    api.delete(own)
    assert [(kind, data["status"], data["external_id"]) for kind, data in heard()] == [
        ("tenant.created", "active", "crm-1"),
        ("tenant.updated", "active", "crm-1"),
        ("tenant.suspended", "suspended", "crm-1"),
        ("tenant.resumed", "active", "crm-1"),
        ("tenant.updated", "trial", "crm-1"),
        ("tenant.deleted", "trial", "crm-1"),
    ]


def test_a_change_of_credit_limit_or_billing_mode_updates_the_tenant(api, tenant, heard):
    heard()
    for change in ({"credit_limit": "50"}, {"credit_limit": "50.00"}, {"billing_mode": "prepaid"}):
        assert api.patch(f"/api/tenants/{tenant.pk}", change).status_code == 200
    told = [(kind, data["id"], data["billing_mode"], data["credit_limit"]) for kind, data in heard()]
    assert [(*each, limit and Decimal(limit)) for *each, limit in told] == [
        ("tenant.updated", tenant.pk, "postpaid", 50),
        ("tenant.updated", tenant.pk, "prepaid", None),
    ]


def test_a_tenant_is_suspended_by_its_first_reason_and_resumed_with_its_last(tenant, heard):
    heard()
    tenant.suspend("debt")
    tenant.suspend("fraud")
    tenant.lift_suspension("debt")
    assert [(kind, data["reasons"]) for kind, data in heard()] == [("tenant.suspended", ["debt"])]
    tenant.lift_suspension("fraud")
    assert heard.types() == ["tenant.resumed"]


def test_a_change_that_is_rolled_back_has_no_event(make_tenant, heard):
    with pytest.raises(ZeroDivisionError), transaction.atomic():
        make_tenant()
        raise ZeroDivisionError
    assert heard() == []


def test_closing_tells_of_all_that_it_ends_and_its_dry_run_of_nothing(tenant, heard):
    subscribe(tenant, save_plan(Plan(name="Office", monthly_fee=Decimal(19))))
    assign_number(tenant, "+12125550100", monthly_price=Decimal(2))
    add_recurring_item(tenant, description="Seat", unit_price=Decimal(12), starts_on=date(2026, 4, 1))
    assert heard.types() == ["tenant.created", "subscription.created", "number.assigned", "recurring_item.created"]
    close_tenant(tenant, date(2026, 4, 10), dry_run=True)
    assert heard() == []
    close_tenant(tenant, date(2026, 4, 10))
    ended = dict(heard())
    assert list(ended) == ["tenant.closing", "subscription.ended", "number.released", "recurring_item.ended"]
    assert ended["tenant.closing"]["closes_at"] == ended["number.released"]["ends_at"] == "2026-04-11T00:00:00Z"
    assert ended["subscription.ended"]["ends_on"] == ended["recurring_item.ended"]["ends_on"] == "2026-04-10"
    reopen_tenant(tenant)
    assert heard.types() == ["tenant.reopened"]


def test_a_tenant_is_closed_once_and_not_before_its_last_day(make_tenant, set_day, heard):
    for name, last_day in (("Today", 2), ("Later", 10), ("Stays", 10)):
        close_tenant(tenant := make_tenant(name), date(2026, 4, last_day))
    reopen_tenant(tenant)
    announce_closed()
    assert [data["name"] for _, data in heard("tenant.closed")] == ["Today"]
    set_day(4, 11)
    for expected in ([("Later", "closed")], []):
        announce_closed()
        assert [(data["name"], data["status"]) for _, data in heard("tenant.")] == expected


def test_numbers_and_items_change(tenant, heard):
    number = assign_number(tenant, "+12125550100", monthly_price=Decimal(2))
    item = add_recurring_item(tenant, description="Seat", unit_price=Decimal(12), starts_on=date(2026, 4, 1))
    heard()
    release_number(change_number(number, monthly_price=Decimal("2.5")))
    change_recurring_item(item, starts_on=date(2026, 4, 2), quantity=3)
    assert [(kind, data.get("monthly_price") or data["quantity"]) for kind, data in heard()] == [
        ("number.updated", "2.5000"),
        ("number.released", "2.5000"),
        ("recurring_item.updated", 3),
    ]


def test_an_invoice_is_issued_paid_in_parts_and_owed_again(tenant, invoice, heard):
    ((_, issued),) = heard("invoice.")
    assert (issued["number"], issued["total"], issued["amount_due"]) == (invoice.number, "100.00", "100.00")
    for _ in range(2):
        record_payment(tenant, Decimal(40), invoice=invoice, idempotency_key="first")
    rest = record_payment(tenant, Decimal(60), idempotency_key="second")
    reverse_payment(rest, amount=Decimal(10))
    write_off(invoice, reason="Too small to chase", idempotency_key="rest")
    assert [(kind, data.get("amount") or data["amount_due"]) for kind, data in heard()] == [
        ("payment.received", "40.00"),
        ("payment.received", "60.00"),
        ("invoice.paid", "0.00"),
        ("payment.reversed", "60.00"),
        ("invoice.reopened", "10.00"),
        ("invoice.written_off", "0.00"),
    ]


def test_an_invoice_that_is_credited_in_full_is_not_called_paid(invoice, heard):
    heard()
    issue_credit_note(invoice, amount=Decimal(100), reason="Goodwill", idempotency_key="all")
    assert [(kind, data["total"]) for kind, data in heard()] == [
        ("credit_note.issued", "-100.00"),
        ("invoice.credited", "100.00"),
    ]


def test_an_invoice_that_credit_on_account_covers_is_paid_when_issued(tenant, heard, request):
    record_payment(tenant, Decimal(150), idempotency_key="ahead")
    request.getfixturevalue("invoice")
    record_payment(tenant, Decimal(-50), idempotency_key="back")
    assert heard.types()[1:] == ["payment.received", "invoice.issued", "invoice.paid", "payment.refunded"]


def test_an_invoice_falls_overdue_once(invoice, heard, set_day):
    heard()
    for day in (invoice.due_on.day, invoice.due_on.day + 1, invoice.due_on.day + 2):
        set_day(invoice.due_on.month, day)
        announce_overdue()
        assert heard.types() == (["invoice.overdue"] if day == invoice.due_on.day + 1 else [])


def test_a_prepaid_balance_is_topped_up_and_runs_low_once(tenant, heard):
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, Decimal(4), idempotency_key="small")
    reverse_top_up(top_up(tenant.pk, Decimal(50), idempotency_key="wrong").entry, reason="Typed wrongly")
    check_states()
    check_states()
    assert [(kind, data.get("amount") or data.get("balance") or data["kind"]) for kind, data in heard()[2:]] == [
        ("top_up.received", "4.0000"),
        ("top_up.received", "50.0000"),
        ("top_up.reversed", "50.0000"),
        ("alert.raised", "low_balance"),
        ("balance.low", "4.0000"),
    ]


def test_an_import_of_calls_is_one_event_and_its_dry_run_none(tenant, heard):
    heard()
    import_file(new_import("Master.csv", tenant=tenant), io.BytesIO(sample_imports.rows(5).encode()), dry_run=True)
    run = sample_imports.load(sample_imports.rows(5), tenant=tenant)
    undo_import(run, wait=True)
    assert [(kind, data["id"], data["stored"]) for kind, data in heard()] == [
        ("import.finished", run.pk, 5),
        ("import.undone", run.pk, 5),
    ]


def test_an_import_that_fails_says_why(tenant, heard, monkeypatch):
    def refuse(*args):
        raise Refusal("Line 3 cannot be read.")

    monkeypatch.setattr("cdrs.intake.files.importing.void_late_b_legs", refuse)
    with pytest.raises(Refusal):
        sample_imports.load(sample_imports.rows(1), tenant=tenant)
    assert [(kind, data["error"]) for kind, data in heard("import.")] == [("import.failed", "Line 3 cannot be read.")]


def test_an_account_import_tells_only_of_what_it_keeps(heard):
    accounts = b"name,numbers,invoice_number,invoice_date,invoice_due,invoice_unpaid\n"
    accounts += b"Acme,+12125550100,OLD-1,2026-03-01,2026-03-31,10\n"
    import_accounts(io.BytesIO(accounts), "accounts.csv", dry_run=True)
    assert heard() == []
    import_accounts(io.BytesIO(accounts), "accounts.csv")
    assert (heard.types(), Invoice.objects.get().amount_due) == (["tenant.created", "number.assigned"], 10)


def test_any_change_of_rates_is_one_event(tenant, heard, set_day):
    rows = ["1,USA,0.01", "44,UK,0.02", "49,Germany,0.03"]
    heard()
    load(tenant, *rows, dry_run=True)
    run = load(tenant, *rows)
    assert heard() == [("rates.changed", {"tenant_id": tenant.pk, "deck_id": None, "import_id": run.pk})]
    load(tenant, *rows)
    assert heard() == []
    set_day(4, 3)
    later = load(tenant, "33,France,0.04")
    heard()
    for change in (
        lambda: roll_back(later),
        lambda: change_price(tenant.rates.get(prefix="44"), datetime(2026, 5, 1, tzinfo=UTC), cost_per_minute=1),
        lambda: switch_rates(tenant.rates.all(), "inactive"),
        lambda: delete_rates(tenant.rates.all()),
    ):
        change()
        assert heard.types() == ["rates.changed"]


def test_list_prices_and_a_rise_are_one_event_each(tenant, other_tenant, heard):
    seat = save_product(Product(name="Seat", unit_price=Decimal(10)))
    for each in (tenant, other_tenant):
        add_recurring_item(each, product=seat, starts_on=date(2026, 4, 1))
    heard()
    set_prices("USD", {"sms": Decimal("0.04"), "number": Decimal(5)})
    seat.unit_price = Decimal(12)
    save_product(seat)
    withdraw_price_rise(schedule_price_rise(PriceRise(product=seat, starts_on=date(2026, 6, 1), percent=50)).rise)
    assert [(kind, data.get("new_price")) for kind, data in heard()] == [
        ("price.changed", None),
        ("price.changed", "12.0000"),
        ("price_rise.scheduled", "18.0000"),
        ("price_rise.withdrawn", "18.0000"),
    ]


def test_a_live_call_never_touches_the_outbox(tenant):
    add_rate(tenant)
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, Decimal(1), idempotency_key="first")
    with CaptureQueriesContext(connection) as queries:
        authorize_call(tenant, "live", "+14085550199")
        assert add_call(tenant, uuid="live").cost > 0
    assert queries and "events_" not in str(queries.captured_queries)
