"""Where a waiting line may belong. A person decides, so here a name or an amount is reason enough."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from django.db.models import Q

from billing_portal.tables import normalise_header
from billing_portal.ui.formats import money
from invoices.models import DocumentKind, Invoice, Payment
from payments.models import BankLine
from payments.statements.earlier_money import RETURNABLE_FOR, standing_bookings, typed_payments
from payments.statements.matching import Matcher, documents_of
from payments.statements.placements import Placement, Receipt, Return
from tenants.models import Tenant

_SUGGESTED = 3
_LISTED = 20
_SHORTEST_NAME = 4


@dataclass(frozen=True)
class Suggestion:
    placement: Placement
    why: str

    @property
    def field(self) -> tuple[str, int]:
        """The field that chooses it, on the page and in the API, and its value."""
        if isinstance(self.placement, Return):
            earlier = self.placement.earlier
            return "payment_id" if isinstance(earlier, Payment) else "line_id", earlier.pk
        invoices = self.placement.invoices
        return ("invoice_id", invoices[0].pk) if invoices else ("tenant_id", self.placement.tenant.pk)


def suggestions_for(lines: Sequence[BankLine]) -> dict[int, list[Suggestion]]:
    """By the line's id, the likeliest first."""
    found = {}
    for seller_id in {line.seller_id for line in lines}:
        own = [line for line in lines if line.seller_id == seller_id]
        suggester = _Suggester(seller_id, own)
        for line in own:
            once: dict[tuple[str, int], Suggestion] = {}
            for each in suggester.suggest(line):
                once.setdefault(each.field, each)
            found[line.pk] = list(islice(once.values(), _SUGGESTED))
    return found


def choices_at(line: BankLine, tenant: Tenant) -> list[Suggestion]:
    """Everywhere that the line could go with this tenant."""
    if line.amount < 0:
        return [Suggestion(each, "") for each in _returnable(line, Q(tenant=tenant), Q(tenant=tenant), _LISTED)]
    unpaid = documents_of(line.seller_id).filter(Q(amount_due__gt=0) | Q(written_off__gt=0), tenant=tenant)
    invoices = [Suggestion(Receipt(tenant, [each]), _due(each)) for each in unpaid.order_by("serial")[:_LISTED]]
    return [*invoices, Suggestion(Receipt(tenant), "Pays the oldest invoices first, or tops up a prepaid account")]


class _Suggester:
    def __init__(self, seller_id: int, lines: Sequence[BankLine]) -> None:
        self._matcher = Matcher(seller_id, lines)
        self._by_amount: dict[tuple[Decimal, str], list[Invoice]] = defaultdict(list)
        for invoice in documents_of(seller_id).filter(amount_due__gt=0, amount_due__in={each.amount for each in lines}):
            self._by_amount[invoice.amount_due, invoice.currency].append(invoice)
        tenants = Tenant.objects.filter(seller=seller_id).only("name", "currency")
        self._names = [(name, each) for each in tenants if len(name := normalise_header(each.name)) >= _SHORTEST_NAME]

    def suggest(self, line: BankLine) -> Iterator[Suggestion]:
        named = [each for each, _ in self._matcher.mentions(line) if each.currency == line.currency]
        payer, words = normalise_header(line.payer), normalise_header(f"{line.payer} {line.text}")
        alike = [
            each for name, each in self._names if name in words or (len(payer) >= _SHORTEST_NAME and payer in name)
        ]
        tenants = dict.fromkeys(alike, "The name fits") | dict.fromkeys(
            self._matcher.payers(line), "It has paid from this account"
        )
        tenants = {tenant: why for tenant, why in tenants.items() if tenant.currency == line.currency}
        if line.amount < 0:
            known = Q(tenant__in=[*tenants, *(each.tenant for each in named)])
            for each in _returnable(line, known, known, _SUGGESTED):
                yield Suggestion(each, "The payer fits")
            for each in _returnable(line, Q(line__amount=-line.amount), Q(amount=-line.amount), _SUGGESTED):
                yield Suggestion(each, "Only the amount fits")
            return
        for invoice in named:
            if invoice.kind == DocumentKind.INVOICE:
                yield Suggestion(Receipt(invoice.tenant, [invoice]), f"The number fits. {_due(invoice)}")
        same_amount = self._by_amount[line.amount, line.currency]
        for tenant, why in tenants.items():
            own = [each for each in same_amount if each.tenant_id == tenant.pk][:1]
            yield Suggestion(Receipt(tenant, own), f"{why}, and so does the amount" if own and "fits" in why else why)
        for invoice in same_amount[:_SUGGESTED]:
            yield Suggestion(Receipt(invoice.tenant, [invoice]), "Only the amount fits")


def _returnable(line: BankLine, of_bookings: Q, of_payments: Q, most: int) -> list[Return]:
    days = (line.day - RETURNABLE_FOR, line.day)
    booked = BankLine.objects.filter(
        pk__in=standing_bookings().filter(of_bookings).values("line"),
        seller=line.seller_id,
        currency=line.currency,
        day__range=days,
    )
    typed = typed_payments().filter(
        of_payments, tenant__seller=line.seller_id, tenant__currency=line.currency, received_on__range=days
    )
    earlier: list[BankLine | Payment] = [*booked.order_by("-day")[:_LISTED], *typed.order_by("-received_on")[:_LISTED]]
    return [Return(each) for each in sorted(earlier, key=lambda each: abs(each.amount + line.amount))[:most]]


def _due(invoice: Invoice) -> str:
    return f"{money(invoice.amount_due, invoice.currency)} is due"
