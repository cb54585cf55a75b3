"""The documents, the tax report and all three exports, against fractions that share no code with the product."""

import csv
from fractions import Fraction as F

from console.verify.checking import check_books
from tests.invoices.accounting_files import DATEV, datev_books, files_in, half_up, quickbooks_books, rows_in, xero_books
from tests.invoices.german_month import play_german_month

VAT = F(19, 100)
SEATS, DISCOUNT = 3 * F("12.90"), 3 * F("12.90") / 10
CALLS = half_up((17 + 61 + 125) * F("0.029"))  # started minutes, the first of them February's
DOMESTIC = SEATS + CALLS - DISCOUNT
DOMESTIC_TAX, CREDIT, CREDIT_TAX = half_up(DOMESTIC * VAT), 2, half_up(2 * VAT)
FRENCH = 2 * F("12.90") + half_up(333 * F("0.045"))
AMERICAN = half_up(1001 * F("0.0125"))
AMERICAN_IN_EUROS = half_up(AMERICAN * F("0.92"))
PAID = 40

CODES = [
    {"account": account, "tax": tax, "account_code": code, "tax_code": tax_code}
    for account, tax, code, tax_code in (
        ("Revenue", "USt 19%", "8400", "3"),
        ("Revenue: Cloud PBX", "USt 19%", "8401", ""),
        ("Revenue: Discounts", "USt 19%", "8790", ""),
        ("Revenue", "Reverse charge", "8336", "47"),
        ("Revenue", "Outside the scope", "8338", "1"),
        ("Tax", "USt 19%", "1776", ""),
        ("Bank", "", "1200", ""),
        ("Customer accounts", "", "1400", ""),
    )
]
BOOKS = {
    ("EUR", "8400"): CALLS - CREDIT,
    ("EUR", "8401"): SEATS,
    ("EUR", "8790"): -DISCOUNT,
    ("EUR", "1776"): DOMESTIC_TAX - CREDIT_TAX,
    ("EUR", "8336"): FRENCH,
    ("EUR", "1200"): -PAID,
    ("EUR", "1400"): PAID + CREDIT + CREDIT_TAX - DOMESTIC - DOMESTIC_TAX - FRENCH,
    ("USD", "8338"): AMERICAN,
    ("USD", "1400"): -AMERICAN,
}


def test_a_german_sellers_month_agrees_with_arithmetic(api, set_clock):
    month = play_german_month(api, set_clock)
    assert {name: (F(each["subtotal"]), F(each["tax"])) for name, each in vars(month).items()} == {
        "domestic": (DOMESTIC, DOMESTIC_TAX),
        "french": (FRENCH, 0),
        "american": (AMERICAN, 0),
        "credit_note": (-CREDIT, -CREDIT_TAX),
    }
    assert [each["total"] for each in vars(month).values()] == ["48.46", "40.79", "12.51", "-2.38"]

    report = api.get("/api/tax-report", {"first_day": "2026-04-01", "last_day": "2026-04-30"}).json()["data"]
    assert {row["category"]: (F(row["base"]), F(row["tax"]), F(row["own_base"])) for row in report["rates"]} == {
        "S": (DOMESTIC - CREDIT, DOMESTIC_TAX - CREDIT_TAX, DOMESTIC - CREDIT),
        "AE": (FRENCH, 0, FRENCH),
        "O": (AMERICAN, 0, AMERICAN_IN_EUROS),
    }

    def export(program):
        options = {"program": program, "currency": "EUR", "starts_on": "2026-04-01", "codes": CODES, **DATEV}
        setup = api.post("/api/accounting-setups", options).json()["data"]
        batch = api.post("/api/accounting-batches", {"setup_id": setup["id"]}).json()["data"]
        assert (batch["number"], batch["documents"], batch["movements"]) == (1, 4, 1)
        return files_in(api.get(f"/api/accounting-batches/{batch['id']}/file").content)

    xero, quickbooks, datev = map(export, ("xero", "quickbooks", "datev"))
    assert xero_books(xero) == BOOKS
    assert quickbooks_books(quickbooks) == BOOKS
    assert datev_books(datev, {"3": 19}) == BOOKS

    invoiced = (row for row in rows_in(quickbooks, "invoices") if row["*InvoiceNo"] == month.domestic["number"])
    assert sum(F(row["*ItemAmount"]) + F(row["ItemTaxAmount"]) for row in invoiced) == DOMESTIC + DOMESTIC_TAX
    credited = (row for row in rows_in(quickbooks, "journal") if row["*JournalNo"] == month.credit_note["number"])
    assert {row["*AccountName"]: row["TaxCodeForReference"] for row in credited} == {
        "8400": "3",
        "1776": "",
        "1400": "",
    }
    by_account = {row["Gegenkonto (ohne BU-Schlüssel)"]: row for row in rows_in(datev, "EXTF")}
    assert by_account["8336"]["EU-Land u. UStID (Bestimmung)"] == "FR40303265045"
    assert F(by_account["8338"]["Basis-Umsatz"].replace(",", ".")) == AMERICAN_IN_EUROS
    assert by_account["8400"]["Buchungstext"] == "Müller & Söhne KG"
    assert check_books().faults == []


def test_goodwill_comes_off_the_revenue_category_that_earned_it(api, set_clock):
    french = play_german_month(api, set_clock).french
    note = api.post(f"/api/invoices/{french['id']}/credit-notes", {"reason": "Sorry", "amount": "10"}).json()["data"]
    journal = api.get("/api/journal", {"first_day": "2026-04-01", "last_day": "2026-04-30"})
    rows = csv.DictReader(b"".join(journal.streaming_content).decode("utf-8-sig").splitlines())
    debits = {row["Account"]: F(row["Debit"]) for row in rows if row["Reference"] == note["number"] and row["Debit"]}
    seats = half_up(10 * 2 * F("12.90") / FRENCH)
    assert debits == {"Revenue: Cloud PBX": seats, "Revenue: Calls": 10 - seats}
