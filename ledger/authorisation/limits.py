"""An account's billing mode, credit limit and caps."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Sum

from billing_portal.errors import Refusal
from ledger.accounts import locked_account
from ledger.models import Account, Entry, Kind
from ledger.months import start_of_day, today_in
from tenants.models import Tenant

LIMIT_FIELDS = (
    "billing_mode",
    "credit_limit",
    "max_simultaneous_calls",
    "max_price_per_minute",
    "max_daily_spend",
    "max_hold_seconds",
)


def set_limits(tenant: Tenant, **limits: Any) -> Account:
    """Change any of `LIMIT_FIELDS`. None removes a limit; one that is not named stays as it is."""
    with locked_account(tenant.pk) as account:
        had_daily_cap = account.max_daily_spend is not None
        for name, value in limits.items():
            if name not in LIMIT_FIELDS:
                raise TypeError(f"{name} is not one of an account's limits.")
            try:
                setattr(account, name, Account._meta.get_field(name).clean(value, account))  # type: ignore[union-attr]
            except ValidationError as error:
                raise Refusal(f"{name}: {error.messages[0]}", field=name) from error
        if account.is_prepaid:
            if limits.get("credit_limit"):
                raise Refusal("A prepaid account has no credit limit. Leave it empty.", field="credit_limit")
            account.credit_limit = None
        if account.max_daily_spend is not None and not had_daily_cap:
            _start_counting_spend(account, tenant)
        account.save()
    tenant.account = account
    return account


def _start_counting_spend(account: Account, tenant: Tenant) -> None:
    account.spend_day = today_in(tenant.zone)
    usage = Entry.objects.finished().filter(
        tenant=tenant, kind__in=[Kind.CALL, Kind.USAGE], started_at__gte=start_of_day(account.spend_day, tenant.zone)
    )
    account.spent_on_day = -usage.aggregate(total=Sum("credit", default=0))["total"]
