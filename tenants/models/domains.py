import re
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django_tenants.models import DomainMixin

from tenants.isolation.classes import Isolation
from tenants.models.audit import Audited, AuditedQuerySet

_HOST_NAME = re.compile(r"(?!-)[a-z0-9-]{1,63}(\.(?!-)[a-z0-9-]{1,63})*")


def canonical_host(name: str) -> str:
    return name.strip().lower().removeprefix("www.").removesuffix(".")


def is_main_host(host: str) -> bool:
    """A name or address that can be no tenant's, so a request to it needs no look-up."""
    is_address = host.startswith("[") or host.rpartition(".")[2].isdigit()
    return is_address or host in ("localhost", canonical_host(urlsplit(settings.PUBLIC_URL).hostname or ""))


def clean_domain(name: str) -> str:
    try:
        host = canonical_host(name).encode("idna").decode()
    except UnicodeError:
        host = ""
    if len(host) > 253 or not _HOST_NAME.fullmatch(host):
        raise ValidationError(f'"{name}" is not a host name. Write it like billing.example.com, with no https://.')
    if is_main_host(host):
        raise ValidationError(f"Everyone signs in at {host}, so it cannot be one tenant's. Use a name of its own.")
    return host


class Domain(Audited, DomainMixin):
    """A host name on which only its tenant's users, its partner's and the operator are served."""

    isolation = Isolation.SCOPED

    domain: str
    is_primary = models.BooleanField(default=True)

    objects = AuditedQuerySet.as_manager()

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.domain = clean_domain(self.domain)
        super().save(*args, **kwargs)

    def clean(self) -> None:
        if self.domain:
            self.domain = clean_domain(self.domain)
