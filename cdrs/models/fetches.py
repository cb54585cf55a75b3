"""How far fetching from each source has got."""

from typing import Self

from django.db import models

from cdrs.models.imports import CallImport, ImportStatus
from cdrs.models.sources import Source
from tenants.isolation.classes import Isolation


class FetchProgress(models.Model):
    """Apart from the settings, so that saving those cannot put back an older position."""

    position = models.JSONField(default=dict)  # see cdrs.fetching.fetch
    tried_at = models.DateTimeField(null=True)
    succeeded_at = models.DateTimeField(null=True)
    newest_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True)
    failing_since = models.DateTimeField(null=True)
    warnings = models.JSONField(default=list)

    class Meta:
        abstract = True


class FetchState(FetchProgress):
    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    source = models.OneToOneField(Source, primary_key=True, on_delete=models.CASCADE, related_name="fetch_state")

    def __str__(self) -> str:
        return f"Fetching from source {self.pk}"

    @classmethod
    def of(cls, source: Source) -> "FetchState":
        return getattr(source, "fetch_state", None) or cls(source_id=source.pk)


class FetchedImportQuerySet(models.QuerySet["FetchedImport"]):
    def undone(self) -> Self:
        return self.filter(call_import__status__in=[ImportStatus.UNDOING, ImportStatus.UNDONE])


class FetchedImport(models.Model):
    """An import that a fetch made. Once that is undone, this stays until a fetch has gone back for its calls."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    call_import = models.OneToOneField(CallImport, primary_key=True, on_delete=models.CASCADE, related_name="fetched")
    source = models.ForeignKey(Source, on_delete=models.CASCADE, related_name="fetched_imports")
    position = models.JSONField()  # as it was when the import began

    objects = FetchedImportQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Fetched import {self.pk}"


class FetchedRows(models.Model):
    """Rows of a table that an import took, kept while an overlap may read them again."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    fetched_import = models.ForeignKey(FetchedImport, on_delete=models.CASCADE, related_name="rows")
    # By the table's own clock, which may be local time.
    since = models.DateTimeField()
    before = models.DateTimeField()
    digests = models.BinaryField()

    class Meta:
        verbose_name_plural = "fetched rows"

    def __str__(self) -> str:
        return f"Rows of import {self.fetched_import_id}"


class SeenFile(models.Model):
    """A file in a folder, as it was when it was last looked at."""

    name = models.CharField(max_length=255)
    stamp = models.CharField(max_length=60, blank=True)  # its size and time, once it needs no further look
    digest = models.CharField(max_length=64, blank=True)  # of what was last read
    waiting_stamp = models.CharField(max_length=60, blank=True)  # while it may still be written to
    unchanged_since = models.DateTimeField(null=True)
    waiting_since = models.DateTimeField(null=True)
    problem = models.TextField(blank=True)
    taken_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


class FetchedFile(SeenFile):
    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    source = models.ForeignKey(Source, on_delete=models.CASCADE, related_name="fetched_files", db_index=False)
    fetched_import = models.ForeignKey(FetchedImport, null=True, on_delete=models.CASCADE, related_name="files")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["source", "name"], name="fetched_file_is_noted_once")]
