from collections.abc import Callable, Iterator
from datetime import timedelta
from itertools import islice

from django.utils import timezone

import cdrs.intake.tally
import cdrs.verify
import invoices.verify.documents
import ledger.verify
import reports.rollups.verify
from console.verify.models import BooksCheck

PARTS: dict[str, Callable[[], Iterator[str]]] = {
    "Balances and snapshots follow from the entries": ledger.verify.find_faults,
    "Each answered, priced call has its one entry": cdrs.verify.find_faults,
    "The inbox's counts agree with its rows": cdrs.intake.tally.find_faults,
    "Invoices agree with the ledger": invoices.verify.documents.find_faults,
    "Reports and revenue agree with the calls and the ledger": reports.rollups.verify.find_faults,
}
FAULTS_KEPT_PER_PART = 1000
CHECKS_KEPT_FOR = timedelta(days=90)


def check_books() -> BooksCheck:
    started_at = timezone.now()
    found = {name: list(islice(find_faults(), FAULTS_KEPT_PER_PART)) for name, find_faults in PARTS.items()}
    BooksCheck.objects.filter(started_at__lt=started_at - CHECKS_KEPT_FOR).delete()
    return BooksCheck.objects.create(
        started_at=started_at,
        finished_at=timezone.now(),
        parts=[{"name": name, "faults": faults} for name, faults in found.items()],
        fault_count=sum(map(len, found.values())),
    )
