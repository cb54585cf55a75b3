"""Filters for balances, entries, numbers and products."""

import re
from datetime import date, timedelta, tzinfo
from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone
from django_filters import ModelChoiceFilter

from billing_portal import filters
from ledger.models import BillingMode, CostType, Entry, Kind, NumberAssignment, PaddleEvent, StockState
from ledger.models.kinds import PADDLE_KINDS
from ledger.months import start_of_day
from ledger.paddle.use import uses_paddle
from rating.models import Supplier
from tenants.filters import TenantFilter, TenantIdFilters
from tenants.models import Tenant

_CENT = 10_000  # in millionths


def _has_mode(mode: str) -> Q:
    # A tenant without an account yet is postpaid.
    is_prepaid = Q(account__billing_mode=BillingMode.PREPAID)
    return is_prepaid if mode == BillingMode.PREPAID else ~is_prepaid


class AccountFilters(filters.Filters):
    searched = ("name",)

    q = filters.SearchFilter()
    mode = filters.ChoiceFilter(label="Billing", choices=BillingMode.choices, method=filters.where(_has_mode))
    sort = filters.ChoiceFilter(
        empty_label="By name", choices=[("balance", "Lowest balance first")], method=filters.keep_all
    )

    @property
    def ordering(self) -> str:
        """For rows that have been given their `credit`."""
        return "credit" if self.value("sort") else "name"

    def narrow(self, tenants: QuerySet[Tenant]) -> QuerySet[Tenant]:
        narrowed: QuerySet[Tenant] = super().narrow(tenants)
        # A closed tenant stays for as long as money is owed either way.
        has_balance = Q(account__credit_balance__gte=_CENT) | Q(account__credit_balance__lte=-_CENT)
        return narrowed.filter(Q(closes_at=None) | Q(closes_at__gt=timezone.now()) | has_balance)


class StatementFilters(filters.ZonedFilters):
    kind = filters.ChoiceFilter(choices=Kind.choices)
    cost_type = filters.ChoiceFilter(label="Service", choices=CostType.choices)
    since = filters.LocalDayFilter(label="From", method="from_day")
    until = filters.LocalDayFilter(label="To", method="to_day")

    def get_form_class(self) -> Any:
        if not uses_paddle():
            self.withhold("kind", PADDLE_KINDS)
        return super().get_form_class()

    def narrow(self, entries: QuerySet[Entry], zone: tzinfo | None = None) -> QuerySet[Entry]:
        self._zone = zone or self.form.zone
        narrowed: QuerySet[Entry] = super().narrow(entries)
        return narrowed

    def from_day(self, entries: QuerySet[Entry], name: str, day: date) -> QuerySet[Entry]:
        return entries.filter(started_at__gte=start_of_day(day, self._zone))

    def to_day(self, entries: QuerySet[Entry], name: str, day: date) -> QuerySet[Entry]:
        return entries.filter(started_at__lt=start_of_day(day + timedelta(days=1), self._zone))


class EntryFilters(TenantIdFilters):
    call_id = filters.IdFilter(method="of_call")

    class Meta:
        model = Entry
        fields = ["kind", "status", "cost_type"]

    def of_call(self, entries: QuerySet[Entry], name: str, call_id: int) -> QuerySet[Entry]:
        # Only a call's own entry is indexed by its id, and the corrections by that entry.
        charge_ids = list(Entry.objects.filter(kind=Kind.CALL, call_id=call_id).values_list("pk", flat=True))
        return entries.filter(Q(pk__in=charge_ids) | Q(corrects_id__in=charge_ids))


class NumberFilters(filters.Filters):
    q = filters.SearchFilter(label="Number", max_length=50)
    tenant = TenantFilter()
    show = filters.ChoiceFilter(empty_label="Assigned", choices=[("released", "Released")], method=filters.keep_all)

    def __init__(self, data: Any, tenants: QuerySet[Tenant]) -> None:
        super().__init__(data)
        self.form.fields["tenant"].queryset = tenants

    def narrow(self, numbers: QuerySet[NumberAssignment]) -> QuerySet[NumberAssignment]:
        released = Q(ends_at__lte=timezone.now())
        narrowed: QuerySet[NumberAssignment] = super().narrow(numbers)
        return narrowed.filter(released if self.value("show") else ~released)

    def search(self, rows: QuerySet[NumberAssignment], text: str) -> QuerySet[NumberAssignment]:
        return rows.filter(number__contains=_digits_in(text))


class ProductFilters(filters.Filters):
    seller_id = filters.IdFilter()


class PriceRiseFilters(filters.Filters):
    product_id = filters.IdFilter()


class StockFilters(filters.Filters):
    q = filters.SearchFilter(label="Number", max_length=50)
    state = filters.ChoiceFilter(choices=StockState.choices)
    supplier = ModelChoiceFilter(queryset=Supplier.objects.order_by("name"), empty_label="Any")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not (self.viewer and self.viewer.sees_buy_side):
            del self.filters["supplier"]

    def search(self, rows: Any, text: str) -> QuerySet[Any]:
        return rows.filter(number__contains=_digits_in(text))


class StockApiFilters(filters.Filters):
    """For rows that have been given their state."""

    state = StockFilters.for_api("state")


class PaddleEventFilters(filters.Filters):
    ignores_invalid = True

    show = filters.ChoiceFilter(
        choices=[("open", "Open")], method=filters.where(lambda _: Q(outcome__in=PaddleEvent.OPEN_OUTCOMES))
    )


def _digits_in(text: str) -> str:
    return re.sub(r"[\s+().\-]", "", text)
