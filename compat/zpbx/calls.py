"""`/v1/calls`."""

import re
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any, NotRequired, TypedDict

from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.fields import MomentField
from cdrs.api import timing
from cdrs.api.incoming import DirectionField
from cdrs.disclosure import as_shown_to
from cdrs.explorer import matching
from cdrs.explorer.finding import LATEST_FIRST
from cdrs.models import Cdr
from compat.vendor import text_field
from compat.zpbx.protocol import PageMeta, PageQuery, ZpbxView

_Caller = TypedDict("_Caller", {"from": str})


class Call(_Caller):
    id: str
    uuid: str
    direction: str
    to: str
    startTime: datetime
    endTime: datetime | None
    duration: int
    billDuration: int
    bill_seconds: int
    pdd: Decimal | None
    hangupCause: str | None
    q850Cause: int | None
    readCodec: str | None
    writeCodec: str | None
    price: Decimal | None
    currency: str
    recordingUrl: str | None
    accountcode: NotRequired[str | None]
    networkAddr: NotRequired[str | None]
    buyCost: NotRequired[Decimal | None]
    buyCurrency: NotRequired[str | None]
    margin: NotRequired[Decimal | None]
    supplierId: NotRequired[str | None]


class CallPage(TypedDict):
    calls: list[Call]
    nextPageUrl: str | None
    meta: PageMeta


class UpperBoundField(MomentField):
    """Gives the first instant beyond the bound: times are shown in whole seconds, and a date means all of its day."""

    def to_internal_value(self, value: Any) -> datetime:
        moment = super().to_internal_value(value).replace(microsecond=0)
        return moment + (timedelta(days=1) if re.fullmatch(r"[-0-9]{8,10}", value) else timedelta(seconds=1))


class CallQuery(PageQuery):
    direction = DirectionField(required=False)
    to = text_field("Any part of the number called.")
    hangupCause = text_field("Such as NORMAL_CLEARING.")

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {
            "startTime[gte]": MomentField(required=False, help_text="A time, or a date in UTC."),
            "startTime[lte]": UpperBoundField(
                required=False, help_text="A time, or a date in UTC with all of its day."
            ),
        }


_CONDITIONS: dict[str, Any] = {
    "startTime[gte]": timing.dialled_from,
    "startTime[lte]": timing.dialled_before,
    "direction": lambda direction: Q(direction=direction),
    "to": matching.destination_holds,
    "hangupCause": matching.has_hangup_cause,
}


class CallView(ZpbxView):
    def calls(self) -> QuerySet[Cdr]:
        related = ["tenant", "supplier__deck"] if self.viewer.sees_buy_side else ["tenant"]
        return self.viewer.visible(Cdr.objects.select_related(*related).defer("terms", "buy_terms", "tenant__settings"))

    def present(self, call: Cdr) -> Call:
        details = call.details or {}
        row: Call = {
            "id": str(call.pk),
            "uuid": call.uuid,
            "direction": call.direction,
            "from": call.caller_number,
            "to": call.destination_number,
            "startTime": timing.dialled_at(call),
            "endTime": call.ended_at,
            "duration": timing.total_seconds(call),
            "billDuration": timing.talk_seconds(call),
            "bill_seconds": call.bill_seconds,
            "pdd": call.pdd,
            "hangupCause": call.hangup_cause,
            "q850Cause": call.q850_cause,
            "readCodec": details.get("read_codec"),
            "writeCodec": details.get("write_codec"),
            "price": call.net_cost,
            "currency": call.tenant.currency,
            "recordingUrl": details.get("recording_url"),
        }
        if self.viewer.sees_buy_side:
            row["buyCost"], row["margin"] = call.buy_cost, call.margin
            row["buyCurrency"] = call.supplier.deck.currency if call.supplier else None
            row["supplierId"] = str(call.supplier_id) if call.supplier_id else None
        return row


class Calls(CallView):
    @extend_schema(parameters=[CallQuery], responses=CallPage)
    def get(self, request: Request) -> Response:
        """Calls, latest first. The buy side is shown only to a key that also has `calls:read_cost`."""
        calls, paging = self.page(CallQuery, self._matching, LATEST_FIRST)
        return Response({"calls": [self.present(call) for call in calls], **paging})

    def _matching(self, query: dict[str, Any]) -> QuerySet[Cdr]:
        return self.calls().filter(*(rule(query[name]) for name, rule in _CONDITIONS.items() if query.get(name)))


class OneCall(CallView):
    @extend_schema(responses=Call)
    def get(self, request: Request, id: str) -> Response:
        """One call, with its `accountcode` and `networkAddr`."""
        call = self.viewer.get_or_404(self.calls(), pk=id if re.fullmatch("[0-9]{1,18}", id) else None)
        address = (as_shown_to(self.viewer, call).details or {}).get("network_address")
        return Response({**self.present(call), "accountcode": call.account_code, "networkAddr": address})
