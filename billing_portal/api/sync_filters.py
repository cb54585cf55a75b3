"""`external_id` and `updated_since`, by which another system keeps in step with any list whose rows allow it."""

from datetime import datetime
from typing import Any

from django.db.models import Model, Q
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework.exceptions import ValidationError

from billing_portal.filters import Filters, MomentFilter, TextFilter

_WHY_NOT = {
    "external_id": "This list's rows belong to no tenant. Leave it out.",
    "updated_since": "This list does not record when its rows change. Leave it out, or follow /api/events.",
}


class SyncFilters(DjangoFilterBackend):
    def get_filterset_class(self, view: Any, queryset: Any = None) -> Any:
        columns = _columns(queryset.model) if queryset is not None else {}
        found: dict[str, Any] = {}
        if "external_id" in columns:
            found["external_id"] = TextFilter(help_text="Exactly as it was stored.")
        elif "tenant" in columns:
            found["external_id"] = TextFilter(method=_of_tenant_named, help_text="Its tenant's.")
        if "updated_at" in columns or (columns and hasattr(queryset.model, "logged_since")):
            found["updated_since"] = MomentFilter(method=_changed_since, help_text="Made or changed then, or later.")
        return type("Filters", (Filters,), {name: each for name, each in found.items() if name not in _own(view)})

    def filter_queryset(self, request: Any, queryset: Any, view: Any) -> Any:
        asked = [name for name in _WHY_NOT if request.query_params.get(name)]
        if not asked:
            return queryset
        # Ignoring one would give every row, which a program would take for the answer.
        taken = {*self.get_filterset_class(view, queryset).base_filters, *_own(view)}
        if refused := {name: [_WHY_NOT[name]] for name in asked if name not in taken}:
            raise ValidationError(refused)
        return super().filter_queryset(request, queryset, view)


def _own(view: Any) -> Any:
    return getattr(getattr(view, "filterset_class", None), "base_filters", ())


def _columns(model: type[Model]) -> dict[str, Any]:
    return {column.name: column for column in model._meta.concrete_fields}


def _of_tenant_named(rows: Any, name: str, external_id: str) -> Any:
    # By id, so that the table's own index of tenants is used.
    tenants = _columns(rows.model)["tenant"].related_model._default_manager.filter(external_id=external_id)
    return rows.filter(tenant_id__in=list(tenants.values_list("pk", flat=True)))


def _changed_since(rows: Any, name: str, moment: datetime) -> Any:
    if hasattr(rows, "changed_since"):
        return rows.changed_since(moment)
    columns = _columns(rows.model)
    stamp = columns.get("updated_at")
    changed = Q(updated_at__gte=moment) if stamp else Q(pk__in=rows.model.logged_since(moment))
    # A stamp may be null until the first change, and rows that are made in bulk are not logged one by one.
    if "created_at" in columns and (stamp is None or stamp.null):
        changed |= Q(created_at__gte=moment)
    return rows.filter(changed)
