"""Call records: read, stored, priced and repaired."""

import billing_portal  # noqa: F401  It keeps this package's old module names importable.
