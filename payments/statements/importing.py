"""Importing a statement: its lines are stored all at once, and then booked one by one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import blake2b
from typing import IO, Any

from django.db import connection, transaction
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from payments.models import BankLine, LineState, StatementImport
from payments.statements.booking import book
from payments.statements.matching import Decision, Matcher
from payments.statements.overlap import Overlap, chains_of
from payments.statements.reading.files import Answers, BankFile, read_bank_file
from payments.statements.reading.records import Statement
from tenants.isolation.contexts import public_context
from tenants.models import AuditEntry, Seller, Tenant
from tenants.models.audit import current_actor, in_the_name_of

BOOKED_WHILE_YOU_WAIT = 200  # lines; a page or the API leaves more to a worker
OPEN_STATES = (LineState.NEW, LineState.WAITING)

_OF_ANOTHER_SELLER = "This bank account has been used for another seller. Undo the import unless it is yours too."


@dataclass
class Outcome:
    name: str
    lines: list[BankLine]
    warnings: list[str]
    columns: list[str]  # how each of its tables was read
    statement: StatementImport | None = None  # None after a dry run

    @property
    def counts(self) -> dict[str, int]:
        states = Counter(line.state for line in self.lines)
        return {
            "matched": states[LineState.MATCHED],
            "waiting": states[LineState.WAITING],
            "duplicates": states[LineState.DUPLICATE],
            "outgoing": states[LineState.OUTGOING],
            "ignored": states[LineState.IGNORED],
            "queued": states[LineState.NEW],
        }

    @property
    def summary(self) -> str:
        words = {"duplicates": "seen before", "outgoing": "paid out", "queued": "being matched"}
        told = ((key, count) for key, count in self.counts.items() if count or key in ("matched", "waiting"))
        return ", ".join(f"{count:,} {words.get(key, key)}" for key, count in told)

    def as_json(self) -> dict[str, Any]:
        about = {"id": self.statement and self.statement.pk, "name": self.name, "dry_run": self.statement is None}
        return {**about, **self.counts, "warnings": self.warnings}


def import_statement(
    seller: Seller, file: IO[bytes], name: str, answers: Answers, *, dry_run: bool = False, may_queue: bool = False
) -> Outcome:
    name = "".join(filter(str.isprintable, name))[-255:]
    read = read_bank_file(file, name, answers, lambda fingerprint: _usual_answers(seller, fingerprint))
    columns = [each["columns"] for each in read.tables.values()]
    if dry_run:
        lines = _lines_of(seller, read)
        for line, decision in _decisions(seller.pk, [each for each in lines if each.state == LineState.NEW]):
            line.state, line.note = decision.state, _note(decision)
        return Outcome(name, lines, read.warnings, columns)
    with transaction.atomic():
        lock_statements(seller.pk)
        lines = _lines_of(seller, read)
        statement = _store(seller, read, lines)
        new = [each for each in lines if each.state == LineState.NEW]
        if is_queued := may_queue and len(new) > BOOKED_WHILE_YOU_WAIT:
            match_statement_lines.defer(seller_id=seller.pk, actor=current_actor.get())
    if not is_queued:
        # With any that an interrupted import left.
        left = BankLine.objects.filter(seller=seller, state=LineState.NEW).exclude(statement=statement)
        match_lines(seller.pk, [*left.order_by("pk"), *new])
    return Outcome(name, lines, read.warnings, columns, statement)


@app.task(name="payments.match_statement_lines")
def match_statement_lines(seller_id: int, actor: str, states: Sequence[str] = (LineState.NEW,)) -> None:
    with in_the_name_of(actor):
        match_lines(seller_id, list(BankLine.objects.filter(seller=seller_id, state__in=states).order_by("pk")))


def match_again(seller: Seller) -> int | None:
    """How many waiting lines could be booked now. None if there are so many that a worker does it."""
    lines = BankLine.objects.filter(seller=seller, state__in=OPEN_STATES).order_by("pk")
    if lines.count() > BOOKED_WHILE_YOU_WAIT:
        match_statement_lines.defer(seller_id=seller.pk, actor=current_actor.get(), states=OPEN_STATES)
        return None
    open_lines = list(lines)
    match_lines(seller.pk, open_lines)
    return sum(line.state == LineState.MATCHED for line in open_lines)


def match_lines(seller_id: int, lines: list[BankLine]) -> None:
    for line, decision in _decisions(seller_id, lines):
        # Unless someone has placed, ignored or undone it meanwhile.
        unchanged = BankLine.objects.filter(pk=line.pk, state=line.state, is_left_to_people=line.is_left_to_people)
        line.state, line.note = decision.state, _note(decision)
        try:
            with transaction.atomic():
                if unchanged.update(state=line.state, note=line.note) and decision.placement:
                    book(line, decision.placement)
        except Refusal as refusal:
            line.state, line.note = LineState.WAITING, refusal.message[:300]
            unchanged.update(state=line.state, note=line.note)


def lock_statements(seller_id: int) -> None:
    """Until the commit, so that two imports of one file see each other's lines."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended('bank statements', %s))", [seller_id])


def _decisions(seller_id: int, lines: list[BankLine]) -> list[tuple[BankLine, Decision]]:
    matcher = Matcher(seller_id, lines)
    # Within a day, a bank may list a return before the payment that it returns.
    in_order = sorted(lines, key=lambda line: (line.day, line.amount < 0))
    return [(line, matcher.decide(line)) for line in in_order]


def _note(decision: Decision) -> str:
    return (f"{decision.placement}. {decision.note}" if decision.placement else decision.note)[:300]


def _usual_answers(seller: Seller, fingerprint: str) -> Answers:
    """Those of the last import with such a table, so undoing one forgets its answers."""
    alike = StatementImport.objects.filter(seller=seller, undone_at=None, tables__has_key=fingerprint)
    usual = last.tables[fingerprint] if (last := alike.order_by("pk").last()) else {}
    currencies = Tenant.objects.filter(seller=seller).order_by().values_list("currency", flat=True).distinct()[:2]
    # Two accounts at one bank have the same headers, so a currency is assumed only where there is but one.
    return {**usual, "currency": currencies[0] if len(currencies) == 1 else ""}


def _lines_of(seller: Seller, read: BankFile) -> list[BankLine]:
    days = {each.day for statement in read.statements for each in statement.transactions}
    earlier = BankLine.objects.filter(seller=seller, day__in=days).exclude(state=LineState.DUPLICATE)
    overlap, lines = Overlap(earlier.order_by("pk")), []
    for chain in chains_of(read.statements):
        own = [line for statement in chain for line in _unsaved_lines(seller, statement)]
        overlap.mark(own, chain[0].opening)
        lines += own
    foreign = _accounts_of_other_sellers(seller, {each.account for each in read.statements} - {""})
    for line in lines:
        if line.own_account in foreign and line.state == LineState.NEW:
            line.note, line.is_left_to_people = _OF_ANOTHER_SELLER, True
    return lines


def _accounts_of_other_sellers(seller: Seller, accounts: set[str]) -> set[str]:
    """Every seller has an INV-00001, so a statement that is given to the wrong one would match all the same."""
    booked = BankLine.objects.filter(state=LineState.MATCHED)
    with public_context():
        new = [each for each in accounts if not booked.filter(seller=seller, own_account=each).exists()]
        return set(booked.filter(own_account__in=new).values_list("own_account", flat=True).distinct())


def _unsaved_lines(seller: Seller, statement: Statement) -> list[BankLine]:
    shared = {
        "seller": seller,
        "layout": blake2b(statement.layout.encode(), digest_size=16).hexdigest(),
        "currency": statement.currency,
        "own_account": statement.account,
        "statement_closing": statement.closing,
    }
    return [
        BankLine(**shared, **{field: value for field, value in vars(each).items() if field != "place"})
        for each in statement.transactions
    ]


def _store(seller: Seller, read: BankFile, lines: list[BankLine]) -> StatementImport:
    statement = StatementImport.objects.create(
        seller=seller, name=read.name, tables=read.tables, warnings=read.warnings, created_by=current_actor.get()
    )
    for line in lines:
        line.statement = statement
    # A repeat may be of a line in the same file, which needs its id first.
    for is_repeat in (False, True):
        BankLine.objects.bulk_create([each for each in lines if (each.state == LineState.DUPLICATE) == is_repeat], 1000)
    AuditEntry.record("imported", statement, after={"name": read.name, "lines": len(lines)})
    return statement
