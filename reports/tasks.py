"""The jobs behind the reports."""

from procrastinate.contrib.django import app

from reports.exports import tasks as export_tasks  # noqa: F401
from reports.leaks import tasks as leak_tasks  # noqa: F401
from reports.reconciliation.uploads import read_upload as read_upload
from reports.rollups.upkeep import catch_up, should_wait_for_import


# The sixth field is seconds. Pages catch up by themselves; this leaves them little to do.
@app.periodic(cron="* * * * * */10")
@app.task(queueing_lock="fold_rollups")
def fold_rollups(timestamp: int) -> None:
    if not should_wait_for_import():
        catch_up()
