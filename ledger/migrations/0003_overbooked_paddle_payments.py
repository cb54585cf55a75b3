import json
from typing import Any

from django.db import migrations, models


def mark_overbooked(apps: Any, schema_editor: Any) -> None:
    """Until now a payment was booked by its total, even where Paddle's credit covered a part of that."""
    events = apps.get_model("ledger", "PaddleEvent").objects
    booked = events.filter(event_type="transaction.completed", outcome="booked").values_list("pk", "body")
    found = [pk for pk, body in booked.iterator(200) if _used_credit(json.loads(body)["data"]["details"]["totals"])]
    events.filter(pk__in=found).update(outcome="overbooked")


def _used_credit(totals: dict[str, Any]) -> bool:
    if totals.get("grand_total") is None:
        return str(totals.get("credit") or 0) != "0"
    return str(totals["grand_total"]) != str(totals["total"])


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0002_reversals_and_write_offs"),
    ]

    operations = [
        migrations.AlterField(
            model_name="paddleevent",
            name="outcome",
            field=models.CharField(
                choices=[
                    ("booked", "Booked"),
                    ("ignored", "Nothing to book"),
                    ("waiting", "Waiting"),
                    ("unmatched", "Needs attention"),
                    ("overbooked", "Booked for too much"),
                    ("reviewed", "Booked, and dealt with"),
                ],
                max_length=10,
            ),
        ),
        migrations.RunPython(mark_overbooked, migrations.RunPython.noop),
    ]
