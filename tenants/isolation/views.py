"""The SQL for the views that a tenant's or a reseller's connection finds in place of the shared tables."""

from collections.abc import Collection
from typing import Any

from django.apps import apps
from django.db import connection
from django.db.models import Model

from tenants.backend.base import RESOLD_SCHEMA, SCOPED_SCHEMA
from tenants.isolation.classes import Isolation, isolation_of
from tenants.isolation.ownership import hidden_from_resellers, seller_paths

DROP_VIEWS = f"DROP SCHEMA IF EXISTS {SCOPED_SCHEMA}, {RESOLD_SCHEMA} CASCADE"

# Tenant 7's schema is "t7". If that schema is missing, the next on the path is one of views, and the cast fails.
_CURRENT_TENANT_ID = "substr(current_schema(), 2)::bigint"
_ITS_SELLER_ID = f"(SELECT seller_id FROM public.tenants_tenant WHERE id = {_CURRENT_TENANT_ID})"
# A reseller's path starts with the schema of its wholesale tenant.
_CURRENT_RESELLER_ID = f"(SELECT id FROM public.tenants_seller WHERE wholesale_tenant_id = {_CURRENT_TENANT_ID})"


def create_views_sql() -> list[str]:
    models = [
        model
        for model in apps.get_models(include_auto_created=True)
        if not model._meta.proxy and isolation_of(model) is not Isolation.GLOBAL
    ]
    return [
        f"CREATE SCHEMA {SCOPED_SCHEMA}",
        *sorted(map(_tenants_view, models)),
        f"CREATE SCHEMA {RESOLD_SCHEMA}",
        *sorted(map(_resellers_view, models)),
    ]


def _tenants_view(model: type[Model]) -> str:
    if isolation_of(model) is Isolation.SCOPED:
        condition = f"{_quoted(getattr(model, 'tenant_column', 'tenant_id'))} = {_CURRENT_TENANT_ID}"
    elif isolation_of(model) is Isolation.OWN_SELLER:
        condition = f"{_quoted(getattr(model, 'seller_column', 'seller_id'))} = {_ITS_SELLER_ID}"
    else:
        condition = "false"
    return _view_sql(SCOPED_SCHEMA, model, condition, getattr(model, "operator_only_columns", ()))


def _resellers_view(model: type[Model]) -> str:
    condition = " OR ".join(_leads_to_reseller(model, path) for path in seller_paths(model)) or "false"
    return _view_sql(RESOLD_SCHEMA, model, condition, hidden_from_resellers(model))


def _leads_to_reseller(model: type[Model], path: str) -> str:
    step, _, rest = path.partition("__")
    field: Any = model._meta.get_field(step)
    if not rest:
        return f"{_quoted(field.column)} = {_CURRENT_RESELLER_ID}"
    related = field.related_model
    keys = f"SELECT {_quoted(related._meta.pk.column)} FROM public.{_quoted(related._meta.db_table)}"
    return f"{_quoted(field.column)} IN ({keys} WHERE {_leads_to_reseller(related, rest)})"


def _view_sql(schema: str, model: type[Model], condition: str, hidden: Collection[str]) -> str:
    columns = ", ".join(
        f"NULL::{field.cast_db_type(connection)} AS {_quoted(field.column)}"
        if field.column in hidden
        else _quoted(field.column)
        for field in model._meta.concrete_fields
        if field.column
    )
    table = _quoted(model._meta.db_table)
    return f"CREATE VIEW {schema}.{table} AS SELECT {columns} FROM public.{table} WHERE {condition} WITH CHECK OPTION"


def _quoted(name: str) -> str:
    return connection.ops.quote_name(name)
