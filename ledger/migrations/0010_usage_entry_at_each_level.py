from django.db import migrations, models

from billing_portal.database.indexes import AddUniqueIndexOnce


class Migration(migrations.Migration):
    atomic = False

    dependencies = [("ledger", "0009_wholesale")]

    operations = [
        AddUniqueIndexOnce(
            model_name="entry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("call_id__isnull", False), ("kind", "call")),
                fields=("call_id", "tenant"),
                name="call_has_one_usage_entry_in_an_account",
            ),
        ),
        migrations.RemoveConstraint(
            model_name="entry",
            name="call_has_one_usage_entry",
        ),
    ]
