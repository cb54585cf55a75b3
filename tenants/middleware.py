"""Puts each request in its viewer's database context and language, and takes it out again."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.utils import timezone

from billing_portal.languages import ENGLISH, speaking
from tenants.domains import host_admits
from tenants.languages import language_of_request
from tenants.models import User
from tenants.models.audit import current_actor, in_the_name_of
from tenants.viewer import Viewer, viewer_of
from tenants.viewing_as import viewer_in_session

tenant_connection: Any = connection


def act_as(request: HttpRequest, viewer: Viewer) -> None:
    """The viewer picks the context, not the host: a host only turns other tenants away."""
    if not host_admits(request, viewer):
        raise PermissionDenied("This address belongs to another customer. Use your own, or the main one.")
    request.viewer = viewer  # type: ignore[attr-defined]
    current_actor.set(viewer.actor)
    if path := viewer.search_path:
        tenant_connection.set_tenant(path)
    else:
        tenant_connection.set_schema_to_public()
    if viewer.tenant:
        timezone.activate(viewer.tenant.zone)
    else:
        timezone.deactivate()


@contextmanager
def viewer_context() -> Iterator[None]:
    """Starts as nobody, and undoes whatever `act_as` did inside it."""
    tenant_connection.set_schema_to_public()
    try:
        with in_the_name_of("anonymous"):
            yield
    finally:
        tenant_connection.set_schema_to_public()
        timezone.deactivate()


class ViewerMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        with viewer_context():
            user = request.user
            act_as(request, viewer_in_session(user, request.session) if isinstance(user, User) else Viewer())
            if (language := language_of_request(request, viewer_of(request))) == ENGLISH:
                response = self.get_response(request)
            else:
                with speaking(language):
                    response = self.get_response(request)
        if isinstance(response, StreamingHttpResponse) and (viewer := viewer_of(request)).search_path:
            response.streaming_content = _streamed_in_context(viewer, response.streaming_content)  # type: ignore[arg-type]
        return response


def _streamed_in_context(viewer: Viewer, chunks: Iterable[bytes]) -> Iterator[bytes]:
    # A streamed body runs its queries after the middleware has returned.
    with viewer.context(), timezone.override(viewer.tenant.zone if viewer.tenant else None):
        yield from chunks
