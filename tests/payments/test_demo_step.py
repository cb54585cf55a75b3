from django.utils import timezone

from ledger.authorisation.limits import set_limits
from payments.collecting.demo import STEPS, demo_stand_in
from payments.collecting.links import pay_path
from tenants.demo import Customer, Demo, Profile
from tests.invoices.billing import APRIL, balance, bill, call
from tests.payments.at_stripe import due


def test_the_demo_pays_at_a_stand_in_that_remembers_it_and_says_so(payer, make_tenant, client, settings):
    set_limits(prepaid := make_tenant(currency="EUR"), billing_mode="prepaid")
    call(payer)
    older = bill(payer)
    call(payer, at="2026-04-01T09:00")
    newer = bill(payer, APRIL)
    customers = [
        Customer(each, Profile("", at, "UTC", "EUR", "", 0, 0)) for each, at in ((payer, "DE"), (prepaid, "NL"))
    ]

    STEPS["online payments"].load(Demo(timezone.now(), timezone.now(), customers))

    assert (due(older), due(newer), balance(prepaid), settings.STRIPE_URL) == (0, 10, 50, "")
    assert "a stand-in for Stripe" in client.get(pay_path(newer)).text
    with demo_stand_in() as restarted:
        assert [each["amount"] for each in restarted.account("demo").all("charge")] == [5000, 1000]
