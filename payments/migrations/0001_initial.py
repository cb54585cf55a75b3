import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import billing_portal.stored_secrets
import payments.models.payers


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("invoices", "0002_release_0_2"),
        ("ledger", "0002_release_0_2"),
        ("tenants", "0002_release_0_2"),
    ]

    operations = [
        migrations.CreateModel(
            name="Attempt",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reference", models.UUIDField(default=uuid.uuid4, unique=True)),
                (
                    "purpose",
                    models.CharField(
                        choices=[("invoice", "Invoice"), ("top_up", "Top-up"), ("save_method", "Saving a method")],
                        max_length=12,
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("currency", models.CharField(max_length=3)),
                ("is_automatic", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("sending", "Outcome not yet known"),
                            ("open", "At the checkout"),
                            ("processing", "Processing"),
                            ("succeeded", "Succeeded"),
                            ("failed", "Failed"),
                            ("cancelled", "Not completed"),
                        ],
                        default="sending",
                        max_length=12,
                    ),
                ),
                ("checkout_id", models.CharField(blank=True, max_length=255)),
                ("checkout_url", models.TextField(blank=True)),
                ("is_signed_in", models.BooleanField(default=False)),
                ("payment_id", models.CharField(blank=True, max_length=255)),
                (
                    "failure",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("declined", "Declined"),
                            ("declined_for_good", "Declined, and not to be tried again"),
                            ("needs_authentication", "The bank wants the customer to confirm it"),
                            ("too_small", "Below the gateway's minimum"),
                        ],
                        max_length=20,
                    ),
                ),
                ("problem", models.TextField(null=True)),
                ("is_unbooked", models.BooleanField(default=False)),
                ("kept", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("surplus", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("is_watched", models.BooleanField(default=True)),
                ("checked_at", models.DateTimeField(null=True)),
                ("is_notice_due", models.BooleanField(default=False)),
                (
                    "invoice",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="payment_attempts",
                        to="invoices.invoice",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="payment_attempts",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "verbose_name": "online payment",
            },
            bases=(payments.models.payers.HiddenFromPartners, models.Model),
        ),
        migrations.CreateModel(
            name="Booking",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="bookings", to="payments.attempt"
                    ),
                ),
                (
                    "payment",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="gateway_booking",
                        to="invoices.payment",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="tenants.tenant"
                    ),
                ),
                (
                    "top_up",
                    models.OneToOneField(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="ledger.entry",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="GatewayAccount",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reference", models.UUIDField(default=uuid.uuid4, editable=False)),
                ("remote_id", models.CharField(editable=False, max_length=255)),
                ("is_live", models.BooleanField(default=False, editable=False)),
                ("is_stand_in", models.BooleanField(default=False, editable=False)),
                ("is_current", models.BooleanField(default=True, editable=False)),
                (
                    "secret_key",
                    billing_portal.stored_secrets.SecretField(
                        help_text="From Stripe's dashboard. It starts with sk_ or rk_, and is never shown again."
                    ),
                ),
                (
                    "webhook_secret",
                    billing_portal.stored_secrets.SecretField(
                        blank=True,
                        help_text="It starts with whsec_. Without one, news from Stripe takes up to five minutes.",
                        verbose_name="webhook signing secret",
                    ),
                ),
                (
                    "is_enabled",
                    models.BooleanField(
                        default=True,
                        help_text="When this is off, payments under way are still booked.",
                        verbose_name="take payments",
                    ),
                ),
                (
                    "offers_debits",
                    models.BooleanField(
                        default=True,
                        help_text="SEPA, Bacs and ACH, where they are turned on at Stripe.",
                        verbose_name="offer direct debits",
                    ),
                ),
                (
                    "notice_days",
                    models.PositiveSmallIntegerField(
                        default=3,
                        help_text="How long before an automatic payment the customer is told of it.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(30),
                        ],
                        verbose_name="days of notice",
                    ),
                ),
                (
                    "retry_days",
                    models.CharField(
                        blank=True,
                        default="3, 5, 7",
                        help_text="After a declined automatic payment. If empty, it is not tried again.",
                        max_length=40,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[1-9][0-9]?(, ?[1-9][0-9]?){0,5}\\Z",
                                "Give up to six numbers from 1 to 99, such as 3, 5, 7.",
                            )
                        ],
                        verbose_name="days between retries",
                    ),
                ),
                ("caught_up_at", models.DateTimeField(editable=False)),
                ("problem", models.TextField(blank=True, editable=False)),
                (
                    "seller",
                    models.ForeignKey(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="gateway_accounts",
                        to="tenants.seller",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="attempt",
            name="account",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="attempts", to="payments.gatewayaccount"
            ),
        ),
        migrations.CreateModel(
            name="GatewayEvent",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("remote_id", models.CharField(max_length=255)),
                ("reference", models.CharField(blank=True, max_length=500)),
                ("payment_id", models.CharField(blank=True, max_length=255)),
                ("method_id", models.CharField(blank=True, max_length=255)),
                ("received_at", models.DateTimeField()),
                ("is_handled", models.BooleanField(default=False)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="events", to="payments.gatewayaccount"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Movement",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=300)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("charge", "Paid"),
                            ("refund", "Refunded"),
                            ("refund_failed", "Refund failed"),
                            ("dispute", "Disputed"),
                            ("dispute_won", "Dispute won"),
                            ("fee", "Fee"),
                        ],
                        max_length=16,
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("currency", models.CharField(max_length=3)),
                ("loss", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("happened_at", models.DateTimeField()),
                ("booked_at", models.DateTimeField(db_index=True)),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="movements", to="payments.attempt"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Payer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("remote_id", models.CharField(max_length=255)),
                ("pays_invoices", models.BooleanField(default=False)),
                ("tops_up", models.BooleanField(default=False)),
                ("top_up_below", models.DecimalField(decimal_places=3, max_digits=18, null=True)),
                ("top_up_amount", models.DecimalField(decimal_places=3, max_digits=18, null=True)),
                ("daily_cap", models.DecimalField(decimal_places=3, max_digits=18, null=True)),
                ("monthly_cap", models.DecimalField(decimal_places=3, max_digits=18, null=True)),
                ("is_top_up_paused", models.BooleanField(default=False)),
                ("confirmed_at", models.DateTimeField(null=True)),
                ("told_of_cap", models.CharField(blank=True, max_length=10)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="payers", to="payments.gatewayaccount"
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="payers", to="tenants.tenant"
                    ),
                ),
            ],
            bases=(payments.models.payers.HiddenFromPartners, models.Model),
        ),
        migrations.CreateModel(
            name="PlannedCharge",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("charge_on", models.DateField(null=True)),
                ("failures", models.PositiveSmallIntegerField(default=0)),
                (
                    "invoice",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="planned_charge",
                        to="invoices.invoice",
                    ),
                ),
                (
                    "payer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="planned_charges", to="payments.payer"
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="planned_charges", to="tenants.tenant"
                    ),
                ),
            ],
            bases=(payments.models.payers.HiddenFromPartners, models.Model),
        ),
        migrations.CreateModel(
            name="SavedMethod",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("remote_id", models.CharField(db_index=True, max_length=255)),
                ("mandate_id", models.CharField(blank=True, max_length=255)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("card", "Card"),
                            ("sepa_debit", "SEPA Direct Debit"),
                            ("bacs_debit", "Bacs Direct Debit"),
                            ("us_bank_account", "ACH debit"),
                        ],
                        max_length=40,
                    ),
                ),
                ("brand", models.CharField(blank=True, max_length=40)),
                ("last_digits", models.CharField(blank=True, max_length=4)),
                ("expiry", models.CharField(blank=True, max_length=7)),
                ("removed_at", models.DateTimeField(null=True)),
                ("is_at_gateway", models.BooleanField(default=True)),
                (
                    "payer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="methods", to="payments.payer"
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="saved_methods", to="tenants.tenant"
                    ),
                ),
            ],
            bases=(payments.models.payers.HiddenFromPartners, models.Model),
        ),
        migrations.AddField(
            model_name="payer",
            name="method",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="payments.savedmethod"
            ),
        ),
        migrations.AddField(
            model_name="attempt",
            name="method",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="attempts",
                to="payments.savedmethod",
            ),
        ),
        migrations.CreateModel(
            name="Share",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("is_held", models.BooleanField(default=True)),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="shares", to="payments.attempt"
                    ),
                ),
                (
                    "invoice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attempt_shares",
                        to="invoices.invoice",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="tenants.tenant"
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="gatewayaccount",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_current", True)), fields=("seller",), name="seller_collects_into_one_account"
            ),
        ),
        migrations.AddIndex(
            model_name="gatewayevent",
            index=models.Index(
                condition=models.Q(("is_handled", False)), fields=["account"], name="gateway_event_waiting"
            ),
        ),
        migrations.AddConstraint(
            model_name="gatewayevent",
            constraint=models.UniqueConstraint(fields=("account", "remote_id"), name="gateway_event_is_kept_once"),
        ),
        migrations.AddConstraint(
            model_name="movement",
            constraint=models.UniqueConstraint(fields=("attempt", "key"), name="gateway_movement_is_booked_once"),
        ),
        migrations.AddConstraint(
            model_name="savedmethod",
            constraint=models.UniqueConstraint(fields=("payer", "remote_id"), name="method_is_saved_once"),
        ),
        migrations.AddConstraint(
            model_name="payer",
            constraint=models.UniqueConstraint(
                fields=("tenant", "account"), name="tenant_is_one_customer_at_a_gateway"
            ),
        ),
        migrations.AddConstraint(
            model_name="payer",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("tops_up", False),
                    models.Q(
                        ("daily_cap__isnull", False),
                        ("monthly_cap__isnull", False),
                        ("top_up_amount__isnull", False),
                        ("top_up_below__isnull", False),
                    ),
                    _connector="OR",
                ),
                name="automatic_top_up_has_caps",
            ),
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(condition=models.Q(("is_watched", True)), fields=["account"], name="attempt_watched"),
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(condition=models.Q(("is_notice_due", True)), fields=["id"], name="attempt_to_tell_of"),
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(
                condition=models.Q(("failure", "too_small")), fields=["account"], name="attempt_too_small"
            ),
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(fields=["created_at"], name="attempt_by_time"),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.UniqueConstraint(
                condition=models.Q(("payment_id", ""), _negated=True),
                fields=("payment_id", "account"),
                name="gateway_payment_has_one_attempt",
            ),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.UniqueConstraint(
                condition=models.Q(("purpose", "top_up"), ("state__in", ["sending", "open"])),
                fields=("tenant",),
                name="tenant_starts_one_top_up_at_a_time",
            ),
        ),
        migrations.AddConstraint(
            model_name="share",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_held", True)), fields=("invoice",), name="invoice_is_collected_once_at_a_time"
            ),
        ),
        migrations.CreateModel(
            name="StatementImport",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("tables", models.JSONField(default=dict)),
                ("warnings", models.JSONField(default=list)),
                ("created_by", models.CharField(max_length=300)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("undone_at", models.DateTimeField(null=True)),
                (
                    "seller",
                    models.ForeignKey(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="statement_imports",
                        to="tenants.seller",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="BankLine",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField()),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("currency", models.CharField(max_length=3)),
                ("text", models.TextField(blank=True)),
                ("payer", models.CharField(blank=True, max_length=140)),
                ("payer_account", models.CharField(blank=True, max_length=50)),
                ("bank_reference", models.CharField(blank=True, max_length=140)),
                ("end_to_end_id", models.CharField(blank=True, max_length=140)),
                ("is_return", models.BooleanField(default=False)),
                ("layout", models.CharField(max_length=32)),
                ("own_account", models.CharField(blank=True, max_length=50)),
                ("balance", models.DecimalField(decimal_places=3, max_digits=18, null=True)),
                ("statement_closing", models.DecimalField(decimal_places=3, max_digits=18, null=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("new", "Being matched"),
                            ("matched", "Booked"),
                            ("waiting", "Waiting"),
                            ("ignored", "Ignored"),
                            ("outgoing", "Money out"),
                            ("duplicate", "Seen before"),
                        ],
                        default="new",
                        max_length=10,
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=300)),
                ("is_left_to_people", models.BooleanField(default=False)),
                (
                    "original",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="repeats",
                        to="payments.bankline",
                    ),
                ),
                (
                    "seller",
                    models.ForeignKey(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="bank_lines",
                        to="tenants.seller",
                    ),
                ),
                (
                    "statement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="lines", to="payments.statementimport"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StatementUpload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("content", models.BinaryField()),
                ("answers", models.JSONField(default=dict)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "seller",
                    models.ForeignKey(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="statement_uploads",
                        to="tenants.seller",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="BankBooking",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                (
                    "payment",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="bank_bookings",
                        to="invoices.payment",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="bank_bookings", to="tenants.tenant"
                    ),
                ),
                (
                    "top_up",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="ledger.entry",
                    ),
                ),
                (
                    "line",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="bookings", to="payments.bankline"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("payment", None), ("top_up", None), _connector="XOR"),
                        name="bank_booking_is_a_payment_or_a_top_up",
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="bankline",
            index=models.Index(fields=["seller", "day"], name="bank_line_by_day"),
        ),
        migrations.AddIndex(
            model_name="bankline",
            index=models.Index(
                condition=models.Q(("state", "matched")), fields=["payer_account"], name="bank_line_by_payer"
            ),
        ),
        migrations.AddIndex(
            model_name="bankline",
            index=models.Index(
                condition=models.Q(("state__in", ["new", "waiting"])), fields=["seller"], name="bank_line_open"
            ),
        ),
        migrations.CreateModel(
            name="LadderPlace",
            fields=[
                (
                    "invoice",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="ladder_place",
                        serialize=False,
                        to="invoices.invoice",
                    ),
                ),
                ("days_overdue", models.PositiveSmallIntegerField(default=0)),
                ("reached_on", models.DateField(null=True)),
                ("suspends_on", models.DateField(null=True)),
                ("fee", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
            ],
        ),
        migrations.CreateModel(
            name="DunningPolicy",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_on", models.BooleanField(default=False)),
                ("problem", models.TextField(blank=True, editable=False)),
                (
                    "seller",
                    models.OneToOneField(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        to="tenants.seller",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "dunning policies",
            },
        ),
        migrations.CreateModel(
            name="DunningAction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("remind", "Reminder"),
                            ("final_notice", "Final notice"),
                            ("late_fee", "Late fee"),
                            ("suspend", "Suspension"),
                        ],
                        max_length=12,
                    ),
                ),
                ("taken_on", models.DateField()),
                ("invoice_numbers", models.JSONField(default=list)),
                ("overdue", models.DecimalField(decimal_places=3, max_digits=18)),
                ("fee", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("currency", models.CharField(max_length=3)),
                ("suspends_on", models.DateField(null=True)),
                ("address", models.EmailField(blank=True, max_length=254)),
                ("subject", models.TextField()),
                ("text", models.TextField()),
                (
                    "delivery",
                    models.CharField(
                        choices=[("waiting", "Waiting to be sent"), ("sent", "Sent"), ("failed", "Not sent")],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("problem", models.TextField(blank=True)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="dunning_actions", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["taken_on"], name="dunning_action_by_day"),
                    models.Index(
                        condition=models.Q(("delivery", "waiting")), fields=["id"], name="dunning_action_to_send"
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("tenant", "taken_on"), name="debtor_gets_one_step_a_day")
                ],
            },
        ),
        migrations.CreateModel(
            name="DunningHold",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[("dispute", "Disputed"), ("exempt", "Exempt"), ("promise", "Promise to pay")],
                        max_length=10,
                    ),
                ),
                ("until", models.DateField(null=True)),
                ("note", models.CharField(blank=True, max_length=300)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "invoice",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="dunning_hold",
                        to="invoices.invoice",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="dunning_holds", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("invoice", None)),
                        fields=("tenant", "kind"),
                        name="tenant_has_one_hold_of_a_kind",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="DunningStep",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("remind", "Reminder"),
                            ("final_notice", "Final notice"),
                            ("late_fee", "Late fee"),
                            ("suspend", "Suspension"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "days_overdue",
                    models.PositiveSmallIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(365),
                        ]
                    ),
                ),
                ("subject", models.CharField(max_length=150)),
                ("text", models.TextField(max_length=4000)),
                ("amounts", models.JSONField(blank=True, default=dict)),
                (
                    "percent",
                    models.DecimalField(
                        decimal_places=2,
                        default=0,
                        max_digits=5,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "seller",
                    models.ForeignKey(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="dunning_steps",
                        to="tenants.seller",
                    ),
                ),
            ],
            options={
                "ordering": ["days_overdue"],
                "constraints": [
                    models.UniqueConstraint(fields=("seller", "days_overdue"), name="ladder_has_one_step_a_day")
                ],
            },
        ),
    ]
