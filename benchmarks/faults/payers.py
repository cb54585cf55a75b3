"""Customers who pay at the stand-in for Stripe, by link and automatically at once, while it too misbehaves."""

import random
from contextlib import suppress
from decimal import Decimal
from http.client import HTTPException
from typing import Any
from urllib.parse import urlsplit

from django.db import Error, connections
from procrastinate.exceptions import ConnectorException

from benchmarks.faults.clients import Clients
from invoices.models import BillingProfile
from ledger.authorisation.limits import set_limits
from payments.collecting import following, methods, tasks
from payments.collecting.checkouts import checkout_to_save_method
from payments.collecting.connecting import set_up_gateway
from payments.collecting.turns import turn_of
from payments.models import GatewayAccount
from payments.stand_in.server import Fault, StandIn
from payments.stand_in.webhooks import post_event
from rating.models import Rate
from tenants.models import OPERATOR_SELLER_ID, Tenant
from testbed.web_client import Answer, WebClient

ACCOUNT, SIGNING_SECRET = "faults", "whsec_madeUp"
_CSRF_SECRET = "c" * 32


class Payers:
    def __init__(self, stand_in: StandIn, clients: Clients, cents_a_minute: int) -> None:
        self.stand_in, self.clients = stand_in, clients
        self.account = set_up_gateway(
            OPERATOR_SELLER_ID, secret_key=f"sk_test_{ACCOUNT}", webhook_secret=SIGNING_SECRET, notice_days=0
        )
        self.invoiced = [Tenant.objects.create(name=f"Invoiced payer {n}") for n in range(3)]
        prepaid = [Tenant.objects.create(name=f"Prepaid payer {n}") for n in range(2)]
        self.ids_by_label = {tenant.auth_id: tenant.pk for tenant in (*self.invoiced, *prepaid)}
        for tenant in self.invoiced:
            BillingProfile.objects.create(tenant=tenant, payment_days=0)
            price = Decimal(cents_a_minute) / 100
            Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute=price)
        # The first pays by link alone, so that some links are sure to win.
        for tenant in (*self.invoiced[1:], *prepaid):
            stand_in.pay(checkout_to_save_method(tenant, back=clients.urls[0]))
        following.catch_up(self.account)
        for payer in self.account.payers.all():
            if payer.tenant in prepaid:
                set_limits(payer.tenant, billing_mode="prepaid")
                always = dict.fromkeys(("top_up_below", "daily_cap", "monthly_cap"), Decimal(500_000))
                methods.top_up_automatically(payer, top_up_amount=Decimal("7.31"), **always)
            else:
                methods.pay_invoices_automatically(payer, True)
        stand_in.choose_fault = self._choose_fault

    def pay_by_link(self) -> None:
        """It runs up a bill, presses Pay at both nodes, and tries to pay wherever either leads."""
        tenant, uuid = random.choice(self.invoiced).pk, f"payer-call-{next(self.clients.numbers)}"
        self.clients.post_call(tenant, uuid, random.randint(1200, 3000))
        listed = self._ask(random.choice(self.clients.nodes), "GET", f"/api/invoices?tenant_id={tenant}")
        for invoice in listed.json["data"] if listed else ():
            if invoice["status"] == "issued" and Decimal(invoice["amount_due"]):
                self._pay(invoice["id"])
        self.clients.should_stop.wait(0.3)

    def ask_for_jobs(self) -> None:
        """Far oftener than the schedule's once a minute."""
        try:
            for job in (tasks.follow_gateway, tasks.collect_invoices, tasks.top_up_low_balances):
                tasks.queue(job, self.account.pk)
        except (Error, ConnectorException):
            connections.close_all()
        self.clients.should_stop.wait(1)

    def deliver_events(self) -> None:
        """Out of order, some twice, and some never."""
        events = [self.stand_in.undelivered.popleft() for _ in range(len(self.stand_in.undelivered))]
        sent = [event for event in events for _ in range(random.choice((0, 1, 1, 2)))]
        for event in random.sample(sent, len(sent)):
            url = f"{random.choice(self.clients.urls)}/webhooks/stripe/{OPERATOR_SELLER_ID}/"
            status = post_event(event, url, SIGNING_SECRET)
            assert status in (None, 200, 503), f"An event was answered with {status}."
        self.clients.should_stop.wait(0.5)

    def has_paid_each_way(self) -> bool:
        ways = {(each["billing_purpose"], "billing_automatic" in each) for each in self._labels_of_charges()}
        return {("invoice", False), ("top_up", True)} <= ways

    def finish(self) -> None:
        """Stops collecting, lets the job for missed events run once, and notes the stand-in's own record."""
        self.stand_in.choose_fault = lambda request: None
        GatewayAccount.objects.update(is_enabled=False)
        for tenant_id in self.ids_by_label.values():
            with turn_of(tenant_id, wait_seconds=60):  # A worker may be in the middle of a charge.
                pass
        following.catch_up(self.account)
        for intent in self._charges():
            labels = intent["metadata"]
            charge = (self.ids_by_label[labels["billing_tenant"]], intent["id"], intent["amount"])
            self.clients.acknowledged.charges.append((*charge, labels.get("billing_invoice", "")))
            way = "automatic" if "billing_automatic" in labels else "checkout"
            self.clients.events.append(f"{way} charges at the stand-in, for {labels['billing_purpose']}s")

    def _charges(self) -> list[dict[str, Any]]:
        with self.stand_in.lock:
            return self.stand_in.account(ACCOUNT).all("payment_intent", status="succeeded")

    def _labels_of_charges(self) -> list[dict[str, str]]:
        return [intent["metadata"] for intent in self._charges()]

    def _pay(self, invoice_id: int) -> None:
        detail = self._ask(random.choice(self.clients.nodes), "GET", f"/api/invoices/{invoice_id}")
        path = urlsplit(detail.json["data"]["pay_url"]).path if detail else ""
        strangers = [WebClient(url, {"csrftoken": _CSRF_SECRET}) for url in self.clients.urls] if path else []
        for answer in [self._ask(each, "POST", path, {"X-CSRFToken": _CSRF_SECRET}) for each in strangers]:
            if answer and answer.status == 303:
                self.stand_in.pay(answer.headers["Location"])

    def _ask(self, node: WebClient, method: str, path: str, headers: dict[str, str] | None = None) -> Answer | None:
        with suppress(ConnectionError, HTTPException):
            answer = node.send(method, path, headers=headers)
            assert answer.status < 400 or answer.status == 503, f"{path}: {answer.status} {answer.text}"
            return answer if answer.status < 400 else None
        return None

    def _choose_fault(self, request: str) -> Fault | None:
        if random.random() > (0.2 if request.startswith("POST") else 0.02):
            return None
        self.clients.events.append("faults of the stand-in")
        return random.choice((Fault.REFUSE, Fault.LOSE_ANSWER, Fault.FAIL_AFTERWARDS))
