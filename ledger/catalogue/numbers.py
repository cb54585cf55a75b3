"""Which tenant had a number at a given time."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple, Self

from django.db import connection

from tenants.backend.prepared import run_prepared, text_array
from tenants.backend.statements import Query
from tenants.isolation.contexts import public_context


class Assignment(NamedTuple):
    tenant_id: int
    is_chargeable: bool
    is_virtual: bool
    starts_at: datetime
    ends_at: datetime | None
    wholesale_id: int | None = None


# Plain SQL, as this runs for every live call.
_ALL = f"SELECT number, {', '.join(Assignment._fields)} FROM ledger_numberassignment"
_SOME = f"{_ALL} WHERE number = ANY(%s::text[])"


def numbers_query(numbers: Iterable[str]) -> Query:
    return _SOME, [text_array(list(numbers))]


class NumberDirectory:
    def __init__(self, by_number: dict[str, list[Assignment]]) -> None:
        self.by_number = by_number

    @classmethod
    def load(cls, numbers: Iterable[str] | None = None) -> Self:
        """Every tenant's assignments, or only those of these international numbers."""
        by_number: dict[str, list[Assignment]] = {}
        with public_context():
            if numbers is None:
                with connection.cursor() as cursor:
                    cursor.execute(_ALL)
                    rows = cursor.fetchall()
            else:
                rows = run_prepared(*numbers_query(numbers))
        for number, *values in rows:
            assignment, others = Assignment(*values), by_number.setdefault(number, [])
            # A customer's comes before that of the reseller from which it has the number.
            others.insert(0 if assignment.wholesale_id else len(others), assignment)
        return cls(by_number)

    def find(self, number: str, at: datetime, at_wholesale: bool = False) -> Assignment | None:
        for assignment in self.by_number.get(number, ()):
            if at_wholesale and assignment.wholesale_id:
                continue
            if assignment.starts_at <= at and (assignment.ends_at is None or at < assignment.ends_at):
                return assignment
        return None
