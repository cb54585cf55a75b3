from decimal import Decimal
from typing import Any

import django.core.validators
import django.db.models.constraints
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models
from django.db.models import Max, Q

import billing_portal.validators


def mark_builds_and_hand_edits(apps: Any, schema_editor: Any) -> None:
    """Marks the builds made before there were recipes, and pins what was set by hand in their decks since."""
    imports, rates = (apps.get_model("rating", name).objects for name in ("RateImport", "Rate"))
    changes = apps.get_model("tenants", "AuditEntry").objects.filter(object_type="rate", action="changed")
    edited = [
        pk
        for pk, before, after in changes.values_list("object_id", "before", "after").iterator()
        if before and after and before | {"effective_to": None} != after | {"effective_to": None}
    ]
    rates.filter(pk__in=edited).update(import_id=None)
    named = Q(file_name__startswith="Cheapest of ") | Q(file_name__startswith="Dearest of ")
    builds = imports.filter(named, deck__kind="sell", mode="replace", remembers=False)
    builds.update(recipe={})
    for deck_id, built_at in builds.filter(state="applied").values_list("deck_id").annotate(at=Max("applied_at")):
        by_hand = rates.filter(deck_id=deck_id, import_id=None).filter(Q(created_at__gt=built_at) | Q(pk__in=edited))
        by_hand.update(pinned=True)


class Migration(migrations.Migration):
    dependencies = [
        ("rating", "0001_initial"),
        ("tenants", "0002_release_0_2"),
    ]

    operations = [
        migrations.AddField(
            model_name="holiday",
            name="created_at",
            field=models.DateTimeField(default=django.utils.timezone.now, editable=False, null=True),
        ),
        migrations.AddField(
            model_name="timeband",
            name="past_midnight",
            field=models.CharField(
                choices=[
                    ("next_day", "The morning after each chosen day"),
                    ("same_day", "The morning of each chosen day"),
                ],
                db_default="same_day",
                default="same_day",
                help_text="For a band that ends before it starts: which mornings it covers.",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="deck",
            name="unplaced_caller_pays",
            field=models.CharField(
                choices=[
                    ("indeterminate", "The indeterminate price or, without one, the higher"),
                    ("intrastate", "The intrastate price"),
                    ("interstate", "The interstate price"),
                    ("higher", "The higher of interstate and intrastate"),
                ],
                db_default="indeterminate",
                default="indeterminate",
                help_text="On US prices by jurisdiction: a foreign, toll-free, withheld or invalid number.",
                max_length=13,
                verbose_name="a caller who cannot be placed pays",
            ),
        ),
        migrations.AddField(
            model_name="deck",
            name="uses_lrn",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="A call to a ported US number is priced as if its routing number had been dialled.",
                verbose_name="the LRN picks the prefix",
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="grace_seconds",
            field=models.PositiveIntegerField(
                blank=True,
                db_default=0,
                default=0,
                help_text="A call of up to this many seconds is free. A longer one pays from its start.",
                validators=[django.core.validators.MaxValueValidator(86400)],
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="indeterminate_cost_per_minute",
            field=models.DecimalField(
                blank=True,
                decimal_places=8,
                help_text="For a US call whose states are unknown. Empty: the higher of the other two.",
                max_digits=16,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(Decimal("0")),
                    django.core.validators.MaxValueValidator(Decimal("1000000")),
                ],
                verbose_name="indeterminate cost per minute",
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="intrastate_cost_per_minute",
            field=models.DecimalField(
                blank=True,
                decimal_places=8,
                help_text="For a US call within one state. The usual price is then for interstate calls.",
                max_digits=16,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(Decimal("0")),
                    django.core.validators.MaxValueValidator(Decimal("1000000")),
                ],
                verbose_name="intrastate cost per minute",
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="maximum_charge",
            field=models.DecimalField(
                blank=True,
                decimal_places=8,
                help_text="The most that a call costs, with its fee.",
                max_digits=16,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(Decimal("0")),
                    django.core.validators.MaxValueValidator(Decimal("1000000")),
                ],
                verbose_name="maximum charge",
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="minimum_charge",
            field=models.DecimalField(
                blank=True,
                decimal_places=8,
                help_text="The least that a charged call costs, with its fee.",
                max_digits=16,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(Decimal("0")),
                    django.core.validators.MaxValueValidator(Decimal("1000000")),
                ],
                verbose_name="minimum charge",
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="per_call",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="60/0: the cost per minute is the price of a whole call, however long.",
                verbose_name="price for each call",
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="pinned",
            field=models.BooleanField(
                db_default=False, default=False, help_text="A build of the deck leaves it as it is."
            ),
        ),
        migrations.AddField(
            model_name="tenantdeck",
            name="position",
            field=models.PositiveSmallIntegerField(
                db_default=1,
                default=1,
                help_text="The deck at 1 is tried first.",
                validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(10)],
            ),
        ),
        migrations.AlterField(
            model_name="tenantdeck",
            name="tenant",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="deck_stack",
                related_query_name="shared_deck",
                to="tenants.tenant",
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("indeterminate_cost_per_minute__gte", 0),
                    ("intrastate_cost_per_minute__gte", 0),
                    ("maximum_charge__gte", 0),
                    ("minimum_charge__gte", 0),
                ),
                name="rate_has_no_negative_term",
            ),
        ),
        migrations.AddConstraint(
            model_name="tenantdeck",
            constraint=models.UniqueConstraint(
                fields=("tenant", "deck"),
                name="deck_is_once_in_a_stack",
                violation_error_message="This tenant has that deck already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="tenantdeck",
            constraint=models.UniqueConstraint(
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                fields=("tenant", "position"),
                name="one_deck_at_each_position",
                violation_error_message="This tenant has a deck at that position already.",
            ),
        ),
        migrations.AddField(
            model_name="pricenotice",
            name="problem",
            field=models.TextField(blank=True, db_default="", default="", help_text="Why the last try failed."),
        ),
        migrations.AddField(
            model_name="rateimport",
            name="is_automatic",
            field=models.BooleanField(db_default=False, default=False, help_text="A build that nobody asked for."),
        ),
        migrations.AddField(
            model_name="rateimport",
            name="notice_zone",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Increases start at midnight in this zone. Empty: the server's, and only those that are held back.",
                max_length=64,
                validators=[billing_portal.validators.validate_time_zone],
            ),
        ),
        migrations.AddField(
            model_name="rateimport",
            name="recipe",
            field=models.JSONField(blank=True, help_text="For a build, which has no file: how it is made.", null=True),
        ),
        migrations.AddField(
            model_name="replacedrate",
            name="ended_at",
            field=models.DateTimeField(help_text="The end that the import gave it.", null=True),
        ),
        migrations.AlterField(
            model_name="pricenotice",
            name="state",
            field=models.CharField(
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
        migrations.CreateModel(
            name="DeckRecipe",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("settings", models.JSONField(help_text="The stored form of a rating.builds.recipes.Recipe.")),
                (
                    "sources_seen",
                    models.CharField(blank=True, help_text="Tells whether a new build is due.", max_length=100),
                ),
                (
                    "deck",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="recipe", to="rating.deck"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RatesContact",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("email", models.EmailField(max_length=254)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="rates_contacts", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AreaCode",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "code",
                    models.CharField(
                        max_length=3,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[2-9][0-9]{2}\\Z", "An area code is three digits from 200 to 999, such as 212."
                            )
                        ],
                        verbose_name="area code",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("AL", "Alabama"),
                            ("AK", "Alaska"),
                            ("AZ", "Arizona"),
                            ("AR", "Arkansas"),
                            ("CA", "California"),
                            ("CO", "Colorado"),
                            ("CT", "Connecticut"),
                            ("DE", "Delaware"),
                            ("DC", "District of Columbia"),
                            ("FL", "Florida"),
                            ("GA", "Georgia"),
                            ("HI", "Hawaii"),
                            ("ID", "Idaho"),
                            ("IL", "Illinois"),
                            ("IN", "Indiana"),
                            ("IA", "Iowa"),
                            ("KS", "Kansas"),
                            ("KY", "Kentucky"),
                            ("LA", "Louisiana"),
                            ("ME", "Maine"),
                            ("MD", "Maryland"),
                            ("MA", "Massachusetts"),
                            ("MI", "Michigan"),
                            ("MN", "Minnesota"),
                            ("MS", "Mississippi"),
                            ("MO", "Missouri"),
                            ("MT", "Montana"),
                            ("NE", "Nebraska"),
                            ("NV", "Nevada"),
                            ("NH", "New Hampshire"),
                            ("NJ", "New Jersey"),
                            ("NM", "New Mexico"),
                            ("NY", "New York"),
                            ("NC", "North Carolina"),
                            ("ND", "North Dakota"),
                            ("OH", "Ohio"),
                            ("OK", "Oklahoma"),
                            ("OR", "Oregon"),
                            ("PA", "Pennsylvania"),
                            ("RI", "Rhode Island"),
                            ("SC", "South Carolina"),
                            ("SD", "South Dakota"),
                            ("TN", "Tennessee"),
                            ("TX", "Texas"),
                            ("UT", "Utah"),
                            ("VT", "Vermont"),
                            ("VA", "Virginia"),
                            ("WA", "Washington"),
                            ("WV", "West Virginia"),
                            ("WI", "Wisconsin"),
                            ("WY", "Wyoming"),
                            ("AS", "American Samoa"),
                            ("GU", "Guam"),
                            ("MP", "Northern Mariana Islands"),
                            ("PR", "Puerto Rico"),
                            ("VI", "US Virgin Islands"),
                            ("AB", "Alberta"),
                            ("BC", "British Columbia"),
                            ("MB", "Manitoba"),
                            ("NB", "New Brunswick"),
                            ("NL", "Newfoundland and Labrador"),
                            ("NT", "Northwest Territories"),
                            ("NS", "Nova Scotia"),
                            ("NU", "Nunavut"),
                            ("ON", "Ontario"),
                            ("PE", "Prince Edward Island"),
                            ("QC", "Quebec"),
                            ("SK", "Saskatchewan"),
                            ("YT", "Yukon"),
                        ],
                        help_text="Empty: its numbers cannot be placed.",
                        max_length=2,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.RemoveConstraint(
            model_name="pricenotice",
            name="price_notice_is_sent_once",
        ),
        migrations.AddField(
            model_name="pricenotice",
            name="recall",
            field=models.PositiveIntegerField(
                db_default=0,
                default=0,
                help_text="From 1: says that some of the import's changes were cancelled by hand.",
            ),
        ),
        migrations.AddConstraint(
            model_name="pricenotice",
            constraint=models.UniqueConstraint(
                fields=("rate_import", "tenant", "is_withdrawal", "recall"), name="price_notice_is_sent_once"
            ),
        ),
        migrations.AddField(
            model_name="deck",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="decks",
                to="tenants.seller",
            ),
        ),
        migrations.AlterField(
            model_name="tenantdeck",
            name="tenant",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="deck_stack",
                to="tenants.tenant",
            ),
        ),
        # A table with checks still pending cannot be given its indexes, which Django makes last.
        migrations.RunSQL("SET CONSTRAINTS ALL IMMEDIATE", migrations.RunSQL.noop),
        migrations.RunPython(mark_builds_and_hand_edits, migrations.RunPython.noop),
    ]
