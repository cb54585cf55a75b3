from django.urls import reverse

from ledger.authorisation.limits import set_limits
from payments.models import Attempt, Payer
from tests.invoices.billing import bill, call


def post(client, name, *parts, **fields):
    return client.post(reverse(f"payments:{name}", args=parts), fields, format="multipart")


def save_method(stripe, customer, choice):
    stripe.server.pay(post(customer, "add-method")["Location"], choice)
    return customer.get(stripe.account.all("checkout.session")[-1]["success_url"], follow=True).text


def test_nothing_of_this_is_seen_until_a_gateway_is_set_up(payer, client_as, set_clock):
    call(payer)
    page = client_as("tenant", tenant=payer).get(bill(payer).get_absolute_url()).text
    assert "/pay/" not in page and reverse("payments:own") not in page
    assert reverse("payments:attempts") not in client_as().get("/invoices/").text


def test_a_customer_saves_chooses_and_removes_methods_and_pays_automatically(stripe, payer, client_as):
    customer = client_as("tenant", tenant=payer)
    call(payer)
    page = customer.get(bill(payer).get_absolute_url()).text
    assert "Pay 10.00 EUR" in page and reverse("payments:own") in page
    assert "Visa •••• 4242" in save_method(stripe, customer, "card")
    card = Payer.objects.get().method
    post(customer, "automatic-payment", turn="on")
    assert "take each invoice from SEPA Direct Debit •••• 3000" in save_method(stripe, customer, "sepa_debit")
    post(customer, "use-method", card.pk)
    assert "stop with it" in customer.get(reverse("payments:remove-method", args=[card.pk])).text
    post(customer, "remove-method", card.pk)
    assert list(Payer.objects.values_list("method", "pays_invoices")) == [(None, False)]
    assert stripe.account.objects[card.remote_id]["customer"] is None


def test_automatic_top_up_needs_caps_that_allow_one(stripe, payer, client_as):
    set_limits(payer, billing_mode="prepaid")
    save_method(stripe, customer := client_as("tenant", tenant=payer), "card")
    limits = {"top_up_below": 10, "top_up_amount": 50, "daily_cap": 100, "monthly_cap": 300}
    assert "One top-up costs 50.00 EUR" in post(customer, "automatic-top-up", **limits | {"daily_cap": 49}).text
    assert "as much in a month" in post(customer, "automatic-top-up", **limits | {"monthly_cap": 99}).text
    post(customer, "automatic-top-up", **limits)
    assert "at most 100.00 EUR in a day" in customer.get(reverse("payments:own")).text
    post(customer, "automatic-top-up", turn="off")
    stripe.run_jobs()
    assert stripe.charged == []


def test_a_debit_that_was_given_up_is_still_booked_when_it_comes(stripe, payer, api):
    call(payer)
    stripe.pay(invoice := bill(payer), "sepa_debit")
    debit, attempt = stripe.intent, Attempt.objects.get()
    post(api, "give-up", attempt.pk)
    stripe.pay(invoice)
    stripe.account.succeed(debit)
    post(api, "look-up", attempt.pk)
    assert "10.00 EUR came for what was already paid" in api.get(attempt.get_absolute_url()).text
