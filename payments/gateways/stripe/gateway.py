"""The calls that we make to Stripe."""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import astuple
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.utils import timezone

from billing_portal.stored_secrets import Secret
from payments.gateways.interface import (
    Checkout,
    Event,
    Labels,
    MethodKind,
    Order,
    Rejected,
    RemoteMethod,
    RemotePayment,
)
from payments.gateways.stripe import amounts, reading
from payments.gateways.stripe.connection import calling

if TYPE_CHECKING:
    from stripe import StripeClient
    from stripe.params import PaymentIntentCreateParams
    from stripe.params.checkout import SessionCreateParams

CHECKOUT_LASTS = timedelta(hours=1)
SIGNATURE_LASTS_SECONDS = 300
_EVENTS_ARE_KEPT = timedelta(days=29)
_CLOCKS_MAY_DIFFER = timedelta(hours=1)
_DEBITS = {"EUR": MethodKind.SEPA_DEBIT, "GBP": MethodKind.BACS_DEBIT, "USD": MethodKind.ACH_DEBIT}
_ID = re.compile(r"[A-Za-z0-9_-]{0,255}")
_WITH_FEES = ["latest_charge.balance_transaction", "latest_charge.failure_balance_transaction"]


class StripeGateway:
    takes = staticmethod(amounts.takes)
    smallest_step = staticmethod(amounts.smallest_step)
    minimum = staticmethod(amounts.minimum)

    def __init__(self, key: Secret, webhook_secret: Secret, *, offers_debits: bool, is_stand_in: bool) -> None:
        self._key, self._webhook_secret = key, webhook_secret
        self._offers_debits, self._is_stand_in = offers_debits, is_stand_in

    @property
    def checkout_origin(self) -> str:
        return settings.STRIPE_URL if self._is_stand_in else "https://checkout.stripe.com"

    def identify(self) -> tuple[str, bool]:
        with self._calling() as client:
            return client.v1.accounts.retrieve_current().id, "_live_" in self._key.reveal()

    def add_customer(self, name: str, email: str, labels: Labels) -> str:
        with self._calling() as client:
            return client.v1.customers.create({"name": name[:150], "email": email, "metadata": _metadata(labels)}).id

    def open_checkout(self, order: Order, *, return_url: str, cancel_url: str, customer_id: str) -> Checkout:
        debit = _DEBITS.get(order.currency) if self._offers_debits else None
        metadata, currency = _metadata({**order.labels, "reference": order.reference}), order.currency.lower()
        session: SessionCreateParams = {
            "mode": "payment" if order.amount else "setup",
            "currency": currency,
            "allowed_payment_method_types": ["card", debit.value] if debit else ["card"],
            "client_reference_id": order.reference,
            "metadata": metadata,
            "success_url": return_url,
            "cancel_url": cancel_url,
            "expires_at": int((timezone.now() + CHECKOUT_LASTS).timestamp()),
        }
        if customer_id:
            session["customer"] = customer_id
        if order.amount:
            units = amounts.to_stripe(order.amount, order.currency)
            session["line_items"] = [
                {
                    "quantity": 1,
                    "price_data": {
                        "currency": currency,
                        "unit_amount": units,
                        "product_data": {"name": order.description},
                    },
                }
            ]
            session["payment_intent_data"] = {"description": order.description, "metadata": metadata}
            session["adaptive_pricing"] = {"enabled": False}
        else:
            session["setup_intent_data"] = {"metadata": metadata}
            session["payment_method_data"] = {"allow_redisplay": "always"}
        with self._calling() as client:
            made = client.v1.checkout.sessions.create(session, {"idempotency_key": order.reference})
            return reading.read_checkout(made.to_dict())

    def checkout(self, checkout_id: str) -> Checkout:
        expand = ["setup_intent.payment_method", "setup_intent.mandate"]
        with self._calling() as client:
            return reading.read_checkout(
                client.v1.checkout.sessions.retrieve(checkout_id, {"expand": expand}).to_dict()
            )

    def close_checkout(self, checkout_id: str) -> None:
        with suppress(Rejected), self._calling() as client:
            client.v1.checkout.sessions.expire(checkout_id)

    def charge(self, order: Order, *, customer_id: str, method_id: str, kind: str, mandate_id: str) -> RemotePayment:
        intent: PaymentIntentCreateParams = {
            "amount": amounts.to_stripe(order.amount, order.currency),
            "currency": order.currency.lower(),
            "customer": customer_id,
            "payment_method": method_id,
            "allowed_payment_method_types": [kind],
            "confirm": True,
            "off_session": True,
            "description": order.description,
            "metadata": _metadata({**order.labels, "reference": order.reference}),
            "expand": _WITH_FEES,
        }
        if mandate_id:
            intent["mandate"] = mandate_id
        with self._calling() as client:
            from stripe import CardError

            try:
                made = client.v1.payment_intents.create(intent, {"idempotency_key": order.reference}).to_dict()
            except CardError as decline:
                body: Any = decline.json_body
                if not (made := body["error"].get("payment_intent")):
                    raise
            return reading.read_payment(made)

    def find_payment(self, reference: str, *, customer_id: str, since: datetime) -> RemotePayment | None:
        # A list, since Stripe's search may lag behind by an hour.
        created = int((since - _CLOCKS_MAY_DIFFER).timestamp())
        with self._calling() as client:
            intents = client.v1.payment_intents.list(
                {"customer": customer_id, "created": {"gte": created}, "limit": 100}
            )
            ids = [each["id"] for each in _all(intents) if reading.labels_of(each).get("reference") == reference]
        return self.payment(ids[0]) if ids else None

    def payment(self, payment_id: str) -> RemotePayment:
        with self._calling() as client:
            intent = client.v1.payment_intents.retrieve(payment_id, {"expand": _WITH_FEES}).to_dict()
            if intent["status"] != "succeeded":
                return reading.read_payment(intent)
            expand = ["data.balance_transaction", "data.failure_balance_transaction"]
            refunds = client.v1.refunds.list({"payment_intent": payment_id, "limit": 100, "expand": expand})
            disputes = client.v1.disputes.list({"payment_intent": payment_id, "limit": 100})
            return reading.read_payment(intent, list(_all(refunds)), list(_all(disputes)))

    def method(self, method_id: str, mandate_id: str) -> RemoteMethod:
        with self._calling() as client:
            mandate = client.v1.mandates.retrieve(mandate_id).to_dict() if mandate_id else {}
            return reading.read_method(client.v1.payment_methods.retrieve(method_id).to_dict(), mandate)

    def remove_method(self, method_id: str) -> None:
        with suppress(Rejected), self._calling() as client:  # It is rejected if it has been removed already.
            client.v1.payment_methods.detach(method_id)

    def read_event(self, body: bytes, headers: Mapping[str, str]) -> Event | None:
        import stripe

        signature, secret = headers.get("Stripe-Signature", ""), self._webhook_secret.reveal()
        try:
            # A header that is not ASCII would fail the library's comparison with a TypeError.
            signature.encode("ascii")
            stripe.WebhookSignature.verify_header(body, signature, secret, SIGNATURE_LASTS_SECONDS)
        except (stripe.SignatureVerificationError, ValueError):
            raise Rejected("The signature is wrong or too old. Check the signing secret and the clock.") from None
        try:
            sent = json.loads(body)
            event = reading.read_event(sent["id"], sent["data"]["object"])
            return event if event and all(map(_ID.fullmatch, astuple(event))) else None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise Rejected("This is no snapshot event. Set the endpoint's payload style to Snapshot.") from None

    def events_since(self, moment: datetime) -> Iterator[Event]:
        since = int((moment - _CLOCKS_MAY_DIFFER).timestamp())
        with self._calling() as client:
            events = client.v1.events.list({"created": {"gte": since}, "types": reading.EVENT_TYPES, "limit": 100})
            subjects = ((each["id"], each["data"]["object"]) for each in _all(events))
            yield from filter(None, (reading.read_event(*each) for each in subjects))
            if timezone.now() - moment > _EVENTS_ARE_KEPT:
                for service in (client.v1.payment_intents, client.v1.refunds, client.v1.disputes):
                    made = _all(service.list({"created": {"gte": since}, "limit": 100}))
                    yield from filter(None, (reading.read_event(each["id"], each) for each in made))

    def _calling(self) -> AbstractContextManager["StripeClient"]:
        return calling(self._key, is_stand_in=self._is_stand_in)


def _metadata(labels: Labels) -> dict[str, str]:
    return {reading.LABEL_PREFIX + name: text[:500] for name, text in labels.items() if text}


def _all(first_page: Any) -> Iterator[reading.Object]:
    return (each.to_dict() for each in first_page.auto_paging_iter())
