"""The seconds that a call is billed for now. Its `bill_seconds` stays as it was first priced."""

from django.db.models import OuterRef, Subquery
from django.db.models.functions import Coalesce

from cdrs.models import CdrAdjustment

_LATEST_FIRST = CdrAdjustment.objects.filter(cdr_id=OuterRef("pk")).order_by("-pk")

NET_BILL_SECONDS = Coalesce(Subquery(_LATEST_FIRST.values("bill_seconds")[:1]), "bill_seconds")
