"""Calls for the leak check's tests. Britain costs 0.60 a minute by the second, so a second is 0.01."""

from datetime import timedelta
from decimal import Decimal

from cdrs.intake.bulk import Intake
from cdrs.intake.files.importing import new_import
from cdrs.models import Cdr
from reports.leaks.checking import find_leaks
from reports.models import Leak
from tests.cdrs.sample_calls import NINE, add_rate
from tests.cdrs.sample_imports import record

MOBILE = "07700900123"


def british_tenant(make_tenant, name="Leeds Looms", country="GB"):
    tenant = make_tenant(name, country=country, currency="GBP")
    add_rate(tenant, "44", "0.60", 1, destination="Britain")
    add_rate(tenant, "1", "0.06", 1)
    return tenant


def call(uuid, at=0, seconds=90, to=MOBILE, **fields):
    started_at = NINE + timedelta(seconds=at)
    return record(uuid=uuid, started_at=started_at, duration_seconds=seconds, destination_number=to, **fields)


def store(tenant, *records, source=None):
    """As one file."""
    run = new_import("calls.csv", tenant=tenant, source=source)
    run.save()
    Intake(tenant=tenant, source=source, call_import=run).take(records)
    run.refresh_from_db()
    return run


def found(**how):
    """Each open finding's kind, calls and money at stake."""
    find_leaks(**how)
    return [
        (leak.kind, sorted(leak.calls.values_list("call__uuid", flat=True)), leak.at_stake and f"{leak.at_stake:.2f}")
        for leak in Leak.objects.filter(status="open").order_by("pk")
    ]


def cost_of(uuid):
    return Cdr.objects.get(uuid=uuid).net_cost.quantize(Decimal("0.01"))
