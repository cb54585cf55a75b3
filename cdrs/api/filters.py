from datetime import date

from django.db.models import QuerySet

from billing_portal import filters
from cdrs.explorer import matching
from cdrs.models import Cdr
from cdrs.record import INBOUND, OUTBOUND
from tenants.filters import TenantIdFilters


class CdrFilters(TenantIdFilters):
    extension_id = filters.IdFilter()
    uuid = filters.TextFilter()
    start_date = filters.DayFilter(method="from_day", label="First day, in UTC")
    end_date = filters.DayFilter(method="to_day", label="Last day, in UTC")
    started_after = filters.MomentFilter("started_at", "gte", label="Started at or after")
    started_before = filters.MomentFilter("started_at", "lt", label="Started before")
    direction = filters.ChoiceFilter(choices=[(INBOUND, "Inbound"), (OUTBOUND, "Outbound")])
    disposition = filters.TextFilter(method="with_disposition", max_length=50)
    unrated = filters.YesNoFilter("cost", "isnull", label="Has no price")

    def from_day(self, calls: QuerySet[Cdr], name: str, day: date) -> QuerySet[Cdr]:
        return calls.filter(matching.started_from(day))

    def to_day(self, calls: QuerySet[Cdr], name: str, day: date) -> QuerySet[Cdr]:
        return calls.filter(matching.started_by(day))

    def with_disposition(self, calls: QuerySet[Cdr], name: str, text: str) -> QuerySet[Cdr]:
        return calls.filter(matching.has_disposition(text))
