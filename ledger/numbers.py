"""Which tenant had a number at a given time."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple, Self

from ledger.models import NumberAssignment
from tenants.isolation.contexts import public_context


class Assignment(NamedTuple):
    tenant_id: int
    is_chargeable: bool
    is_virtual: bool
    starts_at: datetime
    ends_at: datetime | None


class NumberDirectory:
    def __init__(self, by_number: dict[str, list[Assignment]]) -> None:
        self.by_number = by_number

    @classmethod
    def load(cls, numbers: Iterable[str] | None = None) -> Self:
        """Every tenant's assignments, or only those of these international numbers."""
        rows = NumberAssignment.objects.all()
        if numbers is not None:
            rows = rows.filter(number__in=list(numbers))
        by_number: dict[str, list[Assignment]] = {}
        with public_context():
            for number, *assignment in rows.values_list("number", *Assignment._fields):
                by_number.setdefault(number, []).append(Assignment(*assignment))
        return cls(by_number)

    def find(self, number: str, at: datetime) -> Assignment | None:
        for assignment in self.by_number.get(number, ()):
            if assignment.starts_at <= at and (assignment.ends_at is None or at < assignment.ends_at):
                return assignment
        return None
