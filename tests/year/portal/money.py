"""Top-ups, cards, bank statements and bad debts."""

from fractions import Fraction
from urllib.parse import urlsplit

from django.test import Client

from tests.year.portal.api import written


class MoneySteps:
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
