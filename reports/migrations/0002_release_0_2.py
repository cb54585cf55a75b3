import django.contrib.postgres.fields
import django.contrib.postgres.validators
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
from django.db import migrations, models

import billing_portal.stored_secrets
import billing_portal.validators
import reports.models.feeds


class Migration(migrations.Migration):
    dependencies = [
        ("cdrs", "0002_release_0_2"),
        ("rating", "0002_release_0_2"),
        ("reports", "0001_initial"),
        ("tenants", "0002_release_0_2"),
    ]

    operations = [
        migrations.CreateModel(
            name="FoldedAccount",
            fields=[
                ("tenant_id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("sequence", models.BigIntegerField()),
            ],
        ),
        migrations.AddField(
            model_name="operatorrollup",
            name="other_revenue",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="operatorrollup",
            name="received",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="operatorrollup",
            name="relief",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="operatorrollup",
            name="rentals",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="rollupchange",
            name="buy_jurisdiction",
            field=models.TextField(null=True),
        ),
        migrations.AddField(
            model_name="rollupchange",
            name="call_id",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="rollupchange",
            name="jurisdiction",
            field=models.TextField(null=True),
        ),
        migrations.AddField(
            model_name="tenantrollup",
            name="other_revenue",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="tenantrollup",
            name="received",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="tenantrollup",
            name="relief",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="tenantrollup",
            name="rentals",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AlterField(
            model_name="operatorrollup",
            name="grain",
            field=models.TextField(
                choices=[
                    ("total", "Total"),
                    ("route", "Route"),
                    ("outcome", "Outcome"),
                    ("hour", "Hour"),
                    ("extension", "Extension"),
                    ("tenant", "Tenant"),
                    ("jurisdiction", "Jurisdiction"),
                    ("buy_jurisdiction", "Buy Jurisdiction"),
                ],
                db_collation="C",
            ),
        ),
        migrations.AlterField(
            model_name="tenantrollup",
            name="grain",
            field=models.TextField(
                choices=[
                    ("total", "Total"),
                    ("route", "Route"),
                    ("outcome", "Outcome"),
                    ("hour", "Hour"),
                    ("extension", "Extension"),
                    ("tenant", "Tenant"),
                    ("jurisdiction", "Jurisdiction"),
                    ("buy_jurisdiction", "Buy Jurisdiction"),
                ],
                db_collation="C",
            ),
        ),
        migrations.CreateModel(
            name="LeakWatch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("last_call_id", models.BigIntegerField(default=0)),
                ("checked_at", models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="PostponedCall",
            fields=[
                (
                    "call",
                    models.OneToOneField(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="cdrs.cdr",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Leak",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("sold_for_nothing", "Sold for nothing"),
                            ("billed_twice", "Billed twice"),
                            ("long_call", "Over 4 hours long"),
                            ("impossible_length", "Number of an impossible length"),
                            ("priced_differently", "Priced differently today"),
                            ("never_connected", "Billed, but reached no carrier"),
                            ("billed_short", "Transferred, and billed short"),
                            ("billed_nowhere", "Given back, and now not billed at all"),
                        ],
                        max_length=20,
                    ),
                ),
                ("group", models.CharField(blank=True, max_length=40)),
                (
                    "status",
                    models.CharField(
                        choices=[("open", "Open"), ("accepted", "Accepted"), ("repaired", "Repaired")],
                        default="open",
                        max_length=10,
                    ),
                ),
                ("call_count", models.PositiveIntegerField(default=0)),
                ("unvalued_count", models.PositiveIntegerField(default=0)),
                ("undercharged", models.DecimalField(decimal_places=6, default=0, max_digits=24)),
                ("overcharged", models.DecimalField(decimal_places=6, default=0, max_digits=24)),
                ("found_at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                ("closed_at", models.DateTimeField(null=True)),
                ("closed_by", models.CharField(blank=True, max_length=300)),
                ("note", models.CharField(blank=True, max_length=255)),
                (
                    "rerate",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="cdrs.rerate"
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="leaks", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "verbose_name": "finding",
            },
        ),
        migrations.CreateModel(
            name="LeakCall",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kind", models.CharField(max_length=20)),
                ("charged", models.DecimalField(decimal_places=6, max_digits=18)),
                ("difference", models.DecimalField(decimal_places=6, max_digits=18, null=True)),
                ("true_seconds", models.PositiveIntegerField(null=True)),
                (
                    "call",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="cdrs.cdr",
                    ),
                ),
                (
                    "leak",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="calls", to="reports.leak"
                    ),
                ),
                (
                    "other",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="cdrs.cdr",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="leak",
            index=models.Index(
                condition=models.Q(("status", "open")), fields=["tenant", "kind", "group"], name="open_leak"
            ),
        ),
        migrations.AddConstraint(
            model_name="leakcall",
            constraint=models.UniqueConstraint(fields=("call", "kind"), name="leak_is_found_once"),
        ),
        migrations.RemoveConstraint(
            model_name="alert",
            name="episode_has_one_alert",
        ),
        migrations.RemoveConstraint(
            model_name="alertrule",
            name="one_alert_rule_of_a_kind",
        ),
        migrations.AddField(
            model_name="alert",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="alertrecipient",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="alertrule",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="tenants.seller",
            ),
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ended_at", None)),
                fields=("kind", "subject", "seller"),
                name="episode_has_one_alert",
            ),
        ),
        migrations.AddConstraint(
            model_name="alertrule",
            constraint=models.UniqueConstraint(
                fields=("kind", "tenant", "seller"), name="one_alert_rule_of_a_kind", nulls_distinct=False
            ),
        ),
        migrations.AddField(
            model_name="operatorrollup",
            name="call_discounts",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.AddField(
            model_name="tenantrollup",
            name="call_discounts",
            field=models.DecimalField(db_default=0, decimal_places=6, max_digits=28),
        ),
        migrations.CreateModel(
            name="SupplierFeed",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "fetch_password",
                    billing_portal.stored_secrets.SecretField(
                        blank=True,
                        default="",
                        help_text="Give it again when the user, the host or the port changes.",
                        verbose_name="password",
                    ),
                ),
                (
                    "fetch_key",
                    billing_portal.stored_secrets.SecretField(
                        blank=True,
                        default="",
                        help_text="For SFTP. If it has a passphrase, give that as the password.",
                        verbose_name="private key",
                    ),
                ),
                (
                    "fetch_host_key",
                    models.CharField(
                        blank=True,
                        db_default="",
                        default="",
                        help_text="For SFTP: the server's fingerprint. Leave it empty, and a test of the connection shows it.",
                        max_length=100,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A([a-z0-9-]+ )?SHA256:[A-Za-z0-9+/]{43}\\Z",
                                "Give it as ssh-keygen -l prints it: SHA256: and 43 characters.",
                            )
                        ],
                        verbose_name="host key",
                    ),
                ),
                ("fetch_is_trusted", models.BooleanField(db_default=True, default=True, editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[("decks", "Decks by email"), ("bills", "Bills from a folder")], max_length=10
                    ),
                ),
                (
                    "fetch_url",
                    models.CharField(
                        help_text="For decks, like imaps://rates@example.com@mail.example.com/INBOX. For bills, like sftp://billing@carrier.example/bills/*.csv or file:///srv/bills.",
                        max_length=2000,
                        verbose_name="address",
                    ),
                ),
                (
                    "fetch_since",
                    models.DateTimeField(
                        blank=True,
                        default=reports.models.feeds.a_week_ago,
                        help_text="Older mail or files are left.",
                        null=True,
                        verbose_name="since",
                    ),
                ),
                (
                    "fetch_every_minutes",
                    models.PositiveSmallIntegerField(
                        default=15,
                        help_text="With 0, it is fetched only by hand.",
                        validators=[django.core.validators.MaxValueValidator(1440)],
                        verbose_name="minutes between fetches",
                    ),
                ),
                (
                    "senders",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
                            max_length=254,
                            validators=[
                                django.core.validators.RegexValidator(
                                    "\\A[A-Za-z0-9._%+'=-]*@[A-Za-z0-9-]+(\\.[A-Za-z0-9-]+)+\\Z",
                                    "Write a sender like rates@carrier.example, or @carrier.example for anyone there.",
                                )
                            ],
                        ),
                        blank=True,
                        default=list,
                        help_text="Whose mail holds its decks, such as rates@carrier.example, or @carrier.example for anyone there.",
                        size=None,
                        validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(20)],
                    ),
                ),
                (
                    "timezone",
                    models.CharField(
                        blank=True,
                        help_text="Of the times in its bills.",
                        max_length=100,
                        validators=[billing_portal.validators.validate_time_zone],
                        verbose_name="time zone",
                    ),
                ),
                (
                    "country",
                    models.CharField(
                        blank=True,
                        help_text="Such as GB, if bills have national numbers.",
                        max_length=2,
                        validators=[billing_portal.validators.validate_country],
                    ),
                ),
                (
                    "supplier",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="feeds", to="rating.supplier"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="FeedState",
            fields=[
                ("position", models.JSONField(default=dict)),
                ("tried_at", models.DateTimeField(null=True)),
                ("succeeded_at", models.DateTimeField(null=True)),
                ("newest_at", models.DateTimeField(null=True)),
                ("error", models.TextField(blank=True)),
                ("failing_since", models.DateTimeField(null=True)),
                ("warnings", models.JSONField(default=list)),
                (
                    "feed",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="state",
                        serialize=False,
                        to="reports.supplierfeed",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="FeedFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("stamp", models.CharField(blank=True, max_length=60)),
                ("digest", models.CharField(blank=True, max_length=64)),
                ("waiting_stamp", models.CharField(blank=True, max_length=60)),
                ("unchanged_since", models.DateTimeField(null=True)),
                ("waiting_since", models.DateTimeField(null=True)),
                ("problem", models.TextField(blank=True)),
                ("taken_at", models.DateTimeField(null=True)),
                ("sender", models.CharField(blank=True, max_length=254)),
                (
                    "bill",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="feed_files",
                        to="reports.reconciliation",
                    ),
                ),
                (
                    "rate_import",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="attachment",
                        to="rating.rateimport",
                    ),
                ),
                (
                    "feed",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="files", to="reports.supplierfeed"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
    ]
