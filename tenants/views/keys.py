from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from billing_portal.languages import say
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from billing_portal.ui.sent_forms import render_secret
from tenants import keys
from tenants.access import requires
from tenants.capabilities import Can
from tenants.filters import KeyFilters
from tenants.forms.people import KeyForm
from tenants.viewer import viewer_of


@requires(Can.READ_KEYS)
def key_list(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    filters = KeyFilters(request.GET, viewer=viewer)
    page = paginate(request, filters.narrow(keys.keys_visible_to(viewer)), "-id")
    context = {
        "filters": filters,
        "page": page,
        "rows": [(key, keys.issuer_name(viewer, key), keys.may_revoke(viewer, key)) for key in page],
        "may_issue": bool(keys.scopes_open_to(viewer)),
    }
    return render(request, "tenants/keys.html", context)


@never_cache
@requires(Can.READ_KEYS, writes=Can.SELF_SERVICE)
def create(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    if not keys.scopes_open_to(viewer):
        raise PermissionDenied(say("Your role cannot issue keys. Ask an operator admin."))
    form = KeyForm(viewer, posted(request), initial={"tenant": request.GET.get("tenant")})
    back = reverse("tenants:keys")

    def issue() -> HttpResponse:
        key, token = keys.issue_key_as(viewer, **form.cleaned_data)
        context = {"cancel_url": back, "breadcrumbs": [(say("API keys"), back)], "key": key, "token": token}
        context["warning"] = keys.scopes_warning(key)
        return render_secret(request, "tenants/key_issued.html", context)

    return form_page(
        request, form, issue, back=(say("API keys"), back), title=say("New API key"), submit_label=say("Issue key")
    )


@requires(Can.READ_KEYS, writes=Can.SELF_SERVICE)
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    key = viewer.get_or_404(keys.keys_visible_to(viewer), pk=pk)
    return confirm_page(
        request,
        lambda: keys.revoke_key_as(viewer, key),
        done=say("Revoked {name}.", name=key),
        back=reverse("tenants:keys"),
        title=say("Revoke {name}?", name=key),
        message=say("Whatever uses this key is refused from its next request. It cannot be turned back on."),
        submit_label=say("Revoke key"),
    )
