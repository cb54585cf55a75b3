from procrastinate.contrib.django import app

from payments.dunning import chasing


@app.periodic(cron="40 * * * *")
@app.task(queueing_lock="chase_debtors", lock="send_documents")
def chase_debtors(timestamp: int) -> None:
    chasing.chase_debtors()
