"""Jobs that leave a trace of each run in the table `job_runs`, which the test makes."""

import os

from django.db import connection
from procrastinate.contrib.django import app


def note_run(job, tick=None):
    with connection.cursor() as cursor:
        cursor.execute("INSERT INTO job_runs VALUES (%s, %s, %s)", [job, tick, os.getpgrp()])


@app.periodic(cron="* * * * * *")
@app.task(name="every_second")
def every_second(timestamp):
    note_run("every_second", timestamp)


@app.task(name="held_up")
def held_up():
    note_run("started")
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(1)")
    note_run("finished")
