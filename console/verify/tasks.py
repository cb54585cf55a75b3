import logging
from datetime import timedelta

from django.utils import timezone
from procrastinate.contrib.django import app
from procrastinate.contrib.django.models import ProcrastinateJob

from billing_portal.runtime.queueing import queue_once
from console.verify.checking import check_books
from console.verify.models import BooksCheck

NIGHTLY_HOUR = 3

logger = logging.getLogger("billing_portal.verify")


@app.task(queueing_lock="check_books")
def check_books_now() -> None:
    if faults := check_books().faults:
        logger.error("Faults found by the books check: %s. The first: %s", len(faults), faults[0])


# Hourly, so that a night on which the worker was down is made up for.
@app.periodic(cron="7 * * * *")
@app.task(queueing_lock="check_books_nightly")
def check_books_nightly(timestamp: int) -> None:
    night = (timezone.localtime(timezone.now()) - timedelta(hours=NIGHTLY_HOUR)).replace(hour=NIGHTLY_HOUR, minute=0)
    if not BooksCheck.objects.filter(started_at__gte=night).exists():
        check_books_now()


def request_check() -> None:
    queue_once(check_books_now)


def check_is_under_way() -> bool:
    return ProcrastinateJob.objects.filter(task_name=check_books_now.name, status__in=["todo", "doing"]).exists()
