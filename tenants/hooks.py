"""What `tenants` needs from the apps above it, which register here."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from billing_portal.hooks import Hook, Registry

if TYPE_CHECKING:
    from tenants.models import Tenant
    from tenants.models.audit import Change

# Holds the tenant's account until the transaction ends. False if it has none yet.
LockAccount = Callable[["Tenant"], bool]
LOCK_ACCOUNT: Hook[LockAccount] = Hook("the lock on a tenant's account")

# Writes the events for an audited model's changed rows, in their transaction. By the model's label: "ledger.Plan".
Announcer = Callable[[Sequence["Change"]], None]
ANNOUNCERS: Registry[Announcer] = Registry("announcers of changes")
