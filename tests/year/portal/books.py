"""Issues the documents, and reads the figures back."""

from collections import Counter, defaultdict
from datetime import date, datetime
from fractions import Fraction

from tests.year.model.arithmetic import month_end
from tests.year.portal.lines import by_heading

NOT_SALES = ("payment", "top_up", "tax", "rounding", "credit_note", "discount_return", "write_off")


def _day(text):
    return text and date.fromisoformat(text)


class BookSteps:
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
        steps = sorted(self.operator.get("dunning-actions"), key=lambda step: step["id"])
        for tenant in tenants:
            figures[tenant["name"], "dunning"] = tuple(
                (_day(step["taken_on"]), step["kind"], Fraction(step["overdue"]), Fraction(step["fee"] or 0))
                for step in steps
                if step["tenant_id"] == tenant["id"]
            )
        for key, each in self._read_documents().items():
            amounts = (Fraction(each[field]) for field in ("subtotal", "tax", "total", "amount_due"))
            figures[key] = (each["kind"], _day(each["issued_on"]), _day(each["due_on"]), *amounts)
            figures.update({(*key, heading): total for heading, total in self._read_lines(key).items()})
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

    def _read_lines(self, key):
        document = self.documents[key]
        if document["id"] not in self.lines:
            lines = self._api(key[0]).get(f"invoices/{document['id']}")["lines"]
            assert sum(Fraction(line["amount"]) for line in lines) == Fraction(document["subtotal"]), lines
            self.lines[document["id"]] = by_heading(lines)
        return self.lines[document["id"]]

    def _own(self, api):
        return {"seller_id": 1} if api is self.operator else {}

    def _document(self, key):
        return self.documents.get(key) or self._read_documents()[key]

    def _post_to(self, key, action, **body):
        return self._api(key[0]).post(f"invoices/{self._document(key)['id']}/{action}", **body)
