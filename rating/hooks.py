"""What `rating` needs from the apps above it, which register here."""

from collections import Counter
from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING

from billing_portal.hooks import Hook

if TYPE_CHECKING:
    from rating.models import Owner
    from tenants.models import Tenant

# How many calls each of an owner's prefixes has priced since a time.
CallsByPrefix = Callable[["Owner", datetime], Counter[str]]
CALLS_BY_PREFIX: Hook[CallsByPrefix] = Hook("the calls that each prefix has priced")

# From a source's name, a tenant, a number as that switch writes it, and the call's direction.
NumberToRate = Callable[[str, "Tenant", str, str], str]
NUMBER_TO_RATE: Hook[NumberToRate] = Hook("a switch's way of writing numbers")
