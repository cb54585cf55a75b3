from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from tenants.access import public, requires
from tenants.branding import brand_of_asset, current_brand, set_branding
from tenants.capabilities import Can
from tenants.forms.people import BrandingForm
from tenants.sellers import chosen_seller, seller_url


@requires(Can.READ_SETTINGS, writes=Can.MANAGE_SETTINGS)
def branding(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    brand = current_brand(seller.pk)
    form = BrandingForm(posted(request), request.FILES or None, initial={"name": brand.name, "colour": brand.colour})
    if not brand.logo_digest:
        del form.fields["remove_logo"]
    return form_page(
        request,
        form,
        lambda: set_branding(**form.cleaned_data, seller_id=seller.pk),
        done="Saved the branding.",
        back=seller_url("tenants:branding", seller.pk),
        template="tenants/branding.html",
        seller=seller,
        its_brand=brand,
    )


# The sign-in page shows these two, so they are open to all.


@public
@require_safe
def stylesheet(request: HttpRequest) -> HttpResponse:
    brand = brand_of_asset(request)
    return _versioned(request, f":root {{ --brand: {brand.colour}; }}\n".encode(), "text/css", brand.version)


@public
@require_safe
def logo(request: HttpRequest) -> HttpResponse:
    brand = brand_of_asset(request)
    if not (png := brand.logo_png()):
        raise Http404
    return _versioned(request, png, "image/png", brand.logo_digest)


def _versioned(request: HttpRequest, content: bytes, content_type: str, version: str) -> HttpResponse:
    caching = "max-age=31536000, immutable" if request.GET.get("v") == version else "no-cache"
    return HttpResponse(content, content_type=content_type, headers={"Cache-Control": caching})
