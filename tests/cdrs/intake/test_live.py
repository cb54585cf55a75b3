from base64 import b64encode
from decimal import Decimal
from urllib.parse import quote

import pytest
from rest_framework.test import APIClient

from cdrs.models import Cdr, Source, WaitingRow
from tests.cdrs.readers.call_files import FREESWITCH_XML, freeswitch_json
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import owed

CALL = {
    "caller_number": "310",
    "destination_number": "+14085550199",
    "direction": "outbound",
    "disposition": "ANSWERED",
    "duration_seconds": 90,
}


@pytest.fixture
def post(tenant):
    add_rate(tenant, "44", "0.06", 1)
    right = "fs:" + Source.objects.create(name="fs", tenant=tenant).renew_password()

    def send(body, content_type="application/json", credentials=right):
        header = {"Authorization": f"Basic {b64encode(credentials.encode()).decode()}"}
        return APIClient().post("/api/cdrs/freeswitch?uuid=a_x", body, content_type=content_type, headers=header)

    return send


def test_freeswitch_may_post_json_and_xml_and_repeat_them(post, tenant):
    answers = [post(freeswitch_json()), post(freeswitch_json())]
    answers.append(post("cdr=" + quote(FREESWITCH_XML), "application/x-www-form-urlencoded"))
    assert [(each.status_code, each.json()["data"]["result"]) for each in answers] == [
        (200, "stored"),
        (200, "duplicate"),
        (200, "stored"),
    ]
    assert owed(tenant) == Decimal("0.10")


def test_freeswitch_is_not_held_to_the_limit_of_an_api_key(post, settings):
    settings.API_REQUESTS_PER_MINUTE = 1
    assert [post(freeswitch_json(uuid=f"leg-{number}")).status_code for number in range(12)] == [200] * 12


def test_a_posted_b_leg_is_acknowledged_and_not_stored(post):
    answer = post(freeswitch_json(uuid="leg-b", direction="outbound", originator="leg-a", originating_leg_uuid="leg-a"))
    assert (answer.status_code, answer.json()["data"]["result"], Cdr.objects.count()) == (200, "skipped", 0)


def test_a_posted_call_without_a_tenant_is_acknowledged_and_waits(post):
    Source.objects.update(tenant=None)
    assert post(freeswitch_json()).json()["data"]["result"] == "waiting"
    assert "leg-a" in WaitingRow.objects.get().raw


def test_what_cannot_be_stored_gets_no_success(post):
    post(freeswitch_json())
    assert [post(body).status_code for body in (b"{\0\xff", b"", freeswitch_json(billsec="51"))] == [422, 422, 409]
    assert Cdr.objects.count() == 1


@pytest.mark.parametrize("credentials", ["fs:wrong", "fs:", "nobody:x", "f\0s:x", "open:"])
def test_a_post_needs_its_sources_password(post, credentials):
    Source.objects.create(name="open")
    answer = post(freeswitch_json(), credentials=credentials)
    assert (answer.status_code, answer["WWW-Authenticate"].split()[0], Cdr.objects.count()) == (401, "Basic", 0)


def test_a_batch_has_a_result_for_each_record(api, tenant):
    add_rate(tenant)
    call = CALL | {"tenant_id": tenant.pk, "uuid": "a", "started_at": "2026-04-22T09:00:00Z"}
    changes = [{}, {}, {"duration_seconds": 5}, {"duration_seconds": -1}, {"tenant_id": 2**62}, {"extension_id": 77}]
    changes += [{"uuid": "b", "duration_seconds": 90_000}, {"uuid": "c", "destination_number": "+8821234567"}]
    data = api.post("/api/cdrs/batch", [*(call | change for change in changes), None]).json()["data"]
    results = data.pop("results")
    assert [each["result"] for each in results] == [
        "stored",
        "duplicate",
        *["refused"] * 4,
        "waiting",
        "stored",
        "refused",
    ]
    assert data == {"rows": 9, "stored": 2, "duplicates": 1, "waiting": 1, "refused": 5}
    assert (results[1]["id"], results[1]["cost"], results[7]["cost"]) == (results[0]["id"], "0.0300", None)
    assert owed(tenant) == Decimal("0.03")


def test_a_batch_repeats_a_call_that_was_posted_alone_without_times(api, tenant):
    call = CALL | {"tenant_id": tenant.pk, "uuid": "a"}
    api.post("/api/cdrs", call | {"started_at": "2026-04-22T09:00:00Z"})
    assert api.post("/api/cdrs/batch", {"cdrs": [call]}).json()["data"]["duplicates"] == 1


def test_a_tenants_key_sends_only_its_own_calls(client_with_key, tenant, other_tenant):
    calls = [CALL, CALL | {"tenant_id": other_tenant.pk}]
    data = client_with_key("calls:write", tenant=tenant).post("/api/cdrs/batch", calls).json()["data"]
    assert (data["stored"], data["refused"]) == (1, 1)
    assert client_with_key("calls:read").post("/api/cdrs/batch", calls).status_code == 403


def test_a_batch_may_be_wrapped_in_an_object(api, tenant):
    assert api.post("/api/cdrs/batch", {"cdrs": [CALL | {"tenant_id": tenant.pk}]}).json()["data"]["stored"] == 1


@pytest.mark.parametrize("body", [CALL, {"calls": [CALL]}, "text", [CALL] * 1001])
def test_a_batch_is_a_list_of_at_most_a_thousand(api, body):
    assert api.post("/api/cdrs/batch", body).status_code == 422


def test_a_call_is_stored_alike_alone_and_in_a_batch(api, tenant):
    add_rate(tenant)
    call = CALL | {"tenant_id": tenant.pk, "started_at": "2026-03-02T10:00:00Z", "q850_cause": 16, "trunk": "carrier"}
    api.post("/api/cdrs", call)
    api.post("/api/cdrs/batch", [call])
    alone, in_batch = Cdr.objects.order_by("pk").values()
    assert {name for name in alone if alone[name] != in_batch[name]} <= {"id", "uuid", "created_at"}


def test_an_escaped_nul_in_an_address_loses_no_call(api, tenant):
    add_rate(tenant)
    addresses = ["sip:+1408%005550199@pbx.example", "sip:+14085550199;rn=%00@pbx.example"]
    calls = [CALL | {"tenant_id": tenant.pk, "destination_number": address} for address in addresses]
    results = api.post("/api/cdrs/batch", calls).json()["data"]["results"]
    assert [(each["result"], each["cost"]) for each in results] == [("stored", None), ("stored", "0.0300")]
    assert [api.post("/api/cdrs", call).status_code for call in calls] == [201, 201]
