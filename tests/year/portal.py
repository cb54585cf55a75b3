"""Plays a story's steps through the API, with a method for each, and reads the figures back."""

import json
from collections import Counter, defaultdict
from datetime import UTC, date, datetime, time
from decimal import Decimal
from fractions import Fraction
from urllib.parse import urlsplit

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from tests.year import switch
from tests.year.model.arithmetic import month_end
from tests.year.model.provider import WAIT_DAYS, WHOLESALE

SCOPES = [f"{area}:{use}" for area in ("customers", "rates", "billing", "invoices") for use in ("read", "write")]
TERMS = {1: "month", 3: "quarter", 12: "year"}
NOT_SALES = ("payment", "top_up", "tax", "rounding", "credit_note", "discount_return", "write_off")
RESELLERS_DOMAIN = "billing.reseller.example"


def written(value):
    if isinstance(value, Fraction | int):
        return f"{Decimal(value.numerator) / value.denominator:f}"
    return value.isoformat()


class Api:
    def __init__(self, **headers):
        self.client = Client(headers=headers)

    def get(self, path, **query):
        return self._data(self.client.get(f"/api/{path}", query))

    def post(self, path, **body):
        return self._send("POST", path, body)

    def patch(self, path, **body):
        return self._send("PATCH", path, body)

    def upload(self, path, text, **fields):
        return self._data(
            self.client.post(f"/api/{path}", {"file": SimpleUploadedFile("a.csv", text.encode()), **fields})
        )

    def _send(self, method, path, body):
        text = json.dumps({key: value for key, value in body.items() if value is not None}, default=written)
        return self._data(self.client.generic(method, f"/api/{path}", text, "application/json"))

    def _data(self, response):
        content = response.getvalue()
        assert response.status_code < 300, f"{response.request['PATH_INFO']}: {content.decode()}"
        return json.loads(content)["data"]


class Portal:
    """Each seller uses a key of its own. `machine` has the clock, the job worker and the stand-in for Stripe."""

    def __init__(self, machine, add_admin):
        self.machine, self.add_admin, self.admins = machine, add_admin, {}
        self.apis, self.seller_ids, self.decks, self.suppliers = {}, {"operator": 1}, {}, {}
        self.tenants, self.sellers, self.ids, self.intents, self.disputes = {}, {}, {}, {}, {}
        self.documents, self.today, self.last_import_at = {}, None, None

    def begin_day(self, day):
        self.today = day
        self.machine.move_clock(datetime.combine(day, time(12), UTC))
        self.machine.run_periodic("charge_everything_due", "draft_final_invoices")

    # Setting up

    def open_business(self, carriers, markup, wholesale, retail_markup):
        admin = self._sign_in("operator")
        self.operator = self._issue_key(admin, "operator")
        self.decks["operator"] = self.operator.post("decks", name="Retail", kind="sell", currency="GBP")["id"]
        for carrier, rates in carriers.items():
            self.suppliers[carrier] = self.operator.post("suppliers", name=carrier, currency="GBP")["id"]
            self._import_rates(carrier, rates)
        recipe = {"supplier_ids": list(self.suppliers.values()), "pick": "cheapest", "markup_percent": markup}
        build = self.operator.post(f"decks/{self.decks['operator']}/build", auto_apply=True, **recipe)
        self.operator.post(f"rate-imports/{build['id']}/apply")
        reseller = admin.post(
            "resellers",
            name=WHOLESALE,
            currency="GBP",
            country="GB",
            timezone=wholesale.zone,
            domain=RESELLERS_DOMAIN,
            deck_id=self.decks["operator"],
            markup_percent=wholesale.markup,
            billing_mode="prepaid" if wholesale.is_prepaid else "postpaid",
            retail_markup_percent=retail_markup,
        )
        self.seller_ids["reseller"], self.decks["reseller"] = reseller["seller_id"], reseller["deck_id"]
        self.tenants[WHOLESALE], self.sellers[WHOLESALE] = reseller["wholesale_tenant_id"], "operator"
        self._issue_key(admin, "reseller", seller_id=reseller["seller_id"])
        for seller, seller_id in self.seller_ids.items():
            admin.post("gateways", seller_id=seller_id, secret_key=f"sk_test_{seller}")
        self.operator.post("sources", name="pbx", timezone=switch.ZONE, trunks=["carrier"], account_code_is_tenant=True)

    def _sign_in(self, seller):
        if seller not in self.admins:
            self.admins[seller] = self.add_admin(self.seller_ids[seller])
        api = Api()
        api.post("admin/login", **self.admins[seller])
        return api

    def _issue_key(self, admin, seller, **owner):
        scopes = [*SCOPES, "calls:read", "calls:manage", *([] if owner else ["calls:read_cost", "calls:write"])]
        token = admin.post("keys", name=seller, scopes=scopes, **owner)["token"]
        self.apis[seller] = Api(authorization=f"Bearer {token}")
        return self.apis[seller]

    def offer(self, seller, plans, products, prices):
        api = self.apis[seller]
        for plan in plans:
            self.ids[seller, plan.name] = api.post(
                "plans",
                name=plan.name,
                currency="GBP",
                is_per_seat=True,
                monthly_fee=plan.fee,
                monthly_minutes=plan.minutes,
                minute_prefixes=plan.prefixes,
                carry_over_cap=plan.carry_over_cap,
            )["id"]
        for product in products:
            self.ids[seller, product.name] = api.post(
                "products",
                name=product.name,
                currency="GBP",
                unit_price=product.price,
                term=TERMS[product.months],
                setup_fee=product.setup_fee,
                minimum_term_months=product.minimum_months,
                leaving_percent=product.leaving_percent,
                leaving_fee=product.leaving_fee,
            )["id"]
        for cost_type, price in prices.items():
            api.post("prices", cost_type=cost_type, currency="GBP", unit_price=price)

    def set_tax(self, seller, percent, first):
        self.apis[seller].post("tax-rates", name="VAT", percent=percent, is_standard=True, valid_from=first)

    def bill_ahead(self, seller, is_on):
        self.apis[seller].patch(f"rental-settings/{self.seller_ids[seller]}", bills_ahead=is_on)

    def amend(self, carrier, rates):
        self._import_rates(carrier, rates, effective_from=rates[0].since.isoformat())
        for seller, deck_id in self.decks.items():
            self.machine.run_periodic("rebuild_decks")
            admin = self.operator if seller == "operator" else self._sign_in(seller)  # Its key may not see costs.
            if waiting := admin.get(f"decks/{deck_id}/recipe")["waiting_import_id"]:
                admin.post(f"rate-imports/{waiting}/apply")

    def _import_rates(self, carrier, rates, **options):
        rows = [
            f"{rate.prefix},{written(rate.per_minute)},{rate.first_increment}/{rate.increment},{written(rate.fee)}"
            for rate in rates
        ]
        text = "\n".join(["Prefix,Price per minute,Increment,Connect fee", *rows, ""])
        upload = self.operator.upload("rate-imports", text, supplier_id=self.suppliers[carrier], **options)
        assert upload["state"] == "ready", upload
        self.operator.post(f"rate-imports/{upload['id']}/apply")

    def raise_price(self, seller, product, percent, first):
        self.apis[seller].post("price-rises", product_id=self.ids[seller, product], percent=percent, starts_on=first)

    # A customer's life

    def join(self, customer):
        name, api = customer.name, self.apis[customer.seller]
        self.sellers[name] = customer.seller
        self.tenants[name] = api.post(
            "tenants",
            name=name,
            country="GB",
            currency="GBP",
            timezone=customer.zone,
            billing_mode="prepaid" if customer.is_prepaid else "postpaid",
            rounding_places=customer.rounding_places,
            rounding_mode=customer.rounding_mode,
        )["id"]
        self._post_for(name, "tenant-decks", deck_id=self.decks[customer.seller], markup_percent=customer.markup)
        if not customer.is_taxed:
            api.patch(f"tenants/{self.tenants[name]}/billing-details", country="US", tax_treatment="outside_scope")

    def agree_rate(self, name, rate):
        self._post_for(
            name,
            "rates",
            prefix=rate.prefix,
            destination=f"Contract {rate.prefix}",
            status="active",
            direction="inbound" if rate.is_inbound else "outbound",
            cost_per_minute=rate.per_minute,
            first_increment=rate.first_increment,
            billing_increment=rate.increment,
            minimum_charge=rate.minimum or None,
            grace_seconds=rate.grace or None,
            effective_from=rate.since,
            effective_to=rate.until,
        )

    def agree_deal(self, name, deal):
        terms = {
            "applies_to": deal.applies_to,
            "starts_on": deal.first,
            "ends_on": None if deal.last == date.max else deal.last,
        }
        if deal.kind == "minimum":
            self._post_for(name, "minimum-spends", amount=deal.figure, **terms)
        elif deal.kind == "tiers":
            tiers = [{"from_amount": least, "percent": percent} for least, percent in deal.figure]
            self._post_for(name, "discounts", description="Volume", tiers=tiers, **terms)
        else:
            self._post_for(name, "discounts", description=f"Offer of {deal.kind}", **{deal.kind: deal.figure}, **terms)

    def subscribe(self, name, plan, seats, first):
        plan_id = self.ids[self.sellers[name], plan.name]
        self._post_for(name, "subscriptions", plan_id=plan_id, seats=seats, starts_on=first)

    def sell(self, name, product, quantity, first, own_price, in_arrears):
        self.ids[name, product.name] = self._post_for(
            name,
            "recurring-items",
            product_id=self.ids[self.sellers[name], product.name],
            quantity=quantity,
            starts_on=first,
            unit_price=own_price,
            timing="arrears" if in_arrears else "advance",
        )["id"]

    def change_quantity(self, name, product, quantity, first):
        self._api(name).post(f"recurring-items/{self.ids[name, product]}/change", quantity=quantity, starts_on=first)

    def end_item(self, name, product, last):
        self._api(name).post(f"recurring-items/{self.ids[name, product]}/end", ends_on=last)

    def assign_number(self, name, number):
        since = datetime.combine(self.today, time(10), UTC)
        assigned = self.operator.post("numbers", tenant_id=self.tenants[name], number=f"+{number}", starts_at=since)
        self.ids[name, number] = assigned["id"]

    def release_number(self, name, number):
        self.operator.post(f"numbers/{self.ids[name, number]}/release")

    def close(self, name, last):
        self._api(name).post(f"tenants/{self.tenants[name]}/close", last_day=last, wait_days=WAIT_DAYS)

    # Usage

    def import_calls(self, calls, files):
        self.last_import_at = self.machine.now
        for text in files:
            report = self.operator.upload("cdr-imports", text, source="pbx")["report"]
            assert (report["waiting"], report["unrated"], report["refused"]) == (0, 0, []), report

    def send_messages(self, name, count):
        self.operator.post("usage", tenant_id=self.tenants[name], cost_type="sms", quantity=count)

    def charge_once(self, name, amount):
        self._post_for(name, "ledger/charges", amount=amount, description="Engineer's visit")

    # Disputes

    def rerate(self, name, prefix, month):
        self._post_for(name, "rerates", prefix=prefix, reason="Contract", **{"from": month, "to": month_end(month)})

    def credit_calls(self, key, calls):
        stored = self.operator.get(
            "cdrs",
            started_after=written(min(call.answered_at for call in calls)),
            started_before=written(max(call.answered_at for call in calls).replace(microsecond=1)),
        )
        ids = {
            (each["tenant_id"], datetime.fromisoformat(each["started_at"]), each["direction"] == "inbound"): each["id"]
            for each in stored
            if not each["leg_of"]
        }
        self._credit(
            key, call_ids=[ids[self.tenants[call.customer], call.answered_at, call.is_inbound] for call in calls]
        )

    def credit_rental(self, key, product, amount):
        lines = self._api(key[0]).get(f"invoices/{self._document(key)['id']}/creditable")["lines"]
        (line,) = [each for each in lines if product in each["description"] and each["section"] == "plan"]
        is_part = amount < Fraction(line["open"]) / 2
        self._credit(key, lines=[{"line": line["line"], **({"amount": amount} if is_part else {})}])

    def credit_goodwill(self, key, amount):
        self._credit(key, amount=amount)

    def _credit(self, key, **what):
        self._post_to(key, "credit-notes", reason="Disputed", **what)

    # Money

    def top_up(self, name, credit):
        self._post_for(name, "ledger/top-ups", amount=credit, idempotency_key=f"{self.today} {written(credit)}")

    def record_payment(self, key, amount):
        self._post_to(key, "payments", amount=amount)

    def pay_by_card(self, key):
        link = urlsplit(self._api(key[0]).get(f"invoices/{self._document(key)['id']}")["pay_url"])
        checkout = Client().post(link.path, headers={"host": link.netloc})["Location"]
        assert self.machine.stripe.pay(checkout)
        self.intents[key] = self._at_stripe(key).all("payment_intent")[-1]
        self.machine.run_periodic("attend_to_gateways")
        return {"charged": Fraction(self.intents[key]["amount_received"], 100)}

    def refund_card(self, key, amount):
        self._at_stripe(key).refund(self.intents[key], int(amount * 100))
        self.machine.run_periodic("attend_to_gateways")

    def dispute_card(self, key, amount):
        self.disputes[key] = self._at_stripe(key).dispute(self.intents[key], int(amount * 100))
        self.machine.run_periodic("attend_to_gateways")

    def win_dispute(self, key, amount):
        self._at_stripe(key).close_dispute(self.disputes[key], is_won=True)
        self.machine.run_periodic("attend_to_gateways")

    def _at_stripe(self, key):
        return self.machine.stripe.account(self.sellers[key[0]])

    def import_statement(self, lines):
        rows = ["Date,Amount,Currency,Reference,Payer,Account,ID"]
        for line in lines:
            reference = " ".join(self._document(key)["number"] for key in line.invoices) or "Top-up"
            typed = reference.lower().replace("-", " ") if line.id % 2 else reference
            account = 10_000_000 + self.tenants[line.payer]
            rows.append(f"{line.day},{float(line.amount):.2f},GBP,{typed},{line.payer},{account},TX{line.id}")
        columns = ",".join(f"{header.lower()}={header}" for header in rows[0].split(","))
        report = self.operator.upload("bank-statements", "\n".join([*rows, ""]), columns=columns)
        for waiting in self.operator.get("bank-lines", state="waiting") if report["waiting"] else []:
            self.operator.post(f"bank-lines/{waiting['id']}/place", tenant_id=self.tenants[waiting["payer"]])
        return {count: report[count] for count in ("matched", "waiting", "duplicates")}

    def write_off(self, key):
        self._post_to(key, "write-off", reason="In liquidation")

    # Billing

    def run_billing(self, seller, month):
        run = self.apis[seller].post("billing-runs", first_day=month, last_day=month_end(month))
        self.machine.run_jobs()
        self.apis[seller].post(f"billing-runs/{run['id']}/issue")

    def issue_final_invoice(self, name):
        closing = self._api(name).get(f"tenants/{self.tenants[name]}/closing")
        draft_id = closing["final_invoice_id"]
        if self.last_import_at >= datetime.fromisoformat(closing["waits_until"]):  # Its calls make the draft stale.
            self._api(name).post(f"invoices/{draft_id}/redraft")
            draft_id = self._api(name).get(f"tenants/{self.tenants[name]}/closing")["final_invoice_id"]
        self._api(name).post(f"invoices/{draft_id}/issue")

    def read_books(self):
        tenants = self.operator.get("tenants") + self.operator.get("tenants", closed="true")
        figures = {(tenant["name"], "balance"): Fraction(tenant["balance"]) for tenant in tenants}
        for key, each in self._read_documents().items():
            amounts = (Fraction(each[field]) for field in ("subtotal", "tax", "total", "amount_due"))
            figures[key] = (each["kind"], date.fromisoformat(each["issued_on"]), *amounts)
        return figures

    def read_tax_report(self, seller, first, last):
        figures = Counter()
        for rate in self.apis[seller].get("tax-report", first_day=first, last_day=last)["rates"]:
            for column in ("base", "tax"):
                figures[Fraction(rate["percent"] or 0), column] += Fraction(rate[column])
        return {key: amount for key, amount in figures.items() if amount}

    def entries_of(self, name):
        entries = self.operator.get("ledger/entries", tenant_id=self.tenants[name])
        sold = [each for each in reversed(entries) if not each["kind"].startswith(NOT_SALES)]
        return [
            (each["started_at"][:10], -Fraction(each["amount"]), each["kind"], each["description"]) for each in sold
        ]

    def _read_documents(self):
        """Each by its customer and its place among that customer's, leaving out those that come to nothing."""
        names, by_customer = {tenant_id: name for name, tenant_id in self.tenants.items()}, defaultdict(list)
        for api in self.apis.values():
            issued = [each for each in api.get("invoices", **self._own(api)) if each["number"]]
            issued.sort(key=lambda each: each["number"])
            assert [int(each["number"].rpartition("-")[2]) for each in issued] == list(range(1, len(issued) + 1))
            for each in issued:
                if Fraction(each["subtotal"]):
                    by_customer[names[each["tenant_id"]]].append(each)
        self.documents = {(name, place): each for name, own in by_customer.items() for place, each in enumerate(own)}
        return self.documents

    def _own(self, api):
        return {"seller_id": 1} if api is self.operator else {}

    def _document(self, key):
        return self.documents.get(key) or self._read_documents()[key]

    def _api(self, name):
        return self.apis[self.sellers[name]]

    def _post_for(self, name, path, /, **body):
        return self._api(name).post(path, tenant_id=self.tenants[name], **body)

    def _post_to(self, key, action, **body):
        return self._api(key[0]).post(f"invoices/{self._document(key)['id']}/{action}", **body)
