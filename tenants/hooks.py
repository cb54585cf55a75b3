"""What `tenants` needs from the apps above it, which register here."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from billing_portal.hooks import Hook

if TYPE_CHECKING:
    from tenants.models import Tenant

# Holds the tenant's account until the transaction ends. False if it has none yet.
LockAccount = Callable[["Tenant"], bool]
LOCK_ACCOUNT: Hook[LockAccount] = Hook("the lock on a tenant's account")
