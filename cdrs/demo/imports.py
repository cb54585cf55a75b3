"""A small table of calls that was imported, and a longer copy of it that waits to be booked."""

from datetime import datetime, timedelta
from io import BytesIO

from django.core.files.base import ContentFile

from cdrs.intake.files.importing import import_file, new_import
from cdrs.intake.uploads.previews import call_previews
from rating.demo.destinations import DESTINATIONS
from tenants.demo import Customer


def import_a_table(customer: Customer, now: datetime) -> None:
    home = next(each for each in DESTINATIONS if each.country == customer.profile.country)
    lines = ["When,From,Dialled,Talk time\n"]
    for count in range(12):
        started, called = now - timedelta(hours=14 - count), f"+{home.prefix}".ljust(home.digits - 1, "4")
        lines.append(f"{started:%Y-%m-%dT%H:%M:%SZ},{customer.profile.number},{called}{count:02},{45 + 17 * count}\n")
    options = {"columns": "start=When,caller=From,destination=Dialled,duration=Talk time"}
    first = new_import("reception-morning.csv", tenant=customer.tenant, options=options)
    import_file(first, BytesIO("".join(lines[:9]).encode()))
    whole_day = new_import("reception-day.csv", tenant=customer.tenant)
    call_previews.accept(whole_day, ContentFile("".join(lines).encode()))
