"""A repair that is done in a request or a command has a job behind it, which finishes it if that process dies."""

from datetime import timedelta
from typing import Any

from django.utils import timezone
from procrastinate.contrib.django import app
from procrastinate.contrib.django.models import ProcrastinateJob

_LOOKS_AGAIN_AFTER = timedelta(seconds=10)


def queue(task: str, **arguments: Any) -> None:
    app.configure_task(task).defer(**arguments)


def stand_by(task: str, **arguments: Any) -> int:
    """Call it in the transaction that marks the work as begun. A job that finds the work in hand calls it again."""
    return app.configure_task(task, schedule_at=timezone.now() + _LOOKS_AGAIN_AFTER).defer(**arguments)


def stand_down(job_id: int) -> None:
    app.job_manager.cancel_job_by_id(job_id, delete_job=True)


def has_job(task: str, **arguments: Any) -> bool:
    jobs = ProcrastinateJob.objects.filter(task_name=task, status__in=["todo", "doing"])
    return jobs.filter(args__contains=arguments).exists()
