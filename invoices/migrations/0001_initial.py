from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.db.models.expressions
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("ledger", "0001_initial"),
        ("tenants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="InvoiceSettings",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "legal_name",
                    models.CharField(blank=True, help_text="If empty, the portal's name is used.", max_length=255),
                ),
                ("tax_id", models.CharField(blank=True, max_length=50, verbose_name="tax ID")),
                ("address", models.TextField(blank=True, max_length=500)),
                (
                    "payment_instructions",
                    models.TextField(blank=True, help_text="Such as your bank details.", max_length=1000),
                ),
                (
                    "email",
                    models.EmailField(blank=True, help_text="Printed on documents. Replies go here.", max_length=254),
                ),
                (
                    "footer",
                    models.CharField(blank=True, help_text="On every page, such as a company number.", max_length=200),
                ),
                (
                    "payment_days",
                    models.PositiveSmallIntegerField(
                        default=14,
                        validators=[django.core.validators.MaxValueValidator(365)],
                        verbose_name="days to pay",
                    ),
                ),
                (
                    "paper",
                    models.CharField(choices=[("a4", "A4"), ("us-letter", "US Letter")], default="a4", max_length=10),
                ),
                (
                    "billing_day",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="1 to 28. If empty, you start each run yourself.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(28),
                        ],
                        verbose_name="bill last month on day",
                    ),
                ),
                (
                    "reminder_days",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        default=7,
                        help_text="An overdue invoice gets three at most. If empty, none is sent.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(365),
                        ],
                        verbose_name="days between reminders",
                    ),
                ),
                (
                    "issues_on_schedule",
                    models.BooleanField(
                        default=False,
                        help_text="A draft with a warning still waits for you.",
                        verbose_name="issue scheduled drafts",
                    ),
                ),
                (
                    "sends_email",
                    models.BooleanField(default=True, verbose_name="email each document when it is issued"),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Numbering",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "pattern",
                    models.CharField(
                        default="INV-{number}",
                        help_text="With {number}, and {year} or {month} if you like: INV-{year}-{number}.",
                        max_length=40,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^(?:[A-Za-z0-9 ./_#-]|\\{year\\}|\\{month\\})*\\{number\\}(?:[A-Za-z0-9 ./_#-]|\\{year\\}|\\{month\\})*\\Z",
                                "Use {number} once. Around it may stand {year}, {month}, A to Z, digits, spaces and . / _ # -",
                            )
                        ],
                    ),
                ),
                (
                    "digits",
                    models.PositiveSmallIntegerField(
                        default=5,
                        help_text="With 5, number 42 is 00042.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(12),
                        ],
                    ),
                ),
                (
                    "first_serial",
                    models.BigIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000000000),
                        ],
                        verbose_name="first number",
                    ),
                ),
                ("last_serial", models.BigIntegerField(editable=False, null=True)),
                ("is_paused", models.BooleanField(default=False, editable=False)),
                ("lost_serials", models.JSONField(default=list, editable=False)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Receivable",
            fields=[
                (
                    "tenant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="receivable",
                        serialize=False,
                        to="tenants.tenant",
                    ),
                ),
                ("owed", models.DecimalField(decimal_places=6, max_digits=21)),
            ],
        ),
        migrations.CreateModel(
            name="TaxRate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(help_text="As it is printed: VAT, GST, QST.", max_length=50, unique=True)),
                (
                    "percent",
                    models.DecimalField(
                        decimal_places=4,
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                    ),
                ),
                (
                    "is_standard",
                    models.BooleanField(
                        default=True,
                        help_text="Applies to every tenant that has no rates or exemption of its own.",
                        verbose_name="standard rate",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="BillingRun",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                (
                    "step",
                    models.CharField(blank=True, choices=[("draft", "Drafting"), ("issue", "Issuing")], max_length=10),
                ),
                ("tenants_done", models.PositiveIntegerField(default=0)),
                ("tenants_in_all", models.PositiveIntegerField(default=0)),
                ("problem", models.TextField(blank=True)),
                ("schedule_has_run", models.BooleanField(default=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("first_day", "last_day"), name="period_has_one_billing_run")
                ],
            },
        ),
        migrations.CreateModel(
            name="Invoice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("invoice", "Invoice"),
                            ("statement", "Statement"),
                            ("receipt", "Tax receipt"),
                            ("credit_note", "Credit note"),
                        ],
                        max_length=12,
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=255)),
                ("idempotency_key", models.CharField(max_length=255, null=True)),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("time_zone", models.CharField(max_length=100)),
                ("currency", models.CharField(max_length=3)),
                ("stored_lines", models.JSONField()),
                ("stored_taxes", models.JSONField(default=list)),
                ("tax_note", models.TextField(blank=True)),
                ("subtotal", models.DecimalField(decimal_places=3, max_digits=18)),
                ("taxed_before", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("tax", models.DecimalField(decimal_places=3, max_digits=18)),
                ("total", models.DecimalField(decimal_places=3, max_digits=18)),
                ("balance_rows", models.JSONField(default=list)),
                ("warnings", models.JSONField(default=list, null=True)),
                ("exact_subtotal", models.BigIntegerField(default=0)),
                ("net_usage", models.BigIntegerField(default=0)),
                ("closing_credit", models.BigIntegerField(default=0)),
                ("debt", models.BigIntegerField(default=0)),
                ("ends_at", models.DateTimeField(null=True)),
                ("last_sequence", models.BigIntegerField(default=0)),
                ("previous_ends_at", models.DateTimeField(null=True)),
                ("previous_sequence", models.BigIntegerField(default=0)),
                ("first_sequence", models.BigIntegerField(default=1)),
                ("next_first_sequence", models.BigIntegerField(default=1)),
                ("drafted_at", models.DateTimeField()),
                ("serial", models.BigIntegerField(null=True, unique=True)),
                ("number", models.CharField(max_length=80, null=True, unique=True)),
                ("issued_on", models.DateField(null=True)),
                ("due_on", models.DateField(null=True)),
                ("due_when_issued", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("seller", models.JSONField(default=dict)),
                ("buyer", models.JSONField(default=dict)),
                ("amount_due", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("credited", models.DecimalField(decimal_places=3, default=0, max_digits=18)),
                ("pdf_name", models.CharField(blank=True, max_length=200)),
                (
                    "delivery",
                    models.CharField(
                        blank=True,
                        choices=[("waiting", "Waiting to be sent"), ("sent", "Sent"), ("failed", "Not sent")],
                        max_length=10,
                    ),
                ),
                ("emailed_at", models.DateTimeField(null=True)),
                ("email_problem", models.TextField(null=True)),
                ("reminders_sent", models.PositiveSmallIntegerField(default=0)),
                ("reminded_on", models.DateField(null=True)),
                (
                    "corrects",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="credit_notes",
                        to="invoices.invoice",
                    ),
                ),
                (
                    "partner",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="invoices",
                        to="tenants.partner",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="invoices",
                        to="invoices.billingrun",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="invoices", to="tenants.tenant"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Payment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("received_on", models.DateField()),
                ("reference", models.CharField(blank=True, max_length=200)),
                ("idempotency_key", models.CharField(max_length=255)),
                ("reversed_on", models.DateField(null=True)),
                (
                    "invoice",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="payments",
                        to="invoices.invoice",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="payments", to="tenants.tenant"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Prepayment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("credit", models.BigIntegerField()),
                (
                    "entry",
                    models.OneToOneField(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="prepayment",
                        to="ledger.entry",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="prepayments", to="tenants.tenant"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="BillingProfile",
            fields=[
                (
                    "tenant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="billing_profile",
                        serialize=False,
                        to="tenants.tenant",
                    ),
                ),
                (
                    "legal_name",
                    models.CharField(blank=True, help_text="If empty, the tenant's name is used.", max_length=255),
                ),
                ("address", models.TextField(blank=True, max_length=500)),
                ("tax_id", models.CharField(blank=True, max_length=50, verbose_name="tax ID")),
                (
                    "reference",
                    models.CharField(
                        blank=True, help_text="The customer's own, such as an order number.", max_length=100
                    ),
                ),
                (
                    "payment_days",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="If empty, your usual.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(365)],
                        verbose_name="days to pay",
                    ),
                ),
                (
                    "tax_treatment",
                    models.CharField(
                        choices=[
                            ("standard", "The standard rates"),
                            ("own_rates", "Only the rates chosen here"),
                            ("exempt", "Exempt"),
                            ("reverse_charge", "Reverse charge"),
                        ],
                        default="standard",
                        max_length=20,
                        verbose_name="tax",
                    ),
                ),
                (
                    "tax_note",
                    models.CharField(
                        blank=True,
                        help_text="Printed under the total, such as the ground for an exemption.",
                        max_length=300,
                    ),
                ),
                ("tax_rates", models.ManyToManyField(blank=True, related_name="profiles", to="invoices.taxrate")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CommissionRate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_month", models.DateField()),
                (
                    "percent",
                    models.DecimalField(
                        decimal_places=4,
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                    ),
                ),
                (
                    "partner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="commission_rates",
                        to="tenants.partner",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("partner", "first_month"), name="partner_has_one_commission_a_month"
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="invoice",
            index=models.Index(condition=models.Q(("amount_due__gt", 0)), fields=["due_on"], name="invoice_unpaid"),
        ),
        migrations.AddIndex(
            model_name="invoice",
            index=models.Index(condition=models.Q(("delivery", "waiting")), fields=["serial"], name="invoice_to_send"),
        ),
        migrations.AddIndex(
            model_name="invoice",
            index=models.Index(
                condition=models.Q(("email_problem__isnull", False)), fields=["tenant"], name="invoice_not_sent"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                condition=models.Q(("kind__in", ("invoice", "statement")), ("serial", None)),
                fields=("tenant",),
                name="tenant_has_one_draft",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                condition=models.Q(("kind__in", ("invoice", "statement")), ("previous_ends_at__isnull", False)),
                fields=("tenant", "previous_ends_at"),
                name="invoice_has_one_successor",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(fields=("tenant", "idempotency_key"), name="document_key_is_used_once"),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "total",
                        django.db.models.expressions.CombinedExpression(models.F("subtotal"), "+", models.F("tax")),
                    )
                ),
                name="total_is_subtotal_and_tax",
            ),
        ),
        migrations.AddConstraint(
            model_name="payment",
            constraint=models.UniqueConstraint(fields=("tenant", "idempotency_key"), name="payment_is_recorded_once"),
        ),
    ]
