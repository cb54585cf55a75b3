"""What an undo leaves in place, because another standing import also held it."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Self

from django.db import connection
from django.db.models import BigIntegerField, Q, QuerySet, Value
from django.db.models.functions import Coalesce, Greatest, Least
from django.template.defaultfilters import pluralize

from cdrs.intake.overlaps import joined
from cdrs.legs.leg import INBOUND_SUFFIX, OUTBOUND_SUFFIX
from cdrs.models import AlsoHeld, CallImport, Cdr

_NAMED = 5
_COUNT_IN_SPANS = """
    SELECT count(*) FROM unnest(%(firsts)s::bigint[], %(lasts)s::bigint[]) AS span (first_id, last_id)
    JOIN cdrs_cdr ON id BETWEEN first_id AND last_id
    WHERE call_import_id = %(import_id)s AND voided_at IS NULL AND leg_of IS NULL
"""


@dataclass
class UndoReport:
    voided: int = 0
    kept: Counter[str] = field(default_factory=Counter)  # by the id of the import that has them now
    put_back: int = 0  # other imports' rows that returned to the inbox
    billed_again: int = 0  # of those

    @classmethod
    def of(cls, run: CallImport) -> Self:
        report = cls(**run.undo_report or {})
        report.kept = Counter(report.kept)
        return report

    def save(self, run: CallImport) -> None:
        run.undo_report = vars(self).copy()
        run.save(update_fields=["undo_report"])


def hand_over(run: CallImport, calls: Collection[Cdr]) -> dict[int, list[Cdr]]:
    """Gives each of these calls to the earliest standing import that also held it. Lock their accounts first.

    Returns them by that import's id, with the second call of any row that was a forward.
    """
    by_id, given = {call.pk: call for call in calls}, dict[int, list[Cdr]]()
    left = sorted(by_id)
    for held in _also_held(run, left[0], left[-1]).order_by("call_import_id").iterator() if left else ():
        kept = _with_forwards(run, [by_id[call_id] for call_id in _among(left, held)])
        if kept and _give(held.call_import_id, sorted(call.pk for call in kept)):
            given.setdefault(held.call_import_id, []).extend(kept)
            if not (left := sorted(set(left).difference(call.pk for call in kept))):
                break
    return given


def _with_forwards(run: CallImport, calls: list[Cdr]) -> list[Cdr]:
    uuids = [call.uuid + suffix for call in calls for suffix in (OUTBOUND_SUFFIX, INBOUND_SUFFIX)]
    forwards = Cdr.objects.filter(uuid__in=uuids, call_import=run).only("leg_of")
    return list({*calls, *forwards})


def _among(ids: list[int], held: AlsoHeld) -> list[int]:
    return [each for first, last in held.spans for each in ids[bisect_left(ids, first) : bisect_right(ids, last)]]


def _also_held(run: CallImport, first_id: int, last_id: int) -> QuerySet[AlsoHeld]:
    others = CallImport.objects.standing().exclude(pk=run.pk)
    return AlsoHeld.objects.filter(first_call_id__lte=last_id, last_call_id__gte=first_id, call_import__in=others)


def _give(import_id: int, call_ids: list[int]) -> bool:
    """False if that import was undone meanwhile. If it is undone later, it waits for us and finds these calls."""
    heir = CallImport.objects.standing().filter(pk=import_id)
    widened = {
        "first_call_id": Least("first_call_id", call_ids[0]),
        "last_call_id": Greatest("last_call_id", call_ids[-1]),
    }
    if not heir.update(**widened):
        return False
    source_id = Coalesce(Value(heir.get().source_id), "source_id", output_field=BigIntegerField())
    Cdr.with_voided.filter(pk__in=call_ids).update(call_import_id=import_id, source_id=source_id)
    return True


def calls_that_would_stay(run: CallImport) -> int:
    held = _also_held(run, run.first_call_id or 0, run.last_call_id or 0).values_list("spans", flat=True)
    spans = joined((first, last) for each in held.iterator() for first, last in each)
    with connection.cursor() as cursor:
        firsts, lasts = [span[0] for span in spans], [span[1] for span in spans]
        cursor.execute(_COUNT_IN_SPANS, {"firsts": firsts, "lasts": lasts, "import_id": run.pk})
        return cursor.fetchone()[0]


def undo_notes(run: CallImport) -> Iterator[str]:
    """What an undo did besides voiding, and what it could not know."""
    report = UndoReport.of(run)
    if kept := report.kept.total():
        yield (
            f"{kept:,} call{pluralize(kept, ' stays,s stay')} billed, as {_imports(map(int, report.kept))} also held "
            f"{pluralize(kept, 'it,them')}. Undo that too if {pluralize(kept, 'it is,they are')} wrong."
        )
    if again := report.billed_again:
        yield f"{again:,} call{pluralize(again, ' was,s were')} billed again, as another import had read the rows."
    if waiting := report.put_back - again:
        yield f"{waiting:,} row{pluralize(waiting, ' stays,s stay')} in the inbox, as another import's."
    yield from unknown_overlaps(run)


def unknown_overlaps(run: CallImport) -> Iterator[str]:
    later = CallImport.objects.standing().filter(pk__gt=run.pk, lists_its_duplicates=False, report__duplicates__gt=0)
    if run.tenant_id:
        later = later.filter(Q(tenant=run.tenant_id) | Q(source__isnull=False))
    if run.first_call_id and (ids := list(later.values_list("pk", flat=True))):
        yield (
            f"Some of its calls may also have been in {_imports(ids)}, from before imports kept track of that. "
            "Import those files again, so that none of their calls is missing."
        )


def _imports(ids: Iterable[int]) -> str:
    numbers = sorted(ids)
    more = f" and {len(numbers) - _NAMED:,} more" if len(numbers) > _NAMED else ""
    return f"import{pluralize(len(numbers))} {', '.join(map(str, numbers[:_NAMED]))}{more}"
