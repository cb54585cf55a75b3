from decimal import Decimal

import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
from django.db import migrations, models

import billing_portal.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("tenants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Account",
            fields=[
                (
                    "tenant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="account",
                        serialize=False,
                        to="tenants.tenant",
                    ),
                ),
                (
                    "billing_mode",
                    models.CharField(
                        choices=[("postpaid", "Postpaid"), ("prepaid", "Prepaid")],
                        db_default="postpaid",
                        default="postpaid",
                        max_length=10,
                    ),
                ),
                (
                    "credit_limit",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        help_text="How far below zero a postpaid account may go.",
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
                (
                    "max_simultaneous_calls",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="most calls at once"),
                ),
                (
                    "max_price_per_minute",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="highest price a minute",
                    ),
                ),
                (
                    "max_daily_spend",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="most spent in a day",
                    ),
                ),
                (
                    "max_hold_seconds",
                    models.PositiveIntegerField(
                        db_default=3600,
                        default=3600,
                        help_text="How far ahead one authorisation reaches.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(86400),
                        ],
                        verbose_name="longest hold, in seconds",
                    ),
                ),
                ("credit_balance", models.BigIntegerField(db_default=0, default=0, editable=False)),
                ("token_balance", models.BigIntegerField(db_default=0, default=0, editable=False)),
                ("last_sequence", models.BigIntegerField(db_default=0, default=0, editable=False)),
                ("spend_day", models.DateField(editable=False, null=True)),
                ("spent_on_day", models.BigIntegerField(db_default=0, default=0, editable=False)),
                ("has_had_plan", models.BooleanField(db_default=False, default=False, editable=False)),
                ("has_had_holds", models.BooleanField(db_default=False, default=False, editable=False)),
                (
                    "created_at",
                    models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255, unique=True)),
                (
                    "currency",
                    models.CharField(
                        default="USD", max_length=3, validators=[billing_portal.validators.validate_currency]
                    ),
                ),
                (
                    "monthly_fee",
                    models.DecimalField(
                        decimal_places=6,
                        default=0,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
                (
                    "monthly_tokens",
                    models.PositiveBigIntegerField(
                        default=0,
                        help_text="Unused tokens expire.",
                        validators=[django.core.validators.MaxValueValidator(1000000000000)],
                        verbose_name="tokens a month",
                    ),
                ),
                (
                    "monthly_credit",
                    models.DecimalField(
                        decimal_places=6,
                        default=0,
                        help_text="Pays for any usage. Unused credit expires.",
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="credit a month",
                    ),
                ),
                (
                    "free_credit",
                    models.DecimalField(
                        decimal_places=6,
                        default=0,
                        help_text="Given once to each tenant, and never expires.",
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PaddleEvent",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("event_id", models.CharField(max_length=100, unique=True)),
                ("event_type", models.CharField(max_length=100)),
                ("transaction_id", models.CharField(blank=True, db_index=True, max_length=100)),
                ("body", models.TextField()),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("booked", "Booked"),
                            ("ignored", "Nothing to book"),
                            ("waiting", "Waiting"),
                            ("unmatched", "Needs attention"),
                        ],
                        max_length=10,
                    ),
                ),
                ("note", models.TextField(blank=True)),
                ("received_at", models.DateTimeField(auto_now_add=True)),
                (
                    "tenant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="paddle_events",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "verbose_name": "Paddle event",
            },
        ),
        migrations.CreateModel(
            name="Price",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "cost_type",
                    models.CharField(
                        choices=[
                            ("sms", "SMS"),
                            ("email", "Email"),
                            ("tts", "Text to speech"),
                            ("recording", "Recording"),
                            ("number", "Number purchase"),
                            ("number_renew", "Number renewal"),
                        ],
                        max_length=20,
                    ),
                ),
                ("currency", models.CharField(max_length=3, validators=[billing_portal.validators.validate_currency])),
                (
                    "unit_price",
                    models.DecimalField(
                        decimal_places=6,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("currency", "cost_type"), name="one_price_in_each_currency")
                ],
            },
        ),
        migrations.CreateModel(
            name="TokenRule",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "cost_type",
                    models.CharField(
                        choices=[
                            ("call_pstn_outgoing", "Outgoing call"),
                            ("call_pstn_incoming", "Incoming call"),
                            ("call_vn", "Call to a virtual number"),
                            ("call_extension", "Call between extensions"),
                            ("call_direct_ext", "Direct call to an extension"),
                            ("sms", "SMS"),
                            ("email", "Email"),
                            ("tts", "Text to speech"),
                            ("recording", "Recording"),
                        ],
                        max_length=20,
                        verbose_name="pays for",
                    ),
                ),
                (
                    "prefixes",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
                            max_length=20,
                            validators=[
                                django.core.validators.RegexValidator("\\A[0-9]+\\Z", "Write digits only, like 447.")
                            ],
                        ),
                        blank=True,
                        default=list,
                        size=None,
                    ),
                ),
                (
                    "tokens_per_unit",
                    models.PositiveIntegerField(
                        default=1,
                        help_text="0 leaves these prefixes out.",
                        validators=[django.core.validators.MaxValueValidator(1000000)],
                        verbose_name="tokens a unit",
                    ),
                ),
                (
                    "unit_seconds",
                    models.PositiveIntegerField(
                        default=60,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(3600),
                        ],
                        verbose_name="seconds in a unit",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="rules", to="ledger.plan"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("sequence", models.BigIntegerField(null=True)),
                ("credit", models.BigIntegerField(db_default=0)),
                ("credit_balance", models.BigIntegerField(db_default=0)),
                ("tokens", models.BigIntegerField(db_default=0)),
                ("token_balance", models.BigIntegerField(db_default=0)),
                ("credit_per_unit", models.BigIntegerField(db_default=0)),
                ("covered_credit", models.BigIntegerField(db_default=0)),
                ("call_id", models.BigIntegerField(null=True)),
                ("started_at", models.DateTimeField()),
                ("ended_at", models.DateTimeField(null=True)),
                ("created_at", models.DateTimeField()),
                ("usage_seconds", models.IntegerField(db_default=0)),
                ("units", models.IntegerField(db_default=0)),
                ("tokens_per_unit", models.IntegerField(db_default=0)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("call", "Call"),
                            ("usage", "Usage"),
                            ("number", "Number"),
                            ("number_renewal", "Number renewal"),
                            ("recurring", "Recurring item"),
                            ("plan_fee", "Plan fee"),
                            ("one_off", "One-off charge"),
                            ("refund", "Refund"),
                            ("rerating", "Re-rating"),
                            ("reversal", "Reversal"),
                            ("credit_note", "Credit note"),
                            ("credit_adjustment", "Credit adjustment"),
                            ("token_adjustment", "Token adjustment"),
                            ("free_credit", "Free credit"),
                            ("allowance", "Allowance"),
                            ("allowance_expiry", "Allowance expired"),
                            ("allowance_restore", "Allowance restored"),
                            ("top_up", "Top-up"),
                            ("paddle_purchase", "Paddle purchase"),
                            ("paddle_subscription", "Paddle subscription"),
                            ("paddle_refund", "Paddle refund"),
                            ("opening", "Opening balance"),
                            ("tax", "Tax"),
                            ("rounding", "Rounding"),
                            ("payment", "Payment"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("progressing", "Held"),
                            ("end", "Lapsed"),
                            ("pending", "Pending"),
                            ("finished", "Booked"),
                        ],
                        db_default="finished",
                        max_length=12,
                    ),
                ),
                (
                    "cost_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("call_pstn_outgoing", "Outgoing call"),
                            ("call_pstn_incoming", "Incoming call"),
                            ("call_vn", "Call to a virtual number"),
                            ("call_extension", "Call between extensions"),
                            ("call_direct_ext", "Direct call to an extension"),
                            ("sms", "SMS"),
                            ("email", "Email"),
                            ("tts", "Text to speech"),
                            ("recording", "Recording"),
                            ("number", "Number purchase"),
                            ("number_renew", "Number renewal"),
                        ],
                        db_default="",
                        max_length=20,
                    ),
                ),
                ("description", models.TextField(blank=True, db_default="")),
                ("idempotency_key", models.TextField(null=True)),
                ("request_digest", models.TextField(null=True)),
                ("source_id", models.BigIntegerField(null=True)),
                ("allowance_month", models.DateField(null=True)),
                ("allowance_credit", models.BigIntegerField(null=True)),
                ("allowance_tokens", models.BigIntegerField(null=True)),
                ("expires_at", models.DateTimeField(null=True)),
                ("updated_at", models.DateTimeField(null=True)),
                ("deleted_at", models.DateTimeField(null=True)),
                (
                    "corrects",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="corrections",
                        to="ledger.entry",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entries",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "verbose_name": "ledger entry",
                "verbose_name_plural": "ledger entries",
                "indexes": [
                    models.Index(fields=["tenant", "id"], name="entry_by_tenant"),
                    models.Index(
                        condition=models.Q(("corrects__isnull", False)),
                        fields=["corrects"],
                        name="entry_by_corrected_charge",
                    ),
                    models.Index(
                        condition=models.Q(("status__in", ["progressing", "pending"])),
                        fields=["tenant"],
                        name="entry_waiting",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("tenant", "sequence"), name="entry_sequence_is_unique_in_its_account"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("call_id__isnull", False), ("kind", "call")),
                        fields=("call_id",),
                        name="call_has_one_usage_entry",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("idempotency_key__isnull", False)),
                        fields=("tenant", "idempotency_key"),
                        name="idempotency_key_is_used_once",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("sequence__isnull", False), ("status", "finished")),
                            models.Q(models.Q(("status", "finished"), _negated=True), ("sequence__isnull", True)),
                            _connector="OR",
                        ),
                        name="only_a_finished_entry_has_a_sequence",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="NumberAssignment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.CharField(max_length=20)),
                ("starts_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField(blank=True, null=True)),
                (
                    "monthly_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        help_text="Leave empty to follow the price list.",
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
                (
                    "is_chargeable",
                    models.BooleanField(
                        default=False,
                        help_text="One with no rate waits for a price instead of being free.",
                        verbose_name="incoming calls are chargeable",
                    ),
                ),
                (
                    "is_virtual",
                    models.BooleanField(
                        default=False, help_text="Calls to it are booked as call_vn.", verbose_name="virtual number"
                    ),
                ),
                ("renewals_charged", models.PositiveIntegerField(default=0, editable=False)),
                ("renews_at", models.DateTimeField(editable=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="numbers", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "verbose_name": "assigned number",
                "indexes": [models.Index(fields=["number"], name="assignment_by_number")],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("ends_at", None)), fields=("number",), name="number_has_one_tenant"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("ends_at__gte", models.F("starts_at"))),
                        name="assignment_ends_after_it_starts",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="PlanMonth",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("month", models.DateField()),
                ("tokens_left", models.BigIntegerField()),
                ("credit_left", models.BigIntegerField()),
                ("is_expired", models.BooleanField(default=False)),
                (
                    "tenant",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="plan_months",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("tenant", "month"), name="month_is_granted_once")],
            },
        ),
        migrations.CreateModel(
            name="RecurringItem",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("description", models.CharField(max_length=255)),
                (
                    "quantity",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000),
                        ],
                    ),
                ),
                (
                    "unit_price",
                    models.DecimalField(
                        decimal_places=6,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="price a month, each",
                    ),
                ),
                ("starts_on", models.DateField(verbose_name="first day")),
                ("ends_on", models.DateField(blank=True, null=True, verbose_name="last day")),
                (
                    "timing",
                    models.CharField(
                        choices=[("advance", "In advance"), ("arrears", "In arrears")],
                        default="advance",
                        max_length=10,
                        verbose_name="charged",
                    ),
                ),
                ("uncharged_from", models.DateField(editable=False)),
                ("idempotency_key", models.CharField(editable=False, max_length=255, null=True)),
                ("request_digest", models.TextField(editable=False, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="recurring_items", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("tenant", "idempotency_key"), name="recurring_item_is_added_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="Subscription",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_month", models.DateField()),
                ("last_month", models.DateField(blank=True, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="subscriptions", to="ledger.plan"
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="subscriptions", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("last_month", None)), fields=("tenant",), name="tenant_has_one_open_plan"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("last_month__gte", models.F("first_month"))),
                        name="plan_ends_after_it_starts",
                    ),
                ],
            },
        ),
    ]
