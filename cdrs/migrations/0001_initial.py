import django.contrib.postgres.fields
import django.contrib.postgres.validators
import django.core.validators
import django.db.models.deletion
import django.db.models.expressions
import django.db.models.functions.datetime
import django.db.models.functions.text
import django.utils.timezone
from django.db import migrations, models

import billing_portal.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("rating", "0001_initial"),
        ("tenants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="ColumnMapping",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("fingerprint", models.CharField(max_length=255, unique=True)),
                ("columns", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="CallImport",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("file", models.FileField(blank=True, max_length=255, upload_to="call-imports/")),
                ("options", models.JSONField(default=dict)),
                ("is_history", models.BooleanField(default=False)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("needs_answers", "Needs answers"),
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("following", "Following"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("undoing", "Being undone"),
                            ("undone", "Undone"),
                        ],
                        default="running",
                        max_length=20,
                    ),
                ),
                ("asked", models.JSONField(null=True)),
                ("error", models.TextField(blank=True)),
                ("report", models.JSONField(default=dict)),
                ("percent_read", models.PositiveSmallIntegerField(default=0)),
                ("first_call_id", models.BigIntegerField(null=True)),
                ("last_call_id", models.BigIntegerField(null=True)),
                ("undo_reason", models.CharField(blank=True, max_length=255)),
                ("created_by", models.CharField(max_length=300)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "tenant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="call_imports",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "verbose_name": "import",
            },
        ),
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
                            ("dismissed", "The operator chose not to bill this call."),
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
                    "call_import",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="cdrs.callimport",
                    ),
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
        migrations.CreateModel(
            name="Rerate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("started_from", models.DateTimeField(null=True)),
                ("started_before", models.DateTimeField(null=True)),
                ("prefix", models.CharField(blank=True, max_length=50)),
                ("reason", models.CharField(blank=True, max_length=255)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("previewing", "Previewing"),
                            ("previewed", "Previewed"),
                            ("applying", "Applying"),
                            ("applied", "Applied"),
                        ],
                        default="previewing",
                        max_length=20,
                    ),
                ),
                ("calls_checked", models.PositiveIntegerField(default=0)),
                ("calls_without_rate", models.PositiveIntegerField(default=0)),
                ("created_by", models.CharField(max_length=300)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "tenant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rerates",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "verbose_name": "re-rating",
            },
        ),
        migrations.CreateModel(
            name="Source",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.SlugField(
                        help_text="For import_cdrs --source, and its user name.", max_length=100, unique=True
                    ),
                ),
                (
                    "account_code_is_tenant",
                    models.BooleanField(default=False, verbose_name="an account code is a tenant's id or slug"),
                ),
                (
                    "finds_tenant_by_number",
                    models.BooleanField(default=True, verbose_name="find tenants by their assigned numbers"),
                ),
                (
                    "format",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("3cx", "3CX"),
                            ("asterisk-csv", "Asterisk Master.csv"),
                            ("asterisk-custom", "Asterisk cdr_custom"),
                            ("export", "Billing Portal export"),
                            ("cucm", "Cisco CUCM"),
                            ("freepbx", "FreePBX export"),
                            ("freeswitch-csv", "FreeSWITCH CSV"),
                            ("freeswitch-csv-asterisk", "FreeSWITCH CSV, asterisk template"),
                            ("freeswitch-json", "FreeSWITCH JSON"),
                            ("freeswitch-xml", "FreeSWITCH XML"),
                            ("kamailio-acc", "Kamailio acc"),
                            ("kamailio-acc-cdrs", "Kamailio acc_cdrs"),
                            ("table", "Other table"),
                            ("twilio", "Twilio call log"),
                        ],
                        max_length=50,
                    ),
                ),
                (
                    "timezone",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[billing_portal.validators.validate_time_zone],
                        verbose_name="time zone",
                    ),
                ),
                (
                    "date_order",
                    models.CharField(
                        blank=True, choices=[("day-first", "Day first"), ("month-first", "Month first")], max_length=20
                    ),
                ),
                (
                    "decimal_mark",
                    models.CharField(blank=True, choices=[(".", "A point"), (",", "A comma")], max_length=1),
                ),
                (
                    "duration_includes_ringing",
                    models.CharField(blank=True, choices=[("yes", "Yes"), ("no", "No")], max_length=3),
                ),
                (
                    "columns",
                    models.CharField(blank=True, help_text="Only for a table in no known format.", max_length=2000),
                ),
                (
                    "country",
                    models.CharField(
                        blank=True,
                        help_text="Where it dials from, if not each tenant's.",
                        max_length=2,
                        validators=[billing_portal.validators.validate_country],
                    ),
                ),
                (
                    "outside_line_prefix",
                    models.CharField(
                        blank=True,
                        help_text="Dialled to get a line, such as 9.",
                        max_length=5,
                        validators=[django.core.validators.RegexValidator("\\A[0-9]+\\Z", "Use digits only.")],
                    ),
                ),
                (
                    "area_code",
                    models.CharField(
                        blank=True,
                        help_text="Put before local numbers.",
                        max_length=8,
                        validators=[django.core.validators.RegexValidator("\\A[0-9]+\\Z", "Use digits only.")],
                        verbose_name="home area code",
                    ),
                ),
                (
                    "inbound_contexts",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=255),
                        blank=True,
                        default=list,
                        size=None,
                        validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
                    ),
                ),
                (
                    "inbound_trunks",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=255),
                        blank=True,
                        default=list,
                        size=None,
                        validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
                    ),
                ),
                (
                    "outbound_contexts",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=255),
                        blank=True,
                        default=list,
                        size=None,
                        validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
                    ),
                ),
                ("password_hash", models.CharField(blank=True, editable=False, max_length=64)),
                (
                    "silent_after_hours",
                    models.PositiveSmallIntegerField(
                        blank=True, help_text="An alert is raised when no call has come for this long.", null=True
                    ),
                ),
                ("last_heard_at", models.DateTimeField(editable=False, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "tenant",
                    models.ForeignKey(
                        blank=True,
                        help_text="Gets every call that finds no other tenant. Without one, such calls wait in the inbox.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="sources",
                        to="tenants.tenant",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="cdr",
            name="source",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="cdrs.source",
            ),
        ),
        migrations.AddField(
            model_name="callimport",
            name="source",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="imports", to="cdrs.source"
            ),
        ),
        migrations.CreateModel(
            name="SourceRule",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "clue",
                    models.CharField(
                        choices=[
                            ("account_code", "Account code"),
                            ("domain", "Domain"),
                            ("context", "Context"),
                            ("trunk", "Trunk"),
                            ("address", "Address"),
                        ],
                        max_length=20,
                    ),
                ),
                ("value", models.CharField(max_length=255)),
                (
                    "source",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rules",
                        to="cdrs.source",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="source_rules", to="tenants.tenant"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="WaitingRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("identity", models.CharField(db_collation="C", max_length=32, unique=True)),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("no_tenant", "No tenant"),
                            ("in_the_future", "In the future"),
                            ("too_long", "Over 24 hours long"),
                            ("unreadable", "Unreadable"),
                            ("conflict", "Differs from the stored call"),
                        ],
                        max_length=20,
                    ),
                ),
                ("clue", models.CharField(blank=True, max_length=20)),
                ("clue_value", models.CharField(blank=True, max_length=255)),
                ("from_switch", models.BooleanField(default=True)),
                ("line", models.PositiveIntegerField()),
                ("reason", models.TextField()),
                ("raw", models.TextField()),
                ("record", models.JSONField(null=True)),
                ("started_at", models.DateTimeField(null=True)),
                ("talk_seconds", models.PositiveIntegerField(default=0)),
                ("dismissed_at", models.DateTimeField(null=True)),
                ("is_separate_call", models.BooleanField(db_default=False, default=False)),
                ("created_at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                (
                    "call_import",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="waiting_rows",
                        to="cdrs.callimport",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="waiting_rows",
                        to="cdrs.source",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="waiting_rows",
                        to="tenants.tenant",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="RerateLine",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=16)),
                ("currency", models.CharField(max_length=3)),
                ("old_terms", models.JSONField(null=True)),
                ("new_terms", models.JSONField(null=True)),
                ("was_unrated", models.BooleanField(default=False)),
                ("calls", models.PositiveIntegerField(default=0)),
                ("old_cost", models.DecimalField(decimal_places=6, default=0, max_digits=24)),
                ("difference", models.DecimalField(decimal_places=6, default=0, max_digits=24)),
                ("is_left_out", models.BooleanField(default=False)),
                (
                    "rerate",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="cdrs.rerate",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("rerate", "key"), name="rerate_lists_a_change_once")],
            },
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
        migrations.AddConstraint(
            model_name="sourcerule",
            constraint=models.UniqueConstraint(
                models.F("source"),
                models.F("clue"),
                django.db.models.functions.text.Lower("value"),
                name="clue_names_one_tenant",
            ),
        ),
    ]
