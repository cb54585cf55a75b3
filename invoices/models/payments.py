from decimal import Decimal

from django.db import models

from invoices.models.documents import Invoice, money_field
from ledger.models import Entry
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Stamped, Tenant


class Payment(Audited, Stamped):
    """Money received for an invoice or, without one, on account. A negative amount was paid back."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="payments")
    invoice = models.ForeignKey(Invoice, null=True, on_delete=models.PROTECT, related_name="payments")
    amount = money_field()
    received_on = models.DateField()
    reference = models.CharField(max_length=200, blank=True)
    idempotency_key = models.CharField(max_length=255)
    reversed_amount = money_field(default=0, db_default=0)  # with the amount's sign
    reversed_on = models.DateField(null=True)  # set once all of it is reversed

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["tenant", "idempotency_key"], name="payment_is_recorded_once")]

    def __str__(self) -> str:
        return f"Payment {self.pk}"

    @property
    def left(self) -> Decimal:
        """What is not reversed, without its sign."""
        return abs(self.amount - self.reversed_amount)


class Prepayment(models.Model):
    """A top-up or opening balance that came while the tenant was prepaid, which settled its tax, even if at none.

    The reversal of such a top-up has one too, with the opposite sign.
    """

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="prepayments")
    entry = models.OneToOneField(Entry, on_delete=models.DO_NOTHING, db_constraint=False, related_name="prepayment")
    credit = models.BigIntegerField()  # millionths: the entry's, less the part that paid earlier invoices

    def __str__(self) -> str:
        return f"Prepayment in entry {self.entry_id}"


class Receivable(models.Model):
    """What a tenant's documents ask for, less all that it has paid. Negative is credit on account."""

    isolation = Isolation.SCOPED

    tenant = models.OneToOneField(Tenant, primary_key=True, on_delete=models.CASCADE, related_name="receivable")
    owed = models.DecimalField(max_digits=21, decimal_places=6)

    def __str__(self) -> str:
        return f"Owed by tenant {self.tenant_id}"
