"""January 2024 to February 2025, as an operator's own tools would play them. `day_by_day` says what each invoice is."""

from collections import Counter
from datetime import UTC, date, datetime, time, timedelta
from fractions import Fraction
from zoneinfo import ZoneInfo

from django.utils import timezone

from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from ledger.tasks import charge_everything_due
from tenants.models import Seller
from tests.catalogue.day_by_day import Customer, From, Rental, month_of

D = date.fromisoformat
MONTHS = [date(2024 + count // 12, count % 12 + 1, 1) for count in range(14)]
PLANS = {"Small": "9.99", "Medium": "24.50", "Large": "49.00"}
ANNOUNCED, RISE = D("2024-08-20"), D("2024-10-01")  # 5% on seats and licences
SEAT = [From(D("2024-01-01"), "12.00"), From(RISE, "12.60", ANNOUNCED)]


def history(*steps):
    return [From(D(day), value, *map(D, entered_on)) for day, value, *entered_on in steps]


def seats(*quantities):
    return Rental(history(*quantities), SEAT, setup_fee=5)


def licences(*quantities, renews_on):
    """A year that has begun keeps its price."""
    return Rental(history(*quantities), history(("2024-01-01", "199.00"), (renews_on, "208.95")), is_annual=True)


def plan(*steps):
    return Rental(history((steps[0][0], 1)), history(*((day, PLANS[name]) for day, name in steps)))


CUSTOMERS = {
    "Kiwi Freight": Customer(
        "Pacific/Auckland",
        [
            seats(("2024-01-31", 25), ("2024-02-29", 27), ("2024-04-15", 30), ("2024-07-01", 22), ("2024-12-31", 23)),
            licences(("2024-02-29", 2), ("2024-08-31", 3), renews_on="2025-02-28"),
        ],
        calls=[("2024-02-29T10:59:00+00:00", 61), ("2024-02-29T11:00:00+00:00", 600)],
    ),
    "Pacific Dental": Customer(
        "America/Los_Angeles",
        [
            seats(("2024-01-15", 7), ("2024-03-31", 9), ("2024-05-15", 6, "2024-07-10")),
            plan(("2024-01-25", "Small"), ("2024-03-10", "Large"), ("2024-03-31", "Medium"), ("2024-11-01", "Small")),
        ],
        calls=[
            ("2024-04-01T06:59:00+00:00", 3000),
            ("2024-04-01T07:00:00+00:00", 125),
            ("2025-01-01T07:30:00+00:00", 9),
        ],
        discount_percents=history(("2024-02-15", 15), ("2024-11-01", 0, "2024-02-15")),
    ),
    "Mumbai Tiles": Customer(
        "Asia/Kolkata",
        [
            licences(("2024-01-15", 4), ("2024-06-01", 3), renews_on="2025-01-15"),
            plan(("2024-02-01", "Medium"), ("2024-02-15", "Large"), ("2024-02-29", "Small")),
            seats(("2024-09-15", 3)),
        ],
        calls=[("2024-06-30T18:29:00+00:00", 59), ("2024-06-30T18:30:00+00:00", 1201)],
        discount_percents=history(("2024-01-15", 10)),
        last_day=D("2024-11-15"),
    ),
    "Thames Legal": Customer(
        "Europe/London",
        [
            seats(("2024-01-01", 10), ("2024-03-31", 12), ("2024-06-01", 11, "2024-05-20"), ("2024-10-15", 14)),
            plan(("2024-01-15", "Small"), ("2024-05-15", "Large"), ("2024-05-31", "Medium")),
        ],
        calls=[("2024-03-31T22:59:00+00:00", 420), ("2024-03-31T23:00:00+00:00", 30)],
        last_day=D("2025-01-15"),
        is_billed_ahead=True,
    ),
}


class Office:
    """Turns each customer's story into requests, each at its own moment."""

    def __init__(self, api):
        self.api, self.agenda, self.items = api, [], {}
        self.ahead = Seller.objects.create(name="Ahead Ltd")
        self.ahead.tax_rates.create(name="VAT", percent=20)
        assert api.patch(f"/api/rental-settings/{self.ahead.pk}", {"bills_ahead": True}).status_code == 200
        self.catalogues = {seller_id: self.catalogue(seller_id) for seller_id in (1, self.ahead.pk)}
        self.tenant_ids = {name: self.take_on(name, customer) for name, customer in CUSTOMERS.items()}

    def post(self, path, **body):
        answer = self.api.post(f"/api/{path}", body)
        assert answer.status_code in (200, 201), (path, body, answer.json())
        return answer.json()["data"]

    def on(self, day, zone, act, *arguments, **body):
        """In the first minutes of the customer's day, which is another day in UTC for those east of it."""
        self.agenda.append((datetime.combine(day, time(0, 5), ZoneInfo(zone)), lambda: act(*arguments, **body)))

    def catalogue(self, seller_id):
        own = {"seller_id": seller_id, "currency": "USD"}
        ids = {fee: self.post("plans", name=name, monthly_fee=fee, **own)["id"] for name, fee in PLANS.items()}
        ids["seat"] = self.post("products", name="Seat", unit_price="12", setup_fee="5", **own)["id"]
        ids["licence"] = self.post("products", name="Recording licence", unit_price="199", term="year", **own)["id"]
        for product in ("seat", "licence"):
            self.on(ANNOUNCED, "UTC", self.post, "price-rises", product_id=ids[product], starts_on=RISE, percent="5")
        return ids

    def take_on(self, name, customer):
        seller_id, zone = self.ahead.pk if customer.is_billed_ahead else 1, customer.zone
        own = {"tenant_id": self.post("tenants", name=name, timezone=zone, seller_id=seller_id)["id"]}
        rate = {"cost_per_minute": customer.price_per_minute, "billing_increment": 60, "status": "active"}
        self.post("rates", prefix="1", destination="USA", **rate, **own)
        for rental in customer.rentals:
            self.sell(rental, self.catalogues[seller_id], zone, own)
        for moment, seconds in customer.calls:
            call = {"uuid": moment, "caller_number": "101", "destination_number": "+14085550199", **own}
            call |= {"started_at": moment, "duration_seconds": seconds, "disposition": "ANSWERED"}
            ended = datetime.fromisoformat(moment) + timedelta(hours=1)
            self.agenda.append((ended, lambda call=call: self.post("cdrs", direction="outbound", **call)))
        if customer.discount_percents:
            first, *ends = customer.discount_percents
            days = {"starts_on": first.day, "ends_on": ends[0].day - timedelta(days=1) if ends else None}
            self.on(first.day, zone, self.post, "discounts", description="Welcome", percent=first.value, **days, **own)
        if customer.last_day != date.max:
            self.on(customer.last_day, zone, self.post, f"tenants/{own['tenant_id']}/close", last_day=customer.last_day)
        return own["tenant_id"]

    def sell(self, rental, ids, zone, own):
        if rental.prices[0].value in PLANS.values():
            for day, fee, _ in rental.prices:
                self.on(day, zone, self.post, "subscriptions", plan_id=ids[fee], starts_on=day, **own)
            return
        own = own | {"product_id": ids["licence" if rental.is_annual else "seat"]}
        for day, quantity, entered_on in rental.quantities:
            self.on(entered_on or day, zone, self.set_quantity, id(rental), own, starts_on=day, quantity=quantity)

    def set_quantity(self, key, own, **body):
        if key in self.items:
            self.post(f"recurring-items/{self.items[key]}/change", **body)
        else:
            self.items[key] = self.post("recurring-items", **own, **body)["id"]

    def bill(self, month):
        for seller_id in self.catalogues:
            run_billing(Period.month(month), issue=True, seller_id=seller_id)

    def invoices_of(self, name):
        listed = self.api.get("/api/invoices", {"tenant_id": self.tenant_ids[name]}).json()["data"]
        return {D(each["first_day"]): self.api.get(f"/api/invoices/{each['id']}").json()["data"] for each in listed}


def test_each_invoice_of_fourteen_months_agrees_with_the_model(api, vat, faults, monkeypatch, settings):
    def move_clock(moment):
        monkeypatch.setattr(timezone, "now", lambda: moment.astimezone(UTC))

    move_clock(datetime(2023, 12, 20, tzinfo=UTC))
    settings.SESSION_COOKIE_AGE = 500 * 24 * 3600
    api.logout()
    api.force_login(api.user)
    office = Office(api)
    for month in MONTHS:
        office.on(month_of(month)[-1] + timedelta(days=5), "UTC", office.bill, month)
    for moment, act in sorted(office.agenda, key=lambda each: each[0]):
        move_clock(moment)
        charge_everything_due(timestamp=0)
        act()

    differences, compared, words = [], 0, {}
    for name, customer in CUSTOMERS.items():
        invoices = office.invoices_of(name)
        expected = {month: sections for month in MONTHS if (sections := customer.sections(month))}
        assert sorted(invoices) == list(expected), name
        for month, sections in expected.items():
            invoice, compared = invoices[month], compared + 1
            words[name, str(month)] = [line["description"] for line in invoice["lines"]]
            printed = Counter()
            for line in invoice["lines"]:
                printed[line["section"]] += Fraction(line["amount"])
            # Each line is rounded up or down, so that together they make the subtotal.
            leeway = Counter(line["section"] for line in invoice["lines"])
            is_placed = all(abs(printed[it] - sections.get(it, 0)) * 100 <= leeway[it] for it in {*printed, *sections})
            if [invoice[it] for it in ("subtotal", "tax", "total")] != customer.totals(sections) or not is_placed:
                lines = [(line["description"], line["amount"]) for line in invoice["lines"]]
                differences.append((name, str(month), {it: float(sections[it]) for it in sections}, lines))
    assert differences == []
    assert words["Pacific Dental", "2024-03-01"][:7] == [
        "Small, March 2024",
        "Small at 9.99 a month, unused 10 to 31 March 2024 (22 of 31 days)",
        "Large at 49.00 a month, 10 to 31 March 2024 (22 of 31 days)",
        "Large at 49.00 a month, unused 31 March 2024 (1 of 31 days)",
        "Medium at 24.50 a month, 31 March 2024 (1 of 31 days)",
        "Seat, 1 to 31 March 2024",
        "Seat: from 7 to 9, 31 March 2024",
    ]
    assert (compared, faults()) == (14 + 14 + 11 + 13, [])
