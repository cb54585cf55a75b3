"""What an import held that another import's calls or rows stand for, so that undoing that one loses nothing."""

from django.contrib.postgres.fields import ArrayField
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models.functions import Now

from cdrs.models.imports import CallImport
from cdrs.models.sources import Source
from cdrs.record import MAX_TEXT_LENGTH
from tenants.isolation.classes import Isolation
from tenants.models import Tenant


class AlsoHeld(models.Model):
    """The stored calls that one batch of an import repeated exactly.

    They are kept as spans of ids, so that importing a growing file every hour adds next to nothing.
    """

    isolation = Isolation.OPERATOR_ONLY

    call_import = models.ForeignKey(CallImport, on_delete=models.CASCADE, related_name="+")
    first_call_id = models.BigIntegerField()
    last_call_id = models.BigIntegerField(db_index=True)
    spans = models.JSONField()  # [[first id, last id], ...], ascending

    def __str__(self) -> str:
        return f"Calls {self.first_call_id} to {self.last_call_id}, in import {self.call_import_id}"


class SpareRow(models.Model):
    """A row that would be in the inbox, or be billed otherwise, if another import had not come first or replaced it."""

    isolation = Isolation.OPERATOR_ONLY

    reading = models.CharField(max_length=32, unique=True, db_collation="C")  # a digest: imports share equal rows
    import_ids = ArrayField(models.BigIntegerField())  # that brought it; 0 stands for a switch that posted it
    identity = models.CharField(max_length=32, db_index=True, db_collation="C")  # as its WaitingRow has it
    uuid = models.CharField(max_length=MAX_TEXT_LENGTH, db_index=True, db_collation="C")
    source = models.ForeignKey(Source, null=True, on_delete=models.CASCADE, related_name="spare_rows")
    tenant = models.ForeignKey(Tenant, null=True, on_delete=models.CASCADE, related_name="spare_rows")
    started_at = models.DateTimeField(null=True)
    rest = models.JSONField(encoder=DjangoJSONEncoder)  # its WaitingRow's other columns
    created_at = models.DateTimeField(db_default=Now())

    def __str__(self) -> str:
        return self.uuid or self.identity
