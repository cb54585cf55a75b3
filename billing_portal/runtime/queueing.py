from contextlib import suppress
from typing import Any

from django.db import transaction
from procrastinate.exceptions import AlreadyEnqueued


def queue_once(job: Any, /, **arguments: Any) -> None:
    """Defers a task, plain or configured, unless a job already waits under its `queueing_lock`."""
    # The refusal is a failed statement, which without a savepoint would end the caller's transaction.
    with suppress(AlreadyEnqueued), transaction.atomic():
        job.defer(**arguments)
