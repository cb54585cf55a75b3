"""Jobs that look after the job queue itself. The worker finds those of the subpackages through this module."""

from procrastinate.contrib.django import app

from billing_portal.runtime.job_lanes import CHECKS
from operations.retention import tasks as retention_tasks  # noqa: F401
from operations.serving.stalled_jobs import requeue_stalled_jobs

KEEP_FAILED_JOBS_HOURS = 30 * 24


# The sixth field is seconds. The priority puts this ahead of a backlog, which may be waiting on a dead job's lock.
@app.periodic(cron="* * * * * */10")
@app.task(name="console.tasks.retry_stalled_jobs", queueing_lock="retry_stalled_jobs", queue=CHECKS, priority=100)
async def retry_stalled_jobs(timestamp: int) -> None:
    await requeue_stalled_jobs()


@app.periodic(cron="17 * * * *")
@app.task(name="console.tasks.forget_old_jobs", queueing_lock="forget_old_jobs")
async def forget_old_jobs(timestamp: int) -> None:
    await app.job_manager.delete_old_jobs(
        nb_hours=KEEP_FAILED_JOBS_HOURS, include_failed=True, include_cancelled=True, include_aborted=True
    )
