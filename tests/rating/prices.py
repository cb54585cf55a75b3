"""Short ways to set rates up, to import a file and to ask a price."""

from datetime import UTC, datetime
from decimal import Decimal
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile

from rating.engine import quote
from rating.imports.running import import_at_once
from rating.models import Rate, RateImport, owner_fields


def add(owner, prefix, price, **fields):
    fields = {"destination": "X"} | fields
    return Rate.objects.create(**owner_fields(owner), prefix=prefix, cost_per_minute=Decimal(price), **fields)


def deck_text(*rows, header="Prefix,Destination,Rate"):
    return "\n".join([header, *rows, ""]).encode()


def deck_file(*rows, **layout):
    return SimpleUploadedFile("rates.csv", deck_text(*rows, **layout))


def load(owner, *rows, header="Prefix,Destination,Rate", dry_run=False, **choices):
    run = RateImport(**owner_fields(owner), file_name="rates.csv", **choices)
    import_at_once(run, BytesIO(deck_text(*rows, header=header)), dry_run=dry_run)
    return run


def counts(run):
    return tuple(run.report[name] for name in ("added", "changed", "removed", "unchanged"))


def price(tenant, prefix, at=None, **call):
    """The cost of a minute to a number with this prefix, without trailing zeros; or why it has none."""
    rating = quote(tenant, prefix.ljust(12, "0"), 60, at=at, **call)
    return rating.refusal or f"{rating.cost.normalize():f}"


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)
