"""Where a supplier's decks and bills come from by themselves, and what has come."""

from datetime import datetime, timedelta

from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.validators import ArrayMaxLengthValidator
from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from billing_portal.validators import validate_country, validate_time_zone
from cdrs.models.fetch_settings import FetchSettings
from cdrs.models.fetches import FetchProgress, SeenFile
from rating.models import RateImport, Supplier
from reports.models.reconciliation import Reconciliation
from tenants.isolation.classes import Isolation
from tenants.models.audit import AuditedQuerySet

MAX_SENDERS = 20

_SENDER = RegexValidator(
    r"\A[A-Za-z0-9._%+'=-]*@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+\Z",
    "Write a sender like rates@carrier.example, or @carrier.example for anyone there.",
)


def a_week_ago() -> datetime:
    return timezone.now().replace(minute=0, second=0, microsecond=0) - timedelta(days=7)


class SupplierFeed(FetchSettings):
    isolation = Isolation.OPERATOR_ONLY
    seller_path = None
    fetch_settings = (*FetchSettings.fetch_settings, "senders", "timezone", "country")

    class Kind(models.TextChoices):
        DECKS = "decks", "Decks by email"
        BILLS = "bills", "Bills from a folder"

    supplier = models.ForeignKey(Supplier, on_delete=models.CASCADE, related_name="feeds")
    kind = models.CharField(max_length=10, choices=Kind.choices)
    fetch_url = models.CharField(
        "address",
        max_length=2000,
        help_text="For decks, like imaps://rates@example.com@mail.example.com/INBOX. "
        "For bills, like sftp://billing@carrier.example/bills/*.csv or file:///srv/bills.",
    )
    fetch_since = models.DateTimeField(
        "since", null=True, blank=True, default=a_week_ago, help_text="Older mail or files are left."
    )
    fetch_every_minutes = models.PositiveSmallIntegerField(
        "minutes between fetches",
        default=15,
        validators=[MaxValueValidator(1440)],
        help_text="With 0, it is fetched only by hand.",
    )
    senders = ArrayField(
        models.CharField(max_length=254, validators=[_SENDER]),
        default=list,
        blank=True,
        validators=[ArrayMaxLengthValidator(MAX_SENDERS)],
        help_text="Whose mail holds its decks, such as rates@carrier.example, or @carrier.example for anyone there.",
    )
    timezone = models.CharField(
        "time zone", max_length=100, blank=True, validators=[validate_time_zone], help_text="Of the times in its bills."
    )
    country = models.CharField(
        max_length=2, blank=True, validators=[validate_country], help_text="Such as GB, if bills have national numbers."
    )

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.supplier}: {self.get_kind_display().lower()}"

    def get_absolute_url(self) -> str:
        return reverse("supplier-feeds:detail", args=[self.pk])


class FeedState(FetchProgress):
    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    feed = models.OneToOneField(SupplierFeed, primary_key=True, on_delete=models.CASCADE, related_name="state")

    def __str__(self) -> str:
        return f"Fetching from feed {self.pk}"

    @classmethod
    def of(cls, feed: SupplierFeed) -> "FeedState":
        return getattr(feed, "state", None) or cls(feed_id=feed.pk)


class FeedFile(SeenFile):
    """A bill in a folder, or an attachment. It outlives what was made of it, which is therefore not made again."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    feed = models.ForeignKey(SupplierFeed, on_delete=models.CASCADE, related_name="files")
    sender = models.CharField(max_length=254, blank=True)
    rate_import = models.OneToOneField(RateImport, null=True, on_delete=models.SET_NULL, related_name="attachment")
    bill = models.ForeignKey(Reconciliation, null=True, on_delete=models.SET_NULL, related_name="feed_files")
