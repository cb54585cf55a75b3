"""Short ways to build a deck and to make a call."""

from dataclasses import fields
from decimal import Decimal

from django.utils import timezone

from cdrs.models import Cdr
from rating.builds.building import start_build
from rating.builds.recipes import Recipe
from rating.imports.uploads import apply_import
from tests.rating.prices import utc

DATED = "Prefix,Destination,Rate,Effective Date"
NEW_YEAR = utc(2027, 1, 1)


def build(deck, *suppliers, **settings):
    """With a markup of 50%, and applied."""
    settings = {"markup_percent": Decimal(50)} | settings
    recipe = Recipe(
        suppliers, **{each.name: settings.pop(each.name) for each in fields(Recipe) if each.name in settings}
    )
    run = apply_import(start_build(deck, recipe, **settings))
    assert run.state == "applied", run.error
    return run


def buy_call(tenant, prefix, trunk, seconds=60):
    return Cdr.objects.create(
        tenant=tenant,
        destination_number="+" + prefix.ljust(12, "0"),
        disposition="ANSWERED",
        duration_seconds=seconds,
        started_at=timezone.now(),
        trunk=trunk,
    )
