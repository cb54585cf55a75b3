import django.contrib.postgres.fields
import django.contrib.postgres.validators
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
from django.db import migrations, models

import billing_portal.validators

REVERSALS_WERE_WHOLE = "UPDATE invoices_payment SET reversed_amount = amount WHERE reversed_on IS NOT NULL"
ZERO_RATES = "UPDATE invoices_taxrate SET category = 'Z' WHERE category = 'S' AND percent = 0"


class Migration(migrations.Migration):
    dependencies = [
        ("invoices", "0001_initial"),
        ("tenants", "0002_release_0_2"),
    ]

    operations = [
        migrations.AddField(
            model_name="invoice",
            name="request_digest",
            field=models.CharField(max_length=32, null=True),
        ),
        migrations.AddField(
            model_name="invoice",
            name="written_off",
            field=models.DecimalField(db_default=0, decimal_places=3, default=0, max_digits=18),
        ),
        migrations.AddField(
            model_name="payment",
            name="reversed_amount",
            field=models.DecimalField(db_default=0, decimal_places=3, default=0, max_digits=18),
        ),
        migrations.RemoveConstraint(
            model_name="billingrun",
            name="period_has_one_billing_run",
        ),
        migrations.AddField(
            model_name="billingrun",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="billing_runs",
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="commissionrate",
            name="includes_rentals",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="invoice",
            name="issuer",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="invoices",
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="payment_instructions_by_currency",
            field=models.JSONField(blank=True, db_default={}, default=dict),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="seller",
            field=models.OneToOneField(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="numbering",
            name="seller",
            field=models.OneToOneField(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="taxrate",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="tax_rates",
                to="tenants.seller",
            ),
        ),
        migrations.AlterField(
            model_name="invoice",
            name="number",
            field=models.CharField(max_length=80, null=True),
        ),
        migrations.AlterField(
            model_name="invoice",
            name="serial",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AlterField(
            model_name="taxrate",
            name="name",
            field=models.CharField(help_text="As it is printed: VAT, GST, QST.", max_length=50),
        ),
        migrations.AddConstraint(
            model_name="billingrun",
            constraint=models.UniqueConstraint(
                fields=("seller", "first_day", "last_day"), name="seller_has_one_run_for_a_period"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(fields=("issuer", "serial"), name="seller_gives_a_serial_once"),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(fields=("number", "issuer"), name="seller_gives_a_number_once"),
        ),
        migrations.AddConstraint(
            model_name="taxrate",
            constraint=models.UniqueConstraint(fields=("seller", "name"), name="seller_has_one_tax_of_a_name"),
        ),
        migrations.AddIndex(
            model_name="invoice",
            index=models.Index(fields=["issued_on"], name="document_by_day_of_issue"),
        ),
        migrations.AddField(
            model_name="invoice",
            name="line_facts",
            field=models.JSONField(null=True),
        ),
        migrations.CreateModel(
            name="Closing",
            fields=[
                (
                    "tenant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="closing",
                        serialize=False,
                        to="tenants.tenant",
                    ),
                ),
                ("waits_until", models.DateTimeField()),
                ("waives_leaving_charge", models.BooleanField(default=False)),
                ("finished_at", models.DateTimeField(null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AlterModelOptions(
            name="taxrate",
            options={"ordering": ["name", models.OrderBy(models.F("valid_from"), nulls_first=True)]},
        ),
        migrations.RemoveConstraint(
            model_name="taxrate",
            name="seller_has_one_tax_of_a_name",
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="city",
            field=models.CharField(blank=True, db_default="", default="", max_length=100),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="country",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Two letters, such as DE.",
                max_length=2,
                validators=[billing_portal.validators.validate_country],
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="electronic_address",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Where e-invoices are routed, such as a Peppol ID or Leitweg-ID.",
                max_length=254,
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="electronic_address_scheme",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Such as 0208 (Belgian enterprise), 0204 (Leitweg-ID), 9930 (German VAT) or EM.",
                max_length=4,
                verbose_name="its scheme",
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="invoice_format",
            field=models.CharField(
                choices=[
                    ("pdf", "A plain PDF"),
                    ("factur-x", "Factur-X / ZUGFeRD"),
                    ("xrechnung", "XRechnung"),
                    ("peppol", "Peppol BIS 3"),
                ],
                db_default="pdf",
                default="pdf",
                max_length=10,
                verbose_name="emailed as",
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="language",
            field=models.CharField(
                choices=[("en", "English"), ("de", "German"), ("fr", "French"), ("es", "Spanish")],
                db_default="en",
                default="en",
                max_length=2,
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="payment_terms",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Printed on invoices, such as interest on late payment.",
                max_length=300,
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="postcode",
            field=models.CharField(blank=True, db_default="", default="", max_length=20),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="recipients",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.EmailField(max_length=254),
                blank=True,
                db_default=[],
                default=list,
                help_text="Who is emailed its documents, separated by commas. If empty, the tenant's own address.",
                size=None,
                validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(10)],
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="region",
            field=models.CharField(
                blank=True, db_default="", default="", max_length=100, verbose_name="state or region"
            ),
        ),
        migrations.AddField(
            model_name="billingprofile",
            name="street",
            field=models.CharField(blank=True, db_default="", default="", max_length=200),
        ),
        migrations.AddField(
            model_name="invoice",
            name="snapshot",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="bic",
            field=models.CharField(blank=True, db_default="", default="", max_length=11, verbose_name="BIC"),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="city",
            field=models.CharField(blank=True, db_default="", default="", max_length=100),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="contact_name",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Who answers questions about an invoice.",
                max_length=100,
            ),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="country",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Two letters, such as DE.",
                max_length=2,
                validators=[billing_portal.validators.validate_country],
            ),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="electronic_address",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Where e-invoices are routed, such as a Peppol ID or Leitweg-ID.",
                max_length=254,
            ),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="electronic_address_scheme",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Such as 0208 (Belgian enterprise), 0204 (Leitweg-ID), 9930 (German VAT) or EM.",
                max_length=4,
                verbose_name="its scheme",
            ),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="iban",
            field=models.CharField(blank=True, db_default="", default="", max_length=42, verbose_name="IBAN"),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="phone",
            field=models.CharField(blank=True, db_default="", default="", max_length=40),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="postcode",
            field=models.CharField(blank=True, db_default="", default="", max_length=20),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="region",
            field=models.CharField(
                blank=True, db_default="", default="", max_length=100, verbose_name="state or region"
            ),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="registration_number",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="In the trade register, such as a SIREN.",
                max_length=50,
                verbose_name="company number",
            ),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="street",
            field=models.CharField(blank=True, db_default="", default="", max_length=200),
        ),
        migrations.AddField(
            model_name="invoicesettings",
            name="tax_currency",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="That of your tax returns. If empty, your country's.",
                max_length=3,
                validators=[billing_portal.validators.validate_currency],
            ),
        ),
        migrations.AddField(
            model_name="taxrate",
            name="category",
            field=models.CharField(
                choices=[
                    ("S", "Taxed"),
                    ("Z", "Zero-rated"),
                    ("E", "Exempt"),
                    ("AE", "Reverse charge"),
                    ("O", "Outside the scope"),
                ],
                db_default="S",
                default="S",
                help_text="For e-invoices and the tax report. It matters only at 0%.",
                max_length=2,
            ),
        ),
        migrations.AddField(
            model_name="taxrate",
            name="valid_from",
            field=models.DateField(
                blank=True,
                help_text="If empty, it has always applied.",
                null=True,
                validators=[billing_portal.validators.validate_year],
                verbose_name="first day",
            ),
        ),
        migrations.AddField(
            model_name="taxrate",
            name="valid_until",
            field=models.DateField(
                blank=True,
                help_text="If empty, it applies until a later rate of the same name begins.",
                null=True,
                validators=[billing_portal.validators.validate_year],
                verbose_name="last day",
            ),
        ),
        migrations.AlterField(
            model_name="billingprofile",
            name="tax_treatment",
            field=models.CharField(
                choices=[
                    ("standard", "The standard rates"),
                    ("standard_abroad", "The standard rates, though it is abroad"),
                    ("own_rates", "Only the rates chosen here"),
                    ("exempt", "Exempt"),
                    ("reverse_charge", "Reverse charge"),
                    ("outside_scope", "Outside the scope"),
                ],
                default="standard",
                max_length=20,
                verbose_name="tax",
            ),
        ),
        migrations.AddConstraint(
            model_name="taxrate",
            constraint=models.UniqueConstraint(fields=("seller", "name", "valid_from"), name="tax_changes_once_a_day"),
        ),
        migrations.AddConstraint(
            model_name="taxrate",
            constraint=models.UniqueConstraint(
                condition=models.Q(("valid_from", None)), fields=("seller", "name"), name="tax_has_one_undated_rate"
            ),
        ),
        migrations.CreateModel(
            name="AccountingSetup",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "program",
                    models.CharField(
                        choices=[("xero", "Xero"), ("quickbooks", "QuickBooks Online"), ("datev", "DATEV")],
                        max_length=12,
                    ),
                ),
                (
                    "currency",
                    models.CharField(
                        help_text="The one that the books are kept in, such as EUR.",
                        max_length=3,
                        validators=[billing_portal.validators.validate_currency],
                    ),
                ),
                (
                    "starts_on",
                    models.DateField(
                        blank=True,
                        help_text="Nothing dated earlier is exported. If empty, everything is.",
                        null=True,
                        validators=[billing_portal.validators.validate_year],
                        verbose_name="first day",
                    ),
                ),
                (
                    "takes_opening_balances",
                    models.BooleanField(
                        default=False,
                        help_text="What customers owed or held when they moved in. Leave this off if the books have it already.",
                        verbose_name="export opening balances",
                    ),
                ),
                (
                    "date_order",
                    models.CharField(
                        choices=[("day_first", "31/12/2026"), ("month_first", "12/31/2026")],
                        default="day_first",
                        max_length=12,
                        verbose_name="dates",
                    ),
                ),
                ("codes", models.JSONField(blank=True, default=list)),
                (
                    "adviser_number",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Beraternummer.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1001),
                            django.core.validators.MaxValueValidator(9999999),
                        ],
                    ),
                ),
                (
                    "client_number",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Mandantennummer.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(99999),
                        ],
                    ),
                ),
                (
                    "first_month",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (1, "January"),
                            (2, "February"),
                            (3, "March"),
                            (4, "April"),
                            (5, "May"),
                            (6, "June"),
                            (7, "July"),
                            (8, "August"),
                            (9, "September"),
                            (10, "October"),
                            (11, "November"),
                            (12, "December"),
                        ],
                        default=1,
                        verbose_name="the financial year starts in",
                    ),
                ),
                (
                    "account_length",
                    models.PositiveSmallIntegerField(
                        default=4,
                        help_text="Sachkontenlänge. A debtor's number has one digit more.",
                        validators=[
                            django.core.validators.MinValueValidator(4),
                            django.core.validators.MaxValueValidator(8),
                        ],
                    ),
                ),
                ("debtor_numbers", models.JSONField(blank=True, default=dict)),
                (
                    "seller",
                    models.ForeignKey(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="accounting_setups",
                        to="tenants.seller",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AccountingBatch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("documents", models.PositiveIntegerField()),
                ("movements", models.PositiveIntegerField()),
                ("totals", models.JSONField()),
                ("file_names", models.JSONField()),
                ("archive", models.BinaryField()),
                ("sha256", models.CharField(max_length=64)),
                ("created_at", models.DateTimeField()),
                ("withdrawn_at", models.DateTimeField(null=True)),
                (
                    "setup",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="batches",
                        to="invoices.accountingsetup",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "accounting batches",
            },
        ),
        migrations.CreateModel(
            name="ExportedItem",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "source",
                    models.CharField(
                        choices=[("document", "Document"), ("entry", "Entry"), ("cost", "Cost")], max_length=8
                    ),
                ),
                ("source_id", models.BigIntegerField()),
                (
                    "batch",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="items", to="invoices.accountingbatch"
                    ),
                ),
                (
                    "setup",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="items",
                        to="invoices.accountingsetup",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="accountingsetup",
            constraint=models.UniqueConstraint(fields=("seller", "program"), name="seller_sets_a_program_up_once"),
        ),
        migrations.AddConstraint(
            model_name="accountingbatch",
            constraint=models.UniqueConstraint(fields=("setup", "number"), name="batch_number_is_given_once"),
        ),
        migrations.AddConstraint(
            model_name="exporteditem",
            constraint=models.UniqueConstraint(fields=("setup", "source", "source_id"), name="item_is_exported_once"),
        ),
        migrations.AddField(
            model_name="payment",
            name="updated_at",
            field=models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
        ),
        migrations.AddField(
            model_name="invoice",
            name="updated_at",
            field=models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
        ),
        # A table with checks still pending cannot be given its indexes, which Django makes last.
        migrations.RunSQL("SET CONSTRAINTS ALL IMMEDIATE", migrations.RunSQL.noop),
        migrations.RunSQL(REVERSALS_WERE_WHOLE, migrations.RunSQL.noop),
        migrations.RunSQL(ZERO_RATES, migrations.RunSQL.noop),
    ]
