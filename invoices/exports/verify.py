"""Each batch is as it was made, and holds the documents that it says."""

import hashlib
from collections.abc import Iterator
from decimal import Decimal

from django.db.models import Count, Max, Sum

from invoices.models import AccountingBatch, AccountingSetup, Invoice
from invoices.models.accounting import Source


def find_faults() -> Iterator[str]:
    for setup in AccountingSetup.objects.annotate(count=Count("batches"), last=Max("batches__number", default=0)):
        if setup.count != setup.last:
            yield f"Seller {setup.seller_id}: {setup} has {setup.count} batches, but its last is number {setup.last}."
    for batch in AccountingBatch.objects.select_related("setup").order_by("pk").iterator(10):
        for fault in _faults_of(batch):
            yield f"Seller {batch.setup.seller_id}, {batch}: {fault}"


def _faults_of(batch: AccountingBatch) -> Iterator[str]:
    if hashlib.sha256(batch.archive).hexdigest() != batch.sha256:
        yield "its files have changed since it was made."
    expected = 0 if batch.withdrawn_at else batch.documents + batch.movements
    if (count := batch.items.count()) != expected:
        yield f"{count} documents and movements are marked as exported in it, not {expected}."
    elif expected:
        ids = batch.items.filter(source=Source.DOCUMENT).values("source_id")
        documents = Invoice.objects.issued().filter(pk__in=ids, issuer=batch.setup.seller_id).values_list("currency")
        found = {currency: (net, tax) for currency, net, tax in documents.annotate(Sum("subtotal"), Sum("tax"))}
        for row in batch.totals:
            if found.get(row["currency"], (0, 0)) != (Decimal(row["net"]), Decimal(row["tax"])):
                yield f"its documents in {row['currency']} do not come to {row['net']} and {row['tax']} of tax."
