from django.db import migrations, models

from billing_portal.database.indexes import AddIndexOnce


class Migration(migrations.Migration):
    atomic = False

    dependencies = [
        ("invoices", "0003_rows_of_each_seller"),
        ("tenants", "0005_rows_of_each_seller"),
    ]

    operations = [
        AddIndexOnce(
            model_name="invoice",
            index=models.Index(fields=["issued_on"], name="document_by_day_of_issue"),
        ),
    ]
