"""How much of each charge on a document is still open to a credit note.

A re-rating can put parts of one charge on several documents. Each may give back only the part that it billed, and only
as far as the charge's one net still reaches. Amounts are in millionths, and leave out what a plan's allowance paid.
"""

from collections import Counter
from collections.abc import Iterator

from django.db.models import F, OuterRef, Q, QuerySet, Subquery, Sum
from django.db.models.functions import Coalesce

from invoices.coverage import Span, beyond
from invoices.models import Invoice
from ledger.models import CHARGE_KINDS, Entry, Kind
from ledger.nets import nets_of

# An entry's credit without the part that was a plan's allowance, which is no money of the tenant's.
OWN_CREDIT = F("credit") - Coalesce("allowance_credit", 0)

_CHARGE_ID = Coalesce("corrects_id", "id")
_CHARGES_AT_ONCE = 5000


def given_back_elsewhere(invoice: Invoice) -> int:
    """What the document billed, and has gone back by other means than its own credit notes."""
    return sum(max(0, credit) for credit in _booked_elsewhere(invoice).values())


def open_charges(invoice: Invoice) -> Iterator[dict[int, int]]:
    """In batches, oldest first: each charge's id, and the most that a credit note may take off it."""
    elsewhere = _booked_elsewhere(invoice)
    rows, after = _charging_entries(invoice).order_by("sequence").values_list("sequence", _CHARGE_ID), 0
    while batch := list(rows.filter(sequence__gt=after)[:_CHARGES_AT_ONCE]):
        nets = nets_of(Entry.objects.filter(pk__in=[charge_id for _, charge_id in batch]))
        yield {
            net.charge_id: max(0, net.credit - net.allowance_credit + min(0, elsewhere[net.charge_id])) for net in nets
        }
        after = batch[-1][0]


def _charging_entries(invoice: Invoice) -> QuerySet[Entry]:
    """The document's own charges, and the re-ratings that it billed."""
    return Span.of(invoice).entries().filter(kind__in=[*CHARGE_KINDS, Kind.RERATING], credit__lt=0)


def _booked_elsewhere(invoice: Invoice) -> Counter[int]:
    """By charge, the sum of its entries that are on neither the document nor its credit notes."""
    is_note, charge_id = Q(kind=Kind.CREDIT_NOTE), OuterRef("charge_id")
    # No entry of these charges is dated after the document's end, as a correction is dated like its charge.
    is_covered = Q(sequence__lte=invoice.last_sequence) & beyond(invoice.previous_sequence, invoice.previous_ends_at)
    others = Entry.objects.filter(Q(pk=charge_id) | Q(corrects_id=charge_id)).exclude(is_covered & ~is_note)
    others = others.exclude(is_note & Q(source_id__in=list(invoice.credit_notes.values_list("pk", flat=True))))
    # One look-up for each charge, by id alone. As a join, stale statistics can set every charge against every entry.
    own_credit = Subquery(others.values_list(_CHARGE_ID).annotate(own=Sum(OWN_CREDIT)).values("own"))
    charges = _charging_entries(invoice).annotate(charge_id=_CHARGE_ID, elsewhere=own_credit)
    return Counter(dict(charges.filter(elsewhere__isnull=False).values_list("charge_id", "elsewhere")))
