"""VoIPbin's wire format: our entries, tenants and accounts under its names."""

from datetime import UTC, datetime, timedelta
from enum import Enum
from typing import NamedTuple, TypedDict
from uuid import NAMESPACE_URL, UUID, uuid5

from ledger.catalogue.plans import PlanState
from ledger.models import Account, CostType, Entry, Kind, Status
from tenants.models import Tenant

NOT_YET = "9999-01-01T00:00:00.000000Z"


class Ids(Enum):
    """A UUID is a fixed first half, then our own id, so it needs no column and no index."""

    BILLING = "b1111e00-0000-4000-8000"
    CUSTOMER = "c0570e00-0000-4000-8000"
    ACCOUNT = "acc00e00-0000-4000-8000"
    CALL = "ca110e00-0000-4000-8000"
    NUMBER = "d1d00e00-0000-4000-8000"

    def of(self, pk: int) -> str:
        return f"{self.value}-{pk:012x}"

    def read(self, uuid: UUID) -> int | None:
        start, _, pk = str(uuid).rpartition("-")
        return int(pk, 16) if start == self.value else None


class WireType(NamedTuple):
    transaction_type: str
    reference_type: str = ""  # empty where it follows from the cost type


_BY_KIND: dict[str, WireType] = {
    **dict.fromkeys((Kind.CALL, Kind.USAGE, Kind.NUMBER, Kind.NUMBER_RENEWAL), WireType("usage")),
    **dict.fromkeys((Kind.RECURRING, Kind.ONE_OFF), WireType("usage", "credit_adjustment")),
    **dict.fromkeys((Kind.REFUND, Kind.PRORATION, Kind.REVERSAL, Kind.CREDIT_NOTE), WireType("refund")),
    **dict.fromkeys((Kind.TOP_UP, Kind.PAYMENT), WireType("top_up", "credit_adjustment")),
    **dict.fromkeys(
        (Kind.CREDIT_ADJUSTMENT, Kind.OPENING, Kind.TAX, Kind.ROUNDING, Kind.TOP_UP_REVERSAL, Kind.WRITE_OFF),
        WireType("adjustment", "credit_adjustment"),
    ),
    **dict.fromkeys((Kind.ALLOWANCE_EXPIRY, Kind.ALLOWANCE_RESTORE), WireType("adjustment", "monthly_allowance")),
    **dict.fromkeys((Kind.LEAVING_CHARGE, Kind.SHORTFALL), WireType("usage", "credit_adjustment")),
    **dict.fromkeys((Kind.DISCOUNT, Kind.DISCOUNT_RETURN), WireType("adjustment", "credit_adjustment")),
    Kind.SHORTFALL_REFUND: WireType("refund"),
    Kind.RERATING: WireType("adjustment"),
    Kind.CREDIT_PROMISE: WireType("adjustment", "credit_adjustment"),
    Kind.TOKEN_ADJUSTMENT: WireType("adjustment", "token_adjustment"),
    Kind.PLAN_FEE: WireType("usage", "monthly_allowance"),
    Kind.ALLOWANCE: WireType("top_up", "monthly_allowance"),
    Kind.FREE_CREDIT: WireType("top_up", "credit_free_tier"),
    Kind.PADDLE_PURCHASE: WireType("top_up", "paddle_credit_purchase"),
    Kind.PADDLE_SUBSCRIPTION: WireType("top_up", "paddle_subscription"),
    Kind.PADDLE_REFUND: WireType("refund", "paddle_refund"),
}
_REFERENCE_BY_COST_TYPE: dict[str, str] = {
    **dict.fromkeys((CostType.CALL_PSTN_OUTGOING, CostType.CALL_PSTN_INCOMING, CostType.CALL_VN), "call"),
    **dict.fromkeys((CostType.CALL_EXTENSION, CostType.CALL_DIRECT_EXT), "call_extension"),
    CostType.TTS: "speaking",
    "": "credit_adjustment",
}


class Billing(TypedDict):
    id: str
    customer_id: str
    account_id: str
    transaction_type: str
    status: str
    reference_type: str
    reference_id: str
    cost_type: str
    usage_duration: int
    billable_units: int
    rate_token_per_unit: int
    rate_credit_per_unit: int
    amount_token: int
    amount_credit: int
    balance_token_snapshot: int
    balance_credit_snapshot: int
    idempotency_key: str
    tm_billing_start: str
    tm_billing_end: str
    tm_create: str
    tm_update: str
    tm_delete: str


class Customer(TypedDict):
    id: str
    name: str
    detail: str
    email: str
    status: str
    billing_account_id: str
    tm_create: str
    tm_update: str
    tm_delete: str


class BillingAccount(TypedDict):
    id: str
    customer_id: str
    name: str
    detail: str
    status: str
    plan_type: str
    plan_status: str
    currency: str
    balance_credit: int
    balance_token: int
    payment_type: str
    payment_method: str
    tm_last_topup: str
    tm_next_topup: str
    tm_create: str
    tm_update: str
    tm_delete: str


def wire_type(kind: str, cost_type: str) -> WireType:
    transaction_type, reference_type = _BY_KIND[kind]
    return WireType(transaction_type, reference_type or _REFERENCE_BY_COST_TYPE.get(cost_type, cost_type))


def timestamp(moment: datetime | None) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S.%f}Z" if moment else NOT_YET


def billing(entry: Entry) -> Billing:
    transaction_type, reference_type = wire_type(entry.kind, entry.cost_type)
    sign = -1 if transaction_type == "usage" else 1
    return Billing(
        id=Ids.BILLING.of(entry.pk),
        customer_id=Ids.CUSTOMER.of(entry.tenant_id),
        account_id=Ids.ACCOUNT.of(entry.tenant_id),
        transaction_type=transaction_type,
        status=entry.status,
        reference_type=reference_type,
        reference_id=_reference_id(entry),
        cost_type=entry.cost_type,
        usage_duration=entry.usage_seconds,
        billable_units=entry.units,
        rate_token_per_unit=entry.tokens_per_unit,
        rate_credit_per_unit=entry.credit_per_unit,
        amount_token=sign * entry.tokens,
        amount_credit=sign * entry.credit,
        balance_token_snapshot=entry.token_balance,
        balance_credit_snapshot=entry.credit_balance,
        idempotency_key=_idempotency_key(entry),
        tm_billing_start=timestamp(entry.started_at),
        tm_billing_end=timestamp(_ended_at(entry)),
        tm_create=timestamp(entry.created_at),
        tm_update=timestamp(entry.updated_at or entry.created_at),
        tm_delete=timestamp(entry.deleted_at),
    )


def customer(tenant: Tenant) -> Customer:
    return Customer(
        id=Ids.CUSTOMER.of(tenant.pk),
        name=tenant.name,
        detail="",
        email=tenant.email,
        status="frozen" if tenant.is_barred else "active",
        billing_account_id=Ids.ACCOUNT.of(tenant.pk),
        tm_create=timestamp(tenant.created_at),
        tm_update=timestamp(tenant.updated_at),
        tm_delete=NOT_YET,
    )


def billing_account(tenant: Tenant, account: Account, plan: PlanState) -> BillingAccount:
    return BillingAccount(
        id=Ids.ACCOUNT.of(tenant.pk),
        customer_id=Ids.CUSTOMER.of(tenant.pk),
        name=tenant.name,
        detail="",
        status="frozen" if tenant.is_barred else "active",
        plan_type=plan.name,
        plan_status="canceling" if plan.is_ending else "active",
        currency=tenant.currency,
        balance_credit=account.credit_balance,
        balance_token=account.token_balance,
        payment_type="prepaid" if account.is_prepaid else "",
        payment_method="",
        tm_last_topup=timestamp(plan.last_granted_at),
        tm_next_topup=timestamp(plan.next_grant_at),
        tm_create=timestamp(tenant.created_at),
        tm_update=timestamp(tenant.updated_at),
        tm_delete=NOT_YET,
    )


def _ended_at(entry: Entry) -> datetime | None:
    if entry.status == Status.FINISHED:
        return entry.ended_at or entry.started_at + timedelta(seconds=entry.usage_seconds)
    return entry.ended_at


def _reference_id(entry: Entry) -> str:
    if entry.call_id:
        return Ids.CALL.of(entry.call_id)
    if entry.kind in (Kind.NUMBER, Kind.NUMBER_RENEWAL) and entry.source_id:
        return Ids.NUMBER.of(entry.source_id)
    return Ids.BILLING.of(entry.corrects_id or entry.pk)


def _idempotency_key(entry: Entry) -> str:
    """The sender's own key if that is a UUID, and otherwise one made from it."""
    if entry.idempotency_key is None:
        return Ids.BILLING.of(entry.pk)
    try:
        return str(UUID(entry.idempotency_key.partition(":")[2]))
    except ValueError:
        return str(uuid5(NAMESPACE_URL, f"{entry.tenant_id}/{entry.idempotency_key}"))
