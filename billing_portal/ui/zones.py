"""The time zone that a form's dates and times are in. Each such field names it beside its label."""

from datetime import datetime, tzinfo
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone

from billing_portal.validators import time_zone_names

EACH_TENANTS_ZONE = "each tenant's zone"

_CLOCK_INPUTS = ("date", "datetime-local", "month", "time")


def zone_choices() -> list[tuple[str, str]]:
    return [(name, name.replace("_", " ")) for name in sorted(time_zone_names())]


class ZonedForm(forms.BaseForm):
    """Reads and shows times in the zone of its tenant: the one chosen in its `tenant` field, or else its instance's.

    Put it before `forms.Form` or `forms.ModelForm`. For a tenant that the page is about, set `form.zone_tenant`.
    """

    zone_tenant: Any = None
    # Where no tenant does not mean the viewer's zone, as in a billing run for all of them.
    zone_name_without_tenant = ""

    @property
    def zone(self) -> tzinfo:
        tenant = self._tenant_of_zone()
        return tenant.zone if tenant else timezone.get_current_timezone()

    @property
    def zone_name(self) -> str:
        tenant = self._tenant_of_zone()
        return str(tenant.zone) if tenant else self.zone_name_without_tenant or timezone.get_current_timezone_name()

    def full_clean(self) -> None:
        with timezone.override(self.zone if self.is_bound else None):
            super().full_clean()

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        value = super().get_initial_for_field(field, field_name)
        is_moment = isinstance(value, datetime) and timezone.is_aware(value)
        return timezone.make_naive(value, self.zone) if is_moment else value

    def _tenant_of_zone(self) -> Any:
        if self.zone_tenant:
            return self.zone_tenant
        if "tenant" not in self.fields:
            return getattr(getattr(self, "instance", None), "tenant", None)
        if not hasattr(self, "_chosen_tenant"):
            try:
                self._chosen_tenant = self.fields["tenant"].to_python(self["tenant"].value())
            except ValidationError:
                self._chosen_tenant = None
        return self._chosen_tenant


def zone_name(field: forms.BoundField) -> str:
    """Empty for a field that holds no date or time. Any form or field can name another zone as its `zone_name`."""
    if getattr(field.field.widget, "input_type", "") not in _CLOCK_INPUTS:
        return ""
    named = getattr(field.field, "zone_name", "") or getattr(field.form, "zone_name", "")
    return named or timezone.get_current_timezone_name()


def zone_name_once_cleared(field: forms.BoundField) -> str:
    """What `zone_name` becomes if the form's tenant is taken out. Empty where the zone does not follow that choice."""
    form = field.form
    if not isinstance(form, ZonedForm) or form.zone_tenant or "tenant" not in form.fields:
        return ""
    return form.zone_name_without_tenant or timezone.get_current_timezone_name()
