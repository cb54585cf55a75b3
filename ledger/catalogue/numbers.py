"""Which tenant had a number at a given time."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple, Self

from django.db import connection

from tenants.backend.prepared import run_prepared
from tenants.backend.statements import Query
from tenants.isolation.contexts import public_context


class Assignment(NamedTuple):
    tenant_id: int
    is_chargeable: bool
    is_virtual: bool
    starts_at: datetime
    ends_at: datetime | None


# Plain SQL, as this runs for every live call.
_ALL = f"SELECT number, {', '.join(Assignment._fields)} FROM ledger_numberassignment"
_SOME = f"{_ALL} WHERE number = ANY(%s::text[])"


def numbers_query(numbers: Iterable[str]) -> Query:
    return _SOME, [list(numbers)]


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
        for number, *assignment in rows:
            by_number.setdefault(number, []).append(Assignment(*assignment))
        return cls(by_number)

    def find(self, number: str, at: datetime) -> Assignment | None:
        for assignment in self.by_number.get(number, ()):
            if assignment.starts_at <= at and (assignment.ends_at is None or at < assignment.ends_at):
                return assignment
        return None
