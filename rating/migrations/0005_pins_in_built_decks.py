"""Marks the builds made before there were recipes, and pins what was set by hand in their decks since."""

from typing import Any

from django.db import migrations
from django.db.models import Max, Q


def mark_builds_and_hand_edits(apps: Any, schema_editor: Any) -> None:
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
    dependencies = [("rating", "0004_recipes_and_contacts"), ("tenants", "0001_initial")]

    operations = [migrations.RunPython(mark_builds_and_hand_edits, migrations.RunPython.noop)]
