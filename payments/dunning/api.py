"""Ladders, holds, and the steps to come and taken."""

from typing import Any

from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, EnvelopeViewSet, Lists, Loads, Updates, reply
from billing_portal.api.routes import resource
from payments.dunning import debtors, filters, policy, serializers
from payments.models import DunningAction, DunningHold, DunningPolicy, DunningStep
from tenants.capabilities import Can
from tenants.models import Seller
from tenants.viewer import viewer_of


class PolicyViewSet(EnvelopeViewSet):
    """Whether a seller's ladder is on. The id is the seller's."""

    noun = "Dunning policy"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_SETTINGS
    queryset = Seller.objects.all()
    serializer_class = serializers.DunningPolicySerializer
    filter_backends = []

    def get_object(self) -> DunningPolicy:
        return DunningPolicy.load(super().get_object().pk)

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return reply("Dunning policy loaded successfully.", self.get_serializer(self.get_object()).data)

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        seller_id, given = self.get_object().seller_id, self.get_serializer(data=request.data)
        given.is_valid(raise_exception=True)
        changed = policy.turn_ladder(seller_id, on=given.validated_data["is_on"])
        return reply("Dunning policy updated successfully.", self.get_serializer(changed).data)

    @extend_schema(request=None, responses=serializers.DunningStepSerializer(many=True))
    @action(detail=True, methods=["post"], pagination_class=None)
    def start(self, request: Request, pk: str) -> Response:
        """Gives a seller that has no steps the usual ones. The ladder stays off."""
        policy.start_ladder(seller_id := self.get_object().seller_id)
        steps = viewer_of(request).rows(DunningStep).filter(seller=seller_id).order_by(*StepViewSet.ordering)
        return reply("Ladder started successfully.", serializers.DunningStepSerializer(steps, many=True).data)

    @extend_schema(responses=serializers.DunningForecastSerializer(many=True))
    @action(detail=True, pagination_class=None)
    def forecast(self, request: Request, pk: str) -> Response:
        """The steps of the next seven days if nobody pays, whether the ladder is on or not."""
        moves = debtors.forecast(self.get_object().seller_id)
        return reply("Forecast fetched successfully.", serializers.DunningForecastSerializer(moves, many=True).data)


class StepViewSet(Lists, Creates, Loads, Updates, Deletes):
    """The steps of each seller's ladder. One without a subject or a text gets the usual one."""

    noun = "Dunning step"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_SETTINGS
    queryset = DunningStep.objects.all()
    serializer_class = serializers.DunningStepSerializer
    filter_backends = [DjangoFilterBackend]
    filterset_class = filters.StepApiFilters
    ordering = ("days_overdue", "id")

    def perform_destroy(self, step: DunningStep) -> None:
        policy.delete_step(step)


class HoldViewSet(Lists, Creates, Loads, Deletes):
    """Disputes, exemptions and promises to pay. A new one replaces its like, and deleting one releases it."""

    noun = "Dunning hold"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_INVOICES
    queryset = DunningHold.objects.all()
    serializer_class = serializers.DunningHoldSerializer
    filter_backends = [DjangoFilterBackend]
    filterset_class = filters.HoldApiFilters


class ActionViewSet(Lists, Loads):
    """The steps that were taken, each with its email."""

    noun = "Dunning action"
    reads = Can.READ_RECEIVABLES
    queryset = DunningAction.objects.all()
    serializer_class = serializers.DunningActionSerializer
    filter_backends = [DjangoFilterBackend]
    filterset_class = filters.ActionApiFilters


urlpatterns = [
    *resource("api/dunning-policies", PolicyViewSet, "api-dunning-policy"),
    *resource("api/dunning-steps", StepViewSet, "api-dunning-step"),
    *resource("api/dunning-holds", HoldViewSet, "api-dunning-hold"),
    *resource("api/dunning-actions", ActionViewSet, "api-dunning-action"),
]
