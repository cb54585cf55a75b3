"""The books check's proof that the dashboards' sums are those of the calls and the ledger."""

from collections.abc import Iterator

from django.conf import settings
from django.db import connection, transaction

from reports.models import RollupZone
from reports.rollups.statements import UNEQUAL_DAYS

_REMEDY = "Run billing-portal rebuild_rollups."


def find_faults() -> Iterator[str]:
    # The zone that the rows were built in, which the setting may have left since.
    zone = RollupZone.objects.values_list("name", flat=True).first() or settings.TIME_ZONE
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL work_mem = '64MB'; SET LOCAL jit = off")
        cursor.execute(UNEQUAL_DAYS, {"zone": zone, "tenant": None})
        unequal = cursor.fetchall()
    for tenant_id, day, grains in unequal:
        owner = "The operator's" if tenant_id is None else f"Tenant {tenant_id}'s"
        yield f"{owner} rollups for {day} ({grains}) differ from the calls or entries. {_REMEDY}"
