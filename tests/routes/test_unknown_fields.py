from billing_portal.api import first_release, unknown_fields
from billing_portal.api.errors import handle_exception
from ledger.models import Entry
from tests.cdrs.sample_calls import WHOLE_CALL
from tests.routes.walk import views_by_name

TOP_UP = {"amount": "5", "idempotency_key": "k"}


def test_every_write_route_of_ours_notices_unknown_fields():
    careless = [
        name
        for name, view in views_by_name().items()
        if hasattr(view, "cls")
        and view.cls().get_exception_handler() is handle_exception
        and {"post", "put", "patch", "delete"} & set(getattr(view, "actions", None) or dir(view.cls))
        and not issubclass(view.cls, unknown_fields.NoticesUnknownFields)
    ]
    # FreeSWITCH posts its own record, whose variables are not ours to know.
    assert careless == ["api-cdr-freeswitch"]


def test_an_old_route_carries_on_and_names_the_field(api, tenant):
    response = api.post("/api/ledger/top-ups", TOP_UP | {"tenant_id": tenant.pk, "descripton": "x", "zzz": 1})
    assert response.status_code == 201
    assert response.json()["warnings"] == [
        "descripton: This route has no such field, so it was ignored. Did you mean description?",
        "zzz: This route has no such field, so it was ignored.",
    ]


def test_a_form_is_checked_too(api, tenant):
    response = api.post("/api/ledger/top-ups", TOP_UP | {"tenant_id": tenant.pk, "zzz": 1}, format="multipart")
    assert [warning[:4] for warning in response.json()["warnings"]] == ["zzz:"]


def test_what_a_get_gave_can_be_sent_back(api, tenant):
    path = f"/api/tenants/{tenant.pk}"
    response = api.put(path, api.get(path).json()["data"])
    assert (response.status_code, set(response.json())) == (200, {"message", "data"})


def test_a_route_without_a_body_still_takes_one_that_is_no_json(api):
    assert api.post("/api/admin/logout", "{", content_type="application/json").status_code == 200


def test_a_new_route_refuses_and_does_nothing(api, tenant, monkeypatch):
    monkeypatch.setattr(first_release, "_WRITE_ROUTES", frozenset())
    response = api.post("/api/ledger/top-ups", TOP_UP | {"tenant_id": tenant.pk, "descripton": "x"})
    assert response.status_code == 422
    assert response.json()["errors"] == {"descripton": ["This route has no such field. Did you mean description?"]}
    assert not Entry.objects.exists()


def test_a_batch_names_each_unknown_field_once(api, tenant):
    calls = [WHOLE_CALL | {"tenant_id": tenant.pk, "uuid": uuid, "trunc": "main"} for uuid in "ab"]
    for body in (calls, {"cdrs": calls}):
        assert [each[:6] for each in api.post("/api/cdrs/batch", body).json()["warnings"]] == ["trunc:"]
