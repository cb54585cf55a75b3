"""Books from the first release get their revenue, and their keys' issuers, without a command being run for it."""

import json
from decimal import Decimal
from pathlib import Path

import psycopg

from testbed.processes import environment_for, run_command
from tests.release.test_frozen_data import new_database as new_database

DUMP = Path(__file__).parents[1] / "release" / "frozen" / "0.1.0" / "database.sql"
READ_REVENUE = """
import json
from reports.rollups.verify import find_faults
from tests.reports.revenue import revenue_of
from tenants.models import Tenant
print(json.dumps([{each.pk: str(revenue_of(each).revenue or 0) for each in Tenant.objects.all()}, list(find_faults())]))
"""
# From the other end: the balance, without the money, the tax and the allowance that is still unused.
EXPECTED = """
    SELECT id::text, 0.000001 * (
        (SELECT coalesce(sum(credit), 0) FROM ledger_entry WHERE tenant_id = tenant.id AND status = 'finished'
            AND (kind IN ('top_up', 'payment', 'opening', 'tax', 'rounding') OR kind LIKE 'paddle%'
                 OR kind = 'credit_note' AND credit < 0))
        + (SELECT coalesce(sum(credit_left), 0) FROM ledger_planmonth WHERE tenant_id = tenant.id AND NOT is_expired)
        - (SELECT coalesce(sum(credit_balance), 0) FROM ledger_account WHERE tenant_id = tenant.id)
    ) + (SELECT coalesce(sum(net_cost), 0) FROM cdrs_cdr
         WHERE tenant_id = tenant.id AND is_history AND voided_at IS NULL)
    FROM tenants_tenant AS tenant"""


def test_revenue_catches_up_on_the_first_releases_books(new_database, tmp_path):
    with psycopg.connect(new_database) as database:
        database.execute(DUMP.read_text(encoding="utf-8"))
    with psycopg.connect(new_database) as database:
        expected = dict(database.execute(EXPECTED).fetchall())
        user_id, email = database.execute("SELECT id, email FROM tenants_user ORDER BY id").fetchone()
        of_a_key = "WHERE object_type = 'apikey' AND object_id = 1"
        database.execute(f"UPDATE tenants_auditentry SET actor = %s, created_at = '2026-12-01' {of_a_key}", [email])
    environment = environment_for(tmp_path, DATABASE_URL=new_database)
    assert run_command("migrate", "--skip-checks", environment=environment).returncode == 0
    answer = run_command("shell", "-v0", "-c", READ_REVENUE, environment=environment)
    assert answer.returncode == 0, answer.stderr
    revenue, faults = json.loads(answer.stdout)
    assert any(expected.values())
    assert ({pk: Decimal(amount) for pk, amount in revenue.items()}, faults) == (expected, [])
    with psycopg.connect(new_database) as database:
        issuers = database.execute("SELECT issuer_id, issuer_email FROM tenants_apikey ORDER BY id LIMIT 2").fetchall()
    assert issuers == [(user_id, email), (None, "")]
