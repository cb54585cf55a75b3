"""Each parser of typed or received text gets good examples with seeded damage. It reads them, or refuses them.

`FUZZ_EXAMPLES` makes the run longer.
"""

import json
import os
import time
from contextlib import suppress
from dataclasses import astuple
from hmac import digest
from io import BytesIO
from random import Random
from urllib.parse import urlsplit

import pytest
from django.core.exceptions import ValidationError
from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.languages import speaking
from billing_portal.stored_secrets import Secret
from cdrs.fetching.addresses import parse_address
from cdrs.fetching.configuring import save_source
from cdrs.intake.accounts.importing import import_accounts
from cdrs.legs import channels
from cdrs.models import Source
from events.addresses import is_well_formed
from invoices.documents.parties import Party
from invoices.einvoice import identifiers as e_invoice
from invoices.forms.settings import BillingProfileForm
from invoices.models import Invoice
from invoices.tax.identifiers import clean_bank_account, clean_electronic_address, iban_in, tax_id_problem
from ledger.catalogue.number_reading import read_number
from ledger.rewording import reworded
from payments.gateways.stripe.gateway import StripeGateway
from payments.statements.reading.mt940_details import read_details
from payments.statements.references import mentions_in
from rating.builds.recipes import read_markups
from rating.dialling.addresses import user_of
from rating.dialling.spellings import spellings
from tenants.models import Tenant
from tests.limits.sweep import EXTREMES

ROUNDS = int(os.environ.get("FUZZ_EXAMPLES", 4))
PIECES = [
    "",
    *"019AZaz +-.,:;/\\@?#%&=*_|\"'<>[]{}()\n\r\t\x1b\x85\u2028²٣ßİ＋",
    "00",
    "%00",
    "%ff",
    "\\u0000",
    "\\ud800",
]
PIECES += [each for each in EXTREMES if "\0" not in each]  # No NUL gets past a request's guard or a file's reader.
IBAN = "DE89 3704 0044 0532 0130 00"


def damage(text, chance):
    for _ in range(chance.randint(1, 3)):
        at = chance.randint(0, len(text))
        text = text[:at] + chance.choice(PIECES) + text[at + chance.choice([0, 1, 1, 2, 8]) :]
    return text


def damaged(examples, count):
    chance = Random(23)
    return [*examples, *(damage(chance.choice(examples), chance) for _ in range(count * ROUNDS))]


def assert_read_or_refused(read, examples, count=75):
    """The examples themselves must be read, or the damage would show nothing."""
    for place, text in enumerate(damaged(examples, count)):
        try:
            read(text)
        except (Refusal, ValidationError):
            assert place >= len(examples), f"{text!r} is refused."
        except Exception as error:
            raise AssertionError(f"{text[:300]!r} gave {error!r:.200}") from error


def test_a_tax_id():
    def read(text):
        country, number = text[:2], text[2:]
        tax_id_problem(number, country)
        party = Party(name="Acme", country=country, tax_id=number, registration_number=number)
        e_invoice.vat_id(party), e_invoice.registration(party)

    examples = "DEDE136695976 DE21/815/08150 FRFR40303265045 FR552008443 GB980780684 ESESA13585625 US12-3456789"
    examples += " IN27AAPFU0939F1ZV MXGODE561231GR8 AU51824753556 NONO995525828MVA BEBE0403019261 CHCHE107787577IVA"
    assert_read_or_refused(read, [*examples.split(), "SE1234567897", "DK13585628", "NLNL004495445B01"])
    assert "not a valid tax ID" in tax_id_problem("BE" + "9" * 5000, "BE")


def test_a_bank_account():
    assert_read_or_refused(lambda text: clean_bank_account(*text.partition("|")[::2]), [f"{IBAN}|COBADEFFXXX"])
    assert_read_or_refused(iban_in, [f"Pay to {IBAN}, please", "BE32 123-4567890-02 or NO9386011117947"], 10)


def test_an_electronic_address():
    def read(text):
        address, scheme = clean_electronic_address(text, "")
        e_invoice.electronic_address(Party(name="Acme", electronic_address=address, electronic_address_scheme=scheme))

    examples = "0208:0403019261 0204:991-03730-19 0088:4006381333931 9930:DE136695976 0007:1234567897 0184:13585628"
    assert_read_or_refused(read, [*examples.split(), "0192:995525828", "0151:51824753556", "ap@acme.example"])


def test_a_list_of_recipients():
    def read(text):
        for address in BillingProfileForm.base_fields["recipients"].clean(text):
            assert "@" in address and not set(address) & set("\r\n")

    assert_read_or_refused(read, ["ap@acme.example; cfo@acme.example,\nit@acme.example"], 25)


def test_what_a_payer_wrote():
    invoices = {12: Invoice(pk=1, number="INV-2026-0012"), 13: Invoice(pk=2, number="2026/13")}

    def read(text):
        details = read_details(text.split("\n"))
        assert all(mention.invoice in invoices.values() for mention in mentions_in(details.text[:1000], invoices))

    examples = [
        "166?00GUTSCHRIFT?20SVWZ+INV-2026-0012?21EREF+X1?30370400?31532013000?32ACME",
        "/EREF/X1//CNTP/NL91ABNA0417164300/ABNANL2A/Acme//REMI/USTD//Rechnung Nr. 12 und 13/",
        "DE89370400440532013000 Acme\ninvoice 2026/13, 0012",
    ]
    assert_read_or_refused(read, examples)


def test_an_event_of_stripes():
    gateway = StripeGateway(Secret(), Secret.of("whsec_1"), offers_debits=False, is_stand_in=True)

    def read(text):
        body, now = text.encode(), int(time.time())
        signature = digest(b"whsec_1", f"{now}.".encode() + body, "sha256").hex()
        if event := gateway.read_event(body, {"Stripe-Signature": f"t={now},v1={signature}"}):
            assert all(name.isascii() and name.isprintable() and len(name) <= 255 for name in astuple(event))

    def refuses(header):
        with pytest.raises(Refusal, match="signature"):
            gateway.read_event(b"{}", {"Stripe-Signature": header})

    subjects = [
        {"object": "payment_intent", "id": "pi_1", "metadata": {"billing_reference": "a1"}},
        {"object": "refund", "payment_intent": "pi_1"},
        {"object": "mandate", "payment_method": "pm_1"},
    ]
    assert_read_or_refused(read, [json.dumps({"id": "evt_1", "data": {"object": each}}) for each in subjects])
    assert_read_or_refused(refuses, ["t=1700000000,v1=00ff,v0=11"])
    with pytest.raises(Refusal):
        read("[" * 100_000)


def test_a_fetch_address(db, tenant):
    """It is only saved, which connects to nothing."""

    def read(text):
        source = Source(name="PBX", tenant=tenant, fetch_url=text[:2000], fetch_table="cdr")
        with transaction.atomic():
            saved = save_source(source, by_operator_admin=False)
            assert not saved.fetch_url or parse_address(saved.fetch_url).host
            transaction.set_rollback(True)

    examples = ["mysql://cdr:p%40ss@pbx.example:3306/cdr?sslmode=require", "sftp://cdr:pass@pbx.example/calls/*.csv"]
    assert_read_or_refused(read, examples, 15)


def test_a_webhooks_address():
    def read(text):
        if is_well_formed(text, may_be_private=True):
            parts = urlsplit(text)
            assert parts.hostname and parts.scheme in ("http", "https") and 0 < (parts.port or 1) < 65536
            assert text.isascii() and text.isprintable() and " " not in text

    assert_read_or_refused(read, ["https://crm.example:8443/hooks?a=1#b", "http://crm/x", "http://[2001:db8::1]/"])


def test_numbers_and_channels():
    def read(text):
        user_of(text), spellings(text[:255], ["GB", "US"])
        channels.line_of(text), channels.peer_of(text), channels.other_half(text)
        assert read_number(text, "GB").digits.isdigit()

    assert_read_or_refused(read, ["+44 (0)20 7946 0000", "020 7946 0000"], 40)
    for text in damaged(["sip:+442079460000@pbx;user=phone", "PJSIP/trunk-0000001a", "Local/201@internal-0001;2"], 40):
        with suppress(Refusal):
            read(text)


def test_markups():
    assert_read_or_refused(lambda text: read_markups(text.split("\n")), ["447=30\nCU = 50.5"])


def test_a_stored_sentence_that_is_translated():
    examples = ["Office, March 2026", "Refund of 12.50 EUR", "Line rental, 1 Mar 2026 to 31 Mar 2026"]
    with speaking("de"):
        assert_read_or_refused(reworded, examples, 25)


def test_an_idempotency_key_and_the_feeds_cursor(api):
    def post(text):
        key = text.encode().decode("latin-1")  # as a WSGI server gives it
        with transaction.atomic():
            first, again = (api.post("/api/partners", {"name": "Ace"}, HTTP_IDEMPOTENCY_KEY=key) for _ in range(2))
            assert first.status_code == 201 and (again.json() == first.json() or not key.strip())
            transaction.set_rollback(True)

    def follow(text):
        assert api.get("/api/events", {"cursor": text}).status_code in (200, 422)

    assert_read_or_refused(post, ["order-1"], 2)
    assert_read_or_refused(follow, ["1700000000000000"], 4)


ACCOUNT = {
    "Name": "Globex",
    "Country": "DE",
    "Currency": "EUR",
    "Billing mode": "postpaid",
    "Legal name": "Globex AG",
    "Address": "Ring 1",
    "City": "Bonn",
    "Postcode": "53111",
    "VAT ID": "DE136695976",
    "Tax treatment": "exempt",
    "Payment terms": "net 30",
    "Language": "de",
    "Buyer reference": "A1",
    "Recipients": "ap@globex.example",
    "Peppol ID": "9930:DE136695976",
    "Invoice format": "pdf",
    "Item": "Support",
    "Quantity": "2",
    "Unit price": "9.50",
    "Item timing": "advance",
    "Item minimum months": "12",
    "Invoice no": "A-7",
    "Invoice date": "2020-01-15",
    "Due date": "2020-02-14",
    "Unpaid": "20.25",
}


def test_an_accounts_billing_details_item_and_open_invoice(db):
    def load(cells):
        lines = [",".join('"' + cell.replace('"', '""') + '"' for cell in row) for row in (cells, cells.values())]
        with transaction.atomic():
            report = import_accounts(BytesIO("\n".join([*lines, ""]).encode()), "accounts.csv")
            count = Tenant.objects.count()
            transaction.set_rollback(True)
        return count, report.refused

    assert load(ACCOUNT) == (1, [])
    chance = Random(23)
    for column in chance.choices(list(ACCOUNT), k=5 * ROUNDS):
        text = damage(ACCOUNT[column], chance)
        with suppress(Refusal):
            assert load(ACCOUNT | {column: text})[0] <= 1, (column, text)
