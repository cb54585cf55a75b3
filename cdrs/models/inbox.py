"""Rows that could not be stored as calls. A stored call without a price waits in the calls table itself."""

from datetime import UTC, datetime

from django.db import models
from django.db.models.functions import Coalesce, Now

from cdrs.models.imports import CallImport
from cdrs.models.sources import Source
from cdrs.record import MAX_TEXT_LENGTH
from tenants.isolation.classes import Isolation
from tenants.models import Tenant

# A row that could not be read has no time, so it may belong to any period.
WAITING_SINCE = Coalesce("started_at", models.Value(datetime(1970, 1, 1, tzinfo=UTC)))


class WaitingCause(models.TextChoices):
    NO_TENANT = "no_tenant", "No tenant"
    IN_THE_FUTURE = "in_the_future", "In the future"
    TOO_LONG = "too_long", "Over 24 hours long"
    UNREADABLE = "unreadable", "Unreadable"
    CONFLICT = "conflict", "Differs from the stored call"


class WaitingRow(models.Model):
    isolation = Isolation.OPERATOR_ONLY

    # A digest of where it came from and what it is, so that a file that is sent again adds nothing.
    identity = models.CharField(max_length=32, unique=True, db_collation="C")
    cause = models.CharField(max_length=20, choices=WaitingCause.choices)
    source = models.ForeignKey(Source, null=True, on_delete=models.CASCADE, related_name="waiting_rows")
    tenant = models.ForeignKey(Tenant, null=True, on_delete=models.CASCADE, related_name="waiting_rows")
    call_import = models.ForeignKey(CallImport, null=True, on_delete=models.CASCADE, related_name="waiting_rows")
    # For a call without a tenant: the best thing to make a rule of.
    clue = models.CharField(max_length=20, blank=True)
    clue_value = models.CharField(max_length=MAX_TEXT_LENGTH, blank=True)
    from_switch = models.BooleanField(default=True)
    line = models.PositiveIntegerField()
    reason = models.TextField()
    raw = models.TextField()
    record = models.JSONField(null=True)  # null for a row that could not be read
    started_at = models.DateTimeField(null=True)
    talk_seconds = models.PositiveIntegerField(default=0)
    dismissed_at = models.DateTimeField(null=True)
    # A conflict that was billed under an id of its own. It is kept, dismissed, so that a repeat gets that id too.
    is_separate_call = models.BooleanField(default=False, db_default=False)
    created_at = models.DateTimeField(db_default=Now())

    class Meta:
        indexes = [models.Index(WAITING_SINCE, condition=models.Q(dismissed_at=None), name="waiting_row_by_time")]

    def __str__(self) -> str:
        return self.reason


class InboxTally(models.Model):
    """A group's size is the sum of its rows here, so that no page reads the inbox itself. See `sql/inbox_tally.sql`."""

    isolation = Isolation.OPERATOR_ONLY

    is_stored = models.BooleanField()  # calls without a price, and not waiting rows
    is_dismissed = models.BooleanField()
    cause = models.TextField(null=True)
    tenant_id = models.BigIntegerField(null=True)
    source_id = models.BigIntegerField(null=True)
    prefix = models.TextField(null=True)
    clue = models.TextField()
    clue_value = models.TextField()
    count = models.BigIntegerField()
    seconds = models.BigIntegerField()

    def __str__(self) -> str:
        return f"{self.count:+} {self.cause}"
