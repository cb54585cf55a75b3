"""What other apps' tables hold of a row, found without importing them."""

from typing import Any

from django.db.models import CASCADE, DO_NOTHING, PROTECT, RESTRICT, Model, QuerySet


def relations_to(model: type[Model]) -> list[Any]:
    """Every foreign key to the model, those without a reverse name included."""
    fields = model._meta.get_fields(include_hidden=True)
    reverse: list[Any] = [field for field in fields if field.auto_created and not field.concrete]
    return [relation for relation in reverse if not relation.many_to_many and relation.field.concrete]


def rows_in(relation: Any, row: Model) -> QuerySet[Any]:
    return relation.related_model._base_manager.filter(**{relation.field.name: row.pk})


def kept_rows_of(row: Model) -> str | None:
    """The name of some rows that must outlive this one, such as "calls"."""
    return _kept_rows_of(type(row), [row.pk], seen=())


def _kept_rows_of(model: type[Model], keys: Any, seen: tuple[type[Model], ...]) -> str | None:
    for relation in relations_to(model):
        related = relation.related_model
        rows = related._base_manager.filter(**{f"{relation.field.name}__in": keys})
        is_enforced = relation.on_delete is DO_NOTHING and relation.field.db_constraint
        if (is_enforced or relation.on_delete in (PROTECT, RESTRICT)) and rows.exists():
            return str(related._meta.verbose_name_plural)
    for relation in relations_to(model):
        related = relation.related_model
        if relation.on_delete is CASCADE and related not in seen:
            rows = related._base_manager.filter(**{f"{relation.field.name}__in": keys})
            if what := _kept_rows_of(related, rows.values("pk"), (*seen, model)):
                return what
    return None
