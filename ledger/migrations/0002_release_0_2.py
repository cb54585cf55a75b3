import json
from decimal import Decimal
from typing import Any

import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
from django.db import migrations, models

import billing_portal.validators


def mark_overbooked(apps: Any, schema_editor: Any) -> None:
    """Release 0.1.0 booked a payment by its total, even where Paddle's credit covered a part of that."""
    events = apps.get_model("ledger", "PaddleEvent").objects
    booked = events.filter(event_type="transaction.completed", outcome="booked").values_list("pk", "body")
    found = [pk for pk, body in booked.iterator(200) if _used_credit(json.loads(body)["data"]["details"]["totals"])]
    events.filter(pk__in=found).update(outcome="overbooked")


def _used_credit(totals: dict[str, Any]) -> bool:
    if totals.get("grand_total") is None:
        return str(totals.get("credit") or 0) != "0"
    return str(totals["grand_total"]) != str(totals["total"])


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0001_initial"),
        ("rating", "0002_release_0_2"),
        ("tenants", "0002_release_0_2"),
    ]

    operations = [
        migrations.AlterField(
            model_name="paddleevent",
            name="outcome",
            field=models.CharField(
                choices=[
                    ("booked", "Booked"),
                    ("ignored", "Nothing to book"),
                    ("waiting", "Waiting"),
                    ("unmatched", "Needs attention"),
                    ("overbooked", "Booked for too much"),
                    ("reviewed", "Booked, and dealt with"),
                ],
                max_length=10,
            ),
        ),
        migrations.CreateModel(
            name="PromisedCredit",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("charge_id", models.BigIntegerField()),
                ("source_id", models.BigIntegerField()),
                ("credit", models.BigIntegerField()),
                (
                    "tenant",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["tenant", "charge_id"], name="promise_by_charge")],
            },
        ),
        migrations.RemoveConstraint(
            model_name="price",
            name="one_price_in_each_currency",
        ),
        migrations.AddField(
            model_name="plan",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="plans",
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="price",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="prices",
                to="tenants.seller",
            ),
        ),
        migrations.AlterField(
            model_name="plan",
            name="name",
            field=models.CharField(max_length=255),
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.UniqueConstraint(fields=("seller", "name"), name="seller_has_one_plan_of_a_name"),
        ),
        migrations.AddConstraint(
            model_name="price",
            constraint=models.UniqueConstraint(
                fields=("seller", "currency", "cost_type"), name="seller_has_one_price_in_a_currency"
            ),
        ),
        migrations.RemoveConstraint(
            model_name="planmonth",
            name="month_is_granted_once",
        ),
        migrations.RemoveConstraint(
            model_name="subscription",
            name="tenant_has_one_open_plan",
        ),
        migrations.AddField(
            model_name="plan",
            name="carry_over_cap",
            field=models.PositiveIntegerField(
                db_default=0,
                default=0,
                help_text="Unused minutes that go into the next month. 0 for none.",
                validators=[django.core.validators.MaxValueValidator(1000000000)],
                verbose_name="carry over at most",
            ),
        ),
        migrations.AddField(
            model_name="plan",
            name="excluded_prefixes",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(
                    max_length=20,
                    validators=[django.core.validators.RegexValidator("\\A[0-9]+\\Z", "Write digits only, like 447.")],
                ),
                blank=True,
                db_default=[],
                default=list,
                help_text="Dear numbers within those prefixes, like 4470.",
                size=None,
                verbose_name="never included",
            ),
        ),
        migrations.AddField(
            model_name="plan",
            name="fair_use_minutes",
            field=models.PositiveIntegerField(
                db_default=0,
                default=0,
                help_text="Unlimited calls past this are charged.",
                validators=[django.core.validators.MaxValueValidator(1000000000)],
                verbose_name="fair use, in minutes a month",
            ),
        ),
        migrations.AddField(
            model_name="plan",
            name="is_per_seat",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="The fee and allowances are multiplied by the tenant's seats, which share one pool.",
                verbose_name="for each seat",
            ),
        ),
        migrations.AddField(
            model_name="plan",
            name="kind",
            field=models.CharField(
                choices=[("plan", "Plan"), ("bundle", "Monthly bundle"), ("pack", "One-off bundle")],
                db_default="plan",
                default="plan",
                help_text="A bundle runs beside a plan. A one-off one is charged whole, and lasts to the month's end.",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="plan",
            name="minute_prefixes",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(
                    max_length=20,
                    validators=[django.core.validators.RegexValidator("\\A[0-9]+\\Z", "Write digits only, like 447.")],
                ),
                blank=True,
                db_default=[],
                default=list,
                help_text="Outgoing calls to these prefixes, like 441, 442.",
                size=None,
                verbose_name="minutes are for",
            ),
        ),
        migrations.AddField(
            model_name="plan",
            name="unlimited_prefixes",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(
                    max_length=20,
                    validators=[django.core.validators.RegexValidator("\\A[0-9]+\\Z", "Write digits only, like 447.")],
                ),
                blank=True,
                db_default=[],
                default=list,
                help_text="These take none of the plan's minutes.",
                size=None,
                verbose_name="unlimited calls to",
            ),
        ),
        migrations.AddField(
            model_name="planmonth",
            name="carry_over_cap",
            field=models.BigIntegerField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name="planmonth",
            name="credit_overused",
            field=models.BigIntegerField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name="planmonth",
            name="pool",
            field=models.CharField(db_default="", default="", max_length=50),
        ),
        migrations.AddField(
            model_name="planmonth",
            name="tokens_carried",
            field=models.BigIntegerField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name="planmonth",
            name="tokens_granted",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="planmonth",
            name="tokens_overused",
            field=models.BigIntegerField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name="subscription",
            name="ends_on",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="subscription",
            name="is_bundle",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
        migrations.AddField(
            model_name="subscription",
            name="pool",
            field=models.CharField(db_default="", default="", editable=False, max_length=40),
        ),
        migrations.AddField(
            model_name="subscription",
            name="seats",
            field=models.PositiveIntegerField(
                db_default=1,
                default=1,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(100000),
                ],
            ),
        ),
        migrations.AddField(
            model_name="subscription",
            name="starts_on",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddConstraint(
            model_name="planmonth",
            constraint=models.UniqueConstraint(fields=("tenant", "month", "pool"), name="month_is_granted_once"),
        ),
        migrations.AddConstraint(
            model_name="subscription",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_bundle", False), ("last_month", None)),
                fields=("tenant",),
                name="tenant_has_one_open_plan",
            ),
        ),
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
        migrations.CreateModel(
            name="Tally",
            fields=[
                (
                    "tenant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="tally",
                        serialize=False,
                        to="tenants.tenant",
                    ),
                ),
                ("last_sequence", models.BigIntegerField(default=0)),
                ("open_from", models.DateField()),
                ("settled_on", models.DateField(null=True)),
            ],
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="first_quantity",
            field=models.PositiveIntegerField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="first_unit_price",
            field=models.DecimalField(
                decimal_places=6,
                editable=False,
                max_digits=17,
                null=True,
                validators=[django.core.validators.MinValueValidator(Decimal("0"))],
            ),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="has_own_price",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="is_setup_due",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="leaving_fee",
            field=models.DecimalField(
                db_default=0,
                decimal_places=6,
                default=0,
                help_text="On top of that percentage.",
                max_digits=17,
                validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                verbose_name="fee for leaving early",
            ),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="leaving_percent",
            field=models.DecimalField(
                db_default=100,
                decimal_places=4,
                default=100,
                help_text="Of the rental left in the minimum term.",
                max_digits=8,
                validators=[
                    django.core.validators.MinValueValidator(Decimal("0")),
                    django.core.validators.MaxValueValidator(Decimal("100")),
                ],
                verbose_name="percent due on leaving early",
            ),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="minimum_term_months",
            field=models.PositiveSmallIntegerField(
                db_default=0,
                default=0,
                validators=[django.core.validators.MaxValueValidator(120)],
                verbose_name="minimum term, in months",
            ),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="revenue_category",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Its account in the accountant's journal.",
                max_length=50,
            ),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="setup_fee",
            field=models.DecimalField(
                db_default=0,
                decimal_places=6,
                default=0,
                max_digits=17,
                validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                verbose_name="set-up fee, each",
            ),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="term",
            field=models.CharField(
                choices=[("month", "Month"), ("quarter", "Quarter"), ("year", "Year"), ("once", "Once")],
                db_default="month",
                default="month",
                max_length=10,
                verbose_name="price is for a",
            ),
        ),
        migrations.CreateModel(
            name="MinimumSpend",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "applies_to",
                    models.CharField(
                        choices=[
                            ("everything", "Everything"),
                            ("calls", "Calls"),
                            ("usage", "Other usage"),
                            ("rentals", "Rentals"),
                            ("one_off", "One-off charges"),
                        ],
                        default="everything",
                        max_length=12,
                    ),
                ),
                ("starts_on", models.DateField(verbose_name="first day")),
                ("ends_on", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "amount",
                    models.DecimalField(
                        decimal_places=6,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="least spent in a month",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="minimum_spends", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Product",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "term",
                    models.CharField(
                        choices=[("month", "Month"), ("quarter", "Quarter"), ("year", "Year"), ("once", "Once")],
                        db_default="month",
                        default="month",
                        max_length=10,
                        verbose_name="price is for a",
                    ),
                ),
                (
                    "setup_fee",
                    models.DecimalField(
                        db_default=0,
                        decimal_places=6,
                        default=0,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="set-up fee, each",
                    ),
                ),
                (
                    "revenue_category",
                    models.CharField(
                        blank=True,
                        db_default="",
                        default="",
                        help_text="Its account in the accountant's journal.",
                        max_length=50,
                    ),
                ),
                (
                    "minimum_term_months",
                    models.PositiveSmallIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(120)],
                        verbose_name="minimum term, in months",
                    ),
                ),
                (
                    "leaving_percent",
                    models.DecimalField(
                        db_default=100,
                        decimal_places=4,
                        default=100,
                        help_text="Of the rental left in the minimum term.",
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                        verbose_name="percent due on leaving early",
                    ),
                ),
                (
                    "leaving_fee",
                    models.DecimalField(
                        db_default=0,
                        decimal_places=6,
                        default=0,
                        help_text="On top of that percentage.",
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="fee for leaving early",
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "currency",
                    models.CharField(
                        default="USD", max_length=3, validators=[billing_portal.validators.validate_currency]
                    ),
                ),
                (
                    "unit_price",
                    models.DecimalField(
                        decimal_places=6,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="price, each",
                    ),
                ),
                (
                    "unit_cost",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        help_text="For the same term. Customers never see it.",
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="your cost, each",
                    ),
                ),
                (
                    "is_on_sale",
                    models.BooleanField(
                        default=True, help_text="Customers who have it keep it either way.", verbose_name="on sale"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "seller",
                    models.ForeignKey(
                        db_default=1,
                        default=1,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="products",
                        to="tenants.seller",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PriceRise",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("starts_on", models.DateField(verbose_name="first day")),
                (
                    "amount",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="rise by an amount",
                    ),
                ),
                (
                    "percent",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("1000")),
                        ],
                        verbose_name="or by a percentage",
                    ),
                ),
                (
                    "includes_own_prices",
                    models.BooleanField(
                        default=False, verbose_name="also raise prices that were agreed with one customer"
                    ),
                ),
                ("notifies", models.BooleanField(default=False, verbose_name="email the customers now")),
                (
                    "old_price",
                    models.DecimalField(
                        decimal_places=6,
                        editable=False,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
                (
                    "new_price",
                    models.DecimalField(
                        decimal_places=6,
                        editable=False,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
                ("is_in_force", models.BooleanField(default=False, editable=False)),
                ("is_withdrawn", models.BooleanField(default=False, editable=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "product",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="price_rises", to="ledger.product"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Discount",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "applies_to",
                    models.CharField(
                        choices=[
                            ("everything", "Everything"),
                            ("calls", "Calls"),
                            ("usage", "Other usage"),
                            ("rentals", "Rentals"),
                            ("one_off", "One-off charges"),
                        ],
                        default="everything",
                        max_length=12,
                    ),
                ),
                ("starts_on", models.DateField(verbose_name="first day")),
                ("ends_on", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("description", models.CharField(max_length=200)),
                (
                    "percent",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                    ),
                ),
                (
                    "amount",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="amount a month",
                    ),
                ),
                ("tiers", models.JSONField(blank=True, default=list)),
                ("product_name", models.CharField(blank=True, editable=False, max_length=200)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="discounts", to="tenants.tenant"
                    ),
                ),
                (
                    "product",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="discounts",
                        to="ledger.product",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="product",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="items",
                to="ledger.product",
            ),
        ),
        migrations.CreateModel(
            name="RentalSettings",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "bills_ahead",
                    models.BooleanField(
                        default=False,
                        help_text="An invoice then has last month's calls and next month's rental.",
                        verbose_name="bill rentals ahead",
                    ),
                ),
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
                "verbose_name_plural": "rental settings",
            },
        ),
        migrations.CreateModel(
            name="TallyRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("month", models.DateField()),
                ("dated_on", models.DateField()),
                ("role", models.CharField(max_length=10)),
                (
                    "part",
                    models.CharField(
                        choices=[
                            ("everything", "Everything"),
                            ("calls", "Calls"),
                            ("usage", "Other usage"),
                            ("rentals", "Rentals"),
                            ("one_off", "One-off charges"),
                        ],
                        max_length=12,
                    ),
                ),
                ("source_id", models.BigIntegerField(null=True)),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("amount", models.BigIntegerField()),
                (
                    "tenant",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tally_rows",
                        to="tenants.tenant",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ItemChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("starts_on", models.DateField()),
                ("quantity", models.PositiveIntegerField(null=True)),
                (
                    "unit_price",
                    models.DecimalField(
                        decimal_places=6,
                        max_digits=17,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                    ),
                ),
                ("is_booked", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="changes", to="ledger.recurringitem"
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="item_changes", to="tenants.tenant"
                    ),
                ),
                (
                    "rise",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="changes",
                        to="ledger.pricerise",
                    ),
                ),
            ],
            options={
                "ordering": ["starts_on", "id"],
                "indexes": [
                    models.Index(
                        condition=models.Q(("is_booked", False)), fields=["starts_on"], name="item_change_waiting"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="PriceRiseNotice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_withdrawal", models.BooleanField(default=False)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("due", "Waiting to be sent"),
                            ("sent", "Sent"),
                            ("unaffected", "No price of theirs changed"),
                            ("no_address", "No email address"),
                            ("failed", "Refused by the mail server"),
                        ],
                        default="due",
                        max_length=12,
                    ),
                ),
                ("sent_at", models.DateTimeField(null=True)),
                ("problem", models.TextField(blank=True)),
                (
                    "rise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="notices", to="ledger.pricerise"
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="price_rise_notices",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("rise", "tenant", "is_withdrawal"), name="rise_notice_is_sent_once")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="product",
            constraint=models.UniqueConstraint(fields=("seller", "name"), name="product_name_is_unique_in_its_seller"),
        ),
        migrations.AddConstraint(
            model_name="pricerise",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_in_force", False), ("is_withdrawn", False)),
                fields=("product",),
                name="product_has_one_coming_rise",
            ),
        ),
        migrations.AddConstraint(
            model_name="pricerise",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount", None), ("percent", None), _connector="XOR"),
                name="price_rises_by_amount_or_by_percentage",
            ),
        ),
        migrations.AddIndex(
            model_name="tallyrow",
            index=models.Index(fields=["tenant", "month"], name="tally_by_month"),
        ),
        migrations.CreateModel(
            name="StockedNumber",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.CharField(max_length=20, unique=True)),
                (
                    "monthly_cost",
                    models.DecimalField(
                        decimal_places=6,
                        default=0,
                        max_digits=17,
                        validators=[django.core.validators.MinValueValidator(Decimal("0"))],
                        verbose_name="cost a month, each",
                    ),
                ),
                (
                    "currency",
                    models.CharField(
                        blank=True, max_length=3, validators=[billing_portal.validators.validate_currency]
                    ),
                ),
                (
                    "rest_days",
                    models.PositiveSmallIntegerField(
                        default=90, validators=[django.core.validators.MaxValueValidator(730)]
                    ),
                ),
                ("rest_ended_at", models.DateTimeField(editable=False, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "supplier",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="numbers",
                        to="rating.supplier",
                    ),
                ),
            ],
            options={
                "verbose_name": "number in stock",
                "verbose_name_plural": "numbers in stock",
            },
        ),
        migrations.AddField(
            model_name="discount",
            name="updated_at",
            field=models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
        ),
        migrations.AddField(
            model_name="minimumspend",
            name="updated_at",
            field=models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
        ),
        migrations.AddField(
            model_name="numberassignment",
            name="updated_at",
            field=models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
        ),
        migrations.AddField(
            model_name="recurringitem",
            name="updated_at",
            field=models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
        ),
        migrations.AddField(
            model_name="subscription",
            name="updated_at",
            field=models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False),
        ),
        migrations.AlterField(
            model_name="entry",
            name="kind",
            field=models.CharField(
                choices=[
                    ("call", "Call"),
                    ("usage", "Usage"),
                    ("number", "Number"),
                    ("number_renewal", "Number renewal"),
                    ("recurring", "Recurring item"),
                    ("plan_fee", "Plan fee"),
                    ("one_off", "One-off charge"),
                    ("leaving_charge", "Charge for leaving early"),
                    ("shortfall", "Minimum spend"),
                    ("shortfall_refund", "Minimum spend revised"),
                    ("discount", "Discount"),
                    ("discount_return", "Discount on a credit note"),
                    ("refund", "Refund"),
                    ("rerating", "Re-rating"),
                    ("reversal", "Reversal"),
                    ("proration", "Unused days"),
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
                    ("top_up_reversal", "Top-up reversed"),
                    ("write_off", "Write-off"),
                    ("credit_promise", "Credit note total"),
                ],
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="entry",
            name="facts",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="entry",
            name="pool_tokens",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="entry",
            name="customer_id",
            field=models.BigIntegerField(null=True),
        ),
        # A table with checks still pending cannot be given its indexes, which Django makes last.
        migrations.RunSQL("SET CONSTRAINTS ALL IMMEDIATE", migrations.RunSQL.noop),
        migrations.RunPython(mark_overbooked, migrations.RunPython.noop),
    ]
