import io
from decimal import Decimal

import pytest
from procrastinate.contrib.django.models import ProcrastinateJob

from billing_portal.errors import Refusal
from cdrs import tasks
from cdrs.intake import bulk
from cdrs.intake.files.importing import import_file, new_import
from cdrs.models import CallImport, Cdr, WaitingRow
from cdrs.repairs import recharging, undoing
from rating.models import Rate
from tests.cdrs.sample_calls import add_call, add_rate
from tests.cdrs.sample_imports import command, counts, load, owed, rows


@pytest.fixture(autouse=True)
def _rate(tenant):
    add_rate(tenant)


def test_an_undone_import_vanishes_and_its_file_can_be_imported_again(api, client_as, tenant):
    run = load(rows(3) + "nonsense\n", tenant=tenant, options={"timezone": "Asia/Tokyo"})
    other = add_call(tenant)
    assert counts(load(rows(3), tenant=tenant), "stored", "refused_rows") == (0, 3)
    for _ in range(2):
        assert (
            api.post(f"/api/cdr-imports/{run.pk}/undo", {"reason": "Wrong zone"}).json()["data"]["status"] == "undone"
        )
    assert [call["id"] for call in client_as("tenant", tenant=tenant).get("/api/cdrs").json()["data"]] == [other.pk]
    assert owed(tenant) == Decimal("0.042")
    assert counts(load(rows(3), tenant=tenant), "stored") == (3,)
    assert (owed(tenant), WaitingRow.objects.count()) == (Decimal("0.132"), 0)


def test_undoing_gives_back_what_a_rerating_added(api, tenant):
    run = load(rows(2), tenant=tenant)
    Rate.objects.update(cost_per_minute=1)
    command("rerate", "--tenant", tenant.pk, "--reason", "Dearer")
    assert owed(tenant) == 3
    assert api.get(f"/imports/{run.pk}/undo/").status_code == 200
    api.post(f"/imports/{run.pk}/undo/", {"reason": "Wrong tenant"}, format="multipart")
    assert owed(tenant) == 0


def test_an_import_that_is_undone_while_it_runs_stops(tenant, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_ROWS", 2)
    run = new_import("Master.csv", tenant=tenant)
    with pytest.raises(Refusal, match="was undone"):
        import_file(run, io.BytesIO(rows(5).encode()), show_progress=lambda _: command("undo_import", run.pk))
    assert (Cdr.objects.count(), owed(tenant), CallImport.objects.get().status) == (0, 0, "undone")


def test_a_large_import_is_undone_by_a_job(api, tenant, monkeypatch):
    monkeypatch.setattr(recharging, "MOST_CALLS_AT_ONCE", 2)
    monkeypatch.setattr(undoing, "BATCH_CALLS", 2)
    assert api.post(f"/api/cdr-imports/{load(rows(5), tenant=tenant).pk}/undo").status_code == 202
    tasks.finish_undo(**ProcrastinateJob.objects.get(task_name=tasks.finish_undo.name).args)
    assert (Cdr.objects.count(), owed(tenant)) == (0, 0)
