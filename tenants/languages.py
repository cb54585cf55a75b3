"""Which language a tenant, and a request for a page, is spoken to in."""

from django.http import HttpRequest
from django.utils.translation.trans_real import parse_accept_lang_header

from billing_portal.languages import ENGLISH
from billing_portal.languages.styles import STYLES
from tenants.contributions import CHOSEN_LANGUAGES
from tenants.domains import tenant_at
from tenants.guards.base import is_api_request
from tenants.isolation.contexts import public_context
from tenants.viewer import Viewer


def language_of(tenant_id: int | None) -> str:
    """English for staff, who have no tenant."""
    if tenant_id is None:
        return ENGLISH
    return next(iter(CHOSEN_LANGUAGES.get().filter(tenant=tenant_id).values_list("language", flat=True)), ENGLISH)


def language_of_request(request: HttpRequest, viewer: Viewer) -> str:
    if is_api_request(request) or request.path.startswith("/admin/"):
        return ENGLISH
    if viewer.is_authenticated:
        return language_of(viewer.tenant.pk if viewer.tenant else None)
    # Every browser sends it. A health check does not, and so asks the database nothing here.
    if not (accepted := request.headers.get("Accept-Language")):
        return ENGLISH
    with public_context():
        if owner := tenant_at(request):
            return language_of(owner)
        wanted = (code[:2] for code, _ in parse_accept_lang_header(accepted))
        language = next((code for code in wanted if code in STYLES), ENGLISH)
        # Where no customer has the browser's language, the visitor's portal will be English too.
        is_used = language != ENGLISH and CHOSEN_LANGUAGES.get().filter(language=language).exists()
    return language if is_used else ENGLISH
