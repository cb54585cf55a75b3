import pytest
from django.contrib.auth.models import AnonymousUser
from django.http import StreamingHttpResponse
from django.test import RequestFactory

from tenants.domains import set_domains
from tenants.isolation.contexts import current_tenant_id
from tenants.middleware import ViewerMiddleware, act_as
from tenants.models import Tenant
from tenants.viewer import Viewer


def serve(view, user):
    request = RequestFactory().get("/")
    request.user, request.session = user, {}
    return ViewerMiddleware(view)(request)


def stream_every_tenant(request):
    def names():
        yield from Tenant.objects.values_list("name", flat=True)

    return StreamingHttpResponse(names())


def test_a_streamed_body_is_read_in_its_users_context(make_user, tenant, other_tenant):
    response = serve(stream_every_tenant, make_user("tenant", tenant=tenant))
    assert current_tenant_id() is None
    assert list(response) == [b"Acme"]
    assert current_tenant_id() is None


def test_a_streamed_body_is_read_in_its_keys_context(client_with_key, tenant, other_tenant):
    def view(request):
        act_as(request, Viewer.for_key(client_with_key("calls:read", tenant=tenant).key))
        return stream_every_tenant(request)

    assert list(serve(view, AnonymousUser())) == [b"Acme"]


def test_a_view_that_fails_leaves_no_context_behind(make_user, tenant):
    with pytest.raises(ZeroDivisionError):
        serve(lambda request: 1 / 0, make_user("tenant", tenant=tenant))
    assert current_tenant_id() is None


def test_a_key_is_turned_away_from_another_tenants_domain(client_with_key, tenant, other_tenant):
    set_domains(other_tenant, ["globex.example.com"])
    client = client_with_key("calls:write", tenant=tenant)
    assert client.post("/api/cdrs", {}, HTTP_HOST="globex.example.com").status_code == 403
    assert client.post("/api/cdrs", {}).status_code == 422
