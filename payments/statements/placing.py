"""What a person does with a line: place it, ignore it, or take it back."""

from django.db import transaction

from billing_portal.errors import Conflict
from payments.models import BankLine, LineState
from payments.statements.booking import book, unbook
from payments.statements.placements import Placement
from tenants.models import AuditEntry


@transaction.atomic
def place_line(line: BankLine, placement: Placement) -> BankLine:
    """Any that is not booked, so also a second payment that was taken for a repeat."""
    line = _unbooked(line)
    book(line, placement)
    line.original = None
    return _changed(line, "placed", LineState.MATCHED, f"{placement}. By hand.")


@transaction.atomic
def ignore_line(line: BankLine) -> BankLine:
    line = _unbooked(line)
    return line if line.state == LineState.DUPLICATE else _changed(line, "ignored", LineState.IGNORED, "")


@transaction.atomic
def reopen_line(line: BankLine) -> BankLine:
    """Reverses what it booked, if anything, and puts it in the queue."""
    line = _held(line)
    if line.state == LineState.WAITING:
        return line
    unbook(line, "Bank line placed in error")
    line.original = None
    return _changed(line, "reopened", LineState.WAITING, "Put back in the queue by hand.")


def _held(line: BankLine) -> BankLine:
    if held := BankLine.objects.select_for_update().filter(pk=line.pk).first():
        return held
    raise Conflict("This line's import has been undone. Import the statement again.")


def _unbooked(line: BankLine) -> BankLine:
    line = _held(line)
    if line.state == LineState.MATCHED:
        raise Conflict(f"This line is booked already: {line.note} Take it back first.")
    return line


def _changed(line: BankLine, action: str, state: LineState, note: str) -> BankLine:
    before = {"state": line.state, "note": line.note}
    line.state, line.note, line.is_left_to_people = state, note[:300], True
    line.save()
    AuditEntry.record(action, line, before=before, after={"state": line.state, "note": line.note})
    return line
