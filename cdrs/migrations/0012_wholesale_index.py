from django.db import migrations, models

from billing_portal.database.indexes import AddIndexOnce


class Migration(migrations.Migration):
    atomic = False

    dependencies = [("cdrs", "0011_wholesale")]

    operations = [
        AddIndexOnce(
            model_name="cdr",
            index=models.Index(
                condition=models.Q(("voided_at", None), ("wholesale_unrated_reason__isnull", False)),
                fields=["wholesale_tenant", "started_at"],
                name="call_unrated_at_wholesale",
            ),
        ),
    ]
