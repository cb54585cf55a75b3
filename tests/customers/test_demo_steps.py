from datetime import date

from django.utils import timezone

from console.demo.leaver import STEPS
from invoices.closing.final_invoice import Stage, stage_of
from tenants.demo import Demo
from tenants.models import Tenant
from tests.resale import balances


def test_the_demos_leaver_pays_for_its_three_weeks(make_product):
    make_product(price="93", currency="EUR")
    STEPS["a customer who has left"].load(Demo(timezone.now(), timezone.now()))
    tenant = Tenant.objects.closed().get()
    assert (tenant.last_day, stage_of(tenant.closing)) == (date(2026, 4, 1), Stage.WAITING)
    assert [float(each) for each in balances(tenant)] == [-252.4]  # 372 a month: 20 of 31 days, and 1 of 30
