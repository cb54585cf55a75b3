from django.core.serializers.json import DjangoJSONEncoder
from django.db import models

from ledger.models import Plan
from tenants.isolation.classes import Isolation
from tenants.models import Tenant


class AccountChange(models.Model):
    """What an account import that has been accepted still has to do to a tenant that was there before it."""

    isolation = Isolation.OPERATOR_ONLY

    tenant = models.OneToOneField(Tenant, primary_key=True, on_delete=models.CASCADE, related_name="+")
    limits = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    opening_balance = models.DecimalField(max_digits=18, decimal_places=6, null=True)
    plan = models.ForeignKey(Plan, null=True, on_delete=models.SET_NULL, related_name="+")
    first_month = models.DateField(null=True)
    created_by = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Change to account {self.pk}"


class AccountAddition(models.Model):
    """Something that an account import that has been accepted still has to add to a tenant."""

    class What(models.TextChoices):
        DECK = "deck"
        ITEM = "item"
        INVOICE = "invoice"

    isolation = Isolation.OPERATOR_ONLY

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="+")
    what = models.CharField(max_length=10, choices=What.choices)
    line = models.PositiveIntegerField()
    values = models.JSONField(encoder=DjangoJSONEncoder)
    created_by = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Addition to account {self.tenant_id}"
