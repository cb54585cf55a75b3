from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from tenants.api.permissions import OperatorOnly


class OperatorResource(Lists, Creates, Loads, Updates, Deletes):
    """Records that operators read and an operator admin writes."""

    permission_classes = [OperatorOnly]
