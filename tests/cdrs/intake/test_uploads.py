from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from procrastinate.contrib.django.models import ProcrastinateJob

from cdrs import tasks
from cdrs.intake import bulk
from cdrs.intake.uploads import kept as kept_uploads
from cdrs.models import CallImport, Cdr
from tenants.models.audit import AuditEntry, current_actor
from tests.cdrs.readers.call_files import CARRIER, KAMAILIO_ACC_CDRS
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import counts, owed, rows


def send(client, url, content, **fields):
    file = SimpleUploadedFile("calls.csv", content.encode() if isinstance(content, str) else content)
    return client.post(url, {"file": file, **fields}, format="multipart")


def book(client, url):
    return client.post(url, {"action": "book"}, format="multipart", follow=True)


def test_a_file_is_imported_by_page_and_then_forgotten(api, tenant, settings):
    add_rate(tenant)
    page = book(api, send(api, "/imports/", rows(2) + "<b>bad\n", tenant=tenant.pk).url)
    assert (page.context["report"].stored, page.context["report"].refused_rows) == (2, 1)
    assert owed(tenant) == Decimal("0.06")
    assert not [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]
    assert "calls.csv" in api.get("/imports/").content.decode()


def test_the_page_proposes_a_mapping_and_takes_it_once_confirmed(api, tenant):
    url = send(api, "/imports/new/", CARRIER, tenant=tenant.pk).url
    proposed = {field.name: field.initial or "" for field in api.get(url).context["form"]}
    assert proposed["column_destination"] == "Number dialled"
    assert api.post(url, proposed | {"column_duration": ""}, format="multipart").context["form"].errors
    api.post(url, proposed, format="multipart")
    book(api, url)
    assert Cdr.objects.count() == 2


def test_the_page_asks_what_a_file_leaves_open(api, tenant):
    url = send(api, "/imports/new/", KAMAILIO_ACC_CDRS, tenant=tenant.pk).url
    assert not Cdr.objects.exists()
    api.post(url, {"duration_includes_ringing": "no"}, format="multipart")
    book(api, url)
    assert Cdr.objects.get().duration_seconds == 31


@pytest.mark.parametrize(("content", "has_tenant"), [(b"%PDF-1.7\n\0\1\2", True), (rows(1), False)])
def test_a_file_that_cannot_be_taken_leaves_no_import(api, tenant, content, has_tenant):
    page = send(api, "/imports/new/", content, tenant=tenant.pk if has_tenant else "")
    assert page.context["form"].errors
    assert not CallImport.objects.exists()


def test_the_api_imports_rehearses_and_asks(client_with_key, tenant):
    client = client_with_key("calls:write")
    rehearsed = send(client, "/api/cdr-imports", rows(2), tenant_id=tenant.pk, dry_run="true")
    assert (rehearsed.status_code, rehearsed.json()["data"]["report"]["stored"], Cdr.objects.count()) == (200, 2, 0)
    imported = send(client, "/api/cdr-imports", rows(2), tenant_id=tenant.pk)
    assert (imported.status_code, imported.json()["data"]["status"], Cdr.objects.count()) == (201, "done", 2)
    asked = send(client, "/api/cdr-imports", CARRIER, tenant_id=tenant.pk)
    assert (asked.status_code, asked.json()["proposal"]["duration"]) == (422, "Duration")
    assert client.post(f"/api/cdr-imports/{imported.json()['data']['id']}/undo").status_code in (401, 403)


def test_only_the_operator_imports(client_as, client_with_key, tenant):
    for client in (
        client_as("viewer"),
        client_as("tenant", tenant=tenant),
        client_with_key("calls:write", tenant=tenant),
    ):
        assert send(client, "/api/cdr-imports", rows(1), tenant_id=tenant.pk).status_code == 403


def test_a_large_files_job_goes_on_after_an_outage_and_counts_each_row_once(api, tenant, monkeypatch):
    monkeypatch.setattr(kept_uploads, "SMALL_FILE_BYTES", 10)
    monkeypatch.setattr(bulk, "BATCH_ROWS", 2)
    assert send(api, "/api/cdr-imports", rows(5), tenant_id=tenant.pk).status_code == 202
    job = ProcrastinateJob.objects.get(task_name=tasks.read_upload.name)

    def fail_in_second_batch(waiting):
        if Cdr.objects.count() > 2:
            raise OperationalError

    with monkeypatch.context() as outage, pytest.raises(OperationalError):
        outage.setattr(bulk, "keep_waiting", fail_in_second_batch)
        tasks.read_upload(**job.args)
    assert Cdr.objects.count() == 2
    tasks.read_upload(**job.args)
    run = CallImport.objects.get()
    assert (run.status, counts(run, "rows", "stored", "duplicates")) == ("done", (5, 5, 0))
    assert (AuditEntry.objects.get(action="imported").actor, current_actor.get()) == (api.user.email, "system")
