"""How far an empty system has come towards its first priced call."""

from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q

from console.forms import UploadForm
from rating.models import Rate
from reports.models.rollups import Grain, OperatorRollup
from tenants.models import Tenant


@dataclass(frozen=True)
class FirstRun:
    tenant: Tenant | None
    has_rates: bool

    def upload_form(self) -> UploadForm:
        return UploadForm(initial={"tenant": self.tenant})


def first_run() -> FirstRun | None:
    """None once any call has been charged for."""
    if OperatorRollup.objects.filter(grain=Grain.TOTAL, revenue__gt=0).exists():
        return None
    has_rates = Exists(Rate.objects.filter(tenant=OuterRef("pk"))) | Q(deck_stack__isnull=False)
    priced = Tenant.objects.filter(has_rates).order_by("pk").first()
    return FirstRun(priced or Tenant.objects.order_by("pk").first(), has_rates=priced is not None)
