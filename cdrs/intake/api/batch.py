"""`POST /api/cdrs/batch`."""

from collections import Counter
from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.parsers import ExactJSONParser
from billing_portal.api.unknown_fields import NoticesUnknownFields
from billing_portal.errors import Refusal
from billing_portal.runtime.lock_waits import BUSY, StillLocked
from billing_portal.runtime.unavailable import unavailable
from cdrs.api.incoming import CdrInputSerializer
from cdrs.intake.posted import store_posted_calls
from tenants.api.authentication import TakesKeys
from tenants.capabilities import Can
from tenants.viewer import viewer_of

MOST_CALLS = 1000


class CallResultSerializer(serializers.Serializer[Any]):
    index = serializers.IntegerField(help_text="Its place in the request, from 0.")
    result = serializers.CharField(help_text="stored, duplicate, waiting or refused.")
    id = serializers.IntegerField(required=False)
    uuid = serializers.CharField(required=False)
    cost = serializers.CharField(required=False, allow_null=True)
    bill_seconds = serializers.IntegerField(required=False)
    message = serializers.CharField(required=False, help_text="Why it waits or was refused.")
    errors = serializers.DictField(required=False)  # type: ignore[assignment]


class BatchResultSerializer(serializers.Serializer[Any]):
    rows = serializers.IntegerField()
    stored = serializers.IntegerField()
    duplicates = serializers.IntegerField()
    waiting = serializers.IntegerField()
    refused = serializers.IntegerField()
    results = CallResultSerializer(many=True)


class BatchView(TakesKeys, NoticesUnknownFields, APIView):
    parser_classes = [ExactJSONParser]
    writes = Can.SEND_CALLS

    def sent_fields(self, request: Request) -> Any:
        body = request.data
        if isinstance(body, dict) and isinstance(body.get("cdrs"), list):
            return [{name: None for name in body if name != "cdrs"}, *body["cdrs"]]
        return body

    @extend_schema(request=CdrInputSerializer(many=True), responses=BatchResultSerializer)
    def post(self, request: Request) -> HttpResponseBase:
        """Takes up to 1,000 calls, as a list or under `cdrs`, and gives a result for each."""
        posted: Any = request.data.get("cdrs") if isinstance(request.data, dict) else request.data
        if not isinstance(posted, list):
            raise Refusal('Send a list of calls, or an object with that list as "cdrs".', field="cdrs")
        if len(posted) > MOST_CALLS:
            raise Refusal(f"This is {len(posted):,} calls. Send at most {MOST_CALLS:,} at a time.", field="cdrs")
        try:
            results = store_posted_calls(posted, viewer_of(request))
        except StillLocked:
            return unavailable(request._request, BUSY)
        counts = Counter(result["result"] for result in results)
        totals = {name: counts[name.removesuffix("s")] for name in ("stored", "duplicates", "waiting", "refused")}
        return reply("Batch processed.", {"rows": len(results), **totals, "results": results})
