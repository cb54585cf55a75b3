from django.db import models

from tenants.isolation.classes import Isolation


class BooksCheck(models.Model):
    """One run of the books check, with the faults that each part found."""

    isolation = Isolation.OPERATOR_ONLY

    started_at = models.DateTimeField()
    finished_at = models.DateTimeField()
    parts = models.JSONField()  # a list of {"name": ..., "faults": [...]}
    fault_count = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"Books check of {self.started_at:%Y-%m-%d %H:%M}"

    @property
    def faults(self) -> list[str]:
        return [fault for part in self.parts for fault in part["faults"]]
