"""One account's objects, and what customers, banks and its owner can do to them."""

import secrets
from collections.abc import Callable
from copy import deepcopy
from typing import Any

Object = dict[str, Any]

# What can be chosen at the checkout: the type, the last digits, and the code with which it is declined.
METHODS: dict[str, tuple[str, str, str]] = {
    "card": ("card", "4242", ""),
    "declined_card": ("card", "9995", "insufficient_funds"),
    "authenticating_card": ("card", "3184", "authentication_required"),
    "sepa_debit": ("sepa_debit", "3000", ""),
    "bacs_debit": ("bacs_debit", "2345", ""),
    "us_bank_account": ("us_bank_account", "6789", ""),
}
DISPUTE_FEE = 1500


class Account:
    """Names that start with an underscore are the stand-in's own, and are left out of every answer."""

    def __init__(self, objects: dict[str, Object], clock: Callable[[], float], tell: Callable[[Object], None]) -> None:
        self.objects, self._clock, self._tell = objects, clock, tell

    def now(self) -> int:
        return int(self._clock())

    def add(self, kind: str, prefix: str, /, **fields: Any) -> Object:
        made = {"id": f"{prefix}_{secrets.token_hex(12)}", "object": kind, "created": self.now(), **fields}
        self.objects[made["id"]] = made
        return made

    def all(self, kind: str, /, **wanted: Any) -> list[Object]:
        """Oldest first."""
        of_kind = (each for each in self.objects.values() if each["object"] == kind)
        return [each for each in of_kind if all(each.get(name) == value for name, value in wanted.items())]

    def announce(self, event_type: str, subject: Object) -> None:
        self._tell(self.add("event", "evt", type=event_type, data={"object": deepcopy(subject)}))

    def expire(self, session: Object) -> None:
        session.update(status="expired", url=None)
        if intent := self.objects.get(session["payment_intent"]):
            intent["status"] = "canceled"
            self.announce("payment_intent.canceled", intent)
        self.announce("checkout.session.expired", session)

    def is_open(self, session: Object) -> bool:
        if session["status"] == "open" and session["expires_at"] <= self.now():
            self.expire(session)
        return bool(session["status"] == "open")

    def complete_checkout(self, session: Object, choice: str) -> bool:
        """False if it has ended, or if the card is declined, which leaves it open."""
        if not self.is_open(session):
            return False
        method = self._new_method(choice)
        if session["mode"] == "setup":
            self._set_up(session, method)
        else:
            intent = self.objects.get(session["payment_intent"]) or self.new_intent(**session["_intent"])
            session["payment_intent"] = intent["id"]
            self.confirm(intent, method, is_customer_present=True)
            if intent["status"] == "requires_payment_method":
                return False
            session["payment_status"] = "paid" if intent["status"] == "succeeded" else "unpaid"
        session.update(status="complete", url=None)
        self.announce("checkout.session.completed", session)
        return True

    def new_intent(self, **fields: Any) -> Object:
        unpaid = {"status": "requires_payment_method", "amount_received": 0, "latest_charge": None}
        return self.add("payment_intent", "pi", **unpaid, last_payment_error=None, **fields)

    def confirm(self, intent: Object, method: Object, *, is_customer_present: bool) -> None:
        decline = method["_decline"]
        charge = self.add("charge", "ch", amount=intent["amount"], status="pending", balance_transaction=None)
        intent.update(latest_charge=charge["id"], payment_method=method["id"], last_payment_error=None)
        if decline and not (is_customer_present and decline == "authentication_required"):
            self.fail(intent, decline)
        elif method["type"] == "card":
            self.succeed(intent)
        else:
            intent["status"] = "processing"
            self.announce("payment_intent.processing", intent)

    def succeed(self, intent: Object) -> None:
        """The fee is 1.5% and 25 of the smallest unit."""
        taken = self._transaction(intent, intent["amount"], fee=intent["amount"] * 15 // 1000 + 25)
        self.objects[intent["latest_charge"]].update(status="succeeded", balance_transaction=taken["id"])
        intent.update(status="succeeded", amount_received=intent["amount"])
        self.announce("payment_intent.succeeded", intent)

    def fail(self, intent: Object, decline: str = "insufficient_funds") -> None:
        code = decline if decline == "authentication_required" else "card_declined"
        error = {"type": "card_error", "code": code, "decline_code": decline, "message": f"Declined: {decline}."}
        self.objects[intent["latest_charge"]]["status"] = "failed"
        intent.update(status="requires_payment_method", last_payment_error=error)
        self.announce("payment_intent.payment_failed", intent)

    def refund(self, intent: Object, amount: int) -> Object:
        earlier = self.all("refund", payment_intent=intent["id"], status="succeeded")
        if amount + sum(each["amount"] for each in earlier) > intent["amount_received"]:
            raise ValueError("The refund is more than is left of the charge.")
        refund = self.add("refund", "re", amount=amount, currency=intent["currency"], payment_intent=intent["id"])
        refund.update(status="succeeded", balance_transaction=self._transaction(intent, -amount)["id"])
        self.announce("refund.created", refund)
        return refund

    def fail_refund(self, refund: Object) -> None:
        refund.update(status="failed", failure_balance_transaction=self._transaction(refund, refund["amount"])["id"])
        self.announce("refund.failed", refund)

    def dispute(self, intent: Object, amount: int, *, is_inquiry: bool = False) -> Object:
        dispute = self.add("dispute", "du", amount=amount, currency=intent["currency"], payment_intent=intent["id"])
        dispute.update(status="warning_needs_response" if is_inquiry else "needs_response", balance_transactions=[])
        self.announce("charge.dispute.created", dispute)
        if not is_inquiry:
            dispute["balance_transactions"].append(self._transaction(intent, -amount, fee=DISPUTE_FEE))
            self.announce("charge.dispute.funds_withdrawn", dispute)
        return dispute

    def close_dispute(self, dispute: Object, *, is_won: bool) -> None:
        dispute["status"] = "won" if is_won else "lost"
        self.announce("charge.dispute.closed", dispute)
        if is_won:
            dispute["balance_transactions"].append(self._transaction(dispute, dispute["amount"]))
            self.announce("charge.dispute.funds_reinstated", dispute)

    def cancel_mandate(self, mandate: Object) -> None:
        mandate["status"] = "inactive"
        self.announce("mandate.updated", mandate)

    def _new_method(self, choice: str) -> Object:
        kind, last4, decline = METHODS[choice]
        details = {"last4": last4} | ({"brand": "visa", "exp_year": 2034, "exp_month": 4} if kind == "card" else {})
        return self.add("payment_method", "pm", type=kind, customer=None, _decline=decline, **{kind: details})

    def _set_up(self, session: Object, method: Object) -> None:
        method["customer"] = session["customer"]
        setup = self.add("setup_intent", "seti", status="succeeded", payment_method=method["id"], mandate=None)
        if method["type"] != "card":
            setup["mandate"] = self.add("mandate", "mandate", status="active", payment_method=method["id"])["id"]
        setup["metadata"], session["setup_intent"] = session["_intent"]["metadata"], setup["id"]
        self.announce("setup_intent.succeeded", setup)

    def _transaction(self, source: Object, amount: int, fee: int = 0) -> Object:
        return self.add("balance_transaction", "txn", amount=amount, fee=fee, currency=source["currency"])
