from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.views.main import ChangeList
from django.db.models import DecimalField, Q
from django.forms import TextInput
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html

from rating.hiding import warnings_for
from rating.models import Deck, Rate
from rating.pages.fields import PriceField
from rating.versions import set_status
from tenants.models import Tenant


class StatusFilter(admin.SimpleListFilter):
    title = parameter_name = "status"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(status, status.capitalize()) for status in (Rate.ACTIVE, Rate.INACTIVE, Rate.BLOCKED)]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        return queryset.filter(status__iexact=self.value()) if self.value() else queryset


class PeriodFilter(admin.SimpleListFilter):
    title = parameter_name = "period"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("current", "In force"), ("upcoming", "Upcoming"), ("ended", "Ended")]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        now = timezone.now()
        periods = {
            "current": queryset.in_force(now),
            "upcoming": queryset.filter(effective_from__gt=now),
            "ended": queryset.filter(effective_to__lte=now),
        }
        return periods.get(self.value() or "", queryset)


class RateList(ChangeList):
    def get_results(self, request: HttpRequest) -> None:
        """Winners are found for the page alone. In the paging query, they would be for every row before it too."""
        super().get_results(request)
        page = list(self.result_list.values_list("pk", flat=True))
        self.result_list = self.queryset.filter(pk__in=page).with_winner(timezone.now())


@admin.register(Rate)
class RateAdmin(admin.ModelAdmin):
    list_display = ["prefix", "destination", "belongs_to", "standing", "cost_per_minute", "billing_increment", "status"]
    list_editable = ["cost_per_minute", "billing_increment", "status"]
    list_filter = [StatusFilter, PeriodFilter, "direction", "deck"]
    list_select_related = ["tenant", "deck"]
    list_per_page = 50
    ordering = ["-id"]
    search_fields = ["prefix", "destination", "status"]
    search_help_text = "A prefix, a destination, a status, or the name of a tenant or deck."
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    raw_id_fields = ["tenant"]
    actions = ["activate", "deactivate"]
    fieldsets = [
        (
            None,
            {
                "description": "An edit here is a correction: it prices every call stored from now on, whatever its "
                "date. To change a price from a date, use the rate's page in the portal.",
                "fields": ["tenant", "deck", "prefix", "destination", "cost_per_minute", "billing_increment", "status"],
            },
        ),
        ("The start of a call", {"fields": ["first_increment", "first_cost_per_minute", "connect_fee"]}),
        (
            "Which calls",
            {
                "fields": [
                    "direction",
                    "is_short_code",
                    "origin_prefixes",
                    "time_band",
                    "effective_from",
                    "effective_to",
                ]
            },
        ),
    ]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if isinstance(db_field, DecimalField):
            kwargs |= {"form_class": PriceField, "widget": TextInput({"size": 9, "inputmode": "decimal"})}
        elif db_field.name == "status":
            kwargs["widget"] = TextInput({"size": 7})
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[ChangeList]:
        return RateList

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        if not (text := search_term.strip()):
            return queryset, False
        tenants, decks = (model.objects.filter(name__icontains=text) for model in (Tenant, Deck))
        return queryset.search(text) | queryset.filter(Q(tenant__in=tenants) | Q(deck__in=decks)), False

    def save_model(self, request: HttpRequest, obj: Rate, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        for warning in warnings_for(obj):
            messages.warning(request, warning)

    @admin.display(description="Tenant or deck")
    def belongs_to(self, rate: Rate) -> str:
        column = "tenant" if rate.tenant_id else "deck"
        return format_html('<a href="?{}__id__exact={}">{}</a>', column, rate.owner.pk, rate.owner)

    @admin.display(description="Now")
    def standing(self, rate: Any) -> str:
        state: str = rate.state_at(timezone.now())
        if state != "hidden":
            return state.capitalize()
        winner = reverse("admin:rating_rate_change", args=[rate.winner_id])
        return format_html('<strong>Hidden by <a href="{}">the newer rate {}</a></strong>', winner, rate.winner_id)

    @admin.action(description="Activate selected rates", permissions=["change"])
    def activate(self, request: HttpRequest, queryset: Any) -> None:
        self.message_user(request, f"Rates activated: {set_status(queryset, Rate.ACTIVE):,}.")

    @admin.action(description="Deactivate selected rates", permissions=["change"])
    def deactivate(self, request: HttpRequest, queryset: Any) -> None:
        self.message_user(request, f"Rates deactivated: {set_status(queryset, Rate.INACTIVE):,}.")
