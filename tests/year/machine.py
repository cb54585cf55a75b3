"""What a story cannot do through the API: move the clock, and be the job worker."""

import json
from datetime import timedelta

from django.db import connection
from django.utils import timezone
from procrastinate.contrib.django import app

_TAKE_JOB = """
    DELETE FROM procrastinate_jobs
    WHERE id = (SELECT min(id) FROM procrastinate_jobs WHERE status = 'todo')
    RETURNING task_name, args::text
"""


class Machine:
    def __init__(self, monkeypatch, stripe):
        app.perform_import_paths()
        self.stripe, self.now = stripe, timezone.now()
        monkeypatch.setattr(timezone, "now", lambda: self.now)

    def move_clock(self, moment):
        self.now = moment

    def finish_step(self):
        self.run_jobs()
        self.now += timedelta(minutes=1)

    def run_periodic(self, *names):
        for name in names:
            (task,) = [task for path, task in app.tasks.items() if path.endswith(f".{name}")]
            task(timestamp=int(self.now.timestamp()))
        self.run_jobs()

    def run_jobs(self):
        while True:
            with connection.cursor() as cursor:
                cursor.execute(_TAKE_JOB)
                job = cursor.fetchone()
            if not job:
                return
            app.tasks[job[0]](**json.loads(job[1]))
