from collections import Counter
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.models import Cdr
from console.demo.loading import load_demo
from invoices.models import Invoice, InvoiceSettings, TaxRate
from rating.models import Deck, Holiday, Rate
from tenants.models import Partner, Tenant
from tests.cdrs.sample_calls import add_call


def test_the_demo_is_priced_booked_and_loaded_once(db):
    assert load_demo()

    assert not Tenant.objects.filter(is_demo=False).exists()
    assert timezone.now() - Cdr.objects.earliest("started_at").started_at > timedelta(days=58)
    assert Cdr.objects.filter(cost__gt=0, buy_cost__gt=0).count() > 5000
    tenant = Tenant.objects.get(country="ES")
    hours = Counter(at.astimezone(tenant.zone).hour for at in tenant.cdrs.values_list("started_at", flat=True))
    assert hours[10] > 10 * hours[21]
    assert tenant.rates_contacts.exists() and Holiday.objects.exists() and Rate.objects.exclude(time_band=None).exists()
    assert Invoice.objects.issued().filter(issuer__wholesale_tenant__isnull=False, tax__gt=0).exists()
    call_command("verify")

    calls = Cdr.objects.count()
    assert not load_demo()
    assert Cdr.objects.count() == calls


def test_the_demo_refuses_a_database_with_real_calls(tenant):
    add_call(tenant)
    with pytest.raises(Refusal, match="real tenants"):
        load_demo()
    assert list(Tenant.objects.all()) == [tenant]


@pytest.mark.parametrize(
    ("model", "fields"),
    [
        (Tenant, {"name": "Acme"}),
        (Partner, {"name": "Reseller"}),
        (Deck, {"name": "Retail", "currency": "EUR"}),
        (TaxRate, {"name": "VAT", "percent": 20}),
        (InvoiceSettings, {"pk": 1, "legal_name": "Acme Voice Ltd"}),
    ],
)
def test_the_demo_refuses_a_database_that_is_being_set_up(db, model, fields):
    model.objects.create(**fields)
    with pytest.raises(Refusal, match=f"real {model._meta.verbose_name_plural}"):
        load_demo()
    assert list(model.objects.values(*fields)) == [fields]
