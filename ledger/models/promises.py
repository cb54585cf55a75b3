from django.db import models

from tenants.isolation.classes import Isolation
from tenants.models import Tenant


class PromisedCredit(models.Model):
    """A charge's share of a large credit note: already in the balance, but not yet booked against that charge."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "tenant__seller"

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="+", db_constraint=False, db_index=False)
    charge_id = models.BigIntegerField()
    source_id = models.BigIntegerField()  # the credit note
    credit = models.BigIntegerField()

    class Meta:
        indexes = [models.Index(fields=["tenant", "charge_id"], name="promise_by_charge")]

    def __str__(self) -> str:
        return f"Promise to entry {self.charge_id}"
