"""The way from a row to its seller, which the code's filter and the database's views both follow."""

from functools import cache
from typing import Any

from django.db.models import Model, Q

from tenants.isolation.classes import Isolation, isolation_of


@cache
def seller_paths(model: type[Model]) -> tuple[str, ...]:
    """Lookups of which one must lead to a seller for the row to be that seller's. The last step holds its id."""
    if isinstance(owner := model._meta.auto_created, type):
        link = next(field for field in model._meta.fields if field.related_model is owner)
        return tuple(f"{link.name}__{path}" for path in seller_paths(owner))
    if hasattr(model, "seller_path"):
        declared: Any = model.seller_path
        return (declared,) if isinstance(declared, str) else tuple(declared or ())
    if column := seller_column(model):
        return (column,)
    return ("tenant__seller",) if isolation_of(model) is Isolation.SCOPED else ()


def seller_column(model: type[Model]) -> str | None:
    """Where the model's own table names its seller."""
    keys = (field.attname for field in model._meta.concrete_fields if field.attname in ("seller_id", "issuer_id"))
    named = [key for key in keys if _is_seller(model._meta.get_field(key).related_model)]
    return getattr(model, "seller_column", None) or next(iter(named), None)


def hidden_from_resellers(model: type[Model]) -> tuple[str, ...]:
    """A row that names its seller is that seller's own work, so only other rows hide the operator's columns."""
    usual = () if seller_column(model) else getattr(model, "operator_only_columns", ())
    return getattr(model, "hidden_from_resellers", usual)


def owned_by(model: type[Model], seller_id: int) -> Q:
    ways = [_leads_to(model, path, seller_id) for path in seller_paths(model)]
    return Q(*ways, _connector=Q.OR) if ways else Q(pk__in=[])


def _leads_to(model: type[Model], path: str, seller_id: int) -> Q:
    # Subqueries, as a join would be locked by `select_for_update`, and repeated by a later one.
    step, _, rest = path.partition("__")
    if not rest:
        return Q(**{step: seller_id})
    related: Any = model._meta.get_field(step).related_model
    return Q(**{f"{step}__in": related._base_manager.filter(_leads_to(related, rest, seller_id)).values("pk")})


def _is_seller(model: Any) -> bool:
    return model is not None and model._meta.label == "tenants.Seller"
