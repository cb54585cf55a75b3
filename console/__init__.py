"""What spans the apps: the overview, search, a tenant's page, the books check and the demo."""

import billing_portal  # noqa: F401  It keeps this package's old module names importable.
