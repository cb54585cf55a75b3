"""A tenant's balance, and what is left of this month's allowance."""

from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from billing_portal.money import from_micros
from billing_portal.ui.formats import money
from ledger.accounts import account_of
from ledger.models import Account, Plan, PlanMonth, Subscription
from ledger.months import month_of
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant


@dataclass(frozen=True)
class Standing:
    account: Account
    currency: str
    plan: Plan | None
    month: PlanMonth | None  # None until the month's allowance is first granted

    @property
    def url(self) -> str:
        return reverse("ledger:statement", args=[self.account.pk])

    @property
    def terms(self) -> str:
        if self.account.is_prepaid or self.account.credit_limit is None:
            return self.account.get_billing_mode_display()
        return f"Postpaid, with a limit of {money(self.account.credit_limit, self.currency)}"

    @property
    def tokens_left(self) -> int | None:
        if self.plan and self.plan.monthly_tokens:
            return self.month.tokens_left if self.month else self.plan.monthly_tokens
        return self.account.token_balance or None

    @property
    def tokens_note(self) -> str:
        if self.plan and self.plan.monthly_tokens:
            return f"of {self.plan.monthly_tokens:,} tokens this month on {self.plan}"
        return "tokens"

    @property
    def credit_left(self) -> Decimal | None:
        if not (self.plan and self.plan.monthly_credit):
            return None
        return from_micros(self.month.credit_left) if self.month else self.plan.monthly_credit

    @property
    def credit_note(self) -> str:
        return f"of {money(self.plan.monthly_credit, self.currency)} this month on {self.plan}" if self.plan else ""


def standing_of(tenant: Tenant) -> Standing:
    month = month_of(timezone.now(), tenant.zone)
    # Plans belong to no tenant.
    with acting_for(tenant.pk):
        running = Subscription.objects.filter(Q(last_month=None) | Q(last_month__gte=month), first_month__lte=month)
        subscription = running.filter(tenant=tenant).select_related("plan").first()
        granted = PlanMonth.objects.filter(tenant=tenant, month=month).first() if subscription else None
        return Standing(account_of(tenant.pk), tenant.currency, subscription.plan if subscription else None, granted)
