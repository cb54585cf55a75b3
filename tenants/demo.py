"""What the demo's steps share. `console.demo` runs them."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from tenants.models import Tenant


class Profile(NamedTuple):
    name: str
    country: str
    timezone: str
    currency: str
    number: str
    calls_a_day: int
    markup_percent: int


class Customer(NamedTuple):
    tenant: Tenant
    profile: Profile


@dataclass
class Demo:
    since: datetime
    now: datetime
    customers: list[Customer] = field(default_factory=list)

    def customer_in(self, country: str) -> Customer:
        return next(customer for customer in self.customers if customer.profile.country == country)
