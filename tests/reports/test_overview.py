from datetime import date, timedelta
from decimal import Decimal

from django.db import connection
from django.urls import reverse
from django.utils import timezone
from procrastinate.contrib.django import app

from alerts.episodes import check_states
from cdrs.models import Cdr
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.models import Invoice
from ledger.models import Account, Plan, Subscription


def days_ago(days):
    return (timezone.now() - timedelta(days=days)).isoformat()


def headlines(page):
    shown = [*page.context["money_headlines"], *page.context["traffic_headlines"]]
    return {headline.label: (headline.text, headline.change and headline.change.text) for headline in shown}


def test_the_checklist_leads_from_an_empty_system_to_the_first_priced_call(api, make_tenant, sell, place_call):
    assert api.get("/").context["first_run"].tenant is None
    tenant = make_tenant()
    assert "Load rates" in api.get("/").text
    sell(tenant)
    assert 'type="file"' in api.get("/").text
    place_call(tenant)
    assert api.get("/").context["first_run"] is None


def test_the_last_30_days_are_set_against_the_30_before(api, tenant, sell, carrier, place_call):
    sell(tenant)
    place_call(tenant, days_ago(0), seconds=120, supplier=carrier)
    place_call(tenant, days_ago(29), seconds=0)
    place_call(tenant, days_ago(30), seconds=80, supplier=carrier)
    place_call(tenant, days_ago(60), seconds=600)

    assert headlines(api.get("/")) == {
        "Revenue": ("1.20 USD", "↑ 50.0%"),
        "Cost": ("0.60 USD", "↑ 50.0%"),
        "Margin": ("0.60 USD", "↑ 50.0%"),
        "Calls": ("2", "↑ 100.0%"),
        "Minutes": ("2.0", "↑ 50.0%"),
        "Answer rate": ("50.0%", "↓ 50.0 pts"),
        "Average length": ("2:00", "↑ 50.0%"),
    }


def test_an_import_of_old_calls_is_shown_at_once_and_to_the_last_digit(api, tenant, sell, place_call):
    sell(tenant, price="0.0125")
    place_call(tenant, days_ago(400))
    place_call(tenant, days_ago(200), seconds=120)
    page = api.get("/")
    assert headlines(page)["Revenue"][0] == "0.04 USD"
    assert headlines(page)["Margin"][0] == "–"
    assert "Exactly 0.0375" in page.text


def test_a_single_day_is_charted_by_hour(api, tenant, sell, place_call):
    sell(tenant)
    place_call(tenant, "2026-03-10T13:59:00Z")
    chart = api.get("/", {"from": "2026-03-10", "to": "2026-03-10"}).context["money_chart"]
    assert chart.series[0].values == [0] * 13 + [Decimal("0.60")] + [0] * 10


def test_money_is_shown_in_one_currency_at_a_time(api, tenant, make_tenant, sell, place_call):
    euro = make_tenant("Euro", currency="EUR")
    for each in (tenant, tenant, euro):
        sell(each)
        place_call(each)
    assert headlines(api.get("/"))["Revenue"][0] == "1.20 USD"
    page = api.get("/", {"currency": "EUR"})
    assert (headlines(page)["Revenue"][0], headlines(page)["Calls"][0]) == ("0.60 EUR", "3")
    assert [line.name for line in page.context["top_lists"][0].lines] == ["Euro"]


def test_what_needs_attention_is_listed_worst_first(api, tenant, other_tenant, sell, carrier, place_call):
    sell(tenant, "49", "1.20")
    place_call(tenant, days_ago(100), to="+33123456789")
    place_call(tenant, days_ago(1), to="+4930123456", supplier=carrier)
    Account.objects.filter(tenant=tenant).update(credit_limit=Decimal("1.30"))
    Account.objects.update_or_create({"billing_mode": "prepaid"}, tenant=other_tenant)

    ours = ("Losses", "Unrated", "Low balance")
    assert [concern.text for concern in api.get("/").context["concerns"] if concern.label in ours] == [
        "1 call sold at a loss in the last 7 days",
        "Globex is out of credit: 0.00 USD",
        "1 answered call has no price yet",
        "Acme is at or near its credit limit: -1.20 USD",
    ]


def test_a_call_whose_number_was_erased_no_longer_asks_for_a_price(api, tenant, place_call):
    place_call(tenant, days_ago(1))
    Cdr.objects.update(destination_number="", number="")
    assert "Unrated" not in [concern.label for concern in api.get("/").context["concerns"]]
    place_call(tenant, days_ago(1))
    assert "1 answered call has no price yet" in api.get("/").text


def test_an_exhausted_account_is_named_once_to_the_operator_and_to_itself(api, client_as, tenant, sell, place_call):
    sell(tenant)
    place_call(tenant, days_ago(1))
    Account.objects.filter(tenant=tenant).update(billing_mode="prepaid")
    check_states()

    def low_balances(client):
        return [concern.text for concern in client.get("/").context["concerns"] if concern.label == "Low balance"]

    assert low_balances(api) == ["Acme has nothing left to spend."]
    assert low_balances(client_as("tenant", tenant=tenant)) == ["Acme is out of credit: -0.60 USD"]


def test_a_job_that_failed_leads_to_the_list_of_failed_jobs(api):
    job_id = app.configure_task("reports.write_export").defer(export_id=1)
    with connection.cursor() as cursor:
        worker = "INSERT INTO procrastinate_workers DEFAULT VALUES RETURNING id"
        cursor.execute(f"WITH w AS ({worker}) UPDATE procrastinate_jobs SET status = 'doing', worker_id = w.id FROM w")
        cursor.execute("UPDATE procrastinate_jobs SET status = 'failed' WHERE id = %s", [job_id])

    (concern,) = api.get("/").context["concerns"]

    assert concern.text == "1 job failed in the last 24 hours"
    assert "reports.write_export" in api.get(concern.url).text


def test_the_search_box_finds_an_invoice_only_for_those_who_may_see_it(
    api, client_as, tenant, other_tenant, sell, place_call
):
    sell(tenant)
    place_call(tenant, days_ago(70))
    run_billing(Period.month(date.fromisoformat(days_ago(70)[:10]).replace(day=1)), issue=True)
    invoice = Invoice.objects.get()

    clients = (api, client_as("tenant", tenant=tenant), client_as("tenant", tenant=other_tenant))
    pages = [client.get("/search/", {"q": invoice.number}).text for client in clients]

    assert [f'href="{invoice.get_absolute_url()}"' in page for page in pages] == [True, True, False]


def test_a_customer_sees_its_balance_allowance_and_spend(client_as, tenant, other_tenant, sell, place_call):
    plan = Plan.objects.create(name="Office", monthly_tokens=500)
    for each in (tenant, other_tenant):
        sell(each)
        place_call(each, days_ago(0))
    Subscription.objects.create(tenant=tenant, plan=plan, first_month=timezone.localdate().replace(day=1))

    page = client_as("tenant", tenant=tenant).get("/")

    assert headlines(page)["Spend"][0] == "0.60 USD"
    assert page.context["standing"].account.balance == Decimal("-0.60")
    assert "500 of 500 tokens" in page.text
    assert [top.label for top in page.context["top_lists"]] == ["Destination", "Extension"]


def test_a_tenants_page_is_not_found_by_those_who_may_not_see_it(api, client_as, tenant, other_tenant, partner):
    url = reverse("console:tenant", args=[tenant.pk])
    assert "No calls in this period" in api.get(url).text
    assert client_as("partner", partner=partner).get(url).status_code == 404
    assert client_as("tenant", tenant=other_tenant).get(url).status_code == 404
    assert api.get(reverse("console:tenant", args=[10**30])).status_code == 404
