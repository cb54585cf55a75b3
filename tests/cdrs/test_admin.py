from django.db import connection
from django.test.utils import CaptureQueriesContext

from cdrs.admin import CdrAdmin
from tests.cdrs.sample_calls import add_call, add_rate

LIST = "/admin/cdrs/cdr/"


def test_the_admin_pages_through_calls_without_counting_or_skipping(api, tenant, monkeypatch):
    monkeypatch.setattr(CdrAdmin, "list_per_page", 2)
    calls = [add_call(tenant) for _ in range(3)]
    add_call(tenant, destination_number="+33123456789")
    with CaptureQueriesContext(connection) as queries:
        first = api.get(f"{LIST}?q=408555&direction__exact=outbound").context["cl"]
        second = api.get(LIST + first.page.next_url).context["cl"]
    assert first.result_list + second.result_list == calls[::-1]
    assert [query["sql"] for query in queries if "COUNT(" in query["sql"] or "OFFSET" in query["sql"]] == []


def test_the_admin_shows_a_call_and_never_changes_one(api, tenant):
    add_rate(tenant)
    call = add_call(tenant)
    assert "0.0420 USD" in api.get(LIST).text
    shown = api.get(f"{LIST}{call.pk}/change/").text
    assert "+14085550199" in shown and "0.042000" not in shown
    for path in ("add/", f"{call.pk}/change/", f"{call.pk}/delete/"):
        assert api.post(LIST + path, {"post": "yes"}, format="multipart").status_code == 403
