"""The billing mode, as the tenant's own form asks for it."""

from django import forms

from ledger.accounts import account_of
from ledger.models import BillingMode
from tenants.models import Tenant


def billing_mode_field(tenant: Tenant) -> forms.Field:
    return forms.ChoiceField(
        choices=BillingMode.choices,
        initial=account_of(tenant.pk).billing_mode if tenant.pk else BillingMode.POSTPAID,
        help_text="Postpaid is invoiced afterwards. Prepaid tops up first, and cannot call without credit.",
    )
