"""Requests that may be sent as a dry run, and whose answer lists what they book."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.response import Response

from billing_portal.api.envelope import reply
from billing_portal.api.fields import AmountField
from ledger.catalogue.effects import try_out
from tenants.models import Tenant


def dry_run_field() -> serializers.BooleanField:
    return serializers.BooleanField(default=False, write_only=True, help_text="Answers as usual, and stores nothing.")


class LastDayRequest(serializers.Serializer[Any]):
    ends_on = serializers.DateField()
    dry_run = dry_run_field()


class BookedSerializer(serializers.Serializer[Any]):
    description = serializers.CharField()
    note = serializers.CharField(allow_blank=True)
    amount = AmountField(help_text="Before tax, and positive where the tenant pays.")


class ListsWhatItBooked(serializers.Serializer[Any]):
    booked = serializers.SerializerMethodField(help_text="What this request booked. Empty when the record is read.")

    @extend_schema_field(BookedSerializer(many=True))
    def get_booked(self, instance: Any) -> Any:
        return []


def reply_with_effect(tenant: Tenant, act: Callable[[], Any], done: str, dry_run: bool, status: int = 200) -> Response:
    """`act` gives the answer's data, which a dry run could not read afterwards."""
    effect = try_out(tenant, act, keep=lambda lines: not dry_run)
    data = {**effect.result, "booked": BookedSerializer(effect.lines, many=True).data}
    return reply("Dry run: nothing was stored.", data) if dry_run else reply(done, data, status)
