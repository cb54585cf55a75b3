"""The audit log, and the base class that writes to it whichever way a row is changed."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Any, ClassVar, TypeVar

from django.apps import apps
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models, transaction
from django.db.models import Q
from django.utils import timezone

from billing_portal.money import amount_text
from tenants.hooks import ANNOUNCERS
from tenants.isolation.classes import Isolation
from tenants.isolation.contexts import public_context
from tenants.isolation.ownership import seller_paths
from tenants.models.relations import relations_to, rows_in

Values = dict[str, Any]
Change = tuple[Values | None, Values | None]

_NAMING_FIELDS = ("extension_number", "prefix", "domain", "name", "email")
_STILL_EMPTY = ((None, ""), ("", None))
_STORED_DECIMAL = re.compile(r"-?[0-9]+\.[0-9]{3,}|-?[0-9](\.[0-9]+)?E-[0-9]{1,2}")

current_actor: ContextVar[str] = ContextVar("current_actor", default="system")


@contextmanager
def in_the_name_of(actor: str) -> Iterator[None]:
    """For the length of a request, or of a job, which works in the name of whoever asked for it."""
    before = current_actor.set(actor)
    try:
        yield
    finally:
        current_actor.reset(before)


class AuditEntry(models.Model):
    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    created_at = models.DateTimeField(default=timezone.now)
    actor = models.CharField(max_length=300)
    action = models.CharField(max_length=50)
    object_type = models.CharField(max_length=100)
    object_id = models.BigIntegerField(null=True)
    # Not a foreign key: the log outlives what it describes.
    tenant_id = models.BigIntegerField(null=True)
    before = models.JSONField(null=True, encoder=DjangoJSONEncoder)
    after = models.JSONField(null=True, encoder=DjangoJSONEncoder)

    class Meta:
        verbose_name_plural = "audit entries"
        indexes = [
            models.Index(fields=["tenant_id", "id"], name="audit_by_tenant"),
            models.Index(fields=["object_type", "id"], name="audit_by_type"),
        ]

    def __str__(self) -> str:
        return f"{self.actor} {self.action} {self.object_type} {self.object_id}"

    @property
    def object_kind(self) -> str:
        return audited_kinds().get(self.object_type, self.object_type)

    @property
    def object_name(self) -> str:
        values = self.after or self.before or {}
        return next((str(values[name]) for name in _NAMING_FIELDS if values.get(name)), "")

    def differences(self) -> list[tuple[str, Any, Any]]:
        """Each field that is not the same before and after, with both values."""
        before, after = self.before or {}, self.after or {}
        values = ((name, before.get(name), after.get(name)) for name in sorted({*before, *after} - {"id"}))
        changed = [(name, old, new) for name, old, new in values if old != new and (old, new) not in _STILL_EMPTY]
        texts = _text_fields().get(self.object_type, ())
        return [(name, old, new) if name in texts else (name, _tidied(old), _tidied(new)) for name, old, new in changed]

    @classmethod
    def narrow_for(cls, viewer: Any, entries: Any) -> Any:
        """Without the buy side, only the kinds that cannot hold a cost are shown."""
        if viewer.sees_buy_side:
            return entries
        whole, by_tenant = _kinds_without_costs()
        return entries.filter(Q(object_type__in=whole) | Q(object_type__in=by_tenant, tenant_id__isnull=False))

    @classmethod
    def record(
        cls, action: str, subject: models.Model, *, before: Values | None = None, after: Values | None = None
    ) -> None:
        """Log something that is no plain change to one row: an import, or a view as a tenant."""
        with public_context():
            cls.objects.create(
                actor=current_actor.get(),
                action=action,
                object_type=subject._meta.model_name or "",
                object_id=subject.pk,
                tenant_id=getattr(subject, getattr(subject, "tenant_column", "tenant_id"), None),
                before=before,
                after=after,
            )


AuditedModel = TypeVar("AuditedModel", bound="Audited")


class AuditedQuerySet(models.QuerySet[AuditedModel]):
    @transaction.atomic
    def update(self, **values: Any) -> int:
        if self.model.unaudited_fields.issuperset(values):
            return super().update(**values)
        before = self.model.stored_values(self.values("pk"))
        count = super().update(**values)
        after = self.model.stored_values(list(before))
        self.model.log_changes((before[pk], after.get(pk)) for pk in before)
        return count

    @transaction.atomic
    def delete(self) -> tuple[int, dict[str, int]]:
        self.model.log_deletions(self.values("pk"))
        return super().delete()


class Audited(models.Model):
    """Logs who changed a row, when, and from what to what. Give the model an `AuditedQuerySet` manager too."""

    unaudited_fields: ClassVar[frozenset[str]] = frozenset({"created_at", "updated_at"})
    secret_fields: ClassVar[frozenset[str]] = frozenset()
    holds_cost: ClassVar[bool] = False  # then its entries are only for those who see the buy side

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        with transaction.atomic():
            before = None if self._state.adding else self.stored_values([self.pk]).get(self.pk)
            super().save(*args, **kwargs)
            self.log_changes([(before, self.stored_values([self.pk]).get(self.pk))])

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            # Django's cascade calls no model's `delete`, so the rows that go with this one are logged here.
            for relation in relations_to(type(self)):
                if relation.on_delete is models.CASCADE and issubclass(relation.related_model, Audited):
                    relation.related_model.log_deletions(rows_in(relation, self).values("pk"))
            self.log_deletions([self.pk])
            return super().delete(*args, **kwargs)

    @classmethod
    def stored_values(cls, keys: Iterable[Any]) -> dict[Any, Values]:
        names = [field.attname for field in cls._meta.concrete_fields if field.name not in cls.unaudited_fields]
        rows = cls._base_manager.filter(pk__in=keys).select_for_update(no_key=True).values(*names)
        return {row[cls._meta.pk.attname]: row for row in rows}

    @classmethod
    def logged_since(cls, moment: datetime) -> list[int]:
        """The ids of the rows that were made or changed then or later, whoever's they are."""
        entries = AuditEntry.objects.filter(object_type=cls._meta.model_name, created_at__gte=moment)
        with public_context():
            return [pk for pk in entries.values_list("object_id", flat=True).distinct() if pk is not None]

    @classmethod
    def log_deletions(cls, keys: Iterable[Any]) -> None:
        cls.log_changes((row, None) for row in cls.stored_values(keys).values())

    @classmethod
    def log_changes(cls, changes: Iterable[Change]) -> None:
        changed, announce = (pair for pair in changes if pair[0] != pair[1]), ANNOUNCERS.get(cls._meta.label)
        with public_context():
            while batch := list(islice(changed, 2000)):
                AuditEntry.objects.bulk_create(cls._audit_entry(before, after) for before, after in batch)
                if announce:
                    announce(batch)

    @classmethod
    def _audit_entry(cls, before: Values | None, after: Values | None) -> AuditEntry:
        row = after or before or {}
        secrets_before = dict.fromkeys(cls.secret_fields, "(hidden)")
        secrets_after = {
            name: "(changed)" if before and before[name] != row[name] else "(hidden)" for name in cls.secret_fields
        }
        return AuditEntry(
            actor=current_actor.get(),
            action="created" if before is None else "deleted" if after is None else "changed",
            object_type=cls._meta.model_name or "",
            object_id=row[cls._meta.pk.attname],
            tenant_id=row.get(getattr(cls, "tenant_column", "tenant_id")),
            before=before and before | secrets_before,
            after=after and after | secrets_after,
        )


@cache
def audited_kinds() -> dict[str, str]:
    """What people call each `object_type` that logs its own changes."""
    audited = [model._meta for model in apps.get_models() if issubclass(model, Audited)]
    return {meta.model_name or "": str(meta.verbose_name) for meta in audited}


@cache
def _kinds_without_costs() -> tuple[list[str], list[str]]:
    """What a reseller or a partner could own, and has neither a cost nor a column of the operator's.

    The second list is of the kinds with a rule of their own, such as a rate, which is a supplier's unless a tenant's.
    """
    whole: list[str] = []
    by_tenant: list[str] = []
    for model in apps.get_models():
        is_owned = seller_paths(model) or hasattr(model, "partner_path")
        if is_owned and not (getattr(model, "operator_only_columns", ()) or getattr(model, "holds_cost", False)):
            (by_tenant if hasattr(model, "narrow_for") else whole).append(model._meta.model_name or "")
    return whole, by_tenant


@cache
def _text_fields() -> dict[str, set[str]]:
    is_text = (models.CharField, models.TextField)
    return {
        model._meta.model_name or "": {field.name for field in model._meta.fields if isinstance(field, is_text)}
        for model in apps.get_models()
    }


def _tidied(value: Any) -> Any:
    """JSON holds an amount as text, with all the places of its column: 43.350000, or 0E-8."""
    if isinstance(value, dict):
        return {name: _tidied(each) for name, each in value.items()}
    return amount_text(Decimal(value), 2) if isinstance(value, str) and _STORED_DECIMAL.fullmatch(value) else value
