"""The routes of Stripe's API that we call, with the checks that Stripe documents for them."""

import re
from collections.abc import Callable
from copy import deepcopy
from typing import Any
from urllib.parse import parse_qsl

from payments.stand_in.account import Account, Object

EVENTS_KEPT_SECONDS = 30 * 86_400

_MINIMUMS = {"usd": 50, "eur": 50, "gbp": 30, "jpy": 50, "sek": 300}
_LARGEST_AMOUNT = 99_999_999
_MULTIPLES = {**dict.fromkeys(("bhd", "jod", "kwd", "omr", "tnd"), 10), "isk": 100, "ugx": 100}
_DEBIT_CURRENCIES = {"sepa_debit": "eur", "bacs_debit": "gbp", "us_bank_account": "usd"}
_KINDS = {
    "checkout/sessions": "checkout.session",
    **{f"{kind}s": kind for kind in ("payment_intent", "payment_method", "mandate", "refund", "dispute", "event")},
}
_NAMES = "|".join(_KINDS)


class ApiError(Exception):
    def __init__(self, status: int, message: str, **details: Any) -> None:
        self.status, self.body = status, {"error": {"type": "invalid_request_error", "message": message, **details}}


def decode(text: str) -> Object:
    """`a[b][0]=x` as nested dictionaries, where a list has the keys "0", "1" and so on."""
    parameters: Object = {}
    for name, value in parse_qsl(text, keep_blank_values=True):
        *path, last = re.findall(r"[^\[\]]+", name)
        place = parameters
        for step in path:
            place = place.setdefault(step, {})
        place[last] = value
    return parameters


def public(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: public(each) for name, each in value.items() if not name.startswith("_")}
    return [public(each) for each in value] if isinstance(value, list) else value


class Api:
    def __init__(self, account: Account, account_id: str, address: str) -> None:
        self.account, self.account_id, self.address = account, account_id, address

    def answer(self, verb: str, path: str, parameters: Object) -> Object:
        routes: dict[str, Callable[..., Object]] = {
            "GET /v1/account": lambda: {"id": self.account_id, "object": "account"},
            "POST /v1/customers": self._add_customer,
            "POST /v1/checkout/sessions": self._add_session,
            "POST /v1/(checkout/sessions)/([^/]+)/expire": self._expire,
            "POST /v1/payment_intents": self._charge,
            "POST /v1/(payment_methods)/([^/]+)/detach": self._detach,
            f"GET /v1/({_NAMES})": self._list,
            f"GET /v1/({_NAMES})/([^/]+)": self._find,
        }
        expansions = parameters.pop("expand", {}).values()
        for pattern, route in routes.items():
            if match := re.fullmatch(pattern, f"{verb} {path}"):
                try:
                    answer = deepcopy(route(*match.groups(), **parameters))
                except TypeError as error:
                    raise ApiError(400, f"Unknown or missing parameter: {error}", code="parameter_unknown") from None
                for expansion in expansions:
                    self._expand(answer, expansion.split("."))
                return dict(public(answer))
        raise ApiError(404, f"Unrecognized request URL ({verb}: {path}).")

    def _expand(self, holder: Any, path: list[str]) -> None:
        if isinstance(holder, list):
            for each in holder:
                self._expand(each, path)
        elif holder and path:
            if isinstance(holder.get(path[0]), str):
                holder[path[0]] = deepcopy(self.account.objects[holder[path[0]]])
            self._expand(holder.get(path[0]), path[1:])

    def _find(self, name: str, object_id: str) -> Object:
        found = self.account.objects.get(object_id)
        if not found or found["object"] != _KINDS.get(name, name):
            raise ApiError(404, f"No such object: '{object_id}'", code="resource_missing")
        if found["object"] == "checkout.session":
            self.account.is_open(found)
        return found

    def _list(
        self,
        name: str,
        limit: str = "10",
        starting_after: str = "",
        created: Object | None = None,
        types: Object | None = None,
        **wanted: str,
    ) -> Object:
        if wanted.keys() - {"customer", "payment_intent"} or len(types or ()) > 20 or int(limit) > 100:
            raise ApiError(400, "The list does not take these parameters.")
        since = max(int((created or {}).get("gte", 0)), self.account.now() - EVENTS_KEPT_SECONDS if types else 0)
        rows = [each for each in reversed(self.account.all(_KINDS[name], **wanted)) if each["created"] >= since]
        rows = [each for each in rows if not types or each["type"] in types.values()]
        if starting_after:
            rows = rows[[each["id"] for each in rows].index(starting_after) + 1 :]
        return {"object": "list", "url": f"/v1/{name}", "data": rows[: int(limit)], "has_more": len(rows) > int(limit)}

    def _add_customer(self, name: str, email: str, metadata: Object) -> Object:
        return self.account.add("customer", "cus", name=name, email=email, metadata=metadata)

    def _add_session(
        self,
        *,
        mode: str,
        currency: str,
        success_url: str,
        cancel_url: str,
        expires_at: str,
        allowed_payment_method_types: Object,
        client_reference_id: str,
        metadata: Object,
        customer: str | None = None,
        line_items: Object | None = None,
        payment_intent_data: Object | None = None,
        setup_intent_data: Object | None = None,
        adaptive_pricing: Object | None = None,
        payment_method_data: Object | None = None,
    ) -> Object:
        if not 30 * 60 <= int(expires_at) - self.account.now() <= 86_400:
            raise ApiError(400, "expires_at must be from 30 minutes to 24 hours from now.")
        if customer:
            self._find("customer", customer)
        lines = (line_items or {}).values()
        amount = sum(int(each["quantity"]) * int(each["price_data"]["unit_amount"]) for each in lines)
        if mode == "payment":
            _check_amount(amount, currency)
        types = allowed_payment_method_types.values()
        intent = {"amount": amount, "currency": currency, "customer": customer, "metadata": {}}
        session = self.account.add(
            "checkout.session",
            "cs_test",
            mode=mode,
            status="open",
            payment_status="unpaid" if mode == "payment" else "no_payment_required",
            amount_total=amount,
            currency=currency,
            customer=customer,
            payment_intent=None,
            setup_intent=None,
            payment_method_types=[each for each in types if _DEBIT_CURRENCIES.get(each, currency) == currency],
            client_reference_id=client_reference_id,
            metadata=metadata,
            success_url=success_url,
            cancel_url=cancel_url,
            expires_at=int(expires_at),
            _intent=intent | (payment_intent_data or setup_intent_data or {}),
        )
        session["url"] = f"{self.address}/checkout/{session['id']}"
        return session

    def _expire(self, name: str, session_id: str) -> Object:
        if (session := self._find(name, session_id))["status"] != "open":
            raise ApiError(400, "Only Checkout Sessions with a status of open can be expired.")
        self.account.expire(session)
        return session

    def _charge(
        self,
        *,
        amount: str,
        currency: str,
        customer: str,
        payment_method: str,
        allowed_payment_method_types: Object,
        confirm: str,
        off_session: str,
        description: str,
        metadata: Object,
        mandate: str = "",
    ) -> Object:
        _check_amount(int(amount), currency)
        method = self._find("payment_methods", payment_method)
        if method["customer"] != customer or method["type"] not in allowed_payment_method_types.values():
            raise ApiError(400, "This PaymentMethod is not this customer's, or is not of an allowed type.")
        if method["type"] != "card" and self._find("mandates", mandate)["status"] != "active":
            raise ApiError(400, "The mandate is not active.", code="payment_intent_mandate_invalid")
        intent = self.account.new_intent(
            amount=int(amount), currency=currency, customer=customer, description=description, metadata=metadata
        )
        self.account.confirm(intent, method, is_customer_present=False)
        if error := intent["last_payment_error"]:
            raise ApiError(402, **error, payment_intent=public(intent))
        return intent

    def _detach(self, name: str, method_id: str) -> Object:
        if not (method := self._find(name, method_id))["customer"]:
            raise ApiError(400, "The payment method is not attached to a customer.")
        method["customer"] = None
        self.account.announce("payment_method.detached", method)
        return method


def _check_amount(amount: int, currency: str) -> None:
    if amount < _MINIMUMS.get(currency, 1):
        raise ApiError(400, "The amount is below the minimum.", code="amount_too_small")
    if amount > _LARGEST_AMOUNT:
        raise ApiError(400, "The amount has more than eight digits.", code="amount_too_large")
    if amount % _MULTIPLES.get(currency, 1):
        raise ApiError(400, f"An amount in {currency} must be a multiple of {_MULTIPLES[currency]}.")
