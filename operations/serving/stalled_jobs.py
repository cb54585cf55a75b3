"""Gives the jobs of dead workers to living ones, which procrastinate does not do by itself."""

import logging

from procrastinate.contrib.django import app
from procrastinate.exceptions import ConnectorException, UniqueViolation
from procrastinate.jobs import Job, Status

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 5
STALLED_AFTER_SECONDS = 20
# A job that kills its worker every time, by exhausting memory say, must not do so for ever.
MOST_ATTEMPTS = 10


async def requeue_stalled_jobs() -> None:
    for job in await app.job_manager.get_stalled_jobs(seconds_since_heartbeat=STALLED_AFTER_SECONDS):
        try:
            await _requeue(job)
        except ConnectorException as error:  # Another worker saw to it first.
            logger.info("Job %s was not queued again: %s", job.id, error)


async def _requeue(job: Job) -> None:
    if job.attempts >= MOST_ATTEMPTS:
        logger.error("Job %s (%s) lost its worker %s times and is given up", job.id, job.task_name, job.attempts)
        await app.job_manager.finish_job(job, Status.FAILED, delete_job=False)
        return
    try:
        await app.job_manager.retry_job(job)
        logger.warning("Job %s (%s) lost its worker and is queued again", job.id, job.task_name)
    except UniqueViolation:  # The same work is already waiting under the job's queueing lock.
        await app.job_manager.finish_job(job, Status.ABORTED, delete_job=True)
