from procrastinate.contrib.django import app

from rating.builds import rebuilding
from rating.imports import notices, uploads


@app.task(name=uploads.ADVANCE_TASK)
def advance_import(import_id: int) -> None:
    uploads.advance(import_id)


@app.periodic(cron="* * * * *")
@app.task(queueing_lock="send_price_notices")
def send_price_notices(timestamp: int) -> None:
    notices.send_due_notices()


@app.periodic(cron="* * * * *")
@app.task(queueing_lock="rebuild_decks")
def rebuild_decks(timestamp: int) -> None:
    rebuilding.rebuild_due_decks()


@app.periodic(cron="41 3 * * *")
@app.task(queueing_lock="discard_forgotten_rate_imports")
def discard_forgotten_imports(timestamp: int) -> None:
    uploads.discard_forgotten_imports()
    uploads.delete_stray_files()
