"""A seller's name, colour, logo and addresses, for pages, emails and invoices."""

import hashlib
import re
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from email.headerregistry import Address
from email.utils import make_msgid, parseaddr
from io import BytesIO
from urllib.parse import urlsplit

from django.conf import settings
from django.core import signing
from django.core.files import File
from django.core.mail import EmailMessage
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils.encoding import punycode

from billing_portal.errors import Refusal
from billing_portal.mail import MailRefused
from tenants.domains import seller_at
from tenants.isolation.contexts import public_context
from tenants.models import OPERATOR_SELLER_ID, Branding, Seller, User
from tenants.viewer import Viewer, viewer_of

MAX_LOGO_BYTES = 2 * 1024 * 1024
MAX_LOGO_PIXELS = 16_000_000
_LOGO_BOX = (800, 400)
_SELLER_SALT = "brand of a seller"


@dataclass(frozen=True)
class Brand:
    name: str
    colour: str  # "#rrggbb"
    logo_digest: str  # empty without a logo
    seller_id: int = OPERATOR_SELLER_ID
    domain: str = ""
    sender_address: str = ""
    is_reseller: bool = False
    asset_query: str = ""  # added to the addresses of its stylesheet and logo

    def at_any_host(self) -> "Brand":
        """For a page that is this seller's whoever opens it, and wherever. Signed, so that sellers cannot be listed."""
        return replace(self, asset_query=f"&of={signing.Signer(salt=_SELLER_SALT).sign(str(self.seller_id))}")

    @property
    def version(self) -> str:
        """Changes whenever the stylesheet does, so that its address can be cached."""
        return self.colour[1:]

    @property
    def logo_url(self) -> str | None:
        return f"{reverse('tenants:brand-logo')}?v={self.logo_digest}{self.asset_query}" if self.logo_digest else None

    def logo_png(self) -> bytes | None:
        with public_context():
            return bytes(Branding.load(self.seller_id).logo) if self.logo_digest else None

    @property
    def address(self) -> str:
        """The portal's, on the seller's own domain if it has one."""
        return address_at(self.domain) if self.domain else str(settings.PUBLIC_URL)

    def link(self, path: str) -> str:
        """For an email to a customer. Empty for a reseller with no domain, whose link would name the operator."""
        return "" if self.is_reseller and not self.domain else self.address + path

    @property
    def sender(self) -> str:
        return self.sender_address or (f"billing@{self.domain}" if self.domain else "")

    def email(
        self,
        subject: str,
        body: str,
        to: Sequence[str],
        reply_to: Sequence[str] | None = None,
        *,
        is_for_staff: bool = False,
    ) -> EmailMessage:
        """Only a reseller's own staff may be written to from the operator's address."""
        if self.is_reseller and not (self.sender or is_for_staff):
            raise MailRefused(
                f"{self.name} has no sender address yet. Ask its provider to set one or a domain, then send again."
            )
        message = EmailMessage(_for_a_header(subject), body, to=to, reply_to=reply_to)
        if self.sender or self.seller_id != OPERATOR_SELLER_ID:
            address = self.sender or parseaddr(settings.DEFAULT_FROM_EMAIL)[1]
            mailbox, _, host = address.rpartition("@")
            message.from_email = str(Address(_for_a_header(self.name), mailbox, host))
            # Django's own would name this server.
            message.extra_headers["Message-ID"] = make_msgid(domain=punycode(host))
        return message


def _for_a_header(text: str) -> str:
    """On one line. Nor may it hold "=?", by which a mail program would decode it into other text."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).replace("=?", "= ?").split())


def address_at(domain: str) -> str:
    main = urlsplit(settings.PUBLIC_URL)
    return main._replace(netloc=f"{domain}:{main.port}" if main.port else domain).geturl()


def current_brand(seller_id: int | None = None) -> Brand:
    """With no seller named, that of the first that the connection sees: the operator, or a tenant's own seller."""
    sellers = Seller.objects.all() if seller_id is None else Seller.objects.filter(pk=seller_id)
    # An operator's user who views as a reseller still has the operator's brand on what is their own.
    with nullcontext() if seller_id is None else public_context():
        seller = sellers.select_related("branding").defer("branding__logo").earliest("pk")
    look = getattr(seller, "branding", None) or Branding(name=seller.name)
    return Brand(
        look.name, look.colour, look.logo_digest, seller.pk, seller.domain, seller.sender_address, seller.is_reseller
    )


def brand_for(request: HttpRequest) -> Brand:
    """The viewer's seller's. Before anyone has signed in, the host decides."""
    viewer = viewer_of(request)
    return current_brand(viewer.seller_id if viewer.is_authenticated else seller_at(request))


def brand_of_asset(request: HttpRequest) -> Brand:
    """The one that a stylesheet's or a logo's address names, or else the viewer's."""
    try:
        return current_brand(int(signing.Signer(salt=_SELLER_SALT).unsign(request.GET.get("of", ""))))
    except (signing.BadSignature, Seller.DoesNotExist):
        return brand_for(request)


def brand_of(user: User) -> Brand:
    return current_brand(Viewer.for_user(user).seller_id)


@transaction.atomic
def set_branding(
    name: str,
    colour: str,
    *,
    logo: "File[bytes] | None" = None,
    remove_logo: bool = False,
    seller_id: int = OPERATOR_SELLER_ID,
) -> None:
    branding, former_name = Branding.load(seller_id), current_brand(seller_id).name
    branding.name, branding.colour = " ".join(name.split()), colour.lower()
    if logo:
        branding.logo = _redrawn_as_png(logo)
        branding.logo_digest = hashlib.sha256(branding.logo).hexdigest()[:16]
    elif remove_logo:
        branding.logo, branding.logo_digest = b"", ""
    branding.clean_fields()
    branding.save()
    # The operator never named its own seller, which therefore goes by the portal's name.
    if seller_id == OPERATOR_SELLER_ID and not Seller.objects.filter(name=branding.name).exists():
        Seller.objects.filter(pk=seller_id, name=former_name).update(name=branding.name)


def _redrawn_as_png(upload: "File[bytes]") -> bytes:
    """Only the pixels are kept, so nothing else in the file reaches a browser or a PDF."""
    from PIL import Image, ImageOps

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
