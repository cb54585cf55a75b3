"""A German seller's March 2026, made through the API: a domestic, a French and a US customer."""

from types import SimpleNamespace

SELLER = {
    "legal_name": "Rheinfunk GmbH",
    "street": "Uferstraße 1",
    "postcode": "50667",
    "city": "Köln",
    "country": "DE",
    "tax_id": "DE136695976",
    "iban": "DE89370400440532013000",
    "bic": "COBADEFFXXX",
    "contact_name": "Buchhaltung",
    "phone": "+49 221 5550100",
    "email": "rechnung@rheinfunk.example",
    "electronic_address_scheme": "9930",
    "electronic_address": "DE136695976",
}
DOMESTIC = {
    "legal_name": "Müller & Söhne KG",
    "street": "Marktplatz 3",
    "postcode": "53111",
    "city": "Bonn",
    "country": "DE",
    "tax_id": "DE123456788",
    "language": "de",
    "buyer_reference": "Einkauf-7",
    "electronic_address_scheme": "9930",
    "electronic_address": "DE123456788",
}
FRENCH = {
    "legal_name": "Lumière SARL",
    "street": "5 rue des Écoles",
    "postcode": "69002",
    "city": "Lyon",
    "country": "FR",
    "tax_id": "FR40303265045",
    "language": "fr",
    "buyer_reference": "BC-12",
    "electronic_address_scheme": "9957",
    "electronic_address": "FR40303265045",
    "tax_treatment": "reverse_charge",
}
AMERICAN = {
    "legal_name": "Lone Star, Inc.",
    "street": "100 Main Street",
    "postcode": "78701",
    "city": "Austin",
    "region": "TX",
    "country": "US",
    "buyer_reference": "PO-88",
    "tax_treatment": "outside_scope",
}


def play_german_month(api, set_clock):
    """Gives the API's `domestic`, `french`, `american` and `credit_note`, all issued in April.

    The domestic customer also has February's invoice, which one call missed.
    """

    def send(path, body=None, method=api.post):
        response = method(f"/api/{path}", body)
        assert response.status_code in (200, 201), response.json()
        return response.json()["data"]

    def take_on(details, currency, price):
        own = {"name": details["legal_name"], "country": details["country"], "timezone": "UTC", "currency": currency}
        tenant_id = send("tenants", own)["id"]
        send(f"tenants/{tenant_id}/billing-details", details, api.patch)
        rate = {"prefix": "49", "destination": "Germany", "cost_per_minute": price, "billing_increment": 60}
        send("rates", {"tenant_id": tenant_id, "status": "active", **rate})
        return tenant_id

    def call(tenant_id, day, seconds):
        numbers = {"caller_number": "+492215550100", "destination_number": "+493055501000", "direction": "outbound"}
        talk = {"disposition": "ANSWERED", "duration_seconds": seconds, "started_at": f"2026-{day}T09:00:00Z"}
        send("cdrs", {"tenant_id": tenant_id, "uuid": day, **numbers, **talk})

    def invoice(tenant_id, first_day, last_day):
        send("billing-runs", {"tenant_id": tenant_id, "first_day": first_day, "last_day": last_day})
        (draft,) = send("invoices", {"tenant_id": tenant_id, "status": "draft"}, api.get)
        return send(f"invoices/{draft['id']}/issue")

    set_clock("2026-02-01T09:00")
    send("sellers/1", SELLER, api.patch)
    send("tax-rates", {"name": "USt", "percent": "19", "is_standard": True})
    send("exchange-rates", {"from_currency": "USD", "to_currency": "EUR", "valid_from": "2026-01-01", "rate": "0.92"})
    domestic, french = take_on(DOMESTIC, "EUR", "0.029"), take_on(FRENCH, "EUR", "0.045")
    american = take_on(AMERICAN, "USD", "0.0125")

    set_clock("2026-03-01T12:00")
    call(domestic, "02-10", 600)
    invoice(domestic, "2026-02-01", "2026-02-28")
    seat = {"name": "Seat", "currency": "EUR", "unit_price": "12.90", "term": "month", "revenue_category": "Cloud PBX"}
    seats = {"product_id": send("products", seat)["id"], "starts_on": "2026-03-01"}
    send("recurring-items", {"tenant_id": domestic, "quantity": 3, **seats})
    send("recurring-items", {"tenant_id": french, "quantity": 2, **seats})
    discount = {"description": "Loyalty", "percent": "10", "applies_to": "rentals", "starts_on": "2026-03-01"}
    send("discounts", {"tenant_id": domestic, **discount})

    set_clock("2026-04-02T12:00")
    for tenant_id, day, seconds in (
        *((domestic, "02-27", 961), (domestic, "03-05", 3601), (domestic, "03-20", 7500)),
        *((french, "03-11", 19_980), (american, "03-12", 60_001)),
    ):
        call(tenant_id, day, seconds)
    issued = [invoice(tenant_id, "2026-03-01", "2026-03-31") for tenant_id in (domestic, french, american)]

    set_clock("2026-04-09T12:00")
    calls = next(n for n, line in enumerate(issued[0]["lines"], 1) if line["description"] == "Germany")
    note = send(
        f"invoices/{issued[0]['id']}/credit-notes", {"reason": "Outage", "lines": [{"line": calls, "amount": "2"}]}
    )
    send(f"invoices/{issued[0]['id']}/payments", {"amount": "40.00"})
    return SimpleNamespace(domestic=issued[0], french=issued[1], american=issued[2], credit_note=note)
