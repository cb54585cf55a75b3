import re
from typing import Any

import django.contrib.postgres.fields
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

THE_OPERATOR = """
    INSERT INTO tenants_seller (name, created_at, updated_at)
    VALUES (coalesce((SELECT name FROM tenants_branding WHERE id = 1), 'Billing Portal'), now(), now())
"""
# The audit log knows who issued the keys that exist.
ISSUERS_FROM_THE_AUDIT_LOG = """
    UPDATE tenants_apikey AS key
    SET issuer_email = entry.actor, issuer_id = issuer.id,
        is_from_operator = coalesce(issuer.role IN ('admin', 'viewer'), true)
    FROM tenants_auditentry AS entry
    LEFT JOIN tenants_user AS issuer ON issuer.email = entry.actor AND issuer.created_at <= entry.created_at
    WHERE entry.object_type = 'apikey' AND entry.action = 'created' AND entry.object_id = key.id
        AND entry.actor ~ '^[^ ]+@[^ ]+$'
"""


def give_reasons(apps: Any, schema_editor: Any) -> None:
    """A suspension is for fraud if an alert made it, which the audit log tells, and otherwise by hand."""
    log = apps.get_model("tenants", "AuditEntry").objects.filter(object_type="tenant", after__status="suspended")
    suspendings = log.exclude(before__isnull=False, before__status="suspended").order_by("-id")
    for tenant in apps.get_model("tenants", "Tenant").objects.filter(status__iexact="suspended"):
        entry = suspendings.filter(tenant_id=tenant.pk).first()
        apps.get_model("tenants", "Suspension").objects.create(
            tenant=tenant,
            reason="fraud" if entry and re.fullmatch(r"alert \d+", entry.actor) else "by_hand",
            created_at=entry.created_at if entry else tenant.updated_at,
        )


class Migration(migrations.Migration):
    dependencies = [
        ("tenants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Seller",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100, unique=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "wholesale_tenant",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reseller",
                        to="tenants.tenant",
                    ),
                ),
            ],
        ),
        migrations.RunSQL(THE_OPERATOR, migrations.RunSQL.noop),
        migrations.AddField(
            model_name="apikey",
            name="is_from_operator",
            field=models.BooleanField(db_default=True, default=True, editable=False),
        ),
        migrations.AddField(
            model_name="apikey",
            name="issuer",
            field=models.ForeignKey(
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="issued_keys",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="apikey",
            name="issuer_email",
            field=models.CharField(blank=True, db_default="", default="", editable=False, max_length=254),
        ),
        migrations.AddField(
            model_name="user",
            name="email_problem",
            field=models.TextField(blank=True, db_default="", default="", editable=False),
        ),
        migrations.AddField(
            model_name="user",
            name="link_epoch",
            field=models.PositiveIntegerField(db_default=0, default=0, editable=False),
        ),
        migrations.AddField(
            model_name="tenant",
            name="seller",
            field=models.ForeignKey(
                db_default=1,
                default=1,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="tenants",
                to="tenants.seller",
            ),
        ),
        migrations.AddConstraint(
            model_name="seller",
            constraint=models.CheckConstraint(
                condition=models.Q(models.Q(("id", 1), _negated=True), ("wholesale_tenant", None), _connector="OR"),
                name="operator_is_no_reseller",
            ),
        ),
        migrations.CreateModel(
            name="Suspension",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "reason",
                    models.CharField(
                        choices=[("by_hand", "By hand"), ("fraud", "Suspected fraud"), ("debt", "Unpaid invoices")],
                        max_length=10,
                    ),
                ),
                (
                    "made_by",
                    models.CharField(
                        choices=[("operator", "The operator"), ("reseller", "The reseller")],
                        default="operator",
                        max_length=10,
                    ),
                ),
                ("former_status", models.CharField(default="active", max_length=50)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "tenant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="suspensions", to="tenants.tenant"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("tenant", "reason", "made_by"), name="tenant_is_suspended_once_for_a_reason"
                    )
                ],
            },
        ),
        migrations.AddField(
            model_name="branding",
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
            model_name="seller",
            name="domain",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Where its customers sign in, such as billing.example.com. Links in its emails lead there.",
                max_length=253,
            ),
        ),
        migrations.AddField(
            model_name="seller",
            name="sender_address",
            field=models.EmailField(
                blank=True,
                db_default="",
                default="",
                help_text="Its emails come from here. If empty, from billing@ its domain.",
                max_length=254,
            ),
        ),
        migrations.AddConstraint(
            model_name="seller",
            constraint=models.UniqueConstraint(
                condition=models.Q(("domain", ""), _negated=True), fields=("domain",), name="domain_has_one_seller"
            ),
        ),
        migrations.AddField(
            model_name="apikey",
            name="seller",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="keys",
                to="tenants.seller",
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="seller",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="users",
                to="tenants.seller",
            ),
        ),
        migrations.AlterField(
            model_name="user",
            name="role",
            field=models.CharField(
                choices=[
                    ("admin", "Operator admin"),
                    ("viewer", "Operator viewer"),
                    ("billing_clerk", "Billing clerk"),
                    ("support", "Support"),
                    ("seller_admin", "Reseller admin"),
                    ("seller_viewer", "Reseller viewer"),
                    ("partner", "Partner"),
                    ("tenant", "Tenant user"),
                    ("tenant_admin", "Tenant admin"),
                ],
                max_length=20,
            ),
        ),
        migrations.AddConstraint(
            model_name="apikey",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("seller__isnull", True),
                    models.Q(
                        ("partner__isnull", True),
                        ("tenant__isnull", True),
                        models.Q(
                            ("scopes__overlap", ["calls:read_cost", "metrics:read", "calls:write"]), _negated=True
                        ),
                    ),
                    _connector="OR",
                ),
                name="resellers_key_is_its_alone_and_sends_no_calls",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role__in", ("seller_admin", "seller_viewer")), ("seller__isnull", False)),
                    models.Q(
                        models.Q(("role__in", ("seller_admin", "seller_viewer")), _negated=True),
                        ("seller__isnull", True),
                    ),
                    _connector="OR",
                ),
                name="only_a_resellers_user_has_a_seller",
                violation_error_message="A reseller's user needs a reseller, and no other role may have one.",
            ),
        ),
        migrations.AlterField(
            model_name="signinpolicy",
            name="two_factor",
            field=models.CharField(
                choices=[
                    ("optional", "Nobody: each user chooses"),
                    ("operators", "The operator's own staff"),
                    ("everyone", "Everyone"),
                ],
                default="optional",
                max_length=10,
                verbose_name="Require two-factor sign-in of",
            ),
        ),
        migrations.AddField(
            model_name="tenant",
            name="closes_at",
            field=models.DateTimeField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="tenant",
            name="last_day",
            field=models.DateField(editable=False, null=True),
        ),
        migrations.RemoveConstraint(
            model_name="user",
            name="only_a_tenant_user_has_a_tenant",
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role__in", ("tenant_admin", "tenant")), ("tenant__isnull", False)),
                    models.Q(
                        models.Q(("role__in", ("tenant_admin", "tenant")), _negated=True), ("tenant__isnull", True)
                    ),
                    _connector="OR",
                ),
                name="only_a_tenant_user_has_a_tenant",
                violation_error_message="A tenant user needs a tenant, and no other role may have one.",
            ),
        ),
        migrations.AlterField(
            model_name="apikey",
            name="scopes",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(
                    choices=[
                        ("customers:read", "Read tenants, their extensions and users, and partners"),
                        ("customers:write", "Take on, change, suspend and close customers"),
                        ("rates:read", "Read rates and decks"),
                        ("rates:write", "Change rates and decks"),
                        ("billing:read", "Read balances, ledger entries, plans, products and numbers"),
                        ("billing:write", "Top up, charge, and sell plans, products and numbers"),
                        ("invoices:read", "Read invoices and payments"),
                        ("invoices:write", "Close months, issue and credit invoices, and record payments"),
                        ("calls:read", "Read calls and reports"),
                        ("calls:read_cost", "Read buy cost and margin"),
                        ("calls:write", "Authorise and send calls and usage"),
                        ("calls:manage", "Re-rate calls, and change sources, the inbox and alert rules"),
                        ("events:read", "Read events and alerts"),
                        ("events:write", "Have events sent to webhook endpoints"),
                        ("metrics:read", "Read metrics"),
                    ],
                    max_length=30,
                ),
                size=None,
            ),
        ),
        migrations.CreateModel(
            name="KeptRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=64, unique=True)),
                ("fingerprint", models.CharField(max_length=64)),
                ("has_written", models.BooleanField(default=False)),
                ("sealed_reply", models.BinaryField(null=True)),
                ("created_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
            ],
        ),
        migrations.AddField(
            model_name="apikey",
            name="addresses",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(max_length=50), blank=True, db_default=[], default=list, size=None
            ),
        ),
        migrations.AddField(
            model_name="tenant",
            name="external_id",
            field=models.CharField(blank=True, help_text="Its id in your CRM.", max_length=255, null=True),
        ),
        migrations.AddConstraint(
            model_name="tenant",
            constraint=models.UniqueConstraint(
                models.F("external_id"),
                models.F("seller"),
                condition=models.Q(("external_id__isnull", False)),
                name="external_id_names_one_tenant_of_a_seller",
            ),
        ),
        # A table with checks still pending cannot be given its indexes, which Django makes last.
        migrations.RunSQL("SET CONSTRAINTS ALL IMMEDIATE", migrations.RunSQL.noop),
        migrations.RunSQL(ISSUERS_FROM_THE_AUDIT_LOG, migrations.RunSQL.noop),
        migrations.RunPython(give_reasons, migrations.RunPython.noop),
    ]
