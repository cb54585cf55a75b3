from rating.models import Supplier
from tests.cdrs.legs.pbx import Pbx
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_calls import add_supplier
from tests.cdrs.sample_imports import load


def test_a_suppliers_refusals_count_against_its_answer_rate(office, api, client_as):
    for name in ("cheap", "carrier"):
        Supplier.objects.filter(pk=add_supplier(name).pk).update(trunks=[name])
    pbx = Pbx()
    for _ in range(3):
        pbx.failover()
    pbx.row(pbx.channel("201"), pbx.channel("cheap"), "07700900301", pbx.out("07700900301", "cheap"), *pbx.times(3, 9))
    load(master_csv(*pbx.rows), tenant=office)
    query = {"by": "supplier", "period": "all"}
    page = api.get("/reports/quality/", query)
    (cheap,) = page.context["failovers"]
    assert (cheap.supplier, cheap.failed, cheap.answer_rate) == ("cheap", 3, "25.0%")
    assert page.context["totals"][0][0].calls == 4
    assert "failed over" not in client_as("tenant", tenant=office).get("/reports/quality/", query).text
