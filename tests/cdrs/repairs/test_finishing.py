"""Repairs that are cut short, or that do less than they seemed to. Each call costs 0.0300, and 0.0600 once re-rated."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateJob

from cdrs import tasks
from cdrs.intake.locks import RERATES, UNDOS, working_on
from cdrs.models import CallImport, Cdr, Rerate
from cdrs.repairs import price_changes, recharging, rerating, undoing
from cdrs.repairs.billed_seconds import NET_BILL_SECONDS
from cdrs.repairs.voiding import void_batch
from rating.models import Rate
from tests.cdrs.intake.test_processes import together
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import command, load, owed, rows


class Killed(BaseException):
    pass


@pytest.fixture
def run(tenant, monkeypatch):
    monkeypatch.setattr(recharging, "BATCH_CALLS", 2)
    monkeypatch.setattr(undoing, "BATCH_CALLS", 2)
    add_rate(tenant)
    run = load(rows(5), tenant=tenant)
    Rate.objects.update(cost_per_minute=Decimal("0.04"))
    return run


@pytest.fixture
def killed_in_second_batch(monkeypatch):
    def kill(module, step, work):
        real, calls = getattr(module, step), []

        def second_time_fatal(*args, **kwargs):
            calls.append(None)
            if len(calls) == 2:
                raise Killed
            return real(*args, **kwargs)

        with monkeypatch.context() as patch, pytest.raises(Killed):
            patch.setattr(module, step, second_time_fatal)
            work()

    return kill


def run_jobs():
    for job in list(ProcrastinateJob.objects.filter(task_name__startswith="cdrs.")):
        getattr(tasks, job.task_name.rpartition(".")[2])(**job.args)


def preview(api, tenant, **more):
    return api.post("/rerates/new/", {"tenant": tenant.pk, "reason": "Dearer", **more}, format="multipart").url


@pytest.mark.parametrize("by", ["page", "api", "command"])
def test_a_job_finishes_a_rerating_whose_process_died(api, run, tenant, killed_in_second_batch, by):
    work = {
        "page": lambda: api.post(preview(api, tenant), format="multipart"),
        "api": lambda: api.post("/api/rerates", {"tenant_id": tenant.pk, "reason": "Dearer"}),
        "command": lambda: command("rerate", "--tenant", tenant.pk, "--reason", "Dearer"),
    }
    killed_in_second_batch(price_changes, "reprice_calls", work[by])
    assert (Rerate.objects.get().status, owed(tenant)) == ("applying", Decimal("0.21"))
    run_jobs()
    rerate = Rerate.objects.get()
    assert (rerate.status, rerate.calls_changed, owed(tenant)) == ("applied", 5, Decimal("0.30"))


def test_a_command_that_is_stopped_in_its_preview_books_nothing(run, tenant, killed_in_second_batch):
    killed_in_second_batch(rerating, "_add_up", lambda: command("rerate", "--tenant", tenant.pk, "--reason", "Dearer"))
    run_jobs()
    assert (Rerate.objects.get().status, owed(tenant)) == ("previewed", Decimal("0.15"))


def test_a_job_finishes_an_undo_whose_process_died(api, run, tenant, killed_in_second_batch):
    killed_in_second_batch(undoing, "void_batch", lambda: api.post(f"/imports/{run.pk}/undo/", format="multipart"))
    assert owed(tenant) == Decimal("0.09")
    run_jobs()
    run.refresh_from_db()
    assert (run.status, run.undo_report["voided"], owed(tenant)) == ("undone", 5, 0)


def test_a_repair_that_ends_leaves_no_job(api, run, tenant):
    api.post(preview(api, tenant), format="multipart")
    undoing.undo_import(run)
    assert not ProcrastinateJob.objects.filter(task_name__startswith="cdrs.").exists()


def test_a_job_leaves_a_repair_to_its_living_process_and_looks_again(transactional_db, run, tenant):
    rerate = rerating.start_rerate(tenant=tenant)
    CallImport.objects.update(status="undoing")
    with working_on(UNDOS, run.pk), working_on(RERATES, rerate.pk):
        together(lambda: tasks.finish_undo(run.pk), lambda: tasks.continue_rerate(rerate.pk, False, [], "system"))
    assert (Cdr.objects.count(), Rerate.objects.get().status) == (5, "previewing")
    run_jobs()
    assert (Cdr.objects.count(), Rerate.objects.get().status) == (0, "previewed")


def test_repairs_that_were_left_with_no_job_get_one(run, tenant):
    rerating.start_rerate(tenant=tenant)
    Rerate.objects.update(created_at=timezone.now() - timedelta(hours=1))
    CallImport.objects.update(status="undoing")
    for _ in range(2):
        tasks.resume_repairs(timestamp=0)
    assert ProcrastinateJob.objects.filter(task_name__startswith="cdrs.").count() == 2
    run_jobs()
    assert (Rerate.objects.get().status, owed(tenant)) == ("previewed", 0)


def test_a_rerating_whose_rates_changed_after_its_preview_is_no_success(api, run, tenant):
    url = preview(api, tenant)
    Rate.objects.update(cost_per_minute=Decimal("0.05"))
    page = api.post(url, format="multipart", follow=True).text
    assert "Nothing was booked: the rates or the calls changed after the preview" in page
    assert (">Applied<" in page, "Nothing booked" in api.get("/rerates/").text) == (False, True)


def test_a_rerating_that_booked_less_than_it_showed_says_so(api, run, tenant):
    url = preview(api, tenant)
    void_batch({Cdr.objects.first().pk: tenant.pk}, reason="A test call", source_id=None)
    assert "Only 4 of 5 previewed calls" in api.post(url, format="multipart", follow=True).text


def test_the_api_and_the_command_say_when_nothing_was_booked(api, run, tenant):
    answer = api.post("/api/rerates", {"prefix": "44", "reason": "Dearer"})
    assert answer.json()["message"].startswith("Nothing was booked: no answered call fits")
    told = command("rerate", "--tenant", tenant.pk, "--reason", "Dearer", "--leave-out", "1")[1]
    assert "Nothing was booked: every change was left out" in told


def test_chosen_calls_alone_are_rerated_and_have_their_new_billed_seconds(run, tenant):
    Rate.objects.update(billing_increment=60)
    rerate = rerating.start_rerate(call_ids=[Cdr.objects.earliest("pk").pk], reason="Whole minutes")
    rerating.work_on(rerate, then_apply=True)
    assert list(Cdr.objects.order_by("pk").values_list(NET_BILL_SECONDS, flat=True)) == [120, 90, 90, 90, 90]
    assert owed(tenant) == Decimal("0.20")
