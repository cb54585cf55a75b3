"""The call record, whose save hook prices it and books it."""

from datetime import UTC
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, ClassVar
from uuid import uuid4

from django.db import IntegrityError, models, transaction
from django.db.models import F, Q
from django.db.models.functions import Now
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from cdrs.causes import complete_cause, normalise_disposition
from cdrs.charging import Charge, Charger
from cdrs.intake.repeats import BILLING_FIELDS as BILLING_FIELDS
from cdrs.intake.repeats import KnownCall
from cdrs.models.call_queries import (
    DISMISSED,
    IS_LONG_LEG,
    NUMBER_ENDING,
    CdrQuerySet,
    StandingCdrManager,
)
from cdrs.models.imports import CallImport
from cdrs.models.inserting import insert_under_lock
from cdrs.models.sources import Source
from cdrs.record import ANSWERED, INBOUND, MAX_NUMBER_LENGTH, MAX_TEXT_LENGTH, OUTBOUND, UNKNOWN_ROUTE, CallRecord
from cdrs.row import CHARGE_COLUMNS, WHOLESALE_COLUMNS, row_values
from cdrs.wholesale import WholesaleCharge
from ledger.accounts import lock_accounts
from ledger.posting.calls import draft_calls, hold_query
from rating.engine import CallKind, UnratedReason
from rating.jurisdictions.rules import lrn_in, routing_number
from rating.models import Supplier
from rating.terms import Terms
from tenants.backend.prepared import reading_along
from tenants.isolation.classes import Isolation
from tenants.isolation.contexts import acting_for
from tenants.models import Extension, Tenant

MAX_DURATION_SECONDS = 31 * 86_400
_UNRATED_REASONS = [*UnratedReason.choices, (DISMISSED, "The operator chose not to bill this call.")]


class RepeatedCall(Conflict):
    """The tenant already has a call with this uuid."""

    def __init__(self, first: "Cdr", repeat: "Cdr") -> None:
        self.first = first
        known = KnownCall.of(first.tenant_id, first.source_id, first.as_record())
        self.differences = known.differences(repeat.as_record())
        message = f'Call {first.pk} already has the uuid "{first.uuid}"'
        if self.differences:
            message += f", with another {', '.join(self.differences)}. A stored call never changes: use a new uuid"
        super().__init__(f"{message}.", field="uuid")


class Cdr(models.Model):
    """A call, or a leg of one. `sql/immutable_calls.sql` refuses deletes, and changes to what it was billed on."""

    isolation = Isolation.SCOPED
    wholesale_columns = (*WHOLESALE_COLUMNS, "wholesale_correction")  # the reseller's to see, and not its customer's
    hidden_from_resellers = ("supplier_id", "buy_cost", "buy_terms", "exchange_rate")
    operator_only_columns = (*hidden_from_resellers, *wholesale_columns)
    fixes_tenant_currency = True

    # No foreign keys in the database: PostgreSQL would check them row by row in a bulk import.
    tenant = models.ForeignKey(
        Tenant, on_delete=models.PROTECT, related_name="cdrs", db_index=False, db_constraint=False
    )
    extension = models.ForeignKey(
        Extension,
        null=True,
        blank=True,
        on_delete=models.DO_NOTHING,
        related_name="cdrs",
        db_index=False,
        db_constraint=False,
    )
    supplier = models.ForeignKey(
        Supplier,
        null=True,
        blank=True,
        on_delete=models.PROTECT,
        related_name="cdrs",
        db_index=False,
        db_constraint=False,
    )
    source = models.ForeignKey(
        Source,
        null=True,
        editable=False,
        on_delete=models.DO_NOTHING,
        related_name="+",
        db_index=False,
        db_constraint=False,
    )
    call_import = models.ForeignKey(
        CallImport,
        null=True,
        editable=False,
        on_delete=models.DO_NOTHING,
        related_name="+",
        db_index=False,
        db_constraint=False,
    )

    # As the switch reported it. What it did not send is null.
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True, blank=True)
    duration_seconds = models.PositiveIntegerField()
    ring_seconds = models.PositiveIntegerField(null=True, blank=True)
    uuid = models.CharField(max_length=MAX_TEXT_LENGTH, blank=True, db_collation="C")
    caller_number = models.CharField(max_length=MAX_NUMBER_LENGTH, blank=True)
    destination_number = models.CharField(max_length=MAX_NUMBER_LENGTH)
    direction = models.CharField(max_length=8, blank=True, choices=[(OUTBOUND, "Outbound"), (INBOUND, "Inbound")])
    disposition = models.CharField(max_length=50)
    hangup_cause = models.CharField(max_length=MAX_TEXT_LENGTH, null=True, blank=True)
    q850_cause = models.PositiveIntegerField("Q.850 cause", null=True, blank=True)
    pdd = models.DecimalField("post-dial delay", max_digits=9, decimal_places=3, null=True, blank=True)
    mos = models.DecimalField("MOS", max_digits=3, decimal_places=2, null=True, blank=True)
    account_code = models.CharField(max_length=MAX_TEXT_LENGTH, null=True, blank=True)
    trunk = models.CharField(max_length=MAX_TEXT_LENGTH, null=True, blank=True)
    details = models.JSONField(null=True, blank=True, help_text="The keys are those of cdrs.record.CallDetails.")
    from_switch = models.BooleanField(default=False, db_default=False, editable=False)
    lrn = models.CharField("LRN", max_length=MAX_NUMBER_LENGTH, null=True, blank=True)

    # As its legs were joined. CallRecord says what each holds.
    channels = models.TextField(null=True, editable=False)
    route = models.CharField(max_length=10, null=True, editable=False)
    leg_of = models.CharField(max_length=MAX_TEXT_LENGTH, null=True, editable=False, db_collation="C")
    as_written = models.JSONField(null=True, editable=False)

    # As the engine priced it.
    kind = models.CharField(max_length=10, choices=CallKind.choices, editable=False)
    number = models.CharField("number as matched", max_length=MAX_NUMBER_LENGTH + 3, editable=False)
    rate_prefix = models.CharField(max_length=MAX_NUMBER_LENGTH, null=True, editable=False)
    rate_destination = models.CharField(max_length=MAX_TEXT_LENGTH, null=True, editable=False)
    terms = models.JSONField(null=True, editable=False)
    bill_seconds = models.PositiveIntegerField(editable=False)
    cost = models.DecimalField(max_digits=18, decimal_places=6, null=True, editable=False)
    unrated_reason = models.CharField(max_length=20, choices=_UNRATED_REASONS, null=True, editable=False)
    buy_cost = models.DecimalField(max_digits=18, decimal_places=6, null=True, editable=False)
    buy_terms = models.JSONField(null=True, editable=False)
    exchange_rate = models.DecimalField(max_digits=16, decimal_places=8, null=True, editable=False)

    # As it was priced for the reseller. All are null unless the tenant is a reseller's customer.
    wholesale_tenant = models.ForeignKey(
        Tenant,
        null=True,
        editable=False,
        on_delete=models.DO_NOTHING,
        related_name="+",
        db_index=False,
        db_constraint=False,
    )
    wholesale_cost = models.DecimalField(max_digits=18, decimal_places=6, null=True, editable=False)
    wholesale_bill_seconds = models.IntegerField(null=True, editable=False)
    wholesale_terms = models.JSONField(null=True, editable=False)  # as `Terms.stored_with_name`
    wholesale_unrated_reason = models.CharField(max_length=20, choices=_UNRATED_REASONS, null=True, editable=False)
    # As `correction`, for its wholesale adjustments. Null until there is one.
    wholesale_correction = models.DecimalField(max_digits=18, decimal_places=6, null=True, editable=False)

    # The sum of the call's adjustments, kept by a trigger, so that a net total needs no join.
    correction = models.DecimalField(max_digits=18, decimal_places=6, default=0, db_default=0, editable=False)
    net_cost = models.GeneratedField(
        expression=F("cost") + F("correction"),
        output_field=models.DecimalField(max_digits=18, decimal_places=6, null=True),
        db_persist=True,
        null=True,
    )
    is_history = models.BooleanField(default=False, db_default=False, editable=False)
    voided_at = models.DateTimeField(null=True, editable=False)
    created_at = models.DateTimeField(db_default=Now(), editable=False)

    objects: ClassVar[StandingCdrManager] = StandingCdrManager()
    with_voided = CdrQuerySet.as_manager()

    class Meta:
        verbose_name = "call"
        indexes = [
            models.Index(fields=["started_at", "id"], name="call_by_time"),
            models.Index(fields=["tenant", "started_at", "id"], name="call_by_tenant_time"),
            models.Index(
                fields=["tenant", "started_at"], name="unrated_call", condition=Q(cost__isnull=True, voided_at=None)
            ),
            models.Index(NUMBER_ENDING, name="call_by_number_ending"),
            models.Index(
                fields=["wholesale_tenant", "started_at"],
                name="call_unrated_at_wholesale",
                condition=Q(wholesale_unrated_reason__isnull=False, voided_at=None),
            ),
            # New legs look for their fellows among the calls of the same time. This finds those that began long before.
            models.Index(fields=["started_at"], name="long_leg", condition=IS_LONG_LEG),
            # The quality report finds a supplier's failed attempts by this.
            models.Index(
                fields=["started_at"], name="supplier_leg", condition=Q(leg_of__isnull=False, supplier__isnull=False)
            ),
        ]
        constraints = [
            models.UniqueConstraint(fields=["uuid", "tenant"], condition=Q(voided_at=None), name="call_is_stored_once")
        ]

    def __str__(self) -> str:
        return f"Call {self.pk} to {self.destination_number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        """On insert: match, price, store and post, in one transaction. A price that was set on it is ignored."""
        if not self._state.adding:
            super().save(*args, **kwargs)
            return
        with acting_for(self.tenant_id):
            self._tidy()
            record = self.as_record()
            charger = Charger.for_these_calls([(self.tenant, record)])
            charge = charger.charge(self.tenant, record, self.from_switch)
            self.take_charge(charge, record)
            try:
                if charge.wholesale:
                    self._store_resold(record, charge, charge.wholesale)
                    return
                with transaction.atomic(), reading_along(hold_query(self.tenant_id, self.uuid)):
                    accounts = {self.tenant_id: insert_under_lock(self, self.tenant_id, self.wholesale_columns)}
                    draft_calls(accounts, [charge.for_ledger(self.tenant_id, self.pk, record)]).write(is_last=True)
            except IntegrityError as error:
                if first := Cdr.objects.filter(tenant_id=self.tenant_id, uuid=self.uuid).first():
                    raise RepeatedCall(first, self) from error
                raise

    @transaction.atomic
    def _store_resold(self, record: CallRecord, charge: Charge, wholesale: WholesaleCharge) -> None:
        self.take_wholesale_charge(wholesale)
        self.wholesale_correction = None
        accounts = lock_accounts([self.tenant_id, wholesale.tenant_id])
        with reading_along(hold_query(self.tenant_id, self.uuid)):
            insert_under_lock(self, self.tenant_id)
            retail = charge.for_ledger(self.tenant_id, self.pk, record)
            draft_calls(accounts, [retail, wholesale.beside(retail)]).write(is_last=True)

    def as_record(self) -> CallRecord:
        return CallRecord(
            uuid=self.uuid,
            caller_number=self.caller_number,
            destination_number=self.destination_number,
            started_at=self.started_at,
            duration_seconds=self.duration_seconds,
            disposition=self.disposition,
            ended_at=self.ended_at,
            direction=self.direction or None,
            ring_seconds=self.ring_seconds,
            hangup_cause=self.hangup_cause,
            q850_cause=self.q850_cause,
            pdd=self.pdd,
            mos=self.mos,
            account_code=self.account_code,
            trunk=self.trunk,
            incoming_trunk=self.trunk,
            details=self.details,
            extension_id=self.extension_id,
            supplier_id=self.supplier_id,
            lrn=self.lrn,
            channels=self.channels,
            route=self.route,
            leg_of=self.leg_of,
            as_written=self.as_written,
        )

    def take_charge(self, charge: Charge, record: CallRecord | None = None) -> None:
        values = row_values(self.tenant_id, record or self.as_record(), charge)
        for name in CHARGE_COLUMNS:
            setattr(self, name, values[name])

    def take_wholesale_charge(self, charge: WholesaleCharge) -> None:
        for name, value in zip(WHOLESALE_COLUMNS, charge.row_values, strict=True):
            setattr(self, name, value)

    @property
    def wholesale_net_cost(self) -> Decimal | None:
        return None if self.wholesale_cost is None else self.wholesale_cost + (self.wholesale_correction or 0)

    @property
    def is_answered(self) -> bool:
        return self.disposition == ANSWERED and self.duration_seconds > 0

    @property
    def sell_terms(self) -> Terms | None:
        """Show a tenant or partner only `.for_customer()` of these."""
        return self.terms and Terms.from_stored(self.terms, self.rate_prefix or "", self.rate_destination or "")

    @property
    def supplier_terms(self) -> Terms | None:
        return self.buy_terms and Terms.from_stored(self.buy_terms)

    @property
    def margin(self) -> Decimal | None:
        """The operator's, which for a resold call is on its wholesale price."""
        price = self.wholesale_net_cost if self.wholesale_tenant_id else self.net_cost
        if price is None or self.buy_cost is None or self.exchange_rate is None:
            return None
        return price - (self.buy_cost * self.exchange_rate).quantize(Decimal("1e-6"), ROUND_HALF_UP)

    @property
    def resellers_margin(self) -> Decimal | None:
        price, cost = self.net_cost, self.wholesale_net_cost
        return None if price is None or cost is None else price - cost

    def _tidy(self) -> None:
        self.uuid = self.uuid or str(uuid4())
        self.direction = self.direction.lower()
        self.lrn = self.lrn or routing_number(lrn_in(self.destination_number))
        self.route = self.route or UNKNOWN_ROUTE
        self.disposition = normalise_disposition(self.disposition)
        self.hangup_cause, self.q850_cause = complete_cause(self.hangup_cause, self.q850_cause)
        self.correction, self.is_history, self.voided_at = Decimal(0), False, None
        for name in ("started_at", "ended_at"):
            moment = self._meta.get_field(name).to_python(getattr(self, name))  # type: ignore[union-attr]
            setattr(self, name, moment.replace(tzinfo=UTC) if moment and timezone.is_naive(moment) else moment)
        if self.started_at is None:
            raise Refusal("A call needs its started_at, which picks the rate.", field="started_at")
        if self.direction not in ("", INBOUND, OUTBOUND):
            raise Refusal(f'Direction "{self.direction}" is neither inbound nor outbound.', field="direction")
        if not 0 <= self.duration_seconds <= MAX_DURATION_SECONDS:
            raise Refusal(f"Talk time must be 0 to {MAX_DURATION_SECONDS} seconds.", field="duration_seconds")
        if self.extension and self.extension.tenant_id != self.tenant_id:
            raise Refusal(f"Extension {self.extension_id} belongs to another tenant.", field="extension_id")
