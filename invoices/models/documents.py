from decimal import Decimal
from itertools import repeat
from typing import Any, Self

from django.db import connection, models
from django.db.models import F, Q
from django.urls import reverse

from billing_portal.languages import say
from invoices.documents.lines import Line
from invoices.documents.periods import Period, today
from invoices.models.runs import BillingRun
from invoices.tax.arithmetic import Tax
from invoices.tax.categories import Taxation
from tenants.isolation.classes import Isolation
from tenants.models import Partner, Stamped, Tenant, seller_key
from tenants.viewer import Viewer


def money_field(**options: Any) -> "models.DecimalField[Any, Any]":
    """An amount in whole minor units, of which no currency has more than three places."""
    return models.DecimalField(max_digits=18, decimal_places=3, **options)


def receipt_key(top_up_id: object) -> str:
    return f"top-up:{top_up_id}"


def next_document_id() -> int:
    """For a document whose id is needed before it is stored."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT nextval(pg_get_serial_sequence('invoices_invoice', 'id'))")
        return int(cursor.fetchone()[0])


class DocumentKind(models.TextChoices):
    INVOICE = "invoice", "Invoice"
    STATEMENT = "statement", "Statement"  # a prepaid tenant's period
    RECEIPT = "receipt", "Tax receipt"  # a prepaid tenant's top-up
    CREDIT_NOTE = "credit_note", "Credit note"


PERIOD_KINDS = (DocumentKind.INVOICE, DocumentKind.STATEMENT)
IS_FOR_A_TOP_UP = Q(kind=DocumentKind.RECEIPT) | Q(corrects__kind=DocumentKind.RECEIPT)


class InvoiceStatus(models.TextChoices):
    DRAFT = "draft", "Draft"
    ISSUED = "issued", "Issued"
    OVERDUE = "overdue", "Overdue"
    PAID = "paid", "Paid"
    CREDITED = "credited", "Credited"
    WRITTEN_OFF = "written_off", "Written off"


class Delivery(models.TextChoices):
    WAITING = "waiting", "Waiting to be sent"
    SENT = "sent", "Sent"
    FAILED = "failed", "Not sent"


_TONES = {
    InvoiceStatus.ISSUED: "info",
    InvoiceStatus.OVERDUE: "bad",
    InvoiceStatus.PAID: "good",
    InvoiceStatus.WRITTEN_OFF: "warning",
}


class InvoiceQuerySet(models.QuerySet["Invoice"]):
    def drafts(self) -> Self:
        return self.filter(serial__isnull=True)

    def issued(self) -> Self:
        return self.filter(serial__isnull=False)

    def for_periods(self) -> Self:
        return self.filter(kind__in=PERIOD_KINDS).made_here()

    def brought_over(self) -> Self:
        return self.filter(serial__lt=0)

    def made_here(self) -> Self:
        return self.exclude(serial__lt=0)

    def unpaid(self) -> Self:
        return self.filter(amount_due__gt=0)

    def overdue(self) -> Self:
        return self.unpaid().filter(due_on__lt=today())

    def with_status(self, status: str) -> Self:
        credited = Q(credited__gt=0, credited=F("total"))
        written_off = Q(written_off__gt=0, amount_due=0) & ~credited
        paid = Q(kind=DocumentKind.INVOICE, total__gt=0, amount_due=0, written_off=0) & ~credited
        overdue = Q(amount_due__gt=0, due_on__lt=today())
        if status == InvoiceStatus.DRAFT:
            return self.drafts()
        rules = {"credited": credited, "paid": paid, "overdue": overdue, "written_off": written_off}
        rules["issued"] = ~(credited | paid | overdue | written_off)
        return self.issued().filter(rules[status])

    def visible_to(self, viewer: Viewer) -> Self:
        return viewer.rows(self)

    def without_lines(self) -> Self:
        return self.defer("stored_lines", "line_facts")


class Invoice(Stamped):
    """A document of any kind. Amounts are positive where the tenant pays, so a credit note's are negative.

    Once it has a number, `sql/frozen_documents.sql` lets only the last group of fields change.
    """

    isolation = Isolation.SCOPED
    operator_only_columns = ("partner_id", "run_id", "warnings", "email_problem")
    fixes_tenant_currency = True

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="invoices")
    issuer = seller_key("invoices")  # its tenant's seller. `seller` holds the details that were printed.
    kind = models.CharField(max_length=12, choices=DocumentKind.choices)
    run = models.ForeignKey(BillingRun, null=True, on_delete=models.PROTECT, related_name="invoices")
    corrects = models.ForeignKey("self", null=True, on_delete=models.PROTECT, related_name="credit_notes")
    reason = models.CharField(max_length=255, blank=True)
    idempotency_key = models.CharField(max_length=255, null=True)
    # Of a credit note: what was asked for, by which a repeat is told from a conflict. Null in release 0.1.0's.
    request_digest = models.CharField(max_length=32, null=True)
    first_day = models.DateField()
    last_day = models.DateField()
    time_zone = models.CharField(max_length=100)
    currency = models.CharField(max_length=3)

    stored_lines = models.JSONField()
    # For each line, its kind and figures: see `documents.line_facts`. Null in release 0.1.0's documents.
    line_facts = models.JSONField(null=True)
    # Read it through `documents.snapshot`. Null in release 0.1.0's documents.
    snapshot = models.JSONField(null=True)
    stored_taxes = models.JSONField(default=list)
    tax_note = models.TextField(blank=True)
    subtotal = money_field()
    # The part of the subtotal that is paid with money which was taxed before, at a top-up or by Paddle.
    taxed_before = money_field(default=0)
    tax = money_field()
    total = money_field()
    # A statement's rows from the opening to the closing balance, each [text, millionths].
    balance_rows = models.JSONField(default=list)
    warnings = models.JSONField(default=list, null=True)

    # In millionths, as in the ledger.
    exact_subtotal = models.BigIntegerField(default=0)
    net_usage = models.BigIntegerField(default=0)
    closing_credit = models.BigIntegerField(default=0)  # the sum of every entry covered so far
    debt = models.BigIntegerField(default=0)  # what the document adds to what the tenant must have paid

    # The entries that a period's document covers: see `coverage.Span`. A credit note has no `ends_at`, and its own
    # entries begin at `first_sequence`.
    ends_at = models.DateTimeField(null=True)
    last_sequence = models.BigIntegerField(default=0)
    previous_ends_at = models.DateTimeField(null=True)
    previous_sequence = models.BigIntegerField(default=0)
    first_sequence = models.BigIntegerField(default=1)
    next_first_sequence = models.BigIntegerField(default=1)
    drafted_at = models.DateTimeField()

    # Set by issuing.
    serial = models.BigIntegerField(null=True)  # below zero on another system's: see `receivables.brought_over`
    number = models.CharField(max_length=80, null=True)
    issued_on = models.DateField(null=True)
    due_on = models.DateField(null=True)
    due_when_issued = money_field(default=0)
    seller = models.JSONField(default=dict)
    buyer = models.JSONField(default=dict)
    partner = models.ForeignKey(Partner, null=True, on_delete=models.PROTECT, related_name="invoices")

    # What happens to it afterwards.
    amount_due = money_field(default=0)
    credited = money_field(default=0)
    written_off = money_field(default=0, db_default=0)
    pdf_name = models.CharField(max_length=200, blank=True)
    delivery = models.CharField(max_length=10, choices=Delivery.choices, blank=True)
    emailed_at = models.DateTimeField(null=True)
    email_problem = models.TextField(null=True)
    reminders_sent = models.PositiveSmallIntegerField(default=0)
    reminded_on = models.DateField(null=True)

    objects = InvoiceQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["tenant"], condition=Q(serial=None, kind__in=PERIOD_KINDS), name="tenant_has_one_draft"
            ),
            models.UniqueConstraint(
                fields=["tenant", "previous_ends_at"],
                condition=Q(kind__in=PERIOD_KINDS, previous_ends_at__isnull=False),
                name="invoice_has_one_successor",
            ),
            models.UniqueConstraint(fields=["tenant", "idempotency_key"], name="document_key_is_used_once"),
            models.UniqueConstraint(fields=["issuer", "serial"], name="seller_gives_a_serial_once"),
            models.UniqueConstraint(fields=["number", "issuer"], name="seller_gives_a_number_once"),
            models.CheckConstraint(condition=Q(total=F("subtotal") + F("tax")), name="total_is_subtotal_and_tax"),
        ]
        indexes = [
            models.Index(fields=["due_on"], condition=Q(amount_due__gt=0), name="invoice_unpaid"),
            models.Index(fields=["serial"], condition=Q(delivery="waiting"), name="invoice_to_send"),
            models.Index(fields=["tenant"], condition=Q(email_problem__isnull=False), name="invoice_not_sent"),
            models.Index(fields=["issued_on"], name="document_by_day_of_issue"),
        ]

    def __str__(self) -> str:
        kind = self.get_kind_display()
        return f"{kind} {self.number}" if self.number else f"Draft {kind.lower()}"

    @property
    def title(self) -> str:
        """In the language being spoken. `str` stays English, as entries and the audit log keep it."""
        return f"{say(self.get_kind_display())} {self.number}" if self.number else str(self)

    def get_absolute_url(self) -> str:
        return reverse("invoices:detail", args=[self.pk])

    @classmethod
    def narrow_for(cls, viewer: Viewer, invoices: InvoiceQuerySet) -> InvoiceQuerySet:
        return invoices if viewer.is_staff else invoices.issued()

    @property
    def is_draft(self) -> bool:
        return self.serial is None

    @property
    def is_brought_over(self) -> bool:
        return self.serial is not None and self.serial < 0

    @property
    def takes_credit_notes(self) -> bool:
        return not self.is_draft and not self.is_brought_over and self.kind != DocumentKind.CREDIT_NOTE

    @property
    def period(self) -> Period:
        return Period(self.first_day, self.last_day)

    @property
    def lines(self) -> list[Line]:
        return [Line(*line) for line in self.stored_lines]

    @property
    def lines_with_facts(self) -> list[tuple[Line, dict[str, Any]]]:
        return list(zip(self.lines, self.line_facts or repeat({}), strict=False))

    @property
    def taxes(self) -> list[Tax]:
        return [Tax(name, *map(Decimal, figures)) for name, *figures in self.stored_taxes]

    def set_taxes(self, taxes: list[Tax], taxation: Taxation | None = None) -> None:
        self.snapshot = {"taxation": taxation.stored()} if taxation else None
        self.stored_taxes = [[str(part) for part in tax] for tax in taxes]
        self.tax = sum((tax.amount for tax in taxes), Decimal(0))
        self.total = self.subtotal + self.tax

    @property
    def status(self) -> InvoiceStatus:
        if self.is_draft:
            return InvoiceStatus.DRAFT
        if self.credited and self.credited == self.total:
            return InvoiceStatus.CREDITED
        if self.amount_due:
            return InvoiceStatus.OVERDUE if self.due_on and self.due_on < today() else InvoiceStatus.ISSUED
        if self.written_off:
            return InvoiceStatus.WRITTEN_OFF
        return InvoiceStatus.PAID if self.kind == DocumentKind.INVOICE and self.total > 0 else InvoiceStatus.ISSUED

    @property
    def status_label(self) -> str:
        return self.status.label

    @property
    def status_tone(self) -> str:
        return _TONES.get(self.status, "")
