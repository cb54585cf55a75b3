"""What sources and supplier feeds share in the API."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import EnvelopeViewSet, reply
from billing_portal.api.fields import MomentField
from billing_portal.stored_secrets import LONGEST_SECRET
from cdrs.fetching.interface import Sample


def secret_field(help_text: str) -> serializers.CharField:
    return serializers.CharField(
        write_only=True,
        required=False,
        allow_blank=True,
        trim_whitespace=False,
        max_length=LONGEST_SECRET,
        style={"input_type": "password"},
        help_text=f"{help_text} It is never shown again.",
    )


class FetchStatusSerializer(serializers.Serializer[Any]):
    tried_at = MomentField(allow_null=True)
    succeeded_at = MomentField(allow_null=True)
    newest_at = MomentField(allow_null=True, help_text="Of the newest call that was fetched.")
    lag_seconds = serializers.IntegerField(allow_null=True, help_text="Since newest_at.")
    error = serializers.CharField(allow_blank=True, help_text="Why no calls are coming. Empty if all is well.")
    failing_since = MomentField(allow_null=True)
    warnings = serializers.ListField(child=serializers.CharField())


class SampledRowSerializer(serializers.Serializer[Any]):
    """A call, or else the `rule` by which the row is skipped or the `reason` for which it is refused."""

    uuid = serializers.CharField(required=False)
    started_at = MomentField(required=False)
    caller_number = serializers.CharField(required=False, allow_blank=True)
    destination_number = serializers.CharField(required=False, allow_blank=True)
    duration_seconds = serializers.IntegerField(required=False)
    disposition = serializers.CharField(required=False)
    rule = serializers.CharField(required=False)
    reason = serializers.CharField(required=False)


class FetchSampleSerializer(serializers.Serializer[Any]):
    works = serializers.BooleanField()
    summary = serializers.CharField(help_text="How it is read, or what went wrong.")
    rows = SampledRowSerializer(many=True)
    warnings = serializers.ListField(child=serializers.CharField())
    host_key = serializers.CharField(allow_blank=True, help_text="If it is not confirmed: save it as fetch_host_key.")


class Fetches(EnvelopeViewSet):
    """The actions of a resource that has a `fetch_url`. It names these two operations, as static methods."""

    sample_of: Callable[..., Sample]
    fetch_soon: Callable[..., None]

    @extend_schema(request=None, responses=FetchSampleSerializer)
    @action(["post"], detail=True, url_path="test-fetch")
    def test_fetch(self, request: Request, pk: str) -> Response:
        """Connects to its `fetch_url`, and says what a fetch would find there. Nothing is stored."""
        return reply("Connection tested.", FetchSampleSerializer(self.sample_of(self.get_object())).data)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def fetch(self, request: Request, pk: str) -> Response:
        """Has a worker fetch now, even if the schedule is off or stopped. `last_fetch` then tells the outcome."""
        self.fetch_soon(fetched := self.get_object())
        return reply("The fetch is queued.", self.get_serializer(fetched).data)
