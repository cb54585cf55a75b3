"""What a change to a tenant's items or agreements books. It is really done, so a preview cannot differ from it."""

from collections.abc import Callable
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from django.db import transaction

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


def try_out(tenant: Tenant, act: Callable[[], Result], keep: Callable[[list[Booked]], bool]) -> Effect[Result]:
    """Runs `act`, and undoes it unless `keep` accepts what it booked."""
    with transaction.atomic():
        before = account_of(tenant.pk).last_sequence
        result = act()
        lines = _booked_since(tenant, before)
        is_kept = keep(lines)
        transaction.set_rollback(not is_kept)
    return Effect(result, lines, is_kept)


def _booked_since(tenant: Tenant, sequence: int) -> list[Booked]:
    entries = Entry.objects.filter(tenant=tenant, sequence__gt=sequence, kind__in=_KINDS, facts__isnull=False)
    lines: dict[tuple[str, str], Booked] = {}
    for description, facts, credit in entries.order_by("sequence").values_list("description", "facts", "credit"):
        assert facts is not None
        key = (description, facts.get("first_day", ""))
        amount = from_micros(-credit) + (lines[key].amount if key in lines else 0)
        lines[key] = Booked(description, explain(facts, amount, tenant.currency), amount)
    return list(lines.values())
