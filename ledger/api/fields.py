from typing import Any
from uuid import uuid4

from rest_framework import serializers

from tenants.api.fields import TenantIdField
from tenants.lookup import visible_tenant
from tenants.models import Tenant
from tenants.viewer import viewer_of


class IdempotencyKeyField(serializers.CharField):
    """A request without a key is a new one each time."""

    def __init__(self, max_length: int = 255) -> None:
        super().__init__(
            max_length=max_length,
            default=lambda: uuid4().hex,
            help_text="Send one, and the same again when you retry, so that it is booked once.",
        )


class QuickTenantIdField(TenantIdField):
    """For routes that a switch calls on every call, where building the ORM's query is a good part of the request."""

    def to_internal_value(self, data: Any) -> Tenant:
        viewer, pk = viewer_of(self.context.get("request")), self.pk_field.to_internal_value(data)  # type: ignore[union-attr]
        # The ordinary look-up words the error.
        return visible_tenant(viewer, pk) or super().to_internal_value(data)
