"""Each seller's series of document numbers, and its pause after a restore."""

import re
from collections.abc import Sequence
from datetime import date

from django.db import transaction

from billing_portal.errors import Refusal
from invoices.documents.periods import today
from invoices.models import Invoice, Numbering
from invoices.models.settings import LARGEST_SERIAL
from tenants.models import OPERATOR_SELLER_ID, AuditEntry

PAUSED = (
    "Issuing is paused after a restore. Confirm the last number that was sent, under Invoices > Invoice settings or "
    "with `billing-portal confirm_invoice_number NUMBER`."
)


def lock_numbering(seller_id: int = OPERATOR_SELLER_ID) -> Numbering:
    """Take this after the accounts. It is held until the commit, so a number is used or was never taken."""
    Numbering.objects.bulk_create([Numbering(pk=seller_id, seller_id=seller_id)], ignore_conflicts=True)
    return Numbering.objects.select_for_update().get(pk=seller_id)


def paused_sellers() -> list[int]:
    return list(Numbering.objects.filter(is_paused=True).order_by("pk").values_list("seller_id", flat=True))


def number_for(numbering: Numbering, serial: int, on: date) -> str:
    return numbering.pattern.format(number=f"{serial:0{numbering.digits}}", year=on.year, month=f"{on.month:02}")


def is_still_to_come(numbering: Numbering, number: str, on: date) -> bool:
    """Whether the series, as its pattern reads on that day, has yet to give this number."""
    before, after = numbering.pattern.format(number="\n", year=on.year, month=f"{on.month:02}").split("\n")
    match = re.fullmatch(f"{re.escape(before)}([0-9]{{1,13}}){re.escape(after)}", number)
    return bool(match and int(match[1]) >= numbering.next_serial and number_for(numbering, int(match[1]), on) == number)


def give_numbers(documents: Sequence[Invoice], on: date) -> None:
    for seller_id in sorted({document.issuer_id for document in documents}):
        _number_in(lock_numbering(seller_id), [each for each in documents if each.issuer_id == seller_id], on)


def _number_in(numbering: Numbering, documents: Sequence[Invoice], on: date) -> None:
    if numbering.is_paused:
        raise Refusal(PAUSED)
    for document in documents:
        document.serial = numbering.last_serial = numbering.next_serial
        document.number = number_for(numbering, document.serial, on)
    earlier = Invoice.objects.filter(issuer=numbering.seller_id)
    if taken := earlier.filter(number__in=[each.number for each in documents]).without_lines().first():
        raise Refusal(
            f"The number pattern gives {taken.number} a second time. Change it under Invoices > Invoice settings."
        )
    Numbering.objects.filter(pk=numbering.pk).update(last_serial=numbering.last_serial)


@transaction.atomic
def set_numbering(*, pattern: str, digits: int, first_serial: int, seller_id: int = OPERATOR_SELLER_ID) -> Numbering:
    numbering = lock_numbering(seller_id)
    if numbering.last_serial is not None and first_serial != numbering.first_serial:
        raise Refusal("Documents are issued, so another first number would leave a gap.", field="first_serial")
    numbering.pattern, numbering.digits, numbering.first_serial = pattern, digits, first_serial
    numbering.clean_fields(exclude=["last_serial", "lost_serials"])
    for number in Invoice.objects.brought_over().filter(issuer=seller_id).values_list("number", flat=True):
        if number and is_still_to_come(numbering, number, today()):
            raise Refusal(f"This would give {number}, which your earlier system gave. Start above it.", field="pattern")
    numbering.save()
    return numbering


@transaction.atomic
def confirm_last_number(last_sent: str, seller_id: int = OPERATOR_SELLER_ID) -> Numbering:
    """Lift the pause. Takes the number as printed or only its counter, or 0 if none was ever sent."""
    numbering = lock_numbering(seller_id)
    if not numbering.is_paused:
        raise Refusal("Issuing is not paused, so there is nothing to confirm.")
    serial = _serial_in(last_sent.strip(), numbering)
    if numbering.last_serial is not None and serial < numbering.last_serial:
        raise Refusal(
            f"The books already reach number {numbering.last_serial}. Give that number or a later one.", field="number"
        )
    if serial >= numbering.next_serial:
        numbering.lost_serials.append([numbering.next_serial, serial])
        numbering.last_serial = serial
    numbering.is_paused = False
    numbering.save()
    AuditEntry.record("confirmed", numbering, after={"last_sent": last_sent})
    return numbering


def _serial_in(text: str, numbering: Numbering) -> int:
    issued = Invoice.objects.made_here().filter(issuer=numbering.seller_id)
    if known := issued.filter(number__iexact=text).values_list("serial", flat=True).first():
        return known
    shape = re.escape(numbering.pattern)
    for name, digits in (("number", "([0-9]{1,13})"), ("year", "[0-9]{4}"), ("month", "[0-9]{2}")):
        shape = shape.replace(re.escape(f"{{{name}}}"), digits)
    match = re.fullmatch(shape, text, re.IGNORECASE) or re.fullmatch("([0-9]{1,13})", text)
    if not match or int(match[1]) > LARGEST_SERIAL:
        raise Refusal(
            f'"{text[:80]}" does not fit the pattern {numbering.pattern}. Give the number as it was printed, '
            "or 0 if none was sent.",
            field="number",
        )
    return int(match[1])
