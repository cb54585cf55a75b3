import uuid
from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import reports.models.alerts


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("rating", "0001_initial"),
        ("tenants", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="AlertRecipient",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("channel", models.CharField(choices=[("email", "Email"), ("webhook", "Webhook")], max_length=10)),
                ("name", models.CharField(max_length=255)),
                ("address", models.CharField(max_length=2000)),
                ("secret", models.CharField(default=reports.models.alerts.new_secret, max_length=60)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AlertWatch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("settled_call_id", models.BigIntegerField(default=0)),
                ("seen_call_id", models.BigIntegerField(default=0)),
                ("seen_by_transaction", models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="OperatorRollup",
            fields=[
                (
                    "grain",
                    models.TextField(
                        choices=[
                            ("total", "Total"),
                            ("route", "Route"),
                            ("outcome", "Outcome"),
                            ("hour", "Hour"),
                            ("extension", "Extension"),
                            ("tenant", "Tenant"),
                        ],
                        db_collation="C",
                    ),
                ),
                ("day", models.DateField()),
                ("currency", models.TextField(db_collation="C")),
                ("hour", models.SmallIntegerField()),
                ("supplier_id", models.BigIntegerField()),
                ("country", models.TextField(db_collation="C")),
                ("destination", models.TextField(db_collation="C")),
                ("direction", models.TextField(db_collation="C")),
                ("hangup_cause", models.TextField(db_collation="C")),
                ("calls", models.IntegerField()),
                ("answered", models.IntegerField()),
                ("talk_seconds", models.BigIntegerField()),
                ("unrated", models.IntegerField()),
                ("revenue", models.DecimalField(decimal_places=6, max_digits=28)),
                ("pdd_calls", models.IntegerField()),
                ("pdd_total", models.DecimalField(decimal_places=6, max_digits=28)),
                ("mos_calls", models.IntegerField()),
                ("mos_total", models.DecimalField(decimal_places=6, max_digits=28)),
                ("buy_cost", models.DecimalField(decimal_places=6, max_digits=28)),
                ("margin_calls", models.IntegerField()),
                ("margin_revenue", models.DecimalField(decimal_places=6, max_digits=28)),
                ("margin", models.DecimalField(decimal_places=6, max_digits=28)),
                ("losses", models.IntegerField()),
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "grain",
                        "day",
                        "currency",
                        "tenant_id",
                        "hour",
                        "supplier_id",
                        "country",
                        "destination",
                        "direction",
                        "hangup_cause",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("tenant_id", models.BigIntegerField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RezonedTenant",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("tenant_id", models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="RollupChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("tenant_id", models.BigIntegerField()),
                ("started_at", models.DateTimeField()),
                ("supplier_id", models.BigIntegerField()),
                ("talk_seconds", models.IntegerField()),
                ("sign", models.SmallIntegerField()),
                ("country", models.TextField()),
                ("destination", models.TextField()),
                ("direction", models.TextField()),
                ("hangup_cause", models.TextField()),
                ("extension", models.TextField()),
                ("revenue", models.DecimalField(decimal_places=6, max_digits=28, null=True)),
                ("buy_cost", models.DecimalField(decimal_places=6, max_digits=28, null=True)),
                ("pdd", models.DecimalField(decimal_places=6, max_digits=28, null=True)),
                ("mos", models.DecimalField(decimal_places=6, max_digits=28, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="RollupZone",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Alert",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("high_risk", "High-risk calls"),
                            ("spend_spike", "Unusual spend"),
                            ("daily_spend", "Daily spend"),
                            ("short_calls", "Short calls"),
                            ("negative_margin", "Negative margin"),
                            ("answer_rate", "Answer rate"),
                            ("low_balance", "Low balance"),
                            ("unrated", "Unrated minutes"),
                            ("silent_source", "Silent source"),
                        ],
                        max_length=20,
                    ),
                ),
                ("subject", models.CharField(max_length=60)),
                ("text", models.TextField()),
                ("path", models.TextField()),
                ("last_call_id", models.BigIntegerField(default=0)),
                ("size", models.DecimalField(decimal_places=6, default=0, max_digits=28)),
                ("has_suspended", models.BooleanField(default=False)),
                ("raised_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("last_seen_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("ended_at", models.DateTimeField(null=True)),
                ("dismissed_at", models.DateTimeField(null=True)),
                ("dismissed_by", models.CharField(blank=True, max_length=300)),
                (
                    "tenant",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="tenants.tenant"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AlertDelivery",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("message_id", models.UUIDField(default=uuid.uuid4)),
                ("name", models.CharField(max_length=255)),
                ("is_for_tenant", models.BooleanField(default=False)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("due_at", models.DateTimeField(default=django.utils.timezone.now, null=True)),
                ("sent_at", models.DateTimeField(null=True)),
                ("problem", models.TextField(blank=True)),
                (
                    "alert",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="deliveries", to="reports.alert"
                    ),
                ),
                (
                    "recipient",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="deliveries",
                        to="reports.alertrecipient",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AlertRule",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("high_risk", "High-risk calls"),
                            ("spend_spike", "Unusual spend"),
                            ("daily_spend", "Daily spend"),
                            ("short_calls", "Short calls"),
                            ("negative_margin", "Negative margin"),
                            ("answer_rate", "Answer rate"),
                            ("low_balance", "Low balance"),
                            ("unrated", "Unrated minutes"),
                            ("silent_source", "Silent source"),
                        ],
                        max_length=20,
                    ),
                ),
                ("is_enabled", models.BooleanField(default=True, verbose_name="raise this alert")),
                (
                    "threshold",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=12,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.01")),
                            django.core.validators.MaxValueValidator(Decimal("1000000000")),
                        ],
                    ),
                ),
                (
                    "minimum",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=12,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.01")),
                            django.core.validators.MaxValueValidator(Decimal("1000000000")),
                        ],
                    ),
                ),
                ("prefixes", models.TextField(blank=True)),
                (
                    "suspends",
                    models.BooleanField(
                        default=False,
                        help_text="Its switch is refused new calls until you resume it. Emergency calls are still allowed.",
                        verbose_name="suspend the tenant",
                    ),
                ),
                ("tells_tenant", models.BooleanField(default=False, verbose_name="email the tenant too")),
                (
                    "tenant",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="tenants.tenant",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="DailyPeak",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("scope", models.TextField()),
                ("day", models.DateField()),
                ("calls", models.IntegerField()),
                ("reached_at", models.DateTimeField(null=True)),
                ("fingerprint", models.TextField()),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("scope", "day"), name="one_peak_a_day")],
            },
        ),
        migrations.CreateModel(
            name="Export",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reach", models.CharField(max_length=40)),
                ("list_name", models.CharField(max_length=40)),
                ("query", models.JSONField(default=dict)),
                ("format", models.CharField(max_length=4)),
                (
                    "status",
                    models.CharField(
                        choices=[("queued", "Queued"), ("running", "Running"), ("done", "Ready"), ("failed", "Failed")],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("rows_written", models.BigIntegerField(default=0)),
                ("rows_expected", models.BigIntegerField(null=True)),
                ("file", models.FileField(blank=True, max_length=255, upload_to="exports/")),
                ("error", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "tenant",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="tenants.tenant"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Reconciliation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("file", models.FileField(blank=True, max_length=255, upload_to="supplier-bills/")),
                ("options", models.JSONField(default=dict)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("needs_answers", "Needs answers"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="running",
                        max_length=20,
                    ),
                ),
                ("asked", models.JSONField(null=True)),
                ("error", models.TextField(blank=True)),
                ("report", models.JSONField(default=dict)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "supplier",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="reconciliations",
                        to="rating.supplier",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Difference",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("agrees", "Agrees"),
                            ("longer", "Longer than ours"),
                            ("above_rate", "Charged above the agreed rate"),
                            ("twice", "Charged twice"),
                            ("only_theirs", "Only in theirs"),
                            ("only_ours", "Only in ours"),
                        ],
                        max_length=20,
                    ),
                ),
                ("their_line", models.PositiveIntegerField(null=True)),
                ("call_id", models.BigIntegerField(null=True)),
                ("started_at", models.DateTimeField()),
                ("caller_number", models.CharField(max_length=60)),
                ("destination_number", models.CharField(max_length=60)),
                ("their_seconds", models.PositiveIntegerField(null=True)),
                ("our_seconds", models.PositiveIntegerField(null=True)),
                ("charged", models.DecimalField(decimal_places=8, max_digits=22, null=True)),
                ("agreed", models.DecimalField(decimal_places=8, max_digits=22, null=True)),
                ("at_stake", models.DecimalField(decimal_places=8, max_digits=22, null=True)),
                (
                    "reconciliation",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="differences",
                        to="reports.reconciliation",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TenantRollup",
            fields=[
                (
                    "grain",
                    models.TextField(
                        choices=[
                            ("total", "Total"),
                            ("route", "Route"),
                            ("outcome", "Outcome"),
                            ("hour", "Hour"),
                            ("extension", "Extension"),
                            ("tenant", "Tenant"),
                        ],
                        db_collation="C",
                    ),
                ),
                ("day", models.DateField()),
                ("currency", models.TextField(db_collation="C")),
                ("hour", models.SmallIntegerField()),
                ("supplier_id", models.BigIntegerField()),
                ("country", models.TextField(db_collation="C")),
                ("destination", models.TextField(db_collation="C")),
                ("direction", models.TextField(db_collation="C")),
                ("hangup_cause", models.TextField(db_collation="C")),
                ("calls", models.IntegerField()),
                ("answered", models.IntegerField()),
                ("talk_seconds", models.BigIntegerField()),
                ("unrated", models.IntegerField()),
                ("revenue", models.DecimalField(decimal_places=6, max_digits=28)),
                ("pdd_calls", models.IntegerField()),
                ("pdd_total", models.DecimalField(decimal_places=6, max_digits=28)),
                ("mos_calls", models.IntegerField()),
                ("mos_total", models.DecimalField(decimal_places=6, max_digits=28)),
                ("buy_cost", models.DecimalField(decimal_places=6, max_digits=28)),
                ("margin_calls", models.IntegerField()),
                ("margin_revenue", models.DecimalField(decimal_places=6, max_digits=28)),
                ("margin", models.DecimalField(decimal_places=6, max_digits=28)),
                ("losses", models.IntegerField()),
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "tenant_id",
                        "grain",
                        "day",
                        "operator_day",
                        "operator_hour",
                        "extension",
                        "hour",
                        "supplier_id",
                        "country",
                        "destination",
                        "direction",
                        "hangup_cause",
                        "currency",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("extension", models.TextField(db_collation="C")),
                ("operator_day", models.DateField()),
                ("operator_hour", models.SmallIntegerField()),
                (
                    "tenant",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddIndex(
            model_name="alert",
            index=models.Index(fields=["subject", "kind"], name="alert_by_subject"),
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ended_at", None)), fields=("kind", "subject"), name="episode_has_one_alert"
            ),
        ),
        migrations.AddIndex(
            model_name="alertdelivery",
            index=models.Index(
                condition=models.Q(("due_at__isnull", False)), fields=["due_at"], name="alert_delivery_due"
            ),
        ),
        migrations.AddConstraint(
            model_name="alertrule",
            constraint=models.UniqueConstraint(
                fields=("kind", "tenant"), name="one_alert_rule_of_a_kind", nulls_distinct=False
            ),
        ),
        migrations.AddIndex(
            model_name="difference",
            index=models.Index(fields=["reconciliation", "verdict"], name="difference_by_verdict"),
        ),
    ]
