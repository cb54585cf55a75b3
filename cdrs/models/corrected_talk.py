from django.db import models

from cdrs.models.calls import Cdr
from tenants.isolation.classes import Isolation


class CorrectedTalk(models.Model):
    """The talk time that a call is to be billed for, where its record is wrong. Every later re-rating uses it.

    The record itself stays, so its file cannot bill it again.
    """

    isolation = Isolation.OPERATOR_ONLY

    call = models.OneToOneField(
        Cdr, primary_key=True, on_delete=models.DO_NOTHING, related_name="corrected_talk", db_constraint=False
    )
    seconds = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"{self.seconds} s for call {self.call_id}"
