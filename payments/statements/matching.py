"""Decides where each line belongs. A dry run shows these decisions, and an import carries them out."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from billing_portal.ui.formats import day
from invoices.documents.periods import EARLIEST_DAY, today
from invoices.models import DocumentKind, Invoice, InvoiceQuerySet
from payments.models import BankBooking, BankLine, LineState
from payments.statements.earlier_money import EarlierMoney
from payments.statements.old_numbers import OldNumbers
from payments.statements.placements import Placement, Receipt, Return, shares_of
from payments.statements.references import Mention, possible_serials
from tenants.models import Tenant

_LOOKED_UP_AT_ONCE = 5000


class Decision(NamedTuple):
    state: LineState
    note: str = ""
    placement: Placement | None = None


def _waits(why: str) -> Decision:
    return Decision(LineState.WAITING, why)


def documents_of(seller_id: int) -> InvoiceQuerySet:
    columns = ("tenant", "issuer", "kind", "serial", "number", "currency", "total", "amount_due", "written_off")
    return Invoice.objects.issued().filter(issuer=seller_id).select_related("tenant").only(*columns)


class Matcher:
    """Give `decide` the lines in the bank's order: it takes what it has decided as booked."""

    def __init__(self, seller_id: int, lines: Sequence[BankLine]) -> None:
        serials = sorted({serial for line in lines for serial in possible_serials(_words(line))})
        self._by_serial = {
            document.serial or 0: document
            for start in range(0, len(serials), _LOOKED_UP_AT_ONCE)
            for document in documents_of(seller_id).filter(serial__in=serials[start : start + _LOOKED_UP_AT_ONCE])
        }
        self._old = OldNumbers(documents_of(seller_id).brought_over())
        old = (invoice for line in lines for invoice, _ in self._old.matches_in(_words(line)))
        self._payers = _payers(seller_id, lines)
        tenant_ids = {each.tenant_id for each in (*self._by_serial.values(), *old)}.union(*self._payers.values())
        self.earlier = EarlierMoney(seller_id, lines, tenant_ids)

    def mentions(self, line: BankLine) -> list[Mention]:
        find = self._old.mentions_in
        return find(line.text, self._by_serial) or find(line.end_to_end_id, self._by_serial)

    def payers(self, line: BankLine) -> list[Tenant]:
        """The tenants that its account has paid for."""
        return list(self._payers.get(line.payer_account, {}).values())

    def decide(self, line: BankLine) -> Decision:
        if not line.amount:
            return Decision(LineState.IGNORED, "No money moved.")
        decision = self._money_in(line) if line.amount > 0 else self._money_out(line)
        if line.is_left_to_people and decision.state != LineState.OUTGOING:
            return _waits(line.note)
        if isinstance(receipt := decision.placement, Receipt):
            if doubt := self._doubt(line, receipt):
                return _waits(doubt)
            self._take_as_booked(line, receipt)
        elif isinstance(decision.placement, Return):
            for invoice_id, share in self.earlier.take_back(decision.placement.earlier):
                if invoice := next((each for each, _ in self.mentions(line) if each.pk == invoice_id), None):
                    invoice.amount_due += share
        return decision

    def _money_in(self, line: BankLine) -> Decision:
        if line.is_return:
            return _waits("The bank marks it as a return, so it may be your own money coming back.")
        mentions, payers = self.mentions(line), self.payers(line)
        named = self._borne_out(line, mentions, payers)
        if not named:
            if len(payers) == 1:
                return Decision(LineState.MATCHED, "By the payer's account.", Receipt(payers[0]))
            if payers:
                return _waits("It names no invoice, and its account has paid for several tenants.")
            return _waits("It names no invoice for certain, and its account has not paid before.")
        is_exact = _due(named) == line.amount
        if len({each.tenant_id for each in named}) > 1 and not is_exact:
            return _waits("It names invoices of several tenants, and is not their sum.")
        if payers and named[0].tenant not in payers and not is_exact:
            return _waits(f"It names {named[0].number}, but its account has paid for another tenant.")
        invoices = [each for each in named if each.kind == DocumentKind.INVOICE]
        return Decision(LineState.MATCHED, "By the invoice number.", Receipt(named[0].tenant, invoices))

    def _borne_out(self, line: BankLine, mentions: list[Mention], payers: list[Tenant]) -> list[Invoice]:
        sure, every = [each for each, is_sure in mentions if is_sure], [each for each, _ in mentions]
        if _due(sure) == line.amount:
            return sure
        if _due(every) == line.amount:
            return [each for each in every if each.amount_due]
        tenants = [each.tenant for each in sure] or payers
        return [each for each, is_sure in mentions if is_sure or (each.amount_due and each.tenant in tenants)]

    def _doubt(self, line: BankLine, receipt: Receipt) -> str | None:
        for tenant in (receipt.tenant, *(each.tenant for each in receipt.invoices)):
            if tenant.currency != line.currency:
                return f"It is in {line.currency}, and {tenant.name} pays in {tenant.currency}."
        if not EARLIEST_DAY <= line.day <= today() + timedelta(days=1):
            return "Its day has not come yet." if line.day > today() else "It is too old to book."
        if recorded_on := self.earlier.recorded_like(line, receipt):
            return f"A payment was recorded for {receipt.tenant.name} on {day(recorded_on)}. Ignore this if it is that."
        return None

    def _take_as_booked(self, line: BankLine, receipt: Receipt) -> None:
        shares = shares_of(line.amount, receipt.invoices)
        for invoice, share in shares:
            invoice.written_off -= max(Decimal(0), share - invoice.amount_due)
            invoice.amount_due -= min(share, invoice.amount_due)
        if line.payer_account:
            for tenant in (receipt.tenant, *(each.tenant for each in receipt.invoices)):
                self._payers[line.payer_account][tenant.pk] = tenant
        self.earlier.add(line, receipt.tenant.pk, [(invoice.pk, share) for invoice, share in shares])

    def _money_out(self, line: BankLine) -> Decision:
        named = [each for each, is_sure in self.mentions(line) if is_sure]
        payers = self.payers(line)
        if not line.is_return:
            if payers or named:
                return _waits("Money went out to a customer, or names an invoice. It may be a returned payment.")
            return Decision(LineState.OUTGOING)
        if earlier := self.earlier.returned_by(line, named, payers):
            return Decision(LineState.MATCHED, "A returned payment.", Return(earlier))
        return _waits("It is a return, and no single payment fits it.")


def _words(line: BankLine) -> str:
    return f"{line.text} {line.end_to_end_id}"


def _due(invoices: Iterable[Invoice]) -> Decimal:
    return sum((each.amount_due for each in invoices), Decimal(0))


def _payers(seller_id: int, lines: Sequence[BankLine]) -> dict[str, dict[int, Tenant]]:
    """Learnt from the lines that stand booked, so what is undone is forgotten."""
    accounts = {line.payer_account for line in lines} - {""}
    booked = BankBooking.objects.filter(
        line__seller=seller_id, line__state=LineState.MATCHED, line__payer_account__in=accounts, line__amount__gt=0
    )
    pairs = list(booked.values_list("line__payer_account", "tenant_id").distinct())
    tenants = Tenant.objects.in_bulk({tenant_id for _, tenant_id in pairs})
    payers: dict[str, dict[int, Tenant]] = defaultdict(dict)
    for account, tenant_id in pairs:
        payers[account][tenant_id] = tenants[tenant_id]
    return payers
