"""/healthz, /readyz and /metrics. They are answered ahead of all else, so they need no host name, TLS or tenant."""

from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.utils.crypto import constant_time_compare
from prometheus_client import CONTENT_TYPE_LATEST

from billing_portal.database.failover import is_read_only
from billing_portal.database.schema import has_tables
from billing_portal.runtime.requests import Handler, take_address_from_proxy
from billing_portal.runtime.unavailable import NO_DATABASE, unavailable
from operations.health.metrics import render_metrics
from tenants.keys import KeyRejected, key_for_token
from tenants.models import Scope


def alive(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "alive"})


def ready(request: HttpRequest) -> HttpResponse:
    try:
        if not has_tables():
            return unavailable(request, "The database has no tables yet. Run `billing-portal migrate`.")
        if is_read_only(connection.connection):
            return unavailable(request, "The database takes no writes just now.")
    except Error:
        return unavailable(request, NO_DATABASE)
    return JsonResponse({"status": "ready"})


def metrics(request: HttpRequest) -> HttpResponse:
    # A streamed response that was abandoned may have left this thread's connection in its tenant.
    connection.set_schema_to_public()  # type: ignore[attr-defined]
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    try:
        if scheme == "Bearer" and token and _opens_metrics(token, request):
            return HttpResponse(render_metrics(), content_type=CONTENT_TYPE_LATEST)
    except Error:
        return unavailable(request, NO_DATABASE)
    if not settings.METRICS_KEY:
        message = "Set BILLING_METRICS_KEY, or send an API key that has the scope metrics:read."
        return JsonResponse({"message": message}, status=404)
    message = "Send `Authorization: Bearer` with BILLING_METRICS_KEY, or an API key that has the scope metrics:read."
    return JsonResponse({"message": message}, status=401, headers={"WWW-Authenticate": "Bearer"})


def _opens_metrics(token: str, request: HttpRequest) -> bool:
    """The key from the environment needs no database, so it also works during an outage."""
    if constant_time_compare(token, settings.METRICS_KEY):
        return True
    if settings.BEHIND_TLS_PROXY:  # Probes are answered before the middleware that does this.
        take_address_from_proxy(request)
    try:
        return Scope.METRICS_READ in key_for_token(token, request.META.get("REMOTE_ADDR", "")).scopes
    except KeyRejected:
        return False


PROBES = {"/healthz": alive, "/readyz": ready, "/metrics": metrics}


def answer_probes(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        return PROBES.get(request.path_info.removesuffix("/"), get_response)(request)

    return middleware
