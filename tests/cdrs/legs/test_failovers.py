from rating.models import Supplier
from tenants.models import Tenant
from tests.cdrs.legs.pbx import Pbx
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_calls import add_supplier
from tests.cdrs.sample_imports import load
from tests.resale import add_reseller


def offer_four_calls_to_cheap(office):
    for name in ("cheap", "carrier"):
        Supplier.objects.filter(pk=add_supplier(name).pk).update(trunks=[name])
    pbx = Pbx()
    for _ in range(3):
        pbx.failover()
    pbx.row(pbx.channel("201"), pbx.channel("cheap"), "07700900301", pbx.out("07700900301", "cheap"), *pbx.times(3, 9))
    load(master_csv(*pbx.rows), tenant=office)


def test_a_suppliers_refusals_count_against_its_answer_rate(office, api, client_as):
    offer_four_calls_to_cheap(office)
    query = {"by": "supplier", "period": "all"}
    page = api.get("/reports/quality/", query)
    (cheap,) = page.context["failovers"]
    assert (cheap.supplier, cheap.failed, cheap.answer_rate) == ("cheap", 3, "25.0%")
    assert page.context["totals"][0][0].calls == 4
    assert "failed over" not in client_as("tenant", tenant=office).get("/reports/quality/", query).text


def test_a_resold_calls_attempts_count_where_the_call_does(api):
    seller = add_reseller()
    customer = Tenant.objects.create(name="Bakery", seller=seller, country="GB")
    offer_four_calls_to_cheap(customer)

    def answer_rates(tenant):
        page = api.get("/reports/quality/", {"by": "supplier", "period": "all", "tenant": tenant.pk})
        return [each.answer_rate for each in page.context["failovers"]]

    assert (answer_rates(seller.wholesale_tenant), answer_rates(customer)) == (["25.0%"], [])
