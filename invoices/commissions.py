"""What each partner has earned in a month: a percentage of the net usage on its tenants' issued documents."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import groupby

from django.db.models import Max, Min, Q, QuerySet, Sum

from billing_portal.money import from_micros, round_to_minor_unit
from billing_portal.tables.writer import Cell, stream_csv
from invoices.documents.periods import today
from invoices.documents.rounding import round_keeping_sum
from invoices.models import PERIOD_KINDS, CommissionRate, DocumentKind, Invoice
from invoices.models.settings import percent_text
from ledger.months import add_months, last_day_of_month
from tenants.models import Partner


@dataclass(frozen=True)
class CommissionStatement:
    """A partner has one for each currency that its tenants pay in."""

    partner: Partner
    currency: str
    percent: Decimal | None
    tenants: list[tuple[str, Decimal]]

    @property
    def net_usage(self) -> Decimal:
        return sum((amount for _, amount in self.tenants), Decimal(0))

    @property
    def commission(self) -> Decimal | None:
        return None if self.percent is None else round_to_minor_unit(self.net_usage * self.percent / 100, self.currency)

    @property
    def percent_label(self) -> str:
        return "" if self.percent is None else percent_text(self.percent)


def set_commission(partner: Partner, percent: Decimal, first_month: date) -> None:
    month = first_month.replace(day=1)
    CommissionRate.objects.update_or_create(partner=partner, first_month=month, defaults={"percent": percent})


def first_open_month(partner: Partner) -> date:
    """The first month for which the partner has had no statement yet."""
    this_month = today().replace(day=1)
    billed_to = Invoice.objects.issued().for_periods().filter(partner=partner).aggregate(last=Max("last_day"))["last"]
    return max(this_month, add_months(billed_to.replace(day=1), 1)) if billed_to else this_month


def statements_rewritten(
    partner: Partner, percent: Decimal, first_month: date
) -> Iterator[tuple[date, CommissionStatement, CommissionStatement]]:
    """Each month, with its statement before and after, whose commission this percentage would change."""
    billed_from = Invoice.objects.issued().filter(partner=partner).aggregate(first=Min("last_day"))["first"]
    later_rates = partner.commission_rates.filter(first_month__gt=first_month).values_list("first_month", flat=True)
    end = min([first_open_month(partner), *later_rates])
    month = max(first_month, billed_from or end).replace(day=1)
    while month < end:
        for before in commission_statements(month, Partner.objects.filter(pk=partner.pk)):
            after = replace(before, percent=percent)
            if before.commission not in (None, after.commission):
                yield month, before, after
        month = add_months(month, 1)


def percents_in(month: date, partners: QuerySet[Partner]) -> dict[int, Decimal]:
    rates = CommissionRate.objects.filter(partner__in=partners, first_month__lte=month).order_by("first_month")
    return dict(rates.values_list("partner_id", "percent"))


def commission_statements(month: date, partners: QuerySet[Partner]) -> list[CommissionStatement]:
    """An invoice counts in the month that its period ends in, and a credit note in the month that it was issued."""
    days = (month, last_day_of_month(month))
    in_month = Q(kind__in=PERIOD_KINDS, last_day__range=days) | Q(kind=DocumentKind.CREDIT_NOTE, issued_on__range=days)
    rows = (
        Invoice.objects.issued()
        .filter(in_month, partner__in=partners)
        .values_list("partner_id", "currency", "tenant__name", "tenant_id")
        .annotate(usage=Sum("net_usage"))
        .order_by("partner__name", "partner_id", "currency", "tenant__name")
    )
    by_id, percents, statements = partners.in_bulk(), percents_in(month, partners), []
    for (partner_id, currency), group in groupby(rows, key=lambda row: row[:2]):
        own = list(group)
        amounts = round_keeping_sum([row[-1] for row in own], currency)
        tenants = [
            (row[2], round_to_minor_unit(from_micros(amount), currency))
            for row, amount in zip(own, amounts, strict=True)
        ]
        statements.append(CommissionStatement(by_id[partner_id], currency, percents.get(partner_id), tenants))
    return statements


def commission_csv(month: date, statements: list[CommissionStatement]) -> Iterator[bytes]:
    def rows() -> Iterator[list[Cell]]:
        for each in statements:
            start: list[Cell] = [f"{month:%Y-%m}", each.partner.name, each.currency]
            yield from ([*start, name, amount, None, None] for name, amount in each.tenants)
            yield [*start, "Total", each.net_usage, each.percent, each.commission]

    return stream_csv(("Month", "Partner", "Currency", "Tenant", "Net usage", "Percent", "Commission"), rows())
