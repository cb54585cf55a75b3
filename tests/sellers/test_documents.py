"""Each seller's documents, emails and books are in its own name."""

import csv
from decimal import Decimal
from io import StringIO
from smtplib import SMTPSenderRefused

import pytest
from django.core.mail import EmailMessage
from django.core.management import call_command
from django.db import connection
from django.urls import reverse

from billing_portal.errors import Refusal
from invoices.delivery import mailing
from invoices.documents.numbering import confirm_last_number, paused_sellers
from invoices.documents.runs import run_billing, run_on_schedule
from invoices.models import Invoice, InvoiceSettings, TaxRate
from invoices.verify.documents import find_faults
from operations.backup.restoring import _pause_numbering
from rating.builds.rebuilding import rebuild_due_decks
from rating.imports.notices import send_due_notices
from rating.models import DeckRecipe
from tenants.models import Seller, User
from tenants.sign_in.passwords import send_password_link
from tenants.tasks import email_password_link
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import MARCH, bill, call, credit, figures, pay


@pytest.fixture
def mail(db, settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED, settings.PUBLIC_URL = True, "https://portal.dialtone.example"
    settings.DEFAULT_FROM_EMAIL = "billing@dialtone.example"
    return mailoutbox


@pytest.fixture
def direct(make_tenant):
    tenant = make_tenant("Acme", email="accounts@acme.example")
    add_rate(tenant, price="0.10")
    return tenant


def journal(client, **query):
    reply = client.get(reverse("invoices:journal"), {"first_day": "2026-03-01", "last_day": "2026-04-30", **query})
    return list(csv.DictReader(StringIO(b"".join(reply.streaming_content).decode("utf-8-sig"))))


def test_each_seller_has_its_own_run_series_taxes_and_journal(api, its_admin, northern, customer, direct):
    seller = northern.seller
    TaxRate.objects.create(seller=seller, name="VAT", percent=10)
    call(direct), call(customer)

    run_billing(MARCH, issue=True)
    assert not customer.invoices.exists()
    run_billing(MARCH, issue=True, seller_id=seller.pk)
    ours, theirs = direct.invoices.get(), customer.invoices.get()
    assert (ours.seller["name"], figures(ours)) == ("Dialtone Ltd", ("10.00", "2.00", "12.00"))
    assert (theirs.seller["name"], figures(theirs)) == ("Northern Telecom", ("10.40", "1.04", "11.44"))
    assert (theirs.number, credit(theirs, "1").number) == ("NT-00001", "NT-00002")
    assert Invoice.objects.filter(issuer=1).order_by("serial").first().number == "INV-00001"
    pay(customer, "5")
    assert list(find_faults()) == []

    assert "Bakery" not in {row["Tenant"] for row in journal(api)}
    for rows in (journal(api, seller=seller.pk), journal(its_admin)):
        assert {row["Tenant"] for row in rows} == {"Bakery"}
        assert [row["Debit"] for row in rows if row["Account"] == "Bank"] == ["5.00"]
    assert its_admin.get(reverse("invoices:journal"), {"seller": 1}).status_code == 404
    for page in ("invoices:list", "invoices:receivables"):
        assert "Bakery" not in api.get(reverse(page)).text
        assert "Bakery" in api.get(reverse(page), {"seller": seller.pk}).text


def test_nothing_that_a_resellers_customer_is_sent_names_the_operator(
    mail, northern, customer, wholesale_deck, make_user, set_clock
):
    call(customer)
    bill(customer)
    mailing.send_waiting_documents()
    set_clock("2026-05-20T12:00")
    InvoiceSettings.objects.filter(seller=1).update(reminder_days=None)
    mailing.send_reminders()
    kept = DeckRecipe.objects.get(deck=northern.deck)
    DeckRecipe.objects.filter(pk=kept.pk).update(settings=kept.settings | {"notify": True})
    add_rate(None, "44", price="0.30", deck=wholesale_deck)
    rebuild_due_decks()
    send_due_notices()
    send_password_link(make_user("tenant", tenant=customer))

    assert [message.subject.split()[0] for message in mail] == ["Invoice", "Reminder:", "Northern", "Choose"]
    for message in mail:
        assert message.from_email == "Northern Telecom <billing@billing.northern.example>"
        assert "https://billing.northern.example/" in message.body
        assert message.message()["Message-ID"].endswith("@billing.northern.example>")
        assert "dialtone" not in f"{message.message().items()} {message.body}".lower()
    pdf = mail[0].attachments[0].content
    assert b"<rdf:li>Northern Telecom</rdf:li>" in pdf and b"Dialtone" not in pdf


def test_a_reseller_with_no_domain_sends_no_link_to_the_operators(mail, api, northern, customer):
    reply = api.patch(f"/api/sellers/{northern.seller.pk}", {"domain": None, "sender_address": "bills@nt.example"})
    assert "has no domain" in reply.json()["warnings"][0]
    call(customer)
    bill(customer)
    mailing.send_waiting_documents()
    assert mail[0].from_email == "Northern Telecom <bills@nt.example>"
    assert "http" not in mail[0].body and "portal" not in mail[0].body


def test_a_reseller_with_no_addresses_never_lends_its_customers_the_operators(
    mail, northern, customer, its_admin, make_user
):
    Seller.objects.filter(pk=northern.seller.pk).update(domain="")
    call(customer)
    invoice, owner = bill(customer), make_user("tenant", tenant=customer)
    mailing.send_waiting_documents()
    for user in (owner, northern.user):
        email_password_link(user.pk)
    assert [message.to for message in mail] == [["boss@northern.example"]]
    assert "has no sender address" in its_admin.get(invoice.get_absolute_url()).text

    invitation = {"email": "new@bakery.example", "role": "tenant", "tenant": customer.pk}
    for path in (reverse("tenants:invite"), reverse("tenants:user-password-link", args=[owner.pk])):
        page = its_admin.post(path, invitation, "multipart", follow=True).text
        assert "has no domain yet" in page and "dialtone" not in page
    assert not User.objects.filter(email=invitation["email"]).exists()
    customer.domains.create(domain="bills.bakery.example")
    link = its_admin.post(reverse("tenants:invite"), invitation, "multipart").context["link"]
    assert link.startswith("https://bills.bakery.example/")


def test_a_sender_address_that_the_mail_server_refuses_holds_up_no_other_sellers_mail(
    mail, api, northern, customer, direct, monkeypatch
):
    def send(message):
        if "northern" in message.from_email:
            raise SMTPSenderRefused(553, b"Not yours", message.from_email)
        mail.append(message)

    call(customer), call(direct)
    theirs, ours = bill(customer), bill(direct)
    monkeypatch.setattr(EmailMessage, "send", send)
    mailing.send_waiting_documents()
    assert dict(Invoice.objects.values_list("pk", "delivery")) == {theirs.pk: "failed", ours.pk: "sent"}
    listed = api.get("/api/invoices").json()["data"]
    assert {each["id"]: each["seller_id"] for each in listed} == {theirs.pk: northern.seller.pk, ours.pk: 1}


def test_a_document_has_the_payment_instructions_of_its_currency(api, wholesale_deck, direct, make_tenant):
    in_euros = make_tenant("Globex", currency="EUR")
    add_rate(in_euros, price="0.10")
    form = {"payment_instructions": "IBAN DIAL", "pay_in_EUR": "IBAN EURO", "payment_days": 14, "paper": "a4"}
    assert api.post(reverse("invoices:edit-settings"), form, "multipart").status_code == 302
    call(direct), call(in_euros)
    assert [bill(each).seller["payment_instructions"] for each in (direct, in_euros)] == ["IBAN DIAL", "IBAN EURO"]


def test_a_restore_pauses_every_series_and_each_is_confirmed_by_itself(northern, customer, direct):
    unused = Seller.objects.create(name="Second")
    call(direct), call(customer)
    with connection.cursor() as cursor:
        cursor.execute(_pause_numbering())
    assert paused_sellers() == [1, northern.seller.pk, unused.pk]

    confirm_last_number("NT-00007", northern.seller.pk)
    assert bill(customer).number == "NT-00008"
    with pytest.raises(Refusal, match="paused"):
        bill(direct)
    assert list(find_faults()) == []


def test_a_backup_from_before_sellers_is_paused_too(db):
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE invoices_numbering DROP COLUMN seller_id CASCADE")
        cursor.execute(_pause_numbering())
        cursor.execute("SELECT id, is_paused FROM invoices_numbering")
        assert cursor.fetchall() == [(1, True)]


def test_the_schedule_is_each_sellers_own_and_the_command_bills_no_resellers_customers(
    northern, customer, direct, make_tenant
):
    abroad = make_tenant("Abroad", seller=Seller.objects.create(name="Dialtone GmbH"))
    add_rate(abroad, price="0.10")
    call(direct), call(customer), call(abroad)
    call_command("run_billing", month="2026-03", stdout=StringIO())
    assert [each.invoices.count() for each in (direct, abroad, customer)] == [1, 1, 0]

    InvoiceSettings.objects.filter(seller=northern.seller).update(billing_day=1, issues_on_schedule=True)
    run_on_schedule()
    assert customer.invoices.get().total == Decimal("10.40")
    assert list(Invoice.objects.issued().values_list("number", flat=True)) == ["NT-00001"]
