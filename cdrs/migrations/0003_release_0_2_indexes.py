"""Every step can be taken again, since a run that is cut short starts this migration from its top."""

import datetime

import django.db.models.functions.comparison
from django.db import migrations, models

from billing_portal.database.indexes import AddIndexOnce

_NUMBER_ENDING = """
    CREATE OR REPLACE FUNCTION public.cdrs_number_ending(direction text, caller text, destination text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN right(translate(CASE direction WHEN 'inbound' THEN caller ELSE destination END, ' -.()', ''), 7)
"""


class Migration(migrations.Migration):
    atomic = False

    dependencies = [
        ("cdrs", "0002_release_0_2"),
    ]

    operations = [
        migrations.RunSQL(_NUMBER_ENDING, migrations.RunSQL.noop),
        AddIndexOnce(
            model_name="cdr",
            index=models.Index(
                condition=models.Q(
                    ("channels__isnull", False),
                    models.Q(("duration_seconds__gt", 900), ("ring_seconds__gt", 900), _connector="OR"),
                ),
                fields=["started_at"],
                name="long_leg",
            ),
        ),
        AddIndexOnce(
            model_name="cdr",
            index=models.Index(
                condition=models.Q(("leg_of__isnull", False), ("supplier__isnull", False)),
                fields=["started_at"],
                name="supplier_leg",
            ),
        ),
        AddIndexOnce(
            model_name="cdr",
            index=models.Index(
                django.db.models.functions.comparison.Collate(
                    models.Func(
                        "direction",
                        "caller_number",
                        "destination_number",
                        function="public.cdrs_number_ending",
                        output_field=models.TextField(),
                    ),
                    "C",
                ),
                name="call_by_number_ending",
            ),
        ),
        AddIndexOnce(
            model_name="waitingrow",
            index=models.Index(
                django.db.models.functions.comparison.Coalesce(
                    "started_at", models.Value(datetime.datetime(1970, 1, 1, 0, 0, tzinfo=datetime.UTC))
                ),
                condition=models.Q(("dismissed_at", None)),
                name="waiting_row_by_time",
            ),
        ),
        AddIndexOnce(
            model_name="cdr",
            index=models.Index(
                condition=models.Q(("voided_at", None), ("wholesale_unrated_reason__isnull", False)),
                fields=["wholesale_tenant", "started_at"],
                name="call_unrated_at_wholesale",
            ),
        ),
    ]
