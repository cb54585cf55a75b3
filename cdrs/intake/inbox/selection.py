"""Choosing some of the inbox: its stored calls without a price, and its rows that are not stored."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import CharField, F, Func, QuerySet, Sum
from django.db.models.fields.json import KT

from cdrs.models import Cdr, InboxTally, WaitingCause, WaitingRow
from cdrs.models.call_queries import DISMISSED
from cdrs.repairs.recharging import is_small

NO_ID = 0  # in a selection: the rows that have no tenant, or no source

_PREFIX = Func("unrated_reason", "number", "rate_prefix", function="public.cdrs_inbox_prefix", output_field=CharField())
_WHOLESALE_PREFIX = Func(
    *("wholesale_unrated_reason", "number", KT("wholesale_terms__prefix")),
    function="public.cdrs_inbox_prefix",
    output_field=CharField(),
)


@dataclass(frozen=True)
class Selection:
    """Some of the inbox. What is None is not narrowed by, so a group's own values select that group."""

    cause: str | None = None
    tenant_id: int | None = None
    source_id: int | None = None
    prefix: str | None = None
    clue: str | None = None
    clue_value: str | None = None
    row_ids: Sequence[int] | None = None  # of waiting rows, chosen one by one
    last_row_id: int | None = None  # so that rows which came after a page was shown are left alone
    dismissed: bool | None = None  # selects from what was dismissed, not from what waits

    @property
    def given(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}

    @property
    def for_audit(self) -> dict[str, Any]:
        return {name: value for name, value in self.given.items() if name not in ("last_row_id", "dismissed")}

    def calls(self) -> QuerySet[Any]:
        unpriced = Cdr.objects.awaiting_price()
        if self.dismissed:
            unpriced = Cdr.objects.unrated().filter(unrated_reason=DISMISSED).exclude(destination_number="")
        calls = unpriced.annotate(cause=F("unrated_reason"), prefix=_PREFIX)
        if self.cause in WaitingCause.values or self.clue is not None or self.row_ids is not None:
            return calls.none()
        return calls.filter(**self._narrowing("cause", "tenant_id", "source_id", "prefix"))

    def resold_calls(self) -> QuerySet[Any]:
        """Those without a wholesale price, which wait under their wholesale tenant."""
        unpriced = Cdr.objects.awaiting_wholesale_price()
        if self.dismissed:
            unpriced = Cdr.objects.unrated_at_wholesale().filter(wholesale_unrated_reason=DISMISSED)
        calls = unpriced.annotate(cause=F("wholesale_unrated_reason"), prefix=_WHOLESALE_PREFIX)
        if self.cause in WaitingCause.values or self.clue is not None or self.row_ids is not None:
            return calls.none()
        if self.tenant_id is not None:
            calls = calls.filter(wholesale_tenant_id=self.tenant_id)
        return calls.filter(**self._narrowing("cause", "source_id", "prefix"))

    @property
    def has_few_calls(self) -> bool:
        return is_small(self.calls()) and is_small(self.resold_calls())

    def count_calls(self) -> int:
        return self.calls().count() + self.resold_calls().count()

    def rows(self) -> QuerySet[WaitingRow]:
        rows = WaitingRow.objects.filter(dismissed_at=None)
        if self.dismissed:
            rows = WaitingRow.objects.filter(dismissed_at__isnull=False, is_separate_call=False)
        if self.row_ids is not None:
            rows = rows.filter(pk__in=self.row_ids)
        if self.last_row_id is not None:
            rows = rows.filter(pk__lte=self.last_row_id)
        narrowed = rows.filter(**self._narrowing("cause", "tenant_id", "source_id", "clue", "clue_value"))
        return rows.none() if self.prefix else narrowed

    def call_tally(self) -> QuerySet[InboxTally]:
        if self.cause in WaitingCause.values or self.clue is not None or self.row_ids is not None:
            return InboxTally.objects.none()
        return self._tally(True, "prefix")

    def row_tally(self) -> QuerySet[InboxTally]:
        """It knows nothing of `row_ids` and `last_row_id`."""
        return InboxTally.objects.none() if self.prefix else self._tally(False, "clue", "clue_value")

    def _tally(self, is_stored: bool, *names: str) -> QuerySet[InboxTally]:
        narrowing = self._narrowing("cause", "tenant_id", "source_id", *names)
        return InboxTally.objects.filter(is_stored=is_stored, is_dismissed=bool(self.dismissed), **narrowing)

    def _narrowing(self, *names: str) -> dict[str, Any]:
        return {name: None if value == NO_ID else value for name, value in self.given.items() if name in names}


def size_of(tally: QuerySet[InboxTally]) -> int:
    return int(tally.aggregate(n=Sum("count", default=0))["n"])
