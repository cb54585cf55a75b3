import errno
from types import SimpleNamespace
from unittest.mock import Mock

import psycopg
import pytest
from procrastinate.contrib.django.models import ProcrastinateJob

from operations.serving import worker
from operations.tasks import forget_old_jobs

CONTEXT = SimpleNamespace(
    task=forget_old_jobs, job=SimpleNamespace(task_name="any", lock="import:7", task_kwargs={"timestamp": 5})
)


def test_a_job_that_lost_the_database_runs_again(monkeypatch):
    monkeypatch.setattr(worker, "CHECK_SECONDS", 0)
    monkeypatch.setattr(worker, "connections", Mock())
    job = Mock(side_effect=[psycopg.errors.AdminShutdown(), psycopg.OperationalError("refused"), "done"])
    assert worker.repeat_when_interrupted(job, CONTEXT, None) == "done"


@pytest.mark.parametrize("error", [ValueError(), FileNotFoundError(), psycopg.errors.QueryCanceled()])
def test_a_job_that_is_itself_at_fault_fails(error):
    with pytest.raises(type(error)):
        worker.repeat_when_interrupted(Mock(side_effect=[error, "ran again"]), CONTEXT, None)


def test_a_job_that_met_a_full_disk_is_queued_for_later(db):
    worker.repeat_when_interrupted(Mock(side_effect=OSError(errno.ENOSPC, "No space")), CONTEXT, None)
    queued = ProcrastinateJob.objects.get(task_name=forget_old_jobs.name)
    assert (queued.lock, queued.args) == ("import:7", {"timestamp": 5})
    assert queued.scheduled_at is not None
