"""Who owes what, by how long it has been due."""

from datetime import timedelta
from typing import Any

from django.db.models import F, FilteredRelation, Q, QuerySet, Sum

from invoices.documents.periods import today
from invoices.models import Invoice, Receivable
from ledger.models import BillingMode
from tenants.models import OPERATOR_SELLER_ID

# The fewest and the most days past the due date.
AGES: dict[str, tuple[int | None, int | None]] = {
    "Not yet due": (None, 0),
    "1–30 days": (1, 30),
    "31–60 days": (31, 60),
    "61–90 days": (61, 90),
    "Over 90 days": (91, None),
}
AGE_COLUMNS = [f"age_{place}" for place in range(len(AGES))]


def _sums_by_age(path: str = "") -> dict[str, Sum]:
    sums = {}
    for column, (fewest, most) in zip(AGE_COLUMNS, AGES.values(), strict=True):
        bounds = {
            f"{path}due_on__{side}": today() - timedelta(days=days)
            for side, days in (("lte", fewest), ("gte", most))
            if days is not None
        }
        sums[column] = Sum(f"{path}amount_due", filter=Q(**bounds), default=0)
    return sums


def receivables(seller_id: int = OPERATOR_SELLER_ID) -> QuerySet[Any]:
    """A row for each tenant that owes, or is postpaid and has credit. `other` is the part that is on no invoice."""
    postpaid = Q(tenant__account__billing_mode=BillingMode.POSTPAID)
    return (
        Receivable.objects.filter(Q(owed__gt=0) | Q(owed__lt=0) & postpaid, tenant__seller=seller_id)
        .annotate(unpaid=FilteredRelation("tenant__invoices", condition=Q(tenant__invoices__amount_due__gt=0)))
        .annotate(**_sums_by_age("unpaid__"), other=F("owed") - Sum("unpaid__amount_due", default=0))
        .annotate(name=F("tenant__name"), currency=F("tenant__currency"))
    )


def unpaid_by_currency(seller_id: int = OPERATOR_SELLER_ID) -> QuerySet[Any, Any]:
    unpaid = Invoice.objects.unpaid().filter(issuer=seller_id).values("currency").order_by("currency")
    return unpaid.annotate(**_sums_by_age(), in_all=Sum("amount_due"))
