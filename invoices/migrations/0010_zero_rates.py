from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("invoices", "0009_change_times"),
    ]

    operations = [
        migrations.RunSQL(
            "UPDATE invoices_taxrate SET category = 'Z' WHERE category = 'S' AND percent = 0", migrations.RunSQL.noop
        ),
    ]
