"""A customer joins, buys, uses and leaves."""

from datetime import UTC, date, datetime, time

from tests.year.model.account import Customer
from tests.year.model.provider import VISIT, WAIT_DAYS


class CustomerSteps:
    def join(self, customer):
        name, api = customer.name, self.apis[customer.seller]
        self.sellers[name] = customer.seller
        self.tenants[name] = api.post(
            "tenants",
            name=name,
            email=f"{name.lower()}@example.com" if customer.has_email else None,
            country="GB",
            currency="GBP",
            timezone=customer.zone,
            billing_mode="prepaid" if customer.is_prepaid else "postpaid",
            rounding_places=customer.rounding_places,
            rounding_mode=customer.rounding_mode,
        )["id"]
        self._post_for(name, "tenant-decks", deck_id=self.decks[customer.seller], markup_percent=customer.markup)
        if customer.payment_days != Customer.payment_days:
            api.patch(f"tenants/{self.tenants[name]}/billing-details", payment_days=customer.payment_days)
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
            self._post_for(name, "discounts", description=deal.kind, tiers=tiers, **terms)
        else:
            self._post_for(name, "discounts", description=deal.kind, **{deal.kind: deal.figure}, **terms)

    def subscribe(self, name, plan, seats, first):
        plan_id = self.ids[self.sellers[name], plan.name]
        self._post_for(name, "subscriptions", plan_id=plan_id, seats=seats, starts_on=first)

    def add_bundle(self, name, bundle, count):
        plan_id = self.ids[self.sellers[name], bundle.name]
        self.ids[name, bundle.name] = self._post_for(name, "subscriptions", plan_id=plan_id, seats=count)["id"]

    def end_bundle(self, name, bundle, last):
        self._api(name).post(f"subscriptions/{self.ids[name, bundle.name]}/end", ends_on=last)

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

    def import_calls(self, calls, files):
        self.last_import_at = self.machine.now
        for text in files:
            report = self.operator.upload("cdr-imports", text, source="pbx")["report"]
            assert (report["waiting"], report["unrated"], report["refused"]) == (0, 0, []), report

    def send_messages(self, name, count):
        self.operator.post("usage", tenant_id=self.tenants[name], cost_type="sms", quantity=count)

    def charge_once(self, name, amount):
        self._post_for(name, "ledger/charges", amount=amount, description=VISIT)
