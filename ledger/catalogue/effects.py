"""What a change to a tenant's items, agreements or plan books. It is really done, so a preview cannot differ."""

from collections.abc import Callable
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from django.db import transaction
from django.db.models import QuerySet

from billing_portal.money import from_micros
from ledger.accounts import account_of
from ledger.models import Entry, Kind
from ledger.wording import explain
from tenants.models import Tenant

Result = TypeVar("Result")

_KINDS = (
    *(Kind.RECURRING, Kind.ONE_OFF, Kind.PRORATION, Kind.REFUND),
    *(Kind.LEAVING_CHARGE, Kind.DISCOUNT, Kind.SHORTFALL, Kind.SHORTFALL_REFUND),
)


class Booked(NamedTuple):
    description: str
    note: str
    amount: Decimal  # positive where the tenant pays


class Effect(NamedTuple, Generic[Result]):
    result: Result
    lines: list[Booked]
    is_kept: bool

    @property
    def total(self) -> Decimal:
        return sum((line.amount for line in self.lines), Decimal(0))


def _item_lines(tenant: Tenant, booked: QuerySet[Entry]) -> list[Booked]:
    entries = booked.filter(kind__in=_KINDS, facts__isnull=False)
    lines: dict[tuple[str, str], Booked] = {}
    for description, facts, credit in entries.values_list("description", "facts", "credit"):
        assert facts is not None
        key = (description, facts.get("first_day", ""))
        amount = from_micros(-credit) + (lines[key].amount if key in lines else 0)
        lines[key] = Booked(description, explain(facts, amount, tenant.currency), amount)
    return list(lines.values())


def try_out(
    tenant: Tenant,
    act: Callable[[], Result],
    keep: Callable[[list[Booked]], bool],
    as_lines: Callable[[Tenant, QuerySet[Entry]], list[Booked]] = _item_lines,
) -> Effect[Result]:
    """Runs `act`, and undoes it unless `keep` accepts what it booked."""
    with transaction.atomic():
        before = account_of(tenant.pk).last_sequence
        result = act()
        lines = as_lines(tenant, Entry.objects.filter(tenant=tenant, sequence__gt=before).order_by("sequence"))
        is_kept = keep(lines)
        transaction.set_rollback(not is_kept)
    return Effect(result, lines, is_kept)
