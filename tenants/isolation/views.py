"""The SQL for the views that a tenant's connection finds in place of the shared tables."""

from django.apps import apps
from django.db import connection
from django.db.models import Model

from tenants.backend.base import SCOPED_SCHEMA
from tenants.isolation.classes import Isolation, isolation_of

DROP_VIEWS = f"DROP SCHEMA IF EXISTS {SCOPED_SCHEMA} CASCADE"

# Tenant 7's schema is "t7". If that schema is missing, the next on the path is "scoped", and the cast fails.
_CURRENT_TENANT_ID = "substr(current_schema(), 2)::bigint"
_ITS_SELLER_ID = f"(SELECT seller_id FROM public.tenants_tenant WHERE id = {_CURRENT_TENANT_ID})"


def create_views_sql() -> list[str]:
    models = [
        model
        for model in apps.get_models(include_auto_created=True)
        if not model._meta.proxy and isolation_of(model) is not Isolation.GLOBAL
    ]
    return [f"CREATE SCHEMA {SCOPED_SCHEMA}", *sorted(_view_sql(model) for model in models)]


def _view_sql(model: type[Model]) -> str:
    quote = connection.ops.quote_name
    hidden = getattr(model, "operator_only_columns", ())
    columns = ", ".join(
        f"NULL::{field.cast_db_type(connection)} AS {quote(field.column)}"
        if field.column in hidden
        else quote(field.column)
        for field in model._meta.concrete_fields
        if field.column
    )
    if isolation_of(model) is Isolation.SCOPED:
        condition = f"{quote(getattr(model, 'tenant_column', 'tenant_id'))} = {_CURRENT_TENANT_ID}"
    elif isolation_of(model) is Isolation.OWN_SELLER:
        condition = f"{quote(getattr(model, 'seller_column', 'seller_id'))} = {_ITS_SELLER_ID}"
    else:
        condition = "false"
    table = quote(model._meta.db_table)
    return (
        f"CREATE VIEW {SCOPED_SCHEMA}.{table} AS SELECT {columns} FROM public.{table} "
        f"WHERE {condition} WITH CHECK OPTION"
    )
