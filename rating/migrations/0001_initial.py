import datetime
from decimal import Decimal

import django.contrib.postgres.fields
import django.contrib.postgres.validators
import django.core.serializers.json
import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import billing_portal.api.filters
import billing_portal.validators
import rating.models.imports
import rating.models.rates


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("tenants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Deck",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("kind", models.CharField(choices=[("sell", "Sell"), ("buy", "Buy")], default="sell", max_length=4)),
                (
                    "currency",
                    models.CharField(
                        default="USD", max_length=3, validators=[billing_portal.validators.validate_currency]
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="TimeBand",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100, unique=True)),
                (
                    "weekdays",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(
                            choices=[
                                (1, "Monday"),
                                (2, "Tuesday"),
                                (3, "Wednesday"),
                                (4, "Thursday"),
                                (5, "Friday"),
                                (6, "Saturday"),
                                (7, "Sunday"),
                            ]
                        ),
                        size=None,
                    ),
                ),
                ("starts", models.TimeField(default=datetime.time(0, 0))),
                (
                    "ends",
                    models.TimeField(
                        default=datetime.time(0, 0), help_text="Before the start: over midnight. The same: all day."
                    ),
                ),
                (
                    "on_holidays",
                    models.CharField(
                        choices=[("as_usual", "As on any day"), ("all_day", "All day"), ("never", "Never")],
                        default="as_usual",
                        max_length=10,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ExchangeRate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "from_currency",
                    models.CharField(max_length=3, validators=[billing_portal.validators.validate_currency]),
                ),
                (
                    "to_currency",
                    models.CharField(max_length=3, validators=[billing_portal.validators.validate_currency]),
                ),
                ("valid_from", models.DateField(validators=[billing_portal.api.filters.validate_year])),
                (
                    "rate",
                    models.DecimalField(
                        decimal_places=8,
                        max_digits=16,
                        validators=[django.core.validators.MinValueValidator(Decimal("1E-8"))],
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("from_currency", "to_currency", "valid_from"), name="one_exchange_rate_a_day_for_a_pair"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Holiday",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("date", models.DateField(validators=[billing_portal.api.filters.validate_year])),
                ("name", models.CharField(max_length=100)),
                (
                    "country",
                    models.CharField(
                        blank=True,
                        help_text="Leave empty for every tenant.",
                        max_length=2,
                        validators=[billing_portal.validators.validate_country],
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("date", "country"), name="one_holiday_a_day_in_a_country")
                ],
            },
        ),
        migrations.CreateModel(
            name="RateImport",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("file", models.FileField(blank=True, upload_to=rating.models.imports.stored_name)),
                ("file_name", models.CharField(max_length=255)),
                (
                    "mode",
                    models.CharField(
                        choices=[
                            ("update", "Update the prefixes in the file, and keep the others"),
                            ("replace", "Replace: end the rates not in the file, for the directions that it prices"),
                        ],
                        default="update",
                        max_length=10,
                    ),
                ),
                (
                    "effective_from",
                    models.DateTimeField(blank=True, help_text="For rows that have no date of their own.", null=True),
                ),
                (
                    "notice_days",
                    models.PositiveSmallIntegerField(
                        default=0, validators=[django.core.validators.MaxValueValidator(365)]
                    ),
                ),
                ("notify", models.BooleanField(default=False)),
                ("answers", models.JSONField(blank=True, default=dict)),
                (
                    "remembers",
                    models.BooleanField(default=True, help_text="Use the answers given for the owner's last file."),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("reading", "Reading"),
                            ("questions", "Needs answers"),
                            ("ready", "Ready to apply"),
                            ("applying", "Applying"),
                            ("applied", "Applied"),
                            ("rolled_back", "Rolled back"),
                            ("failed", "Failed"),
                        ],
                        default="reading",
                        max_length=12,
                    ),
                ),
                ("percent_read", models.PositiveSmallIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("questions", models.JSONField(default=list)),
                ("sample", models.JSONField(help_text="The rows to show beside the questions.", null=True)),
                ("report", models.JSONField(encoder=django.core.serializers.json.DjangoJSONEncoder, null=True)),
                (
                    "rates_seen",
                    models.CharField(blank=True, help_text="Tells whether the preview is still true.", max_length=100),
                ),
                (
                    "remembered",
                    models.JSONField(default=dict, help_text="The answers to use for the owner's next file."),
                ),
                (
                    "changes_file",
                    models.FileField(
                        blank=True,
                        help_text="What price notices are made from.",
                        upload_to=rating.models.imports.stored_name,
                    ),
                ),
                ("actor", models.CharField(max_length=300)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("applied_at", models.DateTimeField(null=True)),
                ("rolled_back_at", models.DateTimeField(null=True)),
                (
                    "deck",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rate_imports",
                        to="rating.deck",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rate_imports",
                        to="tenants.tenant",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PriceNotice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "is_withdrawal",
                    models.BooleanField(default=False, help_text="Says that the import was rolled back."),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("due", "Waiting to be sent"),
                            ("sent", "Sent"),
                            ("unaffected", "No price of theirs changed"),
                            ("no_address", "No email address"),
                        ],
                        default="due",
                        max_length=12,
                    ),
                ),
                ("sent_at", models.DateTimeField(null=True)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="price_notices", to="tenants.tenant"
                    ),
                ),
                (
                    "rate_import",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="notices", to="rating.rateimport"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ReplacedRate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("rate_id", models.BigIntegerField()),
                ("effective_to", models.DateTimeField(null=True)),
                ("deleted_row", models.JSONField(null=True)),
                (
                    "rate_import",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="replaced_rates",
                        to="rating.rateimport",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Supplier",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255, unique=True)),
                (
                    "trunks",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=255),
                        blank=True,
                        default=list,
                        help_text="The names that your switch gives its trunks, separated by commas.",
                        size=None,
                        validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
                    ),
                ),
                (
                    "addresses",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=255),
                        blank=True,
                        default=list,
                        help_text="Its gateways' IP addresses or host names, separated by commas.",
                        size=None,
                        validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
                    ),
                ),
                (
                    "rounding_mode",
                    models.CharField(
                        choices=[("half_up", "Half up"), ("up", "Up"), ("down", "Down")],
                        default="half_up",
                        max_length=10,
                    ),
                ),
                (
                    "rounding_places",
                    models.PositiveSmallIntegerField(
                        default=4,
                        validators=[
                            django.core.validators.MinValueValidator(2),
                            django.core.validators.MaxValueValidator(6),
                        ],
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "deck",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="supplier", to="rating.deck"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="TenantDeck",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "markup_percent",
                    models.DecimalField(
                        decimal_places=4,
                        default=Decimal("0"),
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("-100")),
                            django.core.validators.MaxValueValidator(Decimal("1000")),
                        ],
                    ),
                ),
                (
                    "deck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="tenant_decks", to="rating.deck"
                    ),
                ),
                (
                    "tenant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="shared_deck", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Rate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("prefix", models.CharField(max_length=50, validators=[rating.models.rates.validate_prefix])),
                ("destination", models.CharField(max_length=255)),
                (
                    "cost_per_minute",
                    models.DecimalField(
                        decimal_places=8,
                        max_digits=16,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("1000000")),
                        ],
                    ),
                ),
                (
                    "billing_increment",
                    models.PositiveIntegerField(
                        default=60,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(86400),
                        ],
                    ),
                ),
                (
                    "first_increment",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Empty: the billing increment.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(86400),
                        ],
                    ),
                ),
                (
                    "first_cost_per_minute",
                    models.DecimalField(
                        blank=True,
                        decimal_places=8,
                        help_text="For the first increment. Empty: the cost per minute.",
                        max_digits=16,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("1000000")),
                        ],
                    ),
                ),
                (
                    "connect_fee",
                    models.DecimalField(
                        decimal_places=8,
                        default=Decimal("0"),
                        max_digits=16,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("1000000")),
                        ],
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        default="active",
                        help_text="Only an active rate prices calls. A blocked one bars them.",
                        max_length=50,
                    ),
                ),
                (
                    "direction",
                    models.CharField(
                        choices=[("outbound", "Outbound"), ("inbound", "Inbound")], default="outbound", max_length=8
                    ),
                ),
                (
                    "is_short_code",
                    models.BooleanField(
                        default=False, help_text="Prices numbers of up to 6 digits only.", verbose_name="short code"
                    ),
                ),
                (
                    "origin_prefixes",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=50, validators=[rating.models.rates.validate_prefix]),
                        blank=True,
                        default=list,
                        help_text="Only for callers whose number starts with one of these.",
                        size=None,
                        validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
                    ),
                ),
                (
                    "effective_from",
                    models.DateTimeField(blank=True, null=True, validators=[billing_portal.api.filters.validate_year]),
                ),
                (
                    "effective_to",
                    models.DateTimeField(blank=True, null=True, validators=[billing_portal.api.filters.validate_year]),
                ),
                ("import_id", models.BigIntegerField(editable=False, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "deck",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rates",
                        to="rating.deck",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rates",
                        to="tenants.tenant",
                    ),
                ),
                (
                    "time_band",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="rating.timeband",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="rateimport",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("deck__isnull", True), ("tenant__isnull", False)),
                    models.Q(("deck__isnull", False), ("tenant__isnull", True)),
                    _connector="OR",
                ),
                name="rate_import_is_for_a_tenant_or_a_deck",
            ),
        ),
        migrations.AddConstraint(
            model_name="pricenotice",
            constraint=models.UniqueConstraint(
                fields=("rate_import", "tenant", "is_withdrawal"), name="price_notice_is_sent_once"
            ),
        ),
        migrations.AddIndex(
            model_name="rate",
            index=models.Index(
                condition=models.Q(("tenant__isnull", False)), fields=["tenant", "prefix"], name="rate_by_tenant_prefix"
            ),
        ),
        migrations.AddIndex(
            model_name="rate",
            index=models.Index(
                condition=models.Q(("deck__isnull", False)), fields=["deck", "prefix"], name="rate_by_deck_prefix"
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("deck__isnull", True), ("tenant__isnull", False)),
                    models.Q(("deck__isnull", False), ("tenant__isnull", True)),
                    _connector="OR",
                ),
                name="rate_belongs_to_a_tenant_or_a_deck",
                violation_error_message="Give the rate a tenant or a deck, not both.",
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=models.CheckConstraint(
                condition=models.Q(("billing_increment__gte", 1)), name="rate_increment_is_a_second_or_more"
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("connect_fee__gte", 0), ("cost_per_minute__gte", 0), ("first_cost_per_minute__gte", 0)
                ),
                name="rate_is_never_negative",
            ),
        ),
    ]
