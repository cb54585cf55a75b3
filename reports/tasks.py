"""The jobs behind the reports."""

from procrastinate.contrib.django import app

from billing_portal.runtime.job_lanes import FETCHES, UPKEEP
from reports.exports import tasks as export_tasks  # noqa: F401
from reports.feeds import running as feeds
from reports.leaks import tasks as leak_tasks  # noqa: F401
from reports.models import SupplierFeed
from reports.reconciliation.uploads import read_upload as read_upload
from reports.rollups.upkeep import catch_up, should_wait_for_import


# The sixth field is seconds. Pages catch up by themselves; this leaves them little to do.
@app.periodic(cron="* * * * * */10")
@app.task(queueing_lock="fold_rollups")
def fold_rollups(timestamp: int) -> None:
    if not should_wait_for_import():
        catch_up()


@app.task(queue=FETCHES)
def fetch_feed(feed_id: int) -> None:
    if feed := SupplierFeed.objects.filter(pk=feed_id).first():
        feeds.fetch_feed(feed)


@app.periodic(cron="* * * * *")
@app.task(queueing_lock="queue_due_feeds", queue=UPKEEP)
def queue_due_feeds(timestamp: int) -> None:
    feeds.queue_due_feeds()
