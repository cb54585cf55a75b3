"""The figures at the head of a statement."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db.models import Sum
from django.utils import timezone

from billing_portal.money import PLACES_SHOWN_AT_LEAST
from ledger.accounts import account_of
from ledger.models import Account, Entry, PlanMonth, Subscription
from ledger.months import month_of
from ledger.plans import subscriptions_from_now
from tenants.models import Tenant


@dataclass(frozen=True)
class Standing:
    account: Account
    held_credit: int
    month: date
    allowance: PlanMonth | None
    subscriptions: list[Subscription]

    @property
    def available_credit(self) -> int | None:
        """What new calls may spend. None if there is no limit."""
        lowest = self.account.lowest_balance
        return None if lowest is None else max(0, self.account.credit_balance - lowest - self.held_credit)


def places_needed(entries: Iterable[Entry]) -> int:
    """The decimals that show every digit of these entries, so that a column of them lines up and adds up."""
    return 6 if any(entry.credit % 100 or entry.credit_balance % 100 for entry in entries) else PLACES_SHOWN_AT_LEAST


def standing_of(tenant: Tenant) -> Standing:
    held = Entry.objects.held().filter(tenant=tenant).aggregate(credit=Sum("credit", default=0))
    month = month_of(timezone.now(), tenant.zone)
    return Standing(
        account=account_of(tenant.pk),
        month=month,
        allowance=PlanMonth.objects.filter(tenant=tenant, month=month).first(),
        subscriptions=subscriptions_from_now(tenant),
        held_credit=-held["credit"],
    )
