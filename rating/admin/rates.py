from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.views.main import ChangeList
from django.db.models import Count, DateTimeField, DecimalField, Max, Q
from django.forms import SplitDateTimeWidget, TextInput
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.defaultfilters import pluralize
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html

from billing_portal.ui.admin import EditsOnlyAdmin
from rating.admin.rate_list import save_edited_rows
from rating.editing.cautions import STATUSES, cautions_for
from rating.editing.pins import release
from rating.editing.scheduling import delete_rate, delete_rates
from rating.editing.switching import Switched, switch_rates
from rating.forms.fields import PriceField
from rating.forms.rates import FOLDED, PrefixForm, StatusForm
from rating.models import Deck, Rate
from rating.models.hand_edits import is_built
from tenants.models import Tenant

RATES_NAMED = 20


class StatusFilter(admin.SimpleListFilter):
    title = parameter_name = "status"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(status, status.capitalize()) for status in STATUSES]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        if self.value() == Rate.INACTIVE:  # as is any status that the API stored and the engine does not know
            return queryset.exclude(status__iexact=Rate.ACTIVE).exclude(status__iexact=Rate.BLOCKED)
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


class RateAdminForm(PrefixForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        is_settled = self.is_bound or self.instance.pk
        zone = self.zone_name if is_settled else f"the tenant's zone, or {self.zone_name} for a deck"
        for name in {"effective_from", "effective_to"} & self.fields.keys():
            self.fields[name].label = f"{self.fields[name].label} ({zone})"


@admin.register(Rate)
class RateAdmin(EditsOnlyAdmin):
    form = RateAdminForm
    list_display = ["prefix", "destination", "belongs_to", "standing", "cost_per_minute", "billing_increment", "status"]
    list_editable = ["cost_per_minute", "billing_increment", "status"]
    list_filter = [StatusFilter, PeriodFilter, "direction", "pinned", "deck"]
    list_select_related = ["tenant", "deck"]
    list_per_page = 50
    ordering = ["-id"]
    search_fields = ["prefix", "destination", "status"]
    search_help_text = "A prefix, a destination, a status, or the name of a tenant or deck."
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    raw_id_fields = ["tenant"]
    actions = ["activate", "deactivate", "release", "delete_selected"]
    fieldsets = [
        (
            None,
            {
                "description": "An edit here is a correction: it prices every call stored from now on, whatever its "
                "date. To change a price from a date, use the rate's page in the portal.",
                "fields": [
                    *("tenant", "deck", "prefix", "keep_prefix", "destination"),
                    *("cost_per_minute", "billing_increment", "status"),
                ],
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

    def get_fieldsets(self, request: HttpRequest, obj: Rate | None = None) -> Any:
        def is_used(names: list[str]) -> bool:
            return any(getattr(obj, name, None) for name in names)

        folded = [
            (title, {"fields": names, "classes": [] if is_used(names) else ["collapse"]})
            for title, names in FOLDED.items()
        ]
        built = [("In a built deck", {"fields": ["pinned"]})] if obj and (obj.pinned or is_built(obj.deck_id)) else []
        return [*self.fieldsets, *folded, *built]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if isinstance(db_field, DecimalField):
            kwargs |= {"form_class": PriceField, "widget": TextInput({"size": 9, "inputmode": "decimal"})}
        elif isinstance(db_field, DateTimeField):
            # The admin's own "Today" and "Now" go by the server's clock, not the tenant's.
            kwargs["widget"] = SplitDateTimeWidget(
                None, "%Y-%m-%d", "%H:%M:%S", {"type": "date"}, {"type": "time", "step": "1", "aria-label": "Time"}
            )
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[ChangeList]:
        return RateList

    def get_changelist_form(self, request: HttpRequest, **kwargs: Any) -> Any:
        return super().get_changelist_form(request, form=StatusForm, **kwargs)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if request.method == "POST" and "_save" in request.POST and self.has_change_permission(request):
            save_edited_rows(self, request)
            return HttpResponseRedirect(request.get_full_path())
        return super().changelist_view(request, extra_context)

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        if not (text := search_term.strip()):
            return queryset, False
        tenants, decks = (model.objects.filter(name__icontains=text) for model in (Tenant, Deck))
        return queryset.search(text) | queryset.filter(Q(tenant__in=tenants) | Q(deck__in=decks)), False

    def save_model(self, request: HttpRequest, obj: Rate, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        for warning in (*getattr(form, "notes", ()), *cautions_for(obj)):
            messages.warning(request, warning)

    def delete_model(self, request: HttpRequest, obj: Rate) -> None:
        delete_rate(obj)

    def delete_queryset(self, request: HttpRequest, queryset: Any) -> None:
        delete_rates(queryset)

    @admin.display(description="Tenant or deck")
    def belongs_to(self, rate: Rate) -> str:
        column = "tenant" if rate.tenant_id else "deck"
        return format_html('<a href="?{}__id__exact={}">{}</a>', column, rate.owner.pk, rate.owner)

    @admin.display(description="Now")
    def standing(self, rate: Any) -> str:
        state: str = rate.state_at(timezone.now())
        if state != "hidden":
            return state.capitalize() + (", pinned" if rate.pinned else "")
        winner = reverse("admin:rating_rate_change", args=[rate.winner_id])
        return format_html('<strong>Hidden by <a href="{}">the newer rate {}</a></strong>', winner, rate.winner_id)

    @admin.action(description="Activate selected rates", permissions=["change"])
    def activate(self, request: HttpRequest, queryset: Any) -> None:
        self._report(request, "activated", switch_rates(queryset, Rate.ACTIVE))

    @admin.action(description="Deactivate selected rates", permissions=["change"])
    def deactivate(self, request: HttpRequest, queryset: Any) -> None:
        self._report(request, "deactivated", switch_rates(queryset, Rate.INACTIVE))

    @admin.action(description="Release selected pinned rates", permissions=["change"])
    def release(self, request: HttpRequest, queryset: Any) -> None:
        self.message_user(request, f"Rates released: {release(queryset):,}. The next build sets their prices.")

    @admin.action(description="Delete selected rates", permissions=["delete"])
    def delete_selected(self, request: HttpRequest, queryset: Any) -> HttpResponse | None:
        """Django's own loads and logs every row."""
        totals = queryset.aggregate(count=Count("pk"), newest=Max("pk"))
        seen = "{count} {newest}".format(**totals)
        if request.POST.get("post") and request.POST.get("seen", seen) == seen:
            count = delete_rates(queryset)
            self.message_user(request, f"Successfully deleted {count:,} rate{pluralize(count)}.", messages.SUCCESS)
            return None
        if request.POST.get("post"):
            self.message_user(request, "The selection has changed since you saw it. Check it again.", messages.WARNING)
        context = {
            **self.admin_site.each_context(request),
            "title": "Are you sure?",
            "opts": self.opts,
            "media": self.media,
            "seen": seen,
            "count": totals["count"],
            "blocked": queryset.filter(status__iexact=Rate.BLOCKED).count(),
            "examples": queryset[:RATES_NAMED],
            "more": max(0, totals["count"] - RATES_NAMED),
        }
        return TemplateResponse(request, "admin/rating/rate/delete_selected_confirmation.html", context)

    def _report(self, request: HttpRequest, verb: str, switched: Switched) -> None:
        kept = f" Blocked rates left as they are: {switched.still_blocked:,}." if switched.still_blocked else ""
        self.message_user(request, f"Rates {verb}: {switched.changed:,}.{kept}")
