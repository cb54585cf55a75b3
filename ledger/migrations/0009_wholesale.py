import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0008_plans_by_the_day"),
        ("tenants", "0006_staff_roles"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="numberassignment",
            name="number_has_one_tenant",
        ),
        migrations.AddField(
            model_name="account",
            name="held_at_most",
            field=models.BigIntegerField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="entry",
            name="customer_id",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="numberassignment",
            name="is_for_one_customer",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
        migrations.AddField(
            model_name="numberassignment",
            name="wholesale",
            field=models.ForeignKey(
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="resales",
                to="ledger.numberassignment",
            ),
        ),
        migrations.AddConstraint(
            model_name="numberassignment",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ends_at", None), ("wholesale", None)),
                fields=("number",),
                name="number_has_one_tenant",
            ),
        ),
        migrations.AddConstraint(
            model_name="numberassignment",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ends_at", None)), fields=("wholesale",), name="number_is_resold_once"
            ),
        ),
    ]
