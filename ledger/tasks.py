from procrastinate.contrib.django import app

from billing_portal.runtime.job_lanes import UPKEEP
from ledger.authorisation import holds
from ledger.catalogue import periodic, price_rise_notices
from ledger.catalogue.discounts import settling


@app.periodic(cron="* * * * *")
@app.task(queueing_lock="release_lapsed_holds", queue=UPKEEP)
def release_lapsed_holds(timestamp: int) -> None:
    holds.release_lapsed_holds()


# Every time zone's midnight falls on a quarter of an hour.
@app.periodic(cron="*/15 * * * *")
@app.task(queueing_lock="charge_everything_due")
def charge_everything_due(timestamp: int) -> None:
    periodic.charge_everything_due()
    settling.settle_finished_months()


@app.periodic(cron="*/5 * * * *")
@app.task(queueing_lock="send_price_rise_notices")
def send_price_rise_notices(timestamp: int) -> None:
    price_rise_notices.send_due_notices()
