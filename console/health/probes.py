"""/healthz, /readyz and /metrics. They are answered ahead of all else, so they need no host name, TLS or tenant."""

from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.utils.crypto import constant_time_compare
from prometheus_client import CONTENT_TYPE_LATEST

from billing_portal.database.schema import has_tables
from billing_portal.operations.requests import Handler
from billing_portal.operations.unavailable import NO_DATABASE, unavailable
from console.health.metrics import render_metrics


def alive(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "alive"})


def ready(request: HttpRequest) -> HttpResponse:
    try:
        if not has_tables():
            return unavailable(request, "The database has no tables yet. Run `billing-portal migrate`.")
    except Error:
        return unavailable(request, NO_DATABASE)
    return JsonResponse({"status": "ready"})


def metrics(request: HttpRequest) -> HttpResponse:
    if not settings.METRICS_KEY:
        return JsonResponse({"message": "Metrics are off. Set BILLING_METRICS_KEY to turn them on."}, status=404)
    if not constant_time_compare(request.headers.get("Authorization", ""), f"Bearer {settings.METRICS_KEY}"):
        message = "Send the header `Authorization: Bearer` with the value of BILLING_METRICS_KEY."
        return JsonResponse({"message": message}, status=401, headers={"WWW-Authenticate": "Bearer"})
    # This thread's connection may still be in the tenant of its last request.
    connection.set_schema_to_public()  # type: ignore[attr-defined]
    return HttpResponse(render_metrics(), content_type=CONTENT_TYPE_LATEST)


PROBES = {"/healthz": alive, "/readyz": ready, "/metrics": metrics}


def answer_probes(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        return PROBES.get(request.path_info.removesuffix("/"), get_response)(request)

    return middleware
