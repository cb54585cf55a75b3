import io
import json
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from django.db import connection
from pypdf import PdfReader

from alerts.wording import text_for_tenant
from billing_portal.languages import speaking
from billing_portal.ui import formats
from invoices.delivery.mailing import request_email, send_reminders, send_waiting_documents
from invoices.delivery.pdf.files import pdf_of
from invoices.documents.presentation import present
from invoices.models import Invoice, InvoiceSettings
from ledger.catalogue.discounts.agreements import add_discount
from ledger.catalogue.plans import subscribe
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Plan
from ledger.rewording import reworded
from payments.dunning.chasing import chase_debtors
from payments.dunning.policy import save_step, start_ladder, turn_ladder
from payments.models import DunningStep
from tenants.sign_in.passwords import send_password_link
from tests.catalogue.reading import read
from tests.invoices.billing import bill, call, credit
from tests.languages.old_documents import issued_documents


def plain(text):
    return text.replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", "-1,234,567.50 EUR|19.0%|1 Mar 2026|1 March 2026|March 2026"),
        ("de", "-1.234.567,50 EUR|19,0 %|01.03.2026|1. März 2026|März 2026"),
        ("fr", "-1 234 567,50 EUR|19,0 %|01/03/2026|1er mars 2026|mars 2026"),
        ("es", "-1.234.567,50 EUR|19,0 %|01/03/2026|1 de marzo de 2026|marzo de 2026"),
    ],
)
def test_each_language_writes_figures_and_days_in_its_own_way(language, expected):
    with speaking(language):
        days = [write(date(2026, 3, 1)) for write in (formats.day, formats.long_day, formats.month)]
        assert plain("|".join([formats.money("-1234567.5", "EUR"), formats.percent(19), *days])) == expected


def test_a_german_invoice_and_its_credit_note(tenant, vat, speak, set_clock):
    InvoiceSettings.objects.update_or_create(seller_id=1, defaults={"iban": "DE89370400440532013000"})
    speak(
        tenant,
        "de",
        street="1 Rue Haute",
        postcode="75001",
        city="Paris",
        country="FR",
        tax_treatment="standard_abroad",
    )
    set_clock("2026-03-17T12:00")
    plan = Plan.objects.create(name="Office", currency="USD", monthly_fee=31, is_per_seat=True)
    subscribe(tenant, plan, starts_on=date(2026, 3, 17), seats=2)
    add_recurring_item(tenant, description="Trunk", unit_price=Decimal(1200), starts_on=date(2026, 3, 1))
    add_discount(tenant, description="Treue", starts_on=date(2026, 3, 1), percent=Decimal("2.5"), applies_to="calls")
    call(tenant, 400)
    call(tenant, 10, at="2026-02-10T09:00")
    set_clock("2026-04-02T12:00")
    invoice = bill(tenant)
    speak(tenant, "fr")  # An issued document keeps its language.

    assert [tuple(map(plain, line)) for line in read(invoice)] == [
        ("Office, 2 Plätze zu 31,00 pro Monat, 17. bis 31. März 2026 (15 von 31 Tagen)", "", "30,00"),
        ("Trunk, 1. bis 31. März 2026", "1 × 1.200,00 pro Monat", "1.200,00"),
        ("USA", "", "40,00"),
        ("USA aus Februar 2026", "", "1,00"),
        ("Treue, März 2026", "2,5 % von 40,00 für Anrufe", "-1,00"),
    ]
    printed = " ".join(PdfReader(io.BytesIO(pdf_of(invoice).content)).pages[0].extract_text().split())
    for text in ("Rechnung", "Frankreich", "Nettobetrag 1.270,00 USD", "Gesamtbetrag 1.524,00 USD", "Seite 1 von 1"):
        assert text in printed
    assert "IBAN DE89 3704 0044 0532 0130 00" in printed
    assert "Trunk, 1 to 31 March 2026" in [line.description for line in invoice.lines]

    note = credit(invoice)
    assert (present(note)["title"], present(note)["notes"][0]) == ("Avoir", "Motif\xa0: Goodwill")
    assert ("Trunk, du 1er au 31 mars 2026", "-1\xa0200,00") in [(text, amount) for text, _, amount in read(note)]


def test_emails_go_to_every_recipient_in_the_customers_language(
    tenant, speak, settings, set_clock, mailoutbox, make_user
):
    settings.EMAIL_IS_CONFIGURED = True
    recipients = ["a@acme.example", "b@acme.example"]
    speak(tenant, "es", recipients=recipients)
    call(tenant, 12345)
    request_email(invoice := bill(tenant))
    send_waiting_documents()
    set_clock("2026-04-17T12:00")
    send_reminders()
    start_ladder(1)
    turn_ladder(1, on=True)
    for step in DunningStep.objects.filter(kind="remind"):
        save_step(step, subject="Ours: {amount}", text=step.text.replace("\n", "\r\n"))
    set_clock("2026-04-27T12:00")
    chase_debtors()
    send_password_link(make_user("tenant_admin", tenant=tenant))

    assert [each.subject for each in mailoutbox] == [
        f"Factura {invoice.number} de Billing Portal",
        f"Recordatorio de pago: Factura {invoice.number} vencida",
        "Ours: 1.234,50 USD",
        "Elija una nueva contraseña para Billing Portal",
    ]
    assert [each.to for each in mailoutbox[:3]] == [recipients] * 3
    assert "Vence el 16/04/2026: 1.234,50 USD" in mailoutbox[0].body
    assert "Tiene un importe vencido de 1.234,50 USD." in mailoutbox[2].body


@pytest.mark.parametrize(
    ("stored", "german"),
    [
        ("Top-up, 3 Mar 2026", "Aufladung, 03.03.2026"),
        ("Incoming call: Berlin", "Eingehender Anruf: Berlin"),
        ("Refund: Desk was cancelled", "Erstattung: Desk wurde storniert"),
        ("Number renewal +4930901820", "Verlängerung der Rufnummer +4930901820"),
        ("Invoice INV-00007, our ref 12", "Rechnung INV-00007, our ref 12"),
        ("Part of INV-00001", "Teil von INV-00001"),
        ("Exempt from tax. Section 4. {x}", "Steuerfreie Leistung. Section 4. {x}"),
        (
            "Your account is closed. Its last day of service was 10 Apr 2026.",
            "Ihr Konto ist geschlossen. Der letzte Leistungstag war der 10.04.2026.",
        ),
        ("Unused in Autumn 2026", "Unused in Autumn 2026"),
        ("Number porting", "Number porting"),
    ],
)
def test_our_stored_sentences_are_translated_and_other_peoples_are_not(stored, german):
    with speaking("de"):
        assert reworded(stored) == german


def test_an_alert_is_worded_for_the_tenant():
    with speaking("de"):
        assert (
            text_for_tenant("A. B: C has 1,009.50 EUR left to spend.") == "A. B: C hat noch 1.009,50 EUR zur Verfügung."
        )
        tried = text_for_tenant("Acme tried 1 call to high-risk prefixes in the hour to 3 Mar 2026, 14:05:09 CET.")
    assert tried == "Anrufversuche von Acme an Risikovorwahlen in der Stunde bis 03.03.2026, 14:05:09 CET: 1."


def test_documents_of_release_0_1_0_read_as_that_release_printed_them(db):
    def as_far_as(then, now):
        """Without what has been added for newer documents."""
        if isinstance(then, dict):
            return {key: as_far_as(value, now[key]) for key, value in then.items()}
        return [as_far_as(*pair) for pair in zip(then, now, strict=True)] if isinstance(then, list) else now

    # Written by the code of release 0.1.0.
    then = json.loads(Path(__file__).with_name("printed_by_0.1.0.json").read_text(encoding="utf-8"))
    with speaking("de"), connection.cursor() as cursor:
        now = {each.number: present(each) for each in issued_documents(cursor, Invoice)}
    assert now.keys() == then.keys()
    assert as_far_as(then, now) == then
