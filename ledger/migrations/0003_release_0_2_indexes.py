"""Every step can be taken again, since a run that is cut short starts this migration from its top."""

from django.db import migrations, models

from billing_portal.database.indexes import AddIndexOnce, AddUniqueIndexOnce


class Migration(migrations.Migration):
    atomic = False

    dependencies = [
        ("ledger", "0002_release_0_2"),
    ]

    operations = [
        AddIndexOnce(
            model_name="entry",
            index=models.Index(
                condition=models.Q(
                    (
                        "kind__in",
                        [
                            "opening",
                            "paddle_purchase",
                            "paddle_refund",
                            "paddle_subscription",
                            "payment",
                            "top_up",
                            "top_up_reversal",
                            "write_off",
                        ],
                    )
                ),
                fields=["tenant"],
                name="entry_of_money_or_write_off",
            ),
        ),
        AddIndexOnce(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("kind__in", ["plan_fee", "allowance"])),
                fields=["started_at", "tenant"],
                name="entry_opening_a_plan_month",
            ),
        ),
        AddIndexOnce(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("kind", "credit_note")),
                fields=["source_id", "sequence"],
                name="entry_by_credit_note",
            ),
        ),
        AddIndexOnce(
            model_name="entry",
            index=models.Index(
                condition=models.Q(
                    ("call_id__isnull", False),
                    models.Q(
                        models.Q(("kind", "call"), _negated=True),
                        ("covered_credit__gt", 0),
                        ("allowance_credit__lt", 0),
                        _connector="OR",
                    ),
                ),
                fields=["call_id"],
                name="entry_relieving_a_call",
            ),
        ),
        AddIndexOnce(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("kind", "credit_promise")), fields=["tenant"], name="entry_of_promise"
            ),
        ),
        AddIndexOnce(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("kind", "call"), _negated=True),
                fields=["tenant", "sequence"],
                name="entry_other_than_a_call",
            ),
        ),
        AddUniqueIndexOnce(
            model_name="entry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("call_id__isnull", False), ("kind", "call")),
                fields=("call_id", "tenant"),
                name="call_has_one_usage_entry_in_an_account",
            ),
        ),
        migrations.RemoveConstraint(
            model_name="entry",
            name="call_has_one_usage_entry",
        ),
        # Release 0.1.0's index of money lacks the kinds added since.
        migrations.RunSQL("DROP INDEX CONCURRENTLY IF EXISTS public.entry_of_money", migrations.RunSQL.noop),
    ]
