"""Which of a tenant's money has had its tax settled, so that none is taxed twice.

Money meets tax in one of two places. A prepaid top-up and a Paddle payment are taxed as they come in, and the charges
that they pay are then free of it. Any other money pays invoices, which carry the tax themselves. A change of billing
mode lets one sort of money meet the other sort of debt, so both sums here run over the tenant's whole history.
"""

from collections.abc import Sequence
from decimal import Decimal

from django.db.models import F, Q, Sum

from billing_portal.money import from_micros, round_to_minor_unit, to_micros
from invoices.models import DocumentKind, Invoice, Prepayment
from invoices.models.documents import IS_FOR_A_TOP_UP
from ledger.models import Entry, Kind
from ledger.models.kinds import MONEY_KINDS, PADDLE_KINDS


def unused_taxed_money(drafts: Sequence[Invoice]) -> dict[int, Decimal]:
    """By tenant: what was prepaid or paid through Paddle, less what documents have set against it.

    A payment made since the period's end counts too: it will be set against this invoice.
    """
    currencies = {draft.tenant_id: draft.currency for draft in drafts}
    unused = dict.fromkeys(currencies, Decimal(0))
    for money in (Prepayment.objects.all(), Entry.objects.finished().filter(kind__in=PADDLE_KINDS)):
        for tenant_id, credit in money.filter(tenant_id__in=unused).values_list("tenant_id").annotate(Sum("credit")):
            unused[tenant_id] += from_micros(credit)
    documents = Invoice.objects.issued().filter(tenant_id__in=unused).values_list("tenant_id")
    # A receipt's credit note adds to the debt what it took out of the account, and its own tax.
    of_receipt = Q(corrects__kind=DocumentKind.RECEIPT)
    debts, taxes = (Sum(name, filter=of_receipt, default=0) for name in ("debt", "tax"))
    for tenant_id, debt, tax, used in documents.annotate(debts=debts, taxed=taxes, used=Sum("taxed_before")):
        unused[tenant_id] -= from_micros(debt) - tax + used
    return {key: round_to_minor_unit(amount, currencies[key]) for key, amount in unused.items()}


def unpaid_taxed_debt(top_up: Entry) -> int:
    """In millionths: what invoices asked for, tax included, and no untaxed money had paid before this top-up."""
    documents = Invoice.objects.issued().made_here().filter(tenant_id=top_up.tenant_id)
    # A statement adds nothing: all of its total was taxed before.
    invoiced = documents.exclude(IS_FOR_A_TOP_UP).aggregate(sum=Sum(F("total") - F("taxed_before"), default=0))["sum"]
    paid_with_top_ups = documents.filter(IS_FOR_A_TOP_UP).aggregate(sum=Sum("tax", default=0))["sum"]
    money = Entry.objects.finished().filter(tenant_id=top_up.tenant_id, kind__in=set(MONEY_KINDS) - set(PADDLE_KINDS))
    by_kind = money.exclude(pk=top_up.pk).values_list("kind")
    untaxed: dict[str, int] = dict(by_kind.annotate(rest=Sum("credit") - Sum("prepayment__credit", default=0)))
    brought_over = untaxed.pop(Kind.OPENING, 0)
    # Below zero, it is prepaid credit that was paid back, and no debt.
    paid = max(0, int(sum(untaxed.values())) - to_micros(paid_with_top_ups))
    return max(0, to_micros(invoiced) - int(brought_over) - paid)
