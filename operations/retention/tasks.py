from django.conf import settings
from procrastinate.contrib.django import app

from operations.retention.blanking import blank_personal_data, cutoff_for


@app.periodic(cron="37 3 * * *")
@app.task(name="console.blank_old_calls", queueing_lock="blank_old_calls", lock="blank_old_calls")
def blank_old_calls(timestamp: int) -> None:
    if settings.BLANK_CALLS_AFTER_DAYS:
        blank_personal_data(cutoff_for(settings.BLANK_CALLS_AFTER_DAYS))
