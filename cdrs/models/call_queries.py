"""The conditions and amounts by which calls are selected and summed."""

from decimal import Decimal
from typing import TYPE_CHECKING, Any, NoReturn, Self

from django.db import models
from django.db.models import Case, F, Q, When
from django.db.models.functions import Coalesce, Collate, Round

from cdrs.models.imports import CallImport
from cdrs.record import ANSWERED
from tenants.wholesale import with_resold_customers

if TYPE_CHECKING:
    from cdrs.models.calls import Cdr  # noqa: F401

# In place of the engine's reason, for a call that was taken out of the inbox without a price.
DISMISSED = "dismissed"

IS_CALL = Q(leg_of=None)
IS_ANSWERED = Q(disposition=ANSWERED, duration_seconds__gt=0)
LONG_LEG_SECONDS = 900
IS_LONG_LEG = Q(channels__isnull=False) & (
    Q(duration_seconds__gt=LONG_LEG_SECONDS) | Q(ring_seconds__gt=LONG_LEG_SECONDS)
)
# Both are in the tenant's currency, and null without a buy cost or an exchange rate.
CONVERTED_BUY_COST = Round(F("buy_cost") * F("exchange_rate"), 6, output_field=models.DecimalField())
WHOLESALE_NET_COST = F("wholesale_cost") + Coalesce("wholesale_correction", Decimal(0))


def if_resold(resold: Any, direct: Any, output_field: Any = None) -> Case:
    amount = models.DecimalField(max_digits=18, decimal_places=6)
    return Case(When(wholesale_tenant=None, then=direct), default=resold, output_field=output_field or amount)


OPERATORS_PRICE = if_resold(WHOLESALE_NET_COST, F("net_cost"))
MARGIN = OPERATORS_PRICE - CONVERTED_BUY_COST
# The one index for number search: the last seven digits of the outside party's number, which are the same however
# the number was written. It costs an import one short key a call, where a trigram index would cost about thirty.
NUMBER_ENDING = Collate(
    models.Func(
        "direction",
        "caller_number",
        "destination_number",
        function="public.cdrs_number_ending",
        output_field=models.TextField(),
    ),
    "C",
)


class CdrQuerySet(models.QuerySet["Cdr"]):
    def calls(self) -> Self:
        """Without the legs that are billed as part of another row's call."""
        return self.filter(IS_CALL)

    def answered(self) -> Self:
        return self.filter(IS_ANSWERED, IS_CALL)

    def unrated(self) -> Self:
        return self.filter(cost__isnull=True)

    def awaiting_price(self) -> Self:
        """History is never priced, and a call whose number was erased no longer can be."""
        return self.unrated().filter(is_history=False).exclude(destination_number="").exclude(unrated_reason=DISMISSED)

    def unrated_at_wholesale(self) -> Self:
        return self.filter(wholesale_unrated_reason__isnull=False).exclude(destination_number="")

    def awaiting_wholesale_price(self) -> Self:
        return self.unrated_at_wholesale().exclude(wholesale_unrated_reason=DISMISSED)

    def charged_to(self, tenant_id: int) -> Self:
        """A tenant's own calls and, if it is a wholesale tenant, those of its reseller's customers."""
        return self.filter(tenant_id__in=with_resold_customers([tenant_id]))

    def of_import(self, call_import: CallImport) -> Self:
        ids = (call_import.first_call_id or 0, call_import.last_call_id or 0)
        return self.filter(call_import=call_import, pk__range=ids)

    def bulk_create(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("bulk_create would store calls without pricing or booking them. Use save(), or cdrs.intake.")


class StandingCdrManager(models.Manager.from_queryset(CdrQuerySet)):  # type: ignore[misc]
    def get_queryset(self) -> CdrQuerySet:
        return super().get_queryset().filter(voided_at=None)
