"""Holds two kinds of session to what they may do, on pages, in the admin and in the API alike."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from rest_framework.permissions import SAFE_METHODS

from tenants.guards.base import Guard, is_api_request, refuse
from tenants.sign_in.sessions import SET_UP_TWO_FACTOR_FIRST, awaits_two_factor_set_up
from tenants.viewer import viewer_of

_ALWAYS_OPEN = {"tenants:sign-out", "tenants:stop-viewing-as", "tenants:brand-css", "tenants:brand-logo", "api-logout"}


class LimitedSessionMiddleware(Guard):
    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponseBase | None:
        viewer, route = viewer_of(request), request.resolver_match
        if viewer.user is None or route is None or route.view_name in _ALWAYS_OPEN:
            return None
        # The admin asks the user's role, not the viewer, so it would show the operator's side.
        if viewer.is_viewing_as and (request.method not in SAFE_METHODS or route.app_name == "admin"):
            whom = "a tenant" if viewer.tenant else "a reseller"
            return refuse(request, f"You are viewing as {whom}, which is read-only. Stop viewing first.", 403)
        if route.view_name != "tenants:two-factor-on" and awaits_two_factor_set_up(viewer.user, request.session):
            if is_api_request(request):
                return refuse(request, SET_UP_TWO_FACTOR_FIRST, 403)
            return redirect("tenants:two-factor-on")
        return None
