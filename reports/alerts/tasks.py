"""The priorities put these ahead of a backlog of other jobs. A sixth field of `cron` is seconds."""

from procrastinate.contrib.django import app

from reports.alerts import delivery, episodes


@app.periodic(cron="* * * * * */10")
@app.task(name="reports.check_new_calls", queueing_lock="check_new_calls", lock="check_new_calls", priority=50)
def check_new_calls(timestamp: int) -> None:
    episodes.check_new_calls()


@app.periodic(cron="* * * * * */30")
@app.task(name="reports.check_states", queueing_lock="check_states", lock="check_states", priority=40)
def check_states(timestamp: int) -> None:
    episodes.check_states()


@app.periodic(cron="* * * * * 3-59/10")
@app.task(name="reports.send_alerts", queueing_lock="send_alerts", lock="send_alerts", priority=40)
def send_alerts(timestamp: int) -> None:
    delivery.send_due()


@app.periodic(cron="41 2 * * *")
@app.task(name="reports.forget_old_alerts", queueing_lock="forget_old_alerts")
def forget_old_alerts(timestamp: int) -> None:
    episodes.forget_old_alerts()
