from datetime import timedelta
from itertools import islice

from django.utils import timezone

from console.verify.models import BooksCheck
from tenants.contributions import CHECKS

FAULTS_KEPT_PER_PART = 1000
CHECKS_KEPT_FOR = timedelta(days=90)


def check_books() -> BooksCheck:
    started_at = timezone.now()
    found = {name: list(islice(find_faults(), FAULTS_KEPT_PER_PART)) for name, find_faults in CHECKS.items()}
    BooksCheck.objects.filter(started_at__lt=started_at - CHECKS_KEPT_FOR).delete()
    return BooksCheck.objects.create(
        started_at=started_at,
        finished_at=timezone.now(),
        parts=[{"name": name, "faults": faults} for name, faults in found.items()],
        fault_count=sum(map(len, found.values())),
    )
