"""A sixth field of `cron` is seconds."""

from procrastinate.contrib.django import app

from billing_portal.runtime.job_lanes import WEBHOOKS


@app.periodic(cron="* * * * * 1-59/5")
@app.task(queueing_lock="send_webhooks", queue=WEBHOOKS)
def send_webhooks(timestamp: int) -> None:
    """It has no lock, so the next round starts while this one still waits for a slow receiver."""
    from events.dispatching import send_due

    send_due()


@app.periodic(cron="47 2 * * *")
@app.task(queueing_lock="forget_old_events")
def forget_old_events(timestamp: int) -> None:
    from events import feed

    feed.forget_old_events()


@app.periodic(cron="*/15 * * * *")
@app.task(queueing_lock="announce_closed", lock="announce_closed")
def announce_closed(timestamp: int) -> None:
    from events import announcing

    announcing.announce_closed()
