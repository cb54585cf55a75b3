from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from invoices.commissions import commission_statements, set_commission
from tenants.models import Partner
from tests.invoices.billing import bill, call

MARCH = date(2026, 3, 1)


@pytest.fixture
def page(tenant, partner):
    """The partner has its statement for March: 10% of 10.00."""
    tenant.partner = partner
    tenant.save()
    set_commission(partner, Decimal(10), date(2026, 1, 1))
    call(tenant)
    bill(tenant)
    return reverse("invoices:edit-commission", args=[partner.pk])


def earned_in_march():
    return commission_statements(MARCH, Partner.objects.all())[0].commission


def test_a_new_percentage_starts_after_the_last_statement(api, page):
    shown = api.get(page).text
    assert 'value="2026-04"' in shown and 'value="10"' in shown
    done = api.post(page, {"percent": "15", "first_month": "2026-04"}, format="multipart", follow=True)
    assert "15% from April 2026" in done.text
    assert earned_in_march() == Decimal("1.00")


def test_rewriting_a_statement_shows_the_effect_and_asks(api, page):
    change = {"percent": "15", "first_month": "2026-02"}
    question = api.post(page, change, format="multipart").text
    assert all(words in question for words in ("March 2026", "1.00 USD", "1.50 USD"))
    assert earned_in_march() == Decimal("1.00")
    api.post(page, {**change, "rewrite": "yes"}, format="multipart")
    assert earned_in_march() == Decimal("1.50")
