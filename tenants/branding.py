"""The operator's name, colour and logo, for pages, emails and invoices."""

import hashlib
from dataclasses import dataclass
from io import BytesIO

from django.core.files import File
from django.urls import reverse
from PIL import Image, ImageOps

from billing_portal.errors import Refusal
from tenants.models import Branding

MAX_LOGO_BYTES = 2 * 1024 * 1024
MAX_LOGO_PIXELS = 16_000_000
_LOGO_BOX = (800, 400)


@dataclass(frozen=True)
class Brand:
    name: str
    colour: str  # "#rrggbb"
    logo_digest: str  # empty without a logo

    @property
    def version(self) -> str:
        """Changes whenever the stylesheet does, so that its address can be cached."""
        return self.colour[1:]

    @property
    def logo_url(self) -> str | None:
        return f"{reverse('tenants:brand-logo')}?v={self.logo_digest}" if self.logo_digest else None

    def logo_png(self) -> bytes | None:
        return bytes(Branding.load().logo) if self.logo_digest else None


def current_brand() -> Brand:
    branding = Branding.objects.defer("logo").filter(pk=1).first() or Branding()
    return Brand(branding.name, branding.colour, branding.logo_digest)


def set_branding(name: str, colour: str, *, logo: "File[bytes] | None" = None, remove_logo: bool = False) -> None:
    branding = Branding.load()
    branding.name, branding.colour = " ".join(name.split()), colour.lower()
    if logo:
        branding.logo = _redrawn_as_png(logo)
        branding.logo_digest = hashlib.sha256(branding.logo).hexdigest()[:16]
    elif remove_logo:
        branding.logo, branding.logo_digest = b"", ""
    branding.clean_fields()
    branding.save()


def _redrawn_as_png(upload: "File[bytes]") -> bytes:
    """Only the pixels are kept, so nothing else in the file reaches a browser or a PDF."""
    if upload.size > MAX_LOGO_BYTES:
        raise Refusal(f"{upload.name} is over {MAX_LOGO_BYTES // 1024**2} MB. Save a smaller copy.", field="logo")
    too_large = Refusal(f"{upload.name} is over 16 megapixels. Save a smaller copy.", field="logo")
    try:
        with Image.open(upload, formats=["PNG", "JPEG", "WEBP", "GIF"]) as image:
            if image.width * image.height > MAX_LOGO_PIXELS:
                raise too_large
            pixels = ImageOps.exif_transpose(image).convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise too_large from error
    except (OSError, SyntaxError, ValueError) as error:
        message = f"{upload.name} is not a whole PNG, JPEG, WebP or GIF picture. Export the logo as a PNG."
        raise Refusal(message, field="logo") from error
    pixels.thumbnail(_LOGO_BOX)
    pixels.info.clear()
    png = BytesIO()
    pixels.save(png, "PNG")
    return png.getvalue()
