import signal
import sys

from django.db import connection, transaction
from psycopg.conninfo import make_conninfo

from invoices.documents.runs import run_billing
from invoices.models import Invoice, Receivable
from invoices.verify.documents import find_faults
from ledger.models import Kind
from ledger.posting.booking import post_entry
from testbed.processes import Background, environment_for, wait_until
from tests.invoices.billing import MARCH, balance, utc
from tests.locks import someone_waits

TWO_TENANTS_AT_ONCE = """
import django, os
os.environ["DJANGO_SETTINGS_MODULE"] = "billing_portal.settings"
django.setup()
import billing_portal.cli, invoices.runs
invoices.runs.TENANTS_AT_ONCE = 2
billing_portal.cli.main()
"""


def test_a_run_killed_with_numbers_taken_leaves_no_gap_and_bills_once(transactional_db, make_tenant, vat, tmp_path):
    tenants = [make_tenant(f"Tenant {number}") for number in range(5)]
    for each in tenants:
        post_entry(each.pk, Kind.ONE_OFF, key="a", credit=-10_000_000, at=utc("2026-03-05T10:00"))
    names = {"dbname": "NAME", "user": "USER", "password": "PASSWORD", "host": "HOST", "port": "PORT"}
    address = make_conninfo(**{key: connection.settings_dict[name] or None for key, name in names.items()})
    command = [sys.executable, "-c", TWO_TENANTS_AT_ONCE, "run_billing", "--month", "2026-03", "--issue"]

    with transaction.atomic():
        # Issuing writes this row last, so the second batch stops here with its numbers given and its tax booked.
        Receivable.objects.create(tenant=tenants[2], owed=0)
        with Background(command, environment_for(tmp_path / "data", DATABASE_URL=address)) as run:
            wait_until(someone_waits, what="the second batch")
            assert run.signal_all(signal.SIGKILL) == -signal.SIGKILL
        transaction.set_rollback(True)

    assert [balance(each) for each in tenants] == [-12, -12, -10, -10, -10]
    assert run_billing(MARCH, issue=True).issued == 3
    assert list(Invoice.objects.order_by("tenant_id").values_list("serial", flat=True)) == [1, 2, 3, 4, 5]
    assert [balance(each) for each in tenants] == [-12] * 5
    assert list(find_faults()) == []
