from procrastinate.contrib.django import app

from reports.exports import files


@app.task(name="reports.write_export")
def write_export(export_id: int) -> None:
    files.write_export(export_id)


@app.periodic(cron="23 * * * *")
@app.task(name="reports.remove_expired_exports", queueing_lock="remove_expired_exports")
def remove_expired_exports(timestamp: int) -> None:
    files.remove_expired_exports()
