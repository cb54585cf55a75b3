"""Sets the operator and its reseller up: their keys, decks, catalogues and taxes."""

from tests.year import switch
from tests.year.model.provider import WHOLESALE
from tests.year.portal.api import Api, written

SCOPES = [f"{area}:{use}" for area in ("customers", "rates", "billing", "invoices") for use in ("read", "write")]
TERMS = {1: "month", 3: "quarter", 12: "year"}
RESELLERS_DOMAIN = "billing.reseller.example"


class SellerSteps:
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
                kind=plan.kind,
                is_per_seat=plan.kind == "plan",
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

    def set_ladder(self, seller, ladder):
        api, seller_id = self.apis[seller], self.seller_ids[seller]
        for kind, day in ladder.days.items():
            fee = (
                {"amounts": {"GBP": written(ladder.fixed_fee)}, "percent": ladder.fee_percent}
                if kind == "late_fee"
                else {}
            )
            api.post("dunning-steps", seller_id=seller_id, kind=kind, days_overdue=day, **fee)
        api.put(f"dunning-policies/{seller_id}", is_on=True)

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
