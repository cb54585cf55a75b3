import django.db.models.deletion
import django.db.models.expressions
import django.db.models.functions.datetime
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("rating", "0001_initial"),
        ("tenants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Cdr",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("started_at", models.DateTimeField()),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
                ("duration_seconds", models.PositiveIntegerField()),
                ("ring_seconds", models.PositiveIntegerField(blank=True, null=True)),
                ("uuid", models.CharField(blank=True, db_collation="C", max_length=255)),
                ("caller_number", models.CharField(blank=True, max_length=50)),
                ("destination_number", models.CharField(max_length=50)),
                (
                    "direction",
                    models.CharField(
                        blank=True, choices=[("outbound", "Outbound"), ("inbound", "Inbound")], max_length=8
                    ),
                ),
                ("disposition", models.CharField(max_length=50)),
                ("hangup_cause", models.CharField(blank=True, max_length=255, null=True)),
                ("q850_cause", models.PositiveIntegerField(blank=True, null=True, verbose_name="Q.850 cause")),
                (
                    "pdd",
                    models.DecimalField(
                        blank=True, decimal_places=3, max_digits=9, null=True, verbose_name="post-dial delay"
                    ),
                ),
                ("mos", models.DecimalField(blank=True, decimal_places=2, max_digits=3, null=True, verbose_name="MOS")),
                ("account_code", models.CharField(blank=True, max_length=255, null=True)),
                ("trunk", models.CharField(blank=True, max_length=255, null=True)),
                (
                    "details",
                    models.JSONField(blank=True, help_text="The keys are those of cdrs.record.CallDetails.", null=True),
                ),
                ("from_switch", models.BooleanField(db_default=False, default=False, editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("pstn", "Outside call"),
                            ("internal", "Internal call"),
                            ("emergency", "Emergency call"),
                        ],
                        editable=False,
                        max_length=10,
                    ),
                ),
                ("number", models.CharField(editable=False, max_length=53, verbose_name="number as matched")),
                ("rate_prefix", models.CharField(editable=False, max_length=50, null=True)),
                ("rate_destination", models.CharField(editable=False, max_length=255, null=True)),
                ("terms", models.JSONField(editable=False, null=True)),
                ("bill_seconds", models.PositiveIntegerField(editable=False)),
                ("cost", models.DecimalField(decimal_places=6, editable=False, max_digits=18, null=True)),
                (
                    "unrated_reason",
                    models.CharField(
                        choices=[
                            ("no_rate", "No rate matches this number."),
                            ("blocked", "Calls to this prefix are blocked."),
                            ("local_number", "This is a local number without its area code."),
                            ("not_a_number", "The destination is not a phone number."),
                            ("no_inbound_rate", "Calls to this number are chargeable, but no inbound rate matches."),
                        ],
                        editable=False,
                        max_length=20,
                        null=True,
                    ),
                ),
                ("buy_cost", models.DecimalField(decimal_places=6, editable=False, max_digits=18, null=True)),
                ("buy_terms", models.JSONField(editable=False, null=True)),
                ("exchange_rate", models.DecimalField(decimal_places=8, editable=False, max_digits=16, null=True)),
                (
                    "correction",
                    models.DecimalField(db_default=0, decimal_places=6, default=0, editable=False, max_digits=18),
                ),
                (
                    "net_cost",
                    models.GeneratedField(
                        db_persist=True,
                        expression=django.db.models.expressions.CombinedExpression(
                            models.F("cost"), "+", models.F("correction")
                        ),
                        null=True,
                        output_field=models.DecimalField(decimal_places=6, max_digits=18, null=True),
                    ),
                ),
                ("is_history", models.BooleanField(db_default=False, default=False, editable=False)),
                ("voided_at", models.DateTimeField(editable=False, null=True)),
                (
                    "created_at",
                    models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
                ),
                (
                    "extension",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="cdrs",
                        to="tenants.extension",
                    ),
                ),
                (
                    "supplier",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cdrs",
                        to="rating.supplier",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cdrs",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "verbose_name": "call",
            },
        ),
        migrations.CreateModel(
            name="CdrAdjustment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.DecimalField(decimal_places=6, max_digits=18)),
                ("bill_seconds", models.PositiveIntegerField()),
                ("terms", models.JSONField(null=True)),
                ("reason", models.CharField(max_length=255)),
                ("created_at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                (
                    "cdr",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="adjustments",
                        to="cdrs.cdr",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="tenants.tenant",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="cdr",
            index=models.Index(fields=["started_at", "id"], name="call_by_time"),
        ),
        migrations.AddIndex(
            model_name="cdr",
            index=models.Index(fields=["tenant", "started_at", "id"], name="call_by_tenant_time"),
        ),
        migrations.AddIndex(
            model_name="cdr",
            index=models.Index(
                condition=models.Q(("cost__isnull", True), ("voided_at", None)),
                fields=["tenant", "started_at"],
                name="unrated_call",
            ),
        ),
        migrations.AddConstraint(
            model_name="cdr",
            constraint=models.UniqueConstraint(
                condition=models.Q(("voided_at", None)), fields=("uuid", "tenant"), name="call_is_stored_once"
            ),
        ),
    ]
