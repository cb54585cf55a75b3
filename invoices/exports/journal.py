"""A double-entry journal of one seller's documents and money, for the accountant."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from billing_portal.money import round_to_minor_unit
from billing_portal.tables.writer import Cell, stream_csv
from invoices.documents.periods import Period
from invoices.exports.parts import CUSTOMERS, TAX
from invoices.exports.vouchers import Voucher, documents_in, money_in, of_cost, of_documents, of_entries
from invoices.online_payment import COSTS
from tenants.models import OPERATOR_SELLER_ID

_HEADER = ("Date", "Reference", "Type", "Tenant ID", "Tenant", "Account", "Debit", "Credit", "Currency")


def journal_csv(period: Period, seller_id: int = OPERATOR_SELLER_ID) -> Iterator[bytes]:
    return stream_csv(_HEADER, _rows(period, seller_id))


def _rows(period: Period, seller_id: int) -> Iterator[list[Cell]]:
    for document, vouchers in of_documents(documents_in(period, seller_id)):
        for voucher in vouchers:
            yield from _legs(voucher, document.number)
    for entry, voucher in of_entries(money_in(period, seller_id)):
        yield from _legs(voucher, f"Entry {entry.pk} {entry.description}".strip())
    for cost in COSTS.get()(period, seller_id, ()):
        yield from _legs(of_cost(cost), cost.reference)


def _legs(voucher: Voucher, reference: str | None) -> Iterator[list[Cell]]:
    credits = defaultdict(Decimal, {CUSTOMERS: -voucher.total})
    for part in voucher.parts:
        credits[part.account] += part.net
    for tax in voucher.document.taxes if voucher.document else ():
        credits[f"{TAX}: {tax.name}"] += tax.amount
    tenant = voucher.tenant
    for account, credit in credits.items():
        if credit:
            amount = round_to_minor_unit(abs(credit), voucher.currency)
            sides = (None, amount) if credit > 0 else (amount, None)
            yield [voucher.on, reference, voucher.kind, tenant.pk, tenant.name, account, *sides, voucher.currency]
