"""`shared_deck`, for code that knows of only one deck for a tenant: the last of its stack, as a one-to-one's row."""

from typing import Any

from django.db import models
from django.db.models.fields.related_descriptors import ReverseOneToOneDescriptor
from django.db.models.sql.where import ExtraWhere


class _LastOfStack(ReverseOneToOneDescriptor):
    def get_queryset(self, **hints: Any) -> Any:
        rows: Any = super().get_queryset(**hints)
        below = rows.filter(tenant=models.OuterRef("tenant"), position__gt=models.OuterRef("position"))
        return rows.filter(~models.Exists(below))


class _JoinToLastOfStack(models.ForeignObject):
    """What `select_related` and filters follow. It has no column, and no attribute on either model."""

    # As with a generic relation, these keep it out of the model's own fields, its forms and its deletions.
    one_to_many, many_to_one = True, False

    def contribute_to_related_class(self, cls: Any, related: Any) -> None:
        pass

    def get_extra_restriction(self, alias: str, related_alias: str) -> Any:
        below = f"below.tenant_id = {related_alias}.tenant_id AND below.position > {related_alias}.position"
        return ExtraWhere([f"NOT EXISTS (SELECT FROM {self.model._meta.db_table} AS below WHERE {below})"], [])


def add_shared_deck(key: Any) -> None:
    """Takes the stack's foreign key to its tenant."""
    join: Any = _JoinToLastOfStack(
        key.remote_field.model,
        models.DO_NOTHING,
        [key.name],
        ["id"],
        related_name="shared_deck",
        unique=True,
        editable=False,
    )
    join.remote_field.cache_name = key.remote_field.cache_name
    join.contribute_to_class(key.model, "tenant_if_last", private_only=True)
    key.remote_field.model.add_to_class("shared_deck", _LastOfStack(key.remote_field))
