"""Inserts a model's row with SQL that is built once. The ORM's own would take longer than pricing the call."""

import json
from collections.abc import Callable, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from django.db import connection, models

from ledger.accounts import lock_and_insert
from ledger.models import Account


class _Statement(NamedTuple):
    sql: str
    read_given: Callable[[models.Model], Sequence[Any]]
    documents: list[int]  # the places of the JSON fields among those
    returned: list[str]


def insert_under_lock(row: models.Model, tenant_id: int, left_null: tuple[str, ...] = ()) -> Account:
    """Returns the tenant's account, which it locks first.

    The database fills in the id, generated fields, and fields whose only default is its own.
    """
    sql, read_given, documents, returned = _statement(type(row), left_null)
    parameters = list(read_given(row))
    for place in documents:
        if parameters[place] is not None:
            parameters[place] = json.dumps(parameters[place])
    account, values = lock_and_insert(tenant_id, sql, parameters)
    for name, value in zip(returned, values, strict=True):
        setattr(row, name, value)
    row._state.adding, row._state.db = False, connection.alias
    return account


@cache
def _statement(model: type[models.Model], left_null: tuple[str, ...]) -> _Statement:
    fields = [field for field in model._meta.concrete_fields if field.attname not in left_null]
    filled_in = [field for field in fields if field.db_returning and not field.has_default()]
    given = [field for field in fields if field not in filled_in]
    columns, returned = (", ".join(f'"{field.column}"' for field in part) for part in (given, filled_in))
    places = ", ".join(["%s"] * len(given))
    sql = f"INSERT INTO {model._meta.db_table} ({columns}) SELECT {places} FROM account RETURNING {returned}"
    documents = [place for place, field in enumerate(given) if isinstance(field, models.JSONField)]
    read_given = attrgetter(*(field.attname for field in given))
    return _Statement(sql, read_given, documents, [field.attname for field in filled_in])
