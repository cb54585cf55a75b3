import string
from typing import Any

from django.db import models
from django.utils.crypto import get_random_string

from billing_portal.errors import Refusal
from tenants.isolation.classes import Isolation
from tenants.models.audit import Audited, AuditedQuerySet
from tenants.models.relations import kept_rows_of


def new_auth_id(kind: str) -> str:
    return f"{kind}_{get_random_string(12, string.ascii_uppercase + string.digits)}"


class Partner(Audited):
    """A commission agent, who reads the tenants that it brought."""

    isolation = Isolation.OPERATOR_ONLY
    partner_path = "pk"

    name = models.CharField(max_length=255)
    email = models.EmailField(blank=True)
    auth_id = models.CharField(max_length=20, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.auth_id = self.auth_id or new_auth_id("PA")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        if what := kept_rows_of(self):
            raise Refusal(f"{self.name} has {what}, so it cannot be deleted. Only a partner without any can be.")
        return super().delete(*args, **kwargs)
