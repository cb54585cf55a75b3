"""Reading Stripe's objects, given as plain dictionaries, into ours."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import Any

from payments.gateways.interface import (
    Checkout,
    Event,
    Failure,
    MovementKind,
    RemoteMethod,
    RemoteMovement,
    RemotePayment,
    State,
)
from payments.gateways.stripe.amounts import from_stripe

Object = dict[str, Any]

LABEL_PREFIX = "billing_"
EVENT_TYPES = [
    *("checkout.session.completed", "checkout.session.expired"),
    *("payment_intent.succeeded", "payment_intent.processing"),
    *("payment_intent.payment_failed", "payment_intent.canceled"),
    *("setup_intent.succeeded", "setup_intent.setup_failed", "mandate.updated"),
    *("payment_method.detached", "payment_method.automatically_updated"),
    *("refund.created", "refund.updated", "refund.failed"),
    *("charge.dispute.created", "charge.dispute.closed"),
    *("charge.dispute.funds_withdrawn", "charge.dispute.funds_reinstated"),
]

_FINAL_DECLINES = {
    *("lost_card", "stolen_card", "pickup_card", "fraudulent", "expired_card", "incorrect_number"),
    *("revocation_of_authorization", "revocation_of_all_authorizations", "transaction_not_allowed"),
    *("account_closed", "no_account", "debit_not_authorized"),
}
_CLOSED_DISPUTES = ("won", "lost", "warning_closed", "prevented")
_UNDONE_REFUNDS = ("failed", "canceled")


def labels_of(stripe_object: Object) -> dict[str, str]:
    metadata = stripe_object.get("metadata") or {}
    return {name.removeprefix(LABEL_PREFIX): text for name, text in metadata.items() if name.startswith(LABEL_PREFIX)}


def read_payment(intent: Object, refunds: Sequence[Object] = (), disputes: Sequence[Object] = ()) -> RemotePayment:
    state, error, currency = _state_of(intent), intent.get("last_payment_error") or {}, intent["currency"]
    charge = _expanded(intent.get("latest_charge"))
    movements = [*_fees(charge.get("balance_transaction"), charge.get("failure_balance_transaction"))]
    if state == State.SUCCEEDED:
        paid = _movement(intent["id"], MovementKind.CHARGE, intent["amount_received"], currency, charge or intent)
        movements.insert(0, paid)
    movements += [each for refund in refunds for each in _refund_movements(refund)]
    movements += [each for dispute in disputes for each in _dispute_movements(dispute)]
    return RemotePayment(
        id=intent["id"],
        state=state,
        amount=from_stripe(intent["amount"], currency),
        currency=currency.upper(),
        labels=labels_of(intent),
        failure=_failure_of(intent["status"], error) if state == State.FAILED else "",
        detail=error.get("message") or "",
        movements=movements,
        may_change=(state == State.SUCCEEDED and not _expanded(charge.get("balance_transaction")))
        or any(refund["status"] in ("pending", "requires_action") for refund in refunds)
        or any(dispute["status"] not in _CLOSED_DISPUTES for dispute in disputes),
    )


def read_checkout(session: Object) -> Checkout:
    states = {"open": State.OPEN, "expired": State.CANCELLED}
    state, method = states.get(session["status"], State.PROCESSING), None
    if session["status"] == "complete" and (setup := _expanded(session.get("setup_intent"))):
        state = _state_of(setup)
        if state == State.SUCCEEDED:
            method = read_method(setup["payment_method"], _expanded(setup.get("mandate")))
    return Checkout(session["id"], session.get("url") or "", state, session.get("payment_intent") or "", method)


def read_method(method: Object, mandate: Object) -> RemoteMethod:
    details = method.get(method["type"]) or {}
    return RemoteMethod(
        id=method["id"],
        kind=method["type"],
        brand=details.get("brand") or "",
        last_digits=details.get("last4") or "",
        expiry=f"{details['exp_year']}-{details['exp_month']:02}" if details.get("exp_year") else "",
        mandate_id=mandate.get("id", ""),
        is_usable=bool(method.get("customer")) and mandate.get("status") != "inactive",
    )


def read_event(event_id: str, subject: Object) -> Event | None:
    """Only ids are read, so an endpoint may be set to any version of the API."""
    kind, reference = subject.get("object"), labels_of(subject).get("reference", "")
    if kind in ("checkout.session", "setup_intent") and reference:
        return Event(event_id, reference)
    if kind == "payment_intent" and reference:
        return Event(event_id, reference, payment_id=subject["id"])
    if kind in ("refund", "dispute") and subject.get("payment_intent"):
        return Event(event_id, payment_id=subject["payment_intent"])
    if kind in ("payment_method", "mandate"):
        return Event(event_id, method_id=subject["payment_method" if kind == "mandate" else "id"])
    return None


def _state_of(intent: Object) -> State:
    # A bank account that is verified by small deposits waits for days, as a debit does.
    awaits_deposits = (intent.get("next_action") or {}).get("type") == "verify_with_microdeposits"
    if intent["status"] == "processing" or awaits_deposits:
        return State.PROCESSING
    return {"succeeded": State.SUCCEEDED, "canceled": State.CANCELLED}.get(intent["status"], State.FAILED)


def _failure_of(status: str, error: Object) -> Failure:
    codes = {error.get("code"), error.get("decline_code")}
    if status == "requires_action" or "authentication_required" in codes:
        return Failure.NEEDS_AUTHENTICATION
    is_final = error.get("advice_code") == "do_not_try_again" or codes & _FINAL_DECLINES
    return Failure.DECLINED_FOR_GOOD if is_final else Failure.DECLINED


def _refund_movements(refund: Object) -> Iterator[RemoteMovement]:
    if refund["status"] == "requires_action":
        return
    key, units, currency = refund["id"], refund["amount"], refund["currency"]
    yield _movement(key, MovementKind.REFUND, -units, currency, refund)
    if refund["status"] in _UNDONE_REFUNDS:
        undoing = _expanded(refund.get("failure_balance_transaction"))
        yield _movement(f"{key}:failed", MovementKind.REFUND_FAILED, units, currency, undoing or refund)
    yield from _fees(refund.get("balance_transaction"), refund.get("failure_balance_transaction"))


def _dispute_movements(dispute: Object) -> Iterator[RemoteMovement]:
    """An inquiry has no transactions, and so moves nothing."""
    for each in dispute["balance_transactions"]:
        if units := each["amount"]:
            if each["currency"] != dispute["currency"]:  # It is in the currency that the account settles in.
                units = dispute["amount"] if units > 0 else -dispute["amount"]
            kind = MovementKind.DISPUTE_WON if units > 0 else MovementKind.DISPUTE
            yield _movement(each["id"], kind, units, dispute["currency"], each)
        yield from _fees(each)


def _fees(*transactions: Object | str | None) -> Iterator[RemoteMovement]:
    for each in map(_expanded, transactions):
        if each.get("fee"):
            yield _movement(f"{each['id']}:fee", MovementKind.FEE, -each["fee"], each["currency"], each)


def _movement(key: str, kind: MovementKind, units: int, currency: str, dated: Object) -> RemoteMovement:
    at = datetime.fromtimestamp(dated["created"], UTC)
    return RemoteMovement(key, kind, from_stripe(units, currency), currency.upper(), at)


def _expanded(value: Object | str | None) -> Object:
    return value if isinstance(value, dict) else {}
