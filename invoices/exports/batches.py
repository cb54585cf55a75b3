"""Numbered batches of all that a program has not yet been given."""

import hashlib
import io
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Exists, Max, OuterRef
from django.http import Http404, HttpResponse
from django.utils import timezone

from billing_portal.errors import Refusal
from invoices.delivery.downloads import saved_as
from invoices.documents.periods import Period
from invoices.exports.codes import Key
from invoices.exports.programs import datev, quickbooks, xero
from invoices.exports.programs.writing import Books, File, Writer, figure
from invoices.exports.vouchers import Voucher, documents_in, money_in, of_cost, of_documents, of_entries
from invoices.models import AccountingBatch, AccountingSetup, ExportedItem, Program
from invoices.models.accounting import Source
from invoices.online_payment import COSTS
from ledger.models import Kind
from tenants.models import AuditEntry

ITEMS_IN_A_BATCH = 10_000
_ALL_TIME = Period(date(1900, 1, 1), date(9000, 1, 1))
_PROBLEMS_SAID = 10
_WRITERS: dict[str, Writer] = {
    Program.XERO: xero.write,
    Program.QUICKBOOKS: quickbooks.write,
    Program.DATEV: datev.write,
}


class Item(NamedTuple):
    source: Source
    id: int
    vouchers: list[Voucher]


@dataclass(frozen=True)
class Draft:
    """What the next batch would be."""

    number: int
    items: list[Item]
    has_more: bool
    files: list[File]
    problems: list[str]
    used: set[Key]

    @property
    def vouchers(self) -> list[Voucher]:
        return [voucher for item in self.items for voucher in item.vouchers]

    @property
    def documents(self) -> int:
        return sum(item.source == Source.DOCUMENT for item in self.items)

    @property
    def movements(self) -> int:
        return len(self.items) - self.documents

    @property
    def totals(self) -> list[dict[str, str]]:
        return totals_of(self.vouchers)


def draft_batch(setup: AccountingSetup, until: date | None = None) -> Draft:
    items = list(islice(_waiting(setup, until), ITEMS_IN_A_BATCH + 1))
    has_more, items = len(items) > ITEMS_IN_A_BATCH, items[:ITEMS_IN_A_BATCH]
    books = Books(setup, setup.batches.aggregate(last=Max("number", default=0))["last"] + 1, timezone.now())
    files = list(_WRITERS[setup.program](books, [voucher for item in items for voucher in item.vouchers]))
    return Draft(books.number, items, has_more, files, books.problems, books.used)


@transaction.atomic
def make_batch(setup: AccountingSetup, until: date | None = None) -> AccountingBatch:
    setup = AccountingSetup.objects.select_for_update().get(pk=setup.pk)
    draft = draft_batch(setup, until)
    if not draft.items:
        raise Refusal(f"Nothing is waiting for {setup}. An earlier batch can be downloaded again.")
    if draft.problems:
        raise Refusal(f"{' '.join(draft.problems[:_PROBLEMS_SAID])} Mend this, then export again.")
    now, days = timezone.now(), [voucher.on for voucher in draft.vouchers]
    archive = _zipped(draft.files, now)
    batch = setup.batches.create(
        number=draft.number,
        first_day=min(days),
        last_day=max(days),
        documents=draft.documents,
        movements=draft.movements,
        totals=draft.totals,
        file_names=[file.name for file in draft.files],
        archive=archive,
        sha256=hashlib.sha256(archive).hexdigest(),
        created_at=now,
    )
    marks = (ExportedItem(setup=setup, batch=batch, source=item.source, source_id=item.id) for item in draft.items)
    ExportedItem.objects.bulk_create(marks, batch_size=2000)
    AuditEntry.record("exported", batch, after=_logged(batch))
    return batch


@transaction.atomic
def withdraw_batch(batch: AccountingBatch) -> None:
    """For one that was not loaded. What it holds waits again, and its number is not used again."""
    AccountingSetup.objects.select_for_update().get(pk=batch.setup_id)
    batch.refresh_from_db(fields=["withdrawn_at"])
    if not batch.withdrawn_at:
        batch.items.all().delete()
        batch.withdrawn_at = timezone.now()
        batch.save(update_fields=["withdrawn_at"])
        AuditEntry.record("withdrawn", batch, after=_logged(batch))


def is_full(batch: AccountingBatch) -> bool:
    return batch.documents + batch.movements >= ITEMS_IN_A_BATCH


def download(batch: AccountingBatch, name: str | None = None) -> HttpResponse:
    """All of it as a zip, or the file of this name."""
    content, content_type = bytes(batch.archive), "application/zip"
    if name:
        if name not in batch.file_names:
            raise Http404
        content = zipfile.ZipFile(io.BytesIO(content)).read(name)
        content_type = f"text/csv; charset={'windows-1252' if batch.setup.program == Program.DATEV else 'utf-8'}"
    name = name or f"{batch.setup.program}-{batch.number:04}{'-withdrawn' if batch.withdrawn_at else ''}.zip"
    return HttpResponse(content, content_type, headers=saved_as(name))


def totals_of(vouchers: Sequence[Voucher]) -> list[dict[str, str]]:
    """For each currency: the documents' subtotals and tax, and the money that came in, less what went out."""
    sums: dict[str, dict[str, Decimal]] = defaultdict(lambda: dict.fromkeys(("net", "tax", "received"), Decimal(0)))
    for voucher in vouchers:
        own = sums[voucher.currency]
        if voucher.document:
            own["net"] += voucher.document.subtotal
            own["tax"] += voucher.document.tax
        elif cash := voucher.cash:
            own["received"] -= cash.net
    return [
        {"currency": currency, **{name: figure(amount, currency) for name, amount in own.items()}}
        for currency, own in sorted(sums.items())
    ]


def _waiting(setup: AccountingSetup, until: date | None) -> Iterator[Item]:
    first_day, last_day = setup.starts_on or _ALL_TIME.first_day, until or _ALL_TIME.last_day
    if first_day > last_day:
        return
    period, seller_id = Period(first_day, last_day), setup.seller_id

    def is_new(source: Source) -> Any:
        return ~Exists(setup.items.filter(source=source, source_id=OuterRef("pk")))

    for document, vouchers in of_documents(documents_in(period, seller_id).filter(is_new(Source.DOCUMENT))):
        yield Item(Source.DOCUMENT, document.pk, vouchers)
    money = money_in(period, seller_id).filter(is_new(Source.ENTRY))
    for entry, voucher in of_entries(money if setup.takes_opening_balances else money.exclude(kind=Kind.OPENING)):
        yield Item(Source.ENTRY, entry.pk, [voucher])
    for cost in COSTS.get()(period, seller_id, [is_new(Source.COST)]):
        yield Item(Source.COST, cost.id, [of_cost(cost)])


def _zipped(files: Sequence[File], now: datetime) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for file in files:
            member = zipfile.ZipInfo(file.name, (now.year, now.month, now.day, now.hour, now.minute, now.second))
            member.external_attr = 0o644 << 16
            archive.writestr(member, file.content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _logged(batch: AccountingBatch) -> dict[str, Any]:
    return {"name": str(batch), "documents": batch.documents, "movements": batch.movements, "sha256": batch.sha256}
