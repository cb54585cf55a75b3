"""Setting up fetching by the API and on the page."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from procrastinate.contrib.django.models import ProcrastinateJob

from billing_portal.errors import Refusal
from cdrs.fetching.addresses import parse_address, split_password
from cdrs.fetching.forms import FetchForm
from cdrs.fetching.running import sample_of
from cdrs.models import Cdr, FetchState, Source
from reports.feeds.forms import BillsForm, DecksForm
from tenants.models import AuditEntry
from tests.cdrs.fetching.servers import call, create_cdr, fetch, source_on

URL, SHOWN = "mysql://billing:hunter%402@127.0.0.1/pbx", "mysql://billing@127.0.0.1/pbx"


def add_source(client, **settings):
    return client.post("/api/sources", {"name": "pbx", "fetch_url": URL, "fetch_table": "cdr"} | settings)


def test_the_password_is_sealed_and_shown_nowhere(api):
    created = add_source(api, fetch_since="2025-09-01")
    source = Source.objects.get()

    assert (created.data["data"]["fetch_url"], created.data["data"]["fetch_since"]) == (SHOWN, "2025-09-01T00:00:00Z")
    assert source.fetch_password.reveal() == "hunter@2"
    refused = api.post(f"/sources/{source.pk}/fetching/", {"fetch_url": URL}, format="multipart")
    pages = ["/api/sources", f"/sources/{source.pk}/", f"/sources/{source.pk}/fetching/", "/exports/sources.csv"]
    texts = [response.getvalue().decode() for response in (created, refused, *map(api.get, pages))]
    for text in (*texts, json.dumps(list(AuditEntry.objects.values("before", "after")))):
        assert SHOWN in text
        assert "hunter" not in text
        assert source.fetch_password.sealed not in text


def test_the_password_is_kept_only_for_the_same_account(api):
    path = f"/api/sources/{add_source(api).data['data']['id']}"
    api.patch(path, {"fetch_url": SHOWN.replace("/pbx", "/other")})
    assert Source.objects.get().fetch_password.reveal() == "hunter@2"
    api.patch(path, {"fetch_url": SHOWN.replace("0.1", "0.2")})
    assert not Source.objects.get().fetch_password
    api.patch(path, {"fetch_password": " new "})
    assert Source.objects.get().fetch_password.reveal() == " new "


@pytest.mark.parametrize(
    ("setting", "value", "said"),
    [
        ("fetch_url", "billing:hunter@127.0.0.1", "Write the address like"),
        ("fetch_url", "oracle://billing:hunter@127.0.0.1/pbx", "Start the address with"),
        ("fetch_url", "mysql://billing:hunter@127.0.0.1", "Name the user, the host and the database"),
        ("fetch_url", "postgres://billing@127.0.0.1/pbx?password=hunter", "only ?sslmode="),
        ("fetch_table", "", "Name the table"),
    ],
)
def test_settings_that_cannot_work_are_refused_without_repeating_them(api, setting, value, said):
    refused = add_source(api, **{setting: value})
    assert (refused.status_code, said in refused.text, "hunter" in refused.text) == (422, True, False)


def test_only_an_operator_admin_may_name_a_private_address(api, client_with_key, monkeypatch):
    key = client_with_key("calls:manage", "calls:read_cost")
    assert "not a public address" in add_source(key).text
    path = f"/api/sources/{add_source(api).data['data']['id']}"
    assert key.patch(path, {"fetch_every_minutes": 10}).status_code == 200
    assert key.patch(path, {"fetch_table": "users"}).status_code == 422

    monkeypatch.setattr("billing_portal.outbound._look_up", lambda host, port: ["127.0.0.1"])
    for scheme in ("mysql", "postgresql"):
        assert key.patch(path, {"fetch_url": f"{scheme}://billing@pbx.test/pbx"}).status_code == 200
        assert "pbx.test is not a public address" in sample_of(Source.objects.get()).summary


@pytest.mark.parametrize("form", [FetchForm, DecksForm, BillsForm])
def test_a_start_that_the_database_could_not_give_back_is_refused(db, form):
    assert "between the years" in form({"fetch_since": "9999-12-31T23:59:59-12:00"}).errors["fetch_since"][0]


@settings(max_examples=150)
@given(st.text(":/@?#%[] \0é=&1a", max_size=12), st.sampled_from(["", "mysql://", "mysql://u:", "mysql://u@h:"]))
def test_any_address_is_read_or_refused_and_any_password_is_taken_out(text, start):
    try:
        assert "\0" not in parse_address(start + text).host
    except Refusal as refusal:
        assert refusal.field == "fetch_url"
    assert split_password(f"mysql://u:{text}@h/d")[0] == "mysql://u@h/d"


def test_the_page_sets_up_tests_and_starts_fetching_and_shows_the_lag(api, mariadb, tenant):
    create_cdr(mariadb, *map(call, range(12)))
    source = source_on(mariadb, tenant, "", fetch_url="")
    page = f"/sources/{source.pk}/"
    assert "Last fetch" not in api.get(page).text
    form = {"fetch_url": mariadb.url, "fetch_table": "cdr", "fetch_every_minutes": 5}
    assert api.post(f"{page}fetching/", form, format="multipart").url == page

    tested = api.post(f"{page}test-fetch/").text
    assert ("read as FreePBX export" in tested, tested.count("0:01:30") + tested.count(">1:30<")) == (True, 10)
    sample = api.post(f"/api{page}test-fetch").data["data"]
    assert (sample["works"], sample["rows"][-1]["started_at"]) == (True, "2024-07-15T12:11:10Z")
    assert not Cdr.objects.exists()

    api.post(f"{page}fetch/")
    assert api.post(f"/api{page}fetch").status_code == 200
    assert ProcrastinateJob.objects.get(task_name="cdrs.tasks.fetch_calls").args["resume"] is True

    fetch(source)
    lag = re.search("<dt>Lag</dt><dd>(.*)</dd>", api.get(page).text)[1]
    assert re.fullmatch(r"\d+.years.*its newest call is from .*15 Jul 2024, 12:11:00 UTC.*", lag)
    assert api.get(f"/api{page[:-1]}").data["data"]["last_fetch"]["newest_at"] == "2024-07-15T12:11:00Z"


def test_the_list_marks_a_failing_source_and_its_page_says_when_the_error_is_of_earlier_settings(api):
    failing, *_ = (Source.objects.create(name=name, fetch_url="mysql://a@127.0.0.1/b") for name in "abc")
    FetchState.objects.create(source=failing, error="No table.", tried_at="2024-07-15T12:00Z")
    assert api.get("/sources/").text.count("Fetching has stopped") == 1

    api.patch(f"/api/sources/{failing.pk}", {"fetch_table": "cdr"})
    assert "Before they changed: No table." in api.get(f"/sources/{failing.pk}/").text
