"""What is worked out from the calls: rollups, reports, alerts, replay and reconciliation."""

import billing_portal  # noqa: F401  It keeps this package's old module names importable.
