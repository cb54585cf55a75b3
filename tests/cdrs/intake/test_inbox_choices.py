"""Giving calls to a tenant, rules, and dismissing. Each call costs 0.0300."""

from decimal import Decimal

import pytest
from procrastinate.contrib.django.models import ProcrastinateJob

from cdrs import tasks
from cdrs.intake.bulk import store_calls
from cdrs.intake.inbox.dismissals import dismiss
from cdrs.intake.inbox.retrying import retry
from cdrs.intake.inbox.selection import Selection
from cdrs.intake.sources.changing import set_rule
from cdrs.models import Source, WaitingRow
from cdrs.repairs import recharging
from tests.cdrs.intake.test_inbox import only_group_url, titles
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import load, owed, record, row, rows


@pytest.fixture
def source(tenant, other_tenant):
    add_rate(tenant)
    add_rate(other_tenant)
    return Source.objects.create(name="sbc", timezone="UTC")


def office(number, code=""):
    return row(number, accountcode=code, dcontext="office")


def test_two_calls_with_no_account_code_take_no_others_with_them(api, source, tenant):
    load(master_csv(office(1), office(2)), source=source)
    url = only_group_url(api)
    seen = api.get(url).context["last_row_id"]
    load(master_csv(office(3)), source=source)
    api.post(url, {"action": "fix", "tenant": tenant.pk, "last_row_id": seen}, format="multipart")
    load(master_csv(office(4, "south")), source=source)
    assert (owed(tenant), WaitingRow.objects.count(), source.rules.count()) == (Decimal("0.06"), 2, 0)


def test_chosen_rows_go_to_a_tenant_by_page_and_by_api(api, source, tenant, other_tenant):
    load(master_csv(*map(office, range(4))), source=source)
    ids = [each["id"] for each in api.get("/api/inbox/rows?cause=no_tenant").json()["data"]]
    api.post(only_group_url(api), {"action": "fix", "tenant": tenant.pk, "row_ids": ids[:2]}, format="multipart")
    api.post("/api/inbox/price", {"give_to": other_tenant.pk, "row_ids": ids[2:3]})
    assert (owed(tenant), owed(other_tenant), WaitingRow.objects.get().pk) == (Decimal("0.06"), Decimal("0.03"), ids[3])


def test_a_rule_shows_what_it_would_catch_before_it_is_added(api, source, tenant, other_tenant):
    set_rule(source, "account_code", "south", other_tenant)
    set_rule(source, "trunk", "311", other_tenant)
    stored = [office(4, "south"), row(5, accountcode="", dcontext="office", dstchannel="PJSIP/311-00000001")]
    load(master_csv(office(1), office(2), office(3, "west"), *stored), source=source)
    rule_url = api.get(api.get("/inbox/").context["groups"][0][1]).context["rule_url"]
    assert "caught" not in api.get(rule_url).context

    caught = api.get(f"{rule_url}&tenant={tenant.pk}").context["caught"]
    assert [(each["account_code"], each["calls"]) for each in caught["callers"]] == [("", 2), ("west", 1)]
    # An account code beats a context, and a context beats a trunk.
    assert [(each["name"], each["calls"]) for each in caught["other_tenants"]] == [("Globex", 1)]
    assert (source.rules.count(), owed(tenant)) == (2, 0)

    api.post(f"{rule_url}&tenant={tenant.pk}", format="multipart")
    assert (source.rules.count(), owed(tenant), titles()) == (3, Decimal("0.09"), [])


def test_the_api_previews_a_rule_and_adds_it(api, source, tenant):
    load(rows(2), source=source)
    rule = {"source_id": source.pk, "clue": "account_code", "clue_value": "north", "tenant_id": tenant.pk}
    assert api.post("/api/inbox/rule", rule | {"dry_run": True}).json()["data"]["waiting_calls"] == 2
    assert api.post("/api/inbox/rule", rule | {"source_id": 10**30}).status_code == 422
    assert not source.rules.exists()
    assert api.post("/api/inbox/rule", rule).json()["data"]["priced"] == 2


def test_dismissing_asks_first_and_can_be_taken_back(api, source):
    load(rows(3), source=source)
    url, chosen = only_group_url(api), {"action": "dismiss", "row_ids": [WaitingRow.objects.first().pk]}
    asked = api.post(url, chosen, format="multipart").text
    assert "Dismiss 1 call with account code north" in asked
    assert f'name="row_ids" value="{chosen["row_ids"][0]}"' in asked
    assert titles() == ["3 calls with account code north, no tenant"]
    api.post(url, chosen | {"confirmed": "yes"}, format="multipart")
    assert titles() == ["2 calls with account code north, no tenant"]

    ((group, dismissed_url),) = api.get("/inbox/dismissed/").context["groups"]
    assert (group.count, "Bring back" in api.get(dismissed_url).text) == (1, True)
    api.post(dismissed_url, {"action": "bring-back"}, format="multipart")
    assert titles() == ["3 calls with account code north, no tenant"]


@pytest.mark.parametrize("at_once", [1, 10])
def test_dismissed_calls_come_back_unbilled_with_their_cause(api, tenant, monkeypatch, at_once):
    store_calls(tenant, [record(1), record(2)])
    dismiss(Selection(cause="no_rate"))
    add_rate(tenant)
    monkeypatch.setattr(recharging, "MOST_CALLS_AT_ONCE", at_once)
    assert api.get(api.get("/inbox/dismissed/").context["groups"][0][1]).status_code == 200
    (group,) = api.get("/api/inbox?dismissed=true").json()["data"]
    assert api.post("/api/inbox/bring-back", group).json()["data"] == {"brought_back": 2}
    for job in ProcrastinateJob.objects.filter(task_name=tasks.bring_back_calls.name):
        tasks.bring_back_calls(**job.args)
    assert (titles(), owed(tenant)) == (["2 calls to +1…, no rate"], 0)
    assert (retry(Selection()), owed(tenant)) == (2, Decimal("0.06"))


def test_a_call_that_was_billed_separately_is_not_listed_as_dismissed(api, source, tenant):
    store_calls(tenant, [record(), record(duration_seconds=30)])
    assert retry(Selection(), allow=["conflict"]) == 1
    assert api.get("/api/inbox?dismissed=true").json()["data"] == []


def test_the_api_searches_the_groups(api, source):
    load(master_csv(row(1), row(2, accountcode="south")), source=source)
    assert [group["clue_value"] for group in api.get("/api/inbox?search=SOUTH").json()["data"]] == ["south"]
