"""`/api/wholesale-accounts`."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from billing_portal.api.envelope import Lists
from billing_portal.api.fields import AmountField
from billing_portal.filters import Filters, IdFilter
from billing_portal.money import from_micros
from console.api.own_account import ReadsWholesaleAccount
from ledger.catalogue.resold_numbers import MOST_FREE_NUMBERS_SHOWN, free_numbers
from ledger.statements import standing_of
from tenants.capabilities import Can
from tenants.isolation.contexts import acting_for
from tenants.models import Seller
from tenants.viewer import viewer_of


class WholesaleAccountSerializer(serializers.Serializer[Seller]):
    seller_id = serializers.IntegerField()
    currency = serializers.CharField()
    billing_mode = serializers.CharField()
    is_suspended = serializers.BooleanField()
    balance = AmountField()
    available = AmountField(allow_null=True, help_text="Left to spend, after holds. Null if there is no limit.")
    free_numbers = serializers.ListField(
        child=serializers.CharField(), help_text=f"The first {MOST_FREE_NUMBERS_SHOWN} that no customer has."
    )

    def to_representation(self, seller: Any) -> dict[str, Any]:
        with acting_for(seller.wholesale_tenant_id):
            wholesale = seller.wholesale_tenant
            standing = standing_of(wholesale)
            available = standing.available_credit
        values: Any = {
            "seller_id": seller.pk,
            "currency": wholesale.currency,
            "billing_mode": standing.account.billing_mode,
            "is_suspended": wholesale.is_suspended,
            "balance": standing.account.balance,
            "available": None if available is None else from_micros(available),
            "free_numbers": [str(each) for each in free_numbers(wholesale)],
        }
        return super().to_representation(values)


class WholesaleAccountFilters(Filters):
    seller_id = IdFilter("id")


class WholesaleAccountViewSet(Lists, ReadsWholesaleAccount):
    """Resellers' accounts with the operator. A reseller gets its own, and a customer none."""

    noun = "Wholesale account"
    reads = Can.READ_BILLING
    queryset = Seller.objects.none()
    serializer_class = WholesaleAccountSerializer
    filterset_class = WholesaleAccountFilters
    search_fields = ["name"]

    def get_queryset(self) -> QuerySet[Seller]:
        return viewer_of(self.request).sellers().filter(wholesale_tenant__isnull=False)
