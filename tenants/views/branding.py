from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from billing_portal.ui.forms import posted
from tenants.access import requires
from tenants.branding import current_brand, set_branding
from tenants.capabilities import Can
from tenants.forms.people import BrandingForm
from tenants.views.editing import edit_page


@requires(Can.READ_SETTINGS, writes=Can.MANAGE_SETTINGS)
def branding(request: HttpRequest) -> HttpResponse:
    brand = current_brand()
    form = BrandingForm(posted(request), request.FILES or None, initial={"name": brand.name, "colour": brand.colour})
    if not brand.logo_digest:
        del form.fields["remove_logo"]
    return edit_page(
        request,
        form,
        lambda: set_branding(**form.cleaned_data),
        done="Saved the branding.",
        back=reverse("tenants:branding"),
        template="tenants/branding.html",
    )


# The sign-in page shows these two, so they are open to all.


@require_safe
def stylesheet(request: HttpRequest) -> HttpResponse:
    brand = current_brand()
    return _versioned(request, f":root {{ --brand: {brand.colour}; }}\n".encode(), "text/css", brand.version)


@require_safe
def logo(request: HttpRequest) -> HttpResponse:
    brand = current_brand()
    if not (png := brand.logo_png()):
        raise Http404
    return _versioned(request, png, "image/png", brand.logo_digest)


def _versioned(request: HttpRequest, content: bytes, content_type: str, version: str) -> HttpResponse:
    caching = "max-age=31536000, immutable" if request.GET.get("v") == version else "no-cache"
    return HttpResponse(content, content_type=content_type, headers={"Cache-Control": caching})
