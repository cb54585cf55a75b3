"""Run in a process of its own: prints the modules of each stage of a start, and those that the first calls add."""

import json
import sys
from io import BytesIO

import django

from billing_portal.runtime.loading import load_rest_framework_without_requests

CALL = {"destination_number": "07700900123", "caller_number": "+33612345678", "direction": "outbound"}
ENDED = CALL | {"disposition": "ANSWERED", "duration_seconds": 61, "started_at": "2026-03-02T09:00:00Z"}


def open_books():
    from ledger.authorisation.limits import set_limits
    from ledger.posting.booking import top_up
    from rating.models import Rate
    from tenants.keys import issue_key
    from tenants.models import Scope, Tenant

    tenant = Tenant.objects.create(name="First calls", country="GB", timezone="Europe/London")
    Rate.objects.create(tenant=tenant, prefix="44", destination="United Kingdom", cost_per_minute=1)
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, 1000, idempotency_key="first")
    return tenant.pk, issue_key("Switch", Scope.values)[1]


def post(application, path, body, token, **headers):
    content = json.dumps(body).encode()
    environ = {
        "REQUEST_METHOD": "POST",
        "PATH_INFO": path,
        "HTTP_HOST": "127.0.0.1",
        "REMOTE_ADDR": "127.0.0.1",
        "HTTP_AUTHORIZATION": f"Bearer {token}",
        "CONTENT_TYPE": "application/json",
        "CONTENT_LENGTH": str(len(content)),
        "wsgi.input": BytesIO(content),
        "wsgi.url_scheme": "http",
    }
    statuses = []
    list(application(environ | headers, lambda status, _: statuses.append(int(status[:3]))))
    return statuses[0]


def send_calls(application, tenant_id, token):
    """By the shortcut, by the long way, and with mistakes."""
    for uuid, headers in (("plain", {}), ("long", {"HTTP_IDEMPOTENCY_KEY": "1", "HTTP_COOKIE": "a=b"})):
        call = {"tenant_id": tenant_id, "uuid": uuid}
        yield post(application, "/api/calls/authorize", CALL | call, token, **headers)
        headers = headers and headers | {"HTTP_IDEMPOTENCY_KEY": "2"}
        yield post(application, "/api/cdrs", ENDED | call, token, **headers)
    emergency = {"tenant_id": tenant_id, "uuid": "emergency", "destination_number": "999"}
    yield post(application, "/api/calls/authorize", emergency, token)
    yield post(application, "/api/cdrs/batch", {"cdrs": [ENDED | {"tenant_id": tenant_id, "uuid": "batch"}]}, token)
    yield post(application, "/api/cdrs", ENDED | {"tenant_id": tenant_id, "duration_seconds": "long"}, token)
    yield post(application, "/api/calls/authorize", CALL, "wrong")


def main():
    django.setup()
    found = {"set_up": list(sys.modules)}
    load_rest_framework_without_requests()

    from django.core.signals import request_started
    from django.db import close_old_connections, transaction

    from operations.serving.preloading import loaded_application
    from operations.serving.shortcut import with_shortcut

    application = with_shortcut(loaded_application())
    found["serving"] = list(sys.modules)
    request_started.disconnect(close_old_connections)
    with transaction.atomic():
        found["statuses"] = list(send_calls(application, *open_books()))
        transaction.set_rollback(True)
    found["added"] = sorted(set(sys.modules).difference(found["serving"]))
    print(json.dumps(found))


if __name__ == "__main__":
    main()
