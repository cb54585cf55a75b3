from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, reply
from payments.api.serializers import (
    AutomaticPaymentSerializer,
    GatewayAccountSerializer,
    OnlinePaymentDetailSerializer,
    OnlinePaymentSerializer,
    SavedMethodSerializer,
)
from payments.collecting.connecting import former_account_ids
from payments.collecting.methods import remove_method
from payments.collecting.outcomes import give_up, look_up
from payments.filters import AttemptApiFilters
from payments.models import Attempt, GatewayAccount, Payer, SavedMethod
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters
from tenants.viewer import viewer_of


class GatewayViewSet(Lists, Creates, Loads):
    """Each seller's Stripe account. Post again to change it: whatever is left out stays, the secrets too."""

    noun = "Gateway"
    reads, writes = Can.READ_SETTINGS, Can.MANAGE_SETTINGS
    queryset = GatewayAccount.objects.current()
    serializer_class = GatewayAccountSerializer


class OnlinePaymentViewSet(Lists, Loads):
    """Payments and top-ups through a gateway, whether or not they succeeded."""

    noun = "Online payment"
    area = "invoices"
    reads, writes = Can.READ_INVOICES, Can.MOVE_MONEY
    queryset = Attempt.objects.for_money()
    filterset_class = AttemptApiFilters
    search_fields = ["payment_id", "invoice__number"]

    def get_serializer_class(self) -> type[OnlinePaymentSerializer]:
        return OnlinePaymentSerializer if self.action == "list" else OnlinePaymentDetailSerializer

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="look-up", url_name="look-up")
    def look_up(self, request: Request, pk: str) -> Response:
        """Asks the gateway now, and books what it says."""
        look_up(attempt := self.get_object())
        return reply("Online payment looked up successfully.", self.get_serializer(attempt).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="give-up")
    def give_up(self, request: Request, pk: str) -> Response:
        """Stops waiting for one that the gateway can no longer be asked about. This does not cancel it there."""
        give_up(self.get_object())
        return reply("Stopped waiting for the payment.", self.get_serializer(self.get_object()).data)


class _AtCurrentAccounts(Lists):
    area = "invoices"
    reads = Can.READ_INVOICES
    filterset_class = TenantIdFilters
    account_path: str

    def get_queryset(self) -> QuerySet[Any]:
        rows = viewer_of(self.request).rows(super().get_queryset())
        return rows.exclude(**{f"{self.account_path}__in": former_account_ids()})


class SavedMethodViewSet(_AtCurrentAccounts, Deletes):
    """Cards and mandates. Customers add them at the gateway's own page. Removing one stops its automatic payments."""

    noun = "Payment method"
    writes = Can.MOVE_MONEY
    queryset = SavedMethod.objects.filter(removed_at=None)
    serializer_class = SavedMethodSerializer
    account_path = "payer__account_id"

    def perform_destroy(self, method: SavedMethod) -> None:
        remove_method(method)


class AutomaticPaymentViewSet(_AtCurrentAccounts):
    """What each customer lets us take without asking. Only the customer can change it, in the portal."""

    noun = "Automatic payment"
    queryset = Payer.objects.all()
    serializer_class = AutomaticPaymentSerializer
    account_path = "account_id"
