"""The invoices that are not to be chased, because their money is being collected."""

from typing import Any

from django.db.models import F, Q, QuerySet

from invoices.models import Invoice
from payments.collecting.asking import minimum_of
from payments.gateways.interface import State
from payments.models import Attempt, GatewayAccount, Share


def invoices_with_debit_in_progress() -> QuerySet[Invoice]:
    """Also those with an automatic charge whose outcome is not yet known."""
    return Invoice.objects.filter(pk__in=_shares_on_their_way().values("invoice_id"))


def tenants_with_a_surplus_coming() -> QuerySet[Share, Any]:
    """Other money has paid the invoice that a debit is for, so that debit will pay the tenant's other invoices."""
    return _shares_on_their_way().filter(amount__gt=F("invoice__amount_due")).values("tenant_id")


def invoices_not_to_chase() -> QuerySet[Invoice]:
    """Those, and the ones that automatic payment has announced and not yet tried, or carries forward as too small."""
    is_in_hand = Q(pk__in=invoices_with_debit_in_progress().values("pk"))
    is_in_hand |= Q(tenant_id__in=tenants_with_a_surplus_coming())
    for account in GatewayAccount.objects.collecting():
        payers = account.payers.filter(pays_invoices=True)
        if not account.problem:
            untried = Q(planned_charge__failures=0, planned_charge__charge_on__isnull=False)
            is_in_hand |= Q(planned_charge__payer__in=payers) & untried
        for currency in payers.values_list("tenant__currency", flat=True).distinct():
            is_small = Q(currency=currency, amount_due__lt=minimum_of(account, currency))
            paid_before = Share.objects.filter(attempt__state=State.SUCCEEDED).values("invoice_id")
            is_in_hand |= is_small & Q(tenant_id__in=payers.values("tenant_id")) & ~Q(pk__in=paid_before)
    return Invoice.objects.unpaid().filter(is_in_hand)


def _shares_on_their_way() -> QuerySet[Share]:
    """Held or not: one that is found after a restore cannot hold an invoice that an older checkout still does."""
    return Share.objects.filter(attempt__in=Attempt.objects.filter(is_watched=True).on_their_way())
