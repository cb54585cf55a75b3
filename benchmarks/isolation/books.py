"""The tenants that the loads work on. Calls and rates are made in SQL, as only their number matters."""

from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from pathlib import Path

from django.db import connection
from django.utils import timezone

from benchmarks.generated_calls import add_calls, book_calls
from cdrs.intake.bulk import store_calls
from cdrs.record import ANSWERED, CallRecord
from invoices.documents.periods import Period, last_month
from invoices.documents.runs import run_billing
from invoices.models import Invoice
from ledger.posting.booking import top_up
from rating.models import Deck, Rate, TenantDeck
from reports.rollups.upkeep import catch_up
from tenants.models import Tenant

NUMBER = "+442079460000"
_FIRST_PREFIX = 4_930_000
_ANSWERED_SHARE = 0.7  # of the calls that `add_calls` makes


@dataclass(frozen=True)
class Books:
    bystander: Tenant
    invoice: Invoice
    invoiced_calls: int
    rerated: Tenant
    rerated_calls: int
    imported: Tenant  # the first in the accounts file
    accounts: int
    accounts_file: Path


def set_up(folder: Path, scale: float) -> Books:
    deck = Deck.objects.create(name="Shared")
    Rate.objects.create(deck=deck, prefix="44", destination="United Kingdom", cost_per_minute=Decimal("0.01"))
    bystander, invoiced, rerated, imported = (_caller(name, deck) for name in ("Bystander", "Large", "Rerated", "Old"))
    invoice, invoiced_calls = _large_invoice(invoiced, round(150_000 * scale))
    calls, accounts = max(1, round(12_000 * scale)), max(1, round(1_000 * scale))
    _wrongly_priced_calls(rerated, calls)
    file = _accounts_file(folder, imported, accounts)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    catch_up()
    return Books(bystander, invoice, invoiced_calls, rerated, calls, imported, accounts, file)


def _caller(name: str, deck: Deck) -> Tenant:
    tenant = Tenant.objects.create(name=name)
    TenantDeck.objects.create(tenant=tenant, deck=deck)
    top_up(tenant.pk, Decimal(1000), idempotency_key="first")
    return tenant


def _large_invoice(tenant: Tenant, calls: int) -> tuple[Invoice, int]:
    period = Period.month(last_month())
    days_ago = (timezone.now().date() - period.last_day).days + 1
    add_calls(round(calls / _ANSWERED_SHARE), [tenant.pk], days=1, days_ago=days_ago)
    book_calls(after_id=0)
    run_billing(period, tenant=tenant, issue=True)
    return Invoice.objects.get(tenant=tenant), tenant.entries.call_charges().count()


def _wrongly_priced_calls(tenant: Tenant, count: int) -> None:
    """One for each of as many rates, all of which are then corrected."""
    prefixes, started_at = range(_FIRST_PREFIX, _FIRST_PREFIX + count), timezone.now() - timedelta(hours=1)
    Rate.objects.bulk_create(
        Rate(tenant=tenant, prefix=str(prefix), destination=f"Area {prefix}", cost_per_minute=Decimal("0.02"))
        for prefix in prefixes
    )
    store_calls(tenant, (CallRecord(str(each), "200", f"+{each}5501", started_at, 60, ANSWERED) for each in prefixes))
    with connection.cursor() as cursor:
        cursor.execute("UPDATE rating_rate SET cost_per_minute = 0.03 WHERE tenant_id = %s", [tenant.pk])


def _accounts_file(folder: Path, first: Tenant, count: int) -> Path:
    """Its tenants all exist, since only then has the import any account to lock."""
    others = [Tenant.objects.create(name=f"Customer {place}") for place in range(1, count)]
    rows = [
        f"{tenant.name},{tenant.slug},postpaid,5000,25.00,+1212555{place:04}\n"
        for place, tenant in enumerate((first, *others))
    ]
    path = folder / "accounts.csv"
    path.write_text("name,slug,billing_mode,credit_limit,opening_balance,numbers\n" + "".join(rows))
    return path
