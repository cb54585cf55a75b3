"""Working out what is left to pay on each invoice. The caller holds the accounts' locks."""

from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal

from django.db.models import BigIntegerField, Case, F, Sum, When

from billing_portal.money import MICROS_PER_UNIT, from_micros, round_to_minor_unit
from invoices.announcing import announce_settled_or_reopened
from invoices.models import PERIOD_KINDS, DocumentKind, Invoice, Receivable
from invoices.receivables.restoring_service import lift_suspension_for_debt
from ledger.models import Entry
from ledger.models.kinds import MONEY_KINDS


def owed_by(tenant_ids: Collection[int]) -> dict[int, Decimal]:
    """What each tenant's issued documents ask for, less the money that came in."""
    owed = dict.fromkeys(tenant_ids, 0)
    documents = Invoice.objects.issued().filter(tenant_id__in=tenant_ids)
    for tenant_id, debt in documents.values_list("tenant_id").annotate(in_all=Sum("debt")):
        owed[tenant_id] += debt
    money = Entry.objects.finished().filter(tenant_id__in=tenant_ids, kind__in=MONEY_KINDS)
    for tenant_id, credit in money.values_list("tenant_id").annotate(in_all=Sum("credit")):
        owed[tenant_id] -= credit
    return {tenant_id: from_micros(micros) for tenant_id, micros in owed.items()}


def amounts_due(owed: dict[int, Decimal]) -> list[tuple[int, Decimal, Decimal]]:
    """Each invoice's id, with what it says is due and what is.

    A payment, credit note or write-off goes to the invoice that it names, and all other money to the oldest debt. So
    what a tenant owes lies on its newest documents. That may be an overdrawn statement, which asks for no money.
    """
    documents = Invoice.objects.issued().filter(kind__in=PERIOD_KINDS, tenant_id__in=owed).order_by("-serial")
    # One that was brought over adds no debt of its own: that came in as an opening balance.
    documents = documents.annotate(
        asked=Case(
            When(serial__lt=0, then=F("total") * MICROS_PER_UNIT), default="debt", output_field=BigIntegerField()
        )
    )
    rows = documents.values_list("pk", "tenant_id", "kind", "currency", "asked", "credited", "amount_due").annotate(
        settled=F("written_off") + Sum(F("payments__amount") - F("payments__reversed_amount"), default=0)
    )
    left = defaultdict(Decimal, owed)
    amounts = []
    for pk, tenant_id, kind, currency, debt, credited, stored, settled in rows:
        due = max(Decimal(0), min(from_micros(debt) - credited - settled, left[tenant_id]))
        if kind == DocumentKind.INVOICE:
            due = round_to_minor_unit(due, currency)
            amounts.append((pk, stored, due))
        left[tenant_id] -= due
    return amounts


def settle(tenant_ids: Collection[int]) -> None:
    owed = owed_by(tenant_ids)
    changed = [(pk, stored, due) for pk, stored, due in amounts_due(owed) if stored != due]
    Invoice.objects.bulk_update([Invoice(pk=pk, amount_due=due) for pk, _, due in changed], ["amount_due"])
    announce_settled_or_reopened([pk for pk, stored, due in changed if not (stored and due)])
    Receivable.objects.bulk_create(
        [Receivable(tenant_id=tenant_id, owed=amount) for tenant_id, amount in owed.items()],
        update_conflicts=True,
        unique_fields=["tenant"],
        update_fields=["owed"],
    )
    lift_suspension_for_debt(*tenant_ids)
