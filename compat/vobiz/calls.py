"""Call lists and single calls."""

from typing import Any, TypedDict

from django.db.models import Q
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cdrs.api import timing
from cdrs.api.incoming import DirectionField
from cdrs.causes import STATUSES
from cdrs.disclosure import as_shown_to
from cdrs.explorer import matching
from cdrs.explorer.days import end_of, start_of
from cdrs.explorer.finding import LATEST_FIRST
from cdrs.models import Cdr
from cdrs.models.calls import MAX_DURATION_SECONDS
from cdrs.record import ANSWERED
from compat.vendor import day_field, text_field
from compat.vobiz.call_rows import CallRow, Summary, call_row, summarise
from compat.vobiz.protocol import PageQuery, VobizView, page_count, rows_from


class Pagination(TypedDict):
    page: int
    per_page: int
    total: int
    pages: int
    has_next: bool
    has_prev: bool


class CallList(TypedDict):
    success: bool
    account_id: str
    account_auth_id: str
    count: int
    data: list[CallRow]
    pagination: Pagination
    summary: Summary


class WrappedCall(TypedDict):
    success: bool
    data: CallRow


class CdrQuery(PageQuery):
    start_date = day_field("The first day, in UTC.")
    end_date = day_field("The last day, in UTC.")
    call_direction = DirectionField(required=False)
    status = serializers.ChoiceField(STATUSES, required=False)
    hangup_cause = text_field("Such as NO_ANSWER.")
    min_duration = serializers.IntegerField(
        required=False, min_value=0, max_value=MAX_DURATION_SECONDS, help_text="Seconds of ring and talk."
    )
    from_number = text_field("Any part of the caller's number.")
    to_number = text_field("Any part of the number called.")
    search = text_field("Any part of either number, or a uuid.")

    def validate(self, query: dict[str, Any]) -> dict[str, Any]:
        if "start_date" in query and query.get("end_date", query["start_date"]) < query["start_date"]:
            raise serializers.ValidationError({"end_date": "This is before start_date. Swap them."})
        # With a cause given, `failed` means any call that did not connect, as in the vendor's own example.
        if query.get("status") == "failed" and query.get("hangup_cause"):
            query["unanswered"] = bool(query.pop("status"))
        return query


_CONDITIONS: dict[str, Any] = {
    "start_date": lambda day: timing.dialled_from(start_of(day)),
    "end_date": lambda day: timing.dialled_before(end_of(day)),
    "call_direction": lambda direction: Q(direction=direction),
    "status": matching.has_status,
    "unanswered": lambda _: ~Q(disposition=ANSWERED),
    "hangup_cause": matching.has_hangup_cause,
    "min_duration": matching.lasted_at_least,
    "from_number": matching.caller_holds,
    "to_number": matching.destination_holds,
    "search": matching.mentions,
}


class Calls(VobizView):
    @extend_schema(parameters=[CdrQuery], responses=CallList)
    def get(self, request: Request, auth_id: str | None = None) -> Response:
        """Calls, latest first, with a summary of all that the filters match."""
        customer = self.customer() if auth_id else None
        query = CdrQuery.read(request.query_params)
        calls = self.viewer.rows(Cdr.objects.filter(tenant=customer) if customer else Cdr.objects.all())
        calls = calls.filter(*(rule(query[name]) for name, rule in _CONDITIONS.items() if query.get(name)))
        summary = summarise(calls, customer)
        page, per_page, total = query["page"], query["per_page"], summary["totalCalls"]
        ordered = (calls if customer else calls.select_related("tenant")).order_by(*LATEST_FIRST)
        rows = rows_from(ordered, (page - 1) * per_page, per_page, total)
        pages, owner = page_count(total, per_page), customer or self.partner
        return Response(
            CallList(
                success=True,
                account_id=owner.auth_id,
                account_auth_id=owner.auth_id,
                count=len(rows),
                data=[call_row(as_shown_to(self.viewer, call), customer or call.tenant) for call in rows],
                pagination=Pagination(
                    page=page, per_page=per_page, total=total, pages=pages, has_next=page < pages, has_prev=page > 1
                ),
                summary=summary,
            )
        )


class OneCall(VobizView):
    @extend_schema(responses=CallRow)
    def get(self, request: Request, auth_id: str, uuid: str) -> Response:
        """One call, by the switch's id for it."""
        return Response(self.row(uuid))

    def row(self, uuid: str) -> CallRow:
        customer = self.customer()
        call: Cdr = self.viewer.get_or_404(Cdr.objects, tenant=customer, uuid=uuid)
        return call_row(as_shown_to(self.viewer, call), customer)


class OwnCall(OneCall):
    @extend_schema(responses=WrappedCall)
    def get(self, request: Request, auth_id: str, uuid: str) -> Response:
        """One call, by the switch's id for it."""
        return Response(WrappedCall(success=True, data=self.row(uuid)))
