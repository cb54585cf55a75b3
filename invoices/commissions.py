"""What each partner has earned in a month: a percentage of the net usage, and perhaps rentals, on issued documents."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from django.db.models import Max, Min, Q, QuerySet, Sum, TextField
from django.db.models.expressions import RawSQL

from billing_portal.money import from_micros, round_to_minor_unit
from billing_portal.tables.writer import Cell, stream_csv
from invoices.documents.coverage import Span
from invoices.documents.periods import today
from invoices.documents.rounding import round_keeping_sum
from invoices.models import PERIOD_KINDS, CommissionRate, DocumentKind, Invoice
from invoices.models.settings import percent_text
from ledger.models import Entry, Kind
from ledger.models.kinds import NEVER_BILLED_KINDS, Revenue, revenue_sql
from ledger.months import add_months, last_day_of_month
from tenants.models import Partner


@dataclass(frozen=True)
class CommissionStatement:
    """A partner has one for each currency that its tenants pay in."""

    partner: Partner
    currency: str
    percent: Decimal | None
    tenants: list[tuple[str, Decimal]]
    includes_rentals: bool = False

    @property
    def base_label(self) -> str:
        return "Net usage and rentals" if self.includes_rentals else "Net usage"

    @property
    def net_usage(self) -> Decimal:
        return sum((amount for _, amount in self.tenants), Decimal(0))

    @property
    def commission(self) -> Decimal | None:
        return None if self.percent is None else round_to_minor_unit(self.net_usage * self.percent / 100, self.currency)

    @property
    def percent_label(self) -> str:
        return "" if self.percent is None else percent_text(self.percent)


def set_commission(partner: Partner, percent: Decimal, first_month: date, includes_rentals: bool = False) -> None:
    terms = {"percent": percent, "includes_rentals": includes_rentals}
    CommissionRate.objects.update_or_create(partner=partner, first_month=first_month.replace(day=1), defaults=terms)


def first_open_month(partner: Partner) -> date:
    """The first month for which the partner has had no statement yet."""
    this_month = today().replace(day=1)
    billed_to = Invoice.objects.issued().for_periods().filter(partner=partner).aggregate(last=Max("last_day"))["last"]
    return max(this_month, add_months(billed_to.replace(day=1), 1)) if billed_to else this_month


def statements_rewritten(
    partner: Partner, percent: Decimal, first_month: date, includes_rentals: bool = False
) -> Iterator[tuple[date, CommissionStatement, CommissionStatement]]:
    """Each month, with its statement before and after, whose commission these terms would change."""
    billed_from = Invoice.objects.issued().filter(partner=partner).aggregate(first=Min("last_day"))["first"]
    later_rates = partner.commission_rates.filter(first_month__gt=first_month).values_list("first_month", flat=True)
    end = min([first_open_month(partner), *later_rates])
    month = max(first_month, billed_from or end).replace(day=1)
    while month < end:
        own = Partner.objects.filter(pk=partner.pk)
        proposed = {partner.pk: CommissionRate(percent=percent, includes_rentals=includes_rentals)}
        for before, after in zip(commission_statements(month, own), _statements(month, own, proposed), strict=True):
            if before.commission not in (None, after.commission):
                yield month, before, after
        month = add_months(month, 1)


def rates_in(month: date, partners: QuerySet[Partner]) -> dict[int, CommissionRate]:
    rates = CommissionRate.objects.filter(partner__in=partners, first_month__lte=month).order_by("first_month")
    return {rate.partner_id: rate for rate in rates}


def percents_in(month: date, partners: QuerySet[Partner]) -> dict[int, Decimal]:
    return {partner_id: rate.percent for partner_id, rate in rates_in(month, partners).items()}


def commission_statements(month: date, partners: QuerySet[Partner]) -> list[CommissionStatement]:
    """An invoice counts in the month that its period ends in, and a credit note in the month that it was issued."""
    return _statements(month, partners, rates_in(month, partners))


def _statements(
    month: date, partners: QuerySet[Partner], rates: dict[int, CommissionRate]
) -> list[CommissionStatement]:
    days = (month, last_day_of_month(month))
    in_month = Q(kind__in=PERIOD_KINDS, last_day__range=days) | Q(kind=DocumentKind.CREDIT_NOTE, issued_on__range=days)
    documents = Invoice.objects.issued().filter(in_month, partner__in=partners)
    rentals = Counter[tuple[int | None, int]]()
    for each in documents.filter(partner__in=[pk for pk in rates if rates[pk].includes_rentals]).without_lines():
        rentals[each.partner_id, each.tenant_id] += _net_rentals(each)
    rows = (
        documents.values_list("partner_id", "currency", "tenant__name", "tenant_id")
        .annotate(usage=Sum("net_usage"))
        .order_by("partner__name", "partner_id", "currency", "tenant__name")
    )
    by_id, statements = partners.in_bulk(), []
    for (partner_id, currency), group in groupby(rows, key=lambda row: row[:2]):
        own = list(group)
        amounts = round_keeping_sum([row[-1] + rentals[partner_id, row[3]] for row in own], currency)
        tenants = [
            (row[2], round_to_minor_unit(from_micros(amount), currency))
            for row, amount in zip(own, amounts, strict=True)
        ]
        rate = rates.get(partner_id)
        percent, includes_rentals = (rate.percent, rate.includes_rentals) if rate else (None, False)
        statements.append(CommissionStatement(by_id[partner_id], currency, percent, tenants, includes_rentals))
    return statements


def _net_rentals(document: Invoice) -> int:
    """In millionths. Read from the ledger, where a refund names the charge that it corrects, which a line does not."""
    entries: QuerySet[Entry]
    if document.kind == DocumentKind.CREDIT_NOTE:
        entries = Entry.objects.filter(tenant_id=document.tenant_id, sequence__gte=document.first_sequence)
        # A large note's shares are booked after the note itself.
        if not entries.filter(sequence=document.first_sequence, kind=Kind.CREDIT_PROMISE).exists():
            entries = entries.filter(sequence__lte=document.last_sequence)
        entries = entries.filter(kind__in=(Kind.CREDIT_NOTE, Kind.DISCOUNT_RETURN), source_id=document.pk)
    else:
        entries = Span.of(document).entries().exclude(kind__in=(Kind.CALL, *NEVER_BILLED_KINDS))
    revenue = RawSQL(revenue_sql("ledger_entry"), [], TextField())
    rentals = entries.alias(revenue=revenue).filter(revenue=Revenue.RENTALS)
    return -int(rentals.aggregate(sum=Sum("credit", default=0))["sum"])


def commission_csv(month: date, statements: list[CommissionStatement]) -> Iterator[bytes]:
    def rows() -> Iterator[list[Cell]]:
        for each in statements:
            start: list[Cell] = [f"{month:%Y-%m}", each.partner.name, each.currency]
            yield from ([*start, name, amount, None, None] for name, amount in each.tenants)
            yield [*start, "Total", each.net_usage, each.percent, each.commission]

    base = "Net usage and any rentals" if any(each.includes_rentals for each in statements) else "Net usage"
    return stream_csv(("Month", "Partner", "Currency", "Tenant", base, "Percent", "Commission"), rows())
