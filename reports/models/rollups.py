"""Daily sums of the calls and other charges, and what keeps them current. See docs/maintainers/rollups.md."""

from django.db import models

from tenants.isolation.classes import Isolation
from tenants.models import Tenant

BUY_SIDE_MEASURES = ("buy_cost", "margin_calls", "margin_revenue", "margin", "losses")
OPEN_MEASURES = (
    *("calls", "answered", "talk_seconds", "unrated", "revenue", "relief"),
    *("pdd_calls", "pdd_total", "mos_calls", "mos_total"),
)
# What the ledger has besides calls. Only the grains without a split by call hold these.
LEDGER_MEASURES = ("rentals", "other_revenue", "received", "call_discounts")
MEASURES = (*OPEN_MEASURES, *BUY_SIDE_MEASURES, *LEDGER_MEASURES)
_SPLITS = ("hour", "supplier_id", "country", "destination", "direction", "hangup_cause")
OPERATOR_KEY = ("grain", "day", "currency", "tenant_id", *_SPLITS)
TENANT_KEY = ("tenant_id", "grain", "day", "operator_day", "operator_hour", "extension", *_SPLITS, "currency")


class Grain(models.TextChoices):
    """What a day's calls are split by. Each call counts once in every grain but the last two."""

    TOTAL = "total"
    ROUTE = "route"  # destination, country and supplier
    OUTCOME = "outcome"  # direction and hangup cause
    HOUR = "hour"
    EXTENSION = "extension"  # only in a tenant's rollups
    TENANT = "tenant"  # only in the operator's
    # Only the US calls that have one, which `destination` then holds: their price's, or else their buy cost's.
    JURISDICTION = "jurisdiction"
    BUY_JURISDICTION = "buy_jurisdiction"


class Rollup(models.Model):
    """A key column that is not of the row's grain is empty, or 0."""

    grain = models.TextField(choices=Grain.choices, db_collation="C")
    day = models.DateField()
    currency = models.TextField(db_collation="C")
    hour = models.SmallIntegerField()
    supplier_id = models.BigIntegerField()
    country = models.TextField(db_collation="C")
    destination = models.TextField(db_collation="C")
    direction = models.TextField(db_collation="C")
    hangup_cause = models.TextField(db_collation="C")

    calls = models.IntegerField()
    answered = models.IntegerField()
    talk_seconds = models.BigIntegerField()
    unrated = models.IntegerField()
    revenue = models.DecimalField(max_digits=28, decimal_places=6)  # the calls' prices
    # How much of that was not charged: an allowance paid it, or it was given back.
    relief = models.DecimalField(max_digits=28, decimal_places=6, db_default=0)
    pdd_calls = models.IntegerField()
    pdd_total = models.DecimalField(max_digits=28, decimal_places=6)
    mos_calls = models.IntegerField()
    mos_total = models.DecimalField(max_digits=28, decimal_places=6)
    buy_cost = models.DecimalField(max_digits=28, decimal_places=6)
    # A margin is summed only over the answered calls that have both a price and a buy cost.
    margin_calls = models.IntegerField()
    margin_revenue = models.DecimalField(max_digits=28, decimal_places=6)
    margin = models.DecimalField(max_digits=28, decimal_places=6)
    losses = models.IntegerField()
    rentals = models.DecimalField(max_digits=28, decimal_places=6, db_default=0)
    other_revenue = models.DecimalField(max_digits=28, decimal_places=6, db_default=0)
    # Given on a month's calls together, so it belongs to no destination, hour or extension.
    call_discounts = models.DecimalField(max_digits=28, decimal_places=6, db_default=0)
    received = models.DecimalField(max_digits=28, decimal_places=6, db_default=0)

    class Meta:
        abstract = True


class TenantRollup(Rollup):
    """`day` and `hour` are by the tenant's clock. A row is split where the operator's day or hour turns within it."""

    isolation = Isolation.SCOPED
    operator_only_columns = ("supplier_id", *BUY_SIDE_MEASURES)
    hidden_from_resellers = ("supplier_id",)  # in its customers' rows, the buy cost is its wholesale price

    pk = models.CompositePrimaryKey(*TENANT_KEY)
    tenant = models.ForeignKey(Tenant, models.DO_NOTHING, db_constraint=False, db_index=False, related_name="+")
    extension = models.TextField(db_collation="C")
    operator_day = models.DateField()
    operator_hour = models.SmallIntegerField()


class OperatorRollup(Rollup):
    """All tenants together, by the operator's clock."""

    isolation = Isolation.OPERATOR_ONLY

    pk = models.CompositePrimaryKey(*OPERATOR_KEY)
    tenant_id = models.BigIntegerField()


class RollupChange(models.Model):
    """A call to add to the rollups (`sign` 1) or take out of them (-1). Triggers on the calls append these."""

    isolation = Isolation.OPERATOR_ONLY

    tenant_id = models.BigIntegerField()
    started_at = models.DateTimeField()
    supplier_id = models.BigIntegerField()
    talk_seconds = models.IntegerField()
    sign = models.SmallIntegerField()
    country = models.TextField()
    destination = models.TextField()
    direction = models.TextField()
    hangup_cause = models.TextField()
    extension = models.TextField()
    revenue = models.DecimalField(max_digits=28, decimal_places=6, null=True)
    buy_cost = models.DecimalField(max_digits=28, decimal_places=6, null=True)
    pdd = models.DecimalField(max_digits=28, decimal_places=6, null=True)
    mos = models.DecimalField(max_digits=28, decimal_places=6, null=True)
    jurisdiction = models.TextField(null=True)
    buy_jurisdiction = models.TextField(null=True)
    call_id = models.BigIntegerField(null=True)  # of a changed call, whose relief moves with it


class FoldedAccount(models.Model):
    """How far into a tenant's ledger the rollups reach. Entries commit in order and never change, so need no queue."""

    isolation = Isolation.OPERATOR_ONLY

    tenant_id = models.BigIntegerField(primary_key=True)
    sequence = models.BigIntegerField()


class RezonedTenant(models.Model):
    """A tenant whose rollups were cut into days by a time zone that it no longer has. A trigger appends these."""

    isolation = Isolation.OPERATOR_ONLY

    tenant_id = models.BigIntegerField()


class RollupZone(models.Model):
    """One row: the operator's time zone when the rollups were built."""

    isolation = Isolation.OPERATOR_ONLY

    name = models.TextField()


class DailyPeak(models.Model):
    """A day's most simultaneous calls. Peaks cannot be summed, so each is kept until its calls change."""

    isolation = Isolation.OPERATOR_ONLY

    scope = models.TextField()  # whose calls, and by which clock
    day = models.DateField()
    calls = models.IntegerField()
    reached_at = models.DateTimeField(null=True)
    fingerprint = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope", "day"], name="one_peak_a_day")]
