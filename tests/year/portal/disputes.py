"""Re-ratings and credit notes."""

from datetime import datetime
from fractions import Fraction

from tests.year.model.arithmetic import month_end
from tests.year.portal.api import written


class DisputeSteps:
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
