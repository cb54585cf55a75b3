"""Calls in the Django admin: read-only, and paged by position, since the table is too large to count."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.views.main import ChangeList
from django.db.models import DecimalField, QuerySet
from django.http import HttpRequest
from django.urls import reverse

from billing_portal.money import amount_text
from billing_portal.ui import formats
from billing_portal.ui.admin import ViewersAdmin
from billing_portal.ui.paging import paginate
from cdrs.explorer.finding import LATEST_FIRST, TookTooLong, time_limit
from cdrs.explorer.matching import mentions
from cdrs.models import Cdr


class CallChangeList(ChangeList):
    def get_filters_params(self, params: dict[str, Any] | None = None) -> dict[str, Any]:
        return {name: value for name, value in super().get_filters_params(params).items() if name != "cursor"}

    def get_query_string(self, new_params: Any = None, remove: Any = None) -> str:
        return super().get_query_string(new_params, [*(remove or ()), "cursor"])

    def get_results(self, request: HttpRequest) -> None:
        self.params.pop("cursor", None)
        try:
            with time_limit():
                self.page = paginate(request, self.queryset, *LATEST_FIRST, size=self.list_per_page)
                self.result_list = self.page.rows
        except TookTooLong as refusal:
            self.model_admin.message_user(request, refusal.message, "warning")
            self.result_list = []
        self.result_count = self.full_result_count = len(self.result_list)
        self.show_full_result_count = self.show_admin_actions = self.can_show_all = self.multi_page = False


def _stored_as(field: Any) -> Any:
    return field.output_field if field.generated else field


def _trimmed(field: Any) -> Any:
    """Shows the column without the zeros that fill it up."""

    @admin.display(description=field.verbose_name)
    def amount(call: Cdr) -> str:
        value = getattr(call, field.name)
        return "-" if value is None else amount_text(value, places=min(4, _stored_as(field).decimal_places))

    return amount


@admin.register(Cdr)
class CdrAdmin(ViewersAdmin):
    list_display = [
        "started_at",
        "tenant",
        "destination_number",
        "price",
        "bill_seconds",
        "disposition",
        "caller_number",
    ]
    list_filter = ["direction", "kind"]
    list_select_related = ["tenant"]
    search_fields = ["caller_number", "destination_number", "uuid"]
    search_help_text = "Any part of a number, or a call's id."
    show_facets = admin.ShowFacets.NEVER
    sortable_by = ()
    actions = None

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[ChangeList]:
        return CallChangeList

    def get_search_results(self, request: HttpRequest, calls: QuerySet[Cdr], text: str) -> tuple[QuerySet[Cdr], bool]:
        text = text.replace("\0", "").strip()
        return (calls.filter(mentions(text)) if text else calls), False

    def get_fields(self, request: HttpRequest, obj: Cdr | None = None) -> list[Any]:
        return [
            _trimmed(field) if isinstance(_stored_as(field), DecimalField) else field.name
            for field in Cdr._meta.concrete_fields
        ]

    def view_on_site(self, call: Cdr) -> str:
        return reverse("explorer:call", args=[call.pk])

    @admin.display(description="cost")
    def price(self, call: Cdr) -> str:
        return "Unrated" if call.cost is None else formats.rate(call.net_cost, call.tenant.currency)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Cdr | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Cdr | None = None) -> bool:
        return False
