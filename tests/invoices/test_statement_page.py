from decimal import Decimal

from django.db import connection

from ledger.catalogue.plans import save_plan, subscribe
from ledger.models import Plan
from ledger.posting.booking import top_up
from tests.invoices.billing import bill, call, credit


def test_a_filtered_statement_totals_every_page_of_its_period(api, tenant):
    for _ in range(55):
        call(tenant, minutes=1)
    call(tenant, at="2026-04-01T09:00")
    top_up(tenant.pk, Decimal(20), idempotency_key="a")
    page = f"/accounts/{tenant.pk}/"
    march = api.get(page, {"since": "2026-03-01", "until": "2026-03-31"})
    assert march.context["page"].next_url and "Exactly -5.5000" in march.text
    april = api.get(page, {"since": "2026-04-01"}).context["totals"]
    assert (april.debits, april.credits, april.net) == (-10_000_000, 20_000_000, 10_000_000)


def test_totals_that_take_too_long_leave_the_rows_readable(api, tenant, monkeypatch):
    call(tenant)
    monkeypatch.setattr("ledger.views.accounts.totals_of", lambda _: connection.cursor().execute("SELECT pg_sleep(9)"))
    monkeypatch.setattr("ledger.views.accounts.TOTALS_MILLISECONDS", 1)
    page = api.get(f"/accounts/{tenant.pk}/", {"since": "2026-03-01"}).text
    assert "too many entries to total" in page and "-10.0000" in page


def test_one_amount_in_millionths_pads_no_other_with_zeros(api, tenant):
    for amount in ("43.35", "0.000001"):
        top_up(tenant.pk, Decimal(amount), idempotency_key=amount)
    page = api.get(f"/accounts/{tenant.pk}/", {"since": "2026-04-01"}).text
    assert ">43.350001<" in page and ">43.3500\N{FIGURE SPACE}\N{FIGURE SPACE}<" in page
    assert "43.350000" not in page and "0.000000" not in page


def test_a_credit_note_is_one_row_however_many_calls_it_comes_off(api, tenant):
    for _ in range(3):
        call(tenant)
    invoice = bill(tenant)
    credit(invoice, "24"), credit(invoice, "3")
    rows = api.get(f"/accounts/{tenant.pk}/").context["page"]
    assert [(row.row_credit / 10**6, row.balance) for row in rows][:3] == [(3, -3), (24, -6), (-10, -30)]
    exported = api.get("/exports/statement.csv", {"tenant": tenant.pk}).getvalue().decode()
    assert exported.count("credit_note") == 2 and ",24" in exported


def test_an_edited_plan_shows_this_months_amounts_as_they_were_booked(api, tenant):
    plan = Plan.objects.create(name="Office", monthly_fee=30, monthly_tokens=500)
    subscribe(tenant, plan)
    plan.monthly_fee, plan.monthly_tokens = 45, 900
    save_plan(plan)
    terms = " ".join(api.get(f"/accounts/{tenant.pk}/terms/").text.split())
    assert "In April 2026</dt> <dd>Office, 30.00 USD a month, with 500 tokens" in terms
    assert "From May 2026</dt> <dd>Office, 45.00 USD a month, with 900 tokens" in terms
    assert "500 of 500 tokens" in api.get(f"/tenants/{tenant.pk}/").text
