"""A few rows of an Asterisk's Master.csv in which a call is not one row."""

import csv
import io
from datetime import datetime, timedelta

from cdrs.intake.bulk import store_calls
from cdrs.readers import open_calls
from rating.demo.prices import MAIN_TRUNK
from tenants.demo import Customer

_CALLER, _MOBILE = "+34910000177", "+34600000142"


def transfer_and_forward(customer: Customer, now: datetime) -> None:
    """Reception calls a mobile and hands it to Sales. Later a call to the office is forwarded to that mobile."""
    out, trunk = f"PJSIP/{_MOBILE}@{MAIN_TRUNK},60", f"PJSIP/{MAIN_TRUNK}-0000000"
    office = customer.profile.number
    rows = [
        ("201", _MOBILE, "from-internal", "PJSIP/201-00000001", f"{trunk}2", out, 0, 6, 48),
        (_MOBILE, "202", "from-internal", f"{trunk}2", "PJSIP/202-00000003", "PJSIP/202,20", 54, 0, 190),
        (_CALLER, office, "from-trunk", f"{trunk}4", f"{trunk}5", out, 900, 9, 132),
    ]
    text, began = io.StringIO(), now - timedelta(minutes=45)
    for serial, (caller, called, context, channel, to_channel, data, after, ring, talk) in enumerate(rows):
        start = began + timedelta(seconds=after)
        times = [f"{start + timedelta(seconds=each):%Y-%m-%d %H:%M:%S}" for each in (0, ring, ring + talk)]
        parties = ["", caller, called, context, caller, channel, to_channel, "Dial", data]
        outcome = [ring + talk, talk, "ANSWERED", "DOCUMENTATION", f"{start.timestamp():.0f}.{serial}", ""]
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerow([*parties, *times, *outcome])
    with open_calls(io.BytesIO(text.getvalue().encode()), {"timezone": "UTC"}) as calls:
        store_calls(customer.tenant, calls.rows)
