"""Loads the whole demo, or none of it."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Model
from django.utils import timezone

from billing_portal.errors import Refusal
from invoices.models import InvoiceSettings, TaxRate
from rating.models import Deck, ExchangeRate
from tenants.contributions import DEMO_STEPS, Stage
from tenants.demo import Demo
from tenants.models import Partner, Seller, Tenant

DAYS = 60
# Calls and payments need a tenant, and a supplier a deck.
_FILLED_BY_THE_DEMO: tuple[type[Model], ...] = (Tenant, Partner, Deck, ExchangeRate, TaxRate, InvoiceSettings)
_NEVER_MIXED = (
    "and the demo never mixes with them. "
    "Run it without DATABASE_URL and BILLING_DATA_DIR, and it will use a folder of its own."
)


def load_demo() -> bool:
    """False if it was there already."""
    if Tenant.objects.filter(is_demo=True).exists():
        return False
    if used := next((model for model in _FILLED_BY_THE_DEMO if model._default_manager.exists()), None):
        raise Refusal(f"This database holds real {used._meta.verbose_name_plural}, {_NEVER_MIXED}")
    if Seller.objects.count() > 1:
        raise Refusal(f"This database holds real sellers, {_NEVER_MIXED}")
    now = timezone.now().replace(microsecond=0)
    since = (now - timedelta(days=DAYS)).replace(hour=0, minute=0, second=0, microsecond=0)
    demo = Demo(since, now)
    with transaction.atomic():
        for stage in Stage:
            if stage < Stage.COMMITTED:
                _load(stage, demo)
    _load(Stage.COMMITTED, demo)
    return True


def _load(stage: Stage, demo: Demo) -> None:
    for step in DEMO_STEPS.values():
        if step.stage == stage:
            step.load(demo)
