"""One run over a file of calls, and the column mappings that were confirmed for files."""

from datetime import timedelta
from typing import Self

from django.db import models
from django.utils import timezone

from cdrs.models.sources import Source
from tenants.isolation.classes import Isolation
from tenants.models import Tenant
from tenants.models.audit import Audited, AuditedQuerySet

_SILENCE_OF_A_DEAD_RUN = timedelta(minutes=10)


class ImportStatus(models.TextChoices):
    NEEDS_ANSWERS = "needs_answers", "Needs answers"
    PREVIEWING = "previewing", "Being checked"
    PREVIEWED = "previewed", "Not booked yet"
    QUEUED = "queued", "Queued"
    RUNNING = "running", "Running"
    FOLLOWING = "following", "Following"
    DONE = "done", "Done"
    FAILED = "failed", "Failed"
    UNDOING = "undoing", "Being undone"
    UNDONE = "undone", "Undone"


class CallImportQuerySet(models.QuerySet["CallImport"]):
    def standing(self) -> Self:
        return self.exclude(status__in=[ImportStatus.UNDOING, ImportStatus.UNDONE])


class CallImport(models.Model):
    isolation = Isolation.OPERATOR_ONLY

    name = models.CharField(max_length=255)
    tenant = models.ForeignKey(Tenant, null=True, on_delete=models.CASCADE, related_name="call_imports")
    source = models.ForeignKey(Source, null=True, on_delete=models.SET_NULL, related_name="imports")
    file = models.FileField(upload_to="call-imports/", max_length=255, blank=True)  # an upload, until it is read
    options = models.JSONField(default=dict)  # as cdrs.readers.ReadOptions takes them
    is_history = models.BooleanField(default=False)
    status = models.CharField(max_length=20, choices=ImportStatus.choices, default=ImportStatus.RUNNING)
    asked = models.JSONField(null=True)  # while it needs answers: see cdrs.intake.uploads.questions
    error = models.TextField(blank=True)
    # Written with each batch, so it is true even of a run that was killed.
    report = models.JSONField(default=dict)
    percent_read = models.PositiveSmallIntegerField(default=0)
    # Its calls lie between these ids, so finding them needs no index of its own.
    first_call_id = models.BigIntegerField(null=True)
    last_call_id = models.BigIntegerField(null=True)
    preview = models.JSONField(null=True)  # an upload's dry run, until it is booked
    # The column mapping that it was read with, and the fingerprint that this is remembered under.
    columns = models.TextField(blank=True, default="", db_default="")
    fingerprint = models.CharField(max_length=255, blank=True, default="", db_default="")
    # False for an import of release 0.1.0, which only counted them.
    lists_its_duplicates = models.BooleanField(default=True, db_default=False)
    undo_reason = models.CharField(max_length=255, blank=True)
    undo_report = models.JSONField(null=True)  # as cdrs.repairs.handing_over.UndoReport
    created_by = models.CharField(max_length=300)
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)

    objects = CallImportQuerySet.as_manager()

    class Meta:
        verbose_name = "import"

    def __str__(self) -> str:
        return f"Import {self.pk} ({self.name})"

    @property
    def is_undone(self) -> bool:
        return self.status in (ImportStatus.UNDOING, ImportStatus.UNDONE)

    @property
    def was_interrupted(self) -> bool:
        return self.status == ImportStatus.RUNNING and timezone.now() - self.updated_at > _SILENCE_OF_A_DEAD_RUN

    @property
    def is_at_work(self) -> bool:
        working = (ImportStatus.PREVIEWING, ImportStatus.QUEUED, ImportStatus.RUNNING, ImportStatus.UNDOING)
        return self.status in working and not self.was_interrupted

    @property
    def stored_nothing(self) -> bool:
        return self.status == ImportStatus.DONE and self.first_call_id is None and not self.report.get("stored")


class ColumnMapping(Audited):
    isolation = Isolation.OPERATOR_ONLY

    fingerprint = models.CharField(max_length=255, unique=True)  # of a table's header
    columns = models.TextField()
    # Release 0.1.0 kept neither. They are filled in when the mapping is next used.
    headers = models.JSONField(null=True)
    name = models.CharField(max_length=255, blank=True, default="", db_default="")  # of the first file read with it
    # An import that used it was undone. A page then asks again; a command or program goes on, with a warning.
    is_in_doubt = models.BooleanField(default=False, db_default=False)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.columns
