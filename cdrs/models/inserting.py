"""Inserts a model's row with SQL that is built once. The ORM's own would take longer than pricing the call."""

import json
from functools import cache
from typing import Any, NamedTuple

from django.db import connection, models

from ledger.accounts import lock_and_insert
from ledger.models import Account


class _Statement(NamedTuple):
    sql: str
    given: list["models.Field[Any, Any]"]
    returned: list[str]


def insert_under_lock(row: models.Model, tenant_id: int) -> Account:
    """Returns the tenant's account, which it locks first.

    The database fills in the id, generated fields, and fields whose only default is its own.
    """
    sql, given, returned = _statement(type(row))
    parameters = [_as_parameter(field, getattr(row, field.attname)) for field in given]
    account, values = lock_and_insert(tenant_id, sql, parameters)
    for name, value in zip(returned, values, strict=True):
        setattr(row, name, value)
    row._state.adding, row._state.db = False, connection.alias
    return account


@cache
def _statement(model: type[models.Model]) -> _Statement:
    fields = model._meta.concrete_fields
    filled_in = [field for field in fields if field.db_returning and not field.has_default()]
    given = [field for field in fields if field not in filled_in]
    columns, returned = (", ".join(f'"{field.column}"' for field in part) for part in (given, filled_in))
    places = ", ".join(["%s"] * len(given))
    sql = f"INSERT INTO {model._meta.db_table} ({columns}) SELECT {places} FROM account RETURNING {returned}"
    return _Statement(sql, given, [field.attname for field in filled_in])


def _as_parameter(field: "models.Field[Any, Any]", value: Any) -> Any:
    return json.dumps(value) if value is not None and isinstance(field, models.JSONField) else value
