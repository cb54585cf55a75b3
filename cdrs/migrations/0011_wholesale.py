import django.db.models.deletion
import django.db.models.functions.datetime
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cdrs", "0010_indexes"),
        ("rating", "0008_rows_of_each_seller"),
        ("tenants", "0006_staff_roles"),
    ]

    operations = [
        migrations.CreateModel(
            name="WholesaleAdjustment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.DecimalField(decimal_places=6, max_digits=18)),
                ("bill_seconds", models.PositiveIntegerField()),
                ("terms", models.JSONField(null=True)),
                ("reason", models.CharField(max_length=255)),
                ("created_at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
            ],
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_bill_seconds",
            field=models.IntegerField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_correction",
            field=models.DecimalField(decimal_places=6, editable=False, max_digits=18, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_cost",
            field=models.DecimalField(decimal_places=6, editable=False, max_digits=18, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_tenant",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="tenants.tenant",
            ),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_terms",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_unrated_reason",
            field=models.CharField(
                choices=[
                    ("no_rate", "No rate matches this number."),
                    ("blocked", "Calls to this prefix are blocked."),
                    ("local_number", "This is a local number without its area code."),
                    ("not_a_number", "The destination is not a phone number."),
                    ("no_inbound_rate", "Calls to this number are chargeable, but no inbound rate matches."),
                    ("no_short_code_rate", "This short number left by a trunk, and no short-code rate matches."),
                    ("too_many_digits", "This has over 15 digits, which no phone number has."),
                    ("dismissed", "The operator chose not to bill this call."),
                ],
                editable=False,
                max_length=20,
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="rerate",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="wholesaleadjustment",
            name="cdr",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="wholesale_adjustments",
                to="cdrs.cdr",
            ),
        ),
        migrations.AddField(
            model_name="wholesaleadjustment",
            name="tenant",
            field=models.ForeignKey(
                db_constraint=False, db_index=False, on_delete=django.db.models.deletion.PROTECT, to="tenants.tenant"
            ),
        ),
    ]
