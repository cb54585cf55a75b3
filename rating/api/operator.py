from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates


class OperatorResource(Lists, Creates, Loads, Updates, Deletes):
    """Records that staff read and write. Each resource names the capabilities."""
