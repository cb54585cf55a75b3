"""A subscription's days in one month: their share of the fee and allowance, and the words and figures for them."""

from datetime import date, tzinfo
from typing import Any, NamedTuple, Self

from billing_portal.money import MICROS_PER_UNIT, amount_text, from_micros, to_micros
from ledger.catalogue.ahead import is_billed_ahead, just_before
from ledger.catalogue.plan_terms import PlanTerms
from ledger.models import Account, Kind, Plan
from ledger.months import DAY, last_day_of_month, start_of_day
from ledger.posting.entry_batch import EntryBatch
from ledger.shares import share
from ledger.wording import plan_text
from rating.pricing import Rounding


class PlanDays(NamedTuple):
    """Both days are included. There are none if the last is before the first."""

    terms: PlanTerms
    first: date
    last: date

    @classmethod
    def of(cls, terms: PlanTerms, month: date) -> Self:
        return cls(terms, max(month, terms.first_day), min(last_day_of_month(month), terms.last_day))

    @property
    def length(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    @property
    def in_month(self) -> int:
        return last_day_of_month(self.first).day

    @property
    def is_prorated(self) -> bool:
        return self.length < self.in_month and not (self.length and self.terms.kind == Plan.Kind.PACK)

    def money(self, each_seat: int, rounding: Rounding | None) -> int:
        """Part of a month is rounded as the tenant's calls are, but never up past the whole."""
        whole = each_seat * self.terms.seats
        if not self.is_prorated or rounding is None:
            return self.tokens(each_seat)
        return min(whole, to_micros(rounding.apply(whole * self.length, self.in_month * MICROS_PER_UNIT)))

    def tokens(self, each_seat: int) -> int:
        whole = each_seat * self.terms.seats
        return share(whole, self.length, self.in_month) if self.is_prorated else whole

    def columns(self, zone: tzinfo) -> dict[str, Any]:
        return {
            "started_at": start_of_day(self.first, zone),
            "ended_at": start_of_day(self.last + DAY, zone),
            "source_id": self.terms.plan_id,
        }

    def facts(self, line: str, **figures: Any) -> dict[str, Any]:
        return {
            "line": line,
            "subscription": self.terms.subscription_id,
            "name": self.terms.name,
            "plan_kind": self.terms.kind,
            "is_per_seat": self.terms.is_per_seat,
            "quantity": self.terms.seats,
            "term": "once" if self.terms.kind == Plan.Kind.PACK else "month",
            "first_day": self.first.isoformat(),
            "last_day": self.last.isoformat(),
            "period_days": self.length if self.terms.kind == Plan.Kind.PACK else self.in_month,
            **figures,
        }

    def text(self, monthly_fee: int = 0, what: str = "") -> str:
        """Like "Office, 5 seats at 12.00 a month, 16 to 30 April 2026 (15 of 30 days)"."""
        return plan_text(self.facts("", unit_price=fee_text(monthly_fee)), what)


def fee_text(micros: int) -> str:
    return amount_text(from_micros(micros), 2)


def book_fee(
    entry_batch: EntryBatch,
    account: Account,
    days: PlanDays,
    zone: tzinfo,
    rounding: Rounding | None,
    goes_on: bool,
) -> None:
    """It `goes_on` if its first day follows a day on a plan in the month before. Only then is it billed ahead."""
    monthly_fee = to_micros(days.terms.monthly_fee)
    if fee := days.money(monthly_fee, rounding):
        facts = days.facts("bundle" if days.terms.is_bundle else "plan_fee", unit_price=fee_text(monthly_fee))
        columns = days.columns(zone)
        if goes_on and is_billed_ahead(account):
            facts["is_ahead"], columns["started_at"] = True, just_before(days.first, zone)
        entry_batch.add(
            account,
            Kind.PLAN_FEE,
            credit=-fee,
            units=days.terms.seats,
            credit_per_unit=monthly_fee,
            description=days.text(monthly_fee),
            facts=facts,
            **columns,
        )
