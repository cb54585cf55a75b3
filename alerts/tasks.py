"""The jobs behind alerts. A sixth field of `cron` is seconds."""

from procrastinate.contrib.django import app

from alerts import delivery, episodes
from billing_portal.runtime.job_lanes import CHECKS, DELIVERIES
from billing_portal.runtime.queueing import queue_once


@app.periodic(cron="* * * * * */10")
@app.task(
    name="reports.check_new_calls", queueing_lock="check_new_calls", lock="check_new_calls", queue=CHECKS, priority=50
)
def check_new_calls(timestamp: int) -> None:
    episodes.check_new_calls()


@app.periodic(cron="* * * * * */30")
@app.task(name="reports.check_states", queueing_lock="check_states", lock="check_states", queue=CHECKS, priority=40)
def check_states(timestamp: int) -> None:
    episodes.check_states()


@app.periodic(cron="* * * * * 3-59/10")
@app.task(name="reports.send_alerts", queueing_lock="send_alerts", lock="send_alerts", queue=CHECKS, priority=40)
def send_alerts(timestamp: int) -> None:
    """Each receiver gets a job of its own, so that a slow one delays no other."""
    for name in delivery.receivers_due():
        lock = f"alerts to {name}"
        queue_once(send_alerts_to.configure(lock=lock, queueing_lock=lock), name=name)


@app.task(name="reports.send_alerts_to", queue=DELIVERIES)
def send_alerts_to(name: str) -> None:
    delivery.send_due(name)


@app.periodic(cron="41 2 * * *")
@app.task(name="reports.forget_old_alerts", queueing_lock="forget_old_alerts")
def forget_old_alerts(timestamp: int) -> None:
    episodes.forget_old_alerts()
