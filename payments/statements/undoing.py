"""Undoing an import. One that is interrupted is finished by undoing it again."""

from decimal import Decimal

from django.db import transaction
from django.db.models import Count, Exists, OuterRef, QuerySet, Sum
from django.utils import timezone
from procrastinate.contrib.django import app

from payments.models import BankLine, LineState, StatementImport
from payments.statements.booking import unbook
from payments.statements.importing import BOOKED_WHILE_YOU_WAIT, lock_statements
from tenants.models import AuditEntry
from tenants.models.audit import current_actor, in_the_name_of


def lines_to_reverse(statement: StatementImport) -> QuerySet[BankLine]:
    return statement.lines.filter(state=LineState.MATCHED).exclude(pk__in=_repeats(statement).values("original"))


def totals_to_reverse(statement: StatementImport) -> list[tuple[str, int, Decimal]]:
    """For each currency, its lines and their sum."""
    by_currency = lines_to_reverse(statement).values_list("currency").order_by("currency")
    return list(by_currency.annotate(Count("pk"), Sum("amount")))


def lines_that_stay(statement: StatementImport) -> QuerySet[BankLine]:
    return statement.lines.filter(pk__in=_repeats(statement).values("original"))


def undo_import(statement: StatementImport, *, may_queue: bool = False) -> bool:
    """False if it is so large that a worker does it."""
    if may_queue and lines_to_reverse(statement).count() > BOOKED_WHILE_YOU_WAIT:
        undo_statement_import.defer(statement_id=statement.pk, actor=current_actor.get())
        return False
    while not _finish(statement):
        # Payments before returns, or a return of this import would first be booked again.
        for pk in list(lines_to_reverse(statement).order_by("-amount").values_list("pk", flat=True)):
            with transaction.atomic():
                if line := statement.lines.select_for_update().filter(pk=pk).first():
                    unbook(line, "Statement import undone")
                    _delete(statement.lines.filter(pk=pk))
    return True


@app.task(name="payments.undo_statement_import")
def undo_statement_import(statement_id: int, actor: str) -> None:
    with in_the_name_of(actor):
        undo_import(StatementImport.objects.get(pk=statement_id))


def _repeats(statement: StatementImport) -> QuerySet[BankLine]:
    """Its lines as other statements have them. One with nothing new, such as the same file again, has no claim."""
    own = BankLine.objects.filter(statement=OuterRef("statement")).exclude(state=LineState.DUPLICATE)
    return BankLine.objects.filter(Exists(own), original__statement=statement).exclude(statement=statement)


@transaction.atomic
def _finish(statement: StatementImport) -> bool:
    """Hands over what other statements have too, and deletes all that is not booked. True if nothing is left."""
    lock_statements(statement.seller_id)
    list(statement.lines.select_for_update().values("pk"))
    for repeat in _repeats(statement).order_by("original", "pk").distinct("original"):
        statement.lines.filter(pk=repeat.original_id or 0).update(statement=repeat.statement_id)
        repeat.delete()
    _delete(statement.lines.exclude(state=LineState.MATCHED))
    if statement.lines.exists():
        return False
    if StatementImport.objects.filter(pk=statement.pk, undone_at=None).update(undone_at=timezone.now()):
        AuditEntry.record("undone", statement, before={"name": statement.name})
    statement.refresh_from_db()
    return True


def _delete(lines: QuerySet[BankLine]) -> None:
    BankLine.objects.filter(original__in=lines).delete()
    lines.delete()
