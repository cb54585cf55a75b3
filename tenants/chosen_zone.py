"""With one tenant chosen, days and times are that tenant's, so that the operator sees what its customer does."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import tzinfo
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils import timezone

from tenants.viewer import Viewer, viewer_of

# In the address of one tenant's part of a figure that spans several, and so is cut into days by the operator's clock.
KEEP_OPERATORS_DAYS = "operators_days"


def chosen_zone(viewer: Viewer, query: Mapping[str, Any]) -> tzinfo:
    if viewer.tenant:
        return viewer.tenant.zone
    if query.get("tenant") and not query.get(KEEP_OPERATORS_DAYS):
        # The page's own form says what is wrong with a bad choice.
        with suppress(forms.ValidationError):
            zone: tzinfo = forms.ModelChoiceField(viewer.tenants()).clean(query["tenant"]).zone
            return zone
    return timezone.get_default_timezone()


def use_chosen_zone(request: HttpRequest) -> None:
    """For the rest of the request."""
    timezone.activate(chosen_zone(viewer_of(request), request.GET))
