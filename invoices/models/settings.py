"""What a seller sets: its own details, each tenant's, tax rates, numbering and commission."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.validators import ArrayMaxLengthValidator
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models

from billing_portal.errors import Refusal
from billing_portal.ui.formats import day, percent
from billing_portal.validators import validate_currency, validate_year
from invoices.models.parties import MOST_RECIPIENTS, InvoiceFormat, Language, PartyDetails, text_field
from invoices.tax.categories import EXEMPTION_REASONS, TaxCategory, TaxTreatment
from invoices.tax.identifiers import clean_bank_account
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Partner, Tenant, seller_key
from tenants.models.sellers import SellerSettings

LARGEST_SERIAL = 10**12
_PERCENT_RANGE = [MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(100))]


def percent_text(value: Decimal) -> str:
    """With the places that it has: 20%, 9.975%."""
    return percent(value, len(f"{value.normalize():f}".partition(".")[2]))


class InvoiceSettings(PartyDetails, SellerSettings):
    class Paper(models.TextChoices):
        A4 = "a4", "A4"
        LETTER = "us-letter", "US Letter"

    isolation = Isolation.OPERATOR_ONLY

    legal_name = models.CharField(max_length=255, blank=True, help_text="If empty, the portal's name is used.")
    tax_id = models.CharField("tax ID", max_length=50, blank=True)
    address = models.TextField(max_length=500, blank=True)
    payment_instructions = models.TextField(max_length=1000, blank=True, help_text="Such as your bank details.")
    # {"EUR": "IBAN …"}: printed on documents in that currency, in place of the above.
    payment_instructions_by_currency = models.JSONField(default=dict, db_default={}, blank=True)
    email = models.EmailField(blank=True, help_text="Printed on documents. Replies go here.")
    contact_name = text_field(100, help_text="Who answers questions about an invoice.")
    phone = text_field(40)
    registration_number = text_field(50, "company number", help_text="In the trade register, such as a SIREN.")
    iban = text_field(42, "IBAN")
    bic = text_field(11, "BIC")
    tax_currency = text_field(
        3, validators=[validate_currency], help_text="That of your tax returns. If empty, your country's."
    )
    footer = models.CharField(max_length=200, blank=True, help_text="On every page, such as a company number.")
    payment_days = models.PositiveSmallIntegerField("days to pay", default=14, validators=[MaxValueValidator(365)])
    paper = models.CharField(max_length=10, choices=Paper.choices, default=Paper.A4)
    billing_day = models.PositiveSmallIntegerField(
        "bill last month on day",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(28)],
        help_text="1 to 28. If empty, you start each run yourself.",
    )
    reminder_days = models.PositiveSmallIntegerField(
        "days between reminders",
        null=True,
        blank=True,
        default=7,
        validators=[MinValueValidator(1), MaxValueValidator(365)],
        help_text="An overdue invoice gets three at most. If empty, none is sent.",
    )
    issues_on_schedule = models.BooleanField(
        "issue scheduled drafts", default=False, help_text="A draft with a warning still waits for you."
    )
    sends_email = models.BooleanField("email each document when it is issued", default=True)

    objects = AuditedQuerySet.as_manager()

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.iban, self.bic = clean_bank_account(self.iban, self.bic)
        super().save(*args, **kwargs)


class Numbering(SellerSettings):
    """A seller's one series for every kind of document. Its row lock is what keeps the series free of gaps."""

    isolation = Isolation.OPERATOR_ONLY
    unaudited_fields = Audited.unaudited_fields | {"last_serial"}

    pattern = models.CharField(
        max_length=40,
        default="INV-{number}",
        validators=[
            RegexValidator(
                r"^(?:[A-Za-z0-9 ./_#-]|\{year\}|\{month\})*\{number\}(?:[A-Za-z0-9 ./_#-]|\{year\}|\{month\})*\Z",
                "Use {number} once. Around it may stand {year}, {month}, A to Z, digits, spaces and . / _ # -",
            )
        ],
        help_text="With {number}, and {year} or {month} if you like: INV-{year}-{number}.",
    )
    digits = models.PositiveSmallIntegerField(
        default=5, validators=[MinValueValidator(1), MaxValueValidator(12)], help_text="With 5, number 42 is 00042."
    )
    first_serial = models.BigIntegerField(
        "first number", default=1, validators=[MinValueValidator(1), MaxValueValidator(LARGEST_SERIAL)]
    )
    last_serial = models.BigIntegerField(null=True, editable=False)
    is_paused = models.BooleanField(default=False, editable=False)
    # Each [first, last] was sent to customers after the backup that this database was restored from.
    lost_serials = models.JSONField(default=list, editable=False)

    objects = AuditedQuerySet.as_manager()

    @property
    def next_serial(self) -> int:
        return self.first_serial if self.last_serial is None else self.last_serial + 1


class TaxRate(Audited):
    """A later rate of the same name replaces it from that one's first day: see `tax.schedule`."""

    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("tax_rates", on_delete=models.CASCADE)
    name = models.CharField(max_length=50, help_text="As it is printed: VAT, GST, QST.")
    percent = models.DecimalField(max_digits=7, decimal_places=4, validators=_PERCENT_RANGE)
    is_standard = models.BooleanField(
        "standard rate", default=True, help_text="Applies to every tenant that has no rates or exemption of its own."
    )
    category = models.CharField(
        max_length=2,
        choices=TaxCategory.choices,
        default="S",
        db_default="S",
        help_text="For e-invoices and the tax report. It matters only at 0%.",
    )
    valid_from = models.DateField(
        "first day", null=True, blank=True, validators=[validate_year], help_text="If empty, it has always applied."
    )
    valid_until = models.DateField(
        "last day",
        null=True,
        blank=True,
        validators=[validate_year],
        help_text="If empty, it applies until a later rate of the same name begins.",
    )

    objects = AuditedQuerySet.as_manager()

    class Meta:
        ordering = ["name", models.F("valid_from").asc(nulls_first=True)]
        constraints = [
            models.UniqueConstraint(fields=["seller", "name", "valid_from"], name="tax_changes_once_a_day"),
            models.UniqueConstraint(
                fields=["seller", "name"], condition=models.Q(valid_from=None), name="tax_has_one_undated_rate"
            ),
        ]

    def __str__(self) -> str:
        since = f" from {day(self.valid_from)}" if self.valid_from else ""
        until = f" until {day(self.valid_until)}" if self.valid_until else ""
        return f"{self.name} {percent_text(Decimal(self.percent))}{since}{until}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.category = self.category_in_effect
        for field, problem in self._problems().items():
            raise Refusal(problem, field=field)
        super().save(*args, **kwargs)

    def clean(self) -> None:
        if self.percent is not None and (problems := self._problems()):
            raise ValidationError(problems)

    @property
    def starts_on(self) -> date:
        return self.valid_from or date.min

    @property
    def category_in_effect(self) -> str:
        """Between taxed and zero-rated, the percentage decides."""
        return str(
            self.category if self.category in EXEMPTION_REASONS else TaxCategory.usual_for(Decimal(self.percent))
        )

    def _problems(self) -> dict[str, str]:
        same = TaxRate.objects.filter(seller=self.seller_id, name=self.name, valid_from=self.valid_from)
        if same.exclude(pk=self.pk).exists():
            remedy = "Choose another name or, for a change of rate, another first day."
            return {"name": f"A tax rate with this name already exists. {remedy}"}
        if self.valid_until and self.valid_until < self.starts_on:
            return {"valid_until": "The rate ends before it starts. Swap the two days."}
        if self.category in EXEMPTION_REASONS and Decimal(self.percent):
            return {"category": f"“{self.get_category_display()}” charges no tax. Give 0%, or choose “Taxed”."}
        return {}


class BillingProfile(PartyDetails, Audited):
    """How one tenant is invoiced. A tenant without one gets these defaults."""

    isolation = Isolation.SCOPED

    tenant = models.OneToOneField(Tenant, primary_key=True, on_delete=models.CASCADE, related_name="billing_profile")
    legal_name = models.CharField(max_length=255, blank=True, help_text="If empty, the tenant's name is used.")
    address = models.TextField(max_length=500, blank=True)
    tax_id = models.CharField("tax ID", max_length=50, blank=True)
    reference = models.CharField(max_length=100, blank=True, help_text="The customer's own, such as an order number.")
    payment_days = models.PositiveSmallIntegerField(
        "days to pay", null=True, blank=True, validators=[MaxValueValidator(365)], help_text="If empty, your usual."
    )
    payment_terms = text_field(300, help_text="Printed on invoices, such as interest on late payment.")
    language = models.CharField(max_length=2, choices=Language.choices, default="en", db_default="en")
    recipients = ArrayField(
        models.EmailField(),
        default=list,
        db_default=[],
        blank=True,
        validators=[ArrayMaxLengthValidator(MOST_RECIPIENTS)],
        help_text="Who is emailed its documents, separated by commas. If empty, the tenant's own address.",
    )
    invoice_format = models.CharField(
        "emailed as", max_length=10, choices=InvoiceFormat.choices, default="pdf", db_default="pdf"
    )
    tax_treatment = models.CharField("tax", max_length=20, choices=TaxTreatment.choices, default=TaxTreatment.STANDARD)
    tax_rates = models.ManyToManyField(TaxRate, blank=True, related_name="profiles")
    tax_note = models.CharField(
        max_length=300, blank=True, help_text="Printed under the total, such as the ground for an exemption."
    )

    objects = AuditedQuerySet.as_manager()

    @staticmethod
    def ties_to_seller(profiles: "models.QuerySet[BillingProfile]") -> str | None:
        has_rates = profiles.filter(tax_rates__isnull=False).exists()
        return "Take its seller's tax rates out of its billing details first." if has_rates else None


class CommissionRate(Audited):
    """Dated, so that a new percentage leaves earlier months' statements as they were."""

    isolation = Isolation.OPERATOR_ONLY
    partner_path = "partner"

    partner = models.ForeignKey(Partner, on_delete=models.CASCADE, related_name="commission_rates")
    first_month = models.DateField()
    percent = models.DecimalField(max_digits=7, decimal_places=4, validators=_PERCENT_RANGE)
    includes_rentals = models.BooleanField(default=False, db_default=False)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["partner", "first_month"], name="partner_has_one_commission_a_month")
        ]
