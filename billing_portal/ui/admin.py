"""The base of every model's page in the Django admin."""

from typing import Any

from django.contrib import admin
from django.contrib.postgres.fields import ArrayField
from django.db.models import DateField, QuerySet, TimeField
from django.http import HttpRequest

from billing_portal.reach import within_reach
from billing_portal.ui.edits import EditsOnlyForm
from billing_portal.ui.forms import ListField


class ViewersAdmin(admin.ModelAdmin):
    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return within_reach(request, super().get_queryset(request))


class EditsOnlyAdmin(ViewersAdmin):
    form: Any = EditsOnlyForm
    zone_name = ""  # of its dates and times, for their labels

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if isinstance(db_field, ArrayField):
            kwargs.setdefault("form_class", ListField)
        field = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and self.zone_name and isinstance(db_field, DateField | TimeField):
            field.label = f"{field.label} ({self.zone_name})"
        return field

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> None:
        # One at a time, as a model's own `delete` may have more to do.
        for row in queryset:
            row.delete()
