from django import forms
from django_filters import ModelChoiceFilter

from billing_portal import filters
from billing_portal.errors import Refusal
from rating.models import Deck, Supplier
from reports.replay.replaying import MOST_CALLS_IN_A_REQUEST
from reports.routing.table import MOST_DAYS, USUAL_DAYS, RoutingTable, routing_table


def _currencies() -> list[tuple[str, str]]:
    return [(code, code) for code in Deck.objects.values_list("currency", flat=True).distinct().order_by("currency")]


class RoutingFilters(filters.Filters):
    q = filters.SearchFilter(label="Prefix or destination", max_length=100)
    days = filters.WholeNumberFilter(
        label="Days of calls", min_value=1, max_value=MOST_DAYS, widget=forms.NumberInput({"placeholder": USUAL_DAYS})
    )
    currency = filters.ChoiceFilter(label="Compare in", empty_label="", choices=_currencies)
    without = ModelChoiceFilter(queryset=Supplier.objects.order_by("name"), label="Leave out", empty_label="")

    def table(self) -> RoutingTable:
        if not self.is_valid():
            raise Refusal("The table needs other filters. Correct or clear them.")
        days, currency, without = (self.cleaned_data[name] for name in ("days", "currency", "without"))
        suppliers = list(Supplier.objects.exclude(pk=without.pk)) if without else []
        if without and not suppliers:
            raise Refusal(f"{without} is the only supplier, so it cannot be left out.")
        return routing_table(suppliers, days or USUAL_DAYS, currency or None, most_calls=MOST_CALLS_IN_A_REQUEST)
