import django.contrib.postgres.fields
import django.contrib.postgres.validators
import django.core.serializers.json
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
from django.db import migrations, models

import billing_portal.stored_secrets
import cdrs.models.sources


class Migration(migrations.Migration):
    dependencies = [
        ("cdrs", "0001_initial"),
        ("ledger", "0002_release_0_2"),
        ("rating", "0002_release_0_2"),
        ("tenants", "0002_release_0_2"),
    ]

    operations = [
        migrations.AddField(
            model_name="source",
            name="tech_prefixes",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(
                    max_length=255,
                    validators=[
                        django.core.validators.RegexValidator(
                            "\\A[0-9#*]{1,20}\\Z",
                            "A tech prefix is up to 20 digits, perhaps with # or *, such as 1010288 or 7701#.",
                        )
                    ],
                ),
                blank=True,
                db_default=[],
                default=list,
                help_text="Dropped from the front of the number that was dialled.",
                size=None,
                validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="trunks",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(max_length=255),
                blank=True,
                db_default=[],
                default=list,
                help_text="Its lines to carriers. If empty, they are worked out from each file.",
                size=None,
                validators=[django.contrib.postgres.validators.ArrayMaxLengthValidator(1000)],
            ),
        ),
        migrations.AlterField(
            model_name="sourcerule",
            name="clue",
            field=models.CharField(
                choices=[
                    ("account_code", "Account code"),
                    ("tech_prefix", "Tech prefix"),
                    ("domain", "Domain"),
                    ("context", "Context"),
                    ("trunk", "Trunk"),
                    ("address", "Address"),
                ],
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="direction",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="If all its calls go one way: inbound or outbound. Or what a column means: T=inbound,X=outbound.",
                max_length=2000,
                validators=[cdrs.models.sources.validate_direction],
            ),
        ),
        migrations.AddField(
            model_name="callimport",
            name="columns",
            field=models.TextField(blank=True, db_default="", default=""),
        ),
        migrations.AddField(
            model_name="callimport",
            name="fingerprint",
            field=models.CharField(blank=True, db_default="", default="", max_length=255),
        ),
        migrations.AddField(
            model_name="callimport",
            name="lists_its_duplicates",
            field=models.BooleanField(db_default=False, default=True),
        ),
        migrations.AddField(
            model_name="callimport",
            name="preview",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="callimport",
            name="undo_report",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="columnmapping",
            name="headers",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="columnmapping",
            name="name",
            field=models.CharField(blank=True, db_default="", default="", max_length=255),
        ),
        migrations.AddField(
            model_name="rerate",
            name="call_ids",
            field=django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), null=True, size=None),
        ),
        migrations.AddField(
            model_name="rerate",
            name="calls_approved",
            field=models.PositiveIntegerField(null=True),
        ),
        migrations.AlterField(
            model_name="callimport",
            name="status",
            field=models.CharField(
                choices=[
                    ("needs_answers", "Needs answers"),
                    ("previewing", "Being checked"),
                    ("previewed", "Not booked yet"),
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
        migrations.CreateModel(
            name="AlsoHeld",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_call_id", models.BigIntegerField()),
                ("last_call_id", models.BigIntegerField(db_index=True)),
                ("spans", models.JSONField()),
                (
                    "call_import",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="cdrs.callimport"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SpareRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reading", models.CharField(db_collation="C", max_length=32, unique=True)),
                (
                    "import_ids",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                ("identity", models.CharField(db_collation="C", db_index=True, max_length=32)),
                ("uuid", models.CharField(db_collation="C", db_index=True, max_length=255)),
                ("started_at", models.DateTimeField(null=True)),
                ("rest", models.JSONField(encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ("created_at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                (
                    "source",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="spare_rows",
                        to="cdrs.source",
                    ),
                ),
                (
                    "tenant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="spare_rows",
                        to="tenants.tenant",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="CorrectedTalk",
            fields=[
                (
                    "call",
                    models.OneToOneField(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        related_name="corrected_talk",
                        serialize=False,
                        to="cdrs.cdr",
                    ),
                ),
                ("seconds", models.PositiveIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="InboxTally",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_stored", models.BooleanField()),
                ("is_dismissed", models.BooleanField()),
                ("cause", models.TextField(null=True)),
                ("tenant_id", models.BigIntegerField(null=True)),
                ("source_id", models.BigIntegerField(null=True)),
                ("prefix", models.TextField(null=True)),
                ("clue", models.TextField()),
                ("clue_value", models.TextField()),
                ("count", models.BigIntegerField()),
                ("seconds", models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="AccountChange",
            fields=[
                (
                    "tenant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="tenants.tenant",
                    ),
                ),
                ("limits", models.JSONField(default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ("opening_balance", models.DecimalField(decimal_places=6, max_digits=18, null=True)),
                ("first_month", models.DateField(null=True)),
                ("created_by", models.TextField(blank=True)),
                (
                    "plan",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="ledger.plan"
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="columnmapping",
            name="is_in_doubt",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="rerate",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="tenants.seller",
            ),
        ),
        migrations.CreateModel(
            name="WholesaleAdjustment",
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
                        related_name="wholesale_adjustments",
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
        migrations.AlterField(
            model_name="source",
            name="format",
            field=models.CharField(
                blank=True,
                choices=[
                    ("3cx", "3CX"),
                    ("3cx-cdroutput", "3CX v20 cdroutput"),
                    ("asterisk-csv", "Asterisk Master.csv"),
                    ("asterisk-custom", "Asterisk cdr_custom"),
                    ("cucm", "Cisco CUCM"),
                    ("freepbx", "FreePBX export"),
                    ("freeswitch-csv", "FreeSWITCH CSV"),
                    ("freeswitch-csv-asterisk", "FreeSWITCH CSV, asterisk template"),
                    ("freeswitch-json", "FreeSWITCH JSON"),
                    ("freeswitch-xml", "FreeSWITCH XML"),
                    ("fusionpbx", "FusionPBX v_xml_cdr"),
                    ("kamailio-acc", "Kamailio acc"),
                    ("kamailio-acc-cdrs", "Kamailio acc_cdrs"),
                    ("table", "Other table"),
                    ("export", "This portal's own export"),
                    ("twilio", "Twilio call log"),
                ],
                max_length=50,
            ),
        ),
        migrations.CreateModel(
            name="AccountAddition",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "what",
                    models.CharField(
                        choices=[("deck", "Deck"), ("item", "Item"), ("invoice", "Invoice")], max_length=10
                    ),
                ),
                ("line", models.PositiveIntegerField()),
                ("values", models.JSONField(encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ("created_by", models.TextField(blank=True)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="tenants.tenant"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FetchState",
            fields=[
                (
                    "source",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="fetch_state",
                        serialize=False,
                        to="cdrs.source",
                    ),
                ),
                ("position", models.JSONField(default=dict)),
                ("tried_at", models.DateTimeField(null=True)),
                ("succeeded_at", models.DateTimeField(null=True)),
                ("newest_at", models.DateTimeField(null=True)),
                ("error", models.TextField(blank=True)),
                ("failing_since", models.DateTimeField(null=True)),
                ("warnings", models.JSONField(default=list)),
            ],
        ),
        migrations.AddField(
            model_name="source",
            name="fetch_every_minutes",
            field=models.PositiveSmallIntegerField(
                db_default=5,
                default=5,
                help_text="With 0, it is fetched only by hand.",
                validators=[django.core.validators.MaxValueValidator(1440)],
                verbose_name="minutes between fetches",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="fetch_is_trusted",
            field=models.BooleanField(db_default=True, default=True, editable=False),
        ),
        migrations.AddField(
            model_name="source",
            name="fetch_password",
            field=billing_portal.stored_secrets.SecretField(
                blank=True,
                default="",
                help_text="Give it again when the user, the host or the port changes.",
                verbose_name="password",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="fetch_since",
            field=models.DateTimeField(
                blank=True,
                help_text="If empty, every call that is there is fetched and billed.",
                null=True,
                verbose_name="calls since",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="fetch_table",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Such as cdr, acc or v_xml_cdr.",
                max_length=130,
                verbose_name="table",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="fetch_url",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Such as mysql://billing@pbx.example.com/asteriskcdrdb, sftp://billing@pbx.example.com/cdr/*.csv or file:///srv/cdr. A password in it is moved to its own field.",
                max_length=2000,
                verbose_name="address",
            ),
        ),
        migrations.CreateModel(
            name="FetchedImport",
            fields=[
                (
                    "call_import",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="fetched",
                        serialize=False,
                        to="cdrs.callimport",
                    ),
                ),
                ("position", models.JSONField()),
                (
                    "source",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="fetched_imports", to="cdrs.source"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FetchedRows",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("since", models.DateTimeField()),
                ("before", models.DateTimeField()),
                ("digests", models.BinaryField()),
                (
                    "fetched_import",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="rows", to="cdrs.fetchedimport"
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "fetched rows",
            },
        ),
        migrations.AddField(
            model_name="source",
            name="fetch_host_key",
            field=models.CharField(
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
        migrations.AddField(
            model_name="source",
            name="fetch_key",
            field=billing_portal.stored_secrets.SecretField(
                blank=True,
                default="",
                help_text="For SFTP. If it has a passphrase, give that as the password.",
                verbose_name="private key",
            ),
        ),
        migrations.CreateModel(
            name="FetchedFile",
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
                (
                    "fetched_import",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="files",
                        to="cdrs.fetchedimport",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="fetched_files",
                        to="cdrs.source",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("source", "name"), name="fetched_file_is_noted_once")],
            },
        ),
        migrations.AlterField(
            model_name="cdr",
            name="unrated_reason",
            field=models.CharField(
                choices=[
                    ("no_rate", "No rate matches this number."),
                    ("blocked", "Calls to this prefix are blocked."),
                    ("local_number", "This is a local number without its area code."),
                    ("not_a_number", "The destination is not a phone number."),
                    ("no_inbound_rate", "Calls to this number are chargeable, but no inbound rate matches."),
                    ("no_short_code_rate", "This short number left by a trunk, and no short-code rate matches."),
                    ("too_many_digits", "This has over 15 digits, which no phone number has."),
                    ("dismissed", "The operator chose not to bill this call."),
                ],
                editable=False,
                max_length=20,
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="cdr",
            name="as_written",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="channels",
            field=models.TextField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="leg_of",
            field=models.CharField(db_collation="C", editable=False, max_length=255, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="lrn",
            field=models.CharField(blank=True, max_length=50, null=True, verbose_name="LRN"),
        ),
        migrations.AddField(
            model_name="cdr",
            name="route",
            field=models.CharField(editable=False, max_length=10, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_bill_seconds",
            field=models.IntegerField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_correction",
            field=models.DecimalField(decimal_places=6, editable=False, max_digits=18, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_cost",
            field=models.DecimalField(decimal_places=6, editable=False, max_digits=18, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_tenant",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="tenants.tenant",
            ),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_terms",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="cdr",
            name="wholesale_unrated_reason",
            field=models.CharField(
                choices=[
                    ("no_rate", "No rate matches this number."),
                    ("blocked", "Calls to this prefix are blocked."),
                    ("local_number", "This is a local number without its area code."),
                    ("not_a_number", "The destination is not a phone number."),
                    ("no_inbound_rate", "Calls to this number are chargeable, but no inbound rate matches."),
                    ("no_short_code_rate", "This short number left by a trunk, and no short-code rate matches."),
                    ("too_many_digits", "This has over 15 digits, which no phone number has."),
                    ("dismissed", "The operator chose not to bill this call."),
                ],
                editable=False,
                max_length=20,
                null=True,
            ),
        ),
    ]
