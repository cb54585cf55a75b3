"""A seller's accounting program, and the numbered batches that were made for it."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.dates import MONTHS

from billing_portal.validators import validate_currency, validate_year
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, seller_key


class Program(models.TextChoices):
    XERO = "xero", "Xero"
    QUICKBOOKS = "quickbooks", "QuickBooks Online"
    DATEV = "datev", "DATEV"


def _between(lowest: int, highest: int) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(lowest), MaxValueValidator(highest)]


class AccountingSetup(Audited):
    """Its row lock keeps two batches from being made at once."""

    class DateOrder(models.TextChoices):
        DAY_FIRST = "day_first", "31/12/2026"
        MONTH_FIRST = "month_first", "12/31/2026"

    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("accounting_setups", on_delete=models.CASCADE)
    program = models.CharField(max_length=12, choices=Program.choices)
    currency = models.CharField(
        max_length=3, validators=[validate_currency], help_text="The one that the books are kept in, such as EUR."
    )
    starts_on = models.DateField(
        "first day",
        null=True,
        blank=True,
        validators=[validate_year],
        help_text="Nothing dated earlier is exported. If empty, everything is.",
    )
    takes_opening_balances = models.BooleanField(
        "export opening balances",
        default=False,
        help_text="What customers owed or held when they moved in. Leave this off if the books have it already.",
    )
    date_order = models.CharField("dates", max_length=12, choices=DateOrder.choices, default=DateOrder.DAY_FIRST)
    # Each has "account", "tax", "account_code" and "tax_code": see `exports.codes`.
    codes = models.JSONField(default=list, blank=True)

    # DATEV's alone.
    adviser_number = models.PositiveIntegerField(
        null=True, blank=True, validators=_between(1001, 9_999_999), help_text="Beraternummer."
    )
    client_number = models.PositiveIntegerField(
        null=True, blank=True, validators=_between(1, 99_999), help_text="Mandantennummer."
    )
    first_month = models.PositiveSmallIntegerField("the financial year starts in", choices=MONTHS, default=1)
    account_length = models.PositiveSmallIntegerField(
        default=4, validators=_between(4, 8), help_text="Sachkontenlänge. A debtor's number has one digit more."
    )
    debtor_numbers = models.JSONField(default=dict, blank=True)  # by tenant id, where it is not the usual one

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["seller", "program"], name="seller_sets_a_program_up_once")]

    def __str__(self) -> str:
        return self.get_program_display()


class AccountingBatch(models.Model):
    """Its files are kept in the row, so that they are committed, backed up and restored with the list of its items."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "setup__seller"

    setup = models.ForeignKey(AccountingSetup, on_delete=models.PROTECT, related_name="batches")
    number = models.PositiveIntegerField()
    first_day = models.DateField()
    last_day = models.DateField()
    documents = models.PositiveIntegerField()
    movements = models.PositiveIntegerField()  # of money
    totals = models.JSONField()  # see `exports.batches.totals_of`
    file_names = models.JSONField()
    archive = models.BinaryField()
    sha256 = models.CharField(max_length=64)
    created_at = models.DateTimeField()
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name_plural = "accounting batches"
        constraints = [models.UniqueConstraint(fields=["setup", "number"], name="batch_number_is_given_once")]

    def __str__(self) -> str:
        return f"{self.setup} batch {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("invoices:accounting-batch", args=[self.pk])


class Source(models.TextChoices):
    DOCUMENT = "document"
    ENTRY = "entry"
    COST = "cost"


class ExportedItem(models.Model):
    """One row for each, since ids and dates are not given in the order of committing: a bookmark would skip some."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "setup__seller"

    setup = models.ForeignKey(AccountingSetup, on_delete=models.PROTECT, related_name="items", db_index=False)
    batch = models.ForeignKey(AccountingBatch, on_delete=models.PROTECT, related_name="items")
    source = models.CharField(max_length=8, choices=Source.choices)
    source_id = models.BigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["setup", "source", "source_id"], name="item_is_exported_once")]

    def __str__(self) -> str:
        return f"{self.source} {self.source_id}"
