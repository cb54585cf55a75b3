"""What the resources of a tenant's services have in common."""

from typing import Any

from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, EnvelopeViewSet
from billing_portal.api.warnings import with_warnings
from ledger.catalogue.backlog import backlog_of, latest_entry_id
from tenants.filters import TenantIdFilters


class TenantOwned(EnvelopeViewSet):
    filterset_class = TenantIdFilters


class StartsService(Creates):
    # What a page would ask about first is done here, and named in `warnings`.

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self.doubts: list[str] = []
        return with_warnings(super().create(request, *args, **kwargs), self.doubts)

    def perform_create(self, serializer: Any) -> None:
        before = latest_entry_id(serializer.validated_data["tenant"])
        if backlog := backlog_of(serializer.save(), before):
            self.doubts.append(backlog.text)
