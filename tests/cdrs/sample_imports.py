"""Files and records for the tests of intake and repairs. At `add_rate`'s 0.02 by 6 s, each call costs 0.0300."""

import io
import json
from datetime import timedelta
from decimal import Decimal

from django.core.management import call_command

from cdrs.intake.files.importing import import_file, new_import
from cdrs.record import CallRecord
from console.verify.checking import check_books
from ledger.accounts import account_of
from tests.cdrs.readers.call_files import asterisk_cells, master_csv
from tests.cdrs.sample_calls import NINE


def row(number=0, **changes):
    """Talks for 90 s, from 12:00:10 on 15 July 2024."""
    own = {"uniqueid": f"1721044800.{number}", "channel": f"PJSIP/310-{number:08x}"}
    return asterisk_cells(**{"dst": "+14085550199", **own, **changes})


def rows(count, **changes):
    return master_csv(*(row(number, **changes) for number in range(count)))


def record(number=0, **changes):
    usual = {
        "uuid": f"leg-{number}",
        "caller_number": "310",
        "destination_number": "+14085550199",
        "started_at": NINE + timedelta(minutes=number),
        "duration_seconds": 90,
        "disposition": "ANSWERED",
    }
    return CallRecord(**usual | changes)


def load(text, **how):
    """The import, with its report as JSON. Whatever the file, every row is counted exactly once."""
    run = new_import("Master.csv", **how)
    report = import_file(run, io.BytesIO(text.encode()))
    assert report.rows == report.stored + report.duplicates + report.skipped + report.waiting + len(report.refused)
    return run


def command(name, *arguments):
    """Its exit status, and what it printed: parsed, with --json."""
    output, status = io.StringIO(), 0
    try:
        call_command(name, *map(str, arguments), stdout=output)
    except SystemExit as stop:
        status = stop.code
    return status, json.loads(output.getvalue()) if "--json" in arguments else output.getvalue()


def owed(tenant):
    """What the tenant owes, by books that must balance."""
    assert check_books().faults == []
    return Decimal(0) - account_of(tenant.pk).balance


def counts(run, *names):
    return tuple(run.report[name] for name in names)
