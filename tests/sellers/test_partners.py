from datetime import date
from decimal import Decimal

from django.urls import reverse

from invoices.commissions import commission_statements, set_commission, statements_rewritten
from ledger.catalogue.recurring import add_recurring_item
from tenants.models import Partner
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import bill, call, credit


def earned(month):
    return [
        (each.net_usage, each.commission) for each in commission_statements(date(2026, month, 1), Partner.objects.all())
    ]


def test_a_commission_can_include_rentals(partner, make_tenant):
    tenant = make_tenant(partner=partner)
    add_rate(tenant, price="0.10")
    add_recurring_item(tenant, description="Trunk", unit_price=Decimal(30), starts_on=date(2026, 3, 1))
    call(tenant)
    credit(bill(tenant), "20")  # half of 10 for calls and 30 for the trunk
    set_commission(partner, Decimal(10), date(2026, 3, 1))
    assert (earned(3), earned(4)) == ([(10, 1)], [(-5, Decimal("-0.5"))])

    _, before, after = next(statements_rewritten(partner, Decimal(10), date(2026, 3, 1), includes_rentals=True))
    assert (before.commission, after.commission) == (1, 4)
    set_commission(partner, Decimal(10), date(2026, 3, 1), includes_rentals=True)
    assert (earned(3), earned(4)) == ([(40, 4)], [(-20, -2)])


def test_a_partner_is_shown_what_becoming_a_reseller_would_take(api, partner, make_tenant):
    old = make_tenant("Old", partner=partner)
    make_tenant("New", partner=partner, currency="EUR")
    add_rate(old, price="0.10")
    call(old)
    bill(old)
    page = api.get(reverse("console:partner-as-reseller", args=[partner.pk]))
    assert [(each.name, each.is_fixed) for each in page.context["page"]] == [("New", False), ("Old", True)]
    for said in ("Set up 2 resellers", "Move the 1 tenant with", "Create 1 tenant anew", "Collect the 10.00"):
        assert said in page.text
