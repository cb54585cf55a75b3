"""What the address of any webhook must look like, an alert's too."""

from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator

from billing_portal.languages import translatable

HOW_TO_WRITE = translatable("Write an http or https address in ASCII, with no user name or password.")
_LONGEST_HOST = 255


def is_well_formed(url: str, *, may_be_private: bool) -> bool:
    try:
        parts = urlsplit(url)
        # A name on the operator's own network may have no dot, which Django's check demands.
        is_bare_name = may_be_private and (parts.hostname or "").replace("-", "").replace("_", "").isalnum()
        URLValidator(["http", "https"])(parts._replace(netloc="localhost").geturl() if is_bare_name else url)
        is_plain_host = "@" not in parts.netloc and len(parts.netloc) <= _LONGEST_HOST and parts.port != 0
    except (ValueError, ValidationError):
        return False
    return is_plain_host and url.isascii() and url.isprintable()
