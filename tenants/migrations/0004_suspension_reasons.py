import re
from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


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
        ("tenants", "0003_sellers"),
    ]

    operations = [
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
        migrations.RunPython(give_reasons, migrations.RunPython.noop),
    ]
