from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.fields import AmountField, IdField
from billing_portal.api.reading import read_query
from rating.api.imports import OwnerSerializer
from rating.models import Deck, RateImport
from reports.replay.candidates import trial_of_deck, trial_of_import
from reports.replay.replaying import MOST_CALLS_IN_A_REQUEST, replay
from tenants.capabilities import Can


class ReplayQuery(OwnerSerializer):
    import_id = IdField(source="run", queryset=RateImport.objects.all(), required=False)
    candidate_id = IdField(source="candidate", queryset=Deck.objects.all(), required=False)
    since = serializers.DateField(required=False)
    until = serializers.DateField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("run" in attrs) == ("candidate" in attrs):
            raise serializers.ValidationError("Give either import_id, or a deck to try as candidate_id.")
        return attrs if "run" in attrs else super().validate(attrs)


class ReplayLineSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    tenant_id = serializers.IntegerField(allow_null=True)
    currency = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        counts = ("calls", "talk_seconds", "unpriced_before", "unpriced_after")
        amounts = [f"{what}_{when}" for what in ("revenue", "cost", "margin") for when in ("before", "after", "change")]
        return (
            super().get_fields()
            | {name: serializers.IntegerField(source=f"figures.{name}") for name in counts}
            | {name: AmountField(source=f"figures.{name}") for name in amounts}
        )


class ReplaySerializer(serializers.Serializer[Any]):
    candidate = serializers.CharField()
    since = serializers.DateField()
    until = serializers.DateField()
    totals = ReplayLineSerializer(many=True)
    by_tenant = ReplayLineSerializer(many=True)
    by_destination = ReplayLineSerializer(many=True)


class ReplayView(APIView):
    reads = Can.READ_BUY_SIDE

    @extend_schema(parameters=[ReplayQuery], responses=ReplaySerializer)
    def get(self, request: Request) -> Response:
        """Price past calls with the rates of an import or of another deck. Nothing is stored."""
        query = read_query(ReplayQuery, request)
        trial = trial_of_import(query["run"]) if "run" in query else trial_of_deck(query["owner"], query["candidate"])
        result = replay(trial, query.get("since"), query.get("until"), most_calls=MOST_CALLS_IN_A_REQUEST)
        return reply("Replay calculated successfully.", ReplaySerializer(result).data)
