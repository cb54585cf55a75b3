from procrastinate.contrib.django import app

from reports.leaks import checking


@app.periodic(cron="17 4 * * *")
@app.task(name=checking.JOB, queueing_lock=checking.JOB, lock=checking.JOB)
def find_leaks(timestamp: int) -> None:
    checking.find_leaks()
